"""From a code or a custom part to its load ratings, at a loaded length and under given conditions."""

from functools import lru_cache
from typing import Annotated

from msgspec import Meta, Struct

from rollerspec.domain.codes.lookup import usable_code
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.model.formulas import RATING_50KM_RATIO, dynamic_rating_at, static_rating_at
from rollerspec.domain.model.inputs import NO_CONDITIONS, AdjustmentRequest, CustomPart, EvaluationRequest
from rollerspec.domain.model.quantities import CatalogRevision
from rollerspec.domain.model.records import Accessory, FlatRoller, LmRoller, Series
from rollerspec.domain.rating.factors import Factors, resolve_factors
from rollerspec.domain.rating.limits import check_raceway, check_speed, check_temperature
from rollerspec.domain.rating.loaded_length import Lengths, resolve_loaded_length
from rollerspec.domain.text.notices import Notice, Notices, Unanswerable, info, warning
from rollerspec.domain.text.wording import Voice, current_voice, say

# Wider than any listed part's, and narrower than the slip from kN to kgf, lbf or N.
_PLAUSIBLE_C0_OVER_C = (0.3, 30)
# Ours: times the ratings of the family's largest part.
_PLAUSIBLE_SIZE = 10

PartRequest = AdjustmentRequest | EvaluationRequest
_LENGTH_FIELDS = ("effective_length_mm", "table_length_mm", "stroke_mm")


class RatedPart(Struct, frozen=True, gc=False):
    """A part's unit ratings. The lengths are None for an LM Roller, and `record` is None for a custom part."""

    model: str | None
    series: Series
    dynamic_kn: float
    static_kn: float
    source: str
    record: FlatRoller | LmRoller | None
    lengths: Lengths | None = None
    loaded_length_mm: float | None = None
    # The canonical order code, unless the request's code is incomplete.
    code: str | None = None


class Ratings(Struct, frozen=True, gc=False):
    """Load ratings at the effective load length. `dynamic_kn` is for 100 km. Corrected ones include fH, fT and fC."""

    effective_length_mm: Annotated[float | None, Meta(description="Cages only: the effective load length.")]
    dynamic_kn: Annotated[float, Meta(description="The basic dynamic load rating C, for 100 km.")]
    static_kn: Annotated[float, Meta(description="The basic static load rating C0.")]
    dynamic_50km_kn: Annotated[float, Meta(description="C on the rating basis of 50 km.")]
    adjusted_dynamic_kn: Annotated[float, Meta(description="C, corrected by fH, fT and fC.")]
    adjusted_static_kn: Annotated[float, Meta(description="C0, corrected by fH, fT and fC.")]
    source: Annotated[str, Meta(description="Where the ratings come from.")]


class Adjustment(Struct, frozen=True):
    """Corrected load ratings. The load and reliability factors act on life, not on these ratings."""

    catalog_revision: CatalogRevision
    model: Annotated[str | None, Meta(description="The THK model number, without options.")]
    ratings: Annotated[Ratings, Meta(description="The load ratings, before and after correction.")]
    factors: Annotated[Factors, Meta(description="The factors that were applied, each with its source.")]
    notices: Notices


def adjust_ratings(request: AdjustmentRequest, catalog: Catalog) -> Adjustment:
    notices: list[Notice] = []
    conditions = request.conditions or NO_CONDITIONS
    part = resolve_part(request, request.stroke_mm, catalog, notices)
    factors = resolve_factors(conditions, None, part.series.family, None, catalog, notices)
    name = part.model or say("The part")
    check_temperature(name, part.series, conditions.temperature_c, notices)
    check_speed(name, part.series, conditions.speed_m_s, notices)
    check_raceway(part.record, conditions, catalog, notices)
    return Adjustment(catalog.revision, part.model, rate(part, factors.derating), factors, notices)


def rate(part: RatedPart, derating: float) -> Ratings:
    dynamic, static = part.dynamic_kn, part.static_kn
    loaded, lengths = part.loaded_length_mm, part.lengths
    if loaded is not None and lengths is not None:
        dynamic = dynamic_rating_at(dynamic, loaded, lengths.unit_mm)
        static = static_rating_at(static, loaded, lengths.unit_mm)
    return Ratings(
        loaded, dynamic, static, RATING_50KM_RATIO * dynamic, derating * dynamic, derating * static, part.source
    )


def resolve_part(request: PartRequest, stroke_mm: float | None, catalog: Catalog, notices: list[Notice]) -> RatedPart:
    code, custom = request.code, request.custom_part
    if code is not None and custom is not None:
        raise Unanswerable("conflicting_fields", "/custom_part", say("Specify `code` or `custom_part`, not both."))
    if code is not None:
        return _catalog_part(code, request, stroke_mm, catalog, notices)
    if custom is not None:
        return _custom_part(custom, request, stroke_mm, catalog, notices)
    raise Unanswerable("missing_field", "/code", say("The part is missing. Specify `code` or `custom_part`."))


def refuse_lengths(request: object, names: tuple[str, ...] = _LENGTH_FIELDS, within: str = "") -> None:
    for name in names:
        if getattr(request, name) is not None:
            message = say("An LM Roller is rated as one block and takes no length. Remove `{name}`.", name=name)
            raise Unanswerable("not_applicable", f"{within}/{name}", message)


@lru_cache(maxsize=2048)
def _read_once(text: str, catalog: Catalog, _: Voice) -> tuple[Entry, CodeResult, tuple[Notice, ...]]:
    """A code's part and notices. Callers try many loads on one code; the notices depend on the voice."""
    code, entry = usable_code(text, catalog, "/code")
    return entry, code, tuple(n for n in code.notices if n.severity == "warning" or n.code == "unconfirmed_option")


