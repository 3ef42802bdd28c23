"""A table that bends on cages and plain ways."""

import random
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from rollerspec import Unanswerable
from rollerspec.domain.slides.duty import table
from tests.support.domain import CATALOG, cases
from tests.support.example_slides import STRIP
from tests.support.slides import NEEDS, PLANER, WEAK, designed, random_table_on_cages, seeds

GRINDER, LONG, TWO_V = (case["request"] for case in cases("tables_on_cages"))
STIFF = {"bending_stiffness_kn_m2": 1e14, "torsional_stiffness_kn_m2": 1e14}
SLOW = {"stroke_mm": 500, "cycles_per_min": 1}


def loads_of(answer):
    return [load for bearing in answer.bearings for load in (bearing.mean_kn, bearing.max_kn)]


def carried_kn(bearing):
    return np.trapezoid(bearing.line_load.kn_per_mm, bearing.line_load.x_mm)


def on_flat_cages(length_mm, **more):
    cages = [{"code": "FT5038", "y_mm": y, "length_mm": length_mm} for y in (400, -400)]
    section = {"bending_stiffness_kn_m2": 100_000, "torsional_stiffness_kn_m2": 80_000}
    return {"bearings": cages, "table": section, "motion": SLOW, "gravity_m_s2": 10} | more


@pytest.mark.parametrize("case", cases("tables_on_cages"), ids=lambda case: case["name"])
def test_the_computed_cases(case):
    found = {bearing.name: bearing for bearing in designed(**case["request"]).bearings}
    for name, known in case["bearings"].items():
        assert {field: getattr(found[name], field) for field in known} == approx(known, rel=0.01)


def test_a_heavy_workpiece_in_the_middle_of_a_long_table_fails():
    slide = LONG | NEEDS | WEAK | {"requirements": {"machine": "general_industrial", "min_life_h": 10000}}
    assert [designed(**slide | own).verdict for own in ({}, {"table": {"rigid": True}})] == ["fail", "pass"]


def frame_model(stations, rates, ei, gj):
    """In kN and mm. PyNite's Y is our z. The load is central, so both cages are one row of springs."""
    from Pynite import FEModel3D  # It takes seconds, which every test process would pay.

    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.3, 0)
    model.add_section("table", 1e12, 1e15, ei, gj)
    for x, rate in zip(stations, rates, strict=True):
        model.add_node(f"{x}", x, 0, 0)
        model.def_support(f"{x}", support_DX=True, support_DZ=True, support_RY=True, support_RX=True)
        model.def_support_spring(f"{x}", "DY", 2 * rate)
    for rear, front in pairwise(stations):
        model.add_member(f"span {rear}", f"{rear}", f"{front}", "unit", "table")
        model.add_member_dist_load(f"span {rear}", "FY", -100 / 3000, -100 / 3000)
    model.add_node_load("300", "FY", -80)
    model.analyze_linear(check_stability=False)
    return model


def test_a_long_table_on_a_row_of_springs_agrees_with_a_frame_program():
    slide = on_flat_cages(3000, masses=[{"mass_kg": 10_000, "length_mm": 3000}], forces=[{"fz_kn": -80, "x_mm": 300}])
    line = designed(**slide).bearings[0].line_load
    cage, stations = CATALOG.entries["FT5038"].record, list(range(-1500, 1501, 30))
    rollers_a_mm, shares_mm = cage.rollers_per_row / cage.unit_length_mm, np.array([15, *[30] * 99, 15])
    kn_per_mm = np.full(len(stations), 0.03)
    for _ in range(4):  # Each spring gets the secant rate of its own load, by Palmgren's law.
        deflection_mm = 7.68e-5 * (1000 * kn_per_mm / rollers_a_mm) ** 0.9 / cage.roller_length_mm**0.8
        rates = kn_per_mm / deflection_mm
        model = frame_model(stations, rates * shares_mm, ei=1e11, gj=8e10)
        kn_per_mm = -rates * [model.nodes[f"{x}"].DY["Combo 1"] for x in stations]
    assert np.interp(stations, line.x_mm, line.kn_per_mm) == approx(kn_per_mm, rel=0.02)
    assert kn_per_mm.max() > 3 * 0.03


@pytest.mark.parametrize("slide", [GRINDER, TWO_V, PLANER], ids=["grinder", "two V", "planer"])
def test_a_very_stiff_table_gives_the_rigid_answer(slide):
    rigid, stiff = (designed(**slide | {"table": section}) for section in ({"rigid": True}, STIFF))
    assert loads_of(stiff) == approx(loads_of(rigid), rel=0.005)


