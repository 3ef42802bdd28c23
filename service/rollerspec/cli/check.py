"""The `rollerspec check` command."""

import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import BinaryIO

import click
import msgspec
from rich.console import Console
from rich.progress import Progress

from rollerspec.api.work.helper import report_progress
from rollerspec.api.work.jobs import Limits, Stopped
from rollerspec.api.work.process import HelperProcess
from rollerspec.cli.catalog import worded_catalog
from rollerspec.cli.check_report import counts_text, report_lines
from rollerspec.cli.environment import EXPECTED_FAULTS, CannotAnswer
from rollerspec.cli.output import deliver_text, output_format, output_option
from rollerspec.cli.wording import wording_options
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.rating.verdicts import VERDICT_NAMES
from rollerspec.domain.text.wording import say
from rollerspec.files.bom.checking import BomCheck, BomOptions
from rollerspec.files.bom.expectation import MOST_MACHINES
from rollerspec.files.bom.saved_files import AGAINST_FILE, INPUT_FILE, OUTPUT_FILE, Finished, check_saved_file
from rollerspec.files.limits import MAX_CPU_SECONDS, MAX_FILE_BYTES, MAX_MEMORY_BYTES, FileRefused
from rollerspec.files.printable import printable

_FORMATS = ("table", "json", "csv", "xlsx")
_EXIT_STATUS = {"pass": 0, "fail": 1, "unchecked": 2}
_ROWS_WORTH_A_BAR = 5000


@click.command()
@click.argument("file", type=click.File("rb"))
@click.option("--format", "form", type=click.Choice(_FORMATS), help="Default: by the ending of --output, else table.")
@output_option
@click.option("--against", type=click.File("rb"), help="A slide, or another list, whose parts the list should hold.")
@click.option(
    "--machines", type=click.IntRange(1, MOST_MACHINES), help="How many times it should hold them.  [default: 1]"
)
@click.option("--quantity-column", help="The column of quantities, if its header is not recognized.")
@click.option("--sheet", help="Read only this sheet.")
@click.option("--column", help="Check only this column: its header, letter or number. B+C joins two.")
@click.option("--encoding", help="The encoding of a text file without a byte-order mark, such as cp1250.")
@click.option("--strict", is_flag=True, help="Exit with 1, not 2, for a warning.")
@click.option("--revision", default="active", show_default=True, help="The catalog revision to check against.")
@wording_options
def check(
    file: BinaryIO,
    form: str | None,
    output: Path | None,
    against: BinaryIO | None,
    machines: int | None,
    quantity_column: str | None,
    sheet: str | None,
    column: str | None,
    encoding: str | None,
    strict: bool,
    revision: str,
) -> None:
    """Check every order code in a bill of materials. No server is needed.

    Exits 0 when every THK model number is valid and there is no warning. Exits 1 when one is invalid or incomplete, or
    a part of --against is lacking. Exits 2 when there is a warning, or the file holds no THK model number.
    """
    form = output_format(form, _FORMATS, file, output)
    named = {"sheet": sheet, "column": column, "encoding": encoding, "format": "json" if form == "table" else form}
    try:
        options = msgspec.convert(
            named | {"strict": strict, "machines": machines, "quantity_column": quantity_column}, BomOptions
        )
        catalog = worded_catalog(revision)
        with tempfile.TemporaryDirectory(prefix="rollerspec-") as name:
            folder = Path(name)
            (folder / INPUT_FILE).write_bytes(file.read(MAX_FILE_BYTES + 1))
            if against is not None:
                (folder / AGAINST_FILE).write_bytes(against.read(MAX_FILE_BYTES + 1))
            finished = _run_with_progress(folder, options, catalog)
            _deliver(folder / OUTPUT_FILE, form, output, finished)
    except BrokenPipeError:
        raise
    except (FileRefused, msgspec.ValidationError, UnicodeError, RuntimeError, *EXPECTED_FAULTS) as fault:
        raise CannotAnswer(printable(str(fault))) from None
    sys.exit(_EXIT_STATUS[finished.verdict])


def _run_with_progress(folder: Path, options: BomOptions, catalog: Catalog) -> Finished:
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task(say("Checking"), total=None, visible=False)

        def advance(done: int, total: int) -> None:
            bar.update(task, completed=done, total=total, visible=total >= _ROWS_WORTH_A_BAR)

        helper = HelperProcess(Limits(MAX_CPU_SECONDS, MAX_MEMORY_BYTES))
        try:
            return helper.run(partial(check_saved_file, folder, options, progress=report_progress), catalog, advance)
        except Stopped as stopped:
            raise stopped.as_file_refusal() from None
        finally:
            helper.stop()


def _deliver(answer: Path, form: str, output: Path | None, finished: Finished) -> None:
    if form == "table":
        lines = report_lines(msgspec.json.decode(answer.read_bytes(), type=BomCheck))
        deliver_text("\n".join(lines), output)
    else:
        with answer.open("rb") as source, click.open_file(output or "-", "wb") as target:
            shutil.copyfileobj(source, target)
    if output is not None:
        click.echo(
            say(
                "Wrote {path}: {counts}. Verdict: {verdict}.",
                path=output,
                counts=counts_text(finished.summary),
                verdict=say(VERDICT_NAMES[finished.verdict]),
            ),
            err=True,
        )
