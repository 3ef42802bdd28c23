"""The check of an order's lines. Each is judged as a file's row is."""

from collections.abc import Sequence
from functools import cache, partial
from typing import Annotated

from msgspec import Meta, Struct

from rollerspec.domain.codes.reader import unrecognized
from rollerspec.domain.codes.results import CodeResult, Summary, summarize
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.quantities import CatalogRevision, Input, Label, ReturnedReference
from rollerspec.domain.text.notices import Notices, Unanswerable, error
from rollerspec.domain.text.wording import say
from rollerspec.files.bom.cell_search import CellSearch
from rollerspec.files.bom.makers import claim_of
from rollerspec.files.bom.order import order_notices
from rollerspec.files.bom.rows import CellResult, bare_result, judge_cells
from rollerspec.files.bom.verdict import FileVerdict, doubt_notices, gathered_warnings, list_verdict


class OrderCheckLine(Input, frozen=True):
    """A line of a purchase order."""

    text: Annotated[str, Meta(max_length=1000, description="The line's text. A code may stand anywhere in it.")]
    reference: Annotated[Label | None, Meta(description="Your own label, returned as it is.")] = None
    maker: Annotated[Label | None, Meta(description="The item's manufacturer, if your system has one.")] = None


class OrderCheckRequest(Input, frozen=True):
    """The lines of one order."""

    lines: Annotated[tuple[OrderCheckLine, ...], Meta(max_length=10_000, description="In any order.")]
    strict: Annotated[
        bool | None, Meta(description="Fail on every warning too, for a release gate. Default false.")
    ] = None
    since: Annotated[
        Label | None, Meta(description="A catalog revision. Each line then says whether its part has changed since.")
    ] = None


class CheckedLine(Struct, frozen=True, gc=False):
    """A line of the order, with its result."""

    index: Annotated[int, Meta(description="Its position in the request, from 0.")]
    reference: ReturnedReference
    result: Annotated[
        CodeResult, Meta(description="The result for the code in the text; the worst, if there are several.")
    ]
    changed: Annotated[
        bool | None,
        Meta(
            description="The part's figures, status, series or accuracy grade differ from those in since. Null without "
            "since."
        ),
    ]


class OrderCheck(Struct, frozen=True):
    """Every line in the order's own sequence, and the warnings about the order as a whole."""

    catalog_revision: CatalogRevision
    verdict: Annotated[FileVerdict, Meta(description="As for a file. Release the order only on pass.")]
    summary: Annotated[Summary, Meta(description="How many codes have each status.")]
    notices: Notices
    lines: Annotated[list[CheckedLine], Meta(description="One for each line that was sent.")]


def check_order(request: OrderCheckRequest, catalog: Catalog, since: Catalog | None = None) -> OrderCheck:
    """`since` is the catalog that `request.since` names."""
    if request.since is not None and since is None:
        message = say("There is no catalog revision {identifier} to compare with.", identifier=request.since)
        raise Unanswerable("unknown_revision", "/since", message)
    cells = _judged(request.lines, catalog)
    results = [cell.result for cell in cells]
    summary = summarize(results)
    notices = gathered_warnings(results, lambda index: str(index + 1))
    notices += order_notices((code for cell in cells for code in cell.ordered), catalog)
    notices += doubt_notices(cells, lambda index: str(index + 1))
    if summary.unrecognized == len(cells):
        notices.append(error("no_codes_found", say("No line holds a THK model number, so nothing was checked.")))
    changes = [None] * len(cells) if since is None else _changes(request.lines, cells, since, catalog)
    lines = [
        CheckedLine(index, line.reference, result, changed)
        for index, (line, result, changed) in enumerate(zip(request.lines, results, changes, strict=True))
    ]
    return OrderCheck(catalog.revision, list_verdict(summary, notices, bool(request.strict)), summary, notices, lines)


def _judged(lines: Sequence[OrderCheckLine], catalog: Catalog) -> list[CellResult]:
    search = CellSearch(catalog)

    def judge(line: OrderCheckLine) -> CellResult:
        found, claim = search.found_in(line.text), claim_of(line.maker.strip()) if line.maker else None
        if found is not None and found.is_a_bare_code and claim is None:
            return bare_result(found.codes[0].result)
        cells = {} if found is None else judge_cells({0: found}, {0: claim}, [0], catalog)
        return cells.get(0) or CellResult(unrecognized(line.text, []))

    return list(map(judge, lines))


def _changes(lines: Sequence[OrderCheckLine], cells: list[CellResult], since: Catalog, now: Catalog) -> list[bool]:
    differs = cache(partial(_differs, since, now))
    # Only the earlier revision can recognize a part that has been deleted.
    earlier = _judged(lines, since) if since.entries.keys() - now.entries.keys() else cells
    return [
        any(
            differs(code.model, code.accuracy and code.accuracy.symbol)
            for cell in both
            for code in (cell.result, *cell.codes)
            if code.model
        )
        for both in zip(cells, earlier, strict=True)
    ]


def _differs(since: Catalog, now: Catalog, model: str, symbol: str | None) -> bool:
    def facts(catalog: Catalog) -> object:
        entry = catalog.entries.get(model)
        return entry and (
            entry.record,
            entry.series,
            catalog.accuracies[entry.family].get(symbol or ""),
            [row for row in catalog.content.dimension_values if row.model == model],
            catalog.part_notices.get(model),
        )

    return facts(since) != facts(now)
