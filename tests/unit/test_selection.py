import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.sizing.selection import SelectionRequest, select_parts
from rollerspec.domain.text.notices import Unanswerable
from tests.support.domain import CATALOG, asking, codes_of, evaluated, message_of

selected = asking(select_parts, SelectionRequest)
SAFE = {"min_static_safety": 2}

duties = st.fixed_dictionaries(
    {
        "load_kn": st.floats(0.5, 300),
        "conditions": st.fixed_dictionaries(
            {"temperature_c": st.sampled_from([20, 80]), "hardness_hrc": st.floats(50, 62)}
        ),
        "motion": st.fixed_dictionaries({"stroke_mm": st.integers(2, 900), "cycles_per_min": st.floats(1, 40)}),
        "reliability_percent": st.sampled_from([None, 95]),
        "requirements": st.fixed_dictionaries(
            {"machine": st.just("machine_tool"), "shock": st.booleans(), "min_life_h": st.none() | st.floats(10, 1e5)}
        ),
    }
)


@settings(max_examples=120)
@given(duties, st.none() | st.integers(20, 1500), st.none() | st.integers(10, 90))
def test_selection_agrees_with_a_brute_force_search(duty, table, widest):
    family = "flat_roller" if table else "lm_roller"
    answer = selected(**duty, family=family, table_length_mm=table, max_width_mm=widest)
    passing = {}
    for entry in CATALOG.entries_by_family[family]:
        code, mass = entry.model, entry.record.mass_g
        if table:
            cage = math.ceil(table + duty["motion"]["stroke_mm"] / 2)
            code, mass = f"{code} -{cage}L", mass * cage / entry.record.unit_length_mm
        if read_code(code, CATALOG).status == "valid" and entry.record.width_mm <= (widest or math.inf):
            evaluation = evaluated(**duty, code=code, effective_length_mm=table)
            strong_enough = evaluation.ratings.static_kn >= answer.required_static_kn * (
                1 - 1e-9
            ) and evaluation.ratings.dynamic_kn >= (answer.required_dynamic_kn or 0) * (1 - 1e-9)
            assert strong_enough == codes_of(evaluation).isdisjoint({"life_short", "static_safety_low"})
            if evaluation.verdict != "fail":
                passing[code] = (evaluation.verdict == "marginal", mass, evaluation)
    assert {c.code: c.evaluation for c in answer.candidates} == {code: row[2] for code, row in passing.items()}
    ranks = [passing[c.code][:2] for c in answer.candidates]
    assert ranks == sorted(ranks)
    assert len(answer.candidates) + len(answer.rejected) == (21 if table else 23)
    assert all(codes_of(rejection, "error") for rejection in answer.rejected)
    assert (answer.nearest_miss is None) == bool(passing)


def test_only_the_length_under_the_table_is_rated():
    answer = selected(
        family="flat_roller",
        series="ft",
        accuracy="p1",
        table_length_mm=500,
        stroke_mm=501,
        load_kn=360,
        requirements=SAFE,
    )
    first = answer.candidates[0]
    assert (first.code, first.evaluation.ratings.static_kn) == ("FT5038 P1 -751L", 774)
    assert first.mass_g == approx(195 * 751 / 250)
    assert codes_of(next(r for r in answer.rejected if r.model == "FT2010")) == {"not_joinable"}


def test_a_loaded_length_alone_warns_about_the_cage():
    answer = selected(family="flat_roller", effective_length_mm=300.5, load_kn=1, requirements=SAFE)
    assert (answer.candidates[0].code, answer.candidates[0].evaluation.verdict) == ("FT2515 -301L", "marginal")
    moving = selected(family="flat_roller", effective_length_mm=300, stroke_mm=400, load_kn=1, requirements=SAFE)
    assert (moving.candidates[0].code, moving.candidates[0].evaluation.verdict) == ("FT2515 -500L", "pass")
    assert codes_of(answer) == {"cage_length_assumed", "ways_mixed", "mass_estimated"}


