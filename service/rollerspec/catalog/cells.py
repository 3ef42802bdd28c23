"""Turns the text of a catalog cell into its column's value, as Excel writes it in any locale."""

import re
from collections.abc import Iterable
from typing import Any

import msgspec
from msgspec import inspect

from rollerspec.domain.codes.text import fold
from rollerspec.domain.model.records import Record
from rollerspec.domain.text.wording import quoted, say, sentences
from rollerspec.files.sheets.formula_guard import unguarded

_EITHER_WAY = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_NUMBER = {
    decimal: re.compile(
        rf"[-+]?(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{group} '’][0-9]{{3}})+|(?=[{decimal}][0-9]))"
        rf"(?:[{decimal}][0-9]+)?(?:E[-+]?[0-9]{{1,3}})?"
    )
    for decimal, group in (".,", ",.")
}
_PYTHON_TYPES: dict[type, type] = {inspect.FloatType: float, inspect.IntType: int, inspect.BoolType: bool}
_TRUTH = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}


class CellFault(ValueError):
    pass


def _readings(text: str) -> list[str]:
    """The decimal marks under which the text is a number."""
    return [mark for mark, pattern in _NUMBER.items() if pattern.fullmatch(text)]


def decimal_mark(numbers: Iterable[str], separator: str) -> str | None:
    """A file's convention, from the numbers that can be read in only one way. None if they disagree."""
    marks, has_comma = set(), False
    for text in numbers:
        readings = _readings(fold(text).strip())
        has_comma = has_comma or "," in text
        if len(readings) == 1:
            marks.add(readings[0])
    if not marks and separator == "," and not has_comma:
        return "."  # Where a comma is the decimal mark, Excel does not separate with it.
    return marks.pop() if len(marks) == 1 else None


def _number(typed: str, mark: str | None) -> float:
    text = fold(typed)
    readings = _readings(text)
    if not readings:
        message = say(
            "{text} is not a number. Remove any unit. If Excel converted it to a date, enter it again.",
            text=quoted(typed),
        )
        raise CellFault(message)
    if _EITHER_WAY.fullmatch(text) and mark is None:
        as_decimal, as_whole = text + "0", re.sub("[.,]", "", text)
        message = say(
            "{text} is ambiguous, and the file's other numbers do not show whether {mark} marks decimals or thousands. "
            "Write {whole} or {decimal}.",
            text=quoted(typed),
            mark=quoted(text[-4]),
            whole=as_whole,
            decimal=as_decimal,
        )
        raise CellFault(message)
    decimal = mark if mark in readings else readings[0]
    # Adding zero turns -0.0 into 0.0, which a database might do later and so change the revision's id.
    return float(re.sub(rf"[^-+0-9E{decimal}]", "", text).replace(",", ".")) + 0.0


class Column:
    """One field of a record type."""

    def __init__(self, field: msgspec.structs.FieldInfo) -> None:
        self.name = field.name
        self._type = field.type
        shape = inspect.type_info(field.type)
        self.optional, self._form = False, None
        while isinstance(shape, inspect.Metadata | inspect.UnionType):
            if isinstance(shape, inspect.UnionType):
                self.optional, shape = True, shape.types[0]
            else:
                self._form, shape = (shape.extra or {}).get("form", self._form), shape.type
        self._shape = shape
        self.python_type = _PYTHON_TYPES.get(type(shape), str)
        self.is_number = self.python_type in (float, int)

    def read(self, cell: str, mark: str | None) -> Any:
        text = unguarded(cell.strip()).strip().replace("\r\n", "\n").replace("\r", "\n")
        if not text and self.optional:
            return None
        try:
            return msgspec.convert(self._value(text, mark) if text else "", self._type)
        except msgspec.ValidationError:
            if text:
                finding = say("{text} is not allowed.", text=quoted(text))
            else:
                finding = say("The cell is empty, which is not allowed.")
            raise CellFault(sentences(finding, self._advice())) from None

    def _value(self, text: str, mark: str | None) -> object:
        shape = self._shape
        if self.is_number:
            number = _number(text, mark)
            return int(number) if isinstance(shape, inspect.IntType) and number.is_integer() else number
        if isinstance(shape, inspect.BoolType):
            return _TRUTH.get(fold(text).lower(), text)
        if isinstance(shape, inspect.LiteralType):
            return fold(text).lower()
        if isinstance(shape, inspect.StrType) and shape.pattern:
            name = fold(text).replace(" ", "")
            return name if re.match(shape.pattern, name) else fold(text).lower()
        return text

    def _advice(self) -> str:
        shape = self._shape
        if isinstance(shape, inspect.IntType):
            return say("Enter a whole number from {least:.10g} to {most:.10g}.", least=shape.ge, most=shape.le)
        if isinstance(shape, inspect.FloatType):
            return say("Enter a number from {least:.10g} to {most:.10g}.", least=shape.ge, most=shape.le)
        if isinstance(shape, inspect.LiteralType):
            return say("Enter one of {options}.", options=", ".join(map(str, shape.values)))
        if self._form:
            return say("Enter {form}.", form=say(self._form))
        if isinstance(shape, inspect.StrType):
            return say("Enter text of 1 to {most} characters.", most=shape.max_length)
        return say("Enter yes or no.")


def columns_of(record: type[Record]) -> dict[str, Column]:
    return {field.name: Column(field) for field in msgspec.structs.fields(record)}
