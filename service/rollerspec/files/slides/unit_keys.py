"""Lets a slide file state its quantities in inches, pounds, kgf and the like."""

from msgspec import Struct, inspect

from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.unit_keys import in_metric
from rollerspec.domain.text.wording import say
from rollerspec.files.json_text import pointer_to


def with_metric_keys(fields: object, kind: type[Struct] = SlideRequest) -> tuple[object, dict[str, str]]:
    """Also gives each key that was converted, as the file spells it, by the pointer to its metric field."""
    spelled: dict[str, str] = {}
    return _converted(fields, inspect.type_info(kind), "", spelled), spelled


def place_in_file(pointer: str, spelled: dict[str, str]) -> str:
    """A message gives its figures in the metric field's unit, so that field is named too."""
    if pointer not in spelled:
        return pointer or "/"
    parent, _, field = pointer.rpartition("/")
    return say("{place} (converted to {field})", place=pointer_to(parent, spelled[pointer]), field=field)


def _converted(value: object, shape: inspect.Type, pointer: str, spelled: dict[str, str]) -> object:
    if isinstance(shape, inspect.Metadata):
        return _converted(value, shape.type, pointer, spelled)
    if isinstance(shape, inspect.UnionType):
        return _converted(value, shape.types[0], pointer, spelled)
    if isinstance(shape, inspect.VarTupleType) and isinstance(value, list):
        return [_converted(item, shape.item_type, f"{pointer}/{index}", spelled) for index, item in enumerate(value)]
    if not (isinstance(shape, inspect.StructType) and isinstance(value, dict)):
        return value
    shapes = {field.name: field.type for field in shape.fields}
    metric: dict[str, object] = {}
    written_as: dict[str, str] = {}
    for key, item in value.items():
        name, item = in_metric(key, item, shapes) or (key, item)
        if name in written_as:
            message = say("{one} and {other} specify the same quantity. Keep one.", one=written_as[name], other=key)
            raise Unanswerable("conflicting_fields", pointer_to(pointer, key), message)
        written_as[name] = key
        if name != key:
            spelled[pointer_to(pointer, name)] = key
        metric[name] = _converted(item, shapes[name], pointer_to(pointer, key), spelled) if name in shapes else item
    return metric
