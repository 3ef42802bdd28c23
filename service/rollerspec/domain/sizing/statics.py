"""Reactions under a rigid table on equally stiff supports: R = a + b·x + c·y, or zero where one lifts."""

import math
from collections.abc import Sequence

Point = tuple[float, float]
_Vector = tuple[float, float, float]

_THINNEST_SPREAD_MM = 1e-3
_THINNEST_SPREAD_RATIO = 1e-5
_ON_EDGE = 1e-9
_BALANCED = 1e-12
_MOST_ITERATIONS = 100


class SupportsInLine(ValueError):
    """The supports cannot hold a moment about the line that they lie on."""


class SupportPattern:
    """Supports in coordinates where their spread is 1 in every direction.

    Reactions do not change under such a map, and in it the three balance equations uncouple.
    """

    def __init__(self, points: Sequence[Point]) -> None:
        count = len(points)
        self._centre = (sum(x for x, _ in points) / count, sum(y for _, y in points) / count)
        offsets = [(x - self._centre[0], y - self._centre[1]) for x, y in points]
        angle = math.atan2(sum(2 * x * y for x, y in offsets), sum(x * x - y * y for x, y in offsets)) / 2
        self._cos, self._sin = math.cos(angle), math.sin(angle)
        self._spread = (1.0, 1.0)
        turned = [self._map(x, y) for x, y in offsets]
        along, across = (math.sqrt(sum(point[axis] ** 2 for point in turned) / count) for axis in (0, 1))
        if across < max(_THINNEST_SPREAD_MM, _THINNEST_SPREAD_RATIO * along):
            raise SupportsInLine
        self._spread = (along, across)
        self._points = [self._map(x, y) for x, y in offsets]
        self._outline = _convex_hull(self._points)

    def _map(self, x: float, y: float) -> Point:
        return (self._cos * x + self._sin * y) / self._spread[0], (self._cos * y - self._sin * x) / self._spread[1]

    def _moments(self, down: float, pitch: float, roll: float) -> Point:
        return self._map(pitch - down * self._centre[0], roll - down * self._centre[1])

    def held_reactions(self, down: float, pitch: float, roll: float) -> list[float]:
        """Signed reactions with ΣR = down, ΣR·x = pitch and ΣR·y = roll.

        >>> [round(r, 9) for r in SupportPattern([(0, 0), (2, 0), (0, 2)]).held_reactions(4, 10, 2)]
        [-2.0, 5.0, 1.0]
        """
        mu, mv = self._moments(down, pitch, roll)
        return [(down + mu * u + mv * v) / len(self._points) for u, v in self._points]

    def resting_reactions(self, down: float, pitch: float, roll: float) -> list[float] | None:
        """The same balance on supports that can only push; None if the table tips or rises."""
        if down <= 0:
            return [0.0] * len(self._points) if down == pitch == roll == 0 else None
        mu, mv = self._moments(down, pitch, roll)
        centre = (mu / down, mv / down)
        bearing, arms = list(range(len(self._points))), [(u - centre[0], v - centre[1]) for u, v in self._points]
        for start, end in zip(self._outline, self._outline[1:] + self._outline[:1], strict=True):
            length = math.dist(start, end)
            inside = _turn(start, end, centre) / length
            if not inside >= -_ON_EDGE:
                return None
            if inside <= _ON_EDGE:
                # On an edge the table is free to rock, so it is balanced along that edge, on its supports alone.
                along = (end[0] - start[0]) / length, (end[1] - start[1]) / length
                bearing = [i for i in bearing if _turn(start, end, self._points[i]) / length <= _ON_EDGE]
                arms = [(u * along[0] + v * along[1], 0.0) for u, v in arms]
        if len({self._points[i] for i in bearing}) == 1:
            arms = [(0.0, 0.0)] * len(arms)
        shares = dict(zip(bearing, _pushing_shares([arms[i] for i in bearing]), strict=True))
        return [down * shares.get(i, 0.0) for i in range(len(arms))]


def _turn(origin: Point, first: Point, second: Point) -> float:
    return (first[0] - origin[0]) * (second[1] - origin[1]) - (first[1] - origin[1]) * (second[0] - origin[0])


def _convex_hull(points: Sequence[Point]) -> list[Point]:
    """Corners counter-clockwise, by the monotone chain."""
    ordered = sorted(set(points))
    hull: list[Point] = []
    for sweep in ordered, ordered[::-1]:
        chain: list[Point] = []
        for point in sweep:
            while len(chain) > 1 and _turn(chain[-2], chain[-1], point) <= 0:
                chain.pop()
            chain.append(point)
        hull += chain[:-1]
    return hull


def _pushing_shares(arms: Sequence[Point]) -> list[float]:
    """Each support's share of a unit load at the origin, which lies within their outline.

    The table settles where its potential energy is least. That energy is convex in the table's sink and two
    tilts, so Newton steps with an exact line search reach it. Dropping pulled supports one after another
    would not: a support that pulls at first can come down again.
    """
    sinks = [1 / len(arms) for _ in arms]
    for _ in range(_MOST_ITERATIONS):
        touching = [(sink, u, v) for sink, (u, v) in zip(sinks, arms, strict=True) if sink > 0]
        unbalanced = (
            1 - sum(sink for sink, _, _ in touching),
            -sum(sink * u for sink, u, _ in touching),
            -sum(sink * v for sink, _, v in touching),
        )
        if max(map(abs, unbalanced)) < _BALANCED:
            break
        a, b, c = _newton_step([(u, v) for _, u, v in touching], unbalanced)
        rates = [a + b * u + c * v for u, v in arms]
        distance = _least_energy_distance(sinks, rates, a)
        if distance is None:
            break
        sinks = [sink + distance * rate for sink, rate in zip(sinks, rates, strict=True)]
    return [max(sink, 0.0) for sink in sinks]


def _newton_step(arms: list[Point], unbalanced: _Vector) -> _Vector:
    """Solves stiffness · step = unbalanced. A trace of stiffness keeps it solvable on one or two supports."""
    trace = 1e-11
    count = len(arms) + trace
    mean_u, mean_v = sum(u for u, _ in arms) / count, sum(v for _, v in arms) / count
    uu = sum((u - mean_u) ** 2 for u, _ in arms) + trace
    vv = sum((v - mean_v) ** 2 for _, v in arms) + trace
    uv = sum((u - mean_u) * (v - mean_v) for u, v in arms)
    force, pitch, roll = unbalanced
    pitch, roll = pitch - force * mean_u, roll - force * mean_v
    c = (roll - uv / uu * pitch) / max(vv - uv * uv / uu, trace)
    b = (pitch - uv * c) / uu
    return force / count - b * mean_u - c * mean_v, b, c


def _least_energy_distance(sinks: list[float], rates: list[float], work: float) -> float | None:
    """The t at which Σ max(0, sink + t·rate) · rate = work. The left side is piecewise linear and rising."""
    moving = list(zip(sinks, rates, strict=True))
    kinks = sorted(-sink / rate for sink, rate in moving if sink * rate < 0)
    start = 0.0
    for end in [*kinks, math.inf]:
        probe = (start + end) / 2 if end < math.inf else 2 * start + 1
        touching = [(sink, rate) for sink, rate in moving if sink + probe * rate > 0]
        slope = sum(rate * rate for _, rate in touching)
        if slope > 0:
            distance = (work - sum(sink * rate for sink, rate in touching)) / slope
            if distance <= end:
                return distance if distance > 0 else None
        start = end
    return None
