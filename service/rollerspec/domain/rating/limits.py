"""The catalog's limits that do not depend on the load. Each check adds to `notices`."""

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.formulas import PEAK_OVER_MEAN_SPEED, is_under, life_hours, mean_speed_m_s
from rollerspec.domain.model.inputs import Conditions, Motion, Requirements
from rollerspec.domain.model.records import Accessory, FlatRoller, LmRoller, SafetyBand, Series
from rollerspec.domain.rating.factors import vickers_to_rockwell
from rollerspec.domain.text.figures import Beside
from rollerspec.domain.text.notices import Notice, error, info, warning
from rollerspec.domain.text.wording import say, sentences

# The errors that no size cures.
PAST_A_LIMIT = ("temperature_limit", "speed_limit")
# Ours: THK asks to be consulted on cold, without a figure.
_COLDEST_RATED_C = -10
# Ours: where the last row of the fW table begins. The catalog gives cages no speed.
_CAGES_UNRATED_ABOVE_M_S = 2
_SCORING_UNDER_DIAMETER_MM = 5
# Ours: a shorter required life was probably typed with a point between its thousands.
_SHORTEST_REAL_LIFE_H = 100


def check_temperature(name: str, series: Series, celsius: float | None, notices: list[Notice]) -> None:
    if celsius is not None and celsius < _COLDEST_RATED_C:
        message = say(
            "The catalog has no rating for {celsius:c}, and advises consulting THK on low temperatures. The limit is "
            "{coldest_rated:c} (rollerspec's criterion). Confirm the part and its grease with THK.",
            celsius=celsius,
            coldest_rated=_COLDEST_RATED_C,
        )
        notices.append(warning("temperature_unrated", message))
    limit = series.temperature_limit_c
    if celsius is None or limit is None or celsius < limit:
        return
    if celsius == limit and series.at_temperature_limit_ok:
        return
    if series.at_temperature_limit_ok:
        rule = say(
            "The temperature is {given:=c}, and {name} must stay at or below {limit:c}.",
            name=name,
            limit=limit,
            given=celsius,
        )
    else:
        rule = say(
            "The temperature is {given:=c}, and {name} must stay below {limit:c}.",
            name=name,
            limit=limit,
            given=celsius,
        )
    message = sentences(
        rule,
        say(
            "That is the limit of series {series} ({description}). Cool the slide, or consult THK.",
            series=series.series,
            description=series.description,
        ),
    )
    notices.append(error("temperature_limit", message))


def _unrated_above(series: Series) -> float | None:
    if series.kind == "cage" and series.speed_limit_m_s is None:
        return series.speed_unrated_above_m_s or _CAGES_UNRATED_ABOVE_M_S
    return series.speed_unrated_above_m_s


def rated_speed_m_s(series: Series) -> float | None:
    return series.speed_limit_m_s or _unrated_above(series)


