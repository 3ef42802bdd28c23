"""A file passes only when every token next to a model is accounted for."""

import csv
import email.message
import io
import random
import re

import openpyxl
import pytest
import xlwt

from rollerspec import BomOptions, FileRefused
from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.codes.text import fold
from rollerspec.files.bom.annotation import canonical_text
from rollerspec.files.bom.saved_files import INPUT_FILE, OUTPUT_FILE, check_saved_file
from tests.support.boms import checked, outcomes, statuses
from tests.support.domain import CATALOG, codes_of, message_of
from tests.support.spreadsheets import (
    as_html,
    as_ods,
    as_text,
    as_xlsx,
    rezipped,
    xml_2003,
    xml_cell,
    zipped,
)
from tests.unit.test_bom_whole_codes import row_of

LEFTOVERS = [
    "LR4095 SPB", "LR50130 Z", "LRA4095 ZZ", "LRB4095 Pxx", "LR4095 Р7", "LR4095 Ρ3", "LR4095 ?3", "LR4095 P٣",
    "LR4095 P3 SSUU", "LR4095, C0", "FT5038 P1 -750L E", "FT4030-150 2",
    "LRA2055Z SE4", "LR4095 H1736", "LR4095L1 H10", "LR4095 P3/5",
    "FT2515 -120/240", "FT2515 -48L inches",
]  # fmt: skip
DOUBTS = ["LR4095 (H7)", "LR4095 SP4 (SP8)", "LR4095 precision grade", "FT2515 -120+80", "LR4095 super precision"]


@pytest.mark.parametrize("text", [*LEFTOVERS, "PA40 X", "THK LR4095 SPB", "FT2515 -120 cm"])
def test_a_model_with_only_leftovers_gets_the_code_routes_answer(text):
    verdict, row = row_of(text)
    assert (verdict, row.result) == ("fail", read_code(text, CATALOG))


@pytest.mark.parametrize("text", LEFTOVERS + DOUBTS)
@pytest.mark.parametrize("form", ["Roller {}", "{} x4", "{}<1>", "[100231] {}, hardened", "ローラー{}"])
def test_elsewhere_a_leftover_is_named_and_the_file_does_not_pass(text, form):
    verdict, row = row_of(form.format(text))
    assert (verdict != "pass", canonical_text(row.result, row.codes)) == (True, "")


@pytest.mark.parametrize("text", ["FT2515 -48 pollici", "Gabbia FT2515 P1-299 tuumaa", "FT2515-48吋", "LR4095 超精密"])
def test_a_word_that_may_be_a_unit_or_a_grade_is_no_pass(text):
    verdict, row = row_of(text)
    assert (verdict != "pass", canonical_text(row.result, row.codes)) == (True, "")


def test_the_warning_names_the_leftover():
    check = checked(as_text([["Description"], ["LM roller LR4095 SPB"]]))
    assert (check.verdict, "'SPB'" in message_of(check.rows[0].result, "option_not_read")) == ("unchecked", True)


@pytest.mark.parametrize(
    ("text", "suggestion"),
    [
        ("Flat roller FT2515 -120 cm", "FT2515 -1200L"), ('Flat roller FT2515 -48"', "FT2515 -1220L"),
        ("Cage FT2515 P1 -1.2 m", "FT2515 P1 -1200L"), ("Cage FT2515 -48 inches long", "FT2515 -1220L"),
        ("Cage FT2515, length 120 cm", "FT2515 -1200L"), ("ケージ FT2515 -120㎝", "FT2515 -1200L"),
        ("Jaula FT2515 -120 centímetros", "FT2515 -1200L"), ("Jaula FT2515 -90 milímetros", "FT2515 -90L"),
        ("LRA3275Z Р3", "LRA3275Z P3"), ("THK LM ROLLER\\PLR4095 P7", "LR4095 P3"), ("LR3275Z\\PP7", "LR3275Z P3"),
    ],
)  # fmt: skip
def test_a_wrong_code_fails_with_the_likely_one(text, suggestion):
    verdict, row = row_of(text)
    assert (verdict, row.result.suggestions[0]) == ("fail", suggestion)


