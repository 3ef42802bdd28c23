"""Many codes, judged in order."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.codes.results import CodeResult, Summary, summarize
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.quantities import CatalogRevision, CodeText, Input
from rollerspec.domain.text.notices import has_warning


class ValidationRequest(Input, frozen=True):
    """Codes as they were typed."""

    codes: Annotated[tuple[CodeText, ...], Meta(max_length=10_000, description="Order codes as they were typed.")]


class Validation(Struct, frozen=True):
    """One result for each code, in order."""

    catalog_revision: CatalogRevision
    summary: Annotated[Summary, Meta(description="How many codes have each status.")]
    results: Annotated[list[CodeResult], Meta(description="One for each code, in order.")]
    verdict: Annotated[
        Literal["pass", "fail", "unchecked"],
        Meta(description="pass: every code is valid, with no warning. fail: one is invalid or incomplete."),
    ] = "unchecked"


def validate_codes(request: ValidationRequest, catalog: Catalog) -> Validation:
    return validation_of([read_code(code, catalog) for code in request.codes], catalog)


def validation_of(results: list[CodeResult], catalog: Catalog) -> Validation:
    summary = summarize(results)
    if summary.invalid or summary.incomplete:
        return Validation(catalog.revision, summary, results, "fail")
    is_in_doubt = has_warning(notice for result in results for notice in result.notices)
    passes = summary.valid and not summary.unrecognized and not is_in_doubt
    return Validation(catalog.revision, summary, results, "pass" if passes else "unchecked")
