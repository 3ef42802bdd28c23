"""Each assumption behind a slide's pass has a guard. These are quick, since `make mutants` runs them too."""

import pytest
from pytest import approx

from rollerspec import Unanswerable
from tests.support.catalogs import catalog_of, edit, exported
from tests.support.checks import assert_verdict_is_the_worst_row, rows
from tests.support.domain import cases, codes_of, evaluated, message_of
from tests.support.example_slides import (
    CORNERS,
    FAINT,
    FAST,
    GENERAL,
    SAGGING,
    SECTION,
    SIDES,
    TABLE,
    UNSAFE,
    between_rails,
    deciding,
    in_a_row,
    moving,
    pushed,
    rocking,
    tall,
    twisted,
    weighing,
    well_formed,
    with_more_guides,
    yielding,
)
from tests.support.slides import GRINDER, MOTION, changed, designed

PLATE = {"material": "cast_iron", "width_mm": 600, "height_mm": 80}


@pytest.mark.parametrize("case", cases("slides_unsafe"), ids=lambda case: case["name"])
def test_what_the_last_release_passed(case):
    answer = well_formed(case["request"])
    assert (answer.verdict, case["notice"] in deciding(answer)) == (case["verdict"], True)
    assert_verdict_is_the_worst_row(answer)


def on_plain_ways(drive_y_mm, guide_friction=None, friction=0.1):
    """10 kN on two ways, with side guides 1,000 mm apart along the travel."""
    way = {"length_mm": 1000, "width_mm": 100, "friction_coefficient": friction}
    slide = TABLE | GENERAL | {"drive_y_mm": drive_y_mm, "slideways": [way | {"y_mm": y} for y in (300, -300)]}
    guides = [b | {"x_mm": b["x_mm"] * 1.25, "z_mm": 0} for b in SIDES]
    if guide_friction is None:
        return slide | {"bearings": [b | {"preload_percent": 0} if b["pushes"] == "right" else b for b in guides]}
    gib = {"length_mm": 1, "width_mm": 1000, "friction_coefficient": guide_friction}
    gibs = [gib | {"x_mm": b["x_mm"], "pushes": b["pushes"]} for b in guides]
    return slide | {"bearings": [{"code": "LRA4095", "spring_pad": True}], "slideways": slide["slideways"] + gibs}


def test_the_friction_of_plain_ways_loads_the_side_guides():
    answer = designed(**on_plain_ways(800))
    # 1 kN of friction, 800 mm from the drive. Going forward it swings the front towards the ways, to the right.
    assert [bearing.load_steps[1].load_kn for bearing in answer.bearings] == approx([0.8, 0, 0, 0.8], abs=1e-6)
    assert [bearing.load_steps[4].load_kn for bearing in answer.bearings] == approx([0, 0.8, 0.8, 0], abs=1e-6)


def test_your_own_phases_meet_the_friction_in_both_directions():
    answer = designed(**on_plain_ways(800) | {"phases": [{"distance_mm": 800}]})
    assert [(b.max_kn, b.mean_kn) for b in answer.bearings] == [approx((0.8, 0.8 * 0.5**0.3))] * 4


@pytest.mark.parametrize("gain", [0.5, 0.95])
def test_friction_at_the_gibs_adds_to_itself(gain):
    # Each gib carries N = (F + 2 μ N) · arm / 1000, so N = F · arm / 1000 / (1 − 2 μ · arm / 1000).
    answer = designed(**on_plain_ways(2500, gain / 5) | {"motion": MOTION | {"acceleration_m_s2": None}})
    ways_kn = sum(way.reactions_kn[0] for way in answer.slideways[:2])
    assert answer.slideways[2].reactions_kn[0] == approx(0.1 * ways_kn * 2.5 / (1 - gain), rel=1e-3)


def test_friction_that_grows_without_end_binds_the_table():
    answer = well_formed(on_plain_ways(2500, 0.21))
    assert (answer.verdict, codes_of(answer, "error")) == ("fail", {"table_binds"})


