"""Which of a slide's figures are not THK's."""

from rollerspec.domain.model.checks import Findings, remark
from rollerspec.domain.sizing.layout import mass_estimate_notice
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.text.notices import info
from rollerspec.domain.text.wording import say, sentences


def estimates(loaded: LoadedAssembly) -> Findings:
    parts = loaded.parts
    cages = [index for index, part in enumerate(parts) if part.cage_mm]
    if uneven := tuple(index for index in cages if loaded.mechanics.is_mean_estimated(index)):
        message = say(
            "The load along {bearings} is not uniform. The equivalent uniform load, and so the life, is an estimate: "
            "the exponent 4.5 is rollerspec's, not specified by THK.",
            bearings=loaded.problem.names_of(uneven),
        )
        yield remark(info("uneven_load_estimated", message), uneven)
    if len(cages) < len(parts):
        message = say(
            "The rigidity of a block is an estimate, since THK does not publish it, and the real value may be half as "
            "high. That has little effect on the load sharing between equal blocks."
        )
        yield remark(info("stiffness_estimated", message))
    problem = loaded.problem
    if problem.heights_count or problem.bends:
        message = say(
            "The figures with height tolerances are estimates, for mounting surfaces within {error:um}.",
            error=problem.height_error_um,
        )
        if not problem.heights_count:
            message = say("The figures with tolerances are estimates.")
        if problem.bends:
            message = sentences(
                message, say("They are the worse of the results at half and at twice the table's stiffness.")
            )
        yield remark(info("as_built_estimated", message))
    if cages:
        yield remark(mass_estimate_notice())
    if loaded.problem.request.points:
        message = say(
            "Deflections are estimates, of the roller contacts, the pads and any specified table section. The machine "
            "will be less rigid."
        )
        yield remark(info("deflection_estimated", message))
    if any(part.fixture for part in parts):
        yield remark(
            info(
                "quantity_inferred",
                say("The quantity of two fixtures for each block is inferred. The catalog states no quantity."),
            )
        )


def slideways(problem: SlideProblem) -> Findings:
    if problem.slideways:
        message = say(
            "The verdict does not cover the wear of the plain ways. Their loads are estimates, and each is assumed to "
            "be fitted without clearance."
        )
        yield remark(info("slideways_not_rated", message))
