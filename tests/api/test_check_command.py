import json
import os
import pty
import subprocess
from contextlib import suppress

import openpyxl
import pytest

from tests.support.catalogs import copy_row, exported, with_rating
from tests.support.processes import ROLLERSPEC, ROOT, environment, run_cli
from tests.support.spreadsheets import CLEAN, as_text, as_xlsx, long_list


@pytest.fixture
def check(tmp_path, sqlite_url):
    def run(data, *arguments, expect):
        (tmp_path / "list.csv").write_bytes(data)
        return run_cli(sqlite_url, "check", tmp_path / "list.csv", *arguments, expect=expect)

    return run


@pytest.mark.parametrize(
    ("data", "status", "said"),
    [
        (b"LR4095\nM8x20", 0, "PASS: 1 valid"),
        (b"LR4095\nLR4O95", 2, "TYPO?  did you mean LR4095?"),
        (b"FT5038", 1, "Add the overall cage length"),
        (as_text(CLEAN), 1, "FT2010 cannot be joined"),
        (b"Screw\nWasher", 2, "nothing was checked"),
        (b"%PDF-1.7", 2, "PDF"),
    ],
)
def test_the_exit_status_and_the_report(check, tmp_path, data, status, said):
    done = check(data, expect=status)
    assert said in done.stdout + done.stderr
    assert not (tmp_path / "catalog.db").exists()


def test_strict_fails_on_a_doubt(check):
    report = check(b"LR4095\nLR4O95", "--strict", expect=1).stdout
    assert "Warning: These rows may hold a mistyped or incomplete THK model number: 2." in report
    assert "Error: No code is invalid, but a strict check fails on any warning." in report
    check(b"LR4095\nM8x20", "--strict", expect=0)


def test_a_list_is_compared_with_a_slide(check):
    against = "--against", ROOT / "docs" / "transfer-table.json"
    report = check(b"Part,Qty\nLR4095,8\nLR1547Z,4", *against, "--machines", "2", expect=1).stdout
    assert ["LR1547Z", "8", "4", "too", "few"] in [line.split() for line in report.splitlines()]
    assert "file to compare with" in check(b"LR4095", "--against", os.devnull, expect=2).stderr


def test_a_missing_file_or_a_broken_setting_is_status_2(sqlite_url):
    run_cli(sqlite_url, "check", "no-such-file.csv", expect=2)
    run_cli("nonsense", "check", __file__, expect=2)


def test_a_cell_cannot_drive_the_terminal(check):
    assert "\x1b" not in check(as_text(CLEAN) + b"5,x,LR4095\x1b[2J,1", expect=1).stdout


def test_output_formats_and_the_input_is_never_overwritten(check, tmp_path, sqlite_url):
    assert json.loads(check(b"LR4095", "--format", "json", expect=0).stdout)["summary"]["valid"] == 1
    check(as_text(CLEAN), "--output", tmp_path / "out.xlsx", expect=1)
    assert openpyxl.load_workbook(tmp_path / "out.xlsx").active["E4"].value == "invalid"
    check(b"LR4095", "--output", tmp_path / "list.csv", "--force", expect=2)
    with (tmp_path / "list.csv").open() as source:
        command = [*ROLLERSPEC, "check", "-", "--output", source.name, "--force"]
        assert subprocess.run(command, stdin=source, env=environment(sqlite_url)).returncode == 2
    assert (tmp_path / "list.csv").read_bytes() == b"LR4095"


def test_another_file_is_overwritten_only_with_force(check, tmp_path):
    (report := tmp_path / "report.txt").write_text("kept")
    assert ("--force" in check(b"LR4095", "--output", report, expect=2).stderr, report.read_text()) == (True, "kept")
    check(b"LR4095", "--output", report, "--force", expect=0)
    assert "PASS" in report.read_text()


def test_the_active_revision_is_used(check, tmp_path, sqlite_url):
    folder = copy_row(exported(tmp_path / "new"), "lm_rollers", "LR4095", model="LR4096")
    check(b"LR4096", expect=1)
    run_cli(sqlite_url, "catalog", "import", folder, "--activate")
    check(b"LR4096", expect=0)


@pytest.mark.slow
def test_a_long_file_shows_a_progress_bar_on_a_terminal(tmp_path, sqlite_url):
    (tmp_path / "long.csv").write_bytes(as_text(long_list(20_000)))
    ours, theirs = pty.openpty()
    settings = {"TERM": "xterm", "TTY_COMPATIBLE": "1", "TTY_INTERACTIVE": "1"}
    command = [*ROLLERSPEC, "check", tmp_path / "long.csv", "--output", tmp_path / "report.txt"]
    with (
        subprocess.Popen(command, env=environment(sqlite_url) | settings, stderr=theirs),
        open(ours, "rb", 0) as screen,
    ):
        os.close(theirs)
        shown = b""
        with suppress(OSError):
            while chunk := screen.read(4096):
                shown += chunk
    assert b"Checking" in shown
    assert "12,000 valid, 0 incomplete, 4,000 invalid" in (tmp_path / "report.txt").read_text()


@pytest.mark.slow
def test_300_sheets_are_annotated_within_256_open_files(tmp_path, sqlite_url):
    (tmp_path / "many.xlsx").write_bytes(as_xlsx([["LR4095"]], **{f"S{n}": [["LR4095"]] for n in range(299)}))
    command = [*ROLLERSPEC, "check", tmp_path / "many.xlsx", "--output", tmp_path / "out.xlsx"]
    subprocess.run(["sh", "-c", 'ulimit -n 256 && exec "$@"', "-", *command], env=environment(sqlite_url), check=True)
    assert [sheet["B2"].value for sheet in openpyxl.load_workbook(tmp_path / "out.xlsx")] == ["valid"] * 300


def test_output_in_a_code_page_spells_out_what_it_lacks(tmp_path, sqlite_url):
    (tmp_path / "list.csv").write_text("LR4095\nPříruba LR4095 P7", "utf-8")
    run_cli(sqlite_url, "catalog", "import", with_rating(tmp_path / "Příruba", "90"))
    variables = environment(sqlite_url) | {"PYTHONIOENCODING": "cp1252"}
    for arguments in ("check", tmp_path / "list.csv"), ("catalog", "list"):
        done = subprocess.run([*ROLLERSPEC, *arguments], env=variables, capture_output=True)
        assert (b"P\\u0159\xedruba" in done.stdout, done.stderr) == (True, b"")
