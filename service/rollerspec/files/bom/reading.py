"""Reads a file as a parts list: the codes in it settle what a text file leaves open."""

import re

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.codes.text import fold
from rollerspec.domain.model.catalog import Catalog
from rollerspec.files.bom.guessed_encoding import hidden_code_notices
from rollerspec.files.sheets.cells import Document
from rollerspec.files.sheets.documents import read_table

_REST_OF_LENGTH = re.compile(r"[0-9]{1,3} *L(?![A-Z])")
_START_OF_LENGTH = re.compile(r"- *[0-9]+\Z")


def read_document(data: bytes, sheet: str | None, encoding: str | None, catalog: Catalog) -> Document:
    document = read_table(data, sheet, encoding, _Codes(catalog))
    document.notices.extend(hidden_code_notices(document, catalog))
    return document


class _Codes:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog

    def may_be_in(self, line: str) -> bool:
        return index_of(self._catalog).syntax.model_start.search(fold(line)) is not None

    def count(self, cells: list[str]) -> int:
        """Cells that hold a known model and nothing that belongs to the next cell."""
        count = 0
        for cell in cells:
            result = read_code(cell, self._catalog)
            if result.model is not None:
                faults = {notice.code for notice in result.notices}
                ran_on = "length_malformed" in faults and not fold(cell).rstrip().endswith("L")
                count += not ran_on and not faults & {"unexpected_text", "length_not_applicable"}
        return count

    def rejoined(self, cells: list[str]) -> list[str]:
        """Mends an unquoted `-1,500L`, whose first half would otherwise pass as a valid 1 mm cage."""
        for index in range(len(cells) - 1, 0, -1):
            rest, before = cells[index], cells[index - 1]
            if (
                rest[:1].isdigit()
                and _REST_OF_LENGTH.match(fold(rest))
                and _START_OF_LENGTH.search(fold(before))
                and self.may_be_in(before.replace("_", " "))
            ):
                cells[index - 1 : index + 1] = [f"{before},{rest}"]
        return cells
