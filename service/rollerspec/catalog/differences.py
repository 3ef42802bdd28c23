"""What changes from one revision to another: as items for a program, and as lines for a terminal."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Annotated, Literal

from msgspec import Meta, Struct

from rollerspec.catalog.exporting import shown
from rollerspec.catalog.tables import RECORD_TYPES
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.records import CatalogContent, Record

_SIGNS = {"added": "+", "removed": "-", "changed": "~"}


class Change(Struct, frozen=True, gc=False):
    """A row that was added or removed, or one cell that was changed. Values are text."""

    table: Annotated[str, Meta(description="The catalog table, such as lm_rollers.")]
    key: Annotated[str, Meta(description="The row's key columns, separated by spaces.")]
    model: Annotated[str | None, Meta(description="The part that the row is about. Null if it is about no one part.")]
    kind: Annotated[Literal["added", "removed", "changed"], Meta(description="What happened to the row.")]
    column: Annotated[str | None, Meta(description="The column that changed. Null for a whole row.")]
    before: Annotated[str | None, Meta(description="The old value, or all the cells of a removed row.")]
    after: Annotated[str | None, Meta(description="The new value, or all the cells of an added row.")]


def _as_text(value: object) -> str:
    return value if isinstance(value, str) else shown(value)


def _for_a_terminal(value: object) -> str:
    return repr(value) if isinstance(value, str) else shown(value) or "(empty)"


def _changes(before: CatalogContent, after: CatalogContent, spelt: Callable[[object], str]) -> Iterator[Change]:
    def cell(record: Record, column: str) -> str:
        value = getattr(record, column)
        return spelt("active" if column == "status" and value is None else value)

    for table, record_type in RECORD_TYPES.items():
        old, new = ({record.key: record for record in getattr(content, table)} for content in (before, after))
        columns = [name for name in record_type.__struct_fields__ if name not in record_type.key_fields]
        for key in sorted(key for key in old.keys() | new.keys() if old.get(key) != new.get(key)):
            row = new.get(key) or old[key]
            place = table, " ".join(_as_text(part) or "(empty)" for part in key), getattr(row, "model", None)
            cells = ", ".join(f"{column} {cell(row, column)}" for column in columns)
            if key not in new:
                yield Change(*place, "removed", None, cells, None)
            elif key not in old:
                yield Change(*place, "added", None, None, cells)
            else:
                for column in columns:
                    if getattr(old[key], column) != getattr(row, column):
                        yield Change(*place, "changed", column, cell(old[key], column), cell(row, column))


@lru_cache(maxsize=4)  # A client asks for one page after another.
def catalog_changes(before: Catalog, after: Catalog) -> tuple[Change, ...]:
    return tuple(_changes(before.content, after.content, _as_text))


def differences(before: CatalogContent, after: CatalogContent) -> Iterator[str]:
    """One line for each row added (+) or removed (-), and for each cell changed (~)."""
    for change in _changes(before, after, _for_a_terminal):
        details = f"{change.column} {change.before} -> {change.after}" if change.column else change.after or ""
        yield f"{_SIGNS[change.kind]} {change.table}.csv {change.key}: {details}".removesuffix(": ")
