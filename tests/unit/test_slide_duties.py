"""Arrangements, loads that move, balancers and slideways."""

import msgspec
import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

from rollerspec.domain.text.notices import Unanswerable
from tests.support.domain import cases
from tests.support.slides import BOX_WAY, NEEDS, STATED, designed, most_varied_slide

SPINDLE, WHEEL, *_, RELIEVED = (case["request"] for case in cases("slides_duties"))
KINDS = [
    {"kind": "v_flat", "span_mm": 450, "length_mm": 1200},
    {"kind": "two_v", "span_mm": 450, "length_mm": 1200},
    BOX_WAY | {"kind": "four_blocks", "blocks_per_way": 3},
    BOX_WAY | {"preload_percent": 4},
]


def arranged(arrangement, **fields):
    return STATED | WHEEL | NEEDS | {"bearings": None, "arrangement": arrangement} | fields


def in_each_direction(request):
    """The computed figures are for a force whose fx and fy reverse together."""
    force = (request.get("forces") or [{}])[0]
    if not force.get("reversing"):
        return [request]
    ways = [{"fx_kn": sign * force["fx_kn"], "fy_kn": sign * force["fy_kn"], "reversing": None} for sign in (1, -1)]
    return [request | {"forces": [force | way]} for way in ways]


@pytest.mark.parametrize("case", cases("slides_duties"), ids=lambda case: case["name"])
def test_the_computed_cases(case):
    answer, *_ = answers = [designed(**request) for request in in_each_direction(case["request"])]
    for own in zip(*(one.bearings for one in answers), strict=True):
        known = case["bearings"][own[0].name]
        means = np.array([[*(step.load_kn for step in bearing.load_steps), bearing.mean_kn] for bearing in own])
        figures = [*np.mean(means ** (10 / 3), axis=0) ** 0.3, max(bearing.max_kn for bearing in own)]
        assert figures == approx([*known["loads_kn"], known["mean_kn"], known["max_kn"]], rel=0.002, abs=0.001)
    assert [way.name for way in answer.slideways] == list(case["slideways"])
    for way in answer.slideways:
        known = case["slideways"][way.name]
        assert [*way.reactions_kn, way.max_pressure_mpa] == approx(
            [*known["reactions_kn"], known["max_pressure_mpa"]], abs=0.001
        )


@pytest.mark.parametrize("arrangement", KINDS, ids=lambda arrangement: arrangement["kind"])
def test_an_arrangement_gives_the_answer_of_its_listed_bearings(arrangement):
    answer = designed(**arranged(arrangement, table={"rigid": True}))
    listed = designed(**arranged(None, table={"rigid": True}, bearings=msgspec.to_builtins(answer.listed_bearings)))
    bearings = [replace(bearing, role=None) for bearing in answer.bearings]
    checks = [replace(own, pointers=other.pointers) for own, other in zip(answer.checks, listed.checks, strict=True)]
    assumptions = [one for one in answer.assumptions if not one.pointer.startswith("/arrangement")]
    alike = {"listed_bearings": [], "as_ordered": listed.as_ordered, "assumptions": assumptions}
    assert replace(answer, bearings=bearings, checks=checks, **alike) == listed
    assert answer.verdict == "pass"


def test_a_box_way_has_its_blocks_where_a_designer_puts_them():
    answer = designed(**arranged(BOX_WAY | {"blocks_per_way": 3, "ledge_width_mm": 60}))
    places = {
        (b.role, b.pushes, b.x_mm, b.y_mm, b.z_mm, s.raceway_width_mm, bool(b.preload_kn))
        for b, s in zip(answer.bearings, answer.listed_bearings, strict=True)
    }
    assert places == {
        *(("main", "up", x, y, 0, 160, False) for x in (600, 0, -600) for y in (500, -500)),
        *(("hold_down", "down", x, y, -100, 60, True) for x in (600, 0, -600) for y in (550, -550)),
        *(("side", "left", x, 580, -50, 100, False) for x in (600, -600)),
        *(("side", "right", x, 420, -50, 100, True) for x in (600, -600)),
    }


@pytest.mark.parametrize(
    "request_", [SPINDLE, WHEEL | {"forces": [WHEEL["forces"][0] | {"during": None, "fz_kn": -9}]}]
)
def test_a_force_fixed_to_the_bed_agrees_with_a_hundred_phases(request_):
    request_ = STATED | request_
    motion, (force,) = request_["motion"] | {"acceleration_m_s2": None}, request_["forces"]
    stroke = motion["stroke_mm"]
    swept = [force | {"fixed_to": None, "x_mm": force["x_mm"] + stroke * (0.5 - (n + 0.5) / 100)} for n in range(100)]
    phases = [{"distance_mm": stroke / 50, "forces": [one]} for one in swept]
    fixed, by_hand = (
        designed(**request_ | {"motion": motion}),
        designed(**request_ | {"motion": motion, "forces": None, "phases": phases}),
    )
    for one, other in zip(fixed.bearings, by_hand.bearings, strict=True):
        assert one.mean_kn == approx(other.mean_kn, rel=0.003)
        # Your own phases get the rolling friction in both directions.
        assert one.as_built.mean_kn == approx(other.as_built.mean_kn, rel=0.01)
        assert other.max_kn * (1 - 1e-9) <= one.max_kn <= other.max_kn * 1.01


