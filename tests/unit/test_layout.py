import pytest

from rollerspec.domain.sizing.layout import LayoutRequest, lay_out
from rollerspec.domain.text.notices import Unanswerable
from tests.support.domain import asking, codes_of, message_of

laid_out = asking(lay_out, LayoutRequest)


def test_the_full_stroke_gives_half_of_bed_plus_table():
    layout = laid_out(model="ft 5038", accuracy="p1", table_length_mm=500, bed_length_mm=1000)
    assert (layout.code, layout.partners) == ("FT5038 P1 -750L", ["FTW5035V P1 -750L"])
    assert (layout.effective_length_mm, layout.cage_travel_mm, layout.max_stroke_mm) == (500, 250, 500)
    assert (layout.units, layout.joint_plates, layout.min_guide_width_mm, layout.mass_g) == (3, 2, 38.5, 585)


def test_a_shorter_stroke_gives_a_shorter_cage_rounded_up():
    layout = laid_out(model="FT5038", table_length_mm=500, bed_length_mm=2000, stroke_mm=1)
    assert (layout.cage_length_mm, layout.units, layout.min_bed_length_mm) == (501, 3, 501)


@pytest.mark.parametrize(("model", "guide"), [("FT10054", 54.5), ("FT10080", 80.5), ("FTW5045", None)])
def test_cages_with_connectors_need_no_joint_plates(model, guide):
    layout = laid_out(model=model, table_length_mm=1000, stroke_mm=1000)
    assert (layout.units > 1, layout.joint_plates, layout.min_guide_width_mm) == (True, 0, guide)


def test_the_longest_stroke_fits_and_a_longer_one_names_the_limit():
    slide = {"model": "FT5038", "table_length_mm": 500.1, "bed_length_mm": 1000.3}
    assert laid_out(**slide, stroke_mm=500.2).feasible
    layout = laid_out(**slide, stroke_mm=500.3)
    assert (layout.feasible, layout.code, layout.partners) == (False, None, [])
    assert "allow 500.2 mm" in message_of(layout, "stroke_too_long")


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"model": "FT2010", "table_length_mm": 20, "stroke_mm": 25}, "not_joinable"),
        ({"model": "FT5038", "table_length_mm": 500, "bed_length_mm": 500}, "stroke_too_long"),
        ({"model": "FT5038", "table_length_mm": 500, "bed_length_mm": 400}, "stroke_too_long"),
        ({"model": "FT5038", "table_length_mm": 99_000, "stroke_mm": 3000}, "length_out_of_range"),
    ],
)
def test_an_impossible_slide_is_not_feasible(fields, reason):
    assert (laid_out(**fields).feasible, codes_of(laid_out(**fields), "error")) == (False, {reason})


def test_one_unit_of_ft2010_is_feasible():
    assert laid_out(model="FT2010", table_length_mm=20, stroke_mm=24).code == "FT2010 -32L"


@pytest.mark.parametrize(
    ("fields", "pointer"),
    [({"model": "LR4095"}, "/model"), ({"accuracy": "SP4"}, "/accuracy"), ({"stroke_mm": None}, "/stroke_mm")],
)
def test_an_unanswerable_layout_points_at_its_field(fields, pointer):
    with pytest.raises(Unanswerable) as refusal:
        laid_out(**{"model": "FT5038", "table_length_mm": 500, "stroke_mm": 100} | fields)
    assert refusal.value.pointer == pointer
