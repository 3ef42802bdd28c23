"""The loads within one phase, at enough moments to give their mean and their extremes.

A force that is fixed to the bed, each component of a force that reverses, and whatever another axis carries or
accelerates each vary on their own. So a phase is sampled at every combination of them. A resultant is Fx, Fy, Fz in kN
and Mx, My, Mz in kN·mm. If the table bends, the load on each of its freedoms of bending follows those six.
"""

import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from rollerspec.domain.model.inputs import Motion
from rollerspec.domain.slides.duty.mechanics import gravity
from rollerspec.domain.slides.duty.passing import BOTH_ENDS, STILL, Passing, Points
from rollerspec.domain.slides.duty.phases import Acting
from rollerspec.domain.slides.request import SlideForce, SlideMass, SlideRequest
from rollerspec.domain.slides.solver.beam import Beam
from rollerspec.domain.slides.solver.contacts import Array, Mask, lobatto_points
from rollerspec.domain.slides.solver.work import WorkMeter
from rollerspec.domain.text.units import STANDARD_GRAVITY

_CROSS_TRAVEL = lobatto_points(4)
# Ours: another axis accelerates over a fifth of the travel, half of that each way.
_CROSS_RAMPS: Points = np.array([-0.5, 0, 0.5]), np.array([0.1, 0.8, 0.1])
# In the meter's units. They stand for memory as much as for time.
_WORK_A_PHASE, _WORK_A_SAMPLE, _LOADS_A_UNIT = 1000, 40, 20


class Samples(NamedTuple):
    share: Array  # (samples,) of its phase's travel
    is_extreme: Mask  # (samples,) whatever varies is at one of its ends, or passes over a table that bends
    weights: Array  # (samples, 6 + bending) of gravity and the balancers
    working: Array  # (samples, 6 + bending) of the forces and the inertia
    per_g: Array  # (samples, 3, 6 + bending) of throwing every mass along x, y or z with 1 g
    gross_kn: Array  # (samples,) the sum of the sizes of all forces

    @property
    def resultants(self) -> Array:
        return self.weights + self.working


class _Varying(NamedTuple):
    passing: Points = STILL
    reversing_x: Points = STILL
    reversing_y: Points = STILL
    travel_y: Points = STILL
    travel_z: Points = STILL
    acceleration_y: Points = STILL
    acceleration_z: Points = STILL