def test_friction_that_nothing_holds_has_no_equilibrium():
    unguided = on_plain_ways(0) | {"bearings": [{"code": "LRA4095", "spring_pad": True}]}
    steady = {"motion": MOTION | {"acceleration_m_s2": None}}
    ways = [way | {"friction_coefficient": way["y_mm"] / 3000 + 0.1} for way in unguided["slideways"]]
    assert (designed(**unguided | steady).balanced, designed(**unguided | steady | {"slideways": ways}).balanced) == (
        True,
        False,
    )


def test_rolling_friction_counts_only_with_the_tolerances():
    slide = weighing(4000, TABLE | GENERAL, z_mm=0) | {"drive_y_mm": 2000}
    guides = [b | {"z_mm": 0} | ({"preload_percent": 0} if b["pushes"] == "right" else {}) for b in SIDES]
    guide = designed(**slide | {"bearings": CORNERS + guides, "motion": MOTION | {"acceleration_m_s2": 0.1}}).bearings[
        4
    ]
    # Inertia is 0.4 kN, and friction 0.01 of 40 kN, both 2,000 mm from the drive. The guides are 800 mm apart.
    assert (guide.max_kn, guide.as_built.max_kn) == approx((1, 2), rel=0.03)


def test_a_v_that_rides_on_one_flank_carries_twice_its_load():
    bearing = designed(**UNSAFE["v_spacing_decides"]).bearings[0]
    assert bearing.as_built.max_kn == approx(2 * bearing.max_kn, rel=0.01)


def shocked(life_km, **conditions):
    return {"requirements": {"shock": True, "min_life_km": life_km}, "conditions": {"speed_m_s": 0.2} | conditions}


def test_impact_without_a_vibration_is_also_rated_at_the_medium_load_factor():
    at_two_km = (84.5 / 2 / 10) ** (10 / 3) * 100
    duties = [shocked(0.99 * at_two_km), shocked(1.01 * at_two_km)]
    duties += [shocked(1.01 * at_two_km, vibration="faint"), shocked(1.01 * at_two_km, load_factor=1.2)]
    answers = [evaluated(code="LR4095", load_kn=10, **duty) for duty in duties]
    assert [answer.verdict for answer in answers] == ["pass", "marginal", "pass", "pass"]
    assert "conditions.vibration" in message_of(answers[1], "load_factor_decides")


@pytest.mark.parametrize(("share", "verdict"), [(0.99, "pass"), (1.01, "marginal")])
@pytest.mark.parametrize("stroke_mm", [47.5, 152])
@pytest.mark.parametrize(("conditions", "cautious_fw"), [({"load_factor": 1}, 1), ({"speed_m_s": 0.2}, 2)])
def test_a_short_stroke_counts_as_two_block_lengths(conditions, cautious_fw, stroke_mm, share, verdict):
    duty = {"load_kn": 10, "conditions": conditions, "motion": {"stroke_mm": stroke_mm, "cycles_per_min": 5}}
    life_km = (8.45 / cautious_fw) ** (10 / 3) * 100 * stroke_mm / (2 * 95)
    answer = evaluated(code="LR4095", **duty, requirements={"min_life_km": share * life_km, "shock": True})
    assert (answer.verdict, "short_stroke_decides" in codes_of(answer)) == (verdict, verdict != "pass")


@pytest.mark.parametrize(("rate", "is_short"), [(19.9, False), (20.1, True)])
def test_a_short_life_that_nobody_required_makes_an_evaluation_marginal(rate, is_short):
    # 4,800 km, at 2.4 km an hour.
    duty = {"load_kn": 84.5 / 1.2 / 48**0.3, "motion": {"stroke_mm": 1000, "cycles_per_min": rate}} | GENERAL
    answer = evaluated(code="LR4095", conditions={"load_factor": 1.2, "speed_m_s": 1}, explain=True, **duty)
    assert (answer.verdict, deciding(answer)) == (("marginal", {"life_unstated"}) if is_short else ("pass", set()))


def hard_stop(deceleration=None, **motion):
    """At 8 m/s², the front blocks carry 2.5 + 0.5 kN, and C0 is 140 kN."""
    slide = TABLE | {"requirements": {"min_static_safety": 140 / 3}, "height_error_um": 0}
    return moving(slide, emergency_stop_m_s2=deceleration, **motion)


