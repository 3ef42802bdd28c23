"""Reads what follows the model: seal, accuracy symbol and length."""

import re

from msgspec import Struct

from rollerspec.domain.codes.syntax import Syntax, unit_mm
from rollerspec.domain.text.notices import Notice, error
from rollerspec.domain.text.wording import quoted, say

_ORDER = {"seal": 1, "accuracy": 2, "length": 3}
_LOOK_ALIKE_DIGITS = str.maketrans("OIL", "011")
_GROUPED = re.compile(r"[0-9]{1,3}(?:[.,' ][0-9]{3})+")
_FRACTION = re.compile(r"([0-9]+)[.,]([0-9]+)")
_MOST_DIGITS = 9


class Options(Struct, gc=False):
    """What a code asks for beyond its model.

    `likely_lengths` is None when the text has no length at all, and empty when it has one beyond repair.
    `stray` is true when some text is no part of any code.
    """

    seal: bool = False
    symbol: str = ""
    length_mm: int | None = None
    likely_lengths: tuple[int, ...] | None = None
    faults: tuple[Notice, ...] = ()
    stray: bool = False


def read_options(folded: str, start: int, end: int, syntax: Syntax) -> Options:
    orderly = syntax.orderly.fullmatch(folded, start, end)
    if orderly is None:
        return read_tokens(folded, start, end, syntax)
    seal, symbol, digits = orderly.groups("")
    if not digits:
        return Options(seal != "", symbol)
    length = int(digits)
    return Options(seal != "", symbol, length, (length,))


def read_tokens(folded: str, start: int, end: int, syntax: Syntax) -> Options:
    """Reads options piece by piece, noting every fault."""
    options = Options()
    stray: list[re.Match[str]] = []
    reached = 0
    unit_missing_at = None
    while start < end and (token := syntax.token.match(folded, start, end)):
        start, kind = token.end(), token.lastgroup
        if kind == "length" and options.likely_lengths is None and _is_meant_as_length(token, end):
            _read_length(token, options)
            unit_missing_at = None if token["unit"] else start
        elif kind == "accuracy" and not options.symbol:
            _read_symbol(token, options)
        elif kind == "seal" and not options.seal:
            options.seal = True
        else:
            stray.append(token)
            continue
        if _ORDER[kind] < reached and _misplaced() not in options.faults:
            options.faults += (_misplaced(),)
        reached = _ORDER[kind]
    if stray:
        _report_stray(stray, unit_missing_at, options)
    return options


def _is_meant_as_length(token: re.Match[str], end: int) -> bool:
    """A short bare number, or one in running text, is more likely a quantity."""
    return bool(token["dash"] or token["unit"]) or (len(token["number"]) > 1 and token.end() == end)


def _read_symbol(token: re.Match[str], options: Options) -> None:
    grade, rank = token.group("grade", "rank")
    if rank is None or rank.isdigit():
        options.symbol = grade + (rank or "")
        return
    options.symbol = grade + rank.translate(_LOOK_ALIKE_DIGITS)
    message = say("The classification symbol {grade} has a letter where a digit belongs.", grade=quoted(grade + rank))
    options.faults += (error("accuracy_malformed", message),)


def _read_length(token: re.Match[str], options: Options) -> None:
    dash, number, unit = token.group("dash", "number", "unit")
    if unit and (size_mm := unit_mm(unit)) != 1:
        is_plain = len(number) <= _MOST_DIGITS and (number.isdigit() or _FRACTION.fullmatch(number))
        in_mm = f"{float(number.replace(',', '.')) * size_mm:.1f}" if is_plain else ""
        options.likely_lengths = _likely_lengths(in_mm) if is_plain else ()
        message = say(
            "The length {length} is not in millimetres. Write it as in -750L.", length=quoted(token[0].strip())
        )
    elif number.isdigit() and len(number) <= _MOST_DIGITS:
        options.length_mm = int(number)
        options.likely_lengths = (options.length_mm,)
        if dash and unit in (None, "L"):
            return
        message = say("Write the length as a dash, whole millimetres and L, as in -750L.")
    else:
        options.likely_lengths = _likely_lengths(number.translate(_LOOK_ALIKE_DIGITS))
        message = say(
            "The length {number} must be whole millimetres from 1 to 100000, in plain digits without separators, as "
            "in -1500L.",
            number=quoted(number),
        )
    options.faults += (error("length_malformed", message),)


def _likely_lengths(number: str) -> tuple[int, ...]:
    """
    >>> _likely_lengths("1,500"), _likely_lengths("750.5"), _likely_lengths("750,0"), _likely_lengths("7 50")
    ((1500,), (751, 750), (750,), (750,))
    """
    if len(number) > _MOST_DIGITS:
        return ()
    if not _GROUPED.fullmatch(number) and (fraction := _FRACTION.fullmatch(number)):
        whole = int(fraction[1])
        return (whole + 1, whole) if int(fraction[2]) else (whole,)
    return (int(re.sub("[^0-9]", "", number)),)


def _report_stray(stray: list[re.Match[str]], unit_missing_at: int | None, options: Options) -> None:
    text = "".join(token.group() for token in stray[:40]).strip()
    if options.likely_lengths is None:
        if any(character.isdigit() for character in text):
            options.likely_lengths = ()
    elif any(token.start() == unit_missing_at and token["unknown"] == token.group() for token in stray):
        options.likely_lengths = ()  # The stray text touches the digits, so it may be one of them.
    options.stray = True
    message = say("{text} is not part of an order code. Remove it, or check it for a typing error.", text=quoted(text))
    options.faults += (error("unexpected_text", message),)


def _misplaced() -> Notice:
    return error(
        "segment_order",
        say(
            "The parts of the code are repeated or out of order. Write the model, UU, the classification symbol and "
            "the length in that order, each at most once."
        ),
    )
