"""Binds a route to Litestar: method, key, query and revision are settled before its handler runs."""

import contextlib
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, cast

import structlog
from litestar import HttpMethod, Request, Response, handlers
from litestar.exceptions import HTTPException
from litestar.handlers import BaseRouteHandler
from litestar.types import ASGIApp, Receive, Scope, Send

from rollerspec.api.http.common_query import CommonQuery
from rollerspec.api.http.decoding import decode_query, split_query
from rollerspec.api.http.exchange import TRACE, Exchange, Trace, encode_json
from rollerspec.api.http.keys import ApiKeys
from rollerspec.api.http.problems import PROBLEM_JSON, ApiError, FieldError, from_unanswerable, try_again
from rollerspec.api.http.route import VALUES, Route
from rollerspec.catalog.keeper import CatalogKeeper, RevisionUnavailable, UnknownRevision
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import either, listed, quoted, say
from rollerspec.languages.catalog_texts import catalog_in
from rollerspec.languages.voices import current_wording

log = structlog.get_logger()


def not_ready() -> ApiError:
    return try_again("not_ready", say("No catalog is loaded yet; the service is waiting for its database."))


def bind(route: Route, keeper: CatalogKeeper, keys: ApiKeys | None, services: object) -> BaseRouteHandler:
    """A plain ASGI handler, which skips Litestar's per-request signature and response machinery."""
    methods = ("GET", "HEAD") if route.method == "GET" else (route.method,)
    parameters = (*CommonQuery.__struct_fields__, *(route.query_type.__struct_fields__ if route.query_type else ()))
    path, handler, uses_catalog = route.path, route.handler, route.uses_catalog
    is_value_route = path.startswith(VALUES)

    async def endpoint(scope: Scope, receive: Receive, send: Send) -> None:
        fields: Any = scope
        trace: Trace = fields[TRACE]
        trace.route = path
        if fields.get("method") not in methods:
            raise _wrong_method(methods)
        exchange = Exchange(fields, receive, send, trace)
        if uses_catalog:
            if keys is not None:
                trace.caller = keys.caller_of(trace.headers)
            catalog = keeper.active
            if fields["query_string"]:
                exchange.query = split_query(fields["query_string"], parameters)
                common = _take_common(exchange.query, is_always_lenient=is_value_route)
                exchange.lenient = bool(common.lenient)
                if common.revision is not None:
                    with naming_revision(common.revision, "/query/revision"):
                        catalog = await keeper.revision(common.revision)
            if catalog is None:
                raise not_ready()
            exchange.stored_catalog = catalog
            exchange.catalog, trace.revision = catalog_in(current_wording().lang, catalog), catalog.revision
        await handler(exchange, services)

    if "{" not in path:
        return handlers.asgi(path, copy_scope=False)(endpoint)

    # Litestar cannot give path parameters to an ASGI route, but an HTTP route may return an ASGI app.
    async def delegate() -> ASGIApp:
        return endpoint

    return handlers.route(re.sub("}", ":str}", path), http_method=list(HttpMethod))(delegate)


def _take_common(query: dict[str, str], is_always_lenient: bool) -> CommonQuery:
    common = tuple((name, query.pop(name)) for name in CommonQuery.__struct_fields__ if name in query)
    return _decoded_common(common, is_always_lenient)


@lru_cache(maxsize=64)  # A client sends the same few with every request.
def _decoded_common(parameters: tuple[tuple[str, str], ...], is_always_lenient: bool) -> CommonQuery:
    common = dict(parameters)
    return decode_query(common, CommonQuery, is_always_lenient or common.get("lenient", "").lower() == "true")


def _wrong_method(allowed: tuple[str, ...]) -> ApiError:
    detail = say("This route takes {allowed}.", allowed=either(allowed))
    return ApiError(405, "method_not_allowed", detail, headers={"Allow": ", ".join(allowed)})


@contextlib.contextmanager
def naming_revision(name: str, pointer: str) -> Iterator[None]:
    """Turns the keeper's failure to find a revision into an error that names it."""
    try:
        yield
    except UnknownRevision as unknown:
        if unknown.candidates:
            detail = say(
                "{name} is the start of several catalog revisions: {ids}. Specify more of the id.",
                name=quoted(name),
                ids=listed(unknown.candidates),
            )
        else:
            detail = say(
                "There is no catalog revision {identifier}. Check the id against the list of revisions.",
                identifier=quoted(name),
            )
        raise ApiError(404, "unknown_revision", detail, [FieldError(pointer, detail)]) from None
    except RevisionUnavailable:
        detail = say(
            "Revision {identifier} is not in memory, and the database cannot supply it now. Try again.",
            identifier=quoted(name),
        )
        raise try_again("revision_unavailable", detail) from None


def answer_with_problem(request: Request[Any, Any, Any], fault: Exception) -> Response[bytes]:
    """The one handler for every exception."""
    trace: Trace = cast(dict[str, Any], request.scope)[TRACE]
    error = _as_api_error(fault, trace)
    trace.problem = error.code
    body = encode_json(error.problem(trace.request_id, trace.revision))
    return Response(body, status_code=error.status, media_type=PROBLEM_JSON, headers=error.headers)


def _as_api_error(fault: Exception, trace: Trace) -> ApiError:
    if isinstance(fault, ApiError):
        return fault
    if isinstance(fault, Unanswerable):
        return from_unanswerable(fault)
    if isinstance(fault, HTTPException):
        if fault.status_code == 404:
            return ApiError(404, "not_found", say("There is no such route. GET /openapi.json lists them."))
        if fault.status_code == 405:
            return _wrong_method(("GET", "HEAD"))  # Only routes with a path parameter get here.
        if fault.status_code < 500:
            return ApiError(fault.status_code, "invalid_request", fault.detail)
    log.error("unhandled_exception", request_id=trace.request_id, exc_info=fault)
    return ApiError(500, "internal_error", say("The service failed. Report the request_id to its operator."))
