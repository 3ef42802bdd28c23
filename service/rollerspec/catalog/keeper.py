"""Keeps revisions in memory and follows the database, so that no request waits on it for a loaded one."""

import asyncio
import contextlib
import re
import time
from collections import OrderedDict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import structlog

from rollerspec.catalog.database import CatalogError, Database
from rollerspec.catalog.store import Revision, list_revisions, load_catalog
from rollerspec.catalog.tables import ID_LENGTH
from rollerspec.catalog.upgrading import Schema, read_schema, upgrade
from rollerspec.domain.catalog import Catalog
from rollerspec.domain.codes.index import index_of

POLL_SECONDS = 1.0
MOST_PINNED = 8
_POLL_DEADLINE_SECONDS = 3.0
_UPGRADE_DEADLINE_SECONDS = 60
_REQUEST_WAIT_SECONDS = 2.5
# However many unknown ids arrive, the list is read no more often than this.
_FRESH_SECONDS = 0.2
_WELL_FORMED_ID = re.compile(f"[0-9a-f]{{{ID_LENGTH}}}")

T = TypeVar("T")
log = structlog.get_logger()


class UnknownRevision(LookupError):
    pass


class RevisionUnavailable(Exception):
    """The revision is not in memory, and the database cannot give it now."""


class CatalogKeeper:
    """Its state changes only on the event loop; one thread does all the talking to the database."""

    def __init__(self, database: Database, migrate: bool, on_poll: Callable[[bool], None]) -> None:
        self.active: Catalog | None = None
        self.revisions: list[Revision] = []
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

    async def revision(self, identifier: str) -> Catalog:
        if self.active is not None and identifier == self.active.revision:
            return self.active
        if identifier in self.pinned:
            self.pinned.move_to_end(identifier)
            return self.pinned[identifier]
        if not _WELL_FORMED_ID.fullmatch(identifier):
            raise UnknownRevision
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(_REQUEST_WAIT_SECONDS):
                if catalog := await self._fetch(identifier):
                    return catalog
        raise RevisionUnavailable

    async def _fetch(self, identifier: str) -> Catalog | None:
        if self.database_up and not self._is_listed(identifier):
            if time.monotonic() - self._refreshed_at > _FRESH_SECONDS:
                await asyncio.shield(self.refresh())
            if self.database_up and not self._is_listed(identifier):
                raise UnknownRevision
        if not self.database_up:
            return None
        if identifier not in self._loads:
            self._loads[identifier] = asyncio.create_task(self._load_pinned(identifier))
        return await asyncio.shield(self._loads[identifier])

    def _is_listed(self, identifier: str) -> bool:
        return any(revision.id == identifier for revision in self.revisions)

    async def _in_thread(self, work: Callable[[], T]) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._thread, work)

    def _upgrade(self) -> bool:
        with self._database.reading(_POLL_DEADLINE_SECONDS) as connection:
            read_schema(connection)  # A silent database shows here, long before a migration would give up.
        return upgrade(self._database, _UPGRADE_DEADLINE_SECONDS)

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

    def _list(self) -> list[Revision]:
        with self._database.reading(_POLL_DEADLINE_SECONDS) as connection:
            return list_revisions(connection)

    def _load(self, identifier: str) -> Catalog:
        with self._database.reading() as connection:
            catalog = load_catalog(connection, identifier)
        index_of(catalog)  # Here, rather than on the event loop at the first request.
        return catalog

    async def _read_state(self) -> None:
        try:
            if self._must_upgrade:
                if await self._in_thread(self._upgrade):
                    log.info("schema_migrated")
                self._must_upgrade = False
            if self.active is None or self._last_fault is not None:
                await self._in_thread(self._check_schema)
            revisions = await self._in_thread(self._list)
            wanted = next((revision.id for revision in revisions if revision.active), None)
            if wanted is None:
                raise CatalogError("No revision is active. Run `rollerspec db upgrade`.")
            if self.active is None or self.active.revision != wanted:
                self._switch(self.pinned.get(wanted) or await self._in_thread(lambda: self._load(wanted)))
        except Exception as fault:  # Whatever went wrong, the loaded revisions must go on serving.
            self.database_up = False
            self._report(fault)
            return
        self.revisions, self.database_up, self._refreshed_at = revisions, True, time.monotonic()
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
