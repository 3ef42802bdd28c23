"""A change that resolves a notice, as a sentence for people and as a field for programs.

It is offered only after it has been tried, and has removed its notice without making any check worse.
"""

from contextlib import suppress

from msgspec.structs import replace

from rollerspec.domain.model.checks import Finding
from rollerspec.domain.slides.analysis.analyser import UNSOLVED, Analyser
from rollerspec.domain.slides.analysis.assembly import Parts
from rollerspec.domain.slides.analysis.heights import trials_of
from rollerspec.domain.slides.analysis.loading import PAST
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.answer import Build, Remedy
from rollerspec.domain.slides.assessment import Assessment, assess, height_ratios, part_findings
from rollerspec.domain.slides.choosing.classes import coarsest_that_holds, in_class
from rollerspec.domain.slides.choosing.preloads import Facing, preloaded
from rollerspec.domain.text.wording import say, sentences

_Advice = tuple[str | None, list[Remedy]]


def with_remedies(analyser: Analyser, assessed: Assessment, build: Build) -> tuple[list[Finding], list[Remedy]]:
    findings, remedies = [], []
    for finding in assessed.findings:
        if notice := finding.notice:
            with suppress(*UNSOLVED):
                advice, own = _advice_for(notice.code, finding, analyser, assessed, build)
                finding = replace(finding, notice=replace(notice, message=sentences(notice.message, advice)))
                remedies += [remedy for remedy in own if remedy not in remedies]
        findings.append(finding)
    return findings, remedies


def _advice_for(code: str, finding: Finding, analyser: Analyser, assessed: Assessment, build: Build) -> _Advice:
    if code in ("height_tolerance_decides", "table_may_rock"):
        return _finer_classes(code, analyser, assessed, build)
    if code == "preload_lost" or (code == "lift_off" and not assessed.has("preload_lost")):
        return _more_preload(code, finding, analyser, assessed, build)
    if code == "stroke_too_long":
        problem = assessed.loaded.problem
        longer = replace(problem, request=replace(problem.request, bed_length_mm=build.min_bed_length_mm))
        found = part_findings(replace(assessed.loaded.assembly, problem=longer))
        if not any(one.notice and one.notice.code == code for one in found):
            return None, [Remedy(code, [], bed_length_mm=build.min_bed_length_mm)]
    return None, []


def _resolves(code: str, parts: Parts, analyser: Analyser, before: Assessment) -> bool:
    (loaded,) = analyser.loaded([parts])
    if not isinstance(loaded, LoadedAssembly):
        return False
    after = assess(analyser, loaded)
    return not after.has(code) and after.objections <= before.objections


def _finer_classes(code: str, analyser: Analyser, assessed: Assessment, build: Build) -> _Advice:
    loaded, problem = assessed.loaded, assessed.loaded.problem
    trials = trials_of(loaded, problem.height_error_um)
    ratios = height_ratios(analyser, loaded, [[trial] for trial in trials])
    too_high = {trial.block for trial, ratio in zip(trials, ratios, strict=True) if ratio > PAST}
    parts, said, remedies = loaded.parts, [], []
    for plane in (plane for plane in problem.planes if too_high.intersection(plane)):
        if (symbol := coarsest_that_holds(analyser, loaded, plane)) is not None:
            parts = in_class(problem, parts, plane, symbol)
            said.append(
                say(
                    "The classification symbol {symbol} for {bearings} is sufficient.",
                    symbol=symbol,
                    bearings=problem.names_of(plane),
                )
            )
            remedies.append(
                Remedy(code, [problem.slots[i].name for i in plane if not problem.slots[i].way], accuracy=symbol)
            )
    if not (remedies and _resolves(code, parts, analyser, assessed)):
        said, remedies = (
            [say("No accuracy grade is sufficient. Change the size, use fewer blocks on a plane, or add preload.")],
            [],
        )
    if build.height_allowance_um:
        said.append(
            say(
                "These parts are sufficient on mounting surfaces within {error:um}. If you can make those, specify "
                "that as `height_error_um`.",
                error=build.height_allowance_um,
            )
        )
    return sentences(*said), remedies


def _more_preload(code: str, finding: Finding, analyser: Analyser, assessed: Assessment, build: Build) -> _Advice:
    problem, percent = assessed.loaded.problem, build.preload_to_hold_percent
    adjusted = [index for index, slot in enumerate(problem.slots) if slot.is_adjusted]
    if set(finding.bearings) <= set(adjusted):
        return None, []
    if percent is None:
        return say(
            "No preload of the present bearings keeps contact there. Add adjustable ones that push against it, use "
            "larger ones, or move the load."
        ), []
    parts = preloaded(problem, assessed.loaded.parts, [Facing(adjusted, [])], [percent])
    if not _resolves(code, parts, analyser, assessed):
        return say("More preload alone does not resolve this. Use larger bearings, or move the load."), []
    advice = say(
        "With these parts, a preload of {percent:g} % of C on every adjustable bearing keeps contact.", percent=percent
    )
    return advice, [Remedy(code, [problem.slots[index].name for index in adjusted], preload_percent=percent)]
