"""From masses, forces and accelerations to the load on each support in each phase of a cycle."""

from typing import Annotated

from msgspec import Meta, Struct

from rollerspec.domain.model.applied_loads import Acceleration, Force, Gravity, Mass, PositionMm
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.formulas import is_under, mean_load
from rollerspec.domain.model.inputs import LoadStep
from rollerspec.domain.model.quantities import (
    MAX_LOAD_KN,
    MAX_LOAD_STEPS,
    CatalogRevision,
    DistanceMm,
    Input,
    MeanLoad,
    UniqueName,
)
from rollerspec.domain.sizing.statics import SupportPattern, SupportsInLine
from rollerspec.domain.text.names import unique_names
from rollerspec.domain.text.notices import Notice, Notices, Unanswerable, error, info, warning
from rollerspec.domain.text.units import STANDARD_GRAVITY
from rollerspec.domain.text.wording import listed, quoted, say

_ROUNDING_NOISE = 1e-12


class Support(Input, frozen=True):
    """A roller under the table. x is the travel. Without a name, it takes its number."""

    x_mm: Annotated[PositionMm, Meta(description="Along the forward travel.")]
    y_mm: Annotated[PositionMm, Meta(description="To the left.")]
    name: UniqueName = None


class Phase(Input, frozen=True):
    """A stretch of travel with constant acceleration along x and constant forces."""

    distance_mm: Annotated[DistanceMm, Meta(description="The travel distance.")]
    acceleration_m_s2: Annotated[
        Acceleration | None, Meta(description="The acceleration of the table along +x. Default 0.")
    ] = None
    forces: Annotated[
        Annotated[tuple[Force, ...], Meta(max_length=50)] | None, Meta(description="The external forces on the table.")
    ] = None


class TableLoadRequest(Input, frozen=True):
    """A rigid horizontal table on three or more equally stiff supports that are not in one line."""

    supports: Annotated[
        tuple[Support, ...], Meta(min_length=3, max_length=32, description="The points that carry the table.")
    ]
    masses: Annotated[
        Annotated[tuple[Mass, ...], Meta(max_length=100)] | None,
        Meta(description="The moving masses, the table's own included."),
    ] = None
    phases: Annotated[
        Annotated[tuple[Phase, ...], Meta(max_length=MAX_LOAD_STEPS)] | None,
        Meta(description="Default: one phase at constant speed."),
    ] = None
    drive_z_mm: Annotated[PositionMm | None, Meta(description="Height of the drive. Default 0.")] = None
    gravity_m_s2: Gravity = None
    held_down: Annotated[bool | None, Meta(description="Each support has a counter-roller.")] = None


class SupportLoad(Struct, frozen=True):
    """The load on one support. `load_steps` can be sent to an evaluation or a selection as it is."""

    name: Annotated[str, Meta(description="The support's name.")]
    reactions_kn: Annotated[list[float], Meta(description="One for each phase. A negative one is uplift.")]
    load_steps: Annotated[list[LoadStep], Meta(description="The loads of the cycle, each with its travel distance.")]
    mean_kn: MeanLoad
    max_kn: Annotated[float, Meta(description="The maximum load Pmax.")]
    max_uplift_kn: Annotated[float, Meta(description="The largest pull that it would need to stay in contact.")]


class TableLoads(Struct, frozen=True):
    """Loads by support. If the table tips there is no static equilibrium, and `supports` is empty."""

    catalog_revision: CatalogRevision
    supports: Annotated[list[SupportLoad], Meta(description="The load on each support.")]
    governing_support: Annotated[str | None, Meta(description="The one with the highest mean load.")]
    notices: Notices


def work_out_table_loads(request: TableLoadRequest, catalog: Catalog) -> TableLoads:
    names, pattern = (
        unique_names([support.name for support in request.supports], "supports"),
        _pattern(request.supports),
    )
    phases = request.phases or (Phase(distance_mm=1),)
    if not request.masses and not any(phase.forces for phase in phases):
        raise Unanswerable("missing_field", "/masses", say("Nothing loads the table. Specify masses or forces."))
    notices = _height_notices(request, phases)
    by_phase: list[list[float]] = []
    lifting, tipping = [], []
    for number, phase in enumerate(phases, start=1):
        resultant = _resultant(request, phase)
        reactions: list[float] | None = _denoised(pattern.held_reactions(*resultant))
        if reactions and min(reactions) < 0:
            lifting.append(number)
            if not request.held_down:
                reactions = pattern.resting_reactions(*resultant)
        if reactions is None:
            tipping.append(number)
        else:
            by_phase.append(_denoised(reactions))
    if tipping:
        message = say(
            "In phase {tipping} the load falls outside the supports or lifts the table, so it tips. Spread the "
            "supports, lower the acceleration, or fit counter-rollers and set `held_down`.",
            tipping=listed(tipping),
        )
        return TableLoads(catalog.revision, [], None, [*notices, error("table_tips", message)])

    distances = [phase.distance_mm for phase in phases]
    supports = [_support_load(name, [row[i] for row in by_phase], distances) for i, name in enumerate(names)]
    if lifting:
        notices.append(_lift_notice(lifting, supports, bool(request.held_down)))
    governing = max(supports, key=lambda support: support.mean_kn)
    peak = max(supports, key=lambda support: support.max_kn)
    if is_under(governing.max_kn, peak.max_kn):
        message = say(
            "Support {name} has the shortest life, but {other_name} carries the maximum load. Specify its {max:~kn} as "
            "`peak_load_kn` to cover both.",
            name=quoted(governing.name),
            other_name=quoted(peak.name),
            max=peak.max_kn,
        )
        notices.append(warning("peak_on_other_support", message))
    return TableLoads(catalog.revision, supports, governing.name, notices)


