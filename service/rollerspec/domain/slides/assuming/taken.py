"""A slide's `assumptions`: every default that was used, and whether it decides."""

from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from rollerspec.domain.model.checks import Assumption, with_decisions
from rollerspec.domain.rating import defaults
from rollerspec.domain.slides.answer import Build
from rollerspec.domain.slides.assessment import Assessment
from rollerspec.domain.slides.assuming.trials import Trial
from rollerspec.domain.slides.checks.statement import without_height
from rollerspec.domain.slides.duty.cases import name_of_load, stated_loads
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.stops import deceleration_m_s2, is_stop_stated
from rollerspec.domain.text.wording import quoted, say, sentences

# What more level mounting surfaces can resolve.
OF_THE_SURFACES = frozenset({"height_tolerance_decides", "table_may_rock", "v_spacing_decides"})
# By the end of its pointer, the warnings that a default can cause, beside those that rest on it by name.
_CAUSES = {
    "/speed_m_s": {"top_speed_unknown"},
    "/z_mm": {defaults.HEIGHT.notice},
    "/emergency_stop_m_s2": {defaults.EMERGENCY_STOP.notice},
    "/temperature_difference_k": {"thermal_preload", "v_spacing_decides"},
}


def assumptions_of(assessed: Assessment, trials: Iterable[Trial], build: Build) -> list[Assumption]:
    problem, objections = assessed.loaded.problem, assessed.objections
    taken = [
        *(one for rating in assessed.loaded.assembly.ratings for one in rating.assumptions),
        *(one for trial in trials for one in trial.assumptions),
        *_of_the_loads(problem),
        *_of_the_machine(assessed),
    ]
    deciding = {pointer for finding in assessed.findings if finding.decides for pointer in finding.rests_on}
    for end, codes in _CAUSES.items():
        deciding |= {one.pointer for one in taken if one.pointer.endswith(end) and codes & objections}
    if problem.request.height_error_um is None and build.height_error_um is not None:
        taken.append(defaults.HEIGHT_ERROR.taken("/height_error_um", error=build.height_error_um))
        finest_um = build.height_allowance_um
        if objections & OF_THE_SURFACES and finest_um is not None and finest_um < build.height_error_um:
            needed = say(
                "These parts need them within {error:um}. If you can make those, specify that as `height_error_um`.",
                error=finest_um,
            )
            taken[-1] = replace(taken[-1], message=sentences(taken[-1].message, needed))
            deciding.add("/height_error_um")
    return with_decisions(taken, deciding)


def _of_the_loads(problem: SlideProblem) -> Iterator[Assumption]:
    request = problem.request
    for pointer, name in without_height(problem).items():
        yield defaults.HEIGHT.taken(f"{pointer}/z_mm", loads=name)
    if request.table is None or not request.table.rigid:
        for pointer, load in stated_loads(request):
            if load.length_mm is None:
                yield defaults.LOAD_LENGTH.taken(f"{pointer}/length_mm", load=name_of_load(pointer, load))
    for case in problem.cycle.cases:
        if not is_stop_stated(case) and (stop := deceleration_m_s2(case)):
            yield defaults.EMERGENCY_STOP.taken(f"{case.pointer}/motion/emergency_stop_m_s2", stop=stop)
    if request.gravity_m_s2 is None:
        yield defaults.GRAVITY.taken("/gravity_m_s2")


def _of_the_machine(assessed: Assessment) -> Iterator[Assumption]:
    problem = assessed.loaded.problem
    request, arrangement = problem.request, problem.request.arrangement
    if arrangement and arrangement.kind == "box_way" and arrangement.ledge_width_mm is None:
        yield defaults.LEDGE.taken("/arrangement/ledge_width_mm", width=(arrangement.rail_width_mm or 0) / 2)
    if request.temperature_difference_k is None and (problem.is_adjusted.any() or problem.parallel_v_ways):
        difference = defaults.TEMPERATURE_DIFFERENCE_K
        yield defaults.TEMPERATURE_DIFFERENCE.taken("/temperature_difference_k", difference=difference)
    for number, (name, strip) in enumerate(problem.slideways.items()):
        if strip.max_pressure_mpa is None:
            pointer = f"/slideways/{number}/max_pressure_mpa"
            yield defaults.MAX_PRESSURE.taken(pointer, name=quoted(name), pressure=defaults.MAX_PRESSURE_MPA)
