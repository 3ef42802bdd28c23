"""Asks the one evaluator what a part can bear in its place."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.model.checks import Assumption, Finding
from rollerspec.domain.model.inputs import EvaluationRequest, Motion
from rollerspec.domain.rating.capacity import Capacity, capacity_of
from rollerspec.domain.rating.cautions import Caution, of_the_speed, of_the_travel
from rollerspec.domain.rating.criteria import CRITERIA
from rollerspec.domain.rating.evaluation import PartInDuty, rate_for_duty
from rollerspec.domain.rating.factors import DEFAULT, Factors
from rollerspec.domain.rating.limits import check_moving_speed, safety_reference
from rollerspec.domain.rating.ratings import RatedPart, rate
from rollerspec.domain.rating.verdicts import SPEED, STROKE, condition_figures, findings_of_notices
from rollerspec.domain.sizing.compatibility import CompatibilityRequest, check_compatibility
from rollerspec.domain.slides.duty.cases import DutyCase
from rollerspec.domain.slides.duty.mounting import MountedPart
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.solver.contacts import Array
from rollerspec.domain.slides.solver.springs import TINY
from rollerspec.domain.slides.solver.work import WorkMeter
from rollerspec.domain.text.notices import Notice, as_info

_WORK_A_RATING = 60


class Allowance(Struct, frozen=True):
    """What a part can bear, in each load case."""

    capacities: list[Capacity]
    allowed_kn: Array  # (criteria, cases), and never 0, so that a load can be divided by it
    stroke_factors: list[float]  # (cases,)


class Rating(Struct, frozen=True, eq=False):
    # What the evaluator was asked, which has no load.
    request: EvaluationRequest
    part: RatedPart
    # What it says of the part under any load.
    notices: list[Notice]
    # Those, with what its mounting says, as findings.
    findings: list[Finding]
    assumptions: list[Assumption]
    allowance: Allowance
    # Without the fC for blocks in close contact, which allows for the same thing as the height tolerances do.
    uncrowded: Allowance


class _InOneCase(NamedTuple):
    request: EvaluationRequest
    rated: PartInDuty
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
        leading = max(wearing, key=lambda own: own.rated.factors.load.value)
        weakest = min((own.rated.part for own in by_case.values()), key=lambda one: one.loaded_length_mm or 0)
        # Of the cautions at one pointer, that with the highest fW is kept.
        in_order = sorted((one for own in wearing for one in own.rated.cautions), key=lambda one: one.load_factor)
        taken = list({one.assumption.pointer: one for one in in_order}.values())
        strokes = [by_case[number].rated.stroke_factor if case.costs_life else 1 for number, case in enumerate(cases)]

        factors = leading.rated.factors
        allowance = uncrowded = self._allowance(part, weakest, factors, taken, strokes)
        if not part.cage_mm and (factors.contact.value != 1 or in_row or problem.conditions.units_in_contact):
            others = [one for one in taken if one.assumption.pointer != "/conditions/contact_factor"]
            uncrowded = self._allowance(part, weakest, replace(factors, contact=DEFAULT), others, strokes)
        findings = findings_of_notices(part.notices) + [
            replace(finding, case=number) if finding.kind in (SPEED, STROKE) else finding
            for number, own in by_case.items()
            for finding in findings_of_notices(own.notices, condition_figures(own.request, own.rated.part))
        ]
        request = replace(leading.request, motion=problem.mean_motion)
        notices = list(dict.fromkeys(notice for own in by_case.values() for notice in own.notices))
        assumptions = [one.assumption for one in [*(c for own in by_case.values() for c in own.rated.cautions), *taken]]
        return Rating(request, weakest, notices, findings, assumptions, allowance, uncrowded)

    def _allowance(
        self, part: MountedPart, rated: RatedPart, factors: Factors, taken: list[Caution], strokes: list[float]
    ) -> Allowance:
        problem, ratings = self._problem, rate(rated, factors.derating)
        needs, motion = problem.requirements, problem.mean_motion
        usual = safety_reference(needs, problem.conditions, problem.catalog)
        ranges = [(case.min_static_safety, None) if case.min_static_safety else usual for case in problem.cycle.cases]
        keys = list(zip(ranges, strokes, strict=True))
        capacities = {
            key: capacity_of(ratings, factors, needs, motion, key[0], taken, key[1], part.pad) for key in set(keys)
        }
        allowed_kn = {key: [one.allowed_kn(capacity) for one in CRITERIA] for key, capacity in capacities.items()}
        return Allowance(
            [capacities[key] for key in keys], np.maximum([allowed_kn[key] for key in keys], TINY).T, strokes
        )

    def _in_case(self, case: DutyCase, index: int, part: MountedPart, in_row: int | None) -> _InOneCase:
        self._meter.spend(_WORK_A_RATING)
        problem, slot = self._problem, self._problem.slots[index]
        conditions = replace(problem.conditions, speed_m_s=case.top_speed_m_s)
        if slot.way is None:
            # Blocks that stand close together are in close contact, whatever number was stated.
            in_contact = max(conditions.units_in_contact or 0, in_row or 0) or None
            conditions = replace(conditions, contact_ratio=None, units_in_contact=in_contact)
        else:
            conditions = replace(conditions, units_in_contact=None)
        motion = case.motion and Motion(case.motion.stroke_mm, case.motion.cycles_per_min)
        request = EvaluationRequest(
            code=part.readable_code,
            table_length_mm=slot.patch.length_mm or None,
            conditions=conditions,
            motion=motion,
            reliability_percent=problem.request.reliability_percent,
            requirements=problem.requirements,
        )
        notices: list[Notice] = []
        rated = rate_for_duty(request, conditions, problem.catalog, notices)
        if case.is_speed_assumed:
            # The evaluator was told the least speed that makes the rate. The real one may be higher.
            check_moving_speed(part.entry.model, part.entry.series, None, motion, notices)
        if case.moves:
            pointer = f"{case.pointer}/motion/speed_m_s" if motion else "/conditions/speed_m_s"
            rated.cautions.extend(
                of_the_speed(rated.factors.load, case.stated_speed_m_s, motion, pointer, problem.catalog)
            )
        if motion and case.own_phases:
            rated.cautions.extend(of_the_travel(sum(phase.distance_mm for phase in case.own_phases), motion, "/phases"))
        return _InOneCase(request, rated, notices)

    def compatibility(self, parts: Iterable[MountedPart]) -> list[Notice]:
        """Of parts that push the same way from one plane."""
        codes = tuple(dict.fromkeys(part.readable_code for part in parts))
        if codes not in self._compatibility:
            self._meter.spend(_WORK_A_RATING * len(codes))
            notices = check_compatibility(CompatibilityRequest(codes), self._problem.catalog).notices
            # A slide checks each cage's length against its own guideway.
            self._compatibility[codes] = [
                as_info(one) if one.code == "cage_lengths_differ" else one
                for one in notices
                if one.code != "single_part"
            ]
        return self._compatibility[codes]
