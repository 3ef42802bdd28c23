"""What decides a slide's verdict. These are quick, since `make mutants` runs them for every mutant."""

import pytest
from pytest import approx

from rollerspec.domain.slides.assessment import assess, scenario_findings
from rollerspec.domain.slides.checks.listing import SCENARIOS
from tests.support.checks import assert_verdict_is_the_worst_row
from tests.support.domain import cases, codes_of, message_of
from tests.support.example_slides import (
    CAGES,
    CORNERS,
    FAINT,
    GENERAL,
    HELD,
    SIDES,
    STRIP,
    TABLE,
    deciding,
    in_a_row,
    mains,
    moving,
    phased,
    pushed,
    sides,
    twisted,
    weighing,
    well_formed,
    wide_guide,
    with_an_idle_block,
    with_more,
    yielding,
)
from tests.support.slides import GRINDER, MOTION, NEEDS, STATED, analysed, changed, designed


def test_a_failed_check_fails_a_slide_without_requirements():
    answer = designed(**GRINDER, bed_length_mm=1499)
    assert ({bearing.evaluation.verdict for bearing in answer.bearings}, answer.verdict) == ({"unchecked"}, "fail")


def test_a_cages_safety_is_set_by_its_peak_and_not_by_its_equivalent_load():
    load = {"forces": [{"fz_kn": -100, "x_mm": 300}], "motion": MOTION}
    answer = designed(bearings=[{"code": "FT5038", "length_mm": 800}], requirements={"min_static_safety": 2.5}, **load)
    # With q ∝ t^n over a length a, the load acts a/(n + 2) from the end, and q there is (n + 1) · F/a.
    peak = 800 * (10 / 9 + 1) * 100 / (100 * (10 / 9 + 2))
    assert answer.bearings[0].evaluation.static_safety.factor == approx(387 * 800 / 250 / peak, rel=2e-3)
    assert (answer.verdict, codes_of(answer, "error")) == ("fail", {"static_safety_low"})


def test_the_load_at_rest_counts_for_safety():
    lifting = {"masses": [{"mass_kg": 20_000, "z_mm": 0}], "forces": [{"fz_kn": 150}], "gravity_m_s2": 10}
    answer = designed(bearings=CORNERS, motion=MOTION, requirements={"min_static_safety": 3}, **lifting)
    assert (answer.bearings[0].evaluation.static_safety.factor, answer.verdict) == (approx(140 / 50), "fail")


def test_the_reliability_shortens_a_slides_life():
    duty = {"bearings": CORNERS, "forces": [{"fz_kn": -40}], "motion": MOTION, "requirements": {"min_life_km": 20_000}}
    life_km = (84.5 / 1.2 / 10) ** (10 / 3) * 100
    usual, careful = designed(**duty), designed(**duty, reliability_percent=99)
    assert [one.bearings[0].evaluation.life.km for one in (usual, careful)] == approx([life_km, 0.25 * life_km])
    assert ["life_short" in codes_of(one) for one in (usual, careful)] == [False, True]


@pytest.mark.parametrize(("from_end_mm", "is_doubted"), [(0.3, True), (5, True), (9, False)])
def test_a_load_on_fewer_than_two_rollers_is_doubted(from_end_mm, is_doubted):
    # The cage touches over 3.1 times the load's distance from its end, and two pitches are 22 mm.
    force = {"fz_kn": -0.1, "x_mm": 100 - from_end_mm}
    answer = designed(bearings=[{"code": "FT5038", "length_mm": 200}], forces=[force], motion=MOTION, **NEEDS)
    assert ("effective_length_short" in codes_of(answer)) == is_doubted
    assert not is_doubted or answer.verdict == "marginal"


def test_a_load_on_the_last_millimetre_of_a_cage_is_doubted():
    force = {"fz_kn": -0.01, "x_mm": 59.9}
    answer = designed(bearings=[{"code": "FT5038", "length_mm": 120}], forces=[force], motion=MOTION, **NEEDS)
    assert "effective_length_short" in codes_of(answer)


