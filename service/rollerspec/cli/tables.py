"""Tables and notices for the terminal. Lines are padded by hand: a laid-out table is slow on long files."""

from collections.abc import Sequence

import click
from rich.cells import cell_len, set_cell_size

from rollerspec.domain.text.notices import Notice, Severity
from rollerspec.files.printable import printable
from rollerspec.files.reports.blocks import Paragraph, notice_paragraph

_COLOURS: dict[Severity | None, str] = {"warning": "yellow", "error": "red"}


def table_lines(titles: Sequence[str], rows: Sequence[Sequence[str]]) -> list[str]:
    """The titles in bold, and then a line for each row."""
    widths = [max(cell_len(cells[column]) for cells in (titles, *rows)) for column in range(len(titles) - 1)]
    head, *lines = ("  ".join([*map(set_cell_size, cells, widths), cells[-1]]).rstrip() for cells in (titles, *rows))
    return [click.style(head, bold=True), *lines]


def paragraph_line(paragraph: Paragraph) -> str:
    return click.style(printable(paragraph.text), fg=_COLOURS.get(paragraph.severity))


def notice_line(notice: Notice) -> str:
    return paragraph_line(notice_paragraph(notice))
