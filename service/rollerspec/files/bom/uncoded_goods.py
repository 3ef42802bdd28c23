"""Lines that name our goods, but have no code. They cannot be checked, so they keep a list from passing."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.syntax import MAKER
from rollerspec.domain.codes.text import capitals
from rollerspec.domain.codes.tokens import GOODS
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.notices import Notice, warning
from rollerspec.domain.text.wording import quoted, say
from rollerspec.files.bom.agreement import names_a_sibling
from rollerspec.files.bom.cell_search import DITTO, is_only_a_ditto
from rollerspec.files.bom.found_codes import Found
from rollerspec.files.bom.makers import OURS, MakerColumns
from rollerspec.files.bom.tables import Table
from rollerspec.files.sheets.cells import Cell, cell_text, is_blank

_OUR_NAMES = ("block", "cage")
_SIZES = ("number", "unknown", "dimension", "measure", "length", "named_length", "dashed_number")


def uncoded_goods(table: Table, row: int, makers: MakerColumns, catalog: Catalog) -> Iterator[tuple[int, Notice]]:
    """By column: the name of our goods beside a size or a series, or as the whole name of an item, or a ditto."""
    index = index_of(catalog)
    for column, found in table.found[row].items():
        is_named = any(kind in _OUR_NAMES for kind in found.goods)
        names_a_series = any(
            name.kind in GOODS and after.text in index.family_by_prefix for name, after in pairwise(found.tokens)
        )
        names_a_part = names_a_series or _names_our_dimensions(found, table.rows[row], catalog)
        names_a_part |= _is_only_a_series(found, catalog) and _is_an_item(table, row, column)
        names_a_part |= DITTO.search(capitals(found.text).strip()) is not None and _repeats_ours(table, row, column)
        names_a_part |= _renames_the_line_above(table, row, found, catalog)
        if not is_named and not names_a_part and found.text.strip() not in index.family_by_prefix:
            continue
        has_our_size = any(
            cell_text(cell).strip().rstrip("VZ") in index.rated_models_by_size for cell in table.rows[row]
        )
        is_an_item = _names_the_item(found) and _is_an_item(table, row, column)
        is_a_trace = has_our_size or names_a_part or (is_named and (_has_a_size(found) or is_an_item))
        if is_a_trace and not _is_another_makers(row, column, makers):
            message = say(
                "{text} names THK's goods, but the line has no valid order code. Add the code.", text=quoted(found.text)
            )
            yield column, warning("possible_code", message)


def _is_only_a_series(found: Found, catalog: Catalog) -> bool:
    """As "LRA type" is. Two letters, such as LR or FT, are too often something else."""
    texts = [token.text for token in found.tokens if token.kind != "quantity"]
    return len(texts) == 1 and len(texts[0]) > 2 and texts[0] in index_of(catalog).family_by_prefix


def _renames_the_line_above(table: Table, row: int, found: Found, catalog: Catalog) -> bool:
    """As "use LRA instead" does under LR4095, unless it is the heading of the next line."""
    if not found.tokens or table.has_quantity(row):
        return False
    above, below = (_one_code_per_model(table, row + step) for step in (-1, 1))
    renamed = {code.family for code in above if names_a_sibling(code, found, catalog)}
    headed = {code.family for code in below if not names_a_sibling(code, found, catalog)}
    return bool(renamed - headed - {"accessory"})  # A fixture and a spring pad often follow each other.


def _one_code_per_model(table: Table, row: int) -> list[CodeResult]:
    cells = table.found.get(row, {}).values()
    valid = (code.result for found in cells for code in found.codes if code.result.status == "valid")
    return list({code.model: code for code in valid}.values())


def _repeats_ours(table: Table, row: int, column: int) -> bool:
    """The ditto is below a line of ours. Beside another item's number, a plain one may only repeat a remark."""
    columns = (column, *table.code_columns)
    above = next((r for r in reversed(range(row)) if not all(is_blank(table.cell(r, c)) for c in columns)), row)
    if not table.has_trace(above):
        return False
    found = table.found[above].get(column)
    is_ours = found is not None and (found.may_be_ours or bool(found.goods))
    is_plain = is_only_a_ditto(table.found[row][column].text)
    return is_ours or not is_plain or all(is_blank(table.cell(row, own)) for own in table.code_columns if own != column)


def _names_our_dimensions(found: Found, cells: Sequence[Cell], catalog: Catalog) -> bool:
    """As "roller block 40 x 95" does, in a line that names THK."""
    digits = {"".join(filter(str.isdigit, token.text)) for token in found.tokens if token.kind == "dimension"}
    is_our_size = bool(found.goods) and not digits.isdisjoint(index_of(catalog).rated_models_by_size)
    return is_our_size and any(MAKER in cell_text(cell).upper() for cell in cells)


def _has_a_size(found: Found) -> bool:
    following = (after for token, after in pairwise(found.tokens) if token.kind in _OUR_NAMES and after.kind in _SIZES)
    return any(sum(map(str.isdigit, token.text.partition(".")[0])) > 1 for token in following)


def _names_the_item(found: Found) -> bool:
    """As "LM roller for the X axis" does, and "LM roller shim" does not."""
    first, second, *_ = [*(token.kind for token in found.tokens if token.kind not in ("quantity", "number")), "", ""]
    return first in _OUR_NAMES and second not in ("word", "accessory", "unknown")


def _is_an_item(table: Table, row: int, column: int) -> bool:
    """And not a heading: it has a quantity, or else it stands where codes do, or has an item number there."""
    if table.columns_of("quantity"):
        return table.has_quantity(row)
    has_a_number = any(any(map(str.isdigit, cell_text(table.cell(row, own)))) for own in table.code_columns)
    return row >= table.first_line and (column in table.code_columns or has_a_number)


def _is_another_makers(row: int, column: int, makers: MakerColumns) -> bool:
    claim = makers.claim_on(row, column)
    return bool(claim and claim.is_known and claim != OURS) or bool(makers.named_in(row) - {MAKER})
