"""Splits the text around a model into tokens, and says what kind each is.

At each place, the first of `KINDS` that matches is taken. The tests run every kind's examples through all of them.
A pattern names its pieces as `$name`, and a list of `words/` as `<section.list>`.
"""

import re
from collections.abc import Collection
from string import Template
from typing import NamedTuple

from rollerspec.domain.codes.syntax import LENGTH_UNIT, MAKER, any_of
from rollerspec.domain.codes.vocabulary import pattern


class Token(NamedTuple):
    kind: str
    text: str
    gap: str  # The spaces and punctuation before it.
    end: int


class Kind(NamedTuple):
    name: str
    pattern: str
    examples: tuple[str, ...]


# Japanese, Korean and Chinese leave no space between words, so each of their characters is a word.
_UNSPACED = "\u1100-\u11ff\u3040-\u30fa\u30fc-\ud7af\uf900-\ufaff\uff66-\uffdc"
_PIECES = {
    "letter": rf"[^\W\d_{_UNSPACED}]",
    "letter_or_digit": rf"[^\W_{_UNSPACED}]",
    "unspaced": f"[{_UNSPACED}]",
    "maker": MAKER,
    "unit": LENGTH_UNIT,
    "figure": r"[0-9][0-9.,]{0,9}+",
    "count": r"[0-9]{1,5}+(?:[.,][0-9]{1,3})?",
    # With O or I for a digit, or with separators, so that the code reader can name the fault.
    "marked_length": r"(?:-[ ]?)?[0-9][0-9OI]{0,9}+(?:[.,'\ ][0-9]{1,3}){0,2}[ ]?L",
    # A token ends before any letter or digit, but "x4" and the maker's name may touch it.
    "end": rf"(?!(?!X[ ]?[0-9]|{MAKER})[^\W_{_UNSPACED}])",
    # The next option may touch an option too, as in P1-750L.
    "option_end": r"(?:$end|(?=UU|$grade[0-9]|$marked_length))",
}

