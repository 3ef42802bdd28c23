"""The figures in a report. A ~ marks an estimate."""

import math

from rollerspec.domain.model.checks import Check
from rollerspec.domain.text.figures import at_least, figure
from rollerspec.domain.text.units import METRIC, Unit
from rollerspec.domain.text.wording import in_own_marks, unit_of

# Beyond these, a figure says no more than "ample" or "negligible".
_LONGEST_LIFE_H = 1e6
_SMALLEST_DEFLECTION_UM = 0.1
_KIND_OF_UNIT = {unit.symbol: kind for kind, unit in METRIC.items()}


def titled(name: str, kind: str) -> str:
    return f"{name}, {unit_of(kind).symbol}"


def line_load_unit() -> Unit:
    force, length = unit_of("kn"), unit_of("mm")
    return Unit(f"{force.symbol}/{length.symbol}", force.size / length.size)


def position(mm: float) -> str:
    return in_own_marks(f"{round(unit_of('mm').from_metric(mm), 3) + 0:,g}")


def _marked(text: str, is_estimate: bool) -> str:
    return in_own_marks(f"~{text}" if is_estimate else text)


def shown(value: float | None, kind: str | None = None, is_estimate: bool = False) -> str:
    if value is None:
        return "-"
    return _marked(figure(unit_of(kind).from_metric(value) if kind else value), is_estimate)


def rounded_down(value: float | None, is_estimate: bool) -> str:
    return "-" if value is None else _marked(at_least(value), is_estimate)


def utilization(ratio: float | None) -> str:
    """Rounded up, so that it never shows less than there is."""
    return "" if ratio is None else in_own_marks(f"{math.ceil(round(100 * ratio, 6)) / 100:.2f}")


def life_cells(km: float, hours: float | None, is_estimate: bool) -> tuple[str, str]:
    if hours is None or hours <= _LONGEST_LIFE_H:
        return rounded_down(km, is_estimate), rounded_down(hours, is_estimate)
    return f"> {rounded_down(km * _LONGEST_LIFE_H / hours, False)}", f"> {shown(_LONGEST_LIFE_H)}"


def deflection_cell(deflection_um: float, is_estimate: bool = True) -> str:
    if deflection_um < _SMALLEST_DEFLECTION_UM:
        return f"< {shown(_SMALLEST_DEFLECTION_UM, 'um')}"
    return shown(deflection_um, "um", is_estimate)


def value_and_limit(check: Check) -> tuple[str, str]:
    """Neither has a ~. The check's basis marks an estimate, which may be the value or the limit."""
    kind, value = _KIND_OF_UNIT.get(check.unit or ""), check.value
    if value is None:
        return "", ""
    if check.unit == "h":
        found = life_cells(0, value, False)[1]
    elif kind == "um":
        found = deflection_cell(value, False)
    else:
        found = shown(value, kind) if kind else rounded_down(value, False)
    unit = unit_of(kind).symbol if kind else check.unit
    return f"{found} {unit}".strip(), "" if check.limit is None else f"{shown(check.limit, kind)} {unit}".strip()