def check_speed(name: str, series: Series, speed_m_s: float | None, notices: list[Notice]) -> None:
    if speed_m_s is None:
        return
    limit, unrated = series.speed_limit_m_s, _unrated_above(series)
    if limit is not None and is_under(limit, speed_m_s):
        message = say(
            "{name} would run at {speed:~m_s}, above its permissible speed of {limit:m_s}. Reduce the speed, or "
            "consult THK.",
            name=name,
            limit=limit,
            speed=Beside(speed_m_s, limit),
        )
        notices.append(error("speed_limit", message))
    elif unrated is not None and is_under(unrated, speed_m_s):
        message = say(
            "{name} would run at {speed:~m_s}. The catalog has no speed rating for it, so the limit is {unrated:m_s} "
            "(rollerspec's criterion). Reduce the speed, or confirm it with THK.",
            name=name,
            speed=Beside(speed_m_s, unrated),
            unrated=unrated,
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
        message = say(
            "`speed_m_s` ({stated:m_s}) is below the mean speed of {mean:~m_s} that follows from the stroke and the "
            "cycle rate. The mean speed was used. Correct one of them.",
            stated=stated_m_s,
            mean=mean,
        )
        notices.append(info("speed_below_mean", message))
    check_speed(name, series, mean, notices)
    limit, peak = rated_speed_m_s(series), PEAK_OVER_MEAN_SPEED * mean
    if limit is not None and is_under(limit, peak) and not is_under(limit, mean):
        message = say(
            "At a mean speed of {mean:~m_s}, the table may reach {peak:~m_s} (the peak of a sine), above the "
            "{limit:m_s} that {name} is rated for. Specify the max. speed as `speed_m_s`.",
            mean=mean,
            peak=peak,
            limit=limit,
            name=name,
        )
        notices.append(warning("top_speed_unknown", message))


def shortest_stroke_mm(record: FlatRoller | LmRoller) -> float:
    """Over a shorter stroke, no roller reaches the track of its neighbour."""
    return 2 * record.pitch_mm if isinstance(record, FlatRoller) else record.height_mm / 2


def stroke_factor(record: FlatRoller | LmRoller, stroke_mm: float) -> float:
    """Ours: a block's stroke counts as at least two block lengths."""
    return max(2 * record.length_mm / stroke_mm, 1) if isinstance(record, LmRoller) else 1


def check_stroke(record: FlatRoller | LmRoller, stroke_mm: float, notices: list[Notice]) -> None:
    is_cage = isinstance(record, FlatRoller)
    shortest = shortest_stroke_mm(record)
    if stroke_mm < shortest:
        if is_cage:
            finding = say(
                "A stroke of {stroke:mm} is shorter than two roller pitches ({shortest:mm}).",
                stroke=stroke_mm,
                shortest=shortest,
            )
        else:
            finding = say(
                "A stroke of {stroke:mm} is shorter than half the block height ({shortest:mm}).",
                stroke=stroke_mm,
                shortest=shortest,
            )
        message = sentences(
            finding,
            say(
                "No roller then reaches its neighbour's track, so fretting may occur on the raceway (rollerspec's "
                "criterion). The life formula does not cover fretting. Lengthen the stroke, or use an anti-fretting "
                "grease and run a long stroke periodically."
            ),
        )
        notices.append(warning("fretting_risk", message))
    elif stroke_factor(record, stroke_mm) > 1:
        message = say(
            "A stroke of {stroke:mm} is shorter than twice the block's length, where Bosch Rexroth and Schneeberger "
            "expect a shorter life, without stating a factor. Lubricate more often.",
            stroke=stroke_mm,
        )
        notices.append(info("short_stroke", message))


def check_raceway(
    record: FlatRoller | LmRoller | None, conditions: Conditions, catalog: Catalog, notices: list[Notice]
) -> None:
    if not isinstance(record, FlatRoller) or record.roller_diameter_mm >= _SCORING_UNDER_DIAMETER_MM:
        return
    hrc, hv = conditions.hardness_hrc, conditions.hardness_hv
    if hv is not None and hv <= catalog.vickers_axis[-1]:
        hrc = vickers_to_rockwell(hv, catalog) or 0
    if hrc is not None and is_under(hrc, catalog.full_hardness_hrc):
        message = say(
            "Rollers of {roller_diameter:mm} may score a raceway softer than {soft_under_hrc} HRC. Harden the raceway, "
            "or use a cage with rollers of {scoring_under_diameter:mm} or more.",
            roller_diameter=record.roller_diameter_mm,
            soft_under_hrc=f"{catalog.full_hardness_hrc:g}",
            scoring_under_diameter=_SCORING_UNDER_DIAMETER_MM,
        )
        notices.append(warning("soft_raceway", message))


def has_shock(requirements: Requirements, conditions: Conditions) -> bool:
    return bool(requirements.shock) or conditions.vibration in ("medium", "strong")


def _safety_band(requirements: Requirements, conditions: Conditions, catalog: Catalog) -> SafetyBand:
    """Without a machine, the most lenient band that the catalog has."""
    return catalog.safety_bands[requirements.machine or "general_industrial", has_shock(requirements, conditions)]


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
        message = say(
            "`min_static_safety` ({least:g}) is below THK's reference range for this machine, {min_factor:g} to "
            "{max_factor:g}. It was used as specified. Raise it, or remove it.",
            least=least,
            min_factor=band.min_factor,
            max_factor=band.max_factor,
        )
        notices.append(info("minimum_under_band", message))


def check_required_life(requirements: Requirements, motion: Motion | None, notices: list[Notice]) -> None:
    hours = requirements.min_life_h or 0
    if motion and requirements.min_life_km:
        hours = max(hours, life_hours(requirements.min_life_km, motion.stroke_mm, motion.cycles_per_min))
    if hours and is_under(hours, _SHORTEST_REAL_LIFE_H):
        message = say(
            "Check the units: the required life is only {hours:~} h, and the minimum is {least} h (rollerspec's "
            "criterion). A point may have been typed between its thousands.",
            hours=hours,
            least=_SHORTEST_REAL_LIFE_H,
        )
        notices.append(warning("unit_doubtful", message))


def pad_overload_message(pad: Accessory, load_kn: float) -> str:
    return say(
        "The load of {load:~kn} exceeds the max. permissible load of {model}, {max_load:kn}. Reduce it, or preload the "
        "LM Roller by other means.",
        load=Beside(load_kn, pad.max_load_kn or 0),
        max_load=pad.max_load_kn,
        model=pad.model,
    )
