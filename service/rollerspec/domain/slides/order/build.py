"""What the designer must put on the drawing for the verdict to hold."""

from collections.abc import Iterator

from rollerspec.domain.browsing.families import MountingFigures, mounting_figures
from rollerspec.domain.browsing.parts import hole_pattern_mm
from rollerspec.domain.model.formulas import life_hours
from rollerspec.domain.model.quantities import Family
from rollerspec.domain.sizing.layout import chamfer_and_stops
from rollerspec.domain.slides.analysis.analyser import UNSOLVED, Analyser
from rollerspec.domain.slides.analysis.heights import HeightLoading
from rollerspec.domain.slides.analysis.loading import PAST
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.answer import Build, PreloadSetting
from rollerspec.domain.slides.assessment import Assessment
from rollerspec.domain.slides.checks.space import shortest_bed_mm
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.stops import deceleration_m_s2
from rollerspec.domain.slides.order.allowances import height_allowance_um, least_contact_ratio, preload_to_hold_percent
from rollerspec.domain.slides.order.raceways import least_hardness_hrc, raceway_notices
from rollerspec.domain.text.notices import Notice, info
from rollerspec.domain.text.wording import listed, quoted, say, sentences, unit_of

# Ours: a sag that uses less than this share of the mounting limit needs no fitting.
_NEGLIGIBLE = 0.1


def build_for(assessed: Assessment, analyser: Analyser) -> tuple[Build, bool]:
    """Also says whether the figures that take further solving were all found."""
    loaded, problem, request = assessed.loaded, assessed.loaded.problem, assessed.loaded.problem.request
    allowance_um = holding_percent = None
    try:
        if problem.heights_count and problem.requirements.stated and loaded.utilization.highest("error").max() <= PAST:
            allowance_um = height_allowance_um(analyser, loaded)
        if allowance_um is not None and request.capacity_of is not None:
            allowance_um = min(allowance_um, problem.height_error_um)  # The capacity is found on those surfaces.
        holding_percent, is_whole = preload_to_hold_percent(analyser, loaded), True
    except UNSOLVED:
        is_whole = False
    stroke_mm, cases, motion = problem.stroke_mm, problem.cycle.cases, problem.mean_motion
    regreasing_km = min(figures.regreasing_km for figures in _mounting_figures(loaded).values())
    regreasing_h = life_hours(regreasing_km, motion.stroke_mm, motion.cycles_per_min) if motion else None
    build = Build(
        min_hardness_hrc=least_hardness_hrc(problem.conditions, problem.catalog),
        height_error_um=problem.height_error_um if problem.heights_count else None,
        height_allowance_um=allowance_um,
        min_bed_length_mm=shortest_bed_mm(loaded.assembly, stroke_mm) if stroke_mm else None,
        drive_y_mm=request.drive_y_mm or 0.0,
        drive_z_mm=request.drive_z_mm or 0.0,
        preload_to_hold_percent=holding_percent,
        adjustments=[
            PreloadSetting(
                slot.name,
                part.preload_kn,
                part.preload_kn * part.pad_compliance if part.pad else None,
                round(100 * part.preload_kn / part.rating_kn, 9),
            )
            for slot, part in zip(problem.slots, loaded.parts, strict=True)
            if slot.is_adjusted
        ],
        notices=list(
            dict.fromkeys(
                [
                    *_conditions(loaded),
                    *_sag(loaded),
                    *_fitting(assessed),
                    *_stops(problem),
                    *_care(regreasing_km, regreasing_h),
                ]
            )
        ),
        emergency_stop_m_s2=max(filter(None, map(deceleration_m_s2, cases)), default=None),
        preload_set_with_kg=float(sum(mass.mass_kg for mass in cases[0].masses)) if problem.is_adjusted.any() else None,
        regreasing_km=float(regreasing_km),
        regreasing_h=regreasing_h,
        min_contact_ratio=least_contact_ratio(loaded),
    )
    return build, is_whole


def _mounting_figures(loaded: LoadedAssembly) -> dict[Family, MountingFigures]:
    return {part.entry.family: mounting_figures(part.entry.family, loaded.problem.catalog) for part in loaded.parts}


