"""Middleware that bounds what a client can cost by not reading its answer, or by sending a body that was refused."""

import asyncio
import contextlib
from time import monotonic
from typing import Any

import structlog
from litestar.types import ASGIApp

TRANSFER_SECONDS = 120
LONGEST_STALL_SECONDS = 30
PIECE_BYTES = 64 * 1024
_MOST_DRAINED_BYTES = 64 * 2**20
_MOST_DRAINING_SECONDS = 30
_LONGEST_SILENCE_SECONDS = 5
log = structlog.get_logger()


def bounded_transfers(app: ASGIApp) -> ASGIApp:
    async def middleware(scope: Any, receive: Any, send: Any) -> None:
        if scope["type"] != "http":
            return await app(scope, receive, send)
        transfer = _Transfer(scope, receive, send)
        await app(scope, transfer.receive, transfer.send)
        if transfer.is_body_due:
            await transfer.drain()

    return middleware


class _Transfer:
    """To give up on a client, it leaves the answer unfinished. The server then closes the connection."""

    def __init__(self, scope: Any, receive: Any, send: Any) -> None:
        self._scope, self._receive, self._send = scope, receive, send
        headers = dict(scope["headers"])
        self.is_body_due = headers.get(b"content-length", b"0") != b"0" or b"transfer-encoding" in headers
        self._awaits_leave = b"expect" in headers
        self._deadline = 0.0
        self._has_given_up = False

    async def receive(self) -> Any:
        self._awaits_leave = False
        message = await self._receive()
        self.is_body_due = message.get("more_body", False)
        return message

    async def send(self, message: Any) -> None:
        if message["type"] == "http.response.start":
            self._deadline = monotonic() + TRANSFER_SECONDS
            if self.is_body_due and self._awaits_leave:
                # The client may or may not send its body now, so its next request could not be told from that.
                message["headers"] = [*message["headers"], (b"connection", b"close")]
            return await self._send(message)  # type: ignore[no-any-return]
        body, more = memoryview(message["body"]), self.is_body_due or message.get("more_body", False)
        for start in range(0, len(body) or 1, PIECE_BYTES):
            end = start + PIECE_BYTES
            await self._send_piece(bytes(body[start:end]), more or end < len(body))

    async def _send_piece(self, piece: bytes, more: bool) -> None:
        if self._has_given_up:
            return
        try:
            async with asyncio.timeout(min(LONGEST_STALL_SECONDS, self._deadline - monotonic())):
                await self._send({"type": "http.response.body", "body": piece, "more_body": more})
                if more:
                    await asyncio.sleep(0)  # Sending does not yield while the socket has room.
        except TimeoutError:
            self._has_given_up = True
            log.warning("answer_unread", client=(self._scope.get("client") or [None])[0])

    async def drain(self) -> None:
        """Closing a socket with unread data resets it, and the client would lose the refusal that it has been sent."""
        size, deadline = 0, monotonic() + _MOST_DRAINING_SECONDS
        with contextlib.suppress(TimeoutError):
            while self.is_body_due and size <= _MOST_DRAINED_BYTES and monotonic() < deadline:
                size += len((await asyncio.wait_for(self.receive(), _LONGEST_SILENCE_SECONDS)).get("body", b""))
        if not self.is_body_due:
            await self._send_piece(b"", more=False)