@pytest.mark.parametrize(
    ("text", "canonical"),
    [
        ("FT4030-150 in stock", "FT4030 -150L"), ('Cage "FT4030-150"', "FT4030 -150L"), ("LR4095 Z axis", "LR4095"),
        ("LR4095 new", "LR4095"), ("LR4095 Rev C", "LR4095"), ("LR4095 A100231", "LR4095"), ("LR4095 M6x20", "LR4095"),
        ("C:\\Parts\\PA20.sldprt", "PA20"), ("{\\fArial|b0;LR4095}\\PP3", "LR4095 P3"), ("LR4095\\P3", "LR4095 P3"),
        ("FT4030-150 cage", "FT4030 -150L"), ("FT4030-300 cage", "FT4030 -300L"), ("FT2515-90 for X", "FT2515 -90L"),
        ("FT2515 -90L cage", "FT2515 -90L"),
        ("LR4095 P3/100231", "LR4095 P3"), ("Roller LR2565 Z", "LR2565Z"), ("LR4095 4 шт", "LR4095"),
    ],
)  # fmt: skip
def test_a_token_of_a_known_kind_raises_no_alarm(text, canonical):
    verdict, row = row_of(text, as_text, strict=True)
    assert (verdict, row.result.canonical) == ("pass", canonical)


def test_a_terminals_colour_codes_raise_no_alarm():
    """In a list of only a few bytes, two escapes would mark the file as binary."""
    rows = [["Item", "Description"], *[[1, "LRB2055Z H5"]] * 20, [2, "\x1b[1;32mLR4095 P3\x1b[0m"]]
    check = checked(as_text(rows), strict=True)
    assert (check.verdict, check.rows[-1].result.canonical) == ("pass", "LR4095 P3")


RIGHT = ["FT5038 P1 -750L", "FTW6022.4 H2 -640L", "FT4030-150", "LRA2055Z SP4", "LR4095 H10", "LRU22.2 P3", "LR50130"]
LETTERS = "ABCEHKLMNPRSUVXZabpsxРНЅВСрΡΗÜéß"
DIGITS = "0123456789٣３²"
SETTINGS = [
    "{}",
    "{}",
    "Roller {}",
    "{} roller",
    "4 x {}",
    "{}, 2 pcs",
    "[100231] {}<1>",
    "ローラー{}",
    "Ролик {} (запас)",
]
# What may be dropped from the end: a quantity, a plain number, a block's own length, a thread, a CAD version,
# a revision or a word.
KNOWN = re.compile(
    r"(?:X ?[0-9]+|\b(?:[0-9]+ ?(?:X|EA|KS|PC|PZ|M|MM|CM)?"
    r"|[LMRV][0-9][0-9MX]*|[CK]L|AS|EN|EL|LA|LE|LM|NR|[^\W\d]{4,}))\W*$",
    re.IGNORECASE,
)


def characters_of(code):
    """The table form has no L, a length may have a leading 0 or L, and a parted class is put before the length."""
    once = re.sub(r"\b(\w+)\W+\1\b", r"\1", code)
    return sorted(re.sub(r"(?<=-)0+| L(?=[0-9])|(?<=[0-9]) ?L\b|\W", "", once))


def damaged(chance):
    code = chance.choice(RIGHT)
    piece = "".join(chance.choices(LETTERS + DIGITS, k=chance.randint(1, 3)))
    at = chance.randrange(3, len(code) + 1)
    return chance.choice(
        [
            code[:at] + piece[0] + code[at + 1 :],
            code[:at] + piece + code[at:],
            code[:at] + code[at + 1 :],
            code[:at] + " " + code[at:],
            code + chance.choice([" ", "-", ", ", "/"]) + piece,
            f"{code} ({piece})",
        ]
    )


