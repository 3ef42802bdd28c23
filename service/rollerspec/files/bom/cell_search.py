"""Looks into one cell. Most hold one valid code or nothing of note, so those two cases are settled first."""

import re
import unicodedata
from functools import cache, lru_cache

from msgspec.structs import replace

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.near_misses import may_hold_a_size
from rollerspec.domain.codes.reader import read_folded
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.syntax import HEAD, LENGTH_UNIT
from rollerspec.domain.codes.text import LOOK_ALIKES, capitals, fold
from rollerspec.domain.codes.vocabulary import pattern
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.notices import Notice, info
from rollerspec.domain.text.wording import say
from rollerspec.files.bom.cleaning import cad_marks_of, without_escapes
from rollerspec.files.bom.found_codes import Found, FoundCode, search_text

_LONGEST_CODE = 200
_DIGIT = re.compile("[0-9]")
# A word for "ditto", or a mark that stands apart at the start of a cell.
DITTO = re.compile(rf"""{pattern("sentence.ditto")}[.]?|^(?:''|DO[.]|["”“„″同])(?![^ ,])""")


def is_only_a_ditto(text: str) -> bool:
    # Most cells of a code column have a digit, and that is the quicker test.
    return not _DIGIT.search(text) and DITTO.fullmatch(capitals(text).strip()) is not None


class CellSearch:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog, self._index, self._cad_marks = catalog, index_of(catalog), cad_marks_of(catalog)
        self._of_note = _signs_of_note(catalog)
        # A list repeats most of its texts.
        self.found_in = cache(self._found_in)

    def _found_in(self, written: str) -> Found | None:
        text, is_guessed = unicodedata.normalize("NFC", without_escapes(written)), False
        whole = self._as_one_code(text, fold(text))
        if whole is not None and whole.status == "valid":
            return Found(text, written, [FoundCode(whole)])
        if whole is None and not self._may_be_of_note(capitals(text)):
            return None
        if self._cad_marks.may_be_in(text):
            text, is_guessed = self._cad_marks.removed(text)
            whole = self._as_one_code(text, fold(text))
        if whole is not None and whole.status == "valid":
            found = Found(text, written, [FoundCode(whole)])
        else:
            found = search_text(text, written, whole, self._catalog)
        return replace(found, notices=(_counter_assumed(),)) if is_guessed else found

    def _as_one_code(self, text: str, folded: str) -> CodeResult | None:
        """None unless the text starts with our letters or with one of our sizes."""
        head, index = HEAD.match(folded), self._index
        if head is None or len(text) > _LONGEST_CODE:
            return None
        if head["prefix"] not in index.family_by_prefix and head["size"] not in index.rated_models_by_size:
            return None
        whole = read_folded(text, folded, head, self._catalog)
        # The "-1" of "FT5038 P1-1" is a CAD instance, not a cage of 1 mm.
        return None if 0 < (whole.length_mm or 0) < 10 and folded.rstrip()[-1].isdigit() else whole

    def _may_be_of_note(self, upper: str) -> bool:
        # Letters of other scripts may look like ours.
        plain = upper if upper.isascii() else f"{upper} {upper.translate(LOOK_ALIKES)}"
        is_hinted = self._index.any_makers_hint.search(plain) or self._of_note.search(plain)
        return bool(is_hinted) or upper in self._index.family_by_prefix or may_hold_a_size(plain, self._catalog)


@lru_cache(maxsize=8)
def _signs_of_note(catalog: Catalog) -> re.Pattern[str]:
    """Whatever could state an option, or name our goods."""
    grades = "|".join(index_of(catalog).grades) or "(?!)"
    # Two letters alone, such as LR or FT, are too often something else.
    series = [prefix for prefix in index_of(catalog).family_by_prefix if len(prefix) > 2]
    alone = "|".join([*series, *(grade for grade in index_of(catalog).grades if len(grade) > 1)]) or "(?!)"
    letter, type_word = f"(?:[VZ]|{grades})", pattern("sentence.type")
    named = ("accuracy", "class", "length", "long", "seals", "special", "wipers")
    marks = ("quantities.withdrawn", "quantities.undelivered")
    words = pattern(*(f"options.{name}" for name in named), "grades", "goods", *marks)
    return re.compile(
        rf"""(?=[^0-9 ]) (?!(?<=[A-Z])[A-Z])    # Only where a word starts, which saves most of the search.
             (?: (?<![0-9A-Z]) (?: (?:{grades}) (?:[ -]?\d{{1,3}}|[0-9OILSBZX]{{2}}) (?![0-9A-Z]) | UU )
               | (?: {alone} | {type_word} [ :]{{0,2}} {letter} ) (?![0-9A-Z])
               | {letter} [ -]? {type_word}
               | (?: (?<=[0-9]) | (?<=[0-9][ ]) ) (?:L\b|{LENGTH_UNIT})
               | {words} | (?-x:{DITTO.pattern}) )""",
        re.VERBOSE,
    )


def _counter_assumed() -> Notice:
    message = say(
        "The last three digits were taken for a CAD system's counter, and ignored. Check that they are not part of the "
        "code."
    )
    return info("counter_assumed", message)
