"""The rows of a verdict, the choice of parts and the remedies, over every arrangement and orientation."""

import random
from functools import cache

import msgspec
import pytest
from pytest import approx

from rollerspec.domain.model.checks import verdict_of_rows
from tests.support.catalogs import catalog_of, edit, exported
from tests.support.checks import WORST_LAST, assert_verdict_is_the_worst_row, rows
from tests.support.domain import CATALOG, codes_of, evaluated
from tests.support.example_slides import CORNERS, HELD, SIDES, TABLE, pushed, sides
from tests.support.slides import BOX_WAY, designed, random_arrangement, seeds

SEEDS = seeds(5, 60)


@cache
def chosen(seed):
    request = random_arrangement(random.Random(seed))
    return request, designed(**request)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_verdict_is_the_worst_row(seed):
    request, answer = chosen(seed)
    assert_verdict_is_the_worst_row(answer)
    if answer.as_ordered:
        bought, mass = msgspec.to_builtins(answer.as_ordered), request["masses"][0]
        for times in 2, 6:
            assert_verdict_is_the_worst_row(
                designed(**bought | {"masses": [mass | {"mass_kg": times * mass["mass_kg"]}]})
            )


def test_a_row_gives_the_figures_of_the_catalogs_formulas():
    answer = designed(**pushed(fz_kn=-30, x_mm=100))
    life, safety, worst = rows(answer)["life"], rows(answer)["static_safety"], answer.bearings[0]
    hours = (84.5 / 1.2 / worst.mean_kn) ** (10 / 3) * 100 / (400 * 2 * 5 * 60 / 1e6)
    assert (life.value, life.limit, life.utilization) == approx((hours, 20_000, (20_000 / hours) ** 0.3))
    assert (safety.value, safety.limit, safety.utilization) == approx((140 / worst.max_kn, 7, 7 * worst.max_kn / 140))
    assert (life.unit, life.bearing, life.basis, safety.scenario) == ("h", "1", "catalog", answer.phases[2].name)
    assert {"/bearings/0/code", "/forces", "/requirements/min_life_h"} <= set(life.pointers)


def test_what_is_not_required_is_shown_but_not_checked():
    answer = designed(**TABLE | {"requirements": None, "points": [{}]})
    assert answer.verdict == "unchecked"
    for name in "static_safety", "deflection":
        assert (rows(answer)[name].status, rows(answer)[name].limit, rows(answer)[name].value > 0) == (
            "not_checked",
            None,
            True,
        )


@pytest.mark.parametrize("seed", range(60))
def test_an_evaluation_explains_its_verdict_with_the_same_rows(seed):
    chance = random.Random(seed)
    request = {
        "code": chance.choice(["LR2565Z", "LR4095", "FT4030 -600L", "FT3020 -200L"]),
        "load_kn": 10 ** chance.uniform(0, 2),
        "conditions": {"temperature_c": chance.choice([20, 20, -20, 90]), "speed_m_s": chance.choice([None, 0.5, 3])},
        "motion": chance.choice([None, {"stroke_mm": chance.choice([3, 60, 400]), "cycles_per_min": 15}]),
        "requirements": chance.choice([None, {"machine": "machine_tool", "shock": True}, {"min_life_km": 5000}]),
    }
    plain, explained = evaluated(**request), evaluated(**request, explain=True)
    assert (plain.checks, verdict_of_rows(explained.checks)) == (None, plain.verdict)
    assert rows(explained)["static_safety"].value == plain.static_safety.factor
    assert {check.notice for check in explained.checks} - {None} <= codes_of(plain)


def with_role(request, answer, role, code):
    """The other roles keep their parts, and every preload is chosen again."""
    roles = [one | {"preload_percent": None} for one in msgspec.to_builtins(answer.as_ordered.arrangement.roles)]
    roles = [{"role": role, "code": code} if one["role"] == role else one for one in roles]
    return request | {"arrangement": request["arrangement"] | {"roles": roles}}


def assert_no_lighter_model_passes(request, answer):
    if not answer.as_ordered:
        return
    for role, bearing in {bearing.role: bearing for bearing in answer.bearings}.items():
        own = CATALOG.entries[bearing.code.split()[0]]
        for entry in CATALOG.entries_by_family[own.family]:
            per_mm = [one.record.mass_g / (one.record.length_mm if one.series.way else 1) for one in (entry, own)]
            if entry.series.way == own.series.way and (answer.verdict != "pass" or per_mm[0] < per_mm[1]):
                other = designed(
                    **with_role(request, answer, role, entry.model + " P3" * (entry.family == "lm_roller"))
                )
                assert other.verdict != "pass" or (answer.verdict == "pass" and other.mass_g >= answer.mass_g), (
                    role,
                    entry.model,
                )


