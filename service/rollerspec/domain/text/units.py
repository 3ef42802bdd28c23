"""The units that people read and type. Every figure inside the program is metric."""

from typing import Literal

from msgspec import Struct

UnitSet = Literal["metric", "kgf", "us"]
STANDARD_GRAVITY = 9.80665


class Unit(Struct, frozen=True):
    """`size` is one of it in the metric unit of its kind, and `zero` is what it reads at the metric 0."""

    symbol: str
    size: float = 1.0
    zero: float = 0.0

    def from_metric(self, value: float) -> float:
        return value / self.size + self.zero

    def to_metric(self, value: float) -> float:
        return (value - self.zero) * self.size


# By kind of quantity. A kind is named for its metric unit, as the endings of fields are; k is a difference in heat.
METRIC = {
    "mm": Unit("mm"),
    "kn": Unit("kN"),
    "kg": Unit("kg"),
    "m_s": Unit("m/s"),
    "m_s2": Unit("m/s²"),
    "um": Unit("µm"),
    "c": Unit("°C"),
    "k": Unit("K"),
}
_KG_IN_POUND, _MM_IN_INCH = 0.45359237, 25.4
_G = Unit("g", STANDARD_GRAVITY)
# By kind, and then by the ending of a key in a slide file.
TYPED_UNITS = {
    "mm": {"in": Unit("in", _MM_IN_INCH), "m": Unit("m", 1000)},
    "kn": {
        "n": Unit("N", 0.001),
        "kgf": Unit("kgf", STANDARD_GRAVITY / 1000),
        "lbf": Unit("lbf", _KG_IN_POUND * STANDARD_GRAVITY / 1000),
    },
    "kg": {"lb": Unit("lb", _KG_IN_POUND), "t": Unit("t", 1000)},
    "m_s": {
        "in_min": Unit("in/min", _MM_IN_INCH / 60_000),
        "m_min": Unit("m/min", 1 / 60),
        "mm_min": Unit("mm/min", 1 / 60_000),
    },
    "m_s2": {"g": _G},
    "um": {"thou": Unit("thou", _MM_IN_INCH)},
    "c": {"f": Unit("°F", 5 / 9, 32)},
    "k": {"f": Unit("°F", 5 / 9)},
}
_US_ENDINGS = {"mm": "in", "kn": "lbf", "kg": "lb", "m_s": "in_min", "m_s2": "g", "um": "thou", "c": "f", "k": "f"}
UNIT_SETS: dict[UnitSet, dict[str, Unit]] = {
    "metric": METRIC,
    "kgf": METRIC | {"kn": TYPED_UNITS["kn"]["kgf"], "m_s": TYPED_UNITS["m_s"]["m_min"], "m_s2": _G},
    "us": {kind: TYPED_UNITS[kind][ending] for kind, ending in _US_ENDINGS.items()},
}
