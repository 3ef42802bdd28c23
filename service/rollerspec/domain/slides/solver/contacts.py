"""Where the table touches its bearings, and how a movement of the table squeezes each contact.

A block is one contact. A cage or a slideway is a row of them, or two rows for a V, each standing for its share.
"""

import math
from collections.abc import Sequence

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from rollerspec.domain.slides.solver.beam import RIGID, Beam
from rollerspec.domain.slides.solver.beam import Array as Array

Mask = NDArray[np.bool]
Vector = tuple[float, float, float]
# A freedom is unheld if the contacts resist it less than this share of the best-held one.
_NOT_HELD = 1e-9


def lobatto_points(count: int) -> tuple[Array, Array]:
    """Places from −½ to ½, and the share that each stands for in a mean. They include both ends, and crowd there.

    >>> [values.round(3).tolist() for values in lobatto_points(3)]
    [[-0.5, 0.0, 0.5], [0.167, 0.667, 0.167]]
    """
    legendre = np.polynomial.Legendre.basis(count - 1)
    places = np.concatenate(([-1.0], np.sort(legendre.deriv().roots().real), [1.0]))
    places = (places - places[::-1]) / 2  # Exactly symmetrical.
    shares = 1 / legendre(places) ** 2
    return places / 2, shares / shares.sum()


ROW_PLACES, ROW_SHARES = lobatto_points(33)


class Patch(Struct, frozen=True):
    """Where one bearing touches the table, whatever its size. A block has no length."""

    at: Vector
    # The y and z of its push on the table.
    direction: tuple[int, int]
    length_mm: float
    is_v: bool

    @property
    def rows(self) -> list[tuple[float, float]]:
        """The direction in which each of its rows pushes. Those of a V are at ±45°."""
        y, z = self.direction
        if not self.is_v:
            return [(y, z)]
        return [((y + side * z) / math.sqrt(2), (z - side * y) / math.sqrt(2)) for side in (1, -1)]


class Contacts:
    """A movement u of the table squeezes the contacts by −`lines` · u, and forces F load it by F · `lines`.

    Moments are taken about the contacts' middle and divided by their reach, and turns are multiplied by it. So all five
    freedoms are in kN and mm, and weigh alike. The solver works in `basis`: the same lines in coordinates that are
    orthonormal, and that leave out whatever nothing holds. `coupling` adds the modes of a table that bends.
    """

    def __init__(self, patches: Sequence[Patch], beam: Beam = RIGID) -> None:
        self.patches, self.beam = patches, beam
        rows = [(number, patch, row) for number, patch in enumerate(patches) for row in patch.rows]
        counts = [len(ROW_PLACES) if patch.length_mm else 1 for _, patch, _ in rows]
        table = np.array([(number, *patch.at, patch.length_mm, *row) for number, patch, row in rows], float)
        owner, x, y, z, length, push_y, push_z = np.repeat(table, counts, axis=0).T  # each (contacts,)
        places = np.concatenate([ROW_PLACES if count > 1 else [0.0] for count in counts])
        x = x + places * length

        self.places: Array = np.array([x, y, z]).T  # (contacts, 3) mm
        self.owner = owner.astype(np.intp)  # (contacts,) the number of its patch
        self.shares: Array = np.concatenate([ROW_SHARES if n > 1 else [1.0] for n in counts])  # (contacts,) of its row
        self.is_end = np.isin(places, (-0.5, 0.5)) | (length == 0)  # (contacts,)
        # (contacts,) how much of its force goes the way that its patch pushes
        self.along: Array = np.array([math.sqrt(0.5) if patch.is_v else 1.0 for patch in patches])[self.owner]
        self.starts = np.searchsorted(self.owner, np.arange(len(patches)))  # (patches,) its first contact
        self.row_starts = np.cumsum([0, *counts[:-1]])  # (rows,) its first contact
        self.first_rows = np.searchsorted(self.row_starts, self.starts)  # (patches,) its first row

        self._middle = x.mean(), y.mean(), z.mean()
        x, y, z = x - self._middle[0], y - self._middle[1], z - self._middle[2]
        self._reach_mm = max(float(np.abs([x, y, z]).max()), 1.0)
        moments = np.array([y * push_z - z * push_y, -x * push_z, x * push_y]) / self._reach_mm
        self.lines: Array = np.array([push_y, push_z, *moments]).T  # (contacts, 5)

        # The rows of zeros give all five directions back, even from fewer than five contacts.
        left, sizes, right = np.linalg.svd(np.vstack([self.lines, np.zeros((5, 5))]), full_matrices=False)
        is_held = sizes > _NOT_HELD * sizes[0]
        self.basis: Array = left[: len(x), is_held]  # (contacts, held), which is lines @ to_basis
        self.to_basis: Array = right[is_held].T / sizes[is_held]  # (5, held)
        self.unheld: Array = right[~is_held]  # (5 − held, 5)
        self.held = self.basis.shape[1]
        self.coupling = self.basis  # (contacts, freedoms)
        if beam.modes:
            pushes = np.array([np.zeros(len(x)), push_y, push_z]).T
            self.coupling = np.hstack([self.basis, beam.loads_from(pushes, self.places)])
        # (contacts, freedoms · freedoms) the table's stiffness from a rate of 1 kN/mm at each contact
        self.unit_stiffness = (self.coupling[:, :, None] * self.coupling[:, None, :]).reshape(len(x), -1)

    def by_patch(self, values: Array) -> Array:
        """Sums (…, contacts) to (…, patches)."""
        return np.add.reduceat(values, self.starts, axis=-1)

    def squeeze_from(self, advance_mm: Array) -> Array:
        """From how far each patch is moved towards the table, (…, patches), to the squeeze, (…, contacts)."""
        return advance_mm[..., self.owner] * self.along

    def scaled(self, resultants: Array) -> Array:
        """From Fy, Fz in kN and the moments about the origin in kN·mm, to (loads, 5) in the coordinates of `lines`."""
        (fy, fz, mx, my, mz), (x, y, z) = resultants[:, :5].T, self._middle
        moments = np.array([mx - y * fz + z * fy, my + x * fz, mz - x * fy]) / self._reach_mm
        return np.array([fy, fz, *moments]).T

    def turns(self, movements: Array) -> Array:
        """From (loads, freedoms) to the roll, pitch and yaw at each patch, (3, loads, patches) in radians."""
        whole = (movements[:, : self.held] @ self.to_basis.T)[:, 2:] / self._reach_mm
        turns = np.repeat(whole.T[:, :, None], len(self.patches), axis=2)
        if self.beam.modes:
            _, slope, twist = self.beam.shapes(self.places[self.starts, 0])
            turns[0] += movements[:, self.held :] @ twist.T
            turns[1] -= movements[:, self.held :] @ slope.T
        return turns

    def movement_of(self, point: Vector, drive_y_mm: float, drive_z_mm: float) -> Array:
        """(freedoms, 3), which takes a movement to a point's x, y and z. The drive's line keeps its x."""
        x, y, z = np.subtract(point, self._middle) / self._reach_mm
        from_drive_y, from_drive_z = np.subtract(point[1:], (drive_y_mm, drive_z_mm)) / self._reach_mm
        by_axis = np.array([[0, 0, 0, from_drive_z, -from_drive_y], [1, 0, -z, 0, x], [0, 1, y, -x, 0]]) @ self.to_basis
        return np.hstack([by_axis, self.beam.loads_from(np.eye(3), np.array(point, float))]).T
