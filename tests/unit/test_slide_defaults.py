"""No pass of a slide rests on a default that flatters it, and no harmless default stops one."""

import copy
import random
from functools import reduce

import msgspec
import pytest
from pytest import approx

from tests.support.answers import deciding_inputs
from tests.support.checks import rows
from tests.support.domain import cases, message_of
from tests.support.example_slides import (
    FAINT,
    GENERAL,
    RUNS,
    SECTION,
    STRIP,
    TABLE,
    between_rails,
    moving,
    pushed,
    weighing,
)
from tests.support.slides import PLANER, STATED, designed, random_arrangement, seeds

MACHINES = cases("ordinary_machines")
ASSUMED = {case["name"]: case["request"] for case in cases("assumed")}


def at(request, pointer):
    """The object that holds a pointer's field, and that field's name."""
    *steps, name = pointer.split("/")[1:]
    return reduce(
        lambda one, step: one[int(step)] if step.isdigit() else one.setdefault(step, {}), steps, request
    ), name


@pytest.mark.parametrize("number", seeds(3, len(MACHINES)))
def test_a_sound_machine_passes_at_the_latest_with_the_inputs_that_it_is_asked_for(number):
    first, stated = copy.deepcopy((MACHINES[number]["first"], MACHINES[number]["stated"]))
    assert designed(**stated).verdict == "pass"
    if (answer := designed(**first)).verdict != "pass":
        for pointer in deciding_inputs(answer):
            (own, name), (known, _) = at(first, pointer), at(stated, pointer)
            own[name] = known.get(name)
        assert designed(**first).verdict == "pass"


@pytest.mark.parametrize(
    ("name", "pointer"),
    [
        ("a slide on cages with no contact ratio", "/conditions/contact_ratio"),
        ("a blow on a slide, and shock is not stated", "/requirements/shock"),
        ("a long table on cages, with no section", "/table"),
        ("a long table on four blocks, with no section", "/table"),
        ("a vertical axis with no drive line", "/drive_z_mm"),
        ("a cutting case with hours but no motion", "/load_cases/0/motion"),
        ("a cutting force with no fixed_to", "/forces/0/fixed_to"),
    ],
)
def test_the_input_that_decides_is_named(name, pointer):
    assert pointer in deciding_inputs(designed(**ASSUMED[name]))


def assumed_by(slide):
    return {one.pointer: one.message for one in designed(**slide).assumptions}


RAILS = between_rails(600) | {"table": SECTION}
TWO_V = PLANER | {"arrangement": {"kind": "two_v", "span_mm": 900, "length_mm": 4200}, "table": {"rigid": True}}
WITH_A_STRIP = TABLE | {"slideways": [STRIP | {"name": "gib"}]}


