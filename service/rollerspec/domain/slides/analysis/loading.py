"""The loads on the bearings in one scenario, and how much of each criterion they use."""

from collections.abc import Container, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from rollerspec.domain.model.checks import EQUAL_DECIMALS
from rollerspec.domain.model.formulas import LIFE_EXPONENT
from rollerspec.domain.rating.capacity import Capacity
from rollerspec.domain.rating.criteria import CRITERIA, Criterion
from rollerspec.domain.slides.analysis.rater import Allowance
from rollerspec.domain.slides.duty.cycle import LoadSet
from rollerspec.domain.slides.solver.contacts import Array, Mask
from rollerspec.domain.slides.solver.loads import BearingLoads

# A load is past a limit when it is this many times that, so that rounding decides nothing.
PAST = 1 + 1e-9


class Loading(Struct, frozen=True):
    """A scenario may have several variants, such as one for each block that stands high."""

    damage: Array  # (variants, cases, bearings) Σ share of the travel · P^(10/3)
    peak_kn: Array  # (variants, cases, bearings)
    # The values for the scenario's message.
    said: Mapping[str, object] = {}

    @property
    def mean_kn(self) -> Array:
        """(variants, bearings)"""
        mean: Array = self.damage.sum(axis=1) ** (1 / LIFE_EXPONENT)
        return mean


def loading_of(loads: BearingLoads, load_set: LoadSet, bearings: int) -> Loading:
    """`loads` is (variants, loads, patches)."""
    damage = load_set.travel_shares[:, None] * loads.equivalent[..., :bearings] ** LIFE_EXPONENT
    return Loading(
        np.stack([damage[:, rows].sum(axis=1) for rows in load_set.rows_of_cases], axis=1),
        np.stack([loads.peak[:, rows, :bearings].max(axis=1, initial=0) for rows in load_set.rows_of_cases], axis=1),
    )


def joined(loadings: Sequence[Loading]) -> Loading:
    """All their variants."""
    return Loading(
        np.concatenate([one.damage for one in loadings]),
        np.concatenate([one.peak_kn for one in loadings]),
        loadings[0].said,
    )


class Governing(NamedTuple):
    """Where a criterion is used most."""

    criterion: Criterion
    bearing: int
    case: int
    capacity: Capacity
    load_kn: float
    ratio: float


class Utilization:
    """Each load over what each of `CRITERIA` allows. Only this class knows their order in its arrays."""

    def __init__(self, loading: Loading, allowances: Sequence[Allowance]) -> None:
        self._allowances = allowances
        stroke_factors = np.array([one.stroke_factors for one in allowances]).T  # (cases, bearings)
        self._damage = {"mean_kn": loading.damage, "short_stroke_kn": loading.damage * stroke_factors}
        rated = {name: damage.sum(axis=1).max(axis=0) ** (1 / LIFE_EXPONENT) for name, damage in self._damage.items()}
        rated["peak_kn"] = loading.peak_kn.max(axis=0)
        self._allowed_kn = np.array([one.allowed_kn for one in allowances]).transpose(1, 2, 0)
        self._loads_kn = np.empty(self._allowed_kn.shape)  # (criteria, cases, bearings)
        for row, criterion in enumerate(CRITERIA):
            self._loads_kn[row] = rated[criterion.load]
        self._ratios: Array = (self._loads_kn / self._allowed_kn).max(axis=1)  # (criteria, bearings)

    def keep_only(self, codes: Container[str] | None, nominal: "Utilization") -> "Utilization":
        """The criteria with these codes, or all, where the nominal loads meet them."""
        is_wanted = np.array([codes is None or one.code in codes for one in CRITERIA])
        self._ratios = np.where(is_wanted[:, None] & (nominal._ratios <= PAST), self._ratios, 0)
        return self

    def exceeds_any(self, codes: Container[str] | None) -> bool:
        """Of the criteria with these codes, or of all."""
        return any((ratios > PAST).any() for one, ratios in self.by_criterion() if codes is None or one.code in codes)

    def by_criterion(self) -> Iterator[tuple[Criterion, Array]]:
        """With its ratio at each bearing."""
        return zip(CRITERIA, self._ratios, strict=True)

    def applies(self, criterion: Criterion) -> Mask:
        """(bearings,)"""
        return np.asarray(np.isfinite(self._allowed_kn[CRITERIA.index(criterion)]).any(axis=0))

    def highest(self, severity: str | None = None) -> Array:
        """(bearings,) of any criterion, or of those of one severity."""
        highest: Array = self._ratios[[severity in (None, one.severity) for one in CRITERIA]].max(axis=0)
        return highest

    def at(self, criterion: Criterion, bearing: int) -> Governing:
        """A mean load is put down to the case that does most of the damage."""
        row = CRITERIA.index(criterion)
        if criterion.load == "peak_kn":
            case = first_highest(self._loads_kn[row, :, bearing] / self._allowed_kn[row, :, bearing])
        else:
            damage = self._damage[criterion.load][:, :, bearing].max(axis=0)
            case = int(np.where(np.isfinite(self._allowed_kn[row, :, bearing]), damage, -1).argmax())
        capacity, load_kn = self._allowances[bearing].capacities[case], float(self._loads_kn[row, case, bearing])
        return Governing(criterion, bearing, case, capacity, load_kn, float(self._ratios[row, bearing]))

    def governing(self) -> Governing:
        row, bearing = divmod(first_highest(self._ratios.ravel()), self._ratios.shape[1])
        return self.at(CRITERIA[row], bearing)


def first_highest(ratios: Array) -> int:
    return int(np.minimum(ratios, 1e100).round(EQUAL_DECIMALS).argmax())


def numbers_of(is_so: Mask) -> tuple[int, ...]:
    return tuple(np.flatnonzero(is_so).tolist())
