"""Takes a file out of what a flow wraps it in: base64, a `$content` envelope, or one JSON string."""

import base64
import binascii
import re
from collections.abc import Callable
from typing import cast

from rollerspec.domain.text.wording import say
from rollerspec.files.json_text import parse_json, well_formed
from rollerspec.files.limits import FileRefused
from rollerspec.files.sheets.decoding import ascii_head, decode

_BASE64 = re.compile(r"\s*(?:data:[^,]{0,200};base64,)?(?P<content>[A-Za-z0-9+/_\-\r\n]{8,}+={0,2})\s*")
_STARTS_WRAPPED = re.compile(r'\s*(?:[{"]|data:|[A-Za-z0-9+/_\-]{8}[A-Za-z0-9+/_\-=\r\n]*\s*\Z)')
_CONTENT_KEYS = ("$content", "contentBytes", "ContentBytes")
_ENVELOPE = re.compile("|".join(re.escape(f'"{key}"') for key in _CONTENT_KEYS))


def unwrapped(data: bytes, is_a_list: Callable[[bytes], bool]) -> bytes | None:
    """What is inside, or None. Any few words can be read as base64, so `is_a_list` must know what that gives."""
    if not _STARTS_WRAPPED.match(ascii_head(data)):
        return None
    try:
        text = decode(data).text.strip()
        if not text.startswith(("{", '"')):
            inside = _from_base64(text)
            return inside if inside is not None and is_a_list(inside) else None
        document = parse_json(text) if text.startswith('"') or _ENVELOPE.search(text) else None
    except (FileRefused, ValueError, RecursionError):
        return None  # Then it is read as it stands, and refused there if need be.
    if isinstance(document, str):
        # With a mark, since any encoding that the caller names is that of the wrapping.
        return well_formed(document).encode("utf-8-sig") if "\\" in text or _BASE64.fullmatch(document) else None
    return _content_of(document) if isinstance(document, dict) else None


def _content_of(envelope: dict[str, object]) -> bytes | None:
    for holder in envelope, *envelope.values():
        for key in _CONTENT_KEYS if isinstance(holder, dict) else ():
            if isinstance(content := cast(dict[str, object], holder).get(key), str):
                inside = _from_base64(content)
                if inside is None:
                    raise FileRefused(
                        "file_corrupt",
                        say("The envelope's {key} is not complete base64. Send the file again.", key=key),
                    )
                return inside
    return None


def _from_base64(text: str) -> bytes | None:
    found = _BASE64.fullmatch(text)
    if found is None:
        return None
    letters = "".join(found["content"].split()).rstrip("=")
    try:
        return base64.urlsafe_b64decode(letters + "=" * (-len(letters) % 4))
    except binascii.Error:
        return None