def _catalog_part(
    text: str, request: PartRequest, stroke_mm: float | None, catalog: Catalog, notices: list[Notice]
) -> RatedPart:
    entry, length_mm = catalog.entries.get(text), None
    canonical: str | None = text
    # A block's bare model needs no reading. A selection sends thousands, which would crowd out the codes in use.
    if entry is None or entry.family != "lm_roller" or not entry.is_active:
        entry, code, of_the_code = _read_once(text, catalog, current_voice())
        length_mm, canonical = code.length_mm, code.canonical
        notices += of_the_code
    record = entry.record
    if isinstance(record, Accessory):
        message = say(
            "{model} is an accessory and has no load rating. Specify the LM Roller's code.", model=entry.model
        )
        raise Unanswerable("not_applicable", "/code", message)
    dynamic, static = record.dynamic_rating_kn, record.static_rating_kn
    if isinstance(record, LmRoller):
        refuse_lengths(request)
        return RatedPart(entry.model, entry.series, dynamic, static, entry.citation, record, code=canonical)
    table_mm, stated_mm = request.table_length_mm, request.effective_length_mm
    lengths = Lengths(record.unit_length_mm, length_mm, entry.max_length_mm, table_mm, stroke_mm, stated_mm)
    loaded_mm = resolve_loaded_length(lengths, notices)
    _check_rollers_loaded(loaded_mm, record.pitch_mm, notices)
    return RatedPart(entry.model, entry.series, dynamic, static, entry.citation, record, lengths, loaded_mm, canonical)


def _check_rollers_loaded(loaded_mm: float, pitch_mm: float, notices: list[Notice]) -> None:
    if 0 < loaded_mm < 2 * pitch_mm:
        message = say(
            "An effective load length of {loaded:mm} holds fewer than two rollers at a pitch of {pitch:mm}, so the "
            "scaled load ratings are not reliable. Use a smaller model.",
            loaded=loaded_mm,
            pitch=pitch_mm,
        )
        notices.append(warning("effective_length_short", message))


def _check_proportion(part: CustomPart, notices: list[Notice]) -> None:
    least, most = _PLAUSIBLE_C0_OVER_C
    if not least <= part.static_rating_kn / part.dynamic_rating_kn <= most:
        message = say(
            "Check the units: C is {dynamic:kn} and C0 is {static:kn}. For a roller bearing, C0 is {least:g} to "
            "{most:g} times C (rollerspec's criterion).",
            dynamic=part.dynamic_rating_kn,
            static=part.static_rating_kn,
            least=least,
            most=most,
        )
        notices.append(warning("ratings_implausible", message))


def _ratings_like(part: CustomPart, record: FlatRoller | LmRoller) -> tuple[float, float]:
    """C and C0. A cage's are for the custom part's unit length."""
    if isinstance(record, LmRoller) or part.unit_length_mm is None:
        return record.dynamic_rating_kn, record.static_rating_kn
    lengths = part.unit_length_mm, record.unit_length_mm
    return dynamic_rating_at(record.dynamic_rating_kn, *lengths), static_rating_at(record.static_rating_kn, *lengths)


def _check_size(part: CustomPart, catalog: Catalog, notices: list[Notice]) -> None:
    records = catalog.content.lm_rollers if part.family == "lm_roller" else catalog.content.flat_rollers
    dynamic, static = map(max, zip(*(_ratings_like(part, record) for record in records), strict=True))
    if part.dynamic_rating_kn > _PLAUSIBLE_SIZE * dynamic or part.static_rating_kn > _PLAUSIBLE_SIZE * static:
        message = say(
            "Check the units: a load rating is over {times} times that of THK's largest part of this family, which has "
            "C = {dynamic:~kn} and C0 = {static:~kn} (rollerspec's criterion). It may have been entered in newtons.",
            times=_PLAUSIBLE_SIZE,
            dynamic=dynamic,
            static=static,
        )
        notices.append(warning("unit_doubtful", message))


def _custom_part(
    part: CustomPart, request: PartRequest, stroke_mm: float | None, catalog: Catalog, notices: list[Notice]
) -> RatedPart:
    series = catalog.custom_part_series[part.family]
    basis_km = part.rating_basis_km or 100
    dynamic = part.dynamic_rating_kn / RATING_50KM_RATIO if basis_km == 50 else part.dynamic_rating_kn
    message = say(
        "The specified load ratings were read on a rating basis of {basis_km} km. Factors and limits are those of "
        "THK's {series} series. Checks that need the part's dimensions assume THK's largest roller pitch (cages) or "
        "tallest block (LM Rollers). Check these against the maker's own data.",
        basis_km=basis_km,
        series=series.series,
    )
    notices.append(info("custom_part", message))
    _check_proportion(part, notices)
    _check_size(part, catalog, notices)
    if part.family == "lm_roller":
        refuse_lengths(part, ("unit_length_mm",), "/custom_part")
        refuse_lengths(request)
        return RatedPart(None, series, dynamic, part.static_rating_kn, "given", None)
    if part.unit_length_mm is None:
        message = say("A custom Flat Roller needs `unit_length_mm`: the length of cage that its load ratings are for.")
        raise Unanswerable("missing_field", "/custom_part/unit_length_mm", message)
    lengths = Lengths(part.unit_length_mm, None, None, request.table_length_mm, stroke_mm, request.effective_length_mm)
    loaded_mm = resolve_loaded_length(lengths, notices)
    _check_rollers_loaded(loaded_mm, catalog.coarsest_cage.pitch_mm, notices)
    return RatedPart(None, series, dynamic, part.static_rating_kn, "given", None, lengths, loaded_mm)
