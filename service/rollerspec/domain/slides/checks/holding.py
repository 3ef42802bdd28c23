"""Whether the bearings hold the table at all."""

import math
from itertools import product

import numpy as np
from msgspec.structs import replace

from rollerspec.domain.checks import Findings, objection, remark
from rollerspec.domain.formulas import is_under
from rollerspec.domain.notices import Notice, error, warning
from rollerspec.domain.slides.checks.motion import missing_acceleration
from rollerspec.domain.slides.duty.mechanics import gravity
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.sampling import throughout
from rollerspec.domain.slides.solver.contacts import Array
from rollerspec.domain.slides.solver.equilibrium import NoEquilibrium
from rollerspec.domain.wording import listed, quoted, say, sentences, template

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


def no_balance(problem: SlideProblem, fault: NoEquilibrium) -> Notice:
    if fault.load:
        when = say(
            "There is no balance in the phase {phase}.",
            phase=quoted(problem.cycle.name_of(problem.cycle.first_phase_with(fault.load))),
        )
    elif any(slot.has_open_preload or slot.stated.preload_kn or slot.stated.preload_percent for slot in problem.slots):
        when = say("There is no balance at rest, as the preload is set.")
    else:
        when = say("There is no balance at rest.")
    advice = say("Add bearings that push against that, spread them, or move the load.")
    return error("no_balance", sentences(when, escape_in_words(fault.movement), advice))


def upset_by_inertia(problem: SlideProblem) -> Notice | None:
    """If the phases have a balance only because they leave out an acceleration that the table must have."""
    acceleration, cycle = missing_acceleration(problem), problem.cycle
    if acceleration is None or not problem.cone.holds(cycle.load_set.loads.resultants).all():
        return None
    for phase, sense in product(cycle.phases, (1, -1)):
        loads = throughout(replace(phase.acting, acceleration_m_s2=sense * acceleration), problem.request).resultants[
            :, 1:
        ]
        if len(outside := loads[~problem.cone.holds(loads)]):
            when = say(
                "There is no balance at {acceleration:~m_s2}, which the motion calls for.", acceleration=acceleration
            )
            advice = say("Lower the rate or the acceleration, spread the bearings, or add hold-downs.")
            return error("no_balance", sentences(when, escape_in_words(problem.cone.way_out(outside[0])), advice))
    return None


def unheld_directions(problem: SlideProblem) -> Findings:
    sideways = problem.contacts.lines[:, 0]
    is_free = (problem.contacts.unheld**2).sum(axis=0) > _MOSTLY_UNHELD
    is_free[0] |= sideways.min() >= 0 or sideways.max() <= 0
    if is_free.any():
        message = say(
            "Nothing holds the table, or only one way, in these directions: {directions}. No stated load moves it "
            "so, but a real one will: add a guide.",
            directions=listed([say(_FREEDOMS[index]) for index in np.flatnonzero(is_free)]),
        )
        yield remark(warning("direction_unheld", message))


def cage_creep(problem: SlideProblem) -> Findings:
    along, across, _ = gravity(1, problem.request.slope_deg or 0, problem.request.roll_deg or 0)
    if not any(slot.way for slot in problem.slots):
        return
    if is_under(math.sin(math.radians(_STEEPEST_FOR_CAGES_DEG)), abs(along)):
        message = say(
            "The travel is more than {steepest} degrees from level (our threshold), where THK warns that a cage "
            "creeps. Use LM Rollers.",
            steepest=_STEEPEST_FOR_CAGES_DEG,
        )
        yield objection(warning("cage_on_slope", message))
    if along or across:
        message = say("On a slope or a wall a cage can creep. Fit end stops, or use LM Rollers where it must not.")
        yield remark(warning("cage_creep", message))
