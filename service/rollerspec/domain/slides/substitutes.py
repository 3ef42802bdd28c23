"""For stated parts that do not pass: the lightest that do, and whether they fit the same mounting."""

from msgspec.structs import replace

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.replacements.comparing import compare
from rollerspec.domain.replacements.shapes import shape_of_ours
from rollerspec.domain.slides.analysis.assembly import Parts
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.answer import Remedy, Slide
from rollerspec.domain.slides.assessment import duty_findings
from rollerspec.domain.slides.checks.listing import ASSUMPTIONS
from rollerspec.domain.slides.duty.mounting import MountedPart
from rollerspec.domain.slides.duty.slots import BearingSlot
from rollerspec.domain.slides.order.as_ordered import Changes, as_ordered, restated
from rollerspec.domain.slides.summary import gravest_first
from rollerspec.domain.slides.workflow import Designed, designed
from rollerspec.domain.text.notices import Unanswerable, info
from rollerspec.domain.text.wording import listed, say, sentences


def with_substitutes(stated: Designed) -> Slide:
    slide, loaded = stated.slide, stated.loaded
    # An input that is left out is asked for, and enlarges no part.
    unmet = {check.name for check in slide.checks if check.status in ("marginal", "fail")} - {ASSUMPTIONS.name}
    if loaded is None or slide.verdict == "unchecked" or not unmet or not (parts := _that_pass(loaded)):
        return slide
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
    notices = gravest_first([*slide.notices, info("other_parts_pass", message)])
    return replace(slide, notices=notices, remedies=[*slide.remedies, remedy])


def _that_pass(stated: LoadedAssembly) -> Parts | None:
    problem, slots = stated.problem, stated.problem.slots
    if all(slot.is_chosen for slot in slots) or any(one.decides for one in duty_findings(problem)):
        return None  # The parts were chosen already, or are not the cause.
    request = restated(replace(problem.request, capacity_of=None), slots, list(map(_left_open, slots, stated.parts)))
    try:
        other = designed(request, problem.catalog, has_alternatives=False)
    except Unanswerable:
        return None
    return other.loaded.parts if other.loaded and other.slide.verdict == "pass" else None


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
    return compare(*shapes, tolerance_mm=0).fit in ("same_size", "same_mounting")
