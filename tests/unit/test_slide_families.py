"""Stocked models, steps of length, substitutes for parts that fail, and common parts for a family."""

from itertools import product

import msgspec
import pytest

from rollerspec import SlideRequest, SlideSummary, Unanswerable, design_family, summarize_slide
from rollerspec.domain.slides import workflow
from tests.support.catalogs import catalog_of, with_later_revision
from tests.support.domain import CATALOG, codes_of, message_of
from tests.support.families import carriage, grinder, with_roles
from tests.support.slides import designed

BLOCKS = ["LR1547Z", "LR2565Z", "LR3275Z", "LR4095"]


def family_of(items, common_parts=True):
    return design_family([msgspec.convert(item, SlideRequest) for item in items], CATALOG, common_parts)


def codes_in(answer):
    return [line.code for line in answer.order]


def test_only_stocked_models_are_chosen_or_offered():
    answer = designed(**carriage(500), models=["lr 3275z", "LR4095", "FT4030"])
    offered = [*codes_in(answer), *(code for other in answer.alternatives for code in other.codes)]
    assert (answer.verdict, {code.split()[0] for code in codes_in(answer)}) == ("pass", {"LR3275Z"})
    assert {code.split()[0] for code in offered} <= {"LR3275Z", "LR4095"}
    assert answer.as_ordered.models is None
    assert "nothing_fits" in codes_of(designed(**carriage(9000), models=["LR1547Z"]))


@pytest.mark.parametrize(
    ("fields", "code", "pointer"),
    [
        ({"models": ["FT4030", "FT4O31"]}, "unknown_model", "/models/1"),
        ({"models": ["FT4030 P1 -600L"]}, "conflicting_fields", "/models/0"),
        ({"models": ["SM40"]}, "not_applicable", "/models/0"),
        ({"models": ["FT4030"]}, "conflicting_fields", "/models"),
        ({"models": ["FT2010", "FTW4030V"], "length_step_mm": 60_000, "motion": None}, "missing_field", "/motion"),
    ],
)
def test_a_wrong_model_is_refused_with_its_field(fields, code, pointer):
    with pytest.raises(Unanswerable) as refusal:
        designed(**grinder(1000) | fields)
    assert (refusal.value.code, refusal.value.pointer) == (code, pointer)


def test_a_step_that_no_cage_is_made_in_is_refused():
    with pytest.raises(Unanswerable, match="120000 mm") as refusal:
        designed(**grinder(60_000), length_step_mm=60_000)
    assert refusal.value.pointer == "/length_step_mm"


@pytest.mark.parametrize(("step", "cage", "bed"), [(None, 1125, 1350), (25, 1125, 1350), (250, 1250, 1250 + 225)])
def test_a_cage_is_rounded_up_and_needs_its_own_travel_on_the_bed(step, cage, bed):
    """The guideway is 900 mm long and the stroke 450 mm, of which a cage travels half."""
    slide = grinder(900) | {"length_step_mm": step}
    answer = designed(**slide, bed_length_mm=bed)
    assert {code.split()[-1] for code in codes_in(answer)} == {f"-{cage}L"}
    assert (answer.verdict, answer.build.min_bed_length_mm) == ("pass", bed)
    short = designed(**slide, bed_length_mm=bed - 1)
    assert (short.verdict, [remedy.bed_length_mm for remedy in short.remedies]) == ("fail", [bed])


def test_a_stated_length_is_not_rounded_but_must_fit_the_bed_too():
    slide = with_roles(grinder(900), flat="FT4030 -1210L", v="FTW4030V") | {"length_step_mm": 100}
    assert codes_in(designed(**slide)) == ["FT4030 -1210L", "FTW4030V -1200L"]
    assert "at least 1435 mm" in message_of(designed(**slide, bed_length_mm=1430), "stroke_too_long")


def substitute_in(answer):
    (remedy,) = (remedy for remedy in answer.remedies if remedy.codes)
    return remedy


