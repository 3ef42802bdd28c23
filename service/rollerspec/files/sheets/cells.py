"""A file's cells, whatever format they came in."""

import datetime

from msgspec import Struct, field

from rollerspec.domain.notices import Notice, listed, quoted
from rollerspec.files.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, FileRefused

Cell = str | int | float | bool | datetime.date | datetime.time | datetime.timedelta
Position = tuple[int, int]


class Marks(Struct, frozen=True):
    """What the values alone do not show, by row and column. A formula's text is "=" where it is not known."""

    errors: dict[Position, str] = {}
    uncalculated: dict[Position, str] = {}
    # Formulas saved as 0, which some libraries write in place of a result.
    zeros: dict[Position, str] = {}
    # What is left of a cell without its struck-out characters.
    struck: dict[Position, str] = {}
    # The last row that a merged cell covers.
    merged_down_to: dict[Position, int] = {}


class Sheet(Struct, frozen=True):
    """`rows[0][0]` is cell A1. Rows may be ragged. A text file's one sheet has no name."""

    name: str | None
    rows: list[list[Cell]]
    marks: Marks = field(default_factory=Marks)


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


def cell_name(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"


def put_cell(rows: list[list[Cell]], row: int, column: int, value: Cell) -> None:
    rows += [[] for _ in range(row + 1 - len(rows))]
    rows[row] += [""] * (column + 1 - len(rows[row]))
    rows[row][column] = value


def on_sheet(name: str | None) -> str:
    return "" if name is None else f" on sheet {quoted(name)}"


def check_position(sheet_name: str | None, row: int, column: int) -> None:
    if row >= MAX_ROWS or column >= MAX_COLUMNS:
        limit = f"{MAX_ROWS:,} rows" if row >= MAX_ROWS else f"{MAX_COLUMNS:,} columns"
        message = (
            f"The cells{on_sheet(sheet_name)} reach out to {cell_name(row, column)}, past the limit of "
            f"{limit}. Delete any stray cell far out on the sheet, or split the file."
        )
        raise FileRefused("file_too_large", message)


def too_many_cells(span: str) -> FileRefused:
    message = (
        f"The workbook spans {span}, over the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells. "
        "Delete any stray cell far out on a sheet, or name one sheet."
    )
    return FileRefused("file_too_large", message)


def check_size(rows: int, cells: int) -> None:
    if rows > MAX_ROWS or cells > MAX_CELLS:
        raise too_many_cells(f"{rows:,} rows and {cells:,} cells")


def chosen_names(names: list[str], wanted: str | None) -> list[str]:
    if wanted is None:
        return names
    for name in sorted(names, key=lambda name: name != wanted):
        if name.strip().casefold() == wanted.strip().casefold():
            return [name]
    message = f"There is no sheet {quoted(wanted)}. The workbook has {listed([quoted(name) for name in names])}."
    raise FileRefused("unknown_sheet", message)
