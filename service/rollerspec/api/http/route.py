"""The declaration of a route, from which both its handler and its part of the spec are made."""

from collections.abc import Awaitable, Callable, Mapping
from typing import Any, Literal, TypeVar

import msgspec
from msgspec import Struct

from rollerspec.api.http.decoding import BodyDecoder
from rollerspec.api.http.exchange import Exchange, encode_json
from rollerspec.api.services import Services
from rollerspec.domain.catalog import Catalog

T = TypeVar("T", bound=Struct)
Handler = Callable[[Exchange, Services], Awaitable[None]]


class Route(Struct, frozen=True, kw_only=True):
    """A route. One without an `operation_id` is a page, and stays out of the spec."""

    method: Literal["GET", "POST"]
    path: str
    handler: Handler
    operation_id: str | None = None
    tag: str = ""
    summary: str = ""
    description: str = ""
    path_type: type[Struct] | None = None
    query_type: type[Struct] | None = None
    request_type: type[Struct] | None = None
    response_type: type[Struct] | None = None
    parameter_examples: Mapping[str, object] = {}
    request_example: object = None
    response_example: Callable[[Catalog], object] | None = None
    error_statuses: tuple[int, ...] = ()
    # For what no type describes, such as files: media types to schemas.
    request_content: Mapping[str, Any] = {}
    response_content: Mapping[str, Any] = {}

    @property
    def uses_catalog(self) -> bool:
        return self.path.startswith("/v1/")


def calculation(
    path: str,
    calculate: Callable[[T, Catalog], Struct],
    request_type: type[T],
    response_type: type[Struct],
    example: dict[str, Any],
    **documentation: Any,
) -> Route:
    """A route that decodes one request, passes it with the catalog to one function, and encodes the result."""
    decode = BodyDecoder(request_type)

    async def handler(exchange: Exchange, _: Services) -> None:
        await exchange.respond(encode_json(calculate(decode(await exchange.json_body()), exchange.catalog)))

    return Route(
        method="POST",
        path=path,
        handler=handler,
        request_type=request_type,
        response_type=response_type,
        request_example=example,
        response_example=lambda catalog: calculate(msgspec.convert(example, request_type), catalog),
        error_statuses=(413, 415, 422),
        **documentation,
    )
