"""Cells that may stand for a code or an option, but whose value the file does not hold."""

import re
from collections.abc import Collection

from rollerspec.domain.text.notices import Notice, info, warning
from rollerspec.domain.text.wording import listed, say
from rollerspec.files.bom.tables import Table
from rollerspec.files.bom.titles import ROLES_OF_OPTIONS, role_of
from rollerspec.files.sheets.cells import Position, cell_name, cell_reference, on_sheet

_ERROR_VALUE = re.compile(r"#(?:N/[AD]|NV|N\.D\.|[¡¿]?[^\W\d_]{3,12}(?:/0)?[!?])")
_BUILDS_TEXT = re.compile(r"&|CONCAT|TEXTJOIN|\"[A-Z]{2,3} ?[0-9]", re.IGNORECASE)
# A number format that puts letters right before the digits, as "LR"0 does.
_BUILDS_A_CODE = re.compile(r'[A-Z]{2}[ "]*[0-9#@]')


def unread_notices(tables: list[Table]) -> list[Notice]:
    notices, places = [], []
    for table in tables:
        unread = _unread_cells(table)
        places += [cell_reference(table.sheet.name, cell_name(*place)) for place in unread]
        notices += _formula_notices(table, unread)
    if places:
        message = say(
            "These cells may hold a code or an option, but what they show is not known: {cells}. Each has an error, a "
            "formula that was never calculated, or a complex number format. Enter the value as text.",
            cells=listed(places),
        )
        notices.append(warning("codes_not_read", message))
    return notices


def _unread_cells(table: Table) -> list[Position]:
    marks, first = table.sheet.marks, table.first_line
    codes = set(table.named.columns if table.named else table.code_columns)
    options = {column for column, role in table.roles.items() if role in ROLES_OF_OPTIONS}
    formulas = {place: text for place, text in (marks.zeros | marks.uncalculated).items() if place[0] >= first}
    would_be = _would_be_code_columns(table, formulas) if formulas and table.named is None else set()
    errors = [
        (index, column)
        for column in codes | options
        for index, row in enumerate(table.rows[first:], first)
        if column < len(row) and isinstance(cell := row[column], str) and cell[:1] == "#" and _ERROR_VALUE.match(cell)
    ]
    unknown = [(row, c) for row, c in (*errors, *marks.errors, *marks.unclear_formats, *formulas) if row >= first]
    unread = {
        (row, column) for row, column in unknown if column in codes or (column in options and table.has_trace(row))
    }
    unread |= {place for place in formulas if place[1] in would_be}
    return sorted(unread | {place for place, text in marks.unclear_formats.items() if _BUILDS_A_CODE.search(text)})


def _would_be_code_columns(table: Table, formulas: dict[Position, str]) -> set[int]:
    """If they had been calculated. A column with numbers among its results is a sum, not a code."""
    titled = [column for column, title in enumerate(table.titles or table.rows[0]) if role_of(title) == "code"]
    columns = {*titled, *(column for (_, column), text in formulas.items() if _BUILDS_TEXT.search(text))}
    return {column for column in columns if not _has_numbers(table, column, formulas)}


def _has_numbers(table: Table, column: int, formulas: Collection[Position]) -> bool:
    rows = range(table.first_line, len(table.rows))
    return any(not isinstance(table.cell(row, column), str) and (row, column) not in formulas for row in rows)


def _formula_notices(table: Table, unread: list[Position]) -> list[Notice]:
    marks = table.sheet.marks
    formulas = sorted({*marks.uncalculated, *(place for place in unread if place in marks.zeros)})
    if not formulas:
        return []
    message = say(
        "The formulas in {cells} have no saved result, or only a 0. Open the workbook in a spreadsheet and save it, "
        "so that they are calculated.",
        cells=listed([cell_name(*place) for place in formulas]),
    )
    return [info("formula_not_calculated", on_sheet(table.sheet.name, message))]
