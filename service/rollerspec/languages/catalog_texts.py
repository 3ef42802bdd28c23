"""A catalog revision with the bundled catalog's texts translated. An operator's own text stays as it is written."""

from weakref import WeakKeyDictionary

from msgspec.structs import replace

from rollerspec.domain.model.catalog import Catalog
from rollerspec.languages.voices import Language, translations

# By table: the columns that hold words for people.
TEXT_COLUMNS = {
    "sources": ("citation", "standing"),
    "families": ("name", "description"),
    "series": ("description", "mounting"),
    "dimension_symbols": ("name",),
    "part_notices": ("message",),
    "design_notes": ("text",),
    "other_parts": ("note",),
}
_translated: WeakKeyDictionary[Catalog, dict[Language, Catalog]] = WeakKeyDictionary()


def catalog_in(language: Language, catalog: Catalog) -> Catalog:
    if language == "en":
        return catalog
    known = _translated.setdefault(catalog, {})
    if language not in known:
        texts = translations(language, "catalog")
        tables = {
            table: tuple(
                replace(row, **{name: texts[text] for name in columns if (text := getattr(row, name)) in texts})
                for row in getattr(catalog.content, table)
            )
            for table, columns in TEXT_COLUMNS.items()
        }
        known[language] = Catalog(catalog.revision, replace(catalog.content, **tables))
    return known[language]
