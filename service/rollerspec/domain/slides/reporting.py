"""Puts the answer together from the set of parts that was checked or chosen."""

from collections.abc import Iterable, Iterator

import numpy as np
from msgspec.structs import replace

from rollerspec.domain.model.checks import Assumption, Finding
from rollerspec.domain.model.quantities import MIN_LOAD_KN
from rollerspec.domain.slides.analysis.loading import first_highest
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly, deflections_um
from rollerspec.domain.slides.answer import (
    Alternative,
    AlternativeReason,
    Build,
    Deflection,
    LoadCaseResult,
    PhaseLoad,
    Remedy,
    Resultant,
    Slide,
    SlidewayLoad,
)
from rollerspec.domain.slides.assessment import Assessment, checks_of, duty_findings
from rollerspec.domain.slides.bearings import bearing_loads
from rollerspec.domain.slides.checks.coverage import not_covered
from rollerspec.domain.slides.checks.listing import EQUILIBRIUM, GUIDANCE, STOP, TIPPING
from rollerspec.domain.slides.duty.phases import CyclePhase
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.stops import deceleration_m_s2
from rollerspec.domain.slides.order.as_ordered import as_ordered
from rollerspec.domain.slides.order.lines import order_for
from rollerspec.domain.slides.request import SlideBearing
from rollerspec.domain.slides.solver.springs import TINY
from rollerspec.domain.slides.summary import gravest_first, notices_of
from rollerspec.domain.text.names import unique_names

# Figures that agree within this share count as equal, so that rounding does not pick the one that is named.
_EQUAL = 1e-7


def unbalanced_slide(problem: SlideProblem, no_balance: Finding) -> Slide:
    # Without a balance there is no margin to speak of.
    findings = [
        replace(no_balance, kind=EQUILIBRIUM),
        *(one for one in duty_findings(problem) if one.kind not in (TIPPING, STOP, GUIDANCE)),
    ]
    return Slide(
        catalog_revision=problem.catalog.revision,
        reference=problem.request.reference,
        verdict="fail",
        balanced=False,
        notices=gravest_first(finding.notice for finding in findings if finding.notice),
        order=[],
        mass_g=None,
        bearings=[],
        governing_life=None,
        governing_safety=None,
        phases=[_phase(problem, phase, None) for phase in problem.cycle.phases],
        points=[],
        alternatives=[],
        listed_bearings=_listed_bearings(problem),
        not_covered=list(not_covered(problem)),
    ).with_checks(checks_of(problem, findings))


def solved_slide(
    assessed: Assessment,
    assumptions: list[Assumption],
    build: Build,
    remedies: list[Remedy],
    alternatives: Iterable[tuple[AlternativeReason, Assessment]],
) -> Slide:
    loaded, problem = assessed.loaded, assessed.loaded.problem
    bearings = bearing_loads(assessed)
    rated = {bearing.name: bearing.evaluation for bearing in bearings if bearing.evaluation}
    is_in_vain = assessed.has("nothing_fits")
    return Slide(
        catalog_revision=problem.catalog.revision,
        reference=problem.request.reference,
        verdict=assessed.verdict,
        balanced=True,
        notices=notices_of(assessed.findings, loaded),
        order=[] if is_in_vain else order_for(loaded.parts, problem.catalog),
        mass_g=None if is_in_vain else loaded.assembly.mass_g,
        bearings=bearings,
        governing_life=_name_of_least({name: evaluation.life.km for name, evaluation in rated.items()}),
        governing_safety=_name_of_least({name: evaluation.static_safety.factor for name, evaluation in rated.items()}),
        phases=[_phase(problem, *pair) for pair in zip(problem.cycle.phases, _drive_forces_kn(loaded), strict=True)],
        points=_deflections(loaded),
        alternatives=[_alternative(reason, other) for reason, other in alternatives],
        stability=problem.margins.stability,
        build=build,
        remedies=remedies,
        slideways=_slideways(loaded),
        as_ordered=None if is_in_vain else as_ordered(problem, loaded.parts),
        listed_bearings=_listed_bearings(problem),
        not_covered=list(not_covered(problem)),
        load_cases=list(_load_cases(loaded)) if problem.request.load_cases else [],
        assumptions=assumptions,
    ).with_checks(assessed.rows)


