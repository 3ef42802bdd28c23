"""A slide's order, its build, its explanation, and what it refuses."""

import pytest
from pytest import approx

from rollerspec import Unanswerable
from rollerspec.domain.slides import workflow
from rollerspec.domain.slides.solver import newton
from tests.support.domain import codes_of, message_of
from tests.support.slides import (
    COLUMN,
    EVEN,
    GRINDER,
    MILLING_COLUMN,
    MOTION,
    NEEDS,
    PADS,
    RAM,
    as_listed,
    changed,
    designed,
    largest_slide,
    to_choose,
)


def test_the_order_counts_pads_fixtures_and_joint_plates():
    request = changed(PADS, 0, fixture="se")
    assert [(line.code, line.quantity, line.quantity_inferred, line.mass_g) for line in designed(**request).order] == [
        ("LRA4095", 4, False, 2960), ("LRA2565Z", 8, False, 1440), ("PA25", 6, False, None), ("SE40", 2, True, 590),
        ("SM40", 6, True, 1740), ("SM25", 16, True, 1840),
    ]  # fmt: skip
    assert [(line.code, line.joint_plates) for line in designed(**EVEN).order] == [
        ("FT5038 -1400L", 5),
        ("FTW5035V -1400L", 0),
    ]


def test_cages_and_blocks_share_a_slide_and_each_takes_its_own_contact_factor():
    idle = {"name": "idle", "code": "LRA4095", "pushes": "down", "z_mm": -60}
    held = idle | {"name": "held", "preload_kn": 1, "x_mm": 100}
    request = changed(EVEN, conditions={"contact_ratio": 0.9, "units_in_contact": 2, "vibration": "weak"})
    answer = designed(**request | {"bearings": [*request["bearings"], held, idle]})
    assert [b.evaluation and b.evaluation.factors.contact.value for b in answer.bearings] == [0.9, 0.9, 0.81, None]
    assert ("'idle'" in message_of(answer, "bearing_unloaded"), "family_mismatch" in codes_of(answer)) == (True, False)


def test_explain_shows_the_resultants_and_how_a_cages_load_came_about():
    answer = designed(**GRINDER, explain=True)
    running = answer.phases[1].resultant
    weights = [kg * 9.80665 / 1000 for kg in (600, 250)]
    assert (running.fz_kn, running.my_kn_mm) == approx((-sum(weights) - 0.8, weights[1] * 400 - 0.4 * 350))
    for bearing in answer.bearings:
        for step in bearing.steps:
            assert eval(step.substitution.replace("×", "*").replace("^", "**")) == approx(step.value, rel=1e-5)
        shown = [step for step in bearing.steps if step.symbol.startswith("P (")]
        assert [step.value for step in shown] == [step.load_kn for step in bearing.load_steps]
        assert shown[0].source.startswith("estimated")
        assert bearing.evaluation.steps


