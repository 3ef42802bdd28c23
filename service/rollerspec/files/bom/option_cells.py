"""The options that the cells of a row state apart from any model, and how certain each is from its column."""

from collections.abc import Iterator, Sequence
from functools import cache

from msgspec.structs import replace

from rollerspec.domain.codes.grammar import grammar_of
from rollerspec.domain.codes.statements import Statement, is_bare
from rollerspec.domain.codes.syntax import letters_of
from rollerspec.domain.model.catalog import Catalog
from rollerspec.files.bom.found_codes import Found
from rollerspec.files.bom.tables import Table
from rollerspec.files.bom.titled_options import bare_statement, sizes_in, stated_under
from rollerspec.files.bom.titles import ROLES_OF_OPTIONS, is_for_sizes_or_remarks, role_of, unit_of_length
from rollerspec.files.sheets.cells import Cell, cell_text, is_blank

_ROLES_WITHOUT_OPTIONS = ("ignored", "position", "quantity", "unit", "maker", "seller")
# A statement with its column.
Stated = tuple[int, Statement]


class OptionCells:
    def __init__(self, table: Table, catalog: Catalog) -> None:
        self._table, grammar = table, grammar_of(catalog)
        self._titled = [column for column, role in table.roles.items() if role in ROLES_OF_OPTIONS]
        self._free = [column for column, title in enumerate(table.titles) if is_for_sizes_or_remarks(title)]
        without = {column for column, role in table.roles.items() if role in _ROLES_WITHOUT_OPTIONS}
        self._skipped = without - set(table.code_columns)
        columns = set(range(max(map(len, table.rows), default=0))).difference(self._skipped, self._titled)
        # A lone code column holds each line's code, and so is of note already.
        self._for_sizes = sorted(columns.difference(() if table.code_columns[1:] else table.code_columns))
        # Where the code is a formula without a result, the model and the class may be only pieces of that code.
        formulas = table.sheet.marks.zeros | table.sheet.marks.uncalculated
        self._unread_rows = {row for row, column in formulas if column in table.code_columns}
        self._under = cache(lambda title, cell: list(stated_under(title, cell, grammar)))
        self._bare, self._sizes = cache(bare_statement), cache(lambda cell: sizes_in(cell, grammar))

    def in_row(self, row: int) -> list[Stated]:
        bare = list(self._figures_and_letters(row)) if self._for_sizes and self._table.has_trace(row) else []
        if not self._titled and not any(found.tokens for found in self._table.found.get(row, {}).values()):
            return bare
        stated = [*self._in_titled_columns(row), *self._in_other_columns(row), *bare]
        if row in self._unread_rows:
            return [(column, replace(one, is_certain=False)) for column, one in stated]
        return stated

    def has_struck_option(self, row: int) -> bool:
        struck = self._table.sheet.marks.struck
        return any(
            self._in_cell(column, cell) != self._in_cell(column, struck[row, column])
            for column, cell in enumerate(self._table.rows[row])
            if (row, column) in struck and column not in self._skipped
        )

    def _in_cell(self, column: int, cell: Cell) -> Sequence[Statement]:
        if column in self._titled:
            return self._under(self._table.titles[column], cell)
        found = self._table.search.found_in(cell_text(cell))
        return found.statements if found else ()

    def _in_titled_columns(self, row: int) -> Iterator[Stated]:
        table = self._table
        for column in self._titled if row >= table.first_line else ():
            found = table.found.get(row, {}).get(column)
            if found is None or not found.may_be_ours:
                cell = table.sheet.marks.struck.get((row, column), table.cell(row, column))
                yield from ((column, one) for one in self._under(table.titles[column], cell))

    def _figures_and_letters(self, row: int) -> Iterator[Stated]:
        """In cells that are otherwise of no note. Outside a line of ours, they may be anything."""
        table = self._table
        for column in self._for_sizes:
            cell = table.cell(row, column)
            if column in self._free and (one := self._bare(cell)):
                yield column, one
            elif isinstance(cell, str) and column not in table.found[row]:
                yield from ((column, one) for one in self._sizes(cell))

    def _in_other_columns(self, row: int) -> Iterator[Stated]:
        table, labelled = self._table, None
        for column, found in table.found.get(row, {}).items():
            if not found.tokens or column == labelled or (column in self._titled and row >= table.first_line):
                continue
            if values := self._labelled_by(found, row, column):
                labelled = values[0][0]
                yield from values
            # A footnote stands in the first column, whatever that is for.
            elif column not in self._skipped or not (table.has_quantity(row) or table.has_trace(row)):
                yield from ((column, one) for one in self._in_text(found, column))
            else:
                yield from ((column, one) for one in found.statements if self._is_plainly_an_option(one, found, column))

    def _is_plainly_an_option(self, statement: Statement, found: Found, column: int) -> bool:
        """In a column that is for something else. P3 may be a bin, but not "class P3" or SP4. No firm is P3."""
        is_distinct = self._table.roles[column] in ("maker", "seller") or len(letters_of(statement.value)) > 1
        if statement.is_a_length or found.codes:
            return False
        return statement.is_named or bool(found.goods) or (is_distinct and statement.kind == "symbol")

    def _in_text(self, found: Found, column: int) -> Iterator[Statement]:
        table, tokens = self._table, found.tokens
        if not found.statements:
            return
        has_a_title = column < len(table.titles) and not is_blank(table.titles[column])
        follows_the_code = not has_a_title and any(column - step in table.code_columns for step in (1, 2))
        is_alone = is_bare(tokens, found.statements)
        for one in found.statements:
            # A cage cannot do without a length, so it takes one from a description too.
            is_certain = (one.is_named and (is_alone or one.kind == "length")) or (is_alone and follows_the_code)
            yield replace(one, is_certain=is_certain and not found.mentions)

    def _labelled_by(self, label: Found, row: int, column: int) -> list[Stated]:
        """A cell such as "Accuracy class" is a title for the next one."""
        table, cells = self._table, self._table.rows[row]
        if label.codes or label.tokens[0].kind in ("block", "cage"):
            return []
        if (
            any(token.kind not in ("class_word", "seals") for token in label.tokens)
            and unit_of_length(label.text) is None
        ):
            return []
        beside = next((place for place in range(column + 1, len(cells)) if not is_blank(cells[place])), None)
        if beside is None or table.roles.get(beside) in ("quantity", "unit"):
            return []
        found = table.found[row].get(beside)
        is_a_count = role_of(label.text) == "seals" and cell_text(cells[beside]).isdigit()
        if is_a_count or (found and found.may_be_ours):
            return []
        return [(beside, one) for one in self._under(label.text, cells[beside])]
