"""A file's cells, whatever format they came in."""

import datetime
from functools import lru_cache

from msgspec import Struct, field

from rollerspec.domain.text.notices import Notice
from rollerspec.domain.text.wording import listed, quoted, say, sentences
from rollerspec.files.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, FileRefused

Cell = str | int | float | bool | datetime.date | datetime.time | datetime.timedelta
Position = tuple[int, int]


class RecordPaths(Struct, frozen=True):
    """Where the cells of a JSON or XML document stand: each row's record, and each column's path within that."""

    rows: list[str]
    columns: list[str]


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
    paths: RecordPaths | None = None
    # The number formats that add text to a value, and how those cells are then shown.
    formats: dict[Position, str] = {}
    shown: dict[Position, str] = {}
    # Such formats from which we cannot tell what the cell shows.
    unclear_formats: dict[Position, str] = {}
    hidden_rows: set[int] = set()

    def path_of(self, row: int, column: int) -> str | None:
        return None if self.paths is None else self.paths.rows[row] + self.paths.columns[column]


class Sheet(Struct, frozen=True):
    """`rows[0][0]` is cell A1. Rows may be ragged. A text file's one sheet has no name."""

    name: str | None
    rows: list[list[Cell]]
    marks: Marks = field(default_factory=Marks)
    is_hidden: bool = False

    def as_shown(self) -> "Sheet":
        if not self.marks.shown:
            return self
        rows = [list(row) for row in self.rows]
        for (row, column), text in self.marks.shown.items():
            put_cell(rows, row, column, text)
        return Sheet(self.name, rows, self.marks)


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


@lru_cache(maxsize=MAX_COLUMNS)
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


def on_sheet(name: str | None, message: str) -> str:
    """A message with the sheet that it is about, if that has a name."""
    return message if name is None else say("Sheet {sheet}: {message}", sheet=quoted(name), message=message)


def cell_reference(sheet_name: str | None, place: str) -> str:
    """
    >>> cell_reference("Parts", "C4"), cell_reference(None, "C4")
    ("'Parts'!C4", 'C4')
    """
    return place if sheet_name is None else f"{quoted(sheet_name)}!{place}"


def check_position(sheet_name: str | None, row: int, column: int) -> None:
    if row >= MAX_ROWS or column >= MAX_COLUMNS:
        if row >= MAX_ROWS:
            finding = say(
                "The cells reach out to {cell}, past the limit of {most:,} rows.",
                cell=cell_name(row, column),
                most=MAX_ROWS,
            )
        else:
            finding = say(
                "The cells reach out to {cell}, past the limit of {most:,} columns.",
                cell=cell_name(row, column),
                most=MAX_COLUMNS,
            )
        message = sentences(finding, say("Delete any stray cell far out on the sheet, or split the file."))
        raise FileRefused("file_too_large", on_sheet(sheet_name, message))


def too_many_cells(finding: str) -> FileRefused:
    advice = say(
        "That is over the limit of {rows:,} rows or {cells:,} cells. Delete any stray cell far out on a sheet, or "
        "specify one `sheet`.",
        rows=MAX_ROWS,
        cells=MAX_CELLS,
    )
    return FileRefused("file_too_large", sentences(finding, advice))


def check_size(rows: int, cells: int) -> None:
    if rows > MAX_ROWS or cells > MAX_CELLS:
        raise too_many_cells(say("The workbook spans {rows:,} rows and {cells:,} cells.", rows=rows, cells=cells))


def nested_too_deeply() -> FileRefused:
    return FileRefused(
        "file_corrupt", say("The file is nested too deeply to be read. Export it again as a plain table.")
    )


def is_named(name: str, wanted: str) -> bool:
    return name.strip().casefold() == wanted.strip().casefold()


def chosen_names(names: list[str], wanted: str | None) -> list[str]:
    if wanted is None:
        return names
    for name in sorted(names, key=lambda name: name != wanted):
        if is_named(name, wanted):
            return [name]
    message = say(
        "There is no sheet {wanted}. Set `sheet` to one of these: {names}.",
        wanted=quoted(wanted),
        names=listed([quoted(name) for name in names]),
    )
    raise FileRefused("unknown_sheet", message)
