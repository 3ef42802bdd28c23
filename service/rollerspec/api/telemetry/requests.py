"""Middleware that gives every request an id, a language, one log line and its metrics."""

import re
from collections.abc import Awaitable
from contextlib import ExitStack
from random import getrandbits
from time import perf_counter
from typing import Any

import structlog
from litestar.types import ASGIApp

from rollerspec import __version__
from rollerspec.api.http.negotiation import voice_of
from rollerspec.api.http.trace import Trace
from rollerspec.api.telemetry.metrics import Metrics
from rollerspec.domain.text.wording import use_voice
from rollerspec.languages.voices import LANGUAGES

_WELL_FORMED_ID = re.compile(rb"[A-Za-z0-9._:-]{1,128}")
_ON_EVERY_ANSWER = (b"x-content-type-options", b"nosniff"), (b"x-rollerspec-release", __version__.encode())
# W3C Trace Context. Neither id may be all zeros, and only a later version may have more fields.
_TRACEPARENT = re.compile(
    rb"(?!ff|00.{54})[0-9a-f]{2}-(?!0{32})([0-9a-f]{32})-(?!0{16})[0-9a-f]{16}-[0-9a-f]{2}(?:-.*)?"
)
_ADDRESSES = re.compile(rb"[0-9A-Fa-f.:, ]{1,200}")
_LANGUAGE_HEADERS = {lang: [(b"content-language", lang.encode()), (b"vary", b"Accept-Language")] for lang in LANGUAGES}
_LONGEST_LOGGED_PATH = 200


def _origin(scope: Any, headers: dict[bytes, bytes], status: int) -> dict[str, str]:
    """The caller's trace, and for a refused request its address."""
    origin = {}
    if b"traceparent" in headers and (parent := _TRACEPARENT.fullmatch(headers[b"traceparent"])):
        origin["trace_id"] = parent[1].decode()
    if status >= 400 and scope.get("client"):
        origin["client"] = scope["client"][0]
        if forwarded := _ADDRESSES.fullmatch(headers.get(b"x-forwarded-for", b"")):
            origin["forwarded_for"] = forwarded[0].decode()
    return origin


def observed(app: ASGIApp, metrics: Metrics) -> ASGIApp:
    log = structlog.get_logger().bind()

    async def middleware(scope: Any, receive: Any, send: Any) -> None:
        if scope["type"] != "http":
            return await app(scope, receive, send)
        started, status, method, headers = perf_counter(), 500, scope["method"], dict(scope["headers"])
        request_id = headers.get(b"x-request-id")
        if request_id is None or not _WELL_FORMED_ID.fullmatch(request_id):
            request_id = b"%032x" % getrandbits(128)
        trace = Trace(request_id.decode(), headers, ExitStack())
        # A HEAD is answered as a GET, and the server leaves out the body.
        scope = scope | {"state": {"trace": trace}, "method": "GET" if method == "HEAD" else method}
        wishes = b",".join(value for name, value in scope["headers"] if name == b"accept-language")
        # Always set: a pipelined request starts with the context of the one before it.
        voice = voice_of(wishes, scope["query_string"])
        use_voice(voice)

        def send_with_id(message: Any) -> Awaitable[None]:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                message["headers"] = [*message["headers"], (b"x-request-id", request_id), *_ON_EVERY_ANSWER]
                if status >= 400 or trace.catalog:
                    message["headers"] += _LANGUAGE_HEADERS[voice.wording.lang]
            sending: Awaitable[None] = send(message)
            return sending

        try:
            with trace.held:
                await app(scope, receive, send_with_id)
        finally:
            seconds = perf_counter() - started
            metrics.record(scope.get("path_template", "unmatched"), method, status, trace.caller, seconds)
            # The path as sent, still percent-encoded. No query, header or body: they may hold keys or designs.
            log.info(
                "request",
                request_id=trace.request_id,
                method=method,
                path=scope["raw_path"][:_LONGEST_LOGGED_PATH].decode("ascii", "backslashreplace"),
                status=status,
                duration_ms=int(seconds * 1e6) / 1000,
                catalog_revision=trace.revision,
                problem=trace.problem,
                caller=trace.caller,
                **_origin(scope, headers, status),
            )

    return middleware
