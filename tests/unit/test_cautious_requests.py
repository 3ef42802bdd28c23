"""The requests that a slide is tried with have the values of the manual's table, and differ in nothing else."""

import msgspec
import pytest
from pytest import approx

from rollerspec import SlideRequest
from rollerspec.domain.slides.assuming.trials import one_at_a_time, with_inertia
from rollerspec.domain.slides.duty.problem import problem_of
from rollerspec.domain.slides.solver.work import WorkMeter
from tests.support.domain import CATALOG
from tests.support.example_slides import CORNERS, CUT, GENERAL, RUNS, STILL, STRIP, TABLE, THREE, moving, phased
from tests.support.slides import MOTION

DECIDES = "assumption_decides"
CUTTING = CUT | {"fixed_to": "table"}
STANDS = {"name": "drills", "time_percent": 30, "forces": [CUTTING]}
SLOW = MOTION | {"cycles_per_min": 1}


def problem(slide):
    return problem_of(msgspec.convert(slide, SlideRequest), CATALOG, WorkMeter(10**6))


def values_in(value, pointer=""):
    if isinstance(value, dict | list | tuple):
        for name, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from values_in(inner, f"{pointer}/{name}")
    elif value is not None:
        yield pointer, value


def changes(slide, request):
    before, after = (dict(values_in(msgspec.to_builtins(one))) for one in (problem(slide).request, request))
    return {pointer: after.get(pointer) for pointer in before | after if before.get(pointer) != after.get(pointer)}


def described(slide, trial):
    """The inputs that it names, its notice and its check, and what each of its requests changes."""
    assert {one.decides for one in trial.assumptions} == {False}
    named = [one.pointer for one in trial.assumptions]
    return named, trial.notice, trial.kind.name, [approx(changes(slide, request)) for request in trial.requests]


def tried(slide):
    return [described(slide, trial) for trial in one_at_a_time(problem(slide))]


def said(slide):
    return " ".join(one.message for trial in one_at_a_time(problem(slide)) for one in trial.assumptions)


def box(width_mm, height_mm):
    sizes = {"/table/width_mm": width_mm, "/table/height_mm": height_mm, "/table/wall_mm": height_mm / 8}
    return {"/table/material": "cast_iron"} | sizes


def test_a_slide_that_states_everything_is_tried_once():
    assert (tried(TABLE), with_inertia(problem(TABLE))) == ([], None)


@pytest.mark.parametrize(("slide", "notice"), [(TABLE, DECIDES), (THREE, "load_share_unknown")])
def test_the_cautious_table_is_a_box_as_wide_as_the_span(slide, notice):
    """The blocks stand on 800 by 500 mm."""
    assert tried(slide | {"table": None}) == [(["/table"], notice, "assumptions", [box(500, 50)])]
    assert "500 mm wide and 50 mm high, with walls of 6.25 mm" in said(slide | {"table": None})


@pytest.mark.parametrize(("span_mm", "width_mm"), [(0, 400), (100, 400), (110, 110)])
def test_a_span_that_leaves_no_room_between_the_walls_gives_a_square_box(span_mm, width_mm):
    blocks = [{"code": "LR1547Z", "x_mm": x, "y_mm": y} for x in (0, 6400) for y in {0, span_mm}]
    assert tried(TABLE | {"bearings": blocks, "table": None})[0][3] == [box(width_mm, 400)]


def test_a_table_on_blocks_side_by_side_has_no_length_to_bend():
    assert tried(TABLE | {"bearings": CORNERS[:2], "table": None}) == []


@pytest.mark.parametrize(("left_out", "axes"), [("yz", "yz"), ("z", "z"), ("y", "")])
def test_the_drive_is_tried_a_quarter_of_the_span_off(left_out, axes):
    slide = TABLE | {f"drive_{axis}_mm": None for axis in left_out}
    pointers = [f"/drive_{axis}_mm" for axis in axes]
    assert tried(slide) == [([at], DECIDES, "assumptions", [{at: -125}, {at: 125}]) for at in pointers]
    assert all(f"at {axis} = 0, and a pass must also hold with it 125 mm off" in said(slide) for axis in axes)
    assert all(f"Specify drive_{axis}_mm" in said(slide) for axis in axes)


