"""In a JSON or XML document, a property or a text is a record within its item's."""

import re
from collections.abc import Iterable

from rollerspec.files.bom.tables import Table

_END_OF_A_RECORD = re.compile(r"(?:\]|/[0-9]+)(?=/)")
LineOf = tuple[Table, int]


class NestedRecords:
    def __init__(self, tables: Iterable[Table]) -> None:
        self._lines_within: dict[str, list[LineOf]] = {}
        self._items: set[str] = set()
        for table in tables:
            paths = table.sheet.marks.paths
            for row, path in enumerate(paths.rows if paths else ()):
                if table.has_quantity(row):
                    self._items.add(path)
                for outer in paths_around(f"{path}/") if table.has_trace(row) else ():
                    self._lines_within.setdefault(outer, []).append((table, row))

    def lines_around(self, table: Table, row: int) -> list[LineOf] | None:
        """Those of the nearest record around a row. Empty if that is the whole document, and None if another item."""
        paths = table.sheet.marks.paths
        for outer in paths_around(paths.rows[row]) if paths else ():
            if outer in self._lines_within or outer in self._items:
                return self._lines_within.get(outer)
        return []


def paths_around(path: str) -> list[str]:
    """Those of repeated records, from the inside out.

    >>> paths_around("/Order/Line[2]/Item/Property[1]"), paths_around("/lines/3/properties/0")
    (['/Order/Line[2]'], ['/lines/3'])
    """
    return [path[: found.end()] for found in _END_OF_A_RECORD.finditer(path)][::-1]
