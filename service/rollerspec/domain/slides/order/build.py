"""What the designer must put on the drawing for the verdict to hold."""

from collections.abc import Iterator

from rollerspec.domain.factors import FULL_HARDNESS_HRC, vickers_to_rockwell
from rollerspec.domain.formulas import LENGTH_DECIMALS
from rollerspec.domain.layout import chamfer_and_stops
from rollerspec.domain.notices import Notice, info
from rollerspec.domain.parts import hole_pattern_mm
from rollerspec.domain.slides.analysis.analyser import UNSOLVED, Analyser
from rollerspec.domain.slides.analysis.loading import PAST
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.answer import Build, PreloadSetting
from rollerspec.domain.slides.assessment import Assessment
from rollerspec.domain.slides.checks.space import table_length_mm
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.order.allowances import height_allowance_um, preload_to_hold_percent
from rollerspec.domain.wording import say

_FINISH_UM, _HARDENED_DEPTH_MM = 0.4, 2


def build_for(assessed: Assessment, analyser: Analyser) -> tuple[Build, bool]:
    """Also says whether the figures that take further solving were all found."""
    loaded, problem, request = assessed.loaded, assessed.loaded.problem, assessed.loaded.problem.request
    allowance_um = holding_percent = None
    try:
        if problem.fixed_blocks and problem.requirements.stated and loaded.utilization.highest("error").max() <= PAST:
            allowance_um = height_allowance_um(analyser, loaded)
        holding_percent, is_whole = preload_to_hold_percent(analyser, loaded), True
    except UNSOLVED:
        is_whole = False
    stroke_mm = request.motion and request.motion.stroke_mm
    build = Build(
        min_hardness_hrc=_hardness_hrc(problem),
        height_error_um=problem.height_error_um if problem.fixed_blocks else None,
        height_allowance_um=allowance_um,
        min_bed_length_mm=round(table_length_mm(loaded.assembly) + stroke_mm, LENGTH_DECIMALS) if stroke_mm else None,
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
        notices=list(dict.fromkeys(_conditions(loaded))),
    )
    return build, is_whole


def _hardness_hrc(problem: SlideProblem) -> float:
    conditions = problem.conditions
    if conditions.hardness_hv is not None:
        return vickers_to_rockwell(conditions.hardness_hv, problem.catalog) or float(FULL_HARDNESS_HRC)
    return float(FULL_HARDNESS_HRC) if conditions.hardness_hrc is None else conditions.hardness_hrc


def _conditions(loaded: LoadedAssembly) -> Iterator[Notice]:
    """The catalog's conditions that apply to these parts."""
    catalog, parts = loaded.problem.catalog, loaded.parts
    message = say(
        "Harden the raceways about {depth:mm} deep, and finish them to Ra {finish:g} µm or better.",
        depth=_HARDENED_DEPTH_MM,
        finish=_FINISH_UM,
    )
    yield info("raceway_finish", message)
    if any(not part.cage_mm for part in parts):
        message = say(
            "Mount the blocks parallel within 0.015 mm in 100 mm, and tilted lengthwise by no more than 0.01 mm in "
            "100 mm."
        )
        yield info("mounting_accuracy", message)
    if any(part.cage_mm for part in parts):
        yield info("mounting_accuracy", say("Keep the tilt of the cages' raceways within 0.1 mm in 1,000 mm."))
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
                say("Keep the rubber wipers of {model} under {limit:c}.", model=part.fixture.model, limit=limit_c),
            )
        if not (part.cage_mm or part.fixture or hole_pattern_mm(part.entry.model, catalog)):
            yield info(
                "own_clamps",
                say(
                    "{model} has no bolt holes, and no fixtures are ordered for it. Make clamps that hold it.",
                    model=part.entry.model,
                ),
            )
    if sum(part.entry.series.way == "v" for part in parts) > 1:
        message = say(
            "Two V ways locate the table twice over. Machine the table's and the bed's to one spacing and angle, and "
            "match them."
        )
        yield info("v_ways_matched", message)
