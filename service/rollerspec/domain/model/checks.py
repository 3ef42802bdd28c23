"""A verdict is made of checks. Each finding belongs to one, and each check is shown as one row."""

import math
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from typing import Annotated, Literal

from msgspec import Meta, Struct

from rollerspec.domain.text.notices import Notice
from rollerspec.domain.text.wording import say

Verdict = Literal["pass", "marginal", "fail", "unchecked"]
DescribedVerdict = Annotated[
    Verdict,
    Meta(
        description="pass, marginal, fail, or unchecked if no requirement was stated. Only pass shows that the "
        "requirements are met."
    ),
]
CheckStatus = Literal["pass", "marginal", "fail", "not_checked"]
Basis = Literal["catalog", "estimated"]
_BEST_FIRST: tuple[CheckStatus, ...] = ("not_checked", "pass", "marginal", "fail")
_STATUS_OF: dict[str, CheckStatus] = {"error": "fail", "warning": "marginal", "info": "pass"}
# Among a check's pointers, these stand for the inputs that name the bearing's part, and for those that load it.
PART, LOADS = "part", "loads"
# Utilizations that agree to this many decimals count as equal, so that rounding does not pick the one that is named.
EQUAL_DECIMALS = 7


class CheckKind(Struct, frozen=True, gc=False):
    """`title` is a template. `pointers` lead to the inputs that would change the result."""

    name: str
    title: str
    basis: Basis
    pointers: tuple[str, ...]


class Figures(Struct, frozen=True, gc=False):
    value: float | None = None
    limit: float | None = None
    unit: str | None = None
    utilization: float | None = None
    # Though the check is THK's, this value or this limit is not.
    is_estimated: bool = False


class Finding(Struct, frozen=True, gc=False):
    """What a check found. The first of `bearings` is the worst, and `case` is the load case's number."""

    status: CheckStatus
    notice: Notice | None = None
    bearings: tuple[int, ...] = ()
    figures: Figures = Figures()
    scenario: str | None = None
    case: int | None = None
    # A rule's findings belong to the rule's own check, unless they name another.
    kind: CheckKind | None = None
    # In place of those of its check.
    pointers: tuple[str, ...] = ()
    # The notice is one bearing's own, and does not name it.
    is_of_a_part: bool = False
    # The pointers of the assumptions without which it might not decide.
    rests_on: tuple[str, ...] = ()

    @property
    def decides(self) -> bool:
        return self.status in ("marginal", "fail")


Findings = Iterator[Finding]


def objection(
    notice: Notice, bearings: Iterable[int] = (), figures: Figures | None = None, pointers: Iterable[str] = ()
) -> Finding:
    """An error fails the check, and a warning makes it marginal."""
    return Finding(_STATUS_OF[notice.severity], notice, tuple(bearings), figures or Figures(), pointers=tuple(pointers))


def remark(notice: Notice, bearings: Iterable[int] = ()) -> Finding:
    """For an info: something that an engineer would sign despite."""
    return objection(notice, bearings)


def at_most(value: float, limit: float, unit: str) -> Figures:
    return Figures(value, limit, unit, value / limit)


def at_least(value: float, limit: float, unit: str) -> Figures:
    return Figures(value, limit, unit, limit / value if value else math.inf)


class Assumption(Struct, frozen=True, gc=False):
    """What was taken for an input that was left out, or that disagrees with another."""

    pointer: Annotated[str, Meta(description="A JSON Pointer to the input.")]
    message: Annotated[str, Meta(description="The value in the figures, and any cautious value that was tried too.")]
    decides: Annotated[bool, Meta(description="It keeps the verdict from being a pass. Specify the input.")]


Assumptions = Annotated[
    list[Assumption],
    Meta(description="What was assumed, with those that decide first. Within a slide, only the slide has them."),
]


def with_decisions(assumptions: Iterable[Assumption], deciding: Container[str]) -> list[Assumption]:
    """One for each pointer. Those at the `deciding` pointers come first."""
    first, others = [], []
    for pointer, one in {one.pointer: one for one in assumptions}.items():
        if pointer in deciding:
            first.append(Assumption(pointer, one.message, True))
        else:
            others.append(one)
    return first + others


class Cause(Struct, frozen=True, gc=False):
    """Why a check does not pass, as it concerns some of the inputs."""

    message: Annotated[str, Meta(description="The message of the notice.")]
    pointers: Annotated[list[str], Meta(description="JSON Pointers to those inputs.")]


