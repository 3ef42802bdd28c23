"""What spreadsheets, flows and middleware send."""

import csv
import io

import pytest

from tests.support.examples import EXAMPLES, JSON_BODIES
from tests.support.processes import Server

LENIENT = {"lenient": "true"}
ENUMS = {"family", "machine", "vibration", "kind", "way", "pushes"}


def as_a_converter_sends(value, key=None):
    if isinstance(value, dict):
        return {name: as_a_converter_sends(item, name) for name, item in value.items()}
    if isinstance(value, list):
        items = [as_a_converter_sends(item) for item in value]
        return items[0] if len(items) == 1 else items
    return str(value).upper() if key in ENUMS else str(value)


@pytest.mark.parametrize("path", EXAMPLES)
def test_a_lenient_request_gives_the_answer_of_its_strict_twin(http, path):
    strict = http.post(path, json=EXAMPLES[path]).raise_for_status().json()
    assert http.post(path, json=as_a_converter_sends(EXAMPLES[path]), params=LENIENT).json() == strict


def test_blank_fields_and_blank_forms_are_absent_only_when_lenient(http):
    blank = {"code": "LR4095", "load_kn": "12,5", "preload_kn": "", "motion": {"stroke_mm": "", "cycles_per_min": " "}}
    strict = http.post("/v1/evaluations", json={"code": "LR4095", "load_kn": 12.5}).json()
    assert http.post("/v1/evaluations", json=blank, params=LENIENT).json() == strict
    assert http.post("/v1/evaluations", json=blank).status_code == 400
    assert http.get("/v1/catalog/models?lenient=true&family=LM_Roller&series=").json()["total"] > 0


@pytest.mark.parametrize("text", ["1,500", "1.500", "1,500.5", "1 500", "nan", "inf", "1e999", "12 kN", "１２"])
def test_a_string_that_is_not_exactly_one_number_is_refused(http, text):
    answer = http.post("/v1/evaluations", json={"code": "LR4095", "load_kn": text}, params=LENIENT)
    assert (answer.status_code, [error["pointer"] for error in answer.json()["errors"]]) == (400, ["/load_kn"])


def test_a_reading_outside_the_fields_range_leaves_no_doubt(http):
    request = {"code": "LR4095", "load_kn": 1, "conditions": {"load_factor": "1.200"}}
    assert http.post("/v1/evaluations", json=request, params=LENIENT).json()["factors"]["load"]["value"] == 1.2


def test_a_faulty_item_fails_no_other(http):
    items = [{"code": "LR4095", "load_kn": "9"}, {"reference": "B", "code": "LR4095", "load_kn": "x"}, None]
    good, bad, empty = http.post("/v1/evaluations/batch", json={"items": items}, params=LENIENT).json()["results"]
    assert (good["evaluation"]["model"], bad["reference"], empty["error"]["status"]) == ("LR4095", "B", 400)
    assert bad["error"]["errors"][0]["pointer"] == "/items/1/load_kn"
    codes = ["LR4095", None, 4711, "x" * 201, {}]
    answer = http.post("/v1/model-codes/validate", json={"codes": codes}, params=LENIENT).json()
    assert [result["status"] == "valid" for result in answer["results"]] == [True, False, False, False, False]
    assert (sum(answer["summary"].values()), answer["results"][3]["notices"][0]["code"]) == (5, "against_schema")
    too_many = http.post("/v1/evaluations/batch", json={"items": [{}] * 1001}, params=LENIENT)
    assert too_many.status_code == 400


@pytest.mark.parametrize("path", ["/v1/evaluations", "/v1/selections", "/v1/table-loads", "/v1/slides"])
def test_an_empty_optional_list_is_absent(http, path):
    schemas = http.get("/openapi.json").json()["components"]["schemas"]
    fields = schemas[JSON_BODIES[path]["schema"]["$ref"].rpartition("/")[2]]["properties"]
    empty = {name: [] for name, field in fields.items() if field.get("type") == ["array", "null"]}
    assert empty
    explained = EXAMPLES[path] | ({"explain": True} if "explain" in fields else {})
    assert http.post(path, json=empty | explained).json() == http.post(path, json=explained).raise_for_status().json()


