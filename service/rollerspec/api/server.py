"""Runs the service under uvicorn, with its own supervisor for several workers."""

import contextlib
import gc
import ipaddress
import os
import signal
import socket
import sys
import tempfile
from functools import partial
from typing import Any

import structlog
import uvicorn
from litestar.types import ASGIApp

from rollerspec import __version__
from rollerspec.api import processes
from rollerspec.api.app import create_app
from rollerspec.api.http import transfers
from rollerspec.api.services import Services
from rollerspec.api.telemetry.logs import configure_logging
from rollerspec.api.telemetry.metrics import SHARED_FOLDER_VARIABLE
from rollerspec.api.work.uploads import remove_orphaned_uploads
from rollerspec.catalog.database import Database, DatabaseUnavailable
from rollerspec.catalog.keeper import log_upgrade
from rollerspec.catalog.upgrading import read_schema, refuse_newer, upgrade
from rollerspec.files.limits import MAX_WALL_SECONDS
from rollerspec.settings import ALLOW_ANONYMOUS, API_KEYS, NAMED_KEYS, SettingError, Settings, read_settings

_FIRST_LOOK_SECONDS = 1.5
SERVER_OPTIONS: dict[str, Any] = {
    # httptools refuses the offer of HTTP/2 that Java's HttpClient makes by default.
    "http": "h11",
    "ws": "none",
    "lifespan": "on",
    "log_config": None,
    "access_log": False,
    "proxy_headers": False,
    "server_header": False,
    # Longer than the minute for which load balancers commonly keep an idle connection.
    "timeout_keep_alive": 75,
    "timeout_worker_healthcheck": 120,
    "timeout_graceful_shutdown": MAX_WALL_SECONDS,
}
log = structlog.get_logger()


def worker(migrate: bool = False) -> ASGIApp:
    """uvicorn calls this in each worker process."""
    settings = read_settings(os.environ)
    configure_logging(settings.log_level)
    remove_orphaned_uploads()
    services = Services(settings, migrate)

    async def started() -> None:
        processes.on_stop_signal(services.pool.drain)
        processes.stop_with_parent()
        # What exists now lives for ever, and scanning it again would only lengthen each collection.
        gc.collect()
        gc.freeze()

    return create_app(services, [started])


migrating_worker = partial(worker, migrate=True)


def serve(settings: Settings, host: str, port: int, workers: int, migrate: bool) -> bool:
    """Runs until SIGTERM or SIGINT, then finishes the requests in flight. False if it could not start."""
    configure_logging(settings.log_level)
    with _listener(host, port) as listener:
        address, port = listener.getsockname()[:2]
        if not (settings.callers or settings.allow_anonymous or ipaddress.ip_address(address).is_loopback):
            raise SettingError(
                f"Refusing to listen on {host} without keys: anyone who reaches it could use it. Set {API_KEYS} or "
                f"{NAMED_KEYS}, or else {ALLOW_ANONYMOUS}=true."
            )
        shown = f"[{address}]" if ":" in address else address
        log.info("starting", url=f"http://{shown}:{port}", version=__version__, workers=workers)
        app = f"{__name__}:{'migrating_worker' if migrate and _prepare_database(settings) else 'worker'}"
        place: dict[str, Any] = {"fd": listener.fileno()}
        if sys.platform == "win32":  # There, uvicorn cannot take a socket over.
            listener.close()
            place = {"host": address, "port": port}
        run = partial(uvicorn.run, app, factory=True, workers=workers, **place, **SERVER_OPTIONS)
        if workers == 1:
            processes.close_at_stop.append(listener)
            # A server that has drained has not failed.
            for stop in processes.STOP_SIGNALS:
                signal.signal(stop, lambda *_: sys.exit(0))
            run()
            return True
        with tempfile.TemporaryDirectory(prefix="rollerspec-metrics-") as folder:
            os.environ[SHARED_FOLDER_VARIABLE] = folder
            was_asked_to_stop = processes.watch_workers(listener)
            run()
        remove_orphaned_uploads()
        return was_asked_to_stop.is_set()


def _listener(host: str, port: int) -> socket.socket:
    """Each connection inherits its options."""
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server(address, family=family, backlog=2048)
    except (OSError, UnicodeError) as fault:
        raise SettingError(f"Cannot listen on {host!r}, port {port}: {fault}") from None
    # Otherwise each answer's body waits 40 ms for its head to be acknowledged.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    if sys.platform == "linux":  # A connection that is being closed would wait for ever on a client that does not read.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT, (transfers.LONGEST_STALL_SECONDS + 2) * 1000)
    return listener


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
