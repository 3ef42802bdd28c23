"""The loads within one phase, at enough moments to give their mean and their extremes.

A force that is fixed to the bed, a force that reverses, and whatever travels along y or z each vary on their own. So a
phase is sampled at every combination of them. A resultant is Fx, Fy, Fz in kN and Mx, My, Mz in kN·mm. If the
table bends, the load on each of its modes follows those six.
"""

import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from rollerspec.domain.model.inputs import Motion
from rollerspec.domain.slides.duty.mechanics import gravity
from rollerspec.domain.slides.request import SlideForce, SlideMass, SlideRequest
from rollerspec.domain.slides.solver.beam import Beam
from rollerspec.domain.slides.solver.contacts import Array, Mask, lobatto_points
from rollerspec.domain.slides.solver.work import WorkMeter
from rollerspec.domain.text.units import STANDARD_GRAVITY

# Places and their shares of the travel. Lobatto's points include the ends, where the peaks are.
_Points = tuple[Array, Array]
_STILL: _Points = np.zeros(1), np.ones(1)
_BOTH_WAYS: _Points = np.array([-0.5, 0.5]), np.array([0.5, 0.5])
_SHORT_PASS, _LONG_PASS, _CROSS_TRAVEL = lobatto_points(3), lobatto_points(5), lobatto_points(4)
# A phase under this share of the stroke is a short pass.
_SHORT = 0.1
# In the meter's units. They stand for memory as much as for time.
_WORK_A_PHASE, _WORK_A_SAMPLE, _LOADS_A_UNIT = 1000, 40, 20


class Acting(Struct, frozen=True):
    """What acts in a phase. The table is `from_mm` and then `to_mm` ahead of mid-stroke."""

    masses: Sequence[SlideMass]
    forces: Sequence[SlideForce]
    acceleration_m_s2: float
    from_mm: float = 0.0
    to_mm: float = 0.0


class Samples(NamedTuple):
    share: Array  # (samples,) of its phase's travel
    is_extreme: Mask  # (samples,) whatever varies is at one of its ends, or passes over a table that bends
    weights: Array  # (samples, 6 + modes) of gravity and the balancers
    working: Array  # (samples, 6 + modes) of the forces and the inertia
    per_g: Array  # (samples, 3, 6 + modes) of throwing every mass along x, y or z with 1 g
    gross_kn: Array  # (samples,) the sum of the sizes of all forces

    @property
    def resultants(self) -> Array:
        return self.weights + self.working


