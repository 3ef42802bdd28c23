"""Probes, metrics and the spec."""

from functools import cache
from typing import Annotated

import msgspec
from litestar import Controller, MediaType, Response, get
from msgspec import Meta, Struct

from rollerspec.api.dependencies import SECURITY, not_ready
from rollerspec.api.http.responses import TaggedResponse
from rollerspec.api.request import ApiRequest
from rollerspec.api.telemetry import metrics
from rollerspec.domain.model.quantities import CatalogRevision
from rollerspec.shipped import shipped_folder


class Health(Struct, frozen=True):
    """The process is answering."""

    status: Annotated[str, Meta(description="Always ok.")]


class Readiness(Struct, frozen=True):
    """A catalog is loaded. The service stays ready while its database is unavailable."""

    status: Annotated[str, Meta(description="Always ready.")]
    catalog_revision: CatalogRevision
    database_up: Annotated[bool, Meta(description="The last poll of the database succeeded.")]


@cache
def _committed_spec() -> bytes:
    """Working the spec out would design its example slide, and load the solver into the worker."""
    return msgspec.json.encode(msgspec.json.decode((shipped_folder("openapi") / "openapi.json").read_bytes()))


class OperationController(Controller):
    tags = ("Operation",)

    @get("/healthz", summary="Liveness probe")
    async def get_health(self) -> Health:
        """Answers 200 whenever the process runs, with or without its database."""
        return Health("ok")

    @get("/readyz", summary="Readiness probe", errors=[503])
    async def get_readiness(self, request: ApiRequest) -> Readiness:
        """Answers 200 once a catalog is in memory, and 503 until then."""
        keeper = request.services.keeper
        if keeper.active is None:
            raise not_ready()
        return Readiness("ready", keeper.active.revision, keeper.database_up)

    @get(
        "/metrics",
        media_type=MediaType.TEXT,
        security=SECURITY,
        summary="Prometheus metrics",
        errors=[401],
        example_answer=lambda _: "rollerspec_database_up 1.0\n",
    )
    async def get_metrics(self, request: ApiRequest) -> Response[str]:
        """Request counts and durations, summed over the workers of this replica. They name the callers."""
        return Response(request.services.metrics.render().decode(), media_type=metrics.CONTENT_TYPE)

    @get("/openapi.json", media_type=MediaType.JSON, response_class=TaggedResponse, include_in_schema=False)
    async def spec(self) -> bytes:
        return _committed_spec()
