"""The tokens after a code that could be an option or a unit of it, though they are none that we know."""

import re
from itertools import takewhile

from rollerspec.domain.codes.statements import SURELY_MM_FROM, grade_named
from rollerspec.domain.codes.syntax import MAKER
from rollerspec.domain.codes.tokens import GOODS, Token
from rollerspec.domain.codes.vocabulary import matcher

# As bearing makers write their suffixes. The calendar week KW14 is none of these.
_LIKE_A_SUFFIX = re.compile(
    r"""  ([A-Z]) \1?                     # Z, ZZ
        | [A-Z]{1,3} [0-9]                # C0, SE4
        | [HPS] [A-Z]* [0-9] [0-9A-Z]*    # a garbled symbol
        | (?=.*[0-9]) [0-9A-Z]{2,3}       # C10, 2RS""",
    re.VERBOSE,
)
# With no space around them, these make one word of a code and what follows. A comma or a bracket parts the two.
_JOINING_MARKS = re.compile(r"[-+/\\#*.:&~=]+")
_PROSE = {*GOODS, "word", "withdrawn", "undelivered", "for", "with"}
_MAY_BE_SHORT = ("number", "quantity", "reference", "short_word")
_LONGEST_ABBREVIATION, _SHORTEST_ITEM_NUMBER = 3, 5
_COUNTRY_OF_ORIGIN = "JP"


def leftovers_among(after: list[Token], is_complete: bool, as_typed: str) -> list[Token]:
    """Up to the first word. `is_complete`: the code has its symbol, or a cage its length."""
    kinds = [token.kind for token in after[:2]]
    # The X1 of "FT5038 X1 -750L" stands where a symbol does.
    if kinds[1:] == ["length"] and after[1].text[0] == "-" and kinds[0] in _MAY_BE_SHORT:
        return after[:1]
    for place, token in enumerate(takewhile(lambda token: token.kind != "for", () if is_complete else after)):
        # Further on in the text, "class" may be about anything.
        is_of_accuracy = token.kind == "class_word" and (not place or matcher("options.accuracy").fullmatch(token.text))
        if is_of_accuracy and _names_no_grade(after[place:]):
            return [token]
    near = list(takewhile(lambda token: token.kind not in _PROSE, after))
    return [
        token
        for previous, token in zip([None, *near], near, strict=False)
        if _is_a_leftover(token, previous, is_complete, as_typed)
    ]


def _names_no_grade(after: list[Token]) -> bool:
    """As "best accuracy available" does. "Precision roller" only praises the goods."""
    if grade_named(after[0].text, "grade_labels") and [token.kind for token in after[1:2]] != ["class_word"]:
        return False
    return not any(
        token.kind in ("symbol", "grade", "grade_in_words") or grade_named(token.text, "grade_labels")
        for token in after[1:4]
    )


def _is_a_leftover(token: Token, previous: Token | None, is_complete: bool, as_typed: str) -> bool:
    if token.kind == "number":
        return previous is not None and previous.kind == "class_word"
    if token.kind not in ("unknown", "garbled_symbol", "grade") or (is_complete and previous is not None):
        return False
    if _is_an_abbreviation(token, as_typed) or ("," in token.gap and token.text == _COUNTRY_OF_ORIGIN):
        return False
    if token.kind != "unknown" or not token.text.isascii() or _LIKE_A_SUFFIX.fullmatch(token.text):
        return not (is_complete and token.kind == "garbled_symbol" and token.text.isalpha() and len(token.text) == 2)
    # Other capitals count only right after the code.
    return previous is None and (token.gap == "/" or not is_complete)


def _is_an_abbreviation(token: Token, as_typed: str) -> bool:
    """It has small letters, or a full stop or a slash before more text."""
    typed, following = as_typed[token.end - len(token.text) : token.end], as_typed[token.end : token.end + 2]
    if token.kind == "garbled_symbol" or not typed.isalpha() or " " not in token.gap:
        return False
    # A seal symbol such as ZZ, or a slip for P3, may be typed in small letters too.
    has_small_letters = typed.isascii() and typed[1:].islower() and not re.fullmatch(r"(.)\1|[HP].", token.text)
    is_an_article = typed == "a" and token.gap == " " and following[:1] == " "
    return (has_small_letters and token.kind == "unknown") or is_an_article or following[:1] == "/" or following == ". "


def suffix_among(after: list[Token], end_of_text: int) -> Token | None:
    """The first token after a code and its options, if it stands as a suffix does. It may spell a word."""
    if not after:
        return None
    token, gap = after[0], after[0].gap
    if token.text in ("+", "&") and not gap and after[1:] and not after[1].gap:
        token, gap = after[1], token.text
    if token.kind in GOODS or token.text == MAKER or not re.fullmatch("[0-9A-Z]+", token.text):
        return None
    has_a_slash, is_joined = gap.endswith(("/", "\\")), _JOINING_MARKS.fullmatch(gap) is not None
    if token.kind == "quantity":  # The X2 of LR4095/X2 may be either.
        is_a_suffix = is_joined and token.text[0] == "X"
    elif token.kind == "number":
        is_a_suffix = has_a_slash and len(token.text) < _SHORTEST_ITEM_NUMBER
    else:
        ends_the_text = token.end == end_of_text and gap in (" ", " / ")
        is_a_symbol = token.kind == "short_word" and len(token.text) == 2 and ends_the_text
        is_special = matcher("options.special_in_short").fullmatch(token.text) is not None
        is_a_suffix = has_a_slash or (is_joined and token.kind != "reference") or is_a_symbol or is_special
    return token if is_a_suffix else None


def runs_on(last: Token, following: Token, unit_length_mm: float | None) -> bool:
    """Whether a token may go on with the last one of a code. Only a cage has a `unit_length_mm`."""
    if following.end - len(following.gap + following.text) != last.end:
        return False
    if following.kind == "unknown" and len(following.text) > _LONGEST_ABBREVIATION and following.text.isalpha():
        return True  # Such as a unit, after a length that has its L.
    if not last.text[-1].isdigit():
        return False
    digits = re.match("[0-9]*", following.text)
    has_few_digits = following.kind in ("number", "dimension") and digits is not None and 0 < digits.end() <= 4
    # The 5 of P3/5 may be another class, and the 50 of -7 50 more of the length. A longer number is an item's.
    if following.gap + following.text == "+" or (has_few_digits and following.gap in ("/", "~")):
        return True
    if last.kind != "dashed_number" or unit_length_mm is None or following.gap not in ("", " "):
        return False
    return has_few_digits or (following.kind in ("word", "unknown") and not _is_surely_mm(last.text, unit_length_mm))


def _is_surely_mm(length: str, unit_length_mm: float) -> bool:
    """No list has every language's word for inches."""
    number = length.strip(" -")
    return not number.isdecimal() or int(number) >= SURELY_MM_FROM or int(number) == unit_length_mm
