"""The calculation report as a PDF, with the request that repeats it attached."""

from collections.abc import Sequence

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.checks import Verdict
from rollerspec.domain.model.inputs import EvaluationRequest
from rollerspec.domain.rating.evaluation import evaluate
from rollerspec.domain.rating.results import Evaluation
from rollerspec.domain.rating.verdicts import VERDICT_NAMES
from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.slides.design import design_slide
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.text.notices import Notice
from rollerspec.domain.text.wording import say, speaking
from rollerspec.files.reports.blocks import Blocks
from rollerspec.files.reports.evaluation import evaluation_blocks
from rollerspec.files.reports.findings import head_rows
from rollerspec.files.reports.slide import governing_bearings, slide_blocks
from rollerspec.files.slides.reading import with_doubts
from rollerspec.languages.voices import current_wording, voice_for

_TONES = {"pass": "", "fail": "error", "marginal": "warning", "unchecked": "warning"}


class Report(Struct, frozen=True):
    verdict: Verdict
    pdf: bytes


def write_report(request: SlideRequest | EvaluationRequest, catalog: Catalog, doubts: Sequence[Notice] = ()) -> Report:
    """Answers the request, as a PDF/A-3. `doubts` are about how a slide's file was read."""
    with speaking(voice_for(replace(current_wording(), mark_fields=False))):
        if isinstance(request, EvaluationRequest):
            evaluation = evaluate(replace(request, explain=True), catalog)
            blocks = evaluation_blocks(evaluation, request, catalog)
            return _report(say("Calculation report for a bearing"), evaluation, blocks, request)
        slide = with_doubts(design_slide(replace(request, explain=True), catalog), list(doubts))
        blocks = slide_blocks(slide, request, catalog, governing_bearings(slide))
        repeating = replace(slide.as_ordered or request, explain=request.explain)
        return _report(say("Calculation report for a slide"), slide, blocks, repeating)


def _report(title: str, answer: Slide | Evaluation, blocks: Blocks, repeating: Struct) -> Report:
    from rollerspec.files.reports.typesetting import typeset  # Only a process that writes a PDF pays for Typst.

    verdict = say(VERDICT_NAMES[answer.verdict]).upper()
    source = f"rollerspec {answer.release} · {answer.catalog_revision}"
    data = {
        "title": title,
        "head": head_rows(answer),
        "verdict_name": say("Verdict"),
        "tone": _TONES[answer.verdict],
        "blocks": list(blocks),
        "attachment": say("The attached file request.json repeats this calculation, under this release and revision."),
        "signatures": [
            say("{role} (name, date, signature)", role=role)
            for role in (say("Prepared by"), say("Checked by"), say("Approved by"))
        ],
        "footer": f"{answer.reference or title} · {verdict} · {source}",
    }
    request = msgspec.json.format(msgspec.json.encode(repeating))
    return Report(answer.verdict, typeset(data, current_wording().lang, request))
