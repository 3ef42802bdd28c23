"""The balance of a slide, against published figures and against statics that is worked out here, separately."""

import copy
import math
import random
from collections import Counter

import msgspec
import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

from rollerspec import SlideRequest
from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.choosing.shortlist import Shortlist
from rollerspec.domain.slides.duty.problem import problem_of
from rollerspec.domain.slides.solver.contacts import lobatto_points
from rollerspec.domain.slides.solver.work import WorkMeter
from tests.support.domain import CATALOG, cases, codes_of, evaluated, message_of
from tests.support.slides import NEEDS, designed, random_slide

PUSHES = {"up": (0, 0, 1), "down": (0, 0, -1), "left": (0, 1, 0), "right": (0, -1, 0)}
SLIDES = [random_slide(random.Random(seed)) for seed in range(400)]
MOTION = {"stroke_mm": 400, "cycles_per_min": 5}


def loads_of(answer):
    return np.array([[step.load_kn for step in bearing.load_steps] for bearing in answer.bearings])


@pytest.mark.parametrize("case", cases("slides"), ids=lambda case: case["name"])
def test_the_computed_cases(case):
    answer = designed(**case["request"])
    assert (answer.balanced, len(answer.bearings)) == (case["balanced"], len(case.get("bearings", ())))
    for bearing, loads in zip(answer.bearings, loads_of(answer), strict=True):
        known = case["bearings"][bearing.name]
        figures = [*known["loads_kn"], known["mean_kn"], known["max_kn"]]
        assert [*loads, bearing.mean_kn, bearing.max_kn] == approx(figures, rel=0.01, abs=0.005), bearing.name
    for name, known in case.get("points", {}).items():
        (point,) = (point for point in answer.points if point.name == name)
        assert [*point.y_um, *point.z_um] == approx(known["y_um"] + known["z_um"], rel=0.02, abs=0.02)


@pytest.mark.parametrize("case", cases("slides_printed"), ids=lambda case: case["name"])
def test_thks_printed_examples(case):
    answer = designed(**case["request"])
    loads = dict(zip((bearing.name for bearing in answer.bearings), loads_of(answer), strict=True))
    largest = np.abs([*case["up_minus_down_kn"].values()]).max()
    for one, other in ("up", "down"), ("left", "right"):
        for block, printed in case[f"{one}_minus_{other}_kn"].items():
            assert loads[f"{block} {one}"] - loads[f"{block} {other}"] == approx(printed, abs=0.03 * largest)


def wrench(force, at):
    return np.array([*force, *np.cross(at, force)], float)


def place_of(item):
    return np.array([item.get(f"{axis}_mm", 0) for axis in "xyz"], float)


def applied(slide, way, acceleration):
    """Force and moment on the table, with the drive's. `way` is None at rest."""
    slope, roll = np.radians([slide["slope_deg"], slide["roll_deg"]])
    g = -9.80665 * np.array([np.sin(slope), np.cos(slope) * np.sin(roll), np.cos(slope) * np.cos(roll)])
    total = sum(wrench(m["mass_kg"] * (g - [acceleration, 0, 0]) / 1000, place_of(m)) for m in slide["masses"])
    total += sum(wrench([f[f"f{a}_kn"] for a in "xyz"], place_of(f)) for f in slide["forces"] if f["during"] == way)
    return total + wrench([-total[0], 0, 0], [0, slide["drive_y_mm"], slide["drive_z_mm"]])


def states_of(slide, answer):
    return [applied(slide, None, 0)] + [
        applied(slide, p.name.split(",")[0], p.acceleration_m_s2) for p in answer.phases
    ]


def unit_wrenches(bearing, places):
    push = np.array(PUSHES[bearing["pushes"]])
    across = np.cross(push, [1, 0, 0])
    rows = [(push + across) / 2**0.5, (push - across) / 2**0.5] if "FTW" in bearing["code"] else [push]
    offsets = places if "length_mm" in bearing else [0]
    return [
        (wrench(row, place_of(bearing) + np.array([offset * bearing.get("length_mm", 0), 0, 0])), row @ push)
        for row in rows
        for offset in offsets
    ]


