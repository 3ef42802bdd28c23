"""Looks inside a zipped workbook before the reader does, for what the reader would choke on."""

import io
import posixpath
import zipfile
import zlib
from typing import IO
from xml.etree.ElementTree import ParseError, fromstring

from rollerspec.domain.text.wording import say
from rollerspec.files.limits import MAX_UNPACKED_BYTES, FileRefused

_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError, ParseError)
_ENCRYPTED_FLAG = 1
_MOST_PARTS = 20_000


def encrypted_file() -> FileRefused:
    return FileRefused("file_encrypted", say("The file is password-protected. Save a copy without the password."))


def corrupt_file(detail: object) -> FileRefused:
    message = say("The workbook is corrupt or cut short ({detail}). Save or send it again.", detail=str(detail)[:120])
    return FileRefused("file_corrupt", message)


class WorkbookArchive:
    """An XLSX, XLSB or ODS file that is whole, not encrypted, and within the unpacked limit."""

    def __init__(self, data: bytes) -> None:
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
            self._names = {name.lower().replace("\\", "/"): name for name in self._zip.namelist()}
            self.main_part = "xl/workbook.xml"
            self.format = self._examine()
        except _ZIP_FAULTS as fault:
            raise corrupt_file(fault) from None

    def _examine(self) -> str:
        parts = self._zip.infolist()
        unpacked = sum(part.file_size for part in parts)
        if unpacked > MAX_UNPACKED_BYTES or len(parts) > _MOST_PARTS:
            message = say(
                "The workbook unpacks to {unpacked:,} MB in {count:,} parts, over the limit of {max_unpacked_bytes} "
                "MB in {most_parts:,}. Copy the parts list to a new workbook.",
                unpacked=unpacked >> 20,
                count=len(parts),
                max_unpacked_bytes=MAX_UNPACKED_BYTES >> 20,
                most_parts=_MOST_PARTS,
            )
            raise FileRefused("file_too_large", message)
        if any(part.flag_bits & _ENCRYPTED_FLAG for part in parts):
            raise encrypted_file()
        # This reads no more than each part's stated size, so a part that lies about it fails its checksum.
        if (damaged := self._zip.testzip()) is not None:
            raise corrupt_file(say("bad checksum in {part}", part=repr(damaged)))
        names = set(self._zip.namelist())
        if "META-INF/manifest.xml" in names and b"encryption-data" in self._zip.read("META-INF/manifest.xml"):
            raise encrypted_file()
        if "mimetype" in names and b"opendocument.spreadsheet" in self._zip.read("mimetype"):
            return "ods"
        if "word/document.xml" in names:
            raise FileRefused("file_unsupported", say("The file is a Word document. Send the list as XLSX or CSV."))
        for name in filter(self.has, (*self._named_main_parts(), "xl/workbook.xml", "xl/workbook.bin")):
            if name.endswith(".bin") or name == "xl/workbook.xml" or b"workbook" in self.part(name)[:2048]:
                self.main_part = name
                return "xlsb" if name.endswith(".bin") else "xlsx"
        raise FileRefused(
            "file_unsupported", say("The file is a ZIP archive, not a workbook. Send the list as XLSX or CSV.")
        )

    def _named_main_parts(self) -> list[str]:
        """A package says where its main part is, and any name is allowed."""
        links = fromstring(self.part("_rels/.rels")) if self.has("_rels/.rels") else ()
        return [one.get("Target", "").lstrip("/") for one in links if one.get("Type", "").endswith("/officeDocument")]

    def beside_main_part(self, name: str) -> str:
        return posixpath.normpath(posixpath.join("/", posixpath.dirname(self.main_part), name)).lstrip("/")

    def without_styles(self) -> io.BytesIO:
        """A copy in which no cell has a number format."""
        left_out = {self.beside_main_part(name).lower() for name in ("styles.xml", "styles.bin")}
        with zipfile.ZipFile(file := io.BytesIO(), "w") as copy:
            for key, name in self._names.items():
                if key not in left_out:
                    copy.writestr(name, self._zip.read(name))
        file.seek(0)
        return file

    def part(self, name: str) -> bytes:
        """Empty if there is none; the reader then reports what is wrong."""
        found = self._names.get(name.lower())
        return b"" if found is None else self._zip.read(found)

    def has(self, name: str) -> bool:
        return name.lower() in self._names

    def open(self, name: str) -> IO[bytes]:
        return self._zip.open(self._names[name.lower()])
