"""Splits delimited text into rows, numbered as a spreadsheet would number them."""

import csv
import io
import re
from collections.abc import Iterator

_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*(?:\r\n|\r|\n|\Z)', re.IGNORECASE)
_EXCEL_TEXT_FORMULA = re.compile(r'="([^"]*)"')
# A separator that text never holds, so that a plain list still has its quotes read.
_NO_SEPARATOR = "\x00"
# Stands in for a ditto mark while its line is split; decoding has removed this character from the text.
_DITTO = "\ufeff"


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

    A row with a stray quote or a ditto mark is split as it stands, so that the quote cannot swallow what follows.

    >>> [row for row, _ in split_rows(['1;";a\\n', '2;";"\\n', '3;"b;c"'], ";")]
    [['1', '"', 'a'], ['2', '"', '"'], ['3', 'b;c']]
    """
    delimiter, start = separator or _NO_SEPARATOR, 0
    lone_quote = re.compile(rf'(?:^|(?<={re.escape(delimiter)}))" *(?={re.escape(delimiter)}|[\r\n]|\Z)')
    while start < len(lines):
        first = start
        reader = csv.reader(
            (lines[index] for index in range(first, len(lines))),
            delimiter=delimiter,
            skipinitialspace=separator != " ",
            strict=True,
        )
        try:
            for row in reader:
                if '"' in lines[start] and lone_quote.search(lines[start]) and _is_fused(row, delimiter):
                    break
                start = first + reader.line_num
                yield [_unwrapped(cell) for cell in row], True
            else:
                return
        except csv.Error:
            pass
        line = lines[start]
        without_dittos = lone_quote.sub(_DITTO, line)
        cells = _split_leniently(without_dittos, separator)
        is_sound = without_dittos != line and '"' not in without_dittos
        yield [cell.replace(_DITTO, '"') for cell in cells], is_sound
        start += 1


def _is_fused(row: list[str], delimiter: str) -> bool:
    """Whether a cell is all that stood between two ditto marks, which begins and ends where cells do."""
    edges = (delimiter, "\r", "\n")
    return any(delimiter in cell and cell.lstrip(" ").startswith(edges) and cell.endswith(edges) for cell in row)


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
