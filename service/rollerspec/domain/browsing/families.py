"""Everything that the catalog says about a family as a whole."""

from collections.abc import Sequence
from typing import Annotated, NamedTuple, TypeVar, get_args

from msgspec import Meta, Struct

from rollerspec.domain.model import records
from rollerspec.domain.model.catalog import Accuracy, Catalog
from rollerspec.domain.model.quantities import CatalogRevision, Family, WayOfACage
from rollerspec.domain.model.records import SeriesKind

T = TypeVar("T")


class FactorTables(Struct, frozen=True):
    """The tables behind fH, fT, fC, fW and a1. Each row's `source` is a key of the family's `sources`."""

    hardness: Annotated[Sequence[records.HardnessPoint], Meta(description="The curve of the hardness factor fH.")]
    hardness_conversion: Annotated[
        Sequence[records.HardnessEquivalent], Meta(description="Rockwell C against Vickers.")
    ]
    temperature: Annotated[
        Sequence[records.TemperaturePoint], Meta(description="The curve of the temperature factor fT.")
    ]
    contact: Annotated[Sequence[records.ContactFactor], Meta(description="The contact factor fC of blocks.")]
    load: Annotated[Sequence[records.LoadFactorBand], Meta(description="The ranges of the load factor fW.")]
    reliability: Annotated[Sequence[records.ReliabilityFactor], Meta(description="The reliability factor a1.")]


class SeriesLimits(Struct, frozen=True):
    """Temperature and speed limits of a series. Null means that the catalog gives none."""

    series: Annotated[str, Meta(description="The series, such as FT or LRA-Z.")]
    temperature_limit_c: Annotated[float | None, Meta(description="Max. operating temperature.")]
    at_temperature_limit_ok: Annotated[bool, Meta(description="The limit itself is permitted.")]
    speed_limit_m_s: Annotated[float | None, Meta(description="Max. speed.")]
    speed_unrated_above_m_s: Annotated[float | None, Meta(description="Above this speed, THK gives no rating.")]


class SeriesSummary(Struct, frozen=True):
    """A series of the family."""

    series: Annotated[str, Meta(description="The series, such as FT or LRA-Z.")]
    description: Annotated[str, Meta(description="What sets the series apart.")]
    mounting: Annotated[str | None, Meta(description="How its parts are mounted.")]
    model_count: Annotated[int, Meta(description="How many models it has.")]
    kind: Annotated[SeriesKind | None, Meta(description="The kind of part.")] = None
    way: WayOfACage = None


class DesignData(Struct, frozen=True):
    """Figures and guidance for the design of the slide."""

    friction_min: Annotated[float | None, Meta(description="The lowest friction coefficient.")]
    friction_max: Annotated[float | None, Meta(description="The highest friction coefficient.")]
    recommended_preload_ratio: Annotated[float | None, Meta(description="The recommended preload, as a fraction of C.")]
    guide_clearance_mm: Annotated[float | None, Meta(description="How much wider than a flat cage its guide must be.")]
    notes: Annotated[list[records.DesignNote], Meta(description="THK's guidance.")]
    max_cross_tilt_mm_per_m: Annotated[
        float | None, Meta(description="Permissible tilt of a bearing against its raceway, across the travel.")
    ] = None
    max_lengthwise_tilt_mm_per_m: Annotated[
        float | None, Meta(description="Permissible tilt of a bearing against its raceway, along the travel.")
    ] = None
    max_roughness_um: Annotated[float | None, Meta(description="Max. roughness Ra of a raceway.")] = None
    hardened_depth_mm: Annotated[float | None, Meta(description="How deep to harden a raceway.")] = None
    regreasing_km: Annotated[float | None, Meta(description="The travel distance after which to regrease.")] = None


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

    catalog_revision: CatalogRevision
    family: Annotated[Family, Meta(description="The product family.")]
    name: Annotated[str, Meta(description="The family's name.")]
    description: Annotated[str, Meta(description="What its parts are.")]
    series: Annotated[list[SeriesSummary], Meta(description="Its series.")]
    accuracy_classes: Annotated[list[Accuracy], Meta(description="Its accuracy grades and classification symbols.")]
    factor_tables: Annotated[FactorTables, Meta(description="The tables of the factors.")]
    safety_bands: Annotated[
        Sequence[records.SafetyBand], Meta(description="The reference ranges for the lower limit of fs.")
    ]
    limits: Annotated[list[SeriesLimits], Meta(description="The temperature and speed limits of each series.")]
    v_flat_pairs: Annotated[
        Sequence[records.VFlatPair], Meta(description="The cages that THK lists together for a V-and-flat bed.")
    ]
    design_data: Annotated[DesignData, Meta(description="Figures and guidance for design.")]
    sources: Annotated[Sequence[records.Source], Meta(description="Where the figures come from.")]


class FamilySummary(Struct, frozen=True):
    """A product family."""

    family: Annotated[Family, Meta(description="The product family.")]
    name: Annotated[str, Meta(description="The family's name.")]
    description: Annotated[str, Meta(description="What its parts are.")]
    model_count: Annotated[int, Meta(description="How many models it has.")]


class FamilyList(Struct, frozen=True):
    """Every product family."""

    catalog_revision: CatalogRevision
    items: Annotated[list[FamilySummary], Meta(description="The families.")]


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
