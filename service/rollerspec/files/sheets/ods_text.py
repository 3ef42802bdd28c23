"""The text of an ODS cell, with and without its struck-out characters."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from rollerspec.files.sheets.grid import count_in

OFFICE, TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
PARAGRAPH = f"{_TEXT}p"
_PARAGRAPHS = {PARAGRAPH, f"{_TEXT}h"}
_WHITE_SPACE = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}
# LibreOffice may write either alone.
_LINE_THROUGH = (f"{_STYLE}text-line-through-style", f"{_STYLE}text-line-through-type")
_MOST_SPACES, _MOST_PARENTS = 1000, 20


class StruckStyles:
    def __init__(self) -> None:
        # By name, whether a style strikes text out. One that does not say is left out.
        self._strikes: dict[str | None, bool] = {}
        self._parents: dict[str | None, str | None] = {}
        self.may_strike = False
        self.of_hidden_sheets: set[str] = set()

    def note(self, element: Element) -> None:
        """Any element but a style is passed over."""
        if element.tag == f"{_STYLE}style" and (name := element.get(f"{_STYLE}name")):
            self._parents[name] = element.get(f"{_STYLE}parent-style-name")
            if any(properties.get(f"{TABLE}display") == "false" for properties in element):
                self.of_hidden_sheets.add(name)
            lines = [line for properties in element for key in _LINE_THROUGH if (line := properties.get(key))]
            if lines:
                self._strikes[name] = "none" not in lines
                self.may_strike |= self._strikes[name]

    def _is_struck(self, name: str | None, otherwise: bool) -> bool:
        for _ in range(_MOST_PARENTS):
            if name is None or name in self._strikes:
                break
            name = self._parents.get(name)
        return self._strikes.get(name, otherwise)

    def text_of(self, cell: Element, default_style: str | None) -> tuple[str, str | None]:
        """What is shown, and what is left without the struck-out characters if it has any."""
        if len(cell) == 1 and not self.may_strike and (only := cell[0]).tag in _PARAGRAPHS and not len(only):
            return only.text or "", None
        pieces: list[tuple[str, bool]] = []
        for number, paragraph in enumerate(child for child in cell if child.tag in _PARAGRAPHS):
            pieces += [("\n", False)] if number else []
            pieces += self._pieces_of(paragraph, self._is_struck(cell.get(f"{TABLE}style-name", default_style), False))
        shown, kept = "".join(text for text, _ in pieces), "".join(text for text, is_struck in pieces if not is_struck)
        return shown, None if kept == shown else kept

    def _pieces_of(self, paragraph: Element, is_cell_struck: bool) -> Iterator[tuple[str, bool]]:
        """Each text, and whether it is struck out. Spans can nest deeper than calls can, so this keeps a stack."""
        waiting: list[tuple[Element | str, bool]] = [(paragraph, is_cell_struck)]
        while waiting:
            item, is_struck = waiting.pop()
            if isinstance(item, str):
                yield item, is_struck
            elif item.tag in _WHITE_SPACE:
                yield _WHITE_SPACE[item.tag] * min(count_in(item.get(f"{_TEXT}c"), 1), _MOST_SPACES), is_struck
            elif item.tag != f"{OFFICE}annotation":
                is_struck = self._is_struck(item.get(f"{_TEXT}style-name"), is_struck)
                yield item.text or "", is_struck
                for child in reversed(item):
                    waiting += (child.tail or "", is_struck), (child, is_struck)
