"""An order to check, and what it should hold."""

from typing import Annotated

from msgspec import Meta

from rollerspec.domain.codes.reader import read_installed_code
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.quantities import CodeText, Input, Label
from rollerspec.domain.slides.design import design_slide
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import quoted, say, sentences
from rollerspec.files.bom.expectation import Expectation, Machines, expectation_of, expected_by

MAX_LINES = 10_000


class OrderCheckLine(Input, frozen=True):
    """A line of a purchase order, a confirmation or a delivery."""

    text: Annotated[str, Meta(max_length=1000, description="The line's text. A code may stand anywhere in it.")]
    reference: Annotated[Label | None, Meta(description="Your own label, returned as it is.")] = None
    maker: Annotated[Label | None, Meta(description="The item's manufacturer, if your system has one.")] = None
    quantity: Annotated[
        Annotated[float, Meta(ge=-1e9, le=1e9)] | None,
        Meta(description="As your system has it. Default: a quantity in the text, as in 4 x LR4095."),
    ] = None
    unit: Annotated[Label | None, Meta(description="The quantity's unit, such as EA, PCS or C62. Default pieces.")] = (
        None
    )
    supplier_code: Annotated[
        Label | None, Meta(description="The supplier's code for the item. It must agree with the text.")
    ] = None


class ExpectedLine(Input, frozen=True):
    """A part that the order should hold."""

    code: Annotated[CodeText, Meta(description="A valid THK order code, in any spelling.")]
    quantity: Annotated[int, Meta(ge=1, le=10**9, description="In pieces. The lines of one code are summed.")]


class AcceptedWarning(Input, frozen=True):
    """A warning that a person has reviewed."""

    code: Annotated[Label, Meta(description="The notice's code, such as surplus.")]
    reference: Annotated[
        Label | None, Meta(description="The reference of the line that it is about. Default: the whole order.")
    ] = None


class OrderCheckRequest(Input, frozen=True):
    """The lines of one order, and what to compare them with."""

    lines: Annotated[tuple[OrderCheckLine, ...], Meta(max_length=MAX_LINES, description="In the order's own sequence.")]
    strict: Annotated[
        bool | None, Meta(description="A warning makes the verdict fail, not unchecked. Default false.")
    ] = None
    since: Annotated[
        Label | None, Meta(description="A catalog revision. Each line then lists what has changed in its part since.")
    ] = None
    expected: Annotated[
        Annotated[tuple[ExpectedLine, ...], Meta(max_length=MAX_LINES)] | None,
        Meta(description="The THK parts that the lines should hold. An empty list expects none. Not with design."),
    ] = None
    design: Annotated[
        SlideRequest | None, Meta(description="A slide's as_ordered. It must pass, and its order is what is expected.")
    ] = None
    machines: Annotated[Machines | None, Meta(description="How many slides of the design are ordered. Default 1.")] = (
        None
    )
    accepted: Annotated[
        Annotated[tuple[AcceptedWarning, ...], Meta(max_length=MAX_LINES)] | None,
        Meta(description="Warnings that a person has reviewed. Each becomes an info. No error can be accepted."),
    ] = None


def expectation_in(request: OrderCheckRequest, catalog: Catalog) -> Expectation | None:
    if request.design is not None:
        if request.expected:
            refusal = Unanswerable(
                "conflicting_fields", "/expected", say("Specify `design` or `expected`, but not both.")
            )
            refusal.other_pointers = ["/design"]
            raise refusal
        try:
            return expected_by(design_slide(request.design, catalog), request.machines or 1, catalog)
        except Unanswerable as refusal:
            refusal.other_pointers = [f"/design{pointer}" for pointer in refusal.other_pointers]
            raise refusal.within("/design") from None
    if request.machines not in (None, 1):
        raise Unanswerable(
            "missing_field", "/design", say("`machines` multiplies the order of a `design`. Specify one.")
        )
    if request.expected is None:
        return None
    lines = enumerate(request.expected)
    return expectation_of(((_valid_code(line.code, index, catalog), line.quantity) for index, line in lines), [])


def _valid_code(typed: str, index: int, catalog: Catalog) -> CodeResult:
    code = read_installed_code(typed, catalog)
    if code.status != "valid":
        reasons = sentences(*(notice.message for notice in code.notices))
        message = say("{typed} cannot be used. {reasons}", typed=quoted(typed), reasons=reasons)
        raise Unanswerable("invalid_code", f"/expected/{index}/code", message, code.suggestions)
    return code
