"""Explains, field by field, why a value is against its schema. It serves requests and slide files alike."""

import math
import re
from collections.abc import Collection, Iterable, Iterator
from decimal import Decimal
from functools import cache
from itertools import islice
from typing import Annotated

from msgspec import Meta, Struct, inspect
from rapidfuzz import fuzz, process

from rollerspec.domain.text.unit_keys import in_metric
from rollerspec.domain.text.units import METRIC
from rollerspec.domain.text.wording import listed, quoted, say, sentences, template
from rollerspec.files.json_text import pointer_to

MOST_FAULTS = 50
_UNIT_ENDING = re.compile(f"(.+?)_({'|'.join(METRIC)}|h|km|deg|percent|hrc|hv|per_min|kn_m2|um_per_mpa)")
_KINDS: dict[type, str] = {
    bool: template("true or false"),
    int: template("a number"),
    float: template("a number"),
    str: template("text"),
    list: template("a list"),
    dict: template("an object"),
    type(None): "null",
}

shape_of = cache(inspect.type_info)


class FieldError(Struct, frozen=True):
    """What is wrong with one field."""

    pointer: Annotated[str, Meta(description="A JSON Pointer into the body, or /query/NAME or /path/NAME.")]
    message: Annotated[str, Meta(description="What is wrong, for people.")]


def bare(shape: inspect.Type) -> tuple[inspect.Type, bool]:
    """A type without its annotations, and whether it may be null."""
    if isinstance(shape, inspect.Metadata):
        return bare(shape.type)
    if isinstance(shape, inspect.UnionType):
        return bare(next(member for member in shape.types if not isinstance(member, inspect.NoneType)))[0], True
    return shape, False


def unknown_field(name: str, known: Iterable[str], value: object = None) -> str:
    return sentences(say("Unknown field {name}.", name=quoted(name)), _hint(name, list(known), value))


def unknown_parameter(name: str, known: Iterable[str]) -> str:
    return sentences(say("Unknown parameter {name}.", name=quoted(name)), _hint(name, list(known), None))


def _hint(name: str, known: list[str], value: object) -> str:
    """Renaming a key must not change the unit of its value unnoticed."""
    words = re.findall("[a-z0-9]+", re.sub("(?<=[a-z])(?=[A-Z][a-z])", " ", name[:100]).lower())
    nearest = process.extractOne("_".join(words), known, scorer=fuzz.ratio, score_cutoff=55)
    if not nearest:
        return say("Accepted here: {names}.", names=listed(known, 25) or "–")
    field = nearest[0]
    stem, unit = ending.groups() if (ending := _UNIT_ENDING.fullmatch(field)) else (field, "")
    typed_unit = "_".join(words[stem.count("_") + 1 :])
    if not unit or not typed_unit or f"_{typed_unit}".endswith(f"_{unit}"):
        return say("Did you mean {codes}?", codes=repr(field))
    _, metric = in_metric(f"{stem}_{typed_unit}", value, [field]) or (None, None)
    if isinstance(metric, float):
        return say("Did you mean {codes}?", codes=f"{field}: {metric:.12g}")
    return say("Check its unit. Convert the value if needed, and end the name in {ending}.", ending=f"_{unit}")


def faults_of(value: object, kind: type[Struct], pointer: str = "") -> list[FieldError]:
    return list(islice(schema_faults(value, shape_of(kind), pointer), MOST_FAULTS))


def schema_faults(value: object, shape: inspect.Type, pointer: str = "") -> Iterator[FieldError]:
    """Also turns 1.0 into 1, in place, where the schema wants an integer: JSON Schema allows that spelling."""
    shape, nullable = bare(shape)
    if value is None and nullable:
        return
    if isinstance(shape, inspect.StructType) and isinstance(value, dict):
        yield from _object_faults(value, shape, pointer)
    elif isinstance(shape, inspect.VarTupleType) and isinstance(value, list):
        count, least, most = len(value), shape.min_length or 0, shape.max_length or math.inf
        if count > most:
            message = say("It has {count:,} items, and the limit is {max_length:,}.", count=count, max_length=most)
            yield FieldError(pointer, message)
        elif count < least:
            message = say("It has {count} items, and needs at least {min_length}.", count=count, min_length=least)
            yield FieldError(pointer, message)
        else:
            for index, item in enumerate(value):
                yield from schema_faults(item, shape.item_type, f"{pointer}/{index}")
    elif fault := _value_fault(value, shape):
        yield FieldError(pointer, fault)


def _unknown_key(name: str, value: object, known: Collection[str]) -> str:
    field, metric = in_metric(name, value, known) or (None, None)
    if isinstance(metric, float):
        return say("The API takes metric units only. Send {field}: {value:.12g}.", field=field, value=metric)
    return unknown_field(name, known, value)


def _object_faults(value: dict[str, object], shape: inspect.StructType, pointer: str) -> Iterator[FieldError]:
    fields = {field.name: field for field in shape.fields}
    for name in value:
        if name not in fields:
            yield FieldError(pointer_to(pointer, name), _unknown_key(name, value[name], fields))
    for name, field in fields.items():
        item = value.get(name)
        if item is None:
            if field.required:
                yield FieldError(f"{pointer}/{name}", say("This field is required."))
            continue
        wants_integer = isinstance(bare(field.type)[0], inspect.IntType | inspect.LiteralType)
        if wants_integer and isinstance(item, float) and item.is_integer():
            item = value[name] = int(item)
        yield from schema_faults(item, field.type, f"{pointer}/{name}")


def _value_fault(value: object, shape: inspect.Type) -> str | None:
    found = say(_KINDS[type(value)])
    if isinstance(shape, inspect.FloatType | inspect.IntType):
        whole = isinstance(shape, inspect.IntType)
        if isinstance(value, int | float) and not isinstance(value, bool):
            in_bounds = (shape.ge is None or value >= shape.ge) and (shape.le is None or value <= shape.le)
            if in_bounds and (isinstance(value, int) or not whole):
                return None
            found = str(value)[:30]
        if whole:
            expected = template("Expected a whole number from {least:,f} to {most:,f}, got {found}.")
        else:
            expected = template("Expected a number from {least:,f} to {most:,f}, got {found}.")
        least, most = (Decimal(str(bound)).normalize() for bound in (shape.ge, shape.le))
        return say(expected, least=least, most=most, found=found)
    if isinstance(shape, inspect.LiteralType):
        if type(value) in (int, str) and value in shape.values:
            return None
        shown = quoted(value) if isinstance(value, str) else str(value)[:30] if type(value) in (int, float) else found
        return say(
            "Expected one of {options}, got {found}.",
            options=listed([repr(option) for option in shape.values], 20),
            found=shown,
        )
    if isinstance(shape, inspect.StrType) and isinstance(value, str) and len(value) > (shape.max_length or math.inf):
        return say("It has {count:,} characters, and the limit is {most}.", count=len(value), most=shape.max_length)
    wanted = {inspect.BoolType: bool, inspect.StrType: str, inspect.VarTupleType: list}.get(type(shape), dict)
    if isinstance(value, wanted):
        return None
    return say("Expected {wanted}, got {found}.", wanted=say(_KINDS[wanted]), found=found)
