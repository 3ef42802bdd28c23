"""The verdict on a whole list, be it a file or an order's lines. A pass has no warning."""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal

from msgspec import Struct

from rollerspec.domain.codes.results import CodeResult, Summary
from rollerspec.domain.text.notices import Notice, error, has_error, has_warning, warning
from rollerspec.domain.text.wording import listed, say

FileVerdict = Literal["pass", "fail", "unchecked"]


class Finding(Struct, frozen=True):
    """A notice on the list as a whole, with the models or the one canonical code that it is about."""

    notice: Notice
    models: Sequence[str] = ()
    code: str | None = None


def gathered_warnings(results: Iterable[CodeResult], row_of: Callable[[int], str]) -> list[Notice]:
    """The rows' own warnings, for whoever reads the list's notices alone. `row_of` names a result by its index."""
    typos, others = dict[str, None](), dict[str, None]()
    for index, result in enumerate(results):
        for notice in result.notices:
            if notice.severity == "warning":
                (typos if notice.code == "possible_code" else others)[row_of(index)] = None
    notices = []
    if typos:
        message = say("These rows may hold a mistyped or incomplete THK model number: {rows}.", rows=listed([*typos]))
        notices.append(warning("possible_codes", message))
    if others:
        notices.append(warning("rows_with_warnings", say("These rows have a warning: {rows}.", rows=listed([*others]))))
    return notices


def list_verdict(summary: Summary, notices: list[Notice], strict: bool, nothing_checked: str) -> FileVerdict:
    """Adds the notice for a strict failure, and that for a list without a code, whose message is `nothing_checked`."""
    has_failed = bool(summary.invalid or summary.incomplete) or has_error(notices)
    is_in_doubt = has_warning(notices)
    has_codes = bool(summary.valid or summary.invalid or summary.incomplete)
    if not has_codes:
        notices.append(error("no_codes_found", nothing_checked))
    if strict and is_in_doubt and not has_failed:
        message = say(
            "No code is invalid, but a strict check fails on any warning. Resolve the warnings, or check without "
            "`strict`."
        )
        notices.append(error("strict_doubts", message))
        return "fail"
    return "fail" if has_failed else "pass" if has_codes and not is_in_doubt else "unchecked"
