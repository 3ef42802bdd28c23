"""The routes that take one JSON body and calculate their answer from it."""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any, TypeVar

import msgspec
from msgspec import Struct

from rollerspec.api.http.exchange import Exchange
from rollerspec.api.http.problems import try_again
from rollerspec.api.http.route import Route
from rollerspec.api.services import Services
from rollerspec.api.work.calculations import Calculate, answer_body
from rollerspec.api.work.jobs import Stopped
from rollerspec.domain.model.catalog import Catalog

T = TypeVar("T", bound=Struct)
SMALL_BODY_BYTES = 4096
_SMALL_CATALOG_PARTS = 200


async def respond_with_calculation(
    exchange: Exchange,
    services: Services,
    calculate: Calculate,
    request_type: type[Struct],
    small_bytes: int,
    body: bytes | None = None,
) -> None:
    """A body of up to `small_bytes` is answered on the event loop, where it takes a few milliseconds at most."""
    body = await exchange.json_body() if body is None else body
    job = partial(answer_body, calculate, request_type, body, exchange.lenient)
    if len(body) <= small_bytes:
        return await exchange.respond_with_result(job(exchange.catalog))
    try:
        await services.work.respond(exchange, job, exchange.respond_with_result)
    except Stopped as stopped:
        if stopped.cause in ("killed", "deadline"):
            raise try_again("too_busy", stopped.interruption()) from None
        raise  # The bounds on a request keep it far from a helper's limits, so this is a fault of the service.


def calculation(
    path: str,
    calculate: Callable[[T, Catalog], Struct],
    request_type: type[T],
    response_type: type[Struct],
    example: dict[str, Any],
    small_bytes: int = SMALL_BODY_BYTES,
    tries_every_part: bool = False,
    **documentation: Any,
) -> Route:
    """A route that decodes one request, passes it with the catalog to one function, and encodes the result."""

    def handler(exchange: Exchange, services: Services) -> Awaitable[None]:
        is_long = tries_every_part and len(exchange.catalog.entries) > _SMALL_CATALOG_PARTS
        return respond_with_calculation(exchange, services, calculate, request_type, 0 if is_long else small_bytes)

    return Route(
        method="POST",
        path=path,
        handler=handler,
        request_type=request_type,
        response_type=response_type,
        request_example=example,
        response_example=lambda catalog: calculate(msgspec.convert(example, request_type), catalog),
        error_statuses=(408, 413, 415, 422),
        **documentation,
    )
