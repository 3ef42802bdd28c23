"""What a check tells the engineer: its figure, the bearing or phase that it is about, and its remarks."""

import pytest

from tests.support.domain import codes_of, evaluated, message_of
from tests.support.example_slides import (
    CAGES,
    CORNERS,
    CUSTOM_CAGE,
    GENERAL,
    HELD,
    SAGGING,
    SECTION,
    SIDES,
    STRIP,
    TABLE,
    UNSAFE,
    in_a_row,
    mains,
    moving,
    on_one_cage,
    phased,
    pushed,
    rocking,
    sides,
    tall,
    weighing,
    wide_guide,
    with_an_idle_block,
    with_more,
    with_more_guides,
    yielding,
)
from tests.support.slides import GRINDER, NEEDS, changed, designed

BLOCK = {"code": "LR4095", "load_kn": 10}
SHOCKED = {"machine": "machine_tool", "shock": True}
STROKE = {"stroke_mm": 500, "cycles_per_min": 10}


def notice_as_id(value):
    return value if isinstance(value, str) and " " not in value else ""


@pytest.mark.parametrize(
    ("duty", "notice", "said"),
    [
        ({"load_kn": 70, "requirements": SHOCKED}, "static_safety_low", "fs = 2 is below THK's reference range"),
        ({"load_kn": 70, "requirements": SHOCKED}, "static_safety_low", "2.5 to 7"),
        ({"requirements": {"min_static_safety": 15}}, "static_safety_low", "14 is below the specified minimum of 15"),
        ({"load_kn": 280}, "static_rating_exceeded", "fs = 0.5"),
        ({"load_kn": 84.5, "requirements": {"min_life_km": 200}}, "life_short", "100 km is below the required 200 km"),
        ({"conditions": {"temperature_c": 81}}, "temperature_limit", "LR4095 must stay at or below 80"),
        ({"code": "LR2565Z", "conditions": {"temperature_c": 80}}, "temperature_limit", "LR2565Z must stay below 80"),
        ({"code": "LR2565Z", "conditions": {"speed_m_s": 2}}, "speed_limit", "LR2565Z would run at 2 m/s"),
        ({"motion": STROKE, "conditions": {"speed_m_s": 2}}, "speed_unrated", "LR4095 would run at 2 m/s"),
        ({"motion": STROKE | {"cycles_per_min": 120}}, "speed_unrated", "LR4095 would run at 2 m/s"),
        ({"code": None, "custom_part": CUSTOM_CAGE, "conditions": {"speed_m_s": 3}}, "speed_unrated", "The part would"),
        ({"motion": STROKE | {"stroke_mm": 10}}, "fretting_risk", "half the block height (15 mm)"),
        # Half of the cage has a C0 of 1.5 · 387 kN, and 0.8 of that is in contact.
        (
            {"code": "FT5038 -750L", "load_kn": 58.05, "requirements": {"min_static_safety": 15}},
            "loaded_length_decides",
            "fs = 8 is below 15",
        ),
    ],
    ids=notice_as_id,
)
def test_an_evaluation_gives_its_finding_with_the_figure(duty, notice, said):
    assert said in message_of(evaluated(**BLOCK | duty), notice)


@pytest.mark.parametrize(
    ("least", "vibration", "is_under"), [(2.5, "medium", False), (2.4, "medium", True), (2.4, "weak", False)]
)
def test_a_stated_minimum_is_set_against_the_range_for_the_vibration(least, vibration, is_under):
    needs = {"machine": "machine_tool", "min_static_safety": least}
    answer = evaluated(**BLOCK, requirements=needs, conditions={"vibration": vibration})
    assert ("minimum_under_band" in codes_of(answer)) == is_under


@pytest.mark.parametrize(("hv", "is_soft"), [(640, True), (660, False)])
def test_a_vickers_hardness_under_58_hrc_is_soft_for_small_rollers(hv, is_soft):
    answer = evaluated(code="FT4030", load_kn=1, conditions={"hardness_hv": hv})
    assert ("soft_raceway" in codes_of(answer)) == is_soft


UNGUIDED = TABLE | {"bearings": CORNERS}
FORWARD = {"during": "forward"}


