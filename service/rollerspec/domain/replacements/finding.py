"""The THK parts that come nearest to a worn or foreign one."""

from typing import Annotated

from msgspec import Meta, Struct
from msgspec.structs import replace

from rollerspec.domain.codes.discontinued import still_rated
from rollerspec.domain.codes.maker_names import maker_named
from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.codes.results import canonical_form
from rollerspec.domain.codes.syntax import MAKER
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.model.formulas import is_under
from rollerspec.domain.model.quantities import CatalogRevision, CodeText, Input, Label
from rollerspec.domain.replacements.comparing import FITTING, Comparison, Difference, Fit, compare
from rollerspec.domain.replacements.identifying import (
    IdentifiedPart,
    Measured,
    OldPart,
    from_code,
    from_measurements,
    without_cage_length,
)
from rollerspec.domain.replacements.shapes import MEASURE_NAMES, shape_of_ours
from rollerspec.domain.text.notices import Notice, Notices, Unanswerable, error, warning
from rollerspec.domain.text.wording import either, listed, quoted, say, sentences

_CALIPER_MM = 0.15
# Between two catalogs, this covers the rounding of inch sizes.
_PRINTED_MM = 0.05
# rollerspec's criterion: wear, or a caliper held askew, explains a difference up to this.
_MISREAD_MM = 0.5
_FEWEST_SHOWN, _MOST_SHOWN = 5, 50


class ReplacementRequest(Input, frozen=True):
    """A worn part or another maker's part. Specify its code or its measurements."""

    code: Annotated[CodeText | None, Meta(description="Any maker's model number, as it is written.")] = None
    measured: Annotated[Measured | None, Meta(description="The old part's dimensions, in place of code.")] = None
    maker: Annotated[Label | None, Meta(description="The manufacturer, for a code that two makers use.")] = None
    tolerance_mm: Annotated[
        Annotated[float, Meta(ge=0, le=5)] | None,
        Meta(description=f"The matching tolerance. Default {_CALIPER_MM} if measured, {_PRINTED_MM} for a code."),
    ] = None


class Replacement(Struct, frozen=True):
    """A THK part. `code` is null where it cannot be ordered as the old part was; the notices say why."""

    model: Annotated[str, Meta(description="The THK model number, without options.")]
    code: Annotated[str | None, Meta(description="The order code.")]
    fit: Annotated[
        Fit, Meta(description="same_mounting: it bolts on at the same height, but its outline or holes differ.")
    ]
    differences: Annotated[list[Difference], Meta(description="The dimensions in which it differs from the old part.")]
    notices: Notices


class Replacements(Struct, frozen=True):
    """Candidates, best first. A fit does not show that a part will carry the load."""

    catalog_revision: CatalogRevision
    identified: Annotated[list[IdentifiedPart], Meta(description="What the old part could be.")]
    candidates: Annotated[list[Replacement], Meta(description="THK parts, the best first.")]
    notices: Notices


def find_replacements(request: ReplacementRequest, catalog: Catalog) -> Replacements:
    maker, tolerance_mm = maker_named(request.maker or "") or None, request.tolerance_mm
    if tolerance_mm is None:
        tolerance_mm = _PRINTED_MM if request.measured is None else _CALIPER_MM
    if request.code is not None and request.measured is not None:
        raise Unanswerable("conflicting_fields", "/measured", say("Specify `code` or `measured`, not both."))
    if request.measured is not None:
        old = from_measurements(request.measured, maker, tolerance_mm, catalog)
    elif request.code is None:
        raise Unanswerable("missing_field", "/code", say("Specify the old part's code, or `measured`."))
    elif (listed_part := from_code(request.code, maker, catalog)) is None:
        return Replacements(catalog.revision, [], [], [_not_identified(request.code, catalog)])
    else:
        old = listed_part

    entries = [e for e in catalog.entries_by_family[old.shape.family] if old.shape.way in (None, e.series.way)]
    ranked = sorted(((_compared(old, e, tolerance_mm, catalog), e) for e in entries), key=lambda pair: pair[0].rank)
    compared = [(found, entry) for found, entry in ranked if entry.is_active]
    fitting = sum(found.fit in FITTING for found, _ in compared)
    shown = compared[: min(max(fitting, _FEWEST_SHOWN), _MOST_SHOWN)]
    ours = {part.designation for part in old.identified if part.maker == MAKER}
    gone = [e for found, e in ranked if not e.is_active and (e.model in ours if ours else found.fit in FITTING)]
    successors = {entry.successor for entry in gone}
    shown = [pair for pair in compared if pair[1].model in successors or (pair[0].fit and pair in shown)]
    # A part's own successor comes first. For another maker's part, the best fit does.
    shown.sort(key=lambda pair: not (ours and pair[1].model in successors))
    candidates = [_candidate(old, entry, found.fit or "near", found.differences, catalog) for found, entry in shown]
    notices = [*old.notices, *(still_rated(e) if ours else _would_fit(e) for e in gone), *_outcome(compared)]
    return Replacements(catalog.revision, old.identified, candidates, notices)


def _would_fit(entry: Entry) -> Notice:
    notice = still_rated(entry)
    return replace(notice, message=sentences(say("THK's {model} would fit.", model=entry.model), notice.message))


