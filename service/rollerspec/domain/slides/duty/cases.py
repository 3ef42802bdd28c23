"""The load cases of a slide: what acts in each, how the table moves, and for what share of the time."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.model.inputs import NO_CONDITIONS, Motion, one_speed
from rollerspec.domain.slides.duty import mechanics
from rollerspec.domain.slides.request import (
    Balancer,
    LoadCase,
    SlideForce,
    SlideMass,
    SlideMotion,
    SlidePhase,
    SlideRequest,
)
from rollerspec.domain.text.names import unique_names
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import quoted, say

# A case with less than this percentage of the time has none.
_NO_TIME = 1e-7
_Owner = TypeVar("_Owner", SlideRequest, SlidePhase, LoadCase)


class DutyCase(Struct, frozen=True):
    """A slide without load cases has only its base case, and that then has no name."""

    name: str | None
    # To its own motion, masses and forces. It is empty for the base case.
    pointer: str
    time_percent: float
    # With the slide's own.
    masses: Sequence[SlideMass]
    forces: Sequence[SlideForce] = ()
    motion: SlideMotion | None = None
    own_phases: Sequence[SlidePhase] = ()
    min_static_safety: float | None = None
    stated_speed_m_s: float | None = None
    top_speed_m_s: float | None = None

    @property
    def moves(self) -> bool:
        return self.motion is not None or bool(self.own_phases)

    @property
    def costs_life(self) -> bool:
        return self.moves and self.time_percent > 0

    @property
    def has_mass(self) -> bool:
        return bool(self.masses) or any(phase.masses for phase in self.own_phases)

    @property
    def is_speed_assumed(self) -> bool:
        return self.stated_speed_m_s is None and self.top_speed_m_s is not None


def cases_of(request: SlideRequest) -> list[DutyCase]:
    """The table at rest as the preload is set, then the stated cases, and then any base case."""
    stated, masses = request.load_cases or (), request.masses or ()
    always_there = [mass for mass in masses if mass.during in (None, "always") and not mass.removable]
    cases, percent_left = [DutyCase(None, "", 0, always_there)], 100.0
    for number, name in enumerate(unique_names([case.name for case in stated], "load_cases")):
        own, pointer = stated[number], f"/load_cases/{number}"
        percent = own.time_percent if own.time_percent and own.time_percent > _NO_TIME else 0
        percent_left -= percent
        if percent_left < -_NO_TIME:
            message = say(
                "The shares of the time add up to {total:g} %. Keep them to 100 % at most.",
                total=sum(case.time_percent or 0 for case in stated),
            )
            raise Unanswerable("out_of_range", f"{pointer}/time_percent", message)
        if own.at_rest and own.motion:
            message = say("A load case with a `motion` is not at rest. Remove one of them.")
            raise Unanswerable("conflicting_fields", f"{pointer}/at_rest", message)
        case = DutyCase(name, pointer, percent, (*masses, *(own.masses or ())), own.forces or ())
        cases.append(replace(case, motion=own.motion, min_static_safety=own.min_static_safety))
    if request.motion is None and (not (stated or request.phases) or (request.phases and longest_stroke_of(request))):
        raise Unanswerable("missing_field", "/motion", say("Specify `motion`, with `stroke_mm` and `cycles_per_min`."))
    if request.motion or request.forces or request.phases:
        base = DutyCase(say("base case") if stated else None, "", percent_left * (percent_left > _NO_TIME), masses)
        cases.append(replace(base, forces=request.forces or (), motion=request.motion, own_phases=request.phases or ()))
    return [_with_speeds(case, request) if case.moves else case for case in cases]


def _with_speeds(case: DutyCase, request: SlideRequest) -> DutyCase:
    motion = case.motion
    top = stated = one_speed((request.conditions or NO_CONDITIONS).speed_m_s, motion.speed_m_s if motion else None)
    if motion is not None and (acceleration := motion.acceleration_m_s2) is not None:
        wanted = mechanics.least_speed(motion.cycles_per_min, acceleration, motion.stroke_mm) if top is None else top
        top = mechanics.speed_reached(wanted, acceleration, motion.stroke_mm)
    return replace(case, stated_speed_m_s=stated, top_speed_m_s=top)


def longest_stroke_of(request: SlideRequest) -> float | None:
    motions = request.motion, *(case.motion for case in request.load_cases or ())
    return max((motion.stroke_mm for motion in motions if motion), default=None)


def mean_motion(cases: Sequence[DutyCase]) -> Motion | None:
    """The longest stroke, at the cycle rate that runs as far in an operating hour as all the cases together."""
    moving = [(case.time_percent / 100, case.motion) for case in cases if case.motion]
    longest_mm = max((motion.stroke_mm for _, motion in moving), default=0)
    rate = sum(share * motion.cycles_per_min * (motion.stroke_mm / longest_mm) for share, motion in moving)
    return Motion(longest_mm, rate) if rate else None


def stated_loads(request: SlideRequest) -> Iterator[tuple[str, SlideMass | SlideForce]]:
    """Every mass and force of the request, with its pointer."""
    owners = [
        ("", request),
        *((f"/phases/{number}", phase) for number, phase in enumerate(request.phases or ())),
        *((f"/load_cases/{number}", case) for number, case in enumerate(request.load_cases or ())),
    ]
    for pointer, owner in owners:
        for kind in "masses", "forces":
            yield from ((f"{pointer}/{kind}/{index}", item) for index, item in enumerate(getattr(owner, kind) or ()))


def with_loads_changed(request: SlideRequest, changed: Mapping[str, SlideMass | SlideForce]) -> SlideRequest:
    """`changed` has the new masses and forces, by the pointers of `stated_loads`."""

    def with_own(pointer: str, owner: _Owner) -> _Owner:
        lists = {kind: enumerate(getattr(owner, kind) or ()) for kind in ("masses", "forces")}
        return replace(
            owner,
            **{kind: tuple(changed.get(f"{pointer}/{kind}/{n}", one) for n, one in lists[kind]) for kind in lists},
        )

    return replace(
        with_own("", request),
        phases=tuple(with_own(f"/phases/{n}", phase) for n, phase in enumerate(request.phases or ())),
        load_cases=tuple(with_own(f"/load_cases/{n}", case) for n, case in enumerate(request.load_cases or ())),
    )


def name_of_load(pointer: str, load: SlideMass | SlideForce | Balancer) -> str:
    number = int(pointer.rpartition("/")[2]) + 1
    if isinstance(load, Balancer):
        return say("Balancer {number}", number=number)
    if load.name:
        return quoted(load.name)
    return say("Mass {number}", number=number) if isinstance(load, SlideMass) else say("Force {number}", number=number)
