"""The tables of a revision, and the id that their content gives."""

import hashlib
from collections.abc import Iterable, Mapping
from typing import Any, get_args

import msgspec

from rollerspec.domain.model.records import CatalogContent, Record

FORMAT_VERSION = 3
ID_LENGTH = 16

RECORD_TYPES: dict[str, type[Record]] = {
    field.name: get_args(field.type)[0] for field in msgspec.structs.fields(CatalogContent)
}
# The format that added a table. In an export of an earlier one, the table is empty.
ADDED_IN_FORMAT = {"other_parts": 2, "other_dimensions": 2, "other_accuracy_classes": 2}
PART_TABLES = ("flat_rollers", "lm_rollers", "accessories")
# A file may lack these.
COLUMNS_ADDED_IN_FORMAT_3 = (
    "status", "successor", "max_cross_tilt_mm_per_m", "max_lengthwise_tilt_mm_per_m", "max_roughness_um",
    "hardened_depth_mm", "regreasing_km",
)  # fmt: skip


def tables_of_format(version: int) -> list[str]:
    return [name for name in RECORD_TYPES if ADDED_IN_FORMAT.get(name, 1) <= version]


def columns_of_format(table: str, version: int) -> list[str]:
    names = RECORD_TYPES[table].__struct_fields__
    return [name for name in names if version >= 3 or name not in COLUMNS_ADDED_IN_FORMAT_3]


def earliest_format(content: CatalogContent) -> int:
    if any(
        getattr(row, name, None) for row in (*content.parts, *content.families) for name in COLUMNS_ADDED_IN_FORMAT_3
    ):
        return 3
    return max([1, *(version for name, version in ADDED_IN_FORMAT.items() if getattr(content, name))])


def assemble(tables: Mapping[str, Iterable[Mapping[str, Any]]]) -> CatalogContent:
    """Rows are sorted by key, so that neither a spreadsheet's order nor a database's shows in an answer."""
    ordered = {
        name: sorted(tables.get(name, ()), key=lambda row: [row[field] for field in record.key_fields])
        for name, record in RECORD_TYPES.items()
    }
    for name in PART_TABLES:
        ordered[name] = [{**row, "status": None} if row.get("status") == "active" else row for row in ordered[name]]
    return msgspec.convert(ordered, CatalogContent)


def rows_of(content: CatalogContent, table: str) -> list[dict[str, Any]]:
    return [msgspec.structs.asdict(record) for record in getattr(content, table)]


def revision_id(content: CatalogContent) -> str:
    """A hash of the values alone.

    Empty cells and empty tables are left out, so that adding an optional column or table keeps old ids.
    Numbers are hashed as Python's shortest repr, which does not depend on a JSON library's style.
    """
    digest = hashlib.sha256()
    for table in sorted(RECORD_TYPES):
        for row in rows_of(content, table):
            for column, value in sorted(row.items()):
                if value is not None:
                    text = value if isinstance(value, str) else repr(value)
                    digest.update(f"{table}.{column}:{len(text)}:{text}\n".encode())
    return digest.hexdigest()[:ID_LENGTH]
