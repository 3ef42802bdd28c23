"""Keeps revisions in memory and follows the database, so that no request waits on it for a loaded one."""

import asyncio
import re
import time
from collections import OrderedDict
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from typing import TypeVar

import structlog

from rollerspec.catalog.database import CatalogError, Database
from rollerspec.catalog.importing import bundled_catalog
from rollerspec.catalog.store import (
    SHORTEST_PREFIX,
    Revision,
    ids_named,
    list_activations,
    list_revisions,
    load_catalog,
)
from rollerspec.catalog.succession import find_successor
from rollerspec.catalog.tables import ID_LENGTH
from rollerspec.catalog.upgrading import Schema, Upgraded, read_schema, upgrade
from rollerspec.domain.codes.index import index_of
from rollerspec.domain.model.catalog import Catalog

POLL_SECONDS = 1.0
MOST_PINNED = 8
_POLL_DEADLINE_SECONDS = 3.0
_UPGRADE_DEADLINE_SECONDS = 60
_REQUEST_WAIT_SECONDS = 2.5
# However many unknown ids arrive, the list is read no more often than this.
_FRESH_SECONDS = 0.2
_ID_OR_ITS_START = re.compile(f"[0-9a-f]{{{SHORTEST_PREFIX},{ID_LENGTH}}}")

T = TypeVar("T")
log = structlog.get_logger()


class UnknownRevision(LookupError):
    """`candidates` are the ids that an ambiguous name fits."""

    def __init__(self, candidates: Sequence[str] = ()) -> None:
        self.candidates = candidates


class RevisionUnavailable(Exception):
    """The revision is not in memory, and the database cannot give it now."""


def log_upgrade(upgraded: Upgraded) -> None:
    if upgraded.has_migrated:
        log.info("schema_migrated", copy=upgraded.copy and str(upgraded.copy))
    if upgraded.report:
        log.warning("catalog_upgrade", message="\n".join(upgraded.report))


async def _in_time(shared: asyncio.Task[T]) -> T:
    try:
        return await asyncio.wait_for(asyncio.shield(shared), _REQUEST_WAIT_SECONDS)
    except TimeoutError:
        raise RevisionUnavailable from None


