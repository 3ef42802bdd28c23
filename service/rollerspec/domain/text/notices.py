"""How the domain speaks: notices beside an answer, or a refusal in place of one."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Literal

from msgspec import Meta, Struct

from rollerspec.domain.text.wording import either, say, sentences

Severity = Literal["info", "warning", "error"]


class Notice(Struct, frozen=True, gc=False):
    """Something to know or to act on. `code` is stable; `message` is for people."""

    code: Annotated[str, Meta(description="A stable code to branch on. Later releases may add codes.")]
    severity: Annotated[
        Severity,
        Meta(description="An error fails the verdict, a warning keeps it from passing, and an info has no effect."),
    ]
    message: Annotated[str, Meta(description="The finding, for people. It may be reworded.")]


Notices = Annotated[list[Notice], Meta(description="Errors, warnings and information.")]


def info(code: str, message: str) -> Notice:
    return Notice(code, "info", message)


def warning(code: str, message: str) -> Notice:
    return Notice(code, "warning", message)


def error(code: str, message: str) -> Notice:
    return Notice(code, "error", message)


def as_info(notice: Notice) -> Notice:
    """For a warning that is covered where it is repeated."""
    return info(notice.code, notice.message)


def has_error(notices: Iterable[Notice]) -> bool:
    return "error" in [notice.severity for notice in notices]


def has_warning(notices: Iterable[Notice]) -> bool:
    return any(notice.severity == "warning" for notice in notices)


class Unanswerable(Exception):
    """A well-formed request that has no answer. `pointer` names the field to change."""

    # Any fields that it contradicts.
    other_pointers: Sequence[str] = ()

    def __init__(self, code: str, pointer: str, message: str, suggestions: Sequence[str] = ()) -> None:
        if suggestions:
            message = sentences(message, say("Did you mean {codes}?", codes=either(suggestions)))
        super().__init__(message)
        self.code = code
        self.pointer = pointer
        self.message = message
        self.suggestions = suggestions

    def __reduce__(self) -> tuple[object, ...]:
        return Unanswerable, (self.code, self.pointer, self.message), vars(self)

    def within(self, pointer: str) -> "Unanswerable":
        """The same refusal, of a part of a larger request."""
        self.pointer = pointer + self.pointer
        return self
