"""Connections to PostgreSQL or SQLite, with bounded waits and errors that never show the password."""

import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, create_engine, event, text
from sqlalchemy.exc import DBAPIError, SQLAlchemyError

from rollerspec.catalog.watchdog import Watchdog

READ_SECONDS = 10
WRITE_SECONDS = 300
_WRITE_LOCK_KEY = 0x726F6C6C6572  # "roller"; any constant serves, but every release must use the same one.
_POSTGRESQL_DEFAULTS = {
    "connect_timeout": 3,
    "keepalives_idle": 10,
    "keepalives_interval": 3,
    "keepalives_count": 3,
    "application_name": "rollerspec",
    "client_encoding": "utf8",  # From a SQL_ASCII database, the driver would otherwise return bytes.
}


class CatalogError(Exception):
    """A fault to show an operator as one line."""


class DatabaseUnavailable(CatalogError):
    pass


class Database:
    def __init__(self, url: URL) -> None:
        self.url = url
        self.is_sqlite = url.get_backend_name() == "sqlite"
        self.watchdog = Watchdog()
        if self.is_sqlite:
            # The driver's own transactions leave DDL out, so this class begins them itself.
            arguments: dict[str, Any] = {"timeout": 30, "isolation_level": None}
        else:
            # libpq has read these, and SQLAlchemy would read a list of hosts in another way.
            arguments, url = {**_POSTGRESQL_DEFAULTS, **url.query}, url.set(query={})
            arguments["prepare_threshold"] = None  # A transaction pooler would lose prepared statements.
        try:
            self._engine = create_engine(
                url, connect_args=arguments, pool_size=1, max_overflow=1, pool_pre_ping=True, hide_parameters=True
            )
        except (SQLAlchemyError, ValueError) as fault:
            raise CatalogError(self._describe(fault)) from None
        event.listen(self._engine, "do_connect", self._connect)

    def _connect(self, dialect: Any, _record: Any, arguments: Any, parameters: Any) -> Any:
        if self.is_sqlite:
            Path(self.url.database or "").parent.mkdir(parents=True, exist_ok=True)
        connection = dialect.connect(*arguments, **parameters)
        if self.is_sqlite:
            connection.execute("PRAGMA foreign_keys = ON")
        else:
            self.watchdog.add(connection)
        return connection

    @contextmanager
    def reading(self, seconds: float = READ_SECONDS) -> Iterator[Connection]:
        with self._transaction(seconds, "BEGIN") as connection:
            yield connection

    @contextmanager
    def writing(self, seconds: float = WRITE_SECONDS) -> Iterator[Connection]:
        """One transaction, and only one at a time across every process that uses this database."""
        with self._transaction(seconds, "BEGIN IMMEDIATE") as connection:
            if not self.is_sqlite:
                # After waiting for the lock, each statement must see what the last holder committed.
                connection.execute(text("SET TRANSACTION ISOLATION LEVEL READ COMMITTED"))
                connection.execute(text("SELECT pg_advisory_xact_lock(:key)"), {"key": _WRITE_LOCK_KEY})
                # Another writer is worth waiting for. A locked table is reported soon.
                connection.execute(text(f"SET LOCAL lock_timeout = {seconds * 100:.0f}"))
            yield connection

    @contextmanager
    def _transaction(self, seconds: float, sqlite_begin: str) -> Iterator[Connection]:
        """The server gives up before the watchdog does, since a backend does not notice a cut while it waits."""
        # Set for each transaction, because a pooler may give each one another session.
        timeouts = (
            f"SET LOCAL statement_timeout = {seconds * 700:.0f}; "
            f"SET LOCAL idle_in_transaction_session_timeout = {seconds * 1000:.0f}"
        )
        try:
            with self.watchdog.within(seconds), self._engine.begin() as connection:
                connection.exec_driver_sql(sqlite_begin if self.is_sqlite else timeouts)
                yield connection
        except (SQLAlchemyError, OSError) as fault:
            raise DatabaseUnavailable(self._describe(fault)) from None

    def copy_to(self, path: Path) -> None:
        """SQLite only. What has been committed is copied, even while a write is under way."""
        original = self.url.database or ""
        path.touch(exist_ok=False)
        shutil.copymode(original, path)
        try:
            with closing(sqlite3.connect(original)) as source, closing(sqlite3.connect(path)) as target:
                source.backup(target)
        except sqlite3.Error as fault:
            path.unlink()
            raise CatalogError(f"The database cannot be copied to {path}: {fault}. Nothing was changed.") from None

    def close(self) -> None:
        self._engine.dispose()

    def _describe(self, fault: Exception) -> str:
        cause = " ".join(str(fault.orig if isinstance(fault, DBAPIError) else fault).split("\n")[0].split())
        given = {name: str(value) for name, value in self.url.query.items()}
        shown = [f"{name}={given[name]}" for name in ("host", "port", "user", "dbname") if name in given]
        if password := given.get("password"):
            cause = cause.replace(password, "***")
        return f"The database {self.url.database or ' '.join(shown)} cannot be used: {cause}"
