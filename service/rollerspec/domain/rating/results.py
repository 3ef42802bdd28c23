"""The answer to an evaluation."""

from typing import Annotated

from msgspec import Meta, Struct

from rollerspec import __version__
from rollerspec.domain.model.checks import Check, Verdict
from rollerspec.domain.rating.factors import Factors
from rollerspec.domain.rating.ratings import Ratings
from rollerspec.domain.text.notices import Notice


class Load(Struct, frozen=True, gc=False):
    """The mean load Pm, which sets the life, and the maximum load Pmax, which sets fs. Both include the preload."""

    mean_kn: float
    max_kn: float


class StaticSafety(Struct, frozen=True, gc=False):
    """The static safety factor fs and the limits that it was checked against."""

    factor: float
    printed_formula_factor: Annotated[
        float | None, Meta(description="LM Rollers only: fC · C0 / P as printed, without fH and fT.")
    ]
    reference_min: float | None
    reference_max: Annotated[
        float | None,
        Meta(description="The top of the reference range. Null when a stated minimum replaces that range."),
    ]


class Life(Struct, frozen=True, gc=False):
    """Nominal life: without factors, with them, at the required reliability, and as service life time in hours."""

    basic_km: float
    modified_km: float
    km: float
    hours: float | None


class CalculationStep(Struct, frozen=True, gc=False):
    """One line of the calculation. `substitution` is the formula with its numbers."""

    symbol: str
    formula: str
    substitution: str
    value: float
    unit: str
    source: str
    estimated: Annotated[bool, Meta(description="The value is an estimate, not THK's figure.")] = False


class Evaluation(Struct, frozen=True, gc=False):
    """Nominal life, static safety factor and the verdict. The figures are returned whatever the verdict."""

    catalog_revision: str
    reference: str | None
    model: str | None
    verdict: Verdict
    notices: list[Notice]
    ratings: Ratings
    factors: Factors
    load: Load
    static_safety: StaticSafety
    life: Life
    steps: list[CalculationStep] | None
    release: str = __version__
    checks: Annotated[list[Check] | None, Meta(description="With explain: the checks behind the verdict.")] = None
