"""How much more than its duty the table bears before it loses its balance, and the knocks that it must bear."""

import numpy as np

from rollerspec.domain.inputs import Conditions, Requirements
from rollerspec.domain.limits import has_shock
from rollerspec.domain.slides.answer import KnockDirection, Stability
from rollerspec.domain.slides.duty.cycle import Cycle, LoadSet, distinct_rows
from rollerspec.domain.slides.duty.sampling import Samples
from rollerspec.domain.slides.solver.contacts import Array
from rollerspec.domain.slides.solver.equilibrium import Loads
from rollerspec.domain.slides.solver.stability import Cone

# Ours: the least margin, and the least multiple without and with shock.
LEAST_MARGIN_G = 0.1
_LEAST_MULTIPLE, _LEAST_MULTIPLE_WITH_SHOCK = 1.5, 2.0
_CAP = 10.0
# Moments that are as bad within this share count as equal, so that rounding does not pick the one that is named.
_EQUAL = 1e-9
_THROWS: list[tuple[KnockDirection, int, int]] = [
    ("+x", 0, 1),
    ("-x", 0, -1),
    ("+y", 1, 1),
    ("-y", 1, -1),
    ("+z", 2, 1),
    ("-z", 2, -1),
]


def least_multiple(requirements: Requirements, conditions: Conditions) -> float:
    return _LEAST_MULTIPLE_WITH_SHOCK if has_shock(requirements, conditions) else _LEAST_MULTIPLE


def stability_of(cycle: Cycle, cone: Cone) -> Stability:
    samples = cycle.samples
    # The loads are linear in whatever varies, so they come nearest to a face at its ends.
    rows = np.flatnonzero(samples.is_extreme)
    loads, per_g = samples.resultants[rows, 1:], samples.per_g[rows, :, 1:]

    def phase_of(row: int) -> str:
        return cycle.name_of(int(cycle.phase_of_sample[rows[row]]))

    multiples = 1 + cone.room_for(loads, samples.working[rows, 1:])
    multiple = min(float(multiples.min()), _CAP)
    multiple_phase = phase_of(_first_least(multiples)) if multiple < _CAP else None
    if not per_g[:, 1:].any():
        return Stability(None, None, None, multiple, multiple_phase)
    margins = np.array([cone.room_for(loads, sense * per_g[:, axis]) for _, axis, sense in _THROWS])
    if margins.min() >= _CAP:
        return Stability(_CAP, None, None, multiple, multiple_phase)
    throw, row = divmod(_first_least(margins.ravel()), len(rows))
    return Stability(float(margins.min()), _THROWS[throw][0], phase_of(row), multiple, multiple_phase)


def _first_least(values: Array) -> int:
    return int((values <= values.min() * (1 + _EQUAL)).argmax())


def knocks_of(cycle: Cycle, cone: Cone, multiple: float) -> LoadSet:
    """The loads at the least margin and at `multiple`, as far as they have a balance. The first is that at rest."""
    samples = Samples._make(column[cycle.samples.is_extreme] for column in cycle.samples)
    knocked = [samples.weights + multiple * samples.working]
    knocked += [samples.resultants + sense * LEAST_MARGIN_G * samples.per_g[:, axis] for _, axis, sense in _THROWS]
    resultants, gross_kn = np.concatenate(knocked)[:, 1:], np.tile(samples.gross_kn, len(knocked))
    kept, _ = distinct_rows(resultants)
    kept = kept[cone.holds(resultants[kept])]
    loads = Loads(resultants[kept], multiple * gross_kn[kept])
    return LoadSet(loads, [slice(0), slice(None)], np.zeros(len(kept)))
