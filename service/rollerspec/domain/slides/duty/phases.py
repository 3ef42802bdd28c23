"""Cuts each load case into phases, within which the same masses, forces and acceleration act."""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.slides.duty import mechanics
from rollerspec.domain.slides.duty.cases import DutyCase
from rollerspec.domain.slides.request import Direction, SlideForce, SlideMass, SlideMotion
from rollerspec.domain.text.wording import quoted, say, template

_SHORTEST_PHASE_MM = 1e-9
SENSES: dict[Direction, int] = {"forward": 1, "return": -1}
# By direction: acceleration, constant speed and deceleration.
_PHASE_NAMES: dict[Direction, tuple[str, str, str]] = {
    "forward": (
        template("forward, acceleration"),
        template("forward, constant speed"),
        template("forward, deceleration"),
    ),
    "return": (template("return, acceleration"), template("return, constant speed"), template("return, deceleration")),
}
_WITHOUT, _WITH_ONLY = template("{phase}, without workpiece {name}"), template("{phase}, with only workpiece {name}")


class Acting(Struct, frozen=True):
    """What acts in a phase. The table is `from_mm` and then `to_mm` ahead of mid-stroke."""

    masses: Sequence[SlideMass]
    forces: Sequence[SlideForce]
    acceleration_m_s2: float
    from_mm: float = 0.0
    to_mm: float = 0.0


class CyclePhase(Struct, frozen=True):
    name: str
    distance_mm: float
    direction: Direction | None
    acting: Acting
    case: int = 0
    # The distance that weighs it in the mean load.
    counted_mm: float = 0.0

    @property
    def senses(self) -> tuple[int, ...]:
        """Your own phases may run either way."""
        return (SENSES[self.direction],) if self.direction else (1, -1) if self.distance_mm else (0,)


def phases_of(cases: Sequence[DutyCase]) -> list[CyclePhase]:
    by_case = [[], *(list(_phases_in(case)) for case in cases[1:])]
    passes = [_passes_a_minute(case, own) for case, own in zip(cases, by_case, strict=True)]
    phases = []
    for number, own in enumerate(by_case):
        weight = passes[number] / (max(passes) or 1)
        phases += [replace(phase, case=number, counted_mm=weight * phase.distance_mm) for phase in own]
        phases += [replace(phase, case=number) for phase in _with_and_without_workpiece(cases[number], own)]
    return phases


def _passes_a_minute(case: DutyCase, phases: Sequence[CyclePhase]) -> float:
    """How often the case runs through its phases, in a minute of the machine's operating time."""
    if case.motion is None:
        return float(case.costs_life)
    trips = case.time_percent / 100 * case.motion.cycles_per_min
    return trips * 2 * case.motion.stroke_mm / sum(phase.distance_mm for phase in phases) if case.own_phases else trips


def _phases_in(case: DutyCase) -> Iterator[CyclePhase]:
    if case.own_phases:
        for number, phase in enumerate(case.own_phases, start=1):
            masses, forces = (*case.masses, *(phase.masses or ())), (*case.forces, *(phase.forces or ()))
            acting = Acting(masses, forces, phase.acceleration_m_s2 or 0.0)
            yield CyclePhase(say("phase {number}", number=number), phase.distance_mm, None, acting)
    elif case.motion is not None:
        for direction in SENSES:
            yield from _stroke(case, case.motion, direction)
    else:
        # The table may have stopped with the masses of either stroke on it.
        for masses in dict.fromkeys(tuple(_masses_during(case, direction)) for direction in SENSES):
            yield CyclePhase(say("standstill"), 0.0, None, Acting(masses, case.forces, 0.0))


def _masses_during(case: DutyCase, direction: Direction | None) -> list[SlideMass]:
    return [mass for mass in case.masses if mass.during in (None, "always", direction)]


def _stroke(case: DutyCase, motion: SlideMotion, direction: Direction) -> Iterator[CyclePhase]:
    """Positions are measured from the rear end of the stroke."""
    acceleration, stroke, sense = motion.acceleration_m_s2 or 0.0, motion.stroke_mm, SENSES[direction]
    ramp = mechanics.ramp_mm(case.top_speed_m_s or 0, acceleration) if acceleration else 0.0
    forces = [force for force in case.forces if force.during in (None, "always", direction)]
    limits = sorted({mm for force in forces for mm in (force.from_mm, force.to_mm) if mm is not None})
    legs = [(0.0, ramp), (ramp, stroke - ramp), (stroke - ramp, stroke)][::sense]
    for name, (rear, front), gain in zip(
        _PHASE_NAMES[direction], legs, (acceleration, 0.0, -acceleration), strict=True
    ):
        pieces = pairwise([rear, *(mm for mm in limits if rear < mm < front), front])
        kept = [piece for piece in pieces if piece[1] - piece[0] > _SHORTEST_PHASE_MM][::sense]
        for piece in kept:
            start, end = piece[::sense]
            acting = [force for force in forces if _acts_at(force, (start + end) / 2)]
            yield CyclePhase(
                say(name)
                if len(kept) == 1
                else say("{phase}, {start:~mm} to {end:~mm}", phase=say(name), start=start, end=end),
                abs(end - start),
                direction,
                Acting(
                    _masses_during(case, direction), acting, sense * gain + 0.0, start - stroke / 2, end - stroke / 2
                ),
            )


def _acts_at(force: SlideForce, position_mm: float) -> bool:
    return (force.from_mm or 0) <= position_mm and (force.to_mm is None or position_mm <= force.to_mm)


def _with_and_without_workpiece(case: DutyCase, phases: Sequence[CyclePhase]) -> Iterator[CyclePhase]:
    """They cost no life. The table at rest has no workpiece on it, so standing with one is a phase too."""
    standing = _masses_during(case, None)
    if phases and case.moves and any(mass.removable for mass in standing):
        standstill = CyclePhase(say("standstill"), 0.0, None, Acting(standing, (), 0.0))
        yield standstill
        yield from islice(_with_workpieces_off(standstill), 1, None)
    for phase in phases:
        yield from _with_workpieces_off(phase)


def _with_workpieces_off(phase: CyclePhase) -> Iterator[CyclePhase]:
    """All of them, then each one, and then all but one. For up to three, that is every combination."""
    masses = phase.acting.masses
    removable = [index for index, mass in enumerate(masses) if mass.removable]
    names = {frozenset(removable): say("{phase}, without the workpiece", phase=phase.name)} if removable else {}
    for wording, is_alone in (_WITHOUT, False), (_WITH_ONLY, True):
        for number, index in enumerate(removable, start=1):
            if off := frozenset(removable) - {index} if is_alone else frozenset([index]):
                name = quoted(masses[index].name or "") if masses[index].name else number
                names.setdefault(off, say(wording, phase=phase.name, name=name))
    for off, name_of_phase in names.items():
        left = [mass for index, mass in enumerate(masses) if index not in off]
        yield replace(phase, name=name_of_phase, acting=replace(phase.acting, masses=left))
