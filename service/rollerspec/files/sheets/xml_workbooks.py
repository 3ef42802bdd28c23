"""Reads an Excel 2003 XML workbook. One that declares a document type is refused, so no entity is ever expanded."""

from collections import Counter
from contextlib import suppress
from xml.parsers import expat

from msgspec.structs import replace

from rollerspec.domain.text.wording import say
from rollerspec.files.limits import FileRefused
from rollerspec.files.sheets.archives import corrupt_file
from rollerspec.files.sheets.cells import Cell, Sheet, check_position
from rollerspec.files.sheets.grid import Grid, count_in
from rollerspec.files.sheets.number_formats import mark_format


def read_xml_workbook(text: str) -> list[Sheet]:
    workbook, parser = _Workbook(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse_doctype
    parser.StartElementHandler, parser.EndElementHandler = workbook.start, workbook.end
    parser.CharacterDataHandler = workbook.text
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as fault:
        raise corrupt_file(fault) from None
    return workbook.sheets


def _refuse_doctype(*_: object) -> None:
    message = say("The XML file declares a document type, which Excel's own files never do. Save it as XLSX.")
    raise FileRefused("file_unsupported", message)


class _Workbook:
    def __init__(self) -> None:
        self.sheets: list[Sheet] = []
        self._grid = Grid(None)
        self._open = Counter[str]()  # By name, the elements that are open.
        self._attributes: dict[str, dict[str, str]] = {}
        self._struck_styles: set[str] = set()
        self._formats: dict[str | None, str] = {}
        self._text: list[tuple[str, bool]] | None = None

    def start(self, tag: str, prefixed: dict[str, str]) -> None:
        name = tag.rpartition(":")[2]
        attributes = {key.rpartition(":")[2]: value for key, value in prefixed.items()}
        self._open[name] += 1
        if self._open["Comment"]:
            return
        self._attributes[name] = attributes
        if name == "Worksheet":
            self._grid = Grid(attributes.get("Name", f"Sheet{len(self.sheets) + 1}"))
            self.sheets.append(self._grid.sheet)
        elif name == "Row" and self._open["Table"]:
            self._grid.next_row(count_in(attributes.get("Index"), 0) - 1)
            if attributes.get("Hidden") == "1":
                self._grid.sheet.marks.hidden_rows.add(self._grid.row)
        elif name == "Cell":
            self._grid.column = max(self._grid.column, count_in(attributes.get("Index"), 0) - 1)
            self._text, self._attributes["Data"] = [], {}
        elif name == "NumberFormat" and self._open["Style"]:
            self._formats[self._attributes["Style"].get("ID", "")] = attributes.get("Format", "")
        elif name == "Font" and attributes.get("StrikeThrough") == "1" and self._open["Style"]:
            self._struck_styles.add(self._attributes["Style"].get("ID", ""))

    def text(self, data: str) -> None:
        if self._open["Visible"] and self.sheets and "Hidden" in data:
            self.sheets[-1] = replace(self.sheets[-1], is_hidden=True)
        if self._text is not None and self._open["Data"] and not self._open["Comment"]:
            is_struck = self._open["S"] > 0 or self._attributes["Cell"].get("StyleID") in self._struck_styles
            self._text.append((data, is_struck))

    def end(self, tag: str) -> None:
        name = tag.rpartition(":")[2]
        self._open[name] -= 1
        if self._open["Comment"]:
            return
        if name == "Cell" and self._text is not None:
            self._add_cell(self._text, self._attributes["Cell"], self._attributes["Data"].get("Type"))
            self._text = None
        elif name == "Row" and self._open["Table"]:
            self._grid.row += count_in(self._attributes["Row"].get("Span"), 0)

    def _add_cell(self, pieces: list[tuple[str, bool]], cell: dict[str, str], kind: str | None) -> None:
        grid, formula = self._grid, cell.get("Formula")
        whole = "".join(text for text, _ in pieces)
        kept = "".join(text for text, is_struck in pieces if not is_struck)
        is_uncalculated = formula is not None and not whole and kind != "String"
        value: Cell = formula or "=" if is_uncalculated else whole
        if kind == "Number":
            with suppress(ValueError):
                value = float(whole)
        across, down = (count_in(cell.get(name), 0) + 1 for name in ("MergeAcross", "MergeDown"))
        grid.add(value, None if kept == whole else kept, across, down)
        if number_format := self._formats.get(cell.get("StyleID")):
            mark_format(grid.sheet.marks, (max(grid.row, 0), grid.column - across), value, number_format)
        if kind == "Error" and whole:
            grid.sheet.marks.errors[max(grid.row, 0), grid.column - across] = whole
        if formula is not None and (is_uncalculated or whole == "0"):
            position = max(grid.row, 0), grid.column - across
            check_position(grid.sheet.name, *position)
            (grid.sheet.marks.uncalculated if is_uncalculated else grid.sheet.marks.zeros)[position] = formula
