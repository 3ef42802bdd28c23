"""Writes the annotated copy as a workbook, coloured by status. Text is never written as a formula or a link."""

import datetime
import math
import re
from pathlib import Path
from typing import Any

import xlsxwriter

from rollerspec.domain.text.wording import say
from rollerspec.files.bom.annotation import Remark, Tone, annotated_rows, reported_columns
from rollerspec.files.bom.own_columns import TITLES
from rollerspec.files.bom.sheet_results import CheckedSheet
from rollerspec.files.limits import FileRefused
from rollerspec.files.sheets.cells import Cell, Document, cell_text, column_letters
from rollerspec.files.sheets.xlsx_text import write_text

_STYLES: dict[Tone, dict[str, object]] = {
    "header": {"bold": True, "bottom": 1},
    "valid": {"bg_color": "#C6EFCE"},
    "caution": {"bg_color": "#FFEB9C"},
    "incomplete": {"bg_color": "#FCD5B4"},
    "invalid": {"bg_color": "#FFC7CE"},
    "unrecognized": {"bg_color": "#EDEDED"},
}
_TIME_FORMATS = {
    datetime.datetime: "yyyy-mm-dd hh:mm:ss",
    datetime.date: "yyyy-mm-dd",
    datetime.time: "hh:mm:ss",
    datetime.timedelta: "[h]:mm:ss",
}
_REMARK_WIDTHS, _FILE_REMARK_WIDTHS = (14, 22, 70, 28), (14, 70)
# Excel counts UTF-16 units, of which an emoji takes two.
_LONGEST_TEXT, _LONGEST_SHEET_NAME = 32_767, 31
# Excel has no earlier dates, but for two months in which it miscounts the days.
_FIRST_DATE = datetime.date(1900, 3, 1).toordinal()
_EXCEL_COLUMNS = 16_384
# Only text that a number would show unchanged: no leading zero, no fraction that may be thousands, and no comma,
# which may part a list.
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,9})(?:\.(?![0-9]{3}\Z)[0-9]{1,5})?")
_NEGATIVE_FRACTION = re.compile(r"-[0-9]{1,9}\.[0-9]{3}")
_NEGATIVE_WITH_COMMA = re.compile(r"-[0-9]{1,9},[0-9]{1,2}")


def write_annotated_xlsx(sheets: list[CheckedSheet], of_the_file: Remark, document: Document, path: Path) -> None:
    options = {"constant_memory": True, "tmpdir": str(path.parent), "remove_timezone": True}
    with xlsxwriter.Workbook(str(path), options) as workbook:
        styles = {key: workbook.add_format(style) for key, style in _STYLES.items()}
        times = {kind: workbook.add_format({"num_format": shown}) for kind, shown in _TIME_FORMATS.items()}
        taken: set[str] = set()
        for checked in sheets:
            worksheet = workbook.add_worksheet(_sheet_name(checked.table.saved.name or say("Parts list"), taken))
            width = max(map(len, checked.table.saved.rows), default=0)
            _set_widths(worksheet, checked, width)
            for index, row in enumerate(annotated_rows(checked, of_the_file)):
                style = styles["header"] if row.is_header else None
                for column, cell in enumerate(row.cells):
                    value = _typed(cell, document.separator) if document.encoding else cell
                    _write(worksheet, index, column, value, times.get(type(value), style))
                for group, remark in enumerate([*row.remarks, *filter(None, [row.of_the_file])]):
                    for offset, text in enumerate(remark.cells):
                        if remark.tone:
                            _write(worksheet, index, width + group * len(TITLES) + offset, text, styles[remark.tone])
            # Each sheet holds a file open until the end, and macOS allows 256. The library opens it again itself.
            worksheet._opt_close()


def _sheet_name(name: str, taken: set[str]) -> str:
    """ODS allows names that Excel does not."""
    base = re.sub(r"[\[\]:*?/\\\x00-\x1f]", "_", name)
    base = _cut(base, _LONGEST_SHEET_NAME).strip("'") or "Sheet"
    name, number = base, 1
    while name.lower() in taken:
        number += 1
        name = f"{_cut(base, 24)} ({number})"
    taken.add(name.lower())
    return name


def _cut(text: str, units: int) -> str:
    """
    >>> _cut("ab\N{ROCKET}", 3), _cut("ab\N{ROCKET}", 4) == "ab\N{ROCKET}"
    ('ab', True)
    """
    return text.encode("utf-16-le", "surrogatepass")[: 2 * units].decode("utf-16-le", "ignore")


def _set_widths(worksheet: Any, checked: CheckedSheet, width: int) -> None:
    top = checked.table.saved.rows[checked.table.header or 0 :][:200]
    for column in range(width):
        longest = max((len(cell_text(row[column])) for row in top if column < len(row)), default=0)
        worksheet.set_column(column, column, min(max(longest + 3, 9), 45))
    for offset, characters in enumerate(_REMARK_WIDTHS * len(reported_columns(checked)) + _FILE_REMARK_WIDTHS):
        worksheet.set_column(width + offset, width + offset, characters)


def _typed(cell: Cell, separator: str | None) -> Cell:
    """A text file's number as a number. In a comma-separated file, the decimal mark is a point."""
    if isinstance(cell, str) and (
        _PLAIN_NUMBER.fullmatch(cell)
        or (_NEGATIVE_FRACTION if separator == "," else _NEGATIVE_WITH_COMMA).fullmatch(cell)
    ):
        # "1.10" may be an item number, which 1.1 would change.
        is_padded = cell.endswith("0") and "." in cell and not cell.startswith("-")
        return cell if is_padded else float(cell.replace(",", "."))
    return cell


def _is_too_long(text: str) -> bool:
    return len(text) > _LONGEST_TEXT / 2 and _cut(text, _LONGEST_TEXT) != text


def _write(worksheet: Any, row: int, column: int, value: Cell, style: Any) -> None:
    if isinstance(value, bool):
        worksheet.write_boolean(row, column, value, style)
    elif isinstance(value, int | float) and math.isfinite(value):
        worksheet.write_number(row, column, value, style)
    elif isinstance(value, datetime.date) and value.toordinal() < _FIRST_DATE:
        write_text(worksheet, row, column, str(value), None)
    elif isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        worksheet.write_datetime(row, column, value, style)
    elif (text := str(value)) and (_is_too_long(text) or column >= _EXCEL_COLUMNS):
        message = say(
            "Cell {column_letters}{row} is more than Excel can hold. Ask for the copy as CSV.",
            column_letters=column_letters(column),
            row=row + 1,
        )
        raise FileRefused("file_too_large", message)
    else:
        write_text(worksheet, row, column, text, style)
