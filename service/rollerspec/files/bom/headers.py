"""Finds the header row of a parts list from the shape of the rows above its first code, in any language."""

import re
from collections.abc import Collection, Container, Sequence

from rollerspec.files.sheets.cells import Cell, cell_text, is_blank

_NUMBER = re.compile(r"\s*[-+(]?[0-9][0-9.,' \u00a0]*\)?\s*")
_PART_NUMBER = re.compile(r"[0-9][A-Za-z]|[A-Za-z][0-9]{2}|[0-9]{3}|^M[0-9]")
_ROWS_SAMPLED = 50


def _is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or _NUMBER.fullmatch(cell) is not None


def find_header(
    rows: Sequence[Sequence[Cell]], code_rows: Sequence[int], columns: Collection[int], suspect_rows: Container[int]
) -> int | None:
    """The index of the header, or None if the list has none. Rows above a header are titles.

    `code_rows` hold a clean code and `suspect_rows` something like one.
    """
    sample = [rows[index] for index in code_rows[:_ROWS_SAMPLED]]
    numeric = {column for row in sample for column, cell in enumerate(row) if _is_number(cell)}
    is_table = any(sum(not is_blank(cell) for cell in row) > 1 for row in sample)
    header, widest, after_goods, after_blank, seen = None, 0, False, False, 0
    for index in range(code_rows[0]):
        filled = {column: cell for column, cell in enumerate(rows[index]) if not is_blank(cell)}
        if not filled:
            after_goods, after_blank = False, True
            continue
        seen += 1
        in_code_column = [cell_text(filled[column]) for column in columns if column in filled]
        has_number = any(_is_number(cell) for column, cell in filled.items() if column in numeric)
        has_part_number = (not numeric or len(filled) == 1) and any(map(_PART_NUMBER.search, in_code_column))
        if index in suspect_rows or has_number or has_part_number:
            if len(filled) == 1 and is_table:
                widest = max(widest, 1)  # A lone cell over a table may be its title, whatever it holds.
            elif in_code_column:
                after_goods = True
        elif not after_goods:
            # Of two equally wide rows the first is the header and the second is goods, unless the first is
            # set apart like a title, or is a "name, value" line, or the two are all that precedes a plain list.
            if is_table:
                first_was_title = bool(numeric) and len(filled) > 1 and (after_blank or len(filled) == 2)
            else:
                first_was_title = seen == 2 and (after_blank or index + 1 == code_rows[0])
            if len(filled) > widest or (len(filled) == widest and first_was_title):
                header, widest = index, len(filled)
        after_blank = False
    return header
