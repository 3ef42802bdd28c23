"""Checks a model together with a class or length that stands in its own column, or alone on the next row."""

import re
from collections.abc import Container, Iterator
from functools import cached_property

from msgspec.structs import replace

from rollerspec.domain.codes.reader import code_end, read_code
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.text import fold
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.notices import info, warning
from rollerspec.domain.text.wording import listed, quoted, say
from rollerspec.files.bom.cell_search import Found
from rollerspec.files.bom.found_codes import OPTION_DOUBTS, FoundCode, with_notice
from rollerspec.files.bom.makers import carried_down
from rollerspec.files.bom.option_cells import Option, OptionCells
from rollerspec.files.sheets.cells import Position, Sheet, cell_name, cell_text, is_blank

_ENDING_LENGTH = re.compile("(?:- *[0-9].*)?$")
_Placed = tuple[Position, Option]


class SplitCodes:
    """`found` is by row and column, and is changed in place."""

    def __init__(
        self, sheet: Sheet, header: int | None, columns: list[int], found: dict[int, dict[int, Found]], catalog: Catalog
    ) -> None:
        self._rows, self._found, self._catalog = sheet.rows, found, catalog
        self._first = 0 if header is None else header + 1
        self._cells = OptionCells([] if header is None else sheet.rows[header], columns, catalog)
        self.doubted_columns: set[int] = set()
        self._sheet, self._columns = sheet, columns

    @cached_property
    def _models(self) -> dict[int, list[str]]:
        return {column: carried_down(self._sheet, column) for column in self._columns}

    def join(self, unread_rows: Container[int]) -> None:
        """A merged or ditto model is added to the rows that have options for it.

        In a row whose code was never calculated, the model and the class may be only pieces of that code.
        """
        rows = enumerate(self._rows[self._first :], self._first)
        if not any(self._cells.in_row(row, self._found.get(index, ())) for index, row in rows):
            return  # As in most lists.
        codes: dict[int, Found] = {}
        for index in range(self._first, len(self._rows)):
            cells = self._found.get(index, {})
            codes = {c: cell for c, cell in codes.items() if self._models[c][index] == cell.written.strip()}
            codes |= {c: cell for c, cell in cells.items() if c in self._models and _is_one_part(cell)}
            by_column: dict[int, list[_Placed]] = {}
            for place, option in self._options_for(index) if codes else ():
                nearest = max((column for column in codes if column <= place[1]), default=min(codes))
                by_column.setdefault(nearest, []).append(
                    (place, option._replace(is_certain=option.is_certain and index not in unread_rows))
                )
            for column, options in by_column.items():
                code = self._with(codes[column].codes[0], options)
                self._found.setdefault(index, {})[column] = replace(codes[column], codes=[code])

    def _options_for(self, index: int) -> Iterator[_Placed]:
        rows, below = self._rows, index + 1
        for column, option in self._cells.in_row(rows[index], self._found.get(index, ())):
            yield (index, column), option
        if below == len(rows) or below in self._found or not (options := self._cells.in_row(rows[below], ())):
            return
        models = [texts[below] for texts in self._models.values() if texts[below]]
        is_merged = any(texts[below] and texts[below] == texts[index] for texts in self._models.values())
        filled, filled_above = (sum(not is_blank(cell) for cell in rows[number]) for number in (below, index))
        # A row without a model of its own may mean the one above. In a plain list, a lone P3 may be another item.
        for column, option in options if not is_merged and (filled == 1 or not models) else ():
            is_placed = option.is_certain or (option.is_bare and column in self._models)
            yield (below, column), option._replace(is_certain=is_placed and filled == 1 < filled_above)

    def _with(self, code: FoundCode, options: list[_Placed]) -> FoundCode:
        result, joined, doubted = code.result, list[_Placed](), []
        for place, option in sorted(options, key=lambda one: (one[1].is_length, one[1].text != "UU")):
            own = _own_option(result, option)
            if (option.is_length and result.family != "flat_roller") or option.text.replace(" ", "") == own:
                continue
            # A cage cannot do without a length, so it takes even one that is not certain.
            if own is None and (option.is_certain or option.is_length):
                joined.append((place, option))
                result = self._completed(code, [one.text for _, one in joined])
            if own is not None or not option.is_certain:
                self.doubted_columns.add(place[1])
                doubted.append(f"{cell_name(*place)} {quoted(cell_text(self._rows[place[0]][place[1]]))}")
        if joined:
            message = say("Checked together with {cells}.", cells=listed([cell_name(*place) for place, _ in joined]))
            result = with_notice(result, info("options_joined", message))
        if doubted:
            message = say(
                "{cells} may hold this part's classification symbol or length, but that is not certain. Write it in "
                "the model number, or name the accuracy grade or the unit of length in the column's header.",
                cells=listed(doubted, 3),
            )
            result = with_notice(result, warning("options_in_own_column", message))
        return replace(code, result=result, is_marked=code.is_marked or bool(joined))

    def _completed(self, code: FoundCode, options: list[str]) -> CodeResult:
        spelling = code.spelling or fold(code.result.input)
        spelling = _ENDING_LENGTH.sub(
            lambda length: f" {' '.join(options)} {length[0]}", spelling[: code_end(spelling)], count=1
        )
        result = read_code(spelling.strip(), self._catalog)
        doubts = [notice for notice in code.result.notices if notice.code in OPTION_DOUBTS]
        return replace(result, input=code.result.input, notices=result.notices + doubts)


def _is_one_part(cell: Found) -> bool:
    result = cell.codes[0].result
    return len(cell.codes) == 1 and result.family in ("flat_roller", "lm_roller") and result.status != "invalid"


def _own_option(result: CodeResult, option: Option) -> str | None:
    """What the code already has of this kind."""
    if option.is_length:
        return None if result.length_mm is None else f"-{result.length_mm}L"
    if option.text == "UU":
        return "UU" if " UU" in (result.canonical or "") else None
    return result.accuracy.symbol if result.accuracy else ""
