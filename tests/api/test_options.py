"""A configurator that knows only the shape of the answer."""

import pytest

from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.codes.results import canonical_form
from tests.support.domain import CATALOG

OPTIONS = "/v1/model-codes/options"


def walk(http, chosen):
    """Every code at the end of the questions. A number is tried at both its ends."""
    answer = http.get(OPTIONS, params=chosen).raise_for_status().json()
    field = next((field for field in answer["fields"] if field["value"] is None), None)
    if field is None:
        yield answer["code"]
        return
    for value in [choice["value"] for choice in field["choices"]] or [field["min"], field["max"]]:
        yield from walk(http, chosen | {field["name"]: value})


def test_every_path_ends_in_a_valid_code_and_every_valid_code_has_a_path(http):
    reached = list(walk(http, {}))
    assert {code["status"] for code in reached} == {"valid"}
    symbols = {symbol for classes in CATALOG.accuracies.values() for symbol in classes}
    every = (
        read_code(canonical_form(model, seal, symbol, length), CATALOG).canonical
        for model, entry in CATALOG.entries.items()
        for seal in (False, True)
        for symbol in symbols
        for length in (None, 1, entry.max_length_mm)
    )
    assert {code["canonical"] for code in reached} == set(every) - {None}


def test_the_questions_can_be_answered_in_any_order(http):
    fields = {
        one["name"]: one for one in http.get(OPTIONS, params={"accuracy": "p1", "length_mm": 90}).json()["fields"]
    }
    assert [choice["value"] for choice in fields["family"]["choices"]] == ["flat_roller"]
    assert "FT2010" not in [choice["value"] for choice in fields["model"]["choices"]]
    assert ("seal" in fields, fields["length_mm"]["required"], fields["accuracy"]["value"]) == (False, True, "P1")


def test_in_order_any_choice_can_be_changed_and_only_what_it_rules_out_is_dropped(http):
    def asked(**chosen):
        answer = http.get(OPTIONS, params=chosen | {"in_order": True}).raise_for_status().json()
        return {field["name"]: field for field in answer["fields"]}, answer["code"]

    fields, _ = asked(family="flat_roller", series="FT", model="FT5038", accuracy="P1")
    assert {choice["value"] for choice in fields["series"]["choices"]} == {"FT", "FT-V", "FTW", "FTW-V"}
    assert len(fields["family"]["choices"]) == 3
    fields, code = asked(series="FTW", model="FT5038", accuracy="P1", length_mm=750)
    assert ([fields[name]["value"] for name in ("model", "accuracy", "length_mm")], code) == ([None, "P1", "750"], None)
    assert asked(model="LR4095", accuracy="P1", length_mm=750, seal=False)[1]["canonical"] == "LR4095"
    _, code = asked(model="FT2010", length_mm=33)
    assert (code["status"], code["notices"][0]["code"]) == ("invalid", "not_joinable")
    assert http.get(OPTIONS, params={"accuracy": "Q9", "in_order": True}).json()["code"] == "unknown_choice"


def test_labels_are_translated_and_a_model_brings_its_accessories(http):
    answer = http.get(OPTIONS, params={"model": "lra 4095", "lang": "ja"}).json()
    assert (answer["fields"][3]["label"], answer["fields"][3]["choices"][0]["label"]) == ("精度等級", "並級")
    assert set(answer["accessories"]) == {"PA40", "SE40", "SM40"}


@pytest.mark.parametrize(
    ("chosen", "code", "named"),
    [
        ({"family": "lm_roller", "model": "FT5038", "accuracy": "normal"}, "conflicting_fields", ["family", "model"]),
        ({"model": "LR4095", "accuracy": "P1"}, "conflicting_fields", ["accuracy", "model"]),
        ({"model": "FT2010", "length_mm": 33}, "conflicting_fields", ["length_mm", "model"]),
        ({"series": "FT", "seal": "true"}, "conflicting_fields", ["seal", "series"]),
        ({"accuracy": "Q9"}, "unknown_choice", ["accuracy"]),
        ({"series": "XY"}, "unknown_series", ["series"]),
        ({"model": "LR9999"}, "unknown_model", ["model"]),
    ],
)
def test_a_wrong_choice_is_named(http, chosen, code, named):
    problem = http.get(OPTIONS, params=chosen).json()
    assert (problem["status"], problem["code"]) == (422, code)
    assert sorted(error["pointer"] for error in problem["errors"]) == [f"/query/{name}" for name in named]
    assert all(str(chosen[name]) in problem["detail"] for name in named)


def test_normal_is_the_normal_grade_wherever_an_accuracy_is_taken(http):
    def asked(path, **body):
        return http.post(f"/v1/{path}", json=body | {"accuracy": "Normal"}).json()

    assert asked("model-codes/build", model="LR4095")["canonical"] == "LR4095"
    assert asked("layouts", model="FT5038", table_length_mm=500, stroke_mm=500)["code"] == "FT5038 -750L"
    selection = asked("selections", family="lm_roller", load_kn=1, requirements={"machine": "machine_tool"})
    assert " " not in selection["candidates"][0]["code"]
