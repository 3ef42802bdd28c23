"""Where a command's answer goes, and in which format."""

import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import BinaryIO, TypeVar

import click

from rollerspec.cli.environment import CannotAnswer
from rollerspec.domain.text.wording import say

Command = TypeVar("Command", bound=Callable[..., None])


def output_option(command: Command) -> Command:
    """Gives a command --output and --force. It receives `output` alone."""
    force = click.option(
        "--force",
        is_flag=True,
        is_eager=True,
        expose_value=False,
        callback=lambda context, _, given: context.meta.update(force=given),
        help="Overwrite the file that --output names.",
    )
    output = click.option(
        "--output", type=click.Path(dir_okay=False, path_type=Path), help="Write to this file, not to the screen."
    )
    return output(force(command))


def output_format(asked: str | None, formats: Sequence[str], source: BinaryIO, output: Path | None) -> str:
    """The one that was asked for, or that the output's ending names, or else the first."""
    ending = output.suffix.lower().removeprefix(".") if output else ""
    form = asked or (ending if ending in formats else formats[0])
    if form == "xlsx" and output is None and sys.stdout.isatty():
        raise CannotAnswer(say("A workbook cannot be shown on a terminal. Specify --output."))
    if output is not None and output.is_file():
        if os.path.samestat(output.stat(), os.fstat(source.fileno())):
            raise CannotAnswer(say("--output is the file being checked, which would be lost. Choose another name."))
        if not click.get_current_context().meta["force"]:
            raise CannotAnswer(say("{path} already exists. Choose another name, or specify --force.", path=output))
    return form


def deliver_text(report: str, output: Path | None) -> None:
    if output is None:
        click.echo(report)
    else:
        output.write_text(click.unstyle(report) + "\n", encoding="utf-8")
