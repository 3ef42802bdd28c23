"""Reads a JSON or XML document as tables. Each repeated record is a row, and each kind of record has a sheet."""

from collections import Counter
from collections.abc import Callable
from typing import cast
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from msgspec import Struct

from rollerspec.domain.text.wording import say
from rollerspec.files.json_text import pointer_to, well_formed
from rollerspec.files.limits import FileRefused
from rollerspec.files.sheets.cells import Cell, Marks, RecordPaths, Sheet, check_position, check_size, nested_too_deeply

_DEEPEST = 100
# A field with such a name is headed by its parent's too, as in "Manufacturer Name".
_PLAIN_NAMES = frozenset(("name", "value", "text", "label", "id"))
_KEY_COLUMN = "(key)"


class _Record(Struct):
    """A row that is being filled. `fields` are by their path from the record, each with its column's title."""

    path: str
    fields: dict[str, tuple[str, Cell]]


class _Tables:
    def __init__(self) -> None:
        self._records: dict[str, list[_Record]] = {}
        self._count = 0

    def new_record(self, kind: str, path: str) -> _Record:
        self._count += 1
        check_size(self._count, 0)
        self._records.setdefault(kind[:200], []).append(_Record(path, {}))
        return self._records[kind[:200]][-1]

    def sheets(self) -> list[Sheet]:
        sheets, cells = [], 0
        for kind, records in self._records.items():
            filled = [record for record in records if record.fields]
            titles = {path: title for record in filled for path, (title, _) in record.fields.items()}
            cells += len(filled) * len(titles)
            check_size(0, cells)
            if filled:
                check_position(kind, 0, len(titles) - 1)
                rows: list[list[Cell]] = [
                    [record.fields.get(path, ("", ""))[1] for path in titles] for record in filled
                ]
                paths = RecordPaths(["", *(record.path for record in filled)], list(titles))
                sheets.append(Sheet(kind, [list(titles.values()), *rows], Marks(paths=paths)))
        return sheets


def _title(parent: str, name: str) -> str:
    return f"{parent} {name}".strip() if name.lower() in _PLAIN_NAMES else name


def json_sheets(document: object, may_be_value: Callable[[str], bool]) -> list[Sheet]:
    """`may_be_value` tells a key that is data, as in {"LR4095": 4}. Paths are JSON Pointers."""
    tables = _Tables()

    def visit(value: object, record: _Record, within: str, parent: str, name: str, depth: int) -> None:
        if depth > _DEEPEST:
            raise nested_too_deeply()
        if not isinstance(value, dict | list):
            if value is not None:
                record.fields[within] = (
                    _title(parent, name),
                    well_formed(value) if isinstance(value, str) else cast(Cell, value),
                )
            return
        # A list of plain values within a list is one row of a table.
        is_row = (
            isinstance(value, list)
            and not within
            and depth > 0
            and not any(isinstance(one, dict | list) for one in value)
        )
        are_records = not is_row and (isinstance(value, list) or _is_keyed_list(value))
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            key = well_formed(str(key))
            path, is_data = pointer_to(within, key), not key.isdigit() and may_be_value(key)
            if are_records or is_data:
                own = tables.new_record(name, record.path + path)
                if is_data:
                    own.fields[f" {_KEY_COLUMN}"] = _KEY_COLUMN, key
                visit(item, own, "", "", name, depth + 1)
            else:
                visit(item, record, path, name if within else "", key, depth + 1)

    visit(document, tables.new_record("document", ""), "", "", "items", 0)
    return tables.sheets()


def _is_keyed_list(fields: dict[str, object]) -> bool:
    """As when each line of an order stands under its number."""
    return len(fields) > 1 and all(
        isinstance(item, dict) and any(map(str.isdigit, key)) for key, item in fields.items()
    )


def xml_sheets(text: str) -> list[Sheet]:
    """An element is a record if it stands twice under one parent anywhere in the document. Paths are XPath's."""
    root, tables = _parsed(text), _Tables()
    repeated = {
        (parent.tag, tag)
        for parent in root.iter()
        if len(parent) > 1
        for tag, count in Counter(child.tag for child in parent).items()
        if count > 1
    }

    def visit(element: Element, record: _Record, within: str, parent: str, depth: int) -> None:
        if depth > _DEEPEST:
            raise nested_too_deeply()
        name, seen = element.tag.rpartition(":")[2], Counter[str]()
        for key, value in element.items():
            if not key.startswith("xmlns"):
                record.fields[f"{within}/@{key}"] = _title(name if within else "", key.rpartition(":")[2]), value
        if own_text := " ".join(filter(None, (element.text, *(child.tail for child in element)))).strip():
            record.fields[within] = _title(parent, name), own_text
        for child in element:
            if (element.tag, child.tag) in repeated:
                seen[child.tag] += 1
                path = f"{record.path}{within}/{child.tag}[{seen[child.tag]}]"
                visit(child, tables.new_record(child.tag.rpartition(":")[2], path), "", "", depth + 1)
            else:
                visit(child, record, f"{within}/{child.tag}", name if within else "", depth + 1)

    visit(root, tables.new_record(root.tag.rpartition(":")[2], f"/{root.tag}"), "", "", 0)
    return tables.sheets()


def _parsed(text: str) -> Element:
    """A document type is let through, since orders in cXML name one. It is never fetched."""
    builder, parser = TreeBuilder(), expat.ParserCreate()
    parser.buffer_text = True
    parser.EntityDeclHandler = parser.SkippedEntityHandler = _refuse_entity
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = (
        builder.start,
        builder.end,
        builder.data,
    )
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as fault:
        message = say("The file is not well-formed XML ({cause}). Export it again.", cause=fault)
        raise FileRefused("file_corrupt", message) from None
    return builder.close()


def _refuse_entity(*_: object) -> None:
    raise FileRefused(
        "file_unsupported", say("The XML file has entities of its own, which are not read. Export it without them.")
    )
