"""The database tables. Every catalog row belongs to one revision, and is never updated or deleted."""

from typing import Any

from sqlalchemy import (
    Boolean,
    CheckConstraint,
    Column,
    DateTime,
    Double,
    ForeignKey,
    ForeignKeyConstraint,
    Integer,
    MetaData,
    PrimaryKeyConstraint,
    Table,
    Text,
)
from sqlalchemy.schema import SchemaItem

from rollerspec.catalog.cells import columns_of
from rollerspec.catalog.tables import RECORD_TYPES

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_N_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
    }
)
_SQL_TYPES: dict[type, Any] = {str: Text, float: Double, int: Integer, bool: Boolean}

revisions = Table(
    "revisions",
    metadata,
    Column("id", Text, primary_key=True),
    Column("label", Text, nullable=False),
    Column("origin", Text, nullable=False),
    Column("format_version", Integer, nullable=False),
    Column("created_at", DateTime(timezone=True), nullable=False),
    CheckConstraint("origin IN ('bundled', 'imported')", name="origin"),
)

# A log: the row with the highest number names the active revision, and the rest say what was active when.
activations = Table(
    "activations",
    metadata,
    Column("number", Integer, primary_key=True, autoincrement=False),
    Column("revision_id", Text, ForeignKey(revisions.c.id), nullable=False),
    Column("chosen_by", Text, nullable=False),
    Column("activated_at", DateTime(timezone=True), nullable=False),
    CheckConstraint("chosen_by IN ('release', 'operator')", name="chosen_by"),
)

# Every model of the three part tables, so that a model is unique across them and can be referred to.
parts = Table(
    "parts",
    metadata,
    Column("revision_id", Text, ForeignKey(revisions.c.id), primary_key=True),
    Column("model", Text, primary_key=True),
)


def _table(name: str, refers: dict[str, str] | None = None, **checks: str) -> Table:
    """Columns and key come from the record type; `refers` maps a column to `table.column` in its revision."""
    record = RECORD_TYPES[name]
    items: list[SchemaItem] = [Column("revision_id", Text, ForeignKey(revisions.c.id), nullable=False)]
    items += [
        Column(column.name, _SQL_TYPES[column.python_type], nullable=column.optional, autoincrement=False)
        for column in columns_of(record).values()
    ]
    items.append(PrimaryKeyConstraint("revision_id", *record.key_fields))
    for column, target in (refers or {}).items():
        revision = f"{target.partition('.')[0]}.revision_id"
        items.append(ForeignKeyConstraint(["revision_id", column], [revision, target]))
    items += [CheckConstraint(condition, name=check) for check, condition in checks.items()]
    return Table(name, metadata, *items)


def _positive(*columns: str) -> str:
    return " AND ".join(f"{column} > 0" for column in columns)


_SOURCE = {"source": "sources.source"}
_FAMILY = {"family": "families.family"}
_MODEL = {"model": "parts.model"}
_SERIES = {"series": "series.series"}
_PART = _MODEL | _SERIES | _SOURCE
_RATINGS = _positive("dynamic_rating_kn", "static_rating_kn")
_ENVELOPE = ("length_mm", "width_mm", "height_mm", "mass_g")
_DERATING = "factor > 0 AND factor <= 1"
_WAY_OF_CAGE = "(way IS NOT NULL) = (family = 'flat_roller')"
_OTHER_PART = ("revision_id", "maker", "designation")
_STANDING = "standing IN ('catalog', 'estimated')"
_STATUS: dict[str, Any] = {"status": "status = 'discontinued'", "successor": "successor IS NULL OR status IS NOT NULL"}

_table("sources")
_table(
    "families", family="family IN ('flat_roller', 'lm_roller', 'accessory')", friction="friction_min <= friction_max"
)
_table(
    "series",
    _FAMILY,
    kind="kind IN ('cage', 'block', 'fixture', 'spring_pad')",
    way="way IN ('flat', 'v')",
    way_of_cage=_WAY_OF_CAGE,
)
_table(
    "flat_rollers",
    _PART,
    ratings=_RATINGS,
    sizes=_positive("unit_length_mm", "width_mm", "roller_diameter_mm", "roller_length_mm", "pitch_mm", "mass_g"),
    rollers=_positive("rollers_per_row", "roller_rows"),
    joining="joining IN ('none', 'joint_plate', 'connector')",
    **_STATUS,
)
_table(
    "lm_rollers", _PART, ratings=_RATINGS, sizes=_positive(*_ENVELOPE, "body_width_mm", "mounting_height_mm"), **_STATUS
)
_table(
    "accessories",
    _PART | {"supported_roller": "lm_rollers.model"},
    sizes=_positive(*_ENVELOPE, "size_mm"),
    pad=_positive("max_load_kn", "spring_constant_kn_per_mm"),
    **_STATUS,
)
_table("dimension_symbols", _SERIES, position=_positive("position"))
_table("dimension_values", _MODEL, value=_positive("value_mm"))
_table("part_notices", _MODEL, severity="severity IN ('info', 'warning', 'error')")
_table("accuracy_classes", _FAMILY, tolerance="lower_um <= upper_um")
_table("hardness_curve", _SOURCE, factor=_DERATING, standing=_STANDING)
_table("temperature_curve", _SOURCE, factor=_DERATING, standing=_STANDING)
_table("hardness_conversion", _SOURCE, hardness=_positive("hardness_hv"))
_table("contact_factors", _SOURCE, factor=_DERATING, standing=_STANDING, units=_positive("units_in_contact"))
_table(
    "load_factors",
    _SOURCE,
    vibration="vibration IN ('faint', 'weak', 'medium', 'strong')",
    band="min_factor >= 1 AND min_factor <= max_factor",
)
_table("reliability_factors", _SOURCE, factor=_DERATING)
_table(
    "safety_bands",
    _SOURCE,
    machine="machine IN ('general_industrial', 'machine_tool')",
    band="min_factor > 0 AND min_factor <= max_factor",
)
_table("v_flat_pairs", {"v_model": "flat_rollers.model", "flat_model": "flat_rollers.model"})
_table("series_fixtures", {"roller_series": "series.series", "fixture_series": "series.series"})
_table("design_notes", _FAMILY, position=_positive("position"))
_table("other_parts", _FAMILY | _SOURCE, way="way IN ('flat', 'v')", way_of_cage=_WAY_OF_CAGE)
_table("other_dimensions", value=_positive("value_mm")).append_constraint(
    ForeignKeyConstraint(_OTHER_PART, [f"other_parts.{column}" for column in _OTHER_PART])
)
_table("other_accuracy_classes", _FAMILY, tolerance="lower_um <= upper_um")
