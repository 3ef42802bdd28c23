"""Reads any text as an order code. It never raises and never guesses a digit."""

import re

from msgspec.structs import replace

from rollerspec.domain.codes.discontinued import as_an_order, still_rated
from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.options import Options, read_options
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.rules import judge
from rollerspec.domain.codes.suggestions import codes_for, codes_within, models_of_same_size, nearest_by_family
from rollerspec.domain.codes.syntax import HEAD, MAKER, OTHER_MAKER, size_of
from rollerspec.domain.codes.text import LOOK_ALIKES, fold
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.model.quantities import Family
from rollerspec.domain.text.notices import Notice, error, info, warning
from rollerspec.domain.text.wording import quoted, say


def read_code(typed: str, catalog: Catalog) -> CodeResult:
    folded = fold(typed)
    return read_folded(typed, folded, HEAD.match(folded), catalog)


def read_folded(typed: str, folded: str, head: re.Match[str] | None, catalog: Catalog) -> CodeResult:
    """For a caller that has already folded the text and matched `HEAD` in it."""
    return as_an_order(_read(typed, folded, head, catalog), catalog)


def read_installed_code(typed: str, catalog: Catalog) -> CodeResult:
    """The code of a part that is in a machine, where one that is discontinued only gets a warning."""
    folded = fold(typed)
    result = _read(typed, folded, HEAD.match(folded), catalog)
    if result.model is not None and not (entry := catalog.entries[result.model]).is_active:
        result.notices.append(still_rated(entry))
    return result


def _read(typed: str, folded: str, head: re.Match[str] | None, catalog: Catalog) -> CodeResult:
    result = _read_as_ours(typed, folded, head, catalog)
    is_valid = result.status == "valid"
    # Of valid codes, only the table form, FT4030-150, is another maker's too.
    if result.status == "incomplete" or (is_valid and (not result.length_mm or folded[-1] == "L")):
        return result
    # A faulty code of ours, or one in a description, is not pointed to another maker for its stem alone.
    is_doubtful = is_valid or (bool(result.model or result.suggestions) and result.notices[0].code != "other_maker")
    result.notices.extend(index_of(catalog).other_makers.notices_on(folded, catalog.entries if is_doubtful else ()))
    return result


def _read_as_ours(typed: str, folded: str, head: re.Match[str] | None, catalog: Catalog) -> CodeResult:
    if head is None:
        return unrecognized(typed, codes_within(folded, catalog))
    prefix, size, variant = head.group("prefix", "size", "variant")
    model = prefix + size.replace(",", ".") + (variant or "")
    entry = catalog.entries.get(model)
    start, end = head.end(), code_end(folded)
    options = read_options(folded, start, end, index_of(catalog).syntax)
    if entry is None and variant and options.stray:
        # The V or Z began a word, as in "LR4095 zinc plated".
        entry, start = catalog.entries.get(model[:-1]), head.end("size")
        options = read_options(folded, start, end, index_of(catalog).syntax)
    if entry is None:
        return _unknown_model(typed, folded, prefix, model, options, catalog)
    if options.stray and entry.family == "flat_roller":
        if OTHER_MAKER.search(folded[start:end]):
            return _other_maker(typed, entry)
        if options.likely_lengths is None and folded[end - 1] == "-":
            # The dash opens a length that is still to come.
            options = read_options(folded, start, len(folded[: end - 1].rstrip()), index_of(catalog).syntax)
    result = judge(typed, entry, options, catalog)
    if options.stray and not folded.isascii():
        likely = read_options(folded.translate(LOOK_ALIKES), start, end, index_of(catalog).syntax)
        result.suggestions[:] = codes_for([entry], replace(options, symbol=likely.symbol), catalog)
    return result


def code_end(folded: str) -> int:
    """Where the code stops, before trailing spaces and the maker's name."""
    return len(folded.rstrip().removesuffix(MAKER).rstrip())


def unrecognized(typed: str, suggestions: list[str]) -> CodeResult:
    notice = _perhaps_ours() if suggestions else not_ours()
    return CodeResult(typed, "unrecognized", None, None, None, None, None, None, [notice], suggestions)


def _other_maker(typed: str, entry: Entry) -> CodeResult:
    # No suggestion: one click must not swap in a cage with a different rating.
    message = say(
        "This looks like IKO's code for a cage of the same size as THK's {model}. The makers' load ratings differ "
        "widely. Order it from IKO, or evaluate the THK part before you substitute it.",
        model=entry.model,
    )
    notices = [error("other_maker", message)]
    return CodeResult(typed, "invalid", None, None, entry.model, entry.family, None, None, notices, [])


def _unknown_model(typed: str, folded: str, prefix: str, model: str, options: Options, catalog: Catalog) -> CodeResult:
    family = index_of(catalog).family_by_prefix.get(prefix)
    if family == "accessory" or options.stray:
        return unrecognized(typed, codes_within(folded, catalog))
    near = models_of_same_size(model, catalog)
    if family is None or not (near or _options_fit(options, family)):
        return unrecognized(typed, codes_for(near, options, catalog) or codes_within(folded, catalog))
    nearest = nearest_by_family(catalog)
    has_our_options = options.symbol or (options.length_mm and folded[: code_end(folded)].endswith("L"))
    if not has_our_options and (prefix, len(size_of(model).partition(".")[0])) not in index_of(catalog).size_shapes:
        likely = near or nearest(model, family, 1)
        return unrecognized(typed, codes_within(folded, catalog) or codes_for(likely, options, catalog))
    notices = [unknown_size(model, family, catalog), *options.faults]
    if options.symbol and options.symbol not in catalog.accuracies[family]:
        message = say(
            "{symbol} is not one of the symbols {symbols}.",
            symbol=quoted(options.symbol),
            symbols=", ".join(index_of(catalog).symbols[family]),
        )
        notices.append(error("accuracy_unknown", message))
    suggestions = codes_for(near or nearest(model, family, 2), options, catalog)
    return CodeResult(typed, "invalid", None, None, None, family, None, None, notices, suggestions)


def unknown_size(model: str, family: Family, catalog: Catalog) -> Notice:
    message = say(
        "There is no {name} {model}. Check the size and its V or Z.",
        name=catalog.families[family].name,
        model=quoted(model),
    )
    return error("unknown_size", message)


def _options_fit(options: Options, family: Family) -> bool:
    """Tells our code of a wrong size from other goods, such as the chip FT2232HL or the bearing LR5200-2."""
    if options.likely_lengths is None:
        return not options.faults and not options.symbol.isalpha()
    return family == "flat_roller" and (options.length_mm is None or not options.faults or bool(options.symbol))


def not_ours() -> Notice:
    return info("not_recognized", say("This is not a THK Flat Roller, LM Roller or accessory code."))


def _perhaps_ours() -> Notice:
    return warning(
        "possible_code",
        say("This is not an order code as written, but it contains or resembles one. Check it against the suggestion."),
    )
