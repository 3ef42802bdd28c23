"""The app factory: the one place where the parts are wired together."""

import asyncio
import contextlib
import gc
import signal
from collections.abc import AsyncIterator, Callable
from typing import Any

from litestar import Litestar
from litestar.config.cors import CORSConfig

from rollerspec.api.http.binding import answer_with_problem, bind
from rollerspec.api.http.keys import ApiKeys
from rollerspec.api.http.route import VALUES, Route
from rollerspec.api.routes import ROUTES
from rollerspec.api.services import Services
from rollerspec.api.telemetry.logs import configure_logging
from rollerspec.api.telemetry.requests import Observed
from rollerspec.api.workers import stop_with_parent
from rollerspec.settings import Settings

_FIRST_LOAD_SECONDS = 2


def create_app(settings: Settings, migrate: bool) -> Observed:
    configure_logging(settings.log_level)
    services = Services(settings, migrate)
    keys = ApiKeys(settings.callers) if settings.callers else None
    stop_with_parent()

    @contextlib.asynccontextmanager
    async def follow_catalog(_: Litestar) -> AsyncIterator[None]:
        _on_stop_signal(services.work.drain)
        following = asyncio.create_task(services.keeper.follow())
        # Normally the first request finds a catalog; with the database down, the probes must still answer.
        await asyncio.wait([services.keeper.refresh()], timeout=_FIRST_LOAD_SECONDS)
        # What exists now lives for ever, and scanning it again would only lengthen each collection.
        gc.collect()
        gc.freeze()
        try:
            yield
        finally:
            services.work.close()
            following.cancel()
            await asyncio.wait([following])

    app = Litestar(
        [bind(route, services.keeper, None if _is_open(route, settings) else keys, services) for route in ROUTES],
        lifespan=[follow_catalog],
        exception_handlers={Exception: answer_with_problem},
        cors_config=_cors(settings.cors_origins),
        openapi_config=None,
        logging_config=None,
        debug=False,
    )
    return Observed(app, services.metrics)


def _is_open(route: Route, settings: Settings) -> bool:
    return settings.open_values and route.path.startswith(VALUES)


def _on_stop_signal(act: Callable[[], None]) -> None:
    """The lifespan ends only when every request has been answered, which is too late to refuse those that wait."""
    loop = asyncio.get_running_loop()
    servers_handlers: dict[int, Any] = {stop: signal.getsignal(stop) for stop in (signal.SIGTERM, signal.SIGINT)}

    def handle(stop: int, frame: object) -> None:
        loop.call_soon_threadsafe(act)
        servers_handlers[stop](stop, frame)

    for stop in servers_handlers:
        signal.signal(stop, handle)


def _cors(origins: tuple[str, ...]) -> CORSConfig | None:
    if not origins:
        return None
    return CORSConfig(
        allow_origins=list(origins),
        allow_methods=["GET", "HEAD", "POST"],
        allow_headers=[
            "Authorization",
            "Content-Type",
            "If-None-Match",
            "X-API-Key",
            "X-Request-ID",
            "traceparent",
            "tracestate",
        ],
        expose_headers=[
            "Content-Disposition",
            "ETag",
            "Retry-After",
            "X-Catalog-Revision",
            "X-Check-Verdict",
            "X-Request-ID",
            "X-Rollerspec-Release",
        ],
    )
