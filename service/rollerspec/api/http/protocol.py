"""uvicorn's HTTP protocol, mended where real clients and proxies need it.

- Closing a socket with unread data resets it, and the client loses the answer. So when a request is refused before
  its body has come, the rest is read and dropped, within bounds.
- Java's HttpClient offers `Upgrade: h2c` on plain HTTP by default. httptools takes what follows such a head for
  the new protocol, so the request would arrive empty. Here it is parsed again without the offer.
- uvicorn writes an answer's head and body apart, and at once. Held until the event loop's next turn, they take one
  packet, and many clients at once are answered sooner.
- uvicorn waits for ever on a client that has stopped reading. Here its connection is cut.
- uvicorn takes a client that has only stopped sending for one that has gone. Here it still gets its answer.

It relies on uvicorn's inner names, so its minor version is pinned. Run the tests of the API when raising that.
"""

import asyncio
import contextlib
import socket
from collections.abc import Callable
from typing import Any, cast

import httptools
import structlog
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

from rollerspec.api.http.exchange import BODY_HAS_COME

_MOST_HELD_BYTES = 16 * 2**10
_MOST_DRAINED_BYTES = 64 * 2**20
_MOST_DRAINING_SECONDS = 30
_LONGEST_SILENCE_SECONDS = 5
_LONGEST_STALL_SECONDS = 30
_PROBE_SECONDS = 0.1
log = structlog.get_logger()


class _Transport:
    """Gathers small writes, and leaves closing to the protocol, which may have a body to drain first."""

    def __init__(self, real: asyncio.Transport, close: Callable[[], None]) -> None:
        self.real, self.close = real, close
        self.is_half_closed = False
        self._call_soon = asyncio.get_running_loop().call_soon
        self._held = b""
        self._sent_ahead = b""

    def begin_answer(self) -> None:
        """Sends the first byte of a status line, which is the same for every answer."""
        self._sent_ahead = b"H"
        self.real.write(self._sent_ahead)

    def write(self, data: bytes) -> None:
        if self._sent_ahead:
            data, self._sent_ahead = data.removeprefix(self._sent_ahead), b""
        if len(self._held) + len(data) > _MOST_HELD_BYTES:
            self.flush()
            self.real.write(data)
            return
        if not self._held:
            self._call_soon(self.flush)
        self._held += data

    def flush(self) -> None:
        data, self._held = self._held, b""
        if data and not self.is_closing():
            self.real.write(data)

    def is_closing(self) -> bool:
        return self.is_half_closed or self.real.is_closing()

    def __getattr__(self, name: str) -> Any:
        return getattr(self.real, name)


