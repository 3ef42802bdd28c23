"""Tells a file's format from its content, never from its name, and reads it."""

from functools import partial

from rollerspec.domain.text.notices import info
from rollerspec.domain.text.wording import listed, quoted, say
from rollerspec.files.limits import MAX_FILE_BYTES, FileRefused, oversized_file
from rollerspec.files.sheets.cells import Document, chosen_names, is_blank, nested_too_deeply
from rollerspec.files.sheets.decoding import decode
from rollerspec.files.sheets.envelopes import unwrapped
from rollerspec.files.sheets.markup import is_markup, read_markup
from rollerspec.files.sheets.text_files import Expected, read_text
from rollerspec.files.sheets.workbooks import read_workbook

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_MOST_WRAPPINGS = 3
_UNSUPPORTED = {
    b"%PDF-": "PDF",
    b"\x89PNG": "PNG",
    b"\xff\xd8\xff": "JPEG",
    b"GIF8": "GIF",
    b"II*\x00": "TIFF",
    b"\x1f\x8b": "gzip",
    b"7z\xbc\xaf": "7-Zip",
    b"Rar!": "RAR",
    b"{\\rtf": "RTF",
}


def read_table(data: bytes, sheet: str | None, encoding: str | None, expected: Expected) -> Document:
    if len(data) > MAX_FILE_BYTES:
        raise oversized_file()
    try:
        return _read_any(data, sheet, encoding, expected)
    except RecursionError:
        raise nested_too_deeply() from None


def _is_a_list(expected: Expected, data: bytes) -> bool:
    if data.startswith((*_ZIP, _COMPOUND_FILE, *_UNSUPPORTED)):
        return True
    try:
        return expected.may_be_in(decode(data).text)
    except FileRefused:
        return False


def _read_any(data: bytes, sheet: str | None, encoding: str | None, expected: Expected) -> Document:
    is_unwrapped = False
    for _ in range(_MOST_WRAPPINGS):
        if (inside := unwrapped(data, partial(_is_a_list, expected))) is None:
            break
        data, is_unwrapped = inside, True
    for signature, kind in _UNSUPPORTED.items():
        if data[:1024].lstrip().startswith(signature):
            message = say(
                "The file is in {kind} format, which cannot be checked. Send the list as XLSX or CSV.", kind=kind
            )
            raise FileRefused("file_unsupported", message)
    if data.startswith((*_ZIP, _COMPOUND_FILE)):
        document = read_workbook(data, data.startswith(_ZIP), sheet)
    else:
        document = read_markup(data, sheet, encoding) if is_markup(data) else read_text(data, encoding, expected)
    if is_unwrapped:
        document.notices.append(
            info("file_unwrapped", say("The file came as base64 or within JSON, and was extracted from it."))
        )
    if document.format == "json":
        names = chosen_names([one.name or "" for one in document.sheets], sheet)
        document.sheets[:] = [one for one in document.sheets if one.name in names]
    if sheet is None and (hidden := [quoted(one.name or "") for one in document.sheets if one.is_hidden]):
        document.sheets[:] = [one for one in document.sheets if not one.is_hidden]
        message = say(
            "These sheets are hidden, and were left out: {names}. To check one, specify `sheet`.", names=listed(hidden)
        )
        document.notices.append(info("hidden_sheets_skipped", message))
    if sheet is not None and document.sheets and document.sheets[0].name is None:
        message = say("This file has no sheets, so `sheet` ({sheet}) was not used.", sheet=quoted(sheet))
        document.notices.append(info("sheet_ignored", message))
    if all(is_blank(cell) for read in document.sheets for row in read.rows for cell in row):
        if sheet is None or document.encoding:
            raise FileRefused("file_empty", say("The file is empty: no cell holds anything."))
        raise FileRefused("file_empty", say("Sheet {sheet} is empty: no cell holds anything.", sheet=quoted(sheet)))
    return document
