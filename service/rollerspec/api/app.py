"""The app factory: the one place where the parts are wired together."""

import asyncio
import contextlib
from collections.abc import AsyncIterator, Sequence

from litestar import Litestar
from litestar.config.cors import CORSConfig
from litestar.datastructures import State
from litestar.types import ASGIApp, LifespanHook

from rollerspec.api.controllers import ROUTES
from rollerspec.api.dependencies import require_key
from rollerspec.api.http.responses import answer_with_problem
from rollerspec.api.http.transfers import bounded_transfers
from rollerspec.api.request import MAX_JSON_BYTES
from rollerspec.api.services import Services
from rollerspec.api.telemetry.requests import observed

_FIRST_LOAD_SECONDS = 2
_TRACING = "X-Request-ID", "traceparent", "tracestate"
_ABOUT_THE_ANSWER = "X-Catalog-Revision", "X-Check-Verdict", "X-Rollerspec-Release"


def create_app(services: Services, on_startup: Sequence[LifespanHook] = ()) -> ASGIApp:
    app = Litestar(
        ROUTES,
        state=State({"services": services}),
        lifespan=[_following_the_catalog],
        on_startup=on_startup,
        guards=[require_key] if services.settings.callers else [],
        request_max_body_size=MAX_JSON_BYTES,
        exception_handlers={Exception: answer_with_problem},
        cors_config=_cors(services.settings.cors_origins),
        openapi_config=None,  # The committed spec is served.
        logging_config=None,
        debug=False,
    )
    # Around the app, since Litestar's own list of middleware does not see a request that matches no route.
    return bounded_transfers(observed(app, services.metrics))


@contextlib.asynccontextmanager
async def _following_the_catalog(app: Litestar) -> AsyncIterator[None]:
    services: Services = app.state.services
    following = asyncio.create_task(services.keeper.follow())
    # Normally the first request finds a catalog; with the database down, the probes must still answer.
    await asyncio.wait([services.keeper.refresh()], timeout=_FIRST_LOAD_SECONDS)
    try:
        yield
    finally:
        services.pool.close()
        following.cancel()
        await asyncio.wait([following])


def _cors(origins: tuple[str, ...]) -> CORSConfig | None:
    if not origins:
        return None
    return CORSConfig(
        allow_origins=list(origins),
        allow_methods=["GET", "HEAD", "POST"],
        allow_headers=["Authorization", "Content-Type", "If-None-Match", "X-API-Key", *_TRACING],
        expose_headers=["Content-Disposition", "ETag", "Retry-After", "X-Request-ID", *_ABOUT_THE_ANSWER],
    )
