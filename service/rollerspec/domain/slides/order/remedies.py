"""The figure that would settle a notice, as a sentence for people and as a field for programs."""

from msgspec.structs import replace

from rollerspec.domain.checks import Finding
from rollerspec.domain.slides.analysis.analyser import UNSOLVED, Analyser
from rollerspec.domain.slides.analysis.heights import trials_of
from rollerspec.domain.slides.analysis.loading import PAST
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.answer import Build, Remedy
from rollerspec.domain.slides.assessment import Assessment, height_ratios
from rollerspec.domain.slides.choosing.classes import coarsest_that_holds
from rollerspec.domain.wording import say, sentences


def with_remedies(analyser: Analyser, assessed: Assessment, build: Build) -> tuple[list[Finding], list[Remedy]]:
    findings, remedies = [], []
    for finding in assessed.findings:
        if notice := finding.notice:
            advice, own = _remedy_for(notice.code, finding, analyser, assessed, build)
            finding = replace(finding, notice=replace(notice, message=sentences(notice.message, advice)))
            remedies += own
        findings.append(finding)
    return findings, remedies


def _remedy_for(
    code: str, finding: Finding, analyser: Analyser, assessed: Assessment, build: Build
) -> tuple[str | None, list[Remedy]]:
    if code == "height_tolerance_decides":
        return _finer_classes(analyser, assessed.loaded, build)
    if code == "preload_lost" or (code == "lift_off" and not assessed.has("preload_lost")):
        return _more_preload(code, finding, assessed.loaded, build)
    if code == "stroke_too_long":
        return None, [Remedy(code, [], bed_length_mm=build.min_bed_length_mm)]
    return None, []


def _finer_classes(analyser: Analyser, loaded: LoadedAssembly, build: Build) -> tuple[str, list[Remedy]]:
    problem = loaded.problem
    trials = trials_of(loaded, problem.height_error_um)
    too_high = {
        trial.block
        for trial, ratio in zip(trials, height_ratios(analyser, loaded, [[one] for one in trials]), strict=True)
        if ratio > PAST
    }
    planes = [plane for plane in problem.planes if too_high.intersection(plane)]
    try:
        symbols = [coarsest_that_holds(analyser, loaded, plane) for plane in planes]
    except UNSOLVED:
        return say("Use a finer class, or a larger size."), []
    said, remedies = [], []
    if None in symbols:
        said.append(say("No class would do: it needs a larger size, or fewer blocks on a plane."))
    else:
        for plane, symbol in zip(planes, symbols, strict=True):
            said.append(say("Class {symbol} for {bearings} would do.", symbol=symbol, bearings=problem.names_of(plane)))
            remedies.append(
                Remedy("height_tolerance_decides", [problem.slots[index].name for index in plane], accuracy=symbol)
            )
    if build.height_allowance_um is not None:
        said.append(
            say(
                "These parts would do on seats within {error:um}; if you can make those, give that as "
                "`height_error_um`.",
                error=build.height_allowance_um,
            )
        )
    return sentences(*said), remedies


def _more_preload(code: str, finding: Finding, loaded: LoadedAssembly, build: Build) -> tuple[str | None, list[Remedy]]:
    slots, percent = loaded.problem.slots, build.preload_to_hold_percent
    if all(slots[index].is_adjusted for index in finding.bearings):
        return None, []
    if percent is None:
        return say(
            "No preload of the present bearings keeps contact there. Add adjusted ones that push against it, use "
            "larger ones, or move the load."
        ), []
    advice = say(
        "With these parts, a preload of {percent:g} % of C on every adjusted bearing keeps contact.", percent=percent
    )
    return advice, [Remedy(code, [slot.name for slot in slots if slot.is_adjusted], preload_percent=percent)]