def preload_of(bearing):
    record = CATALOG.entries[bearing["code"]].record
    scale = (bearing["length_mm"] / record.length_mm) ** 0.75 if "length_mm" in bearing else 1
    return bearing.get("preload_percent", 0) / 100 * record.dynamic_rating_kn * scale


def can_balance(slide, load, at_rest):
    """A linear programme: are there forces ≥ 0, at rest no less than the preloads, that balance the load?"""
    units = [(n, *unit) for n, bearing in enumerate(slide["bearings"]) for unit in unit_wrenches(bearing, [-0.5, 0.5])]
    own = [[-share * (n == number) for n, _, share in units] for number in range(len(slide["bearings"]))]
    least = [-preload_of(bearing) * at_rest for bearing in slide["bearings"]]
    scale = np.array([1, 1, 1, 500, 500, 500])
    columns = np.array([unit / scale for _, unit, _ in units]).T
    return linprog(np.zeros(len(units)), own, least, columns, -load / scale).status == 0


def check_against_statics(slide):
    answer = designed(**slide)
    states = states_of(slide, answer)
    if "inertia_left_out" in codes_of(answer):
        # 4s/t² for a stroke of 400 mm in 6 s.
        states_at_least = [applied(slide, way, a) for way in ("forward", "return") for a in (1.6 / 36, -1.6 / 36)]
    else:
        states_at_least = []
    assert answer.balanced == all(
        can_balance(slide, load, number == 0) for number, load in enumerate(states + states_at_least)
    ), slide
    if answer.balanced:
        meter = WorkMeter(10**9)
        analyser = Analyser(problem_of(msgspec.convert(slide, SlideRequest), CATALOG, meter), meter)
        cycle, (solution,) = analyser.problem.cycle, analyser.loaded([Shortlist(analyser).lightest])
        forces = solution.mechanics.equilibrium.forces[[0, *cycle.shares.argmax(axis=1)]]
        units = np.array(
            [unit for bearing in slide["bearings"] for unit, _ in unit_wrenches(bearing, lobatto_points(33)[0])]
        )
        assert forces.min() >= 0
        left = (forces @ units + states) / [1, 1, 1, 500, 500, 500]
        assert np.abs(left).max() <= 1e-6 * max(forces.sum(axis=1).max(), 1), slide
        for stated, bearing in zip(slide["bearings"], answer.bearings, strict=True):
            assert bearing.rest_kn >= preload_of(stated) * (1 - 1e-6), slide
    return answer.balanced


@pytest.mark.parametrize("count", [100, pytest.param(len(SLIDES), marks=pytest.mark.slow)])
def test_random_slides_balance_exactly_when_statics_says_that_they_can(count):
    outcomes = Counter(map(check_against_statics, SLIDES[:count]))
    assert min(outcomes[True], outcomes[False]) > 100 * count / len(SLIDES)


@pytest.mark.slow
def test_the_stability_figures_are_where_statics_loses_the_balance():
    checked = 0
    for slide in SLIDES:
        if checked == 25:
            break
        answer = designed(**slide)
        if answer.balanced and 0.01 < answer.stability.margin_g < 10:
            checked += 1
            mass, margin = slide["masses"][0], answer.stability.margin_g
            throws = [sense * 9.80665e-3 * mass["mass_kg"] * axis for axis in np.eye(3) for sense in (1, -1)]
            knocks = [
                wrench(f, place_of(mass)) + wrench([-f[0], 0, 0], [0, slide["drive_y_mm"], slide["drive_z_mm"]])
                for f in throws
            ]
            holds = [
                all(
                    can_balance(slide, load + g * knock, False) for load in states_of(slide, answer) for knock in knocks
                )
                for g in (0.99 * margin, 1.01 * margin)
            ]
            assert holds == [True, False], slide
    assert checked == 25