def lightly_twisted(guides_apart_mm):
    """The side guides carry under 1 kN."""
    guides = [b | {"x_mm": b["x_mm"] * guides_apart_mm / 800, "z_mm": b["x_mm"] / 10 - 30} for b in SIDES]
    table = sides(TABLE | GENERAL | {"bearings": CORNERS + guides}, code="LR1547Z")
    return pushed(fx_kn=0.002, y_mm=1000, request=sides(table, ["right"], preload_percent=0.1))


def on_paired_guides(mass_kg):
    """Each side has four small blocks, in two pairs that are in close contact."""
    guides = [b | {"code": "LR1547Z", "x_mm": b["x_mm"] + ahead_mm} for b in SIDES for ahead_mm in (0, 50)]
    return mains(weighing(mass_kg, TABLE | GENERAL | {"bearings": CORNERS + guides}), code="LRU76.2 SP2")


# The notice, the verdict that it gives, a slide that has it, and the nearest that has not.
# At the cautious 0.8 m/s², its safety factor against tipping is too low.
TALL = moving(weighing(1000, x_mm=250, z_mm=1000), emergency_stop_m_s2=0.1)
RULES = [
    ("stability_low", "marginal", weighing(1000, y_mm=237.4), weighing(1000, y_mm=237.1)),
    ("stability_low", "marginal", pushed(fz_kn=5.1), pushed(fz_kn=4.7)),
    ("stability_low", "marginal", pushed(fz_kn=6.7) | GENERAL, pushed(fz_kn=6.4) | GENERAL),
    (
        "stability_low",
        "marginal",
        pushed(fz_kn=6) | GENERAL | {"conditions": {"vibration": "medium"}},
        pushed(fz_kn=6) | GENERAL,
    ),
    ("mass_left_out", "marginal", pushed(fz_kn=-9) | {"masses": None}, pushed(fz_kn=-9)),
    # At 0.1 g each of two LR1547Z takes 1/20 of the weight, and its C0 is 17.6 kN.
    (
        "reserve_low",
        "marginal",
        sides(mains(weighing(36_500), code="LRU76.2 SP2"), code="LR1547Z") | GENERAL,
        sides(mains(weighing(35_000), code="LRU76.2 SP2"), code="LR1547Z") | GENERAL,
    ),
    (
        "reserve_low",
        "marginal",
        mains(pushed(fz_kn=-400), code="LRU76.2 SP2")
        | {"conditions": {"hardness_factor": 0.5}, "requirements": {"min_static_safety": 1, "shock": True}},
        mains(pushed(fz_kn=-390), code="LRU76.2 SP2")
        | {"conditions": {"hardness_factor": 0.5}, "requirements": {"min_static_safety": 1, "shock": True}},
    ),
    # With fC = 0.81, each of four takes 14.3 kN: 1/40 of the weight, and some preload.
    ("reserve_low", "marginal", on_paired_guides(55_000), on_paired_guides(50_000)),
    ("inertia_left_out", "marginal", moving(TALL, acceleration_m_s2=None), moving(TALL, acceleration_m_s2=0.1)),
    ("inertia_left_out", "marginal", phased(0.99, -0.99), phased(0, -1)),
    (
        "inertia_left_out",
        "marginal",
        moving(phased(0.04), acceleration_m_s2=None),
        moving(phased(0.05), acceleration_m_s2=None),
    ),
    ("inertia_left_out", "marginal", phased(0) | GENERAL | {"motion": None}, phased(1) | GENERAL | {"motion": None}),
    (
        "no_balance",
        "fail",
        moving(weighing(1000, z_mm=900), acceleration_m_s2=None, speed_m_s=0.0712, cycles_per_min=5, stroke_mm=400)
        | {"drive_z_mm": -60_000},
        moving(weighing(1000, z_mm=900), acceleration_m_s2=None, speed_m_s=0.13) | {"drive_z_mm": -60_000},
    ),
    (
        "no_balance",
        "fail",
        moving(phased(0, request=weighing(1000, x_mm=395))),
        moving(phased(0, request=weighing(1000, x_mm=385))),
    ),
    (
        "no_balance",
        "fail",
        moving(phased(0, request=weighing(1000, x_mm=-395))),
        moving(phased(0, request=weighing(1000, x_mm=-385))),
    ),
    ("height_assumed", "marginal", weighing(1000, z_mm=None), weighing(1000, z_mm=0)),
    ("height_assumed", "marginal", pushed(fy_kn=0.1, z_mm=None), pushed(fz_kn=-1, z_mm=None)),
    ("height_assumed", "marginal", pushed(fx_kn=0.1, z_mm=None), pushed(fx_kn=0.1)),
    (
        "height_assumed",
        "marginal",
        TABLE | {"balancers": [{"force_kn": 1}]},
        TABLE | {"balancers": [{"force_kn": 1, "z_mm": 0}]},
    ),
    ("unit_doubtful", "marginal", TABLE | {"slope_deg": 1.57}, TABLE | {"slope_deg": 1.572}),
    ("unit_doubtful", "marginal", TABLE | {"roll_deg": -0.524}, TABLE | {"roll_deg": -0.5}),
    ("unit_doubtful", "marginal", weighing(1000, z_mm=2.9), weighing(1000, z_mm=3, x_mm=0.5)),
    ("unit_doubtful", "marginal", pushed(fz_kn=-1, x_mm=-0.3, y_mm=1), pushed(fz_kn=-1, y_mm=2)),
    (
        "clearance_unknown",
        "marginal",
        sides(preload_percent=None) | GENERAL,
        sides(TABLE, ["right"], preload_percent=0) | GENERAL,
    ),
    (
        "clearance_unknown",
        "marginal",
        sides(HELD, ["down"], preload_percent=None),
        sides(HELD, ["down"], preload_percent=None, adjusted=True),
    ),
    ("preload_lost", "marginal", pushed(fy_kn=12, request=HELD), pushed(fy_kn=-12, request=HELD)),
    (
        "preload_lost",
        "marginal",
        sides(pushed(fy_kn=5.2, request=HELD), ["right"], spring_pad=True) | GENERAL,
        pushed(fy_kn=12, request=HELD) | GENERAL,
    ),
    (
        "tilt_exceeded",
        "marginal",
        pushed(fz_kn=-120, x_mm=20)
        | GENERAL
        | {"bearings": [b | {"x_mm": b["x_mm"] / 16, "y_mm": b["y_mm"] + b["x_mm"] / 4} for b in CORNERS] + SIDES},
        pushed(fz_kn=-120, x_mm=20) | GENERAL,
    ),
    (
        "tilt_exceeded",
        "marginal",
        twisted(1.8),
        twisted(1.2),
    ),
    ("tilt_exceeded", "marginal", lightly_twisted(4), lightly_twisted(20)),
    ("deflection_uncertain", "marginal", yielding(7.1), yielding(7.3)),
    ("deflection_exceeded", "fail", yielding(3.5), yielding(3.7)),
    ("cage_on_slope", "marginal", GRINDER | NEEDS | {"slope_deg": -15.1}, GRINDER | NEEDS | {"slope_deg": 15}),
    (
        "thermal_preload",
        "marginal",
        wide_guide(200) | {"temperature_difference_k": 20},
        wide_guide(200),
    ),
    ("thermal_preload", "marginal", wide_guide(1200), wide_guide(1200) | {"temperature_difference_k": 0.5}),
    (
        "thermal_preload",
        "marginal",
        sides(sides(TABLE, ["left"], y_mm=-600), ["right"], y_mm=600),
        wide_guide(1200, spring_pad=True),
    ),
    (
        "thermal_preload",
        "marginal",
        sides(HELD | FAINT, ["down"], z_mm=-1200),
        sides(HELD | FAINT, ["down"], z_mm=-600),
    ),
    (
        "thermal_preload",
        "marginal",
        sides(HELD, ["down"], z_mm=-600) | {"temperature_difference_k": 2},
        sides(HELD | FAINT, ["down"], z_mm=-1200) | {"temperature_difference_k": 0.5},
    ),
    ("thermal_preload", "marginal", wide_guide(1200, HELD), wide_guide(300, HELD)),
    (
        "counterweight_slack",
        "marginal",
        moving(HELD, acceleration_m_s2=10) | {"balancers": [{"mass_kg": 9, "z_mm": 0}]},
        moving(HELD, acceleration_m_s2=9.9) | {"balancers": [{"mass_kg": 9, "z_mm": 0}]},
    ),
    (
        "load_share_unknown",
        "marginal",
        TABLE | {"bearings": CAGES + SIDES},
        TABLE | {"bearings": CAGES + SIDES, "conditions": {"contact_ratio": 0.5}},
    ),
    (
        "load_share_unknown",
        "marginal",
        TABLE | {"bearings": CAGES + SIDES},
        TABLE | {"bearings": CAGES + SIDES, "conditions": {"contact_factor": 0.5}},
    ),
    ("load_share_unknown", "marginal", TABLE | {"bearings": SIDES + CAGES}, TABLE | {"bearings": SIDES + CAGES[::2]}),
    ("load_share_unknown", "marginal", TABLE | {"slideways": [STRIP]}, mains(spring_pad=True) | {"slideways": [STRIP]}),
    (
        "accuracy_mismatch",
        "fail",
        changed(TABLE | {"bearings": CAGES + SIDES}, 1, accuracy="H2"),
        changed(TABLE | {"bearings": CAGES[::2] + SIDES}, 1, accuracy="H2"),
    ),
    ("accuracy_mismatch", "fail", changed(TABLE, 0, code="LR4095 H5"), TABLE),
    ("bearings_overlap", "fail", in_a_row(94.9), in_a_row(95)),
    ("bearings_overlap", "fail", in_a_row(94.9, z_mm=200), in_a_row(95, z_mm=200)),
    ("bearings_overlap", "fail", in_a_row(223.9, fixture="SE"), in_a_row(224, fixture="SE")),
    ("bearings_overlap", "fail", changed(TABLE, 0, y_mm=-182.1), changed(TABLE, 0, y_mm=-182)),
    ("bearings_overlap", "fail", with_more(CORNERS[0] | {"z_mm": 29}), with_more(CORNERS[0] | {"z_mm": 30})),
    ("raceway_too_narrow", "fail", mains(raceway_width_mm=39.9), mains(raceway_width_mm=40)),
    (
        "raceway_too_narrow",
        "fail",
        changed(GRINDER, 0, raceway_width_mm=30.4),
        changed(GRINDER, 0, raceway_width_mm=30.5),
    ),
    ("stroke_too_long", "fail", changed(GRINDER, bed_length_mm=1499), changed(GRINDER, bed_length_mm=1500)),
    (
        "stroke_too_long",
        "fail",
        mains(fixture="SM") | {"bed_length_mm": 1456},
        mains(fixture="SM") | {"bed_length_mm": 1457},
    ),
    (
        "stroke_too_long",
        "fail",
        changed(TABLE, 0, x_mm=400.4) | {"bed_length_mm": 1295.3},
        changed(TABLE, 0, x_mm=400.4) | {"bed_length_mm": 1295.4},
    ),
    # At 0.2 m/s and 1 m/s² a stroke takes 2.2 s.
    ("rate_unreachable", "fail", moving(cycles_per_min=13.7), moving(cycles_per_min=13.6)),
    (
        "rate_unreachable",
        "fail",
        moving(cycles_per_min=15.1, acceleration_m_s2=None),
        moving(cycles_per_min=15, acceleration_m_s2=None),
    ),
    (
        "pad_overloaded",
        "fail",
        sides(TABLE, ["right"], spring_pad=True, preload_percent=5.7),
        sides(TABLE, ["right"], spring_pad=True, preload_percent=5.6),
    ),
    (
        "speed_limit",
        "fail",
        moving(sides(code="LR2565Z"), speed_m_s=1.01, acceleration_m_s2=3),
        moving(sides(code="LR2565Z"), speed_m_s=5, acceleration_m_s2=2.4),
    ),
    (
        "top_speed_unknown",
        "marginal",
        moving(HELD, speed_m_s=None, cycles_per_min=48, acceleration_m_s2=9),
        moving(HELD, speed_m_s=0.9, cycles_per_min=48, acceleration_m_s2=9),
    ),
    # With fW = 1.2 the side guides last 4,800,000 km, and with 1.5 they last 2,300,000. The mean speed is 0.16 m/s.
    (
        "load_factor_decides",
        "marginal",
        moving(weighing(10), speed_m_s=None, cycles_per_min=12) | {"requirements": {"min_life_km": 4e6}},
        moving(weighing(10), speed_m_s=None, cycles_per_min=12) | {"requirements": {"min_life_km": 2e6}},
    ),
    (
        "temperature_limit",
        "fail",
        mains(fixture="SE") | {"conditions": {"temperature_c": 80}},
        TABLE | {"conditions": {"temperature_c": 80}},
    ),
    ("temperature_limit", "fail", with_an_idle_block(80), with_an_idle_block(79)),
    *(
        (code, "fail", changed(GRINDER, 0, **bearing), GRINDER | NEEDS)
        for code, bearing in {
            "cage_too_short": {"code": "FT4030 -1199L"},
            "not_joinable": {"code": "FT2010"},
            "roller_diameter_mismatch": {"code": "FT5038"},
            "too_wide": {"max_width_mm": 29},
        }.items()
    ),
    *(
        (code, "fail", changed(TABLE, 0, **bearing), TABLE)
        for code, bearing in {
            "accuracy_incomplete": {"code": "LR4095 SP"},
            "height_mismatch": {"code": "LRB4095 SP2"},
            "fixture_series_mismatch": {"fixture": "SMB"},
            "accessory_size_mismatch": {"code": "LRU25.4", "spring_pad": True, "z_mm": 1},
        }.items()
    ),
]


