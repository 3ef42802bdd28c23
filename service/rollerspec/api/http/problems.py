"""Errors as RFC 9457 problem documents."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from http import HTTPStatus
from typing import Annotated

from msgspec import Meta, Struct

from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import say, sentences, template
from rollerspec.files.schema_faults import FieldError

PROBLEM_JSON = "application/problem+json"
_TITLES = {
    400: template("Bad Request"),
    401: template("Unauthorized"),
    404: template("Not Found"),
    405: template("Method Not Allowed"),
    408: template("Request Timeout"),
    413: template("Request Entity Too Large"),
    415: template("Unsupported Media Type"),
    422: template("Unprocessable Entity"),
    500: template("Internal Server Error"),
    503: template("Service Unavailable"),
}


class Problem(Struct, frozen=True):
    """An RFC 9457 problem document. `code` is stable, and is also the last part of `type`."""

    type: Annotated[str, Meta(description="A URN that ends in the code.")]
    title: Annotated[str, Meta(description="The name of the HTTP status.")]
    status: Annotated[int, Meta(description="The HTTP status.")]
    code: Annotated[str, Meta(description="A stable code to branch on. Later releases may add codes.")]
    detail: Annotated[str, Meta(description="The cause, for people.")]
    errors: Annotated[Sequence[FieldError], Meta(description="The fields that have errors.")]
    suggestions: Annotated[Sequence[str], Meta(description="The codes that were probably meant.")]
    request_id: Annotated[str, Meta(description="Identifies the request in the service's log.")]
    catalog_revision: Annotated[
        str | None, Meta(description="The id of the catalog revision that the answer comes from.")
    ]


@dataclass(eq=False)
class ApiError(Exception):
    status: int
    code: str
    detail: str
    errors: Sequence[FieldError] = ()
    suggestions: Sequence[str] = ()
    headers: dict[str, str] = field(default_factory=dict)

    def problem(self, request_id: str, revision: str | None) -> Problem:
        kind = f"urn:rollerspec:problem:{self.code}"
        title = say(_TITLES.get(self.status) or HTTPStatus(self.status).phrase)
        return Problem(
            kind, title, self.status, self.code, self.detail, self.errors, self.suggestions, request_id, revision
        )


def from_unanswerable(refusal: Unanswerable, status: int = 422, within: str = "") -> ApiError:
    errors = [FieldError(within + pointer, refusal.message) for pointer in (refusal.pointer, *refusal.other_pointers)]
    return ApiError(status, refusal.code, refusal.message, errors, refusal.suggestions)


def against_schema(errors: Sequence[FieldError]) -> ApiError:
    first = errors[0]
    place = first.pointer or say("The body")
    more = say("See errors for {count} more.", count=len(errors) - 1) if len(errors) > 1 else None
    return ApiError(400, "invalid_request", sentences(f"{place}: {first.message}", more), errors)


def try_again(code: str, detail: str, seconds: int = 2) -> ApiError:
    return ApiError(503, code, detail, headers={"Retry-After": str(seconds)})
