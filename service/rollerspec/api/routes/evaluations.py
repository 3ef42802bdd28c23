"""Rating adjustment, and evaluation one at a time or in batches."""

from typing import Annotated

import msgspec
from msgspec import Meta, Struct

from rollerspec.api.http.decoding import BodyDecoder
from rollerspec.api.http.exchange import Exchange, encode_json
from rollerspec.api.http.problems import Problem, from_unanswerable
from rollerspec.api.http.route import Route, calculation
from rollerspec.api.services import Services
from rollerspec.domain.catalog import Catalog
from rollerspec.domain.evaluation import evaluate
from rollerspec.domain.inputs import AdjustmentRequest, EvaluationRequest
from rollerspec.domain.notices import Unanswerable
from rollerspec.domain.quantities import Input
from rollerspec.domain.ratings import Adjustment, adjust_ratings
from rollerspec.domain.results import Evaluation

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


class BatchRequest(Input, frozen=True):
    """Evaluations that are answered together, from one catalog revision."""

    items: Annotated[tuple[EvaluationRequest, ...], Meta(max_length=1000)]


class BatchResult(Struct, frozen=True, gc=False):
    """Either `evaluation` or `error` is set."""

    index: int
    reference: str | None
    evaluation: Evaluation | None
    error: Problem | None


class BatchResults(Struct, frozen=True):
    """One result for each item, in order."""

    catalog_revision: str
    results: list[BatchResult]


def _evaluate_batch(batch: BatchRequest, catalog: Catalog, request_id: str) -> BatchResults:
    results = []
    for index, item in enumerate(batch.items):
        try:
            results.append(BatchResult(index, item.reference, evaluate(item, catalog), None))
        except Unanswerable as refusal:
            problem = from_unanswerable(refusal, within=f"/items/{index}").problem(request_id, catalog.revision)
            results.append(BatchResult(index, item.reference, None, problem))
    return BatchResults(catalog.revision, results)


_decode_batch = BodyDecoder(BatchRequest)


async def _batch(exchange: Exchange, _: Services) -> None:
    batch = _decode_batch(await exchange.json_body())
    await exchange.respond(encode_json(_evaluate_batch(batch, exchange.catalog, exchange.trace.request_id)))


ROUTES = [
    calculation(
        "/v1/ratings/adjust",
        adjust_ratings,
        AdjustmentRequest,
        Adjustment,
        _PART,
        operation_id="adjustRatings",
        tag="Evaluation",
        summary="Adjust load ratings",
        description="A part's ratings at its loaded length, derated for hardness, temperature and contact.",
    ),
    calculation(
        "/v1/evaluations",
        evaluate,
        EvaluationRequest,
        Evaluation,
        _EVALUATION,
        operation_id="evaluate",
        tag="Evaluation",
        summary="Work out life and static safety",
        description="An overloaded part is an answer, not an error: it gets a 200 with the verdict `fail`.",
    ),
    Route(
        method="POST",
        path="/v1/evaluations/batch",
        handler=_batch,
        operation_id="evaluateBatch",
        tag="Evaluation",
        summary="Evaluate up to 1,000 parts",
        description="An item that cannot be answered gets its own `error`. One against the schema fails the call.",
        request_type=BatchRequest,
        response_type=BatchResults,
        request_example=_BATCH,
        response_example=lambda catalog: _evaluate_batch(msgspec.convert(_BATCH, BatchRequest), catalog, ""),
        error_statuses=(413, 415),
    ),
]
