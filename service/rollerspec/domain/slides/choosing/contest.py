"""Finds the best of a list of sets, without checking them all in full.

Each set goes through ever dearer steps, and its rank can only worsen at each. The best-ranked set always takes the next
step. So the first to finish is the best, and most of the others never get past their first steps.
"""

import heapq
import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from itertools import chain

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.analysis.assembly import Parts
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.assessment import load_findings, part_findings, scenario_findings
from rollerspec.domain.slides.checks.listing import SCENARIOS
from rollerspec.domain.slides.choosing.classes import grades, in_class, open_planes
from rollerspec.domain.slides.choosing.preloads import (
    MOST_PERCENT,
    PREFERRED_PERCENT,
    USUAL_PERCENT,
    Facing,
    least_that_hold,
    open_facings,
    preloaded,
)
from rollerspec.domain.slides.choosing.ranking import Faults, Rank, Scope, rank_of
from rollerspec.domain.slides.solver.equilibrium import NoEquilibrium

# Sets are solved together up to about this many cases, since one call costs as much as dozens of cases.
_CASES_AT_ONCE = 300
_LIFTING_TIER = 2
# By tier: the preload that is known to be too little, and the most that it allows.
_PRELOAD_RANGES = (USUAL_PERCENT, PREFERRED_PERCENT), (PREFERRED_PERCENT, MOST_PERCENT)
_WORK_A_CHECK = 40


class Step(IntEnum):
    DONE = 0
    CHECK_AS_BUILT = 1
    CHECK_LOADS = 2
    LOWER_PRELOAD = 3
    RAISE_PRELOAD = 4
    SOLVE = 5


class Entrant(Struct, frozen=True):
    parts: Parts
    step: Step
    faults: Faults
    preload_tier: int = 0
    needs_finest_class: bool = False
    # The groups that face a bearing which lifts at the usual preload.
    lifting: Sequence[Facing] = ()

    @property
    def rank(self) -> Rank:
        return rank_of(self.faults, self.needs_finest_class, self.preload_tier, sum(part.mass_g for part in self.parts))


