"""How much of a cage is under the table, from what the caller knows of the cage, the table and the stroke."""

from msgspec import Struct

from rollerspec.domain.model.formulas import LENGTH_DECIMALS, cage_length_mm, loaded_length_mm
from rollerspec.domain.rating.defaults import STROKE
from rollerspec.domain.text.notices import Notice, Unanswerable, error, info, warning
from rollerspec.domain.text.wording import say, sentences, template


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
        most = _under_table(known.table_mm, known, notices)
        refusal = template(
            "`effective_length_mm` ({stated:mm}) cannot exceed the length of cage under the table at the end of the "
            "stroke ({most:mm})."
        )
    elif stated is None:
        return _assumed(known, notices)
    else:
        most = known.cage_mm or known.longest_mm or stated
        if known.cage_mm:
            refusal = template(
                "`effective_length_mm` ({stated:mm}) cannot exceed the cage length in the order code ({most:mm})."
            )
        else:
            refusal = template(
                "`effective_length_mm` ({stated:mm}) cannot exceed the longest cage of this model ({most:mm})."
            )
        _check_stroke(stated, known.cage_under(stated), known.stroke_mm, notices)
    if stated is not None and round(stated - most, LENGTH_DECIMALS) > 0:
        message = say(refusal, stated=stated, most=most)
        raise Unanswerable("conflicting_fields", "/effective_length_mm", message)
    return float(stated or most)


def ordinary_loaded_length(known: Lengths) -> float:
    """That of the catalog's layout, or else that for a stroke as long as the cage. It may leave no cage."""
    if known.cage_mm is not None and known.stroke_mm is not None:
        return max(known.cage_mm - known.stroke_mm / 2, 0)
    return (known.cage_mm or known.unit_mm) / 2


def _assumed(known: Lengths, notices: list[Notice]) -> float:
    length = known.cage_mm or known.unit_mm
    if known.cage_mm:
        basis = say("The load ratings assume that the whole cage ({length:mm}) is under the table.", length=length)
    else:
        basis = say("The load ratings assume that one cage unit ({length:mm}) is under the table.", length=length)
    message = sentences(
        basis,
        say(
            "A cage is normally longer than its table, and only the part under it carries load. Specify "
            "`table_length_mm` or `effective_length_mm`."
        ),
    )
    notices.append(info("effective_length_assumed", message))
    return float(length)


def _under_table(table: float, known: Lengths, notices: list[Notice]) -> float:
    cage, stroke = known.cage_under(table), known.stroke_mm or 0
    loaded = loaded_length_mm(cage, table, stroke)
    remedy = say(
        "The catalog's layout for this table and stroke is a cage of {cage_length:mm}.",
        cage_length=cage_length_mm(table, stroke),
    )
    if loaded == 0:
        message = say(
            "Over a stroke of {stroke:mm}, the {table:mm} table runs off the {cage:mm} cage. {remedy}",
            stroke=stroke,
            table=table,
            cage=cage,
            remedy=remedy,
        )
        notices.append(error("table_leaves_cage", message))
    elif loaded < table:
        message = say(
            "The {table:mm} table overhangs the cage, so only {loaded:mm} of it is supported. {remedy}",
            table=table,
            loaded=loaded,
            remedy=remedy,
        )
        notices.append(warning("table_overhangs_cage", message))
    if loaded and stroke > 2 * cage:
        message = say(
            "At the end of the stroke, the middle of the table is past the end of the cage, so the table may tip. "
            "{remedy}",
            remedy=remedy,
        )
        notices.append(warning("table_may_tip", message))
    if not stroke and known.cage_mm is None and cage >= table:
        return loaded  # The cage is still to be laid out for its stroke.
    if not stroke and known.stated_mm is None:
        message = say(STROKE.message, loaded=loaded, longest=2 * abs(cage - table))
        notices.append(warning("stroke_unknown", message))
    return loaded


def _check_stroke(stated: float, cage: int, stroke: float | None, notices: list[Notice]) -> None:
    if stroke is not None and stated <= cage < cage_length_mm(stated, stroke):
        message = say(
            "Over a stroke of {stroke:mm}, a {cage:mm} cage leaves less than {stated:mm} under a table that it "
            "supports whole. With a {stated:mm} table, this stroke needs -{cage_length}L. Order that, or specify "
            "`table_length_mm`.",
            stroke=stroke,
            cage=cage,
            stated=stated,
            cage_length=cage_length_mm(stated, stroke),
        )
        notices.append(warning("cage_short_for_stroke", message))
