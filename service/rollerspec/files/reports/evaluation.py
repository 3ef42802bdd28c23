"""The content of an evaluation's report."""

from collections.abc import Iterator

from rollerspec.domain.browsing.families import mounting_figures
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.inputs import NO_CONDITIONS, EvaluationRequest
from rollerspec.domain.rating.defaults import CAUTIOUS_CONTACT_RATIO
from rollerspec.domain.rating.results import Evaluation
from rollerspec.domain.slides.order.raceways import least_hardness_hrc, raceway_notices
from rollerspec.domain.text.wording import say
from rollerspec.files.reports.blocks import Blocks, Bullets, Paragraph, Table, section
from rollerspec.files.reports.conditions import raceway_lines
from rollerspec.files.reports.findings import (
    assumption_table,
    check_blocks,
    notice_paragraphs,
    requirements_section,
    step_tables,
)
from rollerspec.files.reports.inputs import input_tables
from rollerspec.files.reports.slide_tables import load_cells, load_titles


def evaluation_blocks(evaluation: Evaluation, request: EvaluationRequest, catalog: Catalog) -> Blocks:
    """`evaluation` was asked for with `explain`."""
    deciding, infos = notice_paragraphs(evaluation.notices)
    yield from deciding
    yield from section(say("Inputs"), input_tables(request))
    yield from section(say("Assumptions"), [assumption_table(evaluation.assumptions)])
    yield from section(say("Checks"), [*check_blocks(evaluation.checks or ()), *infos])
    part = evaluation.code or evaluation.model or say("Your own part")
    results = Table((say("Code"), *load_titles()), [(part, *load_cells(evaluation))], (1, 2, 3, 4, 5))
    yield from section(say("Calculation"), [results, *step_tables({"": evaluation.steps or ()})])
    yield from section(say("Order"), _order(evaluation))
    yield from requirements_section(_requirements(evaluation, request, catalog))
    yield from section(say("Not covered by the verdict"), [Bullets("", _not_covered())])


def _order(evaluation: Evaluation) -> Blocks:
    if evaluation.code:
        yield Table((say("Order code"), say("Maker")), [(evaluation.code, "THK")])
    elif evaluation.model:
        yield Paragraph(say("The code {model} is not complete enough to order.", model=evaluation.model))


def _requirements(evaluation: Evaluation, request: EvaluationRequest, catalog: Catalog) -> Iterator[str]:
    family = request.custom_part.family if request.custom_part else catalog.entries[evaluation.model or ""].family
    conditions = request.conditions or NO_CONDITIONS
    ratio = conditions.contact_factor or conditions.contact_ratio or CAUTIOUS_CONTACT_RATIO
    yield from raceway_lines(least_hardness_hrc(conditions, catalog), ratio if family == "flat_roller" else None)
    yield from (notice.message for notice in raceway_notices({family: mounting_figures(family, catalog)}))


def _not_covered() -> list[str]:
    return [
        say("The load on this part, which is taken as specified, and its sharing with other bearings."),
        say("The strength of the table, the bed and the bolts."),
        say("Deformation and mounting errors of the table and the bed."),
        say("Vibration and resonance, beyond the load factor fW."),
    ]
