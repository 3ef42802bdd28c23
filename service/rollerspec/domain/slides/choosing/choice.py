"""Chooses a slide's parts for its cautious duty, and loads them with the stated one."""

from contextlib import suppress
from typing import NamedTuple

from msgspec.structs import replace

from rollerspec.domain.slides.analysis.analyser import UNSOLVED
from rollerspec.domain.slides.analysis.assembly import Parts
from rollerspec.domain.slides.analysis.heights import FINEST_SURFACES_UM
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.assessment import assess, duty_findings
from rollerspec.domain.slides.assuming.examiner import Examiner
from rollerspec.domain.slides.choosing.search import Search, with_coarsest_classes
from rollerspec.domain.slides.choosing.shortlist import Shortlist
from rollerspec.domain.slides.solver.equilibrium import NoEquilibrium

_SHARE_FOR_LATER_ROUNDS = 0.35


class Chosen(NamedTuple):
    loaded: LoadedAssembly
    was_cut_short: bool


def choose(examiner: Examiner, options: Shortlist) -> Chosen | NoEquilibrium:
    search = Search(examiner.cautious, options, _SHARE_FOR_LATER_ROUNDS)
    found, parts = search.lightest(), options.lightest
    if isinstance(found, LoadedAssembly):
        parts = with_coarsest_classes(examiner.cautious, found)
        if options.choices and found.problem.request.height_error_um is None and found.problem.heights_count:
            with suppress(*UNSOLVED):
                parts = _for_finer_surfaces(examiner, found) or parts
    elif examiner.cautious is examiner.analyser:
        return found
    (loaded,) = examiner.analyser.loaded([parts])
    return loaded if isinstance(loaded, NoEquilibrium) else Chosen(loaded, search.was_cut_short)


def _for_finer_surfaces(examiner: Examiner, found: LoadedAssembly) -> Parts | None:
    """Where no set passes on the default surfaces, one that does better on finer ones shows how fine they must be."""
    usual = assess(examiner.cautious, found)
    of_the_duty = {one.notice.code for one in duty_findings(found.problem) if one.notice}
    if usual.verdict != "marginal" or usual.objections <= of_the_duty:
        return None
    analyser = examiner.analyser_for(replace(found.problem.request, height_error_um=FINEST_SURFACES_UM))
    finer = Search(analyser, Shortlist(analyser), _SHARE_FOR_LATER_ROUNDS).lightest()
    if isinstance(finer, NoEquilibrium) or not assess(analyser, finer).objections < usual.objections:
        return None
    return with_coarsest_classes(analyser, finer)