def test_a_design_that_a_revision_fails_gets_the_lightest_parts_that_pass(tmp_path):
    slide, later = carriage(3000), catalog_of(with_later_revision(tmp_path))
    assert codes_in(designed(**slide))[0].startswith("LR4095")
    answer = designed(later, **msgspec.to_builtins(designed(**slide).as_ordered))
    remedy, afresh = substitute_in(answer), designed(later, **slide)
    assert (answer.verdict != "pass", remedy.same_mounting) == (True, False)
    assert remedy.notice in codes_of(answer) - codes_of(answer, "info")
    changed = {
        new.name: new.code for old, new in zip(answer.bearings, afresh.bearings, strict=True) if old.code != new.code
    }
    assert dict(zip(remedy.bearings, remedy.codes, strict=True)) == changed
    again = designed(later, **msgspec.to_builtins(remedy.as_ordered))
    assert (again.verdict, again.order, again.remedies) == ("pass", afresh.order, [])
    assert "do not fit the same mounting" in message_of(answer, "other_parts_pass")


def test_a_substitute_says_that_it_has_no_seals_keeps_a_cages_grade_and_may_fit_the_same_mounting():
    sealed = designed(**with_roles(carriage(1500), main="LR1547Z UU P3"))
    assert "They have no seals. They do not fit" in message_of(sealed, "other_parts_pass")
    assert designed(**msgspec.to_builtins(substitute_in(sealed).as_ordered)).verdict == "pass"
    flat, v = (code.split()[0] for code in codes_in(designed(**grinder(900))))
    longer = substitute_in(designed(**with_roles(grinder(900), flat=f"{flat} P1 -900L", v=f"{v} P1 -900L")))
    assert (longer.codes, longer.same_mounting) == ([f"{flat} P1 -1125L", f"{v} P1 -1125L"], True)


def test_listed_bearings_get_substitutes_and_a_hopeless_slide_gets_none():
    listed = [msgspec.to_builtins(one) | {"code": "LR1547Z"} for one in designed(**carriage(1500)).listed_bearings]
    remedy = substitute_in(designed(**carriage(1500) | {"arrangement": None, "bearings": listed}))
    assert designed(**msgspec.to_builtins(remedy.as_ordered)).verdict == "pass"
    assert designed(**with_roles(carriage(900_000), main="LR4095")).remedies == []


def test_a_slide_says_when_the_work_ran_out_before_substitutes_were_found(monkeypatch):
    slide = with_roles(carriage(1500), main="LR1547Z", side="LR1547Z")
    assert "extras_left_out" not in codes_of(designed(**slide))
    monkeypatch.setattr(workflow, "_WORK_TO_CHOOSE", 30_000)
    answer = designed(**slide)
    assert (answer.verdict, [remedy for remedy in answer.remedies if remedy.codes]) == ("fail", [])
    assert "extras_left_out" in codes_of(answer)


def test_a_summary_and_a_batch_have_the_fields_of_the_whole_answer():
    items = [grinder(900), carriage(500) | {"height_error_um": None}, with_roles(carriage(1500), main="LR1547Z")]
    family = family_of([*items, {"reference": "empty"}], common_parts=False)
    for item, in_family in zip(items, family.slides, strict=False):
        whole = designed(**item)
        deciding = [notice for notice in whole.notices if notice.severity != "info"]
        expected = {name: getattr(whole, name) for name in SlideSummary.__struct_fields__} | {"notices": deciding}
        assert in_family == summarize_slide(msgspec.convert(item, SlideRequest), CATALOG) == SlideSummary(**expected)
    assert (family.slides[3].pointer, family.parts, family.notices) == ("/bearings", [], [])


def mass_g(slides):
    return sum(line.mass_g for slide in slides for line in slide.order)


def sets_that_pass(items, roles):
    """By brute force, each with its mass in the whole family."""
    for codes in product(*roles.values()):
        slides = []
        for item in items:
            request = msgspec.convert(with_roles(item, **dict(zip(roles, codes, strict=True))), SlideRequest)
            slides.append(summarize_slide(request, CATALOG))
            if slides[-1].verdict != "pass":
                break
        else:
            yield mass_g(slides), codes


