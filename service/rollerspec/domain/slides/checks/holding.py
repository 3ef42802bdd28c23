"""Whether the bearings hold the table at all."""

import math
from itertools import product

import numpy as np
from msgspec.structs import replace

from rollerspec.domain.model.checks import Finding, Findings, objection, remark
from rollerspec.domain.model.formulas import is_under
from rollerspec.domain.rating.defaults import RAMP_SECONDS
from rollerspec.domain.slides.checks.motion import missing_acceleration
from rollerspec.domain.slides.duty.mechanics import gravity
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.stops import deceleration_m_s2
from rollerspec.domain.slides.solver.contacts import Array
from rollerspec.domain.slides.solver.equilibrium import NoEquilibrium
from rollerspec.domain.text.notices import error, info, warning
from rollerspec.domain.text.wording import listed, quoted, say, sentences, template

# By freedom, towards + and towards −.
_ESCAPES = (
    (template("The table would slide to the left (+y)."), template("The table would slide to the right (−y).")),
    (template("The table would lift off the bed (+z)."), template("The table would sink towards the bed (−z).")),
    (template("The table would tip over to the right (−y)."), template("The table would tip over to the left (+y).")),
    (template("The table would tip forward (+x)."), template("The table would tip backward (−x).")),
    (
        template("The table would swing its front to the left (+y)."),
        template("The table would swing its front to the right (−y)."),
    ),
)
_FREEDOMS = (
    template("sideways (y)"),
    template("up and down (z)"),
    template("in roll (about x)"),
    template("in pitch (about y)"),
    template("in yaw (about z)"),
)
# A table that tips also rises at its middle, so a turn counts for more in naming its movement.
_NAMING_WEIGHTS = (1, 1, 3, 3, 3)
# A freedom is named as unheld when this much of it is.
_MOSTLY_UNHELD = 0.1
# Ours: THK warns that a cage creeps on a vertical axis, and gives no angle.
_STEEPEST_FOR_CAGES_DEG = 15


def escape_in_words(movement: Array) -> str:
    freedom = int(np.argmax(np.abs(movement) * _NAMING_WEIGHTS))
    towards_plus, towards_minus = _ESCAPES[freedom]
    return say(towards_minus if movement[freedom] < 0 else towards_plus)


def no_balance(problem: SlideProblem, fault: NoEquilibrium) -> Finding:
    phase = quoted(problem.cycle.name_of(problem.cycle.first_phase_with(fault.load)))
    if fault.movement is None:
        message = say(
            "The table binds in the phase {phase}: the friction of its plain ways turns it, which adds more friction. "
            "Lengthen the guides, move the drive nearer to the guideways, or lower the friction.",
            phase=phase,
        )
        return problem.cycle.placed(objection(error("table_binds", message)), fault.load)
    if fault.load:
        when = say("There is no static equilibrium in the phase {phase}.", phase=phase)
    elif any(slot.has_open_preload or slot.stated.preload_kn or slot.stated.preload_percent for slot in problem.slots):
        when = say("There is no static equilibrium at rest, as the preload is set.")
    else:
        when = say("There is no static equilibrium at rest.")
    advice = say("Add bearings that push against that, spread them, or move the load.")
    finding = objection(error("no_balance", sentences(when, escape_in_words(fault.movement), advice)))
    return problem.cycle.placed(finding, fault.load)


def upset_by_inertia(problem: SlideProblem) -> Finding | None:
    """If the phases have an equilibrium only because they leave out an acceleration that the table must have."""
    cycle, moments = problem.cycle, problem.cycle.moments
    for (number, case), sense in product(enumerate(cycle.cases), (1, -1)):
        acceleration = missing_acceleration(case)
        if acceleration is None or not problem.cone.holds(cycle.load_set.loads.resultants).all():
            continue
        rows = np.flatnonzero((moments.cases == number) & (moments.senses != 0))
        loads = moments.at_acceleration(rows, sense * acceleration)[:, 1:]
        if len(outside := loads[~problem.cone.holds(loads)]):
            message = sentences(
                say(
                    "There is no static equilibrium at {acceleration:~m_s2}, which the motion calls for.",
                    acceleration=acceleration,
                ),
                escape_in_words(problem.cone.way_out(outside[0])),
                say("Lower the cycle rate or the acceleration, spread the bearings, or add hold-downs."),
            )
            return replace(objection(error("no_balance", message)), case=number)
    return None


def emergency_stop(problem: SlideProblem) -> Findings:
    """Whether the table keeps its equilibrium. The bearings' loads in the stop are a scenario."""
    cases = problem.cycle.cases
    for is_stated, stops in problem.stops.items():
        if stops is None or stops.upset is None:
            continue
        deceleration, movement = deceleration_m_s2(cases[stops.upset.case]), escape_in_words(stops.upset.movement)
        advice = say("Spread the bearings, add hold-downs, or stop more gently.")
        if is_stated:
            cause = say("There is no static equilibrium in the emergency stop at {stop:~m_s2}.", stop=deceleration)
            notice = error("emergency_stop_failed", sentences(cause, movement, advice))
        else:
            cause = say(
                "There is no static equilibrium in an emergency stop at {stop:~m_s2}, which takes {seconds:g} s "
                "(rollerspec's criterion).",
                stop=deceleration,
                seconds=RAMP_SECONDS,
            )
            action = say("Specify the real deceleration as `motion.emergency_stop_m_s2`.")
            notice = warning("emergency_stop_unknown", sentences(cause, movement, advice, action))
        yield replace(objection(notice), case=stops.upset.case)
    for number, case in enumerate(cases):
        if case.moves and case.has_mass and deceleration_m_s2(case) is None:
            message = say("No speed is known, so no emergency stop was checked. Specify `motion`.")
            yield replace(objection(warning("emergency_stop_unknown", message), pointers=["/motion"]), case=number)


def _unheld_freedoms(problem: SlideProblem) -> list[str]:
    sideways = problem.contacts.lines[:, 0]
    is_free = (problem.contacts.unheld**2).sum(axis=0) > _MOSTLY_UNHELD
    is_free[0] |= sideways.min() >= 0 or sideways.max() <= 0
    return [say(_FREEDOMS[index]) for index in np.flatnonzero(is_free)]


def unheld_directions(problem: SlideProblem) -> Findings:
    if free := _unheld_freedoms(problem):
        message = say(
            "The table is not guided, or is held on one side only, in these directions: {directions}. No specified "
            "load moves it there, but a real load will. Add a guide.",
            directions=listed(free),
        )
        yield objection(warning("direction_unheld", message))


def cage_creep(problem: SlideProblem) -> Findings:
    along, across, _ = gravity(1, problem.request.slope_deg or 0, problem.request.roll_deg or 0)
    if is_under(math.sin(math.radians(_STEEPEST_FOR_CAGES_DEG)), abs(along)):
        message = say(
            "The travel is inclined by more than {steepest} degrees (rollerspec's criterion), and THK warns of cage "
            "drift on such axes. Use LM Rollers.",
            steepest=_STEEPEST_FOR_CAGES_DEG,
        )
        yield objection(warning("cage_on_slope", message))
    if along or across:
        message = say(
            "Cage drift can occur on an inclined or wall-mounted axis. Fit end stops, or use LM Rollers where drift is "
            "not acceptable."
        )
        yield remark(info("cage_creep", message))
