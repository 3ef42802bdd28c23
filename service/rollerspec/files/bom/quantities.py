"""Reads a quantity as people and programs write it."""

import re
from collections.abc import Iterator, Sequence

from msgspec import Struct

from rollerspec.domain.codes.tokens import Token
from rollerspec.domain.codes.vocabulary import matcher
from rollerspec.domain.text.wording import quoted, say

_AMOUNT = re.compile(
    r"""(?: [X×*][ ]? | [^\W\d]{2,}[ .:=]* )?      # x4, or Qty: 4
        (?P<number> -?[0-9]{1,10} (?:[.,][0-9]+)? ) [ ]?
        (?P<unit> [^0-9]* | C62 | H87 )""",
    re.VERBOSE,
)
_THOUSANDS_OR_DECIMALS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9])")
_PLAINLY_THOUSANDS = re.compile(r"(?<=[0-9])[ '’](?=[0-9]{3}(?![0-9]))")


class Count(Struct, frozen=True, gc=False):
    """`pieces` is None if there is no quantity to count. `doubt` says what is wrong with one that is stated."""

    pieces: int | None = None
    doubt: str | None = None


def count_of(text: str, unit: str = "", has_three_decimals: bool = False) -> Count:
    """Both texts are in `capitals`. `has_three_decimals` settles what 4.000 means.

    >>> [count_of(text).pieces for text in ("4,00", "4 STK.", "X4", "1 200", "2.5", "2 SETS", "4.000")]
    [4, 4, 4, 1200, None, None, None]
    """
    if _THOUSANDS_OR_DECIMALS.match(text) and not has_three_decimals:
        message = say(
            "The quantity {quantity} may have decimals or thousands. Write it in plain digits.", quantity=quoted(text)
        )
        return Count(None, message)
    found = _AMOUNT.fullmatch(_PLAINLY_THOUSANDS.sub("", text))
    number = float(found["number"].replace(",", ".")) if found else -1.0
    is_in_pieces = found is not None and _means_pieces(found["unit"]) and _means_pieces(unit)
    pieces = int(number) if is_in_pieces and number >= 0 and number.is_integer() else None
    if pieces:
        return Count(pieces)
    message = say(
        "The quantity {quantity} is not a positive whole number of pieces. Correct the quantity or its unit.",
        quantity=quoted(f"{text} {unit}".strip()),
    )
    return Count(pieces, message)


def _means_pieces(unit: str) -> bool:
    unit = unit.replace("(S)", "").strip(" .")
    return unit in ("", "X", "×") or matcher("quantities.pieces", "quantities.unit_codes").fullmatch(unit) is not None


def quantities_among(tokens: Sequence[Token]) -> Iterator[Token]:
    """Not those of something else, as in "with 4 pcs screws" or ", 4 x M6"."""
    for number, token in enumerate(tokens):
        if token.kind != "quantity":
            continue
        following = tokens[number + 1 : number + 2]
        precedes_a_thing = any(
            one.kind in ("word", "dimension", "unknown") and not one.gap.strip() for one in following
        )
        is_added = number > 0 and tokens[number - 1].kind == "with"
        if not precedes_a_thing or not (is_added or (token.text[-1] in "X×" and token.gap)):
            yield token
