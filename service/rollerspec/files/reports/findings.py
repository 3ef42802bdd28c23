"""The parts of a report that a slide and an evaluation share: its head, its checks, notices and steps."""

from collections.abc import Iterable, Mapping, Sequence

from rollerspec.domain.model.catalog import grouped
from rollerspec.domain.model.checks import Assumption, Check, worst_first
from rollerspec.domain.rating.results import CalculationStep, Evaluation
from rollerspec.domain.rating.verdicts import VERDICT_NAMES
from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.text.notices import Notice
from rollerspec.domain.text.wording import say
from rollerspec.files.reports.blocks import (
    Blocks,
    Bullets,
    Paragraph,
    Row,
    Table,
    notice_paragraph,
    section,
    without_empty_columns,
)
from rollerspec.files.reports.figures import shown, utilization, value_and_limit
from rollerspec.files.reports.inputs import name_of_input


def head_rows(answer: Slide | Evaluation) -> list[Row]:
    governing = worst_first(answer.checks or ())[0]
    ratio = utilization(governing.utilization)
    used = ratio and say("utilization {ratio}", ratio=ratio)
    bearing = governing.bearing and say("bearing {name}", name=governing.bearing)
    return [
        (say("Reference"), answer.reference or "-"),
        (say("Verdict"), say(VERDICT_NAMES[answer.verdict]).upper()),
        (say("Governing check"), "; ".join(filter(None, (governing.title, used, bearing, _scenario(governing))))),
        (say("Release"), f"rollerspec {answer.release}"),
        (say("Catalog revision"), answer.catalog_revision),
    ]


def notice_paragraphs(notices: Iterable[Notice]) -> tuple[list[Paragraph], list[Paragraph]]:
    """The errors and then the warnings, and apart from them the information."""
    by_severity = grouped(map(notice_paragraph, notices), lambda paragraph: paragraph.severity)
    return [*by_severity.get("error", ()), *by_severity.get("warning", ())], by_severity.get("info", [])


def assumption_table(assumptions: Iterable[Assumption]) -> Table:
    """None is marked as harmless, since the cautious values are not tried on a slide that fails."""
    rows: list[Row] = [
        (name_of_input(one.pointer), one.message, say("Yes") if one.decides else "") for one in assumptions
    ]
    return without_empty_columns(Table((say("Input"), say("Assumption"), say("Prevents a pass")), rows))


def requirements_section(requirements: Iterable[str]) -> Blocks:
    lead = say("The verdict is valid only if the machine meets these manufacturing and assembly requirements:")
    return section(say("Manufacturing and assembly requirements"), [Bullets(lead, list(requirements))])


def check_blocks(checks: Sequence[Check]) -> Blocks:
    """The worst first. Those that are only yes or no are in the table unless they pass."""
    titles = say("Check"), say("Status"), say("Value"), say("Limit"), say("Utilization"), say("Basis")
    rows: list[Row] = [
        (
            check.title,
            say(VERDICT_NAMES[check.status]),
            *value_and_limit(check),
            utilization(check.utilization),
            "THK" if check.basis == "catalog" else say("estimated"),
            check.bearing or "",
            _scenario(check),
        )
        for check in worst_first(checks)
        if check.value is not None or check.status != "pass"
    ]
    yield without_empty_columns(Table((*titles, say("Bearing"), say("Worst case")), rows, (2, 3, 4)))
    if met := [check.title for check in checks if check.value is None and check.status == "pass"]:
        yield Paragraph(say("Also met: {checks}.", checks="; ".join(met)))
    yield Paragraph(
        say(
            "A value in h or km is a life, and one without a unit is a safety factor. Utilization is demand over "
            "capacity, so 1 is the limit. For a life it is (required / found)^(3/10). ~ marks an estimate."
        )
    )


def _scenario(check: Check) -> str:
    """Without what the check's title says. A phase's name already holds that of its load case."""
    scenario = "; ".join(part for part in (check.scenario or "").split("; ") if part not in check.title)
    case = None if f"{check.load_case}: " in scenario else check.load_case
    return "; ".join(filter(None, (case, scenario)))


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
