"""Judges a known model with the options that were asked of it."""

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.options import Options
from rollerspec.domain.codes.results import CodeResult, Status, canonical_form
from rollerspec.domain.codes.suggestions import codes_for
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.model.quantities import MAX_CAGE_MM
from rollerspec.domain.model.records import FlatRoller
from rollerspec.domain.text.notices import Notice, error, info, warning
from rollerspec.domain.text.wording import quoted, say

_ONLY_INCOMPLETE = ("length_missing", "accuracy_incomplete")


def judge(typed: str, entry: Entry, options: Options, catalog: Catalog) -> CodeResult:
    notices = list(options.faults)
    if options.seal:
        notices.append(_seal_notice(entry))
    accuracy = catalog.accuracies[entry.family].get(options.symbol)
    if accuracy is None and options.symbol:
        notices.append(accuracy_fault(entry, options.symbol, catalog))
    length_mm = None
    if isinstance(entry.record, FlatRoller):
        length_mm = options.length_mm
        check_cage_length(entry.record, options, notices)
    elif options.likely_lengths:
        notices.append(
            error(
                "length_not_applicable", say("{model} is not ordered by length. Remove the length.", model=entry.model)
            )
        )

    status: Status = "valid"
    for notice in notices:
        if notice.severity == "error" and status != "invalid":
            status = "incomplete" if notice.code in _ONLY_INCOMPLETE else "invalid"
    if status == "valid":
        canonical = canonical_form(entry.model, options.seal, options.symbol, length_mm)
        key = canonical.replace(" ", "")
        return CodeResult(typed, status, canonical, key, entry.model, entry.family, accuracy, length_mm, notices, [])
    # Nobody can know a missing length, so that alone earns no suggestion.
    suggestions = [] if status == "incomplete" and accuracy else codes_for([entry], options, catalog)
    return CodeResult(typed, status, None, None, entry.model, entry.family, accuracy, length_mm, notices, suggestions)


def _seal_notice(entry: Entry) -> Notice:
    if entry.series.seal_groove:
        return _seal_unconfirmed()
    return error("seal_not_available", say("{model} has no seal groove. Remove UU.", model=entry.model))


def accuracy_fault(entry: Entry, symbol: str, catalog: Catalog) -> Notice:
    symbols = index_of(catalog).symbols[entry.family]
    if not symbols:
        return error(
            "accuracy_not_applicable",
            say("{model} has no accuracy grades. Remove {symbol}.", model=entry.model, symbol=quoted(symbol)),
        )
    if of_grade := index_of(catalog).symbols_by_letters[entry.family].get(symbol):
        return error(
            "accuracy_incomplete",
            say(
                "The accuracy grade {symbol} needs a complete classification symbol: {of_grade}.",
                symbol=symbol,
                of_grade=", ".join(of_grade),
            ),
        )
    message = say(
        "{symbol} is not a classification symbol of {model}. Use {symbols}, or none for the normal grade.",
        symbol=quoted(symbol),
        model=entry.model,
        symbols=", ".join(symbols),
    )
    return error("accuracy_unknown", message)


def check_cage_length(cage: FlatRoller, options: Options, notices: list[Notice]) -> None:
    length, unit = options.length_mm, cage.unit_length_mm
    if length is None:
        if not any(notice.code == "length_malformed" for notice in notices):
            message = say(
                "Add the overall cage length in mm. One unit of {model} is -{unit:g}L.", model=cage.model, unit=unit
            )
            notices.append(error("length_missing", message))
    elif not 1 <= length <= MAX_CAGE_MM:
        message = say("A cage is 1 to {max_cage:,} mm long, not {length:,} mm.", max_cage=MAX_CAGE_MM, length=length)
        notices.append(error("length_out_of_range", message))
    elif length < unit:
        message = say(
            "{length} mm is shorter than one unit of {model} ({unit:g} mm). Check the length, and that THK will "
            "supply it.",
            length=length,
            model=cage.model,
            unit=unit,
        )
        notices.append(warning("length_under_unit", message))
    elif length > unit and cage.joining == "none":
        message = say(
            "{model} cannot be joined, so it is at most {unit:g} mm long, not {length} mm. Choose a larger model.",
            model=cage.model,
            unit=unit,
            length=length,
        )
        notices.append(error("not_joinable", message))
    elif length % unit:
        message = say(
            "{length} mm is not a whole number of {unit:g} mm units. It can be ordered as it is.",
            length=length,
            unit=unit,
        )
        notices.append(info("length_not_unit_multiple", message))


def _seal_unconfirmed() -> Notice:
    return info(
        "unconfirmed_option",
        say(
            "UU is the usual symbol for seals and this model has a seal groove, but the catalog prints no such code. "
            "Confirm it with THK before you order."
        ),
    )
