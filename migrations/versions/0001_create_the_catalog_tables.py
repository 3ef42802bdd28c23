"""Create the catalog tables."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


_TABLES = (
    "revisions",
    "activations",
    "families",
    "parts",
    "sources",
    "accuracy_classes",
    "contact_factors",
    "design_notes",
    "dimension_values",
    "hardness_conversion",
    "hardness_curve",
    "load_factors",
    "part_notices",
    "reliability_factors",
    "safety_bands",
    "series",
    "temperature_curve",
    "dimension_symbols",
    "flat_rollers",
    "lm_rollers",
    "series_fixtures",
    "accessories",
    "v_flat_pairs",
)


def upgrade() -> None:
    _create_tables()
    _forbid_changes()


def downgrade() -> None:
    for table in reversed(_TABLES):
        op.drop_table(table)
    if op.get_bind().dialect.name == "postgresql":
        op.execute("DROP FUNCTION refuse_change")


def _forbid_changes() -> None:
    message = "'catalog revisions are immutable; import a new one'"
    if op.get_bind().dialect.name == "postgresql":
        op.execute(
            "CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS "
            f"$$ BEGIN RAISE EXCEPTION {message}; END $$"
        )
        for table in _TABLES:
            op.execute(
                f"CREATE TRIGGER {table}_immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} "
                "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
            )
    else:
        for table in _TABLES:
            for change in "update", "delete":
                op.execute(
                    f"CREATE TRIGGER {table}_no_{change} BEFORE {change} ON {table} "
                    f"BEGIN SELECT RAISE(ABORT, {message}); END"
                )


def _create_tables() -> None:
    op.create_table(
        "revisions",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("label", sa.Text(), nullable=False),
        sa.Column("origin", sa.Text(), nullable=False),
        sa.Column("format_version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.CheckConstraint("origin IN ('bundled', 'imported')", name=op.f("ck_revisions_origin")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_revisions")),
    )
    op.create_table(
        "activations",
        sa.Column("number", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("chosen_by", sa.Text(), nullable=False),
        sa.Column("activated_at", sa.DateTime(timezone=True), nullable=False),
        sa.CheckConstraint("chosen_by IN ('release', 'operator')", name=op.f("ck_activations_chosen_by")),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_activations_revision_id")),
        sa.PrimaryKeyConstraint("number", name=op.f("pk_activations")),
    )
    op.create_table(
        "families",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("family", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("description", sa.Text(), nullable=False),
        sa.Column("friction_min", sa.Double(), nullable=True),
        sa.Column("friction_max", sa.Double(), nullable=True),
        sa.Column("recommended_preload_ratio", sa.Double(), nullable=True),
        sa.Column("guide_clearance_mm", sa.Double(), nullable=True),
        sa.CheckConstraint("family IN ('flat_roller', 'lm_roller', 'accessory')", name=op.f("ck_families_family")),
        sa.CheckConstraint("friction_min <= friction_max", name=op.f("ck_families_friction")),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_families_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "family", name=op.f("pk_families")),
    )
    op.create_table(
        "parts",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("model", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_parts_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "model", name=op.f("pk_parts")),
    )
    op.create_table(
        "sources",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("citation", sa.Text(), nullable=False),
        sa.Column("standing", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_sources_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "source", name=op.f("pk_sources")),
    )
    op.create_table(
        "accuracy_classes",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("family", sa.Text(), nullable=False),
        sa.Column("symbol", sa.Text(), nullable=False),
        sa.Column("grade", sa.Text(), nullable=False),
        sa.Column("upper_um", sa.Double(), nullable=False),
        sa.Column("lower_um", sa.Double(), nullable=False),
        sa.Column("spread_um", sa.Double(), nullable=True),
        sa.CheckConstraint("lower_um <= upper_um", name=op.f("ck_accuracy_classes_tolerance")),
        sa.ForeignKeyConstraint(
            ["revision_id", "family"],
            ["families.revision_id", "families.family"],
            name=op.f("fk_accuracy_classes_revision_id_family"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_accuracy_classes_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "family", "symbol", name=op.f("pk_accuracy_classes")),
    )
    op.create_table(
        "contact_factors",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("units_in_contact", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("factor", sa.Double(), nullable=False),
        sa.Column("standing", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.CheckConstraint("standing IN ('catalog', 'estimated')", name=op.f("ck_contact_factors_standing")),
        sa.CheckConstraint("factor > 0 AND factor <= 1", name=op.f("ck_contact_factors_factor")),
        sa.CheckConstraint("units_in_contact > 0", name=op.f("ck_contact_factors_units")),
        sa.ForeignKeyConstraint(
            ["revision_id", "source"],
            ["sources.revision_id", "sources.source"],
            name=op.f("fk_contact_factors_revision_id_source"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_contact_factors_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "units_in_contact", name=op.f("pk_contact_factors")),
    )
    op.create_table(
        "design_notes",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("family", sa.Text(), nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("topic", sa.Text(), nullable=False),
        sa.Column("text", sa.Text(), nullable=False),
        sa.CheckConstraint("position > 0", name=op.f("ck_design_notes_position")),
        sa.ForeignKeyConstraint(
            ["revision_id", "family"],
            ["families.revision_id", "families.family"],
            name=op.f("fk_design_notes_revision_id_family"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_design_notes_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "family", "position", name=op.f("pk_design_notes")),
    )
    op.create_table(
        "dimension_values",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("model", sa.Text(), nullable=False),
        sa.Column("symbol", sa.Text(), nullable=False),
        sa.Column("value_mm", sa.Double(), nullable=False),
        sa.CheckConstraint("value_mm > 0", name=op.f("ck_dimension_values_value")),
        sa.ForeignKeyConstraint(
            ["revision_id", "model"],
            ["parts.revision_id", "parts.model"],
            name=op.f("fk_dimension_values_revision_id_model"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_dimension_values_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "model", "symbol", name=op.f("pk_dimension_values")),
    )
    op.create_table(
        "hardness_conversion",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("hardness_hrc", sa.Double(), nullable=False),
        sa.Column("hardness_hv", sa.Double(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.CheckConstraint("hardness_hv > 0", name=op.f("ck_hardness_conversion_hardness")),
        sa.ForeignKeyConstraint(
            ["revision_id", "source"],
            ["sources.revision_id", "sources.source"],
            name=op.f("fk_hardness_conversion_revision_id_source"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_hardness_conversion_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "hardness_hrc", name=op.f("pk_hardness_conversion")),
    )
    op.create_table(
        "hardness_curve",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("hardness_hrc", sa.Double(), nullable=False),
        sa.Column("factor", sa.Double(), nullable=False),
        sa.Column("standing", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.CheckConstraint("standing IN ('catalog', 'estimated')", name=op.f("ck_hardness_curve_standing")),
        sa.CheckConstraint("factor > 0 AND factor <= 1", name=op.f("ck_hardness_curve_factor")),
        sa.ForeignKeyConstraint(
            ["revision_id", "source"],
            ["sources.revision_id", "sources.source"],
            name=op.f("fk_hardness_curve_revision_id_source"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_hardness_curve_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "hardness_hrc", name=op.f("pk_hardness_curve")),
    )
    op.create_table(
        "load_factors",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("vibration", sa.Text(), nullable=False),
        sa.Column("max_speed_m_s", sa.Double(), nullable=True),
        sa.Column("min_factor", sa.Double(), nullable=False),
        sa.Column("max_factor", sa.Double(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.CheckConstraint(
            "vibration IN ('faint', 'weak', 'medium', 'strong')", name=op.f("ck_load_factors_vibration")
        ),
        sa.CheckConstraint("min_factor >= 1 AND min_factor <= max_factor", name=op.f("ck_load_factors_band")),
        sa.ForeignKeyConstraint(
            ["revision_id", "source"],
            ["sources.revision_id", "sources.source"],
            name=op.f("fk_load_factors_revision_id_source"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_load_factors_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "vibration", name=op.f("pk_load_factors")),
    )
    op.create_table(
        "part_notices",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("model", sa.Text(), nullable=False),
        sa.Column("code", sa.Text(), nullable=False),
        sa.Column("severity", sa.Text(), nullable=False),
        sa.Column("message", sa.Text(), nullable=False),
        sa.CheckConstraint("severity IN ('info', 'warning', 'error')", name=op.f("ck_part_notices_severity")),
        sa.ForeignKeyConstraint(
            ["revision_id", "model"],
            ["parts.revision_id", "parts.model"],
            name=op.f("fk_part_notices_revision_id_model"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_part_notices_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "model", "code", name=op.f("pk_part_notices")),
    )
    op.create_table(
        "reliability_factors",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("reliability_percent", sa.Double(), nullable=False),
        sa.Column("factor", sa.Double(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.CheckConstraint("factor > 0 AND factor <= 1", name=op.f("ck_reliability_factors_factor")),
        sa.ForeignKeyConstraint(
            ["revision_id", "source"],
            ["sources.revision_id", "sources.source"],
            name=op.f("fk_reliability_factors_revision_id_source"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_reliability_factors_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "reliability_percent", name=op.f("pk_reliability_factors")),
    )
    op.create_table(
        "safety_bands",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("machine", sa.Text(), nullable=False),
        sa.Column("shock", sa.Boolean(), nullable=False),
        sa.Column("min_factor", sa.Double(), nullable=False),
        sa.Column("max_factor", sa.Double(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.CheckConstraint("machine IN ('general_industrial', 'machine_tool')", name=op.f("ck_safety_bands_machine")),
        sa.CheckConstraint("min_factor > 0 AND min_factor <= max_factor", name=op.f("ck_safety_bands_band")),
        sa.ForeignKeyConstraint(
            ["revision_id", "source"],
            ["sources.revision_id", "sources.source"],
            name=op.f("fk_safety_bands_revision_id_source"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_safety_bands_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "machine", "shock", name=op.f("pk_safety_bands")),
    )
    op.create_table(
        "series",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("series", sa.Text(), nullable=False),
        sa.Column("family", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("description", sa.Text(), nullable=False),
        sa.Column("way", sa.Text(), nullable=True),
        sa.Column("mounting", sa.Text(), nullable=True),
        sa.Column("seal_groove", sa.Boolean(), nullable=False),
        sa.Column("temperature_limit_c", sa.Double(), nullable=True),
        sa.Column("at_temperature_limit_ok", sa.Boolean(), nullable=False),
        sa.Column("speed_limit_m_s", sa.Double(), nullable=True),
        sa.Column("speed_unrated_above_m_s", sa.Double(), nullable=True),
        sa.Column("limits_custom_parts", sa.Boolean(), nullable=False),
        sa.CheckConstraint("(way IS NOT NULL) = (family = 'flat_roller')", name=op.f("ck_series_way_of_cage")),
        sa.CheckConstraint("kind IN ('cage', 'block', 'fixture', 'spring_pad')", name=op.f("ck_series_kind")),
        sa.CheckConstraint("way IN ('flat', 'v')", name=op.f("ck_series_way")),
        sa.ForeignKeyConstraint(
            ["revision_id", "family"],
            ["families.revision_id", "families.family"],
            name=op.f("fk_series_revision_id_family"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_series_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "series", name=op.f("pk_series")),
    )
    op.create_table(
        "temperature_curve",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("temperature_c", sa.Double(), nullable=False),
        sa.Column("factor", sa.Double(), nullable=False),
        sa.Column("standing", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.CheckConstraint("standing IN ('catalog', 'estimated')", name=op.f("ck_temperature_curve_standing")),
        sa.CheckConstraint("factor > 0 AND factor <= 1", name=op.f("ck_temperature_curve_factor")),
        sa.ForeignKeyConstraint(
            ["revision_id", "source"],
            ["sources.revision_id", "sources.source"],
            name=op.f("fk_temperature_curve_revision_id_source"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_temperature_curve_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "temperature_c", name=op.f("pk_temperature_curve")),
    )
    op.create_table(
        "dimension_symbols",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("series", sa.Text(), nullable=False),
        sa.Column("symbol", sa.Text(), nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("part_column", sa.Text(), nullable=True),
        sa.CheckConstraint("position > 0", name=op.f("ck_dimension_symbols_position")),
        sa.ForeignKeyConstraint(
            ["revision_id", "series"],
            ["series.revision_id", "series.series"],
            name=op.f("fk_dimension_symbols_revision_id_series"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_dimension_symbols_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "series", "symbol", name=op.f("pk_dimension_symbols")),
    )
    op.create_table(
        "flat_rollers",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("model", sa.Text(), nullable=False),
        sa.Column("series", sa.Text(), nullable=False),
        sa.Column("dynamic_rating_kn", sa.Double(), nullable=False),
        sa.Column("static_rating_kn", sa.Double(), nullable=False),
        sa.Column("unit_length_mm", sa.Double(), nullable=False),
        sa.Column("width_mm", sa.Double(), nullable=False),
        sa.Column("roller_diameter_mm", sa.Double(), nullable=False),
        sa.Column("roller_length_mm", sa.Double(), nullable=False),
        sa.Column("pitch_mm", sa.Double(), nullable=False),
        sa.Column("rollers_per_row", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("roller_rows", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("mass_g", sa.Double(), nullable=False),
        sa.Column("joining", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.CheckConstraint("joining IN ('none', 'joint_plate', 'connector')", name=op.f("ck_flat_rollers_joining")),
        sa.CheckConstraint("dynamic_rating_kn > 0 AND static_rating_kn > 0", name=op.f("ck_flat_rollers_ratings")),
        sa.CheckConstraint("rollers_per_row > 0 AND roller_rows > 0", name=op.f("ck_flat_rollers_rollers")),
        sa.CheckConstraint(
            "unit_length_mm > 0 AND width_mm > 0 AND roller_diameter_mm > 0 "
            "AND roller_length_mm > 0 AND pitch_mm > 0 AND mass_g > 0",
            name=op.f("ck_flat_rollers_sizes"),
        ),
        sa.ForeignKeyConstraint(
            ["revision_id", "model"],
            ["parts.revision_id", "parts.model"],
            name=op.f("fk_flat_rollers_revision_id_model"),
        ),
        sa.ForeignKeyConstraint(
            ["revision_id", "series"],
            ["series.revision_id", "series.series"],
            name=op.f("fk_flat_rollers_revision_id_series"),
        ),
        sa.ForeignKeyConstraint(
            ["revision_id", "source"],
            ["sources.revision_id", "sources.source"],
            name=op.f("fk_flat_rollers_revision_id_source"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_flat_rollers_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "model", name=op.f("pk_flat_rollers")),
    )
    op.create_table(
        "lm_rollers",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("model", sa.Text(), nullable=False),
        sa.Column("series", sa.Text(), nullable=False),
        sa.Column("dynamic_rating_kn", sa.Double(), nullable=False),
        sa.Column("static_rating_kn", sa.Double(), nullable=False),
        sa.Column("length_mm", sa.Double(), nullable=False),
        sa.Column("width_mm", sa.Double(), nullable=False),
        sa.Column("height_mm", sa.Double(), nullable=False),
        sa.Column("body_width_mm", sa.Double(), nullable=False),
        sa.Column("body_width_lower_tolerance_mm", sa.Double(), nullable=True),
        sa.Column("mounting_height_mm", sa.Double(), nullable=True),
        sa.Column("bolt", sa.Text(), nullable=True),
        sa.Column("mass_g", sa.Double(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.CheckConstraint("dynamic_rating_kn > 0 AND static_rating_kn > 0", name=op.f("ck_lm_rollers_ratings")),
        sa.CheckConstraint(
            "length_mm > 0 AND width_mm > 0 AND height_mm > 0 AND mass_g > 0 "
            "AND body_width_mm > 0 AND mounting_height_mm > 0",
            name=op.f("ck_lm_rollers_sizes"),
        ),
        sa.ForeignKeyConstraint(
            ["revision_id", "model"], ["parts.revision_id", "parts.model"], name=op.f("fk_lm_rollers_revision_id_model")
        ),
        sa.ForeignKeyConstraint(
            ["revision_id", "series"],
            ["series.revision_id", "series.series"],
            name=op.f("fk_lm_rollers_revision_id_series"),
        ),
        sa.ForeignKeyConstraint(
            ["revision_id", "source"],
            ["sources.revision_id", "sources.source"],
            name=op.f("fk_lm_rollers_revision_id_source"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_lm_rollers_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "model", name=op.f("pk_lm_rollers")),
    )
    op.create_table(
        "series_fixtures",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("roller_series", sa.Text(), nullable=False),
        sa.Column("fixture_series", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["revision_id", "fixture_series"],
            ["series.revision_id", "series.series"],
            name=op.f("fk_series_fixtures_revision_id_fixture_series"),
        ),
        sa.ForeignKeyConstraint(
            ["revision_id", "roller_series"],
            ["series.revision_id", "series.series"],
            name=op.f("fk_series_fixtures_revision_id_roller_series"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_series_fixtures_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "roller_series", "fixture_series", name=op.f("pk_series_fixtures")),
    )
    op.create_table(
        "accessories",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("model", sa.Text(), nullable=False),
        sa.Column("series", sa.Text(), nullable=False),
        sa.Column("size_mm", sa.Double(), nullable=False),
        sa.Column("length_mm", sa.Double(), nullable=False),
        sa.Column("width_mm", sa.Double(), nullable=False),
        sa.Column("height_mm", sa.Double(), nullable=False),
        sa.Column("mass_g", sa.Double(), nullable=True),
        sa.Column("bolt", sa.Text(), nullable=True),
        sa.Column("max_load_kn", sa.Double(), nullable=True),
        sa.Column("spring_constant_kn_per_mm", sa.Double(), nullable=True),
        sa.Column("supported_roller", sa.Text(), nullable=True),
        sa.Column("source", sa.Text(), nullable=False),
        sa.CheckConstraint(
            "length_mm > 0 AND width_mm > 0 AND height_mm > 0 AND mass_g > 0 AND size_mm > 0",
            name=op.f("ck_accessories_sizes"),
        ),
        sa.CheckConstraint("max_load_kn > 0 AND spring_constant_kn_per_mm > 0", name=op.f("ck_accessories_pad")),
        sa.ForeignKeyConstraint(
            ["revision_id", "model"],
            ["parts.revision_id", "parts.model"],
            name=op.f("fk_accessories_revision_id_model"),
        ),
        sa.ForeignKeyConstraint(
            ["revision_id", "series"],
            ["series.revision_id", "series.series"],
            name=op.f("fk_accessories_revision_id_series"),
        ),
        sa.ForeignKeyConstraint(
            ["revision_id", "source"],
            ["sources.revision_id", "sources.source"],
            name=op.f("fk_accessories_revision_id_source"),
        ),
        sa.ForeignKeyConstraint(
            ["revision_id", "supported_roller"],
            ["lm_rollers.revision_id", "lm_rollers.model"],
            name=op.f("fk_accessories_revision_id_supported_roller"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_accessories_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "model", name=op.f("pk_accessories")),
    )
    op.create_table(
        "v_flat_pairs",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("v_model", sa.Text(), nullable=False),
        sa.Column("flat_model", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["revision_id", "flat_model"],
            ["flat_rollers.revision_id", "flat_rollers.model"],
            name=op.f("fk_v_flat_pairs_revision_id_flat_model"),
        ),
        sa.ForeignKeyConstraint(
            ["revision_id", "v_model"],
            ["flat_rollers.revision_id", "flat_rollers.model"],
            name=op.f("fk_v_flat_pairs_revision_id_v_model"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_v_flat_pairs_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "v_model", "flat_model", name=op.f("pk_v_flat_pairs")),
    )
