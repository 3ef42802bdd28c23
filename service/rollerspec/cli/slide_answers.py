"""Answers what the `slide` command has read, in the format that was asked for."""

from pathlib import Path
from typing import cast

import click
import msgspec

from rollerspec.cli.output import deliver_text
from rollerspec.cli.slide_report import report_lines
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.checks import Verdict
from rollerspec.domain.slides.design import design_slide
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.text.notices import Notice
from rollerspec.files.reports.pdf import write_report
from rollerspec.files.slides.exporting import SlideFormat, export_slide
from rollerspec.files.slides.reading import with_doubts


def deliver_slide(
    request: SlideRequest, catalog: Catalog, doubts: list[Notice], form: str, output: Path | None
) -> Verdict:
    if form == "pdf":
        report = write_report(request, catalog, doubts)
        _deliver_bytes(report.pdf, output)
        return report.verdict
    answer = with_doubts(design_slide(request, catalog), doubts)
    if form == "report":
        deliver_text("\n".join(report_lines(answer, request, catalog)), output)
    elif form == "json":
        _deliver_bytes(msgspec.json.encode(answer) + b"\n", output)
    else:
        _deliver_bytes(export_slide(answer, request, catalog, cast(SlideFormat, form)), output)
    return answer.verdict


def _deliver_bytes(content: bytes, output: Path | None) -> None:
    with click.open_file(output or "-", "wb") as target:
        target.write(content)
