"""The loads when blocks differ in height, as real ones do. THK prints no figure for this, so they are estimates.

Each block that is not adjustable is raised in turn, by the width of its class's tolerance and by the height deviation
of the mounting surfaces.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.analysis.loading import Loading, joined
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.duty.problem import SlideProblem


class HeightTrial(NamedTuple):
    block: int
    class_um: float
    surface_um: float


def band_um(problem: SlideProblem, symbol: str) -> float:
    accuracy = problem.catalog.accuracies["lm_roller"][symbol]
    return accuracy.upper_um - accuracy.lower_um


def trials_of(loaded: LoadedAssembly, surface_um: float) -> list[HeightTrial]:
    problem = loaded.problem
    return [HeightTrial(i, band_um(problem, loaded.parts[i].symbol), surface_um) for i in problem.fixed_blocks]


def with_raised(analyser: Analyser, loaded: LoadedAssembly, groups: Sequence[Sequence[HeightTrial]]) -> list[Loading]:
    """A loading for each group of trials. They are solved together, which is quicker."""
    problem, mechanics, known = analyser.problem, loaded.mechanics, analyser.solved_before
    if new := list(dict.fromkeys(trial for group in groups for trial in group if (mechanics, trial) not in known)):
        proud_mm = np.zeros((len(new), len(problem.contacts.patches)))
        for row, trial in enumerate(new):
            proud_mm[row, trial.block] = (trial.class_um + trial.surface_um) / 1000
        is_adjusted = np.array([slot.is_adjusted for slot in problem.slots] + [False] * len(problem.slideways))
        loading = analyser.loading_of(analyser.table.built_with(mechanics.equilibrium, proud_mm, is_adjusted))
        known.update(((mechanics, trial), loading.of_variants(slice(row, row + 1))) for row, trial in enumerate(new))
    return [joined([known[mechanics, trial] for trial in group]) for group in groups]
