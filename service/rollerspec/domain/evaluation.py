"""The evaluator: life, static safety and the verdict for one part under one duty."""

from msgspec.structs import replace

from rollerspec.domain import limits
from rollerspec.domain.catalog import Catalog
from rollerspec.domain.explanation import explain
from rollerspec.domain.factors import check_load_factor, resolve_factors
from rollerspec.domain.formulas import is_under, life_hours, life_km, mean_load, mean_speed_m_s
from rollerspec.domain.inputs import (
    NO_CONDITIONS,
    NO_REQUIREMENTS,
    Conditions,
    Duty,
    EvaluationRequest,
    Motion,
    Requirements,
)
from rollerspec.domain.notices import Notice, Unanswerable, figure, warning
from rollerspec.domain.quantities import MIN_LOAD_KN
from rollerspec.domain.ratings import rate, resolve_part
from rollerspec.domain.results import Evaluation, Life, Load, StaticSafety, Verdict

_SHOCK_UNUSED = warning(
    "shock_unused", "requirements.shock chooses a safety band only with requirements.machine. Give machine."
)


def evaluate(request: EvaluationRequest, catalog: Catalog) -> Evaluation:
    notices: list[Notice] = []
    conditions = request.conditions or NO_CONDITIONS
    requirements = request.requirements or NO_REQUIREMENTS
    motion = request.motion
    part = resolve_part(request, catalog, notices)
    series = part.series
    load = resolve_load(request)
    check_requirements(requirements, motion, notices)
    factors = resolve_factors(conditions, series.family, request.reliability_percent, catalog, notices)
    ratings = rate(part, factors.derating)

    bottom, top = limits.safety_reference(requirements, conditions, catalog)
    printed = factors.contact.value * ratings.static_kn / load.max_kn if series.family == "lm_roller" else None
    safety = StaticSafety(ratings.adjusted_static_kn / load.max_kn, printed, bottom, top)

    modified_km = life_km(ratings.adjusted_dynamic_kn / factors.load.value, load.mean_kn)
    km = factors.reliability.value * modified_km
    hours = None if motion is None else life_hours(km, motion.stroke_mm, motion.cycles_per_min)
    life = Life(life_km(ratings.dynamic_kn, load.mean_kn), modified_km, km, hours)

    name = part.model or "The part"
    speed = _fastest_known_speed(conditions, motion, notices)
    check_load_factor(factors.load, conditions, speed, catalog, notices)
    limits.check_temperature(name, series, conditions.temperature_c, notices)
    limits.check_speed(name, series, speed, notices)
    limits.check_static_safety(safety.factor, bottom, top, load.max_kn, notices)
    limits.check_life(km, hours, requirements, notices)
    limits.check_formula_range(load.mean_kn, ratings.adjusted_dynamic_kn, notices)

    verdict = _verdict(notices, requirements)
    result = Evaluation(
        catalog.revision, request.reference, part.model, verdict, notices, ratings, factors, load, safety, life, None
    )
    return replace(result, steps=explain(request, part, result, catalog)) if request.explain else result


def resolve_load(duty: Duty) -> Load:
    preload = duty.preload_kn or 0.0
    if duty.load_steps is not None:
        if duty.load_kn is not None:
            raise Unanswerable("conflicting_fields", "/load_steps", "Give load_kn or load_steps, not both.")
        loads = [step.load_kn + preload for step in duty.load_steps]
        mean, largest = mean_load(loads, [step.distance_mm for step in duty.load_steps]), max(loads)
        if mean < MIN_LOAD_KN:
            message = (
                f"The mean load is under {MIN_LOAD_KN:f} kN, so there is no life to work out. "
                "Give a step with a load, or a preload."
            )
            raise Unanswerable("out_of_range", "/load_steps", message)
    elif duty.load_kn is not None:
        mean = largest = duty.load_kn + preload
    else:
        raise Unanswerable("missing_field", "/load_kn", "State the load: give load_kn or load_steps.")
    if duty.peak_load_kn is not None:
        largest = max(largest, duty.peak_load_kn + preload)
    return Load(mean, largest)


def check_requirements(requirements: Requirements, motion: Motion | None, notices: list[Notice]) -> None:
    if requirements.min_life_h is not None and motion is None:
        message = "A life in hours needs motion (stroke_mm and cycles_per_min). Give it, or use min_life_km."
        raise Unanswerable("missing_field", "/requirements/min_life_h", message)
    if requirements.shock and requirements.machine is None and requirements.min_static_safety is None:
        notices.append(_SHOCK_UNUSED)


def _fastest_known_speed(conditions: Conditions, motion: Motion | None, notices: list[Notice]) -> float | None:
    """The table is at least as fast as its mean speed, whatever top speed was stated."""
    stated = conditions.speed_m_s
    if motion is None:
        return stated
    mean = mean_speed_m_s(motion.stroke_mm, motion.cycles_per_min)
    if stated is None:
        return mean
    if not is_under(stated, mean):
        return stated
    message = (
        f"speed_m_s ({stated:g}) is under the mean speed of {figure(mean)} m/s that the stroke and rate give. "
        "The limits were checked at the mean speed; correct one of them."
    )
    notices.append(warning("speed_below_mean", message))
    return mean


def _verdict(notices: list[Notice], requirements: Requirements) -> Verdict:
    verdict: Verdict = "pass" if requirements.stated else "unchecked"
    for notice in notices:
        if notice.severity == "error":
            return "fail"
        if notice.code == "static_safety_marginal":
            verdict = "marginal"
    return verdict
