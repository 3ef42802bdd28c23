"""What a caller states about a part and its duty."""

from typing import Annotated, Literal

from msgspec import Meta
from msgspec.structs import replace

from rollerspec.domain.model.formulas import life_hours
from rollerspec.domain.model.quantities import (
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
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import say

Code = Annotated[CodeText | None, Meta(description="An order code, or a model without options. Or use custom_part.")]
EffectiveLength = Annotated[
    LengthMm | None,
    Meta(description="Flat Rollers only: the effective load length, which is the length of cage under the table."),
]
TableLength = Annotated[
    LengthMm | None,
    Meta(description="Flat Rollers only: with the cage and the stroke, it sets the effective load length."),
]
Stroke = Annotated[SizeMm | None, Meta(description="Flat Rollers only: the table's stroke, when there is no motion.")]


class CustomPart(Input, frozen=True):
    """A part that is not in the catalog. A Flat Roller's ratings are those of one `unit_length_mm`."""

    family: Annotated[RatedFamily, Meta(description="The product family.")]
    dynamic_rating_kn: Annotated[RatingKn, Meta(description="The basic dynamic load rating C.")]
    static_rating_kn: Annotated[RatingKn, Meta(description="The basic static load rating C0.")]
    rating_basis_km: Annotated[
        Literal[50, 100] | None,
        Meta(description="The rating basis: the nominal life that the dynamic load rating is for. Default 100."),
    ] = None
    unit_length_mm: Annotated[LengthMm | None, Meta(description="Cages only: the length that the ratings are for.")] = (
        None
    )


class Conditions(Input, frozen=True):
    """Operating conditions. A specified factor sets the figures. A pass must also hold at its condition's factor."""

    hardness_hrc: Annotated[
        HardnessHrc | None, Meta(description="The raceway's Rockwell C hardness. Or use hardness_hv.")
    ] = None
    hardness_hv: Annotated[HardnessHv | None, Meta(description="The raceway's Vickers hardness.")] = None
    temperature_c: Annotated[TemperatureC | None, Meta(description="The operating temperature.")] = None
    contact_ratio: Annotated[
        Derating | None,
        Meta(
            description="Flat Rollers only: the contact ratio of the two raceways. 0.5 is 50 %. If it is absent, the "
            "figures are for 1, and a pass must also hold at 0.8."
        ),
    ] = None
    units_in_contact: Annotated[
        UnitCount | None, Meta(description="LM Rollers only: the number of blocks mounted in close contact.")
    ] = None
    vibration: Annotated[
        Vibration | None, Meta(description="The level of vibration or impact, which sets the load factor fW.")
    ] = None
    speed_m_s: Annotated[SpeedMS | None, Meta(description="The table's max. speed.")] = None
    hardness_factor: Annotated[Derating | None, Meta(description="The hardness factor fH.")] = None
    temperature_factor: Annotated[Derating | None, Meta(description="The temperature factor fT.")] = None
    contact_factor: Annotated[Derating | None, Meta(description="The contact factor fC.")] = None
    load_factor: Annotated[LoadFactor | None, Meta(description="The load factor fW.")] = None


class LoadStep(Input, frozen=True):
    """A load and the travel distance at this load."""

    load_kn: Annotated[LoadOrZeroKn, Meta(description="The load.")]
    distance_mm: Annotated[DistanceMm, Meta(description="The travel distance at this load.")]


class Motion(Input, frozen=True):
    """Reciprocating motion. A cycle is one reciprocation."""

    stroke_mm: Annotated[SizeMm, Meta(description="The table's stroke.")]
    cycles_per_min: Annotated[float, Meta(ge=1e-6, le=100_000, description="Reciprocations per minute.")]
    speed_m_s: Annotated[Annotated[float, Meta(ge=0.0001, le=100)] | None, Meta(description="The max. speed.")] = None

    def km_in(self, hours: float) -> float:
        return hours / life_hours(1, self.stroke_mm, self.cycles_per_min)


def one_speed(of_the_conditions: float | None, of_the_motion: float | None) -> float | None:
    if None not in (of_the_conditions, of_the_motion) and of_the_conditions != of_the_motion:
        message = say("`conditions.speed_m_s` differs from `motion.speed_m_s`. Specify only one of them.")
        raise Unanswerable("conflicting_fields", "/conditions/speed_m_s", message)
    return of_the_motion or of_the_conditions


class Requirements(Input, frozen=True):
    """What the part must achieve."""

    machine: Annotated[
        Machine | None,
        Meta(description="Selects the reference range for the lower limit of fs. Default: general_industrial."),
    ] = None
    shock: Annotated[
        bool | None,
        Meta(
            description="With vibration or impact. Medium or strong vibration always counts. "
            "If it is absent, fs must also reach the bottom of that range."
        ),
    ] = None
    min_static_safety: Annotated[
        SafetyFactor | None, Meta(description="Min. static safety factor. Replaces the reference range.")
    ] = None
    min_life_km: Annotated[
        Annotated[float, Meta(ge=0.001, le=1e12)] | None, Meta(description="The required nominal life.")
    ] = None
    min_life_h: Annotated[
        Annotated[float, Meta(ge=0.001, le=1e9)] | None,
        Meta(description="The required service life time. Needs motion."),
    ] = None

    @property
    def stated(self) -> bool:
        return bool(self.machine or self.min_static_safety or self.has_life)

    @property
    def has_life(self) -> bool:
        return bool(self.min_life_km or self.min_life_h)

    def life_km(self, motion: Motion | None) -> float:
        """The longer of the required lives, or 0."""
        return max(self.min_life_km or 0, motion.km_in(self.min_life_h) if motion and self.min_life_h else 0)


class AdjustmentRequest(Input, frozen=True):
    """A part and the conditions that it runs in."""

    code: Code = None
    custom_part: Annotated[
        CustomPart | None, Meta(description="A part that is not in the catalog, in place of code.")
    ] = None
    effective_length_mm: EffectiveLength = None
    conditions: Annotated[Conditions | None, Meta(description="The operating conditions.")] = None
    table_length_mm: TableLength = None
    stroke_mm: Annotated[SizeMm | None, Meta(description="Flat Rollers only: the table's stroke.")] = None


class Duty(Input, frozen=True):
    """What an evaluation and a selection share: everything but the part."""

    reference: Annotated[Label | None, Meta(description="Your own label, returned as it is.")] = None
    effective_length_mm: EffectiveLength = None
    conditions: Annotated[Conditions | None, Meta(description="The operating conditions.")] = None
    load_kn: Annotated[LoadKn | None, Meta(description="The load on one cage or block. Or use load_steps.")] = None
    load_steps: Annotated[
        Annotated[tuple[LoadStep, ...], Meta(max_length=MAX_LOAD_STEPS)] | None,
        Meta(description="The loads of the cycle, each with its travel distance."),
    ] = None
    peak_load_kn: Annotated[
        LoadOrZeroKn | None, Meta(description="A brief peak load. It counts for the static safety factor only.")
    ] = None
    preload_kn: Annotated[
        LoadOrZeroKn | None, Meta(description="The preload. It is added to every load and to the peak load.")
    ] = None
    motion: Annotated[Motion | None, Meta(description="The reciprocating motion. A life in hours needs it.")] = None
    reliability_percent: Annotated[
        Percent | None, Meta(description="One of the catalog's levels: 90 (default) or 95 to 99.")
    ] = None
    requirements: Annotated[Requirements | None, Meta(description="The required life and static safety factor.")] = None
    explain: Annotated[bool | None, Meta(description="Also return the steps of the calculation. Default false.")] = None

    @property
    def conditions_with_speed(self) -> Conditions:
        conditions, speed = self.conditions or NO_CONDITIONS, self.motion.speed_m_s if self.motion else None
        return conditions if speed is None else replace(conditions, speed_m_s=one_speed(conditions.speed_m_s, speed))


class EvaluationRequest(Duty, frozen=True):
    """A part and its duty. Only the part and the load are required."""

    code: Code = None
    custom_part: Annotated[
        CustomPart | None, Meta(description="A part that is not in the catalog, in place of code.")
    ] = None
    table_length_mm: TableLength = None
    stroke_mm: Stroke = None


NO_CONDITIONS = Conditions()
NO_REQUIREMENTS = Requirements()
