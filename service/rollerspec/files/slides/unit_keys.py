"""From a slide file's fields to its request. The file may state quantities in inches, pounds, kgf and the like."""

from typing import TypeVar

from msgspec import Struct, convert, inspect

from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.unit_keys import in_metric
from rollerspec.domain.text.wording import say
from rollerspec.files.json_text import pointer_to
from rollerspec.files.schema_faults import bare, faults_of, shape_of

T = TypeVar("T", bound=Struct)


class InvalidFields(ValueError):
    """Each argument names a place in the file, and what is wrong there."""


def request_in(fields: object, kind: type[T]) -> tuple[T, dict[str, str]]:
    """Also gives each key that was converted, as the file spells it, by the pointer to its metric field."""
    spelled: dict[str, str] = {}
    metric = _converted(fields, shape_of(kind), "", spelled)
    if faults := faults_of(metric, kind):
        raise InvalidFields(*(f"{place_in_file(fault.pointer, spelled)}: {fault.message}" for fault in faults))
    return convert(metric, kind), spelled


def place_in_file(pointer: str, spelled: dict[str, str]) -> str:
    """A message gives its figures in the metric field's unit, so that field is named too."""
    if pointer not in spelled:
        return pointer or "/"
    parent, _, field = pointer.rpartition("/")
    return say("{place} (converted to {field})", place=pointer_to(parent, spelled[pointer]), field=field)


def _converted(value: object, shape: inspect.Type, pointer: str, spelled: dict[str, str]) -> object:
    shape = bare(shape)[0]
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
