"""Explains, field by field, why a value is against its schema. Only refused requests come this way."""

import math
from collections.abc import Iterable, Iterator
from functools import cache

from msgspec import inspect
from rapidfuzz import fuzz, process

from rollerspec.api.http.problems import FieldError
from rollerspec.domain.notices import listed, quoted

_KINDS: dict[type, str] = {
    bool: "true or false", int: "a number", float: "a number", str: "text",
    list: "a list", dict: "an object", type(None): "null",
}  # fmt: skip

shape_of = cache(inspect.type_info)


def bare(shape: inspect.Type) -> tuple[inspect.Type, bool]:
    """A type without its annotations, and whether it may be null."""
    if isinstance(shape, inspect.Metadata):
        return bare(shape.type)
    if isinstance(shape, inspect.UnionType):
        return bare(next(member for member in shape.types if not isinstance(member, inspect.NoneType)))[0], True
    return shape, False


def pointer_to(parent: str, name: str) -> str:
    return f"{parent}/{name[:200].replace('~', '~0').replace('/', '~1')}"


def unknown_name(kind: str, name: str, known: Iterable[str]) -> str:
    names = list(known)
    nearest = process.extractOne(name[:100].lower(), names, scorer=fuzz.ratio, score_cutoff=55)
    hint = f"Did you mean {nearest[0]!r}?" if nearest else f"Known here: {listed(names, 25) or 'none'}."
    return f"Unknown {kind} {quoted(name)}. {hint}"


def schema_faults(value: object, shape: inspect.Type, pointer: str = "") -> Iterator[FieldError]:
    """Also turns 1.0 into 1, in place, where the schema wants an integer: JSON Schema allows that spelling."""
    shape, nullable = bare(shape)
    if value is None and nullable:
        return
    if isinstance(shape, inspect.StructType) and isinstance(value, dict):
        yield from _object_faults(value, shape, pointer)
    elif isinstance(shape, inspect.VarTupleType) and isinstance(value, list):
        if len(value) > (shape.max_length or math.inf):
            yield FieldError(pointer, f"It has {len(value):,} items, and the limit is {shape.max_length:,}.")
        elif len(value) < (shape.min_length or 0):
            yield FieldError(pointer, f"It has {len(value)} items, and needs at least {shape.min_length}.")
        else:
            for index, item in enumerate(value):
                yield from schema_faults(item, shape.item_type, f"{pointer}/{index}")
    elif message := _value_fault(value, shape):
        yield FieldError(pointer, message)


def _object_faults(value: dict[str, object], shape: inspect.StructType, pointer: str) -> Iterator[FieldError]:
    fields = {field.name: field for field in shape.fields}
    for name in value:
        if name not in fields:
            yield FieldError(pointer_to(pointer, name), unknown_name("field", name, fields))
    for name, field in fields.items():
        item = value.get(name)
        if item is None:
            if field.required:
                yield FieldError(f"{pointer}/{name}", "This field is required.")
            continue
        wants_integer = isinstance(bare(field.type)[0], inspect.IntType | inspect.LiteralType)
        if wants_integer and isinstance(item, float) and item.is_integer():
            item = value[name] = int(item)
        yield from schema_faults(item, field.type, f"{pointer}/{name}")


def _value_fault(value: object, shape: inspect.Type) -> str | None:
    found = _KINDS[type(value)]
    if isinstance(shape, inspect.FloatType | inspect.IntType):
        whole = isinstance(shape, inspect.IntType)
        if isinstance(value, int | float) and not isinstance(value, bool):
            in_bounds = (shape.ge is None or value >= shape.ge) and (shape.le is None or value <= shape.le)
            if in_bounds and (isinstance(value, int) or not whole):
                return None
            found = str(value)[:30]
        return f"Expected a {'whole ' * whole}number from {shape.ge:,.12g} to {shape.le:,.12g}, got {found}."
    if isinstance(shape, inspect.LiteralType):
        if type(value) in (int, str) and value in shape.values:
            return None
        shown = quoted(value) if isinstance(value, str) else str(value)[:30] if found == "a number" else found
        return f"Expected one of {listed([repr(option) for option in shape.values], 20)}, got {shown}."
    if isinstance(shape, inspect.StrType) and isinstance(value, str):
        too_long = len(value) > (shape.max_length or math.inf)
        return f"It has {len(value):,} characters, and the limit is {shape.max_length}." if too_long else None
    wanted = {inspect.BoolType: bool, inspect.StrType: str, inspect.VarTupleType: list}.get(type(shape), dict)
    return None if isinstance(value, wanted) else f"Expected {_KINDS[wanted]}, got {found}."
