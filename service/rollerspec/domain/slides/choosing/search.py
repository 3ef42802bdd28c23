"""Chooses the lightest set of parts that passes, or failing that the one with the fewest doubts.

Bearings that face each other share their preload, so all their combinations compete. Those that push sideways and those
that push up or down hardly affect each other, and are chosen in turn until neither changes.
"""

import math
from itertools import product

import numpy as np
from msgspec import Struct

from rollerspec.domain.model.catalog import grouped
from rollerspec.domain.slides.analysis.analyser import UNSOLVED, Analyser
from rollerspec.domain.slides.analysis.assembly import Parts
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.assessment import load_findings, scenario_findings
from rollerspec.domain.slides.checks.listing import SCENARIOS
from rollerspec.domain.slides.choosing.classes import in_coarsest_classes
from rollerspec.domain.slides.choosing.contest import Contest, Step
from rollerspec.domain.slides.choosing.ranking import Faults, Scope
from rollerspec.domain.slides.choosing.shortlist import Choice, Option, Shortlist, with_option
from rollerspec.domain.slides.solver.equilibrium import NoEquilibrium

_MOST_COMBINATIONS = 400
_MOST_SWEEPS = 4
# Loads that agree within this share have not been changed by another round's choice.
_SAME_LOADS = 1e-6


class Round(Struct, frozen=True):
    """Choices that are made together."""

    choices: list[Choice]
    scope: Scope

    @property
    def options(self) -> list[Option]:
        return [
            {index: part for option in options for index, part in option.items()} for options in product(*self.choices)
        ]


class Search:
    """A round that has used all but `share_to_keep` of the remaining work takes its best set so far."""

    def __init__(self, analyser: Analyser, options: Shortlist, share_to_keep: float = 0) -> None:
        self._analyser, self._problem, self._options = analyser, analyser.problem, options
        self._share_to_keep, self.was_cut_short = share_to_keep, False

    def lightest(self) -> LoadedAssembly | NoEquilibrium:
        """The classes are still those that the search tried."""
        (first,) = self._analyser.loaded([self._options.lightest])
        if isinstance(first, NoEquilibrium) and first.load:
            return first  # No size gives a phase an equilibrium.
        return self.best(self._options.choices, self._options.lightest)

    def best(
        self, choices: list[Choice], start: Parts, may_use_finest_class: bool = True
    ) -> LoadedAssembly | NoEquilibrium:
        """Takes one option of each choice, and keeps the other parts of `start`."""
        rounds, parts = self._rounds(choices), start
        chosen_under: dict[int, Parts] = {}
        for _ in range(_MOST_SWEEPS):
            for number, one in enumerate(rounds):
                if number not in chosen_under or (
                    not self.was_cut_short and self._bears_on(one.scope, chosen_under[number], parts)
                ):
                    reset = self._as_first_tried(parts, one.scope, may_use_finest_class)
                    winner = Contest(self._analyser, one.scope, may_use_finest_class).winner(
                        (with_option(reset, option) for option in one.options),
                        work_to_keep=int(self._share_to_keep * self._analyser.meter.left),
                    )
                    parts = chosen_under[number] = winner.parts
                    self.was_cut_short |= winner.step != Step.DONE
        return self._analyser.loaded([parts])[0]

    def _rounds(self, choices: list[Choice]) -> list[Round]:
        slots, rounds = self._problem.slots, []
        by_axes = grouped(choices, lambda choice: frozenset(slots[index].place.is_sideways for index in choice[0]))
        # A preload may be left open where every size is given.
        for slot in slots:
            if slot.has_open_preload and not any(slot.place.is_sideways in axes for axes in by_axes):
                by_axes[frozenset([slot.place.is_sideways])] = []
        # Sideways first: there are fewer such sets, and the dearer round then needs no second turn.
        for axes in sorted(by_axes, key=lambda axes: False in axes):
            scope = Scope(self._problem, (index for index, slot in enumerate(slots) if slot.place.is_sideways in axes))
            rounds.append(Round([], scope))
            for choice in by_axes[axes]:
                if rounds[-1].choices and math.prod(map(len, rounds[-1].choices)) * len(choice) > _MOST_COMBINATIONS:
                    rounds.append(Round([], scope))
                rounds[-1].choices.append(choice)
        return rounds

    def _as_first_tried(self, parts: Parts, scope: Scope, resets_class: bool) -> Parts:
        """With the preloads and classes that a contest starts from."""
        reset = {index: self._options.part(index, parts[index].entry.model) for index in scope.bearings}
        if not resets_class:
            slots = self._problem.slots
            reset = {
                i: slots[i].rack.part(part.entry.model, parts[i].symbol, part.tried_percent)
                for i, part in reset.items()
            }
        return with_option(parts, reset)

    def _bears_on(self, scope: Scope, before: Parts, now: Parts) -> bool:
        """Whether what was chosen since could change this scope's choice."""
        request = self._problem.request
        if before == now:
            return False
        if request.max_deflection_um or request.bed_length_mm or any(before[i] is not now[i] for i in scope.bearings):
            return True
        old, new = self._analyser.loaded([before, now])
        if isinstance(old, NoEquilibrium) or isinstance(new, NoEquilibrium):
            return True
        old_faults, new_faults = (
            scope.with_findings(
                Faults(),
                [*load_findings(one), *(f for s in SCENARIOS for f in scenario_findings(self._analyser, one, s))],
            )
            for one in (old, new)
        )
        return old_faults != new_faults or not np.allclose(
            old.mechanics.loads.peak[:, scope.bearings], new.mechanics.loads.peak[:, scope.bearings], rtol=_SAME_LOADS
        )


def with_coarsest_classes(analyser: Analyser, loaded: LoadedAssembly) -> Parts:
    try:
        return in_coarsest_classes(analyser, loaded)
    except UNSOLVED:  # The finer class then stays, which is safe.
        return loaded.parts
