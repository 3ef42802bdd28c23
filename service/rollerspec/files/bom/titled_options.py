"""What a cell states under a title that names an option: an accuracy grade, a length or seals."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from rollerspec.domain.codes.grammar import Grammar
from rollerspec.domain.codes.statements import SURELY_MM_FROM, Statement, as_length, grade_named, is_bare
from rollerspec.domain.codes.text import capitals
from rollerspec.domain.codes.tokens import Token
from rollerspec.domain.codes.vocabulary import matcher
from rollerspec.files.bom.columns import LENGTH, states_nothing
from rollerspec.files.bom.titles import role_of, unit_of_length
from rollerspec.files.sheets.cells import Cell, cell_text

_CLASSES_OF_STOCK = ("A", "B", "C")
_ONE_BY_ANOTHER = re.compile(r"\d\s?[X×*]\s?\d")
_FIGURES = re.compile(r"[0-9]{1,5}(?:[.,' ][0-9]{1,3})?(?: ?\+ ?[0-9]{1,5})*")


def stated_under(title: Cell, cell: Cell, grammar: Grammar) -> Iterator[Statement]:
    role, text = role_of(title), capitals(cell_text(cell)).strip()
    if role == "seals" and text:
        has_none = states_nothing(text) or text == "0" or matcher("options.without_seals").fullmatch(text)
        yield Statement("seal", "" if has_none else "UU", text, is_named=True, is_certain=text == "UU")
    elif states_nothing(text):
        return
    elif role == "length" and (length := LENGTH.fullmatch(text)):
        yield from _length(text, length["unit"] or unit_of_length(title))
    elif role != "length" and (grade := grade_named(text, "grade_labels")):
        # Under a plain "Class", an item may be "Standard" for other reasons.
        if role == "accuracy" or grade != "normal":
            yield Statement("grade", grade, text, is_named=True)
    else:
        statements = grammar.statements(tokens := grammar.tokens(text))
        yield from (replace(one, is_named=True, is_certain=is_bare(tokens, statements)) for one in statements)
        if role != "length" and all(one.kind == "size" for one in statements):
            yield from _unknown_classes(tokens, is_of_accuracy=role == "accuracy")


def bare_statement(cell: Cell) -> Statement | None:
    """A figure, a letter or an abbreviation alone, under a title for sizes or remarks. A Z is more likely an axis."""
    text = capitals(cell_text(cell)).strip()
    if text in ("V", "H", "P"):
        return Statement("variant", text, text)
    if matcher("options.special_in_short").fullmatch(text.removesuffix(".")):
        return Statement("other", "", text)
    return Statement("size", text, text) if _FIGURES.fullmatch(text) else None


def sizes_in(cell: str, grammar: Grammar) -> list[Statement]:
    """Such as "2 x 375" or "size 32"."""
    text = capitals(cell)
    tokens = grammar.tokens(text) if _ONE_BY_ANOTHER.search(text) or matcher("titles.size").search(text) else []
    return [one for one in grammar.statements(tokens) if one.kind == "size"] if tokens else []


def _length(text: str, unit: str | None) -> Iterator[Statement]:
    value = as_length(text, unit or "MM")
    digits = value.strip("-L")
    is_surely_mm = digits.isdecimal() and float(digits) >= SURELY_MM_FROM
    if digits != "0":
        yield Statement("length", value, text, is_named=True, is_certain=bool(unit) or is_surely_mm)


def _unknown_classes(tokens: list[Token], is_of_accuracy: bool) -> Iterator[Statement]:
    """Under a plain "Class", a word or a number is more likely a kind of item than a grade."""
    for token in tokens:
        is_short = token.kind in ("unknown", "garbled_symbol", "short_word") and token.text not in _CLASSES_OF_STOCK
        if token.kind == "grade":
            yield Statement("symbol", token.text, token.text, is_named=True, is_certain=len(tokens) == 1)
        elif is_short or is_of_accuracy:
            yield Statement("other", "", token.text, is_named=True)
