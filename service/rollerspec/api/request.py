"""Our request class. It reads a body within limits of size and time, and leaves its decoding to `Json`."""

import asyncio
from collections.abc import Callable, Coroutine
from functools import cache
from typing import Any, TypeVar, get_args, get_type_hints

from litestar import Request

from rollerspec.api.http.decoding import Json
from rollerspec.api.http.problems import ApiError
from rollerspec.api.http.trace import Trace, trace_of
from rollerspec.api.services import Services
from rollerspec.api.work.turns import Client
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.wording import say
from rollerspec.languages.catalog_texts import catalog_in
from rollerspec.languages.voices import current_wording

T = TypeVar("T")
MAX_JSON_BYTES = 2 * 2**20
_JSON_SECONDS = 30
_LONGEST_PAUSE_SECONDS = 15

# A handler's parameters and their types.
declared_by = cache(get_type_hints)


class ApiRequest(Request[Any, Any, Any]):
    _json_body: bytes | None = None

    @property
    def trace(self) -> Trace:
        return trace_of(self.scope)

    @property
    def services(self) -> Services:
        services: Services = self.app.state.services
        return services

    @property
    def catalog(self) -> Catalog:
        """The request's revision, in its language."""
        assert self.trace.catalog is not None
        return catalog_in(current_wording().lang, self.trace.catalog)

    @property
    def sender(self) -> Client:
        address = self.headers.get("x-forwarded-for") or (self.client.host if self.client else "")
        return Client(self.trace.caller or address, address)

    def take_a_files_place(self) -> None:
        self.trace.held.enter_context(self.services.pool.uploads.one_for(self.sender))

    async def json(self) -> Json[Any]:
        """What a handler gets as `data`."""
        (kind,) = get_args(declared_by(self.route_handler.fn)["data"])
        return Json(kind, await self.body(), self.trace.lenient)

    async def body(self) -> bytes:
        if self._json_body is None:
            self._json_body = await self._read_json()
        return self._json_body

    async def _read_json(self) -> bytes:
        media_type = self.trace.headers.get(b"content-type", b"application/json").partition(b";")[0].strip().lower()
        if media_type != b"application/json" and not media_type.endswith(b"+json"):
            raise ApiError(415, "unsupported_media_type", say("Send the body with Content-Type: application/json."))
        body, limit = bytearray(), self.route_handler.resolve_request_max_body_size() or MAX_JSON_BYTES

        def keep(chunk: bytes) -> None:
            if len(body) <= MAX_JSON_BYTES < len(body) + len(chunk):
                self.take_a_files_place()
            body.extend(chunk)

        def too_large() -> ApiError:
            detail = say("The body is over the limit of {max_json_bytes} MB. Split it.", max_json_bytes=limit >> 20)
            return ApiError(413, "body_too_large", detail)

        await self.read_into(keep, limit, too_large, _JSON_SECONDS)
        return bytes(body) or b" "  # Litestar would take an empty one for absent, and refuse it in its own words.

    async def read_into(
        self, keep: Callable[[bytes], object], limit: int, too_large: Callable[[], ApiError], seconds: int
    ) -> None:
        if int(self.trace.headers.get(b"content-length", 0)) > limit:
            raise too_large()
        if self.trace.headers.get(b"content-encoding", b"identity").lower() != b"identity":
            detail = say("Compressed bodies are not accepted. Send the body uncompressed.")
            raise ApiError(415, "unsupported_media_type", detail)
        now = asyncio.get_running_loop().time
        size, more, deadline = 0, True, now() + seconds
        while more:
            try:
                async with asyncio.timeout_at(min(deadline, now() + _LONGEST_PAUSE_SECONDS)):
                    message = await self.receive()
            except TimeoutError:
                detail = say(
                    "The body took over {seconds} seconds to arrive, or paused for {longest_pause_seconds} seconds.",
                    seconds=seconds,
                    longest_pause_seconds=_LONGEST_PAUSE_SECONDS,
                )
                raise ApiError(408, "upload_too_slow", detail, headers={"Connection": "close"}) from None
            if message["type"] != "http.request":
                raise ApiError(400, "incomplete_body", say("The connection closed before the body was complete."))
            size, more = size + len(message["body"]), message.get("more_body", False)
            if size > limit:
                raise too_large()
            keep(message["body"])

    async def unless_abandoned(self, work: Coroutine[Any, Any, T]) -> T:
        """Cancels the work if the client hangs up. The body must have been read, so that is all that can come."""
        working, hanging_up = asyncio.ensure_future(work), asyncio.ensure_future(self.receive())
        try:
            await asyncio.wait([working, hanging_up], return_when=asyncio.FIRST_COMPLETED)
        finally:
            hanging_up.cancel()
            if working.cancel():
                await asyncio.wait([working])
        if working.cancelled():
            raise ApiError(400, "client_gone", say("The client disconnected before its answer was ready."))
        return working.result()
