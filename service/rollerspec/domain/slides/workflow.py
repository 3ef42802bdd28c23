"""Takes a request from its duty to its order, within a limit on the work."""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.checks import Finding, remark
from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.answer import AlternativeReason, Slide
from rollerspec.domain.slides.assessment import Assessment
from rollerspec.domain.slides.assuming.examiner import Examiner
from rollerspec.domain.slides.assuming.taken import OF_THE_SURFACES, assumptions_of
from rollerspec.domain.slides.capacity import capacity_of
from rollerspec.domain.slides.checks.holding import no_balance, upset_by_inertia
from rollerspec.domain.slides.choosing.alternatives import alternatives_to
from rollerspec.domain.slides.choosing.choice import choose
from rollerspec.domain.slides.choosing.shortlist import Shortlist
from rollerspec.domain.slides.duty.arrangements import stated_bearings
from rollerspec.domain.slides.duty.problem import problem_of
from rollerspec.domain.slides.duty.slots import BearingSlot
from rollerspec.domain.slides.order.as_ordered import as_ordered
from rollerspec.domain.slides.order.build import build_for
from rollerspec.domain.slides.order.remedies import with_remedies
from rollerspec.domain.slides.reporting import solved_slide, unbalanced_slide
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.slides.solver.equilibrium import NoEquilibrium
from rollerspec.domain.slides.solver.newton import NotConverged
from rollerspec.domain.slides.solver.work import TooMuchWork, WorkMeter
from rollerspec.domain.slides.summary import gravest_first, nothing_fits
from rollerspec.domain.text.notices import Notice, Unanswerable, info
from rollerspec.domain.text.wording import say

# For solving and choosing; then for checking the chosen set; and then for what the answer can do without.
_WORK_TO_CHOOSE, _WORK_TO_CHECK, _WORK_FOR_EXTRAS = 7_000_000, 3_500_000, 1_000_000
_WORK_FOR_THE_LOADS, _WORK_FOR_A_CAPACITY = 1_200_000, 8_000_000


class Designed(NamedTuple):
    """An answer, and what it came from. Without a static equilibrium, nothing is loaded."""

    slide: Slide
    options: Shortlist
    loaded: LoadedAssembly | None = None


def examiner_for(request: SlideRequest, catalog: Catalog, slots: list[BearingSlot] | None = None) -> Examiner:
    problem = problem_of(request, catalog, WorkMeter(_WORK_FOR_THE_LOADS), slots)
    return Examiner(Analyser(problem, WorkMeter(_WORK_TO_CHOOSE)))


def designed(request: SlideRequest, catalog: Catalog, has_alternatives: bool = True) -> Designed:
    pointer = _most_work_in(request)
    try:
        examiner = examiner_for(request, catalog)
        options = Shortlist(examiner.cautious)
        found = _designed(examiner, options, has_alternatives)
        if request.capacity_of is None:
            return found
        pointer, slide, problem = "/capacity_of", found.slide, examiner.analyser.problem
        ordered = slide.as_ordered or (None if options.choices else as_ordered(problem, options.lightest))
        capacity, why_not = capacity_of(
            request.capacity_of, ordered, slide.checks, catalog, WorkMeter(_WORK_FOR_A_CAPACITY)
        )
        notices = gravest_first([*slide.notices, *filter(None, [why_not])])
        return found._replace(slide=replace(slide, capacity=capacity, notices=notices))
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


def _most_work_in(request: SlideRequest) -> str:
    """Over cages or plain ways, the work grows with the length and the flexibility of the table."""
    has_rows = request.slideways or any(stated.bearing.length_mm for stated in stated_bearings(request))
    if has_rows and request.table and not request.table.rigid:
        return "/table"
    return "/arrangement" if request.arrangement else "/bearings"


def _designed(examiner: Examiner, options: Shortlist, has_alternatives: bool) -> Designed:
    analyser, problem = examiner.analyser, examiner.analyser.problem
    if upset := upset_by_inertia(problem):
        return Designed(unbalanced_slide(problem, upset), options)
    chosen = choose(examiner, options)
    if isinstance(chosen, NoEquilibrium):
        return Designed(unbalanced_slide(problem, no_balance(problem, chosen)), options)

    analyser.meter.grant(_WORK_TO_CHECK)
    assessed = examiner.assessed(chosen.loaded)
    if options.choices and (in_vain := nothing_fits(assessed)):
        assessed.findings.insert(0, Finding("fail", in_vain))
    if chosen.was_cut_short:
        message = say(
            "This slide needs too much computation for every set of parts to be compared. The verdict is valid for the "
            "parts shown, but a better set may exist. Narrow the choice with a series or with codes."
        )
        assessed.findings.append(remark(info("search_cut_short", message)))

    analyser.meter.grant(_WORK_FOR_EXTRAS)
    build, is_whole = build_for(*examiner.with_inertia(assessed))
    findings, remedies = with_remedies(analyser, assessed, build)
    alternatives = []
    try:
        for alternative in _alternatives(assessed, examiner, options) if has_alternatives else ():
            alternatives.append(alternative)
    except (TooMuchWork, NotConverged):
        is_whole = False
    if not is_whole:
        findings.append(remark(extras_left_out()))
    assumptions = assumptions_of(assessed, examiner.trials, build)
    slide = solved_slide(replace(assessed, findings=findings), assumptions, build, remedies, alternatives)
    return Designed(slide, options, assessed.loaded)


def extras_left_out() -> Notice:
    message = say(
        "This slide needs too much computation for all the supplementary results. The verdict is valid, but an "
        "alternative, the permissible height deviation or the preload that keeps contact may be missing."
    )
    return info("extras_left_out", message)


def _alternatives(
    chosen: Assessment, examiner: Examiner, options: Shortlist
) -> Iterator[tuple[AlternativeReason, Assessment]]:
    """Each has no warning that the chosen set has not. Until the surfaces are settled, sets cannot be compared."""
    if not options.choices or chosen.verdict == "fail" or chosen.objections & OF_THE_SURFACES:
        return
    cautious, analyser = examiner.with_inertia(chosen)
    for reason, parts in alternatives_to(cautious.loaded, analyser, options):
        (loaded,) = examiner.analyser.loaded([parts])
        if isinstance(loaded, LoadedAssembly):
            other = examiner.assessed(loaded, names_every_input=False)
            if other.objections <= chosen.objections:
                yield reason, other
