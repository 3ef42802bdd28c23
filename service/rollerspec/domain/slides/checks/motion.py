"""Whether the motion is fully stated, and agrees with itself."""

import math

from rollerspec.domain.checks import Findings, objection, remark
from rollerspec.domain.figures import Beside
from rollerspec.domain.formulas import is_under, mean_speed_m_s
from rollerspec.domain.notices import error, warning
from rollerspec.domain.slides.duty import mechanics
from rollerspec.domain.slides.duty.cycle import all_masses
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.sampling import gravity_of
from rollerspec.domain.slides.request import SlideMotion
from rollerspec.domain.wording import say, sentences

# Ours: a stated speed this near the mean is no top speed, and phases this near a round trip make one.
_NEAR = 0.05
_ROUNDING = 1e-9


def _top_speed_to_go_by(problem: SlideProblem, motion: SlideMotion) -> float | None:
    stated, mean = problem.cycle.stated_speed_m_s, mean_speed_m_s(motion.stroke_mm, motion.cycles_per_min)
    return stated if stated is not None and stated > (1 + _NEAR) * mean else None


def missing_acceleration(problem: SlideProblem) -> float | None:
    """The acceleration in m/s² that the table must have, if it has masses and no phase reaches that."""
    motion = problem.request.motion
    if motion is None or not all_masses(problem.request):
        return None
    reached = max(abs(phase.acting.acceleration_m_s2) for phase in problem.cycle.phases)
    if motion.acceleration_m_s2 is not None:
        needed = motion.acceleration_m_s2 if problem.request.phases else 0
    else:
        speed = None if reached else _top_speed_to_go_by(problem, motion)
        needed = mechanics.least_acceleration(motion.cycles_per_min, speed, motion.stroke_mm)
    return needed if is_under(reached, needed) else None


def inertia(problem: SlideProblem) -> Findings:
    request, needed = problem.request, missing_acceleration(problem)
    if request.motion is None:
        if not all_masses(request) or any(phase.acceleration_m_s2 for phase in request.phases or ()):
            return
        message = say(
            "Inertia was left out, since no phase has an acceleration. Add the phases that speed up and slow down."
        )
    elif needed is None:
        return
    elif request.phases:
        message = say(
            "Inertia was left out, since no phase reaches the {needed:~m_s2} that the motion calls for. Add the "
            "phases that speed up and slow down.",
            needed=needed,
        )
    elif problem.cycle.stated_speed_m_s is not None and _top_speed_to_go_by(problem, request.motion) is None:
        message = say(
            "Inertia was left out, and the stated speed is about the mean, so it is no top speed. Give the real "
            "`motion.speed_m_s` and `motion.acceleration_m_s2`."
        )
    else:
        message = say(
            "Inertia was left out, though this rate takes at least {needed:~m_s2}. Give `motion.acceleration_m_s2`.",
            needed=needed,
        )
    yield objection(warning("inertia_left_out", message))


def speed(problem: SlideProblem) -> Findings:
    motion, stated, top = problem.request.motion, problem.cycle.stated_speed_m_s, problem.cycle.top_speed_m_s
    if motion is None or top is None:
        return
    if stated is None:
        message = say(
            "The top speed was taken as {speed:~m_s}, the least that gives this rate. Give `motion.speed_m_s`.",
            speed=top,
        )
        yield remark(warning("speed_assumed", message))
    elif is_under(top, stated):
        message = say(
            "The stroke is too short to reach {stated:m_s}; the table gets to {top:~m_s}.",
            stated=stated,
            top=Beside(top, stated),
        )
        if stated / 60 < top and not is_under(_most_rate(motion, stated / 60), motion.cycles_per_min):
            message = sentences(message, say("Was m/min meant? That would be {speed:.3g} m/s.", speed=stated / 60))
        yield remark(warning("speed_not_reached", message))
    if is_under(most := _most_rate(motion, top), motion.cycles_per_min):
        message = say(
            "At a top speed of {speed:~m_s} this motion makes at most {most:~} round trips a minute, not {rate:g}. "
            "Lower the rate, or raise the speed or the acceleration.",
            speed=top,
            most=Beside(most, motion.cycles_per_min),
            rate=motion.cycles_per_min,
        )
        yield objection(error("rate_unreachable", message))


def _most_rate(motion: SlideMotion, speed_m_s: float) -> float:
    return (1 + _ROUNDING) * mechanics.most_cycles_per_min(
        speed_m_s, motion.acceleration_m_s2 or math.inf, motion.stroke_mm
    )


def own_phases(problem: SlideProblem) -> Findings:
    request = problem.request
    if request.phases and request.motion:
        travel_mm, trip_mm = sum(phase.distance_mm for phase in request.phases), 2 * request.motion.stroke_mm
        if abs(travel_mm - trip_mm) > _NEAR * trip_mm:
            message = say(
                "The phases add up to {travel:mm}, and a round trip is {trip:mm}. The distances only weigh the "
                "phases, and the hours follow from `motion` alone.",
                travel=travel_mm,
                trip=trip_mm,
            )
            yield remark(warning("phases_differ_from_stroke", message))


def counterweights(problem: SlideProblem) -> Findings:
    fastest = max(phase.acting.acceleration_m_s2 for phase in problem.cycle.phases)
    if fastest >= gravity_of(problem.request) and any(one.mass_kg for one in problem.request.balancers or ()):
        message = say(
            "At {acceleration:m_s2} the counterweight cannot fall fast enough, so its rope goes slack and then "
            "snatches. Lower the acceleration, or use a cylinder.",
            acceleration=fastest,
        )
        yield objection(warning("counterweight_slack", message))
