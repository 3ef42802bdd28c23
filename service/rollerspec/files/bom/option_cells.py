"""The class or length that a cell without a model holds, and how certain that is from its column."""

import re
from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import NamedTuple

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.text import LOOK_ALIKES, fold
from rollerspec.domain.codes.tokens import Token
from rollerspec.domain.model.catalog import Catalog
from rollerspec.files.bom.columns import LENGTH, NO_OPTION, length_in_mm
from rollerspec.files.bom.titles import names_a_class, names_a_place_or_version, unit_of_length
from rollerspec.files.sheets.cells import Cell, cell_text, is_blank

# Most cells have neither a symbol's shape nor a marked length.
_MAY_HOLD_AN_OPTION = re.compile(r"(?<![A-Z0-9])[^\W\d_]{1,2}[ -]?[0-9]{1,2}(?![0-9A-Z])|[0-9] ?L\b|\bL ?= ?[0-9]|UU")
_KINDS_OF_OPTIONS = {"symbol", "seal", "length", "measure", "unknown", "grade"}
_LONGEST_CELL = 200


class Option(NamedTuple):
    """`text` is a class, UU, or a length as in -750L."""

    text: str
    is_certain: bool
    # Its cell holds nothing but options.
    is_bare: bool = True

    @property
    def is_length(self) -> bool:
        return self.text.startswith("-")


class OptionCells:
    def __init__(self, titles: list[Cell], code_columns: Collection[int], catalog: Catalog) -> None:
        self._grammar, self._code_columns = index_of(catalog).grammar, code_columns
        self._titles = {column: title for column, title in enumerate(titles) if not is_blank(title)}
        self._units = {c: unit for c, title in self._titles.items() if (unit := unit_of_length(title)) is not None}
        self._of_classes = {column for column, title in self._titles.items() if names_a_class(title)}
        self._of_others = {c for c, title in self._titles.items() if names_a_place_or_version(title)}
        self._of_others -= {*self._of_classes, *code_columns}
        self._options_in = lru_cache(maxsize=4096)(lambda cell, column: list(self._read(cell, column)))

    def in_row(self, row: list[Cell], with_codes: Collection[int]) -> list[tuple[int, Option]]:
        """Each with its column."""
        return [
            (column, option)
            for column, cell in enumerate(row)
            if (isinstance(cell, str) or column in self._units)
            and column not in with_codes
            and column not in self._of_others
            for option in self._options_in(cell, column)
        ]

    def _read(self, cell: Cell, column: int) -> Iterator[Option]:
        if len(text := cell_text(cell)) > _LONGEST_CELL or (text := fold(text).strip()) in NO_OPTION:
            return
        if column in self._units and (length := LENGTH.fullmatch(text)):
            unit = self._units[column]
            yield Option(length_in_mm(text, unit or "MM") or "", is_certain=bool(unit or length["unit"]))
        elif column in self._of_classes or _MAY_HOLD_AN_OPTION.search(text):
            yield from self._among([token for token in self._tokens(text) if token.kind != "filler"], column)

    def _among(self, tokens: list[Token], column: int) -> Iterator[Option]:
        kinds, is_of_classes = [token.kind for token in tokens], column in self._of_classes
        is_bare = _KINDS_OF_OPTIONS.issuperset(kinds)
        follows_the_code = column not in self._titles and any(column - n in self._code_columns for n in (1, 2))
        for number, token in enumerate(tokens):
            is_named = is_of_classes or "class_word" in kinds[max(number - 1, 0) : number + 2]
            # Text that has wrapped may go on after the option.
            counts = is_bare or (number == 0 and column in self._code_columns)
            if token.kind == "length" or (token.kind == "measure" and token.text[0] == "L"):
                if counts and (length := length_in_mm(token.text, "MM")):
                    yield Option(length, is_bare and (follows_the_code or token.kind == "length"), is_bare)
            elif token.kind == "seal" or [one.kind for one in self._tokens(token.text.translate(LOOK_ALIKES))] == [
                "symbol"
            ]:
                if is_named or counts:
                    is_short = set(kinds) <= {*_KINDS_OF_OPTIONS, "class_word"}
                    yield Option(token.text, is_short and (is_named or follows_the_code), is_short)
            # A, B and C are classes of stock.
            elif is_of_classes and token.kind in ("grade", "grade_in_words", "unknown") and token.text not in "ABC":
                yield Option(token.text, kinds == ["grade"], is_bare)

    def _tokens(self, text: str) -> Iterator[Token]:
        return self._grammar.tokens(text, 0, len(text))
