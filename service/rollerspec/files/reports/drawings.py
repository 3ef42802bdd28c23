"""A slide's layout from above and from the end, to scale, and the line load of each cage."""

from collections.abc import Iterator
from typing import NamedTuple

from rollerspec.domain.model.catalog import Catalog, grouped
from rollerspec.domain.slides.answer import LineLoad, Slide
from rollerspec.domain.slides.request import Pushes, SlideRequest
from rollerspec.domain.text.wording import listed, say, unit_of
from rollerspec.files.reports.blocks import Blocks, Drawing, Drawings, Pen, Side
from rollerspec.files.reports.figures import line_load_unit
from rollerspec.files.reports.graph_paper import Axis, GraphPaper
from rollerspec.files.slides.envelopes import Point, envelopes_of

# In points: the most that a view takes, the room for its labels, and the size of a plot.
_VIEW, _MARGIN, _PLOT = (380, 130), 26, (200, 90)
# Parts at one corner lie close together, so each direction of push has its label on a side of its own.
_SIDES_FROM_ABOVE: dict[Pushes, Side] = {"up": "right", "down": "left", "left": "above", "right": "below"}
_SIDES_FROM_THE_END: dict[Pushes, Side] = {"up": "above", "down": "below", "left": "right", "right": "left"}


class _Shape(NamedTuple):
    """With one corner, it is a point."""

    label: str
    corners: list[Point]
    side: Side
    pen: Pen

    @property
    def anchor(self) -> Point:
        """The middle of the side that its label is on."""
        xs, ys = zip(*self.corners, strict=True)
        x = {"left": min(xs), "right": max(xs)}.get(self.side, (min(xs) + max(xs)) / 2)
        return x, {"below": min(ys), "above": max(ys)}.get(self.side, (min(ys) + max(ys)) / 2)


def layout_drawings(slide: Slide, request: SlideRequest, catalog: Catalog) -> Blocks:
    if not slide.bearings:
        return
    above, end = [], []
    for number, one in enumerate(envelopes_of(slide, request, catalog), start=1):
        label = str(number) if one.code else f"S{number - len(slide.bearings)}"
        pen: Pen = "part" if one.code else "plain_way"
        above.append(_Shape(label, one.from_above, _SIDES_FROM_ABOVE[one.pushes], pen))
        end.append(_Shape(label, one.from_the_end, _SIDES_FROM_THE_END[one.pushes], pen))
    for label, side, (x, y, z) in _load_points(request):
        above.append(_Shape(label, [(x, y)], side, "load"))
        end.append(_Shape(label, [(y, z)], side, "load"))
    end.append(_Shape("D", [(request.drive_y_mm or 0, request.drive_z_mm or 0)], "below", "load"))
    legend = say(
        "Bearings are drawn to scale, with their fixtures. M: centre of gravity of a mass. F: point of a force. "
        "D: line of the drive. S: plain way. The loads of a single load case or phase are not drawn."
    )
    yield Drawings([_view(say("From above"), "xy", above), _view(say("From the front end"), "yz", end)], legend)


def _load_points(request: SlideRequest) -> Iterator[tuple[str, Side, tuple[float, float, float]]]:
    for number, mass in enumerate(request.masses or (), start=1):
        yield f"M{number}", "right", (mass.x_mm or 0, mass.y_mm or 0, mass.z_mm or 0)
    for number, force in enumerate(request.forces or (), start=1):
        yield f"F{number}", "left", (force.x_mm or 0, force.y_mm or 0, force.z_mm or 0)


def _view(title: str, axes: str, shapes: list[_Shape]) -> Drawing:
    corners = [corner for shape in shapes for corner in shape.corners]
    ranges = [(min(along), max(along)) for along in zip(*corners, strict=True)]
    scale = min(most / (high - low) for most, (low, high) in zip(_VIEW, ranges, strict=True))
    paper = GraphPaper(
        *(Axis(name, unit_of("mm"), *ends, scale, _MARGIN) for name, ends in zip(axes, ranges, strict=True))
    )
    for shape in shapes:
        if len(shape.corners) > 1:
            paper.draw(shape.pen, shape.corners)
        else:
            paper.cross(shape.anchor)
    # Shapes that hide each other share a label.
    for same in grouped(shapes, lambda shape: (shape.side, *(round(mm * scale / 8) for mm in shape.anchor))).values():
        paper.write(listed([shape.label for shape in same], 6), same[0].anchor, same[0].side, same[0].pen)
    return paper.finished(title)


def line_load_drawings(slide: Slide) -> Blocks:
    loads = {one.name: one.line_load for one in slide.bearings if one.line_load and max(one.line_load.kn_per_mm) > 0}
    if loads:
        legend = say("The line load q along each cage, in its worst phase. An estimate.")
        yield Drawings([_plot(name, load) for name, load in loads.items()], legend)


def _plot(name: str, load: LineLoad) -> Drawing:
    first, last, top = load.x_mm[0], load.x_mm[-1], 1.1 * max(load.kn_per_mm)
    paper = GraphPaper(
        Axis("x", unit_of("mm"), first, last, _PLOT[0] / (last - first)),
        Axis("q", line_load_unit(), 0, top, _PLOT[1] / top),
    )
    paper.draw("curve", zip(load.x_mm, load.kn_per_mm, strict=True))
    return paper.finished(name)
