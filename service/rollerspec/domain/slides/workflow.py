"""Takes a request from its duty to its order, within a limit on the work."""

from msgspec.structs import replace

from rollerspec.domain.catalog import Catalog
from rollerspec.domain.checks import remark
from rollerspec.domain.notices import Unanswerable, info
from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.slides.checks.holding import no_balance, upset_by_inertia
from rollerspec.domain.slides.choosing.alternatives import alternatives_to
from rollerspec.domain.slides.choosing.search import assessed_in_coarsest_classes, choose
from rollerspec.domain.slides.choosing.shortlist import Shortlist
from rollerspec.domain.slides.duty.problem import problem_of
from rollerspec.domain.slides.order.build import build_for
from rollerspec.domain.slides.order.remedies import with_remedies
from rollerspec.domain.slides.reporting import solved_slide, unbalanced_slide
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.slides.solver.equilibrium import NoEquilibrium
from rollerspec.domain.slides.solver.newton import NotConverged
from rollerspec.domain.slides.solver.work import TooMuchWork, WorkMeter
from rollerspec.domain.slides.summary import nothing_fits
from rollerspec.domain.wording import say

# For solving and choosing; then for judging the chosen set; and then for what the answer can do without.
_WORK_TO_CHOOSE, _WORK_TO_JUDGE, _WORK_FOR_EXTRAS = 4_000_000, 1_000_000, 500_000


def designed_slide(request: SlideRequest, catalog: Catalog) -> Slide:
    analyser = Analyser(problem_of(request, catalog), WorkMeter(_WORK_TO_CHOOSE))
    pointer = "/arrangement" if request.arrangement else "/bearings"
    try:
        return _designed(analyser)
    except TooMuchWork:
        message = say(
            "This slide is more work than one request may take. Use fewer phases, moving loads, bearings or groups, "
            "or narrow the choice with a series or with codes."
        )
        raise Unanswerable("slide_too_large", pointer, message) from None
    except NotConverged:
        message = say("The balance of this slide cannot be found to enough digits. Check its units and dimensions.")
        raise Unanswerable("out_of_range", pointer, message) from None


def _designed(analyser: Analyser) -> Slide:
    problem, options = analyser.problem, Shortlist(analyser)
    if upset := upset_by_inertia(problem):
        return unbalanced_slide(problem, upset)
    outcome = choose(analyser, options)
    if isinstance(outcome, NoEquilibrium):
        return unbalanced_slide(problem, no_balance(problem, outcome))

    analyser.meter.grant(_WORK_TO_JUDGE)
    assessed = assessed_in_coarsest_classes(analyser, outcome)
    if assessed.verdict == "fail" and options.choices:
        assessed.findings.insert(0, remark(nothing_fits(assessed)))

    analyser.meter.grant(_WORK_FOR_EXTRAS)
    build, is_whole = build_for(assessed, analyser)
    findings, remedies = with_remedies(analyser, assessed, build)
    alternatives = []
    try:
        for alternative in alternatives_to(assessed, analyser, options):
            alternatives.append(alternative)
    except (TooMuchWork, NotConverged):
        is_whole = False
    if not is_whole:
        message = say(
            "This slide is too much work for every extra to be found. Its verdict stands, but an alternative, the "
            "height allowance or the preload that keeps contact may be missing."
        )
        findings.append(remark(info("extras_left_out", message)))
    return solved_slide(replace(assessed, findings=findings), build, remedies, alternatives)