def _compared(old: OldPart, entry: Entry, tolerance_mm: float, catalog: Catalog) -> Comparison:
    found = compare(old.shape, without_cage_length(shape_of_ours(entry, catalog)), tolerance_mm)
    if old.length_mm is None or round(old.length_mm) <= (entry.max_length_mm or 0):
        return found
    too_short = Difference("length", old.length_mm, entry.max_length_mm)
    return replace(found, fit=found.fit and "near", differences=[*found.differences, too_short])


def _candidate(old: OldPart, entry: Entry, fit: Fit, differences: list[Difference], catalog: Catalog) -> Replacement:
    notices, symbol = [], ""
    if fit == "near":
        is_probable = not (old.shape.is_complete or old.identified) and all(map(_may_be_misread, differences))
        notices.append(_measure_again(entry.model) if is_probable else _only_near())
    if not old.shape.is_complete:
        notices += _micrometer_notices(differences)
    if old.tolerance is not None:
        name, upper, lower = old.tolerance
        symbol = next(
            (
                s
                for s, row in catalog.accuracies[entry.family].items()
                if (row.upper_um, row.lower_um) == (upper, lower)
            ),
            "",
        )
        if not symbol:
            message = say(
                "{name} has a tolerance of {upper:g} to {lower:g} µm, and THK has no classification symbol for that, "
                "so the order code is of normal grade. Replace all the bearings of the slide together, with the same "
                "symbol.",
                upper=upper,
                lower=lower,
                name=name,
            )
            notices.append(warning("class_not_matched", message))
    if old.is_sealed and not entry.series.seal_groove:
        notices.append(
            warning(
                "seal_not_matched", say("The old part has seals, and {model} has none. Add a wiper.", model=entry.model)
            )
        )
    length_mm = None if old.length_mm is None else max(round(old.length_mm), 1)
    code = read_code(
        canonical_form(entry.model, old.is_sealed and entry.series.seal_groove, symbol, length_mm), catalog
    )
    return Replacement(
        entry.model, code.canonical, fit, differences, [*notices, *code.notices, _ratings_not_compared()]
    )


def _may_be_misread(one: Difference) -> bool:
    """Rollers come in steps as small as a misreading."""
    if one.dimension == "roller_diameter" or one.ours_mm is None or one.theirs_mm is None:
        return False
    return not is_under(_MISREAD_MM, abs(one.ours_mm - one.theirs_mm))


def _measure_again(model: str) -> Notice:
    message = say(
        "This is probably {model}: no measurement differs by more than {gap:mm}. Measure again before you order.",
        model=model,
        gap=_MISREAD_MM,
    )
    return warning("measure_again", message)


def _micrometer_notices(differences: list[Difference]) -> list[Notice]:
    for one in differences:
        if one.dimension == "roller_diameter" and abs((one.ours_mm or 0) - (one.theirs_mm or 0)) <= _CALIPER_MM:
            message = say(
                "This part's rollers are {ours:mm}, and the old part's were measured as {theirs:mm}. That difference "
                "would change the table's height, and is too small for a caliper. Measure a roller with a micrometer.",
                ours=one.ours_mm,
                theirs=one.theirs_mm,
            )
            return [warning("micrometer_needed", message)]
    return []


def _outcome(compared: list[tuple[Comparison, Entry]]) -> list[Notice]:
    if not compared or compared[0][0].fit is None:
        nearest = _nearest(*compared[0]) if compared else None
        return [error("no_replacement", sentences(say("No THK part of this kind is near in size."), nearest))]
    if len(equal := [entry.model for found, entry in compared if found.fit == "same_size"]) > 1:
        return [
            warning(
                "several_agree",
                say("{equal} all match the specified dimensions. Measure more dimensions.", equal=listed(equal)),
            )
        ]
    return []


def _nearest(found: Comparison, entry: Entry) -> str:
    sizes = [
        say(
            "{dimension} {ours:mm} instead of {theirs:mm}",
            dimension=say(MEASURE_NAMES[one.dimension]),
            ours=one.ours_mm,
            theirs=one.theirs_mm,
        )
        for one in found.differences
        if one.ours_mm and one.theirs_mm
    ]
    return say("The nearest is {model}, which differs as follows: {sizes}.", model=entry.model, sizes=listed(sizes))


def _not_identified(typed: str, catalog: Catalog) -> Notice:
    likely = read_code(typed, catalog).suggestions
    message = say(
        "{typed} is not listed in this catalog revision. Measure the part, and specify `measured`.", typed=quoted(typed)
    )
    return error(
        "not_identified",
        sentences(message, say("Or did you mean THK's {codes}?", codes=either(likely)) if likely else None),
    )


def _ratings_not_compared() -> Notice:
    return warning(
        "ratings_not_compared",
        say(
            "Only dimensions were compared, from tables and without drawings. Makers rate their parts differently, "
            "so evaluate the THK part with your loads, and check its drawing."
        ),
    )


def _only_near() -> Notice:
    return warning(
        "fit_only_near", say("It is only similar in size, so the machine would have to be modified to fit it.")
    )
