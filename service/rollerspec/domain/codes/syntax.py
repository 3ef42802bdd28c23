"""The shape of an order code, on folded text.

Runs of characters are possessive, so that long text stays linear. Groups are not: early releases of
Python 3.11 match those wrongly.
"""

import re
from collections.abc import Collection, Iterable
from string import ascii_uppercase

from rollerspec.domain.codes.vocabulary import pattern

MAKER = "THK"
# Only Latin letters go on a word: Japanese, Korean and Chinese are written right up against a code.
LETTER = "A-Z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u024f"
# The spellings of each unit of length, by its size in mm.
_LENGTH_UNITS = {
    1: pattern("units.mm"),
    10: pattern("units.cm"),
    1000: pattern("units.m"),
    25.4: pattern("units.inch") + "|IN(?![ ][A-Z]{2})|[\"”″]|''",  # IN before a word is the preposition.
    304.8: pattern("units.foot") + "|FT(?![ ]?[0-9])",  # FT before a number is a cage.
}
LENGTH_UNIT = f"(?i:{'|'.join(_LENGTH_UNITS.values())})"


def unit_mm(unit: str) -> float:
    """
    >>> unit_mm("CM"), unit_mm('"'), unit_mm("L")
    (10, 25.4, 1)
    """
    return next((size for size, spellings in _LENGTH_UNITS.items() if re.fullmatch(spellings, unit, re.IGNORECASE)), 1)


HEAD = re.compile(
    r"""[ ]*+(?P<maker>THK[ ]*+)?
        (?P<prefix>[A-Z]++)[ ]*+
        (?P<size>[0-9]++(?:[.,][0-9]++)?)
        (?:[ ]*+-?+[ ]*+(?P<variant>[VZ]))?""",
    re.VERBOSE,
)

# What follows the size in IKO's codes: N (resin cage), A (V-way cage), J and a length, or a class A1 to B8.
OTHER_MAKER = re.compile(r"^ *+[NA](?![A-Z])|(?<![A-Z])J *+[0-9]|(?<![A-Z])[AB][1-8] *+$")


def letters_of(name: str) -> str:
    """
    >>> letters_of("FTW5035V"), letters_of("SP10")
    ('FTW', 'SP')
    """
    return name.removesuffix(name.lstrip(ascii_uppercase))


def size_of(model: str) -> str:
    """
    >>> size_of("FTW10043.5V")
    '10043.5'
    """
    return model.strip(ascii_uppercase)


def any_of(words: Iterable[str]) -> str:
    return "|".join(sorted(words, key=lambda word: (-len(word), word))) or "(?!)"


class Syntax:
    """The patterns that depend on a catalog's series and accuracy symbols.

    `orderly` is the options as they should be written. `token` cuts up anything else, and also takes O, I and L
    in a number, so that the reader can name that fault and suggest the digit.
    """

    def __init__(self, prefixes: Collection[str], grades: Collection[str]) -> None:
        self.orderly = re.compile(
            rf"""[ ]*+(?:-?+(UU))?
                 [ ]*+(?:-?+[ ]*+((?:{any_of(grades)})[0-9]{{1,2}}+))?
                 [ ]*+(?:-([0-9]{{1,6}}+)L?+)?""",
            re.VERBOSE,
        )
        self.token = re.compile(
            rf"""[ ]*+(?:
                (?P<length>
                    (?P<dash>-[ ]*+)?
                    (?P<number>(?:[0-9]|[OI](?=[0-9])|L(?=[0-9]{{1,6}}L))(?:[0-9OI]|[.,'][0-9]|[ ][0-9])*)
                    (?:[ ]*+(?P<unit>L|{LENGTH_UNIT})(?![A-Z]|(?<=[ ]M)[0-9]))?)
              | (?:-[ ]*+(?=[A-Z]++[ ]*+[0-9]))?(?P<accuracy>
                    (?P<grade>{any_of(grades)})
                    (?:[ ]*+(?P<rank>[0-9][0-9O]?|[IL][0O]?))?(?![0-9A-Z]))
              | -?(?P<seal>UU)
              | (?P<unknown>[A-Z]++[0-9]*+|[^ ])
            )""",
            re.VERBOSE,
        )
        self.model_start = re.compile(rf"(?<![A-Z0-9])({any_of(prefixes)})[ \-_./]{{0,3}}+(?=[OILSB]?[0-9])")
