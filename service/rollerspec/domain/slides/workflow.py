"""Takes a request from its duty to its order, within a limit on the work."""

from msgspec.structs import replace

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.checks import remark
from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.slides.capacity import capacity_of
from rollerspec.domain.slides.checks.holding import no_balance, upset_by_inertia
from rollerspec.domain.slides.choosing.alternatives import alternatives_to
from rollerspec.domain.slides.choosing.search import Search, assessed_in_coarsest_classes
from rollerspec.domain.slides.choosing.shortlist import Shortlist
from rollerspec.domain.slides.duty.problem import problem_of
from rollerspec.domain.slides.order.as_ordered import as_ordered
from rollerspec.domain.slides.order.build import build_for
from rollerspec.domain.slides.order.remedies import with_remedies
from rollerspec.domain.slides.reporting import solved_slide, unbalanced_slide
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.slides.solver.equilibrium import NoEquilibrium
from rollerspec.domain.slides.solver.newton import NotConverged
from rollerspec.domain.slides.solver.work import TooMuchWork, WorkMeter
from rollerspec.domain.slides.summary import gravest_first, nothing_fits
from rollerspec.domain.text.notices import Unanswerable, info, warning
from rollerspec.domain.text.wording import say

# For solving and choosing; then for checking the chosen set; and then for what the answer can do without.
_WORK_TO_CHOOSE, _WORK_TO_CHECK, _WORK_FOR_EXTRAS = 7_000_000, 1_500_000, 500_000
_WORK_FOR_THE_LOADS, _WORK_FOR_A_CAPACITY = 1_200_000, 5_000_000
_SHARE_FOR_LATER_ROUNDS = 0.35


def designed_slide(request: SlideRequest, catalog: Catalog) -> Slide:
    pointer = "/arrangement" if request.arrangement else "/bearings"
    try:
        analyser = Analyser(problem_of(request, catalog, WorkMeter(_WORK_FOR_THE_LOADS)), WorkMeter(_WORK_TO_CHOOSE))
        options = Shortlist(analyser)
        slide = _designed(analyser, options)
        if request.capacity_of is None:
            return slide
        pointer = "/capacity_of"
        ordered = slide.as_ordered or (None if options.choices else as_ordered(analyser.problem, options.lightest))
        capacity, why_not = capacity_of(
            request.capacity_of, ordered, slide.checks, catalog, WorkMeter(_WORK_FOR_A_CAPACITY)
        )
        return replace(slide, capacity=capacity, notices=gravest_first([*slide.notices, *filter(None, [why_not])]))
    except TooMuchWork:
        message = say(
            "This slide needs more computation than one request is allowed. Use fewer phases, load cases, moving "
            "loads, bearings or groups, or narrow the choice with a series or with codes."
        )
        raise Unanswerable("slide_too_large", pointer, message) from None
    except NotConverged:
        message = say(
            "The equilibrium of this slide cannot be calculated with sufficient accuracy. Check its units and "
            "dimensions."
        )
        raise Unanswerable("out_of_range", pointer, message) from None


def _designed(analyser: Analyser, options: Shortlist) -> Slide:
    problem = analyser.problem
    if upset := upset_by_inertia(problem):
        return unbalanced_slide(problem, upset)
    search = Search(analyser, options, _SHARE_FOR_LATER_ROUNDS)
    outcome = search.lightest()
    if isinstance(outcome, NoEquilibrium):
        return unbalanced_slide(problem, no_balance(problem, outcome))

    analyser.meter.grant(_WORK_TO_CHECK)
    assessed = assessed_in_coarsest_classes(analyser, outcome)
    if assessed.verdict == "fail" and options.choices:
        assessed.findings.insert(0, remark(nothing_fits(assessed)))
    if search.was_cut_short:
        message = say(
            "This slide needs too much computation for every set of parts to be compared. The verdict is valid for the "
            "parts shown, but a better set may exist. Narrow the choice with a series or with codes."
        )
        assessed.findings.append(remark(warning("search_cut_short", message)))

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
            "This slide needs too much computation for all the supplementary results. The verdict is valid, but an "
            "alternative, the permissible height deviation or the preload that keeps contact may be missing."
        )
        findings.append(remark(info("extras_left_out", message)))
    return solved_slide(replace(assessed, findings=findings), build, remedies, alternatives)
