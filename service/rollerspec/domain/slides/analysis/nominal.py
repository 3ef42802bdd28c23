"""A set of parts under the stated loads, with nominal geometry."""

import numpy as np
from msgspec import Struct

from rollerspec.domain.slides.analysis.assembly import Assembly, Parts
from rollerspec.domain.slides.analysis.loading import Loading, Utilization
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.solver.contacts import Array, Mask
from rollerspec.domain.slides.solver.equilibrium import Equilibrium
from rollerspec.domain.slides.solver.loads import BearingLoads


class Mechanics(Struct, frozen=True, eq=False):
    """The forces alone. Sets that differ only in their accuracy classes share them."""

    equilibrium: Equilibrium
    loads: BearingLoads  # (loads, patches)
    loading: Loading

    @property
    def lifts(self) -> Mask:
        """(patches,) it carries nothing at some time."""
        lifts: Mask = self.loads.reaction.min(axis=0) == 0
        return lifts

    @property
    def mean_kn(self) -> Array:
        """(bearings,)"""
        mean: Array = self.loading.mean_kn[0]
        return mean

    @property
    def peak_kn(self) -> Array:
        """(bearings,) over the cycle and the state at rest."""
        peak: Array = self.loading.peak_kn[0].max(axis=0)
        return peak

    def is_mean_estimated(self, bearing: int) -> bool:
        """The load along its cage is uneven in some phase. The table at rest costs no life, so it does not count."""
        return bool(self.loads.is_uneven(bearing)[1:].any())


class LoadedAssembly(Struct, frozen=True, eq=False):
    """Reading it solves nothing."""

    problem: SlideProblem
    parts: Parts
    assembly: Assembly
    mechanics: Mechanics
    utilization: Utilization

    def pressure_mpa(self, plain_way: int) -> float:
        """The highest, on the plain way of this number."""
        strip, peak_kn = [*self.problem.slideways.values()][plain_way], self.mechanics.loads.peak
        return float(1000 * peak_kn[:, len(self.parts) + plain_way].max() / (strip.length_mm * strip.width_mm))


def deflections_um(problem: SlideProblem, movements: Array) -> list[Array]:
    """For each point, its movement from rest: (…, loads, 3) from (…, loads, freedoms)."""
    request, moved = problem.request, movements - movements[..., :1, :]
    drive = request.drive_y_mm or 0, request.drive_z_mm or 0
    points = [(point.x_mm or 0, point.y_mm or 0, point.z_mm or 0) for point in request.points or ()]
    return [1000 * moved @ problem.contacts.movement_of(point, *drive) for point in points]


def largest_deflections_um(problem: SlideProblem, movements: Array) -> Array:
    """(…, loads) of any point."""
    largest: Array = np.linalg.norm(deflections_um(problem, movements), axis=-1).max(axis=0)
    return largest
