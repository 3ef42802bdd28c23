"""The phases of a slide's cycle, and the distinct loads that they put on the table."""

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from rollerspec.domain.formulas import LIFE_EXPONENT
from rollerspec.domain.notices import Unanswerable
from rollerspec.domain.slides.duty import mechanics
from rollerspec.domain.slides.duty.sampling import Acting, Samples, at_stated_places, throughout
from rollerspec.domain.slides.request import Direction, SlideForce, SlideMass, SlideMotion, SlideRequest
from rollerspec.domain.slides.solver.contacts import Array
from rollerspec.domain.slides.solver.equilibrium import Loads
from rollerspec.domain.wording import say, template

_SHORTEST_PHASE_MM = 1e-9
# Loads that agree to this many decimals of a kN or kN·mm are solved once.
_SAME_LOAD_DECIMALS = 9
# By direction: speeding up, running and slowing down.
_PHASE_NAMES: dict[Direction, tuple[str, str, str]] = {
    "forward": (template("forward, speeding up"), template("forward, running"), template("forward, slowing down")),
    "return": (template("return, speeding up"), template("return, running"), template("return, slowing down")),
}


class CyclePhase(Struct, frozen=True):
    name: str
    distance_mm: float
    direction: Direction | None
    acting: Acting


class LoadSet(Struct, frozen=True, eq=False):
    """Distinct loads, in the order of their load cases. Case 0 is the table at rest."""

    loads: Loads
    rows_of_cases: list[slice]
    travel_shares: Array  # (loads,) of all the travel


class Cycle(Struct, frozen=True):
    """The first sample and the first load are the table at rest."""

    phases: list[CyclePhase]
    stated_speed_m_s: float | None
    top_speed_m_s: float | None
    samples: Samples
    phase_of_sample: NDArray[np.intp]  # (samples,) 0 at rest, and otherwise the phase's number
    load_set: LoadSet
    pull_kn: Array  # (loads,) along +x, which the drive must hold
    shares: Array  # (phases, loads) of each phase's travel

    @property
    def is_speed_assumed(self) -> bool:
        return self.stated_speed_m_s is None and self.top_speed_m_s is not None

    def name_of(self, number: int) -> str:
        return self.phases[number - 1].name if number else say("at rest")

    def first_phase_with(self, load: int) -> int:
        """Its number, which is 0 for the table at rest."""
        return int(self.shares[:, load].astype(bool).argmax()) + 1 if load else 0

    def steps_kn(self, loads_kn: Array) -> Array:
        """From (loads, …) to each phase's 10/3-power mean, (phases, …)."""
        steps: Array = (self.shares @ loads_kn**LIFE_EXPONENT) ** (1 / LIFE_EXPONENT)
        return steps

    def worst_in_each_phase(self, sizes: Array) -> NDArray[np.intp]:
        """(phases,) the load at which `sizes`, (loads,), is largest."""
        worst: NDArray[np.intp] = np.where(self.shares > 0, sizes, -np.inf).argmax(axis=1)
        return worst


def cycle_of(request: SlideRequest) -> Cycle:
    _refuse_what_cannot_act(request)
    stated = _stated_speed(request)
    speed = stated if request.motion is None else _top_speed(request.motion, stated)
    if request.phases:
        phases = _given_phases(request)
    elif request.motion is not None:
        phases = _generated_phases(request, request.motion, speed)
    else:
        raise Unanswerable("missing_field", "/motion", say("Give `motion`, with `stroke_mm` and `cycles_per_min`."))
    resting = Acting([mass for mass in request.masses or () if mass.during in (None, "always")], (), 0)
    by_phase = [at_stated_places(resting, request), *(throughout(phase.acting, request) for phase in phases)]
    samples = Samples(*map(np.concatenate, zip(*by_phase, strict=True)))
    phase_of_sample = np.repeat(np.arange(len(by_phase)), [len(own.share) for own in by_phase])

    firsts, load_of_sample = distinct_rows(samples.resultants[1:])
    firsts = np.concatenate([[0], firsts + 1])
    shares = np.zeros((len(phases), len(firsts)))
    np.add.at(shares, (phase_of_sample[1:] - 1, load_of_sample + 1), samples.share[1:])
    distances = np.array([phase.distance_mm for phase in phases])
    resultants = samples.resultants[firsts]
    return Cycle(
        phases=phases,
        stated_speed_m_s=stated,
        top_speed_m_s=speed,
        samples=samples,
        phase_of_sample=phase_of_sample,
        load_set=LoadSet(
            Loads(resultants[:, 1:], samples.gross_kn[firsts]),
            [slice(1), slice(1, None)],
            distances @ shares / distances.sum(),
        ),
        pull_kn=resultants[:, 0],
        shares=shares,
    )


