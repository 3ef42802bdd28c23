"""A framed grid with numbered axes, on which a view or a plot is drawn."""

import math
from collections.abc import Iterable, Sequence

from rollerspec.domain.text.units import Unit
from rollerspec.domain.text.wording import in_own_marks
from rollerspec.files.reports.blocks import Drawing, Label, Line, Pen, Side, Spot

# In points: the room for the axes' numbers and names, and the least distance between two lines of the grid.
_LEFT, _TOP, _RIGHT, _BOTTOM = 34.0, 12.0, 8.0, 22.0
_GRID_ACROSS, _GRID_UP = 26.0, 15.0


class Axis:
    """Turns metric figures from `low` to `high` into points, with `margin` points to spare at each end."""

    def __init__(self, name: str, unit: Unit, low: float, high: float, scale: float, margin: float = 0) -> None:
        self.title, self._unit, self._scale = f"{name}, {unit.symbol}", unit, scale
        self._low, self._high = low - margin / scale, high + margin / scale
        self.length = self.points(self._high)

    def points(self, metric: float) -> float:
        return (metric - self._low) * self._scale

    def ticks(self, least_points: float) -> list[tuple[float, str]]:
        """At 1, 2 or 5 times a power of ten, in the reader's unit."""
        least = self._unit.from_metric(least_points / self._scale)
        step = next(size for digit in (1, 2, 5, 10) if (size := digit * 10 ** math.floor(math.log10(least))) >= least)
        first, last = (self._unit.from_metric(end) / step for end in (self._low, self._high))
        values = [number * step for number in range(math.ceil(first), math.floor(last) + 1)]
        return [(self.points(self._unit.to_metric(value)), in_own_marks(f"{value:,.6g}")) for value in values]


class GraphPaper:
    def __init__(self, across: Axis, up: Axis) -> None:
        self._across, self._up = across, up
        right, bottom = _LEFT + across.length, _TOP + up.length
        self._size = right + _RIGHT, bottom + _BOTTOM
        self._lines = [Line("frame", [(_LEFT, _TOP), (right, _TOP), (right, bottom), (_LEFT, bottom), (_LEFT, _TOP)])]
        self._labels = [
            Label(across.title, ((_LEFT + right) / 2, bottom + 10), "below", "frame"),
            Label(up.title, (_LEFT, _TOP), "above", "frame"),
        ]
        for x, number in across.ticks(_GRID_ACROSS):
            self._lines.insert(0, Line("grid", [(_LEFT + x, _TOP), (_LEFT + x, bottom)]))
            self._labels.append(Label(number, (_LEFT + x, bottom), "below", "frame"))
        for y, number in up.ticks(_GRID_UP):
            self._lines.insert(0, Line("grid", [(_LEFT, bottom - y), (right, bottom - y)]))
            self._labels.append(Label(number, (_LEFT, bottom - y), "left", "frame"))

    def _spot(self, point: Sequence[float]) -> Spot:
        x, y = _LEFT + self._across.points(point[0]), _TOP + self._up.length - self._up.points(point[1])
        return round(x, 2), round(y, 2)

    def draw(self, pen: Pen, points: Iterable[Sequence[float]]) -> None:
        self._lines.append(Line(pen, list(map(self._spot, points))))

    def cross(self, point: Sequence[float]) -> None:
        x, y = self._spot(point)
        self._lines += [Line("load", [(x - 2, y - rise), (x + 2, y + rise)]) for rise in (-2, 2)]

    def write(self, text: str, point: Sequence[float], side: Side, pen: Pen) -> None:
        self._labels.append(Label(text, self._spot(point), side, pen))

    def finished(self, title: str) -> Drawing:
        return Drawing(title, self._size, self._lines, self._labels)
