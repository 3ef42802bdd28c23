"""Writes a revision as CSV files that Excel opens."""

import csv
import re
from collections.abc import Iterable
from pathlib import Path

from msgspec.structs import astuple

from rollerspec.catalog.importing import FORMAT_FILE, VERSION_COLUMN
from rollerspec.catalog.tables import FORMAT_VERSION, RECORD_TYPES
from rollerspec.domain.model.catalog import natural_order
from rollerspec.domain.model.records import CatalogContent
from rollerspec.files.sheets.formula_guard import guarded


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


def write_folder(content: CatalogContent, folder: Path, decimal_comma: bool = False) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for table, record_type in RECORD_TYPES.items():
        columns = record_type.__struct_fields__
        records = sorted(
            getattr(content, table),
            key=lambda record: [natural_order(part) if isinstance(part, str) else part for part in record.key],
        )
        _write(folder / f"{table}.csv", [columns, *map(astuple, records)], decimal_comma)
    # Last, so that an export that was cut short cannot be imported.
    _write(folder / f"{FORMAT_FILE}.csv", [[VERSION_COLUMN], [FORMAT_VERSION]], decimal_comma)


def _with_decimal_comma(value: object) -> str:
    """Three decimals gain a zero, so that they cannot be read as thousands.

    >>> [_with_decimal_comma(value) for value in (5.2, 2.828, "FTW6022.4")]
    ['5,2', '2,8280', 'FTW6022.4']
    """
    if not isinstance(value, float):
        return shown(value)
    return re.sub(r",[0-9]{3}$", r"\g<0>0", shown(value).replace(".", ","))


def _write(path: Path, rows: Iterable[Iterable[object]], decimal_comma: bool) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, delimiter=";" if decimal_comma else ",")
        writer.writerows(map(_with_decimal_comma if decimal_comma else shown, row) for row in rows)
