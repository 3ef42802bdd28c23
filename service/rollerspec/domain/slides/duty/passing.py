"""Where to place a force that is fixed to the bed, as the table passes under it."""

from collections.abc import Iterator, Sequence

import numpy as np

from rollerspec.domain.model.inputs import Motion
from rollerspec.domain.slides.duty.cases import DutyCase, stated_loads
from rollerspec.domain.slides.duty.phases import Acting, CyclePhase
from rollerspec.domain.slides.duty.table import Section
from rollerspec.domain.slides.request import SlideForce, SlideMass, SlideRequest
from rollerspec.domain.slides.solver.contacts import Array, Patch, lobatto_points

# Places from −½ to ½, and their shares of the travel. Lobatto's points include the ends, where the peaks are.
Points = tuple[Array, Array]
STILL: Points = np.zeros(1), np.ones(1)
BOTH_ENDS: Points = np.array([-0.5, 0.5]), np.array([0.5, 0.5])
_SHORT_PASS, _LONG_PASS = lobatto_points(3), lobatto_points(5)
# A phase under this share of the stroke is a short pass.
_SHORT = 0.1
# In lengths over which a point load fades: how far beside a peak the force is placed too, and the longest piece of
# the travel that needs no place between its ends.
_BESIDE_A_PEAK, _SHORT_PIECE = 0.6, 0.7


class Passing:
    """A table that bends presses hardest where the force is above a block, a guideway's end or another load."""

    def __init__(self, request: SlideRequest, patches: Sequence[Patch], section: Section | None) -> None:
        self._peaks_mm: Array = np.zeros(0)
        self._short_piece_mm = 0.0
        if section is None:
            return
        places_mm = [patch.at[0] for patch in patches if not patch.length_mm]
        places_mm += [point.x_mm or 0 for point in request.points or ()]
        if rows := [patch for patch in patches if patch.length_mm]:
            fades_mm = min(section.bends_over_mm, max(row.length_mm for row in rows))
            peaks_mm = [row.at[0] + side * row.length_mm / 2 for row in rows for side in (-1, 1)]
            peaks_mm += [load.x_mm or 0 for _, load in stated_loads(request) if not _passes(load)]
            places_mm += [x_mm + side * _BESIDE_A_PEAK * fades_mm for x_mm in peaks_mm for side in (-1, 0, 1)]
            self._short_piece_mm = _SHORT_PIECE * fades_mm
        self._peaks_mm = np.unique(np.round(places_mm))

    def points(self, acting: Acting, motion: Motion | None) -> Points:
        fixed_mm = [force.x_mm or 0 for force in acting.forces if _passes(force)]
        if motion is None or not fixed_mm:
            return STILL
        travel_mm = acting.to_mm - acting.from_mm
        above = np.unique(np.subtract.outer(fixed_mm, self._peaks_mm) - acting.from_mm) / travel_mm - 0.5
        cuts = np.array([-0.5, *np.sort(above[np.abs(above) < 0.5]), 0.5])
        if len(cuts) == 2 and abs(travel_mm) >= max(_SHORT * motion.stroke_mm, self._short_piece_mm):
            return _LONG_PASS
        places, shares = [], []
        for start, length in zip(cuts[:-1], np.diff(cuts), strict=True):
            own_places, own_shares = BOTH_ENDS if length * abs(travel_mm) < self._short_piece_mm else _SHORT_PASS
            places.append(start + (own_places + 0.5) * length)
            shares.append(own_shares * length)
        distinct, numbers = np.unique(np.concatenate(places).round(12), return_inverse=True)
        return distinct, np.bincount(numbers, np.concatenate(shares)).astype(float)

    def point_loads_mm(self, phases: Sequence[CyclePhase], cases: Sequence[DutyCase]) -> Iterator[float]:
        """Every x on the table at which a load is ever centred."""
        for phase in phases:
            acting = phase.acting
            passed, _ = self.points(acting, cases[phase.case].motion)
            ahead_mm = (acting.from_mm + acting.to_mm) / 2 + passed * (acting.to_mm - acting.from_mm)
            loads: list[SlideMass | SlideForce] = [*acting.masses, *acting.forces]
            for load in loads:
                yield from (load.x_mm or 0) - (ahead_mm if _passes(load) else np.zeros(1))


def _passes(load: SlideMass | SlideForce) -> bool:
    return isinstance(load, SlideForce) and load.fixed_to == "bed"
