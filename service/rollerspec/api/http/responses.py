"""Answers that are more than a body: those with an ETag, files and problems."""

import hashlib
from typing import Any, TypeVar

import structlog
from litestar import Request, Response
from litestar.exceptions import HTTPException
from litestar.response.base import ASGIResponse

from rollerspec.api.http.problems import PROBLEM_JSON, ApiError, from_unanswerable
from rollerspec.api.http.trace import trace_of
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import either, say
from rollerspec.languages.voices import current_wording

T = TypeVar("T")
log = structlog.get_logger()


class TaggedResponse(Response[T]):
    """Clients may keep the answer, but must ask again: the active revision can change at any time."""

    def to_asgi_response(self, app: Any, request: Request[Any, Any, Any], **options: Any) -> ASGIResponse:
        response, language = super().to_asgi_response(app, request, **options), current_wording().lang
        tag = f'"{hashlib.sha256(response.body).hexdigest()[:32]}{"" if language == "en" else "-" + language}"'
        known = [item.strip().removeprefix("W/") for item in request.headers.get("if-none-match", "").split(",")]
        if tag in known or "*" in known:
            response = ASGIResponse(status_code=304, headers=self.headers)
        response.headers.update({"etag": tag, "cache-control": "no-cache"})
        return response


def answer_with_problem(request: Request[Any, Any, Any], fault: Exception) -> Response[Any]:
    """The one handler for every exception."""
    trace = trace_of(request.scope)
    error = _as_api_error(fault, trace.request_id)
    trace.problem = error.code
    problem = error.problem(trace.request_id, trace.revision)
    return Response(problem, status_code=error.status, media_type=PROBLEM_JSON, headers=error.headers)


def _as_api_error(fault: Exception, request_id: str) -> ApiError:
    if isinstance(fault, ApiError):
        return fault
    if isinstance(fault, Unanswerable):
        return from_unanswerable(fault)
    if isinstance(fault, HTTPException):
        if fault.status_code == 404:
            return ApiError(404, "not_found", say("There is no such route. GET /openapi.json lists them."))
        if fault.status_code == 405:
            allowed = ["POST"] if "POST" in (fault.headers or {})["allow"] else ["GET", "HEAD"]
            detail = say("This route takes {allowed}.", allowed=either(allowed))
            return ApiError(405, "method_not_allowed", detail, headers={"Allow": ", ".join(allowed)})
        if fault.status_code < 500:
            return ApiError(fault.status_code, "invalid_request", fault.detail)
    log.error("unhandled_exception", request_id=request_id, exc_info=fault)
    return ApiError(500, "internal_error", say("The service failed. Report the request_id to its operator."))
