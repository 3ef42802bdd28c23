"""A table that bends and twists, and slides that are built with random errors."""

import random
from itertools import pairwise

import msgspec
import numpy as np
import pytest
from pytest import approx

from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.choosing.shortlist import Shortlist
from rollerspec.domain.slides.duty.problem import problem_of
from rollerspec.domain.slides.solver.work import WorkMeter
from tests.support.domain import CATALOG, cases, codes_of, message_of
from tests.support.example_slides import deciding, palmgren_mm
from tests.support.slides import MILLING_COLUMN, MOTION, NEEDS, designed, random_arrangement

FINE_SURFACES = {"height_error_um": 2}
FOUR, _, LONG, UNDER_A_SPINDLE = (FINE_SURFACES | case["request"] for case in cases("slides_elastic"))


@pytest.mark.parametrize("case", cases("slides_elastic"), ids=lambda case: case["name"])
def test_the_computed_cases(case):
    found = {bearing.name: bearing for bearing in designed(**FINE_SURFACES | case["request"]).bearings}
    for name, known in case["bearings"].items():
        assert {field: getattr(found[name], field) for field in known} == approx(known, rel=0.01)
    for name, known in case.get("as_built", {}).items():
        assert {field: getattr(found[name].as_built, field) for field in known} == approx(known, rel=0.01)


def frame_model(places, rates, ei, gj):
    """In kN and mm. PyNite's Y is our z, and its Z our −y. Stiff arms carry the springs."""
    from Pynite import FEModel3D  # It takes seconds, which every test process would pay.

    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.3, 0)
    model.add_section("table", 1e12, 1e15, ei, gj)
    model.add_section("arm", 1e12, 1e16, 1e16, 1e16)
    stations = sorted({-2500, 2500, 300, *(x for x, _ in places)})
    for x in stations:
        model.add_node(f"{x}", x, 0, 0)
        model.def_support(f"{x}", support_DX=True, support_DZ=True, support_RY=True)
    for rear, front in pairwise(stations):
        model.add_member(f"span {rear}", f"{rear}", f"{front}", "unit", "table")
        model.add_member_dist_load(f"span {rear}", "FY", -60 / 5000, -60 / 5000)
    for (x, y), rate in zip(places, rates, strict=True):
        model.add_node(f"{x} {y}", x, 0, -y)
        model.add_member(f"arm {x} {y}", f"{x}", f"{x} {y}", "unit", "arm")
        model.def_support_spring(f"{x} {y}", "DY", rate)
    model.add_node_load("300", "FY", -50)
    model.add_node_load("300", "MX", -50 * 120)
    model.analyze_linear(check_stability=False)
    return model


def test_a_long_table_on_springs_agrees_with_a_frame_program():
    places = [(x, y) for x in (-2000, -1000, 0, 1000, 2000) for y in (450, -450)]
    answer = designed(
        bearings=[{"code": "LR4095", "x_mm": x, "y_mm": y} for x, y in places],
        table={"bending_stiffness_kn_m2": 400_000, "torsional_stiffness_kn_m2": 300_000},
        masses=[{"mass_kg": 6000, "length_mm": 5000}],
        forces=[{"fz_kn": -50, "x_mm": 300, "y_mm": 120}],
        points=[{"x_mm": 300}],
        motion=MOTION | {"acceleration_m_s2": None},
        gravity_m_s2=10,
    )
    loads_kn = [10.0] * len(places)
    for _ in range(6):  # Each spring gets the secant rate of its own load.
        rates = [load / palmgren_mm(load) for load in loads_kn]
        model = frame_model(places, rates, ei=4e11, gj=3e11)
        loads_kn = [-rate * model.nodes[f"{x} {y}"].DY["Combo 1"] for (x, y), rate in zip(places, rates, strict=True)]
    assert [bearing.load_steps[0].load_kn for bearing in answer.bearings] == approx(loads_kn, rel=0.001)
    assert max(loads_kn) > 1.5 * 11


def test_a_points_deflection_includes_the_tables():
    ends = [{"code": "LR4095", "x_mm": x, "y_mm": y} for x in (-1000, 1000) for y in (300, -300)]
    slide = {"bearings": ends, "masses": [{"mass_kg": 2000}], "motion": MOTION | {"acceleration_m_s2": None}}
    slide |= {"forces": [{"fz_kn": -10}], "points": [{}, {"x_mm": 1000, "z_mm": 500}]}
    solid = {"material": "steel", "width_mm": 600, "height_mm": 200}
    rigid, bent = designed(**slide).points, designed(**slide, table=solid).points
    ei = 210 * 600 * 200**3 / 12
    assert rigid[0].z_um[0] - bent[0].z_um[0] == approx(1000 * 10 * 2000**3 / (48 * ei))
    assert bent[1].x_um[0] == approx(-1000 * 500 * 10 * 2000**2 / (16 * ei))


