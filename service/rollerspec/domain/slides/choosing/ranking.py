"""Which of two sets of parts is the better."""

from collections.abc import Hashable, Iterable
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from rollerspec.domain.model.checks import Finding
from rollerspec.domain.rating.criteria import CRITERION_KINDS
from rollerspec.domain.slides.analysis.loading import PAST
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.duty.problem import SlideProblem


class Rank(NamedTuple):
    """Lower is better, and an earlier field outranks all later ones. Each can only rise as more is known of a set.

    Doubts are counted, so one that no size settles counts against every set alike, and lowers no standard.
    """

    fails: bool
    errors_that_no_size_cures: int
    overload: float
    doubts: int
    needs_finest_class: bool
    mass_g: float
    # Between preloads of the same parts, the one that keeps every bearing in contact wins.
    lifts: bool


class Faults(Struct, frozen=True):
    """What is known to be wrong with a set. A doubt is a notice's code and a plane.

    A failing check that has a utilization counts by that as an overload, since a larger size comes nearer to passing.
    """

    errors: frozenset[str] = frozenset()
    overload: float = 0.0
    doubts: frozenset[tuple[str, Hashable]] = frozenset()
    # Kept apart from the errors, so that a short bed is answered with parts that carry the load and the bed they need.
    is_bed_short: bool = False

    @property
    def fails(self) -> bool:
        return bool(self.errors or self.overload)


class Scope:
    """The bearings that one round of the search is about. What is wrong with others does not count in it."""

    def __init__(self, problem: SlideProblem, bearings: Iterable[int]) -> None:
        self.bearings = sorted(bearings)
        self._planes = {index: problem.slots[index].place.plane for index in self.bearings}

    def with_findings(self, known: Faults, findings: Iterable[Finding]) -> Faults:
        errors, overload, doubts = set(known.errors), known.overload, set(known.doubts)
        is_bed_short = known.is_bed_short
        for finding in findings:
            # `with_loads` counts the criteria.
            if finding.notice is None or not finding.decides or finding.kind in CRITERION_KINDS:
                continue
            planes = [self._planes[i] for i in finding.bearings if i in self._planes] if finding.bearings else [None]
            if finding.status == "marginal":
                doubts.update((finding.notice.code, plane) for plane in planes)
            elif finding.notice.code == "stroke_too_long":
                is_bed_short = True
            elif not planes:
                continue
            elif finding.is_of_a_part or finding.figures.utilization is None:
                errors.add(finding.notice.code)
            else:
                overload += finding.figures.utilization - 1
        return Faults(frozenset(errors), overload, frozenset(doubts), is_bed_short)

    def with_loads(self, known: Faults, loaded: LoadedAssembly) -> Faults:
        """What the criteria show at a glance, before any finding is put into words."""
        doubts = {
            (criterion.code, self._planes[index])
            for criterion, ratios in loaded.utilization.by_criterion()
            if criterion.severity == "warning" and ratios.max() > PAST
            for index in self.bearings
            if ratios[index] > PAST
        }
        overload = float(np.maximum(loaded.utilization.highest("error")[self.bearings] - PAST, 0).sum())
        return Faults(known.errors, overload, known.doubts | doubts, known.is_bed_short)


def rank_of(faults: Faults, needs_finest_class: bool, mass_g: float, lifts: bool) -> Rank:
    if faults.fails:
        return Rank(True, len(faults.errors), round(faults.overload, 6), 0, False, mass_g, False)
    return Rank(faults.is_bed_short, 0, 0, len(faults.doubts), needs_finest_class, mass_g, lifts)
