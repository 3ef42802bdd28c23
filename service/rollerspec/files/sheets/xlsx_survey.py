"""Finds in an XLSX workbook what the reader leaves out: errors, missing results, struck-out text and formats."""

import posixpath
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import islice
from xml.etree.ElementTree import Element, ParseError, fromstring

from rollerspec.files.sheets.archives import WorkbookArchive
from rollerspec.files.sheets.cells import Marks, Position, check_position, column_index
from rollerspec.files.sheets.grid import count_in
from rollerspec.files.sheets.number_formats import adds_text
from rollerspec.files.sheets.xml_stream import elements_of, local_name

_ADDRESS = re.compile(r"\s*\$?([A-Za-z]{1,7})\$?([0-9]{1,12})\s*")
_NEAR_ADDRESSES = re.compile(r"(?:[A-Z]{1,2}1?[0-9]{1,5},)*")
_ROWS_AT_ONCE = 100
_ZERO = re.compile(r"0(?:\.0+)?")
_TRUE = ("1", "true")


class XlsxSurvey:
    def __init__(self, archive: WorkbookArchive) -> None:
        self._archive = archive

    def marks(self, sheet_name: str) -> Marks:
        """Also refuses a far-out cell, for which the reader would allocate the whole grid."""
        marks, row_number = Marks(), -1
        rows = self._elements(self._paths.get(sheet_name, ""), "row")
        while batch := list(islice(rows, _ROWS_AT_ONCE)):
            space = batch[0].tag.removesuffix("row")
            is_plain = self._are_plain(batch, space)
            for row in batch[-1:] if is_plain else batch:
                row_number = count_in(row.get("r"), row_number + 2) - 1
                self._mark_row(row, row_number, sheet_name, marks)
        return marks

    def _are_plain(self, rows: list[Element], space: str) -> bool:
        """Most rows hold only values, at addresses within the limits. That saves a closer look at each cell."""
        if self._struck_styles or self._rich_strings or rows[-1].get("r") is None:
            return False
        batch = Element("rows")
        batch.extend(rows)
        if any(next(batch.iter(space + name), None) is not None for name in ("f", "r")):
            return False
        cells = list(batch.iter(f"{space}c"))
        addresses = "".join([cell.get("r", "") + "," for cell in cells])
        return (
            all(row.tag == rows[0].tag and row.get("hidden") not in _TRUE for row in rows)
            and "e" not in {cell.get("t") for cell in cells}
            and not (self._text_formats and any(cell.get("s") in self._text_formats for cell in cells))
            and _NEAR_ADDRESSES.fullmatch(addresses) is not None
        )

    def _mark_row(self, row: Element, number: int, sheet_name: str, marks: Marks) -> None:
        position, space = (number, -1), row.tag.removesuffix("row")
        if row.get("hidden") in _TRUE:
            marks.hidden_rows.add(number)
        for cell in row.iterfind(f"{space}c"):
            # A cell without an address follows the one before it.
            position = _position(cell.get("r")) or (position[0], position[1] + 1)
            if len(cell) or cell.get("t") == "e":
                check_position(sheet_name, *position)
                self._mark(cell, position, space, marks)

    def _mark(self, cell: Element, position: Position, space: str, marks: Marks) -> None:
        kind, formula, value = cell.get("t"), cell.find(f"{space}f"), cell.findtext(f"{space}v")
        result = (value or "").strip()
        if kind == "e":
            marks.errors[position] = result or "#N/A"
        elif formula is not None and cell.find(f"{space}is") is None:
            # In a workbook that was calculated, a text formula with an empty value has an empty result.
            is_empty_text = value is not None and kind == "str" and self._is_calculated
            if kind != "s" and _ZERO.fullmatch(result):
                marks.zeros[position] = f"={formula.text or ''}"
            elif not result and not is_empty_text:
                marks.uncalculated[position] = f"={formula.text or ''}"
        if number_format := self._text_formats.get(cell.get("s")):
            marks.formats[position] = number_format
        text = self._rich_strings.get(result) if kind == "s" else cell.find(f"{space}is")
        runs = [] if text is None else text.findall("{*}r")
        # A run without a font of its own has the cell's.
        whole = cell.get("s") in self._struck_styles
        kept = [run for run in runs if not (whole if (font := run.find("{*}rPr")) is None else _is_struck(font))]
        if len(kept) < len(runs) or (whole and not runs):
            marks.struck[position] = "".join(run.findtext("{*}t", "") for run in kept)

    def _elements(self, part: str, name: str) -> Iterator[Element]:
        if self._archive.has(part):
            yield from (one for one in elements_of(self._archive.open(part), {name}) if local_name(one.tag) == name)

    @cached_property
    def _workbook(self) -> Element:
        return fromstring(self._archive.part(self._archive.main_part))

    @cached_property
    def _styles(self) -> bytes:
        return self._archive.part(self._archive.beside_main_part("styles.xml"))

    @property
    def counts_from_1904(self) -> bool:
        return any(settings.get("date1904") in _TRUE for settings in self._workbook.iterfind("{*}workbookPr"))

    @cached_property
    def _is_calculated(self) -> bool:
        return not any(settings.get("fullCalcOnLoad") in _TRUE for settings in self._workbook.iterfind("{*}calcPr"))

    @cached_property
    def _paths(self) -> dict[str, str]:
        paths = {}
        with suppress(LookupError, ValueError, StopIteration, ParseError):
            part = self._archive.beside_main_part(f"_rels/{posixpath.basename(self._archive.main_part)}.rels")
            links = {item.get("Id"): item for item in fromstring(self._archive.part(part))}
            for sheet in self._workbook.iterfind(".//{*}sheet"):
                target = links[next(value for key, value in sheet.items() if key.endswith("}id"))].attrib["Target"]
                paths[sheet.attrib["name"]] = self._archive.beside_main_part(target)
        return paths

    @cached_property
    def _struck_styles(self) -> set[str]:
        xml = self._styles
        if b"strike" not in xml:
            return set()
        styles = fromstring(xml)
        fonts = {str(number) for number, font in enumerate(styles.iterfind("{*}fonts/{*}font")) if _is_struck(font)}
        return {str(n) for n, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")) if style.get("fontId") in fonts}

    @cached_property
    def _text_formats(self) -> dict[str | None, str]:
        """By the number of a cell style, its number format if that adds text."""
        xml = self._styles
        if b"formatCode" not in xml:
            return {}
        styles = fromstring(xml)
        codes = {one.get("numFmtId"): one.get("formatCode", "") for one in styles.iterfind("{*}numFmts/{*}numFmt")}
        used = (codes.get(style.get("numFmtId"), "") for style in styles.iterfind("{*}cellXfs/{*}xf"))
        return {str(number): code for number, code in enumerate(used) if adds_text(code)}

    @cached_property
    def _rich_strings(self) -> dict[str, Element]:
        """By number, the shared strings with runs of their own, if anything in the workbook is struck out."""
        part = self._archive.beside_main_part("sharedStrings.xml")
        if not self._struck_styles and b"strike" not in self._archive.part(part):
            return {}
        return {str(n): text for n, text in enumerate(self._elements(part, "si")) if text.find("{*}r") is not None}


def _is_struck(font: Element) -> bool:
    strike = font.find("{*}strike")
    return strike is not None and strike.get("val", "1") in _TRUE


def _position(address: str | None) -> Position | None:
    found = _ADDRESS.fullmatch(address or "")
    return found and (max(int(found[2]), 1) - 1, column_index(found[1].upper()))
