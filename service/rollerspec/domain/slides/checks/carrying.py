"""Whether each bearing, and its pad, carries its load with nominal geometry."""

from msgspec.structs import replace

from rollerspec.domain.model.checks import Finding, Findings, at_most, objection
from rollerspec.domain.model.quantities import MIN_LOAD_KN
from rollerspec.domain.model.records import FlatRoller
from rollerspec.domain.rating.criteria import LIFE, STATIC_SAFETY, findings_of, unrequired_findings
from rollerspec.domain.rating.defaults import MAX_PRESSURE_MPA
from rollerspec.domain.rating.verdicts import findings_of_notices
from rollerspec.domain.slides.analysis.loading import PAST, Governing, first_highest, numbers_of
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.solver.loads import rows_of
from rollerspec.domain.text.figures import Beside
from rollerspec.domain.text.notices import error, warning
from rollerspec.domain.text.wording import quoted, say

# The share of a cage's contacts that must touch for it to count as wholly in contact, despite rounding.
_WHOLE = 0.99


def ratings(loaded: LoadedAssembly) -> Findings:
    """Each criterion at every bearing that exceeds it, or else at the one that uses most of it."""
    utilization, mechanics = loaded.utilization, loaded.mechanics
    is_loaded = mechanics.peak_kn >= MIN_LOAD_KN
    past = {criterion.code: ratios > PAST for criterion, ratios in utilization.by_criterion()}
    checked = set()
    for criterion, ratios in utilization.by_criterion():
        counts = is_loaded & utilization.applies(criterion)
        if criterion.unless:
            counts &= ~past[criterion.unless]
        if counts.any():
            checked.add(criterion.kind)
            exceeding = numbers_of(counts & past[criterion.code])
            for bearing in exceeding or (first_highest(ratios * counts + counts),):
                yield from _located(utilization.at(criterion, bearing), loaded, is_exceeded=bool(exceeding))
    for bearing in numbers_of(is_loaded) if not {LIFE, STATIC_SAFETY} <= checked else ():
        capacity = loaded.assembly.ratings[bearing].allowance.capacities[0]
        loads = capacity.rated_loads(float(mechanics.mean_kn[bearing]), float(mechanics.peak_kn[bearing]))
        for finding in unrequired_findings(capacity, loads):
            if finding.kind not in checked:
                located = replace(finding, bearings=(bearing,))
                yield _of_a_mean_load(located, loaded) if finding.kind is LIFE else located


def _located(governing: Governing, loaded: LoadedAssembly, is_exceeded: bool) -> Findings:
    criterion, bearing, cycle = governing.criterion, governing.bearing, loaded.problem.cycle
    for finding in findings_of(criterion, governing.capacity, governing.load_kn, is_exceeded):
        located = replace(finding, bearings=(bearing,), case=governing.case)
        if criterion.load == "peak_kn":
            rows = cycle.load_set.rows_of_cases[governing.case]
            yield cycle.placed(located, rows.start + first_highest(loaded.mechanics.loads.peak[rows, bearing]))
        else:
            yield _of_a_mean_load(located, loaded)


def _of_a_mean_load(finding: Finding, loaded: LoadedAssembly) -> Finding:
    if loaded.mechanics.is_mean_estimated(finding.bearings[0]):
        return replace(finding, figures=replace(finding.figures, is_estimated=True))
    return finding


def plain_ways(loaded: LoadedAssembly) -> Findings:
    for number, (name, strip) in enumerate(loaded.problem.slideways.items()):
        pressure, limit = loaded.pressure_mpa(number), strip.max_pressure_mpa or MAX_PRESSURE_MPA
        finding, pointer = Finding("pass"), f"/slideways/{number}/max_pressure_mpa"
        if pressure > PAST * limit:
            message = say(
                "The surface pressure of the plain way {name} is {pressure:~} MPa (an estimate), and {limit:g} MPa is "
                "permissible. Enlarge it, or specify what its material permits as `max_pressure_mpa`.",
                name=quoted(name),
                pressure=Beside(pressure, limit),
                limit=limit,
            )
            notice = (
                error("pressure_exceeded", message) if strip.max_pressure_mpa else warning("pressure_high", message)
            )
            finding = replace(objection(notice, pointers=(pointer, f"/slideways/{number}")), rests_on=(pointer,))
        yield replace(finding, figures=at_most(pressure, limit, "MPa"))


def cage_ends(loaded: LoadedAssembly) -> Findings:
    contacts = loaded.problem.contacts
    for index, part in enumerate(loaded.parts):
        if isinstance(part.record, FlatRoller):
            length_mm, worst = contacts.patches[index].length_mm, loaded.mechanics.loads.peak[:, index].argmax()
            is_touching = rows_of(contacts, loaded.mechanics.equilibrium.forces, index)[worst] > 0
            touching_mm = (is_touching @ contacts.along_rows[index][1]).max() * length_mm
            if 0 < touching_mm < min(2 * part.record.pitch_mm, _WHOLE * length_mm):
                message = say(
                    "The maximum load rests on fewer than two rollers at one end of the cage. Move the load, or "
                    "lengthen the guideway."
                )
                (finding,) = findings_of_notices([warning("effective_length_short", message)])
                yield replace(finding, bearings=(index,))
