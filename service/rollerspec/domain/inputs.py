"""What a caller states about a part and its duty."""

from typing import Annotated, Literal

from msgspec import Meta

from rollerspec.domain.formulas import life_hours
from rollerspec.domain.quantities import (
    MAX_LOAD_STEPS,
    CodeText,
    Derating,
    DistanceMm,
    HardnessHrc,
    HardnessHv,
    Input,
    Label,
    LengthMm,
    LoadFactor,
    LoadKn,
    LoadOrZeroKn,
    Machine,
    Percent,
    RatedFamily,
    RatingKn,
    SafetyFactor,
    SizeMm,
    SpeedMS,
    TemperatureC,
    UnitCount,
    Vibration,
)

Code = Annotated[CodeText | None, Meta(description="An order code or a bare model. Or give custom_part.")]
EffectiveLength = Annotated[
    LengthMm | None, Meta(description="Flat Rollers only: the length of cage that is under the table.")
]
TableLength = Annotated[
    LengthMm | None, Meta(description="Flat Rollers only: with the cage and the stroke, gives the loaded length.")
]
Stroke = Annotated[SizeMm | None, Meta(description="Flat Rollers only, when there is no motion.")]


class CustomPart(Input, frozen=True):
    """A part that is not in the catalog. A Flat Roller's ratings are those of one `unit_length_mm`."""

    family: RatedFamily
    dynamic_rating_kn: RatingKn
    static_rating_kn: RatingKn
    rating_basis_km: Annotated[
        Literal[50, 100] | None, Meta(description="The life that the dynamic rating is for. Default 100.")
    ] = None
    unit_length_mm: LengthMm | None = None


class Conditions(Input, frozen=True):
    """Operating conditions. An explicit factor wins over the condition that it would come from."""

    hardness_hrc: Annotated[HardnessHrc | None, Meta(description="Of the raceway. Or give hardness_hv.")] = None
    hardness_hv: HardnessHv | None = None
    temperature_c: TemperatureC | None = None
    contact_ratio: Annotated[
        Derating | None, Meta(description="Flat Rollers only: contact of the two raceways; 0.5 is 50 %.")
    ] = None
    units_in_contact: Annotated[
        UnitCount | None, Meta(description="LM Rollers only: blocks mounted in close contact.")
    ] = None
    vibration: Vibration | None = None
    speed_m_s: Annotated[SpeedMS | None, Meta(description="The table's top speed.")] = None
    hardness_factor: Annotated[Derating | None, Meta(description="fH")] = None
    temperature_factor: Annotated[Derating | None, Meta(description="fT")] = None
    contact_factor: Annotated[Derating | None, Meta(description="fC")] = None
    load_factor: Annotated[LoadFactor | None, Meta(description="fW")] = None


class LoadStep(Input, frozen=True):
    """A load that is held over a distance of travel."""

    load_kn: LoadOrZeroKn
    distance_mm: DistanceMm


class Motion(Input, frozen=True):
    """Reciprocating motion. A cycle is one round trip."""

    stroke_mm: SizeMm
    cycles_per_min: Annotated[float, Meta(ge=1e-6, le=100_000)]

    def km_in(self, hours: float) -> float:
        return hours / life_hours(1, self.stroke_mm, self.cycles_per_min)


class Requirements(Input, frozen=True):
    """What the part must achieve."""

    machine: Annotated[
        Machine | None, Meta(description="Chooses the static safety band. Default: general_industrial.")
    ] = None
    shock: Annotated[bool | None, Meta(description="Default: true if vibration is medium or strong.")] = None
    min_static_safety: Annotated[SafetyFactor | None, Meta(description="Replaces the band.")] = None
    min_life_km: Annotated[float, Meta(ge=0.001, le=1e12)] | None = None
    min_life_h: Annotated[Annotated[float, Meta(ge=0.001, le=1e9)] | None, Meta(description="Needs motion.")] = None

    @property
    def stated(self) -> bool:
        return bool(self.machine or self.min_static_safety or self.min_life_km or self.min_life_h)

    def life_km(self, motion: Motion | None) -> float:
        """The longer of the required lives, or 0."""
        return max(self.min_life_km or 0, motion.km_in(self.min_life_h or 0) if motion else 0)


class AdjustmentRequest(Input, frozen=True):
    """A part and the conditions that it runs in."""

    code: Code = None
    custom_part: CustomPart | None = None
    effective_length_mm: EffectiveLength = None
    conditions: Conditions | None = None
    table_length_mm: TableLength = None
    stroke_mm: Annotated[SizeMm | None, Meta(description="Flat Rollers only: of the table.")] = None


class Duty(Input, frozen=True):
    """What an evaluation and a selection share: everything but the part."""

    reference: Annotated[Label | None, Meta(description="Your own label, returned as it is.")] = None
    effective_length_mm: EffectiveLength = None
    conditions: Conditions | None = None
    load_kn: Annotated[LoadKn | None, Meta(description="On one cage or block. Or give load_steps.")] = None
    load_steps: Annotated[tuple[LoadStep, ...], Meta(max_length=MAX_LOAD_STEPS)] | None = None
    peak_load_kn: Annotated[LoadOrZeroKn | None, Meta(description="Counts for static safety only.")] = None
    preload_kn: Annotated[LoadOrZeroKn | None, Meta(description="Added to every load and the peak.")] = None
    motion: Motion | None = None
    reliability_percent: Annotated[
        Percent | None, Meta(description="One of the catalog's levels: 90 (default) or 95 to 99.")
    ] = None
    requirements: Requirements | None = None
    explain: Annotated[bool | None, Meta(description="Also return the steps of the calculation.")] = None


class EvaluationRequest(Duty, frozen=True):
    """A part and its duty. Only the part and the load are required."""

    code: Code = None
    custom_part: CustomPart | None = None
    table_length_mm: TableLength = None
    stroke_mm: Stroke = None


NO_CONDITIONS = Conditions()
NO_REQUIREMENTS = Requirements()
