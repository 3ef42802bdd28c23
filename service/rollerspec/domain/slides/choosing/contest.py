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
from rollerspec.domain.slides.analysis.heights import grades
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.assessment import load_findings, part_findings, scenario_findings
from rollerspec.domain.slides.checks.listing import HEIGHTS, SCENARIOS
from rollerspec.domain.slides.choosing.classes import in_class, open_planes
from rollerspec.domain.slides.choosing.preloads import (
    MOST_PERCENT,
    Facing,
    least_that_hold,
    open_facings,
    preloaded,
    recommended_percent,
)
from rollerspec.domain.slides.choosing.ranking import Faults, Rank, Scope, rank_of
from rollerspec.domain.slides.solver.equilibrium import NoEquilibrium

# Sets are solved together up to about this much work, since one call costs as much as dozens of small cases.
_WORK_AT_ONCE = 8000
_WORK_A_CHECK = 40


class Step(IntEnum):
    DONE = 0
    CHECK_SCENARIO = 1
    CHECK_LOADS = 2
    RAISE_PRELOAD = 3
    SOLVE = 4


class Entrant(Struct, frozen=True):
    parts: Parts
    step: Step
    faults: Faults
    needs_finest_class: bool = False
    # The groups that face a bearing which lifts at the recommended preload.
    lifting: Sequence[Facing] = ()
    # The number of the next scenario to check.
    scenario: int = 0

    @property
    def rank(self) -> Rank:
        lifts = bool(self.lifting) and self.step != Step.RAISE_PRELOAD
        return rank_of(self.faults, self.needs_finest_class, sum(part.mass_g for part in self.parts), lifts)


class Contest:
    def __init__(self, analyser: Analyser, scope: Scope, may_use_finest_class: bool) -> None:
        self._analyser, self._problem, self._scope = analyser, analyser.problem, scope
        self._facings = [facing for facing in open_facings(self._problem) if facing.adjusted[0] in scope.bearings]
        open_blocks = set(chain(*open_planes(self._problem))) if may_use_finest_class else set()
        self._open_blocks = open_blocks & set(scope.bearings)
        self._waiting: dict[Step, list[tuple[Rank, int, Entrant]]] = {step: [] for step in Step}
        self._numbers = itertools.count()

    def winner(self, sets: Iterable[Parts], work_to_keep: int = 0) -> Entrant:
        """When only `work_to_keep` is left, it is the best set so far, whose step is then not DONE."""
        for parts in sets:
            self._enter(Entrant(parts, Step.SOLVE, self._faults_of_parts(parts)))
        while True:
            step = min(
                (step for step, queue in self._waiting.items() if queue), key=lambda step: self._waiting[step][0][0]
            )
            if step == Step.DONE:
                return self._waiting[step][0][-1]
            if self._analyser.meter.left < work_to_keep and (best := self._best_so_far()):
                return replace(best, step=step)
            for entrant in self._take(step):
                self._enter(entrant)

    def _best_so_far(self) -> Entrant | None:
        """Of those that were checked with height tolerances, and do not fail."""
        waiting = sorted(self._waiting[Step.CHECK_SCENARIO] + self._waiting[Step.DONE])
        known = (one for *_, one in waiting if one.scenario > SCENARIOS.index(HEIGHTS) and not one.faults.fails)
        return next(known, None)

    def _enter(self, entrant: Entrant) -> None:
        heapq.heappush(self._waiting[entrant.step], (entrant.rank, next(self._numbers), entrant))

    def _take(self, step: Step) -> Iterator[Entrant]:
        """Takes the best that wait for a step through it. Each may come out as several entrants."""
        queue = self._waiting[step]
        if step == Step.SOLVE:
            count = min(max(_WORK_AT_ONCE // self._analyser.table.work_of_sets(1), 1), len(queue))
            return self._solve([heapq.heappop(queue)[-1] for _ in range(count)])
        steps = {
            Step.RAISE_PRELOAD: self._raise_preload,
            Step.CHECK_LOADS: self._check_loads,
            Step.CHECK_SCENARIO: self._check_scenario,
        }
        return steps[step](heapq.heappop(queue)[-1])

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
            lifting = [facing for facing in self._facings if not facing.holds(outcome.mechanics)]
            entrant = replace(entrant, faults=self._scope.with_loads(entrant.faults, outcome), lifting=lifting)
            yield replace(entrant, step=Step.CHECK_LOADS)
            # More preload only adds to the loads, so it cures no overload.
            if lifting and not entrant.faults.fails:
                yield replace(entrant, step=Step.RAISE_PRELOAD)

    def _raise_preload(self, entrant: Entrant) -> Iterator[Entrant]:
        analyser, problem, lifting = self._analyser, self._problem, entrant.lifting
        (most,) = analyser.mechanics([preloaded(problem, entrant.parts, lifting, [MOST_PERCENT] * len(lifting))])
        if recommended_percent(problem) >= MOST_PERCENT or not all(facing.holds(most) for facing in lifting):
            return
        percents = least_that_hold(analyser, entrant.parts, lifting, recommended_percent(problem), MOST_PERCENT)
        parts = preloaded(problem, entrant.parts, lifting, percents)
        (outcome,) = analyser.loaded([parts])
        if isinstance(outcome, LoadedAssembly):
            yield Entrant(parts, Step.CHECK_LOADS, self._scope.with_loads(entrant.faults, outcome))

    def _check_loads(self, entrant: Entrant) -> Iterator[Entrant]:
        self._analyser.meter.spend(_WORK_A_CHECK * len(entrant.parts))
        loaded = self._loaded(entrant.parts)
        faults = self._scope.with_findings(entrant.faults, load_findings(loaded))
        yield replace(entrant, step=Step.DONE if faults.fails else Step.CHECK_SCENARIO, faults=faults)

    def _check_scenario(self, entrant: Entrant) -> Iterator[Entrant]:
        scenario = SCENARIOS[entrant.scenario]
        found = scenario_findings(self._analyser, self._loaded(entrant.parts), scenario)
        faults = self._scope.with_findings(entrant.faults, found)
        is_last = entrant.scenario + 1 == len(SCENARIOS)
        step = Step.DONE if is_last or faults.fails else Step.CHECK_SCENARIO
        yield replace(entrant, step=step, faults=faults, scenario=entrant.scenario + 1)
        if scenario is HEIGHTS and faults != entrant.faults and self._open_blocks and not entrant.needs_finest_class:
            finest = in_class(self._problem, entrant.parts, self._open_blocks, grades(self._problem)[-1])
            yield replace(entrant, parts=finest, needs_finest_class=True)
