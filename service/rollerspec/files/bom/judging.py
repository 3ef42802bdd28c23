"""Judges every line of a list, and then what the rest of the list says of them."""

from collections.abc import Callable, Iterable

from msgspec.structs import replace

from rollerspec.domain.codes.reader import unrecognized
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.notices import Notice, warning
from rollerspec.domain.text.wording import quoted, say
from rollerspec.files.bom.found_codes import with_notice
from rollerspec.files.bom.lines import Beside, CellResult, LineJudge
from rollerspec.files.bom.nested_records import LineOf
from rollerspec.files.bom.option_cells import OptionCells
from rollerspec.files.bom.remarks import Remark, contradicted, find_remarks
from rollerspec.files.bom.tables import Table
from rollerspec.files.bom.uncoded_goods import uncoded_goods
from rollerspec.files.sheets.cells import cell_text, is_blank

# By row and then by column.
Results = dict[int, dict[int, CellResult]]
CellNamer = Callable[[Table, int, int], str]


def judge_tables(tables: list[Table], name_of: CellNamer, catalog: Catalog) -> dict[Table, Results]:
    options = {table: OptionCells(table, catalog) for table in tables}
    for table in tables:
        _carry_codes_down(table, options[table])
    remarks = list(find_remarks(options, catalog))
    added: dict[LineOf, list[Beside]] = {}
    for remark in remarks:
        for column, one in remark.stated if remark.completes else ():
            name = name_of(remark.table, remark.row, column)
            added.setdefault(remark.owners[0], []).append((name, replace(one, is_certain=True)))
    judged = {table: _judge_lines(table, options[table], added, name_of, catalog) for table in tables}
    if apart := [remark for remark in remarks if not remark.completes]:
        _check_remarks(apart, judged, catalog)
    return judged


def ordered_codes(lines: Iterable[dict[int, CellResult]]) -> list[CodeResult]:
    """One for each canonical code."""
    codes = (code.result for line in lines for cell in line.values() for code in cell.ordered)
    return list({code.canonical: code for code in codes}.values())


def _carry_codes_down(table: Table, options: OptionCells) -> None:
    """A ditto mark repeats a code. A merged code stands in each row that has a quantity or an option for it."""
    for column in table.code_columns:
        for row, source in enumerate(table.source_rows(column)):
            found = table.found.get(source, {}).get(column) if table.first_line <= source < row else None
            if found and (not is_blank(table.cell(row, column)) or table.has_quantity(row) or options.in_row(row)):
                table.put(row, column, found)


def _judge_lines(
    table: Table, options: OptionCells, added: dict[LineOf, list[Beside]], name_of: CellNamer, catalog: Catalog
) -> Results:
    judge, results = LineJudge(table, options, catalog), Results()
    for row in sorted(table.found):
        judged = {}
        if any(found.codes for found in table.found[row].values()):
            beside = [(name_of(table, row, column), one) for column, one in options.in_row(row)]
            judged = judge.judge(row, [*beside, *added.get((table, row), ())])
        if not judged and table.rows[row] != table.titles:
            goods = uncoded_goods(table, row, judge.makers, catalog)
            judged = {column: _unexplained(table, row, column, notice) for column, notice in goods}
        if judged:
            results[row] = judged
    return results


def _check_remarks(remarks: list[Remark], judged: dict[Table, Results], catalog: Catalog) -> None:
    every_code = ordered_codes(line for results in judged.values() for line in results.values())
    # A remark about every line is no more about one length than another.
    every_code = list({(code.canonical or "").partition(" -")[0]: code for code in every_code}.values())
    for remark in remarks:
        owners = [judged[table].get(row, {}) for table, row in remark.owners]
        codes = ordered_codes(owners) if owners else every_code
        for (column, statement), code in contradicted(remark, codes, catalog):
            message = say(
                "{option} may ask for an option that {code} does not have. Write it in the code of each part that it "
                "applies to, or move it to the line of its own item.",
                option=quoted(statement.written),
                code=code.canonical,
            )
            notice, cells = warning("option_not_read", message), judged[remark.table].setdefault(remark.row, {})
            if column in cells:
                cells[column] = replace(cells[column], result=with_notice(cells[column].result, notice))
            else:
                cells[column] = _unexplained(remark.table, remark.row, column, notice)


def _unexplained(table: Table, row: int, column: int, notice: Notice) -> CellResult:
    return CellResult(replace(unrecognized(cell_text(table.cell(row, column)), []), notices=[notice]))
