"""What is settled before a handler runs, and what it can ask for by a parameter's name."""

import contextlib
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any, TypeVar

from litestar import Request, Response
from litestar.connection import ASGIConnection
from litestar.di import NamedDependency, Provide
from litestar.exceptions import MethodNotAllowedException
from litestar.handlers import BaseRouteHandler
from litestar.params import JSONBody, SkipValidation
from msgspec import Struct

from rollerspec.api.http.common_query import CommonQuery
from rollerspec.api.http.decoding import Json, decode_query, split_query
from rollerspec.api.http.downloads import MEDIA_TYPES, file_headers
from rollerspec.api.http.problems import ApiError, try_again
from rollerspec.api.http.trace import trace_of
from rollerspec.api.request import ApiRequest, declared_by
from rollerspec.api.work.calculations import answer_body
from rollerspec.api.work.jobs import Job, Stopped
from rollerspec.catalog.keeper import RevisionUnavailable, UnknownRevision
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.wording import listed, quoted, say
from rollerspec.files.schema_faults import FieldError

T = TypeVar("T")
Asked = TypeVar("Asked", bound=Struct)
Body = JSONBody[SkipValidation[Json[Asked]]]
Provided = NamedDependency[SkipValidation[T]]
# For the spec, and for `require_key`. The last stands for a service without keys.
SECURITY: list[dict[str, list[str]]] = [{"apiKey": []}, {"bearer": []}, {"basic": []}, {}]
_SMALL_BODY_BYTES = 4096


async def require_key(connection: ASGIConnection[Any, Any, Any, Any], handler: BaseRouteHandler) -> None:
    """Guards every route that declares security."""
    services, trace = connection.app.state.services, trace_of(connection.scope)
    is_opened = handler.opt.get("for_spreadsheets") and services.settings.open_values
    if connection.route_handler.resolve_security() and not is_opened:
        trace.caller = services.keys.caller_of(trace.headers)


async def refuse_options(request: Request[Any, Any, Any]) -> None:
    """Litestar adds OPTIONS to every route. A preflight that CORS allows is answered before it comes here."""
    if request.method == "OPTIONS":
        route = next(one for one in request.app.routes if request.route_handler in getattr(one, "route_handlers", ()))
        raise MethodNotAllowedException(headers={"allow": ", ".join(route.methods)})


async def read_query(request: ApiRequest) -> None:
    """Chooses the revision, and decodes the handler's `options`. Litestar would read the body before a dependency."""
    await refuse_options(request)
    trace, keeper, handler = request.trace, request.services.keeper, request.route_handler
    own = declared_by(handler.fn).get("options")
    catalog, query = keeper.active, {}
    trace.lenient = handler.opt.get("for_spreadsheets", False)
    if sent := request.scope["query_string"]:
        query = split_query(sent, (*CommonQuery.__struct_fields__, *(own.__struct_fields__ if own else ())))
        shared = {name: query.pop(name) for name in CommonQuery.__struct_fields__ if name in query}
        common = decode_query(shared, CommonQuery, trace.lenient or shared.get("lenient", "").lower() == "true")
        trace.lenient |= bool(common.lenient)
        if common.revision is not None:
            with naming_revision(common.revision, "/query/revision"):
                catalog = await keeper.revision(common.revision)
    if catalog is None:
        raise not_ready()
    trace.catalog = catalog
    trace.options = own and (decode_query(query, own, trace.lenient) if query else _without_query(own))


@cache
def _without_query(kind: type[Struct]) -> Struct:
    return decode_query({}, kind)


def not_ready() -> ApiError:
    return try_again("not_ready", say("No catalog is loaded yet; the service is waiting for its database."))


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


class Work:
    """Runs a request's calculation where it keeps no other request waiting."""

    def __init__(self, request: ApiRequest) -> None:
        self._request, self.catalog = request, request.catalog

    async def answer(
        self, calculate: Callable[[Asked, Catalog], Struct], data: Json[Asked], small_bytes: int = _SMALL_BODY_BYTES
    ) -> Response[Any]:
        """A body of up to `small_bytes` is answered on the event loop, where it takes a few milliseconds at most."""
        job = partial(answer_body, calculate, data)
        try:
            result = job(self.catalog) if len(data.body) <= small_bytes else await self.in_helper(job)
        except Stopped as stopped:
            if stopped.cause in ("killed", "deadline"):
                raise try_again("too_busy", stopped.interruption()) from None
            if stopped.cause == "crash":
                raise
            message = say(
                "This needs more processor time or memory than one request is allowed. Split a batch, or use fewer "
                "phases and loads in a report."
            )
            raise ApiError(422, "too_much_work", message) from None
        if isinstance(result, bytes):
            return Response(result)
        headers = file_headers(f"{result.name}.{result.form}", result.verdict, self.catalog.revision)
        return Response(result.content, media_type=MEDIA_TYPES[result.form], headers=headers)

    async def in_helper(self, job: Job[T]) -> T:
        request = self._request
        running = request.services.pool.run(job, self.catalog, request.sender, request.trace.held)
        return await request.unless_abandoned(running)


async def provide_options(request: ApiRequest) -> Struct | None:
    return request.trace.options


# These two name `options` so as to follow it. For dependencies side by side Litestar starts tasks, which take longer
# than an evaluation.
async def provide_catalog(request: ApiRequest, options: Provided[object]) -> Catalog:
    return request.catalog


async def provide_work(request: ApiRequest, options: Provided[object]) -> Work:
    return Work(request)


DEPENDENCIES = {"catalog": Provide(provide_catalog), "options": Provide(provide_options), "work": Provide(provide_work)}
