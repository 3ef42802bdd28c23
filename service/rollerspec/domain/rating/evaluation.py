"""The evaluator: life, static safety and the verdict for one part under one duty."""

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.checks import LOADS, PART, Assumption, Check, rows_of, with_decisions
from rollerspec.domain.model.formulas import life_km, mean_load
from rollerspec.domain.model.inputs import NO_REQUIREMENTS, Conditions, Duty, EvaluationRequest, Motion, Requirements
from rollerspec.domain.model.quantities import MIN_LOAD_KN
from rollerspec.domain.model.records import FlatRoller, LmRoller
from rollerspec.domain.rating import cautions, limits
from rollerspec.domain.rating.capacity import Capacity, RatedLoads, capacity_of
from rollerspec.domain.rating.criteria import findings_under, notices_past
from rollerspec.domain.rating.explanation import explain
from rollerspec.domain.rating.factors import Factors, check_load_factor, resolve_factors
from rollerspec.domain.rating.ratings import RatedPart, rate, resolve_part
from rollerspec.domain.rating.results import Evaluation, Life, Load, StaticSafety
from rollerspec.domain.rating.verdicts import INPUTS, condition_figures, findings_of_notices, verdict_of
from rollerspec.domain.text.notices import Notice, Unanswerable, warning
from rollerspec.domain.text.wording import say


class PartInDuty(Struct, frozen=True, gc=False):
    """All of an evaluation that does not depend on the load."""

    part: RatedPart
    factors: Factors
    cautions: list[cautions.Caution]
    stroke_factor: float


def evaluate(request: EvaluationRequest, catalog: Catalog) -> Evaluation:
    notices: list[Notice] = []
    conditions, requirements = request.conditions_with_speed, request.requirements or NO_REQUIREMENTS
    rated = rate_for_duty(request, conditions, catalog, notices)
    part, factors, taken = rated.part, rated.factors, rated.cautions
    load, motion = resolve_load(request), request.motion
    speed_pointer = "/motion/speed_m_s" if motion and motion.speed_m_s else "/conditions/speed_m_s"
    taken += cautions.of_the_speed(factors.load, conditions.speed_m_s, motion, speed_pointer, catalog)
    if motion and request.load_steps:
        taken += cautions.of_the_travel(sum(step.distance_mm for step in request.load_steps), motion, "/load_steps")
    limits.check_required_life(requirements, motion, notices)
    safety_range = limits.safety_reference(requirements, conditions, catalog)
    ratings = rate(part, factors.derating)
    capacity = capacity_of(ratings, factors, requirements, motion, safety_range, taken, rated.stroke_factor)

    loads = capacity.rated_loads(load.mean_kn, load.max_kn)
    checks = _checks(request, part, capacity, loads, notices) if request.explain else None
    assumptions, deciding = [one.assumption for one in taken], []
    for notice in notices:
        if notice.code == "top_speed_unknown":
            deciding.append(speed_pointer)
        elif notice.code == "stroke_unknown":
            assumptions.append(Assumption("/stroke_mm", notice.message, True))
            deciding.append("/stroke_mm")
    for notice, rests_on in notices_past(capacity, loads):
        notices.append(notice)
        deciding += rests_on
    result = evaluation_of(request, part, capacity, load, notices, catalog)
    return replace(result, assumptions=with_decisions(assumptions, deciding), checks=checks)


def _checks(
    request: EvaluationRequest, part: RatedPart, capacity: Capacity, loads: RatedLoads, notices: list[Notice]
) -> list[Check]:
    inputs = ("/requirements", "/custom_part") if request.custom_part else ("/requirements",)
    of_notices = [
        replace(one, pointers=inputs) if one.kind is INPUTS else one
        for one in findings_of_notices(notices, condition_figures(request, part))
    ]
    own = {
        PART: "/code" if request.code else "/custom_part",
        LOADS: "/load_steps" if request.load_steps else "/load_kn",
    }
    return rows_of([*findings_under(capacity, loads), *of_notices], lambda pointer, _: [own.get(pointer, pointer)])


def rate_for_duty(
    request: EvaluationRequest, conditions: Conditions, catalog: Catalog, notices: list[Notice]
) -> PartInDuty:
    """`conditions` are the request's, with the speed of its motion."""
    motion, requirements = request.motion, request.requirements or NO_REQUIREMENTS
    stroke_mm = stroke_of(motion, request.stroke_mm)
    part = resolve_part(request, stroke_mm, catalog, notices)
    check_requirements(requirements, motion, notices)
    factors = resolve_factors(conditions, motion, part.series.family, request.reliability_percent, catalog, notices)
    check_load_factor(factors.load, conditions, motion, catalog, notices)
    _check_limits(part, conditions, motion, stroke_mm, catalog, notices)
    limits.check_stated_minimum(requirements, conditions, catalog, notices)
    taken = [
        *cautions.of_the_part(request, part, factors, catalog),
        *cautions.of_the_stated_factors(conditions, catalog),
        *cautions.of_the_requirements(requirements, conditions, catalog),
        *cautions.of_the_load_factor(factors.load, conditions, requirements, motion, catalog),
    ]
    stroke_factor = limits.stroke_factor(_rollers_of(part, catalog), stroke_mm) if stroke_mm else 1
    return PartInDuty(part, factors, taken, stroke_factor)


