"""Cells that may stand for a code, but whose value the file does not hold."""

import re
from collections.abc import Collection

from rollerspec.domain.text.notices import Notice, warning
from rollerspec.domain.text.wording import listed, say
from rollerspec.files.bom.titles import names_a_code
from rollerspec.files.sheets.cells import Position, Sheet, cell_name, on_sheet

_ERROR_VALUE = re.compile(r"#(?:N/[AD]|NV|N\.D\.|[¡¿]?[^\W\d_]{3,12}(?:/0)?[!?])")
_BUILDS_TEXT = re.compile(r"&|CONCAT|TEXTJOIN|\"[A-Z]{2,3} ?[0-9]", re.IGNORECASE)


def unread_cells(sheet: Sheet, header: int | None, code_columns: Collection[int], look_further: bool) -> list[Position]:
    """In the code columns, and with `look_further` in a column that would be one if it had been calculated."""
    first = 0 if header is None else header + 1
    formulas = {
        place: text for place, text in (sheet.marks.zeros | sheet.marks.uncalculated).items() if place[0] >= first
    }
    columns = set(code_columns)
    if look_further and formulas:
        columns |= {column for (_, column), text in formulas.items() if _BUILDS_TEXT.search(text)}
        columns |= {
            c for c, title in enumerate(sheet.rows[header] if header is not None else ()) if names_a_code(title)
        }
        # A column with numbers among its results is a sum, not a code.
        columns = {c for c in columns if c in code_columns or not _has_numbers(sheet, first, c, formulas)}
    errors = [
        (index, column)
        for column in code_columns
        for index, row in enumerate(sheet.rows[first:], first)
        if column < len(row) and isinstance(cell := row[column], str) and cell[:1] == "#" and _ERROR_VALUE.match(cell)
    ]
    errors += [place for place in sheet.marks.errors if place[0] >= first and place[1] in code_columns]
    return sorted({*errors, *(place for place in formulas if place[1] in columns)})


def _has_numbers(sheet: Sheet, first: int, column: int, formulas: Collection[Position]) -> bool:
    return any(
        column < len(row) and not isinstance(row[column], str) and (index, column) not in formulas
        for index, row in enumerate(sheet.rows[first:], first)
    )


def formula_notices(sheet: Sheet, unread: list[Position]) -> list[Notice]:
    formulas = sorted({*sheet.marks.uncalculated, *(place for place in unread if place in sheet.marks.zeros)})
    if not formulas:
        return []
    cells = [cell_name(*place) for place in formulas]
    message = say(
        "The formulas in {cells} have no saved result, or only a 0. Open the workbook in a spreadsheet and save it, "
        "so that they are calculated.",
        cells=listed(cells),
    )
    return [warning("formula_not_calculated", on_sheet(sheet.name, message))]
