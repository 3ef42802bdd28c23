"""Whether the parts have room."""

import math
from collections.abc import Mapping

from rollerspec.domain.model.checks import PART, Finding, Findings, at_least, objection, remark
from rollerspec.domain.model.formulas import LENGTH_DECIMALS, cage_length_mm, is_under
from rollerspec.domain.sizing.layout import longest_stroke_mm, stroke_notices
from rollerspec.domain.slides.analysis.assembly import Assembly, are_in_line, pitch_mm
from rollerspec.domain.slides.duty.mounting import MountedPart
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.slots import BearingSlot
from rollerspec.domain.text.notices import error, info
from rollerspec.domain.text.wording import say


def overlapping(problem: SlideProblem, parts: Mapping[int, MountedPart]) -> list[tuple[int, int]]:
    """The pairs among `parts` whose outlines overlap. To touch is not to overlap."""
    return [
        (one, other)
        for one, other in problem.neighbours
        if one in parts
        and other in parts
        and are_in_line(problem, parts, one, other)
        and is_under(pitch_mm(problem, one, other), _least_pitch_mm(parts[one], parts[other]))
    ]


def _least_pitch_mm(one: MountedPart, other: MountedPart) -> float:
    return (one.outline.length_mm + other.outline.length_mm) / 2


def overlap(assembly: Assembly) -> Findings:
    problem, parts = assembly.problem, assembly.parts
    if pairs := overlapping(problem, dict(enumerate(parts))):
        (one, other), bearings = pairs[0], tuple(sorted({index for pair in pairs for index in pair}))
        here, there = problem.slots[one].place, problem.slots[other].place
        along = pitch_mm(problem, one, other), _least_pitch_mm(parts[one], parts[other]), "x"
        width_mm = (parts[one].outline.width_mm + parts[other].outline.width_mm) / 2
        across = abs(here.across_mm - there.across_mm), width_mm, "z" if here.is_sideways else "y"
        distance_mm, needed_mm, axis = max(along, across, key=lambda apart: apart[0] / apart[1])
        message = say(
            "{bearings} interfere with each other. With any fixtures, {pair} need {needed:mm} between their centres "
            "along {axis}, and have {distance:mm}. Move them apart, or use smaller parts.",
            bearings=problem.names_of(bearings),
            pair=problem.names_of(pairs[0]),
            needed=needed_mm,
            axis=axis,
            distance=distance_mm,
        )
        yield objection(error("bearings_overlap", message), bearings, pointers=(f"{axis}_mm", PART))


def between_the_rails(assembly: Assembly) -> Findings:
    problem = assembly.problem
    for index, slot in enumerate(problem.slots):
        height_mm = assembly.parts[index].outline.height_mm
        if slot.place.is_sideways and is_under(gap_mm := _gap_to_a_rail_mm(problem, slot), height_mm):
            message = say(
                "{bearing} interferes with the other rail. It needs {needed:mm} along y, and the rails are {gap:mm} "
                "apart. Move them apart, or use narrower rails or a lower block.",
                bearing=problem.names_of([index]),
                needed=height_mm,
                gap=gap_mm,
            )
            yield objection(error("bearings_overlap", message), (index,), pointers=("y_mm", PART))


def _gap_to_a_rail_mm(problem: SlideProblem, guide: BearingSlot) -> float:
    """A side guide stands out from its raceway in the way that it pushes. A rail is known by its raceway's width."""
    top_mm, towards = guide.place.across_mm + (guide.stated.raceway_width_mm or 0) / 2, guide.patch.direction[0]
    gaps_mm = [
        round(towards * (rail.place.across_mm - guide.place.level_mm) - width_mm / 2, LENGTH_DECIMALS)
        for rail in problem.slots
        if rail.place.pushes == "up"
        and (width_mm := rail.stated.raceway_width_mm)
        and guide.place.across_mm < rail.place.level_mm <= top_mm
    ]
    return min((gap for gap in gaps_mm if gap >= 0), default=math.inf)


def close_contact(assembly: Assembly) -> Findings:
    conditions = assembly.problem.conditions
    if assembly.rows and conditions.units_in_contact is None and conditions.contact_factor is None:
        bearings = tuple(sorted(assembly.rows))
        message = say(
            "{bearings} are less than half a block length apart (rollerspec's criterion), so THK's contact factor fC "
            "for blocks in close contact applies.",
            bearings=assembly.problem.names_of(bearings),
        )
        yield remark(info("close_contact", message), bearings)


def table_length_mm(assembly: Assembly) -> float:
    """From the first to the last of its ways, blocks and fixtures."""
    return _overall_mm(assembly, _lengths_mm(assembly))


def _lengths_mm(assembly: Assembly) -> list[float]:
    patches = assembly.problem.contacts.patches
    return [patch.length_mm or assembly.parts[index].outline.length_mm for index, patch in enumerate(patches)]


def _overall_mm(assembly: Assembly, lengths: list[float]) -> float:
    patches = assembly.problem.contacts.patches
    ends = [patch.at[0] + side * length / 2 for patch, length in zip(patches, lengths, strict=True) for side in (-1, 1)]
    return round(max(ends) - min(ends), LENGTH_DECIMALS)


def shortest_bed_mm(assembly: Assembly, stroke_mm: float) -> float:
    """A cage travels half the stroke. One that is longer than it need be can need more bed than the table does."""
    reaches_mm = [length + stroke_mm for length in _lengths_mm(assembly)]
    for index, (slot, part) in enumerate(zip(assembly.problem.slots, assembly.parts, strict=True)):
        if part.cage_mm and part.cage_mm > cage_length_mm(slot.patch.length_mm, stroke_mm):
            reaches_mm[index] = part.cage_mm + stroke_mm / 2
    return _overall_mm(assembly, reaches_mm)


def bed(assembly: Assembly) -> Findings:
    bed_mm, stroke_mm = assembly.problem.request.bed_length_mm, assembly.problem.stroke_mm
    if bed_mm is not None and stroke_mm is not None:
        table_mm, needed_mm = table_length_mm(assembly), shortest_bed_mm(assembly, stroke_mm)
        figures = at_least(bed_mm, needed_mm, "mm")
        notices = stroke_notices(table_mm, stroke_mm, longest_stroke_mm(table_mm, bed_mm))
        if needed_mm > max(bed_mm, round(table_mm + stroke_mm, LENGTH_DECIMALS)):
            message = say(
                "A cage would run off the bed, since it travels half the stroke. Make the bed at least {bed:=mm} "
                "long, or use a shorter cage.",
                bed=needed_mm,
            )
            notices = [error("stroke_too_long", message)]
        yield objection(notices[0], figures=figures) if notices else Finding("pass", figures=figures)
