"""The `rollerspec slide` command."""

import sys
from pathlib import Path
from typing import BinaryIO

import click
from msgspec.structs import replace

from rollerspec.cli.catalog import worded_catalog
from rollerspec.cli.environment import EXPECTED_FAULTS, CannotAnswer
from rollerspec.cli.output import output_format, output_option
from rollerspec.cli.tables import notice_line
from rollerspec.cli.wording import wording_options
from rollerspec.domain.rating.verdicts import VERDICT_NAMES
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import say
from rollerspec.files.limits import MAX_FILE_BYTES, FileRefused
from rollerspec.files.printable import printable

_FORMATS = ("report", "json", "pdf", "csv", "xlsx", "dxf")
_EXIT_STATUS = {"pass": 0, "fail": 1, "marginal": 3, "unchecked": 3}


@click.command()
@click.argument("file", type=click.File("rb"))
@click.option(
    "--format",
    "form",
    type=click.Choice(_FORMATS),
    help="pdf writes the calculation report, csv and xlsx the order, and dxf the layout. Default: by the ending of "
    "--output, else report.",
)
@click.option(
    "--detail", type=click.Choice(["full", "summary"]), default="full", help="summary shortens an answer in JSON."
)
@output_option
@click.option("--revision", default="active", show_default=True, help="The catalog revision to design with.")
@wording_options
def slide(file: BinaryIO, form: str | None, detail: str, output: Path | None, revision: str) -> None:
    """Design the slide in FILE, a request to /v1/slides in JSON or TOML. No server is needed.

    A file with `items` is a family of slides, as for /v1/slides/batch. Its worst item sets the exit status.

    Exits 0 for pass, 1 for fail, 3 for marginal or unchecked, and 2 when the request cannot be answered.
    """
    # The other commands need not pay for these.
    from rollerspec.api.batches import SlideBatchRequest
    from rollerspec.cli.slide_answers import deliver_family, deliver_slide
    from rollerspec.domain.slides.request import SlideRequest
    from rollerspec.files.slides.reading import read_slide_file
    from rollerspec.files.slides.unit_keys import InvalidFields, place_in_file, request_in

    form = output_format(form, _FORMATS, file, output)
    if detail == "summary" and form != "json":
        raise CannotAnswer(say("Only an answer in JSON has a summary."))
    spelled: dict[str, str] = {}
    try:
        stated = read_slide_file(file.read(MAX_FILE_BYTES + 1))
        # The report has the doubts too, but another format may go unread.
        for notice in stated.remarks + ([] if form == "report" else stated.doubts):
            click.echo(notice_line(replace(notice, severity="warning")), err=True)
        if isinstance(stated.fields, dict) and "items" in stated.fields:
            batch, spelled = request_in(stated.fields, SlideBatchRequest)
            verdict = deliver_family(batch, worded_catalog(revision), stated.doubts, form, output)
        else:
            request, spelled = request_in(stated.fields, SlideRequest)
            verdict = deliver_slide(request, worded_catalog(revision), stated.doubts, form, detail, output)
    except BrokenPipeError:
        raise
    except InvalidFields as refusal:
        raise CannotAnswer("\n".join(map(printable, refusal.args))) from None
    except Unanswerable as refusal:
        raise CannotAnswer(printable(f"{place_in_file(refusal.pointer, spelled)}: {refusal.message}")) from None
    except (FileRefused, *EXPECTED_FAULTS) as fault:
        raise CannotAnswer(printable(str(fault))) from None
    if output is not None:
        click.echo(say("Wrote {path}. Verdict: {verdict}.", path=output, verdict=say(VERDICT_NAMES[verdict])), err=True)
    sys.exit(_EXIT_STATUS[verdict])
