"""A part as callers see it."""

from typing import Annotated

from msgspec import Meta, Struct

from rollerspec.domain.codes.discontinued import discontinued_partners
from rollerspec.domain.codes.syntax import MAKER
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.model.quantities import CatalogRevision, Family, WayOfACage
from rollerspec.domain.model.records import Accessory, FlatRoller, Joining, LmRoller, PartStatus, SeriesKind
from rollerspec.domain.text.notices import Notice, Notices


class Dimension(Struct, frozen=True, gc=False):
    """A printed dimension under the catalog's own symbol, in which letter case matters."""

    symbol: Annotated[str, Meta(description="The catalog's symbol. Letter case matters.")]
    name: Annotated[str, Meta(description="What it measures.")]
    value_mm: Annotated[float, Meta(description="The dimension.")]


class Part(Struct, frozen=True, gc=False, kw_only=True):
    """A catalog part. Fields that belong to another family are null."""

    catalog_revision: CatalogRevision
    model: Annotated[str, Meta(description="The THK model number, without options.")]
    family: Annotated[Family, Meta(description="The product family.")]
    series: Annotated[str, Meta(description="The series, such as FT or LRA-Z.")]
    kind: Annotated[SeriesKind, Meta(description="The kind of part.")]
    length_mm: Annotated[float, Meta(description="For a Flat Roller, of one unit.")]
    width_mm: Annotated[float, Meta(description="For a Flat Roller, the catalog's b.")]
    height_mm: Annotated[float, Meta(description="For a Flat Roller, the roller diameter.")]
    mass_g: Annotated[
        float | None, Meta(description="The mass. For a Flat Roller, of one unit. Null where none is printed.")
    ]
    dynamic_rating_kn: Annotated[float | None, Meta(description="The basic dynamic load rating C, for 100 km.")] = None
    static_rating_kn: Annotated[float | None, Meta(description="The basic static load rating C0.")] = None
    dimensions: Annotated[list[Dimension], Meta(description="Every printed dimension.")]
    way: WayOfACage = None
    roller_diameter_mm: Annotated[float | None, Meta(description="The diameter of a cage's rollers.")] = None
    rollers_per_row: Annotated[int | None, Meta(description="Cages only: in one unit.")] = None
    roller_rows: Annotated[int | None, Meta(description="Cages only: the number of rows of rollers.")] = None
    joining: Annotated[Joining | None, Meta(description="Cages only: how units are joined.")] = None
    partners: Annotated[list[str] | None, Meta(description="Listed cages for the other guideway.")] = None
    mounting: Annotated[str | None, Meta(description="How it is mounted.")] = None
    bolt: Annotated[str | None, Meta(description="The size of its mounting bolts.")] = None
    body_width_lower_tolerance_mm: Annotated[
        float | None, Meta(description="Blocks only: the lower limit of the body width's tolerance.")
    ] = None
    recommended_preload_kn: Annotated[float | None, Meta(description="Blocks only: THK's recommended preload.")] = None
    accessories: Annotated[list[str] | None, Meta(description="Fixtures and listed pads that fit.")] = None
    max_load_kn: Annotated[float | None, Meta(description="Spring pads only: the max. permissible load.")] = None
    spring_constant_kn_per_mm: Annotated[float | None, Meta(description="Spring pads only: the spring constant.")] = (
        None
    )
    supported_roller: Annotated[
        str | None, Meta(description="Spring pads only: the LM Roller that it is listed for.")
    ] = None
    source: Annotated[str, Meta(description="Where the figures come from.")]
    source_standing: Annotated[str, Meta(description="How far the source was checked.")]
    notices: Notices
    maker: Annotated[str, Meta(description="The manufacturer.")] = MAKER
    description: Annotated[str, Meta(description="The family and the series in words, for an item master.")] = ""
    needs_length: Annotated[bool, Meta(description="Its order code must have a length.")] = False
    status: Annotated[PartStatus, Meta(description="A discontinued part is still rated, but cannot be ordered.")] = (
        "active"
    )
    successor: Annotated[str | None, Meta(description="The model that replaces a discontinued one, if any.")] = None


def describe(entry: Entry, catalog: Catalog) -> Part:
    record, series = entry.record, entry.series
    return Part(
        catalog_revision=catalog.revision,
        model=entry.model,
        family=entry.family,
        series=series.series,
        kind=series.kind,
        length_mm=record.length_mm,
        width_mm=record.width_mm,
        height_mm=record.height_mm,
        mass_g=record.mass_g,
        dimensions=_dimensions(entry, catalog),
        way=series.way,
        mounting=series.mounting,
        source=entry.citation,
        source_standing=catalog.sources[record.source].standing,
        notices=[Notice(n.code, n.severity, n.message) for n in catalog.part_notices.get(entry.model, ())]
        + discontinued_partners(entry, catalog),
        description=f"{catalog.families[entry.family].name}: {series.description}",
        needs_length=entry.max_length_mm is not None,
        status=record.status or "active",
        successor=record.successor,
        **_particulars(record, catalog),  # type: ignore[arg-type]
    )


def _dimensions(entry: Entry, catalog: Catalog) -> list[Dimension]:
    dimensions = []
    for row in catalog.dimension_symbols.get(entry.series.series, ()):
        if row.part_column:
            value = getattr(entry.record, row.part_column)
        else:
            value = catalog.dimension_values.get((entry.model, row.symbol))
        if value is not None:
            dimensions.append(Dimension(row.symbol, row.name, value))
    return dimensions


def _particulars(record: FlatRoller | LmRoller | Accessory, catalog: Catalog) -> dict[str, object]:
    if isinstance(record, Accessory):
        return _fields(record, "bolt", "max_load_kn", "spring_constant_kn_per_mm", "supported_roller")
    ratings = _fields(record, "dynamic_rating_kn", "static_rating_kn")
    if isinstance(record, FlatRoller):
        rollers = _fields(record, "roller_diameter_mm", "rollers_per_row", "roller_rows", "joining")
        return {**ratings, **rollers, "partners": catalog.partners.get(record.model, [])}
    return {
        **ratings,
        **_fields(record, "bolt", "body_width_lower_tolerance_mm"),
        "recommended_preload_kn": recommended_preload_kn(record, catalog),
        "accessories": catalog.accessories_for(record),
    }


def _fields(record: object, *names: str) -> dict[str, object]:
    return {name: getattr(record, name) for name in names}


def recommended_preload_kn(roller: LmRoller, catalog: Catalog) -> float | None:
    ratio = catalog.families["lm_roller"].recommended_preload_ratio
    return None if ratio is None else ratio * roller.dynamic_rating_kn


def hole_pattern_mm(model: str, catalog: Catalog) -> tuple[float, float] | None:
    """The pitch of a block's four bolt holes along and across the travel, if it has any."""
    along, across = (catalog.dimension_values.get((model, symbol)) for symbol in ("l1", "B"))
    return (along, across) if along and across else None