@pytest.mark.parametrize("request_", [TABLE, HELD, changed(GRINDER)])
def test_an_ordinary_slide_passes(request_):
    assert well_formed(request_).verdict == "pass"


@pytest.mark.parametrize(("notice", "verdict", "past", "within"), RULES, ids=[rule[0] for rule in RULES])
def test_a_rule_decides_just_past_its_limit(notice, verdict, past, within):
    answer = well_formed(past)
    assert (notice in deciding(answer), answer.verdict) == (True, verdict)
    assert notice not in codes_of(well_formed(within))
    assert_verdict_is_the_worst_row(answer)


@pytest.mark.parametrize("case", cases("slide_verdicts"), ids=lambda case: case["name"])
def test_what_an_earlier_release_passed(case):
    answer = well_formed(case["request"] | {"points": None, "max_deflection_um": None})
    assert (answer.verdict, case["notice"] in deciding(answer)) == (case["verdict"], True)


@pytest.mark.parametrize("case", cases("slides_as_built"), ids=lambda case: case["name"])
def test_the_as_built_cases(case):
    answer = well_formed({"height_error_um": 2} | case["request"])
    for bearing in answer.bearings[: len(case["as_built"])]:
        built, record = bearing.as_built, bearing.evaluation
        assert {"mean_kn": built.mean_kn, "max_kn": built.max_kn} == approx(case["as_built"][bearing.name], rel=1e-3)
        assert built.life_h == approx(record.life.hours * (bearing.mean_kn / built.mean_kn) ** (10 / 3))
        assert built.static_safety == approx(record.ratings.static_kn / built.max_kn)
    assert {name: getattr(answer.stability, name) for name in case["stability"]} == approx(case["stability"], rel=0.001)


