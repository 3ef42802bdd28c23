import json

import pytest

from tests.support.processes import ROOT, run_cli
from tests.support.slides import COLUMN, GRINDER, NEEDS, TIPPING, to_choose


@pytest.fixture
def slide(tmp_path, sqlite_url):
    def run(content, *arguments, expect):
        (tmp_path / "slide").write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        done = run_cli(sqlite_url, "slide", tmp_path / "slide", *arguments, expect=expect)
        assert not (tmp_path / "catalog.db").exists()
        return done.stdout + done.stderr

    return run


def test_the_command_gives_the_routes_answer(slide, http):
    request = to_choose(COLUMN) | {"reference": "Säule"}
    saved = json.dumps(request, ensure_ascii=False).encode("utf-16")
    assert json.loads(slide(saved, "--format", "json", expect=0)) == http.post("/v1/slides", json=request).json()


@pytest.mark.parametrize(
    ("content", "status", "said"),
    [
        (GRINDER | NEEDS | {"explain": True, "reference": "a\x1b[2J"}, 0, "a\\x1b[2J"),
        (GRINDER, 3, "~6.272"),
        (TIPPING, 1, "tip forward"),
        (b"\xef\xbb\xbf" + (ROOT / "docs" / "ram.toml").read_bytes().replace(b"\n", b"\r\n"), 0, "PASS"),
        (GRINDER | {"mases": []}, 2, "/mases: Unknown field 'mases'. Did you mean 'masses'?"),
        (GRINDER | {"motion": None}, 2, "/motion: "),
        (b"slope_deg = 2026-01-01\nroll_deg = nan", 2, "/roll_deg: Expected a number"),
        (b"slope_deg = 1,5", 2, "line 1"),
        (b'{"bearings": ', 2, "as JSON"),
        (bytes(range(256)), 2, "not text"),
    ],
    ids=range(10),
)
def test_the_exit_status_and_the_report(slide, content, status, said):
    assert said in slide(content, expect=status)
