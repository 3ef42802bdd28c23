"""What is known of one request, from its arrival to its last byte."""

from collections.abc import Mapping
from contextlib import ExitStack
from typing import Any

from msgspec import Struct

from rollerspec.domain.model.catalog import Catalog


class Trace(Struct):
    request_id: str
    headers: dict[bytes, bytes]
    # Places in queues and folders on disk. They are kept until the answer has been sent.
    held: ExitStack
    caller: str | None = None
    # Chosen once, so that no answer mixes two revisions.
    catalog: Catalog | None = None
    lenient: bool = False
    options: Struct | None = None
    problem: str | None = None

    @property
    def revision(self) -> str | None:
        return self.catalog.revision if self.catalog else None


def trace_of(scope: Mapping[str, Any]) -> Trace:
    trace: Trace = scope["state"]["trace"]
    return trace
