"""What a file shows but does not hold, and what ERP systems call .xls."""

import io

import pytest
import xlsxwriter
import xlwt

from rollerspec import read_document
from tests.support.boms import checked, outcomes, statuses
from tests.support.domain import CATALOG, codes_of, message_of
from tests.support.spreadsheets import as_html, as_mhtml, as_ods, as_xlsx, rezipped, xml_2003, xml_cell

TOP = [["Code"], ["LR4095"]]
TOP_XML = f"<Row>{xml_cell('Code')}</Row><Row>{xml_cell('LR4095')}</Row>"
ODS_STYLES = "".join(
    f'<s:style xmlns:s="urn:oasis:names:tc:opendocument:xmlns:style:1.0" s:name="{name}">'
    f"<s:text-properties s:text-line-through-{line}/></s:style>"
    for name, line in {"T1": 'style="solid"', "T2": 'type="single"', "T3": 'type="none"'}.items()
)


def by_xlsxwriter(write, rows=TOP, **options):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, options) as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        write(sheet, workbook.add_format({"font_strikeout": True}))
    return file.getvalue()


def by_xlwt(write):
    workbook, file = xlwt.Workbook(), io.BytesIO()
    sheet = workbook.add_sheet("Parts")
    for number, (cell,) in enumerate(TOP):
        sheet.write(number, 0, cell)
    write(sheet)
    workbook.save(file)
    return file.getvalue()


def ods_with(attributes, content=""):
    row = f"<table:table-row><table:table-cell {attributes}>{content}</table:table-cell></table:table-row>"
    return rezipped(
        as_ods(TOP, extra_xml=row),
        "content.xml",
        lambda xml: xml.decode().replace("<office:body>", ODS_STYLES + "<office:body>"),
    )


UNREAD = {
    "xlsx without a result": lambda: as_xlsx([*TOP, ['=A2&" P7"']]),
    "xlsx with 0": lambda: by_xlsxwriter(lambda sheet, _: sheet.write_formula("A3", "=B1")),
    "xlsx with an empty result": lambda: by_xlsxwriter(lambda sheet, _: sheet.write_formula("A3", "=B1", None, "")),
    "xlsx with an error": lambda: as_xlsx([*TOP, ["#N/A"]]),
    "xls without a result": lambda: by_xlwt(lambda sheet: sheet.write(2, 0, xlwt.Formula("B1"))),
    "xls with an error": lambda: by_xlwt(lambda sheet: sheet.row(2).set_cell_error(0, "#N/A!")),
    "ods without a result": lambda: ods_with('table:formula="of:=[.B1]"'),
    "ods with 0": lambda: ods_with('table:formula="of:=[.B1]" office:value-type="float" office:value="0"'),
    "xml without a result": lambda: xml_2003(TOP_XML + '<Row><Cell ss:Formula="=RC[1]"/></Row>'),
    "xml with 0": lambda: xml_2003(TOP_XML + "<Row>" + xml_cell(0, 'ss:Formula="=RC[1]"') + "</Row>"),
    "csv with an error": lambda: b"Code\nLR4095\n#REF!",
}


@pytest.mark.parametrize("kind", UNREAD)
def test_a_code_cell_that_was_not_read_leaves_the_file_unchecked(kind):
    check = checked(UNREAD[kind]())
    assert (check.verdict, "A3. " in message_of(check, "codes_not_read")) == ("unchecked", True)
    assert ("formula_not_calculated" in codes_of(check)) == ("error" not in kind)


@pytest.mark.parametrize(
    ("rows", "verdict"),
    [
        ([["Code"], ["LR4095 P7"], ["=B1"]], "fail"),
        ([["Code", "Total"], ["LR4095", "=C2*D2"]], "pass"),
        ([["Model", "Order code"], ["LR4095", "=VLOOKUP(A2,D:E,2)"]], "unchecked"),
        ([["Model", "Class", "Full"], ["LR4095", "P3", '=A2&" "&B2']], "unchecked"),
    ],
)
def test_only_a_formula_that_may_be_a_code_counts(rows, verdict):
    assert checked(by_xlsxwriter(lambda *_: None, rows)).verdict == checked(as_xlsx(rows)).verdict == verdict


def test_a_formula_with_its_result_is_read():
    data = by_xlsxwriter(lambda sheet, _: sheet.write_formula("A3", '=A2&" H5"', None, "LR50130 H5"))
    assert (checked(data, strict=True).verdict, outcomes(checked(data))[1]) == ("pass", ("valid", "LR50130 H5"))


def rich(sheet, struck):
    sheet.write_rich_string("A3", "FT5038 P1 -", struck, "7", "950L")


