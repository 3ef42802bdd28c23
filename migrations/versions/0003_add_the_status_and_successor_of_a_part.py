"""Add the status and successor of a part."""

from alembic import op

revision = "0003"
down_revision = "0002"

_TABLES = ("flat_rollers", "lm_rollers", "accessories")
_CHECKS = {"status": "status = 'discontinued'", "successor": "successor IS NULL OR status IS NOT NULL"}


def upgrade() -> None:
    # Written out, since SQLite takes a constraint on an existing table only together with a new column.
    for table in _TABLES:
        for column, check in _CHECKS.items():
            op.execute(f"ALTER TABLE {table} ADD COLUMN {column} TEXT CONSTRAINT ck_{table}_{column} CHECK ({check})")


def downgrade() -> None:
    for table in _TABLES:
        for column in reversed(_CHECKS):
            op.execute(f"ALTER TABLE {table} DROP COLUMN {column}")
