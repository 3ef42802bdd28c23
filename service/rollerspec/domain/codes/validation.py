"""Many codes, judged in order."""

from typing import Annotated

from msgspec import Meta, Struct

from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.codes.results import CodeResult, Summary, summarize
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.quantities import CatalogRevision, CodeText, Input


class ValidationRequest(Input, frozen=True):
    """Codes as they were typed."""

    codes: Annotated[tuple[CodeText, ...], Meta(max_length=10_000, description="Order codes as they were typed.")]


class Validation(Struct, frozen=True):
    """One result for each code, in order."""

    catalog_revision: CatalogRevision
    summary: Annotated[Summary, Meta(description="How many codes have each status.")]
    results: Annotated[list[CodeResult], Meta(description="One for each code, in order.")]


def validate_codes(request: ValidationRequest, catalog: Catalog) -> Validation:
    results = [read_code(code, catalog) for code in request.codes]
    return Validation(catalog.revision, summarize(results), results)
