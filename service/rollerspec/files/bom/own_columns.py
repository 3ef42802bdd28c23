"""The columns that rollerspec itself wrote. They speak of codes, but order none."""

import re
from functools import cache

from rollerspec.domain.text.wording import template
from rollerspec.files.sheets.cells import Cell, Sheet, is_blank
from rollerspec.languages.voices import LANGUAGES, translations

TITLES = (template("Status"), template("Canonical code"), template("Problem"), template("Suggestion"))
FILE_TITLES = (template("File verdict"), template("File warnings"))
# Of a slide's order, only the last holds remarks.
_END_OF_AN_ORDER = (template("Order code"), template("Description"), template("Quantity"), template("Warnings"))
_COLUMN_LETTERS = re.compile(r" \([A-Z]{1,3}\)$")
_ROWS_SEARCHED = 100


def without_own_columns(sheet: Sheet) -> Sheet:
    """The other columns keep their letters."""
    own = {column for row in sheet.rows[:_ROWS_SEARCHED] for column in _own_columns(row)}
    if not own:
        return sheet
    rows: list[list[Cell]] = [["" if column in own else cell for column, cell in enumerate(row)] for row in sheet.rows]
    for row in rows:
        while row and is_blank(row[-1]):
            row.pop()
    return Sheet(sheet.name, rows, sheet.marks)


def _own_columns(row: list[Cell]) -> list[int]:
    titles = tuple(_COLUMN_LETTERS.sub("", cell) if isinstance(cell, str) else "" for cell in row)
    return [
        start + offset
        for run, offsets in _runs_of_titles().items()
        if run[0] in titles
        for start in range(len(titles))
        if titles[start : start + len(run)] == run
        for offset in offsets
    ]


@cache
def _runs_of_titles() -> dict[tuple[str, ...], range]:
    """In each language, with the places in the run that are ours."""
    runs = {TITLES: range(4), FILE_TITLES: range(2), _END_OF_AN_ORDER: range(3, 4)}
    return {
        tuple(translations(language, None).get(title, title) for title in run): offsets
        for language in LANGUAGES
        for run, offsets in runs.items()
    }