class Sampler:
    def __init__(self, request: SlideRequest, beam: Beam, passing: Passing, meter: WorkMeter) -> None:
        self._request, self._beam, self._passing, self._meter = request, beam, passing, meter

    def at_stated_places(self, acting: Acting) -> Samples:
        return self._sampled(acting, _Varying())

    def throughout(self, acting: Acting, motion: Motion | None) -> Samples:
        items: list[SlideMass | SlideForce] = [*acting.masses, *acting.forces]
        alternating = [force for force in acting.forces if force.reversing]
        varying = _Varying(
            self._passing.points(acting, motion),
            BOTH_ENDS if any(force.fx_kn for force in alternating) else STILL,
            BOTH_ENDS if any(force.fy_kn for force in alternating) else STILL,
            _CROSS_TRAVEL if any(item.travel_y_mm for item in items) else STILL,
            _CROSS_TRAVEL if any(item.travel_z_mm for item in items) else STILL,
            _CROSS_RAMPS if any(mass.acceleration_y_m_s2 for mass in acting.masses) else STILL,
            _CROSS_RAMPS if any(mass.acceleration_z_m_s2 for mass in acting.masses) else STILL,
        )
        bending = self._beam.freedoms
        a_sample = _WORK_A_SAMPLE + bending // 2 + len(items) * (1 + bending) // _LOADS_A_UNIT
        self._meter.spend(_WORK_A_PHASE + a_sample * math.prod(len(places) for places, _ in varying))
        return self._sampled(acting, varying)

    def _resultants(self, force: Array, at: Array, length_mm: Array | float = 0.0) -> Array:
        """(…, 6 + bending), from (…, 3) each."""
        whole = resultant(force, at, self._request)
        if not self._beam.freedoms:
            return whole
        return np.concatenate([whole, self._beam.loads_from(force, at, length_mm)], -1)

    def _sampled(self, acting: Acting, varying: _Varying) -> Samples:
        request = self._request
        places = np.array(list(product(*(places for places, _ in varying))))  # (samples, 7), each from −½ to ½
        share = np.array([math.prod(shares) for shares in product(*(shares for _, shares in varying))])
        is_at_an_end = np.abs(places) == [np.abs(own).max() for own, _ in varying]
        is_extreme = is_at_an_end[:, 1 if self._beam.freedoms else 0 :].all(axis=1)
        passed, is_reversed, carried = places[:, 0], places[:, 1:3] > 0, places[:, 3:5]
        g, a = gravity_of(request), acting.acceleration_m_s2
        down = np.array(gravity(g, request.slope_deg or 0, request.roll_deg or 0))

        per_m_s2, total_kg = self._of_masses(acting.masses, carried)
        weights, working = down @ per_m_s2, -a * per_m_s2[:, 0]
        gross_kn = total_kg * math.hypot(down[0] - a, down[1], down[2]) / 1000
        if places[:, 5:].any():
            working = working + self._of_other_axes(acting.masses, carried, 2 * places[:, 5:])
        if acting.forces:
            ahead_mm = (acting.from_mm + acting.to_mm) / 2 + passed * (acting.to_mm - acting.from_mm)
            of_forces, forces_kn = self._of_forces(acting.forces, ahead_mm, is_reversed, carried)
            working, gross_kn = working + of_forces, gross_kn + forces_kn
        for balancer in request.balancers or ():
            line = np.array([0, balancer.y_mm or 0, balancer.z_mm or 0], float)
            per_kn, tonnes = self._resultants(np.array([1.0, 0, 0]), line), (balancer.mass_kg or 0) / 1000
            still_kn = balancer.force_kn or tonnes * g
            # A counterweight pulls with m · (g − a), and its rope cannot push.
            weights, working = weights + still_kn * per_kn, working - tonnes * min(a, g) * per_kn
            per_m_s2[:, 0] += tonnes * per_kn
            gross_kn += still_kn
        return Samples(share, is_extreme, weights, working, STANDARD_GRAVITY * per_m_s2, np.full(len(share), gross_kn))

    def _of_masses(self, masses: Sequence[SlideMass], carried: Array) -> tuple[Array, float]:
        """(samples, 3, 6 + bending) for 1 m/s² along each axis; and the whole mass in kg."""
        if not masses:
            return np.zeros((len(carried), 3, 6 + self._beam.freedoms)), 0.0
        kg = np.array([mass.mass_kg for mass in masses])
        each_kn = np.eye(3)[:, None] * kg[:, None] / 1000  # (3, masses, 3)
        at = _positions(masses, carried)[:, None]  # (samples, 1, masses, 3)
        return self._resultants(each_kn, at, _lengths(masses)).sum(axis=2), float(kg.sum())

    def _of_other_axes(self, masses: Sequence[SlideMass], carried: Array, senses: Array) -> Array:
        """(samples, 6 + bending) the inertia along y and z. `senses`, (samples, 2), are each −1, 0 or 1."""
        newtons = [[(m.acceleration_y_m_s2 or 0) * m.mass_kg, (m.acceleration_z_m_s2 or 0) * m.mass_kg] for m in masses]
        inertia_kn = np.zeros((len(senses), len(masses), 3))
        inertia_kn[:, :, 1:] = senses[:, None] * newtons / 1000
        inertia: Array = self._resultants(inertia_kn, _positions(masses, carried), _lengths(masses)).sum(axis=1)
        return inertia

    def _of_forces(
        self, forces: Sequence[SlideForce], ahead_mm: Array, is_reversed: Mask, carried: Array
    ) -> tuple[Array, float]:
        """(samples, 6 + bending); and the sum of their sizes in kN."""
        stated = np.array([(force.fx_kn or 0, force.fy_kn or 0, force.fz_kn or 0) for force in forces], float)
        acting = np.repeat(stated[None], len(carried), axis=0)  # (samples, forces, 3)
        acting[:, :, :2] *= np.where(is_reversed[:, None] & [[bool(force.reversing)] for force in forces], -1, 1)
        at = _positions(forces, carried)
        at[:, :, 0] -= np.outer(ahead_mm, [force.fixed_to == "bed" for force in forces])
        return self._resultants(acting, at, _lengths(forces)).sum(axis=1), float(np.linalg.norm(stated, axis=1).sum())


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
