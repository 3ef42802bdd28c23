"""Whether each part suits its place, and the parts on a plane share their load."""

from msgspec.structs import replace

from rollerspec.domain.catalog import grouped
from rollerspec.domain.checks import Findings, objection, remark
from rollerspec.domain.notices import error, warning
from rollerspec.domain.slides.analysis.assembly import Assembly
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.slots import place_of
from rollerspec.domain.wording import say

# Two cages side by side share a load by statics. More do so only by their heights.
_MOST_CAGES_ABREAST = 2


def own_notices(assembly: Assembly) -> Findings:
    for rating, bearings in grouped(range(len(assembly.parts)), assembly.ratings.__getitem__).items():
        yield from (replace(finding, bearings=tuple(bearings)) for finding in rating.findings)


def planes(assembly: Assembly) -> Findings:
    for plane, notices in zip(assembly.problem.planes, assembly.plane_notices, strict=True):
        for notice in notices:
            yield objection(notice, plane) if notice.severity == "error" else remark(notice, plane)


def cages_abreast(assembly: Assembly) -> Findings:
    problem, conditions = assembly.problem, assembly.problem.conditions
    for plane in problem.planes:
        cages = tuple(index for index in plane if problem.slots[index].way)
        if len({problem.slots[index].place.across_mm for index in cages}) <= _MOST_CAGES_ABREAST:
            continue
        names = problem.names_of(cages)
        if len({assembly.parts[index].symbol for index in cages}) > 1:
            message = say(
                "{bearings} lie side by side in different classes, so the highest may carry it all. Use one class.",
                bearings=names,
            )
            yield objection(error("accuracy_mismatch", message), cages)
        elif conditions.contact_ratio is None and conditions.contact_factor is None:
            message = say(
                "{bearings} lie side by side, and cages yield so little that three or more hardly share a load. Use "
                "two ways, or give the `conditions.contact_ratio` that the raceways will be fitted to.",
                bearings=names,
            )
            yield objection(warning("load_share_unknown", message), cages)


def beside_slideways(problem: SlideProblem) -> Findings:
    sliding = {place_of(strip).plane for strip in problem.slideways.values()}
    if rigid := tuple(
        i for i, slot in enumerate(problem.slots) if slot.place.plane in sliding and not slot.stated.spring_pad
    ):
        message = say(
            "{bearings} and a slideway lie on one plane, so a few µm of height or wear decide which carries the "
            "load. Use blocks, each with a `spring_pad`.",
            bearings=problem.names_of(rigid),
        )
        yield objection(warning("load_share_unknown", message), rigid)
