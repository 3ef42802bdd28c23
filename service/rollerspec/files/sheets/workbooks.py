"""Reads XLSX, XLS and ODS workbooks."""

import datetime
import tempfile
from functools import partial
from pathlib import Path
from xml.etree.ElementTree import ParseError

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from rollerspec.domain.text.wording import say
from rollerspec.files.limits import READER_STOPPED, FileRefused
from rollerspec.files.sheets.archives import WorkbookArchive, corrupt_file, encrypted_file
from rollerspec.files.sheets.cells import (
    Cell,
    Document,
    Marks,
    Sheet,
    check_position,
    check_size,
    chosen_names,
    put_cell,
    too_many_cells,
)
from rollerspec.files.sheets.number_formats import mark_format
from rollerspec.files.sheets.odd_times import rows_of
from rollerspec.files.sheets.ods_workbooks import read_ods
from rollerspec.files.sheets.xls_survey import XlsSurvey
from rollerspec.files.sheets.xlsx_survey import XlsxSurvey

# Stream names in the compound file that holds an XLS workbook, an encrypted XLSX or a Word document.
_ENCRYPTED_STREAM = "EncryptedPackage".encode("utf-16-le")
_WORD_STREAM = "WordDocument".encode("utf-16-le")
_WORKBOOK_STREAM = "Workbook".encode("utf-16-le")


def read_workbook(data: bytes, zipped: bool, wanted_sheet: str | None) -> Document:
    archive = WorkbookArchive(data) if zipped else None
    if not zipped and _ENCRYPTED_STREAM in data:
        raise encrypted_file()
    if not zipped and _WORD_STREAM in data and _WORKBOOK_STREAM not in data:
        raise FileRefused("file_unsupported", say("The file is a Word document. Send the list as XLSX or CSV."))
    form = archive.format if archive else "xls"
    if archive and form == "ods":
        return Document(form, read_ods(archive, wanted_sheet), [])
    survey = _Survey(data, archive)
    # Given bytes, the reader tries every format and hides why the right one failed. A file's ending picks it.
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / f"workbook.{form}"
        path.write_bytes(data)
        try:
            with CalamineWorkbook.from_path(path) as workbook:
                return Document(form, _read_sheets(workbook, wanted_sheet, survey), [])
        except PasswordError:
            raise encrypted_file() from None
        except (CalamineError, OSError, ParseError, LookupError, ValueError) as fault:
            if "limit exceeded" in str(fault):
                raise too_many_cells(say("The workbook spans more cells than can be read.")) from None
            raise corrupt_file(fault) from None
        except BaseException as fault:
            if type(fault).__name__ != "PanicException":  # The native reader's own, which cannot be imported.
                raise
            if "capacity overflow" in str(fault):
                raise MemoryError from None
            raise FileRefused("file_corrupt", say(READER_STOPPED)) from None


class _Survey:
    """The reader gives values alone, so each format but XLSB is also searched for what it leaves out."""

    def __init__(self, data: bytes, archive: WorkbookArchive | None) -> None:
        self._archive, self._xls = archive, XlsSurvey(data)
        self._own = self._xls if archive is None else XlsxSurvey(archive) if archive.format == "xlsx" else None

    def marks(self, name: str) -> Marks:
        return self._own.marks(name) if self._own else Marks()

    def plain_rows(self, name: str) -> tuple[list[list[Cell]], datetime.datetime]:
        is_from_1904 = self._own is not None and self._own.counts_from_1904
        day_zero = datetime.datetime(1904, 1, 1) if is_from_1904 else datetime.datetime(1899, 12, 30)
        if self._archive is None:
            return self._xls.plain_rows(name), day_zero
        with CalamineWorkbook.from_filelike(self._archive.without_styles()) as workbook:
            return workbook.get_sheet_by_name(name).to_python(skip_empty_area=False), day_zero


def _read_sheets(workbook: CalamineWorkbook, wanted: str | None, survey: _Survey) -> list[Sheet]:
    sheets = []
    rows = cells = 0
    shown = {one.name: one.visible for one in workbook.sheets_metadata if one.typ == SheetTypeEnum.WorkSheet}
    for name in chosen_names(list(shown), wanted):
        is_left_out = wanted is None and shown[name] != SheetVisibleEnum.Visible
        sheets.append(Sheet(name, [], is_hidden=True) if is_left_out else _read_sheet(workbook, name, survey))
        rows += len(sheets[-1].rows)
        cells += sum(map(len, sheets[-1].rows))
        check_size(rows, cells)
    return sheets


def _read_sheet(workbook: CalamineWorkbook, name: str, survey: _Survey) -> Sheet:
    marks = survey.marks(name)
    sheet = workbook.get_sheet_by_name(name)
    if sheet.end is not None:
        check_position(name, *sheet.end)
        check_size(sheet.end[0] + 1, (sheet.end[0] + 1) * (sheet.end[1] + 1))
    rows = rows_of(sheet, partial(survey.plain_rows, name))
    for position, text in (marks.errors | marks.uncalculated).items():
        check_position(name, *position)
        put_cell(rows, *position, text)
    for (row, column), number_format in marks.formats.items():
        if row < len(rows) and column < len(rows[row]):
            mark_format(marks, (row, column), rows[row][column], number_format)
    marks.merged_down_to.update((first, last[0]) for first, last in sheet.merged_cell_ranges or ())
    return Sheet(name, rows, marks)
