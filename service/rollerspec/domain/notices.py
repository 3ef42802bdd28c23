"""How the domain speaks: notices beside an answer, or a refusal in place of one."""

from collections.abc import Iterable, Sequence
from typing import Literal

from msgspec import Struct

Severity = Literal["info", "warning", "error"]


class Notice(Struct, frozen=True, gc=False):
    """Something to know or to act on. `code` is stable; `message` is for people."""

    code: str
    severity: Severity
    message: str


def info(code: str, message: str) -> Notice:
    return Notice(code, "info", message)


def warning(code: str, message: str) -> Notice:
    return Notice(code, "warning", message)


def error(code: str, message: str) -> Notice:
    return Notice(code, "error", message)


def has_error(notices: Iterable[Notice]) -> bool:
    return "error" in [notice.severity for notice in notices]


class Unanswerable(Exception):
    """A well-formed request that has no answer. `pointer` names the field to change."""

    def __init__(self, code: str, pointer: str, message: str, suggestions: Sequence[str] = ()) -> None:
        if suggestions:
            message = f"{message} Did you mean {' or '.join(suggestions)}?"
        super().__init__(message)
        self.code = code
        self.pointer = pointer
        self.message = message
        self.suggestions = suggestions

    def within(self, pointer: str) -> "Unanswerable":
        """The same refusal, of a part of a larger request."""
        self.pointer = pointer + self.pointer
        return self


def figure(value: float) -> str:
    """A number as a message shows it.

    >>> figure(15988.09), figure(4.549584)
    ('15,988', '4.55')
    """
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def figure_beside(value: float, limit: float) -> str:
    """A number with enough digits to tell it from the limit that it misses.

    >>> figure_beside(2.99996, 3)
    '2.99996'
    """
    shown = figure(value)
    return f"{value:,.12g}" if shown == figure(limit) else shown


def quoted(text: str) -> str:
    """A user's text inside a message: short, and with control characters spelt out."""
    return repr(text if len(text) <= 40 else text[:40] + "…")


def listed(items: Sequence[object], most: int = 10) -> str:
    """
    >>> listed([1, 2, 3, 4], most=2)
    '1, 2 and 2 more'
    """
    shown = ", ".join(map(str, items[:most]))
    return shown if len(items) <= most else f"{shown} and {len(items) - most:,} more"
