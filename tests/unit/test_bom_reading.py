import codecs
import csv
import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rollerspec.files.limits import FileRefused
from tests.support.boms import checked, outcomes, places
from tests.support.domain import codes_of, message_of
from tests.support.spreadsheets import (
    CLEAN,
    EXPECTED,
    GOODS,
    HEADER,
    as_html,
    as_mhtml,
    as_ods,
    as_text,
    as_xls,
    as_xlsx,
    as_xml_2003,
)

CODES = [row[2] for row in GOODS]


SHAPES = {
    "clean": (CLEAN, [2, 3, 4, 5]),
    "no header": (GOODS, [1, 2, 3, 4]),
    "title rows": ([["Grinder table"], ["Order", 4711], [], *CLEAN], [5, 6, 7, 8]),
    "title in the code column": ([["", "", "Parts list 2026"], *CLEAN], [3, 4, 5, 6]),
    "title that names a model": ([["FT5038 slide, parts"], *CLEAN], [3, 4, 5, 6]),
    "empty rows": ([[], HEADER, [], GOODS[0], [], [], *GOODS[1:]], [4, 7, 8, 9]),
    "empty columns": ([["", *row[:2], "", *row[2:], ""] for row in CLEAN], [2, 3, 4, 5]),
    "blank header": ([["Item", "", "", "Qty"], *GOODS], [2, 3, 4, 5]),
    "same header twice": ([["No", "Text", "Text", "No"], *GOODS], [2, 3, 4, 5]),
    "header on every page": ([HEADER, *GOODS[:2], HEADER, *GOODS[2:]], [2, 3, 5, 6]),
    "ragged": ([HEADER, GOODS[0][:3], [*GOODS[1], "spare"], *GOODS[2:]], [2, 3, 4, 5]),
    "line breaks in cells": ([HEADER, [1, "Flat\nway", "FT5038 P1\n-750L", 2], *GOODS[1:]], [2, 3, 4, 5]),
    "description repeats the model": ([HEADER, [1, "Cage FT5038", CODES[0], 2], *GOODS[1:]], [2, 3, 4, 5]),
    "one column": ([[code] for code in CODES], [1, 2, 3, 4]),
    "one column with title and header": ([["Parts"], ["Code"], *([code] for code in CODES)], [3, 4, 5, 6]),
}
SAVERS = {
    "csv": as_text,
    "semicolons": lambda rows: as_text(rows, ";"),
    "tabs": lambda rows: as_text(rows, "\t", newline="\n"),
    "pipes, all quoted": lambda rows: as_text(rows, "|", quoting=csv.QUOTE_ALL),
    "old Mac lines": lambda rows: as_text(rows, newline="\r", quoting=csv.QUOTE_NONNUMERIC),
    "sep line": lambda rows: codecs.BOM_UTF8 + b"sep=;\r\n" + as_text(rows, ";"),
    "xlsx": as_xlsx,
    "xls": as_xls,
    "ods": as_ods,
    "html": as_html,
    "mhtml": as_mhtml,
    "xml 2003": as_xml_2003,
}


@pytest.mark.parametrize("saver", SAVERS)
@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_in_every_format_reads_like_the_clean_file(shape, saver):
    rows, numbers = SHAPES[shape]
    check = checked(SAVERS[saver](rows))
    assert (outcomes(check), [row.row for row in check.rows], check.verdict) == (EXPECTED, numbers, "fail")


@pytest.mark.parametrize(
    ("text", "inputs"),
    [
        ("FTW6022,4 H2 -640L\nLRU22,2", ["FTW6022,4 H2 -640L", "LRU22,2"]),
        ("FT5038 P1 -1,500L", ["FT5038 P1 -1,500L"]),
        ("1,FT5038 P1 -1,500L,2\n2,LR4095,2", ["FT5038 P1 -1,500L", "LR4095"]),
        ("FT5038-750,2", ["FT5038-750"]),
        ("LR2565,2\nLR2565,4", ["LR2565", "LR2565"]),
        ("LR4095\nScrew, M8", ["LR4095", "Screw, M8"]),
        ('1,="LR4095",2', ["LR4095"]),
        ('1,"Pipe 3/4,LR4095\n2,Roller,LR50130\n3,Pad,PA25', ["LR4095", "LR50130", "PA25"]),
    ],
)
def test_commas_and_quotes_do_not_cut_or_swallow_codes(text, inputs):
    assert [row.result.input for row in checked(text.encode()).rows] == inputs


