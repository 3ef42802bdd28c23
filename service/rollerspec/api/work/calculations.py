"""A calculation from its body to its answer, in whichever process it runs."""

from collections.abc import Callable
from typing import Any, NoReturn

import msgspec
from msgspec import Struct

from rollerspec.api.batches import ITEMIZED
from rollerspec.api.http.decoding import Json
from rollerspec.api.http.downloads import Download
from rollerspec.api.http.problems import ApiError, against_schema
from rollerspec.api.work.jobs import RevisionNeeded
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.inputs import EvaluationRequest
from rollerspec.domain.slides.design import design_slide
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import say
from rollerspec.files.bom.order_lines import OrderCheck, check_order
from rollerspec.files.bom.order_request import MAX_LINES, OrderCheckRequest
from rollerspec.files.reports.pdf import write_report
from rollerspec.files.schema_faults import FieldError
from rollerspec.files.slides.exporting import SlideFormat, export_slide

# Text that is all mistyped codes takes about 10 s of processor time at this size, which a busy host can still spare.
_MOST_ORDER_CHARACTERS = 1_000_000
# Twice what 10,000 whole lines have.
_MOST_ORDER_TOKENS = 200_000


def answer_body(calculate: Callable[[Any, Catalog], Struct], data: Json[Any], catalog: Catalog) -> bytes | Download:
    if data.kind is OrderCheckRequest and data.has_more_tokens_than(_MOST_ORDER_TOKENS):
        message = say("It has too many items. The limit is {most:,}.", most=MAX_LINES)
        raise against_schema([FieldError("/lines", message)])
    result = calculate(data.decoded(ITEMIZED.get(data.kind)), catalog)
    return result if isinstance(result, Download) else msgspec.json.encode(result)


def checked_order(request: OrderCheckRequest, catalog: Catalog, since: Catalog | None = None) -> OrderCheck:
    if sum(len(line.text) for line in request.lines) > _MOST_ORDER_CHARACTERS:
        detail = say("The lines have over {most:,} characters in all. Split the order.", most=_MOST_ORDER_CHARACTERS)
        raise ApiError(413, "body_too_large", detail, [FieldError("/lines", detail)])
    if request.since is not None and since is None:
        raise RevisionNeeded(request.since)
    return check_order(request, catalog, since)


def report_as_file(request: SlideRequest | EvaluationRequest, catalog: Catalog) -> Download:
    report = write_report(request, catalog)
    return Download(report.pdf, "report", "pdf", report.verdict)


def refuse_summary(request: SlideRequest, catalog: Catalog) -> NoReturn:
    """A calculation, so that a body against the schema gets its 400 first."""
    raise Unanswerable("not_applicable", "/query/detail", say("Only an answer in JSON has a summary."))


def slide_as_file(request: SlideRequest, catalog: Catalog, form: SlideFormat) -> Download:
    slide = design_slide(request, catalog)
    return Download(
        export_slide(slide, request, catalog, form), "layout" if form == "dxf" else "order", form, slide.verdict
    )
