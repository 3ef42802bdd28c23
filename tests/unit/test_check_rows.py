"""The figures and the inputs that each row of a verdict shows. These are quick, since `make mutants` runs them too."""

import pytest
from pytest import approx

from rollerspec.domain.rating.results import StaticSafety
from tests.support.checks import rows
from tests.support.domain import codes_of, evaluated, message_of
from tests.support.example_slides import (
    CAGES,
    CORNERS,
    CUSTOM,
    CUSTOM_CAGE,
    CUT,
    FAINT,
    FAST,
    GENERAL,
    HELD,
    RUNS,
    SAGGING,
    SIDES,
    STRIP,
    TABLE,
    between_rails,
    in_a_row,
    lasting,
    mains,
    moving,
    on_one_cage,
    phased,
    pushed,
    rocking,
    sides,
    weighing,
    well_formed,
    wide_guide,
    with_more_guides,
    yielding,
)
from tests.support.slides import GRINDER, MOTION, NEEDS, changed, designed

RATE_FIELDS = ("cycles_per_min", "speed_m_s", "acceleration_m_s2")
LOAD_FIELDS = ("/masses", "/forces")
V_AND_FLAT = {"bearings": None, "arrangement": {"kind": "v_flat", "span_mm": 450, "length_mm": 1200}}
LEVEL_SIDES = [guide | {"z_mm": 0} for guide in SIDES]


@pytest.mark.parametrize(
    ("duty", "pointers"),
    [
        ({"code": "LR4095", "load_kn": 10}, {"/code", "/load_kn"}),
        ({"code": "LR4095", "load_steps": [{"load_kn": 10, "distance_mm": 1}]}, {"/code", "/load_steps"}),
        (
            {"custom_part": CUSTOM | {"unit_length_mm": 250}, "effective_length_mm": 500, "load_kn": 10},
            {"/custom_part", "/load_kn"},
        ),
    ],
)
def test_an_evaluation_points_at_the_fields_that_were_given(duty, pointers):
    answer = evaluated(**duty, requirements={"min_life_km": 1}, explain=True)
    either_or = {"/code", "/custom_part", "/load_kn", "/load_steps"}
    assert set(rows(answer)["life"].pointers) & either_or == pointers
    assert "/requirements/min_life_km" in rows(answer)["life"].pointers


def test_an_evaluation_shows_its_conditions_and_a_life_that_nobody_required():
    answer = evaluated(code="LR4095", load_kn=8.45, conditions={"load_factor": 1, "speed_m_s": 0.5}, explain=True)
    life = rows(answer)["life"]
    assert (life.status, life.value, life.limit) == ("not_checked", approx(100 * 10 ** (10 / 3)), None)
    assert (rows(answer)["speed"].value, rows(answer)["speed"].unit) == (0.5, "m/s")


def test_the_life_at_the_cautious_load_factor_has_a_figure_of_its_own():
    motion, conditions = {"stroke_mm": 500, "cycles_per_min": 10}, {"speed_m_s": 0.2}
    needs = {"machine": "machine_tool", "shock": True, "min_life_h": 1000.5}
    found = rows(
        evaluated(code="LR4095", load_kn=10, motion=motion, conditions=conditions, requirements=needs, explain=True)
    )
    for check, fw in ("life", 1.2), ("cautious_life", 2):
        life_h = 100 * (84.5 / fw / 10) ** (10 / 3) / 0.6
        assert (found[check].value, found[check].limit) == approx((life_h, 1000.5))
        assert found[check].utilization == approx((1000.5 / life_h) ** 0.3)


@pytest.mark.parametrize(
    ("duty", "check", "utilization"),
    [
        ({"load_kn": 280}, "static_rating", 2),
        ({"load_kn": 10}, "life_formula", 10 / 42.25),
        ({"load_kn": 10, "motion": {"stroke_mm": 300, "cycles_per_min": 10}}, "speed", 0.1),
        ({"load_kn": 0.5, "requirements": {"min_life_km": 1e9}}, "life", 0.5 / (84.5 / 1e7**0.3)),
    ],
)
def test_the_utilization_is_the_share_of_what_is_permissible(duty, check, utilization):
    answer = evaluated(code="LR4095", **duty, conditions={"load_factor": 1}, explain=True)
    assert rows(answer)[check].utilization == approx(utilization)


def test_an_evaluation_names_its_part_and_the_reference_range_of_its_safety_factor():
    needs = {"machine": "machine_tool", "shock": True}
    block = evaluated(code="LR4095", load_kn=10, requirements=needs, reference="X axis")
    assert (block.reference, block.model, block.steps) == ("X axis", "LR4095", None)
    assert block.static_safety == StaticSafety(14, 14, 2.5, 7)
    assert evaluated(code="FT5038", load_kn=10).static_safety.printed_formula_factor is None