def _fitting(assessed: Assessment) -> Iterator[Notice]:
    if assessed.loaded.problem.fixed_blocks:
        message = say(
            "The straightness error of the bed's raceways, over the whole stroke, counts in the height deviation of "
            "the mounting surfaces."
        )
        yield info("bed_straightness", message)
    if any(isinstance(loading, HeightLoading) and loading.is_fitted.any() for loading in assessed.loadings.values()):
        message = say(
            "The load at rest is so low that the table may rock even on blocks of this accuracy grade. Fit the "
            "mounting surfaces until every block carries load."
        )
        yield info("surfaces_fitted", message)


def _sag(loaded: LoadedAssembly) -> Iterator[Notice]:
    contacts = loaded.problem.contacts
    blocks = [start for start, part in zip(contacts.starts, loaded.parts, strict=False) if not part.cage_mm]
    if not (contacts.beam.freedoms and blocks):
        return
    tilt_mm_per_m = 1000 * float(abs(contacts.turns(loaded.mechanics.equilibrium.movements[:1])[:, :, blocks]).max())
    if tilt_mm_per_m > _NEGLIGIBLE * _mounting_figures(loaded)["lm_roller"].max_lengthwise_tilt_mm_per_m:
        message = say(
            "The mounting limits apply with the table at rest under its load. Its sag then tilts the blocks by up to "
            "{tilt:.2g} {unit} per 100 {unit} (an estimate). Fit the mounting surfaces to allow for that.",
            tilt=tilt_mm_per_m / 10,
            unit=unit_of("mm").symbol,
        )
        yield info("table_sag", message)


def _stops(problem: SlideProblem) -> Iterator[Notice]:
    stops = {case.name: stop for case in problem.cycle.cases if case.name and (stop := deceleration_m_s2(case))}
    if len(set(stops.values())) > 1:
        each = [say("{stop:~m_s2} in {name}", stop=stop, name=quoted(name)) for name, stop in stops.items()]
        message = say(
            "Keep the emergency stop within what was checked for each load case: {stops}.", stops=listed(each, 13)
        )
        yield info("emergency_stops_differ", message)


def _care(km: float, hours: float | None) -> Iterator[Notice]:
    yield info("covers", say("Cover the raceways against chips and dirt."))
    in_hours = say("That is every {hours:~} operating hours.", hours=hours) if hours else None
    yield info("regreasing", sentences(say("Regrease every {km:~} km of travel.", km=km), in_hours))


def _conditions(loaded: LoadedAssembly) -> Iterator[Notice]:
    """The catalog's conditions that apply to these parts."""
    catalog, parts = loaded.problem.catalog, loaded.parts
    yield from raceway_notices(_mounting_figures(loaded))
    if any(part.cage_mm for part in parts):
        yield chamfer_and_stops()
    for part in parts:
        if part.entry.series.way == "flat":
            width_mm = part.record.width_mm + (catalog.families["flat_roller"].guide_clearance_mm or 0)
            yield info(
                "guide_width",
                say("Make the guide for {model} at least {width:mm} wide.", model=part.entry.model, width=width_mm),
            )
        if part.fixture and (limit_c := catalog.series[part.fixture.series].temperature_limit_c) is not None:
            yield info(
                "wiper_heat_limit",
                say("Keep the rubber wipers of {model} below {limit:c}.", model=part.fixture.model, limit=limit_c),
            )
        if not (part.cage_mm or part.fixture or hole_pattern_mm(part.entry.model, catalog)):
            yield info(
                "own_clamps",
                say(
                    "{model} has no bolt holes, and the order includes no fixtures for it. Make clamps to hold it.",
                    model=part.entry.model,
                ),
            )
    if sum(part.entry.series.way == "v" for part in parts) > 1:
        message = say(
            "Two V guideways over-constrain the table. Machine those of the table and the bed to one angle, and to one "
            "spacing within {error:um}.",
            error=loaded.problem.height_error_um,
        )
        yield info("v_ways_matched", message)