@pytest.mark.parametrize(
    ("query", "text"),
    [
        ("model-code?code=LR2565", "invalid"),
        ("model-code?code=ft5038p1-750l&field=canonical", "FT5038 P1 -750L"),
        ("model-code?code=LR2565&field=accuracy.symbol", ""),
        ("part?model=ft5038&field=dynamic_rating_kn", "109"),
        ("evaluation?code=LR4095&load_kn=84,5&preload_kn=&field=life.km", "100"),
        ("evaluation?code=LR4095&load_kn=500&machine=Machine_Tool&shock=TRUE", "fail"),
    ],
)
def test_a_value_is_plain_text(http, query, text):
    answer = http.get(f"/v1/values/{query}")
    assert (answer.text, answer.headers["content-type"]) == (text, "text/plain; charset=utf-8")


@pytest.mark.parametrize("field", ["life.km", "static_safety.factor"])
@pytest.mark.parametrize(("within", "past"), [("temperature_c=79", "temperature_c=80"), ("speed_m_s=1", "speed_m_s=2")])
def test_a_part_past_its_limit_gets_no_figure(http, field, within, past):
    asked = f"/v1/values/evaluation?code=LR2565Z&load_kn=5&field={field}"
    assert float(http.get(f"{asked}&{within}").text) > 0
    assert http.get(f"{asked}&{past}").text == ""


def test_flat_parameters_give_the_ordinary_answer(http):
    nested = {name: value for name, value in EXAMPLES["/v1/evaluations"].items() if name != "reference"}
    flat = {
        k: v for name, item in nested.items() for k, v in (item if isinstance(item, dict) else {name: item}).items()
    }
    answer = http.post("/v1/evaluations", json=nested).json()

    def value(field):
        return http.get("/v1/values/evaluation", params=flat | {"field": field}).text

    assert float(value("life.hours")) == answer["life"]["hours"]
    assert value("notices") == " ".join(notice["message"] for notice in answer["notices"])


@pytest.mark.parametrize(
    ("query", "status", "parameter"),
    [
        ("model-code?code=LR2565&field=accuracy.symbal", 422, "field"),
        ("model-code?code=&field=", 400, "code"),
        ("part?model=&field=", 400, "model"),
        ("part?model=LR4095&field=dimensions", 422, "field"),
        ("part?model=LR4095&field=__class__", 422, "field"),
        ("part?model=LR4096", 422, "model"),
        ("evaluation?code=LR4095&load_kn=1,500", 400, "load_kn"),
        ("evaluation?code=LR4095&load_kn=1&cycles_per_min=5", 422, "stroke_mm"),
        ("evaluation?code=LR4095&load_kn=1&contact_ratio=0,5", 422, "contact_ratio"),
    ],
)
def test_a_refusal_is_never_a_value(http, query, status, parameter):
    answer = http.get(f"/v1/values/{query}")
    assert (answer.status_code, answer.json()["errors"][0]["pointer"]) == (status, f"/query/{parameter}")


@pytest.mark.parametrize(("is_open", "status"), [("", 401), ("true", 200)])
def test_keys_guard_the_values_unless_opened_and_may_be_a_basic_password(sqlite_url, is_open, status):
    with Server(sqlite_url, api_keys="the-ri:ght-key-0123", open_values=is_open) as server:
        assert server.http.get("/v1/values/part?model=LR4095").status_code == status
        logins = [
            ("anyone", "the-ri:ght-key-0123"),
            ("", "the-ri:ght-key-0123"),
            ("the-ri:ght-key-0123", ""),
            ("anyone", "wrong"),
            None,
        ]
        answers = [server.http.get("/v1/catalog/revisions", auth=login) for login in logins]
        assert [answer.status_code for answer in answers] == [200, 200, 401, 401, 401]
        assert "Basic" in answers[-1].headers["www-authenticate"]
        assert (
            server.http.get("/v1/catalog/revisions", headers={"Authorization": "Basic =é".encode()}).status_code == 401
        )


def test_the_item_list_has_every_part_that_the_filters_let_through(http):
    parts = http.get("/v1/catalog/models?family=lm_roller&sort=-mass_g&limit=1000").json()["items"]
    answer = http.get("/v1/catalog/models?family=lm_roller&sort=-mass_g&format=csv")
    rows = list(csv.DictReader(io.StringIO(answer.content.decode("utf-8-sig"))))
    assert [(r["model"], float(r["static_rating_kn"])) for r in rows] == [
        (p["model"], p["static_rating_kn"]) for p in parts
    ]
    everything = http.get("/v1/catalog/models?format=csv&limit=1").text.splitlines()
    assert len(everything) - 1 == http.get("/v1/catalog/models").json()["total"]
