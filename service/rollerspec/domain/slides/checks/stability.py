"""Whether the table and its bearings have something in hand. The thresholds are ours."""

from msgspec.structs import replace

from rollerspec.domain.checks import Finding, Findings, at_least, objection
from rollerspec.domain.figures import Beside
from rollerspec.domain.formulas import is_under
from rollerspec.domain.notices import warning
from rollerspec.domain.slides.duty.margins import LEAST_MARGIN_G, least_multiple
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.wording import say, sentences


def margins(problem: SlideProblem) -> Findings:
    stability, least = problem.stability, least_multiple(problem.requirements, problem.conditions)
    said = []
    if stability.margin_g is not None and is_under(stability.margin_g, LEAST_MARGIN_G):
        said.append(
            say(
                "A knock of {margin:.2g} g that throws the masses towards {direction} would upset the table "
                "({phase}), and we ask for {least:g} g.",
                margin=stability.margin_g,
                direction=stability.direction,
                phase=stability.phase,
                least=LEAST_MARGIN_G,
            )
        )
    if is_under(stability.load_multiple, least):
        said.append(
            say(
                "The table would be upset by {multiple:~} times the forces and the inertia ({phase}), and we ask for "
                "{least:g} times.",
                multiple=Beside(stability.load_multiple, least),
                phase=stability.load_multiple_phase,
                least=least,
            )
        )
    margins = [(at_least(stability.load_multiple, least, ""), stability.load_multiple_phase)]
    if stability.margin_g is not None:
        margins.append((at_least(stability.margin_g, LEAST_MARGIN_G, "g"), stability.phase))
    figures, phase = max(margins, key=lambda margin: margin[0].utilization or 0)
    finding = Finding("pass")
    if said:
        advice = say(
            "Add hold-downs or side guides, spread the bearings, or bring the loads lower and nearer the middle."
        )
        finding = objection(warning("stability_low", sentences(*said, advice)))
    yield replace(finding, figures=figures, scenario=phase)


def masses(problem: SlideProblem) -> Findings:
    if problem.stability.margin_g is None:
        message = say(
            "There is no mass, so stability cannot be judged. Give the table's weight under `masses`, and not as a "
            "force."
        )
        yield objection(warning("mass_left_out", message), pointers=["/masses"])
