"""Every input of a request, as tables. They follow the request's own structure, so that none can be left out."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from msgspec import Struct
from msgspec.structs import asdict

from rollerspec.domain.model.catalog import grouped
from rollerspec.domain.text.units import METRIC, Unit
from rollerspec.domain.text.wording import in_own_marks, say, unit_of
from rollerspec.files.reports.blocks import Row, Table, without_empty_columns
from rollerspec.files.reports.input_names import CHOICE_NAMES, FIELD_NAMES

# These change no result.
_NO_INPUTS = ("reference", "explain")
# By the ending of a field's name: the units that are the same in every set of units.
_FIXED_UNITS = {
    "deg": "°",
    "h": "h",
    "hrc": "HRC",
    "hv": "HV",
    "km": "km",
    "kn_m2": "kN·m²",
    "percent": "%",
    "um_per_mpa": "µm/MPa",
    "mpa": "MPa",
}
# In the table of a list, these have columns. The other fields of an item share the last column.
_TEXT_COLUMNS = ("name", "role", "code", "family", "pushes")
_FIGURE_COLUMNS = (
    *("time_percent", "mass_kg", "load_kn", "force_kn", "distance_mm", "fx_kn", "fy_kn", "fz_kn"),
    *("x_mm", "y_mm", "z_mm"),
)
_COLUMNS = (*_TEXT_COLUMNS, *_FIGURE_COLUMNS)


class _Item(NamedTuple):
    """One entry of a list. `owner` names the load case or the phase that the list belongs to."""

    field: str
    owner: str
    number: int
    stated: Struct


def input_tables(request: Struct) -> Iterator[Table]:
    yield Table((say("Group"), say("Input"), say("Value")), list(_single_rows(request)))
    for field, items in grouped(_items(request, ""), lambda item: item.field).items():
        yield _list_table(field, items)


def name_of_input(pointer: str) -> str:
    """
    >>> name_of_input("/load_cases/0/motion/speed_m_s")
    'Load case 1, Motion, Max. speed'
    """
    names: list[str] = []
    for step in pointer.split("/")[1:]:
        names.append(f"{names.pop()} {int(step) + 1}" if step.isdigit() else _name(step))
    return ", ".join(names)


def _stated(struct: Struct) -> dict[str, Any]:
    fields = asdict(struct).items()
    return {field: value for field, value in fields if value not in (None, ()) and field not in _NO_INPUTS}


def _is_list(value: object) -> bool:
    return isinstance(value, tuple) and isinstance(value[0], Struct)


def _values(struct: Struct, group: str = "") -> Iterator[tuple[str, str, Any]]:
    """The group, field and value of everything outside the lists."""
    stated = _stated(struct)
    yield from ((group, field, v) for field, v in stated.items() if not (isinstance(v, Struct) or _is_list(v)))
    for field, value in stated.items():
        if isinstance(value, Struct):
            yield from _values(value, field)


def _items(struct: Struct, owner: str) -> Iterator[_Item]:
    stated = _stated(struct)
    own = [
        _Item(field, owner, number, one)
        for field, value in stated.items()
        if _is_list(value)
        for number, one in enumerate(value, start=1)
    ]
    for value in stated.values():
        if isinstance(value, Struct):
            yield from _items(value, owner)
    yield from own
    for item in own:
        yield from _items(item.stated, f"{_name(item.field)} {item.number}")


def _single_rows(request: Struct) -> Iterator[Row]:
    for group, values in grouped(_values(request), lambda one: one[0]).items():
        for place, (_, field, value) in enumerate(values):
            yield "" if place else _name(group), _name(field), _with_unit(field, value)


def _list_table(field: str, items: list[_Item]) -> Table:
    rows: list[Row] = []
    for item in items:
        stated = _stated(item.stated)
        others = [
            f"{_name(name)}: {_with_unit(name, value)}"
            for _, name, value in _values(item.stated)
            if name not in _COLUMNS
        ]
        cells = (_text(name, stated[name]) if name in stated else "" for name in _COLUMNS)
        rows.append((item.owner, str(item.number), *cells, "; ".join(others)))
    titles = (", ".join(filter(None, (_name(name), _unit(name).symbol))) for name in _COLUMNS)
    first = 2 + len(_TEXT_COLUMNS)
    figures = tuple(range(first, first + len(_FIGURE_COLUMNS)))
    table = Table((say("Only in"), say("No."), *titles, say("Other inputs")), rows, figures, _name(field))
    return without_empty_columns(table)


def _name(field: str) -> str:
    """A field without a label is still shown."""
    return say(FIELD_NAMES.get(field, field))


def _unit(field: str) -> Unit:
    units = {kind: unit_of(kind) for kind in METRIC} | {ending: Unit(text) for ending, text in _FIXED_UNITS.items()}
    return next((unit for ending, unit in units.items() if field.endswith(f"_{ending}")), Unit(""))


def _text(field: str, value: Any) -> str:
    """A figure is shown in full, unless it was converted."""
    if isinstance(value, bool):
        return say("Yes") if value else say("No")
    if isinstance(value, str):
        return say(CHOICE_NAMES[field][value]) if field in CHOICE_NAMES else value
    if isinstance(value, tuple):
        return ", ".join(value)
    unit = _unit(field)
    rounded = value if unit.size == 1 else float(f"{unit.from_metric(value):.6g}")
    return in_own_marks(f"{rounded:,.12g}")


def _with_unit(field: str, value: object) -> str:
    symbol = _unit(field).symbol
    return _text(field, value) + (symbol if symbol in ("", "°") else f" {symbol}")
