"""One set of parts in their places, before any load is put on them."""

from collections.abc import Mapping

from msgspec import Struct

from rollerspec.domain.model.formulas import is_under
from rollerspec.domain.slides.analysis.rater import Rater, Rating
from rollerspec.domain.slides.duty.mounting import MountedPart
from rollerspec.domain.slides.duty.problem import CLOSE_CONTACT_PITCH, SlideProblem
from rollerspec.domain.text.notices import Notice

Parts = tuple[MountedPart, ...]


class Assembly(Struct, frozen=True):
    problem: SlideProblem
    parts: Parts
    ratings: list[Rating]
    # By bearing, the blocks of its row that are in close contact, itself included.
    rows: dict[int, set[int]]
    # By plane, what the compatibility check says of its parts.
    plane_notices: list[list[Notice]]

    @property
    def mass_g(self) -> float:
        return sum(part.mass_g for part in self.parts)


def assemble(problem: SlideProblem, parts: Parts, rater: Rater) -> Assembly:
    rows = _blocks_in_close_contact(problem, parts)
    ratings = [rater.rating(index, part, len(rows.get(index, ())) or None) for index, part in enumerate(parts)]
    plane_notices = [rater.compatibility(parts[index] for index in plane) for plane in problem.planes]
    return Assembly(problem, parts, ratings, rows, plane_notices)


def are_in_line(problem: SlideProblem, parts: Mapping[int, MountedPart], one: int, other: int) -> bool:
    """Whether two neighbours would meet if they were pushed together along the travel."""
    here, there = problem.slots[one].place, problem.slots[other].place
    first, second = parts[one].outline, parts[other].outline
    return is_under(abs(here.across_mm - there.across_mm), (first.width_mm + second.width_mm) / 2) and is_under(
        abs(here.level_mm - there.level_mm), min(first.height_mm, second.height_mm)
    )


def pitch_mm(problem: SlideProblem, one: int, other: int) -> float:
    return abs(problem.slots[one].place.along_mm - problem.slots[other].place.along_mm)


def _blocks_in_close_contact(problem: SlideProblem, parts: Parts) -> dict[int, set[int]]:
    """Their gaps are under half a block's length (our threshold)."""
    rows: dict[int, set[int]] = {}
    blocks = {index: part for index, part in enumerate(parts) if not part.cage_mm} if problem.neighbours else {}
    for one, other in problem.neighbours:
        if one in blocks and other in blocks and are_in_line(problem, blocks, one, other):
            length_mm = (parts[one].record.length_mm + parts[other].record.length_mm) / 2
            if is_under(pitch_mm(problem, one, other), CLOSE_CONTACT_PITCH * length_mm):
                row = rows.get(one, {one}) | rows.get(other, {other})
                rows |= dict.fromkeys(row, row)
    return rows
