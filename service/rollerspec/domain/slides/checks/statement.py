"""Slips in the stated loads: a height that was left out, or a figure in another unit."""

import math

import numpy as np

from rollerspec.domain.model.checks import Findings, objection
from rollerspec.domain.rating.defaults import HEIGHT
from rollerspec.domain.rating.limits import check_required_life
from rollerspec.domain.slides.duty.cases import name_of_load, stated_loads
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.table import STIFFNESSES, stiffness_kn_mm2
from rollerspec.domain.slides.request import Balancer, SlideForce, SlideMass, SlideTable
from rollerspec.domain.text.notices import Notice, warning
from rollerspec.domain.text.wording import listed, say

_RADIANS = (math.pi, math.pi / 2, math.pi / 3, math.pi / 4, math.pi / 6)
_SAME_ANGLE = 0.001
# No real arm is a fraction under this many mm, but many are under this many metres.
_METRES_UNDER = 3
# Ours: no table is lighter than a plate of aluminium this thick.
_PLATE_MM, _ALUMINIUM_KG_MM3 = 5, 2.7e-6
# Gravity is nowhere on earth as low as this.
_LEAST_GRAVITY_M_S2 = 9.7
_Load = SlideMass | SlideForce | Balancer


def _loads(problem: SlideProblem) -> list[tuple[str, _Load]]:
    balancers = [(f"/balancers/{index}", one) for index, one in enumerate(problem.request.balancers or ())]
    return [*stated_loads(problem.request), *balancers]


def without_height(problem: SlideProblem) -> dict[str, str]:
    """Their names, by their pointers. A mass's height always counts, since stability is checked with its inertia."""
    return {
        pointer: name_of_load(pointer, item)
        for pointer, item in _loads(problem)
        if item.z_mm is None and (not isinstance(item, SlideForce) or item.fx_kn or item.fy_kn)
    }


def heights(problem: SlideProblem) -> Findings:
    if lacking := without_height(problem):
        message = say(HEIGHT.message, loads=listed(list(dict.fromkeys(lacking.values()))))
        yield objection(warning("height_assumed", message), pointers=[f"{pointer}/z_mm" for pointer in lacking])


def required_life(problem: SlideProblem) -> Findings:
    notices: list[Notice] = []
    check_required_life(problem.requirements, problem.mean_motion, notices)
    name = "min_life_h" if problem.requirements.min_life_h else "min_life_km"
    yield from (objection(notice, pointers=[f"/requirements/{name}"]) for notice in notices)


def table_stiffness(problem: SlideProblem) -> Findings:
    table, side_mm = problem.request.table, problem.span_mm or float(np.ptp(problem.contacts.places[:, 0]))
    if table is None or table.bending_stiffness_kn_m2 is None or not side_mm:
        return
    solid = stiffness_kn_mm2(SlideTable("steel", side_mm, side_mm))
    if too_high := [n for n, own, most in zip(STIFFNESSES, stiffness_kn_mm2(table), solid, strict=True) if own > most]:
        message = say(
            "Check the units: `{name}` is above that of a solid steel square with a side of {side:mm} (rollerspec's "
            "criterion). It may have been entered in N·m². If the table is really so stiff, specify `table.rigid`.",
            name=too_high[0],
            side=side_mm,
        )
        yield objection(warning("unit_doubtful", message), pointers=[f"/table/{name}" for name in too_high])


def angles(problem: SlideProblem) -> Findings:
    request = problem.request
    for name, degrees in ("slope_deg", request.slope_deg), ("roll_deg", request.roll_deg):
        if degrees and any(abs(abs(degrees) - angle) <= _SAME_ANGLE for angle in _RADIANS):
            message = say(
                "Check the units: `{name}` is {angle:g} degrees, which looks like radians for {meant:.0f} degrees. "
                "Enter degrees, to one decimal.",
                name=name,
                angle=degrees,
                meant=math.degrees(degrees),
            )
            yield objection(warning("unit_doubtful", message), pointers=[f"/{name}"])


def lengths(problem: SlideProblem) -> Findings:
    if doubted := [(pointer, item) for pointer, item in _loads(problem) if _fields_in_metres(item)]:
        message = say(
            "Check the units: a position or travel of {loads} is a fraction below 3 mm, and may have been entered in "
            "metres. If it is really so small, enter whole millimetres.",
            loads=listed(list(dict.fromkeys(name_of_load(*one) for one in doubted))),
        )
        pointers = [f"{pointer}/{name}" for pointer, item in doubted for name in _fields_in_metres(item)]
        yield objection(warning("unit_doubtful", message), pointers=pointers)


def _fields_in_metres(item: _Load) -> list[str]:
    """A small x or y is ordinary, so it counts only if the whole position is small."""
    is_near = all(abs(getattr(item, name, None) or 0) < _METRES_UNDER for name in ("x_mm", "y_mm", "z_mm"))
    names = ("x_mm", "y_mm") * is_near + ("z_mm", "travel_y_mm", "travel_z_mm", "length_mm", "to_mm")
    return [name for name in names if abs(mm := getattr(item, name, None) or 0) < _METRES_UNDER and mm % 1]


def weights(problem: SlideProblem) -> Findings:
    total_kg = max(sum(mass.mass_kg for mass in phase.acting.masses) for phase in problem.cycle.phases)
    along_mm, *across_mm = np.ptp(problem.contacts.places, axis=0).tolist()
    plate_kg = along_mm * max(across_mm) * _PLATE_MM * _ALUMINIUM_KG_MM3
    if 0 < total_kg < plate_kg:
        message = say(
            "Check the units: all the masses together are {mass:~kg}. That is less than a {plate:mm} aluminium plate "
            "over the bearings, {least:~kg} (rollerspec's criterion). They may have been entered in tonnes.",
            mass=total_kg,
            plate=_PLATE_MM,
            least=plate_kg,
        )
        pointers = [f"{pointer}/mass_kg" for pointer, item in _loads(problem) if isinstance(item, SlideMass)]
        yield objection(warning("unit_doubtful", message), pointers=pointers)


def gravity(problem: SlideProblem) -> Findings:
    """0 is meant: it leaves the weights out."""
    if 0 < (stated := problem.request.gravity_m_s2 or 0) < _LEAST_GRAVITY_M_S2:
        message = say(
            "Check the units: `gravity_m_s2` is {stated:m_s2}, which is less than on earth. It may have been entered "
            "in g. Remove it to use standard gravity.",
            stated=stated,
        )
        yield objection(warning("unit_doubtful", message), pointers=["/gravity_m_s2"])
