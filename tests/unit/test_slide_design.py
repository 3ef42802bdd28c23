"""A slide's checks, its order list, and the choice of its parts."""

import copy
import itertools
import random

import pytest
from pytest import approx

from rollerspec import Unanswerable
from tests.support.domain import CATALOG, codes_of, message_of
from tests.support.slides import (
    COLUMN,
    EVEN,
    GRINDER,
    NEEDS,
    PADS,
    RAM,
    designed,
    largest_slide,
    random_slide,
    to_choose,
    with_codes,
)

RANK = ["pass", "marginal", "unchecked", "fail"].index


def changed(request, index=None, **fields):
    request = copy.deepcopy(request) | NEEDS
    (request if index is None else request["bearings"][index]).update(fields)
    return request


def groups_of(request):
    groups = {}
    for index, bearing in enumerate(request["bearings"]):
        groups.setdefault((bearing["family"], bearing.get("pushes", "up")), []).append(index)
    return list(groups.values())


def models_for(request, group):
    """Every model, or every pair of cages whose rollers are as 1 to √2."""
    ways = sorted({request["bearings"][index]["way"] for index in group}, key=str)
    pools = [[e for e in CATALOG.entries.values() if e.series.way == way and e.family != "accessory"] for way in ways]
    for entries in itertools.product(*pools):
        if len(entries) == 1 or entries[0].record.height_mm == approx(entries[1].record.height_mm * 2**0.5, rel=1e-3):
            yield {index: entries[ways.index(request["bearings"][index]["way"])].model for index in group}


def open_slides():
    slides = (to_choose(random_slide(random.Random(seed), cages=seed % 3 == 0)) for seed in range(1000, 1060))
    return [*map(to_choose, (EVEN, GRINDER, COLUMN, RAM, PADS)), *slides]


def test_a_chosen_set_keeps_its_verdict_when_sent_back_and_no_group_can_be_lighter():
    fitted = 0
    for request in open_slides():
        answer = designed(**request)
        if answer.verdict == "fail":
            continue
        fitted += 1
        codes = [bearing.code for bearing in answer.bearings]
        again = designed(**with_codes(request, codes))
        assert (again.verdict, again.order) == (answer.verdict, answer.order)
        for other in answer.alternatives:
            assert designed(**with_codes(request, other.codes)).verdict == other.verdict
            assert other.mass_g >= answer.mass_g
        for group in groups_of(request):
            for models in models_for(request, group):
                other = designed(**with_codes(request, [models.get(i, code) for i, code in enumerate(codes)]))
                if other.balanced:
                    assert (RANK(other.verdict), other.mass_g + 1e-6) >= (RANK(answer.verdict), answer.mass_g), request
    assert fitted >= 15


def test_groups_on_one_plane_are_chosen_to_match():
    blocks = [{"family": "lm_roller", "x_mm": x, "y_mm": y, "group": str(x)} for x in (-400, 400) for y in (-250, 250)]
    answer = designed(**changed(EVEN, bearings=blocks, masses=[{"mass_kg": 2000, "x_mm": 380}]))
    assert (answer.verdict, len(answer.order), answer.order[0].quantity) == ("pass", 1, 4)


def test_a_chosen_cage_matches_the_given_one_and_keeps_to_its_limits():
    request = changed(GRINDER, 0, code=None, family="flat_roller", way="flat", accuracy="P1", series="FT")
    request["bearings"][1]["code"] = "FTW5035V P1"
    assert [line.code for line in designed(**request).order] == ["FT5038 P1 -1200L", "FTW5035V P1 -1200L"]
    request["bearings"][0]["max_width_mm"] = 37
    assert "nothing_fits" in codes_of(designed(**request))


def test_the_lightest_marginal_set_is_given_when_none_can_pass():
    answer = designed(**to_choose(RAM) | {"conditions": {"temperature_c": -30}})
    assert (answer.verdict, answer.order[0].code) == ("marginal", "LRA1547Z")


def test_a_deflection_limit_sizes_the_bearings():
    free = designed(**to_choose(COLUMN))
    stiff = designed(**to_choose(COLUMN), max_deflection_um=0.8 * free.points[0].max_um)
    assert (stiff.verdict, stiff.mass_g > free.mass_g) == ("pass", True)
    assert stiff.points[0].max_um <= 0.8 * free.points[0].max_um