def test_in_a_machine_tool_the_forces_of_a_moving_table_are_tried_on_the_bed():
    cases = [RUNS | {"forces": [CUT | {"name": "mill"}]}, STANDS | {"forces": [CUT], "at_rest": True}]
    slide = TABLE | {"forces": [CUTTING, CUT], "load_cases": cases}
    pointers = ["/forces/1/fixed_to", "/load_cases/0/forces/0/fixed_to"]
    assert tried(slide) == [(pointers, DECIDES, "assumptions", [dict.fromkeys(pointers, "bed")])]
    assert ("for Force 2 fixed" in said(slide), "'mill' fixed" in said(slide)) == (True, True)
    assert tried(slide | GENERAL) == tried(phased(0, request=TABLE | {"forces": [CUT]})) == []


HEAD = {"mass_kg": 100, "z_mm": 200}


@pytest.mark.parametrize(
    ("slide", "acceleration"),
    [
        (moving(acceleration_m_s2=3), 3),
        (moving(acceleration_m_s2=0.5), 1),
        (TABLE | {"load_cases": [RUNS | {"motion": MOTION | {"acceleration_m_s2": 4}}]}, 4),
        (phased(-2), 2),
        (STILL | {"load_cases": [STANDS]}, 1),
    ],
)
def test_a_mass_that_another_axis_carries_is_tried_at_the_acceleration_of_the_slide(slide, acceleration):
    both_ways = HEAD | {"travel_y_mm": 90, "travel_z_mm": 50}
    masses = [HEAD, both_ways, both_ways | {"name": "ram", "acceleration_y_m_s2": 0}]
    slide = slide | {"masses": masses, "forces": [CUTTING | {"travel_y_mm": 90}]}
    pointers = ["/masses/1/acceleration_y_m_s2", "/masses/1/acceleration_z_m_s2", "/masses/2/acceleration_z_m_s2"]
    assert tried(slide) == [(pointers, DECIDES, "assumptions", [dict.fromkeys(pointers, acceleration)])]
    assert "of 'ram' along z, and" in said(slide)
    assert f"at {acceleration} m/s² (rollerspec's criterion). Specify its acceleration_y_m_s2," in said(slide)


def as_moving(number, motion):
    return {f"/load_cases/{number}/motion/{name}": value for name, value in motion.items()}


def test_a_standing_load_case_is_tried_with_the_motion_of_the_slide():
    slide = TABLE | {"load_cases": [RUNS | {"motion": SLOW}, STANDS, RUNS | {"name": "idles", "time_percent": 10}]}
    assert tried(slide) == [(["/load_cases/1/motion"], DECIDES, "assumptions", [as_moving(1, MOTION)])]
    assert "load case 'drills'" in said(slide)


def test_without_a_motion_of_the_slide_it_moves_as_the_busiest_load_case():
    cases = [STANDS, RUNS | {"time_percent": 10}, RUNS | {"name": "creeps", "motion": SLOW}]
    assert tried(STILL | {"load_cases": cases})[0][3] == [as_moving(0, SLOW)]


@pytest.mark.parametrize("change", [{"at_rest": True}, {"forces": None}, {"time_percent": 0}, {"motion": SLOW}])
def test_any_other_load_case_is_taken_as_stated(change):
    assert tried(TABLE | {"load_cases": [STANDS | change]}) == []


def test_where_nothing_moves_no_motion_is_tried():
    assert tried(STILL | {"load_cases": [STANDS]}) == []


