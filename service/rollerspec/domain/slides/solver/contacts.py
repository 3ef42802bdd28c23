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


_RIGID_ROW = lobatto_points(33)
# A station this near to the end of a row gets no contact beside the end's own.
_AT_THE_END_MM = 0.5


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

    def places_on(self, beam: Beam) -> tuple[Array, Array]:
        """The x in mm of each contact in a row, and its share. Under a table that bends, each station has one."""
        middle_mm, half_mm = self.at[0], self.length_mm / 2
        if not self.length_mm:
            return np.array([middle_mm]), np.ones(1)
        if not beam.freedoms:
            return middle_mm + self.length_mm * _RIGID_ROW[0], _RIGID_ROW[1]
        between = beam.stations_mm[np.abs(beam.stations_mm - middle_mm) < half_mm - _AT_THE_END_MM]
        x_mm = np.concatenate([[middle_mm - half_mm], between, [middle_mm + half_mm]])
        return x_mm, np.convolve(np.diff(x_mm), [0.5, 0.5]) / self.length_mm


class Contacts:
    """A movement u of the table squeezes the contacts by −`lines` · u, and forces F load it by F · `lines`.

    Moments are taken about the contacts' middle and divided by their reach, and turns are multiplied by it. So all five
    freedoms are in kN and mm, and weigh alike. The solver works in `basis`: the same lines in coordinates that are
    orthonormal, and that leave out whatever nothing holds. `bending` has the lines in the beam's freedoms.
    """

    def __init__(self, patches: Sequence[Patch], beam: Beam = RIGID) -> None:
        self.patches, self.beam = patches, beam
        rows = [(number, patch, row) for number, patch in enumerate(patches) for row in patch.rows]
        self.along_rows = [patch.places_on(beam) for patch in patches]
        along_mm, shares = zip(*(self.along_rows[number] for number, _, _ in rows), strict=True)
        counts = [len(own) for own in shares]
        table = np.array([(number, *patch.at[1:], *row) for number, patch, row in rows], float)
        x, (owner, y, z, push_y, push_z) = np.concatenate(along_mm), np.repeat(table, counts, axis=0).T  # (contacts,)

        self.places: Array = np.array([x, y, z]).T  # (contacts, 3) mm
        self.owner = owner.astype(np.intp)  # (contacts,) the number of its patch
        self.shares: Array = np.concatenate(shares)  # (contacts,) of its row
        # (contacts,) how much of its force goes the way that its patch pushes
        self.along: Array = np.array([math.sqrt(0.5) if patch.is_v else 1.0 for patch in patches])[self.owner]
        self.starts = np.searchsorted(self.owner, np.arange(len(patches)))  # (patches,) its first contact
        self.row_starts = np.cumsum([0, *counts[:-1]])  # (rows,) its first contact
        self.first_rows = np.searchsorted(self.row_starts, self.starts)  # (patches,) its first row
        self.is_end = np.isin(np.arange(len(x)), [self.row_starts, self.row_starts + counts - 1])  # (contacts,)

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
        pushes = np.array([np.zeros(len(x)), push_y, push_z]).T
        self.bending = beam.lines_of(pushes, self.places) if beam.freedoms else None

    def relief_from(self, movement: Array) -> Array:
        """From (cases, freedoms) to how far the table moves off each contact, (cases, contacts) in mm."""
        relief = movement[:, : self.held] @ self.basis.T
        if self.bending is not None:
            relief += (self.bending.matrix @ movement[:, self.held :].T).T
        return relief

    def load_from(self, forces: Array) -> Array:
        """From (cases, contacts) in kN to their load on the table, (cases, freedoms)."""
        load = forces @ self.basis
        return load if self.bending is None else np.hstack([load, (self.bending.transposed @ forces.T).T])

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
        """From (loads, freedoms) to the roll, pitch and yaw at each contact, (3, loads, contacts) in radians."""
        whole = (movements[:, : self.held] @ self.to_basis.T)[:, 2:] / self._reach_mm
        turns = np.repeat(whole.T[:, :, None], len(self.owner), axis=2)
        if self.beam.freedoms:
            slope, twist = self.beam.turns(self.places[:, 0], movements[:, self.held :])
            turns[0] += twist
            turns[1] -= slope
        return turns

    def movement_of(self, point: Vector, drive_y_mm: float, drive_z_mm: float) -> Array:
        """(freedoms, 3), which takes a movement to a point's x, y and z. The drive's line keeps its x."""
        x, y, z = np.subtract(point, self._middle) / self._reach_mm
        from_drive_y, from_drive_z = np.subtract(point[1:], (drive_y_mm, drive_z_mm)) / self._reach_mm
        by_axis = np.array([[0, 0, 0, from_drive_z, -from_drive_y], [1, 0, -z, 0, x], [0, 1, y, -x, 0]]) @ self.to_basis
        if self.beam.freedoms:
            by_axis = np.hstack([by_axis, self.beam.loads_from(np.eye(3), np.array(point, float))])
        return np.asarray(by_axis.T)
