"""What a workbook shows, and what it hides."""

import datetime
import io
import zipfile

import openpyxl
import pytest
import xlsxwriter
import xlwt

from rollerspec import FileRefused, read_document, read_expectation
from rollerspec.domain.text.wording import speaking
from rollerspec.languages.voices import Wording, voice_for
from tests.support.boms import checked, doubts_of, outcomes
from tests.support.domain import CATALOG, codes_of
from tests.support.spreadsheets import as_ods, as_text, as_xlsx, rezipped, xml_2003, xml_cell, zipped
from tests.unit.test_bom_leftovers import annotated, saved

STYLE = 'xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0"'
ROWS, PICK_LIST = [["Part", "Qty"], ["LR4095", 4]], [["FT5038"]]


def formatted(*cells):
    """One row of values, each with its number format."""
    with xlsxwriter.Workbook(file := io.BytesIO()) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write("B2", "LRU25.4")
        for column, (value, number_format) in enumerate(cells, start=1):
            sheet.write(2, column, value, workbook.add_format({"num_format": number_format}))
    return file.getvalue()


def hiding_xlsx():
    workbook = openpyxl.load_workbook(io.BytesIO(as_xlsx(ROWS, Pick=PICK_LIST)))
    workbook["Pick"].sheet_state, workbook["Parts"].row_dimensions[2].hidden = "hidden", True
    return saved(workbook)


def hiding_xls():
    workbook = xlwt.Workbook()
    parts, pick = workbook.add_sheet("Parts"), workbook.add_sheet("Pick")
    for place, cell in enumerate([*ROWS[0], *ROWS[1]]):
        parts.write(*divmod(place, 2), cell)
    pick.write(0, 0, "FT5038")
    pick.visibility, parts.row(1).hidden = 1, True
    return saved(workbook)


def hiding_ods():
    style = f'<style:style {STYLE} style:name="ta2"><style:table-properties table:display="false"/></style:style>'
    cell = '<table:table-cell office:value-type="string"><text:p>FT5038</text:p></table:table-cell>'
    pick = (
        f'</table:table><table:table table:name="Pick" table:style-name="ta2"><table:table-row>{cell}</table:table-row>'
    )

    def changed(xml):
        xml = xml.replace(b"row><table:table-row>", b'row><table:table-row table:visibility="collapse">')
        return xml.replace(b"<office:body>", f"{style}<office:body>".encode())

    return rezipped(as_ods(ROWS, extra_xml=pick), "content.xml", changed)


def hiding_xml():
    header, line = ("".join(map(xml_cell, row)) for row in ROWS)
    options = "<WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions>"
    pick = f'<Worksheet ss:Name="Pick"><Table><Row>{xml_cell("FT5038")}</Row></Table>{options}</Worksheet></Workbook>'
    return xml_2003(f'<Row>{header}</Row><Row ss:Hidden="1">{line}</Row>').replace(b"</Workbook>", pick.encode())


@pytest.mark.parametrize("save", [hiding_xlsx, hiding_xls, hiding_ods, hiding_xml])
def test_a_hidden_sheet_is_read_only_by_name_and_a_hidden_row_is_not_counted(save):
    check = checked(save())
    assert (check.verdict, "hidden_sheets_skipped" in codes_of(check, "info")) == ("pass", True)
    assert outcomes(checked(save(), sheet="Pick")) == [("incomplete", None)]
    assert checked(save(), against=read_expectation(as_text(ROWS), CATALOG)).comparison[0].status == "uncounted"


def test_a_struck_out_class_is_not_joined_to_its_model():
    workbook = openpyxl.load_workbook(io.BytesIO(as_xlsx([["Model", "Class"], ["LR4095", "P3"]])))
    workbook.active["B2"].font = openpyxl.styles.Font(strike=True)
    [row] = checked(saved(workbook)).rows
    assert (row.result.canonical, codes_of(row.result, "warning")) == ("LR4095", {"struck_out_text"})


