"""A file's cells, whatever format they came in."""

import datetime

from msgspec import Struct

from rollerspec.domain.notices import Notice, quoted
from rollerspec.files.limits import MAX_COLUMNS, MAX_ROWS, FileRefused

Cell = str | int | float | bool | datetime.date | datetime.time | datetime.timedelta


class Sheet(Struct, frozen=True):
    """`rows[0][0]` is cell A1. Rows may be ragged. A text file's one sheet has no name."""

    name: str | None
    rows: list[list[Cell]]


class Document(Struct, frozen=True):
    format: str
    sheets: list[Sheet]
    notices: list[Notice]
    encoding: str | None = None
    separator: str | None = None


def cell_text(cell: Cell) -> str:
    """
    >>> cell_text(4095.0), cell_text(2.5)
    ('4095', '2.5')
    """
    if isinstance(cell, str):
        return cell
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.strip()


def column_letters(index: int) -> str:
    """
    >>> [column_letters(index) for index in (0, 25, 26, 16383)]
    ['A', 'Z', 'AA', 'XFD']
    """
    before, last = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def column_index(letters: str) -> int:
    """
    >>> column_index("XFD")
    16383
    """
    number = 0
    for letter in letters:
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def on_sheet(name: str | None) -> str:
    return "" if name is None else f" on sheet {quoted(name)}"


def check_position(sheet_name: str | None, row: int, column: int) -> None:
    if row >= MAX_ROWS or column >= MAX_COLUMNS:
        limit = f"{MAX_ROWS:,} rows" if row >= MAX_ROWS else f"{MAX_COLUMNS:,} columns"
        message = (
            f"The cells{on_sheet(sheet_name)} reach out to {column_letters(column)}{row + 1}, past the limit of "
            f"{limit}. Delete any stray cell far out on the sheet, or split the file."
        )
        raise FileRefused("file_too_large", message)
