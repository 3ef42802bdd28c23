"""The parts of a report that a slide and an evaluation share: its head, its checks, notices and steps."""

import math
from collections.abc import Mapping, Sequence

from rollerspec.domain.model.checks import Check, worst_first
from rollerspec.domain.rating.results import CalculationStep, Evaluation
from rollerspec.domain.rating.verdicts import VERDICT_NAMES
from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.text.wording import in_own_marks, say
from rollerspec.files.reports.blocks import Blocks, Paragraph, Row, Table, without_empty_columns
from rollerspec.files.reports.figures import shown, value_and_limit


def head_rows(answer: Slide | Evaluation) -> list[Row]:
    governing = worst_first(answer.checks or ())[0]
    used = governing.utilization is not None and say("utilization {ratio}", ratio=_utilization(governing))
    return [
        (say("Reference"), answer.reference or "-"),
        (say("Verdict"), say(VERDICT_NAMES[answer.verdict]).upper()),
        (say("Governing check"), "; ".join(filter(None, (governing.title, used, _where(governing))))),
        (say("Release"), f"rollerspec {answer.release}"),
        (say("Catalog revision"), answer.catalog_revision),
    ]


def check_blocks(checks: Sequence[Check]) -> Blocks:
    """The worst first. Those that are only yes or no are in the table unless they pass."""
    titles = say("Check"), say("Status"), say("Value"), say("Limit"), say("Utilization"), say("Basis"), say("Where")
    rows: list[Row] = [
        (
            check.title,
            say(VERDICT_NAMES[check.status]),
            *value_and_limit(check),
            _utilization(check),
            "THK" if check.basis == "catalog" else say("estimated"),
            _where(check),
        )
        for check in worst_first(checks)
        if check.value is not None or check.status != "pass"
    ]
    yield without_empty_columns(Table(titles, rows, (2, 3, 4)))
    if met := [check.title for check in checks if check.value is None and check.status == "pass"]:
        yield Paragraph(say("Also met: {checks}.", checks="; ".join(met)))
    yield Paragraph(
        say(
            "Utilization is demand over capacity, so 1 is the limit. For a life it is (required / found)^(3/10). "
            "~ marks an estimate."
        )
    )


def _utilization(check: Check) -> str:
    """Rounded up, so that it never shows less than there is."""
    if check.utilization is None:
        return ""
    return in_own_marks(f"{math.ceil(round(100 * check.utilization, 6)) / 100:.2f}")


def _where(check: Check) -> str:
    """A phase's name already holds that of its load case."""
    scenario = "" if check.scenario in (None, check.title) else str(check.scenario)
    case = None if scenario.startswith(f"{check.load_case}: ") else check.load_case
    return "; ".join(filter(None, (check.bearing, case, scenario)))


def step_tables(by_caption: Mapping[str, Sequence[CalculationStep]]) -> Blocks:
    """These stay metric, as THK's formulas are. Each source is written once, below the tables."""
    sources = dict.fromkeys(step.source for steps in by_caption.values() for step in steps)
    marks = {source: f"[{number}]" for number, source in enumerate(sources, start=1)}
    titles = say("Symbol"), say("Formula"), say("With numbers"), say("Value"), say("Source")
    for caption, steps in by_caption.items():
        rows: list[Row] = [
            (
                step.symbol,
                step.formula,
                "" if step.substitution == f"{step.value:.7g}" else step.substitution,
                f"{shown(step.value, None, step.estimated)} {step.unit}".strip(),
                marks[step.source],
            )
            for step in steps
        ]
        yield without_empty_columns(Table(titles, rows, (3,), caption))
    yield Table(("", say("Source")), [(mark, source) for source, mark in marks.items()])