def test_a_damaged_code_passes_only_if_nothing_unknown_was_dropped():
    chance, passed = random.Random(34), 0
    for _ in range(3000):
        code = damaged(chance)
        verdict, row = row_of(text := chance.choice(SETTINGS).format(code), lambda rows: as_text(rows, "\t"))
        if verdict == "pass" and (canonical := canonical_text(row.result, row.codes)):
            passed += 1
            left = fold(code)
            if " " in canonical and characters_of(left) != characters_of(canonical):
                # Once a code is complete, an abbreviation or a fit after it is other text.
                left = re.sub(r"[ /]\(?(?:(?!UU)[A-Z]{2,3}|H[0-9]*|P)\)?$", "", left)
            while characters_of(left) != characters_of(canonical) and (known := KNOWN.search(left)):
                left = left[: known.start()]
            assert characters_of(left) == characters_of(canonical), (text, canonical)
    assert passed > 100


def table(titles, *rows, save=as_text):
    return checked(save([titles, *rows] if titles else list(rows)))


@pytest.mark.parametrize(
    ("titles", "row", "verdict", "canonical"),
    [
        (["Model", "Class"], ["LR2565Z", "SP4"], "pass", "LR2565Z SP4"),
        (["Model", "精度"], ["LR2565Z", "Р3"], "fail", ""),
        (["Model", "Accuracy"], ["LR2565Z", "SP"], "fail", ""),
        (["Model", "Accuracy"], ["LR2565Z", "C3"], "unchecked", ""),
        (["Model", "Class"], ["LR2565Z", "A"], "pass", "LR2565Z"),
        (["Model", "Class"], ["LR2565Z", "AB"], "unchecked", ""),
        (["Model", "Class"], ["LR2565Z P3", "P3"], "pass", "LR2565Z P3"),
        (["Model", "Class"], ["LR2565Z P3", "SP4"], "unchecked", ""),
        (["Model", "Class"], ["Cage FT5038 -750L", "P1"], "pass", "FT5038 P1 -750L"),
        (["Model", "Note"], ["LR2565Z", "SP4"], "unchecked", ""),
        (["Model", "Note"], ["LR2565Z", "class SP4"], "pass", "LR2565Z SP4"),
        (["Model", "Bin"], ["LR2565Z", "P3"], "pass", "LR2565Z"),
        (None, ["FT4030", "H2", "600L"], "pass", "FT4030 H2 -600L"),
        (["Model", "Length (cm)"], ["FT2515", 120], "pass", "FT2515 -1200L"),
        (["Model", "Länge [m]"], ["FT2515", "1,2"], "pass", "FT2515 -1200L"),
        (["Model", "Length (mm)"], ["FT2515", "750.0"], "pass", "FT2515 -750L"),
        (["Model", "Length (in)"], ["FT2515", 48], "fail", ""),
        (["Model", "Length"], ["FT2515", 48], "unchecked", ""),
        (["Model", "Length"], ["FT2515", "480 mm"], "pass", "FT2515 -480L"),
        (["Model", "Length (mm)"], ["FT4030-150", 600], "unchecked", ""),
        (["Model", "Length (mm)"], ["LR4095", 95], "pass", "LR4095"),
    ],
)
def test_an_option_in_its_own_column_is_checked_with_its_model(titles, row, verdict, canonical):
    for save in as_text, as_xlsx:
        check = table(titles, row, save=save)
        assert (check.verdict, canonical_text(check.rows[0].result, check.rows[0].codes)) == (verdict, canonical)


def test_a_named_length_column_is_read_in_its_unit():
    assert outcomes(checked(as_text([["Model", "Length (cm)"], ["FT2515", 120]]), column="A+B")) == [
        ("valid", "FT2515 -1200L")
    ]


