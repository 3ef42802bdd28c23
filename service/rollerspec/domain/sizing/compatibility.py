"""Whether the parts of one slide go together."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import Annotated

from msgspec import Meta, Struct

from rollerspec.domain.browsing.parts import recommended_preload_kn
from rollerspec.domain.codes.lookup import usable_code
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.model.formulas import dynamic_rating_at, fits_v_way, is_under, static_rating_at
from rollerspec.domain.model.quantities import CatalogRevision, CodeText, Input, LoadOrZeroKn, TemperatureC
from rollerspec.domain.model.records import Accessory, FlatRoller, LmRoller
from rollerspec.domain.rating.limits import check_temperature, pad_overload_message
from rollerspec.domain.text.notices import Notice, Notices, Unanswerable, error, has_error, info, warning
from rollerspec.domain.text.wording import listed, say, sentences

# Ours: the shortest cage of a slide as a share of the longest.
_SIMILAR_LENGTHS = 0.8
# One at each end; the catalog does not say.
FIXTURES_A_BLOCK = 2


class CompatibilityRequest(Input, frozen=True):
    """The parts of one slide: LM Rollers on one plane with their accessories, or a V and a flat cage."""

    codes: Annotated[tuple[CodeText, ...], Meta(min_length=1, max_length=100, description="The order codes or models.")]
    temperature_c: Annotated[TemperatureC | None, Meta(description="The operating temperature.")] = None
    preload_kn: Annotated[
        LoadOrZeroKn | None, Meta(description="The preload on one bearing, and on its spring pad.")
    ] = None


class Compatibility(Struct, frozen=True):
    """`compatible` is false when any notice is an error."""

    catalog_revision: CatalogRevision
    compatible: Annotated[bool, Meta(description="The parts can be used together.")]
    notices: Notices


def check_compatibility(request: CompatibilityRequest, catalog: Catalog) -> Compatibility:
    notices: list[Notice] = []
    codes = _read_codes(request.codes, catalog, notices)
    entries = [catalog.entries[model] for model in dict.fromkeys(code.model or "" for code in codes)]
    cages = [entry for entry in entries if entry.family == "flat_roller"]
    rollers = [entry.record for entry in entries if isinstance(entry.record, LmRoller)]
    accessories = [entry.record for entry in entries if isinstance(entry.record, Accessory)]
    if cages and (rollers or accessories):
        message = say(
            "Flat Rollers are not used in the same slide as LM Rollers or their accessories. Check them separately."
        )
        notices.append(error("family_mismatch", message))
    else:
        if cages:
            notices += notices_on_cages(codes, catalog)
        else:
            notices += _height_notices(rollers) + _symbol_notices(codes, on_one_plane=True)
        for accessory in accessories:
            notices += fit_notices(accessory, rollers, catalog)
        notices += _preload_notices(request.preload_kn, accessories, rollers, catalog)
        notices += _crushing_notices(request.preload_kn or 0, codes, catalog)
    for entry in entries:
        check_temperature(entry.model, entry.series, request.temperature_c, notices)
    if len(request.codes) == 1:
        notices.append(info("single_part", say("Only one part was specified, so nothing was compared with it.")))
    return Compatibility(catalog.revision, not has_error(notices), list(dict.fromkeys(notices)))


def _read_codes(typed_codes: tuple[str, ...], catalog: Catalog, notices: list[Notice]) -> list[CodeResult]:
    codes = []
    for typed in typed_codes:
        try:
            code, _ = usable_code(typed, catalog, "/codes")
        except Unanswerable as refusal:
            notices.append(error("code_unusable", refusal.message))
            continue
        codes.append(code)
        notices += [n for n in code.notices if n.severity == "warning" or n.code == "accuracy_incomplete"]
    return codes


def notices_on_cages(codes: Sequence[CodeResult], catalog: Catalog) -> list[Notice]:
    """Of the cages under one table."""
    cages = [catalog.entries[model] for model in dict.fromkeys(code.model or "" for code in codes)]
    return _cage_notices(cages, catalog) + _length_notices(codes) + _symbol_notices(codes, on_one_plane=False)


def diameters_match(one: Entry, other: Entry) -> bool:
    v_cage, flat_cage = (one, other) if one.series.way == "v" else (other, one)
    return fits_v_way(v_cage.record.height_mm, flat_cage.record.height_mm)


def _cage_notices(cages: list[Entry], catalog: Catalog) -> list[Notice]:
    notices = []
    for one, other in combinations(sorted(cages, key=lambda cage: cage.series.way != "v"), 2):
        first, second = one.record.height_mm, other.record.height_mm
        if one.series.way == other.series.way:
            if first != second:
                message = say(
                    "{model} and {other_model} run on the same type of guideway but have rollers of {first:mm} and "
                    "{second:mm}. Use one diameter.",
                    model=one.model,
                    other_model=other.model,
                    first=first,
                    second=second,
                )
                notices.append(error("roller_diameter_mismatch", message))
        elif not diameters_match(one, other):
            partners = catalog.partners.get(one.model)
            message = sentences(
                say(
                    "{v_cage} has {v_rollers:mm} rollers, so the flat guideway needs rollers of {needed:~mm}, but "
                    "{flat_cage} has {flat_rollers:mm}.",
                    v_cage=one.model,
                    v_rollers=first,
                    needed=first * math.sqrt(2),
                    flat_cage=other.model,
                    flat_rollers=second,
                ),
                say("The catalog pairs {cage} with {partners}.", cage=one.model, partners=listed(partners))
                if partners
                else say("Change one of them."),
            )
            notices.append(error("roller_diameter_mismatch", message))
        elif (one.model, other.model) not in catalog.listed_pairs:
            message = say(
                "{model} and {other_model} match by roller diameter, but are not a listed pair.",
                model=one.model,
                other_model=other.model,
            )
            notices.append(info("pair_unlisted", message))
    return notices


def _length_notices(codes: Sequence[CodeResult]) -> list[Notice]:
    lengths = [code.length_mm for code in codes if code.length_mm]
    if not lengths or min(lengths) >= _SIMILAR_LENGTHS * max(lengths):
        return []
    message = say(
        "The cages are {min} to {max:mm} long. Cages under one table are normally equal, each as long as the table "
        "plus half the stroke. Check the lengths.",
        min=min(lengths),
        max=max(lengths),
    )
    return [warning("cage_lengths_differ", message)]


def _height_notices(rollers: list[LmRoller]) -> list[Notice]:
    if len({(roller.height_mm, roller.mounting_height_mm) for roller in rollers}) < 2:
        return []
    heights = listed([say("{model} ({size:mm})", model=roller.model, size=roller.height_mm) for roller in rollers])
    message = say(
        "LM Rollers on one plane need the same height and mounting height, but these differ: {heights}.",
        heights=heights,
    )
    return [error("height_mismatch", message)]


def _symbol_notices(codes: Sequence[CodeResult], on_one_plane: bool) -> list[Notice]:
    symbols = sorted({code.accuracy.symbol or say("no symbol") for code in codes if code.accuracy is not None})
    if len(symbols) < 2:
        return []
    if on_one_plane:
        message = say(
            "LM Rollers on one plane need the same classification symbol, but these have {symbols}.",
            symbols=listed(symbols),
        )
        return [error("accuracy_mismatch", message)]
    message = say(
        "The cages have different classification symbols ({symbols}), so they may not share the load. Use the same "
        "symbol for all.",
        symbols=listed(symbols),
    )
    return [warning("accuracy_mixed", message)]


def fit_notices(accessory: Accessory, rollers: list[LmRoller], catalog: Catalog) -> list[Notice]:
    if not rollers:
        return [error("roller_missing", say("Add the LM Roller that {model} is for.", model=accessory.model))]
    of_size = [roller for roller in rollers if roller.body_width_mm == accessory.size_mm]
    if not of_size:
        widths = listed(
            [say("{model} ({size:mm})", model=roller.model, size=roller.body_width_mm) for roller in rollers]
        )
        message = say(
            "{model} is for a body width of {size:mm}, which none of these has: {widths}.",
            model=accessory.model,
            size=accessory.size_mm,
            widths=widths,
        )
        return [error("accessory_size_mismatch", message)]
    if any(catalog.is_listed_for(accessory, roller) for roller in of_size):
        return []
    roller = of_size[0]
    if catalog.series[accessory.series].kind == "spring_pad":
        message = say(
            "The catalog lists {model} for {supported_roller}, not {other_model}. The size agrees; confirm the fit "
            "with THK.",
            model=accessory.model,
            supported_roller=accessory.supported_roller,
            other_model=roller.model,
        )
        return [warning("pad_unlisted", message)]
    mounting = catalog.series[roller.series].mounting
    message = say(
        "{model} does not fit {other_model}, which is mounted as follows: {mounting}.",
        model=accessory.model,
        other_model=roller.model,
        mounting=mounting,
    )
    if accessory.series == "SE" and (roller.series, "SEB") in catalog.fixture_series:
        message = sentences(
            message,
            say("The catalog's text names SE for it once, but the heights in its tables show that SEB is meant."),
        )
    return [error("fixture_series_mismatch", message)]


def _preload_notices(
    preload_kn: float | None, accessories: list[Accessory], rollers: list[LmRoller], catalog: Catalog
) -> list[Notice]:
    notices = []
    for pad in accessories:
        if pad.max_load_kn is None or pad.spring_constant_kn_per_mm is None:
            continue
        if preload_kn is None:
            message = say(
                "The max. permissible load of {model} is {max_load:kn}. Specify `preload_kn` to check it.",
                model=pad.model,
                max_load=pad.max_load_kn,
            )
            notices.append(info("preload_unchecked", message))
        elif is_under(pad.max_load_kn, preload_kn):
            notices.append(error("pad_overloaded", pad_overload_message(pad, preload_kn)))
        else:
            deflection = preload_kn / pad.spring_constant_kn_per_mm
            notices.append(
                info(
                    "pad_deflection",
                    say(
                        "{model} deflects {deflection:~mm} at {preload:kn}.",
                        model=pad.model,
                        deflection=deflection,
                        preload=preload_kn,
                    ),
                )
            )
    has_pad = bool(notices)
    if preload_kn is not None and not has_pad:
        notices.append(info("preload_unchecked", say("There is no spring pad to check the preload against.")))
    for roller in rollers if has_pad or preload_kn is not None else ():
        if (advised := recommended_preload_kn(roller, catalog)) is not None:
            message = say("The recommended preload for {model} is {advised:~kn}.", model=roller.model, advised=advised)
            notices.append(info("preload_recommended", message))
    return notices


def _crushing_notices(preload_kn: float, codes: list[CodeResult], catalog: Catalog) -> list[Notice]:
    notices = []
    for code in codes:
        record = catalog.entries[code.model or ""].record
        if isinstance(record, LmRoller):
            dynamic, rating = record.dynamic_rating_kn, record.static_rating_kn
        elif isinstance(record, FlatRoller) and code.length_mm:
            dynamic = dynamic_rating_at(record.dynamic_rating_kn, code.length_mm, record.unit_length_mm)
            rating = static_rating_at(record.static_rating_kn, code.length_mm, record.unit_length_mm)
        else:
            continue
        if is_under(rating, preload_kn):
            message = say(
                "The preload of {preload:kn} exceeds the basic static load rating of {model}, {rating:~kn}, and would "
                "permanently deform the raceway. Reduce it, and check that it is in kN.",
                preload=preload_kn,
                model=code.canonical or record.model,
                rating=rating,
            )
            notices.append(error("static_rating_exceeded", message))
        elif is_under(dynamic / 2, preload_kn):
            message = say(
                "The preload of {preload:kn} exceeds half the basic dynamic load rating of {model}, {rating:~kn}, "
                "where the life formula is not established (rollerspec's criterion). Reduce it.",
                preload=preload_kn,
                model=code.canonical or record.model,
                rating=dynamic,
            )
            notices.append(error("preload_too_high", message))
    return notices
