"""The friction of plain ways, which depends on the very forces that it changes.

Each way drags against the travel, off the drive's line, and so turns the table. The table is solved again with the
friction of the last round, until that no longer changes.
"""

from collections.abc import Callable

import numpy as np
from msgspec import Struct

from rollerspec.domain.slides.solver.beam import Lines
from rollerspec.domain.slides.solver.contacts import Array
from rollerspec.domain.slides.solver.energy import Pose
from rollerspec.domain.slides.solver.springs import TINY

# The friction is known when a round changes it by less than this share of the load.
_STEADY = 1e-8
_MOST_ROUNDS = 100
# Friction of this many times the load has grown without end.
_RUNAWAY = 1000
_SHORTEST_STEP, _LONGEST_STEP = 0.05, 10


class Drag(Struct, frozen=True):
    """The load from the friction at each contact under 1 kN, going forward."""

    resultants: Array  # (contacts, 5)
    bending: Lines | None

    def under(self, forces: Array) -> Array:
        """From (cases, contacts) in kN to (cases, 5 + bending)."""
        whole = forces @ self.resultants
        return whole if self.bending is None else np.hstack([whole, (self.bending.transposed @ forces.T).T])


class Binds(ArithmeticError):
    def __init__(self, case: int) -> None:
        self.case = case


def with_friction(
    frictionless: Pose, solve: Callable[[Array, Array], Pose], friction_of: Callable[[Pose], Array], load_size: Array
) -> Pose:
    """`solve` takes an added load and a start. `friction_of` gives that load, (cases, freedoms)."""
    pose, friction = frictionless, np.zeros(frictionless.movement.shape)
    step, last_change = np.ones(len(load_size)), None
    for _ in range(_MOST_ROUNDS):
        change = friction_of(pose) - friction
        unsteadiness = np.linalg.norm(change, axis=1) / (load_size + TINY)
        if unsteadiness.max() <= _STEADY:
            return pose
        if unsteadiness.max() > _RUNAWAY:
            break
        if last_change is not None:
            step = _next_step(step, last_change, change)
        friction, last_change = friction + step[:, None] * change, change
        pose = solve(friction, pose.movement)
    raise Binds(int(unsteadiness.argmax()))


def _next_step(step: Array, before: Array, now: Array) -> Array:
    """(cases,) the share of a change to apply, by Aitken's rule. It is 1 where the change is growing."""
    gain = now - before
    aitken = -step * (before * gain).sum(axis=1) / ((gain**2).sum(axis=1) + TINY)
    return np.where(aitken > 0, np.clip(aitken, _SHORTEST_STEP, _LONGEST_STEP), 1)
