"""The factors fH, fT, fC, fW and a1. Each function adds what it has to say to `notices`."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import Annotated, Literal

from msgspec import Meta, Struct

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.formulas import is_under, mean_speed_m_s
from rollerspec.domain.model.inputs import Conditions, Motion
from rollerspec.domain.model.quantities import Family
from rollerspec.domain.model.records import HardnessPoint, LoadFactorBand, TemperaturePoint
from rollerspec.domain.text.notices import Notice, Unanswerable, info, warning
from rollerspec.domain.text.wording import listed, say, sentences, template


class Factor(Struct, frozen=True, gc=False):
    """A factor, and whether it was specified, read from the catalog, estimated or left at its default."""

    value: Annotated[float, Meta(description="The factor.")]
    source: Annotated[
        Literal["given", "catalog", "estimated", "default"],
        Meta(description="given by you, read from the catalog, estimated, or left at its default."),
    ]


class Factors(Struct, frozen=True, gc=False):
    """fH, fT, fC, fW and a1."""

    hardness: Annotated[Factor, Meta(description="The hardness factor fH.")]
    temperature: Annotated[Factor, Meta(description="The temperature factor fT.")]
    contact: Annotated[Factor, Meta(description="The contact factor fC.")]
    load: Annotated[Factor, Meta(description="The load factor fW.")]
    reliability: Annotated[Factor, Meta(description="The reliability factor a1.")]

    @property
    def derating(self) -> float:
        return self.hardness.value * self.temperature.value * self.contact.value

    @property
    def is_derating_estimated(self) -> bool:
        return "estimated" in (self.hardness.source, self.temperature.source, self.contact.source)


DEFAULT = Factor(1.0, "default")
VIBRATION_NAMES = {
    "faint": template("faint"),
    "weak": template("weak"),
    "medium": template("medium"),
    "strong": template("strong"),
}


def resolve_factors(
    conditions: Conditions,
    motion: Motion | None,
    family: Family,
    reliability_percent: float | None,
    catalog: Catalog,
    notices: list[Notice],
) -> Factors:
    return Factors(
        _hardness_factor(conditions, catalog, notices),
        _temperature_factor(conditions, catalog, notices),
        _contact_factor(conditions, family, catalog, notices),
        _load_factor(conditions, motion, catalog),
        DEFAULT if reliability_percent is None else _reliability_factor(reliability_percent, catalog, notices),
    )


def _read_curve(points: Sequence[HardnessPoint | TemperaturePoint], axis: list[float], x: float) -> Factor:
    """Linear between points; `x` is at most the last one, and before the first the first holds."""
    index = bisect_left(axis, x)
    right = points[index]
    if index == 0 or axis[index] == x:
        return Factor(right.factor, right.standing)
    left = points[index - 1]
    value = left.factor + (right.factor - left.factor) * (x - axis[index - 1]) / (axis[index] - axis[index - 1])
    return Factor(value, left.standing if right.standing == "catalog" else "estimated")


def vickers_to_rockwell(hardness_hv: float, catalog: Catalog) -> float | None:
    """Linear through the conversion table; None outside it."""
    axis, rows = catalog.vickers_axis, catalog.content.hardness_conversion
    if not axis[0] <= hardness_hv <= axis[-1]:
        return None
    index = max(bisect_left(axis, hardness_hv), 1)
    left, right = rows[index - 1], rows[index]
    share = (hardness_hv - left.hardness_hv) / (right.hardness_hv - left.hardness_hv)
    return left.hardness_hrc + share * (right.hardness_hrc - left.hardness_hrc)


def _hardness_factor(conditions: Conditions, catalog: Catalog, notices: list[Notice]) -> Factor:
    hrc, hv = conditions.hardness_hrc, conditions.hardness_hv
    if hrc is not None and hv is not None:
        raise Unanswerable(
            "conflicting_fields", "/conditions/hardness_hv", say("Specify `hardness_hrc` or `hardness_hv`, not both.")
        )
    if conditions.hardness_factor is not None:
        return Factor(conditions.hardness_factor, "given")
    curve, axis = catalog.content.hardness_curve, catalog.hardness_axis
    if hv is not None:
        hrc = vickers_to_rockwell(hv, catalog)
        hardest = catalog.content.hardness_conversion[-1]
        if hv > hardest.hardness_hv and hardest.hardness_hrc >= axis[-1]:
            return _above_hardness_curve(curve[-1], conditions, notices)
    elif hrc is None:
        message = say(
            "No hardness was specified, so the result is valid only for a raceway of {least} HRC or more.",
            least=f"{catalog.full_hardness_hrc:g}",
        )
        notices.append(info("hardness_assumed", message))
        return DEFAULT
    if hrc is None or hrc < axis[0]:
        raise Unanswerable(
            "out_of_range",
            "/conditions/hardness_hrc" if hv is None else "/conditions/hardness_hv",
            say(
                "There is no hardness factor for {stated_hardness}: the curve runs from {softest:g} to {hardest:g} "
                "HRC. Harden the raceway, or specify `conditions.hardness_factor`.",
                stated_hardness=_stated_hardness(conditions),
                softest=axis[0],
                hardest=axis[-1],
            ),
        )
    if hrc > axis[-1]:
        return _above_hardness_curve(curve[-1], conditions, notices)
    factor = _read_curve(curve, axis, hrc)
    if factor.source == "estimated":
        message = say(
            "fH = {value:.4g} at {stated_hardness} is an estimate, not THK's figure. Read THK's graph and specify "
            "`conditions.hardness_factor`, or harden the raceway.",
            value=factor.value,
            stated_hardness=_stated_hardness(conditions),
        )
        notices.append(info("hardness_factor_estimated", message))
    return factor


def _stated_hardness(conditions: Conditions) -> str:
    if conditions.hardness_hv is None:
        return f"{conditions.hardness_hrc:g} HRC"
    return f"{conditions.hardness_hv:g} HV"


def _above_hardness_curve(last: HardnessPoint, conditions: Conditions, notices: list[Notice]) -> Factor:
    message = say(
        "{stated_hardness} is above the catalog's range, which ends at {hardness_hrc:g} HRC. fH = {factor:g} was used. "
        "Check that it is not a Shore hardness. If the raceway is not brittle, specify `conditions.hardness_factor`.",
        stated_hardness=_stated_hardness(conditions),
        hardness_hrc=last.hardness_hrc,
        factor=last.factor,
    )
    notices.append(warning("hardness_above_range", message))
    return Factor(last.factor, last.standing)


def _temperature_factor(conditions: Conditions, catalog: Catalog, notices: list[Notice]) -> Factor:
    if conditions.temperature_factor is not None:
        return Factor(conditions.temperature_factor, "given")
    celsius, axis = conditions.temperature_c, catalog.temperature_axis
    if celsius is None:
        return DEFAULT
    if celsius > axis[-1]:
        raise Unanswerable(
            "out_of_range",
            "/conditions/temperature_c",
            say(
                "There is no temperature factor above {axis:c}. Ask THK for one and specify "
                "`conditions.temperature_factor`.",
                axis=axis[-1],
            ),
        )
    factor = _read_curve(catalog.content.temperature_curve, axis, celsius)
    if factor.source == "estimated":
        message = say(
            "fT = {value:.4g} at {celsius:c} is an estimate, not THK's figure. Read THK's graph and specify "
            "`conditions.temperature_factor`.",
            value=factor.value,
            celsius=celsius,
        )
        notices.append(info("temperature_factor_estimated", message))
    return factor


def _contact_factor(conditions: Conditions, family: Family, catalog: Catalog, notices: list[Notice]) -> Factor:
    ratio, units = conditions.contact_ratio, conditions.units_in_contact
    if ratio is not None and family != "flat_roller":
        message = say("`contact_ratio` is for Flat Rollers. For an LM Roller, specify `units_in_contact`.")
        raise Unanswerable("not_applicable", "/conditions/contact_ratio", message)
    if units is not None and family != "lm_roller":
        message = say("`units_in_contact` is for LM Rollers. For a Flat Roller, specify `contact_ratio`.")
        raise Unanswerable("not_applicable", "/conditions/units_in_contact", message)
    if conditions.contact_factor is not None:
        return Factor(conditions.contact_factor, "given")
    if ratio is not None:
        return Factor(ratio, "catalog")
    if units is None:
        return DEFAULT
    table = catalog.content.contact_factors
    row = table[min(units, len(table)) - 1]
    if row.standing == "estimated":
        message = say(
            "fC = {factor:g} for {units} blocks is an estimate: THK's table for LM Rollers does not list so many. "
            "Confirm it with THK, or specify `conditions.contact_factor`.",
            factor=row.factor,
            units=units,
        )
        notices.append(info("contact_factor_estimated", message))
    return Factor(row.factor, row.standing)


def band_for_speed(speed_m_s: float, catalog: Catalog) -> LoadFactorBand:
    for band in catalog.load_factors:
        if band.max_speed_m_s is None or not is_under(band.max_speed_m_s, speed_m_s):
            break
    return band


def known_speed(conditions: Conditions, motion: Motion | None, catalog: Catalog) -> float | None:
    """The table is at least as fast as its mean speed. A mean in the mildest row says nothing of the top speed."""
    stated = conditions.speed_m_s
    if motion is None:
        return stated
    mean = mean_speed_m_s(motion.stroke_mm, motion.cycles_per_min)
    known_above = catalog.load_factors[0].max_speed_m_s if stated is None else stated
    return mean if is_under(known_above or 0, mean) else stated


def load_factor_band(conditions: Conditions, speed_m_s: float | None, catalog: Catalog) -> LoadFactorBand | None:
    """The harsher of the rows that vibration and speed call for."""
    shaken = catalog.load_factor_by_vibration[conditions.vibration] if conditions.vibration else None
    if speed_m_s is None:
        return shaken
    moving = band_for_speed(speed_m_s, catalog)
    return shaken if shaken is not None and shaken.max_factor >= moving.max_factor else moving


def _load_factor(conditions: Conditions, motion: Motion | None, catalog: Catalog) -> Factor:
    if conditions.load_factor is not None:
        return Factor(conditions.load_factor, "given")
    band = load_factor_band(conditions, known_speed(conditions, motion, catalog), catalog)
    return DEFAULT if band is None else Factor(band.max_factor, "catalog")


def deratings_of_the_conditions(conditions: Conditions, catalog: Catalog) -> Iterator[tuple[str, float]]:
    """For each specified fH, fT or fC, the figure that its condition would give. Off a curve, the nearest."""
    content, hrc, hv = catalog.content, conditions.hardness_hrc, conditions.hardness_hv
    if conditions.hardness_factor is not None:
        if hv is not None:
            hrc = vickers_to_rockwell(min(hv, catalog.vickers_axis[-1]), catalog) or 0
        if hrc is not None:
            axis = catalog.hardness_axis
            yield "hardness_factor", _read_curve(content.hardness_curve, axis, min(hrc, axis[-1])).value
    if conditions.temperature_factor is not None and conditions.temperature_c is not None:
        axis = catalog.temperature_axis
        celsius = min(conditions.temperature_c, axis[-1])
        yield "temperature_factor", _read_curve(content.temperature_curve, axis, celsius).value
    if conditions.contact_factor is not None and (conditions.contact_ratio or conditions.units_in_contact):
        yield (
            "contact_factor",
            conditions.contact_ratio or content.contact_factors[: conditions.units_in_contact][-1].factor,
        )


def check_load_factor(
    factor: Factor, conditions: Conditions, motion: Motion | None, catalog: Catalog, notices: list[Notice]
) -> None:
    if factor is DEFAULT:
        notices.append(_load_factor_assumed())
    if factor.source != "given":
        return
    speed_m_s = known_speed(conditions, motion, catalog)
    band = load_factor_band(conditions, speed_m_s, catalog)
    if band is not None and factor.value < band.min_factor:
        by_speed = speed_m_s is not None and band.vibration != conditions.vibration
        if by_speed:
            finding = say(
                "The load factor fW = {factor:g} is low for {speed:~m_s}.", factor=factor.value, speed=speed_m_s
            )
        else:
            finding = say(
                "The load factor fW = {factor:g} is low for {level} vibration.",
                factor=factor.value,
                level=say(VIBRATION_NAMES[band.vibration]),
            )
        message = sentences(
            finding,
            say(
                "THK's range for that is {least:g} to {most:g}, so the life may be overstated. Specify a `load_factor` "
                "in that range.",
                least=band.min_factor,
                most=band.max_factor,
            ),
        )
        notices.append(info("load_factor_low", message))


def _reliability_factor(percent: float, catalog: Catalog, notices: list[Notice]) -> Factor:
    row = catalog.reliability_factors.get(percent)
    if row is None:
        levels = listed([f"{level:g}" for level in catalog.reliability_factors], 20)
        message = say(
            "There is no reliability factor for {percent:g} %. Use one of {levels}.", percent=percent, levels=levels
        )
        raise Unanswerable("out_of_range", "/reliability_percent", message)
    if row.factor != 1:
        source = catalog.sources[row.source]
        message = say(
            "a1 = {factor:g} at {percent:g} % is from: {citation} ({standing}).",
            factor=row.factor,
            percent=percent,
            citation=source.citation,
            standing=source.standing,
        )
        notices.append(info("reliability_factor_source", message))
    return Factor(row.factor, "catalog")


def _load_factor_assumed() -> Notice:
    return info(
        "load_factor_assumed",
        say(
            "No vibration, speed or load factor was specified, so fW = 1 was used, the most favourable value. Specify "
            "`conditions.vibration` or `conditions.speed_m_s`."
        ),
    )
