"""The tilt of the bearings under load. These are quick, since `make mutants` runs them too."""

import pytest
from pytest import approx

from tests.support.checks import rows
from tests.support.domain import message_of
from tests.support.example_slides import CORNERS, TABLE, palmgren_mm, pushed, sides, twisted, weighing
from tests.support.slides import designed


def tilt_of(slide):
    return rows(designed(**slide))["tilt"]


def test_the_tilt_across_the_travel_follows_from_the_compression_of_the_blocks():
    # The left blocks carry 26.5 kN each and the right ones 8.5 kN, 500 mm away.
    row = tilt_of(pushed(fz_kn=-60, y_mm=150))
    assert row.value == approx(1000 * (palmgren_mm(26.5) - palmgren_mm(8.5)) / 500, rel=2e-3)
    assert (row.limit, row.unit, row.basis, row.bearing) == (0.15, "mm/m", "estimated", "1")


def test_only_the_blocks_that_are_past_the_limit_are_named():
    answer = designed(**twisted(1.8))
    assert "tilts '5', '8' past" in message_of(answer, "tilt_exceeded")
    assert rows(answer)["tilt"].pointers == ["/bearings", "/bearings/4/code", "/bearings/7/code"]


def test_a_block_on_a_spring_pad_aligns_itself():
    answer = designed(**sides(twisted(1.8), ["right"], spring_pad=True))
    assert "tilts '5' past" in message_of(answer, "tilt_exceeded")


@pytest.mark.parametrize(("force_kn", "is_tilted"), [(0, False), (20, True)])
def test_only_the_sag_beyond_that_at_rest_counts(force_kn, is_tilted):
    section = {"bending_stiffness_kn_m2": 3000, "torsional_stiffness_kn_m2": 3000}
    slide = weighing(2000, TABLE | {"bearings": CORNERS, "table": section}, z_mm=0)
    # P · L² / 16 EI, with the blocks 0.8 m apart. The blocks resist a little.
    sag_mm_per_m = 1000 * force_kn * 0.8**2 / (16 * 3000)
    row = tilt_of(pushed(slide, fz_kn=-force_kn))
    assert (row.value, row.status != "pass") == (approx(sag_mm_per_m, abs=0.02), is_tilted)
