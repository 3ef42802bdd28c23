"""Reads the tables of an HTML page as one sheet. Text outside them gets rows of its own, so that none is lost."""

import re
from html.parser import HTMLParser

from rollerspec.files.limits import MAX_ROWS
from rollerspec.files.sheets.grid import Grid, count_in

_NOT_SHOWN = frozenset(("script", "style", "title", "xml"))
_LINE_BREAKS = frozenset(("br", "p", "div", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6"))
_STRIKES = frozenset(("s", "strike", "del"))
_STRIKING_CLASS = re.compile(r"\.([\w-]{1,80}+)\s*+\{[^{}]*?line-through")
_SPACES = re.compile(r"[ \t\r\n\f]+")


class HtmlTables(HTMLParser):
    """End tags of rows and cells are optional in HTML, so each start tag ends what came before it."""

    def __init__(self, name: str | None) -> None:
        super().__init__()
        self.grid = Grid(name)
        self.tables = 0
        self.open_tables = 0
        self._span: tuple[int, int] | None = None
        self._in_row = False
        self._text: list[tuple[str, bool]] = []
        self._hidden_by: str | None = None
        self._striking: list[str] = []
        self._striking_classes: set[str] = set()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = dict(attrs)
        if tag in ("table", "tr", "td", "th"):
            self._end_cell()
            self._hidden_by = None
        if tag == "table":
            self.tables, self.open_tables, self._in_row = self.tables + 1, self.open_tables + 1, False
        elif tag == "tr" or (tag in ("td", "th") and not self._in_row):
            self.grid.next_row()
            self._in_row = True
        if tag in ("td", "th"):
            down = count_in(attributes.get("rowspan"), 1) or MAX_ROWS  # 0 means all that follow.
            self._span = count_in(attributes.get("colspan"), 1) or 1, down
        elif tag in _NOT_SHOWN:
            self._hidden_by = tag
        elif tag in _LINE_BREAKS:
            self._break_line()
        classes = (attributes.get("class") or "").split()
        is_styled = "line-through" in (attributes.get("style") or "") or self._striking_classes.intersection(classes)
        if tag in _STRIKES or is_styled or self._striking[-1:] == [tag]:
            self._striking.append(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag in ("table", "tr", "td", "th"):
            self._end_cell()
            self._in_row = self._in_row and tag in ("td", "th")
        if tag == "table":
            self.open_tables -= 1
        if tag in ("table", "thead", "tbody"):
            self.grid.end_spans()
        if tag == self._hidden_by:
            self._hidden_by = None
        if self._striking[-1:] == [tag]:
            self._striking.pop()

    def handle_data(self, data: str) -> None:
        if self._hidden_by == "style":
            self._striking_classes.update(_STRIKING_CLASS.findall(data))
        elif self._hidden_by is None:
            self._text.append((_SPACES.sub(" ", data), bool(self._striking)))

    def unknown_decl(self, data: str) -> None:
        if data.startswith("CDATA["):
            self.handle_data(data.removeprefix("CDATA["))

    def close(self) -> None:
        super().close()
        self._end_cell()

    def _break_line(self) -> None:
        if self._span is None:
            self._end_cell()
        else:
            self._text.append(("\n", False))

    def _end_cell(self) -> None:
        whole = "".join(text for text, _ in self._text).strip()
        kept = "".join(text for text, is_struck in self._text if not is_struck).strip()
        if self._span is None and whole and not self._in_row:
            self.grid.next_row()
        if self._span is not None or whole:
            self.grid.add(whole, None if kept == whole else kept, *(self._span or (1, 1)))
        if self._span is not None:
            self._striking = [tag for tag in self._striking[:1] if tag == "tr"]
        self._span, self._text = None, []
