"""The text that a spreadsheet's number format adds to a cell's value, as "LR"0 does to 4095."""

import re
from functools import lru_cache

from rollerspec.files.sheets.cells import Cell, cell_text

_PIECE = re.compile(
    r'(?P<hidden>\[[^\]]*\]|[_*].)|"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|(?P<value>General|@|[0#?][0#?.,]*)|(?P<plain>.)',
    re.IGNORECASE,
)
_OF_DATES = frozenset("ymdhsYMDHS")
_LONGEST_FORMAT = 255


@lru_cache(maxsize=1024)
def _sections(number_format: str) -> list[list[tuple[str, str]]]:
    """Each section's pieces, by kind. The sections are for positive numbers, negative ones, zero and text."""
    sections: list[list[tuple[str, str]]] = [[]]
    for piece in _PIECE.finditer(number_format[:_LONGEST_FORMAT]):
        if piece[0] == ";":
            sections.append([])
        elif (kind := str(piece.lastgroup)) != "hidden":
            sections[-1].append((kind, piece[kind]))
    return sections


def _adds_text(section: list[tuple[str, str]]) -> bool:
    is_a_date = any(kind == "plain" and text in _OF_DATES for kind, text in section)
    added = "".join(text for kind, text in section if kind in ("quoted", "escaped"))
    return not is_a_date and any(character.isalnum() or character == '"' for character in added)


def adds_text(number_format: str) -> bool:
    return any(map(_adds_text, _sections(number_format)))


def as_shown(value: Cell, number_format: str) -> str | None:
    """None unless the format adds letters or digits. A number keeps all its decimals.

    >>> as_shown(4095.0, '"LR"0'), as_shown("LR4095", '0;0;0;@" P7"'), as_shown(60, '-000"L"'), as_shown(2, "0.00")
    ('LR4095', 'LR4095 P7', '-060L', None)
    """
    sections = _sections(number_format)
    section = next((own for own in sections if ("value", "@") in own), []) if isinstance(value, str) else sections[0]
    if value == "" or not _adds_text(section):
        return None
    return "".join(
        cell_text(value).zfill(text.partition(".")[0].count("0")) if kind == "value" else text for kind, text in section
    )