def distinct_rows(resultants: Array) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The first row of each distinct load, in order; and for every row, the number of its load."""
    numbers: dict[bytes, int] = {}
    rounded = np.round(resultants, _SAME_LOAD_DECIMALS) + 0.0  # Adding turns −0 into 0.
    of_row = np.array([numbers.setdefault(row.tobytes(), len(numbers)) for row in rounded], np.intp)
    return np.unique(of_row, return_index=True)[1], of_row


def all_masses(request: SlideRequest) -> list[SlideMass]:
    return [*(request.masses or ()), *(mass for phase in request.phases or () for mass in phase.masses or ())]


def all_forces(request: SlideRequest) -> list[SlideForce]:
    return [*(request.forces or ()), *(force for phase in request.phases or () for force in phase.forces or ())]


def _refuse_what_cannot_act(request: SlideRequest) -> None:
    masses, forces = all_masses(request), all_forces(request)
    if not (masses or forces):
        raise Unanswerable("missing_field", "/masses", say("Nothing loads the table: give masses or forces."))
    if request.phases and {item.during for item in masses}.union(item.during for item in forces) - {None, "always"}:
        message = say(
            "Your own phases have no direction, so `during` cannot apply. Put the mass or force in its phases."
        )
        raise Unanswerable("conflicting_fields", "/phases", message)
    lists = {"/forces": request.forces} | {
        f"/phases/{n}/forces": phase.forces for n, phase in enumerate(request.phases or ())
    }
    for pointer, own in lists.items():
        for index, force in enumerate(own or ()):
            if force.fixed_to == "bed" and request.phases:
                message = say(
                    "Your own phases do not say where the table is, so a force cannot be fixed to the bed. Leave out "
                    "`phases`, or place the force in each."
                )
                raise Unanswerable("conflicting_fields", f"{pointer}/{index}/fixed_to", message)
            if force.reversing and not (force.fx_kn or force.fy_kn):
                message = say("Only `fx_kn` and `fy_kn` reverse, and this force has neither. Leave out `reversing`.")
                raise Unanswerable("not_applicable", f"{pointer}/{index}/reversing", message)
    for index, balancer in enumerate(request.balancers or ()):
        if (balancer.force_kn is None) == (balancer.mass_kg is None):
            message = say("Give a balancer either `force_kn` or, if it is a counterweight, `mass_kg`.")
            raise Unanswerable("conflicting_fields", f"/balancers/{index}/force_kn", message)


def _stated_speed(request: SlideRequest) -> float | None:
    speeds = {part.speed_m_s for part in (request.motion, request.conditions) if part is not None} - {None}
    if len(speeds) > 1:
        message = say("`conditions.speed_m_s` differs from `motion.speed_m_s`. Give one of them.")
        raise Unanswerable("conflicting_fields", "/conditions/speed_m_s", message)
    return speeds.pop() if speeds else None


def _top_speed(motion: SlideMotion, stated: float | None) -> float | None:
    if motion.acceleration_m_s2 is None:
        return stated
    if stated is None:
        stated = mechanics.least_speed(motion.cycles_per_min, motion.acceleration_m_s2, motion.stroke_mm)
    return mechanics.speed_reached(stated, motion.acceleration_m_s2, motion.stroke_mm)


def _generated_phases(request: SlideRequest, motion: SlideMotion, speed: float | None) -> list[CyclePhase]:
    acceleration, stroke = motion.acceleration_m_s2 or 0.0, motion.stroke_mm
    ramp = mechanics.ramp_mm(speed or 0, acceleration) if acceleration else 0.0
    # Each leg's start from mid-stroke, its length, and its acceleration, all in the direction of travel.
    legs = (
        (-stroke / 2, ramp, acceleration),
        (ramp - stroke / 2, stroke - 2 * ramp, 0.0),
        (stroke / 2 - ramp, ramp, -acceleration),
    )
    phases = []
    for direction, names in _PHASE_NAMES.items():
        sense = 1 if direction == "forward" else -1
        masses = [mass for mass in request.masses or () if mass.during in (None, "always", direction)]
        forces = [force for force in request.forces or () if force.during in (None, "always", direction)]
        for name, (start, length, gain) in zip(names, legs, strict=True):
            if length > _SHORTEST_PHASE_MM:
                acting = Acting(masses, forces, sense * gain + 0.0, sense * start, sense * (start + length))
                phases.append(CyclePhase(say(name), length, direction, acting))
    return phases


def _given_phases(request: SlideRequest) -> list[CyclePhase]:
    phases = []
    for number, phase in enumerate(request.phases or (), start=1):
        masses = *(request.masses or ()), *(phase.masses or ())
        forces = *(request.forces or ()), *(phase.forces or ())
        acting = Acting(masses, forces, phase.acceleration_m_s2 or 0.0)
        phases.append(CyclePhase(say("phase {number}", number=number), phase.distance_mm, None, acting))
    return phases
