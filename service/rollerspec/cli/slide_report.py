"""A slide as a report for the terminal. A ~ marks an estimate."""

import math
from collections.abc import Iterator

import click
from msgspec.structs import astuple, replace

from rollerspec import __version__
from rollerspec.cli.environment import printable
from rollerspec.cli.slide_conditions import build_lines, capacity_line, stability_lines, stated_lines
from rollerspec.cli.slide_figures import deflection_cell, life_cells, rounded_down, shown, titled, value_and_limit
from rollerspec.cli.tables import notice_line, table_lines
from rollerspec.domain.model.catalog import grouped
from rollerspec.domain.model.checks import Check, worst_first
from rollerspec.domain.rating.verdicts import VERDICT_NAMES
from rollerspec.domain.slides.answer import AlternativeReason, BearingLoad, Slide
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.text.figures import figure
from rollerspec.domain.text.notices import Notice
from rollerspec.domain.text.wording import in_own_marks, say, sentences, template

_Table = tuple[tuple[str, ...], list[tuple[str, ...]]]
_REASONS: dict[AlternativeReason | None, str] = {
    "normal_grade": template("normal grade"),
    "one_model": template("one model"),
    "stiffer": template("higher rigidity"),
}


def report_lines(slide: Slide, request: SlideRequest) -> Iterator[str]:
    if slide.reference:
        yield from (click.style(printable(slide.reference), bold=True), "")
    yield from table_lines(*_checks(slide))
    met = [check.title for check in slide.checks if check.value is None and check.status == "pass"]
    yield from (say("Also met: {checks}.", checks="; ".join(met)), "")
    if slide.capacity and slide.capacity.factor is not None:
        yield from (printable(capacity_line(slide.capacity, slide.checks)), "")
    yield from (*stated_lines(request), "")
    tables = [
        _load_cases(slide),
        _bearings(slide),
        _as_built(slide),
        _slideways(slide),
        _phases(slide),
        _points(slide),
        _order(slide),
        _alternatives(slide),
        *_steps(slide),
    ]
    for titles, rows in tables:
        if rows:
            yield from (*table_lines(titles, rows), "")
    if slide.stability and slide.build:
        yield from (*stability_lines(slide.stability), "", *map(printable, build_lines(slide.build)), "")
    yield from (say("Not covered by the verdict:"), *(f"- {item}" for item in slide.not_covered), "")
    yield from map(notice_line, [*slide.notices, *_notices_of_parts(slide)])
    governing = None
    if slide.governing_life and slide.governing_safety:
        governing = say(
            "Shortest life: bearing {life}. Lowest static safety factor: bearing {safety}.",
            life=slide.governing_life,
            safety=slide.governing_safety,
        )
    source = say(
        "(rollerspec {release}, catalog {revision}; ~ marks an estimate)",
        release=__version__,
        revision=slide.catalog_revision,
    )
    yield click.style(
        printable(sentences(f"{say(VERDICT_NAMES[slide.verdict]).upper()}.", governing, source)), bold=True
    )


def _checks(slide: Slide) -> _Table:
    """The worst first. Those that are only yes or no are listed here unless they pass."""
    titles = say("Check"), say("Status"), say("Value"), say("Limit"), say("Utilization"), say("Where")
    return titles, [
        (
            check.title,
            say(VERDICT_NAMES[check.status]),
            *value_and_limit(check),
            ""
            if check.utilization is None
            else in_own_marks(f"{math.ceil(round(100 * check.utilization, 6)) / 100:.2f}"),
            printable(_where(check)),
        )
        for check in worst_first(slide.checks)
        if check.value is not None or check.status != "pass"
    ]


def _where(check: Check) -> str:
    """A phase's name already holds that of its load case."""
    scenario = "" if check.scenario in (None, check.title) else str(check.scenario)
    case = None if scenario.startswith(f"{check.load_case}: ") else check.load_case
    return "; ".join(filter(None, (check.bearing, case, scenario)))


def _load_cases(slide: Slide) -> _Table:
    return (say("Load case"), say("Time, %"), say("Damage, %"), say("Min. fs"), say("Bearing")), [
        (
            printable(case.name),
            shown(case.time_percent),
            shown(round(case.damage_percent, 1)),
            rounded_down(case.static_safety, False),
            printable(case.governing_bearing or "-"),
        )
        for case in slide.load_cases
    ]


def _load_titles() -> tuple[str, ...]:
    return titled(say("Mean load"), "kn"), titled(say("Max. load"), "kn"), "fs", say("Life L, km"), say("Life Lh, h")


def _bearings(slide: Slide) -> _Table:
    return (say("Bearing"), say("Code"), *_load_titles(), say("Verdict")), [
        _bearing_cells(bearing) for bearing in slide.bearings
    ]


