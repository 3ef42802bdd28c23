"""Resolves a code that a request depends on, or refuses the request with the reason."""

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.reader import read_installed_code
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.suggestions import nearest_models, orderable
from rollerspec.domain.codes.text import fold
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import quoted, say

NORMAL_GRADE = "normal"


def usable_code(typed: str, catalog: Catalog, pointer: str) -> tuple[CodeResult, Entry]:
    """A valid or incomplete code, with its part."""
    result = read_installed_code(typed, catalog)
    if result.model is not None and result.status != "invalid":
        return result, catalog.entries[result.model]
    is_another_makers = any(notice.code == "other_maker_listed" for notice in result.notices)
    unsaid = ("length_missing", "possible_code") if is_another_makers else ("length_missing",)
    reasons = " ".join(notice.message for notice in result.notices if notice.code not in unsaid)
    message = say("{typed} cannot be used. {reasons}", typed=quoted(typed), reasons=reasons)
    if result.model is not None:
        raise Unanswerable("invalid_code", pointer, message, result.suggestions)
    if is_another_makers:
        # It is no typing error, and a THK part of a similar name has other ratings.
        raise Unanswerable("unknown_model", pointer, message)
    # Here the caller meant one of our parts, so a looser match helps where in a parts list it would not.
    suggestions = result.suggestions or [
        entry.model
        for entry in orderable(nearest_models(fold(typed).replace(" ", ""), list(catalog.entries), 2, catalog), catalog)
    ]
    raise Unanswerable("unknown_model", pointer, message, suggestions)


def bare_model(typed: str, catalog: Catalog, pointer: str) -> Entry:
    """A model with no options, for requests that take the options in fields of their own."""
    result, entry = usable_code(typed, catalog, pointer)
    has_symbol = entry.family != "accessory" and (result.accuracy is None or result.accuracy.symbol)
    if has_symbol or result.length_mm or (result.canonical or entry.model) != entry.model:
        message = say("Specify only the model, {model}. Its options have their own fields.", model=entry.model)
        raise Unanswerable("conflicting_fields", pointer, message)
    return entry


def typed_symbol(typed: str | None) -> str:
    """An accuracy symbol from a field of its own; empty for the normal grade."""
    symbol = fold(typed or "").replace(" ", "")
    return "" if symbol == NORMAL_GRADE.upper() else symbol


def usable_symbol(typed: str | None, entry: Entry, catalog: Catalog) -> str:
    symbol = typed_symbol(typed)
    if symbol not in catalog.accuracies[entry.family]:
        message = say(
            "{symbol} is not a classification symbol of this family. Use {symbols}, or normal for the normal grade.",
            symbol=quoted(symbol),
            symbols=", ".join(index_of(catalog).symbols[entry.family]),
        )
        raise Unanswerable("unknown_accuracy", "/accuracy", message)
    return symbol
