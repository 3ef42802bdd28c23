"""uvicorn's HTTP protocol, mended to decline an upgrade without losing the body, and to let go of reset connections.

Java's HttpClient offers `Upgrade: h2c` on plain HTTP by default. httptools takes what follows such a head for
the new protocol, so the request would arrive empty. Here it is parsed again without the offer.
"""

import httptools
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol


class HttpProtocol(HttpToolsProtocol):
    _head_to_replay: bytes | None = None

    def data_received(self, data: bytes) -> None:
        self._unset_keepalive_if_required()
        while data:
            try:
                self.parser.feed_data(data)
                return
            except httptools.HttpParserUpgrade as upgrade:
                head, self._head_to_replay = self._head_to_replay, None
                data = head + data[upgrade.args[0] :] if head else b""
            except httptools.HttpParserError:
                self.send_400_response("Invalid HTTP request received.")
                return

    def on_headers_complete(self) -> None:
        if not (self.parser.should_upgrade() and any(name == b"upgrade" for name, _ in self.headers)):
            super().on_headers_complete()
            return
        start = b"%s %s HTTP/%s" % (self.parser.get_method(), self.url, self.parser.get_http_version().encode())
        kept = [name + b": " + value for name, value in self.headers if name != b"upgrade"]
        self._head_to_replay = b"\r\n".join([start, *kept, b"", b""])

    def on_message_complete(self) -> None:
        if self._head_to_replay is None:
            super().on_message_complete()

    def connection_lost(self, exc: Exception | None) -> None:
        super().connection_lost(exc)
        # After a reset, uvicorn leaves the keep-alive timer running, and with it the connection's memory.
        self._unset_keepalive_if_required()
