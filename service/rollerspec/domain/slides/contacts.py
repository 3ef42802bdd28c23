"""Where the table touches its rollers, and how hard each contact pushes back.

A block is one contact. A cage is a row of them, or two for a V, each standing for its share of the rollers.
Arrays have a row for each case that is solved, and a column for each contact or bearing.
"""

import math
from collections.abc import Sequence

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from rollerspec.domain.quantities import Way
from rollerspec.domain.slides.mechanics import CONTACT_EXPONENT, Vector
from rollerspec.domain.slides.request import Pushes

Array = NDArray[np.float64]
DIRECTIONS: dict[Pushes, tuple[int, int]] = {"up": (0, 1), "down": (0, -1), "left": (1, 0), "right": (-1, 0)}
_NOT_HELD = 1e-9


def _lobatto(count: int) -> tuple[Array, Array]:
    """Places from −½ to ½ and their shares. They include both ends and crowd there, where a cage is pressed most."""
    legendre = np.polynomial.Legendre.basis(count - 1)
    places = np.concatenate(([-1.0], np.sort(legendre.deriv().roots().real), [1.0]))
    places = (places - places[::-1]) / 2
    shares = 1 / legendre(places) ** 2
    return places / 2, shares / shares.sum()


ROW_PLACES, ROW_SHARES = _lobatto(33)


class Seat(Struct, frozen=True):
    """Where a bearing sits, whatever its size. A block has no way and no length."""

    at: Vector
    pushes: Pushes
    way: Way | None
    length_mm: float


def _rows_of(seat: Seat) -> list[tuple[float, float]]:
    y, z = DIRECTIONS[seat.pushes]
    if seat.way != "v":
        return [(y, z)]
    return [((y + side * z) / math.sqrt(2), (z - side * y) / math.sqrt(2)) for side in (1, -1)]


class Contacts:
    """The table moves along y and z and turns about x, y and z. A contact is squeezed by −`lines` · that movement.

    Solving uses `basis`, the same lines in coordinates where they are orthonormal and no direction is left unheld.
    """

    def __init__(self, seats: Sequence[Seat]) -> None:
        self.seats = seats
        rows = [(number, seat, y, z) for number, seat in enumerate(seats) for y, z in _rows_of(seat)]
        counts = [len(ROW_PLACES) if seat.way else 1 for _, seat, _, _ in rows]
        owner, x, y, z, length, ny, nz = np.repeat(
            np.array([(number, *seat.at, seat.length_mm, y, z) for number, seat, y, z in rows], float), counts, axis=0
        ).T
        places = np.concatenate([ROW_PLACES if count > 1 else [0.0] for count in counts])
        x = x + places * length
        self.owner = owner.astype(np.intp)
        self.shares = np.concatenate([ROW_SHARES if count > 1 else [1.0] for count in counts])
        self.starts = np.searchsorted(self.owner, np.arange(len(seats)))
        self.row_starts = np.cumsum([0, *counts[:-1]])
        self.first_rows = np.searchsorted(self.row_starts, self.starts)
        self.is_end = np.isin(places, (-0.5, 0.5)) | (length == 0)
        # How much of a contact's force goes the way that its bearing pushes.
        self.along = np.array([math.sqrt(0.5) if seat.way == "v" else 1.0 for seat in seats])[self.owner]

        # Moments are taken about the contacts' middle and divided by their reach, so that all five weigh alike.
        self._middle = cx, cy, cz = x.mean(), y.mean(), z.mean()
        x, y, z = x - cx, y - cy, z - cz
        self._reach = max(float(np.abs([x, y, z]).max()), 1.0)
        self.lines = np.array([ny, nz, *(np.array([y * nz - z * ny, -x * nz, x * ny]) / self._reach)]).T
        left, sizes, right = np.linalg.svd(np.vstack([self.lines, np.zeros((5, 5))]), full_matrices=False)
        held = sizes > _NOT_HELD * sizes[0]
        self.basis: Array = left[: len(x), held]
        self.to_basis: Array = right[held].T / sizes[held]
        self.unheld: Array = right[~held]
        self.basis_products = (self.basis[:, :, None] * self.basis[:, None, :]).reshape(len(x), -1)

    def by_bearing(self, values: Array) -> Array:
        return np.add.reduceat(values, self.starts, axis=1)

    def scaled_loads(self, resultants: Array) -> Array:
        """From Fy, Fz and the moments about the origin, to the coordinates of `lines`."""
        (fy, fz, mx, my, mz), (x, y, z) = resultants.T, self._middle
        return np.array([fy, fz, *(np.array([mx - y * fz + z * fy, my + x * fz, mz - x * fy]) / self._reach)]).T

    def movement_of(self, point: Vector, drive_y_mm: float, drive_z_mm: float) -> Array:
        """The matrix that takes a movement in `basis` to a point's x, y and z. The drive's line keeps its x."""
        x, y, z = np.subtract(point, self._middle) / self._reach
        from_drive_y, from_drive_z = (point[1] - drive_y_mm) / self._reach, (point[2] - drive_z_mm) / self._reach
        by_axis = np.array([[0, 0, 0, from_drive_z, -from_drive_y], [1, 0, -z, 0, x], [0, 1, y, -x, 0]])
        movement: Array = (by_axis @ self.to_basis).T
        return movement


class Springs(Struct, frozen=True):
    """Each contact's K in F = K · δ^(10/9), and the compliance in mm/kN of any pad behind it."""

    stiffness: Array
    pad_compliance: Array

    def repeated(self, times: int) -> "Springs":
        return Springs(np.repeat(self.stiffness, times, axis=0), np.repeat(self.pad_compliance, times, axis=0))

    def squeeze_under(self, force: Array) -> Array:
        """δ = (F/K)^0.9 + F/k"""
        return (force / self.stiffness) ** (1 / CONTACT_EXPONENT) + force * self.pad_compliance

    def response(self, squeeze: Array) -> tuple[Array, Array, Array]:
        """The force, its rate of rise, and the energy stored. A roller only pushes."""
        squeeze, compliance = np.maximum(squeeze, 0), self.pad_compliance
        has_pads = compliance.any()
        in_rollers = self._rollers_part(squeeze) if has_pads else squeeze
        secant = self.stiffness * in_rollers ** (CONTACT_EXPONENT - 1)
        force, rate = secant * in_rollers, secant * CONTACT_EXPONENT
        energy = force * in_rollers / (1 + CONTACT_EXPONENT)
        if has_pads:
            return force, rate / (1 + rate * compliance), energy + force * force * compliance / 2
        return force, rate, energy

    def _rollers_part(self, squeeze: Array) -> Array:
        """Solves t + (K/k) · t^(10/9) = δ. Newton's steps fall to it from what either part would take alone."""
        ratio = self.stiffness * self.pad_compliance
        part: Array = np.minimum(squeeze, (squeeze / np.maximum(ratio, 1e-100)) ** (1 / CONTACT_EXPONENT))
        for _ in range(4):
            secant = ratio * part ** (CONTACT_EXPONENT - 1)
            part = part - (part * (1 + secant) - squeeze) / (1 + secant * CONTACT_EXPONENT)
        return part
