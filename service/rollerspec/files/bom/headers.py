"""Finds the header row of a parts list: by the titles that it has, or in any other language by its shape."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence

from rollerspec.files.bom.titles import role_of
from rollerspec.files.sheets.cells import Cell, cell_text, is_blank

_NUMBER = re.compile(r"\s*[-+(]?[0-9][0-9.,' \u00a0]*\)?\s*")
_PART_NUMBER = re.compile(r"[0-9][A-Za-z]|[A-Za-z][0-9]{2}|[0-9]{3}|^M[0-9]")
_ROWS_SAMPLED, _ROWS_SEARCHED_FOR_TITLES = 50, 100
_Rows = Sequence[Sequence[Cell]]
_RowTest = Callable[[int], bool]


def find_header(rows: _Rows, code_rows: Sequence[int], columns: Collection[int], has_trace: _RowTest) -> int | None:
    """The index of the header, or None if the list has none. Rows above a header are titles.

    `code_rows` hold a code in one of the `columns`. `has_trace` tells a row with anything like a code.
    """
    top = [index for index in range(min(len(rows), _ROWS_SEARCHED_FOR_TITLES)) if not has_trace(index)]
    titled = {index: count for index in top if (count := count_titles(rows[index])) > 1}
    above = [index for index in titled if not code_rows or index < code_rows[0]]
    # A code above the only header stands in a title.
    if candidates := above or [index for index in titled if index < code_rows[-1]]:
        return max(candidates, key=titled.__getitem__)
    if not code_rows:
        return None

    def merit(index: int) -> tuple[int, int, bool]:
        is_set_apart = all(map(is_blank, rows[index + 1]))
        return len(_filled(rows[index])), count_titles(rows[index]), not is_set_apart

    return max(_shaped_like_a_header(rows, code_rows, columns, has_trace), key=merit, default=None)


def count_titles(row: Sequence[Cell]) -> int:
    """How many roles its cells name. A row with a number in it is no header, and one that titles quantities is."""
    cells = _filled(row).values()
    if any(map(_is_number, cells)):
        return 0
    roles = {role_of(cell) for cell in cells if not cell_text(cell).lstrip()[0].isdigit()} - {None, "goods"}
    return len(roles) + ("quantity" in roles and len(cells) > 1)


def _shaped_like_a_header(
    rows: _Rows, code_rows: Sequence[int], columns: Collection[int], has_trace: _RowTest
) -> Iterator[int]:
    """The rows above the first code that hold only words, and do not follow an item."""
    sample = [rows[index] for index in code_rows[:_ROWS_SAMPLED]]
    numeric = {column for row in sample for column, cell in enumerate(row) if _is_number(cell)}
    is_a_table = any(len(_filled(row)) > 1 for row in sample)
    follows_an_item = False
    for index in range(code_rows[0]):
        filled = _filled(rows[index])
        in_code_column = [cell_text(filled[column]) for column in columns if column in filled]
        has_number = any(_is_number(cell) for column, cell in filled.items() if column in numeric)
        has_part_number = (not numeric or len(filled) == 1) and any(map(_PART_NUMBER.search, in_code_column))
        if not filled:
            follows_an_item = False
        elif has_trace(index) or has_number or has_part_number:
            # A lone cell over a table may be its title, whatever it holds.
            follows_an_item |= bool(in_code_column) and not (is_a_table and len(filled) == 1)
        elif not follows_an_item:
            yield index


def _filled(row: Sequence[Cell]) -> dict[int, Cell]:
    return {column: cell for column, cell in enumerate(row) if not is_blank(cell)}


def _is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or _NUMBER.fullmatch(cell) is not None
