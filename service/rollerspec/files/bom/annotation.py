"""The user's rows with the check's findings beside them, ready for either output format."""

from collections.abc import Iterator
from typing import Literal

from msgspec import Struct

from rollerspec.domain.codes.results import CodeResult
from rollerspec.files.bom.code_cells import CheckedSheet
from rollerspec.files.sheets.cells import Cell, column_letters

TITLES = ("Status", "Canonical code", "Problem", "Suggestion")
Tone = Literal["header", "valid", "caution", "incomplete", "invalid", "unrecognized"]


class Finding(Struct, frozen=True, gc=False):
    """The four added cells for one checked column."""

    cells: tuple[str, str, str, str]
    tone: Tone | None


class AnnotatedRow(Struct, frozen=True, gc=False):
    cells: list[Cell]
    findings: list[Finding]
    is_header: bool


_NOTHING = Finding(("", "", "", ""), None)


def problem_text(result: CodeResult) -> str:
    return " ".join(notice.message for notice in result.notices if notice.severity != "info")


def tone_of(result: CodeResult) -> Tone:
    """A likely typo, or a valid code with a warning, must stand out from its status."""
    if result.status in ("valid", "unrecognized") and problem_text(result):
        return "caution"
    return result.status


def reported_columns(checked: CheckedSheet) -> list[int]:
    return sorted({column for cells in checked.results.values() for column in cells})


def annotated_rows(checked: CheckedSheet) -> Iterator[AnnotatedRow]:
    """Rows keep their numbers, except that a list with no header and no free first row gains a header."""
    columns, rows = reported_columns(checked), checked.sheet.rows
    header = checked.header
    titles = []
    for column in columns:
        suffix = f" ({column_letters(column)})" if len(columns) > 1 else ""
        status, canonical, problem, suggestion = (title + suffix for title in TITLES)
        titles.append(Finding((status, canonical, problem, suggestion), "header"))
    if header is None and columns:
        if any(cell != "" for cell in rows[0]):
            yield AnnotatedRow([], titles, True)
        else:
            header = 0
    for index, cells in enumerate(rows):
        if index == header:
            yield AnnotatedRow(cells, titles, True)
        else:
            results = checked.results.get(index, {})
            yield AnnotatedRow(cells, [_finding(results.get(column)) for column in columns], False)


def _finding(result: CodeResult | None) -> Finding:
    if result is None:
        return _NOTHING
    cells = result.status, result.canonical or "", problem_text(result), " or ".join(result.suggestions)
    return Finding(cells, tone_of(result))
