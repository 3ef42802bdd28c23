"""Keeps text in a CSV file from being run as a formula by the spreadsheet that opens it."""

import re

_FORMULA_START = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_NEGATIVE_NUMBER = re.compile(r"\s*-[0-9]+(?:[.,][0-9]+)*(?:[eE][+-]?[0-9]+)?\s*")


def guarded(text: str) -> str:
    """
    >>> guarded("=1+1"), guarded("-750L"), guarded("-2,5")
    ("'=1+1", "'-750L", '-2,5')
    """
    return f"'{text}" if _FORMULA_START.match(text.lstrip("'")) and not _NEGATIVE_NUMBER.fullmatch(text) else text


def unguarded(text: str) -> str:
    """The inverse of `guarded`."""
    return text[1:] if text.startswith("'") and guarded(text[1:]) == text else text
