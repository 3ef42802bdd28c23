"""Splits the folded text around a model into tokens, and says what kind each is."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from rollerspec.domain.codes import vocabulary as words
from rollerspec.domain.codes.syntax import LENGTH_UNIT, MAKER, any_of

# These scripts leave no space between words, so each of their characters ends a token and is a word.
_CJK = "\u1100-\u11ff\u3040-\u30fa\u30fc-\ud7af\uf900-\ufaff\uff66-\uffdc"
# Case does not matter to these sets, and ignoring it would make them slow to compile.
_LETTER, _ALNUM = rf"(?-i:[^\W\d_{_CJK}])", rf"(?-i:[^\W_{_CJK}])"
_END = rf"(?!(?!X ?[0-9]|{MAKER}){_ALNUM})"
_NUMBER = r"[0-9][0-9OI]{0,9}+(?:[.,' ][0-9]{1,3}){0,2}"
_LIKE_AN_OPTION = rf"(?:[B-DF-HJ-NP-TV-XZ]++|[A-Z]{{0,2}}UU[A-Z]{{0,2}}|{LENGTH_UNIT}){_END}"


class Token(NamedTuple):
    kind: str
    text: str
    gap: str  # The spaces and punctuation before it.
    end: int


class Tokenizer:
    def __init__(self, grades: Collection[str]) -> None:
        grade, length, pieces = f"(?:{any_of(grades)})", rf"(?:- ?)?{_NUMBER} ?L", f"(?:{words.PIECES}){_END}"
        option_end = rf"(?:{_END}|(?=UU|{grade}[0-9]|{length}))"
        # The first kind that matches is taken.
        kinds = {
            "length": rf"{length}{option_end}|- ?[0-9][0-9.,]*+ ?{LENGTH_UNIT}{_END}",  # -750L, -48"
            "measure": rf"(?:{words.LENGTH_WORD})[ .:=(]{{0,4}}[0-9][0-9.,]*(?: ?(?:L|{LENGTH_UNIT}))?{_END}"  # L=750
            rf"|[0-9][0-9.,]{{0,9}}+ ?{LENGTH_UNIT}{_END}",  # 750 mm
            "dashed_number": rf"-(?: (?=[0-9]{{3}}))?J?[0-9]{{2,9}}+(?:\.[0-9]{{1,3}}+)?{option_end}",  # -150
            "quantity": rf"[X×*] ?[0-9]{{1,4}}{_END}|[0-9]{{1,5}}(?: ?{pieces}|(?= PER ))",  # x4, 4 pcs
            "dimension": rf"(?:[A-Z]{{1,2}} ?= ?|[HWBDT] ?(?=[0-9.,]++ ?MM)|[MØΦ])[0-9][0-9.,X]*+(?: ?MM)?{_END}",
            "cad_mark": rf"(?:V[0-9]{{1,3}}|(?<=\.)(?:{words.FILE_ENDING})){_END}",  # v3, .SLDPRT
            "revision": rf"(?:(?:REV|REVISION|INDEX|VER)\W{{0,2}}[A-Z0-9]{{1,2}}|R[0-9]{{1,2}}){_END}",
            "filler": f"{MAKER}|(?:OF|DE|DI|DU|EN){_END}",
            "symbol": rf"{grade}(?:[0-9][0-9O]{{0,2}}+|[IL](?= ?{length})|[ -][0-9][0-9]?(?! ?{pieces})){option_end}",
            "seal": f"UU{option_end}",
            "grade_in_words": words.GRADE_IN_WORDS,
            "class_word": words.CLASS_WORD,
            "word": rf"(?:{words.SHORT_WORD}){_END}|(?!{_LIKE_AN_OPTION}){_LETTER}{{4,}}+{_END}"
            rf"|(?!{grade})(?=[A-Z]*[EIOU])[A-Z]{{5,}}+(?<![{''.join(grades)}.])[0-9]{{1,3}}{_END}|[{_CJK}]",
            "grade": rf"{grade}{_END}(?!\. ?[0-9NO]|-[A-Z])",  # SP
            "number": rf"(?:[0-9]++(?:X[0-9.]++)*|(?!{grade}[0-9])[A-Z]{{0,4}}[-0-9][0-9]{{4}}{_ALNUM}*+){_END}",
            # A mark before a digit may be a letter that an export has lost.
            "unknown": rf"(?:[?\u24b6-\u24e9\ufffd]{{1,2}}(?=[0-9]))?{_ALNUM}++",
        }
        any_kind = "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in kinds.items())
        # ERP systems pad their texts, and trying every kind at each space is slow.
        self._token = re.compile(f"(?! )(?:{any_kind})", re.IGNORECASE)

    def tokens(self, folded: str, start: int, stop: int) -> Iterator[Token]:
        for found in self._token.finditer(folded, start, stop):
            yield Token(str(found.lastgroup), found[0], folded[start : found.start()], start := found.end())