@pytest.mark.parametrize("x_mm", [0, 700, 1400, 1700], ids=lambda x: f"x = {x}")
def test_the_line_loads_add_up_to_the_load_and_to_its_moments(x_mm):
    """The last force is beyond the table's end."""
    forces = [{"fz_kn": -10, "x_mm": x_mm, "y_mm": 100}]
    left, right = designed(**on_flat_cages(3000, masses=[{"mass_kg": 9000, "length_mm": 3000}], forces=forces)).bearings
    pitching = sum(
        np.trapezoid(np.multiply(line.x_mm, line.kn_per_mm), line.x_mm) for line in (left.line_load, right.line_load)
    )
    assert (carried_kn(left), carried_kn(right)) == approx((45 + 6.25, 45 + 3.75), rel=0.005)
    assert pitching == approx(10 * x_mm, abs=100)


@pytest.mark.parametrize("seed", seeds(3, 20))
def test_twice_as_many_places_change_no_load_by_more_than_two_percent(seed, monkeypatch):
    slide = random_table_on_cages(random.Random(seed))
    usual = loads_of(designed(**slide))
    monkeypatch.setattr(table, "FINENESS", 2)
    assert usual == approx(loads_of(designed(**slide)), rel=0.02)


@pytest.mark.parametrize("seed", seeds(2, 10))
def test_the_peak_of_a_passing_force_is_found_within_five_percent(seed):
    slide = random_table_on_cages(random.Random(seed))
    (cut,), stroke_mm = slide["forces"], slide["motion"]["stroke_mm"]
    places = cut["x_mm"] + np.linspace(-stroke_mm / 2, stroke_mm / 2, 41)
    phases = [{"distance_mm": 1, "forces": [cut | {"x_mm": x, "fixed_to": None}]} for x in places.tolist()]
    passing, placed = designed(**slide), designed(**slide | {"forces": None, "phases": phases})
    assert [one.max_kn for one in passing.bearings] == approx([one.max_kn for one in placed.bearings], rel=0.05)


def test_a_plain_way_is_pressed_hardest_under_the_load():
    strips = [STRIP | {"y_mm": y, "length_mm": 3000, "friction_coefficient": 0} for y in (400, -400)]
    guides = [{"code": "LR4095", "y_mm": 450, "pushes": "left"}]
    slide = on_flat_cages(3000, bearings=guides, slideways=strips, forces=[{"fz_kn": -60}])
    # A beam on an elastic foundation of k = 2 · 50 mm / (10 µm/MPa) carries P · β / 2 under its load.
    # Where the foundation cannot pull, that is coth(π/2) times as much.
    beta = (10 / (4 * 1e11)) ** 0.25
    assert designed(**slide).slideways[0].max_pressure_mpa == approx(
        1000 * 60 * beta / 2 / np.tanh(np.pi / 2) / 100, rel=0.005
    )


def test_a_box_way_on_cages_holds_a_lifting_load():
    way = {"kind": "box_way", "span_mm": 500, "length_mm": 800, "rail_width_mm": 120, "rail_height_mm": 80}
    slide = {
        "arrangement": way,
        "table": {"rigid": True},
        "masses": [{"mass_kg": 500, "z_mm": 100}],
        "forces": [{"fz_kn": 12, "fixed_to": "table"}],
        "motion": SLOW | {"speed_m_s": 0.1, "acceleration_m_s2": 0.5},
    }
    answer = designed(**slide | NEEDS | WEAK)
    assert (answer.verdict, {line.code[:2] for line in answer.order}) == ("pass", {"FT"})
    assert [one.name for one in answer.build.adjustments] == ["hold-down 1", "hold-down 2", "inner side 1"]
    loads = {one.name: one.reactions_kn[1] for one in answer.bearings}
    assert loads["hold-down 1"] - loads["main 1"] == approx((12 - 500 * 9.80665 / 1000) / 2, rel=0.001)


@pytest.mark.parametrize(
    ("change", "code", "pointer"),
    [
        ({"table": PLANER["table"] | {"wall_mm": 150}}, "out_of_range", "/table/wall_mm"),
        ({"table": {"material": "steel", "width_mm": 900}}, "missing_field", "/table/height_mm"),
        (
            {"table": {"bending_stiffness_kn_m2": 0.001, "torsional_stiffness_kn_m2": 0.001}},
            "slide_too_large",
            "/table",
        ),
        (
            {"arrangement": {"kind": "box_way", "span_mm": 900, "length_mm": 900, "pitch_mm": 900}},
            "conflicting_fields",
            "/arrangement/length_mm",
        ),
    ],
)
def test_an_impossible_table_is_refused_with_its_field(change, code, pointer):
    with pytest.raises(Unanswerable) as refusal:
        designed(**PLANER | change)
    assert (refusal.value.code, refusal.value.pointer) == (code, pointer)
