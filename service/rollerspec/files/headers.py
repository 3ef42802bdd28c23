"""Finds the header row of a parts list from the shape of the rows above its first code, in any language."""

import re
from collections.abc import Collection, Container, Sequence

from rollerspec.files.sheets import Cell, cell_text, is_blank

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
    header, widest, after_goods = None, 0, False
    for index in range(code_rows[0]):
        filled = {column: cell for column, cell in enumerate(rows[index]) if not is_blank(cell)}
        if not filled:
            after_goods = False
            continue
        in_code_column = [cell_text(filled[column]) for column in columns if column in filled]
        looks_like_goods = (
            index in suspect_rows
            or any(_is_number(cell) for column, cell in filled.items() if column in numeric)
            or ((not numeric or len(filled) == 1) and any(_PART_NUMBER.search(text) for text in in_code_column))
        )
        if looks_like_goods:
            # A lone cell over a table is its title, whatever it holds.
            after_goods = after_goods or (bool(in_code_column) and (len(filled) > 1 or not is_table))
            if len(filled) == 1 and is_table:
                widest = max(widest, 1)
            continue
        # Of equal rows the later is the header, unless no column of numbers tells goods from titles.
        later_wins = len(filled) == widest and ((len(filled) > 1 and bool(numeric)) or not is_table)
        if not after_goods and (len(filled) > widest or later_wins):
            header, widest = index, len(filled)
    return header
