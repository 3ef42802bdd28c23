"""From the table's section to the beam that stands for it."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
from msgspec import Struct
from msgspec.structs import asdict

from rollerspec.domain.rating.defaults import SLIDEWAY_UM_PER_MPA
from rollerspec.domain.slides.request import DIRECTIONS, Material, SlideRequest, SlideTable, Slideway
from rollerspec.domain.slides.solver.beam import RIGID, Array, Beam
from rollerspec.domain.slides.solver.contacts import Patch
from rollerspec.domain.slides.solver.springs import TINY, strip_stiffness
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import say

# Of a row of THK's rollers at 3 µm, for each mm of its length. The stations then suit any cage that is chosen.
_STIFFEST_ROW_KN_MM2 = 56.0
# So many spans keep the loads within 2 % of those with twice as many. A test doubles FINENESS to show that.
_SPANS_A_BEND, _SPANS_A_TWIST, _LEAST_SPANS_A_ROW, FINENESS = 5, 2, 32, 1
# Places that are closer together than this share of a span share a station.
_SAME_STATION = 0.1
_MOST_STATIONS = 4000
# E and G in GPa, which is kN/mm².
_MODULI: dict[Material, tuple[float, float]] = {"cast_iron": (110, 44), "steel": (210, 81), "aluminium": (70, 26)}
_SECTION = ("material", "width_mm", "height_mm")
STIFFNESSES = ("bending_stiffness_kn_m2", "torsional_stiffness_kn_m2")


def section_moments_mm4(width: float, height: float, wall: float | None) -> tuple[float, float]:
    """I and J. A closed box follows Bredt's formula, and a solid section Saint-Venant's approximation.

    >>> [round(moment / 1e6, 2) for wall in (None, 10) for moment in section_moments_mm4(100, 100, wall)]
    [8.33, 14.08, 4.92, 7.29]
    """
    if wall is None:
        thin, wide = sorted((width, height))
        return width * height**3 / 12, wide * thin**3 * (1 / 3 - 0.21 * thin / wide * (1 - (thin / wide) ** 4 / 12))
    second_moment = (width * height**3 - (width - 2 * wall) * (height - 2 * wall) ** 3) / 12
    return second_moment, 2 * wall * ((width - wall) * (height - wall)) ** 2 / (width + height - 2 * wall)


def stiffness_kn_mm2(table: SlideTable) -> tuple[float, float]:
    """EI and GJ."""
    if table.material is None:
        return 1e6 * (table.bending_stiffness_kn_m2 or 0), 1e6 * (table.torsional_stiffness_kn_m2 or 0)
    bending, torsion = section_moments_mm4(table.width_mm or 0, table.height_mm or 0, table.wall_mm)
    return _MODULI[table.material][0] * bending, _MODULI[table.material][1] * torsion


class Section(Struct, frozen=True):
    """A table that bends."""

    bending: float  # EI in kN·mm²
    torsion: float  # GJ in kN·mm²
    axis_y_mm: float
    # Over cages and plain ways, the lengths over which the effects of a point load and of a torque fade to 1/e.
    bends_over_mm: float
    twists_over_mm: float


def main_lines_mm(patches: Sequence[Patch]) -> tuple[float, float]:
    """The y of the outer guideways."""
    lines = [patch.at[1] for patch in [one for one in patches if one.direction == DIRECTIONS["up"]] or patches]
    return min(lines), max(lines)


def section_of(request: SlideRequest, patches: Sequence[Patch]) -> Section | None:
    """None for a rigid table. The lengths are those of a beam on an elastic foundation: (4EI/k)^¼ and √(GJ/Σk·r²)."""
    if request.table is None:
        return None
    _refuse_wrong_fields(request.table)
    if request.table.rigid:
        return None
    strips = request.slideways or ()
    rates = [_STIFFEST_ROW_KN_MM2 * bool(patch.length_mm) for patch in patches[: len(patches) - len(strips)]]
    rates += [strip_stiffness(1, strip.width_mm, compliance_of(strip)) for strip in strips]
    axis_y_mm, against_rise, against_twist = sum(main_lines_mm(patches)) / 2, TINY, TINY
    for patch, rate in zip(patches, rates, strict=True):
        for push_y, push_z in patch.rows:
            against_rise += rate * push_z**2
            against_twist += rate * ((patch.at[1] - axis_y_mm) * push_z - patch.at[2] * push_y) ** 2
    bending, torsion = stiffness_kn_mm2(request.table)
    return Section(bending, torsion, axis_y_mm, (4 * bending / against_rise) ** 0.25, (torsion / against_twist) ** 0.5)


def beam_of(
    request: SlideRequest, patches: Sequence[Patch], section: Section | None, point_loads_mm: Iterable[float]
) -> Beam:
    if section is None:
        return RIGID
    ends_mm = [patch.at[0] + side * patch.length_mm / 2 for patch in patches for side in (-1, 1)]
    stations_mm = np.unique(np.round(ends_mm + [point.x_mm or 0 for point in request.points or ()]))
    if rows := [patch for patch in patches if patch.length_mm]:
        stations_mm = _along_rows(stations_mm, point_loads_mm, rows, section)
    return Beam(stations_mm, section.bending, section.torsion, section.axis_y_mm, request.drive_z_mm or 0)


def _along_rows(stations_mm: Array, point_loads_mm: Iterable[float], rows: Sequence[Patch], section: Section) -> Array:
    """Adds a station under each point load, where the line load peaks, and then enough to follow that peak."""

    def is_on_a_row(x_mm: float) -> bool:
        return any(abs(x_mm - row.at[0]) < row.length_mm / 2 for row in rows)

    by_length = min(row.length_mm for row in rows) / _LEAST_SPANS_A_ROW
    by_stiffness = min(section.bends_over_mm / _SPANS_A_BEND, section.twists_over_mm / _SPANS_A_TWIST)
    longest_mm = min(by_length, by_stiffness) / FINENESS
    kept = [stations_mm[0]]
    for x_mm in sorted([*stations_mm, *filter(is_on_a_row, point_loads_mm)]):
        if (gap_mm := x_mm - kept[-1]) >= _SAME_STATION * longest_mm:
            spans = math.ceil(gap_mm / longest_mm) if is_on_a_row(x_mm - gap_mm / 2) else 1
            if len(kept) + spans > _MOST_STATIONS:
                message = say(
                    "This table is too flexible for its length to be calculated. Check the units of its section, or "
                    "use a more rigid one."
                )
                raise Unanswerable("slide_too_large", "/table", message)
            kept += np.linspace(kept[-1], x_mm, spans + 1)[1:].tolist()
    return np.array(kept)


def compliance_of(strip: Slideway) -> float:
    return strip.compliance_um_per_mpa or SLIDEWAY_UM_PER_MPA


def _refuse_wrong_fields(table: SlideTable) -> None:
    given = [name for name, value in asdict(table).items() if value]
    message = say(
        "Specify the table by one method: its `material` and section, or `bending_stiffness_kn_m2` and "
        "`torsional_stiffness_kn_m2`, or `rigid`."
    )
    needed = ("rigid",) if given == ["rigid"] else STIFFNESSES if given and given[0] in STIFFNESSES else _SECTION
    if surplus := [name for name in given if name not in (*needed, "wall_mm")]:
        raise Unanswerable("conflicting_fields", f"/table/{surplus[0]}", message)
    if missing := [name for name in needed if name not in given]:
        raise Unanswerable("missing_field", f"/table/{missing[0]}", message)
    if table.wall_mm and 2 * table.wall_mm >= min(table.width_mm or 0, table.height_mm or 0):
        message = say("Two walls of {wall:mm} fill the section. For a solid one, remove `wall_mm`.", wall=table.wall_mm)
        raise Unanswerable("out_of_range", "/table/wall_mm", message)
