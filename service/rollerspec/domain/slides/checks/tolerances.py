"""What must hold with height tolerances, beside the criteria."""

from msgspec.structs import replace

from rollerspec.domain.model.checks import PART, CheckKind, Finding, Findings, at_most, objection
from rollerspec.domain.slides.analysis.heights import HeightLoading
from rollerspec.domain.slides.analysis.loading import numbers_of
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly, largest_deflections_um
from rollerspec.domain.slides.checks.movement import LESS_RIGID_BY
from rollerspec.domain.text.notices import warning
from rollerspec.domain.text.wording import say, sentences, template

ROCKING = CheckKind("rocking", template("Rocking of the table"), "estimated", (PART, "/height_error_um"))


def rocking(loaded: LoadedAssembly, loading: HeightLoading) -> Findings:
    problem = loaded.problem
    if lifted := numbers_of(loading.lifted.max(axis=0)):
        message = say(
            "With height tolerances, {bearings} may carry no load at rest, so the table may rock (an estimate).",
            bearings=problem.names_of(lifted),
        )
        advice = say("A real table twists, which helps. Specify its section as `table`.")
        if problem.request.table is None:
            message = sentences(message, advice)
        yield replace(objection(warning("table_may_rock", message), lifted), kind=ROCKING)
    elif problem.requirements.machine == "machine_tool":
        yield Finding("pass", kind=ROCKING)


def deflection(loaded: LoadedAssembly, loading: HeightLoading) -> Findings:
    """Only if the limit is met with nominal geometry."""
    limit = loaded.problem.request.max_deflection_um
    if limit is None:
        return
    if LESS_RIGID_BY * largest_deflections_um(loaded.problem, loaded.mechanics.equilibrium.movements).max() > limit:
        return
    by_case = loading.deflection_um.max(axis=0)
    largest, finding = float(by_case.max()), Finding("pass")
    if LESS_RIGID_BY * largest > limit:
        message = say(
            "With height tolerances, the deflection is about {deflection:~um}. That is over half of the permissible "
            "{limit:um} (rollerspec's criterion).",
            deflection=largest,
            limit=limit,
        )
        finding = objection(warning("height_tolerance_decides", message))
    yield replace(finding, figures=at_most(largest, limit / LESS_RIGID_BY, "µm"), case=int(by_case.argmax()))
