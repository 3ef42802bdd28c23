"""Columns that the caller names, and the code that they make when they are joined."""

import re

from msgspec import Struct

from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.codes.statements import as_length
from rollerspec.domain.codes.syntax import LENGTH_UNIT
from rollerspec.domain.codes.text import capitals, fold
from rollerspec.domain.codes.vocabulary import matcher
from rollerspec.domain.model.catalog import Catalog
from rollerspec.files.bom.titles import unit_of_length
from rollerspec.files.sheets.cells import Sheet, column_index

_ROWS_SEARCHED_FOR_A_HEADER = 100
_MOST_JOINED = 4
LENGTH = re.compile(rf"(?:L ?=? ?|- ?)?[0-9][0-9.,' ]*+(?P<unit>L|{LENGTH_UNIT})?")


class Named(Struct, frozen=True):
    """The columns to join, in order, and the header's row if it named one."""

    columns: list[int]
    header: int | None


def named_columns(sheet: Sheet, name: str) -> Named | None:
    """`name` is a header, letters or a number, or several with + between them."""
    # In a URL, a + that is not escaped arrives as a space.
    for names in [name], name.split("+"), name.split() if re.fullmatch("(?:[A-Z]{1,2} )+[A-Z]{1,2}", name) else [name]:
        found = [column for one in names[:_MOST_JOINED] if (column := _named_column(sheet, one))]
        if len(found) == len(names):
            return Named([column for column, _ in found], next((row for _, row in found if row is not None), None))
    return None


def _named_column(sheet: Sheet, name: str) -> tuple[int, int | None] | None:
    """The column that a header, letters or a number names, and the header's row if that named it."""
    wanted = " ".join(fold(name).casefold().split())
    if not wanted:
        return None
    width = max(map(len, sheet.rows), default=0)
    is_letters = wanted.isascii() and wanted.isalpha() and len(wanted) <= 3
    position = column_index(wanted.upper()) if is_letters else -1
    if wanted.isascii() and wanted.isdigit() and len(wanted) <= 5:
        position = int(wanted) - 1
    # One letter or a number is a position even if some cell holds it; "ID" or "PN" is a header first.
    if len(wanted) > 1 and not wanted.isdigit():
        for index, row in enumerate(sheet.rows[:_ROWS_SEARCHED_FOR_A_HEADER]):
            for column, cell in enumerate(row):
                if isinstance(cell, str) and " ".join(fold(cell).casefold().split()) == wanted:
                    return column, index
    return (position, None) if 0 <= position < width else None


def length_units(sheet: Sheet, columns: list[int]) -> list[str]:
    """For each column, the unit that its header names, or else mm."""
    top = sheet.rows[:_ROWS_SEARCHED_FOR_A_HEADER]
    named = [[unit for row in top if column < len(row) and (unit := unit_of_length(row[column]))] for column in columns]
    return [units[0] if units else "MM" for units in named]


def states_nothing(text: str) -> bool:
    """`text` is in `capitals`."""
    return not text.strip(" -–/.×") or matcher("options.none").fullmatch(text) is not None


def joined_code(pieces: list[str], units: list[str], catalog: Catalog) -> str:
    """A number after the first piece is a cage's length. A block's own length is no part of its code."""
    code = pieces[0].strip()
    for piece, unit in zip(pieces[1:], units[1:], strict=True):
        text = capitals(piece).strip()
        if LENGTH.fullmatch(text):
            if read_code(code, catalog).family not in ("lm_roller", "accessory") or text.endswith("L"):
                code += f" {as_length(text, unit)}"
        elif not states_nothing(text) and not matcher("grade_labels.normal", "grades.normal").fullmatch(text):
            code += f" {piece.strip()}"
    return code.strip()
