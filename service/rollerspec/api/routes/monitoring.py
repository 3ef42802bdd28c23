"""Probes, metrics and the spec. None of them needs a key."""

from functools import cache
from typing import Annotated

import msgspec
from msgspec import Meta, Struct

from rollerspec.api.http.binding import not_ready
from rollerspec.api.http.exchange import Exchange, encode_json
from rollerspec.api.http.route import Route
from rollerspec.api.services import Services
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


async def _health(exchange: Exchange, _: Services) -> None:
    await exchange.respond(encode_json(Health("ok")))


async def _readiness(exchange: Exchange, services: Services) -> None:
    keeper = services.keeper
    if keeper.active is None:
        raise not_ready()
    await exchange.respond(encode_json(Readiness("ready", keeper.active.revision, keeper.database_up)))


async def _metrics(exchange: Exchange, services: Services) -> None:
    await exchange.respond(services.metrics.render(), metrics.CONTENT_TYPE)


@cache
def _committed_spec() -> bytes:
    """Working the spec out would design its example slide, and load the solver into the worker."""
    return encode_json(msgspec.json.decode((shipped_folder("openapi") / "openapi.json").read_bytes()))


async def _spec(exchange: Exchange, _: Services) -> None:
    await exchange.respond_with_etag(_committed_spec())


ROUTES = [
    Route(
        method="GET",
        path="/healthz",
        handler=_health,
        operation_id="getHealth",
        tag="Operation",
        summary="Liveness probe",
        description="Answers 200 whenever the process runs, with or without its database.",
        response_type=Health,
        response_example=lambda _: Health("ok"),
    ),
    Route(
        method="GET",
        path="/readyz",
        handler=_readiness,
        operation_id="getReadiness",
        tag="Operation",
        summary="Readiness probe",
        description="Answers 200 once a catalog is in memory, and 503 until then.",
        response_type=Readiness,
        response_example=lambda catalog: Readiness("ready", catalog.revision, True),
        error_statuses=(503,),
    ),
    Route(
        method="GET",
        path="/metrics",
        handler=_metrics,
        operation_id="getMetrics",
        tag="Operation",
        summary="Prometheus metrics",
        description="Request counts and durations, summed over the workers of this replica.",
        response_content={"text/plain": {"schema": {"type": "string"}, "example": "rollerspec_database_up 1.0\n"}},
    ),
    Route(method="GET", path="/openapi.json", handler=_spec),
]