class Contest:
    def __init__(self, analyser: Analyser, scope: Scope, may_use_finest_class: bool) -> None:
        self._analyser, self._problem, self._scope = analyser, analyser.problem, scope
        self._facings = [facing for facing in open_facings(self._problem) if facing.adjusted[0] in scope.bearings]
        open_blocks = set(chain(*open_planes(self._problem))) if may_use_finest_class else set()
        self._open_blocks = open_blocks & set(scope.bearings)
        self._waiting: dict[Step, list[tuple[Rank, int, Entrant]]] = {step: [] for step in Step}
        self._numbers = itertools.count()

    def winner(self, sets: Iterable[Parts]) -> Entrant:
        for parts in sets:
            self._enter(Entrant(parts, Step.SOLVE, self._faults_of_parts(parts)))
        while True:
            step = min(
                (step for step, queue in self._waiting.items() if queue), key=lambda step: self._waiting[step][0][0]
            )
            if step == Step.DONE:
                return self._waiting[step][0][-1]
            for entrant in self._take(step):
                self._enter(entrant)

    def _enter(self, entrant: Entrant) -> None:
        heapq.heappush(self._waiting[entrant.step], (entrant.rank, next(self._numbers), entrant))

    def _take(self, step: Step) -> Iterator[Entrant]:
        """Takes the best that wait for a step through it. Each may come out as several entrants."""
        queue = self._waiting[step]
        if step in (Step.SOLVE, Step.RAISE_PRELOAD):
            count = min(max(_CASES_AT_ONCE // len(self._problem.cycle.pull_kn), 1), len(queue))
            batch = [heapq.heappop(queue)[-1] for _ in range(count)]
            return self._solve(batch) if step == Step.SOLVE else self._raise_preload(batch)
        entrant = heapq.heappop(queue)[-1]
        if step == Step.LOWER_PRELOAD:
            return self._lower_preload(entrant)
        return self._check_loads(entrant) if step == Step.CHECK_LOADS else self._check_as_built(entrant)

    def _faults_of_parts(self, parts: Parts) -> Faults:
        return self._scope.with_findings(Faults(), part_findings(self._analyser.assembled(parts)))

    def _loaded(self, parts: Parts) -> LoadedAssembly:
        (outcome,) = self._analyser.loaded([parts])
        assert isinstance(outcome, LoadedAssembly)
        return outcome

    def _solve(self, batch: list[Entrant]) -> Iterator[Entrant]:
        for entrant, outcome in zip(batch, self._analyser.loaded([entrant.parts for entrant in batch]), strict=True):
            if isinstance(outcome, NoEquilibrium):
                faults = Faults(entrant.faults.errors | {"no_balance"}, math.inf)
                yield replace(entrant, step=Step.DONE, faults=faults)
                continue
            entrant = replace(entrant, step=Step.CHECK_LOADS, faults=self._scope.with_loads(entrant.faults, outcome))
            lifting = [facing for facing in self._facings if not facing.holds(outcome.mechanics)]
            yield replace(entrant, preload_tier=_LIFTING_TIER) if lifting else entrant
            # More preload only adds to the loads, so it cures no overload.
            if lifting and not entrant.faults.fails:
                yield replace(entrant, step=Step.RAISE_PRELOAD, lifting=lifting)

    def _raise_preload(self, batch: list[Entrant]) -> Iterator[Entrant]:
        """Tries the most that each entrant's tier allows."""
        raised = [
            preloaded(self._problem, one.parts, one.lifting, [_PRELOAD_RANGES[one.preload_tier][1]] * len(one.lifting))
            for one in batch
        ]
        for entrant, outcome in zip(batch, self._analyser.loaded(raised), strict=True):
            if isinstance(outcome, NoEquilibrium):
                continue
            if all(facing.holds(outcome.mechanics) for facing in entrant.lifting):
                yield replace(entrant, step=Step.LOWER_PRELOAD)
            elif entrant.preload_tier + 1 < len(_PRELOAD_RANGES):
                faults = (
                    self._scope.with_loads(entrant.faults, outcome) if len(entrant.lifting) == 1 else entrant.faults
                )
                yield replace(entrant, preload_tier=entrant.preload_tier + 1, faults=faults)

    def _lower_preload(self, entrant: Entrant) -> Iterator[Entrant]:
        lifts_at, holds_at = _PRELOAD_RANGES[entrant.preload_tier]
        # Of several groups, only one need be in this tier.
        lifts_at = lifts_at if len(entrant.lifting) == 1 else USUAL_PERCENT
        percents = least_that_hold(self._analyser, entrant.parts, entrant.lifting, lifts_at, holds_at)
        parts = preloaded(self._problem, entrant.parts, entrant.lifting, percents)
        (outcome,) = self._analyser.loaded([parts])
        if isinstance(outcome, LoadedAssembly):
            yield replace(
                entrant, parts=parts, step=Step.CHECK_LOADS, faults=self._scope.with_loads(entrant.faults, outcome)
            )

    def _check_loads(self, entrant: Entrant) -> Iterator[Entrant]:
        self._analyser.meter.spend(_WORK_A_CHECK * len(entrant.parts))
        loaded = self._loaded(entrant.parts)
        faults = self._scope.with_findings(entrant.faults, load_findings(loaded))
        yield replace(entrant, step=Step.DONE if faults.fails else Step.CHECK_AS_BUILT, faults=faults)

    def _check_as_built(self, entrant: Entrant) -> Iterator[Entrant]:
        loaded = self._loaded(entrant.parts)
        found = (one for scenario in SCENARIOS[:2] for one in scenario_findings(self._analyser, loaded, scenario))
        faults = self._scope.with_findings(entrant.faults, found)
        yield replace(entrant, step=Step.DONE, faults=faults)
        if self._open_blocks and not entrant.needs_finest_class and faults.has_doubt("height_tolerance_decides"):
            finest = in_class(self._problem, entrant.parts, self._open_blocks, grades(self._problem)[-1])
            yield replace(entrant, parts=finest, needs_finest_class=True)