def _bearing_cells(bearing: BearingLoad) -> tuple[str, ...]:
    cells = (
        printable(bearing.name),
        printable(bearing.code),
        shown(bearing.mean_kn, "kn", bearing.mean_estimated),
        shown(bearing.max_kn, "kn"),
    )
    if (result := bearing.evaluation) is None:
        return *cells, "-", "-", "-", say("never loaded")
    is_derated_by_estimate = result.factors.is_derating_estimated
    lives = life_cells(result.life.km, result.life.hours, is_derated_by_estimate or bearing.mean_estimated)
    return (
        *cells,
        rounded_down(result.static_safety.factor, is_derated_by_estimate),
        *lives,
        say(VERDICT_NAMES[result.verdict]),
    )


def _as_built(slide: Slide) -> _Table:
    """Without a block to raise, it would repeat the table before it."""
    rows: list[tuple[str, ...]] = [
        (
            printable(bearing.name),
            *(shown(kn, "kn", True) for kn in (built.mean_kn, built.max_kn)),
            rounded_down(built.static_safety, True),
            *life_cells(built.life_km, built.life_h, True),
        )
        for bearing in slide.bearings
        if (built := bearing.as_built) and slide.build and slide.build.height_error_um is not None
    ]
    return (say("With height tolerances"), *_load_titles()), rows


def _slideways(slide: Slide) -> _Table:
    titles = say("Plain way"), titled(say("Load"), "kn"), say("Surface pressure, MPa")
    return titles, [
        (printable(way.name), shown(max(way.reactions_kn), "kn", True), shown(way.max_pressure_mpa, None, True))
        for way in slide.slideways
    ]


def _phases(slide: Slide) -> _Table:
    titles = (
        say("Phase"),
        titled(say("Distance"), "mm"),
        titled(say("Acceleration"), "m_s2"),
        titled(say("Drive force"), "kn"),
    )
    return titles, [
        (
            printable(": ".join(filter(None, (p.load_case, p.name)))),
            shown(p.distance_mm, "mm"),
            shown(p.acceleration_m_s2, "m_s2"),
            shown(p.drive_force_kn, "kn"),
        )
        for p in slide.phases
    ]


def _points(slide: Slide) -> _Table:
    return (say("Point"), titled(say("Deflection"), "um")), [
        (printable(point.name), deflection_cell(point.max_um)) for point in slide.points
    ]


def _order(slide: Slide) -> _Table:
    rows: list[tuple[str, ...]] = [
        (
            printable(line.code),
            shown(line.quantity, None, line.quantity_inferred),
            str(line.joint_plates or "-"),
            shown(line.mass_g, None, line.kind == "cage"),
        )
        for line in slide.order
    ]
    return (say("Order"), say("Quantity"), say("Joint plates"), say("Mass, g")), rows


def _alternatives(slide: Slide) -> _Table:
    rows: list[tuple[str, ...]] = [
        (
            ", ".join(f"{line.quantity} × {line.code}" for line in other.order),
            shown(other.mass_g, None, any(line.kind == "cage" for line in other.order)),
            say(VERDICT_NAMES[other.verdict]),
            say(_REASONS[other.reason]),
        )
        for other in slide.alternatives
    ]
    return (say("Alternative"), say("Mass, g"), say("Verdict"), say("Reason")), rows


def _notices_of_parts(slide: Slide) -> Iterator[Notice]:
    """Those that the slide's own notices do not repeat, each once."""
    repeated = {notice.code for notice in slide.notices}
    own = [(notice, b.name) for b in slide.bearings if b.evaluation for notice in b.evaluation.notices]
    own += [(notice, line.code) for line in slide.order for notice in line.notices]
    for notice, found in grouped(own, lambda pair: pair[0]).items():
        if notice.code not in repeated:
            yield replace(notice, message=f"{', '.join(name for _, name in found)}: {notice.message}")


def _steps(slide: Slide) -> Iterator[_Table]:
    """These stay metric, as THK's formulas are."""
    titles = say("Resultant"), "Fx, kN", "Fy, kN", "Fz, kN", "Mx, kN·mm", "My, kN·mm", "Mz, kN·mm"
    yield titles, [(phase.name, *map(figure, astuple(phase.resultant))) for phase in slide.phases if phase.resultant]
    for bearing in slide.bearings:
        steps = [*(bearing.steps or ()), *((bearing.evaluation and bearing.evaluation.steps) or ())]
        titles_of_steps = printable(bearing.name), say("Value"), say("Formula"), say("Source")
        yield (
            titles_of_steps,
            [
                (step.symbol, f"{shown(step.value, None, step.estimated)} {step.unit}", step.formula, step.source)
                for step in steps
            ],
        )
