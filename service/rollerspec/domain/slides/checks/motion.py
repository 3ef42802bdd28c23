"""Whether the motion of a load case is fully stated, and agrees with itself."""

import math
from collections.abc import Callable

from msgspec.structs import replace

from rollerspec.domain.model.checks import Finding, Findings, at_most, objection, remark
from rollerspec.domain.model.formulas import PEAK_OVER_MEAN_SPEED, is_under, mean_speed_m_s
from rollerspec.domain.rating.cautions import SAME_TRAVEL
from rollerspec.domain.rating.defaults import RAMP_SECONDS
from rollerspec.domain.slides.duty import mechanics
from rollerspec.domain.slides.duty.cases import DutyCase
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.sampling import gravity_of
from rollerspec.domain.slides.request import SlideMotion
from rollerspec.domain.text.figures import Beside
from rollerspec.domain.text.notices import error, info, warning
from rollerspec.domain.text.wording import quoted, say, sentences

# Ours: a stated speed this near the mean is no max. speed.
_NEAR = 0.05
_ROUNDING = 1e-9
# Ours: THK gives these parts no limit.
_HIGHEST_RATED_M_S2 = 50


def in_each_case(find: Callable[[DutyCase], Findings]) -> Callable[[SlideProblem], Findings]:
    """Applies a rule to each load case that moves, and has its messages name the case."""

    def find_in_all(problem: SlideProblem) -> Findings:
        for number, case in enumerate(problem.cycle.cases):
            for finding in find(case) if case.moves else ():
                if finding.notice and case.name:
                    message = say("Load case {name}: {message}", name=quoted(case.name), message=finding.notice.message)
                    finding = replace(finding, notice=replace(finding.notice, message=message))
                yield replace(finding, case=number)

    return find_in_all


def accelerations_of(case: DutyCase) -> list[float]:
    """Those of its phases."""
    if case.own_phases or case.motion is None:
        return [phase.acceleration_m_s2 or 0 for phase in case.own_phases] or [0]
    return [case.motion.acceleration_m_s2 or 0]


def _top_speed_to_go_by(case: DutyCase, motion: SlideMotion) -> float | None:
    stated, mean = case.stated_speed_m_s, mean_speed_m_s(motion.stroke_mm, motion.cycles_per_min)
    return stated if stated is not None and stated > (1 + _NEAR) * mean else None


def missing_acceleration(case: DutyCase) -> float | None:
    """The acceleration in m/s² that the table must have, if it has masses and no phase reaches that."""
    motion = case.motion
    if motion is None or not case.has_mass:
        return None
    reached, needed = max(map(abs, accelerations_of(case))), motion.acceleration_m_s2
    if needed is None:
        speed = None if reached else _top_speed_to_go_by(case, motion)
        needed = mechanics.least_acceleration(motion.cycles_per_min, speed, motion.stroke_mm)
    return needed if is_under(reached, needed) else None


def inertia(case: DutyCase) -> Findings:
    needed = missing_acceleration(case)
    if case.motion is None:
        if not case.has_mass or any(accelerations_of(case)):
            return
        message = say(
            "Inertia is not included, since no phase has an acceleration. Add the phases of acceleration and "
            "deceleration."
        )
    elif needed is None:
        return
    elif case.own_phases:
        message = say(
            "Inertia is not included, since no phase reaches the {needed:~m_s2} that the motion calls for. Add the "
            "phases of acceleration and deceleration.",
            needed=needed,
        )
    else:
        message = say(
            "Inertia is not included, though this cycle rate takes at least {needed:~m_s2}. Specify "
            "`motion.acceleration_m_s2`.",
            needed=needed,
        )
        yield remark(info("inertia_left_out", message))  # The trial at `cautious_motion` decides.
        return
    yield objection(warning("inertia_left_out", message), pointers=["/phases"])


