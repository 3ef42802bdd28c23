"""Asks the one evaluator what a part can bear in its place."""

from collections.abc import Iterable

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.checks import Finding
from rollerspec.domain.compatibility import CompatibilityRequest, check_compatibility
from rollerspec.domain.criteria import CRITERIA, Capacity
from rollerspec.domain.evaluation import rate_for_duty
from rollerspec.domain.factors import DEFAULT, cautious_load_factor
from rollerspec.domain.inputs import EvaluationRequest
from rollerspec.domain.limits import check_moving_speed
from rollerspec.domain.notices import Notice
from rollerspec.domain.ratings import RatedPart, rate
from rollerspec.domain.slides.duty.mounting import MountedPart
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.solver.contacts import Array
from rollerspec.domain.slides.solver.springs import TINY
from rollerspec.domain.slides.solver.work import WorkMeter
from rollerspec.domain.verdicts import condition_figures, findings_of_notices

_WORK_A_RATING = 60


class Allowance(Struct, frozen=True):
    """What a part can bear, in each load case."""

    capacities: list[Capacity]
    allowed_kn: Array  # (criteria, cases), and never 0, so that a load can be divided by it


def _allowance(capacities: list[Capacity]) -> Allowance:
    allowed_kn = [[criterion.allowed_kn(capacity) for capacity in capacities] for criterion in CRITERIA]
    return Allowance(capacities, np.maximum(allowed_kn, TINY))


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


class Rater:
    def __init__(self, problem: SlideProblem, meter: WorkMeter) -> None:
        self._problem, self._meter = problem, meter
        self._ratings: dict[tuple[MountedPart, int | None], Rating] = {}
        self._compatibility: dict[tuple[str, ...], list[Notice]] = {}

    def rating(self, index: int, part: MountedPart, in_row: int | None) -> Rating:
        """`in_row` counts the blocks in close contact with it."""
        if (part, in_row) not in self._ratings:
            self._meter.spend(_WORK_A_RATING)
            self._ratings[part, in_row] = self._rate(index, part, in_row)
        return self._ratings[part, in_row]

    def _rate(self, index: int, part: MountedPart, in_row: int | None) -> Rating:
        problem, slot, conditions = self._problem, self._problem.slots[index], self._problem.conditions
        if slot.way is None:
            conditions = replace(conditions, contact_ratio=None, units_in_contact=conditions.units_in_contact or in_row)
        else:
            conditions = replace(conditions, units_in_contact=None)
        request = EvaluationRequest(
            code=part.readable_code,
            table_length_mm=slot.patch.length_mm or None,
            conditions=conditions,
            motion=problem.request.motion,
            reliability_percent=problem.request.reliability_percent,
            requirements=problem.request.requirements,
        )
        notices: list[Notice] = []
        rated, capacity = rate_for_duty(request, problem.catalog, notices)
        capacity = replace(capacity, pad=part.pad)
        if problem.cycle.is_speed_assumed:
            # The evaluator was told the least speed that makes the rate. The real one may be higher.
            check_moving_speed(part.entry.model, part.entry.series, None, request.motion, notices)
            cautious_fw = cautious_load_factor(capacity.factors.load, None, request.motion, problem.catalog)
            capacity = replace(capacity, cautious_fw=cautious_fw)
        capacities = [capacity] * len(problem.cycle.load_set.rows_of_cases)
        allowance, findings = (
            _allowance(capacities),
            findings_of_notices(part.notices + notices, condition_figures(request, rated)),
        )
        if part.cage_mm or capacity.factors.contact.value == 1:
            return Rating(request, rated, notices, findings, allowance, allowance)
        factors = replace(capacity.factors, contact=DEFAULT)
        uncrowded = [replace(one, factors=factors, ratings=rate(rated, factors.derating)) for one in capacities]
        return Rating(request, rated, notices, findings, allowance, _allowance(uncrowded))

    def compatibility(self, parts: Iterable[MountedPart]) -> list[Notice]:
        """Of parts that push the same way from one plane."""
        codes = tuple(dict.fromkeys(part.readable_code for part in parts))
        if codes not in self._compatibility:
            self._meter.spend(_WORK_A_RATING * len(codes))
            notices = check_compatibility(CompatibilityRequest(codes), self._problem.catalog).notices
            self._compatibility[codes] = [notice for notice in notices if notice.code != "single_part"]
        return self._compatibility[codes]
