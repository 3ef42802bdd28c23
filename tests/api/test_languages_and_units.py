"""Language and units change the words of an answer, and nothing else."""

import io
import json
import re

import ezdxf
import pytest

from tests.support import examples
from tests.support.domain import cases
from tests.support.processes import run_cli
from tests.support.slides import GRINDER, MILLING_COLUMN, NEEDS
from tests.support.spreadsheets import as_text

EXAMPLES = [*examples.EXAMPLES.items()]
# Without an adjuster the solver takes seconds, which the service spends at a low priority.
SLIDES = [
    pytest.param(
        "/v1/slides",
        NEEDS | case["request"] | {"explain": True},
        marks=[pytest.mark.slow] if "no adjuster" in case["name"] else [],
    )
    for case in cases("slide_verdicts")
]
OVERLOADED = {"code": "LR4095", "load_kn": 5000}
WORDS = {"message", "meaning", "description", "source", "source_standing", "formula", "substitution", "symbol", "name"}
NAMES = {"reference", "phase", "load_multiple_phase", "governing_life", "governing_safety", "bearings"}
WORDS |= {"title", "scenario", "bearing", "not_covered"}
JAPANESE = re.compile("[ぁ-ヿ一-鿿]")


def without_words(value, key=None):
    if isinstance(value, dict):
        return {name: without_words(item, name) for name, item in value.items()}
    if isinstance(value, list):
        return [without_words(item, key) for item in value]
    return None if isinstance(value, str) and key in WORDS | NAMES else value


@pytest.mark.parametrize(
    ("path", "body"), [*EXAMPLES, *SLIDES, pytest.param("/v1/slides", MILLING_COLUMN, marks=pytest.mark.slow)]
)
def test_no_figure_code_or_verdict_changes(http, path, body):
    english = without_words(http.post(path, json=body).raise_for_status().json())
    for lang, units in ("ja", "kgf"), ("ko", "metric"), ("es", "us"):
        assert without_words(http.post(path, json=body, params={"lang": lang, "units": units}).json()) == english


@pytest.mark.parametrize(
    ("header", "query", "language"),
    [
        ("", "", "en"),
        ("ko-KR,ko;q=0.9", "", "ko"),
        ("de, es;q=0.5", "", "es"),
        ("ja", "lang=en", "en"),
        ("x;q=;,", "", "en"),
    ],
)
def test_the_parameter_wins_over_the_header_and_the_answer_says_which(http, header, query, language):
    answer = http.get(f"/v1/catalog/revisions?{query}", headers={"Accept-Language": header})
    assert (answer.headers["content-language"], answer.headers["vary"]) == (language, "Accept-Language")
    assert (answer.headers["etag"] == http.get("/v1/catalog/revisions").headers["etag"]) == (language == "en")


def test_a_pipelined_request_has_its_own_language(server):
    with server.connect() as connection:
        head = b"GET /v1/nothing HTTP/1.1\r\nHost: x\r\n"
        connection.sendall(head + b"Accept-Language: ja\r\n\r\n" + head + b"Connection: close\r\n\r\n")
        first, second = connection.makefile("rb").read().decode().split("HTTP/1.1 ")[1:]
    assert (bool(JAPANESE.search(first)), bool(JAPANESE.search(second))) == (True, False)


@pytest.mark.parametrize(
    ("query", "shown"),
    [("", "5,000 kN"), ("units=kgf", "509,858 kgf"), ("units=us", "1,124,045 lbf"), ("lang=es", "5\u00a0000 kN")],
)
def test_quantities_in_messages_follow_the_units(http, query, shown):
    assert shown in " ".join(
        n["message"] for n in http.post(f"/v1/evaluations?{query}", json=OVERLOADED).json()["notices"]
    )


