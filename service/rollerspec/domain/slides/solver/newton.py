"""Finds the least energy by Newton's method, for many cases at once.

Each round moves the table by its unbalanced load over its stiffness. A step that lowers the energy is kept; any other
is shortened and tried again. SciPy's minimisers take one case a call, and a slide has hundreds.
"""

from collections.abc import Callable

import numpy as np

from rollerspec.domain.slides.solver.contacts import Array, Mask
from rollerspec.domain.slides.solver.energy import Energy, Pose
from rollerspec.domain.slides.solver.escape import escape
from rollerspec.domain.slides.solver.springs import CONTACT_EXPONENT, TINY

# A case is balanced when no more than this share of its load is left over.
BALANCED = 1e-9
_MOST_ROUNDS = 300
# A balance seldom takes this long, or a step this far. Past either, it is asked whether one exists.
_ROUNDS_BEFORE_DOUBT = 20
_RUNAWAY_STEP = 1e9
_ROUNDS_OF_A_USUAL_SOLVE = 4
# Where nothing touches, a step goes this many times the expected movement.
_BLIND_STEP = 10
# The least rate that is added at each contact, as a share of their mean, which keeps the equations solvable.
_LEAST_ADDED_RATE = 1e-13
# A step must gain this share of what its slope promises (Armijo's rule).
_SUFFICIENT_GAIN = 0.1
# A change in energy under this share of it is lost in rounding.
_ENERGY_ROUNDING = 1e-12
_SHORTEST_RETRY, _LONGEST_RETRY = 0.1, 0.9


class NotConverged(ArithmeticError):
    """A balance exists, but cannot be found to enough digits."""


def least_energy(energy: Energy, start: Array, charge: Callable[[int], None]) -> tuple[Pose, dict[int, Array]]:
    """Starts from `start`, (cases, freedoms). Also gives, by case, how the table escapes where it has no balance.

    A solve that drags on calls `charge` with its number of cases, once for each usual solve that it costs.
    """
    cases = energy.cases
    tolerance = BALANCED * cases.load_size + TINY  # (cases,) kN
    # (cases,) mm: how far the table would move if every contact shared the load
    expected_mm = (cases.load_size / cases.springs.stiffness.mean(axis=1)) ** (1 / CONTACT_EXPONENT) + TINY
    here, step = energy.at(start), np.zeros(start.shape)
    was_kept, was_doubted = np.ones(len(start), bool), False
    escapes: dict[int, Array] = {}
    for round_number in range(_MOST_ROUNDS):
        unbalance = np.sqrt((here.unbalanced**2).sum(axis=1))
        is_done = unbalance <= tolerance + here.rounding
        is_in_doubt = round_number >= _ROUNDS_BEFORE_DOUBT or np.abs(step).max() > _RUNAWAY_STEP
        if is_in_doubt and not was_doubted:
            escapes, was_doubted = _escapes(energy, ~is_done, tolerance), True
            tolerance[list(escapes)] = np.inf
            is_done[list(escapes)] = True
        # A load without a balance condemns the slide, but a preload without one only its own set of parts.
        if is_done.all() or (escapes and cases.preloads is None):
            return here, escapes
        if round_number >= _ROUNDS_BEFORE_DOUBT and round_number % _ROUNDS_OF_A_USUAL_SOLVE == 0:
            charge(int((~is_done).sum()))

        blind_mm = _BLIND_STEP * (expected_mm + np.abs(here.movement - start).max(axis=1))
        if (is_new := was_kept & ~is_done).any():
            step[is_new] = _newton_step(energy, here, is_new, unbalance / blind_mm)
        step[is_done] = 0
        there = energy.at(here.movement + step)
        was_kept = _lowers_energy(here, there, step)
        if was_kept.all():
            here = there
        else:
            step = step * _share_to_retry(energy, there, step)[:, None]
            here = _merged(here, there, was_kept)
    raise NotConverged


def _newton_step(energy: Energy, here: Pose, rows: Mask, added_rate: Array) -> Array:
    """Where nothing touches there is no stiffness, so some is added, (cases,) kN/mm. It fades as the balance nears."""
    added = added_rate + _LEAST_ADDED_RATE * here.rates.mean(axis=1) + TINY
    try:
        return energy.step_from(here, rows, added[rows])
    except np.linalg.LinAlgError:
        raise NotConverged from None


def _downhill(pose: Pose, step: Array) -> Array:
    """(cases,) kN·mm: how much energy the step would gain if the slope at `pose` held all along it."""
    gain: Array = (pose.unbalanced * step).sum(axis=1)
    return gain


def _lowers_energy(here: Pose, there: Pose, step: Array) -> Mask:
    at_start, at_end = _downhill(here, step), _downhill(there, step)
    is_still_downhill = at_end >= 0
    gained_enough = there.energy < here.energy - _SUFFICIENT_GAIN * at_start
    # Near the balance the energies cannot be told apart, and the slopes at both ends must tell.
    is_measurable = at_start > _ENERGY_ROUNDING * np.abs(here.energy)
    overshot_little = at_end > -at_start / 2
    lowers: Mask = is_still_downhill | np.where(is_measurable, gained_enough, overshot_little)
    return lowers


def _share_to_retry(energy: Energy, there: Pose, step: Array) -> Array:
    """(cases,) of a step that went too far: what is left after one Newton step back along it."""
    uphill = np.abs(_downhill(there, step))
    curvature = energy.curvature(there, step)
    share: Array = np.clip(1 - uphill / (np.maximum(curvature, uphill) + TINY**3), _SHORTEST_RETRY, _LONGEST_RETRY)
    return share


def _merged(here: Pose, there: Pose, has_moved: Mask) -> Pose:
    """Writes over `there`."""
    for old, new in zip(here, there, strict=True):
        new[~has_moved] = old[~has_moved]
    return there


def _escapes(energy: Energy, is_open: Mask, tolerance: Array) -> dict[int, Array]:
    cases, found = energy.cases, {}
    for case in np.flatnonzero(is_open).tolist():
        preloads = None if cases.preloads is None else cases.preloads[case]
        # Stricter than the solver, so that what is found to balance can be solved.
        movement = escape(energy.contacts, cases.load[case, : energy.contacts.held], preloads, tolerance[case] / 4)
        if movement is not None:
            found[case] = movement
            if preloads is None:
                break
    return found
