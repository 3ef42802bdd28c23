"""The Flat Roller cage for a bed, a table and a stroke."""

import math
from typing import Annotated

from msgspec import Meta, Struct

from rollerspec.domain.codes.discontinued import discontinued_partners, not_orderable
from rollerspec.domain.codes.lookup import bare_model, usable_symbol
from rollerspec.domain.codes.options import Options
from rollerspec.domain.codes.results import canonical_form
from rollerspec.domain.codes.rules import check_cage_length
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.model.formulas import LENGTH_DECIMALS, cage_length_mm
from rollerspec.domain.model.quantities import CatalogRevision, CodeText, Input, LengthMm, ShortText, SizeMm
from rollerspec.domain.model.records import FlatRoller
from rollerspec.domain.sizing.compatibility import diameters_match
from rollerspec.domain.text.notices import Notice, Notices, Unanswerable, error, has_error, info
from rollerspec.domain.text.wording import listed, say, sentences


class LayoutRequest(Input, frozen=True):
    """A Flat Roller model and the slide that it goes in. Specify the bed, the stroke or both."""

    model: Annotated[CodeText, Meta(description="The THK model number, without options.")]
    table_length_mm: Annotated[LengthMm, Meta(description="The length of the table's guideway.")]
    accuracy: Annotated[ShortText | None, Meta(description="A symbol such as P1, or normal (default).")] = None
    bed_length_mm: Annotated[LengthMm | None, Meta(description="The length of the bed's guideway.")] = None
    stroke_mm: Annotated[
        SizeMm | None, Meta(description="The table's stroke. Default: the bed length less the table length.")
    ] = None


class Layout(Struct, frozen=True):
    """The cage to order. When it is not feasible, `code` is null and the notices give the limit."""

    catalog_revision: CatalogRevision
    feasible: Annotated[bool, Meta(description="The cage can be ordered, and the stroke fits the bed.")]
    code: Annotated[str | None, Meta(description="The order code. Null unless it is feasible.")]
    model: Annotated[str, Meta(description="The THK model number, without options.")]
    stroke_mm: Annotated[float, Meta(description="The table's stroke.")]
    cage_length_mm: Annotated[int, Meta(description="The overall cage length: the table plus half the stroke.")]
    effective_length_mm: Annotated[float, Meta(description="The effective load length.")]
    cage_travel_mm: Annotated[float, Meta(description="How far the cage moves: half the stroke.")]
    max_stroke_mm: Annotated[float | None, Meta(description="Max. stroke. Null without a bed length.")]
    min_bed_length_mm: Annotated[float, Meta(description="The table plus the stroke.")]
    units: Annotated[int, Meta(description="The number of cage units.")]
    joint_plates: Annotated[int, Meta(description="The number of joint plates.")]
    min_guide_width_mm: Annotated[
        float | None, Meta(description="Min. cage guide width. Null for a cage on a V guideway.")
    ]
    mass_g: Annotated[float, Meta(description="An estimate: the unit's mass in proportion to length.")]
    partners: Annotated[list[str], Meta(description="Listed cages for the other guideway of a V-and-flat bed.")]
    notices: Notices


def cage_mass_g(cage: FlatRoller, length_mm: int) -> float:
    return cage.mass_g * length_mm / cage.unit_length_mm


def unit_count(cage: FlatRoller, length_mm: int) -> int:
    return math.ceil(length_mm / cage.unit_length_mm)


def joint_plates(cage: FlatRoller, length_mm: int) -> int:
    return unit_count(cage, length_mm) - 1 if cage.joining == "joint_plate" else 0


def longest_stroke_mm(table_mm: float, bed_mm: float | None) -> float | None:
    return None if bed_mm is None else max(round(bed_mm - table_mm, LENGTH_DECIMALS), 0.0)


def cage_notices(cage: FlatRoller, length_mm: int) -> list[Notice]:
    notices: list[Notice] = []
    check_cage_length(cage, Options(length_mm=length_mm), notices)
    return notices


