"""Finds in an XLSX workbook what the reader leaves out: errors, formulas without a result, and struck-out text."""

import html
import io
import posixpath
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from xml.etree.ElementTree import Element, ParseError, fromstring, iterparse

from rollerspec.files.limits import MAX_ROWS
from rollerspec.files.sheets.archives import WorkbookArchive
from rollerspec.files.sheets.cells import Marks, Position, check_position, column_index

# Searched for in the sheet's XML, where a tag may have a prefix. Parsing it in Python would be far slower.
_FAR_CELL = re.compile(
    rb' r="(?:[A-Z]{3}[0-9]+|[A-Z]{1,2}(?:[2-9][0-9]{5}|[0-9]{7,}))"[^<>]*+(?<!/)>(?!</)',
)
_ERROR_VALUE = re.compile(rb' t="e"[^<>]*+>(?:<(?:\w+:)?f\b[^<>]*+>(?:[^<>]*+</(?:\w+:)?f>)?)?<(?:\w+:)?v>([^<>]+)<')
_FORMULA_WITHOUT_RESULT = re.compile(
    rb"f(?<=[<:]f)(?: [^<>]*+)?(?:(?<=/)>|>(?P<text>[^<>]*+)</(?:\w+:)?f>)\s*+"
    rb"(?P<value><(?:\w+:)?v ?/>|<(?:\w+:)?v>(?P<zero>0(?:\.0+)?)?</(?:\w+:)?v>)?\s*+</"
)
_NEVER_CALCULATED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_LONGEST_CELL_XML = 10_000
_ADDRESS = re.compile(rb'\br="([A-Z]{1,3})([0-9]{1,9})"')


class XlsxSurvey:
    def __init__(self, archive: WorkbookArchive) -> None:
        self._archive = archive
        self._workbook = archive.part("xl/workbook.xml")

    def marks(self, sheet_name: str) -> Marks:
        """Also refuses a far-out cell, for which the reader would allocate the whole grid."""
        xml, marks = self._archive.part(self._paths.get(sheet_name, "")), Marks()
        for match in _FAR_CELL.finditer(xml):
            check_position(sheet_name, *(_position(match.group()) or (MAX_ROWS, 0)))
        for match in _ERROR_VALUE.finditer(xml):
            if position := _position(_cell_up_to(xml, match.start())):
                marks.errors[position] = match[1].decode(errors="replace")
        # In a workbook that was calculated, a text formula with an empty value has an empty result.
        is_calculated = not _NEVER_CALCULATED.search(self._workbook)
        for match in _FORMULA_WITHOUT_RESULT.finditer(xml):
            cell = _cell_up_to(xml, match.start())
            is_empty_text = is_calculated and match["value"] and not match["zero"] and b't="str"' in cell
            if not is_empty_text and (position := _position(cell)):
                formulas = marks.zeros if match["zero"] else marks.uncalculated
                formulas[position] = "=" + html.unescape((match["text"] or b"").decode(errors="replace"))
        if xml and (self._struck_strings or self._struck_styles or b"strike" in xml):
            marks.struck.update(self._struck_cells(xml))
        return marks

    @cached_property
    def _paths(self) -> dict[str, str]:
        paths = {}
        with suppress(LookupError, ValueError, StopIteration, ParseError):
            links = {item.get("Id"): item for item in fromstring(self._archive.part("xl/_rels/workbook.xml.rels"))}
            for sheet in fromstring(self._workbook).iterfind(".//{*}sheet"):
                target = links[next(value for key, value in sheet.items() if key.endswith("}id"))].attrib["Target"]
                paths[sheet.attrib["name"]] = posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")
        return paths

    @cached_property
    def _struck_styles(self) -> set[str]:
        xml = self._archive.part("xl/styles.xml")
        if b"strike" not in xml:
            return set()
        styles = fromstring(xml)
        fonts = {str(number) for number, font in enumerate(styles.iterfind("{*}fonts/{*}font")) if _is_struck(font)}
        return {str(n) for n, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")) if style.get("fontId") in fonts}

    @cached_property
    def _struck_strings(self) -> dict[str, Element]:
        xml = self._archive.part("xl/sharedStrings.xml")
        if b"strike" not in xml and not (xml and self._struck_styles):
            return {}
        return {str(n): text for n, text in enumerate(_elements(xml, "si")) if text.find("{*}r") is not None}

    def _struck_cells(self, xml: bytes) -> Iterator[tuple[Position, str]]:
        for row in _elements(xml, "row"):
            for cell in row:
                shared = self._struck_strings.get(cell.findtext("{*}v", "")) if cell.get("t") == "s" else None
                runs = cell.findall("{*}is/{*}r") if shared is None else shared.findall("{*}r")
                # A run without a font of its own has the cell's.
                whole = cell.get("s") in self._struck_styles
                kept = [
                    run for run in runs if not (whole if (font := run.find("{*}rPr")) is None else _is_struck(font))
                ]
                is_struck = len(kept) < len(runs) if runs else whole and len(cell)
                if is_struck and (position := _position(f'r="{cell.get("r")}"'.encode())):
                    yield position, "".join(run.findtext("{*}t", "") for run in kept)
            row.clear()


def _elements(xml: bytes, name: str) -> Iterator[Element]:
    return (element for _, element in iterparse(io.BytesIO(xml)) if element.tag.rpartition("}")[2] == name)


def _is_struck(font: Element) -> bool:
    strike = font.find("{*}strike")
    return strike is not None and strike.get("val") not in ("0", "false")


def _cell_up_to(xml: bytes, offset: int) -> bytes:
    """The XML from the nearest cell address before `offset`."""
    start = xml.rfind(b' r="', max(offset - _LONGEST_CELL_XML, 0), offset)
    return b"" if start < 0 else xml[start:offset]


def _position(tag: bytes) -> Position | None:
    address = _ADDRESS.search(tag)
    return None if address is None else (max(int(address[2]), 1) - 1, column_index(address[1].decode()))
