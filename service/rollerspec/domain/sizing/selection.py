"""Which parts carry a duty. Every model goes through the evaluator, so the two cannot disagree."""

from typing import Annotated

from msgspec import Meta, Struct
from msgspec.structs import replace

from rollerspec.domain.codes.lookup import usable_symbol
from rollerspec.domain.codes.results import canonical_form
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.model.formulas import cage_length_mm, rating_for_life
from rollerspec.domain.model.inputs import NO_REQUIREMENTS, Duty, EvaluationRequest, Stroke, TableLength
from rollerspec.domain.model.quantities import (
    MAX_CAGE_MM,
    CatalogRevision,
    LengthMm,
    MaxHeight,
    MaxWidth,
    RatedFamily,
    ReturnedReference,
    ShortText,
    Way,
)
from rollerspec.domain.model.records import FlatRoller
from rollerspec.domain.rating.evaluation import check_requirements, evaluate, resolve_load, stroke_of
from rollerspec.domain.rating.factors import resolve_factors
from rollerspec.domain.rating.limits import PAST_A_LIMIT, safety_reference
from rollerspec.domain.rating.ratings import refuse_lengths
from rollerspec.domain.rating.results import Evaluation
from rollerspec.domain.sizing.layout import (
    cage_mass_g,
    cage_notices,
    longest_stroke_mm,
    mass_estimate_notice,
    partner_codes,
    partner_notices,
    stroke_notices,
)
from rollerspec.domain.sizing.scope import models_in_scope, size_notices
from rollerspec.domain.text.notices import Notice, Notices, Unanswerable, error, has_error, info
from rollerspec.domain.text.wording import say

DEFAULT_LIMIT = 25


class SelectionRequest(Duty, frozen=True, kw_only=True):
    """A duty without a part. It needs a requirement, and for Flat Rollers a length."""

    family: Annotated[RatedFamily, Meta(description="The product family.")]
    series: Annotated[ShortText | None, Meta(description="Only this series. LR and LR-Z are two.")] = None
    way: Annotated[Way | None, Meta(description="Flat Rollers only: cages for this guideway type.")] = None
    accuracy: Annotated[ShortText | None, Meta(description="The classification symbol to put in the codes.")] = None
    table_length_mm: TableLength = None
    stroke_mm: Stroke = None
    max_width_mm: MaxWidth = None
    max_height_mm: MaxHeight = None
    limit: Annotated[
        Annotated[int, Meta(ge=1, le=100)] | None,
        Meta(description=f"Max. number of candidates. Default {DEFAULT_LIMIT}."),
    ] = None
    bed_length_mm: Annotated[
        LengthMm | None, Meta(description="Flat Rollers only: limits the stroke, and is its default with the table.")
    ] = None


class Candidate(Struct, frozen=True):
    """An orderable part with its evaluation."""

    code: Annotated[str, Meta(description="The order code.")]
    model: Annotated[str, Meta(description="The THK model number, without options.")]
    mass_g: Annotated[float, Meta(description="For a cage, an estimate in proportion to its length.")]
    evaluation: Annotated[Evaluation, Meta(description="Its life, static safety factor and verdict.")]
    partners: Annotated[
        list[str] | None, Meta(description="Cages only: listed cages for the other guideway of a V-and-flat bed.")
    ] = None
    notices: Annotated[list[Notice], Meta(description="Notices on the matching cages, or that there are none.")] = []


class Rejection(Struct, frozen=True):
    """A model that does not meet the requirements, and why."""

    model: Annotated[str, Meta(description="The THK model number, without options.")]
    notices: Notices


class Selection(Struct, frozen=True):
    """Candidates: `pass` before `marginal`, then lightest first. The required ratings are before any factor."""

    catalog_revision: CatalogRevision
    reference: ReturnedReference
    required_dynamic_kn: Annotated[
        float | None, Meta(description="The basic dynamic load rating C that is needed. Null without a required life.")
    ]
    required_static_kn: Annotated[float, Meta(description="The basic static load rating C0 that is needed.")]
    candidates: Annotated[list[Candidate], Meta(description="The parts that meet the requirements, or are marginal.")]
    more_candidates: Annotated[
        list[str], Meta(description="Further codes that meet the requirements, beyond limit, in order.")
    ]
    rejected: Annotated[list[Rejection], Meta(description="The other models, each with the reason.")]
    nearest_miss: Annotated[
        Rejection | None, Meta(description="The closest model. Set when none meets the requirements.")
    ]
    notices: Notices


