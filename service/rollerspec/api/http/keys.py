"""API keys."""

import base64
import hashlib
import hmac
from collections.abc import Iterable

from rollerspec.api.http.problems import ApiError
from rollerspec.domain.text.wording import say, sentences

_BASIC, _BEARER = 'Basic realm="rollerspec"', 'Bearer realm="rollerspec"'


def _key_in(authorization: bytes) -> bytes | None:
    scheme, _, token = authorization.partition(b" ")
    if scheme.lower() == b"basic":
        try:
            return base64.b64decode(token).partition(b":")[2]
        except ValueError:
            return None
    return token if scheme.lower() == b"bearer" else None


class ApiKeys:
    """Digests are compared, and all of them every time, so that timing shows neither length nor position."""

    def __init__(self, callers: Iterable[tuple[str, str]]) -> None:
        self._callers = [(name, hashlib.sha256(key.encode()).digest()) for name, key in callers]

    def caller_of(self, headers: dict[bytes, bytes]) -> str:
        """The name of the key that was sent. A request without a valid one is refused."""
        offered = [key for key in (headers.get(b"x-api-key"), _key_in(headers.get(b"authorization", b""))) if key]
        digests = [hashlib.sha256(key.strip()).digest() for key in offered]
        names = [name for digest in digests for name, known in self._callers if hmac.compare_digest(digest, known)]
        if not names:
            cause = say("The API key is not valid.") if offered else say("This service needs an API key.")
            detail = sentences(
                cause, say("Send one as X-API-Key, as a bearer token, or as the password of Basic authentication.")
            )
            # Some clients send a password only when asked for one. A browser would put a dialog over the page.
            is_browser = b"sec-fetch-mode" in headers or b"x-requested-with" in headers
            challenge = _BEARER if is_browser else f"{_BASIC}, {_BEARER}"  # Java's HttpClient reads only the first.
            raise ApiError(401, "unauthorized", detail, headers={"WWW-Authenticate": challenge})
        return names[-1]
