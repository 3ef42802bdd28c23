"""Reads an ODS workbook as a stream. A repeated cell or row is kept once, so a large sheet takes little memory."""

import datetime
import re
from itertools import product
from xml.etree.ElementTree import Element, ParseError

from rollerspec.domain.text.wording import say
from rollerspec.files.limits import MAX_COLUMNS, FileRefused
from rollerspec.files.sheets.archives import WorkbookArchive, corrupt_file
from rollerspec.files.sheets.cells import Cell, Position, Sheet, check_position, check_size, chosen_names, is_named
from rollerspec.files.sheets.grid import count_in
from rollerspec.files.sheets.ods_text import OFFICE, PARAGRAPH, TABLE, StruckStyles
from rollerspec.files.sheets.xml_stream import elements_of

_SHEET, _ROW, _CELL = f"{TABLE}table", f"{TABLE}table-row", f"{TABLE}table-cell"
_COLUMN, _DEFAULT_STYLE = f"{TABLE}table-column", f"{TABLE}default-cell-style-name"
_OF_A_LINKED_FILE = re.compile("'.*'#")
# In a number as it is shown. The E of an exponent is none.
_ADDED_TEXT = re.compile(r'[^\W\d_](?![-+][0-9]+\Z)|"')
_CELLS = {_CELL, f"{TABLE}covered-table-cell"}
_ROWS_REPEATED, _ROWS_SPANNED = f"{TABLE}number-rows-repeated", f"{TABLE}number-rows-spanned"
_COLUMNS_REPEATED, _FORMULA = f"{TABLE}number-columns-repeated", f"{TABLE}formula"
_VALUE_TYPE, _VALUE = f"{OFFICE}value-type", f"{OFFICE}value"
_NEED_A_CLOSER_LOOK = frozenset((_COLUMNS_REPEATED, _ROWS_SPANNED, _FORMULA))
_NUMBER_TYPES = ("float", "percentage", "currency")
_DURATION = re.compile(r"PT([0-9]{1,6})H([0-9]{1,2})M([0-9]{1,2}(?:\.[0-9]+)?)S")
_MOST_MARKED_CELLS = 1_000_000


def read_ods(archive: WorkbookArchive, wanted_sheet: str | None) -> list[Sheet]:
    workbook = _Workbook(wanted_sheet)
    try:
        for element in elements_of(archive.open("styles.xml"), whole={"style"}) if archive.has("styles.xml") else ():
            workbook.styles.note(element)
        for element in elements_of(archive.open("content.xml"), whole={"table-row", "table-column", "style"}):
            workbook.take(element)
    except (ParseError, LookupError, ValueError) as fault:
        raise corrupt_file(fault) from None
    names = chosen_names([sheet.name or "" for sheet in workbook.sheets], wanted_sheet)
    return [sheet for sheet in workbook.sheets if sheet.name in names]


