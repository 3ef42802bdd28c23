"""The tables of a slide's report. A ~ marks an estimate."""

from collections.abc import Iterator

from msgspec.structs import astuple

from rollerspec.domain.rating.results import Evaluation
from rollerspec.domain.rating.verdicts import VERDICT_NAMES
from rollerspec.domain.slides.answer import AlternativeReason, BearingLoad, OrderLine, Slide
from rollerspec.domain.text.wording import say, template, unit_of
from rollerspec.files.reports.blocks import Row, Table, without_empty_columns
from rollerspec.files.reports.figures import (
    deflection_cell,
    life_cells,
    line_load_unit,
    position,
    rounded_down,
    shown,
    titled,
)
from rollerspec.files.reports.input_names import CHOICE_NAMES

_REASONS: dict[AlternativeReason | None, str] = {
    "normal_grade": template("normal grade"),
    "one_model": template("one model"),
    "stiffer": template("higher rigidity"),
}
_PHASES_ACROSS = 8
# In kN or kN·mm. What is smaller is the solver's rounding.
_NOISE_DECIMALS = 7


def places(slide: Slide) -> Table:
    """Its numbers are those of the drawings."""
    titles = say("No."), say("Bearing"), say("Code"), *(titled(axis, "mm") for axis in "xyz"), say("Pushes the table")
    rows: list[Row] = [
        (
            str(number),
            bearing.name,
            bearing.code,
            *map(position, (bearing.x_mm, bearing.y_mm, bearing.z_mm)),
            CHOICE_NAMES["pushes"][bearing.pushes],
            "" if bearing.preload_kn is None else shown(bearing.preload_kn, "kn"),
        )
        for number, bearing in enumerate(slide.bearings, start=1)
    ]
    return without_empty_columns(Table((*titles, titled(say("Preload"), "kn")), rows, (3, 4, 5, 7)))


def phases(slide: Slide) -> Table:
    titles = titled(say("Distance"), "mm"), titled(say("Acceleration"), "m_s2"), titled(say("Drive force"), "kn")
    rows: list[Row] = [
        (
            str(number),
            ": ".join(filter(None, (phase.load_case, phase.name))),
            shown(phase.distance_mm, "mm"),
            shown(phase.acceleration_m_s2, "m_s2"),
            shown(phase.drive_force_kn, "kn"),
        )
        for number, phase in enumerate(slide.phases, start=1)
    ]
    return Table((say("No."), say("Phase"), *titles), rows, (2, 3, 4))


def resultants(slide: Slide) -> Table:
    """These stay metric, as the steps are."""
    titles = say("Phase"), "Fx, kN", "Fy, kN", "Fz, kN", "Mx, kN·mm", "My, kN·mm", "Mz, kN·mm"
    rows: list[Row] = [
        (str(number), *(shown(round(part, _NOISE_DECIMALS) + 0) for part in astuple(phase.resultant)))
        for number, phase in enumerate(slide.phases, start=1)
        if phase.resultant
    ]
    caption = say("Resultant about the origin, with moving loads at their stated positions. The drive takes Fx.")
    return Table(titles, rows, (1, 2, 3, 4, 5, 6), caption)


def reactions(slide: Slide) -> Iterator[Table]:
    """A few phases to each table, so that it fits a page."""
    caption = say("Mean force of each bearing on the table, in {unit}, by phase", unit=unit_of("kn").symbol)
    titles = [say("at rest"), *map(str, range(1, len(slide.phases) + 1))]
    forces = {
        bearing.name: [shown(round(kn, _NOISE_DECIMALS), "kn") for kn in (bearing.rest_kn, *bearing.reactions_kn)]
        for bearing in slide.bearings
    }
    for start in range(0, len(titles), _PHASES_ACROSS + 1):
        part = slice(start, start + _PHASES_ACROSS + 1)
        rows: list[Row] = [(name, *cells[part]) for name, cells in forces.items()]
        yield Table((say("Bearing"), *titles[part]), rows, tuple(range(1, len(titles[part]) + 1)), caption)


def load_cases(slide: Slide) -> Table:
    rows: list[Row] = [
        (
            case.name,
            shown(case.time_percent),
            shown(round(case.damage_percent, 1)),
            rounded_down(case.static_safety, False),
            case.governing_bearing or "-",
        )
        for case in slide.load_cases
    ]
    return Table((say("Load case"), say("Time, %"), say("Damage, %"), say("Min. fs"), say("Bearing")), rows, (1, 2, 3))


