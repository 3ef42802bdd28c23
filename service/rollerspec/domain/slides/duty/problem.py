"""All of a slide that does not depend on the parts chosen."""

from collections.abc import Iterable
from itertools import combinations

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.catalog import Catalog, grouped
from rollerspec.domain.evaluation import check_requirements
from rollerspec.domain.inputs import NO_CONDITIONS, NO_REQUIREMENTS, Conditions, Requirements
from rollerspec.domain.names import unique_names
from rollerspec.domain.notices import Unanswerable
from rollerspec.domain.slides.answer import Stability
from rollerspec.domain.slides.duty.cycle import Cycle, LoadSet, cycle_of
from rollerspec.domain.slides.duty.margins import knocks_of, least_multiple, stability_of
from rollerspec.domain.slides.duty.slots import BearingSlot, patch_of, slots_of
from rollerspec.domain.slides.request import SlideRequest, Slideway
from rollerspec.domain.slides.solver.contacts import Contacts
from rollerspec.domain.slides.solver.stability import Cone
from rollerspec.domain.wording import listed, quoted, say

# Ours: by which seats and raceways on one plane differ, unless the builder states otherwise.
_USUAL_HEIGHT_ERROR_UM = 2.0
_USUAL_DIFFERENCE_K = 1.0
# Blocks whose gap is under half their length are in close contact, so their middles are within this many lengths.
CLOSE_CONTACT_PITCH = 1.5


class SlideProblem(Struct, frozen=True):
    request: SlideRequest
    catalog: Catalog
    slots: list[BearingSlot]
    slideways: dict[str, Slideway]
    cycle: Cycle
    contacts: Contacts
    cone: Cone
    requirements: Requirements
    # With the top speed that the motion reaches.
    conditions: Conditions
    # The numbers of the bearings that push the same way from one plane.
    planes: list[list[int]]
    # The pairs of bearings that some size would bring together. In most slides there is none.
    neighbours: list[tuple[int, int]]
    stability: Stability
    knocks: LoadSet

    @property
    def height_error_um(self) -> float:
        return _USUAL_HEIGHT_ERROR_UM if self.request.height_error_um is None else self.request.height_error_um

    @property
    def temperature_difference_k(self) -> float:
        stated = self.request.temperature_difference_k
        return _USUAL_DIFFERENCE_K if stated is None else stated

    @property
    def fixed_blocks(self) -> list[int]:
        return [index for index, slot in enumerate(self.slots) if slot.is_fixed_block]

    def names_of(self, bearings: Iterable[int]) -> str:
        return listed([quoted(self.slots[index].name) for index in bearings], 12)


def problem_of(request: SlideRequest, catalog: Catalog) -> SlideProblem:
    slots, cycle = slots_of(request, catalog), cycle_of(request)
    requirements = request.requirements or NO_REQUIREMENTS
    _refuse_gaps(request, requirements, slots)
    strips = request.slideways or ()
    contacts = Contacts([*(slot.patch for slot in slots), *map(patch_of, strips)])
    conditions, cone = replace(request.conditions or NO_CONDITIONS, speed_m_s=cycle.top_speed_m_s), Cone(contacts)
    return SlideProblem(
        request=request,
        catalog=catalog,
        slots=slots,
        slideways=dict(zip(unique_names([strip.name for strip in strips], "slideways"), strips, strict=True)),
        cycle=cycle,
        contacts=contacts,
        cone=cone,
        requirements=requirements,
        conditions=conditions,
        planes=list(grouped(range(len(slots)), lambda index: slots[index].place.plane).values()),
        neighbours=[(i, j) for i, j in combinations(range(len(slots)), 2) if _may_meet(slots[i], slots[j])],
        stability=stability_of(cycle, cone),
        knocks=knocks_of(cycle, cone, least_multiple(requirements, conditions)),
    )


def _refuse_gaps(request: SlideRequest, requirements: Requirements, slots: list[BearingSlot]) -> None:
    check_requirements(requirements, request.motion, [])
    if request.max_deflection_um is not None and not request.points:
        raise Unanswerable("missing_field", "/points", say("Give the `points` at which `max_deflection_um` holds."))
    if request.bed_length_mm is not None and request.motion is None:
        raise Unanswerable("missing_field", "/motion", say("A bed is checked against the stroke: give `motion`."))
    if any(slot.is_chosen for slot in slots) and not requirements.stated:
        message = say(
            "Choosing a bearing needs a requirement: `machine`, `min_static_safety`, `min_life_km` or `min_life_h`."
        )
        raise Unanswerable("missing_field", "/requirements", message)


def _may_meet(one: BearingSlot, other: BearingSlot) -> bool:
    if one.place.pushes != other.place.pushes:
        return False
    first, second = one.rack.largest_outline, other.rack.largest_outline
    return (
        abs(one.place.along_mm - other.place.along_mm) < CLOSE_CONTACT_PITCH * max(first.length_mm, second.length_mm)
        and abs(one.place.across_mm - other.place.across_mm) < (first.width_mm + second.width_mm) / 2
        and abs(one.place.level_mm - other.place.level_mm) < min(first.height_mm, second.height_mm)
    )
