"""The cautious values at which one part must also pass: for each input that is left out, and for two that disagree."""

from collections.abc import Iterator

from msgspec import Struct

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.checks import Assumption
from rollerspec.domain.model.formulas import (
    PEAK_OVER_MEAN_SPEED,
    RATING_50KM_RATIO,
    dynamic_rating_at,
    is_under,
    mean_speed_m_s,
    static_rating_at,
)
from rollerspec.domain.model.inputs import Conditions, EvaluationRequest, Motion, Requirements
from rollerspec.domain.rating import defaults
from rollerspec.domain.rating.defaults import Default
from rollerspec.domain.rating.factors import (
    DEFAULT,
    Factor,
    Factors,
    band_for_speed,
    deratings_of_the_conditions,
    known_speed,
    load_factor_band,
)
from rollerspec.domain.rating.limits import has_shock
from rollerspec.domain.rating.loaded_length import ordinary_loaded_length
from rollerspec.domain.rating.ratings import RatedPart
from rollerspec.domain.text.wording import say

DISAGREEMENT = "inputs_disagree"
# Ours: travel within this share of a reciprocation is one reciprocation.
SAME_TRAVEL = 0.05
_SYMBOLS = {"hardness_factor": "fH", "temperature_factor": "fT", "contact_factor": "fC"}


class Caution(Struct, frozen=True, gc=False):
    """An assumption, and what its cautious value does to the part. A cautious default does nothing."""

    assumption: Assumption
    # The code of the warning when it decides.
    notice: str = ""
    # Factors on C and on C0.
    dynamic: float = 1.0
    static: float = 1.0
    load_factor: float = 1.0
    # A factor on the travel in an hour.
    travel: float = 1.0
    least_life_h: float = 0.0
    least_safety: float = 0.0


def _stated(default: Default, pointer: str, **values: object) -> Caution:
    return Caution(default.taken(pointer, **values))


def _on_the_load_factor(default: Default, pointer: str, used: float, cautious: float) -> Caution:
    taken = default.taken(pointer, used=used, cautious=max(cautious, used))
    return Caution(taken, default.notice, load_factor=cautious) if cautious > used else Caution(taken)


def _disagreement(pointer: str, message: str, **effects: float) -> Caution:
    return Caution(Assumption(pointer, message, False), DISAGREEMENT, **effects)


def of_the_part(request: EvaluationRequest, part: RatedPart, factors: Factors, catalog: Catalog) -> Iterator[Caution]:
    if factors.hardness is DEFAULT:
        yield _stated(defaults.HARDNESS, "/conditions/hardness_hrc", hardness=catalog.full_hardness_hrc)
    if factors.temperature is DEFAULT:
        yield _stated(defaults.TEMPERATURE, "/conditions/temperature_c")
    if factors.reliability is DEFAULT:
        yield _stated(defaults.RELIABILITY, "/reliability_percent")
    if request.custom_part and request.custom_part.rating_basis_km is None:
        taken = defaults.RATING_BASIS.taken("/custom_part/rating_basis_km")
        yield Caution(taken, defaults.RATING_BASIS.notice, dynamic=1 / RATING_50KM_RATIO)
    if part.lengths and factors.contact is DEFAULT:
        ratio = defaults.CAUTIOUS_CONTACT_RATIO
        taken = defaults.CONTACT.taken("/conditions/contact_ratio", ratio=ratio)
        yield Caution(taken, defaults.CONTACT.notice, dynamic=ratio, static=ratio)
    if part.lengths and part.lengths.is_assumed and (used := part.loaded_length_mm):
        length = ordinary_loaded_length(part.lengths)
        taken = defaults.LOADED_LENGTH.taken("/table_length_mm", used=used, cautious=length)
        dynamic, static = dynamic_rating_at(1, length, used), static_rating_at(1, length, used)
        yield Caution(taken, defaults.LOADED_LENGTH.notice, dynamic=dynamic, static=static)


def of_the_stated_factors(conditions: Conditions, catalog: Catalog) -> Iterator[Caution]:
    for name, figure in deratings_of_the_conditions(conditions, catalog):
        if is_under(figure, stated := getattr(conditions, name)):
            message = say(
                "The figures are for the specified {symbol} = {stated:g}, and a pass must also hold at {figure:.4g}, "
                "which follows from the other conditions. Correct `conditions.{name}`, or the condition.",
                symbol=_SYMBOLS[name],
                stated=stated,
                figure=figure,
                name=name,
            )
            yield _disagreement(f"/conditions/{name}", message, dynamic=figure / stated, static=figure / stated)


def of_the_requirements(requirements: Requirements, conditions: Conditions, catalog: Catalog) -> Iterator[Caution]:
    if not requirements.has_life:
        hours = defaults.EXPECTED_LIFE_H
        taken = defaults.REQUIRED_LIFE.taken("/requirements/min_life_h", hours=hours)
        yield Caution(taken, defaults.REQUIRED_LIFE.notice, least_life_h=hours)
    if not requirements.stated or requirements.min_static_safety is not None:
        return
    if requirements.machine is None:
        yield _stated(defaults.MACHINE, "/requirements/machine")
    if requirements.shock is None and not has_shock(requirements, conditions):
        least = catalog.safety_bands[requirements.machine or "general_industrial", True].min_factor
        taken = defaults.SHOCK.taken("/requirements/shock", least=least)
        yield Caution(taken, defaults.SHOCK.notice, least_safety=least)


def of_the_load_factor(
    used: Factor, conditions: Conditions, requirements: Requirements, motion: Motion | None, catalog: Catalog
) -> Iterator[Caution]:
    if used.source == "given":
        band = load_factor_band(conditions, known_speed(conditions, motion, catalog), catalog)
        if band is not None and used.value < band.min_factor:
            message = say(
                "The figures are for the specified fW = {stated:g}, and a pass must also hold at {least:g}, where "
                "THK's range for this vibration and speed begins. Correct `conditions.load_factor`.",
                stated=used.value,
                least=band.min_factor,
            )
            yield _disagreement("/conditions/load_factor", message, load_factor=band.min_factor)
    elif conditions.vibration is None:
        cautious = catalog.load_factor_by_vibration["medium" if requirements.shock else "faint"].max_factor
        yield _on_the_load_factor(defaults.VIBRATION, "/conditions/vibration", used.value, cautious)


def of_the_speed(
    used: Factor, stated_m_s: float | None, motion: Motion | None, pointer: str, catalog: Catalog
) -> Iterator[Caution]:
    """Without a max. speed, the cautious one is the peak of a sine."""
    mean = 0 if motion is None else mean_speed_m_s(motion.stroke_mm, motion.cycles_per_min)
    if stated_m_s is None or is_under(stated_m_s, mean):
        cautious = 1 if used.source == "given" else band_for_speed(PEAK_OVER_MEAN_SPEED * mean, catalog).max_factor
        yield _on_the_load_factor(defaults.SPEED, pointer, used.value, cautious)


def of_the_travel(travel_mm: float, motion: Motion, pointer: str) -> Iterator[Caution]:
    """`travel_mm` is that of all the load steps or phases."""
    if (trips := travel_mm / (2 * motion.stroke_mm)) > 1 + SAME_TRAVEL:
        message = say(
            "The distances add up to {trips:~} reciprocations. The figures take them as weights only, and a pass must "
            "also hold if they are one cycle. Make them add up to {trip:mm}, or correct `motion`.",
            trips=trips,
            trip=2 * motion.stroke_mm,
        )
        yield _disagreement(pointer, message, travel=trips)
