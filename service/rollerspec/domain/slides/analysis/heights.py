"""The loads when blocks differ in height, as real ones do. THK prints no figure for this, so they are estimates.

Each block that is not adjustable has a trial. It is raised by the width of its class's tolerance and by the height
deviation of the mounting surfaces. Every other surface on its plane whose rising adds to its load is raised too.
"""

from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from rollerspec.domain.model.catalog import grouped
from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.analysis.loading import Loading
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly, largest_deflections_um
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.solver.contacts import Array, Mask
from rollerspec.domain.slides.solver.influence import adds_to_load

# Ours: a real table may have half or twice its stated stiffness.
_RIGIDITIES = (0.5, 2.0)
# Ours: on surfaces this level, with blocks of precision grade, no more can be asked of the parts.
FINEST_SURFACES_UM = 2


class HeightTrial(NamedTuple):
    block: int
    class_um: float
    surface_um: float


class HeightLoading(Loading, frozen=True, kw_only=True):
    """Its variants are the trials, at each rigidity of the table."""

    deflection_um: Array  # (variants, cases) at the stated rigidity, and 0 at the others
    lifted: Mask  # (variants, bearings) a locating block of a machine tool carries nothing at rest
    is_fitted: Mask  # (variants,) that would be so, but only fitting the surfaces can help


def band_um(problem: SlideProblem, symbol: str) -> float:
    accuracy = problem.catalog.accuracies["lm_roller"][symbol]
    return accuracy.upper_um - accuracy.lower_um


def grades(problem: SlideProblem) -> list[str]:
    """The first class of each grade, coarsest first: none, H5, P3 and SP2."""
    by_width = grouped(problem.catalog.accuracies["lm_roller"], lambda symbol: band_um(problem, symbol))
    return [by_width[width][0] for width in sorted(by_width, reverse=True)]


def precision_grade(problem: SlideProblem) -> str:
    """The last but one. The finest is kept for slides that pass in no other."""
    return grades(problem)[-2:][0]


def trials_of(loaded: LoadedAssembly, surface_um: float) -> list[HeightTrial]:
    problem = loaded.problem
    return [HeightTrial(i, band_um(problem, loaded.parts[i].symbol), surface_um) for i in problem.fixed_blocks]


def with_raised(
    analyser: Analyser, loaded: LoadedAssembly, groups: Sequence[Sequence[HeightTrial]]
) -> list[HeightLoading]:
    """A loading for each group of trials. They are solved together, which is quicker."""
    mechanics, known = loaded.mechanics, analyser.solved_before
    if new := list(dict.fromkeys(trial for group in groups for trial in group if (mechanics, trial) not in known)):
        arrays = [array.reshape(len(new), -1, *array.shape[1:]) for array in _solved(analyser, loaded, new)]
        known.update(((mechanics, trial), own) for trial, *own in zip(new, *arrays, strict=True))
    loadings = []
    for group in groups:
        by_trial = [known[mechanics, trial] for trial in group]
        damage, peak_kn, deflection_um, lifted, is_fitted = map(np.concatenate, zip(*by_trial, strict=True))
        loadings.append(HeightLoading(damage, peak_kn, deflection_um=deflection_um, lifted=lifted, is_fitted=is_fitted))
    return loadings


def _solved(
    analyser: Analyser, loaded: LoadedAssembly, trials: list[HeightTrial]
) -> tuple[Array, Array, Array, Mask, Mask]:
    """The arrays of a `HeightLoading`."""
    problem, nominal = loaded.problem, loaded.mechanics.equilibrium
    has_limit = problem.request.max_deflection_um is not None
    rigidities = [*_RIGIDITIES, *[1.0] * has_limit] if problem.bends else [1.0]
    variants = [(trial, rigidity) for trial in trials for rigidity in rigidities]
    proud_mm = np.array([_heights_um(analyser, loaded, *variant) for variant in variants]) / 1000
    rigidity = np.tile(rigidities, len(trials))
    forces, movements = analyser.table.built_with(nominal, proud_mm, rigidity, problem.is_adjusted)
    loading = analyser.loading_of(forces)

    lifted = np.zeros((len(variants), len(problem.slots)), bool)
    if problem.requirements.machine == "machine_tool":
        blocks, contacts = problem.fixed_blocks, problem.contacts.starts[problem.fixed_blocks]
        lifted[:, blocks] = (forces[:, 0, contacts] == 0) & (nominal.forces[0, contacts] > 0)
    finest_um = band_um(problem, precision_grade(problem))
    is_finest = [trial.class_um <= finest_um and trial.surface_um <= FINEST_SURFACES_UM for trial, _ in variants]
    is_fitted = np.logical_and(lifted.any(axis=1), is_finest)

    deflection_um = np.zeros(loading.peak_kn.shape[:2])
    if has_limit:
        largest = largest_deflections_um(problem, movements) * ((rigidity == 1) & ~is_fitted)[:, None]
        by_case = [largest[:, rows].max(axis=1, initial=0) for rows in problem.cycle.load_set.rows_of_cases]
        deflection_um = np.stack(by_case, axis=1)
    return loading.damage, loading.peak_kn, deflection_um, lifted & ~is_fitted[:, None], is_fitted


def _heights_um(analyser: Analyser, loaded: LoadedAssembly, trial: HeightTrial, rigidity: float) -> Array:
    """(patches,)"""
    heights = np.zeros(len(loaded.problem.contacts.patches))
    if trial.surface_um:
        high_surfaces = analyser.once(loaded, ("surfaces", rigidity), lambda: _worst_surfaces(loaded, rigidity))
        heights[high_surfaces[trial.block]] = trial.surface_um
    heights[trial.block] = trial.class_um + trial.surface_um
    return heights


def _worst_surfaces(loaded: LoadedAssembly, rigidity: float) -> dict[int, list[int]]:
    """For each fixed block, the others on its plane whose rising adds to its load."""
    problem, blocks = loaded.problem, loaded.problem.fixed_blocks
    adds = adds_to_load(blocks, problem.contacts, loaded.mechanics.equilibrium.springs, rigidity, problem.is_adjusted)
    planes = {index: problem.slots[index].place.plane for index in blocks}
    return {
        block: [other for other in compress(blocks, own) if planes[other] == planes[block]]
        for block, own in zip(blocks, adds, strict=True)
    }
