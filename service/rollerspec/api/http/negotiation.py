"""The language and units of a request's answer."""

import re
from functools import lru_cache
from typing import Any

from rollerspec.api.http.decoding import query_pairs
from rollerspec.domain.text.units import UNIT_SETS
from rollerspec.languages.voices import LANGUAGES, ChosenVoice, Wording, voice_for

_WISH = re.compile(r"\s*([a-z]+|\*)[-\w]*\s*(?:;\s*q\s*=\s*([01](?:\.[0-9]*)?))?\s*")
_LONGEST_HEADER = 500


@lru_cache(maxsize=64)
def voice_of(accept_language: bytes, query: bytes) -> ChosenVoice:
    """A wrong parameter is passed over here, so that the route can refuse it in the header's language."""
    asked: dict[str, Any] = {name: value.strip().lower() for name, value in query_pairs(query)}
    language = asked["lang"] if asked.get("lang") in LANGUAGES else _best_of(accept_language[:_LONGEST_HEADER])
    units: Any = asked["units"] if asked.get("units") in UNIT_SETS else "metric"
    return voice_for(Wording(language, units, asked.get("mark_fields") in ("true", "1")))


def _best_of(accept_language: bytes) -> Any:
    """
    >>> _best_of(b"de, ko-KR;q=0.5, es;q=0.8, ja;q=0"), _best_of(b"de, *;q=0.1"), _best_of(b"en;q=0, *")
    ('es', 'en', 'ja')
    """
    wishes = [*filter(None, map(_WISH.fullmatch, accept_language.decode("latin-1").lower().split(",")))]
    unnamed = [language for language in LANGUAGES if all(wish[1] != language for wish in wishes)]
    weighed = [
        (float(wish[2] or 1), language)
        for wish in wishes
        for language in (unnamed if wish[1] == "*" else [wish[1]])
        if language in LANGUAGES
    ]
    weight, language = max(weighed, key=lambda wish: wish[0], default=(0, "en"))
    return language if weight else "en"