class Check(Struct, frozen=True, gc=False):
    """One check, at the bearing and in the scenario where it is worst."""

    name: Annotated[str, Meta(description="A stable code, such as life or static_safety.")]
    title: Annotated[str, Meta(description="Its name for people.")]
    status: Annotated[CheckStatus, Meta(description="not_checked where no requirement was stated.")]
    value: Annotated[float | None, Meta(description="What was found. Null for a check that is only yes or no.")]
    limit: Annotated[float | None, Meta(description="What is needed for a pass.")]
    unit: Annotated[str | None, Meta(description="The unit of value and limit. Empty for a plain factor.")]
    utilization: Annotated[
        float | None,
        Meta(description="Demand over capacity, so 1 is the limit. For life, (required / found)^(3/10)."),
    ]
    bearing: Annotated[str | None, Meta(description="The name of the bearing at which it is worst.")]
    scenario: Annotated[str | None, Meta(description="The phase or scenario in which it is worst, for people.")]
    basis: Annotated[Basis, Meta(description="catalog for THK's formula and limit; otherwise estimated.")]
    notice: Annotated[str | None, Meta(description="The code of the notice that it raised.")]
    pointers: Annotated[list[str], Meta(description="JSON Pointers to the inputs that would change it.")]
    load_case: Annotated[str | None, Meta(description="The name of the load case that governs it.")] = None
    causes: Annotated[
        list[Cause], Meta(description="Its pointers, each under the worst finding that names it. Empty if it passes.")
    ] = []


def _gravity(status: CheckStatus, utilization: float | None) -> tuple[int, float]:
    return _BEST_FIRST.index(status), -1 if utilization is None else round(utilization, EQUAL_DECIMALS)


def _gravity_of(finding: Finding) -> tuple[tuple[int, float], float]:
    """Where nothing is required, the lowest life or safety factor is the one to show."""
    return _gravity(finding.status, finding.figures.utilization), -round(finding.figures.value or 0, EQUAL_DECIMALS)


def rows_of(
    findings: Iterable[Finding],
    pointers_for: Callable[[str, Finding], Iterable[str]],
    bearing_names: Sequence[str] = (),
    case_names: Sequence[str | None] = (),
) -> list[Check]:
    """The worst finding of each check. `pointers_for` turns one of a check's pointers into the request's own."""
    by_kind: dict[CheckKind, list[Finding]] = {}
    for finding in findings:
        if finding.kind is not None:
            by_kind.setdefault(finding.kind, []).append(finding)
    rows = []
    for kind, own in by_kind.items():
        worst = max(own, key=_gravity_of)
        figures, is_located = worst.figures, worst.decides or worst.figures.value is not None
        shown = [finding for finding in own if finding.decides] or [worst]
        named = [(p, one) for one in shown for each in one.pointers or kind.pointers for p in pointers_for(each, one)]
        rows.append(
            Check(
                name=kind.name,
                title=say(kind.title),
                status=worst.status,
                value=_finite(figures.value),
                limit=figures.limit,
                unit=figures.unit,
                utilization=_finite(figures.utilization),
                bearing=bearing_names[worst.bearings[0]] if worst.bearings and is_located else None,
                scenario=worst.scenario,
                basis="estimated" if figures.is_estimated else kind.basis,
                notice=worst.notice.code if worst.notice and worst.decides else None,
                pointers=list(dict(named)),
                load_case=None if worst.case is None else case_names[worst.case],
                causes=_causes(named) if worst.decides else [],
            )
        )
    return rows


def _causes(named: list[tuple[str, Finding]]) -> list[Cause]:
    worst_at: dict[str, str] = {}
    for pointer, finding in sorted(named, key=lambda pair: _gravity_of(pair[1]), reverse=True):
        if finding.notice:
            worst_at.setdefault(pointer, finding.notice.message)
    return [
        Cause(message, [pointer for pointer, own in worst_at.items() if own == message])
        for message in dict.fromkeys(worst_at.values())
    ]


def _finite(number: float | None) -> float | None:
    return float(number) if number is not None and math.isfinite(number) else None


def worst_first(rows: Iterable[Check]) -> list[Check]:
    return sorted(rows, key=lambda row: _gravity(row.status, row.utilization), reverse=True)


def verdict_of_rows(rows: Sequence[Check]) -> Verdict:
    """The worst status. Any requirement has the static safety factor checked, and without one nothing passes."""
    worst = worst_first(rows)[0].status
    if worst == "fail":
        return "fail"
    is_checked = any(row.name == "static_safety" and row.status != "not_checked" for row in rows)
    return worst if is_checked and worst != "not_checked" else "unchecked"