def test_problems_files_and_design_notes_are_translated(http):
    ja = {"lang": "ja"}
    problem = http.post("/v1/slides", json={"masses": [{}]}, params=ja).json()
    checked = http.post("/v1/bom-checks", content=as_text([["Part"], ["LR2565"]]), params=ja | {"format": "csv"}).text
    order = http.post("/v1/slides", json=GRINDER | NEEDS, params=ja | {"format": "csv"})
    layout = ezdxf.read(io.StringIO(http.post("/v1/slides", json=GRINDER, params=ja | {"format": "dxf"}).text, None))
    notes = http.get("/v1/catalog/families/flat_roller", params=ja).json()["design_data"]["notes"]
    drawn = " ".join(text.dxf.text for text in layout.modelspace().query("TEXT"))
    for text in (
        problem["title"],
        problem["detail"],
        *checked.splitlines(),
        order.text,
        drawn,
        *(n["text"] for n in notes),
    ):
        assert JAPANESE.search(text), text
    assert http.post("/v1/bom-checks", content=order.content).json()["summary"]["valid"] == 2


def test_the_api_refuses_a_key_in_other_units_with_the_value_to_send(http):
    answer = http.post("/v1/slides", json=GRINDER | {"motion": {"stroke_in": 31.5, "cycles_per_min": 1}})
    assert "Send stroke_mm: 800.1." in answer.json()["detail"]


def test_a_slide_file_takes_other_units_and_its_report_gives_them(sqlite_url, tmp_path, http):
    path = tmp_path / "slide.json"
    loads = {
        "masses": [{"mass_lb": 1000, "z_in": 4}],
        "forces": [{"fz_kgf": -100, "fy_n": 50, "fx_lbf": 100, "z_mm": 9}],
    }
    motion = {"stroke_in": 20, "cycles_per_min": 5, "speed_m_min": 30, "acceleration_g": 0.1}
    path.write_text(json.dumps(GRINDER | NEEDS | loads | {"motion": motion, "conditions": {"temperature_f": 104}}))
    metric = {
        "masses": [{"mass_kg": 453.59237, "z_mm": 101.6}],
        "forces": [{"fz_kn": -0.980665, "fy_kn": 0.05, "fx_kn": 0.444822161526, "z_mm": 9}],
        "motion": {"stroke_mm": 508, "cycles_per_min": 5, "speed_m_s": 0.5, "acceleration_m_s2": 0.980665},
        "conditions": {"temperature_c": 40},
    }
    answer = json.loads(run_cli(sqlite_url, "slide", path, "--format", "json").stdout)
    assert answer["bearings"] == http.post("/v1/slides", json=GRINDER | NEEDS | metric).json()["bearings"]
    assert "総質量 1,000 lb" in run_cli(sqlite_url, "slide", path, "--lang", "ja", "--units", "us").stdout
    path.write_text(json.dumps(GRINDER | {"motion": motion | {"stroke_mm": 508}}))
    assert "stroke_in and stroke_mm" in run_cli(sqlite_url, "slide", path, expect=2).stderr


def test_a_command_speaks_english_unless_asked(sqlite_url, tmp_path, monkeypatch):
    (path := tmp_path / "list.csv").write_text("LR2565\n")
    monkeypatch.setenv("LANGUAGE", "ko")
    assert "There is no" in run_cli(sqlite_url, "check", path, expect=1).stdout
    assert "없습니다" in run_cli(sqlite_url, "check", path, "--lang", "ko", expect=1).stdout


def test_a_code_that_was_read_before_still_warns_in_each_callers_words(http):
    request = {"code": "LRA2055Z UU", "load_kn": 1}
    firsts = [
        http.post(f"/v1/evaluations?lang={lang}", json=request).json()["notices"][0] for lang in ("en", "ja", "en")
    ]
    assert [(n["code"], bool(JAPANESE.search(n["message"]))) for n in firsts] == [
        ("unconfirmed_option", is_japanese) for is_japanese in (False, True, False)
    ]


def test_an_operator_is_told_of_a_catalogs_faults_in_their_language(sqlite_url, tmp_path):
    folder = tmp_path / "catalog"
    assert "Se migró" in run_cli(sqlite_url, "db", "upgrade", "--lang", "es").stdout
    assert "내보냈습니다" in run_cli(sqlite_url, "catalog", "export", folder, "--lang", "ko").stdout
    rollers = folder / "lm_rollers.csv"
    rollers.write_text(rollers.read_text("utf-8").replace(",84.5,", ",84.5 kN,", 1), "utf-8")
    refusal = run_cli(sqlite_url, "catalog", "import", folder, "--lang", "ja", expect=1).stderr
    assert "dynamic_rating_kn 列: '84.5 kN' は数値ではありません" in refusal
