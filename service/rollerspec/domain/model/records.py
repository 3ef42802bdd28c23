"""The content of a catalog revision. Each record type is one file of an export and one database table."""

from typing import Annotated, ClassVar, Literal

from msgspec import Meta, Struct

from rollerspec.domain.model.quantities import (
    Derating,
    Family,
    HardnessHrc,
    HardnessHv,
    LengthMm,
    LoadFactor,
    LoadKn,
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
    Way,
)
from rollerspec.domain.text.notices import Severity
from rollerspec.domain.text.wording import template

# The form of a pattern is what an import says when a cell breaks it.
ModelName = Annotated[
    str,
    Meta(
        pattern=r"^(?!THK)[A-Z]{1,6}[0-9]{1,8}(\.[0-9]{1,3})?[VZ]?$",
        extra={"form": template("letters, a size and an optional V or Z, as in FT5030V")},
    ),
]
SeriesName = Annotated[
    str,
    Meta(pattern=r"^[A-Z]{1,6}(-[VZ])?$", extra={"form": template("letters and an optional -V or -Z, as in LRA-Z")}),
]
AccuracySymbol = Annotated[
    str, Meta(pattern=r"^([A-Z]{1,2}[0-9]{1,2})?$", extra={"form": template("a symbol such as P1 or SP10, or empty")})
]
MakerName = Annotated[
    str, Meta(pattern=r"^(?!THK$)[A-Z]{2,20}$", extra={"form": template("a name in letters, other than THK")})
]
Designation = Annotated[
    str,
    Meta(
        pattern=r"^[A-Z]{1,6}[0-9][0-9A-Z./-]{0,30}$",
        extra={"form": template("letters, a size and any ending, as in BF3020/1000")},
    ),
]
Key = Annotated[
    str, Meta(pattern=r"^[a-z][a-z0-9_]{0,39}$", extra={"form": template("lower-case letters, digits and underscores")})
]
SourceKey = Annotated[Key, Meta(description="The key of the source of its figures.")]
Symbol = Annotated[str, Meta(min_length=1, max_length=10)]
Text = Annotated[str, Meta(min_length=1, max_length=2000)]
MassG = Annotated[float, Meta(ge=0.001, le=1e7)]
Micrometres = Annotated[float, Meta(ge=-1000, le=1000)]
Ratio = Annotated[float, Meta(ge=0, le=1)]
Standing = Literal["catalog", "estimated"]
Joining = Literal["none", "joint_plate", "connector"]
Measure = Literal[
    "roller_diameter", "width", "inner_width", "body_width", "length", "height", "mounting_height",
    "hole_pitch_along", "hole_pitch_across", "hole_diameter",
]  # fmt: skip
SeriesKind = Literal["cage", "block", "fixture", "spring_pad"]
# In a revision, an active part has no status, so that revisions from before the column keep their ids.
PartStatus = Literal["active", "discontinued"]


class Record(Struct, frozen=True, gc=False):
    key_fields: ClassVar[tuple[str, ...]] = ("model",)

    @property
    def key(self) -> tuple[object, ...]:
        return tuple(getattr(self, name) for name in self.key_fields)


class Source(Record, frozen=True):
    key_fields = ("source",)
    source: SourceKey
    citation: Annotated[Text, Meta(description="The publication.")]
    standing: Annotated[Text, Meta(description="How far it was checked.")]


class FamilyData(Record, frozen=True):
    key_fields = ("family",)
    family: Family
    name: Text
    description: Text
    friction_min: Ratio | None
    friction_max: Ratio | None
    recommended_preload_ratio: Ratio | None
    guide_clearance_mm: SizeMm | None
    max_cross_tilt_mm_per_m: SizeMm | None = None
    max_lengthwise_tilt_mm_per_m: SizeMm | None = None
    max_roughness_um: SizeMm | None = None
    hardened_depth_mm: SizeMm | None = None
    regreasing_km: SizeMm | None = None


class Series(Record, frozen=True):
    """A series and its limits. Where `at_temperature_limit_ok` is false, the limit itself is too hot."""

    key_fields = ("series",)
    series: SeriesName
    family: Family
    kind: SeriesKind
    description: Text
    way: Way | None
    mounting: Text | None
    seal_groove: bool
    temperature_limit_c: TemperatureC | None
    at_temperature_limit_ok: bool
    speed_limit_m_s: SpeedMS | None
    speed_unrated_above_m_s: SpeedMS | None
    limits_custom_parts: bool


