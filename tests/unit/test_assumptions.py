"""No pass of one part rests on a default that flatters it, or on the kinder of two inputs."""

import math
import random

import msgspec.inspect
import pytest
from pytest import approx

from rollerspec import EvaluationRequest, SelectionRequest, SlideRequest, select_parts
from rollerspec.domain.rating.defaults import CAUTIOUS, MAY_FLATTER, MEANS_NONE
from tests.support.answers import deciding_inputs, severities_in
from tests.support.domain import asking, cases, codes_of, evaluated, message_of
from tests.support.slides import designed

MOTION = {"stroke_mm": 500, "cycles_per_min": 10}
LASTING = {"machine": "machine_tool", "min_life_h": 20000}
BLOCK = {"code": "LR4095", "load_kn": 10, "motion": MOTION, "requirements": LASTING}
CAGE = BLOCK | {"code": "FT5038 -750L", "table_length_mm": 500, "load_kn": 28, "conditions": {"vibration": "weak"}}


def optional_inputs(kind):
    """Each as `Type.field`, under the type that declares it."""
    if isinstance(kind, msgspec.inspect.StructType):
        for field in kind.fields:
            owner = next(one for one in kind.cls.__mro__ if field.name in vars(one).get("__annotations__", ()))
            yield from [f"{owner.__name__}.{field.name}"] * (not field.required)
            yield from optional_inputs(field.type)
    for inner in getattr(kind, "types", ()) or filter(None, [getattr(kind, n, None) for n in ("type", "item_type")]):
        yield from optional_inputs(inner)


def test_every_optional_input_is_declared_once():
    declared = [f"{owner}.{name}" for owner, names in MEANS_NONE.items() for name in names.split()]
    declared += [field for default in (*CAUTIOUS, *MAY_FLATTER) for field in default.fields.split()]
    requests = map(msgspec.inspect.type_info, (EvaluationRequest, SlideRequest))
    assert sorted(declared) == sorted({name for request in requests for name in optional_inputs(request)})


@pytest.mark.parametrize("case", cases("assumed"), ids=lambda case: case["name"])
def test_what_an_engineer_would_not_sign_does_not_pass(case):
    ask = evaluated if case["path"] == "/v1/evaluations" else designed
    assert ask(**case["request"]).verdict in ("marginal", "fail")


def test_the_figures_are_those_of_the_default_and_the_check_says_that_it_is_cautious():
    answer = evaluated(**CAGE, explain=True)
    rows = {row.name: row for row in answer.checks}
    assert (answer.verdict, deciding_inputs(answer)) == ("marginal", {"/conditions/contact_ratio"})
    assert answer.life.hours == rows["life"].value == approx((109 * 2**0.75 / 1.5 / 28) ** (10 / 3) * 100 / 0.6)
    cautious = rows["cautious_life"]
    assert (cautious.value, cautious.scenario) == (
        approx(answer.life.hours * 0.8 ** (10 / 3)),
        "at the cautious values",
    )


def test_a_default_that_decides_nothing_is_listed_and_stops_no_pass():
    answer = evaluated(**CAGE | {"load_kn": 10})
    assert (answer.verdict, deciding_inputs(answer)) == ("pass", set())
    assert {"/conditions/contact_ratio", "/requirements/shock"} <= {one.pointer for one in answer.assumptions}


def test_all_deciding_inputs_are_named_at_once():
    answer = evaluated(code="FT5038 -750L", load_kn=55, motion=MOTION, requirements={"min_life_h": 10000})
    named = {"/conditions/contact_ratio", "/table_length_mm"}
    assert (answer.verdict, named <= deciding_inputs(answer)) == ("marginal", True)


@pytest.mark.parametrize(("peak_kn", "verdict"), [(140 / 2.5, "pass"), (140 / 2.49, "marginal")])
def test_without_shock_fs_reaches_the_bottom_of_the_range_with_shock(peak_kn, verdict):
    assert evaluated(**BLOCK, peak_load_kn=peak_kn).verdict == verdict
    assert evaluated(**BLOCK | {"requirements": LASTING | {"shock": False}}, peak_load_kn=peak_kn).verdict == "pass"


@pytest.mark.parametrize(
    ("conditions", "pointer"),
    [
        ({"hardness_hrc": 30, "hardness_factor": 1}, "/conditions/hardness_factor"),
        ({"units_in_contact": 5, "contact_factor": 1}, "/conditions/contact_factor"),
        ({"vibration": "strong", "load_factor": 1}, "/conditions/load_factor"),
    ],
)
def test_where_two_inputs_disagree_a_pass_needs_both(conditions, pointer):
    answer = evaluated(**BLOCK | {"load_kn": 12}, conditions=conditions)
    assert (answer.verdict, "inputs_disagree" in codes_of(answer)) == ("marginal", True)
    assert pointer in deciding_inputs(answer)
    assert evaluated(**BLOCK | {"load_kn": 1}, conditions=conditions).verdict == "pass"


