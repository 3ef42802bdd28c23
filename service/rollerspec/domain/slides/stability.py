"""Whether contacts that only push can balance a load at all, and if not, how the table would move."""

import numpy as np

from rollerspec.domain.slides.contacts import Array, Contacts

_MOVES = (
    ("slide to the left (+y)", "slide to the right (−y)"),
    ("lift off the bed (+z)", "sink towards the bed (−z)"),
    ("tip over to the right (−y)", "tip over to the left (+y)"),
    ("tip forward (+x)", "tip backward (−x)"),
    ("swing its front to the left (+y)", "swing its front to the right (−y)"),
)
FREEDOMS = ("sideways (y)", "up and down (z)", "in roll (about x)", "in pitch (about y)", "in yaw (about z)")


def way_of_moving(movement: Array) -> str:
    """A table that tips also rises at its middle, so any marked turn names the movement."""
    axis = int(np.argmax(np.abs(movement) * (1, 1, 3, 3, 3)))
    return _MOVES[axis][int(movement[axis] < 0)]


def escape(contacts: Contacts, load: Array, preloads: Array, tolerance: float) -> Array | None:
    """A movement that the load drives and no contact resists, or None if forces ≥ 0 can balance it (Farkas' lemma).

    `load` is in the contacts' basis. A bearing with a preload must push at least so hard.
    """
    ends, adjusted = contacts.is_end, np.flatnonzero(preloads)
    pushes = (contacts.owner[ends] == adjusted[:, None]) * contacts.along[ends]
    surplus = np.vstack([np.zeros((len(load), len(adjusted))), -np.eye(len(adjusted))])
    columns = np.hstack([np.vstack([contacts.basis[ends].T, pushes]), surplus])
    gap = _gap_to_cone(
        columns / np.linalg.norm(columns, axis=0), np.concatenate([-load, preloads[adjusted]]), tolerance
    )
    return None if np.linalg.norm(gap) <= tolerance else contacts.to_basis @ -gap[: len(load)]


def _gap_to_cone(columns: Array, target: Array, tolerance: float) -> Array:
    """What the nearest sum of columns with weights ≥ 0 leaves of the target, by Lawson and Hanson's method."""
    used, gap = list[int](), target
    weights: Array = np.zeros(0)
    for _ in range(10 * len(target) + 20):
        gains, size = gap @ columns, np.linalg.norm(gap)
        gains[used] = 0
        if size <= tolerance or gains.max() <= 1e-10 * size:
            break
        used, weights = [*used, int(gains.argmax())], np.append(weights, 0)
        while used:
            free = np.asarray(np.linalg.lstsq(columns[:, used], target)[0], float)
            if (free > 0).all():
                weights = free
                break
            shares = np.where(free <= 0, weights / np.maximum(weights - free, 1e-300), np.inf)
            weights = np.delete(weights + shares.min() * (free - weights), shares.argmin())
            del used[shares.argmin()]
        gap = target - columns[:, used] @ weights
    return gap
