"""Where a command's answer goes, and in which format."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO

import click

from rollerspec.cli.environment import CannotAnswer
from rollerspec.domain.text.wording import say

output_option = click.option(
    "--output", type=click.Path(dir_okay=False, path_type=Path), help="Write to this file, not to the screen."
)


def output_format(asked: str | None, formats: Sequence[str], source: BinaryIO, output: Path | None) -> str:
    """The one that was asked for, or that the output's ending names, or else the first."""
    ending = output.suffix.lower().removeprefix(".") if output else ""
    form = asked or (ending if ending in formats else formats[0])
    if form == "xlsx" and output is None and sys.stdout.isatty():
        raise CannotAnswer(say("A workbook cannot be shown on a terminal. Specify --output."))
    if output is not None and output.exists() and Path(str(source.name)).exists() and output.samefile(source.name):
        raise CannotAnswer(say("--output is the file being checked, which would be lost. Choose another name."))
    return form


def deliver_text(report: str, output: Path | None) -> None:
    if output is None:
        click.echo(report)
    else:
        output.write_text(click.unstyle(report) + "\n", encoding="utf-8")
