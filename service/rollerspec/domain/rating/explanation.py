"""Writes out a finished evaluation so that it can be redone on paper. It computes no result of its own."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.formulas import RATING_50KM_RATIO
from rollerspec.domain.model.inputs import Conditions, EvaluationRequest
from rollerspec.domain.model.records import HardnessPoint, TemperaturePoint
from rollerspec.domain.rating.factors import VIBRATION_NAMES, Factor, known_speed, load_factor_band, vickers_to_rockwell
from rollerspec.domain.rating.loaded_length import Lengths
from rollerspec.domain.rating.ratings import RatedPart
from rollerspec.domain.rating.results import CalculationStep, Evaluation
from rollerspec.domain.text.wording import say, template

_METHOD = template("THK General Catalog")
_ORIGINS = {
    "given": template("specified"),
    "catalog": template("catalog"),
    "estimated": template("estimated"),
    "default": template("default"),
}
Steps = Iterator[CalculationStep]


def explain(request: EvaluationRequest, part: RatedPart, result: Evaluation, catalog: Catalog) -> list[CalculationStep]:
    return [
        *_rating_steps(request, part, result),
        *_factor_steps(request, result, catalog),
        *_load_steps(request, result),
        *_result_steps(request, result),
    ]


def _fill(template: str, *values: float) -> str:
    return template.format(*(f"{value:.7g}" for value in values))


def _stated(symbol: str, meaning: str, value: float, unit: str, source: str) -> CalculationStep:
    return CalculationStep(symbol, meaning, _fill("{}", value), value, unit, source)


def _rating_steps(request: EvaluationRequest, part: RatedPart, result: Evaluation) -> Steps:
    ratings, custom = result.ratings, request.custom_part
    if custom is not None and custom.rating_basis_km == 50:
        numbers = _fill("{} / {}", custom.dynamic_rating_kn, RATING_50KM_RATIO)
        yield CalculationStep("C", f"C50 / {RATING_50KM_RATIO}", numbers, part.dynamic_kn, "kN", part.source)
    else:
        yield _stated("C", say("basic dynamic load rating for 100 km"), part.dynamic_kn, "kN", part.source)
    yield _stated("C0", say("basic static load rating"), part.static_kn, "kN", part.source)
    loaded = part.loaded_length_mm
    if loaded is not None and part.lengths is not None:
        unit = part.lengths.unit_mm
        yield _stated("ℓ", say("unit length"), unit, "mm", part.source)
        yield _loaded_length_step(loaded, part.lengths)
        numbers = _fill("({} / {})^(3/4) × {}", loaded, unit, part.dynamic_kn)
        yield CalculationStep("Cℓ", "(ℓ0 / ℓ)^(3/4) × C", numbers, ratings.dynamic_kn, "kN", say(_METHOD))
        numbers = _fill("({} / {}) × {}", loaded, unit, part.static_kn)
        yield CalculationStep("C0ℓ", "(ℓ0 / ℓ) × C0", numbers, ratings.static_kn, "kN", say(_METHOD))
    formula = f"{RATING_50KM_RATIO} × {'C' if loaded is None else 'Cℓ'}"
    numbers = _fill("{} × {}", RATING_50KM_RATIO, ratings.dynamic_kn)
    yield CalculationStep("C50", formula, numbers, ratings.dynamic_50km_kn, "kN", say(_METHOD))


def _loaded_length_step(loaded: float, known: Lengths) -> CalculationStep:
    table = known.table_mm
    if table is None or known.stated_mm is not None:
        return _stated(
            "ℓ0", say("effective load length"), loaded, "mm", say("assumed") if known.is_assumed else say("specified")
        )
    cage = known.cage_under(table)
    numbers = _fill("max(0, min({0}, {1}, ({0} + {1} - {2} / 2) / 2))", cage, table, known.stroke_mm or 0)
    formula = "min(Lc, LT, (Lc + LT − ℓs/2) / 2)"
    return CalculationStep("ℓ0", formula, numbers, loaded, "mm", say("geometry, with the cage centred at mid-stroke"))


def _factor_step(symbol: str, meaning: str, factor: Factor, source: str | None, catalog: Catalog) -> CalculationStep:
    origin = say(_ORIGINS[factor.source])
    if source is not None and factor.source in ("catalog", "estimated"):
        origin += f": {catalog.sources[source].citation}"
    return replace(_stated(symbol, meaning, factor.value, "", origin), estimated=factor.source == "estimated")


def _curve_step(
    symbol: str,
    meaning: str,
    factor: Factor,
    x: float | None,
    points: Sequence[HardnessPoint | TemperaturePoint],
    axis: list[float],
    catalog: Catalog,
) -> CalculationStep:
    if factor.source in ("given", "default"):
        return _factor_step(symbol, meaning, factor, None, catalog)
    index = len(axis) - 1 if x is None else min(bisect_left(axis, x), len(axis) - 1)
    left, right = points[max(index - 1, 0)], points[index]
    if x is None or index == 0 or x >= axis[index]:
        return _factor_step(symbol, meaning, factor, right.source, catalog)
    step = _factor_step(symbol, meaning, factor, (right if right.standing == factor.source else left).source, catalog)
    if left.factor == right.factor:
        return step
    low, high = axis[index - 1], axis[index]
    numbers = _fill("{} + ({} - {}) × ({} - {}) / ({} - {})", left.factor, right.factor, left.factor, x, low, high, low)
    return replace(step, formula=say("{factor}, linear between points", factor=meaning), substitution=numbers)


def _hardness_steps(conditions: Conditions, factor: Factor, catalog: Catalog) -> Steps:
    hrc = conditions.hardness_hrc
    if conditions.hardness_hv is not None and factor.source != "given":
        hrc = vickers_to_rockwell(conditions.hardness_hv, catalog)
        if hrc is not None:
            source = catalog.sources[catalog.content.hardness_conversion[0].source].citation
            yield _stated(
                "H", say("{hardness:g} HV on the Rockwell C scale", hardness=conditions.hardness_hv), hrc, "HRC", source
            )
    curve = catalog.content.hardness_curve
    yield _curve_step("fH", say("hardness factor"), factor, hrc, curve, catalog.hardness_axis, catalog)


def _factor_steps(request: EvaluationRequest, result: Evaluation, catalog: Catalog) -> Steps:
    conditions, factors, content = request.conditions_with_speed, result.factors, catalog.content
    yield from _hardness_steps(conditions, factors.hardness, catalog)
    curve, axis = content.temperature_curve, catalog.temperature_axis
    yield _curve_step(
        "fT", say("temperature factor"), factors.temperature, conditions.temperature_c, curve, axis, catalog
    )
    meaning, source = say("contact factor"), None
    if factors.contact.source != "given" and conditions.units_in_contact:
        meaning = say("contact factor for {count} blocks in close contact", count=conditions.units_in_contact)
        source = content.contact_factors[: conditions.units_in_contact][-1].source
    elif factors.contact.source == "catalog":
        meaning = say("contact factor, equal to the contact ratio")
    yield _factor_step("fC", meaning, factors.contact, source, catalog)
    speed = known_speed(conditions, request.motion, catalog)
    meaning, band = say("load factor"), load_factor_band(conditions, speed, catalog)
    if band is not None and factors.load.source == "catalog":
        meaning = say(
            "load factor, top of the {level} row ({least:g} to {most:g})",
            level=say(VIBRATION_NAMES[band.vibration]),
            least=band.min_factor,
            most=band.max_factor,
        )
    yield _factor_step("fW", meaning, factors.load, band.source if band else None, catalog)
    percent = request.reliability_percent
    source = catalog.reliability_factors[percent].source if percent else None
    yield _factor_step(
        "a1", say("reliability factor at {percent:g} %", percent=percent or 90), factors.reliability, source, catalog
    )


def _load_steps(request: EvaluationRequest, result: Evaluation) -> Steps:
    added = _fill(" + {}", request.preload_kn) if request.preload_kn else ""
    plus_preload = " + " + say("preload") if added else ""
    if not request.load_steps:
        loads = [request.load_kn or 0.0]
        numbers = _fill("{}", loads[0]) + added
        yield CalculationStep("Pm", f"P{plus_preload}", numbers, result.load.mean_kn, "kN", say("specified"))
    else:
        loads = [step.load_kn for step in request.load_steps]
        terms = " + ".join(
            _fill("({}" + added + ")^(10/3) × {}", step.load_kn, step.distance_mm) for step in request.load_steps
        )
        travel = _fill("{}", sum(step.distance_mm for step in request.load_steps))
        formula = f"(Σ (Pi{plus_preload})^(10/3) × di / Σ di)^(3/10)"
        yield CalculationStep("Pm", formula, f"(({terms}) / {travel})^(3/10)", result.load.mean_kn, "kN", say(_METHOD))
    if request.peak_load_kn is None:
        formula, numbers = say("maximum load"), _fill("{}", max(loads))
    else:
        formula, numbers = say("max(maximum load, peak load)"), _fill("max({}, {})", max(loads), request.peak_load_kn)
    yield CalculationStep("Pmax", formula + plus_preload, numbers + added, result.load.max_kn, "kN", say("specified"))


def _result_steps(request: EvaluationRequest, result: Evaluation) -> Steps:
    ratings, factors, load, life = result.ratings, result.factors, result.load, result.life
    c, c0 = ("C", "C0") if ratings.effective_length_mm is None else ("Cℓ", "C0ℓ")
    derating = _fill("{} × {} × {} × ", factors.hardness.value, factors.temperature.value, factors.contact.value)
    adjusted, adjusted_static = ratings.adjusted_dynamic_kn, ratings.adjusted_static_kn
    numbers = derating + _fill("{}", ratings.dynamic_kn)
    yield CalculationStep("Ca", f"fH × fT × fC × {c}", numbers, adjusted, "kN", say(_METHOD))
    numbers = derating + _fill("{}", ratings.static_kn)
    yield CalculationStep("C0a", f"fH × fT × fC × {c0}", numbers, adjusted_static, "kN", say(_METHOD))
    printed = result.static_safety.printed_formula_factor
    source = (
        say(_METHOD) if printed is None else say("THK General Catalog, with fH and fT added to the printed formula")
    )
    numbers = _fill("{} / {}", adjusted_static, load.max_kn)
    yield CalculationStep("fs", "C0a / Pmax", numbers, result.static_safety.factor, "", source)
    if printed is not None:
        numbers = _fill("{} × {} / {}", factors.contact.value, ratings.static_kn, load.max_kn)
        yield CalculationStep(say("fs (printed)"), "fC × C0 / Pmax", numbers, printed, "", say(_METHOD))
    numbers = _fill("({} / {})^(10/3) × 100", ratings.dynamic_kn, load.mean_kn)
    yield CalculationStep("L10", f"({c} / Pm)^(10/3) × 100", numbers, life.basic_km, "km", say(_METHOD))
    numbers = _fill("({} / ({} × {}))^(10/3) × 100", adjusted, factors.load.value, load.mean_kn)
    yield CalculationStep("L10m", "(Ca / (fW × Pm))^(10/3) × 100", numbers, life.modified_km, "km", say(_METHOD))
    numbers = _fill("{} × {}", factors.reliability.value, life.modified_km)
    yield CalculationStep("L", "a1 × L10m", numbers, life.km, "km", say("correction for reliability; not THK's method"))
    if request.motion is not None and life.hours is not None:
        motion = request.motion
        numbers = _fill("{} × 10^6 / (2 × {} × {} × 60)", life.km, motion.stroke_mm, motion.cycles_per_min)
        yield CalculationStep("Lh", "L × 10^6 / (2 × ℓs × n × 60)", numbers, life.hours, "h", say(_METHOD))
