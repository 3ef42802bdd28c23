"""Reads the file that a list is compared with: a slide, or another list."""

import re

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.slides.design import design_slide
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.text.notices import Unanswerable, warning
from rollerspec.domain.text.wording import say, sentences
from rollerspec.files.bom.checking import check_document, place_of
from rollerspec.files.bom.counting import counted_parts
from rollerspec.files.bom.expectation import Expectation, expectation_of, expected_by
from rollerspec.files.bom.reading import read_document
from rollerspec.files.limits import FileRefused
from rollerspec.files.slides.reading import read_slide_file, with_doubts
from rollerspec.files.slides.unit_keys import InvalidFields, place_in_file, request_in

# A key that every slide has, in JSON or in TOML. Without the zero bytes, this holds for UTF-16 too.
_KEY_OF_A_SLIDE = re.compile(
    rb'"(?:arrangement|bearings)"\s*:|^[ \t\[]*(?:arrangement|bearings)[ \t]*[\].=]', re.MULTILINE
)


def read_expectation(data: bytes, catalog: Catalog, machines: int = 1) -> Expectation:
    """`data` is a slide's request or answer, or a list with quantities. What it holds is needed `machines` times."""
    try:
        is_a_slide = _KEY_OF_A_SLIDE.search(data.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe"))
        return _of_a_slide(data, machines, catalog) if is_a_slide else _of_a_list(data, machines, catalog)
    except FileRefused as refusal:
        raise _unusable(refusal.message) from None


def _unusable(cause: str) -> FileRefused:
    return FileRefused("against_unusable", say("The file to compare with cannot be used. {cause}", cause=cause))


def _of_a_slide(data: bytes, machines: int, catalog: Catalog) -> Expectation:
    stated, spelled = read_slide_file(data), dict[str, str]()
    try:
        request, spelled = request_in(stated.fields.get("as_ordered") or stated.fields, SlideRequest)
        slide = design_slide(request, catalog)
    except InvalidFields as refusal:
        raise FileRefused("file_corrupt", refusal.args[0]) from None
    except Unanswerable as refusal:
        raise FileRefused("file_corrupt", f"{place_in_file(refusal.pointer, spelled)}: {refusal.message}") from None
    return expected_by(with_doubts(slide, stated.doubts), machines, catalog)


def _of_a_list(data: bytes, machines: int, catalog: Catalog) -> Expectation:
    check, sheets = check_document(read_document(data, None, None, catalog), None, catalog)
    if not check.summary.valid and check.verdict != "fail":
        raise FileRefused("no_codes_found", say("It is no slide, and holds no THK model number."))
    for row in check.rows:
        if faults := [notice.message for notice in row.result.notices if notice.severity == "error"]:
            raise FileRefused("file_corrupt", f"{row.path or row.column + str(row.row)}: {sentences(*faults)}")
    lines = []
    for part in (part for sheet in sheets for part in counted_parts(sheet.table, sheet.results)):
        if part.count.pieces is None or part.count.doubt:
            cause = part.count.doubt or say("{code} has no quantity in pieces.", code=part.code.canonical)
            raise FileRefused("file_corrupt", f"{place_of(part)}: {cause}")
        lines.append((part.code, part.count.pieces * machines))
    doubts = [notice.message for notice in check.notices if notice.severity != "info"]
    message = say("The list to compare with does not pass its own check. {causes}", causes=sentences(*doubts))
    return expectation_of(lines, [warning("expected_in_doubt", message)] if doubts else [])
