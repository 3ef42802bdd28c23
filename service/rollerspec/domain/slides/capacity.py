"""How large one mass or force may be, for the ordered parts at their preloads to pass."""

import math
from collections.abc import Callable, Sequence
from decimal import ROUND_FLOOR, Context
from itertools import pairwise

from msgspec.structs import replace

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.checks import Check, Finding, verdict_of_rows, worst_first
from rollerspec.domain.rating.criteria import STATIC_SAFETY
from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.answer import LoadCapacity
from rollerspec.domain.slides.assessment import assess, checks_of
from rollerspec.domain.slides.assuming.examiner import Examiner
from rollerspec.domain.slides.checks.holding import no_balance, upset_by_inertia
from rollerspec.domain.slides.checks.listing import EQUILIBRIUM
from rollerspec.domain.slides.choosing.shortlist import Shortlist
from rollerspec.domain.slides.duty.cases import stated_loads, with_loads_changed
from rollerspec.domain.slides.duty.problem import problem_of
from rollerspec.domain.slides.request import SlideForce, SlideMass, SlideRequest
from rollerspec.domain.slides.solver.equilibrium import NoEquilibrium
from rollerspec.domain.slides.solver.work import TooMuchWork, WorkMeter
from rollerspec.domain.text.notices import Notice, Unanswerable, warning
from rollerspec.domain.text.wording import quoted, say

# The factors that are tried first, until one passes and the next does not.
_LARGER = (2.0, 8.0, 100.0, 1e4, 1e7, 1e10)
_SMALLER = (0.5, 0.25, 0.1, 0.01, 0.001)
# With the rounding down, the result is within 1 %.
_CLOSE_ENOUGH = 1.007
_DIGITS = Context(4, ROUND_FLOOR)
# The most that a request may state.
_MOST_KG, _MOST_KN = 1e7, 1e5


def capacity_of(
    name: str, ordered: SlideRequest | None, rows: Sequence[Check], catalog: Catalog, meter: WorkMeter
) -> tuple[LoadCapacity, Notice | None]:
    """`rows` are those of the slide as it is stated. A notice says why there is no capacity."""
    if ordered is None:
        message = say("No capacity was found, because no parts were chosen. Specify a `code` for each bearing.")
        return LoadCapacity(name, None, None, None, worst_first(rows)[0].name), warning("capacity_not_found", message)
    named = [item for _, item in stated_loads(ordered) if item.name == name]
    mass_kg = max((item.mass_kg for item in named if isinstance(item, SlideMass)), default=None)
    force_kn = max((_size_kn(item) for item in named if isinstance(item, SlideForce)), default=None)
    rows_at = {1.0: rows}

    def passes(factor: float) -> bool:
        if factor not in rows_at:
            rows_at[factor] = _rows_of(_scaled(ordered, name, factor), catalog, meter)
        return verdict_of_rows(rows_at[factor]) == "pass"

    most = min(_MOST_KG / (mass_kg or 0.001), _MOST_KN / (force_kn or 1e-5), _LARGER[-1])
    holds, fails = _bracket(passes, max(_rounded_down(most), 1))
    if holds is None:
        worst = min((worst_first(own)[0] for own in rows_at.values()), key=lambda row: row.utilization or 0)
        message = say(
            "No capacity was found, because the slide does not pass at any size of {name} that was tried. This check "
            "is not met: {check}.",
            name=quoted(name),
            check=worst.title,
        )
        return LoadCapacity(name, None, None, None, worst.name), warning("capacity_not_found", message)
    while fails is not None and fails > _CLOSE_ENOUGH * holds:
        middle = _rounded_down(math.sqrt(holds * fails))
        holds, fails = (middle, fails) if passes(middle) else (holds, middle)
    check = None if fails is None else worst_first(rows_at[fails])[0].name
    most_kg, most_kn = (size and _rounded_down(holds * size) for size in (mass_kg, force_kn))
    return LoadCapacity(name, holds, most_kg, most_kn, check), None


def _rows_of(request: SlideRequest, catalog: Catalog, meter: WorkMeter) -> list[Check]:
    analyser = Analyser(problem_of(request, catalog, meter), meter)
    if (upset := upset_by_inertia(analyser.problem)) is None:
        try:
            (loaded,) = analyser.loaded([Shortlist(analyser).lightest])
        except Unanswerable:  # The load is beyond any rating.
            return checks_of(analyser.problem, [Finding("fail", kind=STATIC_SAFETY)])
        if not isinstance(loaded, NoEquilibrium):
            rows = assess(analyser, loaded).rows
            if verdict_of_rows(rows) == "pass":  # Only then are the dearer trials needed.
                rows = Examiner(analyser).assessed(loaded).rows
            if meter.ran_out:  # An unfinished check would understate the capacity.
                raise TooMuchWork
            return rows
        upset = no_balance(analyser.problem, loaded)
    return checks_of(analyser.problem, [replace(upset, kind=EQUILIBRIUM)])


def _bracket(passes: Callable[[float], bool], most: float) -> tuple[float | None, float | None]:
    """A factor that passes, and a larger one that does not."""
    if passes(1.0):
        steps = [1.0, *(factor for factor in _LARGER if factor < most), most]
        return next((pair for pair in pairwise(steps) if not passes(pair[1])), (most, None))
    return next(((lower, upper) for upper, lower in pairwise((1.0, *_SMALLER)) if passes(lower)), (None, None))


def _rounded_down(value: float) -> float:
    return float(_DIGITS.create_decimal(f"{value:.12g}"))


def _size_kn(force: SlideForce) -> float:
    return math.hypot(force.fx_kn or 0, force.fy_kn or 0, force.fz_kn or 0)


def _scaled(request: SlideRequest, name: str, factor: float) -> SlideRequest:
    def grown(load: SlideMass | SlideForce) -> SlideMass | SlideForce:
        sizes = ("mass_kg",) if isinstance(load, SlideMass) else ("fx_kn", "fy_kn", "fz_kn")
        return replace(load, **{size: factor * (getattr(load, size) or 0) for size in sizes})

    return with_loads_changed(request, {at: grown(load) for at, load in stated_loads(request) if load.name == name})