def test_balance_stability_and_drive_force_are_the_worst_over_all_that_moves():
    def carrying(travel_mm):
        masses = [{"mass_kg": 1000, "z_mm": 100, "travel_y_mm": travel_mm}]
        return designed(**SPINDLE | {"masses": masses, "forces": None})

    # The blocks are 250 mm to each side, and the mass is 100 mm up. The side guides hold it 30 mm down.
    assert (carrying(474).stability.margin_g, carrying(502).balanced) == (approx(13 / 130), False)
    reversing = designed(**SPINDLE | {"forces": [{"fx_kn": 2, "z_mm": 0, "reversing": True}]})
    friction = 0.01 * (800 * 9.80665e-3 + 4 * 0.78)
    assert [phase.drive_force_kn for phase in reversing.phases[1::3]] == approx([2 + friction, -2 - friction])


def test_a_balancer_relieves_the_drive_and_a_slideway_adds_its_friction():
    ram = cases("slides_duties")[4]["request"] | {"gravity_m_s2": 10}
    by_weight, by_force = (
        designed(**ram | {"balancers": [one | {"z_mm": 220}]}) for one in ({"mass_kg": 640}, {"force_kn": 6.4})
    )
    # Speeding up at 3 m/s², the counterweight pulls 640 · 3 N less.
    assert by_weight.phases[0].drive_force_kn - by_force.phases[0].drive_force_kn == approx(1.92, abs=0.02)
    assert by_weight.phases[1].drive_force_kn == approx(by_force.phases[1].drive_force_kn)
    assert designed(**RELIEVED).phases[4].drive_force_kn == approx(-0.01 * 24 - 0.1 * (4000 * 9.80665e-3 - 24))


def roles(*options, kind=BOX_WAY):
    return arranged(kind | {"roles": list(options)})


@pytest.mark.parametrize(
    ("request_", "pointer"),
    [
        (arranged(None), "/bearings"),
        (arranged(BOX_WAY, bearings=WHEEL["bearings"]), "/bearings"),
        (arranged(BOX_WAY | {"length_mm": 900}), "/arrangement/length_mm"),
        (arranged(BOX_WAY | {"rail_height_mm": None}), "/arrangement/rail_height_mm"),
        (arranged(BOX_WAY | {"kind": "four_blocks", "ledge_width_mm": 40}), "/arrangement/ledge_width_mm"),
        (arranged(BOX_WAY | {"ledge_width_mm": 161}), "/arrangement/ledge_width_mm"),
        (arranged(BOX_WAY | {"span_mm": 160}), "/arrangement/span_mm"),
        (arranged(BOX_WAY | {"preload_kn": 1, "preload_percent": 3}), "/arrangement/preload_percent"),
        (arranged(KINDS[0] | {"preload_percent": 3}), "/arrangement/preload_percent"),
        (roles({"role": "flat"}), "/arrangement/roles/0/role"),
        (roles({"role": "main"}, {"role": "main"}), "/arrangement/roles/1/role"),
        (roles({"role": "main", "spring_pad": True}), "/arrangement/roles/0/spring_pad"),
        (roles({"role": "side"}, {"role": "main", "code": "FT5038"}), "/arrangement/roles/1/code"),
        (roles({"role": "main", "accuracy": "P1"}), "/arrangement/roles/0/accuracy"),
        (roles({"role": "v", "series": "FT"}, kind=KINDS[0]), "/arrangement/roles/0/series"),
        (roles({"role": "v", "fixture": "SM"}, kind=KINDS[0]), "/arrangement/roles/0/fixture"),
        (SPINDLE | {"phases": [{"distance_mm": 1}]}, "/forces/0/fixed_to"),
        (SPINDLE | {"forces": [{"fz_kn": -1, "reversing": True}]}, "/forces/0/reversing"),
        (SPINDLE | {"balancers": [{"z_mm": 1}]}, "/balancers/0/force_kn"),
        (SPINDLE | {"balancers": [{"force_kn": 1, "mass_kg": 1}]}, "/balancers/0/force_kn"),
        (most_varied_slide(), "/bearings"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_field_that_does_not_apply_is_refused(request_, pointer):
    with pytest.raises(Unanswerable) as refusal:
        designed(**request_)
    assert refusal.value.pointer == pointer
