"""The steps that a fitter takes: set the preloads with the table at rest, lock the screws, and run the cycle."""

import numpy as np
from msgspec import Struct

from rollerspec.domain.slides.solver.contacts import Array, Contacts, Mask
from rollerspec.domain.slides.solver.energy import Cases, Energy
from rollerspec.domain.slides.solver.newton import BALANCED, NotConverged, least_energy
from rollerspec.domain.slides.solver.springs import Springs
from rollerspec.domain.slides.solver.work import WorkMeter

# A contact has lifted when it carries less than this share of the load.
_LIFTED = 2e-8
# Contacts times cases in one call, which bounds the memory.
_MOST_AT_ONCE = 100_000
# What a case and a call cost beside their contacts, in the meter's units.
_WORK_A_CASE, WORK_A_CALL = 12, 1500
# Forces that were found by solving are themselves a little out of balance, so setting them again is judged loosely.
_LOOSER_WHEN_SET_AGAIN = 100


class Loads(Struct, frozen=True):
    resultants: Array  # (loads, 5) Fy and Fz in kN, and the moments about the origin in kN·mm
    gross_kn: Array  # (loads,) the sum of the sizes of all forces, against which rounding is judged


class Equilibrium(Struct, frozen=True):
    """One set of parts in the perfect machine."""

    springs: Springs  # (1, contacts)
    forces: Array  # (loads, contacts) kN
    movements: Array  # (loads, held)
    screwed_in_mm: Array  # (patches,)
    preloads_kn: float  # all together


class NoEquilibrium(Struct, frozen=True):
    load: int  # 0 for the table at rest
    movement: Array  # (5,) how the table would move


class EquilibriumLost(ArithmeticError):
    def __init__(self, fault: NoEquilibrium) -> None:
        self.fault = fault


