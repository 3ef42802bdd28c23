"""A sheet as a table of lines: which cells are of note, where its header is, and what each column holds."""

from collections.abc import Callable
from functools import cached_property

from msgspec.structs import replace

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.notices import Notice, info, warning
from rollerspec.domain.text.wording import quoted, say
from rollerspec.files.bom.cell_search import CellSearch, is_only_a_ditto
from rollerspec.files.bom.columns import Named, joined_code, length_units
from rollerspec.files.bom.found_codes import Found, listings_of
from rollerspec.files.bom.headers import find_header
from rollerspec.files.bom.titles import Role, role_of
from rollerspec.files.sheets.cells import Cell, Position, Sheet, cell_text, is_blank

_ROWS_BETWEEN_REPORTS = 2000


class Table:
    """A file's sheet, or an order's lines. `found` is by row and column."""

    def __init__(self, sheet: Sheet, search: CellSearch, named: Named | None = None, is_an_order: bool = False) -> None:
        self.is_an_order = is_an_order
        self.saved, self.sheet, self.search, self.named = sheet, sheet.as_shown(), search, named
        self.rows = self.sheet.rows
        self.found: dict[int, dict[int, Found]] = {}
        self.header: int | None = None
        self.code_columns: list[int] = []
        self.roles: dict[int, Role] = {}
        self.has_named_quantity = False

    @property
    def first_line(self) -> int:
        return 0 if self.header is None else self.header + 1

    @property
    def titles(self) -> list[Cell]:
        return [] if self.header is None else self.rows[self.header]

    def columns_of(self, role: Role) -> list[int]:
        return [column for column, own in self.roles.items() if own == role]

    def cell(self, row: int, column: int) -> Cell:
        return self.rows[row][column] if column < len(self.rows[row]) else ""

    def count_filled(self, row: int) -> int:
        return sum(not is_blank(cell) for cell in self.rows[row])

    def has_trace(self, row: int) -> bool:
        return any(found.may_be_ours for found in self.found.get(row, {}).values())

    def has_quantity(self, row: int) -> bool:
        return any(not is_blank(self.cell(row, column)) for column in self.columns_of("quantity"))

    @cached_property
    def longest_texts(self) -> dict[int, int]:
        longest: dict[int, int] = {}
        for row in self.rows[self.first_line :]:
            for column, cell in enumerate(row):
                longest[column] = max(longest.get(column, 0), len(cell_text(cell)))
        return longest

    def source_rows(self, column: int) -> list[int]:
        """For each row, the row that gives its cell in this column: a ditto mark or a merged cell means one above."""
        sources, merged_to, merges = [0], -1, self.sheet.marks.merged_down_to
        for index, row in enumerate(self.rows):
            cell = row[column] if column < len(row) else ""
            is_ditto = isinstance(cell, str) and is_only_a_ditto(cell)
            sources.append(sources[-1] if is_ditto or (index <= merged_to and is_blank(cell)) else index)
            merged_to = merges.get((index, column), merged_to) if merges else -1
        return sources[1:]

    def search_cells(self, advance: Callable[[int], None] = lambda rows: None) -> None:
        found_in, marks = self.search.found_in, self.sheet.marks
        for index, row in enumerate(self.rows):
            cells = {
                column: found
                for column, cell in enumerate(row)
                if isinstance(cell, str) and len(cell) > 1 and not cell.isdigit() and (found := found_in(cell))
            }
            if cells:
                self.found[index] = cells
            if (index + 1) % _ROWS_BETWEEN_REPORTS == 0:
                advance(_ROWS_BETWEEN_REPORTS)
        advance(len(self.rows) % _ROWS_BETWEEN_REPORTS)
        for (index, column), kept in marks.struck.items():
            if index < len(self.rows):
                self.put(index, column, self._without_struck(cell_text(self.cell(index, column)), kept))
        for index, column in marks.uncalculated:
            self.put(index, column, None)
        for index, column in marks.shown:
            if (found := self.found.get(index, {}).get(column)) and found.may_be_ours:
                notices = (*found.notices, _formatted(self.saved.rows[index][column]))
                self.put(index, column, replace(found, notices=notices))

    def keep_to_named_columns(self, catalog: Catalog) -> None:
        """Other columns may still state an option, unless the caller has joined several."""
        assert self.named is not None
        first, *others = columns = self.named.columns
        units, struck = length_units(self.sheet, columns), self.sheet.marks.struck
        for index in range(len(self.rows)):
            cells = self.found.pop(index, {})
            if not others:
                self.found[index] = {c: found for c, found in cells.items() if c == first or not found.codes}
                continue
            pieces = [cell_text(self.cell(index, column)) for column in columns]
            kept = [struck.get((index, column), piece) for column, piece in zip(columns, pieces, strict=True)]
            text, left = (joined_code(texts, units, catalog) for texts in (pieces, kept))
            if (index, first) not in self.sheet.marks.uncalculated:
                self.put(
                    index, first, self.search.found_in(text) if kept == pieces else self._without_struck(text, left)
                )

    def find_layout(self) -> None:
        named, anchors = self.named, self._anchors()
        self.code_columns = sorted({column for _, column in anchors}) if named is None else named.columns[:1]
        if self.sheet.marks.paths is not None:
            self.header = 0  # It was made from the records' own names.
        elif named and named.header is not None:
            self.header = named.header
        else:
            self.header = find_header(self.rows, sorted({row for row, _ in anchors}), self.code_columns, self.has_trace)
        if named is None and any(row >= self.first_line for row, _ in anchors):
            self.code_columns = sorted({column for row, column in anchors if row >= self.first_line})
        joined = named.columns if named and named.columns[1:] else ()
        self.roles = {c: role for c, title in enumerate(self.titles) if (role := role_of(title)) and c not in joined}

    def name_quantity_column(self, column: int) -> None:
        self.roles = {own: role for own, role in self.roles.items() if role != "quantity"} | {column: "quantity"}
        self.has_named_quantity = True

    def _anchors(self) -> list[Position]:
        """The cells that show which columns hold codes: codes alone, or failing that in text, or others'."""
        tests: tuple[Callable[[Found], bool], ...] = (
            lambda found: found.codes[0].is_alone and found.codes[0].is_ours,
            lambda found: any(code.is_ours and code.is_marked for code in found.codes),
            lambda found: found.may_be_ours,
            lambda found: any(listings_of(code.result) for code in found.codes),
        )
        for test in tests:
            places = [
                (r, c) for r, cells in self.found.items() for c, found in cells.items() if found.codes and test(found)
            ]
            if places:
                return places
        return []

    def put(self, row: int, column: int, found: Found | None) -> None:
        if found is None:
            self.found.get(row, {}).pop(column, None)
        else:
            self.found[row] = dict(sorted((self.found.get(row, {}) | {column: found}).items()))

    def _without_struck(self, text: str, kept: str) -> Found | None:
        """A code that is struck out whole is judged as written, so that its warning has a place."""
        whole, left = self.search.found_in(text), self.search.found_in(kept)
        found = left if (left and left.may_be_ours) or not (whole and whole.may_be_ours) else whole
        return replace(found, notices=(*found.notices, struck_out())) if found and found.may_be_ours else found


def _formatted(value: Cell) -> Notice:
    message = say(
        "The cell's number format adds text to its value, {value}. It was checked as it is shown, but other programs "
        "will read only the value. Enter the whole model number.",
        value=quoted(cell_text(value)),
    )
    return info("number_format_text", message)


def struck_out() -> Notice:
    message = say(
        "The line has a struck-out code or option, which other programs will read as if it were not struck out. "
        "Delete it."
    )
    return warning("struck_out_text", message)
