"""What changes from one revision to another: as items for a program, and as lines for a terminal."""

from collections.abc import Iterator
from functools import lru_cache

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.changes import Change as Change
from rollerspec.domain.model.changes import as_text, changes_between
from rollerspec.domain.model.records import CatalogContent

_SIGNS = {"added": "+", "removed": "-", "changed": "~"}


def _for_a_terminal(value: object) -> str:
    return repr(value) if isinstance(value, str) else as_text(value) or "(empty)"


@lru_cache(maxsize=4)  # A client asks for one page after another.
def catalog_changes(before: Catalog, after: Catalog) -> tuple[Change, ...]:
    return tuple(changes_between(before.content, after.content))


def differences(before: CatalogContent, after: CatalogContent) -> Iterator[str]:
    """One line for each row added (+) or removed (-), and for each cell changed (~)."""
    for change in changes_between(before, after, spelt=_for_a_terminal):
        details = f"{change.column} {change.before} -> {change.after}" if change.column else change.after or ""
        yield f"{_SIGNS[change.kind]} {change.table}.csv {change.key}: {details}".removesuffix(": ")
