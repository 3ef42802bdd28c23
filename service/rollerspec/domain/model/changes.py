"""What changes from one catalog revision to another."""

from collections.abc import Callable, Iterable, Iterator
from typing import Annotated, Literal

from msgspec import Meta, Struct

from rollerspec.domain.model.records import CatalogContent, Record


class Change(Struct, frozen=True, gc=False):
    """A row that was added or removed, or one cell that was changed. Values are text."""

    table: Annotated[str, Meta(description="The catalog table, such as lm_rollers.")]
    key: Annotated[str, Meta(description="The row's key columns, separated by spaces.")]
    model: Annotated[str | None, Meta(description="The part that the row is about. Null if it is about no one part.")]
    kind: Annotated[Literal["added", "removed", "changed"], Meta(description="What happened to the row.")]
    column: Annotated[str | None, Meta(description="The column that changed. Null for a whole row.")]
    before: Annotated[str | None, Meta(description="The old value, or all the cells of a removed row.")]
    after: Annotated[str | None, Meta(description="The new value, or all the cells of an added row.")]


def as_text(value: object) -> str:
    """
    >>> [as_text(value) for value in (None, True, 250.0, 2.828, "FT")]
    ['', 'yes', '250', '2.828', 'FT']
    """
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return "" if value is None else str(value)


def changes_between(
    before: CatalogContent,
    after: CatalogContent,
    tables: Iterable[str] = CatalogContent.__struct_fields__,
    is_wanted: Callable[[Record], bool] | None = None,
    spelt: Callable[[object], str] = as_text,
) -> Iterator[Change]:
    def cell(record: Record, column: str) -> str:
        value = getattr(record, column)
        return spelt("active" if column == "status" and value is None else value)

    for table in tables:
        if getattr(before, table) == getattr(after, table):
            continue
        old, new = ({row.key: row for row in filter(is_wanted, getattr(one, table))} for one in (before, after))
        for key in sorted(key for key in old.keys() | new.keys() if old.get(key) != new.get(key)):
            row = new.get(key) or old[key]
            columns = [name for name in row.__struct_fields__ if name not in row.key_fields]
            place = table, " ".join(as_text(part) or "(empty)" for part in key), getattr(row, "model", None)
            cells = ", ".join(f"{column} {cell(row, column)}" for column in columns)
            if key not in new:
                yield Change(*place, "removed", None, cells, None)
            elif key not in old:
                yield Change(*place, "added", None, None, cells)
            else:
                for column in columns:
                    if getattr(old[key], column) != getattr(row, column):
                        yield Change(*place, "changed", column, cell(old[key], column), cell(row, column))
