"""Evaluations, slides or codes that are answered together. An item without an answer gets a problem of its own."""

from collections.abc import Sequence
from typing import Annotated, cast

import msgspec
from msgspec import Meta, Struct

from rollerspec.api.http.lenient import FaultyItem
from rollerspec.api.http.problems import Problem, against_schema, from_unanswerable
from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.validation import Validation, ValidationRequest, validation_of
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.inputs import EvaluationRequest
from rollerspec.domain.model.quantities import CatalogRevision, Input, ReturnedReference
from rollerspec.domain.rating.evaluation import evaluate
from rollerspec.domain.rating.results import Evaluation
from rollerspec.domain.slides.design import design_family
from rollerspec.domain.slides.family.answer import CommonPart, SlideSummary
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.text.notices import Notice, Unanswerable, error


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


class SlideBatchRequest(Input, frozen=True):
    """A family of slides that are answered together, from one catalog revision."""

    items: Annotated[tuple[SlideRequest, ...], Meta(max_length=100, description="The slides.")]
    common_parts: Annotated[
        bool | None,
        Meta(description="Each role gets the lightest model with which every item passes. Default false."),
    ] = None


class SlideBatchResult(Struct, frozen=True):
    """Either `slide` or `error` is set."""

    index: Annotated[int, Meta(description="Its position in the request, from 0.")]
    reference: ReturnedReference
    slide: Annotated[SlideSummary | None, Meta(description="Its verdict and its order.")]
    error: Annotated[Problem | None, Meta(description="Why this item cannot be answered.")]


class SlideBatchResults(Struct, frozen=True):
    """One result for each item, and the parts that they have in common."""

    catalog_revision: CatalogRevision
    results: Annotated[list[SlideBatchResult], Meta(description="One for each item, in order.")]
    parts: Annotated[list[CommonPart], Meta(description="With common_parts: the part of each role.")]
    notices: Annotated[list[Notice], Meta(description="With common_parts: why an item has other parts.")]


def evaluate_batch(batch: BatchRequest, catalog: Catalog, request_id: str) -> BatchResults:
    results = []
    for index, item in enumerate(cast(Sequence[EvaluationRequest | FaultyItem], batch.items)):
        if isinstance(item, FaultyItem):
            problem = against_schema(item.errors).problem(request_id, catalog.revision)
            results.append(BatchResult(index, _reference_of(item), None, problem))
            continue
        try:
            results.append(BatchResult(index, item.reference, evaluate(item, catalog), None))
        except Unanswerable as refusal:
            problem = from_unanswerable(refusal, within=f"/items/{index}").problem(request_id, catalog.revision)
            results.append(BatchResult(index, item.reference, None, problem))
    return BatchResults(catalog.revision, results)


def design_batch(batch: SlideBatchRequest, catalog: Catalog, request_id: str) -> SlideBatchResults:
    items = cast(Sequence[SlideRequest | FaultyItem], batch.items)
    # An empty request holds the place of one that is against the schema, and is refused in its turn.
    requests = [SlideRequest() if isinstance(item, FaultyItem) else item for item in items]
    family, results = design_family(requests, catalog, bool(batch.common_parts)), []
    for index, (item, slide) in enumerate(zip(items, family.slides, strict=True)):
        if isinstance(slide, SlideSummary):
            results.append(SlideBatchResult(index, slide.reference, slide, None))
        elif isinstance(item, FaultyItem):
            problem = against_schema(item.errors).problem(request_id, catalog.revision)
            results.append(SlideBatchResult(index, _reference_of(item), None, problem))
        else:
            problem = from_unanswerable(slide, within=f"/items/{index}").problem(request_id, catalog.revision)
            results.append(SlideBatchResult(index, item.reference, None, problem))
    return SlideBatchResults(catalog.revision, results, family.parts, family.notices)


def _reference_of(item: FaultyItem) -> str | None:
    reference = item.sent.get("reference") if isinstance(item.sent, dict) else None
    return reference if isinstance(reference, str) else None


def validate_each(request: ValidationRequest, catalog: Catalog) -> Validation:
    results = [
        read_code(code, catalog) if isinstance(code, str) else _faulty_code(code)
        for code in cast(Sequence[str | FaultyItem], request.codes)
    ]
    return validation_of(results, catalog)


def _faulty_code(item: FaultyItem) -> CodeResult:
    typed = item.sent if isinstance(item.sent, str) else msgspec.json.encode(item.sent).decode()
    notices = [error("against_schema", fault.message) for fault in item.errors]
    return CodeResult(typed[:200], "invalid", None, None, None, None, None, None, notices, [])


# The lists in which lenient reading lets each item fail alone.
ITEMIZED: dict[type[Struct], str] = {BatchRequest: "items", SlideBatchRequest: "items", ValidationRequest: "codes"}
