"""The words that parts lists put beside a code. Each language has its file in `words/`; here they become patterns."""

import re
import tomllib
import unicodedata
from functools import cache
from importlib.resources import files

from rollerspec.domain.codes.text import capitals
from rollerspec.domain.model.catalog import grouped

# Latin, Greek and Cyrillic. The other scripts of our users leave no space between words.
_SPACED = "A-Z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u052f"
_IS_SPACED = re.compile(f"[*{_SPACED}]")
_HALF_WIDTH = {ord(unicodedata.normalize("NFKC", chr(point))): point for point in range(0xFF66, 0xFFA0)}
_KATAKANA = re.compile("[\u30a1-\u30fc]+")
_SPECIAL_PIECES = {
    " ": "[ -]?",
    "*": f"[{_SPACED}]*",
    "ß": "(?:ß|SS)",
    "Ä": "(?:Ä|AE?)",
    "Ö": "(?:Ö|OE?)",
    "Ü": "(?:Ü|UE?)",
}


@cache
def languages() -> dict[str, dict[str, dict[str, list[str]]]]:
    """By file, section and list."""
    found = sorted(files(__package__).joinpath("words").iterdir(), key=lambda file: file.name)
    return {file.name: tomllib.loads(file.read_text("utf-8")) for file in found if file.name.endswith(".toml")}


def words(*lists: str) -> list[str]:
    """Those of every language, in capitals. A list is named as in `options.seals`, or by its whole section.

    >>> "ZOLL" in words("units.inch"), "ZOLL" in words("units")
    (True, True)
    """
    found = []
    for section, _, name in (one.partition(".") for one in lists):
        for key in [name] if name else languages()["en.toml"][section]:
            found += [word for language in languages().values() for word in language.get(section, {}).get(key, ())]
    return list(dict.fromkeys(capitals(spelling) for word in found for spelling in (word, _in_half_width(word))))


def pattern(*lists: str) -> str:
    """Matches any of their words, whole, in text that `capitals` has cleaned up.

    >>> [re.search(pattern("options.length"), text) is not None for text in ("LAENGE 750", "全長750", "LANGER")]
    [True, True, False]
    """
    longest_first = sorted(words(*lists), key=len, reverse=True)
    spaced = [word for word in longest_first if _IS_SPACED.match(word)]
    unspaced = [word for word in longest_first if not _IS_SPACED.match(word)]
    within_a_word = f"(?<=[{_SPACED}])[{_SPACED}]"
    return f"(?:(?<![{_SPACED}])(?:{_any_of(spaced)})(?!{within_a_word})|(?![{_SPACED}])(?:{_any_of(unspaced)}))"


@cache
def matcher(*lists: str) -> re.Pattern[str]:
    return re.compile(pattern(*lists))


def _any_of(spellings: list[str]) -> str:
    """Grouped by their first letter, so that a search tries only a few words at each place."""
    groups = grouped(spellings, lambda word: word[0])
    branches = (
        f"{_piece(first)}(?:{'|'.join(''.join(map(_piece, word[1:])) for word in group)})"
        for first, group in groups.items()
    )
    return "|".join(branches) or "(?!)"


@cache
def _piece(character: str) -> str:
    unaccented = unicodedata.normalize("NFD", character)[0]
    is_accented = unaccented != character and unaccented.isascii()
    return _SPECIAL_PIECES.get(character) or (f"[{character}{unaccented}]" if is_accented else re.escape(character))


def _in_half_width(word: str) -> str:
    return _KATAKANA.sub(lambda run: unicodedata.normalize("NFD", run[0]).translate(_HALF_WIDTH), word)
