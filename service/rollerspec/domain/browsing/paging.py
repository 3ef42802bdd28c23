"""A long list, a page at a time. A cursor holds only for its query and its catalog revision."""

import re
import zlib
from collections.abc import Sequence
from typing import Annotated, TypeVar

from msgspec import Meta

from rollerspec.domain.model.quantities import Label
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import say

T = TypeVar("T")
DEFAULT_LIMIT = 100
PageSize = Annotated[
    Annotated[int, Meta(ge=1, le=1000)] | None, Meta(description=f"Items on a page. Default {DEFAULT_LIMIT}.")
]
Cursor = Annotated[Label | None, Meta(description="The next_cursor of the previous page.")]
_CURSOR = re.compile(r"([0-9a-f]{1,64})\.([0-9a-f]{8})\.([0-9]{1,9})")


def page_of(
    items: Sequence[T], query: object, limit: int | None, cursor: str | None, revision: str
) -> tuple[Sequence[T], str | None]:
    """The page, and the cursor of the next one."""
    fingerprint = f"{zlib.crc32(repr(query).encode()):08x}"
    start = 0 if cursor is None else _cursor_offset(cursor, fingerprint, revision)
    end = start + (limit or DEFAULT_LIMIT)
    return items[start:end], f"{revision}.{fingerprint}.{end}" if end < len(items) else None


def _cursor_offset(cursor: str, fingerprint: str, revision: str) -> int:
    match = _CURSOR.fullmatch(cursor)
    if match is None or match[2] != fingerprint:
        message = say("This cursor is not from a page with these filters and this order. Start without a cursor.")
        raise Unanswerable("invalid_cursor", "/query/cursor", message)
    if match[1] != revision:
        message = say(
            "This cursor is from another catalog revision. Set `revision` to {match}, or start again.", match=match[1]
        )
        raise Unanswerable("invalid_cursor", "/query/cursor", message)
    return int(match[3])
