"""Takes a set of parts through the analysis and the checks, to its rows and its verdict."""

import math
from collections.abc import Iterable, Sequence

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.model.checks import Check, Finding, Verdict, objection, rows_of, verdict_of_rows
from rollerspec.domain.slides.analysis.analyser import UNSOLVED, Analyser
from rollerspec.domain.slides.analysis.assembly import Assembly
from rollerspec.domain.slides.analysis.heights import HeightTrial, with_raised
from rollerspec.domain.slides.analysis.loading import Loading
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.analysis.scenarios import v_spacing
from rollerspec.domain.slides.checks import listing
from rollerspec.domain.slides.checks.listing import Rule, Subject
from rollerspec.domain.slides.checks.pointers import pointers_in
from rollerspec.domain.slides.checks.scenarios import Scenario, findings_in, utilization_in
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.solver.work import TooMuchWork
from rollerspec.domain.text.notices import warning
from rollerspec.domain.text.wording import say

_PLACE_IN_LIST = {kind.name: place for place, kind in enumerate(listing.CHECK_KINDS)}


class Assessment(Struct, frozen=True):
    loaded: LoadedAssembly
    findings: list[Finding]
    # Of each scenario that applies and could be solved.
    loadings: dict[Scenario, Loading]
    rows: list[Check]

    @property
    def verdict(self) -> Verdict:
        return verdict_of_rows(self.rows)

    @property
    def objections(self) -> set[str]:
        """The codes of the notices that decide."""
        return {finding.notice.code for finding in self.findings if finding.notice and finding.decides}

    def has(self, code: str) -> bool:
        return any(finding.notice and finding.notice.code == code for finding in self.findings)


def checks_of(problem: SlideProblem, findings: Iterable[Finding]) -> list[Check]:
    rows = rows_of(
        findings,
        pointers_in(problem),
        [slot.name for slot in problem.slots],
        [case.name for case in problem.cycle.cases],
    )
    return sorted(rows, key=lambda row: _PLACE_IN_LIST[row.name])


def _findings(rules: Iterable[Rule[Subject]], subject: Subject, problem: SlideProblem) -> list[Finding]:
    findings = []
    for rule in rules:
        if rule.applies(problem):
            found = list(rule.find(subject)) or [Finding("pass")] * (rule.kind is not None)
            findings += [one if one.kind or not rule.kind else replace(one, kind=rule.kind) for one in found]
    return findings


def duty_findings(problem: SlideProblem) -> list[Finding]:
    return _findings(listing.OF_THE_DUTY, problem, problem)


def part_findings(assembly: Assembly) -> list[Finding]:
    return _findings(listing.OF_THE_PARTS, assembly, assembly.problem)


def load_findings(loaded: LoadedAssembly) -> list[Finding]:
    return _findings(listing.OF_THE_LOADS, loaded, loaded.problem)


def scenario_findings(analyser: Analyser, loaded: LoadedAssembly, scenario: Scenario) -> list[Finding]:
    """For the search, which must stop when its work runs out."""
    try:
        loading = scenario.solve(analyser, loaded)
    except TooMuchWork:
        raise
    except UNSOLVED:
        return [_incomplete()]
    return [] if loading is None else findings_in(scenario, loaded, loading)


def height_ratios(analyser: Analyser, loaded: LoadedAssembly, groups: Sequence[Sequence[HeightTrial]]) -> list[float]:
    """The highest utilization in each group of trials. It is infinite if a check of yes or no is not met."""
    by_group = [findings_in(listing.HEIGHTS, loaded, loading) for loading in with_raised(analyser, loaded, groups)]
    return [max(one.figures.utilization or (math.inf if one.decides else 0) for one in own) for own in by_group]


def spacing_ratio(analyser: Analyser, loaded: LoadedAssembly, error_um: float) -> float:
    """The highest utilization when the V guideways are made with this error, and 0 without two of them."""
    loading = v_spacing(analyser, loaded, error_um)
    return 0 if loading is None else utilization_in(listing.V_SPACING, loaded, loading).governing().ratio


def assess(analyser: Analyser, loaded: LoadedAssembly) -> Assessment:
    problem, loadings = loaded.problem, {}
    findings = [*load_findings(loaded), *part_findings(loaded.assembly), *duty_findings(problem)]
    for scenario in listing.SCENARIOS:
        try:
            if (loading := scenario.solve(analyser, loaded)) is not None:
                loadings[scenario] = loading
                findings += findings_in(scenario, loaded, loading)
        except UNSOLVED:
            findings.append(_incomplete())
    # A scenario does not try again what the nominal loads exceed, so it cannot then show a pass.
    partial = {scenario.kind for scenario in loadings if loaded.utilization.exceeds_any(scenario.criteria)}
    findings = [
        Finding("not_checked", kind=one.kind) if one.kind in partial and not one.decides else one for one in findings
    ]
    findings += [Finding("pass", kind=listing.EQUILIBRIUM), *_findings(listing.REMARKS, loaded, problem)]
    return Assessment(loaded, findings, loadings, checks_of(problem, findings))


def _incomplete() -> Finding:
    """A check that cannot be finished is not passed."""
    message = say(
        "Not every scenario could be solved, so the figures are those for nominal geometry. Use fewer phases, moving "
        "loads or bearings, and keep the table clear of tipping."
    )
    return replace(objection(warning("checks_incomplete", message)), kind=listing.COMPLETENESS)
