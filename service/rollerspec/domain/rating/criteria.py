"""Each limit on a bearing's load, stated once: the load that it allows, its notice, and how grave that is.

The evaluator, a slide's checks, its scenarios and the search for parts all read `CRITERIA`.
"""

import math
from collections.abc import Callable, Iterator
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.model.checks import LOADS, PART, CheckKind, Figures, Finding, objection
from rollerspec.domain.model.formulas import LIFE_EXPONENT, is_under, life_hours, life_km, rating_for_life
from rollerspec.domain.model.inputs import Motion, Requirements
from rollerspec.domain.model.records import Accessory
from rollerspec.domain.rating.factors import Factors
from rollerspec.domain.rating.limits import pad_overload_message
from rollerspec.domain.rating.ratings import Ratings
from rollerspec.domain.text.figures import Beside
from rollerspec.domain.text.notices import Notice
from rollerspec.domain.text.wording import say, sentences, template

# Static safety factors that a design might really have; see `_overloaded`.
_ORDINARY_SAFETY = (1, 250)
# Ours: the life that is expected where none is required.
_EXPECTED_LIFE_H = 2000


class RatedLoads(Struct, frozen=True, gc=False):
    mean_kn: float
    peak_kn: float
    # The mean load that does the same damage as counting each short stroke as two block lengths.
    short_stroke_kn: float


class Capacity(Struct, frozen=True, gc=False):
    """A part in its duty, before any load is put on it."""

    ratings: Ratings
    factors: Factors
    requirements: Requirements
    motion: Motion | None
    # The reference range for the lower limit of fs. A stated minimum has no top.
    least_safety: float | None
    top_safety: float | None
    # fW with the ordinary value in place of each favourable guess.
    cautious_fw: float
    # Whether that guess is about an impact, and not about the speed.
    is_impact_unrated: bool = False
    # Two block lengths over the stroke, and at least 1.
    stroke_factor: float = 1.0
    pad: Accessory | None = None

    def rated_loads(self, mean_kn: float, peak_kn: float) -> RatedLoads:
        return RatedLoads(mean_kn, peak_kn, mean_kn * self.stroke_factor ** (1 / LIFE_EXPONENT))

    def life_km(self, mean_kn: float, fw: float | None = None) -> float:
        rating_kn = self.ratings.adjusted_dynamic_kn / (fw or self.factors.load.value)
        return self.factors.reliability.value * life_km(rating_kn, mean_kn) if mean_kn else math.inf

    def hours(self, km: float) -> float | None:
        return life_hours(km, self.motion.stroke_mm, self.motion.cycles_per_min) if self.motion else None

    @property
    def required_km(self) -> float:
        return self.requirements.life_km(self.motion)

    def load_for_life(self, km: float | None, fw: float | None = None) -> float:
        if not km:
            return math.inf
        per_kn = rating_for_life(km / self.factors.reliability.value, 1) * (fw or self.factors.load.value)
        return self.ratings.adjusted_dynamic_kn / per_kn

    def load_for_safety(self, factor: float | None) -> float:
        return self.ratings.adjusted_static_kn / factor if factor else math.inf

    def safety(self, peak_kn: float) -> float:
        return self.ratings.adjusted_static_kn / peak_kn if peak_kn else math.inf


class Criterion(Struct, frozen=True, eq=False):
    kind: CheckKind
    code: str
    severity: Literal["error", "warning"]
    # The field of `RatedLoads` that it limits, and the load that it allows. That is infinite where it does not apply.
    load: str
    allowed_kn: Callable[[Capacity], float]
    figures: Callable[[Capacity, float], Figures]
    message: Callable[[Capacity, float], str]
    # It says nothing where a criterion with this code is exceeded too.
    unless: str = ""
    # Nobody required it. So an evaluation only warns of it, and a slide is held to it with nominal geometry alone.
    is_unrequired: bool = False

    def notice(self, capacity: Capacity, load_kn: float) -> Notice:
        return Notice(self.code, self.severity, self.message(capacity, load_kn))


