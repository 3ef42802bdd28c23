"""The check of a bill of materials."""

from collections.abc import Callable
from typing import Annotated, Literal

from msgspec import Meta, Struct

from rollerspec.domain.codes.results import CodeResult, Summary, summarize
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.quantities import CatalogRevision, Input, Label
from rollerspec.domain.text.notices import Notice, Notices, error, info
from rollerspec.domain.text.wording import listed, quoted, say, template
from rollerspec.files.bom.code_cells import CheckedSheet, SheetCheck
from rollerspec.files.bom.columns import named_columns
from rollerspec.files.bom.order import order_notices
from rollerspec.files.bom.verdict import FileVerdict, doubt_notices, gathered_warnings, list_verdict
from rollerspec.files.limits import MAX_CHECKED_CELLS, FileRefused
from rollerspec.files.sheets.cells import Document, cell_name, cell_reference, column_letters

NO_CODES = template(
    "No column holds a THK Flat Roller, LM Roller or accessory code, so nothing was checked. "
    "Make sure that this is the right file and sheet."
)
Progress = Callable[[int, int], None]


class BomOptions(Input, frozen=True):
    sheet: Annotated[Label | None, Meta(description="Read only this sheet. Default: every sheet.")] = None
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
    strict: Annotated[bool | None, Meta(description="Fail on every warning too, for a release gate.")] = None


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
            description="fail: a code is invalid or incomplete, or with strict there is any warning. unchecked: the "
            "file holds no THK model number, or one may not have been read whole."
        ),
    ]
    summary: Annotated[Summary, Meta(description="How many codes have each status.")]
    read_as: Annotated[ReadAs, Meta(description="How the file was read.")]
    notices: Notices
    rows: Annotated[list[BomRow], Meta(description="One for each cell that was checked.")]


def check_document(
    document: Document,
    column: str | None,
    catalog: Catalog,
    progress: Progress = lambda done, total: None,
    strict: bool = False,
) -> tuple[BomCheck, list[CheckedSheet]]:
    notices = list(document.notices)
    sheets = _check_sheets(document, column, catalog, notices, progress)
    if sum(len(cells) for sheet in sheets for cells in sheet.results.values()) > MAX_CHECKED_CELLS:
        message = say(
            "The code columns hold over {max_checked_cells:,} cells. Specify one `column`, or split the file.",
            max_checked_cells=MAX_CHECKED_CELLS,
        )
        raise FileRefused("file_too_large", message)
    cells = [
        (checked.sheet, index, position, cell)
        for checked in sheets
        for index, by_column in checked.results.items()
        for position, cell in by_column.items()
    ]
    rows = [
        BomRow(
            sheet.name,
            index + 1,
            column_letters(at),
            cell.result,
            cell.codes,
            sheet.marks.path_of(index, at),
        )
        for sheet, index, at, cell in cells
    ]
    summary = summarize(row.result for row in rows)

    def row_of(number: int) -> str:
        return cell_reference(rows[number].sheet, str(rows[number].row))

    notices += gathered_warnings((row.result for row in rows), row_of)
    notices += order_notices((code for *_, cell in cells for code in cell.ordered), catalog)
    notices += doubt_notices((cell for *_, cell in cells), row_of)
    notices += _coverage_notices(sheets, holds_codes=summary.unrecognized < len(rows))
    verdict = list_verdict(summary, notices, strict)
    used = [
        SheetUse(c.sheet.name, None if c.header is None else c.header + 1, [column_letters(i) for i in c.columns])
        for c in sheets
    ]
    read_as = ReadAs(document.format, document.encoding, document.separator, used)
    return BomCheck(catalog.revision, verdict, summary, read_as, notices, rows), sheets


def _coverage_notices(sheets: list[CheckedSheet], holds_codes: bool) -> list[Notice]:
    notices = []
    if unread := [cell_reference(c.sheet.name, cell_name(*place)) for c in sheets for place in c.unread]:
        message = say(
            "{unread} may be a code, but holds an error or a formula that was never calculated, so the file was not "
            "checked in full. Calculate it in a spreadsheet, or enter the code.",
            unread=listed(unread),
        )
        notices.append(error("codes_not_read", message))
    if not holds_codes:
        notices.append(error("no_codes_found", say(NO_CODES)))
    elif idle := [quoted(c.sheet.name or "") for c in sheets if not c.columns and c.sheet.rows]:
        notices.append(
            info("sheet_without_codes", say("Nothing was checked on sheet {idle}: no code column.", idle=listed(idle)))
        )
    return notices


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
        named = None if column is None else named_columns(sheet, column)
        if column is not None and named is None:
            checked.append(CheckedSheet(sheet, None, [], {}))
        else:
            checked.append(SheetCheck(sheet, named, catalog).run(notices, advance))
    if column is not None and not any(sheet.columns for sheet in checked):
        message = say(
            "There is no column {column}. Specify `column` by its header, letter or number. To join two columns, put a "
            "plus sign between them.",
            column=quoted(column),
        )
        raise FileRefused("unknown_column", message)
    return checked
