"""Reports for the terminal. A slide's has the PDF's rows, without the drawings."""

from collections.abc import Iterator

import click
from msgspec.structs import replace

from rollerspec.api.batches import SlideBatchResults
from rollerspec.cli.tables import notice_line, paragraph_line, table_lines
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.rating.verdicts import VERDICT_NAMES
from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.text.wording import say, sentences
from rollerspec.files.printable import printable
from rollerspec.files.reports.blocks import Block, Bullets, Drawings, Heading, Paragraph, Row, Table
from rollerspec.files.reports.conditions import weakest_bearings
from rollerspec.files.reports.figures import utilization
from rollerspec.files.reports.findings import head_rows
from rollerspec.files.reports.slide import slide_blocks
from rollerspec.files.reports.slide_tables import order_in_brief


def report_lines(slide: Slide, request: SlideRequest, catalog: Catalog) -> Iterator[str]:
    blocks = [one for one in slide_blocks(slide, request, catalog, slide.bearings) if not isinstance(one, Drawings)]
    yield from (printable(f"{name}: {value}") for name, value in head_rows(slide))
    for before, block in zip([None, *blocks], blocks, strict=False):
        if not (isinstance(before, Paragraph) and isinstance(block, Paragraph)):
            yield ""
        yield from _lines(block)
    # The head has scrolled out of sight by now.
    source = say(
        "(rollerspec {release}, catalog {revision}; ~ marks an estimate)",
        release=slide.release,
        revision=slide.catalog_revision,
    )
    verdict = sentences(f"{say(VERDICT_NAMES[slide.verdict]).upper()}.", weakest_bearings(slide), source)
    yield from ("", click.style(printable(verdict), bold=True))


def family_lines(family: SlideBatchResults) -> Iterator[str]:
    slides = {result.index: result.slide for result in family.results if result.slide}
    rows: list[Row] = [
        (
            str(index),
            slide.reference or "",
            say(VERDICT_NAMES[slide.verdict]),
            utilization(slide.utilization),
            order_in_brief(slide.order),
        )
        for index, slide in slides.items()
    ]
    yield from _lines(Table((say("Item"), say("Reference"), say("Verdict"), say("Utilization"), say("Order")), rows))
    if family.parts:
        rows = [(part.role, str(part.governing_item), ", ".join(part.codes)) for part in family.parts]
        yield from ("", *_lines(Table((say("Role"), say("Governing item"), say("Order code")), rows)))
    notices = [
        replace(notice, message=say("Item {index}: {message}", index=index, message=notice.message))
        for index, slide in slides.items()
        for notice in slide.notices
    ]
    yield from ("", *map(notice_line, [*notices, *family.notices]))


def _lines(block: Block) -> Iterator[str]:
    match block:
        case Heading(text):
            yield click.style(f"== {text} ==", bold=True)
        case Paragraph():
            yield paragraph_line(block)
        case Bullets(lead, items):
            yield from filter(None, [lead, *(f"- {printable(item)}" for item in items)])
        case Table(titles, rows, _, caption):
            yield from filter(None, [printable(caption)])
            yield from table_lines(titles, [list(map(printable, row)) for row in rows])
