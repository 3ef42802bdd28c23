"""The places in a slide that bearings fill, whichever parts those turn out to be."""

from collections.abc import Hashable

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.quantities import Way
from rollerspec.domain.slides.duty.arrangements import StatedBearing, stated_bearings
from rollerspec.domain.slides.duty.mounting import PartRack
from rollerspec.domain.slides.duty.stock import stocked_models
from rollerspec.domain.slides.request import DIRECTIONS, Pushes, Role, SlideBearing, SlideRequest, Slideway
from rollerspec.domain.slides.solver.contacts import Patch
from rollerspec.domain.text.names import unique_names
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import say

OPPOSITES: dict[Pushes, Pushes] = {"up": "down", "down": "up", "left": "right", "right": "left"}
# Fields that say where a bearing is, and not what may go there.
_OF_THE_PLACE = dict.fromkeys(("name", "x_mm", "y_mm", "z_mm", "pushes", "group"))


class Place(Struct, frozen=True):
    """A point of contact, measured by the way that it pushes."""

    pushes: Pushes
    along_mm: float
    across_mm: float
    level_mm: float

    @property
    def plane(self) -> tuple[Pushes, float]:
        return self.pushes, self.level_mm

    @property
    def is_sideways(self) -> bool:
        return self.pushes in ("left", "right")


def place_of(item: SlideBearing | Slideway) -> Place:
    pushes, x, y, z = item.pushes or "up", item.x_mm or 0.0, item.y_mm or 0.0, item.z_mm or 0.0
    return Place(pushes, x, z, y) if pushes in ("left", "right") else Place(pushes, x, y, z)


def patch_of(item: SlideBearing | Slideway, is_v: bool = False) -> Patch:
    at = item.x_mm or 0.0, item.y_mm or 0.0, item.z_mm or 0.0
    return Patch(at, DIRECTIONS[item.pushes or "up"], item.length_mm or 0, is_v)


class BearingSlot(Struct, frozen=True):
    name: str
    stated: SlideBearing
    pointer: str
    role: Role | None
    place: Place
    patch: Patch
    rack: PartRack

    @property
    def way(self) -> Way | None:
        return self.rack.way

    @property
    def is_chosen(self) -> bool:
        return self.stated.code is None

    @property
    def has_stated_preload(self) -> bool:
        return self.stated.preload_kn is not None or self.stated.preload_percent is not None

    @property
    def is_adjusted(self) -> bool:
        return bool(self.stated.adjusted) or self.has_stated_preload

    @property
    def has_open_preload(self) -> bool:
        return self.is_adjusted and not self.has_stated_preload

    @property
    def is_fixed_block(self) -> bool:
        """Its height counts, since no screw takes it up."""
        return self.way is None and not self.is_adjusted

    @property
    def group(self) -> Hashable:
        return (self.rack.family, self.place.pushes) if self.stated.group is None else self.stated.group

    def faces(self, other: "BearingSlot") -> bool:
        return self.place.pushes == OPPOSITES[other.place.pushes]


def slots_of(request: SlideRequest, catalog: Catalog) -> list[BearingSlot]:
    listed_bearings = stated_bearings(request)
    names = unique_names([one.bearing.name for one in listed_bearings], "bearings")
    slots, racks, stocked = [], dict[SlideBearing, PartRack](), stocked_models(request, catalog)
    for name, one in zip(names, listed_bearings, strict=True):
        of_the_part = replace(one.bearing, **_OF_THE_PLACE)
        if of_the_part not in racks:
            try:
                racks[of_the_part] = PartRack(of_the_part, request, catalog, stocked)
            except Unanswerable as refusal:
                raise _pointed_at(one, refusal) from None
        rack = racks[of_the_part]
        slots.append(
            BearingSlot(
                name,
                one.bearing,
                one.pointer,
                one.role,
                place_of(one.bearing),
                patch_of(one.bearing, rack.way == "v"),
                rack,
            )
        )
    return slots


def _pointed_at(stated: StatedBearing, refusal: Unanswerable) -> Unanswerable:
    if refusal.pointer in ("/motion", "/models"):
        return refusal
    if stated.role is not None and refusal.pointer in ("/family", "/way"):
        # The role sets these, so it is the caller's code or series that does not suit it.
        name = "series" if stated.bearing.code is None else "code"
        message = say(
            "This `{name}` is not made for this role. A flat guideway takes FT, and a V guideway FTW. Rails take LM "
            "Rollers with `pitch_mm`, and FT with `length_mm`.",
            name=name,
        )
        refusal = Unanswerable("conflicting_fields", f"/{name}", message)
    return refusal.within(stated.pointer)
