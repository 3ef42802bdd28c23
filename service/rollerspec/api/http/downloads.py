"""An answer that is a file."""

from msgspec import Struct

MEDIA_TYPES = {
    "json": "application/json",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "pdf": "application/pdf",
    "dxf": "image/vnd.dxf",
}


class Download(Struct, frozen=True):
    """`name` is never a user's text, since it goes into a header."""

    content: bytes
    name: str
    form: str
    verdict: str | None = None


def file_headers(name: str | None, verdict: str | None, revision: str) -> dict[str, str]:
    """What the fields of a JSON answer would have said."""
    headers = {
        "x-check-verdict": verdict,
        "x-catalog-revision": revision,
        "content-disposition": name and f'attachment; filename="{name}"',
    }
    return {header: value for header, value in headers.items() if value}
