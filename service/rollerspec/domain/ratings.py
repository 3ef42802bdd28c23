"""From a code or a custom part to its load ratings, at a loaded length and under given conditions."""

from msgspec import Struct

from rollerspec.domain.catalog import Catalog
from rollerspec.domain.codes.lookup import usable_code
from rollerspec.domain.factors import Factors, resolve_factors
from rollerspec.domain.formulas import RATING_50KM_RATIO, dynamic_rating_at, static_rating_at
from rollerspec.domain.inputs import NO_CONDITIONS, AdjustmentRequest, CustomPart, EvaluationRequest
from rollerspec.domain.limits import check_speed, check_temperature
from rollerspec.domain.notices import Notice, Unanswerable, info, warning
from rollerspec.domain.records import Accessory, LmRoller, Series


class RatedPart(Struct, frozen=True, gc=False):
    """A part's unit ratings. The lengths are None for an LM Roller."""

    model: str | None
    series: Series
    dynamic_kn: float
    static_kn: float
    source: str
    unit_length_mm: float | None = None
    loaded_length_mm: float | None = None


class Ratings(Struct, frozen=True, gc=False):
    """Ratings at the loaded length. `dynamic_kn` is for 100 km; adjusted ratings include fH, fT and fC."""

    effective_length_mm: float | None
    dynamic_kn: float
    static_kn: float
    dynamic_50km_kn: float
    adjusted_dynamic_kn: float
    adjusted_static_kn: float
    source: str


class Adjustment(Struct, frozen=True):
    """Adjusted ratings. The load and reliability factors act on life, not on these ratings."""

    catalog_revision: str
    model: str | None
    ratings: Ratings
    factors: Factors
    notices: list[Notice]


def adjust_ratings(request: AdjustmentRequest, catalog: Catalog) -> Adjustment:
    notices: list[Notice] = []
    conditions = request.conditions or NO_CONDITIONS
    part = resolve_part(request, catalog, notices)
    factors = resolve_factors(conditions, part.series.family, None, catalog, notices)
    name = part.model or "The part"
    check_temperature(name, part.series, conditions.temperature_c, notices)
    check_speed(name, part.series, conditions.speed_m_s, notices)
    return Adjustment(catalog.revision, part.model, rate(part, factors.derating), factors, notices)


def rate(part: RatedPart, derating: float) -> Ratings:
    dynamic, static = part.dynamic_kn, part.static_kn
    loaded, unit = part.loaded_length_mm, part.unit_length_mm
    if loaded is not None and unit is not None:
        dynamic = dynamic_rating_at(dynamic, loaded, unit)
        static = static_rating_at(static, loaded, unit)
    return Ratings(
        loaded, dynamic, static, RATING_50KM_RATIO * dynamic, derating * dynamic, derating * static, part.source
    )


def resolve_part(request: AdjustmentRequest | EvaluationRequest, catalog: Catalog, notices: list[Notice]) -> RatedPart:
    code, custom = request.code, request.custom_part
    if code is not None and custom is not None:
        raise Unanswerable("conflicting_fields", "/custom_part", "Give code or custom_part, not both.")
    if code is not None:
        return _catalog_part(code, request.effective_length_mm, catalog, notices)
    if custom is not None:
        return _custom_part(custom, request.effective_length_mm, catalog, notices)
    raise Unanswerable("missing_field", "/code", "Name the part: give code or custom_part.")


def refuse_length(length_mm: float | None, pointer: str) -> None:
    if length_mm is not None:
        name = pointer.rpartition("/")[2]
        message = f"An LM Roller is rated as one block and takes no length. Leave out {name}."
        raise Unanswerable("not_applicable", pointer, message)


def _catalog_part(text: str, loaded_mm: float | None, catalog: Catalog, notices: list[Notice]) -> RatedPart:
    code, entry = usable_code(text, catalog, "/code")
    for notice in code.notices:
        if notice.severity == "warning":
            notices.append(notice)
    record = entry.record
    if isinstance(record, Accessory):
        message = f"{entry.model} is an accessory and has no load rating. Give the LM Roller's code."
        raise Unanswerable("not_applicable", "/code", message)
    dynamic, static = record.dynamic_rating_kn, record.static_rating_kn
    if isinstance(record, LmRoller):
        refuse_length(loaded_mm, "/effective_length_mm")
        return RatedPart(entry.model, entry.series, dynamic, static, entry.citation)
    cage_mm = code.length_mm or entry.max_length_mm
    if loaded_mm is None:
        basis = "the whole cage" if code.length_mm else "one unit"
        loaded_mm = _assume_length(code.length_mm or record.unit_length_mm, basis, notices)
    elif cage_mm is not None and loaded_mm > cage_mm:
        cage = "the cage in the code" if code.length_mm else f"the longest {entry.model} cage"
        message = f"effective_length_mm ({loaded_mm:g}) cannot exceed {cage} ({cage_mm} mm)."
        raise Unanswerable("conflicting_fields", "/effective_length_mm", message)
    if loaded_mm < 2 * record.pitch_mm:
        message = (
            f"A loaded length of {loaded_mm:g} mm holds fewer than two rollers at a pitch of "
            f"{record.pitch_mm:g} mm, so the scaled ratings are not to be trusted. Use a smaller model."
        )
        notices.append(warning("effective_length_short", message))
    return RatedPart(entry.model, entry.series, dynamic, static, entry.citation, record.unit_length_mm, loaded_mm)


def _assume_length(length_mm: float, basis: str, notices: list[Notice]) -> float:
    message = (
        f"The ratings assume that {basis} ({length_mm:g} mm) is under the table. A cage is normally longer "
        "than its table, and only the part under it carries load: give effective_length_mm."
    )
    notices.append(warning("effective_length_assumed", message))
    return float(length_mm)


def _custom_part(part: CustomPart, loaded_mm: float | None, catalog: Catalog, notices: list[Notice]) -> RatedPart:
    series = catalog.custom_part_series[part.family]
    basis_km = part.rating_basis_km or 100
    dynamic = part.dynamic_rating_kn / RATING_50KM_RATIO if basis_km == 50 else part.dynamic_rating_kn
    message = (
        f"The ratings are yours, read on a {basis_km} km basis. Factors and limits are those of THK's "
        f"{series.series} series; check them against the maker's own."
    )
    notices.append(info("custom_part", message))
    if part.family == "lm_roller":
        refuse_length(part.unit_length_mm, "/custom_part/unit_length_mm")
        refuse_length(loaded_mm, "/effective_length_mm")
    elif part.unit_length_mm is None:
        message = "A custom Flat Roller needs unit_length_mm: the length of cage that its ratings are for."
        raise Unanswerable("missing_field", "/custom_part/unit_length_mm", message)
    elif loaded_mm is None:
        loaded_mm = _assume_length(part.unit_length_mm, "one unit", notices)
    return RatedPart(None, series, dynamic, part.static_rating_kn, "given", part.unit_length_mm, loaded_mm)