@pytest.mark.parametrize(
    ("slide", "notice", "said"),
    [
        (weighing(1000, x_mm=401), "no_balance", "at rest, as the preload is set. The table would tip forward"),
        (weighing(1000, UNGUIDED, x_mm=-401), "no_balance", "at rest. The table would tip backward"),
        (weighing(1000, y_mm=300), "no_balance", "tip over to the left"),
        (weighing(1000, sides(TABLE, ["right"], preload_percent=None, preload_kn=1), x_mm=401), "no_balance", "is set"),
        (pushed(UNGUIDED, fy_kn=-1, during="return"), "no_balance", "'return, acceleration'. The table would slide"),
        (phased(0, request=weighing(1000, x_mm=395)), "no_balance", "calls for. The table would tip forward"),
        (tall(emergency_stop_m_s2=3), "emergency_stop_failed", "stop at 3 m/s². The table would tip"),
        (tall(speed_m_s=0.6, stroke_mm=900), "emergency_stop_unknown", "2.4 m/s², which takes 0.25 s"),
        (UNGUIDED, "direction_unheld", "sideways (y), in yaw (about z)."),
        # The weight is 5 mm inside the blocks and 130 mm above the side guides, and gravity is 1.02 g.
        (weighing(1000, y_mm=245), "stability_low", "0.039 g in +y"),
        (pushed(fz_kn=5.1), "stability_low", "The minimum is 2 "),
        (pushed(fy_kn=12, request=HELD), "preload_lost", "Contact is lost at '5'"),
        (wide_guide(1200), "thermal_preload", "across 1200 mm"),
        (wide_guide(1200), "thermal_preload", "must also hold at fW = 2"),
        (SAGGING, "load_share_unknown", "Specify the real section"),
        (with_more_guides(SECTION), "load_share_unknown", "That is not calculated here"),
        (in_a_row(90), "bearings_overlap", "need 95 mm"),
        (changed(TABLE, 0, y_mm=-200), "bearings_overlap", "need 68 mm between their centres along y, and have 50 mm"),
        (with_more(SIDES[0] | {"z_mm": -80}), "bearings_overlap", "along z, and have 50 mm"),
        (rocking("H5", 2), "table_may_rock", "'1', '2', '3', '4' may carry no load"),
        (moving(phased(0.5)), "inertia_left_out", "no phase reaches the 1 m/s²"),
        (phased(0) | GENERAL | {"motion": None}, "inertia_left_out", "no phase has an acceleration"),
        (moving(cycles_per_min=14), "rate_unreachable", "at most 13.6"),
        (moving(stroke_mm=150), "short_stroke", "A stroke of 150 mm"),
        (sides(moving(stroke_mm=150), code="LR1547Z"), "short_stroke", "Bearings '1', '2', '3', '4': A stroke of"),
        (moving(stroke_mm=10), "fretting_risk", "Bearings '1', '2', '3', '4', '5', '6', '7', '8': A stroke of 10 mm"),
        (pushed(fz_kn=-400, x_mm=300, y_mm=200), "static_rating_exceeded", "Bearing '1': The maximum load"),
        (changed(TABLE, 0, y_mm=-200, x_mm=460), "bearings_overlap", "need 68 mm between their centres along y"),
        (yielding(3.5), "deflection_exceeded", "3.5 µm is permissible"),
        (TABLE | {"balancers": [{"force_kn": 1}]}, "height_assumed", "for Balancer 1,"),
        (pushed(fx_kn=1, z_mm=None), "height_assumed", "for Force 1,"),
        (TABLE | {"table": SECTION}, "as_built_estimated", "within 2 µm. They are the worse"),
    ],
    ids=notice_as_id,
)
def test_a_slide_says_what_is_wrong_and_where(slide, notice, said):
    assert said in message_of(designed(**slide), notice)


LIGHT_PRELOAD = TABLE | {"bearings": [*CORNERS, {"code": "LR4095", "preload_kn": 0.1}]}
ON_CAGES = TABLE | {"bearings": CAGES[::2] + SIDES}
# The notice, a slide that has it, and a like one that has not.
REMARKS = [
    ("cage_end_lifts", on_one_cage(x_mm=200), on_one_cage(x_mm=100)),
    ("cage_end_lifts", on_one_cage(x_mm=200, **FORWARD), on_one_cage(**FORWARD)),
    ("uneven_load_estimated", on_one_cage(x_mm=100), on_one_cage()),
    ("preload_exceeded_at_rest", LIGHT_PRELOAD, TABLE),
    ("bearing_unloaded", with_an_idle_block(20), TABLE),
    ("lift_off", pushed(fy_kn=12, request=HELD) | GENERAL, with_an_idle_block(20)),
    ("close_contact", in_a_row(100), in_a_row(100) | {"conditions": {"units_in_contact": 2}}),
    ("close_contact", in_a_row(100), in_a_row(100) | {"conditions": {"contact_factor": 0.8}}),
    ("stiffness_estimated", ON_CAGES, GRINDER),
    ("mass_estimated", ON_CAGES, TABLE),
    ("as_built_estimated", TABLE, GRINDER),
    ("as_built_estimated", UNSAFE["v_spacing_decides"], on_one_cage()),
    ("deflection_estimated", yielding(None), TABLE),
    ("quantity_inferred", mains(fixture="SM"), TABLE),
    ("slideways_not_rated", TABLE | {"slideways": [STRIP]}, TABLE),
    ("cage_creep", GRINDER | NEEDS | {"slope_deg": 5}, GRINDER | NEEDS),
    ("cage_creep", ON_CAGES | {"roll_deg": 5}, TABLE | {"roll_deg": 5}),
    ("speed_assumed", moving(speed_m_s=None), TABLE),
    ("speed_not_reached", moving(speed_m_s=0.64), moving(speed_m_s=0.63)),
    ("phases_differ_from_stroke", phased(1, distance_mm=759), phased(1, distance_mm=760)),
]


@pytest.mark.parametrize(("notice", "remarked", "plain"), REMARKS, ids=[remark[0] for remark in REMARKS])
def test_a_remark_is_made_only_where_it_applies(notice, remarked, plain):
    answer = designed(**remarked)
    assert (notice in codes_of(answer), notice in codes_of(designed(**plain))) == (True, False)
    assert notice not in {check.notice for check in answer.checks}


# The table reaches 0.632 m/s, and needs 0.0674 m/s for its cycle rate.
@pytest.mark.parametrize(("speed_m_s", "asks"), [(4, False), (4.1, True), (37.5, True), (38.2, False)])
def test_metres_per_minute_are_suspected_only_when_they_would_make_sense(speed_m_s, asks):
    assert ("m/min" in message_of(designed(**moving(speed_m_s=speed_m_s)), "speed_not_reached")) == asks


@pytest.mark.parametrize(("removable", "is_said"), [(0, False), (3, False), (4, True)])
def test_running_with_only_some_removable_masses_is_listed_as_not_covered(removable, is_said):
    masses = [{"mass_kg": 300, "z_mm": 100, "removable": number < removable} for number in range(5)]
    assert ("several removable masses" in " ".join(designed(**TABLE | {"masses": masses}).not_covered)) == is_said