class Sampler:
    def __init__(self, request: SlideRequest, beam: Beam, meter: WorkMeter) -> None:
        self._request, self._beam, self._meter = request, beam, meter

    def at_stated_places(self, acting: Acting) -> Samples:
        return self._sampled(acting, (_STILL, _STILL, _STILL, _STILL))

    def throughout(self, acting: Acting, motion: Motion | None) -> Samples:
        items: list[SlideMass | SlideForce] = [*acting.masses, *acting.forces]
        passing = self._passing(acting, motion)
        reversing = _BOTH_WAYS if any(force.reversing for force in acting.forces) else _STILL
        across = _CROSS_TRAVEL if any(item.travel_y_mm for item in items) else _STILL
        upwards = _CROSS_TRAVEL if any(item.travel_z_mm for item in items) else _STILL
        varying, modes = (passing, reversing, across, upwards), self._beam.modes
        a_sample = _WORK_A_SAMPLE + 2 * modes + len(items) * (1 + modes) // _LOADS_A_UNIT
        self._meter.spend(_WORK_A_PHASE + a_sample * math.prod(len(places) for places, _ in varying))
        return self._sampled(acting, varying)

    def _passing(self, acting: Acting, motion: Motion | None) -> _Points:
        """A table that bends presses a bearing hardest when a force is above it, so those places are sampled too."""
        fixed_mm = [force.x_mm or 0 for force in acting.forces if force.fixed_to == "bed"]
        if motion is None or not fixed_mm:
            return _STILL
        travel_mm = acting.to_mm - acting.from_mm
        above = np.unique(np.subtract.outer(fixed_mm, self._beam.stations_mm) - acting.from_mm) / travel_mm - 0.5
        if not len(cuts := np.sort(above[np.abs(above) < 0.5])):
            return _SHORT_PASS if abs(travel_mm) < _SHORT * motion.stroke_mm else _LONG_PASS
        ends, (places, shares) = np.array([-0.5, *cuts, 0.5]), _SHORT_PASS
        lengths = np.diff(ends)[:, None]
        return (ends[:-1, None] + (places + 0.5) * lengths).ravel(), (shares * lengths).ravel()

    def resultants(self, force: Array, at: Array, length_mm: Array | float = 0.0) -> Array:
        """(…, 6 + modes), from (…, 3) each."""
        whole = resultant(force, at, self._request)
        return np.concatenate([whole, self._beam.loads_from(force, at, length_mm)], -1) if self._beam.modes else whole

    def _sampled(self, acting: Acting, varying: Sequence[_Points]) -> Samples:
        request = self._request
        places = np.array(list(product(*(places for places, _ in varying))))  # (samples, 4), each from −½ to ½
        share = np.array([math.prod(shares) for shares in product(*(shares for _, shares in varying))])
        is_at_an_end = np.abs(places) == [np.abs(own).max() for own, _ in varying]
        is_extreme = is_at_an_end[:, 1 if self._beam.modes else 0 :].all(axis=1)
        passed, is_reversed, carried = places[:, 0], places[:, 1] > 0, places[:, 2:]
        g, a = gravity_of(request), acting.acceleration_m_s2
        down = np.array(gravity(g, request.slope_deg or 0, request.roll_deg or 0))

        per_m_s2, total_kg = self._of_masses(acting.masses, carried)
        weights, working = down @ per_m_s2, -a * per_m_s2[:, 0]
        gross_kn = total_kg * math.hypot(down[0] - a, down[1], down[2]) / 1000
        if acting.forces:
            ahead_mm = (acting.from_mm + acting.to_mm) / 2 + passed * (acting.to_mm - acting.from_mm)
            of_forces, forces_kn = self._of_forces(acting.forces, ahead_mm, is_reversed, carried)
            working, gross_kn = working + of_forces, gross_kn + forces_kn
        for balancer in request.balancers or ():
            line = np.array([0, balancer.y_mm or 0, balancer.z_mm or 0], float)
            per_kn, tonnes = self.resultants(np.array([1.0, 0, 0]), line), (balancer.mass_kg or 0) / 1000
            still_kn = balancer.force_kn or tonnes * g
            # A counterweight pulls with m · (g − a), and its rope cannot push.
            weights, working = weights + still_kn * per_kn, working - tonnes * min(a, g) * per_kn
            per_m_s2[:, 0] += tonnes * per_kn
            gross_kn += still_kn
        return Samples(share, is_extreme, weights, working, STANDARD_GRAVITY * per_m_s2, np.full(len(share), gross_kn))

    def _of_masses(self, masses: Sequence[SlideMass], carried: Array) -> tuple[Array, float]:
        """(samples, 3, 6 + modes) for 1 m/s² along each axis; and the whole mass in kg."""
        if not masses:
            return np.zeros((len(carried), 3, 6 + self._beam.modes)), 0.0
        kg = np.array([mass.mass_kg for mass in masses])
        each_kn = np.eye(3)[:, None] * kg[:, None] / 1000  # (3, masses, 3)
        at = _positions(masses, carried)[:, None]  # (samples, 1, masses, 3)
        return self.resultants(each_kn, at, _lengths(masses)).sum(axis=2), float(kg.sum())

    def _of_forces(
        self, forces: Sequence[SlideForce], ahead_mm: Array, is_reversed: Mask, carried: Array
    ) -> tuple[Array, float]:
        """(samples, 6 + modes); and the sum of their sizes in kN."""
        stated = np.array([(force.fx_kn or 0, force.fy_kn or 0, force.fz_kn or 0) for force in forces], float)
        reverses = np.outer(is_reversed, [bool(force.reversing) for force in forces])  # (samples, forces)
        acting = np.where(reverses[:, :, None], stated * (-1, -1, 1), stated)
        at = _positions(forces, carried)
        at[:, :, 0] -= np.outer(ahead_mm, [force.fixed_to == "bed" for force in forces])
        return self.resultants(acting, at, _lengths(forces)).sum(axis=1), float(np.linalg.norm(stated, axis=1).sum())


def _lengths(items: Sequence[SlideMass | SlideForce]) -> Array:
    return np.array([item.length_mm or 0 for item in items], float)


def _positions(items: Sequence[SlideMass | SlideForce], carried: Array) -> Array:
    """(samples, items, 3) mm. `carried` is (samples, 2): the share of its travel along y and z that each has gone."""
    table = np.array(
        [(i.x_mm or 0, i.y_mm or 0, i.z_mm or 0, i.travel_y_mm or 0, i.travel_z_mm or 0) for i in items], float
    )
    at = np.repeat(table[None, :, :3], len(carried), axis=0)
    at[:, :, 1:] += carried[:, None] * table[:, 3:]
    return at


def resultant(force: Array, at: Array, request: SlideRequest) -> Array:
    """F and r × F about the origin, (…, 6), from (…, 3) each. The drive takes Fx on its own line.

    >>> resultant(np.array([1, 0, -2]), np.array([100, 0, 50]), SlideRequest(drive_z_mm=20)).tolist()
    [1.0, 0.0, -2.0, 0.0, 230.0, 0.0]
    """
    fx, fy, fz, x, y, z = force[..., 0], force[..., 1], force[..., 2], at[..., 0], at[..., 1], at[..., 2]
    about_x = y * fz - z * fy
    whole = np.empty((*about_x.shape, 6))
    whole[..., :3], whole[..., 3] = force, about_x
    whole[..., 4] = (z - (request.drive_z_mm or 0)) * fx - x * fz
    whole[..., 5] = x * fy - (y - (request.drive_y_mm or 0)) * fx
    return whole


def gravity_of(request: SlideRequest) -> float:
    return STANDARD_GRAVITY if request.gravity_m_s2 is None else request.gravity_m_s2
