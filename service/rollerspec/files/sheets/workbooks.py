"""Reads XLSX, XLS and ODS workbooks."""

import tempfile
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum

from rollerspec.domain.notices import Notice, listed, quoted, warning
from rollerspec.files.limits import MAX_CELLS, MAX_ROWS, FileRefused
from rollerspec.files.sheets.archives import WorkbookArchive, corrupt_file, encrypted_file
from rollerspec.files.sheets.cells import Cell, Document, Sheet, check_position, column_letters, on_sheet

# Stream names in the compound file that holds an XLS workbook, an encrypted XLSX or a Word document.
_ENCRYPTED_STREAM = "EncryptedPackage".encode("utf-16-le")
_WORD_STREAM = "WordDocument".encode("utf-16-le")
_WORKBOOK_STREAM = "Workbook".encode("utf-16-le")


def read_workbook(data: bytes, zipped: bool, wanted_sheet: str | None) -> Document:
    archive = WorkbookArchive(data) if zipped else None
    if not zipped and _ENCRYPTED_STREAM in data:
        raise encrypted_file()
    if not zipped and _WORD_STREAM in data and _WORKBOOK_STREAM not in data:
        raise FileRefused("file_unsupported", "The file is a Word document. Send the list as XLSX or CSV.")
    form = archive.format if archive else "xls"
    notices: list[Notice] = []
    # Given bytes, the reader tries every format and hides why the right one failed. A file's ending picks it.
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / f"workbook.{form}"
        path.write_bytes(data)
        try:
            with CalamineWorkbook.from_path(path) as workbook:
                return Document(form, _read_sheets(workbook, wanted_sheet, archive, notices), notices)
        except PasswordError:
            raise encrypted_file() from None
        except (CalamineError, OSError) as fault:
            if "limit exceeded" in str(fault):
                raise _too_large("more cells than can be read") from None
            raise corrupt_file(fault) from None


def _read_sheets(
    workbook: CalamineWorkbook, wanted: str | None, archive: WorkbookArchive | None, notices: list[Notice]
) -> list[Sheet]:
    sheets = []
    rows = cells = 0
    for name in _sheet_names(workbook, wanted):
        sheets.append(_read_sheet(workbook, name, archive, notices))
        rows += len(sheets[-1].rows)
        cells += sum(map(len, sheets[-1].rows))
        _check_size(rows, cells)
    return sheets


def _too_large(span: str) -> FileRefused:
    message = (
        f"The workbook spans {span}, over the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells. "
        "Delete any stray cell far out on a sheet, or name one sheet."
    )
    return FileRefused("file_too_large", message)


def _check_size(rows: int, cells: int) -> None:
    if rows > MAX_ROWS or cells > MAX_CELLS:
        raise _too_large(f"{rows:,} rows and {cells:,} cells")


def _sheet_names(workbook: CalamineWorkbook, wanted: str | None) -> list[str]:
    names = [sheet.name for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    if wanted is None:
        return names
    for name in sorted(names, key=lambda name: name != wanted):
        if name.strip().casefold() == wanted.strip().casefold():
            return [name]
    message = f"There is no sheet {quoted(wanted)}. The workbook has {listed([quoted(name) for name in names])}."
    raise FileRefused("unknown_sheet", message)


def _read_sheet(workbook: CalamineWorkbook, name: str, archive: WorkbookArchive | None, notices: list[Notice]) -> Sheet:
    hidden = archive.survey(name) if archive and archive.format == "xlsx" else {}
    sheet = workbook.get_sheet_by_name(name)
    if sheet.end is not None:
        check_position(name, *sheet.end)
        _check_size(sheet.end[0] + 1, (sheet.end[0] + 1) * (sheet.end[1] + 1))
    rows: list[list[Cell]] = sheet.to_python(skip_empty_area=False)
    for (row, column), text in hidden.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    if uncalculated := [f"{column_letters(c)}{r + 1}" for (r, c), text in hidden.items() if text.startswith("=")]:
        message = (
            f"The formulas in {listed(uncalculated)}{on_sheet(name)} have no saved result. "
            "Open the workbook in a spreadsheet and save it, so that they are calculated."
        )
        notices.append(warning("formula_not_calculated", message))
    return Sheet(name, rows)
