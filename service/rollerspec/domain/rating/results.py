"""The answer to an evaluation."""

from typing import Annotated

from msgspec import Meta, Struct

from rollerspec import __version__
from rollerspec.domain.model.checks import Assumptions, Check, DescribedVerdict
from rollerspec.domain.model.quantities import CatalogRevision, MeanLoad, ReturnedReference
from rollerspec.domain.rating.factors import Factors
from rollerspec.domain.rating.ratings import Ratings
from rollerspec.domain.text.notices import Notices


class Load(Struct, frozen=True, gc=False):
    """The mean load Pm, which sets the life, and the maximum load Pmax, which sets fs. Both include the preload."""

    mean_kn: MeanLoad
    max_kn: Annotated[float, Meta(description="The maximum load Pmax.")]


class StaticSafety(Struct, frozen=True, gc=False):
    """The static safety factor fs and the limits that it was checked against."""

    factor: Annotated[float, Meta(description="The static safety factor fs.")]
    printed_formula_factor: Annotated[
        float | None, Meta(description="LM Rollers only: fC · C0 / P as printed, without fH and fT.")
    ]
    reference_min: Annotated[
        float | None, Meta(description="The bottom of the reference range, or the stated minimum.")
    ]
    reference_max: Annotated[
        float | None,
        Meta(description="The top of the reference range. Null when a stated minimum replaces that range."),
    ]


class Life(Struct, frozen=True, gc=False):
    """Nominal life: without factors, with them, at the required reliability, and as service life time in hours."""

    basic_km: Annotated[float, Meta(description="The nominal life without any factor.")]
    modified_km: Annotated[float, Meta(description="The nominal life with fH, fT, fC and fW.")]
    km: Annotated[float, Meta(description="The nominal life L at the required reliability.")]
    hours: Annotated[float | None, Meta(description="The service life time Lh. Null without a motion.")]


class CalculationStep(Struct, frozen=True, gc=False):
    """One line of the calculation. `substitution` is the formula with its numbers."""

    symbol: Annotated[str, Meta(description="The quantity that is calculated.")]
    formula: Annotated[str, Meta(description="How it is calculated.")]
    substitution: Annotated[str, Meta(description="The formula with its numbers.")]
    value: Annotated[float, Meta(description="The result.")]
    unit: Annotated[str, Meta(description="The result's unit.")]
    source: Annotated[str, Meta(description="Where the formula or the figure comes from.")]
    estimated: Annotated[bool, Meta(description="The value is an estimate, not THK's figure.")] = False


class Evaluation(Struct, frozen=True, gc=False):
    """Nominal life, static safety factor and the verdict. The figures are returned whatever the verdict."""

    catalog_revision: CatalogRevision
    reference: ReturnedReference
    model: Annotated[str | None, Meta(description="The THK model number, without options.")]
    verdict: DescribedVerdict
    notices: Notices
    ratings: Annotated[Ratings, Meta(description="The load ratings, before and after correction.")]
    factors: Annotated[Factors, Meta(description="The factors that were applied, each with its source.")]
    load: Annotated[Load, Meta(description="The mean load and the maximum load.")]
    static_safety: Annotated[StaticSafety, Meta(description="The static safety factor and its limits.")]
    life: Annotated[Life, Meta(description="The nominal life and the service life time.")]
    steps: Annotated[list[CalculationStep] | None, Meta(description="With explain: the steps of the calculation.")]
    release: Annotated[str, Meta(description="The release of rollerspec that gave the answer.")] = __version__
    checks: Annotated[list[Check] | None, Meta(description="With explain: the checks behind the verdict.")] = None
    assumptions: Assumptions = []
    code: Annotated[
        str | None, Meta(description="The canonical order code. Null for your own part, and for an incomplete code.")
    ] = None
