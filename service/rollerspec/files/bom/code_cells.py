"""Decides which cells of a sheet to report, by what they hold."""

from collections.abc import Callable

from msgspec import Struct

from rollerspec.domain.catalog import Catalog
from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.text import fold
from rollerspec.domain.notices import Notice, info, listed, quoted, warning
from rollerspec.files.bom.headers import find_header
from rollerspec.files.sheets.cells import Cell, Sheet, cell_text, column_index, column_letters, is_blank, on_sheet

_ROWS_SEARCHED_FOR_A_HEADER = 100
_ROWS_BETWEEN_REPORTS = 2000
Results = dict[int, CodeResult]


class CheckedSheet(Struct, frozen=True):
    """Results by row index and then column index, both in order."""

    sheet: Sheet
    header: int | None
    columns: list[int]
    results: dict[int, Results]


def named_column(sheet: Sheet, name: str) -> tuple[int, int | None] | None:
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


def _is_clean(result: CodeResult) -> bool:
    """A code alone in its cell, right or wrong, as against a description that starts with one."""
    return result.status != "unrecognized" and all(n.code != "unexpected_text" for n in result.notices)


def _find_codes(sheet: Sheet, only: int | None, catalog: Catalog, advance: Callable[[int], None]) -> dict[int, Results]:
    """Every cell that is, holds or resembles one of our codes."""
    found: dict[int, Results] = {}
    for index, row in enumerate(sheet.rows):
        for column, cell in enumerate(row):
            if isinstance(cell, str) and len(cell) > 2 and only in (None, column) and not cell.isdigit():
                result = read_code(cell, catalog)
                if result.status != "unrecognized" or result.suggestions:
                    found.setdefault(index, {})[column] = result
        if (index + 1) % _ROWS_BETWEEN_REPORTS == 0:
            advance(_ROWS_BETWEEN_REPORTS)
    advance(len(sheet.rows) % _ROWS_BETWEEN_REPORTS)
    return found


def check_sheet(
    sheet: Sheet,
    named: tuple[int, int | None] | None,
    catalog: Catalog,
    notices: list[Notice],
    advance: Callable[[int], None],
) -> CheckedSheet:
    only, header = named or (None, None)
    found = _find_codes(sheet, only, catalog, advance)
    anchors = [(row, column) for row, cells in found.items() for column in cells if _is_clean(cells[column])]
    anchors = anchors or [(row, column) for row, cells in found.items() for column in cells]
    columns = sorted({column for _, column in anchors}) if only is None else [only]
    if header is None and anchors:
        header = find_header(sheet.rows, [row for row, _ in anchors], columns, found)
    if not columns:
        return CheckedSheet(sheet, None, [], {})

    first = 0 if header is None else header + 1
    results: dict[int, Results] = {}
    repeated_headers, without_code = [], []
    for index in range(first, len(sheet.rows)):
        row = sheet.rows[index]
        if header is not None and row == sheet.rows[header] and index not in found:
            repeated_headers.append(index)
        elif reported := _row_results(row, columns, found.get(index, {}), catalog):
            results[index] = reported
        elif not all(map(is_blank, row)):
            without_code.append(index + 1)
    notices += _skipped_notices(sheet, [*range(first), *repeated_headers], columns, found)
    if without_code:
        message = f"Row {listed(without_code)}{on_sheet(sheet.name)} has nothing in a code column."
        notices.append(info("rows_without_code", message))
    return CheckedSheet(sheet, header, columns, results)


def _row_results(row: list[Cell], columns: list[int], found: Results, catalog: Catalog) -> Results:
    results = {
        column: found.get(column) or read_code(cell_text(row[column]), catalog)
        for column in columns
        if column < len(row) and not is_blank(row[column])
    }
    if found.keys() <= results.keys():
        return results
    # A mention in another column is reported too, unless it only repeats the row's own code.
    named = {model for result in results.values() for model in _models(result)}
    mentions = {column: result for column, result in found.items() if not _models(result) & named}
    return dict(sorted((mentions | results).items()))


def _models(result: CodeResult) -> set[str]:
    return {result.model} if result.model else {code.partition(" ")[0] for code in result.suggestions}


def _skipped_notices(sheet: Sheet, skipped: list[int], columns: list[int], found: dict[int, Results]) -> list[Notice]:
    def shown(index: int, column: int) -> str:
        return f"{column_letters(column)}{index + 1} {quoted(cell_text(sheet.rows[index][column]))}"

    notices = []
    cells = [
        shown(index, column)
        for index in skipped
        for column in columns
        if column < len(sheet.rows[index]) and not is_blank(sheet.rows[index][column])
    ]
    if cells:
        message = f"Read as a title or header{on_sheet(sheet.name)}, and not checked: {listed(cells)}."
        notices.append(info("header_skipped", message))
    if mentions := [shown(index, column) for index in skipped for column in found.get(index, ())]:
        message = f"Above the header{on_sheet(sheet.name)}, {listed(mentions)} mentions a code. It was not checked."
        notices.append(warning("code_in_title", message))
    return notices
