"""The masses and forces that act on a table, as slides and table loads both state them."""

from typing import Annotated

from msgspec import Meta

from rollerspec.domain.model.quantities import Input
from rollerspec.domain.text.units import STANDARD_GRAVITY

PositionMm = Annotated[float, Meta(ge=-100_000, le=100_000)]
ForceKn = Annotated[float, Meta(ge=-100_000, le=100_000)]
Acceleration = Annotated[float, Meta(ge=-1000, le=1000)]
Gravity = Annotated[Annotated[float, Meta(ge=0, le=100)] | None, Meta(description=f"Default {STANDARD_GRAVITY}.")]
PositionX = Annotated[PositionMm | None, Meta(description="Along the forward travel. Default 0.")]
PositionY = Annotated[PositionMm | None, Meta(description="To the left. Default 0.")]
PositionZ = Annotated[PositionMm | None, Meta(description="Away from the bed. Default 0.")]


class Mass(Input, frozen=True):
    """A moving mass at its centre of gravity. z is up from the supports. Coordinates default to 0."""

    mass_kg: Annotated[float, Meta(ge=0.001, le=1e7, description="The mass.")]
    x_mm: PositionX = None
    y_mm: PositionY = None
    z_mm: PositionZ = None


class Force(Input, frozen=True):
    """A force on the table. z is up, so a force that presses down has a negative `fz_kn`. Defaults are 0."""

    fx_kn: Annotated[ForceKn | None, Meta(description="Along +x, the forward travel. Default 0.")] = None
    fy_kn: Annotated[ForceKn | None, Meta(description="Along +y, to the left. Default 0.")] = None
    fz_kn: Annotated[ForceKn | None, Meta(description="Along +z, away from the bed. Default 0.")] = None
    x_mm: PositionX = None
    y_mm: PositionY = None
    z_mm: PositionZ = None