@pytest.mark.parametrize(
    ("value", "number_format", "verdict"),
    [
        (4095, '[<3500]"LR"0"Z";"LR"0', "pass"),
        (3275, '[<3500]"LR"0"Z";"LR"0', "pass"),
        (4095, '[<3500]"LR"0;"LR"0"Z"', "fail"),
        (4095, '[<3500]"LR"0"Z";[<4000]"LR"0', "unchecked"),
        (4095, '"LR"0,', "unchecked"),
        (5038750, '"FT"0000" -"000"L"', "unchecked"),
    ],
)
def test_a_cell_is_read_by_the_section_of_its_format_that_applies_or_not_at_all(value, number_format, verdict):
    check = checked(formatted((value, number_format)))
    assert (check.verdict, "codes_not_read" in codes_of(check)) == (verdict, verdict == "unchecked")


def overflowing_xls():
    sheet = (workbook := xlwt.Workbook()).add_sheet("Parts")
    sheet.write(1, 1, "LRU25.4")
    sheet.write(2, 1, "LR4095")
    sheet.write(2, 2, 1234567890, xlwt.easyxf(num_format_str="[h]:mm:ss"))
    return saved(workbook)


@pytest.mark.parametrize("save", [lambda: formatted(("LR4095", "@"), (1234567890, "[h]:mm:ss")), overflowing_xls])
def test_a_duration_that_overflows_is_read_as_its_number(save):
    [sheet] = read_document(save(), None, None, CATALOG).sheets
    assert sheet.rows[1:] == [["", "LRU25.4", ""], ["", "LR4095", 1234567890]]


@pytest.mark.parametrize(("old", "new"), [("workbook.xml", "book.xml"), ("xl/", "data/"), ("sheet1.xml", "a.xml")])
def test_a_workbooks_parts_may_have_any_names(old, new):
    with zipfile.ZipFile(io.BytesIO(formatted((4095, '"LR"0"Z"')))) as usual:
        parts = {
            name.replace(old, new): usual.read(name).replace(old.encode(), new.encode()) for name in usual.namelist()
        }
    assert outcomes(checked(zipped(parts))) == [("valid", "LRU25.4"), ("invalid", None)]


def test_the_copy_keeps_a_date_before_1900(tmp_path):
    cell = '<table:table-cell office:value-type="date" office:date-value="1850-07-04"/>'
    ods = as_ods([["LR4095"]], extra_xml=f"<table:table-row><table:table-cell/>{cell}</table:table-row>")
    days = (datetime.date(1850, 7, 4) - datetime.date(1899, 12, 30)).days
    for data in ods, formatted((days, "yyyy-mm-dd")):
        assert "1850-07-04" in annotated(tmp_path, data, "xlsx")[-1]


def test_the_copy_counts_an_emoji_twice_as_excel_does(tmp_path):
    rocket = "\N{ROCKET}"
    assert (
        annotated(tmp_path, as_ods([["LR4095", rocket * 16_383]], name="a" + rocket * 30), "xlsx")[1][1]
        == rocket * 16_383
    )
    with pytest.raises(FileRefused, match="B2 is more than Excel can hold"):
        annotated(tmp_path, as_ods([["LR4095", rocket * 16_384]]), "xlsx")


@pytest.mark.parametrize("language", ["en", "ja"])
def test_a_corrected_copy_passes_and_gets_new_remarks_in_place_of_the_old(tmp_path, language):
    with speaking(voice_for(Wording(language))):
        copy = annotated(tmp_path, as_text([["Part", "Qty"], ["LR2565", 4], ["LR4095 P7", 4]]), "csv")
    copy[1][0], copy[2][0] = "LR2565Z", "LR4095 P6"
    assert doubts_of(checked(as_text(copy))) == []
    assert annotated(tmp_path, as_text(copy), "csv")[2] == ["LR4095 P6", "4", "valid", "LR4095 P6", "", "", "", ""]
