"""From one part's notices to its verdict. No `pass` rests on a favourable guess or a formula outside its range."""

from collections.abc import Iterable

from msgspec.structs import replace

from rollerspec.domain.checks import PART, CheckKind, Finding, Verdict, objection
from rollerspec.domain.criteria import CRITERIA
from rollerspec.domain.notices import Notice
from rollerspec.domain.wording import template

VERDICT_NAMES = {
    "pass": template("pass"),
    "marginal": template("marginal"),
    "unchecked": template("unchecked"),
    "fail": template("fail"),
}
TEMPERATURE = CheckKind("temperature", template("Temperature"), "catalog", ("/conditions/temperature_c", PART))
SPEED = CheckKind("speed", template("Speed"), "catalog", ("/conditions/speed_m_s", "/motion", PART))
STROKE = CheckKind("stroke", template("Minimum stroke"), "estimated", ("/motion/stroke_mm", PART))
LOAD_LENGTH = CheckKind(
    "load_length", template("Effective load length"), "catalog", ("/table_length_mm", "/motion/stroke_mm", PART)
)
PART_FIT = CheckKind("part_fit", template("The part suits its place"), "catalog", (PART,))
# The notices that decide whatever the load is, by their check. Any other error belongs to PART_FIT.
_CODES_OF = {
    TEMPERATURE: ("temperature_limit", "temperature_unrated"),
    SPEED: ("speed_limit", "speed_unrated", "top_speed_unknown"),
    STROKE: ("fretting_risk",),
    LOAD_LENGTH: (
        "table_leaves_cage", "effective_length_short", "loaded_length_decides", "cage_short_for_stroke",
        "stroke_unknown", "table_may_tip",
    ),
}  # fmt: skip
_KIND_OF = {code: kind for kind, codes in _CODES_OF.items() for code in codes}
MARGINAL_CODES = frozenset((*_KIND_OF, *(criterion.code for criterion in CRITERIA))) | {
    "height_tolerance_decides", "load_share_unknown", "stability_low", "reserve_low", "inertia_left_out",
    "mass_left_out", "height_assumed", "unit_doubtful", "clearance_unknown", "preload_lost", "tilt_exceeded",
    "deflection_uncertain", "cage_on_slope", "thermal_preload", "counterweight_slack", "checks_incomplete",
}  # fmt: skip


def is_deciding(notice: Notice) -> bool:
    return notice.severity == "error" or notice.code in MARGINAL_CODES


def finding_of_notice(notice: Notice) -> Finding:
    """Of a notice about a part, such as the evaluator gives."""
    if not is_deciding(notice):
        return Finding("pass", notice, is_of_a_part=True)
    return replace(objection(notice), kind=_KIND_OF.get(notice.code, PART_FIT), is_of_a_part=True)


def verdict_of(notices: Iterable[Notice], has_requirement: bool) -> Verdict:
    is_marginal = False
    for notice in notices:
        if notice.severity == "error":
            return "fail"
        is_marginal = is_marginal or notice.code in MARGINAL_CODES
    if not has_requirement:
        return "unchecked"
    return "marginal" if is_marginal else "pass"
