"""All of a slide that does not depend on the parts chosen."""

from collections.abc import Iterable
from itertools import combinations

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.model.catalog import Catalog, grouped
from rollerspec.domain.model.inputs import NO_CONDITIONS, NO_REQUIREMENTS, Conditions, Motion, Requirements
from rollerspec.domain.rating import defaults
from rollerspec.domain.rating.evaluation import check_requirements
from rollerspec.domain.slides.duty.cases import DutyCase, cases_of, longest_stroke_of, mean_motion
from rollerspec.domain.slides.duty.cycle import Cycle, LoadSet, cycle_of
from rollerspec.domain.slides.duty.margins import Margins, impacts_of, least_multiple, margins_of
from rollerspec.domain.slides.duty.passing import Passing
from rollerspec.domain.slides.duty.phases import phases_of
from rollerspec.domain.slides.duty.sampling import Sampler, resultant
from rollerspec.domain.slides.duty.slots import BearingSlot, patch_of, slots_of
from rollerspec.domain.slides.duty.stated_loads import refuse_what_cannot_act
from rollerspec.domain.slides.duty.stops import Stops, stops_of
from rollerspec.domain.slides.duty.table import beam_of, main_lines_mm, section_of
from rollerspec.domain.slides.request import SlideRequest, Slideway
from rollerspec.domain.slides.solver.contacts import Array, Contacts, Mask
from rollerspec.domain.slides.solver.friction import Drag
from rollerspec.domain.slides.solver.stability import Cone
from rollerspec.domain.slides.solver.work import WorkMeter
from rollerspec.domain.text.names import unique_names
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import listed, quoted, say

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
    conditions: Conditions
    # It turns a life in km into operating hours.
    mean_motion: Motion | None
    # The numbers of the bearings that push the same way from one plane.
    planes: list[list[int]]
    # The pairs of bearings that some size would bring together. In most slides there is none.
    neighbours: list[tuple[int, int]]
    margins: Margins
    impacts: LoadSet
    # By whether the deceleration is stated.
    stops: dict[bool, Stops | None]
    sampler: Sampler

    @property
    def stroke_mm(self) -> float | None:
        return longest_stroke_of(self.request)

    @property
    def is_adjusted(self) -> Mask:
        """(patches,)"""
        return np.array([slot.is_adjusted for slot in self.slots] + [False] * len(self.slideways))

    @property
    def friction_coefficients(self) -> Array:
        """(patches,) for a bearing, the top of its family's range."""
        rolling = [self.catalog.families[slot.rack.family].friction_max or 0 for slot in self.slots]
        return np.array([*rolling, *(strip.friction_coefficient for strip in self.slideways.values())], float)

    def drag(self, of_plain_ways: bool) -> Drag:
        """The friction of those, or else of the bearings."""
        owner, places, beam = self.contacts.owner, self.contacts.places, self.contacts.beam
        drag_kn = self.friction_coefficients[owner] * ((owner >= len(self.slots)) == of_plain_ways)
        forces = np.outer(drag_kn, (-1, 0, 0))
        bending = beam.lines_of(forces, places) if beam.freedoms else None
        return Drag(resultant(forces, places, self.request)[:, 1:], bending)

    @property
    def height_error_um(self) -> float:
        if self.request.height_error_um is not None:
            return self.request.height_error_um
        is_tool = self.requirements.machine == "machine_tool"
        return defaults.MACHINE_TOOL_HEIGHT_ERROR_UM if is_tool else defaults.HEIGHT_ERROR_UM

    @property
    def heights_count(self) -> bool:
        """Whether the accuracy of the mounting surfaces changes the loads."""
        return bool(self.fixed_blocks or self.parallel_v_ways)

    @property
    def bends(self) -> bool:
        return self.contacts.beam.freedoms > 0

    @property
    def span_mm(self) -> float:
        """Between the outer guideways."""
        right_mm, left_mm = main_lines_mm(self.contacts.patches)
        return left_mm - right_mm

    @property
    def temperature_difference_k(self) -> float:
        stated = self.request.temperature_difference_k
        return defaults.TEMPERATURE_DIFFERENCE_K if stated is None else stated

    @property
    def fixed_blocks(self) -> list[int]:
        return [index for index, slot in enumerate(self.slots) if slot.is_fixed_block]

    @property
    def parallel_v_ways(self) -> list[list[int]]:
        """V cages that push the same way from different lines, and so over-constrain the table."""
        slots = self.slots
        groups = grouped((i for i, slot in enumerate(slots) if slot.way == "v"), lambda i: slots[i].place.pushes)
        return [ways for ways in groups.values() if len({slots[i].place.across_mm for i in ways}) > 1]

    def names_of(self, bearings: Iterable[int]) -> str:
        return listed([quoted(self.slots[index].name) for index in bearings], 12)


