"""Drafts the next migration from the difference between the schema and the migrations so far."""

import sys
import tempfile

from alembic import command
from alembic.script import ScriptDirectory
from sqlalchemy import URL

from rollerspec.catalog.database import Database
from rollerspec.catalog.upgrading import alembic_config


def draft(message: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        database = Database(URL.create("sqlite", database=f"{folder}/draft.db"))
        with database.writing() as connection:
            config = alembic_config(connection)
            command.upgrade(config, "head")
            number = int(ScriptDirectory.from_config(config).get_current_head() or 0) + 1
            command.revision(config, message, autogenerate=True, rev_id=f"{number:04}")
        database.close()


if __name__ == "__main__":
    draft(sys.argv[1] or sys.exit('Name it: make migration NAME="Add x"'))
