"""Tables and notices for the terminal. Lines are padded by hand: a laid-out table is slow on long files."""

from collections.abc import Sequence

import click
from rich.cells import cell_len, set_cell_size

from rollerspec.cli.environment import printable
from rollerspec.domain.text.notices import Notice
from rollerspec.domain.text.wording import say, template

_SEVERITIES = {"info": template("Info"), "warning": template("Warning"), "error": template("Error")}


def table_lines(titles: Sequence[str], rows: Sequence[Sequence[str]]) -> list[str]:
    """The titles in bold, and then a line for each row."""
    widths = [max(cell_len(cells[column]) for cells in (titles, *rows)) for column in range(len(titles) - 1)]
    head, *lines = ("  ".join([*map(set_cell_size, cells, widths), cells[-1]]).rstrip() for cells in (titles, *rows))
    return [click.style(head, bold=True), *lines]


def notice_line(notice: Notice) -> str:
    colour = {"warning": "yellow", "error": "red"}.get(notice.severity)
    return click.style(f"{say(_SEVERITIES[notice.severity])}: {printable(notice.message)}", fg=colour)
