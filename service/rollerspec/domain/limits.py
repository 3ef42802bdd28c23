"""Checks against the catalog's limits and the caller's requirements. Each adds to `notices`."""

from rollerspec.domain.catalog import Catalog
from rollerspec.domain.formulas import is_under
from rollerspec.domain.inputs import Conditions, Requirements
from rollerspec.domain.notices import Notice, error, figure, figure_beside, warning
from rollerspec.domain.records import Series

# Static safety factors that a design might really have; see `_overload`.
_ORDINARY_SAFETY = (1, 250)


def check_temperature(name: str, series: Series, celsius: float | None, notices: list[Notice]) -> None:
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


def safety_reference(
    requirements: Requirements, conditions: Conditions, catalog: Catalog
) -> tuple[float | None, float | None]:
    """The bottom and top of the band that fs is judged against. A stated minimum has no top."""
    if requirements.min_static_safety is not None or requirements.machine is None:
        return requirements.min_static_safety, None
    shock = requirements.shock
    if shock is None:
        shock = conditions.vibration in ("medium", "strong")
    band = catalog.safety_bands[requirements.machine, shock]
    return band.min_factor, band.max_factor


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