def mirrored(slide):
    slide = copy.deepcopy(slide)
    for item in *slide["bearings"], *slide["masses"], *slide["forces"]:
        item |= {name: -item[name] for name in ("y_mm", "fy_kn") if name in item}
    for bearing in slide["bearings"]:
        bearing["pushes"] = {"left": "right", "right": "left"}.get(bearing["pushes"], bearing["pushes"])
    return slide | {"roll_deg": -slide["roll_deg"], "drive_y_mm": -slide["drive_y_mm"]}


def shifted(slide):
    slide = copy.deepcopy(slide)
    for item in *slide["bearings"], *slide["masses"], *slide["forces"]:
        item |= {"x_mm": item["x_mm"] + 7000.3, "y_mm": item["y_mm"] - 333.1, "z_mm": item["z_mm"] + 91}
    return slide | {"drive_y_mm": slide["drive_y_mm"] - 333.1, "drive_z_mm": slide["drive_z_mm"] + 91}


@pytest.mark.parametrize("change", [mirrored, shifted])
@pytest.mark.parametrize("slides", [SLIDES[:30], pytest.param(SLIDES[30:200], marks=pytest.mark.slow)])
def test_mirroring_or_shifting_a_slide_changes_no_load(change, slides):
    for slide in slides:
        before, after = loads_of(designed(**slide)), loads_of(designed(**change(slide)))
        assert after == approx(before, abs=1e-4 * before.max(initial=0)), slide


@pytest.mark.parametrize("seed", range(30))
def test_an_even_load_gets_the_answer_of_an_evaluation(seed):
    chance = random.Random(seed)
    code, length, load = (
        chance.choice(["FT4030", "FTW5050", "FT10080"]),
        chance.randint(200, 2000),
        chance.uniform(1, 200),
    )
    duty = {"motion": MOTION, "conditions": {"contact_ratio": 0.8, "vibration": "weak"}, **NEEDS}
    slide = designed(bearings=[{"code": code, "length_mm": length}], forces=[{"fz_kn": -load}], **duty)
    ours, plain = (
        slide.bearings[0].evaluation,
        evaluated(code=f"{code} -{length + 200}L", effective_length_mm=length, load_kn=load, **duty),
    )
    assert (ours.verdict, ours.ratings, codes_of(ours)) == (plain.verdict, plain.ratings, codes_of(plain))
    assert (ours.life.hours, ours.static_safety.factor) == approx((plain.life.hours, plain.static_safety.factor))
    assert not slide.bearings[0].mean_estimated


def on_four_blocks(*more, **fields):
    corners = [{"code": "LRA4095", "x_mm": x, "y_mm": y} for x in (-400, 400) for y in (-250, 250)]
    return designed(bearings=[*corners, *more], motion=MOTION, **fields)


@pytest.mark.parametrize("past_mm", [-1, -1e-4, 0, 1e-4, 1])
def test_a_load_on_the_edge_of_tipping(past_mm):
    load = {"forces": [{"fz_kn": -10, "x_mm": 400 + past_mm}]}
    on_a_cage = designed(bearings=[{"code": "FT5038", "length_mm": 800}], motion=MOTION, **load, **NEEDS)
    for answer in on_four_blocks(**load), on_a_cage:
        assert answer.balanced == (past_mm <= 0)
        said = "'forward, constant speed'. The table would tip forward"
    assert answer.balanced or said in message_of(answer, "no_balance")
    assert on_a_cage.verdict != "pass"
    if past_mm <= 0:
        assert loads_of(on_four_blocks(**load))[:, 0] == approx(
            [-past_mm / 160] * 2 + [5 + past_mm / 160] * 2, abs=1e-6
        )


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"forces": [{"fy_kn": -0.001}]}, "slide to the right"),
        ({"forces": [{"fz_kn": 20}]}, "lift off the bed"),
        ({"forces": [{"fz_kn": -90, "y_mm": 400}]}, "tip over to the left"),
        ({"forces": [{"fx_kn": 1, "y_mm": 100}]}, "swing its front to the right"),
        ({"roll_deg": 180}, "at rest. The table would lift"),
    ],
)
def test_without_a_balance_the_movement_is_named(fields, said):
    answer = on_four_blocks(masses=[{"mass_kg": 1000}], **fields)
    assert (answer.verdict, answer.balanced, answer.order) == ("fail", False, [])
    assert said in message_of(answer, "no_balance")


