"""Reads a parts list that was saved as text. The codes in it settle its encoding and its separator."""

import re
from collections import Counter
from itertools import islice

from rollerspec.domain.catalog import Catalog
from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.codes.text import fold
from rollerspec.domain.notices import Notice, info, listed, warning
from rollerspec.files.decoding import decode
from rollerspec.files.delimited import physical_lines, split_rows, take_separator_line
from rollerspec.files.limits import MAX_ROWS, FileRefused
from rollerspec.files.sheets import Cell, Document, Sheet, check_position, is_blank

_SEPARATORS = "\t;|,\x1f^~:"
_NEVER_IN_A_CODE = "\t;|"
# The share of rows with one width at which a separator beats reading the file as a plain list.
_REGULAR_ENOUGH = 0.49
_ANY_SEPARATOR = re.compile('[\t;|,"\r\n]')
_SAMPLE_LINES = 300
# Cells may hold line breaks, but not so many that splitting the lines would be the first thing to fail.
_MOST_LINES = 10 * MAX_ROWS
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table|meta|head|body|div|style)", re.IGNORECASE)
_JSON = re.compile(r'\s*(\{\s*"|\[\s*["{\[])')
_REST_OF_LENGTH = re.compile(r"[0-9]{1,3} *L")
_START_OF_LENGTH = re.compile(r"- *[0-9]+\Z")


def read_text(data: bytes, encoding: str | None, catalog: Catalog) -> Document:
    decoded = decode(data, encoding, lambda sample: _count_codes(_ANY_SEPARATOR.split(sample), catalog))
    if _MARKUP.match(decoded.text) or _JSON.match(decoded.text):
        kind = "JSON" if _JSON.match(decoded.text) else "HTML or XML"
        message = f"The file is {kind}, whatever its name says. Open it in a spreadsheet and save it as XLSX or CSV."
        raise FileRefused("file_unsupported", message)
    declared, text = take_separator_line(decoded.text)
    text = text.rstrip("\r\n")
    if (breaks := max(text.count("\n"), text.count("\r"))) > _MOST_LINES:
        check_position(None, breaks, 0)
    lines = physical_lines(text)
    separator = declared or _choose_separator(lines, catalog)
    rows: list[list[Cell]] = []
    unsound = []
    for index, (cells, sound) in enumerate(split_rows(lines, separator)):
        while cells and is_blank(cells[-1]):
            cells.pop()
        if cells:
            check_position(None, index, len(cells) - 1)
            rows += [[] for _ in range(index - len(rows))]
            rows.append([*(_rejoined(cells, catalog) if separator == "," else cells)])
        if not sound:
            unsound.append(index + 1)
    notices: list[Notice] = []
    if decoded.guessed:
        message = (
            f"The file does not say its encoding and was read as {decoded.encoding}. If text looks wrong, name it."
        )
        notices.append(info("encoding_guessed", message))
    if unsound:
        message = f"Row {listed(unsound)} has a stray quotation mark, and was read as one line. Check its cells."
        notices.append(warning("stray_quote", message))
    kind = {None: "list", "\t": "tsv"}.get(separator, "csv")
    return Document(kind, [Sheet(None, rows)], notices, decoded.encoding, separator)


def _count_codes(cells: list[str], catalog: Catalog) -> int:
    """Cells that hold a known model and nothing that belongs to the next cell."""
    count = 0
    for cell in cells:
        result = read_code(cell, catalog)
        if result.model is not None:
            faults = {notice.code for notice in result.notices}
            ran_on = "length_malformed" in faults and not fold(cell).rstrip().endswith("L")
            count += not ran_on and not faults & {"unexpected_text", "length_not_applicable"}
    return count


def _choose_separator(lines: list[str], catalog: Catalog) -> str | None:
    """The split that shows the most codes, and then the most regular one.

    A comma must show more codes than no split at all, since a code may hold one.
    """
    filled = [line for line in islice(lines, _SAMPLE_LINES) if line.strip()]
    later = (line for line in islice(lines, _SAMPLE_LINES, None) if catalog.syntax.model_start.search(fold(line)))
    sample = [line[:10_000] for line in (*filled, *islice(later, _SAMPLE_LINES))]

    def merit(separator: str | None) -> tuple[int, float]:
        rows = [row for line in sample for row, _ in split_rows([line], separator)]
        codes = _count_codes([cell for row in rows for cell in row], catalog)
        if separator is None:
            return codes, _REGULAR_ENOUGH
        if separator not in _NEVER_IN_A_CODE and (codes or separator != ","):
            return codes, 0
        widths = Counter(len(row) for row in rows if len(row) > 1)
        return codes, max(widths.values(), default=0) / len(rows)

    return max([None, *(mark for mark in _SEPARATORS if any(mark in line for line in sample))], key=merit)


def _rejoined(cells: list[str], catalog: Catalog) -> list[str]:
    """Mends an unquoted `-1,500L`, whose first half would otherwise pass as a valid 1 mm cage."""
    for index in range(len(cells) - 1, 0, -1):
        rest, before = cells[index], cells[index - 1]
        if (
            rest[:1].isdigit()
            and _REST_OF_LENGTH.fullmatch(fold(rest).rstrip())
            and _START_OF_LENGTH.search(fold(before))
            and read_code(before, catalog).family == "flat_roller"
        ):
            cells[index - 1 : index + 1] = [f"{before},{rest}"]
    return cells