FLOATING = UNSAFE["preload_lost"]
# The notice, the verdict that it gives, a slide that has it, and the nearest that has not.
GUARDS = [
    ("emergency_stop_unknown", "marginal", tall(speed_m_s=0.51, stroke_mm=900), tall(speed_m_s=0.49, stroke_mm=900)),
    ("emergency_stop_failed", "fail", tall(emergency_stop_m_s2=2.01), tall(emergency_stop_m_s2=1.99)),
    ("emergency_stop_failed", "fail", hard_stop(8.1), hard_stop(7.9)),
    (
        "emergency_stop_unknown",
        "marginal",
        hard_stop(speed_m_s=2.1, stroke_mm=5000),
        hard_stop(speed_m_s=1.9, stroke_mm=5000),
    ),
    (
        "emergency_stop_unknown",
        "marginal",
        TABLE | GENERAL | {"motion": None, "phases": [{"distance_mm": 9, "acceleration_m_s2": 1}]},
        TABLE | GENERAL | {"phases": [{"distance_mm": 9, "acceleration_m_s2": 1}]},
    ),
    ("acceleration_unrated", "marginal", moving(FAST, acceleration_m_s2=50.1), moving(FAST, acceleration_m_s2=50)),
    ("table_may_rock", "marginal", rocking("H5", 2), rocking("P3", 2)),
    ("table_may_rock", "marginal", rocking("P3", 2.1), rocking("P3", 2.1) | {"table": PLATE}),
    ("table_may_rock", "marginal", rocking("H5", 2), rocking("H5", 2) | GENERAL),
    ("height_tolerance_decides", "marginal", yielding(8.1), yielding(8.3)),
    ("load_share_unknown", "marginal", SAGGING, SAGGING | {"table": {"rigid": True}}),
    ("load_share_unknown", "marginal", SAGGING, SAGGING | {"table": SECTION}),
    ("load_share_unknown", "marginal", SAGGING, weighing(3000, SAGGING | GENERAL, length_mm=1000)),
    ("direction_unheld", "marginal", TABLE | {"bearings": CORNERS}, TABLE),
    ("accuracy_mixed", "marginal", changed(GRINDER, 0, accuracy="H2"), changed(GRINDER)),
    ("load_share_unknown", "marginal", with_more_guides(SECTION), with_more_guides({"rigid": True})),
    ("load_share_unknown", "marginal", with_more_guides(None), with_more_guides({"rigid": True})),
    ("preload_lost", "marginal", FLOATING | GENERAL, FLOATING | {"forces": [{"fz_kn": 1, "z_mm": 0}]}),
    ("v_spacing_decides", "marginal", UNSAFE["v_spacing_decides"], UNSAFE["v_spacing_decides"] | GENERAL),
    (
        "life_unstated",
        "marginal",
        UNSAFE["life_unstated"],
        UNSAFE["life_unstated"] | {"requirements": {"min_life_h": 5}},
    ),
    ("bearings_overlap", "fail", between_rails(160 + 20.5), between_rails(160 + 20.6)),
    ("unit_doubtful", "marginal", weighing(1000, x_mm=99, z_mm=2.9), weighing(1000, x_mm=0.5, z_mm=3.1)),
    ("unit_doubtful", "marginal", weighing(1000, travel_y_mm=0.4), weighing(1000, travel_y_mm=2)),
    ("unit_doubtful", "marginal", pushed(fy_kn=1, x_mm=99, z_mm=-1.45), pushed(fy_kn=1, x_mm=99, z_mm=0)),
    # The plate is 800 × 540 × 5 mm.
    ("unit_doubtful", "marginal", weighing(5.8, TABLE | GENERAL), weighing(5.9, TABLE | GENERAL)),
]


@pytest.mark.parametrize(("notice", "verdict", "past", "within"), GUARDS, ids=[guard[0] for guard in GUARDS])
def test_a_guard_decides_just_past_its_limit(notice, verdict, past, within):
    answer = well_formed(past)
    assert (notice in deciding(answer), answer.verdict) == (True, verdict)
    assert notice not in codes_of(well_formed(within))
    assert_verdict_is_the_worst_row(answer)


def test_where_no_more_can_be_asked_of_the_parts_the_allowance_needs_fitted_surfaces():
    light, heavy = designed(**rocking("P3", 2)), designed(**TABLE | FAINT | {"height_error_um": 0})
    assert (light.verdict, light.build.height_allowance_um) == ("pass", 2)
    assert ["surfaces_fitted" in codes_of(answer.build) for answer in (light, heavy)] == [True, False]


