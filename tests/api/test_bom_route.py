import csv
import datetime
import io
import socket
import struct
from contextlib import ExitStack

import openpyxl
import pytest
from msoffcrypto.format.ooxml import OOXMLFile

from tests.support.processes import Server, wait_until
from tests.support.spreadsheets import (
    CLEAN,
    EXPECTED,
    HEADER,
    as_mhtml,
    as_ods,
    as_text,
    as_xls,
    as_xlsx,
    as_xml_2003,
    rezipped,
    xml_2003,
    xml_cell,
    zipped,
)

CHECK = "/v1/bom-checks"
SHEET = "xl/worksheets/sheet1.xml"
RISKY = ["=1+1", "+49 30 1234", "-750L", "@SUM(A1)", "<r><b>x</r>", "https://example.com"]


def outcomes(answer):
    return [(row["result"]["status"], row["result"]["canonical"]) for row in answer["rows"]]


def test_a_file_is_taken_raw_or_as_a_form_whatever_it_is_called(http):
    raw = http.post(CHECK, content=as_xlsx(CLEAN), headers={"Content-Type": "text/csv"}).json()
    assert raw == http.post(CHECK, files={"file": ("list.pdf", as_xlsx(CLEAN))}).json()
    assert (outcomes(raw), raw["summary"]) == (EXPECTED, {"valid": 2, "incomplete": 0, "invalid": 1, "unrecognized": 1})
    assert raw["read_as"]["sheets"] == [{"name": "Parts", "header_row": 1, "columns": ["C"]}]


def test_strict_and_joined_columns_are_asked_for_in_the_query(http):
    data = b"Model,Note\nLR4095,P7"
    verdicts = {query: http.post(f"{CHECK}?{query}", content=data).json().get("verdict") for query in (
        "strict=false", "strict=true", "column=A+B", "column=A%2BB", "column=model%2Bnote", "strict=maybe"
    )}  # fmt: skip
    assert [*verdicts.values()] == ["unchecked", "fail", "fail", "fail", "fail", None]


def test_a_form_without_its_one_file_is_a_400(http):
    assert "'upload'" in http.post(CHECK, files={"upload": b"LR4095"}).json()["detail"]
    assert http.post(CHECK, files={"file": b"LR4095"}, data={"sheet": "A"}).status_code == 400
    for content_type in "multipart/form-data", "multipart/form-data; boundary=x":
        assert http.post(CHECK, content=b"--x\r\nLR4095", headers={"Content-Type": content_type}).status_code == 400


def risky_list():
    return [HEADER, *([1, text, "LR4O95", "-2,5"] for text in RISKY), ["007", "Käfig", "lr4095", "-3"]]


def test_the_annotated_csv_keeps_text_as_text_and_numbers_as_numbers(http):
    response = http.post(CHECK, params={"format": "csv"}, content=as_text(risky_list(), ";", "cp1252"))
    assert response.content.startswith(b"\xef\xbb\xbf")
    header, *risky, last = csv.reader(io.StringIO(response.content.decode("utf-8-sig")), delimiter=";")
    assert header == [*HEADER, "Status", "Canonical code", "Problem", "Suggestion", "File verdict", "File warnings"]
    assert [row[1] for row in risky] == ["'" + text for text in RISKY[:4]] + RISKY[4:]
    assert (risky[0][3], risky[0][4], risky[0][7]) == ("-2,5", "unrecognized", "LR4095")
    assert last == ["007", "Käfig", "lr4095", "-3", "valid", "LR4095", "", "", "", ""]


def annotated(http, data):
    return openpyxl.load_workbook(io.BytesIO(http.post(CHECK, params={"format": "xlsx"}, content=data).content))


def test_the_annotated_workbook_keeps_text_as_text_and_numbers_as_numbers(http):
    _, *risky, last = annotated(http, as_text(risky_list(), ";")).active.rows
    assert [(row[1].value, row[1].data_type, row[1].hyperlink) for row in risky] == [
        (text, "s", None) for text in RISKY
    ]
    assert (risky[0][3].value, last[0].value, last[3].value) == (-2.5, "007", -3)


def test_the_annotated_workbook_keeps_sheets_and_dates_and_is_coloured(http):
    due = datetime.datetime(2027, 3, 1)
    workbook = annotated(
        http, as_xlsx([*CLEAN, [5, due, "LR4O95", True], [6, "", "FT5038", 1]], Notes=[["Call first"]])
    )
    assert (workbook["Notes"]["A1"].value, workbook["Parts"]["B6"].value, workbook["Parts"]["D6"].value) == (
        "Call first",
        due,
        True,
    )
    valid, also_valid, *others = (cell.fill.fgColor.rgb for cell in workbook["Parts"]["E"][1:])
    assert valid == also_valid
    assert len({valid, *others}) == 5


def test_a_list_without_a_header_gains_one_and_an_ods_name_is_made_legal(http):
    workbook = annotated(http, as_ods([["LRA4095", "lra 4095"]], name="A/B: list?"))
    assert workbook.sheetnames == ["A_B_ list_"]
    assert [[cell.value for cell in row][::2] for row in workbook.active.rows] == [
        [None, "Status (A)", "Problem (A)", "Status (B)", "Problem (B)", "File verdict"],
        ["LRA4095", "valid", None, "valid", None, "pass"],
    ]


def encrypted():
    file = io.BytesIO()
    OOXMLFile(io.BytesIO(as_xlsx(CLEAN))).encrypt("secret", file)
    return file.getvalue()


