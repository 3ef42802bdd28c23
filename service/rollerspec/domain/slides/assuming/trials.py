"""The request again, with a cautious value in place of a default that may flatter it."""

from collections.abc import Iterator

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.model.checks import Assumption, CheckKind
from rollerspec.domain.rating import defaults
from rollerspec.domain.rating.defaults import Default
from rollerspec.domain.rating.verdicts import INPUTS
from rollerspec.domain.slides.checks.listing import ASSUMPTIONS, INERTIA
from rollerspec.domain.slides.checks.matching import is_on_many_places
from rollerspec.domain.slides.checks.motion import accelerations_of, cautious_motion
from rollerspec.domain.slides.duty.cases import name_of_load, stated_loads, with_loads_changed
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.request import LoadCase, SlideForce, SlideMass, SlideRequest, SlideTable
from rollerspec.domain.text.wording import quoted, say


class Trial(Struct, frozen=True, eq=False):
    """A pass must hold for each of `requests`. If it does not, `assumptions` decide."""

    assumptions: list[Assumption]
    requests: list[SlideRequest]
    notice: str
    kind: CheckKind = ASSUMPTIONS


def _trial(default: Default, pointer: str, requests: list[SlideRequest], **values: object) -> Trial:
    return Trial([default.taken(pointer, **values)], requests, default.notice)


def _with_case(request: SlideRequest, number: int, case: LoadCase) -> SlideRequest:
    cases = request.load_cases or ()
    return replace(request, load_cases=(*cases[:number], case, *cases[number + 1 :]))


def with_inertia(problem: SlideProblem) -> Trial | None:
    """One request, in which every motion has an acceleration."""
    request, taken = problem.request, []
    motions = {case.pointer: case.motion for case in problem.cycle.cases if case.motion}
    for case in problem.cycle.cases:
        if case.motion and request.conditions and request.conditions.speed_m_s:
            motions[case.pointer] = replace(case.motion, speed_m_s=case.stated_speed_m_s)
        if motion := cautious_motion(case):
            motions[case.pointer] = motion
            pointer = f"{case.pointer}/motion/acceleration_m_s2"
            taken.append(defaults.ACCELERATION.taken(pointer, acceleration=motion.acceleration_m_s2))
    if not taken:
        return None
    cases = [replace(one, motion=motions.get(f"/load_cases/{n}")) for n, one in enumerate(request.load_cases or ())]
    conditions = replace(problem.conditions, speed_m_s=None)
    ramped = replace(request, motion=motions.get(""), load_cases=tuple(cases), conditions=conditions)
    return Trial(taken, [ramped], defaults.ACCELERATION.notice, INERTIA)


def one_at_a_time(problem: SlideProblem) -> Iterator[Trial]:
    of_the_loads = _fixed_forces, _carried_masses, _standing_cases, _missing_shares, _small_shares
    for find in _table, _drive, *of_the_loads, _plain_ways:
        yield from find(problem)


def _table(problem: SlideProblem) -> Iterator[Trial]:
    length_mm = float(np.ptp(problem.contacts.places[:, 0]))
    if problem.request.table is None and length_mm:
        height_mm = defaults.TABLE_HEIGHT_SHARE * length_mm
        wall_mm = defaults.TABLE_WALL_SHARE * height_mm
        width_mm = problem.span_mm if problem.span_mm > 2 * wall_mm else height_mm
        request = replace(problem.request, table=SlideTable("cast_iron", width_mm, height_mm, wall_mm))
        trial = _trial(defaults.TABLE, "/table", [request], width=width_mm, height=height_mm, wall=wall_mm)
        yield replace(trial, notice="load_share_unknown") if is_on_many_places(problem) else trial


def _drive(problem: SlideProblem) -> Iterator[Trial]:
    """Whoever states the drive's height alone means a drive in the middle. Hardly any drive lies at z = 0."""
    request, offset_mm = problem.request, defaults.DRIVE_OFFSET_SHARE * problem.span_mm
    if request.drive_z_mm is None and offset_mm:
        for axis in "yz" if request.drive_y_mm is None else "z":
            name = f"drive_{axis}_mm"
            requests = [replace(request, **{name: side * offset_mm}) for side in (-1, 1)]
            yield _trial(defaults.DRIVE, f"/{name}", requests, axis=axis, offset=offset_mm, name=name)


def _fixed_forces(problem: SlideProblem) -> Iterator[Trial]:
    passing = {f"{case.pointer}/forces" for case in problem.cycle.cases if case.motion and not case.own_phases}
    unstated = {
        pointer: load
        for pointer, load in stated_loads(problem.request)
        if isinstance(load, SlideForce) and load.fixed_to is None and pointer.rpartition("/")[0] in passing
    }
    if unstated and problem.requirements.machine == "machine_tool":
        request = with_loads_changed(problem.request, {at: replace(f, fixed_to="bed") for at, f in unstated.items()})
        taken = [defaults.FIXED_TO.taken(f"{at}/fixed_to", load=name_of_load(at, f)) for at, f in unstated.items()]
        yield Trial(taken, [request], defaults.FIXED_TO.notice)


