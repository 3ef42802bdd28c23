"""Solves sets of parts, each once, within the request's limit on work."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

import numpy as np

from rollerspec.domain.model.quantities import MAX_LOAD_KN
from rollerspec.domain.slides.analysis.assembly import Assembly, Parts, assemble
from rollerspec.domain.slides.analysis.loading import Loading, Utilization, loading_of
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly, Mechanics
from rollerspec.domain.slides.analysis.rater import Rater
from rollerspec.domain.slides.duty.cycle import LoadSet
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.table import compliance_of
from rollerspec.domain.slides.solver.contacts import Array
from rollerspec.domain.slides.solver.equilibrium import WORK_A_CALL, EquilibriumLost, LoadedTable, NoEquilibrium
from rollerspec.domain.slides.solver.loads import bearing_loads
from rollerspec.domain.slides.solver.newton import NotConverged
from rollerspec.domain.slides.solver.springs import CONTACT_EXPONENT, Springs, strip_stiffness
from rollerspec.domain.slides.solver.work import TooMuchWork, WorkMeter
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import say

# Whatever asks for a scenario must be ready for these.
UNSOLVED = (NotConverged, EquilibriumLost, TooMuchWork)
_WORK_A_PART = 10
# A part's stiffness, preload and pad, which are all that the solver sees of it.
_SpringData = tuple[tuple[float, float, float], ...]
Solved = TypeVar("Solved")


class Analyser:
    def __init__(self, problem: SlideProblem, meter: WorkMeter) -> None:
        self.problem, self.meter, self.rater = problem, meter, Rater(problem, meter)
        self._drag = problem.drag(of_plain_ways=True) if problem.cycle.moments.has_friction else None
        self.rolling_drag = problem.drag(of_plain_ways=False)
        self.table = self.table_under(problem.cycle.load_set)
        self._assemblies: dict[Parts, Assembly] = {}
        self._mechanics: dict[_SpringData, Mechanics | NoEquilibrium] = {}
        self._loaded: dict[Parts, LoadedAssembly | NoEquilibrium] = {}
        # What scenarios have solved, by the mechanics that they started from and whatever else it depends on.
        self.solved_before: dict[tuple[Mechanics, object], Any] = {}

    def table_under(self, load_set: LoadSet) -> LoadedTable:
        return LoadedTable(self.problem.contacts, load_set.loads, self.meter, self._drag)

    def once(self, loaded: LoadedAssembly, key: object, solve: Callable[[], Solved]) -> Solved:
        if (loaded.mechanics, key) not in self.solved_before:
            self.solved_before[loaded.mechanics, key] = solve()
        solved: Solved = self.solved_before[loaded.mechanics, key]
        return solved

    def assembled(self, parts: Parts) -> Assembly:
        if parts not in self._assemblies:
            self.meter.spend(_WORK_A_PART * len(parts))
            self._assemblies[parts] = assemble(self.problem, parts, self.rater)
        return self._assemblies[parts]

    def loaded(self, sets: Sequence[Parts]) -> list[LoadedAssembly | NoEquilibrium]:
        new = [parts for parts in dict.fromkeys(sets) if parts not in self._loaded]
        for parts, found in zip(new, self.mechanics(new), strict=True):
            self._loaded[parts] = found if isinstance(found, NoEquilibrium) else self._load(parts, found)
        return [self._loaded[parts] for parts in sets]

    def _load(self, parts: Parts, mechanics: Mechanics) -> LoadedAssembly:
        if mechanics.peak_kn.max() > MAX_LOAD_KN:
            message = say("The load on this bearing exceeds {most:~kn}. Check the units.", most=MAX_LOAD_KN)
            raise Unanswerable("out_of_range", self.problem.slots[int(mechanics.peak_kn.argmax())].pointer, message)
        assembly = self.assembled(parts)
        utilization = Utilization(mechanics.loading, [rating.allowance for rating in assembly.ratings])
        return LoadedAssembly(self.problem, parts, assembly, mechanics, utilization)

    def mechanics(self, sets: Sequence[Parts]) -> list[Mechanics | NoEquilibrium]:
        """The forces alone, without rating any part."""
        wanted = [tuple((part.stiffness, part.preload_kn, part.pad_compliance) for part in parts) for parts in sets]
        if unsolved := [data for data in dict.fromkeys(wanted) if data not in self._mechanics]:
            self._mechanics.update(zip(unsolved, self._settle(unsolved), strict=True))
        return [self._mechanics[data] for data in wanted]

    def are_cheap_together(self, sets: int) -> bool:
        """Whether so many more sets cost less than settling once more, which calls the solver twice."""
        return self.table.work_of_sets(sets) <= 2 * WORK_A_CALL

    def _settle(self, sets: list[_SpringData]) -> Iterator[Mechanics | NoEquilibrium]:
        problem, contacts = self.problem, self.problem.contacts
        strips = [
            (strip_stiffness(strip.length_mm, strip.width_mm, compliance_of(strip)), 0, 0)
            for strip in problem.slideways.values()
        ]
        stiffness, preloads, compliance = np.array([[*parts, *strips] for parts in sets], float).transpose(2, 0, 1)
        exponent = np.where(contacts.owner < len(problem.slots), CONTACT_EXPONENT, 1)
        springs = Springs(stiffness[:, contacts.owner] * contacts.shares, compliance[:, contacts.owner], exponent)
        for found in self.table.settle(springs, preloads):
            if isinstance(found, NoEquilibrium):
                yield found
            else:
                yield Mechanics(found, bearing_loads(contacts, found.forces), self.loading_of(found.forces[None]))

    def loading_of(self, forces: Array, load_set: LoadSet | None = None) -> Loading:
        """`forces` is (variants, loads, contacts), under the cycle unless another set of loads is given."""
        problem = self.problem
        return loading_of(
            bearing_loads(problem.contacts, forces), load_set or problem.cycle.load_set, len(problem.slots)
        )

    def locked(
        self, loaded: LoadedAssembly, load_set: LoadSet | None = None, growth_mm: Array | None = None
    ) -> Loading:
        """With the screws as they were set: under other loads, or when contacts advance by (variants, contacts)."""
        growth = np.zeros((1, len(self.problem.contacts.owner))) if growth_mm is None else growth_mm

        def solve() -> Loading:
            table = self.table if load_set is None else self.table_under(load_set)
            nominal, cycle = loaded.mechanics.equilibrium, self.problem.cycle
            start = nominal.movements[cycle.load_of_moment[(load_set or cycle.load_set).moments]]
            return self.loading_of(table.locked_with(nominal, growth, start), load_set)

        return self.once(loaded, (load_set, growth.tobytes()), solve)