class _Way(Struct, frozen=True):
    """The table that the cages go under, and what is wrong with its bed."""

    table_mm: float
    stroke_mm: float | None
    cage_mm: int
    faults: list[Notice]


class _JudgedModel(Struct, frozen=True):
    entry: Entry
    faults: list[Notice]
    candidate: Candidate | None


def select_parts(request: SelectionRequest, catalog: Catalog) -> Selection:
    notices: list[Notice] = []
    required_dynamic, required_static = _required_ratings(request, catalog)
    way = _way(request, notices)
    entries = models_in_scope(request.family, request.series, request.way, catalog)
    symbol = usable_symbol(request.accuracy, entries[0], catalog)
    shared = {name: getattr(request, name) for name in Duty.__struct_fields__}
    duty = replace(EvaluationRequest(**shared), effective_length_mm=None, explain=None)
    if way is not None:
        duty = replace(duty, table_length_mm=way.table_mm, stroke_mm=way.stroke_mm)
        notices += way.faults
    judged = [_judge(entry, symbol, way, duty, request, catalog) for entry in entries]

    fitting = [tried.candidate for tried in judged if tried.candidate and not tried.faults]
    fitting.sort(key=lambda candidate: (candidate.evaluation.verdict != "pass", candidate.mass_g))
    limit = request.limit or DEFAULT_LIMIT
    candidates = fitting[:limit]
    if request.explain:
        candidates = [
            replace(candidate, evaluation=evaluate(replace(duty, code=candidate.code, explain=True), catalog))
            for candidate in candidates
        ]
    nearest = None
    if not fitting:
        miss = min(judged, key=lambda tried: _distance(tried, request, required_dynamic, required_static))
        nearest = Rejection(miss.entry.model, miss.faults)
        reasons = " ".join(fault.message for fault in miss.faults)
        notices.append(
            error(
                "nothing_fits",
                say(
                    "No model meets the requirements. The closest is {model}: {reasons}",
                    model=nearest.model,
                    reasons=reasons,
                ),
            )
        )
    elif way is not None:
        candidates = [_with_partners(candidate, symbol, way.cage_mm, catalog) for candidate in candidates]
        notices += _cage_advice(candidates, catalog)
    return Selection(
        catalog_revision=catalog.revision,
        reference=request.reference,
        required_dynamic_kn=required_dynamic,
        required_static_kn=required_static,
        candidates=candidates,
        more_candidates=[candidate.code for candidate in fitting[limit:]],
        rejected=[Rejection(tried.entry.model, tried.faults) for tried in judged if tried.faults],
        nearest_miss=nearest,
        notices=notices,
    )


def _required_ratings(request: SelectionRequest, catalog: Catalog) -> tuple[float | None, float]:
    conditions, requirements = request.conditions_with_speed, request.requirements or NO_REQUIREMENTS
    if not requirements.stated:
        message = say("A selection needs a requirement: `machine`, `min_static_safety`, `min_life_km` or `min_life_h`.")
        raise Unanswerable("missing_field", "/requirements", message)
    load, motion = resolve_load(request), request.motion
    # Each evaluation repeats these notices, so they are not kept here.
    check_requirements(requirements, motion, [])
    factors = resolve_factors(conditions, motion, request.family, request.reliability_percent, catalog, [])
    least_safety = max(safety_reference(requirements, conditions, catalog)[0] or 1, 1)
    static = least_safety * load.max_kn / factors.derating
    km = requirements.life_km(motion)
    if not km:
        return None, static
    rating = rating_for_life(km / factors.reliability.value, load.mean_kn)
    return rating * factors.load.value / factors.derating, static


