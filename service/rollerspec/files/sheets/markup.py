"""Reads XML, and what ERP systems call .xls: an HTML table, MHTML, or Excel 2003 XML. No link in them is followed."""

import codecs
import email
import re
from pathlib import PurePosixPath

from rollerspec.domain.text.notices import Notice, warning
from rollerspec.domain.text.wording import say
from rollerspec.files.limits import FileRefused
from rollerspec.files.sheets.archives import corrupt_file
from rollerspec.files.sheets.cells import Document, Sheet, check_size, chosen_names
from rollerspec.files.sheets.decoding import HEAD_BYTES, Decoded, ascii_head, decode
from rollerspec.files.sheets.records import xml_sheets
from rollerspec.files.sheets.xml_workbooks import read_xml_workbook

_MARKUP = re.compile(
    r"\s*<(?:[?!]|(?:[a-z]+:)?(?:workbook|html|table|meta|head|body|div|style|title|tr|h[1-6]|p|br|b|span|font|center|link)[\s>/])",
    re.I,
)
_MHTML = re.compile(r"\s*(?:[\w-]+:.*\n(?:[ \t].*\n)*){0,20}?MIME-Version:", re.IGNORECASE)
_MAIL = re.compile(r"(?:From |(?:Received|Return-Path|Delivered-To|DKIM-Signature|Message-ID):)", re.IGNORECASE)
_OTHER_XML = re.compile(r"\s*<[A-Za-z_][\w.:-]*(?:\s+[\w.:-]+\s*=[^<>]*)?>\s*<")
_HTML = re.compile(r"<(?:t[dh]|html|body|!doctype\s+html)[\s>/]", re.IGNORECASE)
_XML_WORKBOOK = re.compile(r"<(?:\w+:)?Workbook\b")
_DECLARED = re.compile(r"""<(?:\?xml[^<>]*?encoding|meta[^<>]*?charset)\s*=\s*["']?([\w.:-]+)""", re.IGNORECASE)
# What these labels mean in practice: the Windows code page that extends each.
_IN_PRACTICE = {
    "shift_jis": "cp932", "windows-31j": "cp932", "x-sjis": "cp932", "gb2312": "gb18030", "gbk": "gb18030",
    "euc_kr": "cp949", "big5": "cp950", "iso8859-1": "cp1252", "ascii": None, "unicode": None,
}  # fmt: skip


def is_markup(data: bytes) -> bool:
    head = ascii_head(data)
    is_mail = _MAIL.match(head) and b"\nmime-version:" in data.lower()
    return bool(is_mail or _MARKUP.match(head) or _OTHER_XML.match(head) or _MHTML.match(head))


def read_markup(data: bytes, wanted_sheet: str | None, encoding: str | None) -> Document:
    is_archive = not ascii_head(data).lstrip().startswith("<")
    pages = _archived_pages(data, encoding) if is_archive else {"": _decoded(data, encoding, None)}
    form, sheets, notices = "mhtml" if is_archive else "html", list[Sheet](), list[Notice]()
    for name, page in pages.items():
        if _XML_WORKBOOK.search(page.text, 0, HEAD_BYTES):
            form, sheets = form if is_archive else "xml", sheets + read_xml_workbook(page.text)
        elif not is_archive and _is_plain_xml(page.text):
            form, sheets = "xml", xml_sheets(page.text)
        elif sheet := _read_page(page.text, name if len(pages) > 1 else None, notices):
            sheets.append(sheet)
    if not sheets:
        message = say(
            "The file is HTML or XML that holds no table, whatever its name says. Export the list as XLSX or CSV."
        )
        raise FileRefused("file_unsupported", message)
    if sheets[0].name is not None:
        names = set(chosen_names([sheet.name or "" for sheet in sheets], wanted_sheet))
        sheets = [sheet for sheet in sheets if sheet.name in names]
    check_size(sum(len(sheet.rows) for sheet in sheets), sum(len(row) for sheet in sheets for row in sheet.rows))
    last = [*pages.values()][-1]
    return Document(form, sheets, notices + last.notices, last.encoding)


def _is_plain_xml(text: str) -> bool:
    """A scrap of HTML may be well-formed too, but it begins with one of HTML's own tags."""
    may_be_html = _MARKUP.match(text) and not text.lstrip().startswith(("<?", "<!"))
    return not may_be_html and not _HTML.search(text)


def _decoded(data: bytes, named: str | None, declared: str | None) -> Decoded:
    """A byte-order mark outranks the encoding that the caller names, and that outranks the file's own word."""
    if declared is None and (match := _DECLARED.search(ascii_head(data))):
        declared = match[1]
    label: str | None = (declared or "").lower()
    try:
        label = codecs.lookup(label or "").name
    except (LookupError, ValueError):
        label = label if label in _IN_PRACTICE else None
    # UTF-16 shows in the bytes, and files often declare it wrongly, or fail to.
    if b"\x00" in data[:HEAD_BYTES] or (label or "").startswith(("utf-16", "utf-32")):
        label = None
    return decode(data, named or _IN_PRACTICE.get(label or "", label))


def _archived_pages(data: bytes, encoding: str | None) -> dict[str, Decoded]:
    is_wide = b"\x00" in data[:HEAD_BYTES]
    message = email.message_from_bytes((decode(data).text.encode() if is_wide else data).lstrip(b"\xef\xbb\xbf \t\r\n"))
    if message.defects:
        raise corrupt_file(say("its MIME parts are not complete"))
    pages: dict[str, Decoded] = {}
    for part in message.walk():
        content = part.get_payload(decode=True)
        name = PurePosixPath(str(part.get("Content-Location", "")).replace("\\", "/")).stem
        # Excel keeps the sheets' tabs in a page of their own.
        if part.get_content_type() in ("text/html", "text/xml") and isinstance(content, bytes) and name != "tabstrip":
            is_ours = is_wide and str(part.get("Content-Transfer-Encoding", "")).lower() not in (
                "base64",
                "quoted-printable",
            )
            page = _decoded(content, "utf-8" if is_ours else encoding, part.get_content_charset())
            if re.search("<table|:table", page.text, re.IGNORECASE):
                pages[name if name and name not in pages else f"Page {len(pages) + 1}"] = page
    # The table in an e-mail's text is read, unless the real list may be attached.
    is_attached = (part.get_filename() and part.get_content_maintype() != "image" for part in message.walk())
    if any(name in message for name in ("To", "Received", "Message-ID")) and (not pages or any(is_attached)):
        raise FileRefused("file_unsupported", say("The file is an e-mail. Save its attachment, and send that."))
    return pages


def _read_page(text: str, name: str | None, notices: list[Notice]) -> Sheet | None:
    from rollerspec.files.sheets.html_tables import HtmlPage  # Most checks are spared the parser's import.

    page = HtmlPage(text, name)
    if page.is_cut_short:
        message = say(
            "A table in the file is never closed, so the file may be cut short. Check that its last row is there."
        )
        notices.append(warning("table_not_closed", message))
    return page.sheet if page.has_tables else None
