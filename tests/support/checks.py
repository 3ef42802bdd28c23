"""What holds for the rows of every verdict."""

from pytest import approx

from tests.support.domain import codes_of

WORST_LAST = ["pass", "marginal", "fail"]


def rows(answer):
    return {check.name: check for check in answer.checks}


def assert_verdict_is_the_worst_row(answer):
    statuses = [check.status for check in answer.checks if check.status != "not_checked"]
    assert answer.verdict == max(statuses, key=WORST_LAST.index) == rows(answer)[answer.governing_check].status
    assert len(rows(answer)) == len(answer.checks)
    assert answer.utilization == rows(answer)[answer.governing_check].utilization
    for check in answer.checks:
        decides = check.status in ("marginal", "fail")
        assert (check.notice in codes_of(answer), bool(check.pointers)) == (decides, True), check
        if check.utilization is not None and abs(check.utilization - 1) > 1e-6 and check.name != "speed":
            assert (check.utilization > 1) == decides, check
        if check.unit == "" and check.value and check.utilization:
            assert check.utilization == approx(check.limit / check.value), check
    assert bool(codes_of(answer, "error")) == (answer.verdict == "fail")
    assert answer.verdict == "fail" or bool(codes_of(answer, "warning")) == (answer.verdict == "marginal")
