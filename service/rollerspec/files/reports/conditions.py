"""The sentences of a slide's report: what was stated, how stable it is, and what must be built."""

from collections.abc import Iterable, Iterator

from rollerspec.domain.model.catalog import grouped
from rollerspec.domain.model.checks import Check
from rollerspec.domain.slides.answer import Build, LoadCapacity, Slide, Stability
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.text.figures import at_least
from rollerspec.domain.text.wording import quoted, say, sentences, unit_of
from rollerspec.files.reports.figures import rounded_down


def stated_lines(request: SlideRequest) -> Iterator[str]:
    """The sums and angles that a slip would hurt most, as they were understood."""
    yield say(
        "Total mass {mass:~kg}, slope {slope:g}°, roll {roll:g}°.",
        mass=sum(mass.mass_kg for mass in request.masses or ()),
        slope=request.slope_deg or 0,
        roll=request.roll_deg or 0,
    )
    if in_phases := [sum(mass.mass_kg for mass in phase.masses) for phase in request.phases or () if phase.masses]:
        yield say("The specified phases add a mass of up to {mass:~kg}.", mass=max(in_phases))
    if in_cases := [sum(mass.mass_kg for mass in case.masses) for case in request.load_cases or () if case.masses]:
        yield say("The load cases add a mass of up to {mass:~kg}.", mass=max(in_cases))


def weakest_bearings(slide: Slide) -> str:
    if not (slide.governing_life and slide.governing_safety):
        return ""
    return say(
        "Shortest life: bearing {life}. Lowest static safety factor: bearing {safety}.",
        life=slide.governing_life,
        safety=slide.governing_safety,
    )


def capacity_line(capacity: LoadCapacity, checks: Iterable[Check]) -> str:
    sizes = {"kg": capacity.mass_kg, "kn": capacity.force_kn}
    units = [(unit_of(kind), size) for kind, size in sizes.items() if size]
    finding = say(
        "Capacity for {name}: {size}, which is {factor} times the stated size.",
        name=quoted(capacity.name),
        size="; ".join(f"{rounded_down(unit.from_metric(size), False)} {unit.symbol}" for unit, size in units) or "0",
        factor=rounded_down(capacity.factor, False),
    )
    title = next((check.title for check in checks if check.name == capacity.check), capacity.check)
    return sentences(finding, say("Governing check: {check}.", check=title) if title else None)


def stability_lines(stability: Stability) -> Iterator[str]:
    if stability.margin_g is not None:
        where = f" ({stability.direction}; {stability.phase})" if stability.direction else ""
        yield (
            say("Stability limit: an added acceleration of at least {margin} g.", margin=at_least(stability.margin_g))
            + where
        )
    yield say(
        "Safety factor against tipping or lift-off: at least {multiple}.",
        multiple=at_least(stability.load_multiple),
    )


def raceway_lines(least_hrc: float, least_contact_ratio: float | None) -> Iterator[str]:
    yield say("Raceway hardness: at least {hardness:.3g} HRC.", hardness=least_hrc)
    if least_contact_ratio is not None:
        yield say("Contact ratio of the cages' raceways: at least {ratio:.3g}.", ratio=least_contact_ratio)


def build_lines(build: Build) -> Iterator[str]:
    yield from raceway_lines(build.min_hardness_hrc, build.min_contact_ratio)
    if build.height_allowance_um is not None:
        yield say(
            "Permissible height deviation of the mounting surfaces and raceways on one plane: {error:um} (an "
            "estimate).",
            error=build.height_allowance_um,
        )
    elif build.height_error_um is not None:
        yield say(
            "The figures with height tolerances are for a mounting surface height deviation of {error:um}.",
            error=build.height_error_um,
        )
    if build.min_bed_length_mm is not None:
        yield say("Bed length: at least {length:mm}.", length=build.min_bed_length_mm)
    yield say("Line of the drive: y = {y:mm}, z = {z:mm}.", y=build.drive_y_mm, z=build.drive_z_mm)
    if build.emergency_stop_m_s2 is not None:
        yield say("Emergency stop deceleration: at most {stop:~m_s2}.", stop=build.emergency_stop_m_s2)
    if build.preload_set_with_kg is not None:
        yield say(
            "Set the preload under a mass of {mass:~kg}, the table's own included.", mass=build.preload_set_with_kg
        )
    for same in grouped(build.adjustments, lambda one: (one.preload_kn, one.pad_travel_mm)).values():
        first, names = same[0], ", ".join(one.name for one in same)
        setting = say(
            "Preload {bearings} to {preload:~kn} at rest ({percent:.3g} % of C).",
            bearings=names,
            preload=first.preload_kn,
            percent=first.preload_percent,
        )
        yield sentences(
            setting,
            say("That compresses the spring pad by {travel:~mm}.", travel=first.pad_travel_mm)
            if first.pad_travel_mm
            else None,
        )
    yield from (notice.message for notice in build.notices)
