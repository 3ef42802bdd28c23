"""The loads in an emergency stop, at any place in the stroke and from either direction."""

from typing import NamedTuple

import numpy as np

from rollerspec.domain.model.formulas import PEAK_OVER_MEAN_SPEED, mean_speed_m_s
from rollerspec.domain.rating.defaults import RAMP_SECONDS
from rollerspec.domain.slides.duty.cases import DutyCase
from rollerspec.domain.slides.duty.cycle import Cycle, LoadSet
from rollerspec.domain.slides.solver.contacts import Array
from rollerspec.domain.slides.solver.stability import Cone


class Upset(NamedTuple):
    case: int
    movement: Array  # (5,) how the table would move


class Stops(NamedTuple):
    """Either of all the load cases that state their stop, or of all the others."""

    # Those that have an equilibrium.
    load_set: LoadSet
    upset: Upset | None


def is_stop_stated(case: DutyCase) -> bool:
    return case.motion is not None and case.motion.emergency_stop_m_s2 is not None


def deceleration_m_s2(case: DutyCase) -> float | None:
    """None if the case does not move, or its speed is not known. No stop is taken to be gentler than a normal one."""
    motion, speed = case.motion, case.top_speed_m_s or 0
    if motion is None:
        return speed / RAMP_SECONDS or None
    if motion.emergency_stop_m_s2 is not None:
        return motion.emergency_stop_m_s2
    mean = mean_speed_m_s(motion.stroke_mm, motion.cycles_per_min)
    return max((speed if speed > mean else PEAK_OVER_MEAN_SPEED * mean) / RAMP_SECONDS, motion.acceleration_m_s2 or 0)


def stops_of(cycle: Cycle, cone: Cone, are_stated: bool) -> Stops | None:
    moments = cycle.moments
    by_case = [(is_stop_stated(case) == are_stated and deceleration_m_s2(case)) or 0 for case in cycle.cases]
    accelerations = -moments.senses * np.array(by_case)[moments.cases]
    if not len(rows := np.flatnonzero(moments.samples.is_extreme & (accelerations != 0))):
        return None
    resultants = moments.at_acceleration(rows, accelerations[rows])
    is_held, upset = cone.holds(resultants[:, 1:]), None
    if not is_held.all():
        first = int(is_held.argmin())
        upset = Upset(int(moments.cases[rows[first]]), cone.way_out(resultants[first, 1:]))
    return Stops(moments.distinct(rows[is_held], resultants[is_held])[0], upset)
