"""Splits delimited text into rows, numbered as a spreadsheet would number them."""

import csv
import io
import re
from collections.abc import Iterator

_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*(?:\r\n|\r|\n|\Z)', re.IGNORECASE)
_EXCEL_TEXT_FORMULA = re.compile(r'="([^"]*)"')
# A separator that text never holds, so that a plain list still has its quotes read.
_NO_SEPARATOR = "\x00"


def take_separator_line(text: str) -> tuple[str | None, str]:
    """Excel's `sep=` line. Excel hides it, so it does not count as a row.

    >>> take_separator_line("sep=;\\r\\na;b")
    (';', 'a;b')
    """
    match = _SEPARATOR_LINE.match(text)
    if match is None or match[1] in '"\r\n':
        return None, text
    return match[1], text[match.end() :]


def physical_lines(text: str) -> list[str]:
    """Unlike `str.splitlines`, this does not break at a form feed or U+2028."""
    return io.StringIO(text, newline="").readlines()


def split_rows(lines: list[str], separator: str | None) -> Iterator[tuple[list[str], bool]]:
    """Each row, and whether its quotes were sound.

    A row with a stray quote is split as it stands, so that the quote cannot swallow the rows after it.
    """
    start = 0
    while start < len(lines):
        first = start
        reader = csv.reader(
            (lines[index] for index in range(first, len(lines))),
            delimiter=separator or _NO_SEPARATOR,
            skipinitialspace=separator != " ",
            strict=True,
        )
        try:
            for row in reader:
                start = first + reader.line_num
                yield [_unwrapped(cell) for cell in row], True
        except csv.Error:
            yield _split_leniently(lines[start], separator), False
            start += 1


def _split_leniently(line: str, separator: str | None) -> list[str]:
    line, separator = line.rstrip("\r\n"), separator or _NO_SEPARATOR
    if line.count('"') % 2 == 0 and len(line) < csv.field_size_limit():
        return next(csv.reader([line], delimiter=separator, skipinitialspace=separator != " "))
    return [cell.strip('"') for cell in line.split(separator)]


def _unwrapped(cell: str) -> str:
    """Exports write ="007" to keep Excel from reading a number."""
    if cell.startswith("=") and (match := _EXCEL_TEXT_FORMULA.fullmatch(cell)):
        return match[1]
    return cell
