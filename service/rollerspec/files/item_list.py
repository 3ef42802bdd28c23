"""The parts as a flat item list, for an ERP's import."""

import csv
import io
from collections.abc import Iterable

from rollerspec.domain.browsing.parts import Part
from rollerspec.domain.text.wording import sentences
from rollerspec.files.sheets.formula_guard import guarded

# An import maps columns by name, so these are the API's field names in every language.
_COLUMNS = [name for name in Part.__struct_fields__[1:] if name != "dimensions"]
_COLUMNS.insert(_COLUMNS.index("maker"), "catalog_revision")  # Later columns follow it, so that none has moved.


def _cell(part: Part, name: str) -> str:
    value = getattr(part, name)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float | int):
        return repr(value).removesuffix(".0")
    if name == "notices":
        value = sentences(*(notice.message for notice in part.notices))
    return guarded("; ".join(value) if isinstance(value, list) else value or "")


def item_list(parts: Iterable[Part]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([_COLUMNS, *([_cell(part, name) for name in _COLUMNS] for part in parts)])
    return text.getvalue().encode("utf-8-sig")
