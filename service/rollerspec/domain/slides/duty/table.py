"""From the table's section to the beam that stands for it."""

from collections.abc import Sequence

from msgspec.structs import asdict

from rollerspec.domain.slides.duty.slots import BearingSlot
from rollerspec.domain.slides.request import Material, SlideRequest, SlideTable
from rollerspec.domain.slides.solver.beam import RIGID, Beam
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import say

# E and G in GPa, which is kN/mm².
_MODULI: dict[Material, tuple[float, float]] = {"cast_iron": (110, 44), "steel": (210, 81), "aluminium": (70, 26)}
_SECTION = ("material", "width_mm", "height_mm")
_STIFFNESSES = ("bending_stiffness_kn_m2", "torsional_stiffness_kn_m2")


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


def beam_of(request: SlideRequest, slots: Sequence[BearingSlot]) -> Beam:
    if request.table is None:
        return RIGID
    _refuse_wrong_fields(request.table)
    if request.table.rigid:
        return RIGID
    if request.slideways or any(slot.way for slot in slots):
        message = say("On cages or plain ways the table is taken as rigid. Remove `table`, or specify `rigid`.")
        raise Unanswerable("not_applicable", "/table", message)
    stations = [slot.place.along_mm for slot in slots] + [point.x_mm or 0 for point in request.points or ()]
    main = [slot.patch.at[1] for slot in [slot for slot in slots if slot.place.pushes == "up"] or slots]
    return Beam(stations, *stiffness_kn_mm2(request.table), (min(main) + max(main)) / 2, request.drive_z_mm or 0)


def _refuse_wrong_fields(table: SlideTable) -> None:
    given = [name for name, value in asdict(table).items() if value]
    message = say(
        "Specify the table by one method: its `material` and section, or `bending_stiffness_kn_m2` and "
        "`torsional_stiffness_kn_m2`, or `rigid`."
    )
    needed = ("rigid",) if given == ["rigid"] else _STIFFNESSES if given and given[0] in _STIFFNESSES else _SECTION
    if surplus := [name for name in given if name not in (*needed, "wall_mm")]:
        raise Unanswerable("conflicting_fields", f"/table/{surplus[0]}", message)
    if missing := [name for name in needed if name not in given]:
        raise Unanswerable("missing_field", f"/table/{missing[0]}", message)
    if table.wall_mm and 2 * table.wall_mm >= min(table.width_mm or 0, table.height_mm or 0):
        message = say("Two walls of {wall:mm} fill the section. For a solid one, remove `wall_mm`.", wall=table.wall_mm)
        raise Unanswerable("out_of_range", "/table/wall_mm", message)
