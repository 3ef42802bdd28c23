"""Text that is no code of ours, but may be a slip for one."""

import re
from collections.abc import Iterator

from rapidfuzz.distance import OSA

from rollerspec.domain.codes.grammar import MATERIAL
from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.options import Options
from rollerspec.domain.codes.suggestions import codes_for, codes_within, nearest_models
from rollerspec.domain.codes.syntax import MAKER, letters_of, size_of
from rollerspec.domain.model.catalog import Catalog, Entry

_SIZE = re.compile(r"[0-9]{4,5}(?:\.[0-9])?|[0-9]{2}\.[0-9]")
_SIZED = re.compile(
    rf"""(?<![0-9A-Z]) (?P<letters>[0-9]?[A-Z]{{1,4}})? (?P<gap>[ -])?
        (?<![0-9]) (?P<size>{_SIZE.pattern}) (?P<variant>[VZ])? (?![0-9])
        (?P<option> [ -]? (?: S?[HP][0-9]{{1,2}} | -[0-9]{{2,5}}L ) (?![0-9A-Z]) )?""",
    re.VERBOSE,
)
_LONG_SIZE = re.compile(r"(?<![0-9A-Z])([A-Z]{2,3}) ?([0-9]{5,})")
_LIKE_AN_ACCESSORY = re.compile(rf"(?<![0-9A-Z])(?!{MATERIAL})([A-Z]{{2,3}}) ?([0-9]{{2}})(?![0-9A-Z])")


def near_misses(text: str, catalog: Catalog) -> list[str]:
    """The codes that may be meant. `text` is in `capitals`, and holds no code that has been read."""
    if found := codes_within(text, catalog):
        return found
    likely = [*_with_other_letters(text, catalog), *_with_more_digits(text, catalog), *_accessories_near(text, catalog)]
    return codes_for(likely, Options(), catalog)


def may_hold_a_size(text: str, catalog: Catalog) -> bool:
    return not index_of(catalog).rated_models_by_size.keys().isdisjoint(_SIZE.findall(text))


def _with_other_letters(text: str, catalog: Catalog) -> Iterator[Entry]:
    """One of our sizes with one letter amiss, as in RL4095, with our options, as in 4095 SP4, or after THK."""
    for found in _SIZED.finditer(text):
        models = index_of(catalog).rated_models_by_size.get(found["size"], ())
        letters = found["letters"] or ""
        if found["option"] or letters == MAKER:
            yield from (catalog.entries[model] for model in models)
        elif letters:
            written = letters + found["size"] + (found["variant"] or "")
            yield from (catalog.entries[model] for model in models if _resembles(written, model, bool(found["gap"])))


def _resembles(written: str, model: str, is_parted: bool) -> bool:
    """Apart from the number, letters such as AT or NR are a word, unless they are ours in another order."""
    if sorted(written) == sorted(model):
        return True
    return not is_parted and (OSA.distance(written, model) == 1 or written.startswith(letters_of(model)))


def _with_more_digits(text: str, catalog: Catalog) -> Iterator[Entry]:
    """Our letters and one of our sizes, with a counter or a length that has run into it."""
    index = index_of(catalog)
    for letters, digits in _LONG_SIZE.findall(text):
        for size in (digits[:4], digits[:5]) if letters in index.family_by_prefix else ():
            models = index.rated_models_by_size.get(size, ())
            yield from (catalog.entries[model] for model in models if letters_of(model) == letters)


def _accessories_near(text: str, catalog: Catalog) -> Iterator[Entry]:
    """A size that is between ours. Beyond them, PA12 and PA66 are plastics."""
    index = index_of(catalog)
    for letters, size in _LIKE_AN_ACCESSORY.findall(text):
        if index.family_by_prefix.get(letters) == "accessory" and letters + size not in catalog.entries:
            series = [model for model in index.models_by_family["accessory"] if letters_of(model) == letters]
            sizes = [float(size_of(model)) for model in series]
            if min(sizes) <= int(size) <= max(sizes):
                yield from nearest_models(letters + size, series, 2, catalog)
