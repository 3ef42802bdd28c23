"""The evaluator: life, static safety and the verdict for one part under one duty."""

from msgspec.structs import replace

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.checks import LOADS, PART, rows_of
from rollerspec.domain.model.formulas import life_km, mean_load
from rollerspec.domain.model.inputs import (
    NO_CONDITIONS,
    NO_REQUIREMENTS,
    Conditions,
    Duty,
    EvaluationRequest,
    Motion,
    Requirements,
)
from rollerspec.domain.model.quantities import MIN_LOAD_KN
from rollerspec.domain.model.records import FlatRoller, LmRoller
from rollerspec.domain.rating import limits
from rollerspec.domain.rating.criteria import (
    Capacity,
    RatedLoads,
    exceeded,
    figures_there,
    findings_under,
    notices_past,
)
from rollerspec.domain.rating.explanation import explain
from rollerspec.domain.rating.factors import (
    cautious_load_factor,
    check_load_factor,
    impact_load_factor,
    resolve_factors,
)
from rollerspec.domain.rating.loaded_length import Lengths, ordinary_loaded_length
from rollerspec.domain.rating.ratings import RatedPart, rate, resolve_part
from rollerspec.domain.rating.results import Evaluation, Life, Load, StaticSafety
from rollerspec.domain.rating.verdicts import condition_figures, findings_of_notices, verdict_of
from rollerspec.domain.text.notices import Notice, Unanswerable, has_error, warning
from rollerspec.domain.text.wording import say, sentences


def evaluate(request: EvaluationRequest, catalog: Catalog) -> Evaluation:
    notices: list[Notice] = []
    part, capacity = rate_for_duty(request, catalog, notices)
    load = resolve_load(request)
    loads = capacity.rated_loads(load.mean_kn, load.max_kn)
    of_the_load = notices_past(capacity, loads)
    if (
        part.lengths
        and part.lengths.is_assumed
        and capacity.requirements.stated
        and not has_error(notices + of_the_load)
    ):
        notices += _loaded_length_doubts(part, part.lengths, capacity, loads)
    result = evaluation_of(request, part, capacity, load, notices + of_the_load, catalog)
    if not request.explain:
        return result
    findings = [*findings_under(capacity, loads), *findings_of_notices(notices, condition_figures(request, part))]
    own = {
        PART: "/code" if request.code else "/custom_part",
        LOADS: "/load_steps" if request.load_steps else "/load_kn",
    }
    return replace(result, checks=rows_of(findings, lambda pointer, _: [own.get(pointer, pointer)]))


def rate_for_duty(request: EvaluationRequest, catalog: Catalog, notices: list[Notice]) -> tuple[RatedPart, Capacity]:
    """All of an evaluation that does not depend on the load."""
    conditions, requirements = request.conditions or NO_CONDITIONS, request.requirements or NO_REQUIREMENTS
    motion = request.motion
    stroke_mm = stroke_of(motion, request.stroke_mm)
    part = resolve_part(request, stroke_mm, catalog, notices)
    check_requirements(requirements, motion, notices)
    factors = resolve_factors(conditions, motion, part.series.family, request.reliability_percent, catalog, notices)
    check_load_factor(factors.load, conditions, motion, catalog, notices)
    _check_limits(part, conditions, motion, stroke_mm, catalog, notices)
    limits.check_stated_minimum(requirements, conditions, catalog, notices)
    least_safety, top_safety = limits.safety_reference(requirements, conditions, catalog)
    cautious_fw = cautious_load_factor(factors.load, conditions.speed_m_s, motion, catalog)
    impact_fw = impact_load_factor(factors.load, conditions, requirements, catalog)
    return part, Capacity(
        rate(part, factors.derating),
        factors,
        requirements,
        motion,
        least_safety,
        top_safety,
        cautious_fw=max(cautious_fw, impact_fw),
        is_impact_unrated=impact_fw >= cautious_fw,
        stroke_factor=limits.stroke_factor(_rollers_of(part, catalog), stroke_mm) if stroke_mm else 1,
    )


def _rollers_of(part: RatedPart, catalog: Catalog) -> FlatRoller | LmRoller:
    """A custom part is taken to be as large as any of its family."""
    return part.record or (catalog.coarsest_cage if part.lengths else catalog.coarsest_block)


def evaluation_of(
    request: EvaluationRequest, part: RatedPart, capacity: Capacity, load: Load, notices: list[Notice], catalog: Catalog
) -> Evaluation:
    """The figures under a load, and the verdict of the notices."""
    ratings, factors = capacity.ratings, capacity.factors
    printed = None if part.lengths else factors.contact.value * ratings.static_kn / load.max_kn
    safety = StaticSafety(capacity.safety(load.max_kn), printed, capacity.least_safety, capacity.top_safety)
    modified_km = life_km(ratings.adjusted_dynamic_kn / factors.load.value, load.mean_kn)
    km = factors.reliability.value * modified_km
    life = Life(life_km(ratings.dynamic_kn, load.mean_kn), modified_km, km, capacity.hours(km))
    verdict = verdict_of(notices, capacity.requirements.stated)
    result = Evaluation(
        catalog.revision, request.reference, part.model, verdict, notices, ratings, factors, load, safety, life, None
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


def _loaded_length_doubts(part: RatedPart, lengths: Lengths, capacity: Capacity, loads: RatedLoads) -> list[Notice]:
    """Rates the cage again, with the ordinary loaded length in place of the favourable guess."""
    length, basis = ordinary_loaded_length(lengths)
    if length <= 0:
        finding = say("The catalog's layout leaves no cage under the table at this stroke.")
    else:
        shorter = replace(capacity, ratings=rate(replace(part, loaded_length_mm=length), capacity.factors.derating))
        if exceeded(shorter, loads).keys() <= exceeded(capacity, loads).keys():
            return []
        km = shorter.life_km(loads.mean_kn, capacity.cautious_fw)
        finding = sentences(basis, figures_there(shorter, km, loads.peak_kn))
    message = sentences(
        say("The verdict is valid only if the whole {length:mm} carries load.", length=part.loaded_length_mm),
        finding,
        say("Specify `table_length_mm` or `effective_length_mm`."),
    )
    return [warning("loaded_length_decides", message)]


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
