"""Who makes a part, as its cell and its row say."""

import re
from bisect import bisect_right
from functools import lru_cache

from msgspec import Struct

from rollerspec.domain.codes.maker_names import MAKER_OF
from rollerspec.domain.codes.syntax import LETTER, MAKER
from rollerspec.domain.codes.text import fold
from rollerspec.files.bom.titles import names_a_seller, names_the_maker
from rollerspec.files.sheets.cells import Sheet, is_blank

_NAME = re.compile("|".join(map(re.escape, MAKER_OF)))
_IN_A_WORD = re.compile(f"[{LETTER}]{{2}}")
# A maker that is named as the part's alternative, or whose goods a seller deals in, does not make this part.
_ALTERNATIVE_BEFORE = re.compile(
    rf"(?<![{LETTER}])(?:REPLAC|INSTEAD|FORMER|EQUIV|ALT|ERSETZ|ERSATZ|STATT|REMPLAC|(?:WAS|OR|ODER|NOT|VIA|EX)\b)[^,;()]{{0,20}}\Z"
)
_SELLER = re.compile(
    "DISTRIBUT|DEALER|RESELL|SUPPL|TRADING|HANDEL|VERTRIEB|代理店|商事|商会|대리점|상사|MISUMI|ミスミ|미스미|MCMASTER|GRAINGER"
    r"|MONOTARO|モノタロウ|TRUSCO|RUBIX|ERIKS|MOTION IND|APPLIED IND|RS COMP|FARNELL|DIGI-?KEY|MOUSER|^RS$"
)
# What programs and people write where there is no maker. Punctuation and case are left out of the comparison.
_NOBODY = re.compile(
    "\\d*|N ?[ADNV]|K ?A|S "
    "?[MO]|TB[ACD]|X+|NONE|NULL|NIL|NAN|NO|YES|FALSE|TRUE|UNDEFINED|UNKNOWN|UNSPECIFIED|UNBRANDED|(?:NOT|NO) "
    "?(?:APPLICABLE|AVAILABLE|SPECIFIED|ASSIGNED|DEFINED|KNOWN|SET|NAME|BRAND|MAKER|MANUFACTURER"
    "|PREFERENCE)|ANY|OPEN|BLANK|EMPTY|DEFAULT|STANDARD|STD|VARIOUS|MULTIPLE|MISC\\w*|OTHERS?|GENERIC"
    "|COMMERCIAL|COTS|OEM|PURCHASED?|BUY|FALSCH|WAHR|NEIN|KEINE?R?|OHNE|LEER|OFFEN|UNBEKANNT|BELIEBIG"
    "|SONSTIGE|DIVERSE?|NORMTEIL|(?:ZU)?KAUF(?:TEIL)?|KEINE "
    "ANGABE|FAUX|AUCUNE?|INCONNU|SANS|AUTRES?|FALSO|NINGUN[OA]|DESCONOCIDO|VARIOS|OTROS?|SIN MARCA|NO "
    "APLICA|NESSUNO|NENHUM|BRAK|GEEN|未定|不明|不問|任意|なし|ナシ|無し?|指定なし|指定無し|その他|市販品"
    "|購入品|標準品|미정|없음|기타|불명|해당 "
    "?없음|无|暂无|未知|不详|其他|其它|外购|国标"
)
_DITTO = frozenset(('"', "''", "”", "“", "„", "〃", "″", "DITTO", "DO.", "DTO.", "DITO", "同上", "同", "상동"))


class Claim(Struct, frozen=True, gc=False):
    """Who is said to make a part. Only a firm claim can excuse a wrong code that has THK's form."""

    maker: str
    is_firm: bool = True


OURS = Claim(MAKER)


