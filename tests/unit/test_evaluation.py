from operator import attrgetter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.model.inputs import AdjustmentRequest
from rollerspec.domain.rating.ratings import adjust_ratings
from rollerspec.domain.text.notices import Unanswerable
from tests.support.domain import CATALOG, asking, cases, codes_of, evaluated, message_of
from tests.support.example_slides import CUSTOM

adjusted = asking(adjust_ratings, AdjustmentRequest)


def under(code="LR4095", **conditions):
    return evaluated(code=code, load_kn=1, conditions=conditions)


@pytest.mark.parametrize("case", cases("evaluations"), ids=lambda case: case["request"]["code"])
def test_reference_evaluations(case):
    result = evaluated(**case["request"])
    assert result.verdict == case["verdict"]
    assert codes_of(result) >= set(case["notices_include"])
    assert {path: attrgetter(path)(result) for path in case["values"]} == approx(case["values"], rel=1e-6)


@pytest.mark.parametrize(
    ("conditions", "factor", "value", "source", "notice"),
    [
        ({}, "hardness", 1, "default", "hardness_assumed"),
        ({"hardness_hrc": 25}, "hardness", 0.11, "estimated", "hardness_factor_estimated"),
        ({"hardness_hrc": 57.9}, "hardness", 0.99, "estimated", "hardness_factor_estimated"),
        ({"hardness_hrc": 58}, "hardness", 1, "catalog", None),
        ({"hardness_hrc": 64}, "hardness", 1, "catalog", None),
        ({"hardness_hrc": 64.1}, "hardness", 1, "catalog", "hardness_above_range"),
        ({"hardness_hv": 653}, "hardness", 1, "catalog", None),
        ({"hardness_hv": 643}, "hardness", 0.95, "estimated", "hardness_factor_estimated"),
        ({"hardness_hv": 1000}, "hardness", 1, "catalog", "hardness_above_range"),
        ({"hardness_hrc": 10, "hardness_factor": 0.05}, "hardness", 0.05, "given", None),
        ({"temperature_c": -10}, "temperature", 1, "catalog", None),
        ({"temperature_c": -10.1}, "temperature", 1, "catalog", "temperature_unrated"),
        ({"temperature_c": 100}, "temperature", 1, "catalog", None),
        ({"temperature_c": 100.2}, "temperature", 0.999, "estimated", "temperature_factor_estimated"),
        ({"temperature_c": 200}, "temperature", 0.5, "estimated", "temperature_factor_estimated"),
        ({"temperature_c": 250, "temperature_factor": 0.3}, "temperature", 0.3, "given", None),
        *(
            ({"units_in_contact": n}, "contact", f, "catalog", None)
            for n, f in enumerate((1, 0.81, 0.72, 0.66, 0.61), 1)
        ),
        ({"units_in_contact": 6}, "contact", 0.6, "estimated", "contact_factor_estimated"),
        ({"units_in_contact": 40}, "contact", 0.6, "estimated", "contact_factor_estimated"),
        ({"units_in_contact": 6, "contact_factor": 0.9}, "contact", 0.9, "given", None),
        ({}, "load", 1, "default", "load_factor_assumed"),
        *(
            ({"speed_m_s": speed}, "load", fw, "catalog", None)
            for speed, fw in ((0, 1.2), (0.25, 1.2), (0.2501, 1.5), (1, 1.5), (1.001, 2), (2, 2), (2.001, 3.5))
        ),
        ({"speed_m_s": 0.1, "vibration": "medium"}, "load", 2, "catalog", None),
        ({"speed_m_s": 3, "vibration": "faint"}, "load", 3.5, "catalog", None),
        ({"speed_m_s": 0.5, "load_factor": 1.2}, "load", 1.2, "given", None),
        ({"speed_m_s": 0.5, "load_factor": 1.19}, "load", 1.19, "given", "load_factor_low"),
    ],
)
def test_factors_on_both_sides_of_each_boundary(conditions, factor, value, source, notice):
    result = under(**conditions)
    assert (getattr(result.factors, factor).value, getattr(result.factors, factor).source) == (approx(value), source)
    about_it = {code for code in codes_of(result) if code.startswith(factor) and code != "temperature_limit"}
    assert about_it == ({notice} if notice else set())


