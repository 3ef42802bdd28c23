"""A whole slide."""

from functools import partial
from typing import Annotated, Literal

import msgspec
from msgspec import Meta

from rollerspec.api.http.decoding import decode_query
from rollerspec.api.http.downloads import described_files
from rollerspec.api.http.exchange import Exchange
from rollerspec.api.http.route import Route
from rollerspec.api.routes.calculation import respond_with_calculation
from rollerspec.api.services import Services
from rollerspec.api.work.calculations import slide_as_file
from rollerspec.domain.model.quantities import Input
from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.slides.design import design_slide
from rollerspec.domain.slides.request import SlideRequest

_EXAMPLE = {
    "reference": "grinder table",
    "arrangement": {"kind": "v_flat", "span_mm": 400, "length_mm": 900},
    "masses": [{"mass_kg": 600, "z_mm": 80}, {"mass_kg": 250, "x_mm": 400, "y_mm": 150, "z_mm": 220}],
    "motion": {"stroke_mm": 600, "cycles_per_min": 20, "speed_m_s": 0.5, "acceleration_m_s2": 3},
    "requirements": {"machine": "machine_tool", "min_life_h": 20000},
}


class SlideOptions(Input, frozen=True):
    format: Annotated[
        Literal["json", "csv", "xlsx", "dxf"] | None,
        Meta(description="csv and xlsx give the order, and dxf the layout."),
    ] = None


async def _design(exchange: Exchange, services: Services) -> None:
    form = decode_query(exchange.query, SlideOptions, exchange.lenient).format
    calculate = design_slide if form is None or form == "json" else partial(slide_as_file, form=form)
    await respond_with_calculation(exchange, services, calculate, SlideRequest, small_bytes=0)


ROUTES = [
    Route(
        method="POST",
        path="/v1/slides",
        handler=_design,
        operation_id="designSlide",
        tag="Design",
        summary="Design a whole slide",
        description=(
            "From masses, forces and motion to each bearing's loads and evaluation, the parts to order, and the "
            "manufacturing and assembly requirements. A bearing with a code is checked, and one without is chosen. "
            "With `format`, the answer is a file, and the headers X-Check-Verdict and X-Catalog-Revision carry the "
            "rest."
        ),
        query_type=SlideOptions,
        request_type=SlideRequest,
        response_type=Slide,
        request_example=_EXAMPLE,
        response_example=lambda catalog: design_slide(msgspec.convert(_EXAMPLE, SlideRequest), catalog),
        error_statuses=(408, 413, 415, 422),
        response_content=described_files("csv", "xlsx", "dxf"),
    )
]
