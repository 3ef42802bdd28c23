"""A part as callers see it."""

from typing import Annotated

from msgspec import Meta, Struct

from rollerspec.domain.codes.syntax import MAKER
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.model.quantities import Family, Way
from rollerspec.domain.model.records import Accessory, FlatRoller, Joining, LmRoller, PartStatus, SeriesKind
from rollerspec.domain.text.notices import Notice


class Dimension(Struct, frozen=True, gc=False):
    """A printed dimension under the catalog's own symbol, in which letter case matters."""

    symbol: str
    name: str
    value_mm: float


class Part(Struct, frozen=True, gc=False, kw_only=True):
    """A catalog part. Fields that belong to another family are null."""

    catalog_revision: str
    model: str
    family: Family
    series: str
    kind: SeriesKind
    length_mm: Annotated[float, Meta(description="For a Flat Roller, of one unit.")]
    width_mm: Annotated[float, Meta(description="For a Flat Roller, the catalog's b.")]
    height_mm: Annotated[float, Meta(description="For a Flat Roller, the roller diameter.")]
    mass_g: float | None
    dynamic_rating_kn: Annotated[float | None, Meta(description="The basic dynamic load rating C, for 100 km.")] = None
    static_rating_kn: Annotated[float | None, Meta(description="The basic static load rating C0.")] = None
    dimensions: list[Dimension]
    way: Way | None = None
    roller_diameter_mm: float | None = None
    rollers_per_row: int | None = None
    roller_rows: int | None = None
    joining: Joining | None = None
    partners: Annotated[list[str] | None, Meta(description="Listed cages for the other guideway.")] = None
    mounting: str | None = None
    bolt: str | None = None
    body_width_lower_tolerance_mm: float | None = None
    recommended_preload_kn: float | None = None
    accessories: Annotated[list[str] | None, Meta(description="Fixtures and listed pads that fit.")] = None
    max_load_kn: float | None = None
    spring_constant_kn_per_mm: float | None = None
    supported_roller: str | None = None
    source: str
    source_standing: Annotated[str, Meta(description="How far the source was checked.")]
    notices: list[Notice]
    maker: str = MAKER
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
        notices=[Notice(n.code, n.severity, n.message) for n in catalog.part_notices.get(entry.model, ())],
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
