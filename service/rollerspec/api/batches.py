"""Evaluations that are answered together. An item that cannot be answered gets a problem of its own."""

from typing import Annotated

from msgspec import Meta, Struct

from rollerspec.api.http.problems import Problem, from_unanswerable
from rollerspec.domain.catalog import Catalog
from rollerspec.domain.evaluation import evaluate
from rollerspec.domain.inputs import EvaluationRequest
from rollerspec.domain.notices import Unanswerable
from rollerspec.domain.quantities import Input
from rollerspec.domain.results import Evaluation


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


def evaluate_batch(batch: BatchRequest, catalog: Catalog, request_id: str) -> BatchResults:
    results = []
    for index, item in enumerate(batch.items):
        try:
            results.append(BatchResult(index, item.reference, evaluate(item, catalog), None))
        except Unanswerable as refusal:
            problem = from_unanswerable(refusal, within=f"/items/{index}").problem(request_id, catalog.revision)
            results.append(BatchResult(index, item.reference, None, problem))
    return BatchResults(catalog.revision, results)