def problem_of(
    request: SlideRequest, catalog: Catalog, meter: WorkMeter, slots: list[BearingSlot] | None = None
) -> SlideProblem:
    """`slots` are those of a request with the same bearings, temperature and longest stroke."""
    slots, cases = slots or slots_of(request, catalog), cases_of(request)
    refuse_what_cannot_act(request, cases)
    requirements, conditions = _requirements_of(request), request.conditions or NO_CONDITIONS
    _refuse_gaps(request, requirements, slots, cases)
    strips, phases = request.slideways or (), phases_of(cases)
    patches = [*(slot.patch for slot in slots), *map(patch_of, strips)]
    section = section_of(request, patches)
    passing = Passing(request, patches, section)
    beam = beam_of(request, patches, section, passing.point_loads_mm(phases, cases))
    contacts = Contacts(patches, beam)
    sampler, cone = Sampler(request, beam, passing, meter), Cone(contacts)
    cycle = cycle_of(cases, phases, sampler, has_friction=any(strip.friction_coefficient for strip in strips))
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
        mean_motion=mean_motion(cases),
        planes=list(grouped(range(len(slots)), lambda index: slots[index].place.plane).values()),
        neighbours=[(i, j) for i, j in combinations(range(len(slots)), 2) if _may_meet(slots[i], slots[j])],
        margins=margins_of(cycle, cone),
        impacts=impacts_of(cycle, cone, least_multiple(requirements, conditions)),
        stops={are_stated: stops_of(cycle, cone, are_stated) for are_stated in (True, False)},
        sampler=sampler,
    )


def _requirements_of(request: SlideRequest) -> Requirements:
    """If only some load cases have a requirement, the others are held to the most lenient reference range."""
    stated = request.requirements or NO_REQUIREMENTS
    if stated.stated or not any(case.min_static_safety for case in request.load_cases or ()):
        return stated
    return replace(stated, machine="general_industrial")


def _refuse_gaps(
    request: SlideRequest, requirements: Requirements, slots: list[BearingSlot], cases: list[DutyCase]
) -> None:
    if requirements.has_life and not any(case.costs_life for case in cases):
        message = say("A life is required, but the table never travels. Specify a `motion` with a share of the time.")
        raise Unanswerable("missing_field", "/load_cases/0/time_percent" if request.load_cases else "/motion", message)
    check_requirements(requirements, mean_motion(cases), [])
    if request.max_deflection_um is not None and not request.points:
        raise Unanswerable(
            "missing_field", "/points", say("Specify the `points` at which `max_deflection_um` applies.")
        )
    if request.bed_length_mm is not None and longest_stroke_of(request) is None:
        raise Unanswerable("missing_field", "/motion", say("A bed is checked against the stroke. Specify `motion`."))
    if (request.capacity_of or any(slot.is_chosen for slot in slots)) and not requirements.stated:
        message = say(
            "Choosing a bearing or finding a capacity needs a requirement: `machine`, `min_static_safety`, "
            "`min_life_km` or `min_life_h`."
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
