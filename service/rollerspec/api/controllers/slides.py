"""A whole slide."""

from functools import partial
from typing import Annotated, Literal

from litestar import Controller, Response, post
from msgspec import Meta

from rollerspec.api.batches import SlideBatchRequest, SlideBatchResults, design_batch
from rollerspec.api.dependencies import Body, Provided, Work
from rollerspec.api.request import ApiRequest
from rollerspec.api.work.calculations import refuse_summary, report_as_file, slide_as_file
from rollerspec.domain.model.quantities import Input
from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.slides.design import design_slide, summarize_slide
from rollerspec.domain.slides.family.answer import SlideSummary
from rollerspec.domain.slides.request import SlideRequest

_EXAMPLE = {
    "reference": "grinder table",
    "arrangement": {"kind": "v_flat", "span_mm": 400, "length_mm": 900},
    "masses": [{"mass_kg": 600, "z_mm": 80}, {"mass_kg": 250, "x_mm": 400, "y_mm": 150, "z_mm": 220}],
    "motion": {"stroke_mm": 600, "cycles_per_min": 20, "speed_m_s": 0.5, "acceleration_m_s2": 3},
    "requirements": {"machine": "machine_tool", "min_life_h": 20000},
}
_BATCH = {"items": [_EXAMPLE], "common_parts": True}
# With a media type of its own, the spec gives a summary its schema without a union, which gateways would refuse.
_SUMMARY_JSON = "application/vnd.rollerspec.summary+json"


class SlideOptions(Input, frozen=True):
    format: Annotated[
        Literal["json", "pdf", "csv", "xlsx", "dxf"] | None,
        Meta(description="pdf gives the calculation report, csv and xlsx the order, and dxf the layout."),
    ] = None
    detail: Annotated[
        Literal["full", "summary"] | None,
        Meta(description="summary gives only the fields of a SlideSummary. Default full, which has every field."),
    ] = None


class SlideController(Controller):
    path = "/slides"
    tags = ("Design",)

    @post(
        status_code=200,
        summary="Design a whole slide",
        example=_EXAMPLE,
        files=["pdf", "csv", "xlsx", "dxf"],
        other_answers={_SUMMARY_JSON: SlideSummary},
    )
    async def design_slide(
        self, data: Body[SlideRequest], options: Provided[SlideOptions], work: Provided[Work]
    ) -> Response[Slide]:
        """From masses, forces and motion to each bearing's loads and evaluation, the parts to order, and the
        manufacturing and assembly requirements. A bearing with a code is checked, and one without is chosen. With
        `format`, the answer is a file, and the headers X-Check-Verdict and X-Catalog-Revision carry the rest."""
        if options.detail == "summary":
            if options.format not in (None, "json"):
                return await work.answer(refuse_summary, data)
            summary = await work.answer(summarize_slide, data, small_bytes=0)
            return Response(summary.content, media_type=_SUMMARY_JSON)
        if options.format is None or options.format == "json":
            return await work.answer(design_slide, data, small_bytes=0)
        if options.format == "pdf":
            return await work.answer(report_as_file, data, small_bytes=0)
        return await work.answer(partial(slide_as_file, form=options.format), data, small_bytes=0)

    @post("/batch", status_code=200, summary="Design up to 100 slides", example=_BATCH)
    async def design_slide_batch(
        self, request: ApiRequest, data: Body[SlideBatchRequest], work: Provided[Work]
    ) -> Response[SlideBatchResults]:
        """Each item gets the summary of a single call, or its own `error`. One that violates the schema fails the
        call, unless `lenient` is set. With `common_parts`, all the items that can pass share one set of parts."""
        return await work.answer(partial(design_batch, request_id=request.trace.request_id), data, small_bytes=0)
