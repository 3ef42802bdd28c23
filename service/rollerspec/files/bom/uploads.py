"""Takes the files out of a multipart form."""

import io

from multipart import MultipartError, MultipartParser

from rollerspec.domain.text.wording import listed, quoted, say
from rollerspec.files.limits import FileRefused

_MOST_FIELDS = 16


def files_from_form(body: bytes, boundary: str) -> dict[str, bytes]:
    """The list as `file`, and any file to compare it with as `against`."""
    try:
        parts = MultipartParser(
            io.BytesIO(body), boundary, len(body), part_limit=_MOST_FIELDS, spool_limit=len(body) + 1
        ).parts()
    except (MultipartError, ValueError, LookupError) as fault:
        raise FileRefused("malformed_form", say("The multipart form cannot be read: {fault}.", fault=fault)) from None
    names = [part.name for part in parts]
    if sorted(names) not in (["file"], ["against", "file"]):
        found = listed([quoted(name) for name in names]) or "–"
        message = say(
            "The form must have the field 'file', and may have 'against', but has these: {found}. Options go in the "
            "query.",
            found=found,
        )
        raise FileRefused("malformed_form", message)
    return {part.name: part.raw for part in parts}