class NamesInText:
    """The bearing makers named in one cell."""

    def __init__(self, text: str) -> None:
        self._folded = folded = fold(text)
        self._names = [
            name
            for name in _NAME.finditer(folded)
            # THK alone may stand right against its code.
            if name[0] == MAKER or not any(_IN_A_WORD.match(folded, i - 1) for i in name.span() if i)
        ]
        self._starts = [name.start() for name in self._names]
        own = [name for name in self._names if not self._is_alternative(name)]
        makers = [MAKER_OF[name[0]] for name in own]
        self.claim = None if not own else OURS if MAKER in makers else Claim(makers[0], not _SELLER.search(folded))

    def _is_alternative(self, name: re.Match[str]) -> bool:
        before = _ALTERNATIVE_BEFORE.search(self._folded, max(name.start() - 30, 0), name.start())
        return before is not None and MAKER_OF[name[0]] != MAKER

    def claim_on(self, start: int) -> Claim | None:
        """The name right before a code outranks the rest of the cell."""
        index = bisect_right(self._starts, start) - 1
        if index >= 0 and start - self._names[index].end() <= 3:
            return Claim(MAKER_OF[self._names[index][0]])
        return self.claim


@lru_cache(maxsize=4096)
def names_in(text: str) -> NamesInText | None:
    return NamesInText(text) if _NAME.search(fold(text)) else None


class MakerColumns:
    def __init__(self, sheet: Sheet, header: int | None, code_columns: list[int]) -> None:
        titles = [] if header is None else sheet.rows[header]
        self._sellers = {column for column, title in enumerate(titles) if names_a_seller(title)}
        self._names = {c: carried_down(sheet, c) for c, title in enumerate(titles) if names_the_maker(title)}
        self._rows = sheet.rows
        # One search of the whole sheet often saves one in each row.
        text = fold(" ".join([cell for row in sheet.rows for cell in row if isinstance(cell, str)]))
        self._has_any_name = any(spelling in text for spelling in MAKER_OF)
        self.may_name_any = self._has_any_name or bool(self._names)
        self._side = 1 if min(self._names, default=0) < min(code_columns) else -1

    def in_column(self, row: int, column: int) -> Claim | None:
        """Of several makers' columns, the nearest on the side where they stand goes with a cell."""
        if not self._names:
            return None
        nearest = min(self._names, key=lambda other: (self._side * (other - column) > 0, abs(other - column)))
        return claim_of(self._names[nearest][row])

    def in_row(self, row: int) -> tuple[bool, Claim | None]:
        """Whether any other cell has a bearing maker's name, and what those cells say together."""
        if not self._has_any_name:
            return False, None
        texts = {c: cell for c, cell in enumerate(self._rows[row]) if isinstance(cell, str) and c not in self._names}
        if not _NAME.search(fold(" ".join(texts.values()))):
            return False, None
        claims = [
            Claim(names.claim.maker, False) if column in self._sellers and names.claim != OURS else names.claim
            for column, text in texts.items()
            if (names := names_in(text)) and names.claim
        ]
        return True, OURS if OURS in claims else max(claims, key=lambda claim: claim.is_firm, default=None)


def carried_down(sheet: Sheet, column: int) -> list[str]:
    """A column's text by row, with ditto marks and merged cells read as the cell above."""
    texts, merged_to = [""], -1
    for index, row in enumerate(sheet.rows):
        cell = row[column] if column < len(row) else ""
        text = cell.strip() if isinstance(cell, str) else ""
        texts.append(texts[-1] if fold(text) in _DITTO or (index <= merged_to and is_blank(cell)) else text)
        merged_to = sheet.marks.merged_down_to.get((index, column), merged_to)
    return texts[1:]


@lru_cache(maxsize=4096)
def claim_of(name: str) -> Claim | None:
    """People put sellers in this column too, so only a bearing maker's name is firm."""
    folded = fold(name)
    if claim := NamesInText(name).claim:
        return claim
    return (
        None
        if _NOBODY.fullmatch(" ".join(re.findall(r"[^\W_]+", folded))) or _SELLER.search(folded)
        else Claim(name[:60], False)
    )