def test_codes_far_down_a_file_still_settle_its_separator():
    assert places(checked(b"Screw\n" * 1000 + b"1;LR4095;2\n"))[-1] == "B1001"


@pytest.mark.parametrize("first", [[1, "Screw", "M8x20", 2], [1, "Washer", "Washer", 2]])
def test_other_goods_before_the_first_code_are_not_taken_for_a_header(first):
    assert places(checked(as_text([first, GOODS[0]]))) == ["C1", "C2"]
    assert places(checked(as_text([HEADER, first, [], GOODS[0]]))) == ["C2", "C4"]


def test_goods_in_words_after_a_header_are_reported():
    assert places(checked(b"Code\nWasher\nNut\nLR4095")) == ["A2", "A3", "A4"]
    assert places(checked(as_text([HEADER, ["-", "Grease", "Grease", "as needed"], GOODS[0]]))) == ["C2", "C3"]


def test_whatever_is_skipped_is_named():
    check = checked(as_text([["LR4095 slide"], *CLEAN, [5, "Grease", "", 1]]))
    assert "C2 'Part number'" in message_of(check, "header_skipped")
    assert "A1" in message_of(check, "code_in_title")
    assert ": 7." in message_of(check, "rows_without_code")


def test_every_code_column_is_checked_and_so_is_a_typo_elsewhere():
    check = checked(as_text([["Roller", "Pad", "Note"], ["LRA4095", "PA40", "ok"], ["LR4095", "none", "was LR5O130"]]))
    assert places(check) == ["A2", "B2", "A3", "B3", "C3"]
    assert (check.verdict, check.rows[-1].result.suggestions, "possible_codes" in codes_of(check)) == (
        "unchecked",
        ["LR50130"],
        True,
    )


@pytest.mark.parametrize("rows", [[HEADER], [HEADER, GOODS[3]], [["Spacer for FT5038"]]])
def test_a_file_without_codes_is_not_called_fine(rows):
    check = checked(as_text(rows))
    assert (check.verdict, codes_of(check, "error")) == ("unchecked", {"no_codes_found"})


@pytest.mark.parametrize("column", ["part NUMBER", "c", "3"])
def test_a_column_is_named_by_header_letter_or_number(column):
    assert outcomes(checked(as_text([[*row, "PA25"] for row in CLEAN]), column=column))[-4:] == EXPECTED


def test_every_sheet_is_read_unless_one_is_named():
    data = as_xlsx(CLEAN, Empty=[], Notes=[["Call first"]], Spares=[[], ["", "PA25"]])
    assert [(row.sheet, row.row) for row in checked(data).rows][-2:] == [("Parts", 5), ("Spares", 2)]
    assert "'Notes'" in message_of(checked(data), "sheet_without_codes")
    assert places(checked(data, sheet="spares")) == ["B2"]
    with pytest.raises(FileRefused, match="'Parts', 'Empty'"):
        checked(data, sheet="Other")
    with pytest.raises(FileRefused, match="no column 'MPN'"):
        checked(data, column="MPN")


def test_error_cells_and_uncalculated_formulas_are_not_dropped():
    check = checked(as_xlsx([["LR4095"], ["#N/A"], ['=A1&" SP4"']]))
    assert [row.result.input for row in check.rows] == ["LR4095", "#N/A", '=A1&" SP4"']
    assert "A3" in message_of(check, "formula_not_calculated")


def test_formatting_far_out_on_a_sheet_is_no_cell():
    workbook, file = openpyxl.load_workbook(io.BytesIO(as_xlsx(CLEAN))), io.BytesIO()
    workbook.active["XFD1048576"].number_format = "0.00"
    workbook.save(file)
    assert outcomes(checked(file.getvalue())) == EXPECTED


@given(
    st.binary(max_size=60)
    | st.lists(st.sampled_from([*',;\t"\r\n\x00 ä=', "LR4095", "sep=", "-1", "500L", "FT5038"])).map(
        lambda p: "".join(p).encode()
    )
)
def test_any_text_is_checked_or_refused(data):
    try:
        check = checked(data)
    except FileRefused as refusal:
        cause = refusal.message
    else:
        cause = check.verdict
        assert [(row.row, row.column) for row in check.rows] == sorted((row.row, row.column) for row in check.rows)
    assert cause
