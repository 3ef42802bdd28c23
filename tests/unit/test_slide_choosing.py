"""The choice of sizes, classes and preloads."""

import random
from itertools import product

import msgspec
import pytest

from tests.support.domain import CATALOG, cases, codes_of, message_of
from tests.support.slides import (
    BOX_WAY,
    EVEN,
    GRINDER,
    MILLING_COLUMN,
    NEEDS,
    STATED,
    WEAK,
    as_listed,
    changed,
    designed,
    seeds,
    with_codes,
)

RANK = ["pass", "marginal", "unchecked", "fail"].index
SIZES = [
    "LR1547Z",
    "LR2055Z",
    "LR2565Z",
    "LR3275Z",
    "LR4095",
    "LR50130",
    "LRU22.2",
    "LRU25.4",
    "LRU38.1",
    "LRU50.8",
    "LRU76.2",
]


def random_machine(seed):
    chance = random.Random(seed)
    mass_kg = 10 ** chance.uniform(2, 3.7)
    cut_kn = mass_kg / 100 * chance.uniform(0, 0.6)
    cut = {"fx_kn": -cut_kn, "fy_kn": cut_kn / 2, "x_mm": 300, "z_mm": 800}
    return {
        "arrangement": BOX_WAY
        | {
            "span_mm": chance.choice([400, 800]),
            "pitch_mm": chance.choice([600, 1200]),
            "blocks_per_way": chance.choice([2, 2, 3]),
        },
        "masses": [{"mass_kg": mass_kg, "x_mm": chance.randint(-150, 150), "z_mm": chance.randint(100, 900)}],
        "forces": [cut | {"during": "forward", "fixed_to": "table"}],
        "slope_deg": chance.choice([0, 0, 90]),
        "motion": {"stroke_mm": 800, "cycles_per_min": 6, "speed_m_s": 0.6, "acceleration_m_s2": 2},
        "requirements": NEEDS["requirements"] | {"shock": chance.random() < 0.5},
        **STATED,
        **WEAK,
    }


def with_roles(request, **codes):
    roles = [{"role": role, "code": code} for role, code in codes.items()]
    return request | {"arrangement": request["arrangement"] | {"roles": roles}}


def models_of(answer):
    return {bearing.role: bearing.code for bearing in reversed(answer.bearings)}


def most_preload(answer, pushes):
    names = {bearing.name for bearing in answer.bearings if bearing.pushes == pushes}
    return max(one.preload_percent for one in answer.build.adjustments if one.name in names)


def check_against_every_pair(seed):
    """Every lighter main block with every hold-down, in precision grade, each with its preload chosen."""
    request = random_machine(seed)
    answer = designed(**request)
    side = models_of(answer)["side"]
    for main, hold_down in product(SIZES, SIZES):
        masses = [CATALOG.entries[model].record.mass_g for model in (main, hold_down, side.split()[0])]
        count = 2 * request["arrangement"]["blocks_per_way"]
        if answer.verdict != "pass" or count * sum(masses[:2]) + 4 * masses[2] < answer.mass_g:
            other = designed(**with_roles(request, main=f"{main} P3", hold_down=hold_down, side=side))
            assert other.verdict != "pass", (seed, main, hold_down)
    return answer.verdict


@pytest.mark.slow
def test_no_lighter_pair_of_sizes_passes():
    assert [check_against_every_pair(seed) for seed in range(6)].count("pass") >= 4


@pytest.mark.parametrize("seed", seeds(4, 12))
def test_a_chosen_set_and_its_alternatives_keep_their_verdicts_when_sent_back(seed):
    request = random_machine(seed)
    answer = designed(**request)
    listed = request | {"arrangement": None, "bearings": as_listed(answer)}
    again = designed(**listed)
    assert (again.verdict, answer.order in ([], again.order)) == (answer.verdict, True)
    for other in answer.alternatives:
        open_preloads = listed | {"bearings": msgspec.to_builtins(answer.listed_bearings)}
        assert designed(**with_codes(open_preloads, other.codes)).verdict == other.verdict == answer.verdict
        assert sorted(other.codes) != sorted(bearing.code for bearing in answer.bearings)