def _name_of_least(figures: dict[str, float]) -> str | None:
    return next((name for name, value in figures.items() if value <= (1 + _EQUAL) * min(figures.values())), None)


def _listed_bearings(problem: SlideProblem) -> list[SlideBearing]:
    return [slot.stated for slot in problem.slots if slot.role]


def _alternative(reason: AlternativeReason, other: Assessment) -> Alternative:
    parts, catalog = other.loaded.parts, other.loaded.problem.catalog
    return Alternative(
        other.verdict, other.loaded.assembly.mass_g, [part.code for part in parts], order_for(parts, catalog), reason
    )


def _slideways(loaded: LoadedAssembly) -> list[SlidewayLoad]:
    problem, reactions = loaded.problem, loaded.mechanics.loads.reaction[:, len(loaded.parts) :]
    return [
        SlidewayLoad(name, (problem.cycle.shares @ reactions[:, number]).tolist(), loaded.pressure_mpa(number))
        for number, name in enumerate(problem.slideways)
    ]


def _drive_forces_kn(loaded: LoadedAssembly) -> list[float]:
    """By phase, the largest. Where the direction of travel is not known, friction is taken to add to it."""
    problem, cycle = loaded.problem, loaded.problem.cycle
    friction = (
        problem.contacts.by_patch(loaded.mechanics.equilibrium.forces) @ problem.friction_coefficients
    )  # (loads,)
    holding, largest = 0.0 - cycle.pull_kn, []
    for phase, shares in zip(cycle.phases, cycle.shares, strict=True):
        senses = holding if phase.direction is None else 1 if phase.direction == "forward" else -1
        drive = (holding + np.copysign(friction, senses))[shares > 0]
        largest.append(float(drive[np.abs(drive).argmax()]))
    return largest


def _phase(problem: SlideProblem, phase: CyclePhase, drive_kn: float | None) -> PhaseLoad:
    shown = None
    if problem.request.explain:
        shown = Resultant(*(problem.sampler.at_stated_places(phase.acting).resultants[0, :6] + 0.0).tolist())
    acceleration, case = phase.acting.acceleration_m_s2, problem.cycle.cases[phase.case]
    return PhaseLoad(phase.name, phase.distance_mm, acceleration, drive_kn, shown, phase.direction, case.name)


def _load_cases(loaded: LoadedAssembly) -> Iterator[LoadCaseResult]:
    problem, mechanics = loaded.problem, loaded.mechanics
    capacities = [rating.allowance.capacities[0] for rating in loaded.assembly.ratings]
    wear = mechanics.mean_kn / [max(one.ratings.adjusted_dynamic_kn, TINY) for one in capacities]
    damage = mechanics.loading.damage[0, :, first_highest(wear / (wear.max() or 1))]
    for number, case in enumerate(problem.cycle.cases):
        if case.name is not None:
            use = mechanics.loading.peak_kn[0, number] / [
                max(one.ratings.adjusted_static_kn, TINY) for one in capacities
            ]
            worst, is_loaded = first_highest(use), mechanics.loading.peak_kn[0, number].max() >= MIN_LOAD_KN
            yield LoadCaseResult(
                name=case.name,
                time_percent=float(case.time_percent),
                damage_percent=float(100 * damage[number] / (damage.sum() or 1)),
                static_safety=float(1 / use.max()) if is_loaded else None,
                governing_bearing=problem.slots[worst].name if is_loaded else None,
                emergency_stop_m_s2=deceleration_m_s2(case),
            )


def _deflections(loaded: LoadedAssembly) -> list[Deflection]:
    names = unique_names([point.name for point in loaded.problem.request.points or ()], "points")
    points = []
    for name, moves in zip(names, deflections_um(loaded.problem, loaded.mechanics.equilibrium.movements), strict=True):
        sizes = np.linalg.norm(moves, axis=1)
        x, y, z = moves[loaded.problem.cycle.worst_in_each_phase(sizes)].T.tolist()
        points.append(Deflection(name, x, y, z, float(sizes.max())))
    return points