def narrow(role, **dimensions):
    request = between_rails(1000)
    roles = [one | {"code": "LR4095 P3"} if one["role"] == role else one for one in request["arrangement"]["roles"]]
    return request | {"arrangement": request["arrangement"] | dimensions | {"roles": roles}}


@pytest.mark.parametrize(
    ("slide", "notice", "pointer"),
    [
        (in_a_row(90), "bearings_overlap", "/bearings/0/x_mm"),
        (between_rails(180), "bearings_overlap", "/arrangement/span_mm"),
        (mains(raceway_width_mm=39), "raceway_too_narrow", "/bearings/0/raceway_width_mm"),
        (narrow("side", rail_height_mm=39), "raceway_too_narrow", "/arrangement/rail_height_mm"),
        (moving(cycles_per_min=14), "rate_unreachable", "/motion/cycles_per_min"),
        (pushed(fy_kn=12, request=HELD), "preload_lost", "/bearings/8/preload_percent"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_check_that_is_not_met_points_at_its_cause(slide, notice, pointer):
    (row,) = [row for row in designed(**slide).checks if row.notice == notice]
    assert pointer in row.pointers


@pytest.mark.parametrize(("bed_mm", "status"), [(1499, "fail"), (3000, "pass")])
def test_the_bed_is_set_against_the_table_and_its_stroke(bed_mm, status):
    row = rows(designed(**changed(GRINDER, bed_length_mm=bed_mm)))["bed_length"]
    assert (row.status, row.value, row.limit, row.unit) == (status, bed_mm, 1500, "mm")


def test_the_deflection_is_set_against_half_of_its_limit():
    nominal, with_tolerances = (rows(well_formed(yielding(limit_um)))["deflection"] for limit_um in (7.1, 9))
    assert (nominal.value, nominal.limit, nominal.unit) == (approx(4.69 - 1.10, abs=0.02), 3.55, "µm")
    assert (with_tolerances.limit, with_tolerances.unit) == (4.5, "µm")
    unlimited = rows(designed(**yielding(None)))["deflection"]
    assert (unlimited.value, unlimited.limit, unlimited.unit) == (nominal.value, None, "µm")


def test_rocking_is_checked_for_a_machine_tool_alone():
    assert rows(designed(**TABLE))["rocking"].status == "pass"
    assert "rocking" not in rows(designed(**TABLE | GENERAL))
    answer = designed(**rocking("H5", 2) | {"table": None})
    assert rows(answer)["rocking"].bearing == "1"
    assert "Specify its section" in message_of(answer, "table_may_rock")
    assert "Specify its section" not in message_of(
        designed(**rocking("H5", 2) | {"table": {"rigid": True}}), "table_may_rock"
    )


def test_a_machine_tool_may_not_lift_off_the_plain_ways_that_it_rests_on():
    hold_downs = [block | {"pushes": "down", "z_mm": -60, "preload_percent": 0} for block in CORNERS]
    ways = [STRIP | {"y_mm": y} for y in (250, -250)]
    lifted = pushed(fz_kn=3, request=weighing(100, TABLE | {"bearings": hold_downs + SIDES, "slideways": ways}))
    assert "plain way" in message_of(designed(**lifted), "preload_lost")
    assert "preload_lost" not in codes_of(designed(**lifted | GENERAL))


@pytest.mark.parametrize(("raceway_mm", "interferes"), [(61, True), (59, False)])
@pytest.mark.parametrize("y_mm", [190, 200])
def test_a_side_guide_meets_the_other_rail_only_at_its_own_height(y_mm, raceway_mm, interferes):
    # The guides are 30 mm below the top of the rails. The flank of one rail is at y = 200 mm.
    slide = sides(mains(raceway_width_mm=100), ["left"], y_mm=y_mm, z_mm=-30, raceway_width_mm=raceway_mm)
    assert ("bearings_overlap" in codes_of(designed(**slide))) == interferes


@pytest.mark.parametrize(
    ("duty", "check", "figures"),
    [
        ({"conditions": {"temperature_c": 30}}, "temperature", (30, 80, "°C", "catalog")),
        ({"motion": {"stroke_mm": 300, "cycles_per_min": 10}}, "speed", (0.1, 1, "m/s", "estimated")),
        ({"code": "LR2565Z", "conditions": {"speed_m_s": 1.5}}, "speed", (1.5, 1, "m/s", "catalog")),
        ({"motion": {"stroke_mm": 300, "cycles_per_min": 10}}, "stroke", (300, 15, "mm", "estimated")),
        ({"code": "FT5038", "stroke_mm": 300}, "stroke", (300, 22, "mm", "estimated")),
        ({"code": "FT5038"}, "load_length", (None, None, None, "catalog")),
        ({}, "part_fit", (None, None, None, "catalog")),
        ({"code": None, "custom_part": CUSTOM_CAGE}, "custom_ratings", (None, None, None, "estimated")),
        ({}, "life_formula", (10, 84.5 / 2, "kN", "estimated")),
        ({}, "static_rating", (14, 1, "", "catalog")),
        ({"conditions": {"hardness_hrc": 50}}, "static_rating", (14 * 0.53, 1, "", "estimated")),
        ({"conditions": {"units_in_contact": 6}}, "static_rating", (14 * 0.6, 1, "", "estimated")),
    ],
)
def test_an_evaluation_sets_each_figure_against_its_limit(duty, check, figures):
    row = rows(evaluated(**{"code": "LR4095", "load_kn": 10} | duty, explain=True))[check]
    assert (row.value, row.limit, row.unit, row.basis) == approx(figures)


def test_an_evaluation_has_no_row_for_what_was_not_stated():
    answer = evaluated(code="LR4095", load_kn=10, explain=True)
    assert set(rows(answer)) == {"static_rating", "static_safety", "life", "life_formula", "part_fit"}


def test_an_ordinary_table_shows_every_check_that_applies_to_it():
    assert set(rows(designed(**TABLE | FAINT))) == {
        "static_rating", "static_safety", "life", "life_formula", "emergency_stop", "height_tolerance", "reserve",
        "friction", "rocking", "equilibrium", "tilt", "contact", "matching", "load_sharing", "space", "tipping",
        "motion", "inertia", "acceleration", "inputs", "guidance", "clearance", "speed", "stroke", "part_fit",
    }  # fmt: skip


def slack_box_way():
    slide = between_rails(1000)
    return slide | {"arrangement": slide["arrangement"] | {"preload_percent": 0.1}}


@pytest.mark.parametrize(
    ("slide", "check", "pointers"),
    [
        (moving(cycles_per_min=14), "motion", [f"/motion/{name}" for name in RATE_FIELDS]),
        (phased(51, request=FAST), "acceleration", ["/phases"]),
        (moving(FAST, acceleration_m_s2=51), "acceleration", ["/motion/acceleration_m_s2"]),
        (phased(1) | GENERAL | {"motion": None}, "emergency_stop", ["/motion"]),
        (SAGGING, "assumptions", ["/table"]),
        (weighing(1000, y_mm=245), "tipping", ["/bearings", "/masses"]),
        (phased(1, request=pushed(fz_kn=6)), "tipping", ["/bearings", "/masses", "/forces", "/phases"]),
        (pushed(fy_kn=9, request=slack_box_way()), "contact", ["/arrangement/preload_percent", *LOAD_FIELDS]),
        (lasting(RUNS, forces=[CUT]), "inputs", ["/forces"]),
        (
            weighing(1000, GRINDER | NEEDS | V_AND_FLAT | {"forces": None}, x_mm=5000),
            "equilibrium",
            ["/arrangement", "/masses"],
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_check_points_at_its_own_inputs_and_no_others(slide, check, pointers):
    row = rows(designed(**slide))[check]
    assert (row.status != "pass", row.pointers) == (True, pointers)


def test_a_part_that_is_left_to_be_chosen_is_changed_in_the_roles():
    assert "/arrangement/roles" in rows(designed(**GRINDER | NEEDS | V_AND_FLAT))["life"].pointers


def test_a_scenario_names_its_bearing_and_its_cause():
    row = rows(designed(**wide_guide(1200) | FAINT | {"temperature_difference_k": 3}))["heat"]
    assert (row.status, row.bearing, row.scenario) == ("marginal", "5", "Thermal expansion")
    assert row.pointers == ["/temperature_difference_k", *(f"/bearings/{index}/code" for index in range(4, 8))]
    assert "/conditions/vibration" in rows(designed(**wide_guide(1200)))["heat"].pointers


def test_the_deflection_with_height_tolerances_has_its_figure():
    row = rows(designed(**yielding(8.1)))["height_tolerance"]
    assert (row.value > row.limit, row.limit, row.unit) == (True, 4.05, "µm")


def test_the_stability_row_shows_the_lower_of_its_two_margins():
    # The weight is 5 mm from the edge of the blocks, and 100 mm above them.
    sideways = rows(designed(**weighing(1000, TABLE | {"bearings": CORNERS + LEVEL_SIDES}, y_mm=245)))["tipping"]
    assert (sideways.value, sideways.limit, sideways.unit) == (approx(0.05, rel=0.03), 0.1, "g")
    lifted = rows(designed(**pushed(weighing(1000, z_mm=0), fz_kn=8)))["tipping"]
    assert (lifted.value, lifted.limit, lifted.unit) == (approx(10 / 8, rel=0.01), 2, "")
    assert None not in (sideways.scenario, lifted.scenario)


def test_the_life_of_an_unevenly_loaded_cage_is_marked_as_an_estimate():
    uniform, uneven = (designed(**on_one_cage(x_mm=x_mm) | NEEDS) for x_mm in (0, 100))
    assert (rows(uniform)["life"].basis, rows(uneven)["life"].basis) == ("catalog", "estimated")
    assert rows(uneven)["static_safety"].basis == "catalog"


def test_a_cage_that_is_uneven_in_its_first_phase_alone_is_an_estimate_too():
    phases = [{"distance_mm": 400, "forces": [{"fz_kn": -9, "x_mm": x_mm}]} for x_mm in (100, 0)]
    answer = designed(**on_one_cage() | NEEDS | {"forces": None, "phases": phases})
    assert rows(answer)["life"].basis == "estimated"


@pytest.mark.parametrize(
    ("slide", "check", "bearing"),
    [
        (sides(TABLE, ["right"], spring_pad=True), "spring_pad", "7"),
        (pushed(fz_kn=-9, x_mm=-100, y_mm=-100) | {"requirements": None}, "static_safety", "4"),
        (pushed(fy_kn=12, request=HELD), "contact", "5"),
        (TABLE | {"bearings": SIDES + CAGES}, "load_sharing", "5"),
        (changed(TABLE | {"bearings": SIDES + CAGES}, 5, accuracy="H2"), "load_sharing", "5"),
        (changed(TABLE, 4, code="LR4095 H5"), "matching", "5"),
        (with_more_guides(None), "load_sharing", "5"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_row_names_the_bearing_that_it_is_about(slide, check, bearing):
    assert rows(designed(**slide))[check].bearing == bearing


def test_a_later_load_case_names_its_own_phase():
    back = RUNS | {"name": "back", "forces": [{"fz_kn": -20, "during": "return"}]}
    row = rows(designed(**lasting(RUNS, back)))["static_safety"]
    assert (row.load_case, row.scenario.startswith("back: return")) == ("back", True)


def test_the_deflection_with_height_tolerances_names_its_load_case():
    pressing = {"name": "press", "forces": [{"fz_kn": -40, "z_mm": 0}]}
    slide = yielding(8.1) | {"forces": None, "motion": None, "load_cases": [RUNS, pressing]}
    answer = designed(**slide)
    assert rows(answer)["height_tolerance"].load_case == "press"
    assert "the deflection is about" in message_of(answer, "height_tolerance_decides")


def test_a_deflection_that_is_too_high_anyway_is_not_laid_to_the_height_tolerances():
    assert "height_tolerance_decides" not in codes_of(designed(**yielding(7.1)))


def test_a_slack_counterweight_names_its_load_case():
    jerk = {"name": "jerk", "time_percent": 0, "motion": MOTION | {"acceleration_m_s2": 10}}
    slide = lasting(RUNS, jerk, bearings=HELD["bearings"], balancers=[{"mass_kg": 9, "z_mm": 0}])
    assert rows(designed(**slide))["motion"].load_case == "jerk"


def test_an_acceleration_that_was_left_out_and_tips_the_table_names_its_load_case():
    # At x = 4400 mm, this force would just balance the weight about the front blocks.
    coasting = RUNS | {
        "name": "coasts",
        "motion": MOTION | {"acceleration_m_s2": None},
        "forces": [{"fz_kn": -1, "x_mm": 4398}],
    }
    answer = designed(**lasting(RUNS, coasting))
    assert "which the motion calls for" in message_of(answer, "no_balance")
    assert rows(answer)["equilibrium"].load_case == "coasts"


@pytest.mark.parametrize("requirements", [None, {"min_life_h": 1000}])
@pytest.mark.parametrize(("x_mm", "basis"), [(0, "catalog"), (100, "estimated")])
def test_the_life_of_an_unevenly_loaded_cage_is_an_estimate_whether_required_or_not(x_mm, basis, requirements):
    assert rows(designed(**on_one_cage(x_mm=x_mm), requirements=requirements))["life"].basis == basis


def test_a_scenario_shows_no_pass_for_a_requirement_that_is_missed_without_it():
    found = rows(designed(**TABLE | {"requirements": {"min_life_km": 1e8}}))
    statuses = [found[name].status for name in ("life", "height_tolerance", "friction", "reserve")]
    assert statuses == ["fail", "not_checked", "not_checked", "pass"]
