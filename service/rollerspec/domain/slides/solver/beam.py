"""A table that bends towards the bed and twists: a uniform Euler–Bernoulli beam along x, with rigid cross-sections.

Stations at the bearings and at the points of interest cut it into spans. A span can deform in three modes: it bends
evenly, it bends into an S, or it twists evenly. All of the table beyond the span turns with the span's end. These modes
give the exact movement at the stations under any load, and each stores its energy independently of the others.
"""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
# kN/mm. Every mode is scaled to this stiffness, which is near that of a bearing, so that all unknowns weigh alike.
MODE_STIFFNESS = 1000.0
# A load that is spread over less than this acts at a point.
_SHORTEST_SPREAD_MM = 1.0


class Beam:
    """`bending` is EI and `torsion` is GJ, in kN·mm². The beam's axis is at `axis_y_mm` and z = 0."""

    def __init__(
        self, stations_mm: Iterable[float], bending: float, torsion: float, axis_y_mm: float, drive_z_mm: float
    ) -> None:
        self.stations_mm = np.unique(np.round(list(stations_mm)))
        self._spans = np.diff(self.stations_mm)  # (spans,) mm
        self._axis_y_mm, self._drive_z_mm = axis_y_mm, drive_z_mm
        # ∫ EI · κ² dx or ∫ GJ · θ'² dx over its span, for a curvature or a rate of twist that peaks at 1
        stiffness = np.concatenate([bending * self._spans, bending * self._spans / 3, torsion * self._spans])
        self._scales = np.sqrt(MODE_STIFFNESS / stiffness)  # (modes,)
        self.modes = len(self._scales)

    def loads_from(self, force: Array, at: Array, length_mm: Array | float = 0.0) -> Array:
        """(…, modes) the work that forces do in each mode. `force` and `at` are (…, 3), and `length_mm` is (…).

        By reciprocity, that of a unit force is also how far each mode moves its point.
        """
        fx, fy, fz = (force[..., axis, None] for axis in range(3))
        y, z = at[..., 1, None] - self._axis_y_mm, at[..., 2, None]
        rise, slope, twist = self.shapes(at[..., 0], length_mm)
        loads: Array = fz * rise + (y * fz - z * fy) * twist - (z - self._drive_z_mm) * fx * slope
        return loads

    def shapes(self, x_mm: Array, length_mm: Array | float = 0.0) -> tuple[Array, Array, Array]:
        """The rise along z, its slope, and the twist about x: each (…, modes), as the mean over a length."""
        (rise, rise_of_s), (slope, slope_of_s) = (self._mean_integrals(times, x_mm, length_mm) for times in (2, 1))
        none = np.zeros(rise.shape)
        return (
            np.concatenate([rise, rise_of_s, none], axis=-1) * self._scales,
            np.concatenate([slope, slope_of_s, none], axis=-1) * self._scales,
            np.concatenate([none, none, slope], axis=-1) * self._scales,
        )

    def _mean_integrals(self, times: int, x_mm: Array, length_mm: Array | float) -> Array:
        at_the_point, is_spread = self._integrals(times, x_mm), np.asarray(length_mm) >= _SHORTEST_SPREAD_MM
        if not is_spread.any():
            return at_the_point
        spread_mm = np.maximum(length_mm, _SHORTEST_SPREAD_MM)
        total = self._integrals(times + 1, x_mm + spread_mm / 2) - self._integrals(times + 1, x_mm - spread_mm / 2)
        return np.where(is_spread[..., None], total / spread_mm[..., None], at_the_point)

    def _integrals(self, times: int, x_mm: Array) -> Array:
        """(2, …, spans). A curvature of 1 over a span, and one from −1 to 1, integrated by Macaulay's method."""
        past = np.maximum(x_mm[..., None] - self.stations_mm, 0)  # (…, stations)
        step, ramp = past**times / math.factorial(times), past ** (times + 1) / math.factorial(times + 1)
        even = step[..., :-1] - step[..., 1:]
        s_shaped = 2 * (ramp[..., :-1] - ramp[..., 1:]) / self._spans - step[..., :-1] - step[..., 1:]
        return np.array([even, s_shaped])


RIGID = Beam([], 1, 1, 0, 0)
