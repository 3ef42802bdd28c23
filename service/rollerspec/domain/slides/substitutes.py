"""For stated parts that do not pass: the lightest that do, and whether they fit the same mounting."""

from msgspec.structs import replace

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.replacements.comparing import FITTING, compare
from rollerspec.domain.replacements.shapes import shape_of_ours
from rollerspec.domain.slides.analysis.assembly import Parts
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.answer import Remedy, Slide
from rollerspec.domain.slides.assessment import duty_findings
from rollerspec.domain.slides.checks.listing import ASSUMPTIONS
from rollerspec.domain.slides.duty.mounting import MountedPart
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.slots import BearingSlot
from rollerspec.domain.slides.order.as_ordered import Changes, as_ordered, restated
from rollerspec.domain.slides.summary import gravest_first
from rollerspec.domain.slides.workflow import Designed, designed, extras_left_out
from rollerspec.domain.text.notices import Notice, Unanswerable, info
from rollerspec.domain.text.wording import listed, say, sentences


def with_substitutes(stated: Designed) -> Slide:
    slide, loaded = stated.slide, stated.loaded
    if loaded is None or not _may_be_cured(slide, loaded.problem):
        return slide
    problem = loaded.problem
    changes = list(map(_left_open, problem.slots, loaded.parts))
    try:
        request = restated(replace(problem.request, capacity_of=None), problem.slots, changes)
        other = designed(request, problem.catalog, has_alternatives=False)
    except Unanswerable as refusal:
        return _with_notice(slide, extras_left_out()) if refusal.code == "slide_too_large" else slide
    if any(notice.code == "search_cut_short" for notice in other.slide.notices):
        return _with_notice(slide, extras_left_out())  # What it found need not be the lightest.
    if other.loaded is None or other.slide.verdict != "pass":
        return slide
    return _with_remedy(slide, loaded, other.loaded.parts)


def _may_be_cured(slide: Slide, problem: SlideProblem) -> bool:
    """An input that is left out is asked for, and enlarges no part. No part cures a fault of the duty."""
    unmet = {check.name for check in slide.checks if check.status in ("marginal", "fail")}
    if slide.verdict == "unchecked" or unmet <= {ASSUMPTIONS.name} or all(slot.is_chosen for slot in problem.slots):
        return False
    return not any(finding.decides for finding in duty_findings(problem))


def _with_notice(slide: Slide, notice: Notice) -> Slide:
    return replace(slide, notices=gravest_first([*slide.notices, notice]))


def _with_remedy(slide: Slide, loaded: LoadedAssembly, parts: Parts) -> Slide:
    problem = loaded.problem
    changed = [index for index, part in enumerate(parts) if part.code != loaded.parts[index].code]
    if not changed:
        return slide
    fits = all(_mounts_alike(loaded.parts[index], parts[index], problem.catalog) for index in changed)
    remedy = Remedy(
        notice=next(notice.code for notice in slide.notices if notice.code != "nothing_fits"),
        bearings=[problem.slots[index].name for index in changed],
        codes=[parts[index].code for index in changed],
        same_mounting=fits,
        as_ordered=as_ordered(problem, parts),
    )
    swaps = dict.fromkeys(f"{loaded.parts[index].code} → {parts[index].code}" for index in changed)
    loses_seals = any(" UU" in loaded.parts[index].code for index in changed)
    message = sentences(
        say("The slide passes with other parts. The lightest are: {changes}.", changes=listed(list(swaps))),
        say("They have no seals.") if loses_seals else None,
        say("They fit the same mounting.") if fits else say("They do not fit the same mounting."),
    )
    return _with_notice(replace(slide, remedies=[*slide.remedies, remedy]), info("other_parts_pass", message))


def _left_open(slot: BearingSlot, part: MountedPart) -> Changes:
    """A cage keeps its accuracy grade, which is never chosen."""
    if slot.is_chosen:
        return {}
    return {
        "code": None,
        "family": slot.rack.family,
        "way": slot.way,
        "accuracy": (part.symbol or None) if slot.way else None,
        "group": slot.stated.group or f"{part.entry.model} {slot.place.pushes}",
    }


def _mounts_alike(old: MountedPart, new: MountedPart, catalog: Catalog) -> bool:
    shapes = shape_of_ours(old.entry, catalog), shape_of_ours(new.entry, catalog)
    return compare(*shapes, tolerance_mm=0).fit in FITTING
