"""Who makes a part, as its own cell and the maker's column say."""

import re
from functools import cached_property, lru_cache

from msgspec import Struct
from rapidfuzz.distance import OSA

from rollerspec.domain.codes.maker_names import MAKER_OF
from rollerspec.domain.codes.syntax import LETTER, MAKER
from rollerspec.domain.codes.text import capitals
from rollerspec.domain.codes.vocabulary import matcher, pattern
from rollerspec.files.bom.found_codes import FoundCode
from rollerspec.files.bom.tables import Table
from rollerspec.files.sheets.cells import cell_text

_MAKER_OF = {capitals(spelling): maker for spelling, maker in MAKER_OF.items()}
_NAME = re.compile("|".join(map(re.escape, _MAKER_OF)))
_IN_A_WORD = re.compile(f"[{LETTER}]{{2}}")
# As in "instead of IKO" or "grease with SKF".
_IN_PASSING = re.compile(rf"{pattern('sentence.instead', 'sentence.with', 'sentence.for')}[^,;()]{{0,20}}\Z")
_TOUCHING = 3


class Claim(Struct, frozen=True, gc=False):
    """Who is said to make a part. `is_known`: it is a bearing maker."""

    maker: str
    is_known: bool = True


OURS = Claim(MAKER)


@lru_cache(maxsize=4096)
def _names_in(text: str) -> list[re.Match[str]]:
    upper = capitals(text)
    # THK alone may stand right against its code.
    names = _NAME.finditer(upper)
    return [one for one in names if one[0] == MAKER or not any(_IN_A_WORD.match(upper, i - 1) for i in one.span() if i)]


@lru_cache(maxsize=4096)
def _makers_named(text: str) -> list[re.Match[str]]:
    """Without those that are only an alternative, or that a seller deals in."""
    names = _names_in(text)
    is_a_seller = bool(names) and matcher("makers.sellers").search(names[0].string)
    return [
        name
        for name in names
        if _MAKER_OF[name[0]] == MAKER
        or not (is_a_seller or _IN_PASSING.search(name.string, max(name.start() - 30, 0), name.start()))
    ]


def claim_in_cell(text: str, code: FoundCode) -> Claim | None:
    """The name right before a code is its maker's. Another maker's elsewhere excuses only a code without our marks."""
    if not (names := _names_in(text)):
        return None
    start, end = (code.written.start, code.written.end) if code.written else (0, len(text))
    for name in names:
        if 0 <= start - name.end() <= _TOUCHING and not set(name.string[name.end() : start]) & set(",;)"):
            return Claim(_MAKER_OF[name[0]])
    named = _makers_named(text)
    if any(_MAKER_OF[name[0]] == MAKER for name in named):
        return OURS
    for name in () if code.is_marked else named:
        is_before = name.end() <= start and not set(name.string[name.end() : start]) & set(",;")
        is_last = not any(map(str.isalnum, name.string[name.end() :]))
        if is_before or is_last or code.written is None or name.string[end : name.start()].strip() in ("(", "["):
            return Claim(_MAKER_OF[name[0]])
    return None


@lru_cache(maxsize=4096)
def claim_of(name: str) -> Claim | None:
    """Of the maker's field, where people also put sellers, placeholders and slips."""
    makers = [_MAKER_OF[found[0]] for found in _makers_named(name)]
    words = " ".join(re.findall(r"[^\W_]+", upper := capitals(name)))
    if MAKER in makers or (OSA.distance(words, MAKER) == 1 and sorted(words) == sorted(MAKER)):
        return OURS
    if makers:
        return Claim(makers[0])
    if (
        not words
        or words.isdigit()
        or matcher("makers.nobody").fullmatch(words)
        or matcher("makers.sellers").search(upper)
    ):
        return None
    return Claim(name[:60], is_known=False)


class MakerColumns:
    def __init__(self, table: Table) -> None:
        self._table = table
        self._sources = {column: table.source_rows(column) for column in table.columns_of("maker")}
        self._side = 1 if min(self._sources, default=0) < min(table.code_columns, default=0) else -1
        # Each code of a row asks again.
        self.named_in = lru_cache(maxsize=1)(self._named_in)

    def claim_on(self, row: int, column: int) -> Claim | None:
        """Of several makers' columns, the nearest on the side where they stand goes with a cell."""
        if not self._sources:
            return None
        nearest = min(self._sources, key=lambda other: (self._side * (other - column) > 0, abs(other - column)))
        return claim_of(cell_text(self._table.cell(self._sources[nearest][row], nearest)).strip())

    def _named_in(self, row: int) -> set[str]:
        """The bearing makers that any cell of a row names."""
        texts = (cell for cell in self._table.rows[row] if isinstance(cell, str))
        return {_MAKER_OF[name[0]] for text in texts for name in _makers_named(text)}

    @cached_property
    def may_name_another(self) -> bool:
        """One search of the whole sheet often saves one in each row."""
        text = capitals(" ".join({cell for row in self._table.rows for cell in row if isinstance(cell, str)}))
        return any(spelling in text for spelling, maker in _MAKER_OF.items() if maker != MAKER)
