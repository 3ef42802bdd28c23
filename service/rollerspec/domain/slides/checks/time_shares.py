"""Whether the life counts all the operation that was described. A slip here can only lengthen the life."""

from msgspec.structs import replace

from rollerspec.domain.model.checks import Findings, objection, remark
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.text.notices import warning
from rollerspec.domain.text.wording import quoted, say


def moving_cases(problem: SlideProblem) -> Findings:
    """A share of 0 is meant, as for a crash. One that is left out may have been forgotten."""
    stated = problem.request.load_cases or ()
    left_out = {f"/load_cases/{index}" for index, case in enumerate(stated) if case.time_percent is None}
    for number, case in enumerate(problem.cycle.cases):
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
        notice = warning("load_case_without_time", message)
        if case.pointer in left_out and problem.requirements.has_life:
            yield replace(objection(notice, pointers=[f"{case.pointer}/time_percent"]), case=number)
        else:
            yield remark(notice)


def own_forces(problem: SlideProblem) -> Findings:
    """The slide's own masses act in every load case, so its own forces are easily taken to do so too."""
    counted = [force for case in problem.cycle.cases if case.costs_life for force in case.forces]
    if problem.requirements.has_life and any(force not in counted for force in problem.request.forces or ()):
        message = say(
            "The slide's own forces do not act in its load cases, so they do not count towards the life. Specify them "
            "in each load case in which they act."
        )
        yield objection(warning("forces_without_travel", message), pointers=["/forces"])


def fractions(problem: SlideProblem) -> Findings:
    stated = problem.request.load_cases or ()
    total = round(sum(case.time_percent or 0 for case in stated), 6)
    if 0 < total <= 1 and problem.request.motion is None:
        message = say(
            "Check the units: the shares of the time add up to only {total:g} %, and may have been entered as "
            "fractions. If the machine is really idle for the remaining time, add a load case for that time.",
            total=total,
        )
        pointers = [f"/load_cases/{index}/time_percent" for index, case in enumerate(stated) if case.time_percent]
        yield objection(warning("unit_doubtful", message), pointers=pointers)