@pytest.mark.parametrize(("percent", "a1"), [(90, 1), (95, 0.64), (96, 0.55), (97, 0.47), (98, 0.37), (99, 0.25)])
def test_reliability_scales_life(percent, a1):
    assert evaluated(code="LR4095", load_kn=84.5, reliability_percent=percent).life.km == approx(100 * a1)


@pytest.mark.parametrize(
    ("code", "allowed", "too_hot"),
    [("FT5038", 99.9, 100), ("LRB2055Z", 79.9, 80), ("LR4095", 80, 80.1), ("LRU22.2", 80, 80.1)],
)
def test_temperature_limits(code, allowed, too_hot):
    assert under(code, temperature_c=allowed).verdict == "unchecked"
    assert codes_of(under(code, temperature_c=too_hot), "error") == {"temperature_limit"}


@pytest.mark.parametrize(
    ("code", "notices"), [("LR2055Z", {"speed_limit"}), ("LR4095", {"speed_unrated"}), ("FT5038", set())]
)
def test_speed_limits(code, notices):
    assert not codes_of(under(code, speed_m_s=1)) & {"speed_limit", "speed_unrated"}
    assert codes_of(under(code, speed_m_s=1.001)) & {"speed_limit", "speed_unrated"} == notices


def test_the_mean_speed_is_checked_too():
    def moving(stroke, **conditions):
        motion = {"stroke_mm": stroke, "cycles_per_min": 10}
        return codes_of(evaluated(code="LR2055Z", load_kn=1, motion=motion, conditions=conditions)) - {
            "hardness_assumed"
        }

    assert moving(750) == {"load_factor_assumed"}
    assert moving(751) == set()
    assert moving(751, load_factor=1.1) == {"load_factor_low"}
    assert moving(3001, speed_m_s=0.2) == {"speed_below_mean", "speed_limit"}


@pytest.mark.parametrize(
    ("machine", "shock", "bottom", "top"),
    [
        ("general_industrial", False, 1, 1.3),
        ("general_industrial", True, 2, 3),
        ("machine_tool", False, 1, 1.5),
        ("machine_tool", True, 2.5, 7),
    ],
)
def test_both_ends_of_each_safety_band(machine, shock, bottom, top):
    def at(fs):
        requirements = {"machine": machine, "shock": shock}
        loads = {"load_kn": 1, "peak_load_kn": 0.81 * 140 / fs}
        return evaluated(code="LR4095", **loads, conditions={"units_in_contact": 2}, requirements=requirements)

    assert [at(fs).verdict for fs in (bottom - 1e-6, bottom, top - 1e-6, top)] == [
        "fail",
        "marginal",
        "marginal",
        "pass",
    ]
    assert "static_safety_low" in codes_of(at(bottom - 1e-6))


@pytest.mark.parametrize(("vibration", "bottom"), [(None, 1), ("weak", 1), ("medium", 2.5), ("strong", 2.5)])
def test_shock_follows_vibration(vibration, bottom):
    result = evaluated(
        code="LR4095", load_kn=1, conditions={"vibration": vibration}, requirements={"machine": "machine_tool"}
    )
    assert result.static_safety.reference_min == bottom


def test_a_stated_minimum_replaces_the_band_but_not_the_rating():
    requirements = {"machine": "machine_tool", "shock": True, "min_static_safety": 2}
    assert evaluated(code="LR4095", load_kn=1, peak_load_kn=70, requirements=requirements).verdict == "pass"
    assert evaluated(code="LR4095", load_kn=1, peak_load_kn=70.01, requirements=requirements).verdict == "fail"
    assert evaluated(code="LR4095", load_kn=141, requirements={"min_static_safety": 0.5}).verdict == "fail"


