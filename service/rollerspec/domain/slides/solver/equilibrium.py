"""The steps that a fitter takes: set the preloads with the table at rest, lock the screws, and run the cycle."""

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from numpy.typing import NDArray

from rollerspec.domain.slides.solver.contacts import Array, Contacts, Mask
from rollerspec.domain.slides.solver.energy import Cases, Energy, Pose
from rollerspec.domain.slides.solver.friction import Binds, Drag, with_friction
from rollerspec.domain.slides.solver.newton import BALANCED, NotConverged, least_energy
from rollerspec.domain.slides.solver.springs import Springs
from rollerspec.domain.slides.solver.work import WorkMeter

# A contact has lifted when it carries less than this share of the load.
_LIFTED = 2e-8
# The work of one call, which bounds the memory.
_MOST_AT_ONCE = 100_000
# What a freedom of bending, a case and a call cost beside their contacts, in the meter's units.
_WORK_A_FREEDOM, _WORK_A_CASE, WORK_A_CALL = 2, 12, 1500
# A round of friction starts from the last one, and so costs only a part of a solve.
_FRICTION_ROUNDS_A_SOLVE = 3
# Friction in a direction that nothing holds is rounding while it is under this share of the load.
_NO_DRAG = 1e-6
# Forces that were found by solving are themselves a little out of balance, so setting them again is judged loosely.
_LOOSER_WHEN_SET_AGAIN = 100


class Loads(Struct, frozen=True):
    resultants: Array  # (loads, 5 + bending) Fy and Fz in kN, the moments about the origin in kN·mm, and the rest
    gross_kn: Array  # (loads,) the sum of the sizes of all forces, against which rounding is judged
    senses: Array  # (loads,) 1 going forward, −1 returning, and 0 at standstill or where that makes no difference


class Equilibrium(Struct, frozen=True):
    """One set of parts with nominal geometry."""

    springs: Springs  # (1, contacts)
    forces: Array  # (loads, contacts) kN
    movements: Array  # (loads, freedoms)
    screwed_in_mm: Array  # (patches,)
    preloads_kn: float  # all together


class NoEquilibrium(Struct, frozen=True):
    load: int  # 0 for the table at rest
    movement: Array | None  # (5,) how the table would move, or None if its friction grows without end


class EquilibriumLost(ArithmeticError):
    def __init__(self, fault: NoEquilibrium) -> None:
        self.fault = fault


