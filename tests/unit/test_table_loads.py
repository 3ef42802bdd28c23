import random
from fractions import Fraction
from itertools import combinations

import msgspec
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

from rollerspec.domain.sizing.table_loads import TableLoadRequest, work_out_table_loads
from rollerspec.domain.text.notices import Unanswerable
from tests.support.domain import asking, cases, codes_of, evaluated

loads = asking(work_out_table_loads, TableLoadRequest)
(PRINTED,) = cases("table_loads")
SQUARE = [(-100, -100), (-100, 100), (100, -100), (100, 100)]


def supports(points):
    return [{"x_mm": x, "y_mm": y} for x, y in points]


def pressed(points, x, y, **fields):
    return loads(
        supports=supports(points),
        phases=[{"distance_mm": 1, "forces": [{"fz_kn": -1, "x_mm": x, "y_mm": y}]}],
        **fields,
    )


def first_phase(answer):
    return [support.reactions_kn[0] for support in answer.supports]


def test_the_printed_example_is_reproduced():
    answer = loads(**PRINTED["request"])
    assert {s.name: s.reactions_kn for s in answer.supports} == {
        name: approx(reactions, abs=0.0002) for name, reactions in PRINTED["reactions_kn"].items()
    }
    assert (answer.governing_support, answer.supports[3].max_uplift_kn) == ("2", approx(1.2556, abs=0.0002))


def test_the_printed_table_tips_unless_it_is_held_down():
    answer = loads(**PRINTED["request"] | {"held_down": None})
    assert (answer.supports, answer.governing_support, codes_of(answer, "error")) == ([], None, {"table_tips"})


def test_load_steps_feed_an_evaluation_as_they_are():
    for support in loads(**PRINTED["request"]).supports:
        load = evaluated(code="LR4095", load_steps=msgspec.to_builtins(support.load_steps)).load
        assert (load.mean_kn, load.max_kn) == (support.mean_kn, support.max_kn)


def test_a_lifted_corner_leaves_three_supports():
    answer = pressed(SQUARE, 80, 80)
    assert first_phase(answer) == approx([0, 0.1, 0.1, 0.8])
    assert codes_of(answer) == {"lift_off"}


def test_a_load_on_the_edge_balances_and_one_past_it_tips():
    assert first_phase(pressed(SQUARE, 100, 50)) == approx([0, 0, 0.25, 0.75])
    assert first_phase(pressed(SQUARE, 100, 100)) == approx([0, 0, 0, 1])
    assert codes_of(pressed(SQUARE, 100.001, 50)) == {"table_tips"}


def test_loads_on_and_near_the_outline_still_balance():
    chance = random.Random(2)
    for _ in range(4000):
        points = [(chance.uniform(-1e3, 1e3), chance.uniform(-1e3, 1e3)) for _ in range(chance.choice([3, 4, 12]))]
        (x1, y1), (x2, y2), (x3, y3) = chance.sample(points, 3)
        near, far = (chance.random() ** chance.choice([1, 8, 30]) / 2 * chance.randint(0, 1) for _ in range(2))
        x, y = x1 + near * (x2 - x1) + far * (x3 - x1), y1 + near * (y2 - y1) + far * (y3 - y1)
        reactions = first_phase(pressed(points, x, y))
        moments = [sum(r * p[axis] for r, p in zip(reactions, points, strict=True)) for axis in (0, 1)]
        assert (sum(reactions), moments) == (approx(1), approx([x, y], abs=1e-3))


def test_an_upward_pull_lifts_the_table():
    assert codes_of(loads(supports=supports(SQUARE), phases=[{"distance_mm": 1, "forces": [{"fz_kn": 1}]}])) == {
        "table_tips"
    }


@pytest.mark.parametrize("points", [[(0, 0), (1, 0), (5, 0)], [(0.1, 0.3), (0.2, 0.6), (70, 210)], [(3, 3)] * 3])
def test_supports_in_one_line_are_refused(points):
    with pytest.raises(Unanswerable, match="one line"):
        pressed(points, 0, 0)