def saved(workbook):
    workbook.save(file := io.BytesIO())
    return file.getvalue()


def test_a_merged_or_ditto_model_goes_with_each_of_its_classes():
    workbook = openpyxl.Workbook()
    for row in ["Model", "Class"], ["LR4095", "P3"], [None, "P7"], ["PA40"]:
        workbook.active.append(row)
    workbook.active.merge_cells("A2:A3")
    ditto = "Model;Class\nLR4095;P3\n〃;P7\nPA40".encode()
    for data in saved(workbook), ditto:
        assert statuses(checked(data)) == {"A2": "valid", "A3": "invalid", "A4": "valid"}


@pytest.mark.parametrize(
    ("below", "verdict", "canonical"),
    [
        (["", "P7"], "fail", ""),
        (["", "SP4"], "pass", "LR4095 SP4"),
        (["", "SP4 hardened"], "unchecked", "LR4095"),
        (["", "", "", "SP4"], "pass", "LR4095 SP4"),
        ([3, "", 4, "SP4"], "unchecked", "LR4095"),
        ([3, "Bulb H7", 4], "pass", "LR4095"),
    ],
)
def test_a_class_alone_on_the_next_row_has_wrapped(below, verdict, canonical):
    check = table(
        ["Pos", "Description", "Qty", "Class"], [2, "THK LM Roller block LR4095", 4, ""], [*below, "", ""][:4]
    )
    assert (check.verdict, canonical_text(check.rows[0].result, check.rows[0].codes)) == (verdict, canonical)
    assert checked(b"LR4095\nP3").verdict == "unchecked"


def annotated(tmp_path, data, form):
    (tmp_path / INPUT_FILE).write_bytes(data)
    check_saved_file(tmp_path, BomOptions(format=form), CATALOG)
    content = (tmp_path / OUTPUT_FILE).read_bytes()
    if form == "csv":
        return list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))
    return [[cell or "" for cell in row] for row in openpyxl.load_workbook(io.BytesIO(content)).active.values]


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_the_annotated_copy_has_the_verdict_and_changes_no_value(tmp_path, form):
    data = as_text([["Model", "Note", "Positions"], ["LR2565Z", "SP4", "1,2"], ["LR4095", "", "3,10"]])
    titles, doubted, sure = annotated(tmp_path, data, form)
    first, second = (dict(zip(titles, row, strict=True)) for row in (doubted, sure))
    assert (first["Canonical code"], second["Canonical code"]) == ("", "LR4095")
    assert (first["Positions"], second["Positions"]) == ("1,2", "3,10")
    assert (first["File verdict"], "have a warning: 2" in first["File warnings"]) == ("unchecked", True)


def test_the_header_decides_the_separator():
    check = checked(b"Pos\tText\n1\tCAGE,ROLLER,FT4030,H2,600L,THK\n2\tSCREW,CAP,M8,20,DIN,912")
    assert (check.read_as.separator, outcomes(check)[0]) == ("\t", ("valid", "FT4030 H2 -600L"))


@pytest.mark.parametrize("steel", ["SM20C", "SM25C", "SM50A", "SM50YB", "sm20c ø30"])
def test_a_steel_is_no_fixture(steel):
    assert checked(as_text([["규격", "재질"], ["LR4095 P3", ""], ["20x40", steel]]), strict=True).verdict == "pass"


FORMATTED = [(4095, '"LR"0'), ("LR4095", '@" P7"'), (4, '0" pcs"')]


def formatted_xlsx():
    workbook = openpyxl.Workbook()
    for row, (value, number_format) in enumerate(FORMATTED, start=1):
        workbook.active.cell(row, 1, value).number_format = number_format
    return saved(workbook)


def formatted_xls():
    sheet = (workbook := xlwt.Workbook()).add_sheet("Parts")
    for row, (value, number_format) in enumerate(FORMATTED):
        sheet.write(row, 0, value, xlwt.easyxf(num_format_str=number_format))
    return saved(workbook)