def with_cell_at(letters, row):
    cell = f'<row r="{row}"><c r="{letters}{row}"><v>1</v></c></row></sheetData>'.encode()
    return rezipped(as_xlsx(CLEAN), SHEET, lambda xml: xml.replace(b"</sheetData>", cell))


def unpacking_hugely():
    return rezipped(as_xlsx(CLEAN), SHEET, lambda xml: xml + b" " * (201 << 20))


def lying_about_its_size():
    data = bytearray(unpacking_hugely())
    struct.pack_into("<I", data, data.rindex(SHEET.encode()) - 22, 1000)
    return bytes(data)


FAR_ODS_CELL = (
    '<table:table-row table:number-rows-repeated="900000"><table:table-cell/></table:table-row><table:table-row>'
    '<table:table-cell table:number-columns-repeated="16000"/>'
    '<table:table-cell office:value-type="float" office:value="1"/></table:table-row>'
)
BAD_FILES = {
    "empty": (lambda: b"", 422, "empty"),
    "blank": (lambda: b"\xef\xbb\xbf ,,\r\n", 422, "empty"),
    "empty workbook": (lambda: as_xlsx([]), 422, "empty"),
    "cut-off xlsx": (lambda: as_xlsx(CLEAN)[:2000], 422, "corrupt"),
    "cut-off xls": (lambda: as_xls(CLEAN)[:1500], 422, "corrupt"),
    "broken sheet": (lambda: rezipped(as_xlsx(CLEAN), SHEET, lambda xml: xml[:-200]), 422, "corrupt"),
    "binary": (lambda: bytes(range(256)) * 9, 422, "is not text"),
    "NUL in text": (lambda: as_text(CLEAN).replace(b"Side", b"Si\0de"), 422, "Line 3"),
    "password": (encrypted, 422, "password"),
    # The first record after the start of the workbook is turned into the one that announces a password.
    "password on xls": (lambda: as_xls(CLEAN).replace(b"\xe1\0\2\0\xb0\4", b"\x2f\0\2\0\1\0"), 422, "password"),
    "password on ods": (
        lambda: rezipped(as_ods(CLEAN), "META-INF/manifest.xml", lambda _: "<manifest:encryption-data/>"),
        422,
        "password",
    ),
    "pdf": (lambda: b"%PDF-1.7\nLR4095", 415, "PDF"),
    "word": (lambda: zipped({"word/document.xml": "x"}), 415, "Word"),
    "html without a table": (lambda: b"<html><p>LR4095", 415, "no table"),
    "xml with entities": (lambda: b'<!DOCTYPE Workbook [<!ENTITY a "LR4095">]><Workbook>&a;</Workbook>', 415, "type"),
    "cut-off xml": (lambda: as_xml_2003(CLEAN)[:-40], 422, "corrupt"),
    "cut-off mhtml": (lambda: as_mhtml(CLEAN)[:-200], 422, "corrupt"),
    "far in html": (lambda: b"<table><tr><td colspan=900><td colspan=900><td>LR4095", 413, "1,024 columns"),
    "far in xml": (lambda: xml_2003(f'<Row ss:Index="900000">{xml_cell(1)}</Row>'), 413, "200,000 rows"),
    "too many bytes": (lambda: b"x" * ((20 << 20) + 1), 413, "20 MB"),
    "too many rows": (lambda: b"LR4095\n" * 200_001, 413, "200,000 rows"),
    "too many columns": (lambda: b"LR4095" + b",1" * 1024, 413, "1,024 columns"),
    "unpacks hugely": (unpacking_hugely, 413, "200 MB"),
    "lies about its size": (lying_about_its_size, 422, "corrupt"),
    "far corner": (lambda: with_cell_at("XFD", 1_048_576), 413, "XFD1048576"),
    "far inside both limits": (lambda: with_cell_at("ZZ", 199_999), 413, "far out"),
    "far enough to pass the memory cap": (lambda: with_cell_at("RZ", 199_999), 413, "far out"),
    "far in ods": (lambda: as_ods(CLEAN, extra_xml=FAR_ODS_CELL), 413, "far out"),
}


@pytest.mark.parametrize("kind", BAD_FILES)
def test_a_bad_file_is_refused_with_its_cause(http, kind):
    make, status, cause = BAD_FILES[kind]
    response = http.post(CHECK, content=make())
    assert (response.status_code, cause in response.json()["detail"]) == (status, True), response.text


def test_there_is_no_annotated_copy_of_a_file_without_codes(http):
    assert http.post(CHECK, params={"format": "xlsx"}, content=b"Screw").json()["code"] == "no_codes_found"


def test_files_in_hand_are_bounded_and_do_not_block_other_routes(sqlite_url):
    # A server of its own, where no earlier upload can still hold a place.
    with Server(sqlite_url) as server, ExitStack() as uploads:
        for _ in range(8):
            connection = uploads.enter_context(socket.create_connection(("127.0.0.1", server.port)))
            connection.sendall(
                b"POST /v1/bom-checks HTTP/1.1\r\nHost: x\r\nContent-Length: 9\r\nExpect: 100-continue\r\n\r\n"
            )
            assert connection.recv(99).startswith(b"HTTP/1.1 100")
        assert server.http.post("/v1/model-codes/parse", json={"code": "LR4095"}).status_code == 200
        refused = server.http.post(CHECK, content=b"LR4095")
        assert (refused.status_code, refused.headers["retry-after"]) == (503, "5")
        uploads.close()
        wait_until(lambda: server.http.post(CHECK, content=b"LR4095").status_code == 200)
