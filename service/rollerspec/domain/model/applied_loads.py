"""The masses and forces that act on a table, as slides and table loads both state them."""

from typing import Annotated

from msgspec import Meta

from rollerspec.domain.model.quantities import Input
from rollerspec.domain.text.units import STANDARD_GRAVITY

PositionMm = Annotated[float, Meta(ge=-100_000, le=100_000)]
ForceKn = Annotated[float, Meta(ge=-100_000, le=100_000)]
Acceleration = Annotated[float, Meta(ge=-1000, le=1000)]
Gravity = Annotated[Annotated[float, Meta(ge=0, le=100)] | None, Meta(description=f"Default {STANDARD_GRAVITY}.")]


class Mass(Input, frozen=True):
    """A moving mass at its centre of gravity. z is up from the supports. Coordinates default to 0."""

    mass_kg: Annotated[float, Meta(ge=0.001, le=1e7)]
    x_mm: PositionMm | None = None
    y_mm: PositionMm | None = None
    z_mm: PositionMm | None = None


class Force(Input, frozen=True):
    """A force on the table. z is up, so a force that presses down has a negative `fz_kn`. Defaults are 0."""

    fx_kn: ForceKn | None = None
    fy_kn: ForceKn | None = None
    fz_kn: ForceKn | None = None
    x_mm: PositionMm | None = None
    y_mm: PositionMm | None = None
    z_mm: PositionMm | None = None
