"""How much of a cage is under the table, from what the caller knows of the cage, the table and the stroke."""

from msgspec import Struct

from rollerspec.domain.formulas import LENGTH_DECIMALS, cage_length_mm, loaded_length_mm
from rollerspec.domain.notices import Notice, Unanswerable, error, warning


class Lengths(Struct, frozen=True, gc=False):
    """What is known, in mm. `longest_mm` bounds a cage whose code has no length."""

    unit_mm: float
    cage_mm: int | None
    longest_mm: int | None
    table_mm: float | None
    stroke_mm: float | None
    stated_mm: float | None

    @property
    def is_assumed(self) -> bool:
        return self.table_mm is None and self.stated_mm is None

    def cage_under(self, table_mm: float) -> int:
        """The cage in the code, or else that of the catalog's layout, as far as the model allows."""
        laid_out = cage_length_mm(table_mm, self.stroke_mm or 0)
        return self.cage_mm or min(laid_out, self.longest_mm or laid_out)


def resolve_loaded_length(known: Lengths, notices: list[Notice]) -> float:
    stated = known.stated_mm
    if known.table_mm is not None:
        most, limit = _under_table(known.table_mm, known, notices), "the cage under the table at the stroke's end"
    elif stated is None:
        return _assumed(known, notices)
    else:
        most = known.cage_mm or known.longest_mm or stated
        limit = "the cage in the code" if known.cage_mm else "the longest cage of this model"
        _check_stroke(stated, known.cage_under(stated), known.stroke_mm, notices)
    if stated is not None and round(stated - most, LENGTH_DECIMALS) > 0:
        message = f"effective_length_mm ({stated:g}) cannot exceed {limit} ({most:g} mm)."
        raise Unanswerable("conflicting_fields", "/effective_length_mm", message)
    return float(stated or most)


def ordinary_loaded_length(known: Lengths) -> tuple[float, str]:
    """What an assumed length is tested against, and why. It may leave no cage."""
    if known.cage_mm is not None and known.stroke_mm is not None:
        return known.cage_mm - known.stroke_mm / 2, "as in the catalog's layout"
    return (known.cage_mm or known.unit_mm) / 2, "as under a stroke as long as the cage"


def _assumed(known: Lengths, notices: list[Notice]) -> float:
    length, basis = known.cage_mm or known.unit_mm, "the whole cage" if known.cage_mm else "one unit"
    message = (
        f"The ratings assume that {basis} ({length:g} mm) is under the table. A cage is normally longer "
        "than its table, and only the part under it carries load: give table_length_mm or effective_length_mm."
    )
    notices.append(warning("effective_length_assumed", message))
    return float(length)


def _under_table(table: float, known: Lengths, notices: list[Notice]) -> float:
    cage, stroke = known.cage_under(table), known.stroke_mm or 0
    loaded = loaded_length_mm(cage, table, stroke)
    remedy = f"The catalog's layout for this table and stroke is a cage of {cage_length_mm(table, stroke)} mm."
    if loaded == 0:
        message = f"Over a stroke of {stroke:g} mm, the {table:g} mm table runs off the {cage} mm cage. {remedy}"
        notices.append(error("table_leaves_cage", message))
    elif loaded < table:
        message = f"The {table:g} mm table overhangs the cage, so only {loaded:g} mm of it is carried. {remedy}"
        notices.append(warning("table_overhangs_cage", message))
    if loaded and stroke > 2 * cage:
        message = f"At the stroke's end the table's middle is past the end of the cage, so it may tip. {remedy}"
        notices.append(warning("table_may_tip", message))
    if not stroke and known.cage_mm is None and cage >= table:
        return loaded  # The cage is still to be laid out for its stroke.
    if not stroke and known.stated_mm is None:
        message = (
            f"A loaded length of {loaded:g} mm holds only for a stroke of up to {2 * abs(cage - table):g} mm. "
            "Give the stroke."
        )
        notices.append(warning("stroke_unknown", message))
    return loaded


def _check_stroke(stated: float, cage: int, stroke: float | None, notices: list[Notice]) -> None:
    if stroke is not None and stated < cage < cage_length_mm(stated, stroke):
        message = (
            f"Over a stroke of {stroke:g} mm, a {cage} mm cage has {stated:g} mm loaded only under a table of at "
            f"least {2 * stated + stroke / 2 - cage:g} mm. Under a {stated:g} mm table this stroke needs "
            f"-{cage_length_mm(stated, stroke)}L. Order that, or give table_length_mm."
        )
        notices.append(warning("cage_short_for_stroke", message))