@pytest.mark.parametrize("seed", SEEDS)
def test_no_role_can_take_a_lighter_model_and_pass(seed):
    assert_no_lighter_model_passes(*chosen(seed))


def test_side_guides_are_chosen_for_heat_too():
    guides = [b | {"code": None, "family": "lm_roller", "y_mm": 300 if b["pushes"] == "left" else -300} for b in SIDES]
    guides = [b | {"preload_percent": None, "adjusted": b["pushes"] == "right"} for b in guides]
    request = TABLE | {"bearings": CORNERS + guides, "temperature_difference_k": 1.5}
    answer = designed(**request)
    smallest = designed(**sides(request, code="LR1547Z"))
    assert (answer.verdict, rows(smallest)["heat"].status) == ("pass", "marginal")


def test_a_hanging_table_gets_the_lightest_blocks_that_pass():
    request = {
        "arrangement": BOX_WAY,
        "roll_deg": 180,
        "masses": [{"mass_kg": 3000, "z_mm": 300}],
        "motion": {"stroke_mm": 800, "cycles_per_min": 0.05, "speed_m_s": 0.1, "acceleration_m_s2": 0.2},
        "requirements": {"min_life_h": 2000},
    }
    answer = designed(**request)
    assert (answer.verdict, "LR50130" in [line.code for line in answer.order]) == ("pass", False)
    assert_no_lighter_model_passes(request, answer)


def with_remedies(answer, notice):
    request = msgspec.to_builtins(answer.as_ordered)
    bearings = [
        msgspec.to_builtins(stated)
        | {"code": found.code, "accuracy": None, "preload_kn": found.preload_kn, "preload_percent": None}
        for stated, found in zip(answer.listed_bearings or answer.as_ordered.bearings, answer.bearings, strict=True)
    ]
    for remedy in (remedy for remedy in answer.remedies if remedy.notice == notice):
        request["bed_length_mm"] = remedy.bed_length_mm or request["bed_length_mm"]
        for bearing, found in zip(bearings, answer.bearings, strict=True):
            if found.name in remedy.bearings and remedy.accuracy is not None:
                bearing["code"] = f"{found.code.split()[0]} {remedy.accuracy}"
            elif found.name in remedy.bearings:
                bearing |= {"preload_kn": None, "preload_percent": remedy.preload_percent}
    return request | {"arrangement": None, "bearings": bearings}


def test_every_remedy_works():
    offered = set()
    for seed in range(16):
        _, answer = chosen(seed)
        if not answer.as_ordered:
            continue
        cheap = msgspec.to_builtins(answer.as_ordered) | {"bed_length_mm": 900 if seed % 4 == 0 else None}
        for role in cheap["arrangement"]["roles"]:
            role |= {"code": role["code"].split()[0], "preload_percent": role["preload_percent"] and 0.2}
        before = designed(**cheap)
        for notice in {remedy.notice for remedy in before.remedies}:
            after = designed(**with_remedies(before, notice))
            assert notice not in codes_of(after), seed
            assert WORST_LAST.index(after.verdict) <= WORST_LAST.index(before.verdict), seed
            offered.add(notice)
    assert offered >= {"height_tolerance_decides", "preload_lost", "stroke_too_long"}


def test_a_preload_that_would_shorten_the_life_too_much_is_not_offered():
    request = pushed(fy_kn=22, request=HELD)
    (offered,) = (remedy for remedy in designed(**request).remedies if remedy.preload_percent)
    preloaded = sides(request, ["right", "down"], preload_percent=offered.preload_percent)
    longer = {"requirements": TABLE["requirements"] | {"min_life_h": 1.01 * rows(designed(**preloaded))["life"].value}}
    answer = designed(**request | longer)
    assert (answer.verdict, designed(**preloaded | longer).verdict) == ("marginal", "fail")
    assert [remedy for remedy in answer.remedies if remedy.preload_percent] == []


def test_the_recommended_preload_comes_from_the_catalog(tmp_path):
    catalog = catalog_of(edit(exported(tmp_path), "families", "lm_roller", recommended_preload_ratio="0.042"))
    request = sides(TABLE, ["right"], preload_percent=None, adjusted=True)
    percents = [
        {one.preload_percent for one in designed(own, **request).build.adjustments} for own in (CATALOG, catalog)
    ]
    assert percents == [{3}, {4.2}]
