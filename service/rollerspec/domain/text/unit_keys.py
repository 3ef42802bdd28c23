"""Keys such as `stroke_in`, which give a field's quantity in another unit."""

from collections.abc import Container

from rollerspec.domain.text.units import TYPED_UNITS


def in_metric(key: str, value: object, fields: Container[str]) -> tuple[str, object] | None:
    """The field that the key stands for, and the value in its unit. What is no number is left for the schema.

    >>> in_metric("stroke_in", 31.5, ["stroke_mm"])
    ('stroke_mm', 800.1)
    >>> in_metric("length_in", 47.2441, ["length_mm"]), in_metric("z_in", 0.125, ["z_mm"])
    (('length_mm', 1200.0), ('z_mm', 3.175))
    """
    for kind, units in TYPED_UNITS.items():
        for ending, unit in units.items():
            field = f"{key.removesuffix(f'_{ending}')}_{kind}"
            if key.endswith(f"_{ending}") and field in fields:
                if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300:
                    return field, _without_noise(unit.to_metric(value), kind)
                return field, value
    return None


def _without_noise(value: float, kind: str) -> float:
    """47.2441 in is meant as 1,200 mm. Taken as 1,200.0001, it would add a millimetre to a cage."""
    return round(value, 2) if kind == "mm" and abs(value) >= 100 else float(f"{value:.12g}")