class CatalogKeeper:
    """Its state changes only on the event loop; one thread does all the talking to the database."""

    def __init__(self, database: Database, migrate: bool, on_poll: Callable[[bool], None]) -> None:
        self.active: Catalog | None = None
        self.revisions: list[Revision] = []
        self.activations: dict[str, list[datetime]] = {}
        self.database_up = False
        self.pinned: OrderedDict[str, Catalog] = OrderedDict()
        self._database = database
        self._must_upgrade = migrate
        self._on_poll = on_poll
        self._thread = ThreadPoolExecutor(1, "catalog")
        self._refresh: asyncio.Task[None] | None = None
        self._refreshed_at = 0.0
        self._loads: dict[str, asyncio.Task[Catalog | None]] = {}
        self._last_fault: str | None = None
        self._reported_schema: Schema | None = None

    async def follow(self) -> None:
        try:
            while True:
                await asyncio.shield(self.refresh())
                self._on_poll(self.database_up)
                await asyncio.sleep(POLL_SECONDS)
        finally:
            self._thread.shutdown(wait=False, cancel_futures=True)
            self._database.watchdog.give_up()

    def refresh(self) -> asyncio.Task[None]:
        """The read of the revision list that is under way, or a new one."""
        if self._refresh is None or self._refresh.done():
            self._refresh = asyncio.create_task(self._read_state())
        return self._refresh

    async def identify(self, name: str) -> str:
        """The id that `active`, a whole id or the start of one names."""
        name = name.strip().lower()
        if self.active is not None and name in ("active", self.active.revision):
            return self.active.revision
        if name != "active" and not _ID_OR_ITS_START.fullmatch(name):
            raise UnknownRevision
        is_stale = time.monotonic() - self._refreshed_at > _FRESH_SECONDS
        if self.database_up and is_stale and not ids_named(name, self.revisions):
            await _in_time(self.refresh())
        found = ids_named(name, self.revisions)
        if not found and not self.database_up:
            raise RevisionUnavailable
        if len(found) != 1:
            raise UnknownRevision(found)
        return found[0]

    async def revision(self, name: str) -> Catalog:
        identifier = await self.identify(name)
        if self.active is not None and identifier == self.active.revision:
            return self.active
        if identifier in self.pinned:
            self.pinned.move_to_end(identifier)
            return self.pinned[identifier]
        if self.database_up and identifier not in self._loads:
            self._loads[identifier] = asyncio.create_task(self._load_pinned(identifier))
        if identifier not in self._loads or (catalog := await _in_time(self._loads[identifier])) is None:
            raise RevisionUnavailable
        return catalog

    async def _in_thread(self, work: Callable[[], T]) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._thread, work)

    def _upgrade(self) -> None:
        with self._database.reading(_POLL_DEADLINE_SECONDS) as connection:
            read_schema(connection)  # A silent database shows here, long before a migration would give up.
        log_upgrade(upgrade(self._database, _UPGRADE_DEADLINE_SECONDS))

    def _check_schema(self) -> None:
        """Migrations only add, so any release's schema can serve. A revision that is read in part fails its id."""
        with self._database.reading(_POLL_DEADLINE_SECONDS) as connection:
            schema = read_schema(connection)
        if schema.version is None:
            raise CatalogError("The database is not set up. Run `rollerspec db upgrade`.")
        if not schema.is_current and schema != self._reported_schema:
            self._reported_schema = schema
            advice = "Upgrade rollerspec." if schema.is_newer else "Run `rollerspec db upgrade`."
            log.warning("schema_newer" if schema.is_newer else "schema_older", schema=schema.version, message=advice)

    def _check_catalog(self) -> None:
        with self._database.reading() as connection:
            successor = find_successor(connection, bundled_catalog())
        if successor is not None:
            advice = ["This release's catalog is not active. Run `rollerspec db upgrade`."]
            log.warning("catalog_outdated", message="\n".join(successor.report() if successor.faults else advice))

    def _list(self) -> tuple[list[Revision], dict[str, list[datetime]]]:
        with self._database.reading(_POLL_DEADLINE_SECONDS) as connection:
            return list_revisions(connection), list_activations(connection)

    def _load(self, identifier: str) -> Catalog:
        with self._database.reading() as connection:
            catalog = load_catalog(connection, identifier)
        index_of(catalog)  # Here, rather than on the event loop at the first request.
        return catalog

    async def _read_state(self) -> None:
        try:
            if self._must_upgrade:
                await self._in_thread(self._upgrade)
                self._must_upgrade = False
            if self.active is None or self._last_fault is not None:
                await self._in_thread(self._check_schema)
            if self.active is None:
                await self._in_thread(self._check_catalog)
            revisions, activations = await self._in_thread(self._list)
            wanted = next((revision.id for revision in revisions if revision.active), None)
            if wanted is None:
                raise CatalogError("No revision is active. Run `rollerspec db upgrade`.")
            if self.active is None or self.active.revision != wanted:
                self._switch(self.pinned.get(wanted) or await self._in_thread(lambda: self._load(wanted)))
        except Exception as fault:  # Whatever went wrong, the loaded revisions must go on serving.
            self.database_up = False
            self._report(fault)
            return
        self.revisions, self.activations = revisions, activations
        self.database_up, self._refreshed_at = True, time.monotonic()
        if self._last_fault is not None:
            self._last_fault = None
            log.info("database_recovered")

    def _switch(self, catalog: Catalog) -> None:
        previous, self.active = self.active, catalog
        self.pinned.pop(catalog.revision, None)
        if previous is not None:
            self._keep(previous)
        log.info("revision_active", catalog_revision=catalog.revision, parts=len(catalog.entries))

    async def _load_pinned(self, identifier: str) -> Catalog | None:
        try:
            catalog = await self._in_thread(lambda: self._load(identifier))
        except Exception as fault:
            self._report(fault)
            return None
        finally:
            del self._loads[identifier]
        self._keep(catalog)
        return catalog

    def _keep(self, catalog: Catalog) -> None:
        self.pinned[catalog.revision] = catalog
        if len(self.pinned) > MOST_PINNED:
            self.pinned.popitem(last=False)

    def _report(self, fault: Exception) -> None:
        # Only our own messages are known to be free of the password.
        cause = str(fault) if isinstance(fault, CatalogError) else type(fault).__name__
        if cause != self._last_fault:
            self._last_fault = cause
            log.error("database_fault", cause=cause)
