"""The table settles where its energy is least. That energy is convex, so the contact forces are unique.

Several sets of parts and all their phases are solved together, a row for each.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from msgspec.structs import astuple
from numpy.typing import NDArray

from rollerspec.domain.notices import Unanswerable
from rollerspec.domain.slides.contacts import Array, Contacts, Springs
from rollerspec.domain.slides.cycle import State
from rollerspec.domain.slides.stability import escape

# Shares of the load: what may be left unbalanced, and the force under which a contact counts as lifted.
_BALANCED = 1e-9
_LIFTED = 2e-8
_STEPS_BEFORE_DOUBT = 20
_MOST_STEPS = 300
Rows = NDArray[np.bool]


class NoBalance(Struct, frozen=True):
    """`state` is 0 for the table at rest, and otherwise the phase's number."""

    state: int
    movement: Array


class Balance(Struct, frozen=True):
    """A row for the table at rest, and then one for each phase."""

    forces: Array
    movements: Array
    screwed_in_mm: Array


class _Position(NamedTuple):
    movement: Array
    energy: Array
    unbalanced: Array
    stiffness: Array
    forces: Array
    screwed_in: Array


def settle(contacts: Contacts, springs: Springs, preloads: Array, states: Sequence[State]) -> list[Balance | NoBalance]:
    """For each set of parts: adjusts the preloads at rest, locks them, and finds the balance in every phase."""
    sets, phases = len(preloads), len(states) - 1
    scaled = contacts.scaled_loads(np.array([astuple(state.resultant)[1:] for state in states]))
    gross = np.array([state.gross_kn for state in states]) + np.abs(scaled).max(axis=1)
    loose = scaled @ contacts.unheld.T @ contacts.unheld
    for state in np.flatnonzero(np.abs(loose).max(axis=1) > _BALANCED * gross):
        return [NoBalance(int(state), loose[state])] * sets
    loads = scaled @ contacts.to_basis
    sizes = np.linalg.norm(loads, axis=1) + gross / np.sqrt(len(contacts.owner)) + preloads.sum(axis=1, keepdims=True)

    start = np.zeros((sets, loads.shape[1]))
    rest, escapes = _Problem(contacts, springs, start + loads[0], sizes[:, 0], preloads, preloads * 0).solve(start)
    failed = {number: NoBalance(0, movement) for number, movement in escapes.items()}
    locked = np.repeat(rest.screwed_in, phases, axis=0)
    problem = _Problem(
        contacts, springs.repeated(phases), np.tile(loads[1:], (sets, 1)), sizes[:, 1:].ravel(), locked * 0, locked
    )
    problem.give_up(np.repeat([number in failed for number in range(sets)], phases))
    moving, escapes = problem.solve(np.repeat(rest.movement, phases, axis=0), all_or_none=True)
    for row, movement in escapes.items():  # Sizes cannot change whether a phase has a balance.
        return [failed.get(number, NoBalance(row % phases + 1, movement)) for number in range(sets)]

    forces = np.concatenate([rest.forces[:, None], moving.forces.reshape(sets, phases, -1)], axis=1)
    forces[forces < _LIFTED * sizes[:, :, None] * contacts.shares] = 0
    movements = np.concatenate([rest.movement[:, None], moving.movement.reshape(sets, phases, -1)], axis=1)
    return [failed.get(n) or Balance(forces[n], movements[n], rest.screwed_in[n]) for n in range(sets)]


