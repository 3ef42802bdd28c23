"""From a slide's findings to the notices at the top of its answer."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from rollerspec.domain.model.catalog import grouped
from rollerspec.domain.model.checks import Finding
from rollerspec.domain.slides.analysis.loading import PAST
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.assessment import Assessment
from rollerspec.domain.text.notices import Notice, error
from rollerspec.domain.text.wording import say, sentences

_GRAVEST_FIRST = ("error", "warning", "info")
# The one plain piece of information about a bearing that is a condition of the verdict.
_REPEATED_INFO = "hardness_assumed"


def gravest_first(notices: Iterable[Notice]) -> list[Notice]:
    return sorted(
        dict.fromkeys(notices),
        key=lambda notice: (_GRAVEST_FIRST.index(notice.severity), notice.code != "nothing_fits"),
    )


def notices_of(findings: Sequence[Finding], loaded: LoadedAssembly) -> list[Notice]:
    """What is said of bearings is repeated once for each code, and names them."""
    said = [(finding, finding.notice) for finding in findings if finding.notice]
    of_parts = [
        (index, notice)
        for finding, notice in said
        for index in finding.bearings
        if finding.is_of_a_part and (notice.severity != "info" or notice.code == _REPEATED_INFO)
    ]
    by_code = grouped(of_parts, lambda pair: pair[1].code)
    # A plane's check repeats what its bearings' codes say.
    own = {notice for _, notice in of_parts}
    others = [notice for finding, notice in said if not finding.is_of_a_part and notice not in own]
    return gravest_first([*(_merged(same, loaded) for same in by_code.values()), *others])


def _merged(same: list[tuple[int, Notice]], loaded: LoadedAssembly) -> Notice:
    """The words are those about the most heavily used bearing."""
    problem, use = loaded.problem, loaded.utilization.highest().round(6)
    _, worst = max(same, key=lambda pair: use[pair[0]])
    if worst.code == _REPEATED_INFO:
        return worst
    alike = sorted({index for index, notice in same if notice == worst})
    others = sorted({index for index, _ in same}.difference(alike))
    if len(alike) == 1:
        message = say("Bearing {name}: {message}", name=problem.names_of(alike), message=worst.message)
    else:
        message = say("Bearings {names}: {message}", names=problem.names_of(alike), message=worst.message)
    more = say("This also applies to {names}.", names=problem.names_of(others)) if others else None
    return replace(worst, message=sentences(message, more))


def nothing_fits(assessed: Assessment) -> Notice:
    loaded = assessed.loaded
    overload = loaded.utilization.highest("error")
    worst = int(overload.round(6).argmax())
    if overload[worst] <= PAST:
        cause = next(one.notice.message for one in assessed.findings if one.notice and one.status == "fail")
        return error(
            "nothing_fits", sentences(say("No set of parts meets the requirements. The closest is shown."), cause)
        )
    message = say(
        "No set of parts meets the requirements. In the closest, which is shown, bearing {name} fails as {model}.",
        name=loaded.problem.names_of([worst]),
        model=loaded.parts[worst].entry.model,
    )
    is_rated = loaded.assembly.ratings[worst].allowance.capacities[0].ratings.static_kn > 0
    needs = say("It would need {times:~} times the load ratings.", times=overload[worst]) if is_rated else None
    return error("nothing_fits", sentences(message, needs))
