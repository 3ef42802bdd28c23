"""Answers what the `slide` command has read, in the format that was asked for."""

from pathlib import Path
from typing import cast

import click
import msgspec

from rollerspec.api.batches import SlideBatchRequest, design_batch
from rollerspec.cli.environment import CannotAnswer
from rollerspec.cli.output import deliver_text
from rollerspec.cli.slide_report import family_lines, report_lines
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.checks import Verdict
from rollerspec.domain.slides.design import design_slide
from rollerspec.domain.slides.family.answer import summary_of
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.text.notices import Notice, has_error
from rollerspec.domain.text.wording import say
from rollerspec.files.printable import printable
from rollerspec.files.reports.pdf import write_report
from rollerspec.files.slides.exporting import SlideFormat, export_slide
from rollerspec.files.slides.reading import with_doubts


def deliver_slide(
    request: SlideRequest, catalog: Catalog, doubts: list[Notice], form: str, detail: str, output: Path | None
) -> Verdict:
    if form == "pdf":
        report = write_report(request, catalog, doubts)
        _deliver_bytes(report.pdf, output)
        return report.verdict
    answer = with_doubts(design_slide(request, catalog), doubts)
    if form == "report":
        deliver_text("\n".join(report_lines(answer, request, catalog)), output)
    elif form == "json":
        _deliver_bytes(msgspec.json.encode(summary_of(answer) if detail == "summary" else answer) + b"\n", output)
    else:
        _deliver_bytes(export_slide(answer, request, catalog, cast(SlideFormat, form)), output)
    return answer.verdict


def deliver_family(
    batch: SlideBatchRequest, catalog: Catalog, doubts: list[Notice], form: str, output: Path | None
) -> Verdict:
    """The verdict is the worst of the items'. If an item has an error, the command ends after it has delivered."""
    if form not in ("report", "json"):
        raise CannotAnswer(say("A family of slides is written only as text or as JSON."))
    if doubts:  # A misread figure could set the parts of every item.
        raise CannotAnswer(printable(doubts[0].message))
    answer = design_batch(batch, catalog, request_id="")
    if form == "report":
        deliver_text("\n".join(family_lines(answer)), output)
    else:
        _deliver_bytes(msgspec.json.encode(answer) + b"\n", output)
    if faults := [fault for result in answer.results if result.error for fault in result.error.errors]:
        raise CannotAnswer("\n".join(printable(f"{fault.pointer}: {fault.message}") for fault in faults))
    verdicts = {result.slide.verdict for result in answer.results if result.slide}
    if has_error(answer.notices) or "fail" in verdicts:
        return "fail"
    return "pass" if verdicts == {"pass"} else "marginal" if "marginal" in verdicts else "unchecked"


def _deliver_bytes(content: bytes, output: Path | None) -> None:
    with click.open_file(output or "-", "wb") as target:
        target.write(content)
