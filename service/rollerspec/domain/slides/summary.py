"""From a slide's findings to the notices at the top of its answer."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from rollerspec.domain.model.catalog import grouped
from rollerspec.domain.model.checks import Finding
from rollerspec.domain.slides.analysis.loading import PAST
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.assessment import Assessment, duty_findings
from rollerspec.domain.text.notices import Notice, error
from rollerspec.domain.text.wording import say, sentences

_GRAVEST_FIRST = ("error", "warning", "info")


def gravest_first(notices: Iterable[Notice]) -> list[Notice]:
    """An info gives way to a warning with its code."""
    distinct = dict.fromkeys(notices)
    deciding = {notice.code for notice in distinct if notice.severity != "info"}
    return sorted(
        (notice for notice in distinct if notice.severity != "info" or notice.code not in deciding),
        key=lambda notice: (_GRAVEST_FIRST.index(notice.severity), notice.code != "nothing_fits"),
    )


def notices_of(findings: Sequence[Finding], loaded: LoadedAssembly) -> list[Notice]:
    """What is said of bearings is repeated once for each code, and names them."""
    said = [(finding, finding.notice) for finding in findings if finding.notice]
    of_parts = [(index, notice, one.kind) for one, notice in said for index in one.bearings if one.is_of_a_part]
    by_code = grouped(of_parts, lambda found: (found[1].code, found[2]))
    # A plane's check repeats what its bearings' codes say.
    own = {notice for _, notice, _ in of_parts}
    others = [notice for finding, notice in said if not finding.is_of_a_part and notice not in own]
    return gravest_first([*(_merged([one[:2] for one in same], loaded) for same in by_code.values()), *others])


def _merged(same: list[tuple[int, Notice]], loaded: LoadedAssembly) -> Notice:
    """The words are those about the most heavily used bearing."""
    problem, use = loaded.problem, loaded.utilization.highest().round(6)
    _, worst = max(same, key=lambda pair: use[pair[0]])
    alike = sorted({index for index, notice in same if notice == worst})
    if worst.severity == "info" and len(alike) == len(loaded.parts):
        return worst
    others = sorted({index for index, _ in same}.difference(alike))
    if len(alike) == 1:
        message = say("Bearing {name}: {message}", name=problem.names_of(alike), message=worst.message)
    else:
        message = say("Bearings {names}: {message}", names=problem.names_of(alike), message=worst.message)
    more = say("This also applies to {names}.", names=problem.names_of(others)) if others else None
    return replace(worst, message=sentences(message, more))


def nothing_fits(assessed: Assessment) -> Notice | None:
    """None if the slide fails on its bed alone, or if its parts were rated for a motion that is impossible."""
    loaded, of_the_duty = assessed.loaded, duty_findings(assessed.loaded.problem)
    failing = [one.notice for one in assessed.findings if one.status == "fail" and one not in of_the_duty]
    causes = [notice for notice in failing if notice and notice.code != "stroke_too_long"]
    if not causes or assessed.has("rate_unreachable"):
        return None
    overload = loaded.utilization.highest("error")
    worst = int(overload.round(6).argmax())
    if overload[worst] <= PAST:
        cause = causes[0].message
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
