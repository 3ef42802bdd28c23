"""One stream of logs on standard output: JSON lines, or readable text on a terminal."""

import logging
import sys
from datetime import UTC, datetime
from typing import Any

import msgspec
import structlog
from structlog.typing import EventDict, Processor

_encode = msgspec.json.Encoder(enc_hook=repr).encode
# What the server says when a client offers HTTP/2, as Java's does with every request, or when we give up on a client.
_NOT_FAULTS = ("Unsupported upgrade", "No supported WebSocket", "ASGI callable returned without completing")


def _render_json(_: object, level: str, event: EventDict) -> bytes:
    """One processor rather than a chain, since it runs for every request."""
    if "exc_info" in event:
        event = structlog.processors.format_exc_info(None, level, event)
    event["level"] = level
    event["timestamp"] = datetime.now(UTC)
    return _encode(event)


class _IntoStructlog(logging.Handler):
    """Gives the libraries' own warnings the same form."""

    def emit(self, record: logging.LogRecord) -> None:
        if record.getMessage().startswith(_NOT_FAULTS):
            return
        event = "malformed_http" if record.getMessage().startswith("Invalid HTTP request") else "library_log"
        details: dict[str, Any] = {"exc_info": record.exc_info} if record.exc_info else {}
        level = logging.ERROR if record.levelno >= logging.ERROR else logging.WARNING
        structlog.get_logger().log(level, event, logger=record.name, message=record.getMessage(), **details)


def configure_logging(level: str) -> None:
    on_terminal = sys.stdout.isatty()
    processors: list[Processor] = [_render_json]
    if on_terminal:
        processors = [
            structlog.processors.add_log_level,
            structlog.processors.TimeStamper("%H:%M:%S", utc=False),
            # The default traceback shows local variables, which would hold bodies and keys.
            structlog.dev.ConsoleRenderer(exception_formatter=structlog.dev.plain_traceback),
        ]
    structlog.configure(
        processors=processors,
        wrapper_class=structlog.make_filtering_bound_logger(level),
        logger_factory=structlog.WriteLoggerFactory() if on_terminal else structlog.BytesLoggerFactory(),
    )
    logging.basicConfig(level=logging.WARNING, handlers=[_IntoStructlog()], force=True)
