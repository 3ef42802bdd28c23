"""Puts the answer together from the set of parts that was checked or chosen."""

from collections.abc import Iterable

import numpy as np

from rollerspec.domain.inputs import LoadStep
from rollerspec.domain.names import unique_names
from rollerspec.domain.notices import Notice
from rollerspec.domain.quantities import MIN_DISTANCE_MM
from rollerspec.domain.slides.answer import (
    Alternative,
    AlternativeReason,
    BearingLoad,
    Build,
    Deflection,
    LineLoad,
    PhaseLoad,
    Remedy,
    Resultant,
    Slide,
    SlidewayLoad,
)
from rollerspec.domain.slides.checks.heights import figures_as_built, worst_as_built
from rollerspec.domain.slides.checks.solution import Solution, Worst
from rollerspec.domain.slides.checks.verdict import Judgement, duty_findings
from rollerspec.domain.slides.duty.cycle import CyclePhase
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.sampling import at_stated_places
from rollerspec.domain.slides.explanation import load_steps_explained
from rollerspec.domain.slides.order.as_ordered import as_ordered
from rollerspec.domain.slides.order.lines import order_for
from rollerspec.domain.slides.request import SlideBearing
from rollerspec.domain.slides.solver.contacts import ROW_PLACES
from rollerspec.domain.slides.solver.loads import rows_of
from rollerspec.domain.slides.summary import gravest_first, notices_of

# Figures that agree within this share count as equal, so that rounding does not pick the one that is named.
_EQUAL = 1e-7


def unbalanced_slide(problem: SlideProblem, no_balance: Notice) -> Slide:
    # Without a balance there is no margin to speak of.
    others = [
        finding.notice
        for finding in duty_findings(problem)
        if finding.notice.code not in ("stability_low", "direction_unheld")
    ]
    return Slide(
        catalog_revision=problem.catalog.revision,
        reference=problem.request.reference,
        verdict="fail",
        balanced=False,
        notices=gravest_first([no_balance, *others]),
        order=[],
        mass_g=None,
        bearings=[],
        governing_life=None,
        governing_safety=None,
        phases=[_phase(problem, phase, None) for phase in problem.cycle.phases],
        points=[],
        alternatives=[],
        listed_bearings=_listed_bearings(problem),
    )


def solved_slide(
    judged: Judgement, build: Build, remedies: list[Remedy], alternatives: Iterable[tuple[AlternativeReason, Judgement]]
) -> Slide:
    solution, problem = judged.solution, judged.solution.problem
    as_built = None if judged.has("checks_incomplete") else worst_as_built(solution)
    bearings = [_bearing(solution, index, as_built) for index in range(len(solution.parts))]
    rated = {bearing.name: bearing.evaluation for bearing in bearings if bearing.evaluation}
    is_in_vain = judged.has("nothing_fits")
    return Slide(
        catalog_revision=problem.catalog.revision,
        reference=problem.request.reference,
        verdict=judged.verdict,
        balanced=True,
        notices=notices_of(judged.findings, solution),
        order=[] if is_in_vain else order_for(solution.parts, problem.catalog),
        mass_g=None if is_in_vain else solution.assembly.mass_g,
        bearings=bearings,
        governing_life=_name_of_least({name: evaluation.life.km for name, evaluation in rated.items()}),
        governing_safety=_name_of_least({name: evaluation.static_safety.factor for name, evaluation in rated.items()}),
        phases=[_phase(problem, *pair) for pair in zip(problem.cycle.phases, _drive_forces_kn(solution), strict=True)],
        points=_deflections(solution),
        alternatives=[_alternative(reason, other) for reason, other in alternatives],
        stability=problem.stability,
        build=build,
        remedies=remedies,
        slideways=_slideways(solution),
        as_ordered=None if is_in_vain else as_ordered(problem, solution.parts),
        listed_bearings=_listed_bearings(problem),
    )


def _name_of_least(figures: dict[str, float]) -> str | None:
    return next((name for name, value in figures.items() if value <= (1 + _EQUAL) * min(figures.values())), None)


def _listed_bearings(problem: SlideProblem) -> list[SlideBearing]:
    return [slot.stated for slot in problem.slots if slot.role]


def _alternative(reason: AlternativeReason, other: Judgement) -> Alternative:
    parts, catalog = other.solution.parts, other.solution.problem.catalog
    return Alternative(
        other.verdict, other.solution.assembly.mass_g, [part.code for part in parts], order_for(parts, catalog), reason
    )


