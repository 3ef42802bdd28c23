"""A right list passes, and a list with anything unexplained does not."""

import tomllib
from pathlib import Path

import pytest

from tests.support.boms import checked, checked_order, doubts_of
from tests.support.spreadsheets import as_text

RIGHT, WRONG = (
    tomllib.loads((Path(__file__).parents[1] / "data" / f"{kind}_lists.toml").read_text("utf-8"))
    for kind in ("right", "wrong")
)


@pytest.mark.parametrize("name", RIGHT["files"])
def test_a_right_file_passes(name):
    check = checked(RIGHT["files"][name].encode(), strict=True)
    assert (doubts_of(check), check.verdict) == ([], "pass")


@pytest.mark.parametrize("name", RIGHT["orders"])
def test_a_right_order_passes(name):
    check = checked_order(RIGHT["orders"][name], strict=True)
    assert (doubts_of(check), check.verdict) == ([], "pass")


@pytest.mark.parametrize("name", WRONG["files"])
def test_a_wrong_file_does_not_pass(name):
    check = checked(WRONG["files"][name].encode())
    assert (check.verdict != "pass", check.summary.unrecognized < len(check.rows)) == (True, True)


@pytest.mark.parametrize("name", WRONG["orders"])
def test_a_wrong_order_does_not_pass(name):
    check = checked_order(WRONG["orders"][name])
    assert (check.verdict != "pass", check.summary.unrecognized < len(check.lines)) == (True, True)


@pytest.mark.parametrize("text", WRONG["texts"])
def test_a_wrong_text_passes_neither_as_a_line_nor_as_a_row(text):
    rows = [["Item", "Part number", "Description", "Qty"], [1, "LRU25.4", "LM roller", 4], [2, "100233", text, 4]]
    assert "pass" not in (checked_order(["LRU25.4", text]).verdict, checked(as_text(rows)).verdict)
