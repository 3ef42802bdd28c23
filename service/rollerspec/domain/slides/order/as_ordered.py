"""The request with nothing left to choose. Under a later catalog revision, it checks the parts that were bought."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import asdict, replace

from rollerspec.domain.model.catalog import grouped
from rollerspec.domain.slides.duty.mounting import MountedPart
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.slots import BearingSlot
from rollerspec.domain.slides.request import Role, RoleOptions, SlideBearing, SlideRequest


def as_ordered(problem: SlideProblem, parts: Sequence[MountedPart]) -> SlideRequest:
    request, filled = problem.request, list(zip(problem.slots, parts, strict=True))
    request = replace(request, **{name: None for name, value in asdict(request).items() if value == ()})
    if request.arrangement is None:
        return replace(request, bearings=tuple(_bearing(slot, part) for slot, part in filled))
    stated = {options.role: options for options in request.arrangement.roles or ()}
    by_role: dict[Role | None, list[tuple[BearingSlot, MountedPart]]] = grouped(filled, lambda pair: pair[0].role)
    roles = tuple(_role(stated.get(role) or RoleOptions(role), own) for role, own in by_role.items() if role)
    return replace(request, arrangement=replace(request.arrangement, roles=roles))


def _fixed(slot: BearingSlot, part: MountedPart) -> dict[str, Any]:
    fixture = part.fixture.series if part.fixture else slot.stated.fixture
    return {"code": part.code, "series": None, "accuracy": None, "fixture": fixture}


def _bearing(slot: BearingSlot, part: MountedPart) -> SlideBearing:
    bearing = replace(slot.stated, **_fixed(slot, part))
    return replace(bearing, preload_percent=part.tried_percent) if slot.has_open_preload else bearing


def _role(options: RoleOptions, filled: list[tuple[BearingSlot, MountedPart]]) -> RoleOptions:
    """A role lists its fixed blocks first and its adjustable ones last."""
    (first_slot, first), (last_slot, last) = filled[0], filled[-1]
    fixed = _fixed(first_slot, first) | {"adjusted_code": None if last.code == first.code else last.code}
    if last.fixture != first.fixture:
        fixed["fixture"] = options.fixture
    if last_slot.has_open_preload:
        fixed["preload_percent"] = last.tried_percent
    return replace(options, **fixed)
