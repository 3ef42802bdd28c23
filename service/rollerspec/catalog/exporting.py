"""Writes a revision as CSV files that Excel opens."""

import csv
from collections.abc import Iterable
from pathlib import Path

from rollerspec.catalog.importing import FORMAT_FILE, VERSION_COLUMN
from rollerspec.catalog.tables import FORMAT_VERSION, RECORD_TYPES
from rollerspec.domain.catalog import natural_order
from rollerspec.domain.records import CatalogContent
from rollerspec.files.formula_guard import guarded


def shown(value: object) -> str:
    """
    >>> [shown(value) for value in (None, True, 250.0, 2.828, "=A1")]
    ['', 'yes', '250', '2.828', "'=A1"]
    """
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return "" if value is None else guarded(str(value))


def existing_files(folder: Path) -> list[str]:
    return [f"{name}.csv" for name in (FORMAT_FILE, *RECORD_TYPES) if (folder / f"{name}.csv").exists()]


def write_folder(content: CatalogContent, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for table, record_type in RECORD_TYPES.items():
        columns = record_type.__struct_fields__
        records = sorted(
            getattr(content, table),
            key=lambda record: [natural_order(part) if isinstance(part, str) else part for part in record.key],
        )
        _write(folder / f"{table}.csv", columns, ([getattr(r, column) for column in columns] for r in records))
    # Last, so that an export that was cut short cannot be imported.
    _write(folder / f"{FORMAT_FILE}.csv", [VERSION_COLUMN], [[FORMAT_VERSION]])


def _write(path: Path, columns: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(columns)
        writer.writerows(map(shown, row) for row in rows)
