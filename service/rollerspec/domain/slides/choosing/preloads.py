"""The preload that keeps the bearings which locate the table in contact."""

from collections.abc import Iterable, Sequence

from msgspec import Struct

from rollerspec.domain.model.catalog import grouped
from rollerspec.domain.model.quantities import Family
from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.analysis.assembly import Parts
from rollerspec.domain.slides.analysis.nominal import Mechanics
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.solver.equilibrium import NoEquilibrium

# Of C, and ours: the most preload that is chosen, and its steps.
MOST_PERCENT, STEP_PERCENT = 15.0, 0.5
# THK's advice for LM Rollers, which stands in where a revision gives none.
_ADVISED_RATIO = 0.03


def recommended_percent(problem: SlideProblem, family: Family = "lm_roller") -> float:
    ratios = (problem.catalog.families[name].recommended_preload_ratio for name in (family, "lm_roller"))
    return round(100 * next((ratio for ratio in ratios if ratio is not None), _ADVISED_RATIO), 9)


class Facing(Struct, frozen=True):
    """Adjusted bearings that get one share of C, and those that they keep in contact."""

    adjusted: list[int]
    located: list[int]

    def holds(self, outcome: Mechanics | NoEquilibrium) -> bool:
        return isinstance(outcome, Mechanics) and not outcome.lifts[self.located].any()


def open_facings(problem: SlideProblem) -> list[Facing]:
    """One for each group whose preload is to be chosen."""
    slots = problem.slots
    open_slots = (index for index, slot in enumerate(slots) if slot.has_open_preload)
    groups = grouped(open_slots, lambda index: (slots[index].group, slots[index].place.pushes))
    return [Facing(group, faced_by(problem, group)) for group in groups.values()]


def faced_by(problem: SlideProblem, adjusted: Sequence[int]) -> list[int]:
    slots = problem.slots
    return [
        i for i, slot in enumerate(slots) if not slot.is_adjusted and any(slot.faces(slots[one]) for one in adjusted)
    ]


def preloaded(problem: SlideProblem, parts: Parts, facings: Sequence[Facing], percents: Iterable[float]) -> Parts:
    percent_of = {
        index: percent for facing, percent in zip(facings, percents, strict=True) for index in facing.adjusted
    }
    return tuple(
        slot.rack.part(part.entry.model, part.symbol, percent_of[index]) if index in percent_of else part
        for index, (slot, part) in enumerate(zip(problem.slots, parts, strict=True))
    )


def least_that_hold(
    analyser: Analyser, parts: Parts, facings: Sequence[Facing], lifts_at: float, holds_at: float
) -> list[float]:
    """By facing, the least percentage that holds. It is found by halving the range between the two that are known."""

    def parts_at(steps: Iterable[int]) -> Parts:
        return preloaded(analyser.problem, parts, facings, (step * STEP_PERCENT for step in steps))

    low, high = [int(lifts_at / STEP_PERCENT)] * len(facings), [round(holds_at / STEP_PERCENT)] * len(facings)
    while any(above - below > 1 for below, above in zip(low, high, strict=True)):
        between = range(low[0] + 1, high[0])
        if len(facings) == 1 and analyser.are_cheap_together(len(between)):
            analyser.mechanics([parts_at([step]) for step in between])  # The halving then finds each one solved.
        middle = [(below + above + 1) // 2 for below, above in zip(low, high, strict=True)]
        (outcome,) = analyser.mechanics([parts_at(middle)])
        for number, facing in enumerate(facings):
            if facing.holds(outcome):
                high[number] = middle[number]
            else:
                low[number] = middle[number]
    return [steps * STEP_PERCENT for steps in high]