# The first case has a mean of 12.23 kN and a maximum of 12.26 kN with tolerances. C is 40.4, and C0 61.1.
_BUILT_KM = (40.4 / 1.5 / 12.2318) ** (10 / 3) * 100


@pytest.mark.parametrize(
    ("past", "within"),
    [
        ({"requirements": {"min_life_km": 1.01 * _BUILT_KM}}, {"requirements": {"min_life_km": 0.99 * _BUILT_KM}}),
        (
            {"requirements": {"min_life_km": 1.01 * _BUILT_KM / 4}, "reliability_percent": 99},
            {"requirements": {"min_life_km": 0.99 * _BUILT_KM / 4}, "reliability_percent": 99},
        ),
        ({"requirements": {"min_static_safety": 5.02}}, {"requirements": {"min_static_safety": 4.95}}),
        (
            NEEDS | {"requirements": {"machine": "machine_tool", "shock": True}, "height_error_um": 0},
            {"requirements": {"machine": "general_industrial", "shock": True}},
        ),
        (GENERAL | {"conditions": {"hardness_factor": 0.59}}, GENERAL | {"conditions": {"hardness_factor": 0.61}}),
        # fC allows for the same thing, so it does not count twice.
        (
            {"requirements": {"min_static_safety": 5.02}, "conditions": {"units_in_contact": 2}},
            {"requirements": {"min_static_safety": 4.95}, "conditions": {"units_in_contact": 2}},
        ),
    ],
)
def test_each_requirement_is_held_to_as_built(past, within):
    table = STATED | cases("slides_as_built")[0]["request"]
    # So seldom that the life which is expected of any machine is reached.
    table["motion"] |= {"cycles_per_min": 0.1}
    found = [deciding(well_formed(table | fields)) for fields in (past, within)]
    assert found == [{"height_tolerance_decides"}, set()]