def test_shock_alone_is_no_requirement():
    result = evaluated(code="LR4095", load_kn=1, requirements={"shock": True})
    assert (result.verdict, "shock_unused" in codes_of(result)) == ("unchecked", True)


def test_life_against_its_minimum():
    def verdict(**requirements):
        motion = {"stroke_mm": 200, "cycles_per_min": 2.5}
        duty = {"load_kn": 84.5 / 4, "conditions": {"load_factor": 4}, "motion": motion}
        return evaluated(code="LR4095", **duty, requirements=requirements).verdict

    assert [verdict(min_life_km=100), verdict(min_life_km=100.01)] == ["pass", "fail"]
    assert [verdict(min_life_h=1666), verdict(min_life_h=1667)] == ["pass", "fail"]


def test_the_life_formula_holds_up_to_half_the_adjusted_rating():
    conditions = {"contact_factor": 0.5}
    assert "life_formula_range" not in codes_of(evaluated(code="LR4095", load_kn=21.125, conditions=conditions))
    assert "life_formula_range" in codes_of(evaluated(code="LR4095", load_kn=21.126, conditions=conditions))


@pytest.mark.parametrize(("load", "asks"), [(150, False), (5000, True), (1e6, False)])
def test_newtons_are_suspected_only_when_they_would_make_sense(load, asks):
    assert ("newtons" in message_of(evaluated(code="LR4095", load_kn=load), "static_rating_exceeded")) == asks


def test_an_lm_roller_is_judged_derated_and_also_reports_the_printed_formula():
    safety = under(hardness_hrc=50, units_in_contact=2).static_safety
    assert (safety.factor, safety.printed_formula_factor) == approx((0.53 * 0.81 * 140, 0.81 * 140))


def test_a_custom_part_on_a_50_km_basis_is_converted():
    part = {
        "family": "flat_roller",
        "dynamic_rating_kn": 123,
        "static_rating_kn": 300,
        "rating_basis_km": 50,
        "unit_length_mm": 100,
    }
    result = adjusted(custom_part=part, effective_length_mm=1600, conditions={"contact_ratio": 0.5})
    assert (result.model, result.ratings.source) == (None, "given")
    assert (result.ratings.dynamic_kn, result.ratings.dynamic_50km_kn) == approx((800, 984))
    assert (result.ratings.adjusted_dynamic_kn, result.ratings.adjusted_static_kn) == approx((400, 2400))


def test_the_loaded_length_is_never_assumed_silently():
    assert adjusted(code="FT5038 -750L").ratings.static_kn == approx(3 * 387)
    assert "effective_length_assumed" in codes_of(adjusted(code="FT5038 -750L"))
    assert codes_of(adjusted(code="FT5038 -750L", effective_length_mm=750)) == {"hardness_assumed"}
    assert codes_of(adjusted(code="FT5038", effective_length_mm=21), "warning") == {"effective_length_short"}


