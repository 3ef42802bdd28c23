"""Decides which cells of a sheet to report, by what they hold."""

from collections.abc import Callable

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.codes.reader import unrecognized
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.notices import Notice, info, warning
from rollerspec.domain.text.wording import listed, quoted, say
from rollerspec.files.bom.cell_search import CellSearch, Found
from rollerspec.files.bom.columns import Named, joined_code, length_units
from rollerspec.files.bom.found_codes import listings_of
from rollerspec.files.bom.headers import find_header
from rollerspec.files.bom.makers import MakerColumns
from rollerspec.files.bom.rows import CellResult, bare_result, judge_cells
from rollerspec.files.bom.split_codes import SplitCodes
from rollerspec.files.bom.unread import formula_notices, unread_cells
from rollerspec.files.sheets.cells import (
    Cell,
    Position,
    Sheet,
    cell_name,
    cell_text,
    column_letters,
    is_blank,
    on_sheet,
)

_ROWS_BETWEEN_REPORTS = 2000
Results = dict[int, CellResult]


class CheckedSheet(Struct, frozen=True):
    """Results by row index and then column index, both in order."""

    sheet: Sheet
    header: int | None
    columns: list[int]
    results: dict[int, Results]
    unread: list[Position] = []


class SheetCheck:
    def __init__(self, sheet: Sheet, named: Named | None, catalog: Catalog) -> None:
        self._saved, self._sheet, self._named, self._catalog = sheet, sheet.as_shown(), named, catalog
        self._units = length_units(sheet, named.columns) if named else []
        self._found: dict[int, dict[int, Found]] = {}
        self._cell_search, self._uncalculated = CellSearch(catalog), sheet.marks.uncalculated

    def run(self, notices: list[Notice], advance: Callable[[int], None]) -> CheckedSheet:
        sheet, named = self._sheet, self._named
        self._find_codes(advance)
        suspects = {row for row, cells in self._found.items() for found in cells.values() if found.may_be_ours}
        anchors = self._anchors()
        columns = sorted({column for _, column in anchors}) if named is None else named.columns[:1]
        header = named.header if named else None
        if sheet.marks.paths is not None:
            header = 0  # It was made from the records' own names.
        elif header is None and anchors:
            header = find_header(sheet.rows, [row for row, _ in anchors], columns, suspects)
        used = named.columns if named else columns
        # A sheet whose codes are all still to be calculated has no anchor, but most often a header on top.
        unread = unread_cells(sheet, header if anchors or named else 0 if sheet.rows else None, used, named is None)
        notices += formula_notices(sheet, unread)
        if columns and (named is None or len(named.columns) == 1):
            notices += self._join_split_codes(header, columns, unread)
        results = self._results(header, columns, suspects, notices) if columns else {}
        return CheckedSheet(self._saved, header, used, results, unread)

    def _find_codes(self, advance: Callable[[int], None]) -> None:
        rows = self._sheet.rows
        struck, plain = self._sheet.marks.struck, None
        for index, row in enumerate(rows):
            if self._named is None:
                for column, cell in enumerate(row):
                    # A cell that is repeated across a sheet is looked at once.
                    if isinstance(cell, str) and cell is not plain and len(cell) > 2 and not cell.isdigit():
                        is_of_note = self._search(index, column, cell, struck.get((index, column)) if struck else None)
                        plain = None if is_of_note else cell
            else:
                self._search_joined(index, self._named.columns)
            if (index + 1) % _ROWS_BETWEEN_REPORTS == 0:
                advance(_ROWS_BETWEEN_REPORTS)
        advance(len(rows) % _ROWS_BETWEEN_REPORTS)

    def _search_joined(self, index: int, columns: list[int]) -> None:
        row, struck = self._sheet.rows[index], self._sheet.marks.struck
        pieces = [cell_text(row[column]) if column < len(row) else "" for column in columns]
        kept = [struck.get((index, column), piece) for column, piece in zip(columns, pieces, strict=True)]
        text, left = (
            joined_code(texts, self._units, self._catalog) if len(texts) > 1 else texts[0] for texts in (pieces, kept)
        )
        self._search(index, columns[0], text, None if kept == pieces else left)

    def _search(self, index: int, column: int, text: str, without_struck: str | None) -> bool:
        """False if the text holds nothing, wherever it stands."""
        if self._uncalculated and (index, column) in self._uncalculated:
            return True
        found = None if without_struck is None else self._cell_search.found_in(without_struck)
        if found is None or not found.may_be_ours:
            found = self._cell_search.found_in(text)
        if found is not None:
            notices = found.notices if without_struck is None else (*found.notices, _struck_out())
            if found.may_be_ours and (index, column) in self._sheet.marks.shown:
                notices += (_formatted(self._saved.rows[index][column]),)
            self._found.setdefault(index, {})[column] = replace(found, notices=notices) if notices else found
        return found is not None or without_struck is not None

    def _anchors(self) -> list[Position]:
        """The cells that show which columns hold codes: codes alone, or failing that in text, or others'."""
        tests: tuple[Callable[[Found], bool], ...] = (
            lambda found: found.codes[0].is_alone and found.codes[0].is_ours,
            lambda found: any(code.is_ours and code.is_marked for code in found.codes),
            lambda found: found.may_be_ours,
            lambda found: any(listings_of(code.result) for code in found.codes),
        )
        for test in tests:
            if anchors := [(row, c) for row, cells in self._found.items() for c, found in cells.items() if test(found)]:
                return anchors
        return []

    def _join_split_codes(self, header: int | None, columns: list[int], unread: list[Position]) -> list[Notice]:
        split = SplitCodes(self._sheet, header, columns, self._found, self._catalog)
        split.join({row for row, _ in unread})
        if not (doubted := [column_letters(column) for column in sorted(split.doubted_columns)]):
            return []
        message = say(
            "Column {others} may hold the classification symbol or the length of some models. To check such columns "
            "together, set `column` to {joined}.",
            others=listed(doubted),
            joined="+".join(dict.fromkeys([column_letters(columns[0]), *doubted[:3]])),
        )
        return [warning("options_in_own_column", on_sheet(self._sheet.name, message))]

    def _results(
        self, header: int | None, columns: list[int], suspects: set[int], notices: list[Notice]
    ) -> dict[int, Results]:
        sheet, first = self._sheet, 0 if header is None else header + 1
        titles = [] if header is None else sheet.rows[header]
        makers = MakerColumns(sheet, header, columns)
        results: dict[int, Results] = {}
        skipped, without_code = [], []
        for index, row in enumerate(sheet.rows):
            reported = self._judged(index, columns, makers) if index in self._found else {}
            if index < first or (titles and row == titles and index not in suspects):
                # A title may name a model, but a wrong code is wrong anywhere.
                if wrong := {column: cell for column, cell in reported.items() if cell.result.status == "invalid"}:
                    results[index] = wrong
                else:
                    skipped.append(index)
                continue
            if reported := self._with_other_goods(index, columns, reported):
                results[index] = reported
            elif not all(map(is_blank, row)):
                without_code.append(index + 1)
        notices += [] if sheet.marks.paths else self._skipped_notices(skipped, columns)
        if without_code:
            message = say("Row {without_code} has nothing in a code column.", without_code=listed(without_code))
            notices.append(info("rows_without_code", on_sheet(sheet.name, message)))
        return results

    def _judged(self, index: int, columns: list[int], makers: MakerColumns) -> Results:
        cells = self._found[index]
        if len(cells) == 1 and not makers.may_name_any:
            [(column, found)] = cells.items()
            if found.is_a_bare_code:
                return {column: bare_result(found.codes[0].result)}
        has_name, in_row = makers.in_row(index)
        claims = {column: makers.in_column(index, column) or in_row for column in cells}
        return judge_cells(cells, claims, columns, self._catalog, has_name)

    def _with_other_goods(self, index: int, columns: list[int], reported: Results) -> Results:
        """Every filled cell of a code column is reported, unless it only repeats the row's code."""
        row, found = self._sheet.rows[index], self._found.get(index, {})
        for column in columns:
            if column in reported or column >= len(row) or is_blank(row[column]):
                continue
            if column not in found or not found[column].may_be_ours:
                reported[column] = CellResult(unrecognized(cell_text(row[column]), []))
        return dict(sorted(reported.items())) if len(reported) > 1 else reported

    def _skipped_notices(self, skipped: list[int], columns: list[int]) -> list[Notice]:
        rows, name = self._sheet.rows, self._sheet.name

        def shown(index: int, column: int) -> str:
            return f"{cell_name(index, column)} {quoted(cell_text(rows[index][column]))}"

        notices = []
        cells = [shown(i, c) for i in skipped for c in columns if c < len(rows[i]) and not is_blank(rows[i][c])]
        if cells:
            message = say("Read as a title or header, and not checked: {cells}.", cells=listed(cells))
            notices.append(info("header_skipped", on_sheet(name, message)))
        mentions = [
            shown(index, column)
            for index in skipped
            for column, found in self._found.get(index, {}).items()
            if found.may_be_ours and column < len(rows[index])
        ]
        if mentions:
            message = say(
                "Above the header, {mentions} mentions a code. It was not checked.", mentions=listed(mentions)
            )
            notices.append(warning("code_in_title", on_sheet(name, message)))
        return notices


def _formatted(value: Cell) -> Notice:
    message = say(
        "The cell's number format adds text to its value, {value}. It was checked as it is shown, but other programs "
        "will read only the value. Enter the whole model number.",
        value=quoted(cell_text(value)),
    )
    return warning("number_format_text", message)


def _struck_out() -> Notice:
    return warning(
        "struck_out_text",
        say(
            "The cell has struck-out characters, which other programs will read as part of it. It was checked without "
            "them, unless that left no code. Delete them."
        ),
    )
