"""How findings become rows, and rows a verdict."""

import math

import pytest

from rollerspec.domain.model.checks import (
    CheckKind,
    Figures,
    Finding,
    at_least,
    at_most,
    objection,
    remark,
    rows_of,
    verdict_of_rows,
    worst_first,
)
from rollerspec.domain.text.notices import error, info, warning

SAFETY = CheckKind("static_safety", "Safety", "catalog", ("/a",))
OTHER = CheckKind("other", "Other", "catalog", ("/b",))
WARNING = warning("warned", "A warning.")


def rows(*findings):
    return rows_of(findings, lambda pointer, _: [pointer], ["left", "right"], ["rapid", "cutting"])


def found(status="pass", utilization=None, value=None, kind=SAFETY, **more):
    return Finding(status, figures=Figures(value, utilization=utilization), kind=kind, **more)


def test_utilization_is_demand_over_capacity():
    assert at_most(3, 4, "kN") == Figures(3, 4, "kN", 0.75)
    assert at_least(4, 3, "mm") == Figures(4, 3, "mm", 0.75)
    assert at_least(0, 3, "mm").utilization == math.inf


@pytest.mark.parametrize(("make", "status"), [(error, "fail"), (warning, "marginal"), (info, "pass")])
def test_an_objection_takes_its_status_from_its_notice(make, status):
    notice, figures = make("code", "Words."), at_most(3, 4, "kN")
    assert objection(notice, [1], figures, ["/c"]) == Finding(status, notice, (1,), figures, pointers=("/c",))
    assert remark(notice, [1]) == Finding(status, notice, (1,))


@pytest.mark.parametrize(
    ("better", "worse"),
    [
        (found("not_checked", 2), found("pass", 0.1)),
        (found("pass", 0.9), found("marginal")),
        (found("marginal", 3), found("fail", 1.1)),
        (found("pass", 0.1), found("pass", 0.100001)),
        (found("pass"), found("pass", 0)),
        (found("not_checked", value=2.000001), found("not_checked", value=2)),
    ],
)
def test_the_worst_finding_is_shown_wherever_it_stands(better, worse):
    assert rows(better, worse) == rows(worse, better) == rows(worse)


def test_rounding_does_not_pick_the_bearing_that_is_named():
    first, second = found("pass", 0.5, 2, bearings=(0,)), found("pass", 0.5 + 1e-9, 2 - 1e-9, bearings=(1,))
    assert (rows(first, second)[0].bearing, rows(second, first)[0].bearing) == ("left", "right")


def test_a_row_says_where_its_check_is_worst():
    figures = Figures(5, 4, "kN", 1.25, is_estimated=True)
    (row,) = rows(Finding("marginal", WARNING, (1, 0), figures, "braking", 1, SAFETY))
    assert (row.name, row.title, row.status, row.notice) == ("static_safety", "Safety", "marginal", "warned")
    assert (row.value, row.limit, row.unit, row.utilization, row.basis) == (5, 4, "kN", 1.25, "estimated")
    assert (row.bearing, row.scenario, row.load_case, row.pointers) == ("right", "braking", "cutting", ["/a"])


def test_a_check_that_is_met_without_a_figure_names_no_bearing_and_no_notice():
    (row,) = rows(found(bearings=(0,), notice=WARNING))
    assert (row.bearing, row.notice, row.load_case, row.basis) == (None, None, None, "catalog")


def test_a_row_points_at_the_cause_of_every_finding_that_decides():
    (row,) = rows(found("fail", pointers=("/c",)), found("marginal"), found("marginal"), found(pointers=("/d",)))
    assert row.pointers == ["/c", "/a"]


def test_an_infinite_figure_is_left_out():
    (row,) = rows(found("fail", math.inf, math.inf))
    assert (row.value, row.utilization) == (None, None)


def test_rows_are_sorted_by_status_and_then_by_utilization():
    worst_last = [rows(found(*one))[0] for one in (("pass", 0.2), ("pass", 0.9), ("marginal", None), ("fail", 0.1))]
    assert worst_first(worst_last) == worst_last[::-1]


@pytest.mark.parametrize(
    ("safety", "other", "verdict"),
    [
        ("pass", "pass", "pass"),
        ("pass", "not_checked", "pass"),
        ("pass", "marginal", "marginal"),
        ("not_checked", "fail", "fail"),
        ("not_checked", "pass", "unchecked"),
        ("not_checked", "marginal", "unchecked"),
        ("not_checked", "not_checked", "unchecked"),
    ],
)
def test_nothing_passes_unless_the_static_safety_factor_was_checked(safety, other, verdict):
    assert verdict_of_rows(rows(found(safety), found(other, kind=OTHER))) == verdict
    assert verdict_of_rows(rows(found(other, kind=OTHER))) == ("fail" if other == "fail" else "unchecked")
