"""Likely codes for a faulty one. Each is valid, or lacks only a length that the input did not hold."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.options import Options, read_options
from rollerspec.domain.codes.results import canonical_form
from rollerspec.domain.codes.syntax import HEAD, letters_of, size_of
from rollerspec.domain.codes.text import LOOK_ALIKES
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.model.quantities import MAX_CAGE_MM, Family

MOST_SUGGESTIONS = 5
_MOST_MENTIONS = 20
_LONGEST_SIZE = 16
_LONGEST_OPTIONS = 40
_SEPARATORS = " -_./,"
_READ_AS_DIGIT = dict(zip("0123456789OILSB", "012345678901158", strict=True))


def orderable(entries: Iterable[Entry], catalog: Catalog) -> list[Entry]:
    """Each discontinued part gives way to its successor, if it has one."""
    models = dict.fromkeys(entry.model if entry.is_active else entry.successor for entry in entries)
    return [catalog.entries[model] for model in models if model]


def codes_for(entries: Iterable[Entry], options: Options, catalog: Catalog) -> list[str]:
    """Codes of these models that keep as much of what was asked as each allows."""
    return [
        canonical_form(entry.model, options.seal and entry.series.seal_groove, symbol, length)
        for entry in orderable(entries, catalog)
        for symbol in _likely_symbols(entry, options.symbol, catalog)
        for length in _likely_lengths(entry, options.likely_lengths)
    ][:MOST_SUGGESTIONS]


def _likely_symbols(entry: Entry, symbol: str, catalog: Catalog) -> list[str]:
    if symbol in catalog.accuracies[entry.family]:
        return [symbol]
    of_grade = index_of(catalog).symbols_by_letters[entry.family].get(letters_of(symbol))
    return of_grade or index_of(catalog).symbols[entry.family] or [""]


def _likely_lengths(entry: Entry, lengths: tuple[int, ...] | None) -> Iterable[int | None]:
    longest = entry.max_length_mm
    if longest is None or lengths is None:
        return (None,)
    return {min(length, longest): None for length in lengths if 1 <= length <= MAX_CAGE_MM}


def models_of_same_size(model: str, catalog: Catalog) -> list[Entry]:
    """Models with the very same digits and one letter amiss, which are likelier than any other size."""
    same_size = index_of(catalog).rated_models_by_size.get(size_of(model), ())
    return [catalog.entries[name] for name in same_size if OSA.distance(name, model) == 1]


def nearest_models(model: str, among: list[str], most_edits: int, catalog: Catalog) -> list[Entry]:
    matches = process.extract(model, among, scorer=OSA.distance, score_cutoff=most_edits, limit=MOST_SUGGESTIONS)
    return [catalog.entries[name] for name, edits, _ in matches if edits == matches[0][1]]


@lru_cache(maxsize=4)
def nearest_by_family(catalog: Catalog) -> Callable[[str, Family, int], Sequence[Entry]]:
    """A search that remembers its answers, since a list with a wrong size tends to have it in many rows."""

    @lru_cache(maxsize=256)
    def nearest(model: str, family: Family, most_edits: int) -> Sequence[Entry]:
        return nearest_models(model, index_of(catalog).models_by_family[family], most_edits, catalog)

    return nearest


def codes_within(folded: str, catalog: Catalog) -> list[str]:
    """Codes inside a description, or behind look-alike characters and stray separators."""
    if not folded.isascii():
        folded = folded.translate(LOOK_ALIKES)
    found: list[str] = []
    position = 0
    for _ in range(_MOST_MENTIONS):
        start = index_of(catalog).syntax.model_start.search(folded, position)
        if start is None:
            break
        position = start.end()
        entry, end = _loosely_spelt_model(folded, start[1], position, catalog)
        if entry is not None:
            found += codes_for([entry], _leading_options(folded, end, catalog), catalog)
        elif head := HEAD.match(folded, start.start()):
            options = _leading_options(folded, head.end(), catalog)
            model = head["prefix"] + head["size"] + (head["variant"] or "")
            near = models_of_same_size(model, catalog)
            if not near and (options.symbol[-1:].isdigit() or (options.length_mm or 0) >= 10):
                near = nearest_models(model, index_of(catalog).rated_models, 1, catalog)
            found += codes_for(near, options, catalog)
    return list(dict.fromkeys(found))[:MOST_SUGGESTIONS]


def _loosely_spelt_model(folded: str, name: str, start: int, catalog: Catalog) -> tuple[Entry | None, int]:
    """The longest model that the text from `start` spells after the prefix `name`, and where it ends."""
    best, end = None, start
    for character in folded[start : start + _LONGEST_SIZE]:
        start += 1
        if character in _SEPARATORS:
            continue
        digit = _READ_AS_DIGIT.get(character)
        if digit is None and character not in "VZ":
            break
        name += digit or character
        entry = index_of(catalog).entries_without_point.get(name)
        if entry is not None:
            following = folded[start : start + 1]
            # Accessory names are so short that they begin many other goods' codes.
            if not (following.isalnum() if entry.family == "accessory" else following.isdigit()):
                best, end = entry, start
    return best, end


def _leading_options(folded: str, start: int, catalog: Catalog) -> Options:
    """The options that follow a model, up to where the description goes on."""
    end = start
    for token in index_of(catalog).syntax.token.finditer(folded, start, start + _LONGEST_OPTIONS):
        is_quantity = token["length"] and not (token["dash"] or token["unit"])
        if is_quantity or (token["unknown"] and token["unknown"] not in _SEPARATORS + "()[]:;"):
            break
        end = token.end()
    return read_options(folded, start, end, index_of(catalog).syntax)
