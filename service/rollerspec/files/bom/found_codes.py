"""The codes in one cell, wherever in its text they stand."""

import re
from functools import cache, partial

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.codes.grammar import WrittenCode
from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.reader import read_code, unrecognized
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.suggestions import codes_within
from rollerspec.domain.codes.syntax import LETTER, MAKER
from rollerspec.domain.codes.text import fold, typed_offsets
from rollerspec.domain.codes.vocabulary import STEEL
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.notices import Notice, warning
from rollerspec.domain.text.wording import listed, quoted, say

# With these, the code that was judged may not be all of the code.
OPTION_DOUBTS = ("option_not_read", "options_in_own_column", "text_may_be_cut", "counter_assumed")
_STEEL = re.compile(f" *{STEEL}")
_ENDS_IN_A_LENGTH = re.compile(r"-[0-9]{1,9}L\Z")
_FOR_BEFORE = re.compile(rf"(?<![{LETTER}])(?:FOR|FITS|F[üÜU]E?R|POUR|PARA|VOOR|DLA|для|ДЛЯ):? (?:[^ ]+ ){{0,3}}\Z")
_FOR_AFTER = re.compile(" ?[用용]")
_WORDS_BEFORE, _LONGEST_TAIL = 40, 256
# The widths at which ERP systems cut a text. A length without its L is doubted at any; a block without a class, which
# is far more often whole, only at the commonest.
_FIELD_WIDTHS = frozenset((18, 20, 24, 25, 30, 32, 35, 36, 40, 48, 50, 60, 64, 70, 80, 100, 128, 255))
_USUAL_FIELD_WIDTH = 40
_STARTS_OF_A_CLASS = ("", "S", "U")


class FoundCode(Struct, frozen=True, gc=False):
    """A code, judged as it stands. `start` is its place in the folded text."""

    result: CodeResult
    start: int = 0
    is_alone: bool = True
    is_marked: bool = False
    # As in "spacer for FT5038".
    is_referred_to: bool = False
    # What the code reader was given, where that is not the result's input.
    spelling: str | None = None

    @property
    def is_ours(self) -> bool:
        return self.result.status != "unrecognized"


def listings_of(result: CodeResult) -> list[Notice]:
    return [notice for notice in result.notices if notice.code == "other_maker_listed"]


def codes_found_in(text: str, whole: CodeResult | None, catalog: Catalog) -> list[FoundCode]:
    """Whatever is, holds or resembles one of our codes. A likeness or another maker's part is `unrecognized`.

    `whole` is the text judged as one code, if it may be one.
    """
    folded = fold(text).replace("_", " ")
    codes = _ours_in(text, folded, whole, catalog)
    if not codes and (listed := index_of(catalog).other_makers.notices_on(folded)):
        result = unrecognized(text, [])
        return [FoundCode(replace(result, notices=result.notices + listed))]
    return codes


def _ours_in(text: str, folded: str, whole: CodeResult | None, catalog: Catalog) -> list[FoundCode]:
    if whole is not None and _is_all_a_cage(whole) and _ENDS_IN_A_LENGTH.search(folded):
        return [FoundCode(whole, is_marked=True)]  # The code reader has left the grammar nothing to find.
    written = list(index_of(catalog).grammar.codes_in(folded))
    if whole is None or _STEEL.match(folded) or (written and not _is_one_code(whole, written[0], folded)):
        return _within(text, folded, written, catalog)
    if whole.status == "unrecognized" and not whole.suggestions and not written:
        return []
    return [FoundCode(whole, 0, whole.status != "unrecognized" or bool(written), any(one.is_marked for one in written))]


def _is_all_a_cage(whole: CodeResult) -> bool:
    """Digits after a cage's length may be part of it, as in "-7 50", and a digit is never guessed."""
    return whole.family == "flat_roller" and all(notice.code != "unexpected_text" for notice in whole.notices)


def _is_one_code(whole: CodeResult, first: WrittenCode, folded: str) -> bool:
    """Then the cell gets the code route's answer."""
    if _is_all_a_cage(whole):
        return True
    around = (folded[: first.start] + " " + folded[first.end :]).split()
    if around in ([], [MAKER]) and folded[first.start : first.end] == first.text:
        return "_" not in whole.input
    after = folded[first.end :].replace(MAKER, "")
    has_leftovers = first.leftovers or (whole.family == "accessory" and any(map(str.isalnum, after)))
    return first.is_alone and whole.status != "unrecognized" and bool(has_leftovers)


def _within(text: str, folded: str, written: list[WrittenCode], catalog: Catalog) -> list[FoundCode]:
    offsets = range(len(text)) if len(folded) == len(text) else typed_offsets(text)
    found, rest, position = [], [], 0
    judge = cache(partial(read_code, catalog=catalog))
    for code in written:
        result, start, end = judge(code.text), code.start, code.end
        if code.leftovers and result.model is not None and result.status != "invalid":
            result = with_notice(result, _option_not_read(code.leftovers))
        if _may_be_cut_short(text, result, folded[start:end], folded[end : end + _LONGEST_TAIL]):
            message = say(
                "The text is {count} characters long and ends within the code, so the system that wrote it may have "
                "cut it short. Check the code against its source.",
                count=len(text),
            )
            result = with_notice(result, warning("text_may_be_cut", message))
        is_referred_to = _FOR_BEFORE.search(folded, max(start - _WORDS_BEFORE, 0), start) or _FOR_AFTER.match(
            folded, end
        )
        result = replace(result, input=text[offsets[start] : offsets[end - 1] + 1])
        found.append(FoundCode(result, start, False, code.is_marked, bool(is_referred_to), code.text))
        if result.status != "unrecognized" or result.suggestions:
            rest.append(folded[position:start])
            position = end
    rest.append(folded[position:])
    if suggestions := codes_within(" | ".join(rest), catalog):
        found.append(FoundCode(unrecognized(text, suggestions), len(folded), False))
    return found


def _option_not_read(leftovers: list[str]) -> Notice:
    message = say(
        "The text also has {pieces}, which may be an option or a unit of this part. That was not checked with the "
        "code. If it belongs to the part, write it right after the model number. If not, move it to another column.",
        pieces=listed([quoted(piece) for piece in dict.fromkeys(leftovers)], 3),
    )
    return warning("option_not_read", message)


def _may_be_cut_short(text: str, result: CodeResult, code: str, after: str) -> bool:
    if (
        result.status != "valid"
        or result.family == "accessory"
        or code.endswith("L")
        or after.strip(" -(,") not in _STARTS_OF_A_CLASS
    ):
        return False
    sizes = {len(text), len(text.strip()), len(text.encode())}
    if result.length_mm:
        return code[-1].isdigit() and not after.strip() and not sizes.isdisjoint(_FIELD_WIDTHS)
    return result.accuracy is not None and result.accuracy.symbol is None and _USUAL_FIELD_WIDTH in sizes


def with_notice(result: CodeResult, notice: Notice) -> CodeResult:
    return replace(result, notices=[*result.notices, notice])
