"""Load cases, workpieces, forces over part of the stroke, and capacity."""

import random

import msgspec
import pytest
from pytest import approx

from rollerspec import Unanswerable
from tests.support.checks import assert_verdict_is_the_worst_row, rows
from tests.support.domain import cases, codes_of, message_of
from tests.support.example_slides import (
    CORNERS,
    CUT,
    FAINT,
    GENERAL,
    HELD,
    RUNS,
    STILL,
    TABLE,
    lasting,
    weighing,
    well_formed,
)
from tests.support.slides import GRINDER, MILLING_COLUMN, MOTION, NEEDS, designed, random_arrangement, seeds

STAGE, CART = (case["request"] for case in cases("slides_load_cases"))


@pytest.mark.parametrize("case", cases("slides_load_cases"), ids=lambda case: case["name"])
def test_the_computed_cases(case):
    answer = well_formed(case["request"])
    for bearing in answer.bearings[:4]:
        known, life = case["bearings"][bearing.name], bearing.evaluation.life
        assert (bearing.mean_kn, bearing.max_kn) == approx((known["mean_kn"], known["max_kn"]), rel=1e-4)
        assert (life.km / life.hours, bearing.evaluation.load.mean_kn) == approx((case["km_per_hour"], bearing.mean_kn))


def in_cases(slide, *percents):
    own = {"motion": slide["motion"], "forces": slide.get("forces")}
    return slide | {"motion": None, "forces": None, "load_cases": [own | {"time_percent": one} for one in percents]}


def figures(answer):
    numbers = [x for b in answer.bearings for x in (b.mean_kn, b.max_kn, b.as_built and b.as_built.life_h)]
    return [x or 0 for x in (*numbers, *(x for check in answer.checks for x in (check.value, check.utilization)))]


