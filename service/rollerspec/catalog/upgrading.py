"""Brings a database to this release: the schema by Alembic, then the bundled catalog."""

from datetime import UTC, datetime
from functools import cache
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from msgspec import Struct
from sqlalchemy import Connection, inspect

from rollerspec import __version__
from rollerspec.catalog.database import WRITE_SECONDS, CatalogError, Database
from rollerspec.catalog.importing import bundled_catalog
from rollerspec.catalog.succession import adopt
from rollerspec.catalog.tables import tables_of_format
from rollerspec.shipped import shipped_folder

# Every schema of ours has these, and another application's version numbers may look like ours.
_TELLING_TABLES = ("activations", "lm_rollers")
_SCHEMA_FOR_FORMAT = {1: "0001", 2: "0002", 3: "0003"}


class SchemaTooNew(CatalogError):
    pass


def alembic_config(connection: Connection | None = None) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(shipped_folder("migrations")).replace("%", "%%"))
    return config


class Schema(Struct, frozen=True):
    """`version` is None for an empty database."""

    version: str | None

    @property
    def is_current(self) -> bool:
        return self.version == _known_versions()[0]

    @property
    def is_newer(self) -> bool:
        return self.version not in (None, *_known_versions())


@cache
def _known_versions() -> list[str]:
    """This release's first."""
    return [script.revision for script in ScriptDirectory.from_config(alembic_config()).walk_revisions()]


def read_schema(connection: Connection) -> Schema:
    versions = MigrationContext.configure(connection).get_current_heads()
    if versions and not (len(versions) == 1 and all(map(inspect(connection).has_table, _TELLING_TABLES))):
        raise CatalogError(
            "The table alembic_version in this database belongs to another application; nothing was changed. Use "
            "a separate database for rollerspec, or a separate schema as the user's whole search_path."
        )
    return Schema(versions[0] if versions else None)


def refuse_newer(schema: Schema) -> None:
    if schema.is_newer:
        raise SchemaTooNew(
            f"The database schema ({schema.version}) is newer than rollerspec {__version__}, which knows up to "
            f"{_known_versions()[0]}. Refusing to migrate; nothing was changed. Upgrade rollerspec."
        )


def _refuse_leftovers(connection: Connection, schema: Schema) -> None:
    added_since = set(tables_of_format(2)) - set(tables_of_format(1)) if schema.version == "0001" else set()
    if leftovers := sorted(filter(inspect(connection).has_table, added_since)):
        raise CatalogError(
            f"The schema is {schema.version}, but tables of a later one exist ({', '.join(leftovers)}). This happens "
            "when an older backup is restored over an upgraded database, as by `pg_restore --clean`. Nothing was "
            "changed. Restore the backup into an empty database, and upgrade that."
        )


class Upgraded(Struct, frozen=True):
    """`copy` is the SQLite file as it was before the migration. `report` tells what became of the catalog."""

    has_migrated: bool
    copy: Path | None
    report: list[str]


def upgrade(database: Database, seconds: float = WRITE_SECONDS) -> Upgraded:
    """All or nothing, and safe when replicas do it together."""
    bundled, copy = bundled_catalog(), None
    with database.writing(seconds) as connection:
        schema = read_schema(connection)
        refuse_newer(schema)
        if not schema.is_current:
            _refuse_leftovers(connection, schema)
            if database.is_sqlite and schema.version is not None:
                copy = Path(f"{database.url.database}.{datetime.now(UTC):%Y%m%d-%H%M%S}.bak")
                database.copy_to(copy)
            command.upgrade(alembic_config(connection), "head")
        return Upgraded(not schema.is_current, copy, adopt(connection, bundled))


def is_set_up(database: Database, for_format: int = 1) -> bool:
    """False for an empty database. An older schema serves for the catalog formats that it can hold."""
    with database.reading() as connection:
        schema = read_schema(connection)
        refuse_newer(schema)
        if schema.version is not None and schema.version < _SCHEMA_FOR_FORMAT[for_format]:
            message = (
                f"The database schema ({schema.version}) is too old for this catalog. Run `rollerspec db upgrade`."
            )
            raise CatalogError(message)
    return schema.version is not None
