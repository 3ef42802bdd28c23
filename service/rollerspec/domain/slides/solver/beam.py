"""A table that bends towards the bed and twists: a uniform Euler–Bernoulli beam along x, with rigid cross-sections.

Stations cut it into spans. Each station can rise, slope and twist, relative to the first one, which moves with the
table as a whole. Within a span the rise is a cubic and the twist is linear, and beyond the ends the table is a rigid
arm. That gives the exact movement at the stations under any load.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

Array = NDArray[np.float64]
# A station has three freedoms, and a span joins those of two stations.
_A_STATION, A_SPAN = 3, 6
# A slope or a twist is counted as the movement at this arm, so that all freedoms are in mm.
_ARM_MM = 100.0
# A load that is spread over less than this acts at a point.
_SHORTEST_SPREAD_MM = 1.0
# Gauss's two points, which give the exact mean of a cubic.
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


class Lines:
    """Quantities that each depend on one span: `values`, (lines, 6), times that span's freedoms."""

    def __init__(self, values: Array, spans: NDArray[np.intp], freedoms: int) -> None:
        columns = _A_STATION * (spans[:, None] - 1) + np.arange(A_SPAN)  # Those of the first station are negative.
        self.matrix = _sparse(values, columns, freedoms)  # (lines, bending)
        self.transposed = self.matrix.T.tocsr()
        # A spring on a line couples freedoms at most five apart, so the stiffness matrix is a band.
        later, earlier = np.tril_indices(A_SPAN)
        places = A_SPAN * columns[:, earlier] + later - earlier
        self._bands = _sparse(values[:, later] * values[:, earlier], places, A_SPAN * freedoms).T.tocsr()

    def band(self, rates: Array) -> Array:
        """(cases, bending, 6) the stiffness from springs of `rates`, (cases, lines): its diagonal and five below."""
        band: Array = (self._bands @ rates.T).T.reshape(len(rates), -1, A_SPAN)
        return band


def _sparse(values: Array, columns: NDArray[np.intp], width: int) -> csr_array:
    is_free = columns >= 0
    starts = np.concatenate([[0], np.cumsum(is_free.sum(axis=1))])
    return csr_array((values[is_free], columns[is_free], starts), shape=(len(values), width))


