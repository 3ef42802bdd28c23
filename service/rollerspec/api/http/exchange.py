"""One request on its way through the service, and the ways to answer it."""

import asyncio
import contextlib
import hashlib
import io
from collections.abc import Awaitable, Callable, Sequence
from functools import partial
from typing import IO, Any, TypeVar

import msgspec
from msgspec import Struct

from rollerspec.api.http.downloads import Download, content_type_of, file_headers
from rollerspec.api.http.problems import ApiError
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.wording import say
from rollerspec.languages.voices import current_wording

MAX_JSON_BYTES = 2 * 2**20
_JSON_SECONDS = 30
_LONGEST_PAUSE_SECONDS = 15
TRANSFER_SECONDS = 120
_CHUNK_BYTES = 64 * 1024
BODY_HAS_COME = "rollerspec.body_has_come"
TRACE = "rollerspec.trace"
JSON = b"application/json"

# Litestar's typed ASGI messages add nothing at this level, where each is built or read once.
Scope = dict[str, Any]
Headers = Sequence[tuple[bytes, bytes]]
T = TypeVar("T")
encode_json = msgspec.json.Encoder().encode


def _json_too_large(limit: int) -> ApiError:
    return ApiError(
        413,
        "body_too_large",
        say("The body is over the limit of {max_json_bytes} MB. Split it.", max_json_bytes=limit >> 20),
    )


class Trace(Struct, gc=False):
    """What the log line and the metrics need to know of a request."""

    request_id: str
    headers: dict[bytes, bytes]
    route: str = "unmatched"
    revision: str | None = None
    problem: str | None = None
    caller: str | None = None


class Exchange:
    """`catalog` is set for /v1 routes, once, so that no answer mixes two revisions."""

    __slots__ = ("catalog", "lenient", "query", "receive", "scope", "send", "stored_catalog", "trace")
    catalog: Catalog
    # The same revision without translations.
    stored_catalog: Catalog

    def __init__(self, scope: Scope, receive: Any, send: Any, trace: Trace) -> None:
        self.scope = scope
        self.receive = receive
        self.send = send
        self.trace = trace
        self.query: dict[str, str] = {}
        self.lenient = False

    def check_body_headers(self, limit: int, too_large: Callable[[], ApiError]) -> None:
        headers = self.trace.headers
        if int(headers.get(b"content-length", 0)) > limit:
            raise too_large()
        if b"content-encoding" in headers and headers[b"content-encoding"].lower() != b"identity":
            raise ApiError(
                415, "unsupported_media_type", say("Compressed bodies are not accepted. Send the body uncompressed.")
            )

    async def read_body(
        self, limit: int, too_large: Callable[[], ApiError], keep: Callable[[bytes], object], seconds: int
    ) -> None:
        size, more = 0, True
        # Most bodies come with their head, and then need no timer.
        deadline = None if BODY_HAS_COME in self.scope else asyncio.get_running_loop().time() + seconds
        while more:
            message = await (self.receive() if deadline is None else self._receive_by(deadline, seconds))
            if message["type"] != "http.request":
                raise ApiError(400, "incomplete_body", say("The connection closed before the body was complete."))
            size += len(message["body"])
            if size > limit:
                raise too_large()
            keep(message["body"])
            more = message["more_body"]

    async def _receive_by(self, deadline: float, seconds: int) -> Any:
        try:
            async with asyncio.timeout_at(min(deadline, asyncio.get_running_loop().time() + _LONGEST_PAUSE_SECONDS)):
                return await self.receive()
        except TimeoutError:
            detail = say(
                "The body took over {seconds} seconds to arrive, or paused for {longest_pause_seconds} seconds.",
                seconds=seconds,
                longest_pause_seconds=_LONGEST_PAUSE_SECONDS,
            )
            raise ApiError(408, "upload_too_slow", detail, headers={"Connection": "close"}) from None

    async def unless_abandoned(self, work: Awaitable[T]) -> T:
        """Cancels the work if the client hangs up. The body must have been read."""
        working, watching = asyncio.ensure_future(work), asyncio.ensure_future(self._until_disconnected())
        try:
            await asyncio.wait([working, watching], return_when=asyncio.FIRST_COMPLETED)
        finally:
            watching.cancel()
            if working.cancel():
                await asyncio.wait([working])
        if working.cancelled():
            raise ApiError(400, "client_gone", say("The client disconnected before its answer was ready."))
        return working.result()

    async def _until_disconnected(self) -> None:
        while (await self.receive())["type"] != "http.disconnect":
            pass

    async def json_body(self, limit: int = MAX_JSON_BYTES) -> bytes:
        content_type = self.trace.headers.get(b"content-type", JSON)
        if content_type != JSON:
            media_type = content_type.partition(b";")[0].strip().lower()
            if media_type != JSON and not media_type.endswith(b"+json"):
                raise ApiError(415, "unsupported_media_type", say("Send the body with Content-Type: application/json."))
        too_large = partial(_json_too_large, limit)
        self.check_body_headers(limit, too_large)
        chunks: list[bytes] = []
        await self.read_body(limit, too_large, chunks.append, _JSON_SECONDS)
        return b"".join(chunks)

    def client(self) -> bytes:
        """Tells callers apart, for fair turns only: a caller can forge these headers."""
        headers = self.trace.headers
        address = headers.get(b"x-forwarded-for") or (self.scope.get("client") or ("",))[0].encode()
        return address + headers.get(b"x-api-key", b"") + headers.get(b"authorization", b"")

    async def respond(self, body: bytes, content_type: bytes = JSON, headers: Headers = ()) -> None:
        start = [(b"content-type", content_type), (b"content-length", b"%d" % len(body)), *headers]
        await self.send({"type": "http.response.start", "status": 200, "headers": start})
        if len(body) <= _CHUNK_BYTES:
            await self.send({"type": "http.response.body", "body": body})
        else:
            await self.send_in_chunks(io.BytesIO(body))

    async def send_in_chunks(self, body: IO[bytes]) -> None:
        """Returns when the client has taken the body, or its time is up. The server closes an unfinished response."""
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(TRANSFER_SECONDS):
                while chunk := body.read(_CHUNK_BYTES):
                    await self.send({"type": "http.response.body", "body": chunk, "more_body": True})
                    await asyncio.sleep(0)  # Sending does not yield while the socket has room.
                await self.send({"type": "http.response.body", "body": b""})

    def respond_with_result(self, result: bytes | Download) -> Awaitable[None]:
        return self.respond(result) if isinstance(result, bytes) else self.respond_with_file(result)

    async def respond_with_file(self, file: Download) -> None:
        headers = file_headers(f"{file.name}.{file.form}", file.verdict, self.catalog.revision)
        await self.respond(file.content, content_type_of(file.form), headers)

    async def respond_with_etag(self, body: bytes, content_type: bytes = JSON, headers: Headers = ()) -> None:
        """Clients may keep the answer, but must ask again: the active revision can change at any time."""
        language = current_wording().lang
        tag = f'"{hashlib.sha256(body).hexdigest()[:32]}{"" if language == "en" else "-" + language}"'.encode()
        validators = [(b"etag", tag), (b"cache-control", b"no-cache"), *headers]
        known = [item.strip().removeprefix(b"W/") for item in self.trace.headers.get(b"if-none-match", b"").split(b",")]
        if tag in known or b"*" in known:
            await self.send({"type": "http.response.start", "status": 304, "headers": validators})
            await self.send({"type": "http.response.body", "body": b""})
        else:
            await self.respond(body, content_type, validators)
