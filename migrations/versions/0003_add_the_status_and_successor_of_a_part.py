"""Add the status and successor of a part, and the mounting figures of a family."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

_TABLES = ("flat_rollers", "lm_rollers", "accessories")
_CHECKS = {"status": "status = 'discontinued'", "successor": "successor IS NULL OR status IS NOT NULL"}
_OF_A_FAMILY = (
    "max_cross_tilt_mm_per_m", "max_lengthwise_tilt_mm_per_m", "max_roughness_um", "hardened_depth_mm", "regreasing_km",
)  # fmt: skip


def upgrade() -> None:
    # Written out, since SQLite takes a constraint on an existing table only together with a new column.
    for table in _TABLES:
        for column, check in _CHECKS.items():
            op.execute(f"ALTER TABLE {table} ADD COLUMN {column} TEXT CONSTRAINT ck_{table}_{column} CHECK ({check})")
    for column in _OF_A_FAMILY:
        op.add_column("families", sa.Column(column, sa.Double(), nullable=True))


def downgrade() -> None:
    for column in reversed(_OF_A_FAMILY):
        op.execute(f"ALTER TABLE families DROP COLUMN {column}")
    for table in _TABLES:
        for column in reversed(_CHECKS):
            op.execute(f"ALTER TABLE {table} DROP COLUMN {column}")
