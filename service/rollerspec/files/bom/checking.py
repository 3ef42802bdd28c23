"""The check of a bill of materials."""

from collections.abc import Callable
from typing import Annotated, Literal

from msgspec import Meta, Struct

from rollerspec.domain.codes.results import CodeResult, Summary, summarize
from rollerspec.domain.model.catalog import Catalog, grouped
from rollerspec.domain.model.quantities import CatalogRevision, Input, Label
from rollerspec.domain.text.notices import Notice, Notices, info, warning
from rollerspec.domain.text.wording import listed, quoted, say, template
from rollerspec.files.bom.cell_search import CellSearch
from rollerspec.files.bom.columns import named_columns
from rollerspec.files.bom.comparison import Comparison
from rollerspec.files.bom.counting import CountedPart
from rollerspec.files.bom.expectation import Expectation, Machines
from rollerspec.files.bom.judging import judge_tables
from rollerspec.files.bom.own_columns import without_own_columns
from rollerspec.files.bom.sheet_results import CheckedSheet, checked_sheets
from rollerspec.files.bom.tables import Table
from rollerspec.files.bom.unread import unread_notices
from rollerspec.files.bom.verdict import FileVerdict, gathered_warnings, list_verdict
from rollerspec.files.bom.whole_list import WholeList
from rollerspec.files.limits import MAX_CHECKED_CELLS, FileRefused
from rollerspec.files.sheets.cells import Document, cell_name, cell_reference, column_letters

NO_CODES = template(
    "No column holds a THK Flat Roller, LM Roller or accessory code, so nothing was checked. "
    "Make sure that this is the right file and sheet."
)
Progress = Callable[[int, int], None]


class BomOptions(Input, frozen=True):
    sheet: Annotated[Label | None, Meta(description="Read only this sheet. Default: every visible sheet.")] = None
    column: Annotated[
        Label | None,
        Meta(description="Check only this column: its header, its letter or its number from 1. B+C joins two."),
    ] = None
    encoding: Annotated[
        Label | None, Meta(description="The encoding of a text file without a byte-order mark, such as cp1250.")
    ] = None
    format: Annotated[
        Literal["json", "csv", "xlsx"] | None, Meta(description="csv and xlsx give an annotated copy.")
    ] = None
    strict: Annotated[bool | None, Meta(description="A warning makes the verdict fail, not unchecked.")] = None
    quantity_column: Annotated[
        Label | None, Meta(description="The column of quantities, named as column is. Default: known by its header.")
    ] = None
    machines: Annotated[
        Machines | None, Meta(description="How many times the list should hold the parts of against. Default 1.")
    ] = None


class SheetUse(Struct, frozen=True):
    """A sheet that was read, and the letters of its code columns."""

    name: Annotated[str | None, Meta(description="The sheet's name. Null in a text file.")]
    header_row: Annotated[int | None, Meta(description="The header's row number, from 1. Null without a header.")]
    columns: Annotated[list[str], Meta(description="The letters of its code columns.")]


class ReadAs(Struct, frozen=True):
    """How the file was understood. A workbook has no encoding or separator."""

    format: Annotated[str, Meta(description="csv, tsv, list, xlsx, xlsb, xls, ods, html, mhtml, xml or json.")]
    encoding: Annotated[str | None, Meta(description="The encoding of a text file.")]
    separator: Annotated[str | None, Meta(description="The separator between a text file's columns.")]
    sheets: Annotated[list[SheetUse], Meta(description="The sheets that were read.")]


class BomRow(Struct, frozen=True, gc=False):
    """A checked cell, by row number and column letter as a spreadsheet shows them."""

    sheet: Annotated[str | None, Meta(description="The sheet's name. Null in a text file.")]
    row: Annotated[int, Meta(description="The row's number, from 1.")]
    column: Annotated[str, Meta(description="The column's letters.")]
    result: Annotated[
        CodeResult, Meta(description="The result for the code in the cell; the worst, if there are several.")
    ]
    codes: Annotated[
        list[CodeResult], Meta(description="Each code found within other text. Empty if the cell is one code or none.")
    ] = []
    path: Annotated[
        str | None, Meta(description="In a JSON or XML document, where the value stands: a JSON Pointer or an XPath.")
    ] = None


class BomCheck(Struct, frozen=True):
    """Every cell of the code columns, in the file's order."""

    catalog_revision: CatalogRevision
    verdict: Annotated[
        FileVerdict,
        Meta(
            description="fail: a code is invalid or incomplete, or an expected part is lacking. unchecked: there is a "
            "warning, or the file holds no THK model number. A pass has no warning."
        ),
    ]
    summary: Annotated[Summary, Meta(description="How many codes have each status.")]
    read_as: Annotated[ReadAs, Meta(description="How the file was read.")]
    notices: Notices
    rows: Annotated[list[BomRow], Meta(description="One for each cell that was checked.")]
    comparison: Comparison = None