class HttpProtocol(HttpToolsProtocol):
    _head_to_replay: bytes | None = None
    _is_body_due = False
    _may_keep_alive = False
    _drain_timer: asyncio.TimerHandle | None = None
    _stall_timer: asyncio.TimerHandle | None = None
    _drain_until = 0.0
    _drained_bytes = 0

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        # asyncio leaves this off for a listener that it did not make, and each answer then waits 40 ms for an ACK.
        with contextlib.suppress(OSError):
            transport.get_extra_info("socket").setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._socket = _Transport(transport, self._close)
        super().connection_made(cast(asyncio.Transport, self._socket))

    def data_received(self, data: bytes) -> None:
        if self._drain_timer is not None:
            self._drain(len(data))
            if self._socket.is_closing():
                return
        self._unset_keepalive_if_required()
        while data:
            try:
                self.parser.feed_data(data)
                return
            except httptools.HttpParserUpgrade as upgrade:
                head, self._head_to_replay = self._head_to_replay, None
                data = head + data[upgrade.args[0] :] if head else b""
                if head:
                    # The old parser reads nothing more after a request that asks to close.
                    self.parser = httptools.HttpRequestParser(self)
                    self.parser.set_dangerous_leniencies(lenient_data_after_close=True)
            except httptools.HttpParserError as fault:
                # The parser's own words, which never quote the request.
                log.warning("malformed_http", cause=str(fault), client=self.client and self.client[0])
                self._is_body_due = True
                self.send_400_response("Invalid HTTP request received.")
                return

    def on_headers_complete(self) -> None:
        if self.parser.should_upgrade() and any(name == b"upgrade" for name, _ in self.headers):
            start = b"%s %s HTTP/%s" % (self.parser.get_method(), self.url, self.parser.get_http_version().encode())
            kept = [name + b": " + value for name, value in self.headers if name != b"upgrade"]
            self._head_to_replay = b"\r\n".join([start, *kept, b"", b""])
            return
        super().on_headers_complete()
        self._is_body_due = True
        if self.expect_100_continue:
            # After a refusal the client may or may not send its body, so the next request could not be told from it.
            self._may_keep_alive, self.cycle.keep_alive = self.cycle.keep_alive, False

    def on_message_complete(self) -> None:
        if self._head_to_replay is not None:
            return
        super().on_message_complete()
        self._is_body_due = False
        cast(dict[str, Any], self.scope)[BODY_HAS_COME] = True
        if self.expect_100_continue and not self.cycle.response_started:
            self.cycle.keep_alive = self._may_keep_alive
        if self._drain_timer is not None:
            self._drain_timer.cancel()
            self._drain_timer = None
            super().on_response_complete()  # The connection is idle only now.

    def on_response_complete(self) -> None:
        if self._is_body_due and self.cycle.response_complete:
            self._start_draining()
        else:
            super().on_response_complete()

    def pause_writing(self) -> None:
        super().pause_writing()
        self._watch_for_stall()

    def resume_writing(self) -> None:
        super().resume_writing()
        if not self._socket.is_closing():
            self._stop_watching()

    def _watch_for_stall(self) -> None:
        if self._stall_timer is None:
            self._stall_timer = self.loop.call_later(_LONGEST_STALL_SECONDS, self._cut)

    def _stop_watching(self) -> None:
        if self._stall_timer is not None:
            self._stall_timer.cancel()
            self._stall_timer = None

    def _cut(self) -> None:
        log.warning("answer_unread", client=self.client and self.client[0])
        self._socket.real.abort()

    def _close_when_sent(self) -> None:
        if not self._socket.real.is_closing() and self._socket.real.get_write_buffer_size():
            self._watch_for_stall()
        self._socket.real.close()

    def eof_received(self) -> bool:  # type: ignore[override]
        """Only a write tells a client that still reads from one that has gone: the latter answers with a reset."""
        self._socket.flush()
        if self._is_body_due or self.cycle is None or self.cycle.response_complete:
            self._close_when_sent()
            return False
        self.cycle.keep_alive = False
        if not self.cycle.response_started and not self.pipeline:
            self._socket.begin_answer()
        self._watch_for_reset()
        return True

    def _watch_for_reset(self) -> None:
        real = self._socket.real
        if real.is_closing():
            return
        if real.get_extra_info("socket").getsockopt(socket.SOL_SOCKET, socket.SO_ERROR):
            real.abort()
        else:
            self.loop.call_later(_PROBE_SECONDS, self._watch_for_reset)

    def shutdown(self) -> None:
        self._may_keep_alive = False
        super().shutdown()

    def connection_lost(self, exc: Exception | None) -> None:
        self._is_body_due = False
        super().connection_lost(exc)
        # After a reset, uvicorn leaves the keep-alive timer running, and with it the connection's memory.
        self._unset_keepalive_if_required()
        self._stop_watching()
        if self._drain_timer is not None:
            self._drain_timer.cancel()
        self._socket.close = self._socket.real.close  # Ends the cycle of references between the two.

    def _close(self) -> None:
        self._socket.flush()
        if not self._is_body_due:
            self._close_when_sent()
        elif not self._socket.is_closing():
            self._socket.is_half_closed = True
            if self.cycle is not None and not self.cycle.response_complete:
                self.cycle.disconnected = True
                self.cycle.message_event.set()
            with contextlib.suppress(OSError):
                self._socket.real.write_eof()
            self._start_draining()

    def _start_draining(self) -> None:
        if self._drain_timer is None and not self._socket.real.is_closing():
            self._drain_until, self._drained_bytes = self.loop.time() + _MOST_DRAINING_SECONDS, 0
            self.flow.resume_reading()
            self._drain(0)

    def _drain(self, size: int) -> None:
        self._drained_bytes += size
        if self._drain_timer is not None:
            self._drain_timer.cancel()
        seconds = min(_LONGEST_SILENCE_SECONDS, self._drain_until - self.loop.time())
        self._drain_timer = self.loop.call_later(seconds, self._close_when_sent)
        if self._drained_bytes > _MOST_DRAINED_BYTES or seconds <= 0:
            self._socket.flush()
            self._close_when_sent()
