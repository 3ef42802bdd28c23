"""Asks the one evaluator what a part can bear in its place."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.model.checks import Finding
from rollerspec.domain.model.inputs import EvaluationRequest
from rollerspec.domain.rating.criteria import CRITERIA, Capacity
from rollerspec.domain.rating.evaluation import rate_for_duty
from rollerspec.domain.rating.factors import DEFAULT, cautious_load_factor
from rollerspec.domain.rating.limits import check_moving_speed
from rollerspec.domain.rating.ratings import RatedPart, rate
from rollerspec.domain.rating.verdicts import SPEED, STROKE, condition_figures, findings_of_notices
from rollerspec.domain.sizing.compatibility import CompatibilityRequest, check_compatibility
from rollerspec.domain.slides.duty.cases import DutyCase
from rollerspec.domain.slides.duty.mounting import MountedPart
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.solver.contacts import Array
from rollerspec.domain.slides.solver.springs import TINY
from rollerspec.domain.slides.solver.work import WorkMeter
from rollerspec.domain.text.notices import Notice

_WORK_A_RATING = 60


class Allowance(Struct, frozen=True):
    """What a part can bear, in each load case."""

    capacities: list[Capacity]
    allowed_kn: Array  # (criteria, cases), and never 0, so that a load can be divided by it
    stroke_factors: list[float]  # (cases,)


def _allowance(capacities: list[Capacity]) -> Allowance:
    allowed_kn = [[criterion.allowed_kn(capacity) for capacity in capacities] for criterion in CRITERIA]
    return Allowance(capacities, np.maximum(allowed_kn, TINY), [capacity.stroke_factor for capacity in capacities])


class Rating(Struct, frozen=True, eq=False):
    # What the evaluator was asked, which has no load.
    request: EvaluationRequest
    part: RatedPart
    # What it says of the part under any load.
    notices: list[Notice]
    # Those, with what its mounting says, as findings.
    findings: list[Finding]
    allowance: Allowance
    # Without the fC for blocks in close contact, which allows for the same thing as the height tolerances do.
    uncrowded: Allowance


class _InOneCase(NamedTuple):
    request: EvaluationRequest
    part: RatedPart
    capacity: Capacity
    notices: list[Notice]


class Rater:
    def __init__(self, problem: SlideProblem, meter: WorkMeter) -> None:
        self._problem, self._meter = problem, meter
        self._ratings: dict[tuple[MountedPart, int | None], Rating] = {}
        self._compatibility: dict[tuple[str, ...], list[Notice]] = {}

    def rating(self, index: int, part: MountedPart, in_row: int | None) -> Rating:
        """`in_row` counts the blocks in close contact with it."""
        if (part, in_row) not in self._ratings:
            self._ratings[part, in_row] = self._rate(index, part, in_row)
        return self._ratings[part, in_row]

    def _rate(self, index: int, part: MountedPart, in_row: int | None) -> Rating:
        problem, cases = self._problem, self._problem.cycle.cases
        moving = [number for number, case in enumerate(cases) if case.moves] or [0]
        by_case = {number: self._in_case(cases[number], index, part, in_row) for number in moving}
        # One fW serves all the cases: the highest among those that cost life.
        wearing = [own for number, own in by_case.items() if cases[number].costs_life] or list(by_case.values())
        leading = max(wearing, key=lambda own: own.capacity.factors.load.value)
        cautious = max((own.capacity for own in wearing), key=lambda capacity: capacity.cautious_fw)
        weakest = min(by_case.values(), key=lambda own: own.capacity.ratings.static_kn)
        common = replace(
            leading.capacity,
            ratings=weakest.capacity.ratings,
            motion=problem.mean_motion,
            cautious_fw=cautious.cautious_fw,
            is_impact_unrated=cautious.is_impact_unrated,
            stroke_factor=1,
            pad=part.pad,
        )
        capacities = [
            replace(common, stroke_factor=by_case[number].capacity.stroke_factor) if case.costs_life else common
            for number, case in enumerate(cases)
        ]
        capacities = [
            replace(own, least_safety=case.min_static_safety, top_safety=None) if case.min_static_safety else own
            for own, case in zip(capacities, cases, strict=True)
        ]
        findings = findings_of_notices(part.notices) + [
            replace(finding, case=number) if finding.kind in (SPEED, STROKE) else finding
            for number, own in by_case.items()
            for finding in findings_of_notices(own.notices, condition_figures(own.request, own.part))
        ]
        request = replace(leading.request, motion=problem.mean_motion)
        notices = list(dict.fromkeys(notice for own in by_case.values() for notice in own.notices))
        allowance = uncrowded = _allowance(capacities)
        if not part.cage_mm and common.factors.contact.value != 1:
            factors = replace(common.factors, contact=DEFAULT)
            ratings = rate(weakest.part, factors.derating)
            uncrowded = _allowance([replace(one, factors=factors, ratings=ratings) for one in capacities])
        return Rating(request, weakest.part, notices, findings, allowance, uncrowded)

    def _in_case(self, case: DutyCase, index: int, part: MountedPart, in_row: int | None) -> _InOneCase:
        self._meter.spend(_WORK_A_RATING)
        problem, slot = self._problem, self._problem.slots[index]
        conditions = replace(problem.conditions, speed_m_s=case.top_speed_m_s)
        if slot.way is None:
            conditions = replace(conditions, contact_ratio=None, units_in_contact=conditions.units_in_contact or in_row)
        else:
            conditions = replace(conditions, units_in_contact=None)
        request = EvaluationRequest(
            code=part.readable_code,
            table_length_mm=slot.patch.length_mm or None,
            conditions=conditions,
            motion=case.motion,
            reliability_percent=problem.request.reliability_percent,
            requirements=problem.requirements,
        )
        notices: list[Notice] = []
        rated, capacity = rate_for_duty(request, problem.catalog, notices)
        if case.is_speed_assumed:
            # The evaluator was told the least speed that makes the rate. The real one may be higher.
            check_moving_speed(part.entry.model, part.entry.series, None, case.motion, notices)
            cautious_fw = cautious_load_factor(capacity.factors.load, None, case.motion, problem.catalog)
            if cautious_fw > capacity.cautious_fw:
                capacity = replace(capacity, cautious_fw=cautious_fw, is_impact_unrated=False)
        return _InOneCase(request, rated, capacity, notices)

    def compatibility(self, parts: Iterable[MountedPart]) -> list[Notice]:
        """Of parts that push the same way from one plane."""
        codes = tuple(dict.fromkeys(part.readable_code for part in parts))
        if codes not in self._compatibility:
            self._meter.spend(_WORK_A_RATING * len(codes))
            notices = check_compatibility(CompatibilityRequest(codes), self._problem.catalog).notices
            self._compatibility[codes] = [notice for notice in notices if notice.code != "single_part"]
        return self._compatibility[codes]
