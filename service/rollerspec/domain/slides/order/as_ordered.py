"""The request with nothing left to choose. Under a later catalog revision, it checks the parts that were bought."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import asdict, replace

from rollerspec.domain.model.catalog import grouped
from rollerspec.domain.slides.duty.mounting import MountedPart
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.slots import BearingSlot
from rollerspec.domain.slides.request import RoleOptions, SlideRequest

# New values for fields of one bearing.
Changes = dict[str, Any]


def as_ordered(problem: SlideProblem, parts: Sequence[MountedPart]) -> SlideRequest:
    """Without the stocked models, since a later revision may lack one of them."""
    empty = {name: None for name, value in asdict(problem.request).items() if value == ()}
    request = replace(problem.request, **empty | {"models": None})
    return restated(request, problem.slots, list(map(_fixed, problem.slots, parts)))


def _fixed(slot: BearingSlot, part: MountedPart) -> Changes:
    fixture = part.fixture.series if part.fixture else slot.stated.fixture
    fixed: Changes = {"code": part.code, "series": None, "accuracy": None, "fixture": fixture}
    return fixed | {"preload_percent": part.tried_percent} if slot.has_open_preload else fixed


def restated(request: SlideRequest, slots: Sequence[BearingSlot], changes: Sequence[Changes]) -> SlideRequest:
    """With each bearing changed, in the list of bearings or in the options of its role."""
    changed = list(zip(slots, changes, strict=True))
    if request.arrangement is None:
        return replace(request, bearings=tuple(replace(slot.stated, **own) for slot, own in changed))
    stated = {options.role: options for options in request.arrangement.roles or ()}
    roles = tuple(
        _role(stated.get(role) or RoleOptions(role), first=own[0][1], last=own[-1][1])
        for role, own in grouped(changed, lambda pair: pair[0].role).items()
        if role
    )
    return replace(request, arrangement=replace(request.arrangement, roles=roles))


def _role(options: RoleOptions, first: Changes, last: Changes) -> RoleOptions:
    """A role lists its fixed bearings first and its adjustable ones last. Only the code can differ between them."""
    shared = {name: value for name, value in last.items() if first.get(name, value) == value}
    if "code" in first:
        shared |= {"code": first["code"], "adjusted_code": None if "code" in shared else last["code"]}
    return replace(options, **{name: value for name, value in shared.items() if name in options.__struct_fields__})