@pytest.mark.parametrize(
    ("slide", "pointer", "value", "said"),
    [
        (RAILS, "/arrangement/ledge_width_mm", 50, "80 mm wide"),
        (RAILS, "/temperature_difference_k", 1, "1 K"),
        (TWO_V, "/temperature_difference_k", 1, "1 K"),
        (RAILS, "/masses/0/length_mm", 500, "Mass 1 acts at a point"),
        (RAILS, "/motion/emergency_stop_m_s2", 1, "1 m/s²"),
        (TABLE | {"gravity_m_s2": None}, "/gravity_m_s2", 10, "Standard gravity"),
        (weighing(1000, z_mm=None), "/masses/0/z_mm", 100, "for Mass 1,"),
        (WITH_A_STRIP, "/slideways/0/max_pressure_mpa", 3, "'gib' is taken as 3 MPa"),
        (WITH_A_STRIP, "/slideways/0/compliance_um_per_mpa", 10, "'gib' deflecting 10 µm"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_default_is_listed_with_its_value_until_the_input_is_stated(slide, pointer, value, said):
    stated = copy.deepcopy(slide)
    own, name = at(stated, pointer)
    own[name] = value
    assert (said in assumed_by(slide)[pointer], pointer in assumed_by(stated)) == (True, False)


def test_a_default_that_has_no_effect_is_not_listed():
    assumed = assumed_by(PLANER | {"table": {"rigid": True}})
    assert {"/temperature_difference_k", "/forces/0/length_mm", "/arrangement/ledge_width_mm"}.isdisjoint(assumed)


@pytest.mark.parametrize(("z_mm", "verdict"), [(300, "pass"), (1000, "marginal")])
def test_a_carried_mass_whose_inertia_would_tip_the_table_decides(z_mm, verdict):
    """It stands 205 mm inside the blocks. At 3 m/s², it tips the table from a height of 205 · 9.81 / 3 = 670 mm."""
    carried = {"mass_kg": 1000, "z_mm": z_mm, "travel_y_mm": 90}
    blocks = [block | {"x_mm": 3 * block["x_mm"]} for block in TABLE["bearings"]]
    slide = moving(acceleration_m_s2=3) | GENERAL | {"bearings": blocks}
    answer = designed(**slide | {"masses": [carried]})
    assert (answer.verdict, bool(deciding_inputs(answer))) == (verdict, verdict != "pass")
    assert deciding_inputs(answer) <= {"/masses/0/acceleration_y_m_s2"}
    assert designed(**slide | {"masses": [carried | {"acceleration_y_m_s2": 0}]}).verdict == "pass"


def test_a_drive_that_would_tip_the_table_at_its_cautious_place_decides():
    """At a quarter of the span, 135 mm, its moment is 5.4 kN·m. The weight resists 4."""
    answer = designed(**pushed(fx_kn=40) | {"drive_z_mm": None, "load_cases": [RUNS | {"time_percent": 1}]})
    assert (answer.verdict, deciding_inputs(answer)) == ("marginal", {"/drive_z_mm"})
    assert ("equilibrium" in message_of(answer, "assumption_decides"), rows(answer)["assumptions"].load_case) == (
        True,
        None,
    )


@pytest.mark.parametrize(("fx_kn", "named"), [(0, set()), (25, {"/drive_z_mm"})])
def test_beside_another_warning_an_input_is_named_only_if_it_makes_that_worse(fx_kn, named):
    slide = pushed(weighing(8200), fx_kn=fx_kn) | FAINT | {"drive_z_mm": None}
    answer = designed(**moving(slide, acceleration_m_s2=0.1))
    assert (rows(answer)["static_safety"].status, answer.verdict) == ("marginal", "marginal")
    assert deciding_inputs(answer) == named


def test_a_load_case_may_be_confirmed_to_stand_still():
    slide = copy.deepcopy(ASSUMED["a cutting case with hours but no motion"])
    slide["load_cases"][0]["at_rest"] = True
    assert "/load_cases/0/motion" not in {one.pointer for one in designed(**slide).assumptions}


def test_a_missing_acceleration_that_decides_nothing_stops_no_pass():
    answer = designed(**moving(acceleration_m_s2=None, speed_m_s=None, cycles_per_min=0.1))
    assert answer.verdict == "pass"
    assert "/motion/acceleration_m_s2" in {one.pointer for one in answer.assumptions}


@pytest.mark.parametrize(("machine", "error_um"), [("machine_tool", 5), ("general_industrial", 20)])
def test_the_default_surfaces_follow_the_type_of_machine(machine, error_um):
    slide = weighing(3000) | {"height_error_um": None, "requirements": {"machine": machine}}
    assert designed(**slide).build.height_error_um == error_um


def test_where_only_finer_surfaces_pass_the_assumption_gives_their_allowance():
    answer = designed(**TABLE | {"height_error_um": None})
    (message,) = [one.message for one in answer.assumptions if one.decides]
    assert (answer.verdict, f"within {answer.build.height_allowance_um:g} µm" in message) == ("marginal", True)
    assert designed(**TABLE | {"height_error_um": answer.build.height_allowance_um}).verdict == "pass"


@pytest.mark.parametrize(("stated", "needed"), [(None, 0.8), (0.9, 0.9)])
def test_the_build_states_the_contact_ratio_of_the_pass(stated, needed):
    slide = PLANER | {"table": {"rigid": True}, "conditions": {"vibration": "weak", "contact_ratio": stated}}
    answer = designed(**slide)
    assert (answer.verdict, answer.build.min_contact_ratio) == ("pass", needed)


def test_as_ordered_leaves_out_what_the_request_left_out():
    ordered = designed(**MACHINES[0]["first"]).as_ordered
    assert (ordered.table, ordered.drive_z_mm, ordered.conditions.contact_ratio) == (None, None, None)


@pytest.mark.parametrize(
    ("limit", "status", "notice"),
    [(None, "marginal", "pressure_high"), (3, "fail", "pressure_exceeded"), (5, "pass", None)],
)
def test_the_pressure_of_a_plain_way_is_checked(limit, status, notice):
    """The strips of 800 by 50 mm carry 160 kN each."""
    strips = [STRIP | {"y_mm": y, "max_pressure_mpa": limit} for y in (-300, 300)]
    guides = [bearing for bearing in TABLE["bearings"] if "pushes" in bearing]
    slide = weighing(32_000, TABLE | {"bearings": guides, "slideways": strips}, z_mm=0)
    row = next(row for row in designed(**slide).checks if row.name == "pressure")
    assert (row.value, row.status, row.notice) == (approx(4), status, notice)


def test_a_capacity_holds_on_the_surfaces_that_the_same_answer_allows():
    slide = TABLE | {"masses": [{"name": "work", "mass_kg": 1000, "z_mm": 100}], "capacity_of": "work"}
    answer = designed(**slide)
    loaded = weighing(answer.capacity.mass_kg) | {"height_error_um": answer.build.height_allowance_um}
    assert designed(**loaded).verdict == "pass"


def with_each_cautious_value(slide):
    """As the manual's table has them. The rows that are tried one at a time are otherwise at their defaults."""
    arrangement, motion = slide["arrangement"], slide["motion"]
    span, height = arrangement["span_mm"], arrangement.get("length_mm", arrangement.get("pitch_mm")) / 16
    forces = slide.get("forces") or []
    plain = slide | {"table": {"rigid": True}, "drive_y_mm": 0, "drive_z_mm": 0}
    plain["forces"] = [force | {"fixed_to": "table"} for force in forces]
    yield plain | {"motion": motion | {"acceleration_m_s2": motion["speed_m_s"] / 0.25}}
    yield plain | {"motion": motion | {"emergency_stop_m_s2": motion["speed_m_s"] / 0.25}}
    yield plain | {"table": {"material": "cast_iron", "width_mm": span, "height_mm": height, "wall_mm": height / 8}}
    yield from (plain | {f"drive_{axis}_mm": side * span / 4} for axis in "yz" for side in (-1, 1))
    if "length_mm" in arrangement:
        yield plain | {"conditions": slide["conditions"] | {"contact_ratio": 0.8}}
    if slide["requirements"]["machine"] == "machine_tool":
        yield plain | {"forces": [force | {"fixed_to": "bed"} for force in forces]}


def without_nulls(value):
    if isinstance(value, dict):
        return {name: without_nulls(one) for name, one in value.items() if one is not None}
    return [without_nulls(one) for one in value] if isinstance(value, list | tuple) else value


@pytest.mark.parametrize("seed", seeds(3, 16))
def test_a_passing_slide_holds_at_each_cautious_value(seed):
    chance = random.Random(seed)

    def sparse_slide():
        slide = random_arrangement(chance, oriented=False)
        slide |= {"motion": slide["motion"] | {"acceleration_m_s2": None}} | dict.fromkeys(STATED)
        return slide | {"forces": [force | {"fixed_to": None} for force in slide["forces"]]}

    answers = (designed(**sparse_slide()) for _ in range(20))
    passing = next(answer for answer in answers if answer.verdict == "pass")
    for cautious in with_each_cautious_value(without_nulls(msgspec.to_builtins(passing.as_ordered))):
        assert designed(**cautious).verdict == "pass", cautious
