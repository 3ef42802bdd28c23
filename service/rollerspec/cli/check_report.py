"""A file check as a table for the terminal."""

from collections.abc import Iterator

import click
from rich.cells import cell_len, set_cell_size

from rollerspec.cli.tables import notice_line, table_lines
from rollerspec.domain.codes.results import Summary
from rollerspec.domain.rating.verdicts import VERDICT_NAMES
from rollerspec.domain.text.wording import either, quoted, say, sentences, template
from rollerspec.files.bom.annotation import STATUS_NAMES, canonical_text, problem_text, tone_of
from rollerspec.files.bom.checking import BomCheck, BomRow, SheetUse
from rollerspec.files.bom.comparison import ComparedPart
from rollerspec.files.printable import printable

_COLOURS = {"valid": "green", "caution": "yellow", "incomplete": "red", "invalid": "red"}
_TITLES = (template("Cell"), template("As written"), template("Status"), template("Canonical code or suggestion"))
_COMPARISON_TITLES = (template("Order code"), template("Expected"), template("Listed"), template("Status"))
_COMPARISON_NAMES = {
    "matches": template("matches"),
    "missing": template("missing"),
    "short": template("too few"),
    "surplus": template("too many"),
    "unexpected": template("not expected"),
    "uncounted": template("not counted"),
}
_WIDEST_CELL = 40
_MOST_ROWS_IN_FULL = 200


def report_lines(check: BomCheck) -> Iterator[str]:
    rows = check.rows
    if len(rows) > _MOST_ROWS_IN_FULL:
        rows = [row for row in rows if tone_of(row.result) not in ("valid", "unrecognized")]
    if rows:
        yield from _table(rows, several_sheets=len(check.read_as.sheets) > 1)
        yield ""
    if hidden := len(check.rows) - len(rows):
        yield say(
            "{count:,} rows that are valid or other items are not shown; --format csv has them all.", count=hidden
        )
    if check.comparison:
        yield from _comparison(check.comparison)
        yield ""
    yield _read_as(check)
    yield from map(notice_line, check.notices)
    verdict = say(VERDICT_NAMES[check.verdict]).upper()
    yield click.style(
        say(
            "{verdict}: {counts} (catalog {revision})",
            verdict=verdict,
            counts=counts_text(check.summary),
            revision=check.catalog_revision,
        ),
        bold=True,
    )


def counts_text(summary: Summary) -> str:
    return say(
        "{valid:,} valid, {incomplete:,} incomplete, {invalid:,} invalid, {unrecognized:,} unrecognized",
        valid=summary.valid,
        incomplete=summary.incomplete,
        invalid=summary.invalid,
        unrecognized=summary.unrecognized,
    )


def _cells(row: BomRow, several_sheets: bool) -> tuple[str, ...]:
    result = row.result
    place = row.path or (f"{row.sheet}!{row.column}{row.row}" if several_sheets else f"{row.column}{row.row}")
    written = printable(result.input.strip())
    if cell_len(written) > _WIDEST_CELL:
        written = set_cell_size(written, _WIDEST_CELL - 1) + "…"
    status = sentences(
        say(STATUS_NAMES[result.status]),
        say("TYPO?") if result.status == "unrecognized" and result.suggestions else None,
    )
    advice = say("did you mean {codes}?", codes=either(result.suggestions)) if result.suggestions else ""
    return printable(place), written, status, canonical_text(result, row.codes) or advice


def _table(rows: list[BomRow], several_sheets: bool) -> Iterator[str]:
    table = [_cells(row, several_sheets) for row in rows]
    titles = tuple(map(say, _TITLES))
    head, *lines = table_lines(titles, table)
    indent = " " * (max(cell_len(cells[0]) for cells in (titles, *table)) + 4)
    yield head
    for row, line in zip(rows, lines, strict=True):
        yield click.style(line, fg=_COLOURS.get(tone_of(row.result)))
        if problem := problem_text(row.result, row.codes):
            yield indent + printable(problem)


def _comparison(parts: list[ComparedPart]) -> Iterator[str]:
    if len(parts) > _MOST_ROWS_IN_FULL:
        parts = [part for part in parts if part.status != "matches"]
    table = [
        (
            part.code,
            str(part.expected),
            "?" if part.found is None else str(part.found),
            say(_COMPARISON_NAMES[part.status]),
        )
        for part in parts
    ]
    yield from table_lines(tuple(map(say, _COMPARISON_TITLES)), table)


def _read_as(check: BomCheck) -> str:
    read = check.read_as
    facts = [read.format, read.encoding, read.separator and say("separator {mark}", mark=repr(read.separator))]
    facts += [_columns_used(sheet) for sheet in read.sheets if sheet.columns]
    return say("Read as {facts}.", facts="; ".join(filter(None, facts)))


def _columns_used(sheet: SheetUse) -> str:
    columns = ", ".join(sheet.columns)
    if sheet.name is None:
        return say("column {columns}", columns=columns)
    return say("column {columns} on sheet {sheet}", columns=columns, sheet=quoted(sheet.name))
