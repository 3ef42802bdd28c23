"""Looks inside a zipped workbook before the reader does, for what the reader would hide or choke on."""

import html
import io
import posixpath
import re
import zipfile
import zlib
from xml.etree import ElementTree

from rollerspec.files.limits import MAX_ROWS, MAX_UNPACKED_BYTES, FileRefused
from rollerspec.files.sheets.cells import check_position, column_index

# Searched for in the sheet's XML, where a tag may have a prefix. Parsing it in Python would be far slower.
_FAR_CELL = re.compile(
    rb' r="(?:[A-Z]{3}[0-9]+|[A-Z]{1,2}(?:[2-9][0-9]{5}|[0-9]{7,}))"[^<>]*+(?<!/)>(?!</)',
)
_ERROR_VALUE = re.compile(rb' t="e"[^<>]*+>(?:<(?:\w+:)?f\b[^<>]*+>(?:[^<>]*+</(?:\w+:)?f>)?)?<(?:\w+:)?v>([^<>]+)<')
_FORMULA_WITHOUT_VALUE = re.compile(rb"</(?:\w+:)?f>(?:<(?:\w+:)?v ?/>|<v></v>)?</")
_LONGEST_CELL_XML = 10_000
_ADDRESS = re.compile(rb'\br="([A-Z]{1,3})([0-9]{1,9})"')
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError)
_ENCRYPTED_FLAG = 1
_MOST_PARTS = 20_000


def encrypted_file() -> FileRefused:
    return FileRefused("file_encrypted", "The file is password-protected. Save a copy without the password.")


def corrupt_file(detail: object) -> FileRefused:
    message = f"The workbook is corrupt or cut short ({str(detail)[:120]}). Save or send it again."
    return FileRefused("file_corrupt", message)


class WorkbookArchive:
    """An XLSX, XLSB or ODS file that is whole, not encrypted, and within the unpacked limit."""

    def __init__(self, data: bytes) -> None:
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
            self.format = self._examine()
        except _ZIP_FAULTS as fault:
            raise corrupt_file(fault) from None

    def _examine(self) -> str:
        parts = self._zip.infolist()
        unpacked = sum(part.file_size for part in parts)
        if unpacked > MAX_UNPACKED_BYTES or len(parts) > _MOST_PARTS:
            message = (
                f"The workbook unpacks to {unpacked >> 20:,} MB in {len(parts):,} parts, over the limit of "
                f"{MAX_UNPACKED_BYTES >> 20} MB in {_MOST_PARTS:,}. Copy the parts list to a new workbook."
            )
            raise FileRefused("file_too_large", message)
        if any(part.flag_bits & _ENCRYPTED_FLAG for part in parts):
            raise encrypted_file()
        # This reads no more than each part's stated size, so a part that lies about it fails its checksum.
        if (damaged := self._zip.testzip()) is not None:
            raise corrupt_file(f"bad checksum in {damaged!r}")
        names = set(self._zip.namelist())
        if "META-INF/manifest.xml" in names and b"encryption-data" in self._zip.read("META-INF/manifest.xml"):
            raise encrypted_file()
        if "mimetype" in names and b"opendocument.spreadsheet" in self._zip.read("mimetype"):
            return "ods"
        lowered = {name.lower().replace("\\", "/") for name in names}
        if lowered & {"xl/workbook.xml", "xl/workbook.bin"}:
            return "xlsx" if "xl/workbook.xml" in lowered else "xlsb"
        kind = "a Word document" if "word/document.xml" in names else "a ZIP archive"
        raise FileRefused("file_unsupported", f"The file is {kind}, not a workbook. Send the list as XLSX or CSV.")

    def survey(self, sheet_name: str) -> dict[tuple[int, int], str]:
        """Refuses a far-out cell, for which the reader would allocate the whole grid.

        Returns, by row and column, the errors and never-calculated formulas that the reader shows as empty.
        """
        xml = self._sheet_xml(sheet_name)
        for match in _FAR_CELL.finditer(xml):
            check_position(sheet_name, *(_position(match.group()) or (MAX_ROWS, 0)))
        hidden = {}
        for match in _ERROR_VALUE.finditer(xml):
            if position := _position(_cell_up_to(xml, match.start())):
                hidden[position] = match[1].decode(errors="replace")
        for match in _FORMULA_WITHOUT_VALUE.finditer(xml):
            cell = _cell_up_to(xml, match.start())
            # A text formula with an empty value was calculated, and its result is empty.
            if b't="str"' not in cell and (position := _position(cell)):
                hidden[position] = "=" + html.unescape(cell.rpartition(b">")[2].decode(errors="replace"))
        return hidden

    def _sheet_xml(self, sheet_name: str) -> bytes:
        """Empty if the sheet cannot be found; the reader then reports what is wrong."""
        try:
            sheets = ElementTree.fromstring(self._zip.read("xl/workbook.xml")).iterfind(".//{*}sheet")
            sheet = next(sheet for sheet in sheets if sheet.get("name") == sheet_name)
            link = next(value for key, value in sheet.items() if key.endswith("}id"))
            links = ElementTree.fromstring(self._zip.read("xl/_rels/workbook.xml.rels"))
            target = next(item.attrib["Target"] for item in links if item.get("Id") == link)
            return self._zip.read(posixpath.normpath(posixpath.join("/xl", target)).lstrip("/"))
        except (LookupError, ValueError, StopIteration, ElementTree.ParseError):
            return b""


def _cell_up_to(xml: bytes, offset: int) -> bytes:
    """The XML from the nearest cell address before `offset`."""
    start = xml.rfind(b' r="', max(offset - _LONGEST_CELL_XML, 0), offset)
    return b"" if start < 0 else xml[start:offset]


def _position(tag: bytes) -> tuple[int, int] | None:
    address = _ADDRESS.search(tag)
    return None if address is None else (max(int(address[2]), 1) - 1, column_index(address[1].decode()))
