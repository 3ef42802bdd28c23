"""The rows that are marked as cancelled: in their own text, under a header that says so, or by a note."""

import re
from collections.abc import Iterator

from rollerspec.domain.codes.text import capitals
from rollerspec.files.bom.columns import states_nothing
from rollerspec.files.bom.tables import Table
from rollerspec.files.sheets.cells import cell_text


def cancelled_rows(table: Table) -> dict[int, str]:
    """Each with the words that mark it."""
    marked, notes = dict[int, str](), dict[str, str]()
    for row, column, mark in _marks(table):
        if row == table.header:
            marked |= dict.fromkeys(_flagged_rows(table, column), mark)
        elif table.has_trace(row) or table.count_filled(row) > 1:
            marked[row] = mark
        else:
            found = table.found[row][column]
            # Alone it is about the row above, and "item 2 cancelled" about that item.
            if len(found.tokens) == 1:
                marked[row - 1] = mark
            if any(token.kind == "reference" for token in found.tokens):
                notes |= dict.fromkeys(re.findall("[0-9]+", found.text), mark)
    for column in table.columns_of("position") if notes else ():
        positions = {row: cell_text(table.cell(row, column)).strip() for row in table.found}
        marked |= {row: notes[position] for row, position in positions.items() if position in notes}
    return marked


def _marks(table: Table) -> Iterator[tuple[int, int, str]]:
    for row, cells in table.found.items():
        for column, found in cells.items():
            if marks := [token.text for token in found.tokens if token.kind == "withdrawn"]:
                yield row, column, marks[-1]


def _flagged_rows(table: Table, column: int) -> Iterator[int]:
    for row in table.found:
        text = capitals(cell_text(table.cell(row, column))).strip()
        if text.strip("0.,") not in ("", "N") and not states_nothing(text):
            yield row