@pytest.mark.parametrize(
    ("request_", "pointer"),
    [
        (changed(GRINDER, 1, code=None), "/bearings/1/code"),
        (changed(GRINDER, 1, code="PA25"), "/bearings/1/code"),
        (changed(GRINDER, 1, code="FTW4031V"), "/bearings/1/code"),
        (changed(GRINDER, 1, code=None, family="flat_roller"), "/bearings/1/way"),
        (changed(GRINDER, 1, way="flat"), "/bearings/1/way"),
        (changed(GRINDER, 1, name="flat"), "/bearings/1/name"),
        (changed(GRINDER, 1, length_mm=None), "/bearings/1/length_mm"),
        (changed(GRINDER, 1, spring_pad=True), "/bearings/1/spring_pad"),
        (changed(GRINDER, 1, code="FTW4030V P1", accuracy="H2"), "/bearings/1/accuracy"),
        (changed(RAM, 4, preload_kn=1), "/bearings/4/preload_percent"),
        (changed(RAM, 4, length_mm=100), "/bearings/4/length_mm"),
        (changed(RAM, 4, fixture="PA"), "/bearings/4/fixture"),
        (changed(to_choose(RAM), 1, series="LRU", group="a") | {"requirements": None}, "/requirements"),
        (changed(changed(to_choose(RAM), 0, series="LR"), 1, series="LRU"), "/bearings/3/group"),
        (changed(RAM, 4, adjusted=False), "/bearings/4/adjusted"),
        (changed(GRINDER, 1, raceway_width_mm=50), "/bearings/1/raceway_width_mm"),
        (changed(RAM, masses=None), "/masses"),
        (changed(RAM, motion=None), "/motion"),
        (changed(RAM, conditions={"speed_m_s": 0.1}), "/conditions/speed_m_s"),
        (changed(RAM, phases=[{"distance_mm": 1}]), "/phases"),
        (changed(RAM, max_deflection_um=5), "/points"),
        (largest_slide(family="flat_roller", way="v"), "/bearings"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_answered_points_at_its_field(request_, pointer):
    with pytest.raises(Unanswerable) as refusal:
        designed(**request_)
    assert refusal.value.pointer == pointer


def test_the_largest_slide_can_be_checked():
    answer = designed(**largest_slide(code="FTW5050"))
    assert "checks_incomplete" in codes_of(answer)
    assert (answer.balanced, len(answer.bearings[63].load_steps)) == (True, 200)


def test_a_block_without_bolt_holes_is_ordered_with_fixtures_unless_the_builder_clamps_it():
    def ordered(**block):
        answer = designed(bearings=[block], forces=[{"fz_kn": -1}], motion=MOTION)
        return (
            {line.code: line.quantity for line in answer.order[1:]},
            answer.build.min_bed_length_mm - 400,
            "own_clamps" in codes_of(answer.build),
        )

    assert ordered(code="LRA4095") == ({"SM40": 2}, 95 + 2 * 81, False)
    assert ordered(code="LRB4095") == ({"SMB40": 2}, 95 + 2 * 81, False)
    assert ordered(code="LRB4095", fixture="seb") == ({"SEB40": 2}, 95 + 2 * 64.5, False)
    assert ordered(code="LRA4095", fixture="none") == ({}, 95, True)
    assert ordered(code="LR4095") == ({}, 95, False)
    assert ordered(code="LRU25.4") == ({}, 73, False)


def test_an_order_line_names_its_maker_and_carries_its_warnings():
    flat, v = designed(**GRINDER).order
    assert (flat.maker, flat.description) == ("THK", "Flat Roller: one row, for a flat way")
    assert (codes_of(flat), codes_of(v)) == ({"shared_designation", "joint_plates_unconfirmed"}, set())


def test_the_build_gives_the_conditions_of_these_parts():
    build = designed(**changed(PADS, 0, fixture="SE") | {"conditions": {"hardness_hv": 697}, "drive_y_mm": 7}).build
    assert (build.min_hardness_hrc, build.drive_y_mm) == (approx(60, abs=0.1), 7)
    assert codes_of(build) == {
        "raceway_finish",
        "mounting_accuracy",
        "wiper_heat_limit",
        "bed_straightness",
        "covers",
        "regreasing",
    }
    # PA25 has 9.1 kN/mm.
    assert [one.pad_travel_mm for one in build.adjustments] == approx(
        [one.preload_kn / 9.1 for one in build.adjustments]
    )
    two_v = designed(
        **GRINDER | NEEDS | {"bearings": None, "arrangement": {"kind": "two_v", "span_mm": 400, "length_mm": 900}}
    ).build
    assert (
        two_v.min_hardness_hrc,
        two_v.min_bed_length_mm,
        two_v.height_allowance_um,
        two_v.preload_to_hold_percent,
    ) == (58, 1500, 20, None)
    assert {"v_ways_matched", "chamfer_and_stops"} <= codes_of(two_v)
    assert "at least 30.5 mm" in message_of(designed(**GRINDER).build, "guide_width")


def test_the_height_allowance_is_the_last_error_that_passes():
    request = MILLING_COLUMN | {"arrangement": None, "bearings": as_listed(designed(**MILLING_COLUMN))}
    allowed = designed(**request).build.height_allowance_um
    assert 2 <= allowed < 20
    assert [designed(**request | {"height_error_um": allowed + more}).verdict for more in (0, 0.5)] == [
        "pass",
        "marginal",
    ]


@pytest.mark.parametrize(("times_the_cut", "above", "below"), [(1, 3, 6), (2, 6, 15), (4, 15, 50)])
def test_the_preload_to_hold_is_the_first_that_keeps_contact(times_the_cut, above, below):
    (cut,) = COLUMN["forces"]
    cut = cut | {name: times_the_cut * cut[name] for name in ("fx_kn", "fy_kn", "fz_kn")}

    def at(percent):
        bearings = [b | {"preload_percent": percent} if "preload_percent" in b else b for b in COLUMN["bearings"]]
        return designed(**NEEDS | COLUMN | {"bearings": bearings, "forces": [cut]})

    least = at(3).build.preload_to_hold_percent
    assert above < least < below  # So that every range of the search is tried.
    assert ["preload_lost" in codes_of(at(percent)) for percent in (least - 0.5, least)] == [True, False]
    assert [remedy.preload_percent for remedy in at(3).remedies if remedy.notice == "preload_lost"] == [least]
    assert f"{least:g} %" in message_of(at(3), "preload_lost")


def test_a_warning_on_bearings_is_repeated_once_and_names_them():
    answer = designed(**changed(RAM, conditions={"hardness_hrc": 70}))
    assert len(codes_of(answer)) == len(answer.notices)
    assert all(f"'{bearing.name}'" in message_of(answer, "hardness_above_range") for bearing in answer.bearings)


def test_the_load_steps_of_the_shortest_phases_can_still_be_sent_to_an_evaluation():
    motion = {"stroke_mm": 1, "cycles_per_min": 1, "speed_m_s": 0.0001, "acceleration_m_s2": 999}
    steps = designed(**COLUMN | {"motion": motion}).bearings[0].load_steps
    assert min(step.distance_mm for step in steps) == 0.001


def unloaded_box():
    """Only the blocks' height tolerances load them, against each other."""
    rows = [(x, y, pushes) for x, y in ((-900, -700), (900, -700), (0, 700)) for pushes in ("up", "down")]
    rows += [(x, 0, pushes) for x in (-900, 900) for pushes in ("left", "right")]
    return {
        "bearings": [{"code": "LRU76.2", "x_mm": x, "y_mm": y, "pushes": pushes} for x, y, pushes in rows],
        "masses": [{"mass_kg": 100}],
        "gravity_m_s2": 0,
        "motion": {"stroke_mm": 400, "cycles_per_min": 1},
        "requirements": {"machine": "machine_tool"},
    }


def test_a_table_without_load_is_solved_in_every_scenario():
    answer = designed(**unloaded_box())
    assert "checks_incomplete" not in codes_of(answer)
    assert answer.verdict != "pass"


def test_the_limit_on_work_bounds_a_solve_that_stalls(monkeypatch):
    monkeypatch.setattr(newton, "BALANCED", -1)  # No balance is ever good enough.
    monkeypatch.setattr(newton, "_MOST_ROUNDS", 10**5)
    monkeypatch.setattr(newton, "_escapes", lambda *_: {})
    monkeypatch.setattr(workflow, "_WORK_TO_CHOOSE", 200_000)
    with pytest.raises(Unanswerable) as refusal:
        designed(**GRINDER)
    assert refusal.value.code == "slide_too_large"