class FlatRoller(Record, frozen=True):
    model: ModelName
    series: SeriesName
    dynamic_rating_kn: RatingKn
    static_rating_kn: RatingKn
    unit_length_mm: LengthMm
    width_mm: SizeMm
    roller_diameter_mm: SizeMm
    roller_length_mm: SizeMm
    pitch_mm: SizeMm
    rollers_per_row: UnitCount
    roller_rows: UnitCount
    mass_g: MassG
    joining: Joining
    source: SourceKey
    status: PartStatus | None = None
    successor: ModelName | None = None

    @property
    def length_mm(self) -> float:
        return self.unit_length_mm

    @property
    def height_mm(self) -> float:
        return self.roller_diameter_mm


class LmRoller(Record, frozen=True):
    model: ModelName
    series: SeriesName
    dynamic_rating_kn: RatingKn
    static_rating_kn: RatingKn
    length_mm: SizeMm
    width_mm: SizeMm
    height_mm: SizeMm
    body_width_mm: SizeMm
    body_width_lower_tolerance_mm: Annotated[float, Meta(ge=-1, le=0)] | None
    mounting_height_mm: SizeMm | None
    bolt: Symbol | None
    mass_g: MassG
    source: SourceKey
    status: PartStatus | None = None
    successor: ModelName | None = None


class Accessory(Record, frozen=True):
    model: ModelName
    series: SeriesName
    size_mm: SizeMm
    length_mm: SizeMm
    width_mm: SizeMm
    height_mm: SizeMm
    mass_g: MassG | None
    bolt: Symbol | None
    max_load_kn: LoadKn | None
    spring_constant_kn_per_mm: RatingKn | None
    supported_roller: ModelName | None
    source: SourceKey
    status: PartStatus | None = None
    successor: ModelName | None = None


class DimensionSymbol(Record, frozen=True):
    """A printed dimension of a series. Its value is in the part's `part_column`, or else a `DimensionValue`."""

    key_fields = ("series", "symbol")
    series: SeriesName
    symbol: Symbol
    position: UnitCount
    name: Text
    part_column: Key | None


class DimensionValue(Record, frozen=True):
    key_fields = ("model", "symbol")
    model: ModelName
    symbol: Symbol
    value_mm: SizeMm


class PartNotice(Record, frozen=True):
    key_fields = ("model", "code")
    model: ModelName
    code: Key
    severity: Severity
    message: Text


class AccuracyClass(Record, frozen=True):
    key_fields = ("family", "symbol")
    family: RatedFamily
    symbol: AccuracySymbol
    grade: Text
    upper_um: Micrometres
    lower_um: Micrometres
    spread_um: Annotated[float, Meta(ge=0, le=1000)] | None


class HardnessPoint(Record, frozen=True):
    """A point of the fH curve. A value next to an estimated point is an estimate too."""

    key_fields = ("hardness_hrc",)
    hardness_hrc: Annotated[HardnessHrc, Meta(description="The raceway's Rockwell C hardness.")]
    factor: Annotated[Derating, Meta(description="The hardness factor fH.")]
    standing: Annotated[Standing, Meta(description="catalog for THK's figure, or estimated.")]
    source: SourceKey


class TemperaturePoint(Record, frozen=True):
    """A point of the fT curve. A value next to an estimated point is an estimate too."""

    key_fields = ("temperature_c",)
    temperature_c: Annotated[TemperatureC, Meta(description="The operating temperature.")]
    factor: Annotated[Derating, Meta(description="The temperature factor fT.")]
    standing: Annotated[Standing, Meta(description="catalog for THK's figure, or estimated.")]
    source: SourceKey


class HardnessEquivalent(Record, frozen=True):
    """The same hardness on the Rockwell C and Vickers scales."""

    key_fields = ("hardness_hrc",)
    hardness_hrc: Annotated[HardnessHrc, Meta(description="The raceway's Rockwell C hardness.")]
    hardness_hv: Annotated[HardnessHv, Meta(description="The raceway's Vickers hardness.")]
    source: SourceKey


class ContactFactor(Record, frozen=True):
    """The contact factor fC of LM Rollers in close contact. The last row also applies to more blocks."""

    key_fields = ("units_in_contact",)
    units_in_contact: Annotated[UnitCount, Meta(description="The number of blocks in close contact.")]
    factor: Annotated[Derating, Meta(description="The contact factor fC.")]
    standing: Annotated[Standing, Meta(description="catalog for THK's figure, or estimated.")]
    source: SourceKey