def _carried_masses(problem: SlideProblem) -> Iterator[Trial]:
    """A mass that travels along another axis must be accelerated along it too."""
    own = (abs(one) for case in problem.cycle.cases for one in accelerations_of(case))
    cautious = max(defaults.LEAST_CROSS_ACCELERATION_M_S2, *own)
    default, taken, changed = defaults.CROSS_ACCELERATION, [], dict[str, SlideMass]()
    for at, mass in stated_loads(problem.request):
        for axis in "yz":
            name = f"acceleration_{axis}_m_s2"
            if isinstance(mass, SlideMass) and getattr(mass, f"travel_{axis}_mm") and getattr(mass, name) is None:
                changed[at] = replace(changed.get(at, mass), **{name: cautious})
                load = name_of_load(at, mass)
                taken.append(default.taken(f"{at}/{name}", load=load, axis=axis, acceleration=cautious, name=name))
    if taken:
        yield Trial(taken, [with_loads_changed(problem.request, changed)], default.notice)


def _stated_cases(problem: SlideProblem) -> Iterator[tuple[int, LoadCase, str]]:
    for number, case in enumerate(problem.request.load_cases or ()):
        yield number, case, quoted(problem.cycle.cases[number + 1].name or "")


def _standing_cases(problem: SlideProblem) -> Iterator[Trial]:
    """A slide without a motion of its own moves as its busiest load case does."""
    request = problem.request
    moving = [case for case in problem.cycle.cases if case.motion]
    motion = request.motion or (max(moving, key=lambda case: case.time_percent).motion if moving else None)
    for number, case, name in _stated_cases(problem):
        if motion and case.forces and case.time_percent and not (case.motion or case.at_rest):
            requests = [_with_case(request, number, replace(case, motion=motion))]
            yield _trial(defaults.CASE_MOTION, f"/load_cases/{number}/motion", requests, name=name)


def _missing_shares(problem: SlideProblem) -> Iterator[Trial]:
    """A share of 0 is meant, as for a crash. One that is left out may have been forgotten."""
    request = problem.request
    idle = replace(request, load_cases=tuple(replace(case, time_percent=0) for case in request.load_cases or ()))
    for number, case, name in _stated_cases(problem):
        if case.motion and case.time_percent is None:
            requests = [_with_case(idle, number, replace(case, time_percent=100))]
            trial = _trial(defaults.TIME_SHARE, f"/load_cases/{number}/time_percent", requests, name=name)
            yield replace(trial, kind=INPUTS)


def _small_shares(problem: SlideProblem) -> Iterator[Trial]:
    """They may be fractions. The other shares make room for them."""
    cases = problem.request.load_cases or ()
    shares = np.array([case.time_percent or 0 for case in cases], float)
    are_all_small = shares.sum() <= 1 and problem.request.motion is None
    is_small = (shares > 0) & ((shares < 1) | are_all_small) & np.array([bool(case.motion) for case in cases], bool)
    if not is_small.any():
        return
    grown, others = 100 * shares * is_small, shares * ~is_small
    grown *= min(100 / grown.sum(), 1)
    others *= min(max(100 - grown.sum(), 0) / (others.sum() or 1), 1)
    tried = [replace(case, time_percent=share) for case, share in zip(cases, (grown + others).tolist(), strict=True)]
    taken = [
        Assumption(
            f"/load_cases/{number}/time_percent",
            say(
                "Check the units: the load case {name} has {share:g} % of the time, which may have been entered as a "
                "fraction. A pass must also hold at a hundred times that (rollerspec's criterion).",
                name=name,
                share=case.time_percent,
            ),
            False,
        )
        for number, case, name in _stated_cases(problem)
        if is_small[number]
    ]
    yield Trial(taken, [replace(problem.request, load_cases=tuple(tried))], "unit_doubtful", INPUTS)


def _plain_ways(problem: SlideProblem) -> Iterator[Trial]:
    usual, strips = defaults.SLIDEWAY_UM_PER_MPA, problem.slideways.values()
    taken = [
        defaults.COMPLIANCE.taken(f"/slideways/{number}/compliance_um_per_mpa", name=quoted(name), compliance=usual)
        for number, (name, strip) in enumerate(problem.slideways.items())
        if strip.compliance_um_per_mpa is None
    ]
    if taken:
        tried = [
            tuple(replace(one, compliance_um_per_mpa=one.compliance_um_per_mpa or times * usual) for one in strips)
            for times in (0.5, 2)
        ]
        yield Trial(taken, [replace(problem.request, slideways=own) for own in tried], defaults.COMPLIANCE.notice)