class _Problem:
    """Loads on the table, with bearings that are being adjusted to `preloads`, or are `locked` so far in."""

    def __init__(
        self, contacts: Contacts, springs: Springs, loads: Array, sizes: Array, preloads: Array, locked: Array
    ) -> None:
        self._contacts, self._springs, self._loads, self._preloads = contacts, springs, loads, preloads
        self._offsets = locked[:, contacts.owner] * contacts.along
        self._locked = locked
        self._tolerance = _BALANCED * sizes + 1e-100
        # How far the table would move if every contact shared the load. It sets the length of a blind step.
        self._stride = (sizes / springs.stiffness.mean(axis=1)) ** 0.9 + 1e-100
        self._is_adjusting = bool(preloads.any())
        if self._is_adjusting:
            shared = (preloads / contacts.by_bearing((contacts.shares * contacts.along)[None]))[:, contacts.owner]
            self._squeeze_at_preload = springs.squeeze_under(shared * contacts.shares)
            self._adjusts_cages = any(seat.way and preloads[:, i].any() for i, seat in enumerate(contacts.seats))

    def give_up(self, rows: Rows) -> None:
        self._tolerance[rows] = np.inf

    def solve(self, start: Array, all_or_none: bool = False) -> tuple[_Position, dict[int, Array]]:
        """Newton's method. Also returns, by row, how the table escapes where it has no balance."""
        here, escapes = self._at(start), dict[int, Array]()
        step, is_moving_on = start * 0, np.ones(len(start), bool)
        for count in range(_MOST_STEPS):
            unbalance = np.sqrt((here.unbalanced**2).sum(axis=1))
            is_open = ~(unbalance <= self._tolerance)
            if count == _STEPS_BEFORE_DOUBT or (count < _STEPS_BEFORE_DOUBT and np.abs(step).max() > 1e9):
                escapes |= self._escapes(is_open, all_or_none)
                is_open = ~(unbalance <= self._tolerance)
            if not is_open.any() or (escapes and all_or_none):
                return here, escapes
            # Where nothing touches there is no stiffness, so some is added. It fades as the balance nears.
            reach = 10 * (self._stride + np.abs(here.movement - start).max(axis=1))
            damping = (unbalance / reach + 1e-14 * np.trace(here.stiffness, axis1=1, axis2=2) + ~is_open)[:, None, None]
            damped = here.stiffness + damping * np.eye(start.shape[1])
            newton = np.linalg.solve(damped, here.unbalanced[:, :, None])[:, :, 0]
            step = np.where(is_moving_on[:, None], newton, step) * is_open[:, None]
            there = self._at(here.movement + step)
            is_moving_on, shortening = _judge_step(here, there, step)
            if is_moving_on.all():
                here = there
            else:
                here = _Position(*map(_chooser(is_moving_on), there, here))
                step = step * shortening[:, None]
        message = "The balance of this slide cannot be found to enough digits. Check its units and dimensions."
        raise Unanswerable("out_of_range", "/bearings", message)

    def _escapes(self, is_open: Rows, first_only: bool) -> dict[int, Array]:
        found = {}
        for row in map(int, np.flatnonzero(is_open)):
            movement = escape(self._contacts, self._loads[row], self._preloads[row], self._tolerance[row] / 4)
            if movement is not None:
                found[row], self._tolerance[row] = movement, np.inf
                if first_only:
                    break
        return found

    def _at(self, movement: Array) -> _Position:
        contacts, screwed_in = self._contacts, self._locked
        squeeze = self._offsets - movement @ contacts.basis.T
        if self._is_adjusting:
            screwed_in = self._adjustment(squeeze)
            squeeze = squeeze + screwed_in[:, contacts.owner] * contacts.along
        forces, rates, stored = self._springs.response(squeeze)
        energy = stored.sum(axis=1) - (self._loads * movement).sum(axis=1)
        stiffness = (rates @ contacts.basis_products).reshape(*movement.shape, -1)
        if self._is_adjusting:
            # A bearing that is being screwed in keeps its force as the table moves, and resists only its tilt.
            energy -= (self._preloads * screwed_in).sum(axis=1)
            coupling = np.add.reduceat((rates * contacts.along)[:, :, None] * contacts.basis, contacts.starts, axis=1)
            yielding = (screwed_in > 0) / np.maximum(contacts.by_bearing(rates * contacts.along**2), 1e-100)
            stiffness -= coupling.transpose(0, 2, 1) @ (coupling * yielding[:, :, None])
        return _Position(movement, energy, self._loads + forces @ contacts.basis, stiffness, forces, screwed_in)

    def _adjustment(self, squeeze: Array) -> Array:
        """How far each bearing is screwed in to carry its preload: not at all, if it carries more already."""
        contacts, preloads = self._contacts, self._preloads
        wanting = (self._squeeze_at_preload - squeeze) / contacts.along
        travel: Array = np.maximum(np.maximum.reduceat(wanting, contacts.starts, axis=1), 0) * (preloads > 0)
        # That is exact for a block. A tilted cage then carries too much, and is eased back.
        for _ in range(100 * self._adjusts_cages):
            forces, rates, _ = self._springs.response(squeeze + travel[:, contacts.owner] * contacts.along)
            excess = (contacts.by_bearing(forces * contacts.along) - preloads) * (travel > 0)
            rate = np.maximum(contacts.by_bearing(rates * contacts.along**2), 1e-100)
            before, travel = travel, np.maximum(travel - np.maximum(excess, 0) / rate, 0)
            if ((excess <= 1e-12 * preloads) | (travel == before)).all():
                break
        return travel


def _judge_step(here: _Position, there: _Position, step: Array) -> tuple[Rows, Array]:
    """Whether each step lowers the energy, and if not, the share of it to try: a Newton step back along it."""
    before, after = (here.unbalanced * step).sum(axis=1), (there.unbalanced * step).sum(axis=1)
    # Near the balance, the change in energy is lost in rounding, and the slopes at both ends must tell.
    rounding = 1e-12 * np.abs(here.energy)
    is_lower = (after >= 0) | np.where(
        before > rounding, there.energy < here.energy - 0.1 * before, after > -before / 2
    )
    curvature = (step[:, None, :] @ there.stiffness @ step[:, :, None]).ravel()
    return is_lower, np.clip(1 - np.abs(after) / (np.maximum(curvature, np.abs(after)) + 1e-300), 0.02, 0.9)


def _chooser(rows: Rows) -> Callable[[Array, Array], Array]:
    return lambda chosen, other: np.where(rows.reshape(-1, *[1] * (chosen.ndim - 1)), chosen, other)
