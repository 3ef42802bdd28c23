"""Reads what form tools and XML converters send, by turning it into its strict twin."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import Any, TypeVar

import msgspec
from msgspec import Struct, inspect

from rollerspec.api.http.problems import against_schema
from rollerspec.domain.text.wording import quoted, say
from rollerspec.files.json_text import pointer_to
from rollerspec.files.schema_faults import MOST_FAULTS, FieldError, bare, schema_faults, shape_of

T = TypeVar("T", bound=Struct)
_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")
_MAY_BE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_TRUTH = {"true": True, "1": True, "false": False, "0": False}


class FaultyItem(Struct, frozen=True):
    """Stands in a list for an item that is against the schema, so that the other items can be answered."""

    sent: object
    errors: Sequence[FieldError]


class LenientReader:
    """`thousands_marks` are the marks that the sender may have meant as separators of thousands."""

    def __init__(self, thousands_marks: str = ".,") -> None:
        self._thousands_marks = thousands_marks

    def read(self, value: object, kind: type[T], pointer: str = "", itemized: str | None = None) -> T:
        """In the list that `itemized` names, a faulty item becomes a FaultyItem and fails no other."""
        if itemized and isinstance(value, dict) and value.get(itemized) not in (None, ""):
            return self._read_by_item(value, kind, itemized)
        strict, faults = self._strict(value, shape_of(kind), pointer)
        if faults:
            raise against_schema(faults)
        return msgspec.convert(strict, kind)

    def _read_by_item(self, value: dict[str, Any], kind: type[T], name: str) -> T:
        sent = value[name] if isinstance(value[name], list) else [value[name]]
        (field,) = (field for field in msgspec.structs.fields(kind) if field.name == name)
        shape: Any = bare(shape_of(field.type))[0]
        # With too many items this raises the strict refusal.
        empty = self.read(value | {name: sent if len(sent) > shape.max_length else []}, kind)
        item_type = getattr(shape.item_type, "cls", str)
        items = []
        for index, item in enumerate(sent):
            strict, faults = self._strict(item, shape.item_type, f"/{name}/{index}", is_item=True)
            items.append(FaultyItem(item, faults) if faults else msgspec.convert(strict, item_type))
        return msgspec.structs.replace(empty, **{name: tuple(items)})

    def _strict(
        self, value: object, shape: inspect.Type, pointer: str, is_item: bool = False
    ) -> tuple[object, list[FieldError]]:
        doubts: list[FieldError] = []
        strict = (self._item if is_item else self._value)(value, shape, pointer, doubts)
        doubted = {doubt.pointer for doubt in doubts}
        faults = (fault for fault in schema_faults(strict, shape, pointer) if fault.pointer not in doubted)
        return strict, [*doubts, *islice(faults, MOST_FAULTS)][:MOST_FAULTS]

    def _item(self, value: object, shape: inspect.Type, pointer: str, doubts: list[FieldError]) -> object:
        """An empty cell in a column of codes keeps its place."""
        if isinstance(bare(shape)[0], inspect.StrType) and value in (None, ""):
            return ""
        return self._value(value, shape, pointer, doubts)

    def _value(self, value: object, shape: inspect.Type, pointer: str, doubts: list[FieldError]) -> object:
        shape = bare(shape)[0]
        if value is None or value == "":
            return None
        if isinstance(shape, inspect.StrType):
            return str(value) if type(value) is int else value
        if isinstance(value, str) and not value.strip():
            return None
        if isinstance(shape, inspect.StructType) and isinstance(value, dict):
            return self._object(value, shape, pointer, doubts)
        if isinstance(shape, inspect.VarTupleType):
            # In XML, a list of one item cannot be told from the item.
            items = value if isinstance(value, list) else [value]
            return [self._item(item, shape.item_type, f"{pointer}/{n}", doubts) for n, item in enumerate(items)]
        if not isinstance(value, str):
            return value
        text = value.strip()
        if isinstance(shape, inspect.BoolType):
            return _TRUTH.get(text.lower(), value)
        if isinstance(shape, inspect.LiteralType):
            return {str(option).lower(): option for option in shape.values}.get(text.lower(), value)
        if isinstance(shape, inspect.FloatType | inspect.IntType) and _NUMBER.fullmatch(text):
            return self._number(text, shape, pointer, doubts)
        return value

    def _object(
        self, value: dict[str, object], shape: inspect.StructType, pointer: str, doubts: list[FieldError]
    ) -> dict[str, object]:
        strict = dict(value)
        for field in shape.fields:
            if field.name in value:
                item = self._value(value[field.name], field.type, pointer_to(pointer, field.name), doubts)
                is_blank_form = isinstance(item, dict) and all(inner is None for inner in item.values())
                needs_fields = any(inner.required for inner in getattr(bare(field.type)[0], "fields", ()))
                strict[field.name] = None if is_blank_form and needs_fields else item
        return strict

    def _number(
        self, text: str, shape: inspect.FloatType | inspect.IntType, pointer: str, doubts: list[FieldError]
    ) -> float:
        number, grouped = float(text.replace(",", ".")), _MAY_BE_THOUSANDS.fullmatch(text)
        if grouped and grouped[1] in self._thousands_marks:
            large = int(text.replace(grouped[1], ""))
            if (shape.ge is None or large >= shape.ge) and (shape.le is None or large <= shape.le):
                message = say(
                    "{text} can be read as two different numbers. Write {small:.4f} or {large}.",
                    text=quoted(text),
                    small=number,
                    large=large,
                )
                doubts.append(FieldError(pointer, message))
        return number
