"""Reads a table that was saved as text. The values expected in it settle its separator."""

import json
import re
from collections import Counter
from functools import partial
from itertools import islice, pairwise, takewhile
from typing import Protocol

from rollerspec.domain.text.notices import info, warning
from rollerspec.domain.text.wording import listed, say
from rollerspec.files.json_text import parse_json
from rollerspec.files.limits import MAX_ROWS, FileRefused
from rollerspec.files.sheets.cells import Cell, Document, Sheet, check_position, is_blank
from rollerspec.files.sheets.decoding import decode
from rollerspec.files.sheets.delimited import physical_lines, split_rows, take_separator_line
from rollerspec.files.sheets.records import json_sheets

_SEPARATORS = "\t;|,\x1f^~:"
_NEVER_IN_A_VALUE, _OF_A_HEADER = "\t;|", "\t;|,"
# The share of rows with one width at which a separator beats reading the file as a plain list.
_REGULAR_ENOUGH = 0.49
_SAMPLE_LINES = 300
# Cells may hold line breaks, but not so many that splitting the lines would be the first thing to fail.
_MOST_LINES = 10 * MAX_ROWS
_JSON = re.compile(r'\s*(\{\s*"|\[\s*["{\[])')
_OPEN_ENTITY = re.compile(r"&(?:nbsp|amp|lt|gt|quot|e[mn]sp|thinsp|[mn]dash|#[0-9]+|#x[0-9a-f]+)\Z", re.IGNORECASE)


class Expected(Protocol):
    """The values that the caller expects in the file."""

    def may_be_in(self, line: str) -> bool: ...

    def count(self, cells: list[str]) -> int:
        """How many of the cells are such a value, whole."""

    def rejoined(self, cells: list[str]) -> list[str]:
        """A row with any value mended that an unquoted comma has cut."""


def read_text(data: bytes, encoding: str | None, expected: Expected) -> Document:
    decoded = decode(data, encoding)
    if _JSON.match(decoded.text):
        return Document(
            "json", json_sheets(_parsed_json(decoded.text), expected.may_be_in), decoded.notices, decoded.encoding
        )
    declared, text = take_separator_line(decoded.text)
    text = text.rstrip("\r\n")
    if (breaks := max(text.count("\n"), text.count("\r"))) > _MOST_LINES:
        check_position(None, breaks, 0)
    lines = physical_lines(text)
    separator = declared or _choose_separator(lines, expected)
    rows: list[list[Cell]] = []
    unsound, has_entities = [], separator == ";" and "&" in text
    for index, (cells, sound) in enumerate(split_rows(lines, separator)):
        while cells and is_blank(cells[-1]):
            cells.pop()
        if cells:
            check_position(None, index, len(cells) - 1)
            rows += [[] for _ in range(index - len(rows))]
            rows.append(
                [
                    *(
                        expected.rejoined(cells)
                        if separator == ","
                        else _with_whole_entities(cells)
                        if has_entities
                        else cells
                    )
                ]
            )
        if not sound:
            unsound.append(index + 1)
    notices = decoded.notices
    if unsound:
        message = say(
            "These rows have a stray quotation mark, and were each read as one line: {rows}. Check their cells.",
            rows=listed(unsound),
        )
        # The mark may have cut or shifted a value that is expected.
        texts = (" ".join(map(str, rows[number - 1])) for number in unsound if number <= len(rows))
        matters = any(map(expected.may_be_in, texts))
        notices.append(warning("stray_quote", message) if matters else info("stray_quote", message))
    kind = {None: "list", "\t": "tsv"}.get(separator, "csv")
    return Document(kind, [Sheet(None, rows)], notices, decoded.encoding, separator)


def _parsed_json(text: str) -> object:
    """One document, or one on each line."""
    read = partial(parse_json, parse_int=float)
    try:
        try:
            return read(text)
        except json.JSONDecodeError as fault:
            if not fault.msg.startswith("Extra data"):
                raise
            return [read(line) for line in physical_lines(text) if line.strip()]
    except ValueError as fault:
        message = say("The file cannot be read as {form}: {cause}.", form="JSON", cause=str(fault).rstrip("."))
        raise FileRefused("file_corrupt", message) from None


def _with_whole_entities(cells: list[str]) -> list[str]:
    """The semicolon of `&nbsp;` is no separator."""
    whole = cells[:1]
    for before, cell in pairwise(cells):
        if _OPEN_ENTITY.search(before[-12:]):
            whole[-1] += f";{cell}"
        else:
            whole.append(cell)
    return whole


def _choose_separator(lines: list[str], expected: Expected) -> str | None:
    """The split that shows the most expected values, and then the most regular one.

    A comma must show more of them than no split at all, since a value may hold one. But a header decides: if it and
    most rows split into the same number of cells, only such splits compete.
    """
    filled = [line for line in islice(lines, _SAMPLE_LINES) if line.strip()]
    later = (line for line in islice(lines, _SAMPLE_LINES, None) if expected.may_be_in(line))
    sample = [line[:10_000] for line in (*filled, *islice(later, _SAMPLE_LINES))]

    def merit(separator: str | None) -> tuple[int, float]:
        rows = [row for line in sample for row, _ in split_rows([line], separator)]
        found = expected.count([cell for row in rows for cell in row])
        if separator is None:
            return found, _REGULAR_ENOUGH
        if separator not in _NEVER_IN_A_VALUE and (found or separator != ","):
            return found, 0
        widths = Counter(len(row) for row in rows if len(row) > 1)
        return found, max(widths.values(), default=0) / len(rows)

    lines_with = {mark: sum(mark in line for line in sample) for mark in _SEPARATORS}
    # A colon is far more often punctuation, as in "THK: LR4095", so it must be in most lines, and the most.
    most = max(len(sample) // 2, *(count for mark, count in lines_with.items() if mark != ":"))
    marks = [mark for mark, count in lines_with.items() if count > (most if mark == ":" else 0)]
    above_the_values = list(takewhile(lambda line: not expected.may_be_in(line), filled))
    by_header = [mark for mark in marks if mark in _OF_A_HEADER and _has_header(above_the_values, sample, mark)]
    return max(by_header, key=merit) if by_header else max([None, *marks], key=merit)


def _has_header(above_the_values: list[str], sample: list[str], mark: str) -> bool:
    """Lines before the first with any separator are titles."""
    first = next((n for n, line in enumerate(above_the_values) if any(one in line for one in _OF_A_HEADER)), None)
    if first is None:
        return False
    header, *widths = (len(row) for line in sample[first:] for row, _ in split_rows([line], mark))
    return header > 1 and widths.count(header) > _REGULAR_ENOUGH * len(widths)