_LENGTHS_AND_NUMBERS = (
    Kind(
        "length",
        r"""  $marked_length $option_end
            | -[ ]? $figure [ ]? $unit $end""",
        ("-750L", "750L", "-1,500L", "-75OL", '-48"', "-120 cm"),
    ),
    Kind(
        "dimension",
        r"""(?: <sentence.dimensions> [ .:=(]{0,3}     # a word for it,
              | (?!LG?[ ]?=) [A-Z]{1,2} [ ]?=[ ]?      # a letter that it equals,
              | [HWBDT] [ ]? (?=$figure [ ]?MM)        # a letter before millimetres,
              | M | [ØΦ][ ]?                           # a thread or a diameter,
              | $figure [ ]?[X×*][ ]? (?![0-9]++L)     # or one figure by another
            ) [0-9][0-9.,X]*+ (?:[ ]?MM)? $end""",
        ("stroke 500 mm", "H=30", "W 38 mm", "M8x20", "Ø12", "3 x 250 mm"),
    ),
    Kind("named_dimension", r"$figure [ ]? $unit [ ] <sentence.dimensions> (?![ .:=]*+[0-9])", ("500 mm stroke",)),
    Kind(
        "named_length",
        r"""  <options.length> [ .:=(]{0,4} $figure (?:[ ]? (?:L|$unit))? $end
            | $figure [ ]? $unit? [ ]? <options.long> (?![ .:=]*+[0-9])""",
        ("L=750", "Länge 750 mm", "全長750", "750 mm long"),
    ),
    Kind("measure", r"$figure [ ]? $unit $end", ("750 mm", "1.2 m")),
    Kind(
        "rate",
        r"$count [ ]? (?: <quantities.pieces> [.]? [ ]? (?:<sentence.per>|/(?=$letter|$unspaced)) | <sentence.per> )",
        ("2 per", "4 Stk. je"),
    ),
    Kind("pack", r"<quantities.packs> [ :]{0,2} $count $end", ("set of 4",)),
    Kind(
        "quantity",
        r"""  (?: [X×*][ ]? | <quantities.labels> [ .:=]{0,3} ) $count (?:[ ]? $counted_in)? $end
            | $count [ ]? (?: [X×] | $counted_in ) $end""",
        ("x4", "qty: 4", "4 x", "4 pcs", "2 sets", "4個"),
    ),
    Kind(
        "dashed_number",
        r"""- (?:[ ](?=[0-9]{3}))?                     # "- 4" is no length
            J?                                         # IKO's mark
            [0-9]{2,9}+ (?:[.][0-9]{1,3}+)? $option_end""",
        ("-150", "- 750", "-J450"),
    ),
    Kind(
        "reference",
        r"""(?: <sentence.references> \W{0,3} (?:[A-Z]{0,2}[0-9]++(?:-[A-Z0-9]++)*|[A-Z]{1,2}(?<!UU))
              | <sentence.keys> [ ]P9
              | [RV][0-9]{1,3}                         # a revision or a CAD version
              | (?<=[.]) (?: SLDPRT|SLDASM|SLDDRW|CATPART|CATPRODUCT|CATDRAWING|PRT|ASM|DRW|IPT|IAM|IDW|PAR|PSM|FCSTD
                         | STP|STEP|IGS|IGES|DXF|DWG|PDF|X[ ][TB]|SAT|JT|STL|3MF|OBJ|F3D|3DM )
            ) $end""",
        ("Rev B", "bin P3-E2", "Pos. 10", "v3", ".SLDPRT"),
    ),
)
_OPTIONS = (
    Kind(
        "symbol",
        r"""$grade
            (?: [0-9][0-9O]{0,2}+
              | [IL] (?=[ ]?$marked_length)            # a letter for the 1 of P1
              | [ -][0-9][0-9]?+ (?![ ]?(?:$counted_in|X$end))
            ) $option_end""",
        ("P1", "SP10", "P7", "SP 4"),
    ),
    Kind("seal", r"UU $option_end", ("UU",)),
    Kind("without_seals", "<options.without_seals>", ("without seals", "シールなし")),
    Kind("with_seals", "<options.with_seals>", ("with seals", "mit Dichtung")),
    Kind("seals", "<options.seals>", ("sealed",)),
    Kind(
        "variant",
        r"(?:[VZ]|$grade) [ -]? <sentence.type> | <sentence.type> [ :]{0,2} (?:[VZ]|$grade) $end (?![ -]?[0-9])",
        ("V type", "Ausführung Z", "V形", "P type"),
    ),
    # Before "special", since a special price is no special part.
    Kind("filler", "$maker | <sentence.filler>", ("THK", "of", "size", "special price")),
    Kind("special", "<options.special> | <options.wipers>", ("stainless", "custom", "with wipers")),
    Kind("grade_in_words", "<grades>", ("precision grade", "high precision", "精密級")),
    Kind("class_word", "<options.accuracy> | <options.class>", ("class", "Genauigkeit", "精度")),
)
_WORDS = (
    Kind("block", "<goods.block>", ("LM roller", "LMローラー", "LMﾛｰﾗｰ", "Rollenumlaufschuh")),
    Kind("cage", "<goods.cage>", ("flat roller cage", "Flachkaefig")),
    Kind("any_block", "<goods.any_block>", ("roller block",)),
    Kind("any_cage", "<goods.any_cage>", ("cage",)),
    Kind("any_bearing", "<goods.any_bearing>", ("roller",)),
    Kind("accessory", "<goods.accessory>", ("fixture", "spring pad")),
    Kind("withdrawn", "<quantities.withdrawn>", ("cancelled", "entfällt", "取消")),
    Kind("undelivered", "<quantities.undelivered>", ("back order",)),
    Kind("for", "<sentence.for>", ("for", "für")),
    Kind("for_after", "<sentence.for_after>", ("用",)),
    Kind("all", "<sentence.all>", ("all",)),
    Kind("short_word", "<sentence.short> $end", ("new", "Y axis")),
    Kind("with", r"<sentence.with> $end | [+&]", ("with", "+")),
    Kind(
        "garbled_symbol",
        r"""(?: $grade [0-9OILSBZX]{1,2}               # letters that look like digits, or stand for them
              | [A-Z]{0,2} UU [A-Z]{0,2}
              | [?\u24b6-\u24e9\ufffd]{1,2} [0-9]++    # a letter that an export has lost
            ) $end""",
        ("SPIO", "SPB", "Pxx", "SSUU", "?3"),
    ),
    Kind("grade", r"$grade $end (?![.][ ]?[0-9NO]|-[A-Z])", ("SP", "H")),  # But not "p. 3" or "H-beam".
    Kind(
        "word",
        r"""  (?!$unit $end) (?![B-DF-HJ-NP-TV-XZ]++ $end) $letter{4,}+ $end     # with a vowel
            | (?!$grade) (?=[A-Z]*[EIOU]) [A-Z]{5,}+ [0-9]{1,3} $end          # as CAD systems number them
            | [\u30a1-\u30fa\uff66-\uff9f]-(?![0-9])                          # katakana with its long vowel
            | $unspaced""",
        ("hardened", "Ролик", "Mirror1", "予"),
    ),
    Kind(
        "number",
        r"""(?: [0-9]++
              | (?!$grade [0-9]) [A-Z]{0,4} [-0-9] [0-9]{4} $letter_or_digit*+    # an item number
            ) $end""",
        ("12", "100231", "A100231"),
    ),
    Kind("unknown", "$letter_or_digit++", ("ZZ", "C0", "gem")),
)
KINDS = (*_LENGTHS_AND_NUMBERS, *_OPTIONS, *_WORDS)
GOODS = frozenset(("block", "cage", "any_block", "any_cage", "any_bearing", "accessory"))
_WORD_LIST = re.compile(r"(?<!\?P)<([a-z_.]+)>")


class Tokenizer:
    def __init__(self, grades: Collection[str]) -> None:
        """`grades` are the letters of the catalog's classification symbols."""
        pieces = _PIECES | {
            "grade": f"(?:{any_of(grades)})",
            "counted_in": pattern("quantities.pieces", "quantities.other_units"),
        }
        pieces["option_end"] = Template(pieces["option_end"]).substitute(pieces)
        any_kind = "|".join(f"(?P<{kind.name}>{kind.pattern}\n)" for kind in KINDS)
        any_kind = Template(_WORD_LIST.sub(lambda name: pattern(name[1]), any_kind)).substitute(pieces)
        # ERP systems pad their texts, and trying every kind at each space is slow.
        self._token = re.compile(f"(?![ ])(?:{any_kind})", re.VERBOSE)

    def tokens(self, text: str, start: int, stop: int) -> list[Token]:
        """`text` is in `capitals`."""
        tokens = []
        for found in self._token.finditer(text, start, stop):
            tokens.append(Token(str(found.lastgroup), found[0], text[start : found.start()], found.end()))
            start = found.end()
        return tokens
