"""Rating adjustment, and evaluation one at a time or in batches."""

from functools import partial
from typing import Annotated, Literal

from litestar import Controller, Response, post
from msgspec import Meta

from rollerspec.api.batches import BatchRequest, BatchResults, evaluate_batch
from rollerspec.api.dependencies import Body, Provided, Work
from rollerspec.api.request import ApiRequest
from rollerspec.api.work.calculations import report_as_file
from rollerspec.domain.model.inputs import AdjustmentRequest, EvaluationRequest
from rollerspec.domain.model.quantities import Input
from rollerspec.domain.rating.evaluation import evaluate
from rollerspec.domain.rating.ratings import Adjustment, adjust_ratings
from rollerspec.domain.rating.results import Evaluation

_PART = {
    "code": "FT5038 P1 -750L",
    "effective_length_mm": 500,
    "conditions": {"hardness_hrc": 60, "temperature_c": 40, "contact_ratio": 0.8, "vibration": "weak"},
}
_EVALUATION = {
    "reference": "grinder table, flat way",
    **_PART,
    "load_kn": 40,
    "motion": {"stroke_mm": 500, "cycles_per_min": 10},
    "requirements": {"machine": "machine_tool", "shock": True, "min_life_h": 2000},
}
_BATCH = {"items": [_EVALUATION, {"code": "LR4095", "load_kn": 12, "conditions": {"speed_m_s": 0.2}}]}


class EvaluationOptions(Input, frozen=True):
    format: Annotated[Literal["json", "pdf"] | None, Meta(description="pdf gives the calculation report.")] = None


class EvaluationController(Controller):
    tags = ("Evaluation",)

    @post(
        "/ratings/adjust", status_code=200, summary="Correct load ratings for the operating conditions", example=_PART
    )
    async def adjust_ratings(self, data: Body[AdjustmentRequest], work: Provided[Work]) -> Response[Adjustment]:
        """A part's load ratings at its effective load length, corrected for hardness, temperature and contact."""
        return await work.answer(adjust_ratings, data)

    @post(
        "/evaluations",
        status_code=200,
        summary="Calculate nominal life and static safety factor",
        example=_EVALUATION,
        files=["pdf"],
    )
    async def evaluate(
        self, data: Body[EvaluationRequest], options: Provided[EvaluationOptions], work: Provided[Work]
    ) -> Response[Evaluation]:
        """An overloaded part is an answer, not an error: it gets a 200 with the verdict `fail`."""
        if options.format == "pdf":
            return await work.answer(report_as_file, data, small_bytes=0)
        return await work.answer(evaluate, data)

    @post(
        "/evaluations/batch",
        status_code=200,
        summary="Evaluate up to 1,000 parts",
        example=_BATCH,
        errors=[408, 413, 415],
    )
    async def evaluate_batch(
        self, request: ApiRequest, data: Body[BatchRequest], work: Provided[Work]
    ) -> Response[BatchResults]:
        """An item that cannot be answered gets its own `error`. One that violates the schema fails the call, unless
        `lenient` is set."""
        return await work.answer(partial(evaluate_batch, request_id=request.trace.request_id), data)