def _life_figures(capacity: Capacity, mean_kn: float, required_km: float, fw: float | None = None) -> Figures:
    km = capacity.life_km(mean_kn, fw)
    utilization = mean_kn / max(capacity.load_for_life(required_km, fw), 1e-100) if required_km else None
    if capacity.motion is None or required_km == capacity.requirements.min_life_km:
        return Figures(km, required_km or None, "km", utilization)
    return Figures(capacity.hours(km), round(capacity.hours(required_km) or 0, 6) or None, "h", utilization)


def _life(capacity: Capacity, mean_kn: float) -> Figures:
    return _life_figures(capacity, mean_kn, capacity.required_km)


def _cautious_life(capacity: Capacity, mean_kn: float) -> Figures:
    return _life_figures(capacity, mean_kn, capacity.required_km, capacity.cautious_fw)


def _safety_figures(capacity: Capacity, peak_kn: float, least: float | None) -> Figures:
    factor = capacity.safety(peak_kn)
    return Figures(factor, least, "", least and least / max(factor, 1e-100))


def _safety(capacity: Capacity, peak_kn: float) -> Figures:
    return _safety_figures(capacity, peak_kn, capacity.top_safety or capacity.least_safety)


def _load_figures(load_kn: float, allowed_kn: float) -> Figures:
    return Figures(load_kn, allowed_kn, "kN", load_kn / max(allowed_kn, 1e-100))


def _life_short(capacity: Capacity, mean_kn: float) -> str:
    figures = _life(capacity, mean_kn)
    return say(
        "The life of {life:~} {unit} is below the required {least:~} {unit}. Use a larger part or reduce the load.",
        life=Beside(figures.value or 0, figures.limit or 0),
        unit=figures.unit,
        least=figures.limit,
    )


def figures_there(capacity: Capacity, km: float, peak_kn: float) -> str:
    fs, hours = capacity.safety(peak_kn), capacity.hours(km)
    if hours is None:
        return say("In that case, fs is {fs:~} and the life is {km:~} km.", fs=fs, km=km)
    return say("In that case, fs is {fs:~} and the life is {km:~} km ({hours:~} h).", fs=fs, km=km, hours=hours)


def _load_factor_decides(capacity: Capacity, mean_kn: float) -> str:
    figures, used = _cautious_life(capacity, mean_kn), capacity.factors.load.value
    if capacity.is_impact_unrated:
        cause = say(
            "The required life is reached with fW = {used:g}, but the machine has impact, and medium vibration calls "
            "for {cautious:g}.",
            used=used,
            cautious=capacity.cautious_fw,
        )
        action = say("Specify `conditions.vibration` or `conditions.load_factor`, or use a larger part.")
    else:
        cause = say(
            "The required life is reached with fW = {used:g}, but no max. speed was stated, and a typical speed calls "
            "for {cautious:g}.",
            used=used,
            cautious=capacity.cautious_fw,
        )
        action = say("Specify the max. speed as `speed_m_s`, or specify `conditions.load_factor`.")
    return sentences(cause, say("The life is then {life:~} {unit}.", life=figures.value, unit=figures.unit), action)


def _short_stroke_limit_kn(capacity: Capacity) -> float:
    return (
        capacity.load_for_life(capacity.required_km, capacity.cautious_fw) if capacity.stroke_factor > 1 else math.inf
    )


def _short_stroke_decides(capacity: Capacity, load_kn: float) -> str:
    figures = _cautious_life(capacity, load_kn)
    return say(
        "The stroke is under twice the block's length, where the life formula may not hold. If each stroke counts as "
        "two block lengths (rollerspec's criterion), the life is {life:~} {unit}, and {least:~} {unit} is required. "
        "Use a larger part, or lengthen the stroke.",
        life=Beside(figures.value or 0, figures.limit or 0),
        least=figures.limit,
        unit=figures.unit,
    )


def _expected_km(capacity: Capacity) -> float:
    return capacity.motion.km_in(_EXPECTED_LIFE_H) if capacity.motion and not capacity.required_km else 0


def _life_unstated(capacity: Capacity, mean_kn: float) -> str:
    return say(
        "No life is required, and the service life is only {life:~} h. The minimum is then {least:~} h (rollerspec's "
        "criterion). Use a larger part, or specify the `min_life_h` that this machine needs.",
        life=Beside(capacity.hours(capacity.life_km(mean_kn)) or 0, _EXPECTED_LIFE_H),
        least=_EXPECTED_LIFE_H,
    )


