"""What may differ from the stated duty. Each function gives the loads then, or None where it does not apply."""

from itertools import product

import numpy as np
from msgspec.structs import replace

from rollerspec.domain.rating.defaults import RAMP_SECONDS
from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.analysis.heights import HeightTrial, trials_of, with_raised
from rollerspec.domain.slides.analysis.loading import Loading
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.duty.margins import LEAST_MARGIN_G, least_multiple
from rollerspec.domain.slides.duty.problem import SlideProblem

_EXPANSION_PER_K = 11.5e-6
# Ours: across a narrower guide, the default difference changes a preload too little to matter.
_NARROW_GUIDE_MM = 200


def height_tolerances(analyser: Analyser, loaded: LoadedAssembly) -> Loading | None:
    trials = trials_of(loaded, loaded.problem.height_error_um)
    return with_raised(analyser, loaded, [trials])[0] if trials else None


def other_rigidities(analyser: Analyser, loaded: LoadedAssembly) -> Loading | None:
    """Where there is a block to raise, its trials have these rigidities already."""
    if loaded.problem.fixed_blocks or not loaded.problem.bends:
        return None
    return with_raised(analyser, loaded, [[HeightTrial(0, 0, 0)]])[0]


def added_loads(analyser: Analyser, loaded: LoadedAssembly) -> Loading | None:
    """The least added acceleration that the table must bear, and the least multiple of its forces and inertia."""
    problem = loaded.problem
    if not len(problem.impacts.travel_shares):
        return None  # None of them has an equilibrium, which the check of stability reports.
    said = {"margin": LEAST_MARGIN_G, "multiple": least_multiple(problem.requirements, problem.conditions)}
    return replace(analyser.locked(loaded, problem.impacts), said=said)


def stated_stop(analyser: Analyser, loaded: LoadedAssembly) -> Loading | None:
    return _emergency_stop(analyser, loaded, is_stated=True)


def assumed_stop(analyser: Analyser, loaded: LoadedAssembly) -> Loading | None:
    return _emergency_stop(analyser, loaded, is_stated=False)


def _emergency_stop(analyser: Analyser, loaded: LoadedAssembly, is_stated: bool) -> Loading | None:
    stops = loaded.problem.stops[is_stated]
    if stops is None or not len(stops.load_set.travel_shares):
        return None
    return replace(analyser.locked(loaded, stops.load_set), said={"seconds": RAMP_SECONDS})


def rolling_friction(analyser: Analyser, loaded: LoadedAssembly) -> Loading | None:
    """It is so small that the nominal forces give it. Where nothing can hold it, it is left out."""
    problem, nominal = loaded.problem, loaded.mechanics.equilibrium
    directed = problem.cycle.directed
    nominal_loads = problem.cycle.load_of_moment[directed.moments]

    def solve() -> Loading:
        loads = directed.loads
        dragged = loads.resultants + loads.senses[:, None] * analyser.rolling_drag.under(nominal.forces[nominal_loads])
        dragged = np.where(problem.cone.holds(dragged)[:, None], dragged, loads.resultants)
        table = analyser.table_under(replace(directed, loads=replace(loads, resultants=dragged)))
        no_growth = np.zeros((1, len(problem.contacts.owner)))
        return analyser.loading_of(table.locked_with(nominal, no_growth, nominal.movements[nominal_loads]), directed)

    return analyser.once(loaded, "rolling friction", solve) if directed.loads.senses.any() else None


def v_spacing(analyser: Analyser, loaded: LoadedAssembly, error_um: float | None = None) -> Loading | None:
    """The V guideways of the table are further apart than those of the bed, or closer together."""
    problem, contacts = loaded.problem, loaded.problem.contacts
    error_um, growths_mm, differences_um = problem.height_error_um if error_um is None else error_um, [], []
    for ways in problem.parallel_v_ways:
        across = np.array([problem.slots[index].place.across_mm for index in ways])
        span_mm = float(np.ptp(across))
        differences_um.append(error_um + 1000 * _EXPANSION_PER_K * problem.temperature_difference_k * span_mm)
        shift_mm = np.zeros(len(contacts.patches))
        shift_mm[ways] = differences_um[-1] / 1000 * (across - across.mean()) / span_mm
        push_across = contacts.lines[:, 1 if problem.slots[ways[0]].place.is_sideways else 0]
        growths_mm += [sign * shift_mm[contacts.owner] * push_across for sign in (1, -1)]
    if not growths_mm:
        return None
    return replace(analyser.locked(loaded, growth_mm=np.array(growths_mm)), said={"difference": max(differences_um)})


def _wide_preloads(problem: SlideProblem) -> dict[bool, float]:
    """By whether they push sideways: the greatest distance over which bearings without pads are preloaded."""
    rigid = [slot for slot in problem.slots if not slot.stated.spring_pad]
    narrow_mm = 0 if problem.request.temperature_difference_k else _NARROW_GUIDE_MM
    spans: dict[bool, float] = {}
    for one, other in product([slot for slot in rigid if slot.is_adjusted], rigid):
        span_mm = abs(one.place.level_mm - other.place.level_mm)
        if span_mm > spans.get(one.place.is_sideways, narrow_mm) and one.faces(other):
            spans[one.place.is_sideways] = span_mm
    return spans


def thermal_growth(analyser: Analyser, loaded: LoadedAssembly) -> Loading | None:
    """A table that is warmer or colder than its bed. One of the two tightens a rigid preload."""
    problem, contacts = loaded.problem, loaded.problem.contacts
    if not (spans := _wide_preloads(problem)):
        return None
    strain = _EXPANSION_PER_K * problem.temperature_difference_k
    axes = [0 if is_sideways else 1 for is_sideways in spans]
    growth_mm = np.array([[strain * p.direction[axis] * p.at[1 + axis] for p in contacts.patches] for axis in axes])
    loading = analyser.locked(loaded, growth_mm=contacts.squeeze_from(np.vstack([growth_mm, -growth_mm])))
    return replace(loading, said={"span": max(spans.values()), "difference": problem.temperature_difference_k})