def _bearing(solution: Solution, index: int, as_built: Worst | None) -> BearingLoad:
    problem, loads, part, slot = solution.problem, solution.loads, solution.parts[index], solution.problem.slots[index]
    explain = bool(problem.request.explain)
    evaluation = solution.evaluate(index, explain=True) if explain else solution.evaluations[index]
    built = None
    if as_built is not None and evaluation is not None:
        built = figures_as_built(
            solution.assembly.capacities[index], float(as_built.mean_kn[index]), float(as_built.peak_kn[index])
        )
    x_mm, y_mm, z_mm = slot.patch.at
    return BearingLoad(
        name=slot.name,
        code=part.code,
        chosen=slot.is_chosen,
        load_steps=[
            LoadStep(step.load_kn, max(step.distance_mm, MIN_DISTANCE_MM)) for step in solution.load_steps[index]
        ],
        reactions_kn=(problem.cycle.shares @ loads.reaction[:, index]).tolist(),
        rest_kn=float(loads.reaction[0, index]),
        mean_kn=float(solution.settled.worst.mean_kn[index]),
        max_kn=float(solution.settled.worst.peak_kn[index]),
        mean_estimated=bool(loads.is_uneven(index)[1:].any()),
        line_load=_line_load(solution, index) if part.cage_mm else None,
        evaluation=evaluation,
        steps=list(load_steps_explained(solution, index, built)) if explain else None,
        as_built=built,
        role=slot.role,
        x_mm=x_mm,
        y_mm=y_mm,
        z_mm=z_mm,
        pushes=slot.place.pushes,
        outline=part.outline,
        preload_kn=part.preload_kn if slot.is_adjusted else None,
    )


def _line_load(solution: Solution, index: int) -> LineLoad:
    problem, patch, peaks = solution.problem, solution.problem.slots[index].patch, solution.loads.peak[1:, index]
    worst = 1 + int((peaks >= (1 - _EQUAL) * peaks.max()).argmax())
    rows = rows_of(problem.contacts, solution.balance.forces, index)[worst]
    places, line = patch.at[0] + ROW_PLACES * patch.length_mm, rows[rows.max(axis=1).argmax()] / patch.length_mm
    return LineLoad(problem.cycle.name_of(problem.cycle.first_phase_with(worst)), places.tolist(), line.tolist())


def _slideways(solution: Solution) -> list[SlidewayLoad]:
    problem, loads = solution.problem, solution.loads
    return [
        SlidewayLoad(
            name,
            (problem.cycle.shares @ loads.reaction[:, patch]).tolist(),
            float(1000 * loads.peak[:, patch].max() / (strip.length_mm * strip.width_mm)),
        )
        for patch, (name, strip) in enumerate(problem.slideways.items(), start=len(problem.slots))
    ]


def _drive_forces_kn(solution: Solution) -> list[float]:
    """By phase, the largest. Where the direction of travel is not known, friction is taken to add to it."""
    problem, cycle = solution.problem, solution.problem.cycle
    coefficients = [problem.catalog.families[part.entry.family].friction_max or 0 for part in solution.parts]
    coefficients += [strip.friction_coefficient for strip in problem.slideways.values()]
    friction = problem.contacts.by_patch(solution.balance.forces) @ coefficients  # (loads,)
    holding, largest = 0.0 - cycle.pull_kn, []
    for phase, shares in zip(cycle.phases, cycle.shares, strict=True):
        senses = holding if phase.direction is None else 1 if phase.direction == "forward" else -1
        drive = (holding + np.copysign(friction, senses))[shares > 0]
        largest.append(float(drive[np.abs(drive).argmax()]))
    return largest


def _phase(problem: SlideProblem, phase: CyclePhase, drive_kn: float | None) -> PhaseLoad:
    shown = None
    if problem.request.explain:
        shown = Resultant(*(at_stated_places(phase.acting, problem.request).resultants[0] + 0.0).tolist())
    return PhaseLoad(phase.name, phase.distance_mm, phase.acting.acceleration_m_s2, drive_kn, shown, phase.direction)


def _deflections(solution: Solution) -> list[Deflection]:
    names = unique_names([point.name for point in solution.problem.request.points or ()], "points")
    points = []
    for name, moves in zip(names, solution.deflections_um, strict=True):
        sizes = np.linalg.norm(moves, axis=1)
        x, y, z = moves[solution.problem.cycle.worst_in_each_phase(sizes)].T.tolist()
        points.append(Deflection(name, x, y, z, float(sizes.max())))
    return points