def lay_out(request: LayoutRequest, catalog: Catalog) -> Layout:
    entry = bare_model(request.model, catalog, "/model")
    cage = entry.record
    if not isinstance(cage, FlatRoller):
        raise Unanswerable(
            "not_applicable",
            "/model",
            say("Only a Flat Roller has a cage, and {model} is not a Flat Roller.", model=entry.model),
        )
    symbol = usable_symbol(request.accuracy, entry, catalog)
    table, bed = request.table_length_mm, request.bed_length_mm
    max_stroke = longest_stroke_mm(table, bed)
    stroke = request.stroke_mm or max_stroke
    if stroke is None:
        raise Unanswerable("missing_field", "/stroke_mm", say("Specify `stroke_mm`, `bed_length_mm` or both."))

    length = cage_length_mm(table, stroke)
    notices = stroke_notices(table, stroke, max_stroke) + cage_notices(cage, length)
    if not entry.is_active:
        notices.append(not_orderable(entry))
    feasible = not has_error(notices)
    if feasible:
        notices += [chamfer_and_stops(), mass_estimate_notice(), *partner_notices(entry, catalog)]
    clearance = catalog.families["flat_roller"].guide_clearance_mm
    has_guide = entry.series.way == "flat" and clearance is not None
    return Layout(
        catalog_revision=catalog.revision,
        feasible=feasible,
        code=canonical_form(entry.model, False, symbol, length) if feasible else None,
        model=entry.model,
        stroke_mm=stroke,
        cage_length_mm=length,
        effective_length_mm=table,
        cage_travel_mm=stroke / 2,
        max_stroke_mm=max_stroke,
        min_bed_length_mm=round(table + stroke, LENGTH_DECIMALS),
        units=unit_count(cage, length),
        joint_plates=joint_plates(cage, length),
        min_guide_width_mm=cage.width_mm + (clearance or 0) if has_guide else None,
        mass_g=cage_mass_g(cage, length),
        partners=partner_codes(entry, symbol, length, catalog) if feasible else [],
        notices=notices,
    )


def stroke_notices(table: float, stroke: float, max_stroke: float | None) -> list[Notice]:
    if max_stroke is None or 0 < stroke <= max_stroke:
        return []
    if max_stroke == 0:
        message = say("The bed is no longer than the {table:mm} table, so there can be no stroke.", table=table)
    else:
        message = say(
            "A stroke of {stroke:=mm} does not fit: this bed and table allow {max_stroke:=mm}.",
            stroke=stroke,
            max_stroke=max_stroke,
        )
    remedy = say("Make the bed at least {bed:=mm} long.", bed=table + stroke) if stroke else say("Lengthen the bed.")
    return [error("stroke_too_long", sentences(message, remedy))]


def partner_codes(entry: Entry, symbol: str, length_mm: int, catalog: Catalog) -> list[str]:
    return [
        canonical_form(model, False, symbol, length_mm)
        for model in catalog.partners.get(entry.model, ())
        if length_mm <= (catalog.entries[model].max_length_mm or 0)
    ]


def partner_notices(entry: Entry, catalog: Catalog) -> list[Notice]:
    notices, partners = discontinued_partners(entry, catalog), catalog.partners.get(entry.model, ())
    if partners:
        notices.append(
            info(
                "partner_not_rated",
                say("The cage for the other guideway is matched by roller diameter only. Evaluate it for its load."),
            )
        )
    unlisted = [
        other.model
        for other in catalog.active_by_family["flat_roller"]
        if other.series.way != entry.series.way and other.model not in partners and diameters_match(entry, other)
    ]
    if unlisted:
        message = say(
            "For the other guideway, {unlisted} match by roller diameter, though THK does not list them as pairs.",
            unlisted=listed(unlisted),
        )
        notices.append(info("pair_unlisted", message))
    message = say(
        "No cage for the other guideway matches {model}, so it does not suit a V-and-flat bed.", model=entry.model
    )
    return notices or [info("no_partner", message)]


def mass_estimate_notice() -> Notice:
    return info("mass_estimated", say("A cage's mass is an estimate: the unit's mass in proportion to its length."))


def chamfer_and_stops() -> Notice:
    return info(
        "chamfer_and_stops", say("The cage is longer than the table: chamfer the table's ends, and fit end stops.")
    )
