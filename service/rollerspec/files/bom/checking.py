"""The check of a bill of materials."""

from collections.abc import Callable
from typing import Annotated, Literal

from msgspec import Meta, Struct

from rollerspec.domain.catalog import Catalog
from rollerspec.domain.codes.results import CodeResult, Summary, summarize
from rollerspec.domain.notices import Notice, error, info, listed, quoted, warning
from rollerspec.domain.quantities import Input, Label
from rollerspec.files.bom.code_cells import CheckedSheet, check_sheet, named_column
from rollerspec.files.limits import MAX_CHECKED_CELLS, FileRefused
from rollerspec.files.sheets.cells import Document, column_letters

NO_CODES = (
    "No column holds a THK Flat Roller, LM Roller or accessory code, so nothing was checked. "
    "Make sure that this is the right file and sheet."
)
Progress = Callable[[int, int], None]


class BomOptions(Input, frozen=True):
    sheet: Annotated[Label | None, Meta(description="Read only this sheet. Default: every sheet.")] = None
    column: Annotated[
        Label | None, Meta(description="Check only this column: its header, its letter or its number from 1.")
    ] = None
    encoding: Annotated[Label | None, Meta(description="Of a text file without a mark, such as cp1250.")] = None
    format: Annotated[
        Literal["json", "csv", "xlsx"] | None, Meta(description="csv and xlsx give an annotated copy.")
    ] = None


class SheetUse(Struct, frozen=True):
    """A sheet that was read, and the letters of its code columns."""

    name: str | None
    header_row: int | None
    columns: list[str]


class ReadAs(Struct, frozen=True):
    """How the file was understood. A workbook has no encoding or separator."""

    format: Annotated[str, Meta(description="csv, tsv, list, xlsx, xlsb, xls or ods.")]
    encoding: str | None
    separator: str | None
    sheets: list[SheetUse]


class BomRow(Struct, frozen=True, gc=False):
    """A checked cell, by row number and column letter as a spreadsheet shows them."""

    sheet: str | None
    row: int
    column: str
    result: CodeResult


class BomCheck(Struct, frozen=True):
    """Every cell of the code columns, in the file's order."""

    catalog_revision: str
    verdict: Annotated[
        Literal["pass", "fail", "unchecked"],
        Meta(description="fail: a code is invalid or incomplete. unchecked: the file holds none of our codes."),
    ]
    summary: Summary
    read_as: ReadAs
    notices: list[Notice]
    rows: list[BomRow]


def check_document(
    document: Document, column: str | None, catalog: Catalog, progress: Progress = lambda done, total: None
) -> tuple[BomCheck, list[CheckedSheet]]:
    notices = list(document.notices)
    sheets = _check_sheets(document, column, catalog, notices, progress)
    if sum(len(cells) for sheet in sheets for cells in sheet.results.values()) > MAX_CHECKED_CELLS:
        message = f"The code columns hold over {MAX_CHECKED_CELLS:,} cells. Name one column, or split the file."
        raise FileRefused("file_too_large", message)
    rows = [
        BomRow(checked.sheet.name, index + 1, column_letters(position), result)
        for checked in sheets
        for index, cells in checked.results.items()
        for position, result in cells.items()
    ]
    summary = summarize(row.result for row in rows)
    typos = [row.row for row in rows if row.result.status == "unrecognized" and row.result.suggestions]
    if typos:
        message = f"Row {listed(typos)} may hold one of our codes, mistyped or in a description. See the suggestions."
        notices.append(warning("possible_codes", message))
    verdict: Literal["pass", "fail", "unchecked"] = "fail" if summary.invalid or summary.incomplete else "pass"
    if summary.unrecognized == len(rows):
        verdict = "unchecked"
        message = "No cell is an order code as it stands. Put each code in a cell of its own." if typos else NO_CODES
        notices.append(error("no_codes_found", message))
    elif idle := [quoted(c.sheet.name or "") for c in sheets if not c.columns and c.sheet.rows]:
        notices.append(info("sheet_without_codes", f"Nothing was checked on sheet {listed(idle)}: no code column."))
    used = [
        SheetUse(c.sheet.name, None if c.header is None else c.header + 1, [column_letters(i) for i in c.columns])
        for c in sheets
    ]
    read_as = ReadAs(document.format, document.encoding, document.separator, used)
    return BomCheck(catalog.revision, verdict, summary, read_as, notices, rows), sheets


def _check_sheets(
    document: Document, column: str | None, catalog: Catalog, notices: list[Notice], progress: Progress
) -> list[CheckedSheet]:
    done, total = 0, sum(len(sheet.rows) for sheet in document.sheets)

    def advance(rows: int) -> None:
        nonlocal done
        done += rows
        progress(done, total)

    checked = []
    for sheet in document.sheets:
        named = None if column is None else named_column(sheet, column)
        if column is not None and named is None:
            checked.append(CheckedSheet(sheet, None, [], {}))
        else:
            checked.append(check_sheet(sheet, named, catalog, notices, advance))
    if column is not None and not any(sheet.columns for sheet in checked):
        message = f"There is no column {quoted(column)}. Give its header, its letter, or its number from 1."
        raise FileRefused("unknown_column", message)
    return checked
