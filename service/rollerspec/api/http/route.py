"""The declaration of a route, from which both its handler and its part of the spec are made."""

from collections.abc import Awaitable, Callable, Mapping
from typing import Any, Literal

from msgspec import Struct

from rollerspec.api.http.exchange import Exchange
from rollerspec.domain.model.catalog import Catalog

VALUES = "/v1/values/"
# The second argument is whatever the app gives its handlers to share.
Handler = Callable[[Exchange, Any], Awaitable[None]]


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
