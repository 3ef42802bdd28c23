"""From the inputs that a check depends on to their places in this request."""

from collections.abc import Callable, Iterable

from rollerspec.domain.model.checks import LOADS, PART, Finding
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.slots import BearingSlot

# Beside PART and LOADS: the inputs that place the bearings, and those that preload them.
LAYOUT, PRELOAD = "layout", "preload"
# A bearing's own dimensions, with those of an arrangement that set them.
_DIMENSIONS = {"x_mm": ["pitch_mm"], "y_mm": ["span_mm", "rail_width_mm"], "z_mm": ["rail_height_mm"]}
_RACEWAY_OF = {"main": ["rail_width_mm"], "hold_down": ["ledge_width_mm", "rail_width_mm"], "side": ["rail_height_mm"]}
_OF_A_SINGLE_PART = {"/conditions/speed_m_s": "/motion/speed_m_s", "/table_length_mm": LAYOUT}


def _field_of(slot: BearingSlot, name: str) -> str:
    return "/arrangement/roles" if slot.pointer == "/arrangement" else f"{slot.pointer}/{name}"


def _dimension_of(slot: BearingSlot, name: str) -> list[str]:
    if slot.role is None:
        return [f"{slot.pointer}/{name}"]
    own = _DIMENSIONS.get(name) or _RACEWAY_OF.get(slot.role, [])
    return [f"/arrangement/{'length_mm' if slot.way and one == 'pitch_mm' else one}" for one in own]


def pointers_in(problem: SlideProblem) -> Callable[[str, Finding], Iterable[str]]:
    request, slots = problem.request, problem.slots
    layout = "/arrangement" if request.arrangement else "/bearings"

    def pointers_for(general: str, finding: Finding) -> Iterable[str]:
        if general in finding.rests_on:
            return [general]
        general = _OF_A_SINGLE_PART.get(general, general)
        bearings = [slots[index] for index in finding.bearings]
        if general in _DIMENSIONS:
            return [pointer for slot in bearings for pointer in _dimension_of(slot, general)]
        if general == PART:
            too_narrow = bearings if finding.notice and finding.notice.code == "raceway_too_narrow" else []
            raceways = [pointer for slot in too_narrow for pointer in _dimension_of(slot, "raceway_width_mm")]
            return raceways + [_field_of(slot, "code") for slot in bearings] or [layout]
        of_the_case = "" if finding.case is None else problem.cycle.cases[finding.case].pointer
        if general == LOADS:
            own = [f"/{name}" for name in ("masses", "forces", "phases") if getattr(request, name)]
            return [*own, of_the_case] if of_the_case else own or ["/load_cases"]
        if general.startswith("/motion"):
            return [of_the_case + general] if of_the_case or request.motion or request.phases else ["/load_cases"]
        if general == "/requirements/min_static_safety" and problem.cycle.cases[finding.case or 0].min_static_safety:
            return [f"{of_the_case}/min_static_safety"]
        if general == PRELOAD and request.arrangement:
            return ["/arrangement/preload_percent"]
        if general == PRELOAD:
            return [f"{slot.pointer}/preload_percent" for slot in slots if slot.is_adjusted] or [layout]
        return [layout if general == LAYOUT else general]

    return pointers_for
