"""A wrong code is found wherever it is written, and nothing else fails a file."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.boms import checked, outcomes, places, statuses
from tests.support.domain import codes_of
from tests.support.spreadsheets import as_text, as_xlsx

RIGHT = [
    "FT5038 P1 -750L", "FT4030 -300L", "FTW6022.4 H2 -640L", "FT5030V H4 -600L", "FT4030-150", "LRA2055Z SP4",
    "LR4095 H10", "LRU22.2 P3", "LR50130", "lr2565-z sp10", "LRA2055Z UU P3", "SEB40",
    "ＬＲ４０９５　Ｈ５", "ft5038p1-750l",
]  # fmt: skip
WRONG = [
    "FT5039 -750L", "FT6045 P1 -750L", "FT5038 P3 -750L", "FT2010 -64L", "FT5038 P1 -1,500L", "FT5038 P1 750L",
    "FT5038 -750L P1", "FT5038 C3 -750L", "FT5038 H -750L", "FT5043 P1", "FT5050 -500L", "FTW6022.5 H2 -640L",
    "FT5038 P1 -75OL", "LR4095 P7", "LR4096 H5", "LR2565 SP4", "LR4095Z H5", "LR4095 UU H5", "LR4095 -500L",
    "LR4095 SP", "LR4095-H7", "LRU22.3 P3", "PA25 H5", "lr4095p7", "ＬＲ４０９５　Ｐ７", "LR4095 H5 H10",
]  # fmt: skip
BEFORE = [
    "", "[100231] ", "100231 ", "100231-", "Pos. 12: ", "THK ", "THK: ", "THK-", "THK", "THK LM Roller ", "4 x ", "4x",
    "2 pcs ", "Flachkäfig ", "Cage à rouleaux ", "フラットローラー", "플랫 롤러 ",
    "Ролик ", "(", '"', "PA40 + ", "LRB4095 H5\n",
]  # fmt: skip
AFTER = [
    "", "<1>", ":1", "-1", " v3", " V12", ".SLDPRT", ".prt.1", ".ipt", " (spare)", " x4", "x4", " 4 pcs", ", 2 Stk",
    " - 4", " THK", " Zubehör", " V way", " Pièce", " Příruba", " Lager", " hardened", "ローラー",
    " 롤러", ")", "; SM40",
    "\nLRB4095 H5", " / FT3020 -120L", " Rev B", " H=30",
]  # fmt: skip
HEADER = ["Item", "Part number", "Description", "Qty"]
BODY = [[1, "FT3525 -300L", "Cage", 2], [2, "M8x20 DIN 912", "Screw", 16], [3, "LRB2055Z H5", "Block", 4]]


def decorated(code, before, after, underscores):
    text = before + code + after
    return text.replace(" ", "_") if underscores else text


def file_with(text, row, column, header, save):
    rows = [[*cells] for cells in BODY]
    rows[row][column] = text
    return save([HEADER] * header + rows)


decorations = st.sampled_from(BEFORE), st.sampled_from(AFTER), st.booleans()
savers = st.sampled_from([as_text, as_text, lambda rows: as_text(rows, ";"), lambda rows: as_text(rows, "\t"), as_xlsx])
positions = st.tuples(st.integers(0, 2), st.integers(0, 3), st.booleans(), savers)


@settings(max_examples=500)
@given(st.builds(decorated, st.sampled_from(WRONG), *decorations), positions)
def test_a_wrong_code_in_any_text_and_column_never_passes(text, position):
    assert checked(file_with(text, *position)).verdict != "pass"


@settings(max_examples=500)
@given(st.builds(decorated, st.sampled_from(RIGHT), *decorations), positions)
def test_a_right_code_in_any_text_and_column_never_fails(text, position):
    """It may well disagree with the row that it is put in."""
    assert checked(file_with(text, *position)).verdict != "fail"


def beside_a_clean_code(text):
    return checked(as_text([["Part number"], ["LRB2055Z H5"], [text]], ";"))


@pytest.mark.parametrize("code", RIGHT)
def test_no_decoration_changes_how_a_right_code_is_read(code):
    plain = beside_a_clean_code(code).rows[1].result.canonical
    for text in [before + code for before in BEFORE] + [code + after for after in AFTER]:
        row = beside_a_clean_code(text).rows[1]
        assert plain in [one.canonical for one in (row.result, *row.codes)], text


def test_a_row_has_the_worst_of_its_codes_and_lists_them_all():
    text = "2x ft5038p1-750l, LR4095 P7 and FT5043 P1"
    row = beside_a_clean_code(text).rows[1]
    assert (row.result.input, row.result.status, row.result.model) == (text, "invalid", "LR4095")
    assert codes_of(row.result) == {"accuracy_unknown", "code_in_text"}
    assert [(code.input, code.status) for code in row.codes] == [
        ("ft5038p1-750l", "valid"), ("LR4095 P7", "invalid"), ("FT5043 P1", "incomplete"),
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("text", "verdict", "strict"),
    [
        ("spacer for FT5038", "pass", "pass"),
        ("Spacer for THK FT5038 P1", "fail", "fail"),
        ("THK FT5038用スペーサ", "pass", "pass"),
        ("Halter für LR4095", "pass", "pass"),
        ("[100231] LR3080Z", "unchecked", "fail"),
        ("LR4095 H5, FT5O38 P1 -750L", "fail", "fail"),
        ("Housing, PA66 GF30", "pass", "pass"),
        ("USB bridge FT2232H", "pass", "pass"),
        ("Track roller LR5200-2RS", "pass", "pass"),
        ("SHAFT5038 P1, 12 FT 20", "pass", "pass"),
        ("THK LR3080Z roller", "fail", "fail"),
        ("THK FT5038 flat roller", "fail", "fail"),
        ("THK SEB45", "fail", "fail"),
        ("LR4095 C3", "fail", "fail"),
        ("FT5038 -7 50", "fail", "fail"),
        ("spacer for LR4095 P7", "fail", "fail"),
        ("word " * 30_000 + "LR4095 " * 100 + "LR4095 P7", "fail", "fail"),
    ],
    ids=lambda value: value[:30],
)
def test_only_a_code_that_is_surely_ours_fails_and_strict_fails_on_doubt(text, verdict, strict):
    data = as_text([["Item", "Part number"], [1, "LRB2055Z H5"], [2, text]], ";")
    assert (checked(data).verdict, checked(data, strict=True).verdict) == (verdict, strict)


def test_a_wrong_code_in_a_title_fails():
    assert statuses(checked(as_text([["Slide with LR4095 P7"], HEADER, *BODY])))["A1"] == "invalid"


@pytest.mark.parametrize(
    ("code", "second", "shown", "warned"),
    [
        ("FT5038 P1 -750L", "Flat roller FT5038", None, False),
        ("FT5038 P1 -750L", "THK FT5038 P1 cage", None, False),
        ("FT5038 P1 -750L", "FT5038", None, False),
        ("LR4095 H5", "Roller LR4095 H5", None, False),
        ("LR4095 P7", "Roller LR4095 P7", None, False),
        ("LR4095 H5", "LR4095 P7 LM roller", "invalid", False),
        ("FT5038 P1 -750L", "Flat roller FT5038 P1 -570L", "valid", True),
        ("LR4095 H5", "Roller LRA4095 H5", "valid", True),
        ("LRA4095 H5", "with PA40", "valid", False),
    ],
)
def test_a_second_mention_is_dropped_only_if_it_agrees(code, second, shown, warned):
    check = checked(as_text([HEADER, [1, code, second, 2]]))
    assert (statuses(check).get("C2"), "codes_differ" in codes_of(check.rows[0].result)) == (shown, warned)


@pytest.mark.parametrize(
    ("title", "name", "code", "status"),
    [
        ("Manufacturer", "IKO", "FT4030-150", "unrecognized"),
        ("Manufacturer", "IKO", "FT2010N", "unrecognized"),
        ("メーカー", "日本トムソン", "FT4030-150", "unrecognized"),
        ("비고", "일본톰슨", "FT4030-150", "doubted"),
        ("Note", "from Schaeffler", "LR5201", "invalid"),
        ("Note", "", "IKO FT4030-150", "unrecognized"),
        ("Note", "", "FT4030-150 (ＩＫＯ)", "unrecognized"),
        ("Manufacturer", "THK", "IKO FT4030-150", "doubted"),
        ("Hersteller", "Example Optics", "SM20", "unrecognized"),
        ("Manufacturer", "Example Electronics", "FT2232", "unrecognized"),
        ("Supplier", "IKO", "FT4030-150", "doubted"),
        ("Manufacturer", "THK Co., Ltd.", "FT4030-150", "valid"),
        ("Manufacturer", "n/a", "FT4030-150", "valid"),
        ("Manufacturer", "MISUMI", "FT4030-150", "valid"),
        ("Note", "made in CHINA, replaces IKO", "FT4030-150", "valid"),
        ("Manufacturer part number", "Example", "FT4030-150", "valid"),
        ("Manufacturer", "THK", "SEB45", "invalid"),
        ("Supplier", "Example Bearings", "LR2565", "invalid"),
        ("Supplier", "NSK Shop", "LR4095 P7", "invalid"),
        ("Note", "SKF distributor", "LR4095 P7", "invalid"),
        ("Manufacturer", "Example Bearings", "LR4095 P7", "invalid"),
        ("Note", "", "LR4095 P7 (instead of IKO)", "invalid"),
    ],
)
def test_the_maker_is_read_and_a_seller_hides_nothing(title, name, code, status):
    check = checked(as_text([["Item", title, "Code"], [1, "", "LRB2055Z H5"], [2, name, code]]))
    result = check.rows[-1].result
    assert ("doubted" if "maker_unclear" in codes_of(result, "warning") else result.status) == status
    if status == "unrecognized":
        assert (result.suggestions, "other_maker_named" in codes_of(result, "info")) == ([], True)


def test_each_code_goes_with_its_own_makers_column():
    rows = [["Maker 1", "MPN 1", "Maker 2", "MPN 2"], ["THK", "FT4030 -150L", "IKO", "FT4030-150"]]
    assert statuses(checked(as_text(rows))) == {"B2": "valid", "D2": "unrecognized"}


@pytest.mark.parametrize("separator", "\t;,")
@pytest.mark.parametrize("dittos", [1, 2, 3])
def test_ditto_marks_fuse_no_rows_and_carry_the_maker_down(separator, dittos):
    lines = ["Maker|Qty|Code", "IKO|2|FT4030-150", *['"|"|FT4035-150'] * (dittos - 1), '"|2|FT4035-150', "THK|2|LR2565"]
    check = checked("\n".join(lines).replace("|", separator).encode())
    assert statuses(check) == {f"C{n + 2}": "unrecognized" for n in range(dittos + 1)} | {f"C{dittos + 3}": "invalid"}
    assert "stray_quote" not in codes_of(check)


def test_class_and_length_in_columns_of_their_own_are_joined():
    rows = [["Model", "Length (mm)", "Class"], ["FT5038", 750, "P1"], ["LR4095", 95, "P7"], ["LR50130", "", "-"]]
    for joined in checked(as_xlsx(rows)), checked(as_xlsx(rows), column="A+C+B"):
        assert outcomes(joined) == [("valid", "FT5038 P1 -750L"), ("invalid", None), ("valid", "LR50130")]
        assert (places(joined), codes_of(joined, "warning")) == (["A2", "A3", "A4"], set())


@pytest.mark.parametrize(
    ("codes", "warnings"),
    [
        ("LR4095 H5, LR4095 H10", {"height_symbols_mixed"}),
        ("LR4095 H5, LR4095, LR4095 SP2", set()),
        ("LR4095 H5, LR4095 H5, LR50130 P3, SM40, PA50", set()),
        ("LRB4095, SE40", {"accessory_without_roller"}),
        ("LRA4095, PA25", {"accessory_without_roller"}),
        ("FTW5035V -500L, FT4030 -500L", {"cages_do_not_pair"}),
        ("FTW5035V -500L, FT4030 -500L, FT5038 -500L", set()),
        ("FTW5035V -500L", set()),
    ],
)
def test_the_order_is_checked_as_a_whole(codes, warnings):
    check = checked(codes.replace(", ", "\n").encode())
    assert (check.verdict, codes_of(check, "warning")) == ("unchecked" if warnings else "pass", warnings)