def test_when_nothing_fits_the_bearing_and_its_shortfall_are_named():
    blocks = [{"name": "only", "family": "lm_roller"}]
    answer = designed(
        **changed(EVEN, bearings=blocks, masses=None, forces=[{"fz_kn": -402}], requirements={"min_static_safety": 2})
    )
    assert (answer.verdict, answer.order) == ("fail", [])
    assert "'only' fails as LRU76.2" in message_of(answer, "nothing_fits")
    assert "2 times the ratings" in message_of(answer, "nothing_fits")


def test_the_order_counts_pads_fixtures_and_joint_plates():
    request = changed(PADS, 0, fixture="se")
    assert [(line.code, line.quantity, line.quantity_inferred, line.mass_g) for line in designed(**request).order] == [
        ("LRA4095", 4, False, 2960), ("LRA2565Z", 8, False, 1440), ("PA25", 6, False, None), ("SE40", 2, True, 590),
    ]  # fmt: skip
    assert [(line.code, line.joint_plates) for line in designed(**EVEN).order] == [
        ("FT5038 -1400L", 5),
        ("FTW5035V -1400L", 0),
    ]


@pytest.mark.parametrize(
    ("request_", "verdict", "notice"),
    [
        (changed(GRINDER), "pass", "uneven_load_estimated"),
        (GRINDER, "unchecked", "mass_estimated"),
        (changed(PADS, requirements={"min_static_safety": 2}), "fail", "pad_overloaded"),
        (changed(GRINDER, 0, code="FT4030 -1199L"), "fail", "cage_too_short"),
        (changed(GRINDER, 0, code="FT2010"), "fail", "not_joinable"),
        (changed(GRINDER, 0, code="FT5038"), "fail", "roller_diameter_mismatch"),
        (changed(GRINDER, 0, max_width_mm=29), "fail", "too_wide"),
        (changed(GRINDER, bed_length_mm=1500), "pass", "mass_estimated"),
        (changed(GRINDER, bed_length_mm=1499), "fail", "stroke_too_long"),
        (changed(GRINDER, roll_deg=5), "pass", "cage_creep"),
        (changed(GRINDER, motion=GRINDER["motion"] | {"cycles_per_min": 22}), "fail", "rate_unreachable"),
        (changed(GRINDER, motion=GRINDER["motion"] | {"speed_m_s": None}), "pass", "speed_assumed"),
        (changed(GRINDER, motion=GRINDER["motion"] | {"acceleration_m_s2": None}), "pass", "inertia_left_out"),
        (changed(GRINDER, masses=[{"mass_kg": 600}]), "pass", "height_assumed"),
        (changed(GRINDER, max_deflection_um=1), "pass", "deflection_incomplete"),
        (changed(GRINDER, max_deflection_um=0.01), "fail", "deflection_exceeded"),
        (changed(RAM), "pass", "lift_off"),
        (changed(RAM, 0, code="LRA2565Z H5"), "fail", "accuracy_mismatch"),
        (changed(RAM, 0, code="LRA2565Z SP"), "fail", "accuracy_incomplete"),
        (changed(RAM, 0, code="LRB2565Z"), "fail", "height_mismatch"),
        (changed(RAM, 0, fixture="SMB"), "fail", "fixture_series_mismatch"),
        (changed(RAM, 0, code="LRU25.4", spring_pad=True, z_mm=1), "fail", "accessory_size_mismatch"),
        (changed(RAM, motion=RAM["motion"] | {"speed_m_s": 1.01}), "fail", "speed_limit"),
        (changed(RAM, motion=RAM["motion"] | {"speed_m_s": 5, "acceleration_m_s2": 1.4}), "pass", "lift_off"),
        (
            changed(RAM, motion={"stroke_mm": 700, "cycles_per_min": 29, "acceleration_m_s2": 9}),
            "marginal",
            "top_speed_unknown",
        ),
        (changed(COLUMN, 0, fixture="SE") | {"conditions": {"temperature_c": 80}}, "fail", "temperature_limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_checks_of_a_slide(request_, verdict, notice):
    answer = designed(**request_)
    assert (answer.verdict, notice in codes_of(answer)) == (verdict, True)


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
    assert (answer.balanced, len(answer.bearings[63].load_steps)) == (True, 200)
