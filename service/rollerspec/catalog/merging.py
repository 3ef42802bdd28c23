"""Carries a site's own changes from one bundled catalog over to another."""

from collections.abc import Iterator
from typing import Any

from msgspec import Struct
from msgspec.structs import asdict

from rollerspec.catalog.exporting import shown
from rollerspec.catalog.faults import Fault, Row
from rollerspec.catalog.integrity import find_faults
from rollerspec.catalog.tables import RECORD_TYPES, assemble, rows_of
from rollerspec.domain.model.records import CatalogContent
from rollerspec.domain.text.wording import say

Cells = dict[str, Any]


class Merged(Struct, frozen=True):
    """`overruled` tells of each change of the release that gave way to one of the site's."""

    content: CatalogContent
    overruled: list[str]
    faults: list[Fault]


def _rows_side_by_side(*contents: CatalogContent) -> Iterator[tuple[str, tuple[Any, ...], list[Cells]]]:
    """Each table and key, with its row in every catalog. A missing row is empty."""
    for table in RECORD_TYPES:
        keyed = [{row.key: asdict(row) for row in getattr(content, table)} for content in contents]
        for key in sorted(set().union(*keyed)):
            yield table, key, [rows.get(key, {}) for rows in keyed]


def distance(one: CatalogContent, other: CatalogContent) -> int:
    """The number of cells that differ."""
    return sum(
        first.get(column) != second.get(column)
        for _, _, (first, second) in _rows_side_by_side(one, other)
        for column in first | second
    )


def merge(base: CatalogContent, site: CatalogContent, release: CatalogContent) -> Merged:
    tables: dict[str, list[Cells]] = {table: [] for table in RECORD_TYPES}
    overruled = []
    for table, key, (before, own, new) in _rows_side_by_side(base, site, release):
        place = " ".join([f"{table}.csv", *map(shown, key)])
        if own == before:
            row = new
        elif not own or not new:
            row = own
            if new not in (before, own):
                overruled.append(say("{place}: both changed this row, and one deleted it. Yours stands.", place=place))
        else:
            changed = {column: value for column, value in own.items() if value != before.get(column)}
            row = new | changed
            overruled += [
                say(
                    "{place}: your value {own} stands, in place of this release's {new}.",
                    place=f"{place} {column}",
                    own=shown(value) or "–",
                    new=shown(new[column]) or "–",
                )
                for column, value in changed.items()
                if new[column] not in (before.get(column), value)
            ]
        if row:
            tables[table].append(row)
    content = assemble(tables)
    numbered = {table: [Row(*pair) for pair in enumerate(rows_of(content, table), 2)] for table in RECORD_TYPES}
    return Merged(content, overruled, find_faults(numbered))
