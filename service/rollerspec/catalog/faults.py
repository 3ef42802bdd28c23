"""Rows as read from catalog files, and what is wrong with them."""

from collections.abc import Iterator
from typing import Any

from msgspec import Struct

from rollerspec.domain.text.wording import say


class Row(Struct, frozen=True):
    """A row by its spreadsheet number. A cell that could not be read is absent from `values`."""

    number: int
    values: dict[str, Any]


class Fault(Struct, frozen=True):
    table: str
    row: int | None
    column: str | None
    message: str

    def __str__(self) -> str:
        place = [
            f"{self.table}.csv",
            say("row {number}", number=self.row) if self.row else "",
            say("column {columns}", columns=self.column) if self.column else "",
        ]
        return f"{', '.join(filter(None, place))}: {self.message}"


class CatalogFaults(Exception):
    """Everything that keeps a folder from being imported."""

    def __init__(self, faults: list[Fault]) -> None:
        self.faults = sorted(faults, key=lambda fault: (fault.table, fault.row or 0))
        super().__init__("\n".join(map(str, self.faults)))


Tables = dict[str, list[Row]]
Faults = Iterator[Fault]


def rows_of(tables: Tables, table: str, *columns: str) -> Iterator[tuple[Any, ...]]:
    """The row number and these cells, of each row where they were all read."""
    for row in tables.get(table, ()):
        if all(column in row.values for column in columns):
            yield row.number, *(row.values[column] for column in columns)


def is_fully_read(tables: Tables, table: str, *columns: str) -> bool:
    return table in tables and all(column in row.values for row in tables[table] for column in columns)


def lookup(tables: Tables, table: str, key: str, column: str) -> dict[Any, Any]:
    return {name: value for _, name, value in rows_of(tables, table, key, column)}
