"""Rows as read from catalog files, and what is wrong with them."""

from typing import Any

from msgspec import Struct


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
        row = f", row {self.row}" if self.row else ""
        column = f", column {self.column}" if self.column else ""
        return f"{self.table}.csv{row}{column}: {self.message}"


class CatalogFaults(Exception):
    """Everything that keeps a folder from being imported."""

    def __init__(self, faults: list[Fault]) -> None:
        self.faults = sorted(faults, key=lambda fault: (fault.table, fault.row or 0))
        super().__init__("\n".join(map(str, self.faults)))
