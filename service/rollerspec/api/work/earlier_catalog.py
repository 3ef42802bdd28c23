"""An order's check with `since`. Rebuilding a large earlier catalog for each request would take most of the time."""

from collections.abc import Callable
from functools import lru_cache

import msgspec

from rollerspec.api.work.calculations import checked_order
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.records import CatalogContent
from rollerspec.files.bom.order_lines import OrderCheck
from rollerspec.files.bom.order_request import OrderCheckRequest


class CheckSince:
    """When it is pickled for a helper, the catalog goes as bytes. The helper keeps the last one that it unpacked."""

    def __init__(self, since: Catalog) -> None:
        self._since = since

    def __call__(self, request: OrderCheckRequest, catalog: Catalog) -> OrderCheck:
        return checked_order(request, catalog, self._since)

    def __reduce__(self) -> tuple[Callable[[str, bytes], "CheckSince"], tuple[str, bytes]]:
        return _unpacked, (self._since.revision, _packed(self._since))


@lru_cache(maxsize=2)
def _packed(catalog: Catalog) -> bytes:
    return msgspec.msgpack.encode(catalog.content)


@lru_cache(maxsize=1)
def _unpacked(revision: str, content: bytes) -> CheckSince:
    return CheckSince(Catalog(revision, msgspec.msgpack.decode(content, type=CatalogContent)))