@pytest.mark.parametrize("slide", [rocking("P3", 0) | {"table": PLATE}, yielding(9), TABLE | FAINT])
def test_the_height_allowance_is_the_last_half_micrometre_that_passes(slide):
    allowance_um = designed(**slide).build.height_allowance_um
    verdicts = [designed(**slide | {"height_error_um": allowance_um + more}).verdict for more in (0, 0.5)]
    assert verdicts == ["pass", "marginal"]


def test_an_overlap_is_given_in_its_own_direction():
    abreast = TABLE | {"bearings": [b | {"y_mm": b["y_mm"] / 10} for b in CORNERS] + SIDES}
    assert "along y, and have 50 mm" in message_of(designed(**abreast), "bearings_overlap")
    assert "along x, and have 90 mm" in message_of(designed(**in_a_row(90)), "bearings_overlap")
    assert "20.6 mm along y, and the rails are 20 mm apart" in message_of(
        designed(**between_rails(180)), "bearings_overlap"
    )


def test_the_build_states_the_stop_the_preloads_mass_and_the_care():
    build = designed(**moving(speed_m_s=0.5)).build
    # 400 mm and 5 reciprocations a minute are 0.24 km an hour.
    assert (build.emergency_stop_m_s2, build.preload_set_with_kg, build.regreasing_h) == approx((2, 1000, 100 / 0.24))
    assert designed(**moving(emergency_stop_m_s2=7)).build.emergency_stop_m_s2 == 7
    assert designed(**TABLE | {"bearings": CORNERS}).build.preload_set_with_kg is None


def test_what_is_not_covered_depends_on_the_slide():
    slides = TABLE, TABLE | {"table": SECTION}, on_plain_ways(0)
    said = [" ".join(designed(**slide).not_covered) for slide in slides]
    for number, words in (1, "Sideways bending"), (2, "wear of the plain ways"):
        assert [words in text for text in said] == [index == number for index in range(3)]


def test_the_mounting_limits_come_from_the_catalog(tmp_path):
    changed = {"max_lengthwise_tilt_mm_per_m": "0.01", "max_cross_tilt_mm_per_m": "0.2", "regreasing_km": "50"}
    catalog = catalog_of(edit(exported(tmp_path), "families", "lm_roller", **changed))
    usual, strict = designed(**twisted(0.5)), designed(catalog, **twisted(0.5))
    assert [(rows(one)["tilt"].limit, rows(one)["tilt"].status) for one in (usual, strict)] == [
        (0.1, "pass"),
        (0.01, "marginal"),
    ]
    assert "0.02 mm per 100 mm across" in message_of(strict.build, "mounting_accuracy")
    assert strict.build.regreasing_km == 50


@pytest.mark.parametrize(("hrc", "factor"), [(40, 0.26), (42, 0.31), (44, 0.37)])
def test_the_hardness_factor_is_the_lowest_that_is_published(hrc, factor):
    assert evaluated(code="LR4095", load_kn=1, conditions={"hardness_hrc": hrc}).factors.hardness.value == factor


@pytest.mark.parametrize(
    ("table", "pointer"),
    [
        ({}, "/table/material"),
        ({"rigid": False}, "/table/material"),
        (SECTION | {"height_mm": None}, "/table/height_mm"),
        (SECTION | {"wall_mm": 100}, "/table/wall_mm"),
        (SECTION | {"rigid": True}, "/table/rigid"),
        (SECTION | {"bending_stiffness_kn_m2": 9}, "/table/bending_stiffness_kn_m2"),
        ({"bending_stiffness_kn_m2": 9}, "/table/torsional_stiffness_kn_m2"),
        ({"bending_stiffness_kn_m2": 9, "torsional_stiffness_kn_m2": 9, "rigid": True}, "/table/rigid"),
        ({"wall_mm": 9, "rigid": True}, "/table/rigid"),
    ],
)
def test_a_table_that_is_impossible_or_given_twice_is_refused(table, pointer):
    with pytest.raises(Unanswerable) as refusal:
        designed(**TABLE | {"table": table})
    assert refusal.value.pointer == pointer
