"""One parts list, saved in the ways that people save them."""

import csv
import io
import zipfile
from email.message import EmailMessage
from xml.sax.saxutils import escape, quoteattr

import openpyxl
import xlwt

HEADER = ["Item", "Description", "Part number", "Qty"]
GOODS = [
    [1, "Flat way cage", "FT5038 P1 -750L", 2],
    [2, "Side roller", "LRA2055Z SP4", 4],
    [3, "Small cage", "FT2010-64L", 1],
    [4, "Screw", "M8x20 DIN 912", 16],
]
CLEAN = [HEADER, *GOODS]
EXPECTED = [("valid", "FT5038 P1 -750L"), ("valid", "LRA2055Z SP4"), ("invalid", None), ("unrecognized", None)]


def as_text(rows, separator=",", encoding="utf-8", newline="\r\n", **dialect):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=newline, **dialect).writerows(rows)
    return text.getvalue().encode(encoding)


def _saved(workbook):
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def as_xlsx(rows, **more_sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, sheet_rows in ({"Parts": rows} | more_sheets).items():
        sheet = workbook.create_sheet(name)
        for row in sheet_rows:
            sheet.append([None if cell == "" else cell for cell in row])
    return _saved(workbook)


def as_xls(rows):
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("Parts")
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    return _saved(workbook)


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def rezipped(data, name, change):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {part: archive.read(part) for part in archive.namelist()}
    return zipped(parts | {name: change(parts[name])})


def as_ods(rows, name="Parts", extra_xml=""):
    def cell(value):
        if value == "":
            return "<table:table-cell/>"
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        return f"<table:table-cell office:value-type={kind}><text:p>{escape(str(value))}</text:p></table:table-cell>"

    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    lines = "".join(f"<table:table-row>{''.join(map(cell, row or ['']))}</table:table-row>" for row in rows)
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name={quoteattr(name)}>"
        f"{lines}{extra_xml}</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def as_html(rows, head=""):
    lines = "".join("<tr>" + "".join(f"<td x:str>{escape(str(cell))}</td>" for cell in row) + "</tr>" for row in rows)
    return f"<html><head>{head}</head><body><table>{lines}</table></body></html>".encode()


def as_mhtml(rows, charset="utf-8", transfer="quoted-printable", **more_sheets):
    message = EmailMessage()
    message["MIME-Version"] = "1.0"
    for name, sheet_rows in ({"sheet001": rows} | more_sheets).items():
        location = f"Content-Location: file:///C:/list_files/{name}.htm"
        message.add_related(as_html(sheet_rows).decode(), "html", charset, transfer, headers=[location])
    return message.as_bytes()


def xml_2003(table, styles="", encoding="utf-8"):
    spaces = " ".join(f'{prefix}="urn:schemas-microsoft-com:office:spreadsheet"' for prefix in ("xmlns", "xmlns:ss"))
    return (
        f'<?xml version="1.0" encoding="{encoding}"?><Workbook {spaces}><Styles>{styles}</Styles>'
        f'<Worksheet ss:Name="Parts"><Table>{table}</Table></Worksheet></Workbook>'
    ).encode(encoding)


def xml_cell(value, attributes=""):
    kind = "String" if isinstance(value, str) else "Number"
    return f'<Cell {attributes}><Data ss:Type="{kind}">{escape(str(value))}</Data></Cell>'


def as_xml_2003(rows):
    return xml_2003("".join(f"<Row>{''.join(map(xml_cell, row))}</Row>" for row in rows))


def long_list(count):
    """Distinct rows: three valid codes, a faulty one and a screw in every five."""
    forms = ("FT5038 P1 -{}L", "ftw5050 h2-{}", "FT4030 -{}L", "FT5039 P1 -{}L", "M8x{} DIN 912")
    return [HEADER, *([n + 1, f"Position {n}", forms[n % 5].format(250 + n // 5), 2] for n in range(count))]
