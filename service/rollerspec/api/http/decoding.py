"""Strict decoding of bodies and queries. Litestar's own is lax: it would take "100" and "nan" as numbers."""

import json
import re
from functools import lru_cache
from itertools import islice
from typing import Generic, TypeVar
from urllib.parse import parse_qsl

import msgspec
from msgspec import Struct, inspect

from rollerspec.api.http.lenient import LenientReader
from rollerspec.api.http.problems import ApiError, against_schema
from rollerspec.domain.text.wording import say
from rollerspec.files.json_text import RepeatedKey, parse_json, pointer_to
from rollerspec.files.schema_faults import FieldError, bare, faults_of, shape_of, unknown_parameter

T = TypeVar("T", bound=Struct)
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?")
_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[,\[{]')
_TRUTH = {"true": True, "false": False}
_encode = msgspec.json.Encoder().encode
# With the hook, 1e999 becomes infinity and is refused at its field rather than as bad JSON.
_decode_untyped = msgspec.json.Decoder(float_hook=float).decode


class Json(Generic[T]):
    """A request's body, not yet decoded: for a large one, that is work for a helper process."""

    def __init__(self, kind: type[T], body: bytes, lenient: bool) -> None:
        self.kind, self.body, self.lenient = kind, body, lenient

    def decoded(self, itemized: str | None = None) -> T:
        if self.lenient:
            return LenientReader().read(_parse(self.body), self.kind, itemized=itemized)
        try:
            request = msgspec.json.decode(self.body, type=self.kind)
        except (msgspec.DecodeError, RecursionError, UnicodeError):
            return checked(_parse(self.body), self.kind, "")
        if not _has_every_key_once(self.body, request):
            _refuse_repeated_keys(self.body.decode())
        return request

    def has_more_tokens_than(self, most: int) -> bool:
        """Counts texts, commas and opening brackets, without the memory that decoding them would take."""
        tokens = _TOKEN.finditer(self.body.decode(json.detect_encoding(self.body), "replace"))
        return next(islice(tokens, most, None), None) is not None


def _has_every_key_once(body: bytes, request: Struct) -> bool:
    """True if the request holds as many colons as its body, so that no key can have been lost. False proves nothing."""
    again = _encode(request)
    return body.count(b":") == again.count(b":") - again.count(b":null") and b"\\u003" not in body


def _refuse_repeated_keys(text: str) -> None:
    try:
        parse_json(text, parse_int=float)
    except RepeatedKey as fault:
        raise against_schema([FieldError(fault.pointer, fault.message)]) from None


def _parse(body: bytes) -> object:
    """Reads JSON with a byte-order mark or in UTF-16 too, as PowerShell saves it."""
    try:
        text = body.decode(json.detect_encoding(body))
        document = _decode_untyped(text)
        _refuse_repeated_keys(text)
        return document
    except UnicodeError:
        detail = say("The body cannot be read as JSON: it is not UTF-8 or UTF-16 text.")
    except RecursionError:
        detail = say("The body cannot be read as JSON: it is nested too deeply.")
    except (msgspec.DecodeError, ValueError) as fault:
        detail = (
            say("The body cannot be read as JSON: {cause}.", cause=fault)
            if body.strip()
            else say("The body cannot be read as JSON: it is empty.")
        )
    raise ApiError(400, "malformed_json", detail, [FieldError("", detail)])


def checked(value: object, kind: type[T], pointer: str) -> T:
    if faults := faults_of(value, kind, pointer):
        raise against_schema(faults)
    return msgspec.convert(value, kind)


@lru_cache(maxsize=64)
def query_pairs(query: bytes) -> tuple[tuple[str, str], ...]:
    return tuple(parse_qsl(query.decode(errors="replace"), keep_blank_values=True))


def split_query(query: bytes, known: tuple[str, ...]) -> dict[str, str]:
    """An unknown or repeated parameter is refused: a misspelt `revision` would otherwise go unnoticed."""
    values: dict[str, str] = {}
    for name, value in query_pairs(query):
        if name not in known or name in values:
            message = say("Specify this parameter only once.") if name in values else unknown_parameter(name, known)
            raise against_schema([FieldError(pointer_to("/query", name), message)])
        values[name] = value
    return values


def decode_query(values: dict[str, str], kind: type[T], lenient: bool = False) -> T:
    if lenient:  # In an address, a point is always the decimal mark.
        return LenientReader(thousands_marks=",").read(values, kind, "/query")
    shape = shape_of(kind)
    assert isinstance(shape, inspect.StructType)
    numeric = {f.name for f in shape.fields if isinstance(bare(f.type)[0], inspect.FloatType | inspect.IntType)}
    typed = {
        name: float(text) if name in numeric and _NUMBER.fullmatch(text) else text for name, text in values.items()
    }
    flags = {f.name for f in shape.fields if isinstance(bare(f.type)[0], inspect.BoolType)}
    truths = {name: _TRUTH[text.lower()] for name, text in values.items() if name in flags and text.lower() in _TRUTH}
    return checked(typed | truths, kind, "/query")
