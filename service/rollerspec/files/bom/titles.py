"""What a column holds, from its header in the languages of our users."""

import re
import unicodedata

from rollerspec.domain.codes.syntax import LENGTH_UNIT
from rollerspec.domain.codes.vocabulary import CLASS_WORD, LENGTH_WORD
from rollerspec.files.sheets.cells import Cell

_MAKER = re.compile(
    r"(?:name of )?(?:manufacturer|manuf|mfr|mfg|mfgr|maker|make|brand|hersteller|fabrikat|marke|fabricante?"
    r"|marque|marca|produttore|costruttore|fabrikant|merk|tillverkare|producent|výrobce|üretici|производитель"
    r"|メーカー?|製造元|製造者|제조사|제조원|제조업체|메이커|制造商|製造商|生产厂家|厂家|品牌)"
    r" ?(?:name|名|명)?(?: ?[0-9]| [a-z])?"
)
_SELLER = re.compile(
    "supplier|vendor|distribut|dealer|seller|source|lieferant|händler|kreditor|fournisseur|proveedor|fornecedor"
    "|fornitore|leverancier|dostawca|dodavatel|поставщик|仕入|購入先|発注先|商社|代理店|공급|구매처|거래처|供应商|供應商"
)
_CODE = re.compile(
    r"code|model|\bmpn\b|\bp ?n\b|(?:part|article|order(?:ing)?|catalog(?:ue)?) ?(?:n[or]|num|$)|\btype?\b|designation"
    r"|(?:artikel|bestell|teile|sach) ?n|référence|referencia|código|型番|型式|形番|形式|品番|품번|모델|형번|型号|型號"
)
_LENGTH = re.compile(
    rf"(?:(?:cage|overall|total) )?(?:{LENGTH_WORD})(?:\W*(?:(?:in|en) )?(?P<unit>{LENGTH_UNIT}))?[ )\]】.]*",
    re.IGNORECASE,
)
_CLASS = re.compile(rf"(?<![a-z])(?:{CLASS_WORD})", re.IGNORECASE)
# Columns whose P1 or H5 is no class.
_PLACE_OR_VERSION = re.compile(
    r"\b(?:item|pos\w*|no|nr|bin|shelf|rack|loc\w*|lager\w*|ref\w*|designator|zone|drawing|rev\w*|index|priority|plant"
    r"|phase|fit)\b|番号|棚番|図番|번호|도번|위치"
)


def _words(title: Cell) -> str:
    return " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", str(title)[:100]).casefold()))


def names_the_maker(title: Cell) -> bool:
    """
    >>> [names_the_maker(title) for title in ("Mfr. name", "ﾒｰｶｰ", "Manufacturer 2", "Manufacturer part number")]
    [True, True, True, False]
    """
    return _MAKER.fullmatch(_words(title)) is not None


def names_a_seller(title: Cell) -> bool:
    return _SELLER.search(_words(title)) is not None


def names_a_code(title: Cell) -> bool:
    return _CODE.search(_words(title)) is not None


def names_a_class(title: Cell) -> bool:
    return _CLASS.search(_words(title)) is not None


def names_a_place_or_version(title: Cell) -> bool:
    return _PLACE_OR_VERSION.search(_words(title)) is not None


def unit_of_length(title: Cell) -> str | None:
    """None if it names no length, and empty if it names no unit.

    >>> [unit_of_length(title) for title in ("Length (in)", "Länge in mm", "全長", "Width")]
    ['IN', 'MM', '', None]
    """
    found = _LENGTH.fullmatch(unicodedata.normalize("NFKC", str(title)[:100]).strip().upper().replace("_", " "))
    return found and (found["unit"] or "")