LIGHT_BED = {"family": "flat_roller", "table_length_mm": 500, "load_kn": 2, "requirements": SAFE}


def test_no_cage_is_offered_for_a_stroke_that_the_bed_does_not_allow():
    assert selected(**LIGHT_BED, bed_length_mm=900).candidates[0].code == "FT2515 -700L"
    assert selected(**LIGHT_BED, bed_length_mm=900, stroke_mm=400).candidates
    for fields in {"bed_length_mm": 900, "stroke_mm": 401}, {"bed_length_mm": 500}:
        answer = selected(**LIGHT_BED, **fields)
        assert (answer.candidates, codes_of(answer, "error")) == ([], {"stroke_too_long", "nothing_fits"})


def test_each_cage_names_its_partners_or_says_that_it_has_none():
    found = {c.model: (c.partners, codes_of(c)) for c in selected(**LIGHT_BED, stroke_mm=400, accuracy="P1").candidates}
    assert found["FT2515"] == found["FTW6022.4"] == ([], {"no_partner"})
    assert found["FTW4030V"] == (["FT4030 P1 -700L", "FT4035 P1 -700L"], {"partner_not_rated"})
    assert found["FT10054"] == ([], {"pair_unlisted"})


def test_a_part_outside_the_formulas_range_is_not_ranked_first():
    duty = {"load_kn": 40, "conditions": {"vibration": "weak"}, "motion": {"stroke_mm": 500, "cycles_per_min": 10}}
    needs = {"machine": "machine_tool", "shock": False, "min_life_h": 100}
    assert selected(family="lm_roller", **duty, requirements=needs).candidates[0].model == "LRA4095"


def test_parts_past_the_limit_are_not_called_rejected():
    answer = selected(family="lm_roller", load_kn=1, peak_load_kn=100, requirements=SAFE, limit=1, explain=True)
    assert [c.code for c in answer.candidates] == ["LRA50130"]
    assert answer.candidates[0].evaluation.steps
    assert answer.more_candidates == ["LR50130", "LRB50130", "LRU76.2"]


@pytest.mark.parametrize(
    ("fields", "model", "reason"),
    [
        ({"load_kn": 300}, "LRU76.2", "static_safety_low"),
        ({"load_kn": 65, "max_width_mm": 50}, "LRU50.8", "too_wide"),
        ({"load_kn": 1, "max_height_mm": 14}, "LRU22.2", "too_high"),
        ({"load_kn": 1, "conditions": {"temperature_c": 90}}, "LRA1547Z", "temperature_limit"),
    ],
)
def test_when_nothing_fits_the_nearest_miss_is_named(fields, model, reason):
    answer = selected(family="lm_roller", requirements=SAFE, **fields)
    assert (answer.candidates, answer.nearest_miss.model, codes_of(answer.nearest_miss)) == ([], model, {reason})
    assert model in message_of(answer, "nothing_fits")


@pytest.mark.parametrize(
    ("fields", "pointer"),
    [
        ({"requirements": {"shock": True}}, "/requirements"),
        ({"table_length_mm": 500}, "/table_length_mm"),
        ({"bed_length_mm": 500}, "/bed_length_mm"),
        ({"family": "flat_roller", "effective_length_mm": 500, "bed_length_mm": 900}, "/table_length_mm"),
        ({"series": "FT"}, "/series"),
        ({"way": "v"}, "/way"),
        ({"accuracy": "P1"}, "/accuracy"),
        ({"family": "flat_roller"}, "/table_length_mm"),
        ({"family": "flat_roller", "table_length_mm": 500}, "/motion"),
        ({"family": "flat_roller", "table_length_mm": 500, "effective_length_mm": 400}, "/effective_length_mm"),
    ],
)
def test_an_unanswerable_selection_points_at_its_field(fields, pointer):
    with pytest.raises(Unanswerable) as refusal:
        selected(**{"family": "lm_roller", "load_kn": 1, "requirements": SAFE} | fields)
    assert refusal.value.pointer == pointer
