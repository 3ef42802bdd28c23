"""A long cell costs work in proportion to its length. Calls are counted, so a busy machine changes nothing."""

import cProfile
import pstats

import pytest

from tests.support.boms import checked
from tests.support.spreadsheets import as_text

HEADER = ["Item", "Part number", "Description", "Qty"]
LAYOUTS = {
    "before a code": lambda text, count: [[1, f"{text}LR4095", "", 4]],
    "beside a code": lambda text, count: [[1, "FT5038 P1 -750L", text, 4]],
    "beside many codes": lambda text, count: [[1, "LR4095 " * count, text, 4]],
    "beside many wrong codes": lambda text, count: [[1, "LR4095 P7 " * count, text, 4]],
    "under many codes": lambda text, count: [[1, "LR4095 " * count, "", 4], ["", "", text, ""]],
}


def calls_to_check(layout, word, count):
    data = as_text([HEADER, *LAYOUTS[layout](f"{word} " * count, count)], ";")
    profile = cProfile.Profile()
    profile.runcall(checked, data)
    return pstats.Stats(profile).total_calls


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("word", ["word", "LM roller", "V cage", "P3", "IKO", "cancelled"])
def test_four_times_the_text_takes_about_four_times_the_calls(layout, word):
    calls_to_check(layout, word, 2)  # The first check compiles the patterns.
    assert calls_to_check(layout, word, 400) < 5 * calls_to_check(layout, word, 100)
