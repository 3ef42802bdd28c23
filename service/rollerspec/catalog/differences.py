"""What changes from one revision to another."""

from collections.abc import Iterator

from rollerspec.catalog.exporting import shown
from rollerspec.catalog.tables import RECORD_TYPES
from rollerspec.domain.records import CatalogContent, Record


def _cell(value: object) -> str:
    return repr(value) if isinstance(value, str) else shown(value) or "(empty)"


def _name(table: str, record: Record) -> str:
    return " ".join([f"{table}.csv", *(shown(part) or "(empty)" for part in record.key)])


def differences(before: CatalogContent, after: CatalogContent) -> Iterator[str]:
    """One line for each row added (+) or removed (-), and for each cell changed (~)."""
    for table, record_type in RECORD_TYPES.items():
        old, new = ({record.key: record for record in getattr(content, table)} for content in (before, after))
        columns = [name for name in record_type.__struct_fields__ if name not in record_type.key_fields]
        for key in sorted(old.keys() | new.keys()):
            if key not in new:
                yield f"- {_name(table, old[key])}"
            elif key not in old:
                cells = ", ".join(f"{column} {_cell(getattr(new[key], column))}" for column in columns)
                yield f"+ {_name(table, new[key])}: {cells}".removesuffix(": ")
            else:
                for column in columns:
                    was, now = getattr(old[key], column), getattr(new[key], column)
                    if was != now:
                        yield f"~ {_name(table, new[key])}: {column} {_cell(was)} -> {_cell(now)}"
