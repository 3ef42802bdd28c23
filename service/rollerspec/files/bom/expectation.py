"""What a list should hold: a design's order, or lines of codes and quantities."""

from collections.abc import Iterable
from typing import Annotated

from msgspec import Meta, Struct

from rollerspec.domain.codes.reader import read_installed_code
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.rating.verdicts import VERDICT_NAMES
from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.text.notices import Notice, error, warning
from rollerspec.domain.text.wording import say, sentences

MOST_MACHINES = 10_000
Machines = Annotated[int, Meta(ge=1, le=MOST_MACHINES)]


class Expectation(Struct, frozen=True):
    """Both are by canonical code. `notices` are about the expectation itself."""

    pieces: dict[str, int]
    codes: dict[str, CodeResult]
    notices: list[Notice]
    is_a_design: bool = False


def expectation_of(
    lines: Iterable[tuple[CodeResult, int]], notices: list[Notice], is_a_design: bool = False
) -> Expectation:
    """The codes are valid."""
    expectation = Expectation({}, {}, notices, is_a_design)
    for code, pieces in lines:
        canonical = code.canonical or ""
        expectation.pieces[canonical] = expectation.pieces.get(canonical, 0) + pieces
        expectation.codes[canonical] = code
    return expectation


def expected_by(slide: Slide, machines: int, catalog: Catalog) -> Expectation:
    lines = [(read_installed_code(line.code, catalog), line.quantity * machines) for line in slide.order]
    notices = []
    if slide.verdict != "pass":
        message = sentences(
            say(
                "The design's verdict is {verdict}, so its order cannot pass.",
                verdict=say(VERDICT_NAMES[slide.verdict]),
            ),
            next((notice.message for notice in slide.notices if notice.severity != "info"), None),
        )
        notices.append(
            error("design_not_passed", message) if slide.verdict == "fail" else warning("design_not_passed", message)
        )
    return expectation_of([(code, pieces) for code, pieces in lines if code.canonical], notices, is_a_design=True)
