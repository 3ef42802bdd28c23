"""Whether every bearing stays in contact."""

from rollerspec.domain.model.catalog import grouped
from rollerspec.domain.model.checks import Findings, objection, remark
from rollerspec.domain.model.quantities import MIN_LOAD_KN
from rollerspec.domain.slides.analysis.loading import numbers_of
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.slots import OPPOSITES, BearingSlot, place_of
from rollerspec.domain.slides.solver.loads import rows_of
from rollerspec.domain.text.notices import info, warning
from rollerspec.domain.text.wording import quoted, say


def clearance(problem: SlideProblem) -> Findings:
    slots = problem.slots
    for bearings in grouped(range(len(slots)), lambda index: slots[index].place.is_sideways).values():
        are_opposed = any(slots[bearings[0]].faces(slots[index]) for index in bearings)
        if are_opposed and not any(slots[index].is_adjusted for index in bearings):
            message = say(
                "{bearings} push against each other, and none is adjustable, so they may have clearance or bind. Mark "
                "one side as `adjusted`, or specify a preload for it, which may be 0.",
                bearings=problem.names_of(bearings),
            )
            yield objection(warning("clearance_unknown", message), tuple(bearings))


def lift_off(loaded: LoadedAssembly) -> Findings:
    problem, slots = loaded.problem, loaded.problem.slots
    lifting = numbers_of(loaded.mechanics.lifts[: len(slots)])
    padded = [slot for slot in slots if slot.stated.spring_pad]

    def must_stay(slot: BearingSlot) -> bool:
        return not slot.is_adjusted and (problem.requirements.machine == "machine_tool" or any(map(slot.faces, padded)))

    if lost := tuple(index for index in lifting if must_stay(slots[index])):
        message = say(
            "Contact is lost at {bearings} during part of the cycle, so the table's position is then undefined.",
            bearings=problem.names_of(lost),
        )
        load = int(loaded.mechanics.loads.reaction[:, lost[0]].argmin())
        yield problem.cycle.placed(objection(warning("preload_lost", message), lost), load)
    if others := tuple(
        index for index in lifting if index not in lost and loaded.mechanics.peak_kn[index] >= MIN_LOAD_KN
    ):
        message = say(
            "The table lifts off {bearings} during part of the cycle, which reduces rigidity.",
            bearings=problem.names_of(others),
        )
        yield remark(info("lift_off", message), others)


def floating(loaded: LoadedAssembly) -> Findings:
    """A plain way locates the table if the table rests on it, or if blocks on spring pads relieve it."""
    problem, reactions = loaded.problem, loaded.mechanics.loads.reaction
    padded = [slot.place for slot in problem.slots if slot.stated.spring_pad]
    for patch, (name, strip) in enumerate(problem.slideways.items(), start=len(problem.slots)):
        place = place_of(strip)
        is_relieved = any(pad.plane == place.plane or pad.pushes == OPPOSITES[place.pushes] for pad in padded)
        locates = is_relieved or (problem.requirements.machine == "machine_tool" and reactions[0, patch] > 0)
        if locates and loaded.mechanics.lifts[patch]:
            message = say(
                "The table lifts off the plain way {name} during part of the cycle, so its position is then undefined. "
                "Lower the preload of any blocks that relieve that guideway, or hold the table against it.",
                name=quoted(name),
            )
            yield problem.cycle.placed(objection(warning("preload_lost", message)), int(reactions[:, patch].argmin()))


def cage_end_lift(loaded: LoadedAssembly) -> Findings:
    def lifts_in_part(index: int) -> bool:
        rows = rows_of(loaded.problem.contacts, loaded.mechanics.equilibrium.forces, index)
        return bool(((rows.min(axis=(1, 2)) == 0) & (rows.max(axis=(1, 2)) > 0)).any())

    if cages := tuple(index for index, part in enumerate(loaded.parts) if part.cage_mm and lifts_in_part(index)):
        message = say(
            "One end or one roller row of {bearings} loses contact. Centre the load, or lengthen the guideway.",
            bearings=loaded.problem.names_of(cages),
        )
        yield remark(info("cage_end_lifts", message), cages)


def idle_screws(loaded: LoadedAssembly) -> Findings:
    screwed_in = loaded.mechanics.equilibrium.screwed_in_mm
    if pressed := tuple(i for i, part in enumerate(loaded.parts) if part.preload_kn and screwed_in[i] == 0):
        message = say(
            "At rest the weight alone exceeds the preload of {bearings}, so no adjustment was made there.",
            bearings=loaded.problem.names_of(pressed),
        )
        yield remark(info("preload_exceeded_at_rest", message), pressed)


def idle_bearings(loaded: LoadedAssembly) -> Findings:
    if idle := numbers_of(loaded.mechanics.peak_kn < MIN_LOAD_KN):
        message = say(
            "No load acts on {bearings} at any time, so there is nothing to evaluate.",
            bearings=loaded.problem.names_of(idle),
        )
        yield remark(info("bearing_unloaded", message), idle)
