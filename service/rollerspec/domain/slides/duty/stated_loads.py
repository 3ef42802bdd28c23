"""Refuses a mass, force or balancer that cannot act as it is stated."""

from collections.abc import Sequence

from rollerspec.domain.model.formulas import is_under
from rollerspec.domain.slides.duty.cases import DutyCase, stated_loads
from rollerspec.domain.slides.request import SlideForce, SlideMass, SlideRequest
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import quoted, say


def refuse_what_cannot_act(request: SlideRequest, cases: Sequence[DutyCase]) -> None:
    loads = list(stated_loads(request))
    if not loads:
        raise Unanswerable("missing_field", "/masses", say("Nothing loads the table. Specify masses or forces."))
    case_at = {case.pointer: case for case in cases}
    for pointer, item in loads:
        case = case_at[pointer.rsplit("/", 2)[0] if pointer.startswith("/load_cases/") else ""]
        if item.during not in (None, "always") and case.own_phases:
            message = say(
                "Your own phases have no direction, so `during` cannot apply. Put the mass or force in its phases."
            )
            raise Unanswerable("conflicting_fields", "/phases", message)
        try:
            # The slide's own masses also act in the cases that move.
            if not case.moves and not pointer.startswith("/masses/"):
                _refuse_at_standstill(item)
            if isinstance(item, SlideForce):
                _refuse_force(item, case)
        except Unanswerable as refusal:
            raise refusal.within(pointer) from None
    for index, balancer in enumerate(request.balancers or ()):
        if (balancer.force_kn is None) == (balancer.mass_kg is None):
            message = say("A balancer needs either `force_kn` or, if it is a counterweight, `mass_kg`.")
            raise Unanswerable("conflicting_fields", f"/balancers/{index}/force_kn", message)
    names = list(dict.fromkeys(item.name for _, item in loads if item.name))
    if request.capacity_of is not None and request.capacity_of not in names:
        message = say("No mass or force has the `name` {name}.", name=quoted(request.capacity_of))
        raise Unanswerable("not_applicable", "/capacity_of", message, names[:5])


def _fields_of_position(force: SlideForce) -> list[str]:
    is_set = {
        "fixed_to": force.fixed_to == "bed",
        "from_mm": force.from_mm is not None,
        "to_mm": force.to_mm is not None,
    }
    return [name for name in is_set if is_set[name]]


def _refuse_at_standstill(item: SlideMass | SlideForce) -> None:
    names = ["during"] * (item.during not in (None, "always"))
    if names := names + (_fields_of_position(item) if isinstance(item, SlideForce) else []):
        message = say("This load case has no `motion`, so `{name}` cannot apply. Remove it, or add one.", name=names[0])
        raise Unanswerable("conflicting_fields", f"/{names[0]}", message)


def _refuse_force(force: SlideForce, case: DutyCase) -> None:
    if case.own_phases and (names := _fields_of_position(force)):
        message = say(
            "Your own phases do not say where the table is, so `{name}` cannot apply. Remove `phases`, or place the "
            "force in each.",
            name=names[0],
        )
        raise Unanswerable("conflicting_fields", f"/{names[0]}", message)
    if force.reversing and not (force.fx_kn or force.fy_kn):
        message = say("Only `fx_kn` and `fy_kn` alternate, and this force has neither. Remove `reversing`.")
        raise Unanswerable("not_applicable", "/reversing", message)
    if case.motion is not None:
        stroke_mm = case.motion.stroke_mm
        start, end = force.from_mm or 0, stroke_mm if force.to_mm is None else force.to_mm
        if is_under(stroke_mm, end) or not is_under(start, end):
            message = say(
                "The range from {start:mm} to {end:mm} is not part of the stroke. Keep `from_mm` below `to_mm`, and "
                "both within {stroke:mm}.",
                start=start,
                end=end,
                stroke=stroke_mm,
            )
            is_start_wrong = force.to_mm is None or (force.from_mm is not None and start >= stroke_mm)
            raise Unanswerable("out_of_range", "/from_mm" if is_start_wrong else "/to_mm", message)
