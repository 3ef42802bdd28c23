"""Whether the parts have room."""

from collections.abc import Mapping

from rollerspec.domain.checks import Finding, Findings, at_least, objection, remark
from rollerspec.domain.formulas import LENGTH_DECIMALS, is_under
from rollerspec.domain.layout import longest_stroke_mm, stroke_notices
from rollerspec.domain.notices import error, info
from rollerspec.domain.slides.analysis.assembly import Assembly, are_in_line, pitch_mm
from rollerspec.domain.slides.duty.mounting import MountedPart
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.wording import say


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
        message = say(
            "{bearings} run into each other. With any fixtures, {pair} need {needed:mm} between their middles, and "
            "have {pitch:mm}. Move them apart, or use shorter parts.",
            bearings=problem.names_of(bearings),
            pair=problem.names_of(pairs[0]),
            needed=_least_pitch_mm(parts[one], parts[other]),
            pitch=pitch_mm(problem, one, other),
        )
        yield objection(error("bearings_overlap", message), bearings)


def close_contact(assembly: Assembly) -> Findings:
    conditions = assembly.problem.conditions
    if assembly.rows and conditions.units_in_contact is None and conditions.contact_factor is None:
        bearings = tuple(sorted(assembly.rows))
        message = say(
            "{bearings} are under half a block's length apart (our threshold), so they get THK's fC for blocks in "
            "close contact.",
            bearings=assembly.problem.names_of(bearings),
        )
        yield remark(info("close_contact", message), bearings)


def table_length_mm(assembly: Assembly) -> float:
    """From the first to the last of its ways, blocks and fixtures."""
    patches = assembly.problem.contacts.patches
    lengths = [patch.length_mm or assembly.parts[index].outline.length_mm for index, patch in enumerate(patches)]
    ends = [patch.at[0] + side * length / 2 for patch, length in zip(patches, lengths, strict=True) for side in (-1, 1)]
    return round(max(ends) - min(ends), LENGTH_DECIMALS)


def bed(assembly: Assembly) -> Findings:
    request = assembly.problem.request
    if request.bed_length_mm is not None and request.motion is not None:
        table_mm, stroke_mm = table_length_mm(assembly), request.motion.stroke_mm
        figures = at_least(request.bed_length_mm, table_mm + stroke_mm, "mm")
        notices = stroke_notices(table_mm, stroke_mm, longest_stroke_mm(table_mm, request.bed_length_mm))
        yield objection(notices[0], figures=figures) if notices else Finding("pass", figures=figures)
