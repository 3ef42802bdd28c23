"""Brings a database to this release: the schema by Alembic, then the bundled catalog."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

from rollerspec import __version__
from rollerspec.catalog.database import CatalogError, Database
from rollerspec.catalog.importing import bundled_catalog
from rollerspec.catalog.store import add_bundled

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the migrations inside the package; a checkout has them at its top.
_MIGRATIONS = _PACKAGE / "migrations" if (_PACKAGE / "migrations").is_dir() else _PACKAGE.parents[1] / "migrations"


class SchemaTooNew(CatalogError):
    pass


def alembic_config(connection: Connection | None = None) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(_MIGRATIONS).replace("%", "%%"))
    return config


def _versions(connection: Connection) -> tuple[str | None, str | None]:
    """The database's schema version and this release's."""
    scripts = ScriptDirectory.from_config(alembic_config())
    current, head = MigrationContext.configure(connection).get_current_revision(), scripts.get_current_head()
    if current is not None and current not in {script.revision for script in scripts.walk_revisions()}:
        raise SchemaTooNew(
            f"The database schema ({current}) is newer than rollerspec {__version__}, which knows up to {head}. "
            "Refusing to migrate; nothing was changed. Upgrade rollerspec."
        )
    return current, head


def upgrade(database: Database) -> bool:
    """All or nothing, and safe when replicas do it together. True if the schema changed."""
    bundled = bundled_catalog()
    with database.writing() as connection:
        current, head = _versions(connection)
        if current != head:
            command.upgrade(alembic_config(connection), "head")
        add_bundled(connection, bundled.content, f"Bundled with rollerspec {__version__}")
    return current != head


def is_set_up(database: Database) -> bool:
    """False for an empty database. One of another release is refused: only an upgrade may change that."""
    with database.reading() as connection:
        current, head = _versions(connection)
    if current not in (None, head):
        raise CatalogError(f"The database schema ({current}) is older than {head}. Run `rollerspec db upgrade`.")
    return current is not None
