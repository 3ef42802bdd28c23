"""What a column holds, from its header in the languages of our users."""

import re
import unicodedata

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
    r"(?:cage |overall )?(?:length|len|l|länge|laenge|longueur|longitud|lunghezza"
    r"|全長|長さ|길이|长度|長度)(?: (?:in )?mm)?"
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


def names_a_length(title: Cell) -> bool:
    return _LENGTH.fullmatch(_words(title)) is not None
