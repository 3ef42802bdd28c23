"""Whether the criteria that the nominal loads meet are still met in another scenario."""

from collections.abc import Callable
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.model.checks import CheckKind, Finding, Findings, objection
from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.analysis.loading import PAST, Loading, Utilization, numbers_of
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.text.notices import Notice
from rollerspec.domain.text.wording import say, sentences


class Scenario(Struct, frozen=True, eq=False):
    kind: CheckKind
    solve: Callable[[Analyser, LoadedAssembly], Loading | None]
    # Its message is a template, with `bearings` and the values that the loading has.
    notice: Notice
    # The codes of the criteria that hold in it. None stands for all.
    criteria: tuple[str, ...] | None = None
    # Whether its loads count in `as_built`.
    is_as_built: bool = False
    # Whether it allows for the same thing as the fC of blocks in close contact.
    replaces_contact_factor: bool = False
    # What else must hold in it, beside the criteria.
    rules: tuple[Callable[[LoadedAssembly, Any], Findings], ...] = ()


def utilization_in(scenario: Scenario, loaded: LoadedAssembly, loading: Loading) -> Utilization:
    ratings = loaded.assembly.ratings
    allowances = [one.uncrowded if scenario.replaces_contact_factor else one.allowance for one in ratings]
    return Utilization(loading, allowances).keep_only(scenario.criteria, loaded.utilization)


def findings_in(scenario: Scenario, loaded: LoadedAssembly, loading: Loading) -> list[Finding]:
    findings = [
        _of_the_criteria(scenario, loaded, loading),
        *(f for rule in scenario.rules for f in rule(loaded, loading)),
    ]
    title = say(scenario.kind.title)
    return [
        replace(one, kind=one.kind or scenario.kind, scenario="; ".join(filter(None, (title, one.scenario))))
        for one in findings
    ]


def _of_the_criteria(scenario: Scenario, loaded: LoadedAssembly, loading: Loading) -> Finding:
    utilization = utilization_in(scenario, loaded, loading)
    worst, short = utilization.governing(), numbers_of(utilization.highest() > PAST)
    finding = Finding("pass")
    if short:
        message = say(scenario.notice.message, bearings=loaded.problem.names_of(short), **loading.said)
        cautions = worst.criterion.deciding(worst.capacity, worst.load_kn)
        message = sentences(message, *(one.assumption.message for one in cautions))
        rests_on = tuple(one.assumption.pointer for one in cautions)
        finding = objection(replace(scenario.notice, message=message), pointers=(*scenario.kind.pointers, *rests_on))
        finding = replace(finding, rests_on=rests_on)
    if worst.criterion.cautions(worst.capacity):
        finding = replace(finding, scenario=say("at the cautious values"))
    figures = replace(worst.criterion.figures(worst.capacity, worst.load_kn), utilization=worst.ratio)
    if worst.ratio and figures.unit == "":
        figures = replace(figures, limit=round((figures.value or 0) * worst.ratio, 9))  # It may be the range's bottom.
    return replace(finding, bearings=tuple(dict.fromkeys((worst.bearing, *short))), figures=figures, case=worst.case)
