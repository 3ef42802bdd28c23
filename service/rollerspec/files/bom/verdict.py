"""The verdict on a whole list, be it a file or an order's lines."""

from collections.abc import Callable, Iterable
from typing import Literal

from rollerspec.domain.codes.results import CodeResult, Summary
from rollerspec.domain.text.notices import Notice, error, has_error, warning
from rollerspec.domain.text.wording import listed, say
from rollerspec.files.bom.rows import CellResult

FileVerdict = Literal["pass", "fail", "unchecked"]


def gathered_warnings(results: Iterable[CodeResult], row_of: Callable[[int], str]) -> list[Notice]:
    """The rows' own warnings, for whoever reads the list's notices alone. `row_of` names a result by its index."""
    typos, others = dict[str, None](), dict[str, None]()
    for index, result in enumerate(results):
        for notice in result.notices:
            if notice.severity == "warning":
                (typos if notice.code == "possible_code" else others)[row_of(index)] = None
    notices = []
    if typos:
        message = say(
            "Row {typos} may hold a THK model number, mistyped or only mentioned. See the suggestions.",
            typos=listed(list(typos)),
        )
        notices.append(warning("possible_codes", message))
    if others:
        message = say("Row {others} has a warning of its own.", others=listed([*others]))
        notices.append(warning("rows_with_warnings", message))
    return notices


def doubt_notices(cells: Iterable[CellResult], row_of: Callable[[int], str]) -> list[Notice]:
    rows = (row_of(index) for index, cell in enumerate(cells) if cell.is_in_doubt and cell.result.status != "invalid")
    if not (named := list(dict.fromkeys(rows))):
        return []
    message = say(
        "Row {rows} may hold a THK model number that was not read whole, so the list cannot pass. See its warning.",
        rows=listed(named),
    )
    return [error("codes_in_doubt", message)]


def list_verdict(summary: Summary, notices: list[Notice], strict: bool) -> FileVerdict:
    if summary.invalid or summary.incomplete:
        return "fail"
    if strict and any(notice.severity != "info" and notice.code != "no_codes_found" for notice in notices):
        message = say(
            "No code is invalid, but a strict check fails on any warning. Resolve the warnings, or check without "
            "`strict`."
        )
        notices.append(error("strict_doubts", message))
        return "fail"
    return "unchecked" if has_error(notices) else "pass"