def check_document(
    document: Document,
    column: str | None,
    catalog: Catalog,
    progress: Progress = lambda done, total: None,
    strict: bool = False,
    against: Expectation | None = None,
    quantity_column: str | None = None,
) -> tuple[BomCheck, list[CheckedSheet]]:
    tables, notices = _tables_of(document, column, catalog, progress), list(document.notices)
    if quantity_column is not None:
        _name_quantity_column(tables, quantity_column)
    judged = judge_tables(tables, lambda _, row, at: cell_name(row, at), catalog)
    sheets = checked_sheets(judged, notices)
    rows = _rows_of(sheets)
    summary = summarize(row.result for row in rows)

    def row_of(number: int) -> str:
        return cell_reference(rows[number].sheet, str(rows[number].row))

    notices += gathered_warnings((row.result for row in rows), row_of)
    whole = WholeList(judged, catalog)
    comparison, findings = whole.findings(against, place_of)
    notices += [finding.notice for finding in findings]
    notices += _quantity_notices(whole.parts if against else whole.cancelled_parts())
    notices += unread_notices(tables)
    if summary.unrecognized < len(rows) and (idle := [t for t in tables if not t.code_columns and t.rows]):
        names = listed([quoted(table.sheet.name or "") for table in idle])
        notices.append(
            info("sheet_without_codes", say("Nothing was checked on sheet {idle}: no code column.", idle=names))
        )
    verdict = list_verdict(summary, notices, strict, say(NO_CODES))
    read_as = ReadAs(document.format, document.encoding, document.separator, [*map(_use_of, tables)])
    return BomCheck(catalog.revision, verdict, summary, read_as, notices, rows, comparison), sheets


def place_of(part: CountedPart) -> str:
    sheet = part.table.sheet
    return sheet.marks.path_of(part.row, part.column) or cell_reference(sheet.name, cell_name(part.row, part.column))


def _tables_of(document: Document, column: str | None, catalog: Catalog, progress: Progress) -> list[Table]:
    done, total = 0, sum(len(sheet.rows) for sheet in document.sheets)

    def advance(rows: int) -> None:
        nonlocal done
        done += rows
        progress(done, total)

    search, tables = CellSearch(catalog), []
    for sheet in map(without_own_columns, document.sheets):
        named = None if column is None else named_columns(sheet, column)
        tables.append(table := Table(sheet, search, named))
        if column is None or named is not None:
            table.search_cells(advance)
            if named is not None:
                table.keep_to_named_columns(catalog)
            table.find_layout()
    if column is not None and not any(table.named for table in tables):
        message = say(
            "There is no column {column}. Specify `column` by its header, letter or number. To join two columns, put a "
            "plus sign between them.",
            column=quoted(column),
        )
        raise FileRefused("unknown_column", message)
    return tables


def _name_quantity_column(tables: list[Table], name: str) -> None:
    for table in tables:
        if (named := named_columns(table.sheet, name)) and len(named.columns) == 1:
            table.name_quantity_column(named.columns[0])
    if not any(table.has_named_quantity for table in tables):
        message = say(
            "There is no column {column}. Specify `quantity_column` by its header, letter or number.",
            column=quoted(name),
        )
        raise FileRefused("unknown_quantity_column", message)


def _rows_of(sheets: list[CheckedSheet]) -> list[BomRow]:
    if sum(len(cells) for sheet in sheets for cells in sheet.results.values()) > MAX_CHECKED_CELLS:
        message = say(
            "The code columns hold over {max_checked_cells:,} cells. Specify one `column`, or split the file.",
            max_checked_cells=MAX_CHECKED_CELLS,
        )
        raise FileRefused("file_too_large", message)
    return [
        BomRow(sheet.name, index + 1, column_letters(at), cell.result, cell.codes, sheet.marks.path_of(index, at))
        for sheet, results in ((checked.table.sheet, checked.results) for checked in sheets)
        for index, by_column in results.items()
        for at, cell in by_column.items()
    ]


def _quantity_notices(parts: list[CountedPart]) -> list[Notice]:
    """One for each cause, since it often holds for a whole column."""
    by_cause = grouped((part for part in parts if part.count.doubt), lambda part: part.count.doubt)
    return [
        warning("quantity_doubtful", f"{listed([*map(place_of, own)])}: {cause}") for cause, own in by_cause.items()
    ]


def _use_of(table: Table) -> SheetUse:
    columns = table.named.columns if table.named else table.code_columns
    header_row = None if table.header is None or not columns else table.header + 1
    return SheetUse(table.sheet.name, header_row, [*map(column_letters, columns)])
