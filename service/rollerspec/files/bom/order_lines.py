"""The check of an order's lines. They are put in a table, and judged as a file's rows are."""

from collections.abc import Iterable, Sequence
from typing import Annotated

from msgspec import Meta, Struct
from msgspec.structs import replace

from rollerspec.domain.codes.reader import unrecognized
from rollerspec.domain.codes.results import CodeResult, Summary, summarize
from rollerspec.domain.model.catalog import Catalog, grouped
from rollerspec.domain.model.changes import Change
from rollerspec.domain.model.quantities import CatalogRevision, ReturnedReference
from rollerspec.domain.text.notices import Notice, Notices, Unanswerable, as_info, warning
from rollerspec.domain.text.wording import say
from rollerspec.files.bom.cell_search import CellSearch
from rollerspec.files.bom.comparison import Comparison
from rollerspec.files.bom.counting import CountedPart
from rollerspec.files.bom.judging import Results, judge_tables
from rollerspec.files.bom.line_changes import changes_by_line, lowered_ratings
from rollerspec.files.bom.lines import CellResult, worst_of
from rollerspec.files.bom.order_request import AcceptedWarning, OrderCheckLine, OrderCheckRequest, expectation_in
from rollerspec.files.bom.tables import Table
from rollerspec.files.bom.verdict import FileVerdict, Finding, gathered_warnings, list_verdict
from rollerspec.files.bom.whole_list import WholeList
from rollerspec.files.sheets.cells import Cell, Sheet

_COLUMNS = ("text", "supplier_code", "maker", "quantity", "unit")


class CheckedLine(Struct, frozen=True, gc=False):
    """A line of the order, with its result."""

    index: Annotated[int, Meta(description="Its position in the request, from 0.")]
    reference: ReturnedReference
    result: Annotated[
        CodeResult, Meta(description="The result for the code in the line; the worst, if there are several.")
    ]
    changed: Annotated[bool | None, Meta(description="It has changes. Null without since.")]
    changes: Annotated[
        list[Change] | None,
        Meta(description="How its part, series or accuracy grade differs from that in since. Null without since."),
    ] = None


class OrderCheck(Struct, frozen=True):
    """Every line in the order's own sequence, and the notices on the order as a whole."""

    catalog_revision: CatalogRevision
    verdict: Annotated[FileVerdict, Meta(description="As for a file. Release the order only on pass.")]
    summary: Annotated[Summary, Meta(description="How many codes have each status.")]
    notices: Notices
    lines: Annotated[list[CheckedLine], Meta(description="One for each line that was sent.")]
    comparison: Comparison = None


def check_order(request: OrderCheckRequest, catalog: Catalog, since: Catalog | None = None) -> OrderCheck:
    """`since` is the catalog that `request.since` names."""
    if request.since is not None and since is None:
        message = say("There is no catalog revision {identifier} to compare with.", identifier=request.since)
        raise Unanswerable("unknown_revision", "/since", message)
    lines, expectation = request.lines, expectation_in(request, catalog)
    table, judged = _judged(lines, catalog)
    whole = WholeList({table: judged}, catalog)
    comparison, findings = whole.findings(expectation, lambda part: lines[part.row].reference or str(part.row + 1))
    changes = None if since is None else changes_by_line(_codes_by_line(lines, judged, since, catalog), since, catalog)

    accepted, parts = _Accepted(request.accepted or ()), grouped(whole.parts, lambda part: part.row)
    checked = []
    for index, line in enumerate(lines):
        result = _result_of(line, list(judged.get(index, {}).values()))
        own = changes[index] if changes else None
        notices = [
            *result.notices,
            *_quantity_notices(parts.get(index, ())),
            *lowered_ratings(own or ()),
        ]
        result = replace(result, notices=[accepted.applied_to(notice, [line.reference]) for notice in notices])
        checked.append(CheckedLine(index, line.reference, result, None if own is None else bool(own), own))

    results = [line.result for line in checked]
    summary, notices = summarize(results), gathered_warnings(results, lambda index: str(index + 1))
    notices += _with_acceptances(findings, accepted, whole.parts, lines)
    nothing_checked = say("No line holds a THK model number, so nothing was checked.")
    verdict = list_verdict(summary, notices, bool(request.strict), nothing_checked)
    return OrderCheck(catalog.revision, verdict, summary, notices, checked, comparison)


def _judged(lines: Sequence[OrderCheckLine], catalog: Catalog) -> tuple[Table, Results]:
    rows: list[list[Cell]] = [
        [
            line.text,
            line.supplier_code or "",
            line.maker or "",
            "" if line.quantity is None else line.quantity,
            line.unit or "",
        ]
        for line in lines
    ]
    table = Table(Sheet(None, rows), CellSearch(catalog), is_an_order=True)
    table.code_columns, table.roles = [0, 1], {1: "code", 2: "maker", 4: "unit"}
    if any(line.quantity is not None for line in lines):
        table.name_quantity_column(_COLUMNS.index("quantity"))
    table.search_cells()
    return table, judge_tables([table], lambda _, row, column: _COLUMNS[column], catalog)[table]


def _result_of(line: OrderCheckLine, cells: list[CellResult]) -> CodeResult:
    if not cells:
        return unrecognized(line.text, [])
    # The fuller of two codes that agree is the one that is ordered.
    result = (
        cells[0].result if len(cells) == 1 else worst_of([c.result for c in sorted(cells, key=lambda c: not c.ordered)])
    )
    return result if result.input == line.text else replace(result, input=line.text)


def _quantity_notices(parts: Iterable[CountedPart]) -> list[Notice]:
    return [warning("quantity_doubtful", doubt) for doubt in dict.fromkeys(part.count.doubt for part in parts) if doubt]


def _codes_by_line(
    lines: Sequence[OrderCheckLine], judged: Results, since: Catalog, now: Catalog
) -> list[list[CodeResult]]:
    # Only the earlier revision can recognize a part that has been deleted.
    readings = [judged, _judged(lines, since)[1]] if since.entries.keys() - now.entries.keys() else [judged]
    return [
        [
            code
            for results in readings
            for cell in results.get(index, {}).values()
            for code in (cell.result, *cell.codes)
        ]
        for index in range(len(lines))
    ]


class _Accepted:
    def __init__(self, accepted: Iterable[AcceptedWarning]) -> None:
        self._accepted = {(one.code, one.reference or None) for one in accepted}

    def applied_to(self, notice: Notice, references: Iterable[str | None]) -> Notice:
        """`references` are those of the lines that the notice is about."""
        if notice.severity == "warning" and any((notice.code, one) in self._accepted for one in (None, *references)):
            return as_info(notice)
        return notice


def _with_acceptances(
    findings: list[Finding], accepted: _Accepted, parts: list[CountedPart], lines: Sequence[OrderCheckLine]
) -> list[Notice]:
    by_code, by_model = grouped(parts, lambda part: part.code.canonical), grouped(parts, lambda part: part.code.model)
    notices = []
    for finding in findings:
        about = [*by_code.get(finding.code, ()), *(part for model in finding.models for part in by_model[model])]
        notices.append(accepted.applied_to(finding.notice, [lines[part.row].reference for part in about]))
    return notices
