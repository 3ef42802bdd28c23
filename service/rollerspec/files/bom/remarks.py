"""Options that stand apart from their model: on a line of their own, in a property, a title or a footnote."""

import re
from collections.abc import Iterable, Iterator

from msgspec import Struct

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.statements import Statement, agrees, is_a_bearing, is_bare
from rollerspec.domain.model.catalog import Catalog
from rollerspec.files.bom.found_codes import Found
from rollerspec.files.bom.nested_records import LineOf, NestedRecords
from rollerspec.files.bom.option_cells import OptionCells, Stated
from rollerspec.files.bom.tables import Table
from rollerspec.files.sheets.cells import cell_text

_FAMILIES = {"block": "lm_roller", "any_block": "lm_roller", "cage": "flat_roller", "any_cage": "flat_roller"}
_PART_NUMBER = re.compile(r"[0-9]{4}|[0-9][A-Z]|[A-Z][0-9]")


class Remark(Struct, frozen=True):
    """A row that states options and orders nothing. It is about its `owners`, or without any about every line."""

    table: Table
    row: int
    stated: list[Stated]
    owners: list[LineOf]
    # It is the rest of its one owner's text, or a property of that, and so completes the code.
    completes: bool


def find_remarks(tables: dict[Table, OptionCells], catalog: Catalog) -> Iterator[Remark]:
    records = NestedRecords(tables)
    symbols = {symbol for own in index_of(catalog).symbols.values() for symbol in own} | index_of(catalog).grades
    for table, options in tables.items():
        owner_of: dict[int, int] = {}
        for index in sorted(table.found):
            if table.has_trace(index) or not (stated := options.in_row(index)):
                continue
            row = _RowWithOptions(table, index, stated, symbols)
            if not (stated := [(column, one) for column, one in stated if row.may_mean_ours(column, one)]):
                continue
            above = owner_of.get(index - 1, index - 1)
            if above >= table.first_line and table.has_trace(above) and not row.says_all:
                owner_of[index] = above
                yield Remark(table, index, stated, [(table, above)], row.has_wrapped)
            elif owners := records.lines_around(table, index):
                yield Remark(table, index, stated, owners, row.holds_only_options and len(owners) == 1)
            elif owners is not None:
                yield Remark(table, index, [(column, one) for column, one in stated if not one.is_a_length], [], False)


def contradicted(remark: Remark, codes: Iterable[CodeResult], catalog: Catalog) -> Iterator[tuple[Stated, CodeResult]]:
    """Each statement that is not borne out by one of the codes that it is about."""
    cells = remark.table.found[remark.row].values()
    bearings = [code for code in codes if is_a_bearing(code)]
    if models := {model for found in cells for model in found.mentions}:
        bearings = [code for code in bearings if code.model in models]
    elif families := {_FAMILIES[kind] for found in cells for kind in found.goods if kind in _FAMILIES}:
        bearings = [code for code in bearings if code.family in families]
    for column, statement in remark.stated:
        concerned = [code for code in bearings if _could_have(code, statement, catalog)] or bearings
        if code := next((code for code in concerned if not agrees(code, statement, catalog)), None):
            yield (column, statement), code


def _could_have(code: CodeResult, statement: Statement, catalog: Catalog) -> bool:
    if statement.kind == "symbol":
        return code.family is not None and statement.value in catalog.accuracies[code.family]
    return statement.kind != "seal" or code.family == "lm_roller"


class _RowWithOptions:
    """A row without a code of ours. It may be another item, and other items have classes and seals too."""

    def __init__(self, table: Table, row: int, stated: list[Stated], symbols: set[str]) -> None:
        self._table, self._row, self._stated, self._symbols = table, row, stated, symbols
        self._cells, self._has_quantity = table.found[row], table.has_quantity(row)
        self.says_all = any(token.kind == "all" for found in self._cells.values() for token in found.tokens)
        self.holds_only_options = all(map(self._holds_no_other_text, range(len(table.rows[row]))))

    @property
    def has_wrapped(self) -> bool:
        """It is the rest of the row above. In a plain list or an order, a lone P3 may be another item."""
        table, row = self._table, self._row
        if table.is_an_order or self._has_quantity or not self.holds_only_options or table.count_filled(row - 1) < 2:
            return False
        is_lone = table.count_filled(row) == 1
        return all(one.is_certain or (is_lone and column in table.code_columns) for column, one in self._stated)

    def may_mean_ours(self, column: int, statement: Statement) -> bool:
        found, is_a_length = self._cells.get(column), statement.is_a_length
        if self._table.rows[self._row] == self._table.titles:
            return statement.kind == "symbol" and column in self._table.code_columns
        if found and not is_a_length and {"block", "cage"}.intersection(found.goods):
            return statement.is_named or not self._has_quantity
        if self._has_quantity:
            return not is_a_length and self._may_be_a_surcharge(column, statement)
        if self.holds_only_options:  # But "Seals" may head a section.
            return statement.is_named or statement.kind != "seal"
        if found is None:
            return False
        if not is_a_length and (found.goods or found.mentions or self.says_all):
            return True
        return (statement.is_named or self._is_a_footnotes(statement)) and not self._has_a_part_number(column, found)

    def _may_be_a_surcharge(self, column: int, statement: Statement) -> bool:
        """As "Upgrade to SP4" is. Another item has a part number, or a class that is none of ours."""
        if self.holds_only_options and statement.is_named:
            return True
        found = self._cells.get(column)
        is_a_grade = statement.kind == "grade" and statement.is_named and len(self._stated) == 1
        is_ours = self.says_all or is_a_grade or statement.value in self._symbols
        return is_ours and found is not None and not self._has_a_part_number(column, found)

    def _is_a_footnotes(self, statement: Statement) -> bool:
        """Among items that have quantities, a row without one need not name the option that it asks for."""
        is_among_items = bool(self._table.columns_of("quantity")) and self._row >= self._table.first_line
        return is_among_items and (statement.kind in ("grade", "variant", "other") or statement.value in self._symbols)

    def _has_a_part_number(self, column: int, found: Found) -> bool:
        table = self._table
        if table.columns_of("quantity") and table.count_filled(self._row) == 1:
            return False
        stated = {statement.written for statement in found.statements}
        texts = [token.text for token in found.tokens if token.kind in ("number", "unknown", "dimension")]
        texts += [cell_text(table.cell(self._row, other)) for other in table.code_columns if other != column]
        return any(_PART_NUMBER.search(text) for text in texts if text not in stated)

    def _holds_no_other_text(self, column: int) -> bool:
        cell, found = self._table.rows[self._row][column], self._cells.get(column)
        stating = {own for own, _ in self._stated}
        if found is None:
            has_letters = isinstance(cell, str) and any(map(str.isalpha, cell))
            return not has_letters or column in stating or self._table.roles.get(column) == "unit"
        is_a_label_or_its_value = column + 1 in stating or (column in stating and not found.statements)
        if is_a_label_or_its_value and len(found.tokens) <= 2 and not found.goods:
            return True
        return not found.mentions and is_bare(found.tokens, found.statements)
