"""The user's rows with the check's remarks beside them, ready for either output format."""

from collections.abc import Iterator, Sequence
from typing import Literal

from msgspec import Struct

from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.rating.verdicts import VERDICT_NAMES
from rollerspec.domain.text.notices import has_warning
from rollerspec.domain.text.wording import either, listed, say, template
from rollerspec.files.bom.checking import BomCheck
from rollerspec.files.bom.lines import CellResult
from rollerspec.files.bom.own_columns import FILE_TITLES, TITLES
from rollerspec.files.bom.sheet_results import CheckedSheet
from rollerspec.files.sheets.cells import Cell, column_letters

STATUS_NAMES = {
    "valid": template("valid"),
    "incomplete": template("incomplete"),
    "invalid": template("invalid"),
    "unrecognized": template("unrecognized"),
}
_MOST_CODES_SHOWN, _LONGEST_REMARK = 20, 16_000
Tone = Literal["header", "valid", "caution", "incomplete", "invalid", "unrecognized"]
_VERDICT_TONES: dict[str, Tone] = {"pass": "valid", "unchecked": "caution", "fail": "invalid"}


class Remark(Struct, frozen=True, gc=False):
    """The added cells for one checked column, or for the whole file."""

    cells: tuple[str, ...]
    tone: Tone | None


class AnnotatedRow(Struct, frozen=True, gc=False):
    cells: list[Cell]
    remarks: list[Remark]
    is_header: bool
    of_the_file: Remark | None


_NOTHING = Remark(("", "", "", ""), None)


def problem_text(result: CodeResult, codes: Sequence[CodeResult] = ()) -> str:
    notices = (notice for one in (result, *codes[:_MOST_CODES_SHOWN]) for notice in one.notices)
    return " ".join(
        dict.fromkeys(
            notice.message for notice in notices if notice.severity != "info" or notice.code == "other_maker_listed"
        )
    )


def canonical_text(result: CodeResult, codes: Sequence[CodeResult]) -> str:
    """Every code of a cell whose codes are all valid. None with a warning, since another code may be meant."""
    if has_warning(result.notices):
        return ""
    valid = [code.canonical for code in codes or [result] if code.canonical and result.canonical]
    return listed(valid, _MOST_CODES_SHOWN)


def tone_of(result: CodeResult) -> Tone:
    """A likely typo, or a valid code with a warning, must stand out from its status."""
    if result.status in ("valid", "unrecognized") and any(notice.severity != "info" for notice in result.notices):
        return "caution"
    return result.status


def reported_columns(checked: CheckedSheet) -> list[int]:
    return sorted({column for cells in checked.results.values() for column in cells})


def file_remark(check: BomCheck) -> Remark:
    """What is said of the whole file. It stands beside the first checked row of each sheet."""
    warnings = " ".join(notice.message for notice in check.notices if notice.severity != "info")
    return Remark((say(VERDICT_NAMES[check.verdict]), warnings[:_LONGEST_REMARK]), _VERDICT_TONES[check.verdict])


def annotated_rows(checked: CheckedSheet, of_the_file: Remark) -> Iterator[AnnotatedRow]:
    """Rows keep their numbers, except that a list with no header and no free first row gains a header."""
    columns, rows = reported_columns(checked), checked.table.saved.rows
    header = checked.table.header
    titles = []
    for column in columns:
        suffix = f" ({column_letters(column)})" if len(columns) > 1 else ""
        status, canonical, problem, suggestion = (say(title) + suffix for title in TITLES)
        titles.append(Remark((status, canonical, problem, suggestion), "header"))
    file_titles = Remark(tuple(map(say, FILE_TITLES)), "header") if columns else None
    if header is None and columns:
        if any(cell != "" for cell in rows[0]):
            yield AnnotatedRow([], titles, True, file_titles)
        else:
            header = 0
    first = min((index for index in checked.results if header is None or index > header), default=None)
    for index, cells in enumerate(rows):
        if index == header:
            yield AnnotatedRow(cells, titles, True, file_titles)
        else:
            results = checked.results.get(index, {})
            remarks = [_remark(results.get(column)) for column in columns]
            yield AnnotatedRow(cells, remarks, False, of_the_file if index == first else None)


def _remark(cell: CellResult | None) -> Remark:
    if cell is None:
        return _NOTHING
    result = cell.result
    cells = (
        say(STATUS_NAMES[result.status]),
        canonical_text(result, cell.codes),
        problem_text(result, cell.codes),
        either(result.suggestions),
    )
    return Remark(cells, tone_of(result))
