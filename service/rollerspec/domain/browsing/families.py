"""Everything that the catalog says about a family as a whole."""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar, get_args

from msgspec import Struct

from rollerspec.domain.model import records
from rollerspec.domain.model.catalog import Accuracy, Catalog
from rollerspec.domain.model.quantities import Family, Way
from rollerspec.domain.model.records import SeriesKind

T = TypeVar("T")


class FactorTables(Struct, frozen=True):
    """The tables behind fH, fT, fC, fW and a1. Each row's `source` is a key of the family's `sources`."""

    hardness: Sequence[records.HardnessPoint]
    hardness_conversion: Sequence[records.HardnessEquivalent]
    temperature: Sequence[records.TemperaturePoint]
    contact: Sequence[records.ContactFactor]
    load: Sequence[records.LoadFactorBand]
    reliability: Sequence[records.ReliabilityFactor]


class SeriesLimits(Struct, frozen=True):
    """Temperature and speed limits of a series. Null means that the catalog gives none."""

    series: str
    temperature_limit_c: float | None
    at_temperature_limit_ok: bool
    speed_limit_m_s: float | None
    speed_unrated_above_m_s: float | None


class SeriesSummary(Struct, frozen=True):
    """A series of the family."""

    series: str
    description: str
    mounting: str | None
    model_count: int
    kind: SeriesKind | None = None
    way: Way | None = None


class DesignData(Struct, frozen=True):
    """Figures and guidance for the design of the slide."""

    friction_min: float | None
    friction_max: float | None
    recommended_preload_ratio: float | None
    guide_clearance_mm: float | None
    notes: list[records.DesignNote]
    max_cross_tilt_mm_per_m: float | None = None
    max_lengthwise_tilt_mm_per_m: float | None = None
    max_roughness_um: float | None = None
    hardened_depth_mm: float | None = None
    regreasing_km: float | None = None


class MountingFigures(NamedTuple):
    max_cross_tilt_mm_per_m: float
    max_lengthwise_tilt_mm_per_m: float
    max_roughness_um: float
    hardened_depth_mm: float
    regreasing_km: float


# THK's figures, for a revision that is older than these columns.
_WHERE_NOT_LISTED = {
    "flat_roller": MountingFigures(0.1, 0.1, 0.4, 2, 100),
    "lm_roller": MountingFigures(0.15, 0.1, 0.4, 2, 100),
}


def mounting_figures(family: Family, catalog: Catalog) -> MountingFigures:
    data, usual = catalog.families[family], _WHERE_NOT_LISTED[family]._asdict()
    return MountingFigures(**{name: getattr(data, name) or value for name, value in usual.items()})


class FamilyDetails(Struct, frozen=True):
    """A product family. Tables that do not apply to it are empty."""

    catalog_revision: str
    family: Family
    name: str
    description: str
    series: list[SeriesSummary]
    accuracy_classes: list[Accuracy]
    factor_tables: FactorTables
    safety_bands: Sequence[records.SafetyBand]
    limits: list[SeriesLimits]
    v_flat_pairs: Sequence[records.VFlatPair]
    design_data: DesignData
    sources: Sequence[records.Source]


class FamilySummary(Struct, frozen=True):
    """A product family."""

    family: Family
    name: str
    description: str
    model_count: int


class FamilyList(Struct, frozen=True):
    """Every product family."""

    catalog_revision: str
    items: list[FamilySummary]


def list_families(catalog: Catalog) -> FamilyList:
    rows = [catalog.families[family] for family in get_args(Family)]
    items = [
        FamilySummary(row.family, row.name, row.description, len(catalog.entries_by_family.get(row.family, ())))
        for row in rows
    ]
    return FamilyList(catalog.revision, items)


def describe_family(family: Family, catalog: Catalog) -> FamilyDetails:
    content, data = catalog.content, catalog.families[family]
    series = [row for row in content.series if row.family == family]
    count = [entry.series.series for entry in catalog.entries_by_family.get(family, ())].count

    def if_rated(table: Sequence[T]) -> Sequence[T]:
        return () if family == "accessory" else table

    return FamilyDetails(
        catalog_revision=catalog.revision,
        family=family,
        name=data.name,
        description=data.description,
        series=[
            SeriesSummary(row.series, row.description, row.mounting, count(row.series), row.kind, row.way)
            for row in series
        ],
        accuracy_classes=list(catalog.accuracies[family].values()),
        factor_tables=FactorTables(
            hardness=if_rated(content.hardness_curve),
            hardness_conversion=if_rated(content.hardness_conversion),
            temperature=if_rated(content.temperature_curve),
            contact=content.contact_factors if family == "lm_roller" else (),
            load=if_rated(catalog.load_factors),
            reliability=if_rated(content.reliability_factors),
        ),
        safety_bands=if_rated(content.safety_bands),
        limits=[SeriesLimits(*(getattr(row, name) for name in SeriesLimits.__struct_fields__)) for row in series],
        v_flat_pairs=content.v_flat_pairs if family == "flat_roller" else (),
        design_data=DesignData(
            data.friction_min,
            data.friction_max,
            data.recommended_preload_ratio,
            data.guide_clearance_mm,
            [note for note in content.design_notes if note.family == family],
            *(getattr(data, name) for name in MountingFigures._fields),
        ),
        sources=content.sources,
    )
