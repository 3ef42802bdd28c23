"""Filtering, sorting and paging the parts."""

import math
import re
from typing import Annotated, Literal

from msgspec import Meta, Struct
from msgspec.structs import astuple, replace

from rollerspec.domain.browsing.paging import Cursor, PageSize, page_of
from rollerspec.domain.browsing.parts import Part, describe
from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.codes.syntax import MAKER
from rollerspec.domain.codes.text import fold
from rollerspec.domain.model.catalog import Catalog, Entry, natural_order
from rollerspec.domain.model.quantities import (
    MAX_CAGE_MM,
    CatalogRevision,
    CodeText,
    Family,
    Input,
    LoadOrZeroKn,
    ShortText,
    Way,
)
from rollerspec.domain.model.records import PartStatus, SeriesKind
from rollerspec.domain.text.wording import say, template

_KINDS: dict[SeriesKind, str] = {
    "cage": template("cage"),
    "block": template("block"),
    "fixture": template("fixture"),
    "spring_pad": template("spring pad"),
}
_SAME_DIAMETER_MM = 0.02
BoundMm = Annotated[float, Meta(ge=0, le=MAX_CAGE_MM)]
SortOrder = Literal[
    "model", "-model", "mass_g", "-mass_g", "length_mm", "-length_mm", "width_mm", "-width_mm",
    "height_mm", "-height_mm", "dynamic_rating_kn", "-dynamic_rating_kn", "static_rating_kn", "-static_rating_kn",
]  # fmt: skip


class PartFilter(Input, frozen=True):
    family: Annotated[Family | None, Meta(description="Only this family.")] = None
    series: Annotated[ShortText | None, Meta(description="Only this series. LR and LR-Z are two.")] = None
    min_dynamic_kn: Annotated[
        LoadOrZeroKn | None, Meta(description="Min. basic dynamic load rating C of one unit.")
    ] = None
    min_static_kn: Annotated[LoadOrZeroKn | None, Meta(description="Min. basic static load rating C0 of one unit.")] = (
        None
    )
    max_width_mm: Annotated[BoundMm | None, Meta(description="Max. width.")] = None
    max_height_mm: Annotated[BoundMm | None, Meta(description="Max. height.")] = None
    max_length_mm: Annotated[BoundMm | None, Meta(description="Max. length of one unit.")] = None
    sort: Annotated[
        SortOrder | None,
        Meta(description="The field to sort by. A leading - reverses the order. Parts without the figure come last."),
    ] = None
    limit: PageSize = None
    cursor: Cursor = None
    search: Annotated[
        CodeText | None,
        Meta(
            description="A code in any accepted spelling, a part of a model's name, a series, a guideway type, or "
            "words that describe a part, such as V cage."
        ),
    ] = None
    way: Annotated[Way | None, Meta(description="Only cages for this guideway type.")] = None
    roller_diameter_mm: Annotated[
        BoundMm | None, Meta(description=f"Only cages with this roller diameter, within {_SAME_DIAMETER_MM} mm.")
    ] = None
    status: Annotated[PartStatus | None, Meta(description="Only active parts, or only discontinued ones.")] = None


class PartPage(Struct, frozen=True):
    """One page of parts. `total` counts every page; `next_cursor` is null on the last."""

    catalog_revision: CatalogRevision
    items: Annotated[list[Part], Meta(description="The parts on this page.")]
    total: Annotated[int, Meta(description="The number of items on all pages.")]
    next_cursor: Annotated[
        str | None, Meta(description="Send it as cursor to get the next page. Null on the last page.")
    ]


def list_parts(wanted: PartFilter, catalog: Catalog) -> PartPage:
    entries = _sorted(_matching(wanted, catalog), wanted.sort)
    query = astuple(replace(wanted, cursor=None, limit=None))
    page, next_cursor = page_of(entries, query, wanted.limit, wanted.cursor, catalog.revision)
    return PartPage(catalog.revision, [describe(entry, catalog) for entry in page], len(entries), next_cursor)


def _searched(entries: list[Entry], typed: str, catalog: Catalog) -> list[Entry]:
    model, folded = read_code(typed, catalog).model, fold(typed).strip()
    piece = re.sub("[ -]", "", folded.removeprefix(MAKER)).replace(",", ".")
    named = [
        entry
        for entry in entries
        if entry.model == model
        or piece in entry.model
        or entry.series.series == folded
        or entry.series.way == folded.lower()
    ]
    return named or [entry for entry in entries if _is_described_by(typed, entry, catalog)]


def _is_described_by(typed: str, entry: Entry, catalog: Catalog) -> bool:
    series, kind = entry.series, _KINDS[entry.series.kind]
    text = f"{catalog.families[entry.family].name} {kind} {say(kind)} {series.description}".casefold()
    # One or two Latin letters, such as the V of a V cage, are found within any text.
    return all(
        word == series.way if word.isascii() and len(word) < 3 else word.removesuffix("s") in text
        for word in typed.casefold().split()
    )


def _figure(entry: Entry, name: str) -> float | None:
    return getattr(entry.record, name, None)


def _matching(wanted: PartFilter, catalog: Catalog) -> list[Entry]:
    entries = [entry for entry in catalog.entries.values() if wanted.family in (None, entry.family)]
    if wanted.series is not None:
        series = catalog.find_series(wanted.series, None, "/query/series")
        entries = [entry for entry in entries if entry.series is series]
    if wanted.search is not None:
        entries = _searched(entries, wanted.search, catalog)
    if wanted.status is not None:
        entries = [entry for entry in entries if entry.is_active == (wanted.status == "active")]
    if wanted.way is not None:
        entries = [entry for entry in entries if entry.series.way == wanted.way]
    if (mm := wanted.roller_diameter_mm) is not None:
        entries = [e for e in entries if abs((_figure(e, "roller_diameter_mm") or math.inf) - mm) <= _SAME_DIAMETER_MM]
    for name, least in ("dynamic_rating_kn", wanted.min_dynamic_kn), ("static_rating_kn", wanted.min_static_kn):
        if least is not None:
            entries = [entry for entry in entries if (_figure(entry, name) or -1) >= least]
    sizes = {"width_mm": wanted.max_width_mm, "height_mm": wanted.max_height_mm, "length_mm": wanted.max_length_mm}
    for name, most in sizes.items():
        if most is not None:
            entries = [entry for entry in entries if getattr(entry.record, name) <= most]
    return entries


def _sorted(entries: list[Entry], order: SortOrder | None) -> list[Entry]:
    if order is None:
        return entries
    name, descending = order.lstrip("-"), order.startswith("-")
    if name == "model":
        return sorted(entries, key=lambda entry: natural_order(entry.model), reverse=descending)
    sign = -1 if descending else 1
    return sorted(entries, key=lambda entry: (_figure(entry, name) is None, sign * (_figure(entry, name) or 0)))
