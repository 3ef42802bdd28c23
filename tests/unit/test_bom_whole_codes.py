"""No part of a code goes unread, however its cell or its file is written."""

from contextlib import suppress
from functools import partial

import pytest

from rollerspec.files.bom.annotation import canonical_text
from tests.support.boms import checked
from tests.support.domain import codes_of
from tests.support.spreadsheets import as_html, as_ods, as_text, as_xlsx


def in_a_code_page(rows):
    for page in "cp1252", "cp1251", "cp932", "cp949":
        with suppress(UnicodeError):
            return as_text(rows, "\t", page)


SAVERS = [
    as_text,
    partial(as_text, separator=";", encoding="utf-16"),
    in_a_code_page,
    as_xlsx,
    as_ods,
    as_html,
]
# Each way of parting an option from its model.
APART = [
    "{}({})", "{} ({})", "{}（{}）", "{} [{}]", "{}【{}】", "{}「{}」", "{},{}", "{}, {}", "{}; {}", "{} / {}",
    "{}/{}", "{} - {}", "{}: {}", "{}.{}",
    "{}、{}", "{}・{}", "{}\n{}", "{}<{}>", "{}__{}", "ROLLER,LM,{},{},THK", "{} THK {}", "**{}** {}", '{} "{}"',
    "{}&nbsp;{}", "{}&#160;{}", "{}&amp;nbsp;{}", "{}%20{}", "{}_x000D_{}", "{}\\u00a0{}", "{}\\n{}",
    "<p>{}</p><p>{}</p>", "{}<br/>{}",
    "<b>{}</b> <span style='a'>{}</span>", "{} class {}", "{}, accuracy class: {}", "{} Kl. {}",
    "{} Genauigkeitsklasse {}", "{} clase de precisión {}",
    "{} classe {}", "{} 精度{}", "{} 精度等級：{}", "{} 등급 {}", "{} класс {}", "{} ローラー {}級",
    "{} roller for the table, grade {}",
]  # fmt: skip


def row_of(text, save=as_xlsx, strict=False):
    check = checked(save([["Item", "Description", "Qty"], [1, "LRB2055Z H5", 2], [2, text, 4]]), strict=strict)
    return check.verdict, check.rows[-1]


@pytest.mark.parametrize("form", APART)
def test_a_class_apart_from_its_model_is_judged_with_it(form):
    for save in SAVERS:
        assert row_of(form.format("LR4095", "P7"), save)[0] == "fail"
    verdict, row = row_of(form.format("LR4095", "SP4"), strict=True)
    assert (verdict, canonical_text(row.result, row.codes)) == ("pass", "LR4095 SP4")


@pytest.mark.parametrize(
    ("text", "canonical"),
    [
        ("FT5038 (P1) -750L", "FT5038 P1 -750L"), ("FT5038 -750L (P1)", "FT5038 P1 -750L"),
        ("CAGE,FT5038,P1,-750L", "FT5038 P1 -750L"),
        ("FT5038 P1 (L=750)", "FT5038 P1 -750L"), ("FT5038 P1, Länge 750 mm", "FT5038 P1 -750L"),
        ("Class SP4: LR4095", "LR4095 SP4"),
        ("LR4095 (L=95)", "LR4095"), ("LR4095 SP4 (SP4)", "LR4095 SP4"), ("LR4095, P/N 100234", "LR4095"),
        ("LR4095 <h5>spare</h5>", "LR4095"),
        ("MirrorLR4095 SP4", "LR4095 SP4"), ("LR2565Z001", "LR2565Z"), ("LR4095-001", "LR4095"),
        ("FT5038_P1_-750L002", "FT5038 P1 -750L"),
        ("LR4095 in a bore of 40 H7", "LR4095"), ("LR4095001", "LR4095"), ("LR4095 SP4001", "LR4095 SP4"),
        ("LR4095.001", "LR4095"), ("FT3020-060", "FT3020 -60L"), ("FT10054 -800L", "FT10054 -800L"),
    ],
)  # fmt: skip
def test_a_right_code_is_read_whole_and_raises_no_doubt(text, canonical):
    verdict, row = row_of(text, strict=True)
    assert (verdict, row.result.canonical, row.result.input) == ("pass", canonical, text)


@pytest.mark.parametrize(
    "text",
    ["FT5038 -750L (P3)", "FT2010 (64L)", "LR4095 (-500L)", "LR4095 (SP)", "LR4095 class C3", "LR4096 (H5)",
     "LR4095 class H7",
     "MirrorLR4095 P7", "MIRRORFT5038 P3 -750L", "MirrorLR2565", "SpiegelnLR4095_P7", "PatternLR4095 P7",
     "LR4095 P7001", "LR2565&nbsp;"],
)  # fmt: skip
def test_a_wrong_code_is_not_hidden(text):
    assert row_of(text)[0] == "fail"


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("Roller LR4095 (H7)", "option_not_read"),
        ("LR4095 roller P7", "option_not_read"),
        ("P7 LR4095", "option_not_read"), ("4 x LR4095 SP4 (SP8)", "option_not_read"),
        ("LR4095 block, precision grade", "option_not_read"),
        ("FT5038 -750L or 900L", "option_not_read"), ("Flachkaefig Querachse THK FT4030 P1 -150", "text_may_be_cut"),
        ("Rollenumlaufschuh Querachse, THK  LR4095", "text_may_be_cut"),
    ],
)  # fmt: skip
def test_what_may_be_part_of_a_code_is_warned_of(text, notice):
    verdict, row = row_of(text)
    assert (row_of(text, strict=True)[0], codes_of(row.result, "warning")) == ("fail", {notice})
    assert (verdict, canonical_text(row.result, row.codes)) == ("unchecked", "")


def test_a_class_in_another_cell_or_behind_a_split_entity_is_not_lost():
    [row] = checked(as_text([["Code", "Note"], ["LR4095", "Roller, class P7"]])).rows
    assert "options_in_own_column" in codes_of(row.result, "warning")
    assert checked(b"Part\nLR50130&nbsp;H5\nLR4095&nbsp;P7").verdict == "fail"


@pytest.mark.parametrize(
    "name",
    ["T.H.K.", "T H K", "蒂业技凯", "帝業技凱", "False", "(none)", "not specified", "keine", "なし", "없음", "#N/A"],
)
def test_thk_or_nobody_in_the_makers_column_excuses_nothing(name):
    for code in "LR2565", "LR3080Z", "FT5038":
        assert checked(as_text([["Code", "Manufacturer"], ["LR50130", "THK"], [code, name]])).verdict == "fail", code


def test_a_name_that_is_not_known_does_not_excuse_a_near_miss_of_one_of_our_sizes():
    assert checked(as_text([["Code", "Manufacturer"], ["LR50130", "THK"], ["LR2565", "Example"]])).verdict == "fail"