@pytest.mark.parametrize(("distance_mm", "verdict"), [(1000, "pass"), (1050, "pass"), (1060, "marginal")])
def test_load_steps_beyond_one_reciprocation_are_also_tried_as_one_cycle(distance_mm, verdict):
    """The life is 1 % above the required 12,000 km."""
    steps = [{"load_kn": 84.5 / 1.5 / (1.01 * 120) ** 0.3, "distance_mm": distance_mm}]
    answer = evaluated(**BLOCK | {"load_kn": None}, load_steps=steps, conditions={"vibration": "weak"})
    assert answer.verdict == verdict
    assert verdict == "pass" or "add up to 1.06 reciprocations" in message_of(answer, "inputs_disagree")


@pytest.mark.parametrize(("percent", "factor"), [(90, 1), (95, 0.64), (99, 0.25)])
def test_the_reliability_factor_lowers_the_permissible_load(percent, factor):
    """20,000 h are 12,000 km, and fW is 1.5."""
    permissible_kn = 84.5 / 1.5 * (factor * 100 / 12000) ** 0.3
    duty = BLOCK | {"conditions": {"vibration": "weak"}, "reliability_percent": percent}
    verdicts = [evaluated(**duty | {"load_kn": permissible_kn * share}).verdict for share in (0.999, 1.001)]
    assert verdicts == ["pass", "fail"]


def test_a_selection_ranks_no_short_lived_part_as_a_pass():
    motion = {"stroke_mm": 800, "cycles_per_min": 20}
    answer = asking(select_parts, SelectionRequest)(
        family="lm_roller", load_kn=20, motion=motion, requirements={"machine": "machine_tool"}, limit=20
    )
    hours = {verdict: [] for verdict in ("pass", "marginal")}
    for candidate in answer.candidates:
        hours[candidate.evaluation.verdict].append(candidate.evaluation.life.hours)
    assert answer.candidates[0].evaluation.verdict == "pass"
    assert min(hours["marginal"]) < 2000 <= min(hours["pass"])


def sparse_evaluation(chance):
    """Near its limits, with each optional input stated or not."""

    def some(**fields):
        return {name: value for name, value in fields.items() if chance.random() < 0.5}

    own = {"custom_part": {"family": "lm_roller", "dynamic_rating_kn": 80, "static_rating_kn": 130}}
    part = chance.choice([{"code": "LR4095"}, {"code": "FT5038 -750L"} | some(table_length_mm=500), own])
    conditions = some(vibration=chance.choice(["faint", "weak"]), speed_m_s=0.6)
    load_kn = 10 ** chance.uniform(0.6, 1.7)
    return part | {
        "load_kn": load_kn,
        "peak_load_kn": load_kn * chance.choice([1, 3, 8]),
        "motion": {"stroke_mm": 500, "cycles_per_min": chance.choice([1, 10, 25])},
        "conditions": conditions | (some(contact_ratio=0.9) if "FT" in part.get("code", "") else {}),
        "requirements": {"machine": "machine_tool"} | some(shock=chance.random() < 0.3, min_life_h=5000),
    }


def with_each_cautious_value(request):
    """As the manual's table has them."""

    def where_absent(group, name, value):
        if name not in request[group]:
            yield name, request | {group: request[group] | {name: value}}

    mean_m_s = 2 * 0.5 * request["motion"]["cycles_per_min"] / 60
    yield from where_absent("requirements", "shock", True)
    yield from where_absent("requirements", "min_life_h", 2000)
    yield from where_absent("conditions", "speed_m_s", math.pi / 2 * mean_m_s)
    yield from where_absent("conditions", "vibration", "medium" if request["requirements"].get("shock") else "faint")
    if "custom_part" in request:
        yield from where_absent("custom_part", "rating_basis_km", 50)
    elif "FT" in request["code"]:
        yield from where_absent("conditions", "contact_ratio", 0.8)
        if "table_length_mm" not in request:
            yield "table_length_mm", request | {"table_length_mm": 750 - 500 / 2}


def test_a_pass_has_no_warning_and_holds_at_each_cautious_value():
    chance, tried = random.Random(41), set()
    for request in (sparse_evaluation(chance) for _ in range(1500)):
        if (answer := evaluated(**request)).verdict != "pass":
            continue
        assert severities_in(answer) <= {"info"}
        for name, cautious in with_each_cautious_value(request):
            tried.add(name)
            other = evaluated(**cautious)
            if name == "shock":
                assert other.static_safety.factor >= 2.5, request
            else:
                assert other.verdict == "pass", (name, request)
    assert len(tried) == 7