class _Workbook:
    def __init__(self, wanted_sheet: str | None) -> None:
        self.sheets: list[Sheet] = []
        self._wanted = wanted_sheet
        self.styles = StruckStyles()
        self._column_styles: list[str | None] = []
        self._table: Element | None = None
        self._is_reading = False
        self._rows_so_far = self._cells_so_far = self._marked = 0
        # The rows of the sheet that the present row of the file stands for.
        self._rows = range(0)

    def take(self, element: Element) -> None:
        if element.tag == _ROW:
            if self._is_reading:
                self._add_row(element)
        elif element.tag == _COLUMN:
            count = min(count_in(element.get(_COLUMNS_REPEATED), 1), MAX_COLUMNS - len(self._column_styles))
            self._column_styles += [element.get(_DEFAULT_STYLE)] * count
        elif element.tag != _SHEET:
            self.styles.note(element)
        elif element is not self._table:
            name, self._table, self._column_styles = element.get(f"{TABLE}name"), element, []
            # A table that has no name, or is named for a file, only holds the last values of a link.
            name = None if _OF_A_LINKED_FILE.match(name or "") else name
            self._is_reading = name is not None and (self._wanted is None or is_named(name, self._wanted))
            if name is not None:
                is_hidden = element.get(f"{TABLE}style-name") in self.styles.of_hidden_sheets
                self._is_reading &= self._wanted is not None or not is_hidden
                self.sheets.append(Sheet(name, [], is_hidden=is_hidden))
                self._rows = range(0)

    def _add_row(self, row: Element) -> None:
        sheet, first, repeats = self.sheets[-1], self._rows.stop, row.get(_ROWS_REPEATED)
        count = count_in(repeats, 1) if repeats else 1
        self._rows = range(first, first + count)
        if values := self._values_in(row):
            empty_rows = first - len(sheet.rows)
            self._rows_so_far += empty_rows + count
            self._cells_so_far += count * len(values)
            check_position(sheet.name, first + count - 1, 0)
            check_size(self._rows_so_far, self._cells_so_far)
            if empty_rows:
                sheet.rows.extend([[]] * empty_rows)
            sheet.rows.extend([values] * count)
            if row.get(f"{TABLE}visibility", "visible") != "visible":
                sheet.marks.hidden_rows.update(self._rows)

    def _values_in(self, row: Element) -> list[Cell]:
        values = [] if self.styles.may_strike else _leading_plain_values(row)
        end = len(values)
        if end > MAX_COLUMNS:
            check_position(self.sheets[-1].name, self._rows.start, MAX_COLUMNS)
        for cell in row[end:]:
            if cell.tag not in _CELLS:
                continue
            first, attributes = end, cell.attrib
            of_column = self._column_styles[first] if first < len(self._column_styles) else None
            shown, kept = self.styles.text_of(cell, row.get(_DEFAULT_STYLE, of_column))
            value = shown if shown and attributes.get(_VALUE_TYPE) == "string" else _value_of(attributes, shown)
            if kept is None and _NEED_A_CLOSER_LOOK.isdisjoint(attributes) and "error" not in attributes.values():
                end += 1
            else:
                end += count_in(attributes.get(_COLUMNS_REPEATED), 1)
                value = self._with_marks(cell, value, kept, range(first, end))
            if value == "":
                continue
            if end > MAX_COLUMNS:
                check_position(self.sheets[-1].name, self._rows.start, end - 1)
            if isinstance(value, float) and _ADDED_TEXT.search(shown):
                self._mark(self.sheets[-1].marks.shown, range(first, end), shown)
            values += [""] * (first - len(values)) + [value] * (end - first)
        return values

    def _with_marks(self, cell: Element, value: Cell, kept: str | None, columns: range) -> Cell:
        """Notes what the value does not show. An error or a formula stands in for a value that is missing."""
        marks, attributes = self.sheets[-1].marks, cell.attrib
        formula = "=" + attributes[_FORMULA].partition("=")[2] if _FORMULA in attributes else None
        # LibreOffice gives an error a second value-type, in a namespace of its own.
        if any(name.endswith("}value-type") and kind == "error" for name, kind in attributes.items()):
            value = value or "#N/A"
            self._mark(marks.errors, columns, str(value))
        elif formula and value == 0 and not isinstance(value, bool):
            self._mark(marks.zeros, columns, formula)
        elif formula and cell.find("{*}p") is None and not any(name.endswith("value") for name in attributes):
            value = formula
            self._mark(marks.uncalculated, columns, formula)
        if kept is not None:
            self._mark(marks.struck, columns, kept)
        if value != "" and (down := count_in(attributes.get(_ROWS_SPANNED), 1)) > 1:
            marks.merged_down_to[self._rows.start, columns.start] = self._rows.start + down - 1
        return value

    def _mark(self, marks: dict[Position, str], columns: range, text: str) -> None:
        self._marked += len(self._rows) * len(columns)
        if self._marked > _MOST_MARKED_CELLS:
            message = say(
                "The workbook has over {most:,} errors, struck-out cells or formulas without a result. Copy the "
                "parts list to a new workbook.",
                most=_MOST_MARKED_CELLS,
            )
            raise FileRefused("file_too_large", message)
        marks.update(dict.fromkeys(product(self._rows, columns), text))


def _leading_plain_values(row: Element) -> list[Cell]:
    """Up to the first cell that is more, or less, than one paragraph of bare text. That is most rows whole."""
    values: list[Cell] = []
    for cell in row:
        if cell.tag != _CELL or len(cell) != 1:
            break
        attributes, paragraph = cell.attrib, cell[0]
        if paragraph.tag != PARAGRAPH or len(paragraph) or not (shown := paragraph.text):
            break
        if not _NEED_A_CLOSER_LOOK.isdisjoint(attributes) or "error" in attributes.values():
            break
        if attributes.get(_VALUE_TYPE) == "string":
            values.append(shown)
        elif shown.isdigit() or not _ADDED_TEXT.search(shown):
            values.append(_value_of(attributes, shown))
        else:
            break
    return values


def _value_of(attributes: dict[str, str], shown: str) -> Cell:
    """A value that is not well formed is taken as it is shown."""
    kind = attributes.get(_VALUE_TYPE)
    try:
        if kind in _NUMBER_TYPES:
            return float(attributes[_VALUE])
        if kind == "boolean":
            return attributes[f"{OFFICE}boolean-value"].lower() == "true"
        if kind == "date":
            written = attributes[f"{OFFICE}date-value"]
            moment = datetime.datetime.fromisoformat(written).replace(tzinfo=None)
            return moment if "T" in written else moment.date()
        if kind == "time" and (duration := _DURATION.fullmatch(attributes[f"{OFFICE}time-value"])):
            return datetime.timedelta(hours=int(duration[1]), minutes=int(duration[2]), seconds=float(duration[3]))
    except (KeyError, ValueError):
        pass
    return shown or attributes.get(f"{OFFICE}string-value", "")