@pytest.mark.parametrize("seed", seeds(4, 8))
def test_one_case_is_the_plain_slide_and_splitting_it_changes_nothing(seed):
    slide = random_arrangement(random.Random(seed))
    plain = designed(**slide)
    with_base = in_cases(slide, 45) | {"motion": slide["motion"], "forces": slide["forces"]}
    for other in (designed(**one) for one in (in_cases(slide, 100), in_cases(slide, 30, 70), with_base)):
        assert (other.verdict, other.order, codes_of(other)) == (plain.verdict, plain.order, codes_of(plain))
        assert figures(other) == approx(figures(plain), rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("seed", range(12))
def test_no_added_case_improves_a_check_of_static_safety(seed):
    chance = random.Random(seed)
    slide = in_cases(HELD, 60)
    added = {
        "time_percent": chance.choice([0, 40]),
        "motion": chance.choice([None, MOTION | {"stroke_mm": 900, "acceleration_m_s2": chance.uniform(0.2, 5)}]),
        "masses": [{"mass_kg": chance.uniform(1, 3000), "x_mm": chance.randint(-300, 300), "z_mm": 200}],
        "forces": [{"fz_kn": chance.uniform(-20, 20), "fy_kn": chance.uniform(-3, 3), "z_mm": 100}],
        "min_static_safety": chance.choice([None, 1, 20]),
    }
    before, after = designed(**slide), designed(**slide | {"load_cases": [*slide["load_cases"], added]})
    for name in "static_safety", "static_rating":
        assert rows(after)[name].utilization >= rows(before)[name].utilization * (1 - 1e-9)
    assert_verdict_is_the_worst_row(after)


def test_each_case_has_its_share_of_the_damage_and_its_least_safety():
    steady = {"stroke_mm": 500, "cycles_per_min": 1}
    light = {"name": "light", "time_percent": 10, "motion": steady | {"cycles_per_min": 8}}
    heavy = {"name": "heavy", "time_percent": 40, "motion": steady, "forces": [{"fz_kn": -10}]}
    answer = designed(
        **STILL | {"bearings": CORNERS},
        load_cases=[light, heavy, {"name": "crash", "forces": [{"fz_kn": -60, "x_mm": 0}]}],
    )
    damage = 2 * 2.5 ** (10 / 3), 5 ** (10 / 3), 0
    assert [case.damage_percent for case in answer.load_cases] == approx([100 * one / sum(damage) for one in damage])
    assert [case.static_safety for case in answer.load_cases] == approx([140 / 2.5, 140 / 5, 140 / 17.5])
    assert [phase.load_case for phase in answer.phases] == ["light"] * 2 + ["heavy"] * 2 + ["crash"]
    assert (rows(answer)["static_safety"].load_case, answer.load_cases[2].governing_bearing) == ("crash", "1")


CRASH = {"name": "odd", "forces": [{"fz_kn": -100}]}


@pytest.mark.parametrize(
    ("check", "case"),
    [
        ("static_safety", CRASH),
        ("life", {"time_percent": 50, "motion": MOTION, "forces": [{"fz_kn": -110}]}),
        (
            "short_stroke",
            {
                "time_percent": 50,
                "motion": MOTION | {"stroke_mm": 30, "cycles_per_min": 60},
                "forces": [{"fz_kn": -55}],
            },
        ),
        ("equilibrium", {"forces": [{"fz_kn": 11}]}),
        ("tipping", {"forces": [{"fz_kn": 6}]}),
        ("contact", {"forces": [{"fy_kn": 14, "z_mm": -30}]}),
        ("deflection", {"forces": [{"fz_kn": -65}]}),
        ("emergency_stop", {"motion": MOTION | {"emergency_stop_m_s2": 50}}),
        ("speed", {"motion": MOTION | {"stroke_mm": 3000, "speed_m_s": 1.5}}),
        ("stroke", {"motion": MOTION | {"stroke_mm": 5}}),
        ("motion", {"motion": MOTION | {"cycles_per_min": 50}}),
        ("inertia", {"motion": MOTION | {"acceleration_m_s2": None}, "masses": [{"mass_kg": 9000, "z_mm": 6000}]}),
        ("acceleration", {"motion": MOTION | {"acceleration_m_s2": 51}, "forces": [{"fz_kn": -9}]}),
    ],
)
def test_a_check_names_the_case_that_governs_it(check, case):
    slide = STILL | NEEDS | FAINT | {"points": [{}], "max_deflection_um": 10}
    answer = well_formed(slide | {"load_cases": [RUNS, case | {"name": "odd"}]})
    row = rows(answer)[check]
    assert (row.status != "pass", row.load_case) == (True, "odd")
    assert check in ("deflection", "contact") or any(pointer.startswith("/load_cases/1") for pointer in row.pointers)
    assert designed(**slide, load_cases=[RUNS]).verdict == "pass"


@pytest.mark.parametrize("check", ["height_tolerance", "reserve", "friction", "tilt"])
def test_a_check_that_is_met_names_its_worst_case_too(check):
    heavy = {"name": "odd", "forces": [{"fz_kn": -40, "x_mm": 100}]}
    assert rows(designed(**STILL | {"points": [{}]}, load_cases=[RUNS, heavy]))[check].load_case == "odd"


def test_a_rare_case_may_have_its_own_safety_factor():
    slide = STILL | NEEDS | FAINT
    verdicts = [
        designed(**slide, load_cases=[RUNS, CRASH | {"min_static_safety": one}]).verdict for one in (None, 4, 5.1)
    ]
    assert verdicts == ["marginal", "pass", "fail"]


def test_a_case_with_its_own_safety_factor_is_pointed_at():
    answer = designed(**STILL, load_cases=[RUNS, CRASH | {"min_static_safety": 9}])
    assert "/load_cases/1/min_static_safety" in rows(answer)["static_safety"].pointers
    first = designed(**lasting({"name": "own", "min_static_safety": 50, "forces": [CUT]}, RUNS))
    assert "/load_cases/0/min_static_safety" in rows(first)["static_safety"].pointers


def test_a_requirement_of_one_case_does_not_leave_the_others_unchecked():
    crushing = {"forces": [{"fz_kn": -500}]}
    answer = designed(**STILL | {"requirements": None}, load_cases=[RUNS | {"min_static_safety": 2}, crushing])
    assert (answer.verdict, "static_safety_marginal" in codes_of(answer)) == ("marginal", True)


def test_a_case_without_time_costs_no_life_and_says_so():
    fast = {"name": "test", "motion": MOTION | {"speed_m_s": 0.6}, "forces": [{"fz_kn": -30}]}
    plain, answer = designed(**STILL, load_cases=[RUNS]), designed(**STILL, load_cases=[RUNS, fast])
    assert answer.bearings[0].evaluation.life == plain.bearings[0].evaluation.life
    assert ("'test'" in message_of(answer, "load_case_without_time"), answer.verdict) == (True, "pass")


TABLES_MASS = {"mass_kg": 1000, "z_mm": 100}
# All the time, it would wear the blocks out.
HEAVY = {"motion": MOTION | {"cycles_per_min": 50, "speed_m_s": 1, "acceleration_m_s2": 9}, "forces": [{"fz_kn": -35}]}
# The notice, the field that it leads to, a slide that has it, and the same slide without the slip.
SLIPS = [
    (
        "load_case_without_time",
        "/load_cases/1/time_percent",
        lasting(RUNS, HEAVY),
        lasting(RUNS, HEAVY | {"time_percent": 0}),
    ),
    ("forces_without_travel", "/forces", lasting(RUNS, forces=[CUT]), lasting(RUNS, {"forces": [CUT]})),
    (
        "forces_without_travel",
        "/forces",
        lasting(RUNS | {"time_percent": 100}, forces=[CUT], motion=MOTION),
        lasting(RUNS | {"time_percent": 99}, forces=[CUT], motion=MOTION),
    ),
    (
        "unit_doubtful",
        "/load_cases/1/time_percent",
        lasting(RUNS | {"time_percent": 0.3}, HEAVY | {"time_percent": 0.7}),
        lasting(RUNS | {"time_percent": 30}, HEAVY | {"time_percent": 7}),
    ),
    (
        "unit_doubtful",
        "/load_cases/0/time_percent",
        lasting(HEAVY | {"time_percent": 0.6}, motion=MOTION),
        lasting(RUNS | {"time_percent": 0.6}, motion=MOTION),
    ),
    (
        "unit_doubtful",
        "/load_cases/0/forces/0/to_mm",
        lasting(RUNS | {"forces": [CUT | {"to_mm": 0.3}]}),
        lasting(RUNS | {"forces": [CUT | {"to_mm": 300}]}),
    ),
    (
        "unit_doubtful",
        "/masses/0/length_mm",
        lasting(RUNS, masses=[TABLES_MASS | {"length_mm": 1.2}]),
        lasting(RUNS, masses=[TABLES_MASS | {"length_mm": 1200}]),
    ),
    ("unit_doubtful", "/gravity_m_s2", lasting(RUNS, gravity_m_s2=9.69), lasting(RUNS, gravity_m_s2=9.7)),
    (
        "mass_left_out",
        "/masses",
        lasting(RUNS | {"masses": [TABLES_MASS]}, {"forces": [CUT]}, masses=None, bearings=HELD["bearings"]),
        lasting(RUNS, {"forces": [CUT]}, masses=[TABLES_MASS], bearings=HELD["bearings"]),
    ),
    (
        "mass_left_out",
        "/masses",
        lasting(RUNS, masses=[TABLES_MASS | {"removable": True}], bearings=HELD["bearings"]),
        lasting(RUNS, masses=[TABLES_MASS, TABLES_MASS | {"removable": True}], bearings=HELD["bearings"]),
    ),
]


@pytest.mark.parametrize(("notice", "pointer", "slipped", "meant"), SLIPS, ids=[slip[0] for slip in SLIPS])
def test_a_slip_that_leaves_part_of_the_duty_out_is_no_pass(notice, pointer, slipped, meant):
    answer = well_formed(slipped)
    row = rows(answer)[answer.governing_check]
    assert (answer.verdict, row.notice, pointer in row.pointers) == ("marginal", notice, True)
    assert ("Check the units" if notice == "unit_doubtful" else "Specify") in message_of(answer, notice)
    assert designed(**meant).verdict == "pass"


def test_a_slip_is_laid_to_its_load_case():
    forgotten = designed(**lasting(RUNS, HEAVY | {"name": "odd"}))
    assert rows(forgotten)["inputs"].pointers == ["/load_cases/1/time_percent"]
    assert "'odd'" in message_of(forgotten, "load_case_without_time")
    carrying = RUNS | {"masses": [TABLES_MASS]}
    weightless = designed(**lasting(carrying, {"name": "odd"}, masses=None, bearings=HELD["bearings"]))
    assert rows(weightless)["inputs"].load_case == "odd"
    assert "'odd: standstill'" in message_of(weightless, "mass_left_out")


@pytest.mark.parametrize(("percent", "is_doubted"), [(0.1, False), (1, True), (1.01, False)])
def test_shares_may_be_fractions_up_to_a_total_of_one(percent, is_doubted):
    answer = designed(**lasting(HEAVY | {"time_percent": percent}, {"name": "stands"}))
    assert ("unit_doubtful" in codes_of(answer)) == is_doubted


@pytest.mark.parametrize(
    ("slip", "notice", "pointer", "named"),
    [
        ({"slope_deg": 1.5708}, "unit_doubtful", "/slope_deg", "slope_deg"),
        ({"roll_deg": 3.1416}, "unit_doubtful", "/roll_deg", "roll_deg"),
        ({"gravity_m_s2": 1}, "unit_doubtful", "/gravity_m_s2", "in g"),
        ({"masses": [TABLES_MASS | {"mass_kg": 0.8}]}, "unit_doubtful", "/masses/0/mass_kg", "tonnes"),
        ({"masses": [TABLES_MASS | {"y_mm": 0.2, "z_mm": 1}]}, "unit_doubtful", "/masses/0/y_mm", "metres"),
        ({"masses": [TABLES_MASS | {"travel_z_mm": 0.1}]}, "unit_doubtful", "/masses/0/travel_z_mm", "metres"),
        ({"masses": [TABLES_MASS, {"mass_kg": 9}]}, "height_assumed", "/masses/1/z_mm", "Mass 2"),
        ({"masses": [{"name": "vice", "mass_kg": 900}]}, "height_assumed", "/masses/0/z_mm", "'vice'"),
        ({"masses": None, "forces": [CUT]}, "mass_left_out", "/masses", "no mass"),
    ],
)
def test_a_slip_in_the_loads_names_its_field(slip, notice, pointer, named):
    answer = designed(**HELD | GENERAL | slip)
    assert (rows(answer)["inputs"].pointers, named in message_of(answer, notice)) == ([pointer], True)


@pytest.mark.parametrize("place", [{"x_mm": 99, "y_mm": 0.5}, {"x_mm": 0.5, "y_mm": 99}])
def test_a_small_offset_beside_a_large_one_is_not_taken_for_metres(place):
    assert "unit_doubtful" not in codes_of(designed(**weighing(1000, z_mm=0, **place)))


def test_the_highest_speed_sets_the_load_factor_and_the_longest_stroke_the_cage():
    long = {"time_percent": 1, "motion": MOTION | {"stroke_mm": 1000, "cycles_per_min": 1}}
    fast = {"time_percent": 1, "motion": MOTION | {"speed_m_s": 0.5}}
    answer = designed(**GRINDER | {"motion": None, "forces": None}, load_cases=[long, fast])
    way_mm = GRINDER["bearings"][0]["length_mm"]
    assert (answer.order[0].code, answer.build.min_bed_length_mm) == (f"FT4030 -{way_mm + 500}L", way_mm + 1000)
    assert answer.bearings[0].evaluation.factors.load.value == 1.5


def test_a_workpiece_is_off_the_table_while_the_preload_is_set():
    table, work = {"mass_kg": 2000, "z_mm": 100}, {"mass_kg": 12_000, "z_mm": 100}
    empty, fixed, removable = (
        designed(**HELD | GENERAL | {"masses": [table, *more]}) for more in ([], [work], [work | {"removable": True}])
    )
    assert [answer.build.preload_set_with_kg for answer in (empty, fixed, removable)] == [2000, 14_000, 2000]
    assert removable.bearings[-1].max_kn == approx(empty.bearings[-1].max_kn)
    # The hold-downs have lifted, so the main blocks carry the weight alone, and always.
    assert removable.bearings[0].mean_kn == approx(35, rel=1e-3)
    assert sum("without the workpiece" in phase.name for phase in removable.phases) == 6


def test_a_slide_must_also_run_without_its_workpiece():
    ballast = {"mass_kg": 3000, "z_mm": 0, "removable": True}
    slide = TABLE | GENERAL | {"forces": [{"fz_kn": 12}]}
    for is_removable in True, False:
        masses = [*TABLE["masses"], ballast | {"removable": is_removable}]
        assert designed(**slide | {"masses": masses}).balanced != is_removable


def test_a_force_acts_over_its_part_of_the_stroke():
    press = {"fz_kn": -90, "from_mm": 397, "during": "forward"}
    answer = designed(**weighing(1000, z_mm=0), forces=[press, {"fz_kn": -10, "from_mm": 100, "to_mm": 200}])
    distances = [20, 80, 100, 180, 17, 3, 20, 180, 100, 80, 20]
    loads = [2.5, 2.5, 5, 2.5, 2.5, 25, 2.5, 2.5, 5, 2.5, 2.5]
    assert [x for step in answer.bearings[0].load_steps for x in (step.distance_mm, step.load_kn)] == approx(
        [x for pair in zip(distances, loads, strict=True) for x in pair]
    )
    assert answer.phases[5].name.endswith("397 mm to 400 mm")


@pytest.mark.parametrize(
    ("fields", "pointer"),
    [
        ({"load_cases": [RUNS, {"time_percent": 50.1}]}, "/load_cases/1/time_percent"),
        ({"load_cases": [RUNS, RUNS]}, "/load_cases/1/name"),
        ({"load_cases": [RUNS | {"forces": [{"fz_kn": -1, "to_mm": 401}]}]}, "/load_cases/0/forces/0/to_mm"),
        ({"load_cases": [{"forces": [{"fz_kn": -1, "to_mm": 4}]}]}, "/load_cases/0/forces/0/to_mm"),
        ({"load_cases": [{"forces": [{"fz_kn": -1, "fixed_to": "bed"}]}]}, "/load_cases/0/forces/0/fixed_to"),
        ({"load_cases": [{"masses": [{"mass_kg": 1, "during": "return"}]}]}, "/load_cases/0/masses/0/during"),
        ({"load_cases": [RUNS | {"time_percent": 0}], **NEEDS}, "/load_cases/0/time_percent"),
        ({"load_cases": [RUNS], "phases": [{"distance_mm": 5}]}, "/motion"),
        ({"load_cases": [RUNS], "conditions": {"speed_m_s": 1}}, "/conditions/speed_m_s"),
        ({"motion": MOTION, "forces": [{"fz_kn": -1, "from_mm": 400}]}, "/forces/0/from_mm"),
        ({"motion": MOTION, "forces": [{"fz_kn": -1, "from_mm": 9, "to_mm": 8}]}, "/forces/0/to_mm"),
        ({"phases": [{"distance_mm": 5, "forces": [{"fz_kn": -1, "from_mm": 1}]}]}, "/phases/0/forces/0/from_mm"),
        ({"motion": MOTION, "capacity_of": "work"}, "/capacity_of"),
        ({"motion": MOTION, "forces": [{"name": "cut"}], "capacity_of": "cut", "requirements": None}, "/requirements"),
    ],
)
def test_what_cannot_be_is_refused_with_its_field(fields, pointer):
    with pytest.raises(Unanswerable) as refusal:
        designed(**STILL | fields)
    assert refusal.value.pointer == pointer


def test_shares_that_add_up_to_a_hundred_with_rounding_are_taken():
    assert designed(**in_cases(TABLE, 33.3, 33.3, 33.4)).verdict == "pass"


def with_work(slide, mass_kg):
    work = {"name": "work", "mass_kg": mass_kg, "x_mm": 50, "z_mm": 200, "removable": True}
    return slide | {"masses": [*slide["masses"][:1], work], "capacity_of": "work"}


def assert_passes_at_its_capacity_and_no_further(answer, field="mass_kg"):
    ordered, capacity = msgspec.to_builtins(answer.as_ordered) | {"capacity_of": None}, answer.capacity

    def at(times):
        loads = ordered["masses" if field == "mass_kg" else "forces"]
        size = capacity.mass_kg if field == "mass_kg" else -capacity.force_kn
        resized = [one | {field: times * size} if one["name"] == capacity.name else one for one in loads]
        return designed(**ordered | {"masses" if field == "mass_kg" else "forces": resized})

    assert (at(1).verdict, at(1.01).verdict != "pass", at(1.03).verdict != "pass") == ("pass", True, True)
    assert rows(at(1.03))[capacity.check].status != "pass"


@pytest.mark.parametrize("seed", range(7))
def test_a_slide_passes_at_its_capacity_and_not_beyond(seed):
    slide = random_arrangement(random.Random(seed), oriented=False)
    answer = designed(**with_work(slide, slide["masses"][0]["mass_kg"] / 2))
    assert (answer.verdict, answer.capacity.factor >= 1) == ("pass", True)
    assert_passes_at_its_capacity_and_no_further(answer)


@pytest.mark.parametrize("mass_kg", [0.01, 50_000, 1e6])
def test_the_capacity_does_not_depend_on_the_stated_size(mass_kg):
    usual, answer = (designed(**with_work(TABLE | FAINT, kg)) for kg in (1000, mass_kg))
    assert answer.capacity.mass_kg == approx(usual.capacity.mass_kg, rel=0.01)
    assert answer.capacity.factor == approx(answer.capacity.mass_kg / mass_kg, rel=0.002)


def test_a_force_has_a_capacity_too_even_where_the_table_tips_under_it():
    slide = TABLE | GENERAL | {"capacity_of": "cut"}
    assert_passes_at_its_capacity_and_no_further(designed(**slide, forces=[{"name": "cut", "fz_kn": -5}]), "fz_kn")
    lifting = designed(**slide, forces=[{"name": "cut", "fz_kn": 40}])
    # The weight of 10 kN must bear 1.5 times the force, and the inertia's moment too.
    assert (lifting.balanced, lifting.capacity.check) == (False, "tipping")
    assert lifting.capacity.force_kn == approx((10 - 1.5 * 0.25) / 1.5, rel=0.01)


def test_where_nothing_passes_the_capacity_is_null_and_a_notice_says_why():
    cold = designed(**with_work(TABLE, 100) | {"conditions": {"temperature_c": -30}})
    assert (cold.capacity.factor, cold.capacity.check) == (None, "temperature")
    assert "Temperature" in message_of(cold, "capacity_not_found")
    too_heavy = designed(**with_work(MILLING_COLUMN, 1e6))
    assert (too_heavy.capacity.factor, "no parts" in message_of(too_heavy, "capacity_not_found")) == (None, True)


def test_the_limit_on_work_bounds_load_cases_and_a_capacity():
    moving = {"fz_kn": -1, "fy_kn": 0.1, "z_mm": 0, "reversing": True, "travel_y_mm": 90, "travel_z_mm": 70}
    sliced = [moving | {"fixed_to": "bed", "from_mm": 7 * n, "to_mm": 7 * n + 3} for n in range(50)]
    with pytest.raises(Unanswerable) as refusal:
        designed(**STILL, load_cases=[{"motion": MOTION, "forces": sliced}] * 12)
    assert refusal.value.code == "slide_too_large"
    varied = [{"motion": MOTION, "forces": [moving | {"fixed_to": "bed", "x_mm": n}]} for n in range(6)]
    with pytest.raises(Unanswerable) as refusal:
        designed(**with_work(HELD | GENERAL, 100), load_cases=varied)
    assert (refusal.value.code, refusal.value.pointer) == ("slide_too_large", "/capacity_of")


@pytest.mark.parametrize(("share", "verdict"), [(0.99, "pass"), (1.01, "fail")])
@pytest.mark.parametrize("rates", [(5,), (1, 9), (9, 1)])
def test_a_required_life_in_hours_counts_the_travel_of_all_cases_by_their_time(rates, share, verdict):
    runs = [{"time_percent": 20, "motion": MOTION | {"cycles_per_min": rate}} for rate in rates]
    slide = STILL | {"bearings": CORNERS, "conditions": {"load_factor": 1}, "load_cases": runs}
    slide = weighing(4000, slide, z_mm=0)
    km_an_hour = 0.2 * sum(rates) * 2 * 400 * 60 / 1e6
    required_h = share * 100 * (84.5 / 10) ** (10 / 3) / km_an_hour
    life = rows(designed(**slide | {"requirements": {"min_life_h": required_h}}))["life"]
    assert (life.status, life.limit, life.unit) == (verdict, approx(required_h), "h")


def test_the_life_in_hours_says_where_its_cycle_rate_comes_from():
    """Half the time at 5 reciprocations a minute is 2.5."""
    plain, halved = (
        next(step for step in designed(**slide, explain=True).bearings[0].evaluation.steps if step.symbol == "Lh")
        for slide in (HELD, in_cases(HELD, 50))
    )
    assert (plain.source, "travel of all load cases" in halved.source) == ("THK General Catalog", True)
    assert halved.substitution.endswith("(2 × 400 × 2.5 × 60)")