@pytest.mark.parametrize(("pitch_mm", "count", "factor"), [(142.5, 2, 1), (142.4, 2, 0.81), (100, 3, 0.72)])
def test_blocks_close_together_get_the_factor_for_their_number(pitch_mm, count, factor):
    answer = well_formed(in_a_row(pitch_mm, count))
    assert {b.evaluation.factors.contact.value for b in answer.bearings if b.pushes == "up"} == {factor}
    assert (
        well_formed(in_a_row(pitch_mm, count) | {"conditions": {"units_in_contact": 5}})
        .bearings[0]
        .evaluation.factors.contact.value
        == 0.61
    )


def test_the_conditions_reach_cages_and_blocks_alike():
    conditions = {"hardness_hrc": 50, "contact_ratio": 0.5, "vibration": "strong"}
    answer = well_formed(TABLE | {"bearings": CAGES[::2] + SIDES, "conditions": conditions})
    cage, block = (answer.bearings[index].evaluation for index in (0, 2))
    assert (cage.ratings.effective_length_mm, cage.factors.derating, block.factors.derating) == approx(
        (800, 0.265, 0.53)
    )
    assert (cage.factors.load.value, block.factors.load.value, answer.bearings[0].as_built.life_km) == approx(
        (3.5, 3.5, cage.life.km), rel=1e-3
    )


