"""Reads JSON in which no key has two values. Most readers keep the last, and lose the other without a word."""

import json
from collections.abc import Callable, Iterator
from typing import Any

from rollerspec.domain.text.wording import quoted, say


class RepeatedKey(ValueError):
    def __init__(self, pointer: str, key: str) -> None:
        self.pointer = pointer
        self.message = say(
            "The key {key} appears twice, with different values. Keep one; if they are lists, join them.",
            key=quoted(key),
        )
        super().__init__(f"{pointer}: {self.message}")


class _WithRepeatedKey(dict[str, Any]):
    key: str


def pointer_to(parent: str, name: str) -> str:
    return f"{parent}/{name[:200].replace('~', '~0').replace('/', '~1')}"


def parse_json(text: str, **number_readers: Callable[[str], Any]) -> Any:
    """Raises `RepeatedKey`, another `ValueError` or `RecursionError`."""
    has_repeats = False

    def as_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        nonlocal has_repeats
        fields = dict(pairs)
        if len(fields) < len(pairs):
            for key, value in pairs:
                if value is not fields[key] and not _is_same(value, fields[key]):
                    faulty = _WithRepeatedKey(fields)
                    faulty.key, has_repeats = key, True
                    return faulty
        return fields

    document = json.loads(text, object_pairs_hook=as_object, **number_readers)  # type: ignore[arg-type]
    if has_repeats:
        raise next(_repeats_in(document, ""), RepeatedKey("", ""))
    return document


def _is_same(one: Any, other: Any) -> bool:
    """To Python, true equals 1.

    >>> _is_same({"a": [1]}, {"a": [1.0]}), _is_same({"a": [1]}, {"a": [True]})
    (True, False)
    """
    if one != other:
        return False
    if isinstance(one, dict):
        return all(_is_same(value, other[key]) for key, value in one.items())
    if isinstance(one, list):
        return all(map(_is_same, one, other))
    return isinstance(one, bool) == isinstance(other, bool)


def _repeats_in(value: Any, pointer: str) -> Iterator[RepeatedKey]:
    if isinstance(value, _WithRepeatedKey):
        key = well_formed(value.key)
        yield RepeatedKey(pointer_to(pointer, key), key)
    elif isinstance(value, dict | list):
        for name, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _repeats_in(inner, pointer_to(pointer, well_formed(str(name))))


def well_formed(text: str) -> str:
    """JSON can spell half of a character, which no encoding can write."""
    return text if text.isascii() else text.encode("utf-8", "replace").decode()
