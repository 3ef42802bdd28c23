"""How many of each part a list holds. Where that is in doubt, a part is not counted."""

import re
from collections.abc import Iterator
from functools import cache, cached_property

from msgspec import Struct

from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.text import capitals
from rollerspec.domain.text.wording import listed, quoted, say
from rollerspec.files.bom.cancelled import cancelled_rows
from rollerspec.files.bom.found_codes import FoundCode, is_after_for
from rollerspec.files.bom.headers import count_titles
from rollerspec.files.bom.judging import Results
from rollerspec.files.bom.quantities import Count, count_of, quantities_among
from rollerspec.files.bom.tables import Table
from rollerspec.files.bom.titles import role_of
from rollerspec.files.sheets.cells import Cell, cell_text, is_blank

_OUTLINE_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)*")
_THREE_DECIMALS = re.compile(r"[0-9]([.,])[0-9]{3}(?![0-9.,])")


class CountedPart(Struct, frozen=True, gc=False):
    code: CodeResult
    count: Count
    table: Table
    row: int
    column: int


def counted_parts(table: Table, results: Results) -> Iterator[CountedPart]:
    counter, cancelled = _Counter(table), cancelled_rows(table)
    for row in range(len(table.rows)) if results else ():
        codes = [(column, code) for column, cell in results.get(row, {}).items() for code in cell.ordered]
        if not codes:
            counter.note_header(row)
        for number, (column, code) in enumerate(codes):
            count = counter.of_a_kit(row, code, is_first=not number) if codes[1:] else counter.of_a_line(row, code)
            yield CountedPart(code.result, _marked(cancelled[row]) if row in cancelled else count, table, row, column)


def _marked(mark: str) -> Count:
    return Count(None, say("The line is marked {mark}. Remove the line, or that mark.", mark=quoted(mark)))


class _Counter:
    def __init__(self, table: Table) -> None:
        self._table, self._quantities, self._units = table, table.columns_of("quantity"), table.columns_of("unit")
        self._count_in = cache(self._read)

    def note_header(self, row: int) -> None:
        """A further table on the sheet may have its quantities in another column."""
        cells = self._table.rows[row]
        if row > self._table.first_line and not self._table.has_named_quantity and count_titles(cells) > 1:
            roles = [role_of(cell) for cell in cells]
            if "quantity" in roles:
                self._quantities = [column for column, role in enumerate(roles) if role == "quantity"]
                self._units = [column for column, role in enumerate(roles) if role == "unit"]

    def of_a_line(self, row: int, code: FoundCode) -> Count:
        tokens = [token for found in self._table.found[row].values() for token in found.tokens]
        in_text = {count_of(token.text) for token in quantities_among(tokens)}
        count = self._in_columns(row)
        if count is None:
            count = in_text.pop() if len(in_text) == 1 else Count()
        elif count.doubt is None and (others := [one.pieces or "?" for one in in_text if one != count]):
            message = say(
                "The quantity is {quantity:,}, but the text states {others}. Correct one of them.",
                quantity=count.pieces,
                others=listed(others),
            )
            count = Count(count.pieces, message)
        # Of a "set of 4", the line may count sets.
        is_packed = any(token.kind == "pack" for token in tokens)
        return Count(None, count.doubt) if is_packed else self._if_sure(count, row, code)

    def of_a_kit(self, row: int, code: FoundCode, is_first: bool) -> Count:
        """One of several parts in a line. Its own quantity is for one kit."""
        tokens = [*code.written.before, *code.written.after] if code.written else []
        own, of_the_line = {count_of(token.text) for token in quantities_among(tokens)}, self._in_columns(row)
        if len(own) == 1 and of_the_line in (None, Count(1)):
            return self._if_sure(own.pop(), row, code)
        return self._if_sure(of_the_line, row, code) if of_the_line and is_first and not own else Count()

    def _if_sure(self, count: Count, row: int, code: FoundCode) -> Count:
        if row in self._within_repeated_assemblies:
            message = say("The part is in an assembly that is needed more than once. Use a list of total quantities.")
            return Count(None, message)
        tokens = (token for found in self._table.found[row].values() for token in found.tokens)
        if mark := next((token.text for token in tokens if token.kind == "undelivered"), None):
            return _marked(mark)
        # Of "shim for LR4095 P3", the line counts shims.
        is_of_something_else = code.written is not None and is_after_for(code.written)
        return Count() if is_of_something_else or row in self._table.sheet.marks.hidden_rows else count

    def _in_columns(self, row: int) -> Count | None:
        table = self._table
        if row < table.first_line:
            return None
        cells = [table.sheet.marks.struck.get((row, column), table.cell(row, column)) for column in self._quantities]
        filled = [cell for cell in cells if not is_blank(cell)]
        # Inventor's "Unit QTY" holds a word.
        amounts = [cell for cell in filled if any(map(str.isdigit, cell_text(cell)))] or filled[:1]
        unit = cell_text(table.cell(row, self._units[0])) if self._units else ""
        counts = {self._count_in(cell, unit) for cell in amounts}
        if len(counts) > 1:
            message = say(
                "The row has several quantities: {quantities}. Specify `quantity_column`.",
                quantities=listed([quoted(cell_text(cell)) for cell in amounts]),
            )
            return Count(None, message)
        return counts.pop() if counts else None

    def _read(self, cell: Cell, unit: str) -> Count:
        is_plain = not isinstance(cell, str) or self._has_three_decimals
        return count_of(capitals(cell_text(cell)).strip(), capitals(unit).strip(), is_plain)

    @cached_property
    def _has_three_decimals(self) -> bool:
        """SAP writes 4 as 4.000. That is plain in JSON or XML, and where every quantity is written so."""
        table, rows = self._table, range(self._table.first_line, len(self._table.rows))
        texts = [cell_text(table.cell(row, column)).strip() for row in rows for column in self._quantities]
        marks = [(found := _THREE_DECIMALS.search(text)) and found[1] for text in texts if text[:1].isdigit()]
        return table.sheet.marks.paths is not None or (len(marks) > 1 and set(marks) in ({"."}, {","}))

    @cached_property
    def _within_repeated_assemblies(self) -> set[int]:
        """In a list of several levels, a quantity may be for one assembly or for all. The list does not say which."""
        within, repeated_depth = set(), None
        depths = list(self._depths())
        for row, depth in depths if len({depth for _, depth in depths}) > 1 else ():
            if repeated_depth is not None and depth > repeated_depth:
                within.add(row)
            else:
                repeated_depth = None if self._in_columns(row) in (None, Count(1)) else depth
        return within

    def _depths(self) -> Iterator[tuple[int, int]]:
        """From a column of levels, or from item numbers such as 2.1 under 2."""
        table = self._table
        levels, positions, seen = table.columns_of("level"), table.columns_of("position"), set[str]()
        for row in range(table.first_line, len(table.rows)) if levels or positions else ():
            text = cell_text(table.cell(row, (levels or positions)[0])).strip()
            if levels and (level := text.strip(".*+ ")).isdecimal() and len(level) < 4:
                yield row, int(level)
            elif _OUTLINE_NUMBER.fullmatch(text):
                seen.add(text)
                yield row, text.count(".") if text.rpartition(".")[0] in seen else 0
