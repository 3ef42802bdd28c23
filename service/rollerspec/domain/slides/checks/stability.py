"""Whether the table and its bearings have something in hand. The thresholds are ours."""

from msgspec.structs import replace

from rollerspec.domain.model.checks import Finding, Findings, at_least, objection
from rollerspec.domain.model.formulas import is_under
from rollerspec.domain.slides.duty.margins import LEAST_MARGIN_G, least_multiple
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.text.figures import Beside
from rollerspec.domain.text.notices import warning
from rollerspec.domain.text.wording import quoted, say, sentences


def margins(problem: SlideProblem) -> Findings:
    found, least = problem.margins, least_multiple(problem.requirements, problem.conditions)
    stability, said = found.stability, []
    if stability.margin_g is not None and is_under(stability.margin_g, LEAST_MARGIN_G):
        said.append(
            say(
                "Stability margin too low: the table loses equilibrium at an added acceleration of {margin:.2g} g in "
                "{direction} ({phase}). The minimum is {least:g} g (rollerspec's criterion).",
                margin=stability.margin_g,
                direction=stability.direction,
                phase=stability.phase,
                least=LEAST_MARGIN_G,
            )
        )
    if is_under(stability.load_multiple, least):
        said.append(
            say(
                "The safety factor against tipping or lift-off is {multiple:~} ({phase}). The minimum is {least:g} "
                "(rollerspec's criterion).",
                multiple=Beside(stability.load_multiple, least),
                phase=stability.load_multiple_phase,
                least=least,
            )
        )
    margins = [(at_least(stability.load_multiple, least, ""), stability.load_multiple_phase, found.case_of_multiple)]
    if stability.margin_g is not None:
        margins.append((at_least(stability.margin_g, LEAST_MARGIN_G, "g"), stability.phase, found.case_of_margin))
    figures, phase, case = max(margins, key=lambda margin: margin[0].utilization or 0)
    finding = Finding("pass")
    if said:
        advice = say(
            "Add hold-downs or side guides, spread the bearings, or bring the loads lower and nearer the middle."
        )
        finding = objection(warning("stability_low", sentences(*said, advice)))
    yield replace(finding, figures=figures, scenario=phase, case=case)


def masses(problem: SlideProblem) -> Findings:
    if problem.margins.stability.margin_g is None:
        message = say(
            "There is no mass, so stability cannot be evaluated. Specify the table's weight under `masses`, and not as "
            "a force."
        )
        yield objection(warning("mass_left_out", message), pointers=["/masses"])
        return
    cycle = problem.cycle
    if weightless := [number for number, phase in enumerate(cycle.phases, start=1) if not phase.acting.masses]:
        message = say(
            "No mass acts in the phase {phase}. Specify the table's own mass under `masses`.",
            phase=quoted(cycle.name_of(weightless[0])),
        )
        finding = objection(warning("mass_left_out", message), pointers=["/masses"])
        yield replace(finding, case=cycle.phases[weightless[0] - 1].case)
