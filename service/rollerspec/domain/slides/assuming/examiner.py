"""Assesses a set of parts for the slide as it is stated, and again at each cautious value."""

from collections.abc import Sequence
from contextlib import suppress

from msgspec.structs import replace

from rollerspec.domain.model.checks import Check, Finding, objection
from rollerspec.domain.rating.verdicts import INPUTS
from rollerspec.domain.slides.analysis.analyser import UNSOLVED, Analyser
from rollerspec.domain.slides.analysis.assembly import Parts
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.assessment import Assessment, assess, checks_of
from rollerspec.domain.slides.assuming.trials import Trial, one_at_a_time, with_inertia
from rollerspec.domain.slides.checks.holding import no_balance
from rollerspec.domain.slides.checks.listing import EQUILIBRIUM
from rollerspec.domain.slides.duty.problem import SlideProblem, problem_of
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.slides.solver.equilibrium import NoEquilibrium
from rollerspec.domain.text.notices import Notice, Unanswerable
from rollerspec.domain.text.wording import listed, say, sentences

# A check that is not met anyway counts as worse when its utilization is this many times as high.
_WORSE = 1.05
# A cautious table can be too flexible to calculate, which is no fault of the request.
_NOT_TRIED = (*UNSOLVED, Unanswerable)


class Examiner:
    def __init__(self, analyser: Analyser) -> None:
        self.analyser, self._analysers = analyser, dict[tuple[Trial, int], Analyser]()
        self._inertia = with_inertia(analyser.problem)
        # Parts are chosen for this one, which has the cautious acceleration if the table can bear that.
        self.cautious = analyser
        if self._inertia and analyser.problem.requirements.stated:
            ramped = self._analyser_of(self._inertia, 0)
            if ramped.problem.cone.holds(ramped.problem.cycle.load_set.loads.resultants).all():
                self.cautious = ramped
        self._others = list(one_at_a_time(self.cautious.problem))

    @property
    def trials(self) -> list[Trial]:
        return [*filter(None, [self._inertia]), *self._others]

    def analyser_for(self, request: SlideRequest) -> Analyser:
        """For a request with the same bearings, so that it takes the same parts."""
        problem, meter = self.analyser.problem, self.analyser.meter
        return Analyser(problem_of(request, problem.catalog, meter, problem.slots), meter)

    def _analyser_of(self, trial: Trial, number: int) -> Analyser:
        if (trial, number) not in self._analysers:
            self._analysers[trial, number] = self.analyser_for(trial.requests[number])
        return self._analysers[trial, number]

    def with_inertia(self, assessed: Assessment) -> tuple[Assessment, Analyser]:
        """The same parts with the cautious acceleration, as far as that can be solved."""
        if self.cautious is not self.analyser:
            with suppress(*UNSOLVED):
                (loaded,) = self.cautious.loaded([assessed.loaded.parts])
                if isinstance(loaded, LoadedAssembly):
                    return assess(self.cautious, loaded), self.cautious
        return assessed, self.analyser

    def assessed(self, loaded: LoadedAssembly, names_every_input: bool = True) -> Assessment:
        """A slide that fails, or that has no requirement, has no pass to protect.

        For the verdict and the objections alone, one trial that raises a notice is as good as several.
        """
        stated = assess(self.analyser, loaded)
        if stated.verdict in ("fail", "unchecked"):
            return stated
        findings, before = list(stated.findings), stated.rows
        for trial in self.trials:
            is_raised = trial.notice in replace(stated, findings=findings).objections
            if is_raised and not names_every_input and trial is not self._inertia:
                continue
            try:
                analysers = [self._analyser_of(trial, number) for number in range(len(trial.requests))]
                rows = [row for analyser in analysers for row in _rows_of(analyser, loaded.parts)]
            except _NOT_TRIED:
                findings.append(_objection(trial, say("The slide could not be calculated with the cautious value.")))
                continue
            if worse := worse_than(before, rows):
                result = say("With the cautious value, these checks are not met: {checks}.", checks=listed(worse))
                findings.append(replace(_objection(trial, result), case=_case_of(trial, loaded.problem)))
            else:
                findings.append(Finding("pass", kind=trial.kind, pointers=_pointers_of(trial)))
            if trial is self._inertia and self.cautious is not self.analyser:
                before = rows  # The other trials have that acceleration too.
        return replace(stated, findings=findings, rows=checks_of(loaded.problem, findings))


def _rows_of(analyser: Analyser, parts: Parts) -> list[Check]:
    (loaded,) = analyser.loaded([parts])
    if isinstance(loaded, NoEquilibrium):
        return checks_of(analyser.problem, [replace(no_balance(analyser.problem, loaded), kind=EQUILIBRIUM)])
    return assess(analyser, loaded).rows


def worse_than(before: Sequence[Check], rows: Sequence[Check]) -> list[str]:
    """The titles of those checks. What is doubted of a trial's own inputs says nothing of the machine."""
    unmet = {row.name: row for row in before if row.status in ("marginal", "fail")}

    def is_worse(row: Check) -> bool:
        was = unmet.get(row.name)
        return was is None or row.status != was.status or (row.utilization or 0) > _WORSE * (was.utilization or 0)

    worse = (row for row in rows if row.status in ("marginal", "fail") and row.name != INPUTS.name and is_worse(row))
    return list(dict.fromkeys(row.title for row in worse))


def _pointers_of(trial: Trial) -> tuple[str, ...]:
    return tuple(one.pointer for one in trial.assumptions)


def _case_of(trial: Trial, problem: SlideProblem) -> int | None:
    """The load case of its first assumption, if that belongs to one."""
    pointer = trial.assumptions[0].pointer
    own = (n for n, case in enumerate(problem.cycle.cases) if case.pointer and pointer.startswith(f"{case.pointer}/"))
    return next(own, None)


def _objection(trial: Trial, result: str) -> Finding:
    notice = Notice(trial.notice, "warning", sentences(*(one.message for one in trial.assumptions), result))
    pointers = _pointers_of(trial)
    return replace(objection(notice, pointers=pointers), kind=trial.kind, rests_on=pointers)
