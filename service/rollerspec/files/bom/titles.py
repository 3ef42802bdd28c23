"""What a column holds, from its header in the languages of our users."""

import re
from functools import lru_cache
from typing import Literal

from rollerspec.domain.codes.syntax import LENGTH_UNIT
from rollerspec.domain.codes.text import capitals
from rollerspec.domain.codes.vocabulary import matcher, pattern
from rollerspec.files.sheets.cells import Cell

Role = Literal[
    "maker", "length", "seals", "accuracy", "class", "quantity", "unit", "level", "goods", "description", "code",
    "seller", "ignored", "position",
]  # fmt: skip
ROLES_OF_OPTIONS = ("accuracy", "class", "length", "seals")

_LONGEST_TITLE = 100
_WITHIN_CAMEL_CASE = re.compile("(?<=[a-z]{2})(?=[A-Z])")
_MAKER = re.compile(
    rf"(?:{pattern('titles.name')} )?{pattern('titles.maker')} ?{pattern('titles.name')}?(?: ?[0-9]| [A-Z])?"
)
_LENGTH = re.compile(rf"{pattern('options.length')}(?: L)?(?:\W*(?:(?:IN|EN) )?(?P<unit>{LENGTH_UNIT}))?[ )\]】.]*")
# A header that has words of several roles takes the first. "Supplier code" is a code, and "Unit QTY" a quantity.
_ROLES_BY_WORDS: dict[Role, tuple[str, ...]] = {
    "accuracy": ("options.accuracy",),
    "quantity": ("titles.quantity",),
    "ignored": ("titles.ignored",),
    "class": ("options.class",),
    "seals": ("options.seals",),
    "level": ("titles.level",),
    "goods": ("goods",),
    "description": ("titles.description",),
    "code": ("titles.code",),
    "seller": ("titles.seller",),
    "position": ("titles.position",),
}


@lru_cache(maxsize=4096)
def role_of(title: Cell) -> Role | None:
    """
    >>> [role_of(title) for title in ("Mfr. name", "ﾒｰｶｰ", "Manufacturer part number", "orderQty", "Unit price")]
    ['maker', 'maker', 'code', 'quantity', None]
    """
    if not isinstance(title, str) or len(title) > _LONGEST_TITLE:
        return None
    words = " ".join(re.findall(r"(?:[^\W_]|(?<=[^\0-\u2fff])-|')+", capitals(_WITHIN_CAMEL_CASE.sub(" ", title))))
    if _MAKER.fullmatch(words):
        return "maker"
    if unit_of_length(title) is not None:
        return "length"
    role = next((role for role, lists in _ROLES_BY_WORDS.items() if matcher(*lists).search(words)), None)
    # "Order unit" and "Quantity unit" name the unit.
    if any(found.end() == len(words) for found in matcher("titles.unit").finditer(words)) and "/" not in title:
        role = "quantity" if matcher("sentence.per").search(words) or ("(" in title and role == "quantity") else "unit"
    return None if role in ("quantity", "unit") and matcher("titles.not_quantity").search(words) else role


def is_for_sizes_or_remarks(title: Cell) -> bool:
    """
    >>> [is_for_sizes_or_remarks(title) for title in ("Size (mm)", "備考", "Lot size", "Unidad de medida")]
    [True, True, False, False]
    """
    if role_of(title) not in (None, "code", "description", "goods"):
        return False
    words = capitals(_WITHIN_CAMEL_CASE.sub(" ", str(title)[:_LONGEST_TITLE]))
    return bool(matcher("titles.size", "titles.remark").search(words)) and not matcher("titles.not_size").search(words)


def unit_of_length(title: Cell) -> str | None:
    """None if it names no length, and empty if it names no unit.

    >>> [unit_of_length(title) for title in ("Length (in)", "Länge in mm", "全長", "Width")]
    ['IN', 'MM', '', None]
    """
    found = _LENGTH.fullmatch(capitals(str(title)[:_LONGEST_TITLE]).strip())
    return found and (found["unit"] or "")
