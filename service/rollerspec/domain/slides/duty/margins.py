"""How much more than its duty the table bears before it loses its equilibrium, and the impacts that it must bear."""

import numpy as np
from msgspec import Struct

from rollerspec.domain.model.inputs import Conditions, Requirements
from rollerspec.domain.rating.limits import has_shock
from rollerspec.domain.slides.answer import KnockDirection, Stability
from rollerspec.domain.slides.duty.cycle import Cycle, LoadSet
from rollerspec.domain.slides.solver.contacts import Array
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


class Margins(Struct, frozen=True):
    stability: Stability
    # The numbers of the load cases in which the two figures are least.
    case_of_margin: int | None
    case_of_multiple: int | None


def margins_of(cycle: Cycle, cone: Cone) -> Margins:
    moments, samples = cycle.moments, cycle.moments.samples
    # The loads are linear in whatever varies, so they come nearest to a face at its ends.
    rows = np.flatnonzero(samples.is_extreme)
    loads, per_g = samples.resultants[rows, 1:], samples.per_g[rows, :, 1:]

    def phase_and_case(row: int) -> tuple[str, int]:
        return cycle.name_of(int(moments.phases[rows[row]])), int(moments.cases[rows[row]])

    multiples = 1 + cone.room_for(loads, samples.working[rows, 1:])
    multiple = min(float(multiples.min()), _CAP)
    multiple_phase, multiple_case = phase_and_case(_first_least(multiples)) if multiple < _CAP else (None, None)
    if not per_g[:, 1:].any():
        return Margins(Stability(None, None, None, multiple, multiple_phase), None, multiple_case)
    margins = np.array([cone.room_for(loads, sense * per_g[:, axis]) for _, axis, sense in _THROWS])
    if margins.min() >= _CAP:
        return Margins(Stability(_CAP, None, None, multiple, multiple_phase), None, multiple_case)
    throw, row = divmod(_first_least(margins.ravel()), len(rows))
    phase, case = phase_and_case(row)
    return Margins(
        Stability(float(margins.min()), _THROWS[throw][0], phase, multiple, multiple_phase), case, multiple_case
    )


def _first_least(values: Array) -> int:
    return int((values <= values.min() * (1 + _EQUAL)).argmax())


def impacts_of(cycle: Cycle, cone: Cone, multiple: float) -> LoadSet:
    """The loads at the least margin and at `multiple`, as far as they have an equilibrium."""
    samples = cycle.moments.samples
    rows = np.flatnonzero(samples.is_extreme)
    stated, per_g = samples.resultants[rows], samples.per_g[rows]
    added = [(multiple - 1) * samples.working[rows]]
    added += [sense * LEAST_MARGIN_G * per_g[:, axis] for _, axis, sense in _THROWS]
    resultants = np.concatenate([stated + more for more in added])
    is_held = cone.holds(resultants[:, 1:])
    return cycle.moments.distinct(np.tile(rows, len(added))[is_held], resultants[is_held])[0]