@pytest.mark.slow
def test_each_plane_gets_the_coarsest_class_that_passes():
    seen = set()
    for request in [MILLING_COLUMN, *map(random_machine, range(12))]:
        answer = designed(**request)
        model, _, symbol = answer.bearings[0].code.partition(" ")
        seen.add(symbol)
        assert {bearing.code.partition(" ")[2] for bearing in answer.bearings if bearing.preload_kn} == {""}
        if symbol and answer.verdict == "pass":
            coarser = {"H5": "", "P3": "H5", "SP2": "P3"}[symbol]
            other = designed(**with_roles(request, **models_of(answer) | {"main": f"{model} {coarser}"}))
            assert f"symbol {symbol} for 'main 1'" in " ".join(notice.message for notice in other.notices)
            assert {remedy.accuracy for remedy in other.remedies if remedy.accuracy} == {symbol}
    assert seen >= {"", "H5", "P3"}


def test_the_finest_class_is_used_only_if_no_size_passes_without_it():
    table = cases("slide_verdicts")[0]["request"]
    free = [b | {"code": None, "family": "lm_roller"} if "pushes" not in b else b for b in table["bearings"]]
    narrow = [b | {"raceway_width_mm": 25} if "pushes" not in b else b for b in free]
    # With height tolerances, LR2565Z lasts 9,350 h in SP2, and 7,720 h in P3.
    needs = {"requirements": {"min_life_h": 8500}, "height_error_um": 1}
    anywhere, on_a_narrow_rail = (designed(**table | needs | {"bearings": bearings}) for bearings in (free, narrow))
    assert (anywhere.bearings[0].code.split()[0], anywhere.verdict) == ("LR3275Z", "pass")
    assert (on_a_narrow_rail.bearings[0].code, on_a_narrow_rail.verdict) == ("LR2565Z SP2", "pass")


def test_a_preload_is_raised_only_where_a_bearing_lifts_and_no_further_than_needed():
    request = MILLING_COLUMN | {
        "forces": [{"fy_kn": 14, "z_mm": 0, "reversing": True, "fixed_to": "table"}],
        "masses": [{"mass_kg": 2000, "z_mm": 100}],
    }
    answer = designed(**request)
    side = most_preload(answer, "right")
    assert (answer.verdict, most_preload(answer, "down"), 3 < side <= 15) == ("pass", 3, True)
    less = [
        b | {"preload_kn": b["preload_kn"] * (side - 0.5) / side} if b["pushes"] == "right" else b
        for b in as_listed(answer)
    ]
    assert "preload_lost" in codes_of(designed(**request | {"arrangement": None, "bearings": less}))


def test_where_no_preload_holds_it_stays_at_three_per_cent():
    answer = designed(**with_roles(MILLING_COLUMN, main="LRU76.2 P3", hold_down="LRU76.2", side="LRU22.2"))
    assert most_preload(answer, "right") == 3


@pytest.mark.parametrize(
    "doubt",
    [
        {"conditions": {"temperature_c": -30, "vibration": "weak"}},
        {"masses": [{"mass_kg": 900, "x_mm": 0.5, "z_mm": 0}]},
    ],
)
def test_a_doubt_that_no_size_settles_lowers_no_standard(doubt):
    sure = MILLING_COLUMN | {"masses": [{"mass_kg": 900, "x_mm": 1, "z_mm": 0}]}
    answer = designed(**sure | doubt)
    assert (answer.verdict, answer.order) == ("marginal", designed(**sure).order)


@pytest.mark.slow
def test_alternatives_are_what_their_reasons_say():
    found = {}
    for answer in (designed(**request) for request in (MILLING_COLUMN, *map(random_machine, range(6)))):
        found |= {other.reason: (other, answer) for other in answer.alternatives}
    assert [code for code in found["normal_grade"][0].codes if " " in code] == []
    assert len({code.split()[0] for code in found["one_model"][0].codes}) == 1
    other, answer = found["stiffer"]
    assert other.mass_g > answer.mass_g