def test_a_missing_height_and_a_peak_elsewhere_are_pointed_out():
    assert "height_assumed" in codes_of(
        loads(supports=supports(SQUARE), masses=[{"mass_kg": 9}], phases=[{"distance_mm": 1, "acceleration_m_s2": 1}])
    )
    phases = [
        {"distance_mm": 1e6, "forces": [{"fz_kn": -1, "x_mm": 40}]},
        {"distance_mm": 1, "forces": [{"fz_kn": -2, "x_mm": -40}]},
    ]
    assert codes_of(loads(supports=supports(SQUARE), phases=phases)) == {"peak_on_other_support"}


def determinant(m):
    return sum(
        m[0][i] * (m[1][(i + 1) % 3] * m[2][(i + 2) % 3] - m[1][(i + 2) % 3] * m[2][(i + 1) % 3]) for i in range(3)
    )


def exact_reactions(points, x, y):
    """Tries every set of touching supports, in exact fractions. None if none balances."""
    for count in range(3, len(points) + 1):
        for touching in combinations(points, count):
            rows = [(1, px, py) for px, py in touching]
            stiffness = [[sum(row[i] * row[j] for row in rows) for j in range(3)] for i in range(3)]
            if whole := determinant(stiffness):
                a, b, c = (
                    Fraction(determinant([*stiffness[:i], (1, x, y), *stiffness[i + 1 :]]), whole) for i in range(3)
                )
                sinks = {point: a + b * point[0] + c * point[1] for point in points}
                if all(sink >= 0 if point in touching else sink <= 0 for point, sink in sinks.items()):
                    return [float(max(sink, 0)) for sink in sinks.values()]
    return None


coordinates = st.integers(-1000, 1000)
patterns = st.lists(st.tuples(coordinates, coordinates), min_size=3, max_size=7, unique=True).filter(
    lambda points: abs(determinant([(1, *point) for point in points[:3]])) > 500
)


@settings(max_examples=500)
@given(patterns, st.lists(st.sampled_from([-1, 1, 1, 2, 3, 9, 40, 300]), min_size=7, max_size=7))
def test_lift_off_agrees_with_an_exhaustive_solution(points, weights):
    weights = weights[: len(points)]
    assume(sum(weights) > 0)
    x, y = (Fraction(sum(w * p[axis] for w, p in zip(weights, points, strict=True)), sum(weights)) for axis in (0, 1))
    x, y = x + Fraction(1, 997), y + Fraction(1, 1009)  # Off every edge, where the exhaustive search is blind.
    expected, answer = exact_reactions(points, x, y), pressed(points, float(x), float(y))
    if expected is None:
        assert codes_of(answer) == {"table_tips"}
    else:
        assert first_phase(answer) == approx(expected, abs=1e-7)


@given(patterns, st.tuples(*[st.floats(-50, 50)] * 7), st.floats(0, 300), st.booleans())
def test_reactions_balance_force_and_both_moments(points, numbers, height, held_down):
    dx, dy, acceleration, fx, fy, fz, drive = numbers
    x, y = (sum(point[axis] for point in points) / len(points) + shift for axis, shift in ((0, dx), (1, dy)))
    force = {"fx_kn": fx, "fy_kn": fy, "fz_kn": fz, "x_mm": 10, "y_mm": -20, "z_mm": 30}
    answer = loads(
        supports=supports(points),
        masses=[{"mass_kg": 20_000, "x_mm": x, "y_mm": y, "z_mm": height}],
        phases=[{"distance_mm": 1, "acceleration_m_s2": acceleration / 10, "forces": [force]}],
        drive_z_mm=drive,
        gravity_m_s2=10,
        held_down=held_down,
    )
    assume(answer.supports)
    reactions = first_phase(answer)
    pitch = 200 * x - 2 * acceleration * (height - drive) - fz * 10 + fx * (30 - drive)
    assert sum(reactions) == approx(200 - fz)
    assert sum(r * p[0] for r, p in zip(reactions, points, strict=True)) == approx(pitch, abs=1e-3)
    assert sum(r * p[1] for r, p in zip(reactions, points, strict=True)) == approx(
        200 * y + fz * 20 + fy * 30, abs=1e-3
    )
    assert held_down or min(reactions) >= 0
