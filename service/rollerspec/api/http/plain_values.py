"""One value out of an answer, as text for a cell."""

from typing import Any

from msgspec import Struct, inspect

from rollerspec.domain.text.notices import Notice, Unanswerable
from rollerspec.domain.text.wording import say, sentences
from rollerspec.files.schema_faults import bare, shape_of, unknown_field


def value_at(answer: Struct, path: str) -> str:
    """A value that the answer lacks is empty. The path is checked against the type, so a typo is never that."""
    value: Any = answer
    shape = bare(shape_of(type(answer)))[0]
    for step in path.split("."):
        if isinstance(shape, inspect.CollectionType) and step.isdecimal():
            shape, value = shape.item_type, value[int(step)] if value and int(step) < len(value) else None
        else:
            known = {field.name: field.type for field in getattr(shape, "fields", ())}
            if step not in known:
                raise Unanswerable("unknown_field", "/field", unknown_field(step, known))
            shape, value = known[step], getattr(value, step, None)
        shape = bare(shape)[0]
    inner = bare(shape.item_type)[0] if isinstance(shape, inspect.CollectionType) else shape
    if isinstance(inner, inspect.StructType) and inner.cls is not Notice:
        example = f"{path}{'' if inner is shape else '.0'}.{inner.fields[0].name}"
        raise Unanswerable(
            "unknown_field",
            "/field",
            say("That field holds more than one value. Specify a single one, as in {path}.", path=example),
        )
    return _as_text(value)


def _as_text(value: object) -> str:
    if isinstance(value, list | tuple):
        texts = [_as_text(item) for item in value]
        return sentences(*texts) if value and isinstance(value[0], Notice) else "; ".join(texts)
    if isinstance(value, Notice):
        return value.message
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return "" if value is None else str(value)
