"""Whether the life counts all the operation that was described. A slip here can only lengthen the life."""

from rollerspec.domain.model.checks import Findings, objection, remark
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.text.notices import info, warning
from rollerspec.domain.text.wording import quoted, say


def moving_cases(problem: SlideProblem) -> Findings:
    for case in problem.cycle.cases:
        if not case.moves or case.costs_life:
            continue
        if case.pointer:
            message = say(
                "The load case {name} has a motion but no share of the time, so it does not count towards the life. "
                "Specify its `time_percent`, even if it is 0.",
                name=quoted(case.name or ""),
            )
        else:
            message = say(
                "The load cases take all of the time, so the slide's own motion does not count towards the life."
            )
        yield remark(info("load_case_without_time", message))


def own_forces(problem: SlideProblem) -> Findings:
    """The slide's own masses act in every load case, so its own forces are easily taken to do so too."""
    counted = [force for case in problem.cycle.cases if case.costs_life for force in case.forces]
    is_life_checked = problem.requirements.has_life or (problem.requirements.stated and problem.mean_motion)
    if is_life_checked and any(force not in counted for force in problem.request.forces or ()):
        message = say(
            "The slide's own forces do not act in its load cases, so they do not count towards the life. Specify them "
            "in each load case in which they act."
        )
        yield objection(warning("forces_without_travel", message), pointers=["/forces"])