def _beyond_the_formula(capacity: Capacity, mean_kn: float) -> str:
    return say(
        "The mean load of {mean:~kn} exceeds half the corrected dynamic load rating of {adjusted_dynamic:~kn}, where "
        "the life formula is not established (ISO 14728-1, as cited by Bosch Rexroth). Do not rely on this life. Use a "
        "larger part.",
        mean=mean_kn,
        adjusted_dynamic=capacity.ratings.adjusted_dynamic_kn,
    )


def _overloaded(capacity: Capacity, peak_kn: float) -> str:
    factor = capacity.safety(peak_kn)
    message = say(
        "The maximum load of {max_load:~kn} exceeds the corrected static load rating (fs = {factor:~}) and would "
        "permanently deform the raceway. Use a larger part, or spread the load over more bearings.",
        max_load=peak_kn,
        factor=Beside(factor, 1),
    )
    if _ORDINARY_SAFETY[0] <= factor * 1000 <= _ORDINARY_SAFETY[1]:
        return sentences(
            message, say("Check the units: if the load was entered in newtons, it is {load:~kn}.", load=peak_kn / 1000)
        )
    return message


def _safety_low(capacity: Capacity, peak_kn: float) -> str:
    bottom, top = capacity.least_safety or 0, capacity.top_safety
    shown = Beside(capacity.safety(peak_kn), bottom)
    if top is None:
        finding = say(
            "The static safety factor fs = {factor:~} is below the specified minimum of {least:g}.",
            factor=shown,
            least=bottom,
        )
    else:
        finding = say(
            "The static safety factor fs = {factor:~} is below THK's reference range for its lower limit, {bottom:g} "
            "to {top:g}.",
            factor=shown,
            bottom=bottom,
            top=top,
        )
    return sentences(finding, say("Use a larger part or reduce the maximum load."))


def _safety_marginal(capacity: Capacity, peak_kn: float) -> str:
    return say(
        "The static safety factor fs = {factor:~} is within THK's reference range for its lower limit, {bottom:g} to "
        "{top:g}. Raise it to {top:g}, or specify the `min_static_safety` that this machine needs.",
        factor=Beside(capacity.safety(peak_kn), capacity.top_safety or 0),
        bottom=capacity.least_safety,
        top=capacity.top_safety,
    )


def _cautious_limit_kn(capacity: Capacity) -> float:
    is_guessed = capacity.cautious_fw > capacity.factors.load.value
    return capacity.load_for_life(capacity.required_km, capacity.cautious_fw) if is_guessed else math.inf


def _pad_limit_kn(capacity: Capacity) -> float:
    return (capacity.pad and capacity.pad.max_load_kn) or math.inf


def _pad_overloaded(capacity: Capacity, peak_kn: float) -> str:
    assert capacity.pad is not None
    return pad_overload_message(capacity.pad, peak_kn)


LIFE = CheckKind(
    "life", template("Life"), "catalog", (PART, LOADS, "/requirements/min_life_h", "/requirements/min_life_km")
)
STATIC_SAFETY = CheckKind(
    "static_safety", template("Static safety factor"), "catalog", (PART, LOADS, "/requirements/min_static_safety")
)
_STATIC_RATING = CheckKind("static_rating", template("Basic static load rating"), "catalog", (PART, LOADS))
_LOAD_FACTOR = CheckKind(
    "load_factor",
    template("Life at the cautious load factor"),
    "estimated",
    ("/conditions/vibration", "/conditions/speed_m_s", "/conditions/load_factor", PART),
)
_SHORT_STROKE = CheckKind(
    "short_stroke", template("Life with a short stroke"), "estimated", (PART, "/motion/stroke_mm")
)
_EXPECTED_LIFE = CheckKind(
    "expected_life", template("Life where none is required"), "estimated", ("/requirements/min_life_h", PART)
)
_FORMULA = CheckKind("life_formula", template("Range of the life formula"), "estimated", (PART, LOADS))
_PAD = CheckKind("spring_pad", template("Load on the spring pad"), "catalog", (PART, LOADS))


