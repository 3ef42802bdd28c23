"""A discontinued part can no longer be ordered, but machines still have it."""

from msgspec.structs import replace

from rollerspec.domain.codes.results import CodeResult, canonical_form
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.text.notices import Notice, error, info, warning
from rollerspec.domain.text.wording import say, sentences


def _finding(entry: Entry) -> str:
    successor = entry.successor and say("Its successor is {successor}; check that it fits.", successor=entry.successor)
    return sentences(say("{model} is discontinued and cannot be ordered.", model=entry.model), successor)


def not_orderable(entry: Entry) -> Notice:
    return error("discontinued", _finding(entry))


def still_rated(entry: Entry) -> Notice:
    return warning("discontinued", _finding(entry))


def discontinued_partners(entry: Entry, catalog: Catalog) -> list[Notice]:
    """On each cage that is listed with this one for a V-and-flat bed, and can no longer be ordered."""
    listed = [model for pair in sorted(catalog.listed_pairs) if entry.model in pair for model in pair]
    return [
        info(
            "partner_discontinued",
            sentences(say("The other guideway's cage is {model}.", model=model), _finding(other)),
        )
        for model in listed
        if model != entry.model and not (other := catalog.entries[model]).is_active
    ]


def as_an_order(result: CodeResult, catalog: Catalog) -> CodeResult:
    """Makes the code of a discontinued part invalid."""
    if result.model is None or (entry := catalog.entries[result.model]).is_active:
        return result
    if any(notice.code == "other_maker" for notice in result.notices):
        return result
    suggestions = result.suggestions
    if entry.successor and not suggestions:
        successor, symbol = catalog.entries[entry.successor], (result.accuracy and result.accuracy.symbol) or ""
        is_sealed = " UU" in (result.canonical or "") and successor.series.seal_groove
        length = result.length_mm if 0 < (result.length_mm or 0) <= (successor.max_length_mm or 0) else None
        suggestions = [canonical_form(successor.model, is_sealed, symbol, length)]
    notices = [not_orderable(entry), *result.notices]
    return replace(result, status="invalid", canonical=None, key=None, notices=notices, suggestions=suggestions)