def _rollers_of(part: RatedPart, catalog: Catalog) -> FlatRoller | LmRoller:
    """A custom part is taken to be as large as any of its family."""
    return part.record or (catalog.coarsest_cage if part.lengths else catalog.coarsest_block)


def evaluation_of(
    request: EvaluationRequest, part: RatedPart, capacity: Capacity, load: Load, notices: list[Notice], catalog: Catalog
) -> Evaluation:
    """The figures under a load, and the verdict of the notices."""
    ratings, factors = capacity.ratings, capacity.factors
    printed = None if part.lengths else factors.contact.value * ratings.static_kn / load.max_kn
    safety = StaticSafety(
        capacity.stated.safety(load.max_kn), printed, capacity.stated.least_safety, capacity.top_safety
    )
    modified_km = life_km(ratings.adjusted_dynamic_kn / factors.load.value, load.mean_kn)
    km = factors.reliability.value * modified_km
    life = Life(life_km(ratings.dynamic_kn, load.mean_kn), modified_km, km, capacity.hours(km))
    verdict = verdict_of(notices, capacity.requirements.stated)
    result = Evaluation(
        catalog.revision,
        request.reference,
        part.model,
        verdict,
        notices,
        ratings,
        factors,
        load,
        safety,
        life,
        None,
        code=part.code,
    )
    return replace(result, steps=explain(request, part, result, catalog)) if request.explain else result


def _check_limits(
    part: RatedPart,
    conditions: Conditions,
    motion: Motion | None,
    stroke_mm: float | None,
    catalog: Catalog,
    notices: list[Notice],
) -> None:
    name, series = part.model or say("The part"), part.series
    limits.check_temperature(name, series, conditions.temperature_c, notices)
    limits.check_raceway(part.record, conditions, catalog, notices)
    limits.check_moving_speed(name, series, conditions.speed_m_s, motion, notices)
    if stroke_mm is not None:
        limits.check_stroke(_rollers_of(part, catalog), stroke_mm, notices)


def stroke_of(motion: Motion | None, stroke_mm: float | None) -> float | None:
    if motion is None:
        return stroke_mm
    if stroke_mm not in (None, motion.stroke_mm):
        raise Unanswerable("conflicting_fields", "/stroke_mm", say("`stroke_mm` differs from `motion.stroke_mm`."))
    return motion.stroke_mm


def resolve_load(duty: Duty) -> Load:
    preload = duty.preload_kn or 0.0
    if duty.load_steps:
        if duty.load_kn is not None:
            raise Unanswerable("conflicting_fields", "/load_steps", say("Specify `load_kn` or `load_steps`, not both."))
        loads = [step.load_kn + preload for step in duty.load_steps]
        mean, largest = mean_load(loads, [step.distance_mm for step in duty.load_steps]), max(loads)
        if mean < MIN_LOAD_KN:
            message = say(
                "The mean load is below {min_load:kn}, so no life can be calculated. Specify a load step with a load, "
                "or a preload.",
                min_load=MIN_LOAD_KN,
            )
            raise Unanswerable("out_of_range", "/load_steps", message)
    elif duty.load_kn is not None:
        mean = largest = duty.load_kn + preload
    else:
        raise Unanswerable("missing_field", "/load_kn", say("The load is missing. Specify `load_kn` or `load_steps`."))
    if duty.peak_load_kn is not None:
        largest = max(largest, duty.peak_load_kn + preload)
    return Load(mean, largest)


def check_requirements(requirements: Requirements, motion: Motion | None, notices: list[Notice]) -> None:
    if requirements.min_life_h is not None and motion is None:
        message = say(
            "A required life in hours needs the motion (`stroke_mm` and `cycles_per_min`). Specify it, or use "
            "`min_life_km`."
        )
        raise Unanswerable("missing_field", "/requirements/min_life_h", message)
    if requirements.shock and not requirements.stated:
        notices.append(_shock_unused())


def _shock_unused() -> Notice:
    return warning(
        "shock_unused",
        say("`requirements.shock` alone is not a requirement. Specify `requirements.machine`, or a required life."),
    )