class LoadFactorBand(Record, frozen=True):
    """The range of fW for a level of vibration, or for speeds up to and including `max_speed_m_s`."""

    key_fields = ("vibration",)
    vibration: Annotated[Vibration, Meta(description="The level of vibration or impact.")]
    max_speed_m_s: Annotated[SpeedMS | None, Meta(description="Max. speed of this row. Null in the last row.")]
    min_factor: Annotated[LoadFactor, Meta(description="The lowest fW.")]
    max_factor: Annotated[LoadFactor, Meta(description="The highest fW.")]
    source: SourceKey


class ReliabilityFactor(Record, frozen=True):
    """The reliability factor a1 at one reliability."""

    key_fields = ("reliability_percent",)
    reliability_percent: Annotated[Percent, Meta(description="The reliability.")]
    factor: Annotated[Derating, Meta(description="The reliability factor a1.")]
    source: SourceKey


class SafetyBand(Record, frozen=True):
    """THK's reference range for the lower limit of the static safety factor."""

    key_fields = ("machine", "shock")
    machine: Annotated[Machine, Meta(description="The kind of machine.")]
    shock: Annotated[bool, Meta(description="With vibration or impact.")]
    min_factor: Annotated[SafetyFactor, Meta(description="The bottom of the reference range.")]
    max_factor: Annotated[SafetyFactor, Meta(description="The top of the reference range.")]
    source: SourceKey


class VFlatPair(Record, frozen=True):
    """Cages that the catalog lists for the V guideway and the flat guideway of one bed."""

    key_fields = ("v_model", "flat_model")
    v_model: Annotated[ModelName, Meta(description="The cage on the V guideway.")]
    flat_model: Annotated[ModelName, Meta(description="The cage on the flat guideway.")]


class SeriesFixture(Record, frozen=True):
    key_fields = ("roller_series", "fixture_series")
    roller_series: SeriesName
    fixture_series: SeriesName


class DesignNote(Record, frozen=True):
    """Guidance on raceways, mounting, lubrication or use."""

    key_fields = ("family", "position")
    family: Annotated[Family, Meta(description="The product family.")]
    position: Annotated[UnitCount, Meta(description="Its place among the family's notes.")]
    topic: Annotated[Key, Meta(description="What it is about.")]
    text: Annotated[Text, Meta(description="The guidance.")]


class OtherPart(Record, frozen=True):
    """Another maker's part. Its ratings are not kept, since they do not compare with THK's."""

    key_fields = ("maker", "designation")
    maker: MakerName
    designation: Designation
    stem: Designation
    family: RatedFamily
    way: Way | None
    note: Text | None
    source: SourceKey


class OtherDimension(Record, frozen=True):
    """A dimension under its maker's own letter. It is compared if it has a `measure`."""

    key_fields = ("maker", "designation", "symbol")
    maker: MakerName
    designation: Designation
    symbol: Symbol
    value_mm: SizeMm
    measure: Measure | None


class OtherAccuracyClass(Record, frozen=True):
    key_fields = ("maker", "family", "symbol")
    maker: MakerName
    family: RatedFamily
    symbol: AccuracySymbol
    upper_um: Micrometres
    lower_um: Micrometres


class CatalogContent(Struct, frozen=True):
    """Every table of a revision, each after the tables that it refers to."""

    sources: tuple[Source, ...]
    families: tuple[FamilyData, ...]
    series: tuple[Series, ...]
    flat_rollers: tuple[FlatRoller, ...]
    lm_rollers: tuple[LmRoller, ...]
    accessories: tuple[Accessory, ...]
    dimension_symbols: tuple[DimensionSymbol, ...]
    dimension_values: tuple[DimensionValue, ...]
    part_notices: tuple[PartNotice, ...]
    accuracy_classes: tuple[AccuracyClass, ...]
    hardness_curve: tuple[HardnessPoint, ...]
    temperature_curve: tuple[TemperaturePoint, ...]
    hardness_conversion: tuple[HardnessEquivalent, ...]
    contact_factors: tuple[ContactFactor, ...]
    load_factors: tuple[LoadFactorBand, ...]
    reliability_factors: tuple[ReliabilityFactor, ...]
    safety_bands: tuple[SafetyBand, ...]
    v_flat_pairs: tuple[VFlatPair, ...]
    series_fixtures: tuple[SeriesFixture, ...]
    design_notes: tuple[DesignNote, ...]
    other_parts: tuple[OtherPart, ...] = ()
    other_dimensions: tuple[OtherDimension, ...] = ()
    other_accuracy_classes: tuple[OtherAccuracyClass, ...] = ()

    @property
    def parts(self) -> tuple[FlatRoller | LmRoller | Accessory, ...]:
        return self.flat_rollers + self.lm_rollers + self.accessories
