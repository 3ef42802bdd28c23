"""The room that each bearing and slideway takes, seen from above (x, y) and from the end (y, z), in mm."""

import math
from collections.abc import Iterator

from msgspec import Struct

from rollerspec.domain.browsing.parts import hole_pattern_mm
from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.slides.answer import Outline, Slide
from rollerspec.domain.slides.request import DIRECTIONS, Pushes, SlideRequest

Point = tuple[float, float]
# A slideway has no thickness of its own to draw.
_STRIP_MM = 2.0


class Envelope(Struct, frozen=True):
    """A part stands on its contact, and reaches from there the way that it pushes."""

    name: str
    code: str
    layer: str
    at: tuple[float, float, float]
    pushes: Pushes
    outline: Outline
    is_v: bool = False
    # The pitches along and across, and the diameter.
    holes_mm: tuple[float, float, float] | None = None

    @property
    def is_sideways(self) -> bool:
        return self.pushes in ("left", "right")

    def in_section(self, across_mm: float, out_mm: float) -> Point:
        """The y and z of a point that is so far across the part, and so far out from its contact."""
        push_y, push_z = DIRECTIONS[self.pushes]
        return self.at[1] + push_y * out_mm + push_z * across_mm, self.at[2] + push_z * out_mm - push_y * across_mm

    @property
    def from_the_end(self) -> list[Point]:
        width, height = self.outline.width_mm, self.outline.height_mm
        if not self.is_v:
            corners = [(-width / 2, 0.0), (width / 2, 0.0), (width / 2, height), (-width / 2, height)]
        else:
            # Each of its two legs is as wide as the catalog's b.
            leg, thick = width / math.sqrt(2), height / math.sqrt(2)
            half = [(leg, leg / 2), (leg - thick, leg / 2 + thick)]
            corners = [(0.0, -leg / 2), *half, (0.0, 2 * thick - leg / 2), *((-a, b) for a, b in reversed(half))]
        return [self.in_section(*corner) for corner in corners]

    @property
    def from_above(self) -> list[Point]:
        ys = [y for y, _ in self.from_the_end]
        back, front = self.at[0] - self.outline.length_mm / 2, self.at[0] + self.outline.length_mm / 2
        return [(back, min(ys)), (front, min(ys)), (front, max(ys)), (back, max(ys))]


def envelopes_of(slide: Slide, request: SlideRequest, catalog: Catalog) -> Iterator[Envelope]:
    """A listed bearing has no role, so its layer is named for the way that it pushes."""
    for bearing in slide.bearings:
        assert bearing.outline is not None
        entry = catalog.entries[read_code(bearing.code, catalog).model or ""]
        pattern, diameter = hole_pattern_mm(entry.model, catalog), catalog.dimension_values.get((entry.model, "H"))
        yield Envelope(
            name=bearing.name,
            code=bearing.code,
            layer=(bearing.role or bearing.pushes).upper(),
            at=(bearing.x_mm, bearing.y_mm, bearing.z_mm),
            pushes=bearing.pushes,
            outline=bearing.outline,
            is_v=entry.series.way == "v",
            holes_mm=(*pattern, diameter) if pattern and diameter else None,
        )
    for strip, load in zip(request.slideways or (), slide.slideways, strict=True):
        at, outline = (
            (strip.x_mm or 0, strip.y_mm or 0, strip.z_mm or 0),
            Outline(strip.length_mm, strip.width_mm, _STRIP_MM),
        )
        yield Envelope(load.name, "", "SLIDEWAY", at, strip.pushes or "up", outline)
