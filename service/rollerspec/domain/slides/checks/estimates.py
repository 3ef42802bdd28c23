"""Which of a slide's figures are not THK's."""

from rollerspec.domain.checks import Findings, remark
from rollerspec.domain.layout import mass_estimate_notice
from rollerspec.domain.notices import info, warning
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.wording import say, sentences


def estimates(loaded: LoadedAssembly) -> Findings:
    parts = loaded.parts
    cages = [index for index, part in enumerate(parts) if part.cage_mm]
    if uneven := tuple(index for index in cages if loaded.mechanics.loads.is_uneven(index)[1:].any()):
        message = say(
            "The load along {bearings} is uneven. Its equivalent even load, and so its life, is an estimate: the "
            "exponent 4.5 is ours, not THK's.",
            bearings=loaded.problem.names_of(uneven),
        )
        yield remark(warning("uneven_load_estimated", message), uneven)
    if len(cages) < len(parts):
        message = say(
            "A block's stiffness is an estimate, and may be half of it: THK prints none. That hardly moves the loads "
            "between equal blocks."
        )
        yield remark(info("stiffness_estimated", message))
    problem = loaded.problem
    if problem.fixed_blocks or problem.parallel_v_ways or problem.contacts.beam.modes:
        message = say(
            "The figures with height tolerances are estimates, for mounting surfaces within {error:um}.",
            error=problem.height_error_um,
        )
        if problem.contacts.beam.modes:
            message = sentences(message, say("They are the worse at half and at twice the table's stiffness."))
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
            info("quantity_inferred", say("Two fixtures for each block is inferred; the catalog prints no quantity."))
        )


def slideways(problem: SlideProblem) -> Findings:
    if problem.slideways:
        message = say(
            "The verdict does not cover the slideways: judge their pressure and wear yourself. Their loads are "
            "estimates, and each is taken to be fitted without play."
        )
        yield remark(warning("slideways_not_rated", message))