STRUCK = {
    "xlsx": lambda: by_xlsxwriter(rich),
    "xlsx inline": lambda: by_xlsxwriter(rich, constant_memory=True),
    "xls": lambda: by_xlwt(
        lambda s: s.write_rich_text(2, 0, ["FT5038 P1 -", ("7", xlwt.easyfont("struck_out on")), ("950L", xlwt.Font())])
    ),
    "ods": lambda: ods_with(
        'office:value-type="string"', '<text:p>FT5038 P1 -<text:span text:style-name="T1">7</text:span>950L</text:p>'
    ),
    "ods by the line's type alone": lambda: ods_with(
        'office:value-type="string"', '<text:p>FT5038 P1 -<text:span text:style-name="T2">7</text:span>950L</text:p>'
    ),
    "ods with the rest taken out of a struck cell": lambda: ods_with(
        'office:value-type="string" table:style-name="T1"',
        '<text:p><text:span text:style-name="T3">FT5038 P1 -</text:span>7'
        '<text:span text:style-name="T3">950L</text:span></text:p>',
    ),
    "html": lambda: b"<table><tr><td>Code<tr><td>LR4095<tr><td>FT5038 P1 -<s>7</s>950L</table>",
    "html by class": lambda: (
        b"<style>.font5 {text-decoration: line-through}</style>"
        b"<table><tr><td>Code<tr><td>LR4095<tr><td>FT5038 P1 -<font class=font5>7</font>950L</table>"
    ),
    "xml": lambda: xml_2003(
        TOP_XML + '<Row><Cell><ss:Data ss:Type="String">FT5038 P1 -<S>7</S>950L</ss:Data></Cell></Row>'
    ),
    "whole xlsx cell": lambda: by_xlsxwriter(lambda sheet, struck: sheet.write("A3", "FT5038 P1 -950L", struck)),
    "whole xls cell": lambda: by_xlwt(lambda s: s.write(2, 0, "FT5038 P1 -950L", xlwt.easyxf("font: struck_out on"))),
}


@pytest.mark.parametrize("kind", STRUCK)
def test_struck_out_characters_are_left_out_with_a_warning(kind):
    data = STRUCK[kind]()
    plain, struck = (row.result for row in checked(data).rows)
    assert (struck.canonical, codes_of(struck, "warning"), plain.notices) == (
        "FT5038 P1 -950L",
        {"struck_out_text"},
        [],
    )
    assert (checked(data).verdict, checked(data, strict=True).verdict) == ("unchecked", "fail")


def rows_of(data, encoding=None):
    return read_document(data, None, encoding, CATALOG).sheets[0].rows


def test_html_spans_keep_each_cell_in_its_column():
    page = b"""<!-- export --><h1>Parts</h1><TABLE><tr><th colspan=2>Maker<th>Code
        <tr><td rowspan="2" colspan="2">IKO</td><td>FT4030-150</td></tr><tr><td>FT4035-150</td></tr>
        <tr><td><td>a&nbsp;&amp;<br>b<script>"LR2565"</script><td><table><tr><td>LR4095  P7</table></table>"""
    assert rows_of(page) == [
        ["Parts"], ["Maker", "", "Code"], ["IKO", "", "FT4030-150"], ["", "", "FT4035-150"],
        ["", "a\xa0&\nb", "LR4095 P7"],
    ]  # fmt: skip
    assert [statuses(checked(page))[cell] for cell in ("C3", "C4", "C5")] == ["unrecognized", "unrecognized", "invalid"]


def test_a_page_that_is_cut_short_is_said_to_be():
    assert "table_not_closed" in codes_of(checked(as_html(TOP)[:-30] + b"95"))


def test_xml_skips_and_merges_keep_each_cell_in_its_place():
    comment = "<Comment><ss:Data>LR2565</ss:Data></Comment></Cell>"
    table = (
        f"""<Row ss:Index="2">{xml_cell("a", 'ss:MergeAcross="1" ss:MergeDown="1"')}{xml_cell(2)}</Row>"""
        f"""<Row>{xml_cell("b", 'ss:Index="3"').replace("</Cell>", comment)}</Row><Row ss:Span="1"/>"""
        f"""<Row><Cell/>{xml_cell("c")}</Row>"""
    )
    assert rows_of(xml_2003(table)) == [[], ["a", "", 2], ["", "", "b"], [], [], ["", "c"]]


@pytest.mark.parametrize(
    ("label", "word"), [("windows-1250", "ańo"), ("Shift_JIS", "型式"), ("euc-kr", "품번"), ("utf-16", "é")]
)
def test_a_declared_encoding_is_obeyed(label, word):
    html = (
        as_html([[word]], f'<meta http-equiv=Content-Type content="text/html; charset={label}">').decode().encode(label)
    )
    files = [html, xml_2003(f"<Row>{xml_cell(word)}</Row>", encoding=label)]
    files += [as_mhtml([[word]], label, transfer) for transfer in ("base64", "quoted-printable") if label != "utf-16"]
    for data in files:
        document = read_document(data, None, None, CATALOG)
        assert (document.sheets[0].rows, document.notices) == ([[word]], [])


def test_every_page_of_an_mhtml_workbook_is_a_sheet():
    data = as_mhtml(TOP, sheet002=[["LR2565"]], tabstrip=[["Parts"]])
    assert [(row.sheet, row.result.status) for row in checked(data).rows] == [
        ("sheet001", "valid"),
        ("sheet002", "invalid"),
    ]
    assert checked(data, sheet="sheet001").verdict == "pass"


def test_no_link_or_entity_is_resolved(tmp_path):
    (other := tmp_path / "other.htm").write_bytes(as_html([["LR2565"]]))
    head = f'<!DOCTYPE html [<!ENTITY e SYSTEM "{other.as_uri()}">]><iframe src="{other.as_uri()}"></iframe>'
    assert rows_of(head.encode() + b"<table><tr><td>&e;</table>")[-1] == ["&e;"]
