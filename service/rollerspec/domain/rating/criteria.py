"""Each limit on a bearing's load, stated once: the load that it allows, its notice, and how grave that is.

The evaluator, a slide's checks, its scenarios and the search for parts all read `CRITERIA`.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.model.catalog import grouped
from rollerspec.domain.model.checks import LOADS, PART, CheckKind, Figures, Finding, objection
from rollerspec.domain.model.formulas import is_under
from rollerspec.domain.rating.capacity import Bearable, Capacity, RatedLoads
from rollerspec.domain.rating.cautions import Caution
from rollerspec.domain.rating.limits import pad_overload_message
from rollerspec.domain.text.figures import Beside
from rollerspec.domain.text.notices import Notice
from rollerspec.domain.text.wording import say, sentences, template

# Static safety factors that a design might really have; see `_overloaded`.
_ORDINARY_SAFETY = (1, 250)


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
    # The cautious values that it is worked at.
    cautions: Callable[[Capacity], Sequence[Caution]] = lambda _: ()
    # It exists only for them, so each of them raises its own notice.
    is_only_cautious: bool = False

    def deciding(self, capacity: Capacity, load_kn: float) -> Sequence[Caution]:
        """For a load that exceeds it: the cautions without which it would be met."""
        cautions = self.cautions(capacity)
        return cautions if cautions and not is_under(self.allowed_kn(capacity.without_cautions()), load_kn) else ()

    def notices(self, capacity: Capacity, load_kn: float) -> list[tuple[Notice, tuple[str, ...]]]:
        """For a load that exceeds it. Each comes with the pointers of the assumptions that it rests on."""
        finding, cautions = self.message(capacity, load_kn), self.deciding(capacity, load_kn)
        if not cautions and not self.is_only_cautious:
            return [(Notice(self.code, self.severity, finding), ())]
        notices = []
        for code, own in grouped(cautions, lambda one: one.notice if self.is_only_cautious else self.code).items():
            message = sentences(finding, *(one.assumption.message for one in own))
            notices.append((Notice(code, self.severity, message), tuple(one.assumption.pointer for one in own)))
        return notices


def _life_figures(capacity: Capacity, bearable: Bearable, mean_kn: float) -> Figures:
    km, required_km, km_an_hour = bearable.life_km(mean_kn), bearable.required_km, bearable.km_an_hour
    utilization = mean_kn / max(bearable.load_for_life, 1e-100) if required_km else None
    if km_an_hour is None or required_km == capacity.requirements.min_life_km:
        return Figures(km, required_km or None, "km", utilization)
    return Figures(km / km_an_hour, round(required_km / km_an_hour, 6) or None, "h", utilization)


def _life(capacity: Capacity, mean_kn: float) -> Figures:
    return _life_figures(capacity, capacity.stated, mean_kn)


def _cautious_life(capacity: Capacity, mean_kn: float) -> Figures:
    return _life_figures(capacity, capacity.cautious, mean_kn)


def _safety_figures(bearable: Bearable, peak_kn: float, least: float | None) -> Figures:
    factor = bearable.safety(peak_kn)
    return Figures(factor, least, "", least and least / max(factor, 1e-100))


def _safety(capacity: Capacity, peak_kn: float) -> Figures:
    return _safety_figures(capacity.stated, peak_kn, capacity.top_safety or capacity.stated.least_safety)


def _cautious_safety(capacity: Capacity, peak_kn: float) -> Figures:
    return _safety_figures(capacity.cautious, peak_kn, capacity.cautious.least_safety)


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


def _cautious_life_limit_kn(capacity: Capacity) -> float:
    return capacity.cautious.load_for_life if capacity.cautious.on_life and capacity.stated.required_km else math.inf


def _expected_life_limit_kn(capacity: Capacity) -> float:
    return math.inf if capacity.stated.required_km else capacity.cautious.load_for_life


def _cautious_life_short(capacity: Capacity, mean_kn: float) -> str:
    figures = _cautious_life(capacity, mean_kn)
    return say(
        "At the cautious values, the life of {life:~} {unit} is below {least:~} {unit}.",
        life=Beside(figures.value or 0, figures.limit or 0),
        unit=figures.unit,
        least=figures.limit,
    )


def _cautious_safety_limit_kn(capacity: Capacity) -> float:
    cautious = capacity.cautious
    return cautious.load_for_safety(cautious.least_safety) if cautious.on_safety else math.inf


def _cautious_safety_low(capacity: Capacity, peak_kn: float) -> str:
    least = capacity.cautious.least_safety or 0
    return say(
        "At the cautious values, the static safety factor fs = {factor:~} is below {least:g}.",
        factor=Beside(capacity.cautious.safety(peak_kn), least),
        least=least,
    )


def _short_stroke_limit_kn(capacity: Capacity) -> float:
    return capacity.cautious.load_for_life if capacity.stroke_factor > 1 else math.inf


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


def _beyond_the_formula(capacity: Capacity, mean_kn: float) -> str:
    return say(
        "The mean load of {mean:~kn} exceeds half the corrected dynamic load rating of {adjusted_dynamic:~kn}, where "
        "the life formula is not established (ISO 14728-1, as cited by Bosch Rexroth). Do not rely on this life. Use a "
        "larger part.",
        mean=mean_kn,
        adjusted_dynamic=capacity.cautious.dynamic_kn,
    )


def _overloaded(capacity: Capacity, peak_kn: float) -> str:
    factor = capacity.stated.safety(peak_kn)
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
    bottom, top = capacity.stated.least_safety or 0, capacity.top_safety
    shown = Beside(capacity.stated.safety(peak_kn), bottom)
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
        factor=Beside(capacity.stated.safety(peak_kn), capacity.top_safety or 0),
        bottom=capacity.stated.least_safety,
        top=capacity.top_safety,
    )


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
_CAUTIOUS_LIFE = CheckKind("cautious_life", template("Life at the cautious values"), "estimated", (PART,))
_CAUTIOUS_SAFETY = CheckKind(
    "cautious_safety", template("Static safety factor at the cautious values"), "estimated", (PART,)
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
        "peak_kn", lambda c: c.stated.load_for_safety(1), lambda c, kn: _safety_figures(c.stated, kn, 1), _overloaded,
    ),
    Criterion(
        STATIC_SAFETY, "static_safety_low", "error",
        "peak_kn", lambda c: c.stated.load_for_safety(c.stated.least_safety), _safety, _safety_low,
    ),
    Criterion(
        STATIC_SAFETY, "static_safety_marginal", "warning",
        "peak_kn", lambda c: c.stated.load_for_safety(c.top_safety), _safety, _safety_marginal,
        unless="static_safety_low",
    ),
    Criterion(
        _CAUTIOUS_SAFETY, "cautious_safety", "warning",
        "peak_kn", _cautious_safety_limit_kn, _cautious_safety, _cautious_safety_low,
        unless="static_safety_low", cautions=lambda c: c.cautious.on_safety, is_only_cautious=True,
    ),
    Criterion(
        LIFE, "life_short", "error",
        "mean_kn", lambda c: c.stated.load_for_life, _life, _life_short,
    ),
    Criterion(
        _CAUTIOUS_LIFE, "cautious_life", "warning",
        "mean_kn", _cautious_life_limit_kn, _cautious_life, _cautious_life_short,
        unless="life_short", cautions=lambda c: c.cautious.on_life, is_only_cautious=True,
    ),
    Criterion(
        _SHORT_STROKE, "short_stroke_decides", "warning",
        "short_stroke_kn", _short_stroke_limit_kn, _cautious_life, _short_stroke_decides,
        unless="life_short", cautions=lambda c: c.cautious.on_life,
    ),
    Criterion(
        _EXPECTED_LIFE, "expected_life", "warning",
        "mean_kn", _expected_life_limit_kn, _cautious_life, _cautious_life_short,
        cautions=lambda c: c.cautious.on_life, is_only_cautious=True,
    ),
    Criterion(
        _FORMULA, "life_formula_range", "warning",
        "mean_kn", lambda c: c.cautious.dynamic_kn / 2,
        lambda c, kn: _load_figures(kn, c.cautious.dynamic_kn / 2), _beyond_the_formula,
        cautions=lambda c: c.cautious.on_rating,
    ),
    Criterion(
        _PAD, "pad_overloaded", "error",
        "peak_kn", _pad_limit_kn, lambda c, kn: _load_figures(kn, _pad_limit_kn(c)), _pad_overloaded,
    ),
)  # fmt: skip
CRITERION_KINDS = frozenset(criterion.kind for criterion in CRITERIA)


def exceeded(capacity: Capacity, loads: RatedLoads) -> dict[str, Criterion]:
    """By their codes."""
    past = {}
    for one in CRITERIA:
        allowed_kn, load_kn = one.allowed_kn(capacity), getattr(loads, one.load)
        if allowed_kn < load_kn and is_under(allowed_kn, load_kn):
            past[one.code] = one
    return past


def notices_past(capacity: Capacity, loads: RatedLoads) -> list[tuple[Notice, tuple[str, ...]]]:
    past, notices = exceeded(capacity, loads), []
    for one in past.values():
        if one.unless not in past:
            notices += one.notices(capacity, getattr(loads, one.load))
    return notices


def findings_of(criterion: Criterion, capacity: Capacity, load_kn: float, is_exceeded: bool) -> Iterator[Finding]:
    figures, cautions = criterion.figures(capacity, load_kn), criterion.cautions(capacity)
    if capacity.factors.is_derating_estimated:
        figures = replace(figures, is_estimated=True)
    scenario, kind = say("at the cautious values") if cautions else None, criterion.kind
    if not is_exceeded:
        pointers = (*(one.assumption.pointer for one in cautions), *kind.pointers)
        yield Finding("pass", figures=figures, scenario=scenario, kind=kind, pointers=pointers)
        return
    for notice, rests_on in criterion.notices(capacity, load_kn):
        finding = objection(notice, figures=figures, pointers=(*rests_on, *kind.pointers))
        yield replace(finding, scenario=scenario, kind=kind, is_of_a_part=True, rests_on=rests_on)


def unrequired_findings(capacity: Capacity, loads: RatedLoads) -> Iterator[Finding]:
    """Life and the static safety factor are shown even where nothing is required of them."""
    free = replace(capacity.stated, required_km=0)
    yield Finding("not_checked", figures=_life_figures(capacity, free, loads.mean_kn), kind=LIFE)
    yield Finding("not_checked", figures=_safety_figures(free, loads.peak_kn, None), kind=STATIC_SAFETY)


def findings_under(capacity: Capacity, loads: RatedLoads) -> Iterator[Finding]:
    """Of every criterion that applies to one part."""
    past = exceeded(capacity, loads)
    for criterion in CRITERIA:
        if criterion.allowed_kn(capacity) < math.inf and criterion.unless not in past:
            yield from findings_of(criterion, capacity, getattr(loads, criterion.load), criterion.code in past)
    yield from unrequired_findings(capacity, loads)
