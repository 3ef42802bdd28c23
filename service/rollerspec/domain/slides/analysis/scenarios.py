"""What may differ from the stated duty. Each function gives the loads then, or None where it does not apply."""

from itertools import product

import numpy as np
from msgspec.structs import replace

from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.analysis.heights import trials_of, with_raised
from rollerspec.domain.slides.analysis.loading import Loading
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.duty.margins import LEAST_MARGIN_G, least_multiple
from rollerspec.domain.slides.duty.problem import SlideProblem

_EXPANSION_PER_K = 11.5e-6
# Ours: across a narrower guide, heat changes a preload too little to matter.
_NARROW_GUIDE_MM = 200


def height_tolerances(analyser: Analyser, loaded: LoadedAssembly) -> Loading | None:
    trials = trials_of(loaded, loaded.problem.height_error_um)
    return with_raised(analyser, loaded, [trials])[0] if trials else None


def added_loads(analyser: Analyser, loaded: LoadedAssembly) -> Loading | None:
    """The least added acceleration that the table must bear, and the least multiple of its forces and inertia."""
    problem = loaded.problem
    if not len(problem.knocks.travel_shares):
        return None  # None of them has an equilibrium, which the check of stability reports.
    said = {"margin": LEAST_MARGIN_G, "multiple": least_multiple(problem.requirements, problem.conditions)}
    return replace(analyser.locked(loaded, problem.knocks), said=said)


def _wide_preloads(problem: SlideProblem) -> dict[bool, float]:
    """By whether they push sideways: the greatest distance over which bearings without pads are preloaded."""
    rigid = [slot for slot in problem.slots if not slot.stated.spring_pad]
    spans: dict[bool, float] = {}
    for one, other in product([slot for slot in rigid if slot.is_adjusted], rigid):
        span_mm = abs(one.place.level_mm - other.place.level_mm)
        if span_mm > spans.get(one.place.is_sideways, _NARROW_GUIDE_MM) and one.faces(other):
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