class LoadedTable:
    """A table on its contacts, under a list of loads."""

    def __init__(self, contacts: Contacts, loads: Loads, meter: WorkMeter) -> None:
        self._contacts, self._meter = contacts, meter
        scaled = contacts.scaled(loads.resultants)  # (loads, 5) kN
        gross = loads.gross_kn + np.abs(scaled).max(axis=1)
        self._loads = scaled @ contacts.to_basis  # (loads, held)
        self._load_sizes = np.linalg.norm(self._loads, axis=1) + gross / np.sqrt(len(contacts.owner))  # (loads,) kN
        unresisted = scaled @ contacts.unheld.T @ contacts.unheld
        loose = np.flatnonzero(np.abs(unresisted).max(axis=1) > BALANCED * gross)
        self._unheld_load = NoEquilibrium(int(loose[0]), unresisted[loose[0]]) if len(loose) else None

    def settle(self, springs: Springs, preloads: Array) -> list[Equilibrium | NoEquilibrium]:
        """The perfect machine, for each set. `springs` is (sets, contacts), and `preloads` (sets, patches) in kN.

        Every bearing just touches the weightless table. An adjusted one is screwed in until it carries its preload,
        unless the weight already presses it harder.
        """
        sets, totals = len(preloads), preloads.sum(axis=1)
        if self._unheld_load is not None:
            return [self._unheld_load] * sets
        at_rest = Cases(
            springs,
            np.tile(self._loads[0], (sets, 1)),
            self._load_sizes[0] + totals,
            np.zeros(springs.stiffness.shape),
            preloads,
        )
        self._spend_on(sets)
        rest, escapes = least_energy(Energy(self._contacts, at_rest), start=np.zeros(at_rest.load.shape))
        outcomes: dict[int, Equilibrium | NoEquilibrium] = {
            n: NoEquilibrium(0, movement) for n, movement in escapes.items()
        }
        resting = [number for number in range(sets) if number not in escapes]
        if resting:
            screwed_in_mm, start = rest.screwed_in_mm[resting], rest.movement[resting, None]
            locked_mm = self._contacts.squeeze_from(screwed_in_mm)
            try:
                forces, movements = self._run(springs.of_cases(resting), locked_mm, totals[resting], start)
            except EquilibriumLost as unbalanced:  # No size can change whether a load has a balance.
                return [outcomes.get(number, unbalanced.fault) for number in range(sets)]
            for row, number in enumerate(resting):
                outcomes[number] = Equilibrium(
                    springs.of_cases([number]), forces[row], movements[row], screwed_in_mm[row], float(totals[number])
                )
        return [outcomes[number] for number in range(sets)]

    def built_with(self, perfect: Equilibrium, proud_mm: Array, is_adjusted: Mask) -> Array:
        """The forces, (trials, loads, contacts) in kN, when bearings stand `proud_mm`, (trials, patches), too high.

        The fitter sets each adjusted bearing to the force that it has at rest in the perfect machine.
        """
        contacts, trials = self._contacts, len(proud_mm)
        springs, proud_mm = perfect.springs.of_cases([0] * trials), contacts.squeeze_from(proud_mm)
        settings = np.where(is_adjusted, contacts.by_patch(perfect.forces[0] * contacts.along), 0)
        totals = np.full(trials, settings.sum())
        sizes = _LOOSER_WHEN_SET_AGAIN * (self._load_sizes[0] + totals)
        at_rest = Cases(
            springs, np.tile(self._loads[0], (trials, 1)), sizes, proud_mm, np.tile(settings, (trials, 1)), is_adjusted
        )
        self._spend_on(trials)
        rest, escapes = least_energy(Energy(contacts, at_rest), start=np.tile(perfect.movements[0], (trials, 1)))
        if escapes:
            raise NotConverged
        start = rest.movement[:, None] + (perfect.movements - perfect.movements[0])
        return self._run(springs, proud_mm + contacts.squeeze_from(rest.screwed_in_mm), totals, start)[0]

    def locked_with(self, perfect: Equilibrium, growth_mm: Array) -> Array:
        """The forces, (trials, loads, contacts) in kN, when locked contacts advance by (trials, contacts)."""
        trials = len(growth_mm)
        springs, totals = perfect.springs.of_cases([0] * trials), np.full(trials, perfect.preloads_kn)
        proud_mm = self._contacts.squeeze_from(perfect.screwed_in_mm) + growth_mm
        return self._run(springs, proud_mm, totals, perfect.movements[0])[0]

    def _run(self, springs: Springs, proud_mm: Array, preloads_kn: Array, start: Array) -> tuple[Array, Array]:
        """Every set under every load, with the screws locked: (sets, loads, contacts) kN and (sets, loads, held)."""
        sets, (loads, held) = len(proud_mm), self._loads.shape
        self._spend_on(sets * loads)
        starts = np.broadcast_to(start, (sets, loads, held)).reshape(-1, held)
        at_once, forces, movements = max(_MOST_AT_ONCE // len(self._contacts.owner), 1), [], []
        for first in range(0, sets * loads, at_once):
            rows = np.arange(first, min(first + at_once, sets * loads))
            of_set, of_load = np.divmod(rows, loads)
            sizes = self._load_sizes[of_load] + preloads_kn[of_set]
            cases = Cases(springs.of_cases(of_set), self._loads[of_load], sizes, proud_mm[of_set])
            pose, escapes = least_energy(Energy(self._contacts, cases), starts[rows])
            if escapes:
                raise EquilibriumLost(NoEquilibrium(int(of_load[min(escapes)]), escapes[min(escapes)]))
            has_lifted = pose.forces < _LIFTED * sizes[:, None] * self._contacts.shares
            forces.append(np.where(has_lifted, 0, pose.forces))
            movements.append(pose.movement)
        return np.concatenate(forces).reshape(sets, loads, -1), np.concatenate(movements).reshape(sets, loads, -1)

    def work_of_sets(self, sets: int) -> int:
        return self._work_of_cases(sets * len(self._loads))

    def _work_of_cases(self, cases: int) -> int:
        return cases * (_WORK_A_CASE + len(self._contacts.owner))

    def _spend_on(self, cases: int) -> None:
        self._meter.spend(WORK_A_CALL + self._work_of_cases(cases))