CRITERIA = (
    Criterion(
        _STATIC_RATING, "static_rating_exceeded", "error",
        "peak_kn", lambda c: c.load_for_safety(1), lambda c, kn: _safety_figures(c, kn, 1), _overloaded,
    ),
    Criterion(
        STATIC_SAFETY, "static_safety_low", "error",
        "peak_kn", lambda c: c.load_for_safety(c.least_safety), _safety, _safety_low,
    ),
    Criterion(
        STATIC_SAFETY, "static_safety_marginal", "warning",
        "peak_kn", lambda c: c.load_for_safety(c.top_safety), _safety, _safety_marginal, unless="static_safety_low",
    ),
    Criterion(
        LIFE, "life_short", "error",
        "mean_kn", lambda c: c.load_for_life(c.required_km), _life, _life_short,
    ),
    Criterion(
        _LOAD_FACTOR, "load_factor_decides", "warning",
        "mean_kn", _cautious_limit_kn, _cautious_life, _load_factor_decides, unless="life_short",
    ),
    Criterion(
        _SHORT_STROKE, "short_stroke_decides", "warning",
        "short_stroke_kn", _short_stroke_limit_kn, _cautious_life, _short_stroke_decides, unless="life_short",
    ),
    Criterion(
        _EXPECTED_LIFE, "life_unstated", "warning",
        "mean_kn", lambda c: c.load_for_life(_expected_km(c)), lambda c, kn: _life_figures(c, kn, _expected_km(c)),
        _life_unstated, is_unrequired=True,
    ),
    Criterion(
        _FORMULA, "life_formula_range", "warning",
        "mean_kn", lambda c: c.ratings.adjusted_dynamic_kn / 2,
        lambda c, kn: _load_figures(kn, c.ratings.adjusted_dynamic_kn / 2), _beyond_the_formula,
    ),
    Criterion(
        _PAD, "pad_overloaded", "error",
        "peak_kn", _pad_limit_kn, lambda c, kn: _load_figures(kn, _pad_limit_kn(c)), _pad_overloaded,
    ),
)  # fmt: skip
CRITERION_CODES = frozenset(criterion.code for criterion in CRITERIA)


def exceeded(capacity: Capacity, loads: RatedLoads) -> dict[str, Criterion]:
    """By their codes."""
    past = {}
    for one in CRITERIA:
        allowed_kn = one.allowed_kn(capacity)
        if allowed_kn < math.inf and is_under(allowed_kn, getattr(loads, one.load)):
            past[one.code] = one
    return past


def notices_past(capacity: Capacity, loads: RatedLoads) -> list[Notice]:
    past = exceeded(capacity, loads)
    return [one.notice(capacity, getattr(loads, one.load)) for one in past.values() if one.unless not in past]


def finding_of(criterion: Criterion, capacity: Capacity, load_kn: float, is_exceeded: bool) -> Finding:
    figures = criterion.figures(capacity, load_kn)
    if capacity.factors.is_derating_estimated:
        figures = replace(figures, is_estimated=True)
    if not is_exceeded:
        return Finding("pass", figures=figures, kind=criterion.kind)
    finding = objection(criterion.notice(capacity, load_kn), figures=figures)
    return replace(finding, kind=criterion.kind, is_of_a_part=True)


def unrequired_findings(capacity: Capacity, loads: RatedLoads) -> Iterator[Finding]:
    """Life and the static safety factor are shown even where nothing is required of them."""
    yield Finding("not_checked", figures=_life_figures(capacity, loads.mean_kn, 0), kind=LIFE)
    yield Finding("not_checked", figures=_safety_figures(capacity, loads.peak_kn, None), kind=STATIC_SAFETY)


def findings_under(capacity: Capacity, loads: RatedLoads) -> Iterator[Finding]:
    """Of every criterion that applies to one part."""
    past = exceeded(capacity, loads)
    for criterion in CRITERIA:
        if criterion.allowed_kn(capacity) < math.inf and criterion.unless not in past and not criterion.is_unrequired:
            yield finding_of(criterion, capacity, getattr(loads, criterion.load), criterion.code in past)
    yield from unrequired_findings(capacity, loads)
