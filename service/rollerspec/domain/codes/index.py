"""What the code reader looks up in a catalog, built once for each revision."""

import re
from functools import lru_cache

from rollerspec.domain.codes.other_makers import OtherCodes
from rollerspec.domain.codes.syntax import Syntax, any_of, letters_of, size_of
from rollerspec.domain.model.catalog import Catalog, grouped


class CodeIndex:
    def __init__(self, catalog: Catalog) -> None:
        entries = catalog.entries
        self.symbols = {family: [s for s in classes if s] for family, classes in catalog.accuracies.items()}
        self.symbols_by_letters = {family: grouped(symbols, letters_of) for family, symbols in self.symbols.items()}
        self.rated_models = [entry.model for entry in entries.values() if entry.family != "accessory"]
        self.rated_models_by_size = grouped(self.rated_models, size_of)
        self.models_by_family = grouped(entries, lambda model: entries[model].family)
        self.entries_without_point = {model.replace(".", ""): entry for model, entry in entries.items()}
        self.family_by_prefix = {letters_of(model): entry.family for model, entry in entries.items()}
        self.size_shapes = {(letters_of(model), len(size_of(model).partition(".")[0])) for model in self.rated_models}
        self.grades = {letters for by_letters in self.symbols_by_letters.values() for letters in by_letters}
        self.syntax = Syntax(self.family_by_prefix, self.grades)
        self.other_makers = OtherCodes(catalog.content)
        prefixes = any_of({*self.family_by_prefix, *self.other_makers.prefixes})
        self.any_makers_hint = re.compile(rf"(?:{prefixes})[ \-_./]{{0,3}}+[OILSB]?[0-9]")


@lru_cache(maxsize=40)  # More than the revisions that a worker keeps, in each language.
def index_of(catalog: Catalog) -> CodeIndex:
    return CodeIndex(catalog)