class LoadedTable:
    """A table on its contacts, under a list of loads. `drag` is the friction of any plain ways."""

    def __init__(self, contacts: Contacts, loads: Loads, meter: WorkMeter, drag: Drag | None = None) -> None:
        self._contacts, self._meter, self._senses, self._drag = contacts, meter, loads.senses, drag
        scaled = contacts.scaled(loads.resultants)  # (loads, 5) kN
        gross = loads.gross_kn + np.abs(scaled).max(axis=1)
        self._loads = self._in_freedoms(loads.resultants)  # (loads, freedoms)
        self._load_sizes = np.linalg.norm(self._loads, axis=1) + gross / np.sqrt(len(contacts.owner))  # (loads,) kN
        self._unheld_load = self._first_unheld(scaled, BALANCED * gross)
        self._work_a_case = _WORK_A_CASE + len(contacts.owner) + _WORK_A_FREEDOM * contacts.beam.freedoms

    def _in_freedoms(self, resultants: Array) -> Array:
        return np.hstack([self._contacts.scaled(resultants) @ self._contacts.to_basis, resultants[:, 5:]])

    def _first_unheld(self, scaled: Array, tolerance_kn: Array) -> NoEquilibrium | None:
        unresisted = scaled @ self._contacts.unheld.T @ self._contacts.unheld
        loose = np.flatnonzero(np.abs(unresisted).max(axis=1) > tolerance_kn)
        return NoEquilibrium(int(loose[0]), unresisted[loose[0]]) if len(loose) else None

    def settle(self, springs: Springs, preloads: Array) -> list[Equilibrium | NoEquilibrium]:
        """With nominal geometry, for each set. `springs` is (sets, contacts), and `preloads` (sets, patches) in kN.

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
            np.ones(sets),
            preloads,
        )
        self._spend_on(sets)
        rest, escapes = least_energy(Energy(self._contacts, at_rest), np.zeros(at_rest.load.shape), self._spend_on)
        outcomes: dict[int, Equilibrium | NoEquilibrium] = {
            n: NoEquilibrium(0, movement) for n, movement in escapes.items()
        }
        resting = [number for number in range(sets) if number not in escapes]
        if resting:
            screwed_in_mm, start = rest.screwed_in_mm[resting], rest.movement[resting, None]
            locked_mm = self._contacts.squeeze_from(screwed_in_mm)
            try:
                forces, movements = self._run(springs.of_cases(resting), locked_mm, totals[resting], start)
            except EquilibriumLost as unbalanced:
                # No size can change whether a load has an equilibrium, except through the friction.
                if self._drag is not None and sets > 1:
                    return [self.settle(springs.of_cases([number]), preloads[[number]])[0] for number in range(sets)]
                return [outcomes.get(number, unbalanced.fault) for number in range(sets)]
            for row, number in enumerate(resting):
                outcomes[number] = Equilibrium(
                    springs.of_cases([number]), forces[row], movements[row], screwed_in_mm[row], float(totals[number])
                )
        return [outcomes[number] for number in range(sets)]

    def built_with(
        self, nominal: Equilibrium, proud_mm: Array, rigidity: Array, is_adjusted: Mask
    ) -> tuple[Array, Array]:
        """The forces and movements, as from `_run`, when bearings stand `proud_mm`, (trials, patches), too high.

        The table has `rigidity`, (trials,), times its stated stiffness. The fitter sets each adjusted bearing to the
        force that it has at rest with nominal geometry.
        """
        contacts, trials = self._contacts, len(proud_mm)
        springs, proud_mm = nominal.springs.of_cases([0] * trials), contacts.squeeze_from(proud_mm)
        settings = np.where(is_adjusted, contacts.by_patch(nominal.forces[0] * contacts.along), 0)
        totals, loads = np.full(trials, settings.sum()), np.tile(self._loads[0], (trials, 1))
        sizes = _LOOSER_WHEN_SET_AGAIN * (self._load_sizes[0] + totals)
        at_rest = Cases(springs, loads, sizes, proud_mm, rigidity, np.tile(settings, (trials, 1)), is_adjusted)
        self._spend_on(trials)
        as_nominal = np.tile(nominal.movements[0], (trials, 1))
        rest, escapes = least_energy(Energy(contacts, at_rest), as_nominal, self._spend_on)
        if escapes:
            raise NotConverged
        start = rest.movement[:, None] + (nominal.movements - nominal.movements[0])
        return self._run(springs, proud_mm + contacts.squeeze_from(rest.screwed_in_mm), totals, start, rigidity)

    def locked_with(self, nominal: Equilibrium, growth_mm: Array, start: Array) -> Array:
        """The forces, (trials, loads, contacts) in kN, when locked contacts advance by (trials, contacts)."""
        trials = len(growth_mm)
        springs, totals = nominal.springs.of_cases([0] * trials), np.full(trials, nominal.preloads_kn)
        proud_mm = self._contacts.squeeze_from(nominal.screwed_in_mm) + growth_mm
        return self._run(springs, proud_mm, totals, start)[0]

    def _run(
        self, springs: Springs, proud_mm: Array, preloads_kn: Array, start: Array, rigidity: Array | None = None
    ) -> tuple[Array, Array]:
        """Every set under every load, with locked screws: (sets, loads, contacts) kN and (sets, loads, freedoms)."""
        sets, (loads, freedoms) = len(proud_mm), self._loads.shape
        self._spend_on(sets * loads)
        starts = np.broadcast_to(start, (sets, loads, freedoms)).reshape(-1, freedoms)
        rigidity = np.ones(sets) if rigidity is None else rigidity
        at_once, forces, movements = max(_MOST_AT_ONCE // self._work_a_case, 1), [], []
        for first in range(0, sets * loads, at_once):
            rows = np.arange(first, min(first + at_once, sets * loads))
            of_set, of_load = np.divmod(rows, loads)
            sizes = self._load_sizes[of_load] + preloads_kn[of_set]
            cases = Cases(springs.of_cases(of_set), self._loads[of_load], sizes, proud_mm[of_set], rigidity[of_set])
            pose = self._balanced(cases, starts[rows], of_load)
            if self._drag is not None:
                pose = self._dragged(pose, cases, of_load, self._drag)
            has_lifted = pose.forces < _LIFTED * sizes[:, None] * self._contacts.shares
            forces.append(np.where(has_lifted, 0, pose.forces))
            movements.append(pose.movement)
        return np.concatenate(forces).reshape(sets, loads, -1), np.concatenate(movements).reshape(sets, loads, -1)

    def _balanced(self, cases: Cases, start: Array, of_load: NDArray[np.intp]) -> Pose:
        pose, escapes = least_energy(Energy(self._contacts, cases), start, self._spend_on)
        if escapes:
            raise EquilibriumLost(NoEquilibrium(int(of_load[min(escapes)]), escapes[min(escapes)]))
        return pose

    def _dragged(self, frictionless: Pose, cases: Cases, of_load: NDArray[np.intp], drag: Drag) -> Pose:
        def solve(friction: Array, start: Array) -> Pose:
            self._meter.spend((WORK_A_CALL + len(start) * self._work_a_case) // _FRICTION_ROUNDS_A_SOLVE)
            return self._balanced(replace(cases, load=cases.load + friction), start, of_load)

        def friction_of(pose: Pose) -> Array:
            return self._senses[of_load, None] * drag.under(pose.forces)

        try:
            pose = with_friction(frictionless, solve, lambda at: self._in_freedoms(friction_of(at)), cases.load_size)
        except Binds as binding:
            raise EquilibriumLost(NoEquilibrium(int(of_load[binding.case]), None)) from None
        if unheld := self._first_unheld(self._contacts.scaled(friction_of(pose)), _NO_DRAG * cases.load_size):
            raise EquilibriumLost(NoEquilibrium(int(of_load[unheld.load]), unheld.movement))
        return pose

    def work_of_sets(self, sets: int) -> int:
        return sets * len(self._loads) * self._work_a_case

    def _spend_on(self, cases: int) -> None:
        self._meter.spend(WORK_A_CALL + cases * self._work_a_case)
