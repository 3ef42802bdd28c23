"""Checks against the catalog's limits and the caller's requirements. Each adds to `notices`."""

import math

from rollerspec.domain.catalog import Catalog
from rollerspec.domain.factors import vickers_to_rockwell
from rollerspec.domain.formulas import is_under, mean_speed_m_s
from rollerspec.domain.inputs import Conditions, Motion, Requirements
from rollerspec.domain.notices import Notice, error, figure, figure_beside, warning
from rollerspec.domain.records import FlatRoller, LmRoller, SafetyBand, Series

# Static safety factors that a design might really have; see `_overload`.
_ORDINARY_SAFETY = (1, 250)
# Ours: THK asks to be consulted on cold, without a figure.
_COLDEST_RATED_C = -10
# Ours: the peak of a sine over its mean.
_PEAK_OVER_MEAN_SPEED = math.pi / 2
_SOFT_UNDER_HRC = 58
_SCORING_UNDER_DIAMETER_MM = 5


def check_temperature(name: str, series: Series, celsius: float | None, notices: list[Notice]) -> None:
    if celsius is not None and celsius < _COLDEST_RATED_C:
        message = (
            f"The catalog rates nothing for {celsius:g} °C, and asks to be consulted on cold (our threshold is "
            f"{_COLDEST_RATED_C} °C). Confirm the part and its grease with THK."
        )
        notices.append(warning("temperature_unrated", message))
    limit = series.temperature_limit_c
    if celsius is None or limit is None or celsius < limit:
        return
    if celsius == limit and series.at_temperature_limit_ok:
        return
    allowed = f"at or under {limit:g}" if series.at_temperature_limit_ok else f"under {limit:g}"
    message = (
        f"{name} must stay {allowed} °C, and {celsius:.12g} °C was given (series {series.series}: "
        f"{series.description}). Cool the slide, or consult THK."
    )
    notices.append(error("temperature_limit", message))


def check_speed(name: str, series: Series, speed_m_s: float | None, notices: list[Notice]) -> None:
    if speed_m_s is None:
        return
    limit, unrated = series.speed_limit_m_s, series.speed_unrated_above_m_s
    if limit is not None and is_under(limit, speed_m_s):
        message = (
            f"{name} is limited to {limit:g} m/s and would run at {figure_beside(speed_m_s, limit)} m/s. "
            "Slow the table, or consult THK."
        )
        notices.append(error("speed_limit", message))
    elif unrated is not None and is_under(unrated, speed_m_s):
        message = (
            f"The catalog gives {name} no speed rating, and {figure_beside(speed_m_s, unrated)} m/s is above "
            f"the {unrated:g} m/s that it gives other series. Confirm the speed with THK."
        )
        notices.append(warning("speed_unrated", message))


def check_moving_speed(
    name: str, series: Series, stated_m_s: float | None, motion: Motion | None, notices: list[Notice]
) -> None:
    """The table is at least as fast as its mean speed, whatever top speed was stated."""
    if motion is None:
        check_speed(name, series, stated_m_s, notices)
        return
    mean = mean_speed_m_s(motion.stroke_mm, motion.cycles_per_min)
    if stated_m_s is not None and not is_under(stated_m_s, mean):
        check_speed(name, series, stated_m_s, notices)
        return
    if stated_m_s is not None:
        message = (
            f"speed_m_s ({stated_m_s:g}) is under the mean speed of {figure(mean)} m/s that the stroke and rate "
            "give. The mean speed was used; correct one of them."
        )
        notices.append(warning("speed_below_mean", message))
    check_speed(name, series, mean, notices)
    limit, peak = series.speed_limit_m_s or series.speed_unrated_above_m_s, _PEAK_OVER_MEAN_SPEED * mean
    if limit is not None and is_under(limit, peak) and not is_under(limit, mean):
        message = (
            f"At a mean of {figure(mean)} m/s, the table may reach {figure(peak)} m/s (the peak of a sine), past "
            f"the {limit:g} m/s that {name} is rated for. Give the top speed as speed_m_s."
        )
        notices.append(warning("top_speed_unknown", message))


def check_stroke(record: FlatRoller | LmRoller, stroke_mm: float, notices: list[Notice]) -> None:
    is_cage = isinstance(record, FlatRoller)
    shortest = 2 * record.pitch_mm if isinstance(record, FlatRoller) else record.height_mm / 2
    if stroke_mm < shortest:
        message = (
            f"A stroke of {stroke_mm:g} mm is under {'two pitches' if is_cage else 'half the height'} "
            f"({shortest:g} mm), so no roller reaches its neighbour's track and the raceway may fret (our threshold). "
            "The life formula does not cover that. Use an anti-fretting grease, and make a long stroke now and then."
        )
        notices.append(warning("fretting_risk", message))
    elif not is_cage and stroke_mm < 2 * record.length_mm:
        message = (
            f"A stroke of {stroke_mm:g} mm is under twice the block's length, where Bosch Rexroth and Schneeberger "
            "expect a shorter life, without giving a factor. Lubricate more often."
        )
        notices.append(warning("short_stroke", message))