@pytest.mark.parametrize(
    ("notice", "request_", "said"),
    [
        ("speed_not_reached", moving(speed_m_s=12), "m/min"),
        ("phases_differ_from_stroke", phased(1, distance_mm=841), "800 mm"),
        ("speed_assumed", moving(speed_m_s=None), "the lowest that achieves"),
        ("lift_off", pushed(fy_kn=12, request=HELD) | GENERAL, "keeps contact"),
        ("cage_creep", changed(GRINDER, roll_deg=5), "Cage drift"),
        ("deflection_incomplete", yielding(9), "less rigid"),
    ],
)
def test_what_an_engineer_would_sign_leaves_a_pass(notice, request_, said):
    answer = well_formed(request_)
    assert (answer.verdict, said in message_of(answer, notice)) == ("pass", True)


@pytest.mark.parametrize(("speed_m_s", "said"), [(None, "0.04444 m/s²"), (0.1, "0.05 m/s²"), (0.069, "0.04444 m/s²")])
def test_a_missing_acceleration_is_named(speed_m_s, said):
    assert said in message_of(designed(**moving(speed_m_s=speed_m_s, acceleration_m_s2=None)), "inertia_left_out")


def test_a_check_that_runs_out_of_work_is_not_passed():
    analyser, loaded = analysed(TABLE)
    analyser.meter.left = 1000  # Not enough to solve again.
    assessed = assess(analyser, loaded)
    assert (assessed.verdict, assessed.has("checks_incomplete")) == ("marginal", True)
    assert "Not every scenario" in next(one.notice.message for one in assessed.findings if one.decides)


def test_the_search_sees_the_same_scenarios_as_the_verdict():
    analyser, loaded = analysed(wide_guide(1200))
    findings = [one for scenario in SCENARIOS for one in scenario_findings(analyser, loaded, scenario)]
    assert {one.notice.code for one in findings if one.decides} == {"thermal_preload"}