def test_brute_force_finds_no_lighter_common_blocks_and_no_lower_grade():
    items = [carriage(1500) | {"models": BLOCKS}, carriage(400, side_kn=4) | {"models": BLOCKS}]
    family, alone = family_of(items), family_of(items, common_parts=False)
    main, side = family.parts
    assert [slide.verdict for slide in family.slides] == ["pass", "pass"]
    assert codes_in(family.slides[0]) == codes_in(family.slides[1]) == [*dict.fromkeys(main.codes + side.codes)]
    assert mass_g(family.slides) > mass_g(alone.slides)
    assert [(part.role, part.governing_item) for part in family.parts] == [("main", 0), ("side", 1)]
    precise = [f"{model} P3" for model in BLOCKS]
    assert mass_g(family.slides) == min(sets_that_pass(items, {"main": precise, "side": precise}))[0]
    by_grade = {"main": [f"{main.model}{symbol}" for symbol in ("", " H5", " P3")], "side": side.codes}
    assert next(sets_that_pass(items, by_grade))[1][0] == main.codes[0]


@pytest.mark.slow
def test_brute_force_finds_no_lighter_common_cages():
    items = [grinder(1500, kg=9000), grinder(600, kg=300), grinder(1000, kg=4000)]
    cages = CATALOG.active_by_family["flat_roller"]
    roles = {way: [entry.model for entry in cages if entry.series.way == way] for way in ("flat", "v")}
    assert mass_g(family_of(items).slides) == pytest.approx(min(sets_that_pass(items, roles))[0])


def test_cages_and_blocks_each_get_their_parts_and_a_hopeless_item_drives_nothing():
    items = [grinder(900) | {"length_step_mm": 500}, carriage(500), grinder(1500, kg=9000) | {"length_step_mm": 500}]
    family, with_hopeless = family_of(items), family_of([*items, carriage(900_000), {}])
    assert ([part.role for part in family.parts], family.notices) == (["flat", "v", "main", "side"], [])
    flat = family.parts[0]
    assert (flat.codes, flat.governing_item) == ([f"{flat.model} -1500L", f"{flat.model} -2000L"], 2)
    assert (with_hopeless.parts, with_hopeless.slides[:3]) == (family.parts, family.slides)
    assert (with_hopeless.slides[3].verdict, codes_of(with_hopeless)) == ("fail", {"items_left_out"})


def test_items_that_no_model_suits_together_keep_their_own_parts():
    narrow = carriage(200)
    narrow["arrangement"]["roles"] = [{"role": "main", "max_width_mm": 30}]
    items = [narrow, carriage(1500)]
    family = family_of(items)
    assert (family.parts, codes_of(family, "error")) == ([], {"no_common_parts"})
    assert family.slides == family_of(items, common_parts=False).slides


def test_listed_bearings_share_parts_by_group_and_a_stated_code_stays():
    listed = msgspec.to_builtins(designed(**carriage(500)).listed_bearings)
    listed = [one | {"code": "LR2565Z"} if one["group"] == "side" else one | {"group": "rail"} for one in listed]
    family = family_of([carriage(kg) | {"arrangement": None, "bearings": listed} for kg in (500, 1500)])
    (part,) = family.parts
    assert (part.role, part.governing_item) == ("rail", 1)
    assert [codes_in(slide) for slide in family.slides] == [[*part.codes, "LR2565Z"]] * 2


def test_common_parts_hold_at_the_cautious_values_and_an_item_that_lacks_an_input_enlarges_nothing():
    unstated = [grinder(600, kg=300) | {"table": None}, grinder(1500, kg=9000) | {"table": None}]
    family = family_of([grinder(900, kg=3000), *unstated])
    assert [slide.verdict for slide in family.slides] == ["pass", "pass", "marginal"]
    assert (family.parts, codes_of(family)) == (
        family_of([grinder(900, kg=3000), unstated[0]]).parts,
        {"items_left_out"},
    )
    assert [one.pointer for one in family.slides[2].assumptions if one.decides] == ["/table"]
    assert designed(**msgspec.to_builtins(family.slides[1].as_ordered)).verdict == "pass"
    assert designed(**msgspec.to_builtins(family.slides[2].as_ordered)).remedies == []


@pytest.mark.parametrize("heavier", [0, 1])
def test_of_items_that_need_one_cage_the_more_heavily_loaded_governs(heavier):
    items = [grinder(length, kg=1500 if n == heavier else 300) for n, length in enumerate((1000, 1600))]
    family = family_of([item | {"length_step_mm": 250} for item in items])
    assert [part.governing_item for part in family.parts] == [heavier] * 2
