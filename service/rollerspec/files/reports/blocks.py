"""What a report is made of. Each block holds finished text, which the terminal and the PDF only lay out."""

from collections.abc import Iterable, Iterator
from typing import Literal

from msgspec import Struct

from rollerspec.domain.text.notices import Notice, Severity
from rollerspec.domain.text.wording import say, template

Row = tuple[str, ...]
# In points, rightwards and downwards from a drawing's top left corner.
Spot = tuple[float, float]
Pen = Literal["grid", "frame", "part", "plain_way", "curve", "load"]
Side = Literal["above", "below", "left", "right"]
_SEVERITIES = {"info": template("Info"), "warning": template("Warning"), "error": template("Error")}


class Heading(Struct, frozen=True, tag=True):
    text: str


class Paragraph(Struct, frozen=True, tag=True):
    text: str
    severity: Severity | None = None


class Bullets(Struct, frozen=True, tag=True):
    lead: str
    items: list[str]


class Table(Struct, frozen=True, tag=True):
    """`figures` are the columns that hold numbers."""

    titles: Row
    rows: list[Row]
    figures: tuple[int, ...] = ()
    caption: str = ""


class Line(Struct, frozen=True):
    """A part and a plain way are closed and filled."""

    pen: Pen
    spots: list[Spot]


class Label(Struct, frozen=True):
    text: str
    spot: Spot
    side: Side
    pen: Pen


class Drawing(Struct, frozen=True):
    title: str
    size: Spot
    lines: list[Line]
    labels: list[Label]


class Drawings(Struct, frozen=True, tag=True):
    items: list[Drawing]
    legend: str


Block = Heading | Paragraph | Bullets | Table | Drawings
Blocks = Iterator[Block]


def notice_paragraph(notice: Notice) -> Paragraph:
    return Paragraph(f"{say(_SEVERITIES[notice.severity])}: {notice.message}", notice.severity)


def section(title: str, blocks: Iterable[Block]) -> Blocks:
    """Leaves out a table without rows, and the heading of a section without content."""
    if filled := [block for block in blocks if not isinstance(block, Table) or block.rows]:
        yield Heading(title)
        yield from filled


def without_empty_columns(table: Table) -> Table:
    kept = [column for column in range(len(table.titles)) if any(row[column] for row in table.rows)]
    titles, *rows = (tuple(row[column] for column in kept) for row in (table.titles, *table.rows))
    figures = tuple(place for place, column in enumerate(kept) if column in table.figures)
    return Table(titles, rows, figures, table.caption)
