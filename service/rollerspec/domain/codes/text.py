"""The one clean-up of typed text.

NFKC is not used: it misses most dashes, and it would turn a superscript into a digit.
"""

import unicodedata
from string import ascii_lowercase, ascii_uppercase

_DASHES_OUTSIDE_CATEGORY_PD = "\u2212\u2043\u02d7\u30fc\uff70\u2500\u2501\u207b\u208b\u2796\u3161"
_INVISIBLE_OUTSIDE_CATEGORY_CF = "\u034f\ufe0e\ufe0f"
_FULL_WIDTH_OFFSET = 0xFEE0
# Cyrillic and Greek letters, and superscripts. They may shape a suggestion or a warning, never a valid code.
LOOK_ALIKES = str.maketrans("АВЕМНОРТЅаенорѕΑΒΕΖΗΜΟΡΤρ⁰¹²³⁴⁵⁶⁷⁸⁹", "ABEMHOPTSAEHOPSABEZHMOPTP0123456789")


def _folding() -> dict[int, str | None]:
    table: dict[int, str | None] = {
        ord(lower): upper for lower, upper in zip(ascii_lowercase, ascii_uppercase, strict=True)
    }
    for point in range(0x10000):
        character = chr(point)
        category = unicodedata.category(character)
        if category == "Cf" or character in _INVISIBLE_OUTSIDE_CATEGORY_CF:
            table[point] = None
        elif character.isspace():
            table[point] = " "
        elif category == "Pd" or character in _DASHES_OUTSIDE_CATEGORY_PD:
            table[point] = "-"
        elif 0xFF01 <= point <= 0xFF5E:
            table[point] = chr(point - _FULL_WIDTH_OFFSET).upper()
    return table


_FOLDING = _folding()
_CAPITALS = {point: chr(point).upper() for point in range(0xC0, 0x530) if len(chr(point).upper()) == 1}


def fold(typed: str) -> str:
    """Upper-case ASCII for letters, digits, spaces and dashes; invisible characters go; the rest stays.

    >>> fold("ｆｔ５０３８\u3000Ｐ１ー７５０\u200bＬ²")
    'FT5038 P1-750L²'
    """
    if typed.isascii() and typed.isprintable():
        return typed.upper()
    return typed.translate(_FOLDING)


def capitals(typed: str) -> str:
    """As `fold`, for running text: every letter is a capital, and underscores part words.

    macOS may store an accent apart from its letter. Once those are joined, this has the length of `fold`.

    >>> capitals("Käfig_groß")
    'KÄFIG GROß'
    """
    folded = fold(unicodedata.normalize("NFC", typed)).replace("_", " ")
    return folded if folded.isascii() else folded.translate(_CAPITALS)


def typed_offsets(typed: str) -> list[int]:
    """For each character of `fold(typed)`, where it stands in `typed`."""
    return [index for index, character in enumerate(typed) if _FOLDING.get(ord(character), "") is not None]
