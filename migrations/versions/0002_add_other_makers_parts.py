"""Add other makers' parts."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


_TABLES = ("other_accuracy_classes", "other_parts", "other_dimensions")


def upgrade() -> None:
    _create_tables()
    _forbid_changes()


def downgrade() -> None:
    for table in reversed(_TABLES):
        op.drop_table(table)


def _forbid_changes() -> None:
    for table in _TABLES:
        if op.get_bind().dialect.name == "postgresql":
            op.execute(
                f"CREATE TRIGGER {table}_immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} "
                "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
            )
        else:
            for change in "update", "delete":
                op.execute(
                    f"CREATE TRIGGER {table}_no_{change} BEFORE {change} ON {table} "
                    "BEGIN SELECT RAISE(ABORT, 'catalog revisions are immutable; import a new one'); END"
                )


def _create_tables() -> None:
    op.create_table(
        "other_accuracy_classes",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("maker", sa.Text(), nullable=False),
        sa.Column("family", sa.Text(), nullable=False),
        sa.Column("symbol", sa.Text(), nullable=False),
        sa.Column("upper_um", sa.Double(), nullable=False),
        sa.Column("lower_um", sa.Double(), nullable=False),
        sa.CheckConstraint("lower_um <= upper_um", name=op.f("ck_other_accuracy_classes_tolerance")),
        sa.ForeignKeyConstraint(
            ["revision_id", "family"],
            ["families.revision_id", "families.family"],
            name=op.f("fk_other_accuracy_classes_revision_id_family"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_other_accuracy_classes_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "maker", "family", "symbol", name=op.f("pk_other_accuracy_classes")),
    )
    op.create_table(
        "other_parts",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("maker", sa.Text(), nullable=False),
        sa.Column("designation", sa.Text(), nullable=False),
        sa.Column("stem", sa.Text(), nullable=False),
        sa.Column("family", sa.Text(), nullable=False),
        sa.Column("way", sa.Text(), nullable=True),
        sa.Column("note", sa.Text(), nullable=True),
        sa.Column("source", sa.Text(), nullable=False),
        sa.CheckConstraint("(way IS NOT NULL) = (family = 'flat_roller')", name=op.f("ck_other_parts_way_of_cage")),
        sa.CheckConstraint("way IN ('flat', 'v')", name=op.f("ck_other_parts_way")),
        sa.ForeignKeyConstraint(
            ["revision_id", "family"],
            ["families.revision_id", "families.family"],
            name=op.f("fk_other_parts_revision_id_family"),
        ),
        sa.ForeignKeyConstraint(
            ["revision_id", "source"],
            ["sources.revision_id", "sources.source"],
            name=op.f("fk_other_parts_revision_id_source"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_other_parts_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "maker", "designation", name=op.f("pk_other_parts")),
    )
    op.create_table(
        "other_dimensions",
        sa.Column("revision_id", sa.Text(), nullable=False),
        sa.Column("maker", sa.Text(), nullable=False),
        sa.Column("designation", sa.Text(), nullable=False),
        sa.Column("symbol", sa.Text(), nullable=False),
        sa.Column("value_mm", sa.Double(), nullable=False),
        sa.Column("measure", sa.Text(), nullable=True),
        sa.CheckConstraint("value_mm > 0", name=op.f("ck_other_dimensions_value")),
        sa.ForeignKeyConstraint(
            ["revision_id", "maker", "designation"],
            ["other_parts.revision_id", "other_parts.maker", "other_parts.designation"],
            name=op.f("fk_other_dimensions_revision_id_maker_designation"),
        ),
        sa.ForeignKeyConstraint(["revision_id"], ["revisions.id"], name=op.f("fk_other_dimensions_revision_id")),
        sa.PrimaryKeyConstraint("revision_id", "maker", "designation", "symbol", name=op.f("pk_other_dimensions")),
    )