def test_a_size_that_overlaps_is_too_wide_or_has_no_listed_pad_is_not_offered():
    light = MILLING_COLUMN | {"masses": [{"mass_kg": 300, "z_mm": 0}], "forces": None}
    padded = designed(**light | {"arrangement": BOX_WAY | {"roles": [{"role": "side", "spring_pad": True}]}})
    assert {line.code: line.quantity for line in padded.order} == {
        "LR1547Z P3": 4,
        "LR1547Z": 4,
        "LRA1547Z": 4,
        "PA15": 2,
        "SM15": 8,
    }
    assert designed(**light | {"arrangement": BOX_WAY | {"ledge_width_mm": 14}}).notices[0].code == "nothing_fits"
    assert {"nothing_fits", "bearings_overlap"} <= codes_of(
        designed(**light | {"arrangement": BOX_WAY | {"pitch_mm": 46}})
    )


def test_groups_on_one_plane_are_chosen_to_match():
    blocks = [{"family": "lm_roller", "x_mm": x, "y_mm": y, "group": str(x)} for x in (-400, 400) for y in (-250, 250)]
    answer = designed(**changed(EVEN, bearings=blocks, masses=[{"mass_kg": 2000, "x_mm": 380}]))
    assert [line.quantity for line in answer.order] == [4]
    blocks[0] = blocks[0] | {"code": "LRB4095 H10"}
    assert designed(**changed(EVEN, bearings=blocks, masses=[{"mass_kg": 200}])).order[0].quantity == 4


def test_a_chosen_cage_matches_the_given_one_and_keeps_to_its_limits():
    request = changed(GRINDER, 0, code=None, family="flat_roller", way="flat", accuracy="P1", series="FT")
    request["bearings"][1]["code"] = "FTW5035V P1"
    assert [line.code for line in designed(**request).order] == ["FT5038 P1 -1200L", "FTW5035V P1 -1200L"]
    request["bearings"][0]["max_width_mm"] = 37
    assert "nothing_fits" in codes_of(designed(**request))


def test_a_deflection_limit_sizes_the_bearings():
    request = MILLING_COLUMN | {"masses": [{"mass_kg": 900, "z_mm": 500}], "points": [{"z_mm": 1300}]}
    free = designed(**request)
    stiff = designed(**request, max_deflection_um=2 * free.points[0].max_um)
    assert (stiff.verdict, stiff.mass_g >= free.mass_g) == ("pass", True)
    assert stiff.points[0].max_um < free.points[0].max_um


def test_when_nothing_fits_the_bearing_and_its_shortfall_are_named():
    blocks = [{"name": "only", "family": "lm_roller"}]
    answer = designed(
        **changed(EVEN, bearings=blocks, masses=None, forces=[{"fz_kn": -402}], requirements={"min_static_safety": 2})
    )
    assert (answer.verdict, answer.order) == ("fail", [])
    assert "'only' fails as LRU76.2" in message_of(answer, "nothing_fits")
    assert "2 times the load ratings" in message_of(answer, "nothing_fits")


def test_a_short_bed_is_the_only_finding_of_a_slide_that_would_otherwise_pass():
    column = (
        MILLING_COLUMN
        | NEEDS
        | {"arrangement": BOX_WAY | {"span_mm": 1000, "pitch_mm": 1200, "rail_width_mm": 160, "rail_height_mm": 100}}
    )
    free, cramped = designed(**column), designed(**column, bed_length_mm=1300)
    assert [check.name for check in cramped.checks if check.status in ("fail", "marginal")] == ["bed_length"]
    assert [bearing.code for bearing in cramped.bearings] == [bearing.code for bearing in free.bearings]


def test_no_part_is_blamed_for_a_cycle_rate_that_cannot_be_reached():
    answer = designed(**MILLING_COLUMN | {"motion": MILLING_COLUMN["motion"] | {"cycles_per_min": 200}})
    assert ("rate_unreachable" in codes_of(answer), "nothing_fits" in codes_of(answer)) == (True, False)
