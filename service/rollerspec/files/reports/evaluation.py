"""The content of an evaluation's report."""

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.inputs import EvaluationRequest
from rollerspec.domain.rating.results import Evaluation
from rollerspec.domain.text.wording import say
from rollerspec.files.reports.blocks import Blocks, Bullets, Table, notice_paragraph, section
from rollerspec.files.reports.findings import check_blocks, step_tables
from rollerspec.files.reports.inputs import input_tables
from rollerspec.files.reports.slide_tables import load_cells, load_titles

_NOTE_TOPICS = ("raceway", "mounting")


def evaluation_blocks(evaluation: Evaluation, request: EvaluationRequest, catalog: Catalog) -> Blocks:
    """`evaluation` was asked for with `explain`."""
    part = evaluation.model or say("Your own part")
    yield from (notice_paragraph(notice) for notice in evaluation.notices if notice.severity != "info")
    yield from section(say("Inputs"), input_tables(request))
    infos = (notice_paragraph(notice) for notice in evaluation.notices if notice.severity == "info")
    yield from section(say("Checks"), [*check_blocks(evaluation.checks or ()), *infos])
    results = Table((say("Code"), *load_titles()), [(part, *load_cells(evaluation))], (1, 2, 3, 4, 5))
    yield from section(say("Calculation"), [results, *step_tables({"": evaluation.steps or ()})])
    yield from section(say("Manufacturing and assembly requirements"), _requirements(evaluation, catalog))
    yield from section(say("Not covered by the verdict"), [Bullets("", _not_covered())])


def _requirements(evaluation: Evaluation, catalog: Catalog) -> Blocks:
    if evaluation.model:
        family = catalog.entries[evaluation.model].family
        notes = [note for note in catalog.content.design_notes if note.family == family]
        texts = [note.text for topic in _NOTE_TOPICS for note in notes if note.topic == topic]
        yield Bullets(say("The catalog's notes on the raceway and the mounting:"), texts)


def _not_covered() -> list[str]:
    return [
        say("The load on this part, which is taken as specified, and its sharing with other bearings."),
        say("The strength of the table, the bed and the bolts."),
        say("Deformation and mounting errors of the table and the bed."),
        say("Vibration and resonance, beyond the load factor fW."),
    ]
