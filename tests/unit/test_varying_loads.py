"""Forces that alternate, masses that come and go, and masses that another axis accelerates."""

from itertools import product

import pytest
from pytest import approx

from tests.support.domain import codes_of
from tests.support.example_slides import HELD, SECTION, TABLE, moving
from tests.support.slides import designed

STEADY = moving(HELD, acceleration_m_s2=None, speed_m_s=None)


def max_loads(*slides):
    """Of each bearing, the highest in any of the slides."""
    return [max(one.max_kn for one in own) for own in zip(*(designed(**s).bearings for s in slides), strict=True)]


def mean_loads(*weighted):
    answers = [(share, designed(**slide).bearings) for share, slide in weighted]
    return [sum(share * own[n].mean_kn ** (10 / 3) for share, own in answers) ** 0.3 for n in range(len(answers[0][1]))]


def test_an_alternating_force_acts_in_four_quadrants_of_equal_weight():
    force = {"fx_kn": 8, "fy_kn": 5, "fz_kn": -2, "x_mm": 300, "y_mm": 200, "z_mm": 400}
    alternating = STEADY | {"forces": [force | {"reversing": True}]}
    quadrants = [STEADY | {"forces": [force | {"fx_kn": x, "fy_kn": y}]} for x, y in product((8, -8), (5, -5))]
    assert max_loads(alternating) == approx(max_loads(*quadrants))
    assert mean_loads((1, alternating)) == approx(mean_loads(*((0.25, one) for one in quadrants)))


@pytest.mark.parametrize("table", [{"rigid": True}, SECTION], ids=["rigid", "bending"])
@pytest.mark.parametrize("axis", "yz")
def test_another_axis_gives_the_loads_of_the_equivalent_forces(axis, table):
    place = {"x_mm": 150, "y_mm": 60, "z_mm": 400}
    masses = [{"mass_kg": 600, "z_mm": 100}, {"mass_kg": 800} | place]
    plain = STEADY | {"table": table, "masses": masses}
    accelerated = plain | {"masses": [masses[0], masses[1] | {f"acceleration_{axis}_m_s2": 5}]}
    one_way, other_way = (plain | {"forces": [{f"f{axis}_kn": kn} | place]} for kn in (4, -4))
    assert max_loads(accelerated) == approx(max_loads(one_way, other_way, plain))
    assert mean_loads((1, accelerated)) == approx(mean_loads((0.1, one_way), (0.1, other_way), (0.8, plain)))


def test_another_axis_can_cost_the_side_guides_their_contact():
    masses = [TABLE["masses"][0] | {"acceleration_y_m_s2": own, "mass_kg": 3000} for own in (None, 5)]
    answers = [designed(**HELD | {"masses": [mass]}) for mass in masses]
    assert ["preload_lost" in codes_of(answer) for answer in answers] == [False, True]


def pallets(*places_mm):
    return [{"mass_kg": 500, "x_mm": x, "z_mm": 200, "removable": True} for x in places_mm]


def test_up_to_three_removable_masses_are_tried_in_every_combination():
    def with_only(present):
        return STEADY | {"masses": [*TABLE["masses"], *present]}

    three = pallets(900, 700, -1000)
    subsets = [[one for one, is_on in zip(three, on, strict=True) if is_on] for on in product((0, 1), repeat=3)]
    # As forces, they leave the setting of the preload alone, as removable masses do.
    forces = [STEADY | {"forces": [{"fz_kn": -5, "x_mm": one["x_mm"]} for one in subset]} for subset in subsets]
    assert max_loads(with_only(three)) == approx(max_loads(*forces))


def test_of_more_removable_masses_each_is_tried_alone_and_missing():
    places = (900, 800, -900, -800)
    subsets = [places, (), *((x,) for x in places), *([x for x in places if x != gone] for gone in places)]
    forces = [STEADY | {"forces": [{"fz_kn": -5, "x_mm": x} for x in subset]} for subset in subsets]
    slide = STEADY | {"masses": [*TABLE["masses"], *pallets(*places)]}
    assert max_loads(slide) == approx(max_loads(*forces))
    assert any("removable" in text for text in designed(**slide).not_covered)
