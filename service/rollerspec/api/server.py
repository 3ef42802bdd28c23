"""Starts the service under uvicorn."""

import contextlib
import ipaddress
import signal
import socket
import sys
from functools import partial

import structlog
import uvicorn

from rollerspec import __version__
from rollerspec.api.app import create_app
from rollerspec.api.http.protocol import HttpProtocol
from rollerspec.api.telemetry.logs import configure_logging
from rollerspec.api.workers import remove_orphaned_uploads, run_workers
from rollerspec.catalog.database import Database, DatabaseUnavailable
from rollerspec.catalog.keeper import log_upgrade
from rollerspec.catalog.upgrading import read_schema, refuse_newer, upgrade
from rollerspec.files.limits import MAX_WALL_SECONDS
from rollerspec.settings import ALLOW_ANONYMOUS, API_KEYS, NAMED_KEYS, SettingError, Settings

_BACKLOG = 2048
_FIRST_LOOK_SECONDS = 1.5
_SLOWEST_START_SECONDS = 120
# Longer than the minute for which load balancers commonly keep an idle connection.
_KEEP_ALIVE_SECONDS = 75
log = structlog.get_logger()


def serve(settings: Settings, host: str, port: int, workers: int, migrate: bool) -> bool:
    """Runs until SIGTERM or SIGINT, then finishes the requests in flight. False if it could not start."""
    configure_logging(settings.log_level)
    with _bound_socket(host, port) as listener:
        address, port = listener.getsockname()[:2]
        if not (settings.callers or settings.allow_anonymous or ipaddress.ip_address(address).is_loopback):
            raise SettingError(
                f"Refusing to listen on {host} without keys: anyone who reaches it could use it. Set {API_KEYS} or "
                f"{NAMED_KEYS}, or else {ALLOW_ANONYMOUS}=true."
            )
        shown = f"[{address}]" if ":" in address else address
        log.info("starting", url=f"http://{shown}:{port}", version=__version__, workers=workers)
        remove_orphaned_uploads()
        upgrade_is_pending = migrate and _prepare_database(settings)
        config = uvicorn.Config(
            partial(create_app, settings, upgrade_is_pending),
            factory=True,
            workers=workers,
            backlog=_BACKLOG,
            http=HttpProtocol,
            lifespan="on",
            ws="none",
            log_config=None,
            access_log=False,
            proxy_headers=False,
            server_header=False,
            timeout_keep_alive=_KEEP_ALIVE_SECONDS,
            timeout_worker_healthcheck=_SLOWEST_START_SECONDS,
            timeout_graceful_shutdown=MAX_WALL_SECONDS,
        )
        if workers > 1:
            return run_workers(config, listener)
        # uvicorn raises the signal again once it has drained; a drained server has not failed.
        for stop in signal.SIGTERM, signal.SIGINT:
            signal.signal(stop, lambda *_: sys.exit(0))
        server = uvicorn.Server(config)
        server.run([listener])
        return server.started


def _bound_socket(host: str, port: int) -> socket.socket:
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        return socket.create_server(address, family=family, backlog=_BACKLOG)
    except (OSError, UnicodeError) as fault:
        raise SettingError(f"Cannot listen on {host!r}, port {port}: {fault}") from None


def _prepare_database(settings: Settings) -> bool:
    """True if the migration is left to the workers, as it is for PostgreSQL: the probes must not wait for that."""
    database = Database(settings.database_url)
    try:
        if database.is_sqlite:
            log_upgrade(upgrade(database))
        else:
            # A database that this release must not touch stops the start. One that is away is the workers' to report.
            with contextlib.suppress(DatabaseUnavailable), database.reading(_FIRST_LOOK_SECONDS) as connection:
                refuse_newer(read_schema(connection))
    finally:
        database.close()
    return not database.is_sqlite
