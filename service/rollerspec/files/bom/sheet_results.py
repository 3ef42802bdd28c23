"""Decides which cells of a sheet to report."""

from msgspec import Struct

from rollerspec.domain.codes.reader import unrecognized
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.statements import options_of
from rollerspec.domain.text.notices import Notice, info, warning
from rollerspec.domain.text.wording import listed, quoted, say
from rollerspec.files.bom.judging import Results, ordered_codes
from rollerspec.files.bom.lines import CellResult
from rollerspec.files.bom.tables import Table
from rollerspec.files.sheets.cells import cell_name, cell_text, is_blank, on_sheet


class CheckedSheet(Struct, frozen=True):
    """Results by row index and then column index, both in order."""

    table: Table
    results: Results


def checked_sheets(judged: dict[Table, Results], notices: list[Notice]) -> list[CheckedSheet]:
    """A code in a title or a note orders nothing, so it is taken out of `judged`."""
    in_notes = {table: _take_notes(table, results) for table, results in judged.items()}
    if any(in_notes.values()):
        ordered = ordered_codes(line for results in judged.values() for line in results.values())
        said = {less for code in ordered for less in _with_fewer_options(code)}
        for table, codes in in_notes.items():
            notices += _unordered_notices(table, [(name, code) for name, code in codes if _key(code) not in said])
    return [CheckedSheet(table, _reported(table, results, notices)) for table, results in judged.items()]


def _is_a_note(table: Table, row: int, column: int) -> bool:
    """It stands above the header with no number beside it, or alone in its row among items that have quantities."""
    if row < table.first_line:
        return not any(cell_text(cell).strip().isdecimal() for cell in table.rows[row])
    if column in table.code_columns or not table.columns_of("quantity") or table.count_filled(row) > 1:
        return False
    return all(token.kind != "quantity" for token in table.found[row][column].tokens)


def _take_notes(table: Table, results: Results) -> list[tuple[str, CodeResult]]:
    """The codes in titles and notes, with their cells. A note with a wrong code or a dropped option stays."""
    taken = []
    for row, cells in results.items():
        for column in [column for column in cells if column in table.found[row] and _is_a_note(table, row, column)]:
            codes = [code.result for code in table.found[row][column].codes]
            doubts = {notice.code for notice in cells[column].result.notices if notice.severity == "warning"}
            # A title may name a cage without its length.
            if codes and all(code.status in ("valid", "incomplete") for code in codes) and doubts <= {"possible_code"}:
                taken += [(cell_name(row, column), code) for code in codes]
                del cells[column]
    return taken


def _key(code: CodeResult) -> tuple[str | None, ...]:
    return code.model, *options_of(code).values()


def _with_fewer_options(code: CodeResult) -> list[tuple[str | None, ...]]:
    model, seal, symbol, length = _key(code)
    return [(model, a, b, c) for a in {seal, ""} for b in {symbol, ""} for c in {length, ""}]


def _unordered_notices(table: Table, codes: list[tuple[str, CodeResult]]) -> list[Notice]:
    if not codes:
        return []
    message = say(
        "A title or a note names a part that no line orders: {codes}. Correct it, or add the line.",
        codes=listed([f"{name} {quoted(code.input)}" for name, code in codes]),
    )
    return [warning("code_in_title", on_sheet(table.sheet.name, message))]


def _reported(table: Table, judged: Results, notices: list[Notice]) -> Results:
    """Every filled cell of a code column is reported, unless it only repeats the row's code."""
    results: Results = {}
    skipped, without_code = [], []
    columns, titles, first_line = table.code_columns, table.titles, table.first_line
    for index, row in enumerate(table.rows) if columns or judged else ():
        cells = judged.get(index) or {}
        if index < first_line or (row == titles and not cells):
            skipped += [(index, c) for c in columns if c not in cells and not is_blank(table.cell(index, c))]
        else:
            for column in columns:
                if column not in cells and _holds_another_item(table, index, column):
                    cells = cells | {column: CellResult(unrecognized(cell_text(row[column]), []))}
            if not cells and not all(map(is_blank, row)):
                without_code.append(index + 1)
        if cells:
            results[index] = dict(sorted(cells.items())) if len(cells) > 1 else cells
    if skipped and not table.sheet.marks.paths:
        shown = [f"{cell_name(*place)} {quoted(cell_text(table.cell(*place)))}" for place in skipped]
        message = say("Read as a title or header: {cells}.", cells=listed(shown))
        notices.append(info("header_skipped", on_sheet(table.sheet.name, message)))
    if without_code and columns:
        message = say("These rows have nothing in a code column: {rows}.", rows=listed(without_code))
        notices.append(info("rows_without_code", on_sheet(table.sheet.name, message)))
    return results


def _holds_another_item(table: Table, row: int, column: int) -> bool:
    found = table.found.get(row, {}).get(column)
    return not is_blank(table.cell(row, column)) and not (found and found.may_be_ours)