@pytest.mark.parametrize("pitch_mm", [240, 900], ids=["in close contact", "apart"])
@pytest.mark.parametrize(("share", "is_short"), [(0.99, False), (1.01, True)])
def test_the_heights_decide_exactly_when_the_required_life_passes_the_as_built_one(pitch_mm, share, is_short):
    rails = {"span_mm": 600, "pitch_mm": pitch_mm, "rail_width_mm": 100, "rail_height_mm": 80, "blocks_per_way": 3}
    roles = [{"role": "main", "code": "LR4095 P3"}, {"role": "side", "code": "LR2565Z"}]
    slide = {
        "arrangement": {"kind": "four_blocks", "preload_percent": 1, "roles": roles} | rails,
        "masses": [{"mass_kg": 3000, "z_mm": 50}],
        "motion": {"stroke_mm": 400, "cycles_per_min": 5, "speed_m_s": 0.2, "acceleration_m_s2": 1},
        "conditions": {"vibration": "medium"},
    }
    main = designed(**slide).bearings[:6]
    assert all(0.3 < b.as_built.static_safety / b.evaluation.static_safety.factor < 1 for b in main)
    needs = {"min_life_h": share * min(bearing.as_built.life_h for bearing in main)}
    codes = {notice.code for notice in designed(**slide, requirements=needs).notices}
    assert ("height_tolerance_decides" in codes, "close_contact" in codes) == (is_short, pitch_mm == 240)


@pytest.mark.parametrize("pushes", ["left", "right"])
def test_side_guides_on_one_side_alone_do_not_hold_the_table(pushes):
    main = [{"code": "LR4095", "x_mm": x, "y_mm": y} for x in (-400, 400) for y in (-300, 300)]
    side = [{"code": "LR2565Z", "x_mm": x, "y_mm": 400, "pushes": pushes} for x in (-400, 400)]
    motion = {"stroke_mm": 400, "cycles_per_min": 5, "speed_m_s": 0.2, "acceleration_m_s2": 1}
    roll_deg = 20 if pushes == "left" else -20
    slide = designed(bearings=main + side, masses=[{"mass_kg": 900, "z_mm": 50}], motion=motion, roll_deg=roll_deg)
    assert slide.balanced
    assert "direction_unheld" in {notice.code for notice in slide.notices}


def test_gibs_without_play_press_a_high_block_harder():
    gibs = [STRIP | {"y_mm": y, "z_mm": -60, "pushes": "down"} for y in (250, -250)]
    free, held = (designed(**request).bearings[0].as_built.max_kn for request in (TABLE, TABLE | {"slideways": gibs}))
    # A free table rocks on to two blocks, which share its 10 kN. Gibs resist that.
    assert (free, held > 1.2 * free) == (approx(5), True)


def test_blocks_in_contact_are_stated_for_the_blocks_alone():
    answer = designed(**TABLE | {"bearings": CAGES[::2] + SIDES, "conditions": {"units_in_contact": 2}})
    assert [answer.bearings[index].evaluation.factors.contact.value for index in (0, 2)] == [1, 0.81]


def test_a_row_of_blocks_is_counted_whole_whichever_is_listed_last():
    row = [b | {"x_mm": b["x_mm"] + ahead_mm} for ahead_mm in (-100, 100, 0) for b in CORNERS]
    answer = designed(**TABLE | {"bearings": row + SIDES})
    assert {bearing.evaluation.factors.contact.value for bearing in answer.bearings[:12]} == {0.72}


def test_a_slideway_takes_from_the_blocks_only_what_its_yield_gives():
    level = {"masses": [{"mass_kg": 200, "z_mm": 0}], "slideways": [STRIP], "gravity_m_s2": 10}
    block_kn = designed(bearings=CORNERS, motion=MOTION, **level).bearings[0].max_kn
    # Palmgren's law for 7 rollers of 26.67 mm. At 10 µm for each MPa, 40,000 mm² take 4 kN for each µm.
    yield_um = 7.68e-2 * (1000 * block_kn / 7) ** 0.9 / 26.67**0.8
    assert 4 * block_kn + 4 * yield_um == approx(2, rel=1e-3)