def test_a_direction_that_nothing_holds_or_loads_is_named():
    answer = on_four_blocks(masses=[{"mass_kg": 1000}], **NEEDS)
    assert (answer.verdict, "sideways (y), in yaw" in message_of(answer, "direction_unheld")) == ("marginal", True)


def test_a_preload_that_nothing_opposes_has_no_balance():
    answer = on_four_blocks({"code": "LRA4095", "pushes": "left", "preload_kn": 1}, masses=[{"mass_kg": 1000}])
    assert "as the preload is set. The table would slide to the left" in message_of(answer, "no_balance")


def test_a_preload_that_the_weight_exceeds_is_not_added():
    answer = on_four_blocks({"code": "LRA4095", "preload_kn": 1}, masses=[{"mass_kg": 1000}], gravity_m_s2=10)
    assert (loads_of(answer)[:, 0], "preload_exceeded_at_rest" in codes_of(answer)) == (approx([2] * 5), True)


def test_a_pad_is_a_spring_in_series_with_its_block():
    # LRA1547Z: 7 rollers of 17,600 / (700 × 4) mm. Its pad of 5.4 kN/mm is over a hundred times softer.
    rollers_um = 1000 * 7.68e-5 * (1000 / 7) ** 0.9 / (17600 / 2800) ** 0.8
    for has_pad, expected in (False, rollers_um), (True, rollers_um + 1000 / 5.4):
        bearing = {"code": "LRA1547Z", "spring_pad": has_pad}
        answer = designed(bearings=[bearing], forces=[{"fz_kn": -1}], motion=MOTION, points=[{}])
        assert answer.points[0].z_um == approx([-expected] * 2)
    assert 100 * rollers_um < 1000 / 5.4


def test_a_cage_with_one_end_lifted_follows_the_closed_form():
    # With q ∝ t^n over a length a, the load acts a/(n + 2) from the end, and q there is (n + 1) · F/a.
    n, touching = 10 / 9, 100 * (10 / 9 + 2)
    answer = designed(
        bearings=[{"code": "FT5038", "length_mm": 800}], forces=[{"fz_kn": -10, "x_mm": 300}], motion=MOTION
    )
    (cage,), peak = answer.bearings, 800 * (n + 1) * 10 / touching
    assert (cage.max_kn, cage.mean_kn) == approx((peak, peak * (touching / 800 / (4.5 * n + 1)) ** (1 / 4.5)), rel=2e-3)
    assert (cage.line_load.x_mm[-1], cage.line_load.kn_per_mm[-1]) == approx((400, cage.max_kn / 800))
    assert {"cage_end_lifts", "uneven_load_estimated"} <= codes_of(answer, "info")


def test_the_drive_force_is_inertia_gravity_and_friction():
    motion = {"stroke_mm": 400, "cycles_per_min": 5, "speed_m_s": 0.4, "acceleration_m_s2": 2}
    answer = designed(
        bearings=[{"code": "FTW5050", "length_mm": 800}],
        masses=[{"mass_kg": 1000}],
        slope_deg=30,
        gravity_m_s2=10,
        motion=motion,
    )
    friction = 0.0025 * math.sqrt(2) * 10 * math.cos(math.radians(30))
    assert [phase.distance_mm for phase in answer.phases] == approx([40, 320, 40] * 2)
    assert [phase.drive_force_kn for phase in answer.phases] == approx(
        [kn + friction for kn in (7, 5, 3)] + [kn - friction for kn in (3, 5, 7)]
    )