def formatted_xml():
    styles = [
        f"<Style ss:ID='s{n}'><NumberFormat ss:Format='{code}'/></Style>" for n, (_, code) in enumerate(FORMATTED)
    ]
    cells = [xml_cell(value, f" ss:StyleID='s{n}'") for n, (value, _) in enumerate(FORMATTED)]
    return xml_2003("".join(f"<Row>{cell}</Row>" for cell in cells), "".join(styles))


def formatted_ods():
    return rezipped(
        as_ods([[4095], ["LR4095 P7"], [4]]), "content.xml", lambda xml: xml.replace(b">4095<", b">LR4095<")
    )


@pytest.mark.parametrize("save", [formatted_xlsx, formatted_xls, formatted_xml, formatted_ods])
def test_the_text_that_a_number_format_adds_is_read(save):
    check = checked(save())
    assert outcomes(check)[:2] == [("valid", "LR4095"), ("invalid", None)]
    assert "'4095'" in message_of(check.rows[0].result, "number_format_text")


SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text", "style")
)
STRUCK = '<style:style style:name="Old"><style:text-properties style:text-line-through-style="solid"/></style:style>'


def ods_with(column="", row="", cell="", more=""):
    def table_of(name, code, inner=""):
        text = f'<table:table-cell office:value-type="string" {cell}><text:p>{code}</text:p></table:table-cell>'
        return f'<table:table table:name="{name}">{inner}<table:table-row {row}>{text}</table:table-row></table:table>'

    child = '<style:style style:name="ce1" style:parent-style-name="Old"/>'
    tables = table_of("Parts", "LR4095", f"<table:table-column {column}/>") + (more and table_of(more, "LR4095 P7"))
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "styles.xml": f"<office:document-styles {SPACES}>{STRUCK}</office:document-styles>",
            "content.xml": f"<office:document-content {SPACES}>{child}{tables}</office:document-content>",
        }
    )


@pytest.mark.parametrize(
    ("styled", "is_struck"),
    [
        ({"column": 'table:default-cell-style-name="ce1"'}, True),
        ({"row": 'table:default-cell-style-name="Old"'}, True),
        ({"cell": 'table:style-name="Old"'}, True),
        ({"column": 'table:default-cell-style-name="Old"', "cell": 'table:style-name="Default"'}, False),
    ],
)
def test_a_strike_is_seen_in_any_ods_style(styled, is_struck):
    assert ("struck_out_text" in codes_of(checked(ods_with(**styled)).rows[0].result)) == is_struck


def test_the_hidden_copy_of_a_linked_file_is_no_part_of_the_list():
    verdicts = [checked(ods_with(more=name)).verdict for name in ("'file:///prices.ods'#Sheet1", "Prices")]
    assert verdicts == ["pass", "fail"]


def test_a_warning_about_several_rows_names_their_sheets():
    check = checked(as_xlsx([["LR4095"], ["LR4O95 SP4"]], Spares=[["LR4095"], ["LR4O95 SP4"]]))
    assert re.search(r"'!2.*'Spares'!2", message_of(check, "possible_codes"))


@pytest.mark.parametrize("hops", [0, 40])
def test_an_e_mail_is_refused_as_one_if_its_list_may_be_attached(hops):
    mail = email.message.EmailMessage()
    for _ in range(hops):
        mail["Received"] = "from a.example by b.example"
    mail["From"], mail["To"] = "buyer@example.com", "sales@example.com"
    mail.set_content(as_html([["LR4095"]]).decode(), subtype="html")
    assert checked(bytes(mail)).verdict == "pass"
    mail.add_attachment(b"LR4095 P7", "application", "octet-stream", filename="order.csv")
    with pytest.raises(FileRefused, match=r"e-mail.*attachment"):
        checked(bytes(mail))
