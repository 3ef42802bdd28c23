"""Each bearing's part of the answer."""

import numpy as np
from msgspec.structs import replace

from rollerspec.domain.model.inputs import LoadStep
from rollerspec.domain.model.quantities import MIN_DISTANCE_MM, MIN_LOAD_KN
from rollerspec.domain.rating.criteria import CRITERION_KINDS
from rollerspec.domain.rating.evaluation import evaluation_of, resolve_load
from rollerspec.domain.rating.results import Evaluation
from rollerspec.domain.slides.analysis.loading import first_highest, joined
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.answer import AsBuilt, BearingLoad, LineLoad
from rollerspec.domain.slides.assessment import Assessment
from rollerspec.domain.slides.explanation import load_steps_explained, with_its_true_source
from rollerspec.domain.slides.solver.loads import rows_of

# The evaluator takes no cycle without load, as that of a bearing which is pressed only at rest.
_LEAST_RATED_KN = 2 * MIN_LOAD_KN


def bearing_loads(assessed: Assessment) -> list[BearingLoad]:
    loaded, cycle = assessed.loaded, assessed.loaded.problem.cycle
    mechanics, distances = loaded.mechanics, [max(phase.counted_mm, MIN_DISTANCE_MM) for phase in cycle.phases]
    steps_kn = cycle.steps_kn(mechanics.loads.equivalent).T.tolist()
    built = joined([mechanics.loading, *(one for scenario, one in assessed.loadings.items() if scenario.is_as_built)])
    built_mean_kn, built_peak_kn = built.mean_kn.max(axis=0).tolist(), built.peak_kn.max(axis=(0, 1)).tolist()
    mean_kn, peak_kn, is_complete = (
        mechanics.mean_kn.tolist(),
        mechanics.peak_kn.tolist(),
        not assessed.has("checks_incomplete"),
    )
    bearings = []
    for index, (slot, part) in enumerate(zip(loaded.problem.slots, loaded.parts, strict=True)):
        steps, evaluation, as_built = list(map(LoadStep, steps_kn[index], distances)), None, None
        if peak_kn[index] >= MIN_LOAD_KN:
            evaluation = _evaluation(assessed, index, steps, peak_kn[index])
            as_built = _as_built(loaded, index, built_mean_kn[index], built_peak_kn[index]) if is_complete else None
        x_mm, y_mm, z_mm = slot.patch.at
        is_explained = loaded.problem.request.explain
        bearings.append(
            BearingLoad(
                name=slot.name,
                code=part.code,
                chosen=slot.is_chosen,
                load_steps=steps,
                reactions_kn=(cycle.shares @ mechanics.loads.reaction[:, index]).tolist(),
                rest_kn=float(mechanics.loads.reaction[0, index]),
                mean_kn=mean_kn[index],
                max_kn=peak_kn[index],
                mean_estimated=mechanics.is_mean_estimated(index),
                line_load=_line_load(loaded, index) if part.cage_mm else None,
                evaluation=evaluation,
                steps=list(load_steps_explained(loaded, index, steps, as_built)) if is_explained else None,
                as_built=as_built,
                role=slot.role,
                x_mm=x_mm,
                y_mm=y_mm,
                z_mm=z_mm,
                pushes=slot.place.pushes,
                outline=part.outline,
                preload_kn=part.preload_kn if slot.is_adjusted else None,
            )
        )
    return bearings


def _evaluation(assessed: Assessment, index: int, steps: list[LoadStep], peak_kn: float) -> Evaluation:
    """The loads include the preload, so the evaluator is not told of it."""
    loaded, problem = assessed.loaded, assessed.loaded.problem
    rating = loaded.assembly.ratings[index]
    counted = [
        LoadStep(max(step.load_kn, _LEAST_RATED_KN), phase.counted_mm)
        for step, phase in zip(steps, problem.cycle.phases, strict=True)
        if phase.counted_mm
    ]
    request = replace(
        rating.request,
        reference=problem.slots[index].name,
        load_steps=tuple(counted) or (LoadStep(_LEAST_RATED_KN, MIN_DISTANCE_MM),),
        peak_load_kn=peak_kn,
        explain=problem.request.explain,
    )
    own = [one for one in assessed.findings if one.kind in CRITERION_KINDS and one.bearings == (index,)]
    notices = rating.notices + [one.notice for one in own if one.notice]
    capacity = rating.allowance.capacities[first_highest(loaded.mechanics.loading.peak_kn[0, :, index])]
    evaluation = evaluation_of(request, rating.part, capacity, resolve_load(request), notices, problem.catalog)
    if not evaluation.steps:
        return evaluation
    has_load_cases = bool(problem.request.load_cases)
    return replace(evaluation, steps=[with_its_true_source(step, has_load_cases) for step in evaluation.steps])


def _as_built(loaded: LoadedAssembly, index: int, mean_kn: float, peak_kn: float) -> AsBuilt:
    capacity = loaded.assembly.ratings[index].uncrowded.capacities[0]
    km = capacity.stated.life_km(max(mean_kn, _LEAST_RATED_KN))
    return AsBuilt(mean_kn, peak_kn, km, capacity.hours(km), capacity.stated.safety(peak_kn))


def _line_load(loaded: LoadedAssembly, index: int) -> LineLoad:
    problem, patch, peaks = loaded.problem, loaded.problem.slots[index].patch, loaded.mechanics.loads.peak[1:, index]
    worst = 1 + first_highest(peaks / (peaks.max() or 1))
    rows = rows_of(problem.contacts, loaded.mechanics.equilibrium.forces, index)[worst]
    places, line = problem.contacts.along_rows[index][0], rows[np.argmax(rows.max(axis=1))] / patch.length_mm
    return LineLoad(problem.cycle.name_of(problem.cycle.first_phase_with(worst)), places.tolist(), line.tolist())
