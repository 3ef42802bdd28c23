"""The content of a slide's report, in the order in which a checker reads it."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from rollerspec.domain.model.catalog import Catalog, grouped
from rollerspec.domain.model.checks import worst_first
from rollerspec.domain.slides.answer import BearingLoad, Slide
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.text.notices import Notice
from rollerspec.domain.text.wording import say, sentences
from rollerspec.files.reports import slide_tables as tables
from rollerspec.files.reports.blocks import Blocks, Bullets, Paragraph, notice_paragraph, section
from rollerspec.files.reports.conditions import (
    build_lines,
    capacity_line,
    stability_lines,
    stated_lines,
    weakest_bearings,
)
from rollerspec.files.reports.drawings import layout_drawings, line_load_drawings
from rollerspec.files.reports.findings import (
    assumption_table,
    check_blocks,
    notice_paragraphs,
    requirements_section,
    step_tables,
)
from rollerspec.files.reports.inputs import input_tables

# This notice is shown beside the order.
_SUBSTITUTES = "other_parts_pass"


def slide_blocks(slide: Slide, request: SlideRequest, catalog: Catalog, explained: Sequence[BearingLoad]) -> Blocks:
    """Shows the steps of the `explained` bearings, if the slide was asked for with `explain`."""
    of_bearings = [(notice, b.name) for b in slide.bearings if b.evaluation for notice in b.evaluation.notices]
    own = [notice for notice in slide.notices if notice.code != _SUBSTITUTES]
    deciding, infos = notice_paragraphs([*own, *_said_once(slide, of_bearings)])
    yield from deciding
    yield from section(say("Inputs"), _inputs(request))
    yield from section(say("Assumptions"), [assumption_table(slide.assumptions)])
    yield from section(say("Checks"), [*_checks(slide), *infos])
    yield from section(say("Layout"), [*layout_drawings(slide, request, catalog), tables.places(slide)])
    yield from section(say("Loads"), _loads(slide))
    yield from section(say("Calculation"), _calculation(slide, explained))
    yield from section(say("Order"), _order(slide))
    if slide.build:
        yield from requirements_section(build_lines(slide.build))
    yield from section(say("Not covered by the verdict"), [Bullets("", slide.not_covered)])


def governing_bearings(slide: Slide) -> list[BearingLoad]:
    """Those of the shortest life and the lowest fs, and that of the governing check unless it passes."""
    worst = worst_first(slide.checks)[0]
    names = slide.governing_life, slide.governing_safety, None if worst.status == "pass" else worst.bearing
    return [bearing for bearing in slide.bearings if bearing.name in names]


def _inputs(request: SlideRequest) -> Blocks:
    frame = say(
        "x is the forward travel, y is to the left, and z points away from the bed. A blank coordinate or force is 0."
    )
    yield Paragraph(sentences(frame, *stated_lines(request)))
    yield from input_tables(request)


def _checks(slide: Slide) -> Blocks:
    yield from check_blocks(slide.checks)
    if slide.stability:
        yield from map(Paragraph, stability_lines(slide.stability))
    if slide.capacity and slide.capacity.factor is not None:
        yield Paragraph(capacity_line(slide.capacity, slide.checks))


def _loads(slide: Slide) -> Blocks:
    yield from (tables.load_cases(slide), tables.phases(slide), tables.resultants(slide), *tables.reactions(slide))
    yield from (tables.bearings(slide), tables.with_tolerances(slide), tables.line_loads(slide))
    yield from line_load_drawings(slide)
    yield from (tables.plain_ways(slide), tables.deflections(slide))


def _calculation(slide: Slide, explained: Sequence[BearingLoad]) -> Blocks:
    if any(bearing.steps for bearing in explained):
        yield Paragraph(weakest_bearings(slide))
    steps = {}
    for bearing in explained:
        name = f"{bearing.name} ({bearing.code})"
        steps[say("Loads on {bearing}", bearing=name)] = bearing.steps or []
        rating_steps = bearing.evaluation.steps if bearing.evaluation else None
        steps[say("Life and static safety factor of {bearing}", bearing=name)] = rating_steps or []
    yield from step_tables(steps)


def _order(slide: Slide) -> Blocks:
    if not slide.order:
        yield Paragraph(say("This slide has no parts to order."), "error")
    elif slide.verdict != "pass":
        yield Paragraph(
            say("The slide does not have a pass verdict. Resolve its findings before you order."), "warning"
        )
    yield tables.order(slide)
    yield from (Paragraph(notice.message) for notice in slide.notices if notice.code == _SUBSTITUTES)
    of_lines = [(notice, line.code) for line in slide.order for notice in line.notices]
    yield from map(notice_paragraph, _said_once(slide, of_lines))
    yield tables.alternatives(slide)


def _said_once(slide: Slide, named: list[tuple[Notice, str]]) -> Iterator[Notice]:
    """The notices about parts that the slide's own do not repeat, each with the names of its parts."""
    repeated = {notice.code for notice in slide.notices}
    for notice, found in grouped(named, lambda pair: pair[0]).items():
        if notice.code not in repeated:
            yield replace(notice, message=f"{', '.join(name for _, name in found)}: {notice.message}")
