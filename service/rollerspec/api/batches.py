"""Evaluations or codes that are answered together. An item that cannot be answered gets a problem of its own."""

from collections.abc import Sequence
from typing import Annotated, cast

import msgspec
from msgspec import Meta, Struct

from rollerspec.api.http.lenient import FaultyItem
from rollerspec.api.http.problems import Problem, against_schema, from_unanswerable
from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.codes.results import CodeResult, summarize
from rollerspec.domain.codes.validation import Validation, ValidationRequest
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.inputs import EvaluationRequest
from rollerspec.domain.model.quantities import CatalogRevision, Input, ReturnedReference
from rollerspec.domain.rating.evaluation import evaluate
from rollerspec.domain.rating.results import Evaluation
from rollerspec.domain.text.notices import Unanswerable, error


class BatchRequest(Input, frozen=True):
    """Evaluations that are answered together, from one catalog revision."""

    items: Annotated[tuple[EvaluationRequest, ...], Meta(max_length=1000, description="The evaluations.")]


class BatchResult(Struct, frozen=True, gc=False):
    """Either `evaluation` or `error` is set."""

    index: Annotated[int, Meta(description="Its position in the request, from 0.")]
    reference: ReturnedReference
    evaluation: Annotated[Evaluation | None, Meta(description="Its life, static safety factor and verdict.")]
    error: Annotated[Problem | None, Meta(description="Why this item cannot be answered.")]


class BatchResults(Struct, frozen=True):
    """One result for each item, in order."""

    catalog_revision: CatalogRevision
    results: Annotated[list[BatchResult], Meta(description="One for each item, in order.")]


def evaluate_batch(batch: BatchRequest, catalog: Catalog, request_id: str) -> BatchResults:
    results = []
    for index, item in enumerate(cast(Sequence[EvaluationRequest | FaultyItem], batch.items)):
        if isinstance(item, FaultyItem):
            reference = item.sent.get("reference") if isinstance(item.sent, dict) else None
            problem = against_schema(item.errors).problem(request_id, catalog.revision)
            results.append(BatchResult(index, reference if isinstance(reference, str) else None, None, problem))
            continue
        try:
            results.append(BatchResult(index, item.reference, evaluate(item, catalog), None))
        except Unanswerable as refusal:
            problem = from_unanswerable(refusal, within=f"/items/{index}").problem(request_id, catalog.revision)
            results.append(BatchResult(index, item.reference, None, problem))
    return BatchResults(catalog.revision, results)


def validate_each(request: ValidationRequest, catalog: Catalog) -> Validation:
    results = [
        read_code(code, catalog) if isinstance(code, str) else _faulty_code(code)
        for code in cast(Sequence[str | FaultyItem], request.codes)
    ]
    return Validation(catalog.revision, summarize(results), results)


def _faulty_code(item: FaultyItem) -> CodeResult:
    typed = item.sent if isinstance(item.sent, str) else msgspec.json.encode(item.sent).decode()
    notices = [error("against_schema", fault.message) for fault in item.errors]
    return CodeResult(typed[:200], "invalid", None, None, None, None, None, None, notices, [])


# The lists in which lenient reading lets each item fail alone.
ITEMIZED: dict[type[Struct], str] = {BatchRequest: "items", ValidationRequest: "codes"}
