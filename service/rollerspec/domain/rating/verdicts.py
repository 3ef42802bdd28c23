"""From one part's notices to its checks and its verdict. An error fails it, and a warning makes it marginal."""

from collections.abc import Iterable, Mapping

from msgspec.structs import replace

from rollerspec.domain.model.checks import (
    LOADS,
    PART,
    CheckKind,
    Figures,
    Finding,
    Verdict,
    at_least,
    at_most,
    objection,
)
from rollerspec.domain.model.formulas import mean_speed_m_s
from rollerspec.domain.model.inputs import EvaluationRequest
from rollerspec.domain.rating.limits import rated_speed_m_s, shortest_stroke_mm
from rollerspec.domain.rating.ratings import RatedPart
from rollerspec.domain.text.notices import Notice
from rollerspec.domain.text.wording import template

VERDICT_NAMES = {
    "pass": template("pass"),
    "marginal": template("marginal"),
    "unchecked": template("unchecked"),
    "fail": template("fail"),
    "not_checked": template("not evaluated"),
}
TEMPERATURE = CheckKind("temperature", template("Temperature"), "catalog", ("/conditions/temperature_c", PART))
SPEED = CheckKind("speed", template("Speed"), "catalog", ("/conditions/speed_m_s", "/motion", PART))
STROKE = CheckKind("stroke", template("Minimum stroke"), "estimated", ("/motion/stroke_mm", PART))
LOAD_LENGTH = CheckKind(
    "load_length", template("Effective load length"), "catalog", ("/table_length_mm", "/motion/stroke_mm", PART)
)
PART_FIT = CheckKind("part_fit", template("Part and mounting"), "catalog", (PART,))
CUSTOM_RATINGS = CheckKind(
    "custom_ratings",
    template("Plausibility of your own ratings"),
    "estimated",
    ("/custom_part/dynamic_rating_kn", "/custom_part/static_rating_kn"),
)
RACEWAY = CheckKind("raceway", template("Raceway hardness"), "catalog", ("/conditions/hardness_hrc", PART))
INPUTS = CheckKind("inputs", template("Inputs and units"), "estimated", (LOADS,))
PART_KINDS = (TEMPERATURE, SPEED, STROKE, LOAD_LENGTH, RACEWAY, PART_FIT, CUSTOM_RATINGS)
# The check that shows each notice which does not depend on the load. Any other warning or error is shown by PART_FIT.
_CODES_OF = {
    TEMPERATURE: ("temperature_limit", "temperature_unrated"),
    SPEED: ("speed_limit", "speed_unrated", "top_speed_unknown"),
    STROKE: ("fretting_risk",),
    RACEWAY: ("hardness_above_range", "soft_raceway"),
    INPUTS: ("unit_doubtful", "shock_unused"),
    CUSTOM_RATINGS: ("ratings_implausible",),
    LOAD_LENGTH: (
        "table_leaves_cage", "effective_length_short", "table_overhangs_cage", "cage_short_for_stroke",
        "stroke_unknown", "table_may_tip",
    ),
}  # fmt: skip
_KIND_OF = {code: kind for kind, codes in _CODES_OF.items() for code in codes}


def findings_of_notices(notices: Iterable[Notice], figures: Mapping[CheckKind, Figures] | None = None) -> list[Finding]:
    """Of notices about a part, such as the evaluator gives. Each check in `figures` that none objects to is met."""
    findings, figures = [], figures or {}
    for notice in notices:
        if notice.severity != "info":
            kind = _KIND_OF.get(notice.code, PART_FIT)
            findings.append(replace(objection(notice, figures=figures.get(kind)), kind=kind, is_of_a_part=True))
        else:
            findings.append(Finding("pass", notice, is_of_a_part=True))
    failed = {finding.kind for finding in findings}
    return findings + [Finding("pass", figures=own, kind=kind) for kind, own in figures.items() if kind not in failed]


def condition_figures(request: EvaluationRequest, part: RatedPart) -> dict[CheckKind, Figures]:
    """The checks that apply to a part whatever its load."""
    conditions, motion, series = request.conditions_with_speed, request.motion, part.series
    figures = {PART_FIT: Figures()}
    if request.custom_part:
        figures[CUSTOM_RATINGS] = Figures()
    if conditions.temperature_c is not None:
        figures[TEMPERATURE] = Figures(conditions.temperature_c, series.temperature_limit_c, "°C")
    speed = max(conditions.speed_m_s or 0, mean_speed_m_s(motion.stroke_mm, motion.cycles_per_min) if motion else 0)
    if speed and (limit := rated_speed_m_s(series)):
        figures[SPEED] = replace(at_most(speed, limit, "m/s"), is_estimated=series.speed_limit_m_s is None)
    if stroke_mm := motion.stroke_mm if motion else request.stroke_mm:
        figures[STROKE] = at_least(stroke_mm, shortest_stroke_mm(part.record), "mm") if part.record else Figures()
    if part.lengths is not None:
        figures[LOAD_LENGTH] = Figures()
    return figures


def verdict_of(notices: Iterable[Notice], has_requirement: bool) -> Verdict:
    severities = {notice.severity for notice in notices}
    if "error" in severities:
        return "fail"
    if not has_requirement:
        return "unchecked"
    return "marginal" if "warning" in severities else "pass"
