"""Starts the service under uvicorn."""

import ipaddress
import os
import signal
import socket
import sys
import tempfile
from functools import partial

import structlog
import uvicorn
from uvicorn.supervisors import Multiprocess

from rollerspec import __version__
from rollerspec.api.app import create_app
from rollerspec.api.http.protocol import HttpProtocol
from rollerspec.api.telemetry.logs import configure_logging
from rollerspec.api.telemetry.metrics import SHARED_FOLDER_VARIABLE
from rollerspec.catalog.database import Database, DatabaseUnavailable
from rollerspec.catalog.upgrading import upgrade
from rollerspec.files.limits import MAX_WALL_SECONDS
from rollerspec.settings import API_KEYS, SettingError, Settings

_BACKLOG = 2048
# Longer than the minute for which load balancers commonly keep an idle connection.
_KEEP_ALIVE_SECONDS = 75
log = structlog.get_logger()


def serve(settings: Settings, host: str, port: int, workers: int, migrate: bool) -> bool:
    """Runs until SIGTERM or SIGINT, then finishes the requests in flight. False if it could not start."""
    configure_logging(settings.log_level)
    with _bound_socket(host, port) as listener:
        upgrade_is_pending = migrate and not _upgrade_now(settings)
        address, port = listener.getsockname()[:2]
        if not settings.api_keys and not ipaddress.ip_address(address).is_loopback:
            message = f"Serving beyond loopback without API keys: anyone who reaches it can use it. Set {API_KEYS}."
            log.warning("no_api_keys", message=message)
        shown = f"[{address}]" if ":" in address else address
        log.info("starting", url=f"http://{shown}:{port}", version=__version__, workers=workers)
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
            timeout_graceful_shutdown=MAX_WALL_SECONDS,
        )
        if workers > 1:
            return _run_workers(config, listener)
        # uvicorn raises the signal again once it has drained; a drained server has not failed.
        for stop in signal.SIGTERM, signal.SIGINT:
            signal.signal(stop, lambda *_: sys.exit(0))
        server = uvicorn.Server(config)
        server.run([listener])
        return server.started


def _run_workers(config: uvicorn.Config, listener: socket.socket) -> bool:
    with tempfile.TemporaryDirectory(prefix="rollerspec-metrics-") as folder:
        os.environ[SHARED_FOLDER_VARIABLE] = folder
        supervisor = Multiprocess(config, [listener])
        supervisor.run()
    return all((process.exitcode or 0) <= 0 for process in supervisor.processes)


def _bound_socket(host: str, port: int) -> socket.socket:
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        return socket.create_server(address, family=family, backlog=_BACKLOG)
    except (OSError, UnicodeError) as fault:
        raise SettingError(f"Cannot listen on {host!r}, port {port}: {fault}") from None


def _upgrade_now(settings: Settings) -> bool:
    """False if PostgreSQL is not there yet, in which case the workers keep trying."""
    database = Database(settings.database_url)
    try:
        if upgrade(database):
            log.info("schema_migrated")
    except DatabaseUnavailable:
        if database.is_sqlite:
            raise
        return False
    finally:
        database.close()
    return True