def load_titles() -> Row:
    return titled(say("Mean load"), "kn"), titled(say("Max. load"), "kn"), "fs", say("Life L, km"), say("Life Lh, h")


def load_cells(result: Evaluation, is_mean_estimated: bool = False) -> Row:
    is_derated_by_estimate = result.factors.is_derating_estimated
    return (
        shown(result.load.mean_kn, "kn", is_mean_estimated),
        shown(result.load.max_kn, "kn"),
        rounded_down(result.static_safety.factor, is_derated_by_estimate),
        *life_cells(result.life.km, result.life.hours, is_derated_by_estimate or is_mean_estimated),
    )


def bearings(slide: Slide) -> Table:
    rows: list[Row] = [(bearing.name, bearing.code, *_bearing_cells(bearing)) for bearing in slide.bearings]
    caption = say("With nominal geometry, preload included")
    return Table((say("Bearing"), say("Code"), *load_titles(), say("Verdict")), rows, (2, 3, 4, 5, 6), caption)


def _bearing_cells(bearing: BearingLoad) -> Row:
    if bearing.evaluation is None:
        return "0", "0", "-", "-", "-", say("never loaded")
    return *load_cells(bearing.evaluation, bearing.mean_estimated), say(VERDICT_NAMES[bearing.evaluation.verdict])


def with_tolerances(slide: Slide) -> Table:
    """Without a block to raise, it would repeat the table before it."""
    rows: list[Row] = [
        (
            bearing.name,
            *(shown(kn, "kn", True) for kn in (built.mean_kn, built.max_kn)),
            rounded_down(built.static_safety, True),
            *life_cells(built.life_km, built.life_h, True),
        )
        for bearing in slide.bearings
        if (built := bearing.as_built) and slide.build and slide.build.height_error_um is not None
    ]
    return Table((say("Bearing"), *load_titles()), rows, (1, 2, 3, 4, 5), say("With height tolerances"))


def line_loads(slide: Slide) -> Table:
    unit, rows = line_load_unit(), list[Row]()
    for bearing in slide.bearings:
        if load := bearing.line_load:
            peak, x_mm = max(zip(load.kn_per_mm, load.x_mm, strict=True))
            rows.append((bearing.name, load.phase, shown(unit.from_metric(peak), None, True), shown(x_mm, "mm")))
    highest = say("Max. line load")
    titles = say("Cage"), say("Worst phase"), f"{highest}, {unit.symbol}", titled("x", "mm")
    return Table(titles, rows, (2, 3), say("Line load of each cage"))


def plain_ways(slide: Slide) -> Table:
    rows: list[Row] = [
        (way.name, shown(max(way.reactions_kn), "kn", True), shown(way.max_pressure_mpa, None, True))
        for way in slide.slideways
    ]
    return Table((say("Plain way"), titled(say("Load"), "kn"), say("Surface pressure, MPa")), rows, (1, 2))


def deflections(slide: Slide) -> Table:
    rows: list[Row] = [(point.name, deflection_cell(point.max_um)) for point in slide.points]
    return Table((say("Point"), titled(say("Deflection"), "um")), rows, (1,))


def order(slide: Slide) -> Table:
    rows: list[Row] = [
        (
            line.code,
            shown(line.quantity, None, line.quantity_inferred),
            str(line.joint_plates or ""),
            shown(line.mass_g, None, line.kind == "cage"),
            line.maker,
            line.description,
        )
        for line in slide.order
    ]
    titles = say("Order code"), say("Quantity"), say("Joint plates"), say("Mass, g"), say("Maker"), say("Description")
    return without_empty_columns(Table(titles, rows, (1, 2, 3)))


def order_in_brief(lines: list[OrderLine]) -> str:
    return ", ".join(f"{line.quantity} × {line.code}" for line in lines)


def alternatives(slide: Slide) -> Table:
    rows: list[Row] = [
        (
            order_in_brief(other.order),
            shown(other.mass_g, None, any(line.kind == "cage" for line in other.order)),
            say(VERDICT_NAMES[other.verdict]),
            say(_REASONS[other.reason]),
        )
        for other in slide.alternatives
    ]
    return Table((say("Alternative"), say("Mass, g"), say("Verdict"), say("Reason")), rows, (1,))