class Beam:
    """`bending` is EI and `torsion` is GJ, in kN·mm². The beam's axis is at `axis_y_mm` and z = 0."""

    def __init__(self, stations_mm: Array, bending: float, torsion: float, axis_y_mm: float, drive_z_mm: float) -> None:
        self.stations_mm, self._spans_mm = stations_mm, np.diff(stations_mm)
        self._axis_y_mm, self._drive_z_mm = axis_y_mm, drive_z_mm
        self.freedoms = _A_STATION * len(self._spans_mm)
        if self.freedoms:
            self.strains = self._strains(bending, torsion)
            self.band = self.strains.band(np.ones((1, self.freedoms)))  # (1, bending, 6) its own stiffness
        self._mean_shapes: dict[tuple[float, float], Array] = {}

    def _strains(self, bending: float, torsion: float) -> Lines:
        """A span bends evenly, bends into an S, and twists. Each is scaled so that it stores half of its square."""
        span, turn = self._spans_mm[:, None], 1 / _ARM_MM
        rises_by, mean_slope = np.array([-1, 0, 0, 1, 0, 0]) / span, np.array([0, turn, 0, 0, turn, 0]) / 2
        even = np.sqrt(bending / span) * [0, -turn, 0, 0, turn, 0]
        s_shaped = np.sqrt(12 * bending / span) * (mean_slope - rises_by)
        twisted = np.sqrt(torsion / span) * [0, 0, -turn, 0, 0, turn]
        return Lines(np.vstack([even, s_shaped, twisted]), np.tile(np.arange(len(span)), 3), self.freedoms)

    def lines_of(self, force: Array, at: Array) -> Lines:
        """For forces at points, (points, 3) each: the work that each does in each freedom.

        By reciprocity, that of a unit force is also how far each freedom moves its point.
        """
        shapes, spans = self._shapes(at[:, 0])
        return Lines(self._work(force, at, shapes), spans, self.freedoms)

    def loads_from(self, force: Array, at: Array, length_mm: Array | float = 0.0) -> Array:
        """(…, bending) the same for forces that may be spread. `force` and `at` are (…, 3), and `length_mm` is (…)."""
        x_mm, length_mm = np.broadcast_arrays(at[..., 0], length_mm)
        shapes = np.stack([self._mean_shape(*one) for one in zip(x_mm.flat, length_mm.flat, strict=True)], axis=1)
        return self._work(force, at, shapes.reshape(3, *x_mm.shape, -1))

    def turns(self, x_mm: Array, bent: Array) -> tuple[Array, Array]:
        """The slope and the twist in radians, (loads, points) each, when the freedoms are `bent`, (loads, bending)."""
        (_, slope, twist), spans = self._shapes(x_mm)
        own = np.pad(bent, ((0, 0), (_A_STATION, 0)))[:, _A_STATION * spans[:, None] + np.arange(A_SPAN)]
        return (own * slope).sum(axis=2), (own * twist).sum(axis=2)

    def _work(self, force: Array, at: Array, shapes: Array) -> Array:
        fx, fy, fz = (force[..., axis, None] for axis in range(3))
        y, z = at[..., 1, None] - self._axis_y_mm, at[..., 2, None]
        rise, slope, twist = shapes
        work: Array = fz * rise + (y * fz - z * fy) * twist - (z - self._drive_z_mm) * fx * slope
        return work

    def _shapes(self, x_mm: Array) -> tuple[Array, NDArray[np.intp]]:
        """(3, points, 6) the rise, its slope and the twist from each freedom of a point's span; and that span."""
        within_mm = np.clip(x_mm, self.stations_mm[0], self.stations_mm[-1])
        spans = np.searchsorted(self.stations_mm[1:-1], within_mm)
        span, none = self._spans_mm[spans], np.zeros(len(spans))
        front = (within_mm - self.stations_mm[spans]) / span  # From 0 at the span's rear to 1 at its front.
        rear, step, lever = 1 - front, front**2 * (3 - 2 * front), span / _ARM_MM
        rise = np.array([1 - step, lever * front * rear**2, none, step, -lever * front**2 * rear, none])
        climb = 6 * front * rear / span
        slope = np.array(
            [-climb, rear * (1 - 3 * front) / _ARM_MM, none, climb, front * (1 - 3 * rear) / _ARM_MM, none]
        )
        twist = np.array([none, none, rear, none, none, front]) / _ARM_MM
        return np.array([rise + (x_mm - within_mm) * slope, slope, twist]).transpose(0, 2, 1), spans

    def _mean_shape(self, x_mm: float, length_mm: float) -> Array:
        """(3, bending) the mean of `_shapes` over a length."""
        if (x_mm, length_mm) not in self._mean_shapes:
            places_mm, shares = np.array([x_mm]), np.ones(1)
            if length_mm >= _SHORTEST_SPREAD_MM:
                ends = x_mm - length_mm / 2, x_mm + length_mm / 2
                cuts = np.union1d(np.clip(self.stations_mm, *ends), ends)
                places_mm = (cuts[:-1, None] + np.outer(np.diff(cuts), _GAUSS)).ravel()
                shares = np.repeat(np.diff(cuts), 2) / (2 * length_mm)
            (shapes, spans), mean = self._shapes(places_mm), np.zeros((_A_STATION + self.freedoms, 3))
            np.add.at(
                mean, _A_STATION * spans[:, None] + np.arange(A_SPAN), np.moveaxis(shapes * shares[:, None], 0, 2)
            )
            self._mean_shapes[x_mm, length_mm] = mean[_A_STATION:].T
        return self._mean_shapes[x_mm, length_mm]


RIGID = Beam(np.zeros(1), 1, 1, 0, 0)
