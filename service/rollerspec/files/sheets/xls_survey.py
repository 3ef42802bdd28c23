"""Finds in an XLS workbook what the reader leaves out: errors, missing results, struck-out text and formats."""

import io
import struct
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import xlrd

from rollerspec.files.sheets.archives import corrupt_file
from rollerspec.files.sheets.cells import Cell, Marks, Position
from rollerspec.files.sheets.number_formats import adds_text

# Record types and fields of [MS-XLS].
_FORMULA, _END, _FONT, _SHEET, _BOOL_OR_ERROR, _RECALC_ID, _BEGIN = 0x06, 0x0A, 0x31, 0x85, 0x205, 0x1C1, 0x809
_FORMAT, _STRIKE_OUT, _ROW, _HIDDEN = 0x41E, 0x08, 0x208, 0x20
_NOT_A_NUMBER, _ERROR, _EMPTY_TEXT = b"\xff\xff", 2, 3


class XlsSurvey:
    """xlrd does not say which cells are formulas, so those records are read here."""

    def __init__(self, data: bytes) -> None:
        self._data = data

    def marks(self, sheet_name: str) -> Marks:
        try:
            return self._marks(sheet_name)
        except MemoryError:
            raise
        except Exception as fault:  # xlrd has no one kind of error for a damaged file.
            raise corrupt_file(fault) from None

    def _marks(self, sheet_name: str) -> Marks:
        marks, number = Marks(), self._book.sheet_names().index(sheet_name)
        # Only a program that calculates writes this record, so without it an empty result is a placeholder.
        is_calculated = any(kind == _RECALC_ID for kind, _ in self._globals)
        starts = [struct.unpack_from("<I", body)[0] for kind, body in self._globals if kind == _SHEET and body[5] == 0]
        for kind, body in self._records(starts[number]):
            if kind == _FORMULA:
                position, result = struct.unpack_from("<HH", body), body[6:14]
                if not any(result):
                    marks.zeros[position] = "="
                elif result[6:] == _NOT_A_NUMBER and result[0] == _ERROR:
                    marks.errors[position] = xlrd.error_text_from_code.get(result[2], "#N/A")
                elif result[6:] == _NOT_A_NUMBER and result[0] == _EMPTY_TEXT and not is_calculated:
                    marks.uncalculated[position] = "="
            elif kind == _ROW and body[12] & _HIDDEN:
                marks.hidden_rows.add(struct.unpack_from("<H", body)[0])
            elif kind == _BOOL_OR_ERROR and body[7]:
                marks.errors[struct.unpack_from("<HH", body)] = xlrd.error_text_from_code.get(body[6], "#N/A")
        if self._has_struck_font or self._has_text_format:
            marks.struck.update(self._struck_cells(sheet := self._book.sheet_by_index(number)))
            marks.formats.update(self._text_formats(sheet))
            self._book.unload_sheet(number)
        return marks

    def plain_rows(self, sheet_name: str) -> list[list[Cell]]:
        sheet = self._book.sheet_by_name(sheet_name)
        return [sheet.row_values(row) for row in range(sheet.nrows)]

    @property
    def counts_from_1904(self) -> bool:
        return bool(self._book.datemode)

    @cached_property
    def _stream(self) -> bytes:
        container = xlrd.compdoc.CompDoc(self._data, logfile=io.StringIO(), ignore_workbook_corruption=True)
        stream: bytes = container.get_named_stream("Workbook") or container.get_named_stream("Book")
        return stream

    @cached_property
    def _globals(self) -> list[tuple[int, bytes]]:
        return list(self._records(0))

    @cached_property
    def _has_struck_font(self) -> bool:
        return any(kind == _FONT and body[2] & _STRIKE_OUT for kind, body in self._globals)

    @cached_property
    def _has_text_format(self) -> bool:
        # After its number, its length and a flag, a format's text is in Latin-1 or UTF-16.
        formats = (body for kind, body in self._globals if kind == _FORMAT and len(body) > 4)
        return any(adds_text(body[5:].decode("utf-16-le" if body[4] & 1 else "latin-1", "replace")) for body in formats)

    @cached_property
    def _book(self) -> Any:
        return xlrd.open_workbook(
            file_contents=self._stream,
            logfile=io.StringIO(),
            on_demand=True,
            ragged_rows=True,
            formatting_info=self._has_struck_font or self._has_text_format,
        )

    def _records(self, offset: int) -> Iterator[tuple[int, bytes]]:
        """Of the part that begins at `offset`, with any chart within it."""
        stream, depth = self._stream, 0
        while offset + 4 <= len(stream):
            kind, size = struct.unpack_from("<HH", stream, offset)
            depth += (kind == _BEGIN) - (kind == _END)
            if depth == 0:
                return
            yield kind, stream[offset + 4 : offset + 4 + size]
            offset += 4 + size

    def _text_formats(self, sheet: Any) -> Iterator[tuple[Position, str]]:
        codes = {key: one.format_str or "" for key, one in self._book.format_map.items()}
        by_style = [codes.get(style.format_key, "") for style in self._book.xf_list]
        wanted = {number for number, code in enumerate(by_style) if adds_text(code)}
        for row in range(sheet.nrows):
            cells = enumerate(sheet.row(row))
            yield from (((row, column), by_style[cell.xf_index]) for column, cell in cells if cell.xf_index in wanted)

    def _struck_cells(self, sheet: Any) -> Iterator[tuple[Position, str]]:
        fonts, styles = self._book.font_list, self._book.xf_list
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_TEXT:
                    runs = [(0, styles[cell.xf_index].font_index), *sheet.rich_text_runlist_map.get((row, column), ())]
                    ends = [start for start, _ in runs[1:]] + [None]
                    pieces = zip(runs, ends, strict=True)
                    # Runs count in UTF-16 units, of which an emoji takes two.
                    units = cell.value.encode("utf-16-le", "surrogatepass")
                    left = (
                        units[2 * start : end and 2 * end]
                        for (start, font), end in pieces
                        if not fonts[font].struck_out
                    )
                    kept = b"".join(left).decode("utf-16-le", "replace")
                    if kept != cell.value:
                        yield (row, column), kept