@pytest.mark.parametrize("slide", [FOUR, LONG, UNDER_A_SPINDLE, MILLING_COLUMN])
def test_a_very_stiff_table_gives_the_rigid_answer(slide):
    tables = {"rigid": True}, {"bending_stiffness_kn_m2": 1e14, "torsional_stiffness_kn_m2": 1e14}
    rigid, stiff = (designed(**slide | {"table": table}) for table in tables)
    assert deciding(stiff) == deciding(rigid) | {"unit_doubtful"}
    assert (stiff.order, stiff.stability) == (rigid.order, rigid.stability)
    for one, other in zip(stiff.bearings, rigid.bearings, strict=True):
        assert (one.mean_kn, one.max_kn, one.as_built.mean_kn) == approx(
            (other.mean_kn, other.max_kn, other.as_built.mean_kn), rel=2e-3, abs=2e-3
        )


def test_a_passing_force_is_checked_above_every_block():
    force = {"fz_kn": -40, "x_mm": 130, "z_mm": 0}
    slide = LONG | {"motion": {"stroke_mm": 2700, "cycles_per_min": 1}}
    passing = designed(**slide, forces=[force | {"fixed_to": "bed"}]).bearings[2]
    above = designed(**slide, forces=[force | {"x_mm": -500}]).bearings[2]
    assert passing.max_kn == approx(above.max_kn)


def ordinary(seed):
    chance = random.Random(seed)
    slide = random_arrangement(chance, oriented=False)
    arrangement = slide["arrangement"]
    if "pitch_mm" in arrangement:
        size_mm = arrangement["span_mm"]
        slide["table"] = {"material": "cast_iron", "width_mm": size_mm, "height_mm": size_mm / 4, "wall_mm": 15}
    return slide


@pytest.mark.slow
def test_ordinary_slides_pass():
    verdicts = [designed(**ordinary(seed)).verdict for seed in range(60)]
    assert verdicts.count("pass") >= 54


def share_that_meets_its_life(answer, chance, builds=40):
    """Each surface is anywhere within the stated deviation, and each block anywhere in its class."""
    meter = WorkMeter(10**9)
    analyser = Analyser(problem_of(answer.as_ordered, CATALOG, meter), meter)
    problem, (loaded,) = analyser.problem, analyser.loaded([Shortlist(analyser).lightest])
    proud_um = np.zeros((builds, len(problem.slots)))
    for index in problem.fixed_blocks:
        accuracy = CATALOG.accuracies["lm_roller"][loaded.parts[index].symbol]
        proud_um[:, index] = chance.uniform(accuracy.lower_um, accuracy.upper_um, builds)
        proud_um[:, index] += chance.uniform(0, answer.build.height_allowance_um, builds)
    rigidity = 2 ** chance.uniform(-1, 1, builds)
    forces, _ = analyser.table.built_with(loaded.mechanics.equilibrium, proud_um / 1000, rigidity, problem.is_adjusted)
    mean_kn, is_met = analyser.loading_of(forces).mean_kn, np.ones(builds, bool)
    for index, bearing in enumerate(answer.bearings):
        is_met &= mean_kn[:, index] <= bearing.mean_kn * (bearing.evaluation.life.hours / 20_000) ** 0.3
    return is_met.mean()


def test_passing_slides_that_are_built_within_their_requirements_meet_their_life():
    chance, shares = np.random.default_rng(1), []
    for seed in range(30):
        slide = ordinary(seed)
        if "table" in slide:
            # So fast that the life decides the size.
            slide["motion"] |= {"cycles_per_min": 6, "speed_m_s": 0.9, "acceleration_m_s2": 2}
            answer = designed(**slide | ({"table": {"rigid": True}} if seed % 2 else {}))
            if answer.verdict == "pass":
                shares.append(share_that_meets_its_life(answer, chance))
    assert len(shares) >= 8
    assert min(shares) >= 0.9


def test_a_slide_with_a_table_is_repeated_by_its_ordered_form():
    answer = designed(**MILLING_COLUMN | {"table": FOUR["table"]})
    again = designed(**msgspec.to_builtins(answer.as_ordered))
    assert [row.utilization or 0 for row in again.checks] == approx([row.utilization or 0 for row in answer.checks])


def test_the_sag_at_rest_is_fitted_out_and_any_further_sag_tilts_the_blocks():
    slide = FOUR | {"table": {"bending_stiffness_kn_m2": 3000, "torsional_stiffness_kn_m2": 3000}, **NEEDS}
    fixed, removable = (
        designed(**slide | {"masses": [{"mass_kg": 100, "z_mm": 0}, {"mass_kg": 1900, "z_mm": 0, "removable": is_so}]})
        for is_so in (False, True)
    )
    # P · L² / 16 EI, for 19.6 kN on 800 mm, is 0.26 mm/m.
    assert "0.026 mm per 100 mm" in message_of(fixed.build, "table_sag")
    assert ["tilt_exceeded" in codes_of(answer) for answer in (fixed, removable)] == [False, True]