def check_raceway(
    record: FlatRoller | LmRoller | None, conditions: Conditions, catalog: Catalog, notices: list[Notice]
) -> None:
    if not isinstance(record, FlatRoller) or record.roller_diameter_mm >= _SCORING_UNDER_DIAMETER_MM:
        return
    hrc, hv = conditions.hardness_hrc, conditions.hardness_hv
    if hv is not None and hv <= catalog.vickers_axis[-1]:
        hrc = vickers_to_rockwell(hv, catalog) or 0
    if hrc is not None and is_under(hrc, _SOFT_UNDER_HRC):
        message = (
            f"Rollers of {record.roller_diameter_mm:g} mm may score a raceway under {_SOFT_UNDER_HRC} HRC. "
            f"Harden it, or use a cage with rollers of {_SCORING_UNDER_DIAMETER_MM} mm or more."
        )
        notices.append(warning("soft_raceway", message))


def _safety_band(requirements: Requirements, conditions: Conditions, catalog: Catalog) -> SafetyBand:
    """Without a machine, the most lenient band that the catalog has."""
    shock = conditions.vibration in ("medium", "strong") if requirements.shock is None else requirements.shock
    return catalog.safety_bands[requirements.machine or "general_industrial", shock]


def safety_reference(
    requirements: Requirements, conditions: Conditions, catalog: Catalog
) -> tuple[float | None, float | None]:
    """The bottom and top of the band that fs is judged against. A stated minimum has no top."""
    if requirements.min_static_safety is not None or not requirements.stated:
        return requirements.min_static_safety, None
    band = _safety_band(requirements, conditions, catalog)
    return band.min_factor, band.max_factor


def check_stated_minimum(
    requirements: Requirements, conditions: Conditions, catalog: Catalog, notices: list[Notice]
) -> None:
    least = requirements.min_static_safety
    if least is None or requirements.machine is None:
        return
    band = _safety_band(requirements, conditions, catalog)
    if least < band.min_factor:
        message = (
            f"min_static_safety ({least:g}) is under the catalog's band for this machine, {band.min_factor:g} to "
            f"{band.max_factor:g}. It was used as given; raise it, or leave it out."
        )
        notices.append(warning("minimum_under_band", message))


def _overload(factor: float, max_load_kn: float) -> Notice:
    message = (
        f"The largest load, {figure(max_load_kn)} kN, exceeds the adjusted static rating (fs = "
        f"{figure_beside(factor, 1)}) and would dent the raceway. Use a larger part or share the load."
    )
    if _ORDINARY_SAFETY[0] <= factor * 1000 <= _ORDINARY_SAFETY[1]:
        message += f" Was the load sent in newtons? That would be {figure(max_load_kn / 1000)} kN."
    return error("static_rating_exceeded", message)


def check_static_safety(
    factor: float, bottom: float | None, top: float | None, max_load_kn: float, notices: list[Notice]
) -> None:
    if is_under(factor, 1):
        notices.append(_overload(factor, max_load_kn))
    if bottom is None:
        return
    if is_under(factor, bottom):
        wanted = f"the stated minimum of {bottom:g}" if top is None else f"the band of {bottom:g} to {top:g}"
        message = (
            f"fs = {figure_beside(factor, bottom)} is under {wanted}. Use a larger part or lower the largest load."
        )
        notices.append(error("static_safety_low", message))
    elif top is not None and is_under(factor, top):
        message = (
            f"fs = {figure_beside(factor, top)} is inside the catalog's band for the lowest acceptable value, "
            f"{bottom:g} to {top:g}. Reach {top:g}, or state the min_static_safety that this machine needs."
        )
        notices.append(warning("static_safety_marginal", message))


def check_life(km: float, hours: float | None, requirements: Requirements, notices: list[Notice]) -> None:
    least_km, least_h = requirements.min_life_km, requirements.min_life_h
    if least_km is not None and is_under(km, least_km):
        notices.append(_life_short(km, least_km, "km"))
    if least_h is not None and hours is not None and is_under(hours, least_h):
        notices.append(_life_short(hours, least_h, "h"))


def _life_short(life: float, least: float, unit: str) -> Notice:
    message = (
        f"The life of {figure_beside(life, least)} {unit} is under the required {figure(least)} {unit}. "
        "Use a larger part or lower the load."
    )
    return error("life_short", message)


def check_formula_range(mean_kn: float, adjusted_dynamic_kn: float, notices: list[Notice]) -> None:
    if is_under(adjusted_dynamic_kn / 2, mean_kn):
        message = (
            f"The mean load of {figure(mean_kn)} kN is above half the adjusted dynamic rating of "
            f"{figure(adjusted_dynamic_kn)} kN, where the life formula is not established (ISO 14728-1, as "
            "cited by Bosch Rexroth). Do not rely on this life; use a larger part."
        )
        notices.append(warning("life_formula_range", message))
