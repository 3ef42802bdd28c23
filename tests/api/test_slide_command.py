import json
import re

import pytest

from tests.support.families import carriage, grinder
from tests.support.processes import ROOT, run_cli
from tests.support.reports import text_of
from tests.support.slides import GRINDER, MILLING_COLUMN, TIPPING, changed, to_choose


@pytest.fixture
def slide(tmp_path, sqlite_url):
    def run(content, *arguments, expect):
        (tmp_path / "slide").write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        done = run_cli(sqlite_url, "slide", tmp_path / "slide", *arguments, expect=expect)
        assert not (tmp_path / "catalog.db").exists()
        return done.stdout + done.stderr

    return run


def test_the_command_gives_the_routes_answer(slide, http):
    request = MILLING_COLUMN | {"reference": "Säule"}
    saved = json.dumps(request, ensure_ascii=False).encode("utf-16")
    assert json.loads(slide(saved, "--format", "json", expect=0)) == http.post("/v1/slides", json=request).json()


@pytest.mark.parametrize(
    ("content", "status", "said"),
    [
        (changed(GRINDER, explain=True, reference="a\x1b[2J"), 0, "a\\x1b[2J"),
        (MILLING_COLUMN, 0, "Total mass 5,900 kg, slope 0°, roll 0°."),
        (to_choose(GRINDER), 0, "FTW4030V -1200L  ~1,440"),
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
    ids=range(12),
)
def test_the_exit_status_and_the_report(slide, content, status, said):
    assert said in slide(content, expect=status)


@pytest.mark.parametrize(("form", "start"), [("csv", b"\xef\xbb\xbfItem,"), ("xlsx", b"PK"), ("dxf", b"  0")])
def test_the_command_and_the_route_give_a_file(slide, http, tmp_path, form, start):
    assert "Verdict: unchecked" in slide(GRINDER, "--output", tmp_path / f"out.{form}", expect=3)
    answer = http.post("/v1/slides", params={"format": form}, json=GRINDER)
    assert (tmp_path / f"out.{form}").read_bytes().startswith(start)
    assert (answer.content.startswith(start), answer.headers["x-check-verdict"]) == (True, "unchecked")
    assert answer.headers["content-disposition"].endswith(f'.{form}"')
    assert http.post("/v1/slides", params={"format": form}, json=TIPPING).json()["code"] == "nothing_to_order"


RAM_FILE = (ROOT / "docs" / "ram.toml").read_text()


@pytest.mark.parametrize(
    ("text", "status", "said"),
    [
        (
            RAM_FILE.replace("= 20000", "= 20.000"),
            3,
            "/requirements/min_life_h is written 20.000, and was read as 20. If 20000",
        ),
        (json.dumps(changed(GRINDER)).replace('"mass_kg": 250', '"mass_kg": 250.000'), 3, "MARGINAL"),
        (RAM_FILE.replace("= 700", "= 700.0000"), 0, "PASS"),
        ('{"masses": [{"mass_kg": 1450}],\n "masses": []}', 2, "/masses: The key 'masses' appears twice"),
        ('// ram\n{"slope_deg": 90}', 2, "Line 1 is: '// ram' JSON takes no comments"),
        ('{"reference": "a // b",\n "slope_deg": 1,5}', 2, "Line 2 is: '\"slope_deg\": 1,5}' Write a decimal point"),
        ('{"slope_deg": 1,\n}', 2, "no comma after the last"),
        ("slope_deg = 0\ndrive_z_mm = 120 mm", 2, "Line 2 is: 'drive_z_mm = 120 mm' Remove the unit"),
        (RAM_FILE.replace("y_mm = 20", "y_mm = -1.200"), 3, "/masses/0/y_mm is written -1.200"),
        (RAM_FILE.replace("mass_kg = 500", "mass_t = 0.5"), 0, "Total mass 700 kg"),
        (RAM_FILE.replace("stroke_mm = 700", "stroke_m = 0.7"), 0, "Bed length: at least 1347 mm"),
        (RAM_FILE.replace("speed_m_s = 0.4", "speed_mm_min = 24000"), 0, " 0.4 m/s"),
        (RAM_FILE.replace("stroke_mm", "strok_in"), 2, "Did you mean stroke_mm: 17780?"),
        (RAM_FILE.replace("stroke_mm", "stroke_cm"), 2, "Unknown field 'stroke_cm'. Check its unit."),
        (RAM_FILE.replace("stroke_mm", "strok_mm"), 2, "Did you mean 'stroke_mm'?"),
        (RAM_FILE.replace("stroke_mm", "stroke_m"), 2, "/motion/stroke_m (converted to stroke_mm): Expected"),
        (RAM_FILE.replace("wall_mm", "wall_in"), 2, "/table/wall_in (converted to wall_mm): Two walls"),
        ("# ram\nslope_deg: 90\nmasses:\n  - mass_kg: 500", 2, "The file is YAML"),
        (RAM_FILE + "#" * 20 * 2**20, 2, "over the limit of 20 MB"),
    ],
    ids=range(19),
)
def test_a_slip_in_a_file_is_named(slide, text, status, said):
    assert said in slide(text.encode(), expect=status)


def test_the_report_has_the_load_cases_and_the_capacity(slide):
    cases = [{"name": "loading", "masses": [{"name": "die", "mass_kg": 2000, "z_mm": 100}]}]
    report = slide(changed(GRINDER, load_cases=cases, capacity_of="die"), expect=0)
    assert re.search(r"Capacity for 'die': [\d,]+ kg, .* Governing check: Static safety factor", report)
    assert re.search(r"\nloading +0 +0 .*\nbase case +100 +100 ", report)


def test_the_ending_of_the_output_names_its_format(slide, tmp_path):
    assert "Verdict: pass" in slide(RAM_FILE.encode(), "--output", tmp_path / "r.PDF", expect=0)
    assert "Reference Vertical ram Verdict PASS" in text_of((tmp_path / "r.PDF").read_bytes())
    assert ".txt or .json or .pdf" in slide(RAM_FILE.encode(), "--output", tmp_path / "r.docx", expect=2)
    assert not (tmp_path / "r.docx").exists()


def test_the_command_gives_a_summary_and_a_family_as_the_routes_do(slide, http):
    summary = http.post("/v1/slides?detail=summary", json=grinder(900)).json()
    assert json.loads(slide(grinder(900), "--format", "json", "--detail", "summary", expect=0)) == summary
    family = {"items": [grinder(900), grinder(1500, kg=9000)], "common_parts": True}
    assert json.loads(slide(family, "--format", "json", expect=0)) == http.post("/v1/slides/batch", json=family).json()


@pytest.mark.parametrize(
    ("other", "arguments", "status", "said"),
    [
        (carriage(900_000), [], 1, "Item 1: No set of parts"),
        (grinder(1500, kg=9000) | {"table": None}, [], 3, "marginal"),
        (grinder(900) | {"models": ["FT1"]}, [], 2, "/items/1/models/0: "),
        (grinder(900), ["--format", "csv"], 2, "only as text or as JSON"),
    ],
)
def test_the_worst_item_of_a_family_sets_the_exit_status(slide, other, arguments, status, said):
    assert said in slide({"items": [grinder(900), other]}, *arguments, expect=status)