@pytest.mark.parametrize(
    ("fields", "pointer"),
    [
        ({"code": None}, "/code"),
        ({"code": "PA25"}, "/code"),
        ({"code": "FT5038 P3 -750L"}, "/code"),
        ({"custom_part": CUSTOM}, "/custom_part"),
        ({"code": None, "custom_part": CUSTOM}, "/custom_part/unit_length_mm"),
        ({"effective_length_mm": 100}, "/effective_length_mm"),
        ({"code": "FT5038 -750L", "effective_length_mm": 750.1}, "/effective_length_mm"),
        ({"code": "FT2010", "effective_length_mm": 33}, "/effective_length_mm"),
        ({"table_length_mm": 100}, "/table_length_mm"),
        ({"stroke_mm": 100}, "/stroke_mm"),
        ({"code": "FT5038", "stroke_mm": 100, "motion": {"stroke_mm": 99, "cycles_per_min": 1}}, "/stroke_mm"),
        ({"code": "FT5038 -750L", "table_length_mm": 400, "effective_length_mm": 401}, "/effective_length_mm"),
        ({"load_kn": None}, "/load_kn"),
        ({"load_steps": [{"load_kn": 1, "distance_mm": 1}]}, "/load_steps"),
        ({"load_kn": None, "load_steps": [{"load_kn": 0, "distance_mm": 1}]}, "/load_steps"),
        ({"load_kn": None, "load_steps": [{"load_kn": 1e-200, "distance_mm": 1}]}, "/load_steps"),
        ({"conditions": {"hardness_hrc": 24.9}}, "/conditions/hardness_hrc"),
        ({"conditions": {"hardness_hv": 265}}, "/conditions/hardness_hv"),
        ({"conditions": {"hardness_hv": 100}}, "/conditions/hardness_hv"),
        ({"conditions": {"hardness_hrc": 60, "hardness_hv": 700}}, "/conditions/hardness_hv"),
        ({"conditions": {"temperature_c": 200.1}}, "/conditions/temperature_c"),
        ({"conditions": {"contact_ratio": 0.5}}, "/conditions/contact_ratio"),
        ({"code": "FT5038", "conditions": {"units_in_contact": 2}}, "/conditions/units_in_contact"),
        ({"reliability_percent": 92}, "/reliability_percent"),
        ({"requirements": {"min_life_h": 1}}, "/requirements/min_life_h"),
    ],
)
def test_what_cannot_be_answered_points_at_its_field(fields, pointer):
    with pytest.raises(Unanswerable) as refusal:
        evaluated(**{"code": "LR4095", "load_kn": 1} | fields)
    assert refusal.value.pointer == pointer


EXPLAINED = [
    *(case["request"] for case in cases("evaluations")),
    {
        "custom_part": CUSTOM | {"rating_basis_km": 50, "unit_length_mm": 9},
        "load_kn": 0.1,
        "conditions": {"hardness_hv": 520},
    },
    {"code": "FT5038 -750L", "table_length_mm": 500, "load_kn": 9, "motion": {"stroke_mm": 900, "cycles_per_min": 9}},
    {"code": "LRU22.2", "load_kn": 1, "preload_kn": 0.3, "conditions": {"hardness_hv": 1200, "units_in_contact": 9}},
]


@pytest.mark.parametrize("fields", EXPLAINED)
def test_every_explained_step_can_be_redone_on_paper(fields):
    result = evaluated(**fields, explain=True)
    for step in result.steps:
        arithmetic = step.substitution.replace("×", "*").replace("^", "**")
        assert eval(arithmetic, {"max": max, "min": min}) == approx(step.value, rel=1e-5), step
        assert step.source
    values = {step.symbol: step.value for step in result.steps}
    assert (values["fs"], values["L"], values.get("Lh")) == (
        result.static_safety.factor,
        result.life.km,
        result.life.hours,
    )
    hardness = next(step for step in result.steps if step.symbol == "fH")
    assert hardness.source.startswith(result.factors.hardness.source)


@given(
    st.sampled_from(index_of(CATALOG).rated_models),
    st.lists(st.tuples(st.floats(0.001, 1e4), st.floats(0, 1e4), st.floats(0.001, 1e6)), min_size=1, max_size=5),
)
def test_more_load_never_gives_more_life_or_safety(model, steps):
    light, heavy = (
        evaluated(
            code=model, load_steps=[{"load_kn": load + share * extra, "distance_mm": d} for load, extra, d in steps]
        )
        for share in (0, 1)
    )
    assert heavy.life.km <= light.life.km * (1 + 1e-12)
    assert heavy.static_safety.factor <= light.static_safety.factor