def _pattern(supports: tuple[Support, ...]) -> SupportPattern:
    try:
        return SupportPattern([(support.x_mm, support.y_mm) for support in supports])
    except SupportsInLine:
        message = say("The supports lie in one line, so nothing stops the table from rolling over. Move one aside.")
        raise Unanswerable("supports_in_line", "/supports", message) from None


def _resultant(request: TableLoadRequest, phase: Phase) -> tuple[float, float, float]:
    """The downward force, and the ΣR·x and ΣR·y that balance pitch and roll (kN, kN·mm)."""
    gravity = STANDARD_GRAVITY if request.gravity_m_s2 is None else request.gravity_m_s2
    acceleration, drive_z = phase.acceleration_m_s2 or 0, request.drive_z_mm or 0
    inertial = [
        Force(-m.mass_kg * acceleration / 1000, 0, -m.mass_kg * gravity / 1000, m.x_mm, m.y_mm, m.z_mm)
        for m in request.masses or ()
    ]
    down = pitch = roll = 0.0
    for force in (*inertial, *(phase.forces or ())):
        pressing, z = -(force.fz_kn or 0), force.z_mm or 0
        down += pressing
        pitch += pressing * (force.x_mm or 0) + (force.fx_kn or 0) * (z - drive_z)
        roll += pressing * (force.y_mm or 0) + (force.fy_kn or 0) * z
    return down, pitch, roll


def _denoised(reactions: list[float]) -> list[float]:
    noise = _ROUNDING_NOISE * max(map(abs, reactions))
    return [reaction if abs(reaction) > noise else 0.0 for reaction in reactions]


def _support_load(name: str, reactions: list[float], distances: list[float]) -> SupportLoad:
    if max(map(abs, reactions)) > MAX_LOAD_KN:
        message = say(
            "The load on support {name} exceeds {max_load:kn}. Check the units.",
            name=quoted(name),
            max_load=MAX_LOAD_KN,
        )
        raise Unanswerable("out_of_range", "/supports", message)
    loads = [max(0.0, reaction) for reaction in reactions]
    steps = [LoadStep(load, distance) for load, distance in zip(loads, distances, strict=True)]
    return SupportLoad(name, reactions, steps, mean_load(loads, distances), max(loads), max(0.0, -min(reactions)))


def _height_notices(request: TableLoadRequest, phases: tuple[Phase, ...]) -> list[Notice]:
    accelerates = any(phase.acceleration_m_s2 for phase in phases)
    sideways = [force for phase in phases for force in phase.forces or () if force.fx_kn or force.fy_kn]
    pushed: list[Mass | Force] = [*sideways, *((request.masses or ()) if accelerates else ())]
    if all(item.z_mm is not None for item in pushed):
        return []
    message = say("An accelerated mass or a horizontal force has no `z_mm`, so z = 0 was taken. Specify its height.")
    return [warning("height_assumed", message)]


def _lift_notice(phases: list[int], supports: list[SupportLoad], held_down: bool) -> Notice:
    if held_down:
        uplift = max(support.max_uplift_kn for support in supports)
        message = say(
            "In phase {phases} a support is pulled up. Size its counter-roller for {uplift:~kn}.",
            phases=listed(phases),
            uplift=uplift,
        )
        return info("uplift", message)
    lifted = [quoted(s.name) for s in supports if any(s.reactions_kn[number - 1] == 0 for number in phases)]
    message = say(
        "In phase {phases} the table lifts off support {lifted}, and the others take its load. Spread the supports, "
        "or fit counter-rollers and set `held_down`.",
        phases=listed(phases),
        lifted=listed(lifted),
    )
    return warning("lift_off", message)
