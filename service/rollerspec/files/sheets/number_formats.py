"""The text that a spreadsheet's number format adds to a cell's value, as "LR"0 does to 4095."""

import operator
import re
from functools import lru_cache

from rollerspec.files.sheets.cells import Cell, Marks, Position, cell_text

_PIECE = re.compile(
    r"""(?P<condition> \[[<>=][^\]]*\] )
      | (?P<hidden> \[[^\]]*\] | [_*]. )            # a colour, a locale or padding
      | "(?P<quoted>[^"]*)" | \\(?P<escaped>.)
      | (?P<value> General | @ | [0#?][0#?.,]* )
      | (?P<plain> . )""",
    re.IGNORECASE | re.VERBOSE,
)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?[0-9]{1,15}(?:\.[0-9]+)?)\]")
_TESTS = {"<=": operator.le, ">=": operator.ge, "<>": operator.ne, "<": operator.lt, ">": operator.gt, "=": operator.eq}
# By the number of sections.
_USUAL_CONDITIONS = {1: ("",), 2: ("[>=0]", ""), 3: ("[>0]", "[<0]", "")}
_OF_DATES = frozenset("ymdhsYMDHS")
_LONGEST_FORMAT = 255
# Each piece's kind and text.
_Section = list[tuple[str, str]]


@lru_cache(maxsize=1024)
def _sections(number_format: str) -> list[_Section]:
    """Unless they state conditions, they are for positive numbers, negative ones, zero and text."""
    sections: list[_Section] = [[]]
    for piece in _PIECE.finditer(number_format[:_LONGEST_FORMAT]):
        if piece[0] == ";":
            sections.append([])
        elif (kind := str(piece.lastgroup)) != "hidden":
            sections[-1].append((kind, piece[kind]))
    return sections


def _adds_text(section: _Section) -> bool:
    is_a_date = any(kind == "plain" and text in _OF_DATES for kind, text in section)
    added = "".join(text for kind, text in section if kind in ("quoted", "escaped"))
    return not is_a_date and any(character.isalnum() or character == '"' for character in added)


def adds_text(number_format: str) -> bool:
    return any(map(_adds_text, _sections(number_format)))


def mark_format(marks: Marks, position: Position, value: Cell, number_format: str) -> None:
    """Notes what the cell shows if its format adds letters or digits, or that we cannot tell.

    >>> marks = Marks()
    >>> for row, cell in enumerate([(4095.0, '[<3500]"LR"0;"LR"0"Z"'), ("LR4095", '0;0;0;@" P7"'), (60, '-000"L"')]):
    ...     mark_format(marks, (row, 0), *cell)
    >>> list(marks.shown.values())
    ['LR4095Z', 'LR4095 P7', '-060L']
    """
    if value == "" or not isinstance(value, str | int | float) or not adds_text(number_format):
        return
    section = _section_for(value, _sections(number_format))
    if section is None or (_adds_text(section) and _changes_the_digits(section)):
        marks.unclear_formats[position] = number_format
    elif _adds_text(section):
        # A number keeps all its decimals.
        marks.shown[position] = "".join(
            cell_text(value).zfill(text.partition(".")[0].count("0")) if kind == "value" else text
            for kind, text in section
            if kind != "condition"
        )


def _section_for(value: str | float, sections: list[_Section]) -> _Section | None:
    if isinstance(value, str):
        return next((section for section in sections if ("value", "@") in section), [])
    numeric = [section for section in sections[:3] if ("value", "@") not in section] or sections[:1]
    stated = [next((text for kind, text in section if kind == "condition"), None) for section in numeric]
    usual = _USUAL_CONDITIONS[len(numeric)]
    for section, own, otherwise in zip(numeric, stated, usual, strict=True):
        if not (condition := own or otherwise):
            return section
        if (found := _CONDITION.fullmatch(condition)) is None:
            return None
        if _TESTS[found[1]](value, float(found[2])):
            return section
    return None


def _changes_the_digits(section: _Section) -> bool:
    """It scales the number, as a trailing comma or a percent sign does, or spreads its digits over several places."""
    values = [text for kind, text in section if kind == "value"]
    return len(values) > 1 or any(text.endswith(",") for text in values) or ("plain", "%") in section
