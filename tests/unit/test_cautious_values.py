"""Each cautious value of one part lowers what it should, by as much as it should, and is named only then."""

import pytest
from pytest import approx

from tests.support.answers import deciding_inputs
from tests.support.domain import evaluated, message_of

# LR4095 has C = 84.5 kN and C0 = 140 kN. This motion runs 0.6 km an hour, at a mean of 0.17 m/s.
MOTION = {"stroke_mm": 500, "cycles_per_min": 10}
NEEDS = {"machine": "machine_tool", "shock": False, "min_life_h": 20000}
WEAK = {"vibration": "weak", "speed_m_s": 0.3}
BLOCK = {"code": "LR4095", "load_kn": 1, "motion": MOTION, "conditions": WEAK, "requirements": NEEDS}
# 500 mm of FT5038 have C = 109 · 2^0.75 kN and C0 = 774 kN.
CAGE = BLOCK | {"code": "FT5038 -750L", "table_length_mm": 500}


def changed(request=BLOCK, **groups):
    return request | {group: request[group] | fields for group, fields in groups.items()}


def assumed(request):
    return {one.pointer for one in evaluated(**request).assumptions}


def checks_of(request):
    return {row.name: row for row in evaluated(**request, explain=True).checks}


@pytest.mark.parametrize(
    ("pointer", "left_out", "stated"),
    [
        ("/conditions/hardness_hrc", BLOCK, changed(conditions={"hardness_hrc": 60})),
        ("/conditions/temperature_c", BLOCK, changed(conditions={"temperature_c": 20})),
        ("/reliability_percent", BLOCK, BLOCK | {"reliability_percent": 95}),
        ("/requirements/machine", changed(requirements={"machine": None}), BLOCK),
        ("/requirements/shock", changed(requirements={"shock": None}), BLOCK),
    ],
)
def test_a_default_is_listed_until_its_input_is_stated(pointer, left_out, stated):
    assert assumed(left_out) - assumed(stated) == {pointer}


@pytest.mark.parametrize("requirements", [{}, {"min_static_safety": 2}])
def test_where_no_reference_range_is_used_nothing_is_assumed_of_the_machine(requirements):
    assert assumed(BLOCK | {"requirements": requirements}).isdisjoint({"/requirements/machine", "/requirements/shock"})


def test_a_stated_contact_factor_that_disagrees_lowers_both_load_ratings():
    """Two blocks in close contact have fC = 0.81."""
    request = changed(conditions={"contact_factor": 0.9, "units_in_contact": 2}) | {"load_kn": 5}
    rows = checks_of(request)
    assert rows["cautious_safety"].value == approx(0.81 * 140 / 5)
    assert rows["cautious_life"].value == approx((0.81 * 84.5 / 1.5 / 5) ** (10 / 3) * 100 / 0.6)
    (taken,) = [one for one in evaluated(**request).assumptions if one.pointer == "/conditions/contact_factor"]
    assert (taken.decides, "fC = 0.9, and a pass must also hold at 0.81" in taken.message) == (False, True)


@pytest.mark.parametrize(
    ("speed_m_s", "cycles_per_min", "load_factor", "cautious"),
    [(1.5, 10, 1.2, 1.5), (None, 30, 1, 1.2), (1.5, 10, 1.5, None), (None, 10, 1, None)],
)
def test_a_stated_load_factor_is_also_tried_where_the_range_for_the_known_speed_begins(
    speed_m_s, cycles_per_min, load_factor, cautious
):
    request = changed(motion={"cycles_per_min": cycles_per_min})
    request |= {"conditions": {"load_factor": load_factor, "speed_m_s": speed_m_s}}
    rows = checks_of(request)
    assert ("/conditions/load_factor" in assumed(request), "cautious_life" in rows) == (bool(cautious),) * 2
    if cautious:
        assert rows["cautious_life"].value == approx(rows["life"].value * (load_factor / cautious) ** (10 / 3))


def test_a_load_factor_that_decides_gives_both_values():
    answer = evaluated(**changed(conditions={"load_factor": 1}) | {"load_kn": 19})
    assert "fW = 1, and a pass must also hold at 1.2" in message_of(answer, "inputs_disagree")


def test_a_caution_is_named_only_by_the_checks_that_it_lowers():
    """The vibration lowers only the life, impact only raises fs, and the contact ratio lowers both load ratings."""
    request = changed(CAGE, conditions={"vibration": None, "speed_m_s": None}, requirements={"shock": None})
    named = {name: set(row.pointers) & assumed(request) for name, row in checks_of(request).items()}
    contact, speed = "/conditions/contact_ratio", "/conditions/speed_m_s"
    assert named["cautious_life"] == {contact, "/conditions/vibration", speed}
    assert named["cautious_safety"] == {contact, "/requirements/shock"}
    assert named["life_formula"] == {contact}


@pytest.mark.parametrize(("share", "deciding"), [(0.999, set()), (1.001, {"/conditions/contact_ratio"})])
def test_the_life_formula_must_hold_at_the_cautious_load_rating(share, deciding):
    request = CAGE | {"load_kn": share * 0.8 * 109 * 2**0.75 / 2, "requirements": {"min_static_safety": 2}}
    answer = evaluated(**request | {"motion": None, "stroke_mm": 500})
    assert (answer.verdict, deciding_inputs(answer)) == ("marginal" if deciding else "pass", deciding)


@pytest.mark.parametrize(("share", "verdict"), [(0.999, "pass"), (1.001, "marginal")])
def test_a_stated_minimum_of_fs_holds_at_the_cautious_load_rating(share, verdict):
    request = changed(CAGE, requirements={"min_static_safety": 1.5}) | {"peak_load_kn": share * 0.8 * 774 / 1.5}
    assert evaluated(**request).verdict == verdict


def test_without_a_motion_no_life_in_hours_is_expected():
    rows = checks_of(BLOCK | {"motion": None, "requirements": {"machine": "machine_tool"}})
    assert {"expected_life", "cautious_life"}.isdisjoint(rows)


def test_a_life_in_kilometres_is_all_that_is_required_at_the_cautious_values():
    row = checks_of(CAGE | {"requirements": {"min_life_km": 0.5}})["cautious_life"]
    assert (row.limit, row.unit) == (0.5, "km")


def test_without_a_requirement_only_the_expected_life_is_tried():
    rows = checks_of(CAGE | {"requirements": None})
    assert rows["expected_life"].value == approx(rows["life"].value)
    assert rows["life_formula"].limit == approx(109 * 2**0.75 / 2)
