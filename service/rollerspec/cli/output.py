"""Where a command's answer goes, and in which format."""

import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import BinaryIO, TypeVar

import click

from rollerspec.cli.environment import CannotAnswer
from rollerspec.domain.text.wording import either, say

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
    """The one that was asked for, or that the output's ending names. The first of `formats` is plain text."""
    by_ending = {".txt": formats[0]} | {f".{form}": form for form in formats[1:]}
    form = asked or by_ending.get((output and output.suffix.lower()) or ".txt")
    if form is None:
        message = say(
            "The ending of --output names no format of this command. Use {endings}, or specify --format.",
            endings=either(by_ending),
        )
        raise CannotAnswer(message)
    if form in ("xlsx", "pdf") and output is None and sys.stdout.isatty():
        raise CannotAnswer(say("This format cannot be shown on a terminal. Specify --output."))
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
