"""Rating adjustment, and evaluation one at a time or in batches."""

from functools import partial

import msgspec

from rollerspec.api.batches import BatchRequest, BatchResults, evaluate_batch
from rollerspec.api.http.exchange import Exchange
from rollerspec.api.http.route import Route
from rollerspec.api.routes.calculation import SMALL_BODY_BYTES, calculation, respond_with_calculation
from rollerspec.api.services import Services
from rollerspec.domain.model.inputs import AdjustmentRequest, EvaluationRequest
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


async def _batch(exchange: Exchange, services: Services) -> None:
    calculate = partial(evaluate_batch, request_id=exchange.trace.request_id)
    await respond_with_calculation(exchange, services, calculate, BatchRequest, SMALL_BODY_BYTES)


ROUTES = [
    calculation(
        "/v1/ratings/adjust",
        adjust_ratings,
        AdjustmentRequest,
        Adjustment,
        _PART,
        operation_id="adjustRatings",
        tag="Evaluation",
        summary="Correct load ratings for the operating conditions",
        description="A part's load ratings at its effective load length, corrected for hardness, temperature and "
        "contact.",
    ),
    calculation(
        "/v1/evaluations",
        evaluate,
        EvaluationRequest,
        Evaluation,
        _EVALUATION,
        operation_id="evaluate",
        tag="Evaluation",
        summary="Calculate nominal life and static safety factor",
        description="An overloaded part is an answer, not an error: it gets a 200 with the verdict `fail`.",
    ),
    Route(
        method="POST",
        path="/v1/evaluations/batch",
        handler=_batch,
        operation_id="evaluateBatch",
        tag="Evaluation",
        summary="Evaluate up to 1,000 parts",
        description=(
            "An item that cannot be answered gets its own `error`. One that violates the schema fails the call, unless "
            "`lenient` is set."
        ),
        request_type=BatchRequest,
        response_type=BatchResults,
        request_example=_BATCH,
        response_example=lambda catalog: evaluate_batch(msgspec.convert(_BATCH, BatchRequest), catalog, ""),
        error_statuses=(408, 413, 415),
    ),
]
