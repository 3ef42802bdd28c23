"""The layout as a drawing in millimetres: from above, and to the right of that from the front end."""

import io
import re

from ezdxf import units, zoom
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.text.wording import say
from rollerspec.files.slides.envelopes import Envelope, Point, envelopes_of
from rollerspec.files.slides.order_sheets import facts_of

_NOTES = "NOTES"
# By layer, AutoCAD's colour numbers.
_COLOURS = {"MAIN": 5, "UP": 5, "FLAT": 5, "V": 1, "HOLD_DOWN": 1, "DOWN": 1, "SIDE": 94, "LEFT": 94, "RIGHT": 6}
_LETTERS_ACROSS = 110
_LINE_SPACING = 1.7
_CONTROL = re.compile(r"[\x00-\x1f\x7f\x85\u2028\u2029]")


def layout_as_dxf(slide: Slide, request: SlideRequest, catalog: Catalog) -> bytes:
    drawing = _Drawing(list(envelopes_of(slide, request, catalog)))
    drawing.draw_views()
    drawing.write_notes(
        [
            *(f"{name}: {value}" for name, value in facts_of(slide).items() if value),
            say(
                "Millimetres. These are envelopes from the catalog's tables, with any fixtures and without spring pads."
            ),
            say("Check them and the holes against THK's drawing before you machine to them."),
        ]
    )
    return drawing.as_bytes()


def _as_plain_text(text: str) -> str:
    """In a drawing, %%, ^ and a backslash begin codes, and %< begins a field."""
    text = _CONTROL.sub(" ", text).replace("^", "^ ")
    return re.sub(r"\\(?=[UuMm]\+)|%(?=[%<])|(?<=%)%", lambda found: "%%%" if found[0] == "%" else "\\U+005C", text)


class _Drawing:
    """The view from above is in the table's own x and y, so that it can be laid over a designer's drawing."""

    def __init__(self, envelopes: list[Envelope]) -> None:
        self._envelopes = envelopes
        self._document = new("R2010", units=units.MM)
        self._document.styles.get("Standard").dxf.font = "arial.ttf"
        self._space = self._document.modelspace()
        for layer in dict.fromkeys([_NOTES, *(envelope.layer for envelope in envelopes)]):
            self._document.layers.add(layer, color=_COLOURS.get(layer, 7))
        xs, ys = zip((0.0, 0.0), *(corner for envelope in envelopes for corner in envelope.from_above), strict=True)
        zs = [0.0, *(z for envelope in envelopes for _, z in envelope.from_the_end)]
        self._letter = max(max(xs) - min(xs), max(ys) - min(ys)) / _LETTERS_ACROSS
        margin = 14 * self._letter
        self._left, self._bottom, self._top = min(xs), min(ys) - margin / 2, max(ys) + margin / 2
        self._end_origin = max(xs) + 2 * margin - min(ys), 0.0
        self._end_top = max(zs) + margin / 2

    def draw_views(self) -> None:
        for number, envelope in enumerate(self._envelopes, start=1):
            style = {"layer": envelope.layer}
            self._space.add_lwpolyline(envelope.from_above, close=True, dxfattribs=style)
            self._space.add_lwpolyline(map(self._in_end_view, envelope.from_the_end), close=True, dxfattribs=style)
            self._draw_holes(envelope)
            self._label(f"{number}: {envelope.code or envelope.name}", envelope)
        self._draw_axes((0, 0), "x", "y")
        self._draw_axes(self._end_origin, "y", "z")
        self._write(say("From above"), (self._left, self._top))
        self._write(
            say("From the front end"),
            (self._end_origin[0], self._end_top + 4 * self._letter),
            align=TextEntityAlignment.CENTER,
        )

    def _in_end_view(self, point: Point) -> Point:
        return self._end_origin[0] + point[0], self._end_origin[1] + point[1]

    def _draw_holes(self, envelope: Envelope) -> None:
        """As circles where they are seen along their axis, and otherwise by their centre lines."""
        if envelope.holes_mm is None:
            return
        (along, across, diameter), style = envelope.holes_mm, {"layer": envelope.layer}
        for side in -0.5, 0.5:
            ends = [envelope.in_section(side * across, out) for out in (0, envelope.outline.height_mm)]
            self._space.add_line(self._in_end_view(ends[0]), self._in_end_view(ends[1]), dxfattribs=style)
            for x in envelope.at[0] - along / 2, envelope.at[0] + along / 2:
                if not envelope.is_sideways:
                    self._space.add_circle((x, ends[0][0]), diameter / 2, dxfattribs=style)
                elif side > 0:
                    self._space.add_line((x, ends[0][0]), (x, ends[1][0]), dxfattribs=style)

    def _label(self, text: str, envelope: Envelope) -> None:
        """Parts at one corner lie over each other from above, so each way of pushing has a side of its own."""
        (_, right), (_, left), gap = envelope.from_above[0], envelope.from_above[2], self._letter
        x, is_long = envelope.at[0], envelope.outline.length_mm > 4 * len(text) * self._letter
        if envelope.is_sideways or is_long:
            y = right - 1.5 * gap if envelope.pushes in ("right", "down") else left + gap / 2
            self._write(text, (x, y), envelope.layer, TextEntityAlignment.CENTER)
            return
        clear = (
            gap
            + max(
                other.outline.length_mm
                for other in self._envelopes
                if other is envelope or (other.code and other.at[0] == x)
            )
            / 2
        )
        if envelope.pushes == "up":
            self._write(text, (x + clear, envelope.at[1]), envelope.layer, TextEntityAlignment.MIDDLE_LEFT)
        else:
            self._write(text, (x - clear, envelope.at[1]), envelope.layer, TextEntityAlignment.MIDDLE_RIGHT)

    def _draw_axes(self, origin: Point, rightwards: str, upwards: str) -> None:
        (x, y), length = origin, 4 * self._letter
        for name, end in (rightwards, (x + length, y)), (upwards, (x, y + length)):
            self._space.add_line(origin, end, dxfattribs={"layer": _NOTES})
            self._write(name, (end[0] + self._letter / 3, end[1]))

    def write_notes(self, notes: list[str]) -> None:
        places = [
            f"{number}: {one.name}   {one.code}   x {one.at[0]:g}   y {one.at[1]:g}   z {one.at[2]:g}"
            for number, one in enumerate(self._envelopes, start=1)
        ]
        for row, line in enumerate([*places, "", *notes]):
            if line:
                self._write(line, (self._left, self._bottom - row * _LINE_SPACING * self._letter))

    def _write(
        self, text: str, at: Point, layer: str = _NOTES, align: TextEntityAlignment = TextEntityAlignment.LEFT
    ) -> None:
        written = self._space.add_text(_as_plain_text(text), height=self._letter, dxfattribs={"layer": layer})
        written.set_placement(at, align=align)

    def as_bytes(self) -> bytes:
        lowest = self._bottom - (len(self._envelopes) + 8) * _LINE_SPACING * self._letter
        zoom.window(self._space, (self._left, lowest), (self._end_origin[0] + self._top, self._top))
        text = io.StringIO()
        self._document.write(text)
        return self._document.encode(text.getvalue())