def test_a_moving_load_case_without_a_share_is_tried_with_all_of_the_time():
    slide = TABLE | {"load_cases": [RUNS, {"name": "rapid", "motion": MOTION}, {"name": "crash", "forces": [CUTTING]}]}
    shares = {f"/load_cases/{number}/time_percent": share for number, share in enumerate((0, 100, 0))}
    assert tried(slide) == [(["/load_cases/1/time_percent"], "load_case_without_time", "inputs", [shares])]
    assert "load case 'rapid'" in said(slide)


def sharing(shares, slide=TABLE):
    return slide | {"load_cases": [RUNS | {"name": f"case {n}", "time_percent": one} for n, one in enumerate(shares)]}


@pytest.mark.parametrize(
    ("slide", "shares", "small", "grown"),
    [
        (TABLE, [0.2, 50, 0], [0], [20, 50, 0]),
        (TABLE, [0.4, 60, 30], [0], [40, 40, 20]),
        (TABLE, [0.9, 0.6, 30], [0, 1], [60, 40, 0]),
        (TABLE, [0.2, 1], [0], [20, 1]),
        (STILL, [1], [0], [100]),
        (STILL, [0.5, 1], [0], [50, 1]),
    ],
)
def test_a_share_that_may_be_a_fraction_is_tried_a_hundred_times_as_large(slide, shares, small, grown):
    (trial,) = one_at_a_time(problem(sharing(shares, slide)))
    pointers = [f"/load_cases/{number}/time_percent" for number in small]
    named, notice, check, (changed,) = described(sharing(shares, slide), trial)
    assert (named, notice, check) == (pointers, "unit_doubtful", "inputs")
    assert [case.time_percent for case in trial.requests[0].load_cases] == approx(grown)
    assert all(pointer.endswith("/time_percent") for pointer in changed.expected)
    assert f"'case 0' has {shares[0]} %" in trial.assumptions[0].message


def test_a_whole_percent_and_the_share_of_a_standing_case_are_not_doubted():
    assert tried(sharing([1])) == tried(TABLE | {"load_cases": [STANDS | {"time_percent": 0.5, "at_rest": True}]}) == []


def test_a_plain_way_is_tried_at_half_and_at_twice_its_compliance():
    slide = TABLE | {"slideways": [STRIP | {"compliance_um_per_mpa": 3}, STRIP | {"name": "gib", "y_mm": 100}]}
    at = "/slideways/1/compliance_um_per_mpa"
    assert tried(slide) == [([at], DECIDES, "assumptions", [{at: 5}, {at: 20}])]
    assert "'gib' deflecting 10 µm" in said(slide)


def test_every_motion_without_an_acceleration_reaches_its_speed_in_a_quarter_of_a_second():
    cases = [RUNS, RUNS | {"name": "rapid", "motion": MOTION | {"speed_m_s": 0.5, "acceleration_m_s2": None}}]
    slide = moving(acceleration_m_s2=None) | {"load_cases": cases}
    ramps = {"/load_cases/1/motion/acceleration_m_s2": 2, "/motion/acceleration_m_s2": 0.8}
    trial = with_inertia(problem(slide))
    assert described(slide, trial) == (list(ramps), "inertia_left_out", "inertia", [ramps])
    assert "of 2 m/s²" in trial.assumptions[0].message


def test_a_speed_among_the_conditions_goes_to_every_motion():
    no_speed = MOTION | {"speed_m_s": None}
    slide = moving(speed_m_s=None, acceleration_m_s2=None) | {"conditions": {"speed_m_s": 0.3, "vibration": "weak"}}
    slide |= {"load_cases": [RUNS | {"motion": no_speed}, STANDS]}
    speeds = {"/conditions/speed_m_s": None, "/motion/speed_m_s": 0.3, "/load_cases/0/motion/speed_m_s": 0.3}
    assert changes(slide, *with_inertia(problem(slide)).requests) == approx(speeds | {"/motion/acceleration_m_s2": 1.2})
