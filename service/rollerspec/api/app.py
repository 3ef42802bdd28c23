"""The app factory: the one place where the parts are wired together."""

import asyncio
import contextlib
import gc
from collections.abc import AsyncIterator

from litestar import Litestar
from litestar.config.cors import CORSConfig

from rollerspec.api.http.binding import answer_with_problem, bind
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
    stop_with_parent()

    @contextlib.asynccontextmanager
    async def follow_catalog(_: Litestar) -> AsyncIterator[None]:
        following = asyncio.create_task(services.keeper.follow())
        # Normally the first request finds a catalog; with the database down, the probes must still answer.
        await asyncio.wait([services.keeper.refresh()], timeout=_FIRST_LOAD_SECONDS)
        # What exists now lives for ever, and scanning it again would only lengthen each collection.
        gc.collect()
        gc.freeze()
        try:
            yield
        finally:
            services.bulk.close()
            following.cancel()
            await asyncio.wait([following])

    app = Litestar(
        [bind(route, services) for route in ROUTES],
        lifespan=[follow_catalog],
        exception_handlers={Exception: answer_with_problem},
        cors_config=_cors(settings.cors_origins),
        openapi_config=None,
        logging_config=None,
        debug=False,
    )
    return Observed(app, services.metrics)


def _cors(origins: tuple[str, ...]) -> CORSConfig | None:
    if not origins:
        return None
    return CORSConfig(
        allow_origins=list(origins),
        allow_methods=["GET", "HEAD", "POST"],
        allow_headers=["Authorization", "Content-Type", "If-None-Match", "X-API-Key", "X-Request-ID"],
        expose_headers=[
            "Content-Disposition",
            "ETag",
            "Retry-After",
            "X-Catalog-Revision",
            "X-Check-Verdict",
            "X-Request-ID",
        ],
    )