def cautious_motion(case: DutyCase) -> SlideMotion | None:
    """If it lacks an acceleration that matters. A stated speed that is about the mean is no max. speed."""
    motion = case.motion
    if motion is None or motion.acceleration_m_s2 is not None or case.own_phases or not case.has_mass:
        return None
    stated = _top_speed_to_go_by(case, motion)
    speed_m_s = stated or PEAK_OVER_MEAN_SPEED * mean_speed_m_s(motion.stroke_mm, motion.cycles_per_min)
    least = mechanics.least_acceleration(motion.cycles_per_min, speed_m_s, motion.stroke_mm)
    return replace(motion, speed_m_s=stated, acceleration_m_s2=max(speed_m_s / RAMP_SECONDS, least))


def acceleration(case: DutyCase) -> Findings:
    highest, finding = max(map(abs, accelerations_of(case))), Finding("pass")
    if is_under(_HIGHEST_RATED_M_S2, highest):
        message = say(
            "The acceleration of {acceleration:~m_s2} is above {most:~m_s2} (rollerspec's criterion), where rollers "
            "may skid. Lower it, or confirm it with THK.",
            acceleration=Beside(highest, _HIGHEST_RATED_M_S2),
            most=_HIGHEST_RATED_M_S2,
        )
        finding = objection(warning("acceleration_unrated", message), pointers=["/phases"] * bool(case.own_phases))
    yield replace(finding, figures=at_most(highest, _HIGHEST_RATED_M_S2, "m/s²"))


def speed(case: DutyCase) -> Findings:
    motion, stated, top = case.motion, case.stated_speed_m_s, case.top_speed_m_s
    if motion is None or top is None:
        return
    if stated is None:
        message = say(
            "The max. speed was taken as {speed:~m_s}, the lowest that achieves this cycle rate. Specify "
            "`motion.speed_m_s`.",
            speed=top,
        )
        yield remark(info("speed_assumed", message))
    elif is_under(top, stated):
        message = say(
            "The stroke is too short to reach {stated:m_s}. The table reaches {top:~m_s}.",
            stated=stated,
            top=Beside(top, stated),
        )
        if stated / 60 < top and not is_under(_most_rate(motion, stated / 60), motion.cycles_per_min):
            message = sentences(
                message,
                say("Check the units: if the speed was entered in m/min, it is {speed:.3g} m/s.", speed=stated / 60),
            )
        yield remark(info("speed_not_reached", message))
    if is_under(most := _most_rate(motion, top), motion.cycles_per_min):
        message = say(
            "At a max. speed of {speed:~m_s} this motion makes at most {most:~} reciprocations per minute, not "
            "{rate:g}. Lower the cycle rate, or raise the speed or the acceleration.",
            speed=top,
            most=Beside(most, motion.cycles_per_min),
            rate=motion.cycles_per_min,
        )
        yield objection(
            error("rate_unreachable", message),
            pointers=[f"/motion/{name}" for name in ("cycles_per_min", "speed_m_s", "acceleration_m_s2")],
        )


def _most_rate(motion: SlideMotion, speed_m_s: float) -> float:
    return (1 + _ROUNDING) * mechanics.most_cycles_per_min(
        speed_m_s, motion.acceleration_m_s2 or math.inf, motion.stroke_mm
    )


def shares_of_travel(case: DutyCase) -> Findings:
    if case.own_phases and case.motion:
        travel_mm, trip_mm = sum(phase.distance_mm for phase in case.own_phases), 2 * case.motion.stroke_mm
        if abs(travel_mm - trip_mm) > SAME_TRAVEL * trip_mm:
            message = say(
                "The phases add up to {travel:mm}, and one reciprocation is {trip:mm}. The distances only weight the "
                "phases, and the hours follow from `motion` alone.",
                travel=travel_mm,
                trip=trip_mm,
            )
            yield remark(info("phases_differ_from_stroke", message))


def counterweights(problem: SlideProblem) -> Findings:
    fastest = max(problem.cycle.phases, key=lambda phase: phase.acting.acceleration_m_s2)
    rises_m_s2 = fastest.acting.acceleration_m_s2
    if rises_m_s2 >= gravity_of(problem.request) and any(one.mass_kg for one in problem.request.balancers or ()):
        message = say(
            "At {acceleration:m_s2} the counterweight cannot fall fast enough, so its rope goes slack and then "
            "snatches. Lower the acceleration, or use a cylinder.",
            acceleration=rises_m_s2,
        )
        yield replace(objection(warning("counterweight_slack", message)), case=fastest.case)
