"""Slips in the stated loads: a height that was left out, or a figure in another unit."""

import math

from rollerspec.domain.checks import Findings, objection
from rollerspec.domain.notices import warning
from rollerspec.domain.slides.duty.cycle import all_forces, all_masses
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.request import SlideForce, SlideMass
from rollerspec.domain.wording import say

_RADIANS = (math.pi, math.pi / 2, math.pi / 3, math.pi / 4, math.pi / 6)
_SAME_ANGLE = 0.001
# No real arm is a fraction under this many mm, but many are under this many metres.
_METRES_UNDER = 3


def heights(problem: SlideProblem) -> Findings:
    """A mass's height always counts, since stability is judged by knocking it."""
    request = problem.request
    stated = [mass.z_mm for mass in all_masses(request)] + [balancer.z_mm for balancer in request.balancers or ()]
    stated += [force.z_mm for force in all_forces(request) if force.fx_kn or force.fy_kn]
    if None in stated:
        message = say(
            "A mass, a balancer or a force along or across the bed has no height, so it was put at z = 0. Give its "
            "`z_mm`, even if that is 0."
        )
        yield objection(warning("height_assumed", message))


def units(problem: SlideProblem) -> Findings:
    request = problem.request
    for name, degrees in ("slope_deg", request.slope_deg), ("roll_deg", request.roll_deg):
        if degrees and any(abs(abs(degrees) - angle) <= _SAME_ANGLE for angle in _RADIANS):
            message = say(
                "`{name}` is {angle:g} degrees, which looks like radians for {meant:.0f} degrees. Give degrees, to "
                "one decimal.",
                name=name,
                angle=degrees,
                meant=math.degrees(degrees),
            )
            yield objection(warning("unit_doubtful", message))
    items: list[SlideMass | SlideForce] = [*all_masses(request), *all_forces(request)]
    if any(map(_looks_like_metres, items)):
        message = say(
            "A mass or force is placed by fractions under 3 mm alone, which look like metres. Give its true place; "
            "if that is so near the origin, give 0."
        )
        yield objection(warning("unit_doubtful", message))


def _looks_like_metres(item: SlideMass | SlideForce) -> bool:
    arms = [abs(mm) for mm in (item.x_mm, item.y_mm, item.z_mm) if mm]
    return bool(arms) and max(arms) < _METRES_UNDER and any(mm % 1 for mm in arms)