def _way(request: SelectionRequest, notices: list[Notice]) -> _Way | None:
    if request.family == "lm_roller":
        refuse_lengths(request, ("table_length_mm", "effective_length_mm", "stroke_mm", "bed_length_mm"))
        return None
    table, loaded = request.table_length_mm, request.effective_length_mm
    stroke = stroke_of(request.motion, request.stroke_mm)
    if table is not None and loaded is not None:
        message = say("Specify `table_length_mm` or `effective_length_mm`, not both.")
        raise Unanswerable("conflicting_fields", "/effective_length_mm", message)
    if loaded is not None and request.bed_length_mm is None:
        message = say(
            "The table was taken to be as long as the effective load length, and each cage is that plus half of any "
            "stated stroke. Specify `table_length_mm` and the stroke."
        )
        notices.append(info("cage_length_assumed", message))
        return _Way(loaded, stroke, cage_length_mm(loaded, stroke or 0), [])
    if table is None:
        message = say(
            "A Flat Roller is rated by its length, and a bed is checked against its table. Specify `table_length_mm`."
        )
        raise Unanswerable("missing_field", "/table_length_mm", message)
    longest = longest_stroke_mm(table, request.bed_length_mm)
    if (stroke := stroke or longest) is None:
        message = say("The cage length depends on the stroke. Specify `motion`, `stroke_mm` or `bed_length_mm`.")
        raise Unanswerable("missing_field", "/motion", message)
    return _Way(table, stroke or None, cage_length_mm(table, stroke), stroke_notices(table, stroke, longest))


def _judge(
    entry: Entry, symbol: str, way: _Way | None, duty: EvaluationRequest, request: SelectionRequest, catalog: Catalog
) -> _JudgedModel:
    record, faults, cage_mm = entry.record, [*way.faults] if way else [], way.cage_mm if way else None
    faults += size_notices(entry, request.max_width_mm, request.max_height_mm)
    mass_g = record.mass_g or 0.0
    if isinstance(record, FlatRoller) and cage_mm is not None:
        if has_error(unorderable := cage_notices(record, cage_mm)):
            return _JudgedModel(entry, faults + unorderable, None)
        mass_g = cage_mass_g(record, cage_mm)
    code = canonical_form(entry.model, False, symbol, cage_mm)
    evaluation = evaluate(replace(duty, code=code), catalog)
    faults += [notice for notice in evaluation.notices if notice.severity == "error"]
    return _JudgedModel(entry, faults, Candidate(code, entry.model, mass_g, evaluation))


def _distance(
    tried: _JudgedModel, request: SelectionRequest, required_dynamic: float | None, required_static: float
) -> tuple[int, float, float]:
    """Orders misses: fewest limits that no size cures, then the smallest worst shortfall, then mass."""
    if tried.candidate is None:
        return len(PAST_A_LIMIT) + 1, MAX_CAGE_MM - (tried.entry.max_length_mm or 0), 0
    ratings, record = tried.candidate.evaluation.ratings, tried.entry.record
    shortfall = max(
        1,
        required_static / ratings.static_kn,
        (required_dynamic or 0) / ratings.dynamic_kn,
        record.width_mm / (request.max_width_mm or record.width_mm),
        record.height_mm / (request.max_height_mm or record.height_mm),
    )
    return sum(fault.code in PAST_A_LIMIT for fault in tried.faults), shortfall, tried.candidate.mass_g


def _with_partners(candidate: Candidate, symbol: str, cage_mm: int, catalog: Catalog) -> Candidate:
    entry = catalog.entries[candidate.model]
    partners = partner_codes(entry, symbol, cage_mm, catalog)
    return replace(candidate, partners=partners, notices=partner_notices(entry, catalog))


def _cage_advice(candidates: list[Candidate], catalog: Catalog) -> list[Notice]:
    notices = [mass_estimate_notice()]
    if len({catalog.entries[candidate.model].series.way for candidate in candidates}) > 1:
        message = say(
            "The candidates include cages for flat guideways (FT) and for V guideways (FTW). Specify `way` to list "
            "only one type."
        )
        notices.append(info("ways_mixed", message))
    return notices
