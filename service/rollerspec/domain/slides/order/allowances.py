"""How much room a set of parts leaves its builder: in the height of the mounting surfaces, and in the preload."""

import math
from collections.abc import Sequence

from rollerspec.domain.rating.defaults import CAUTIOUS_CONTACT_RATIO
from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.analysis.heights import trials_of
from rollerspec.domain.slides.analysis.loading import PAST
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.assessment import height_ratios, spacing_ratio
from rollerspec.domain.slides.choosing.preloads import (
    MOST_PERCENT,
    STEP_PERCENT,
    Facing,
    least_that_hold,
    preloaded,
)

_HEIGHT_STEP_UM, _MOST_HEIGHT_UM = 0.5, 20.0
# Above half of C, the life formula no longer holds.
_TRIED_PERCENTS = (0.0, 3.0, 6.0, MOST_PERCENT, 50.0)
_LIKELY_PERCENTS = tuple(step * STEP_PERCENT for step in range(round(6 / STEP_PERCENT) + 1))


def height_allowance_um(analyser: Analyser, loaded: LoadedAssembly) -> float | None:
    """The load rises almost in proportion to the error, so each guess is read off the line through the last two."""

    def use_at(*steps: int) -> list[float]:
        errors_um, of_blocks = [step * _HEIGHT_STEP_UM for step in steps], [0.0] * len(steps)
        if loaded.problem.fixed_blocks:
            of_blocks = height_ratios(analyser, loaded, [trials_of(loaded, error) for error in errors_um])
        return [max(use, spacing_ratio(analyser, loaded, um)) for use, um in zip(of_blocks, errors_um, strict=True)]

    holds, fails = 0, round(_MOST_HEIGHT_UM / _HEIGHT_STEP_UM)
    use_holding, use_failing = use_at(holds, fails)
    if use_failing <= PAST:
        return _MOST_HEIGHT_UM
    if use_holding > PAST:
        return None
    while fails - holds > 1:
        if math.isinf(use_failing):  # The table rocks there, which gives no line.
            steps = [(holds + fails) // 2]
        else:
            guess = holds + int((fails - holds) * (PAST - use_holding) / (use_failing - use_holding))
            steps = [guess, guess + 1]
        for step, use in zip(steps, use_at(*steps), strict=True):
            if use <= PAST and holds < step < fails:
                holds, use_holding = step, use
            elif use > PAST and holds < step < fails:
                fails, use_failing = step, use
    return holds * _HEIGHT_STEP_UM


def least_contact_ratio(loaded: LoadedAssembly) -> float | None:
    """Where none is stated, the cautious one, or as much more as the cages need with nominal geometry."""
    conditions, cages = loaded.problem.conditions, [index for index, part in enumerate(loaded.parts) if part.cage_mm]
    if not cages:
        return None
    needed = CAUTIOUS_CONTACT_RATIO * max(float(loaded.utilization.highest()[cages].max()), 1)
    return conditions.contact_factor or conditions.contact_ratio or min(math.ceil(round(100 * needed, 6)) / 100, 1)


def preload_to_hold_percent(analyser: Analyser, loaded: LoadedAssembly) -> float | None:
    problem = loaded.problem
    adjusted = [index for index, slot in enumerate(problem.slots) if slot.is_adjusted]
    if not adjusted:
        return None
    facing = Facing(adjusted, [index for index, slot in enumerate(problem.slots) if not slot.is_adjusted])

    def first_that_holds(percents: Sequence[float]) -> int | None:
        outcomes = analyser.mechanics([preloaded(problem, loaded.parts, [facing], [percent]) for percent in percents])
        return next((number for number, outcome in enumerate(outcomes) if facing.holds(outcome)), None)

    # For a small slide, trying every likely step at once is quicker than halving.
    if analyser.are_cheap_together(len(_LIKELY_PERCENTS)):
        first = first_that_holds(_LIKELY_PERCENTS)
        if first is not None:
            return _LIKELY_PERCENTS[first]
    first = first_that_holds(_TRIED_PERCENTS)
    if first is None or first == 0:
        return None if first is None else 0.0
    return least_that_hold(analyser, loaded.parts, [facing], _TRIED_PERCENTS[first - 1], _TRIED_PERCENTS[first])[0]
