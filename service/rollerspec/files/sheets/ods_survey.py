"""Finds in an ODS workbook what the reader leaves out: errors, formulas without a result, and struck-out text."""

import io
import re
from collections.abc import Iterator
from functools import cached_property
from xml.etree.ElementTree import Element, iterparse

from rollerspec.files.limits import MAX_COLUMNS
from rollerspec.files.sheets.archives import WorkbookArchive
from rollerspec.files.sheets.cells import Marks, Position, check_position

_WORTH_PARSING = re.compile(rb'formula=|line-through-style="(?!none)')


class OdsSurvey:
    def __init__(self, archive: WorkbookArchive) -> None:
        self._archive = archive
        self._struck_styles: set[str] = set()

    def marks(self, sheet_name: str) -> Marks:
        return self._by_sheet.get(sheet_name) or Marks()

    @cached_property
    def _by_sheet(self) -> dict[str, Marks]:
        xml, sheets = self._archive.part("content.xml"), dict[str, Marks]()
        if not _WORTH_PARSING.search(xml):
            return sheets
        marks, row = Marks(), 0
        for _, element in iterparse(io.BytesIO(xml)):
            name, attributes = _local(element.tag), _attributes(element)
            if name == "style":
                if any(_attributes(part).get("text-line-through-style", "none") != "none" for part in element):
                    self._struck_styles.add(attributes.get("name", ""))
            elif name == "table-row":
                self._mark_row(element, row, marks)
                row += _count(attributes, "number-rows-repeated")
                element.clear()
            elif name == "table":
                sheets[attributes.get("name", "")], marks, row = marks, Marks(), 0
        return sheets

    def _mark_row(self, cells: Element, row: int, marks: Marks) -> None:
        first = 0
        for cell in cells:
            attributes = _attributes(cell)
            count = _count(attributes, "number-columns-repeated")
            for column in range(first, first + min(count, MAX_COLUMNS)) if len(cell) or "formula" in attributes else ():
                check_position(None, row, column)
                self._mark_cell(cell, attributes, (row, column), marks)
            first += count

    def _mark_cell(self, cell: Element, attributes: dict[str, str], position: Position, marks: Marks) -> None:
        lines = cell.findall("{*}p")
        is_struck = attributes.get("style-name") in self._struck_styles
        shown = "\n".join("".join(self._text(line, None)) for line in lines)
        kept = "" if is_struck else "\n".join("".join(self._text(line, self._struck_styles)) for line in lines)
        if kept != shown:
            marks.struck[position] = kept
        if "formula" in attributes:
            formula = "=" + attributes["formula"].partition("=")[2]
            if attributes.get("value-type") == "error":
                marks.errors[position] = shown
            elif attributes.get("value") == "0":
                marks.zeros[position] = formula
            elif not lines and not any(name.endswith("value") for name in attributes):
                marks.uncalculated[position] = formula

    def _text(self, element: Element, left_out: set[str] | None) -> Iterator[str]:
        if left_out is None or _attributes(element).get("style-name") not in left_out:
            yield " " if _local(element.tag) in ("s", "tab", "line-break") else element.text or ""
            for child in element:
                yield from self._text(child, left_out)
                yield child.tail or ""


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.items()}


def _count(attributes: dict[str, str], name: str) -> int:
    text = attributes.get(name, "1")
    return int(text) if text.isdecimal() and len(text) < 10 else 1
