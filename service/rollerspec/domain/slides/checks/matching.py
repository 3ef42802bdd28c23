"""Whether each part suits its place, and the parts on a plane share their load."""

from msgspec.structs import replace

from rollerspec.domain.model.catalog import grouped
from rollerspec.domain.model.checks import Findings, objection
from rollerspec.domain.slides.analysis.assembly import Assembly, are_in_line
from rollerspec.domain.slides.checks.pointers import LAYOUT
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.slides.duty.slots import place_of
from rollerspec.domain.text.notices import error, warning
from rollerspec.domain.text.wording import say, sentences

# Two cages side by side share a load by statics. More do so only by their heights.
_MOST_CAGES_ABREAST = 2
_MOST_PLACES = 2


def own_notices(assembly: Assembly) -> Findings:
    for rating, bearings in grouped(range(len(assembly.parts)), assembly.ratings.__getitem__).items():
        yield from (replace(finding, bearings=tuple(bearings)) for finding in rating.findings)


def planes(assembly: Assembly) -> Findings:
    for plane, notices in zip(assembly.problem.planes, assembly.plane_notices, strict=True):
        for notice in notices:
            # A warning about one part is that part's own finding.
            if notice.severity != "warning" or not any(notice in assembly.ratings[index].notices for index in plane):
                yield objection(notice, plane)


def cages_abreast(assembly: Assembly) -> Findings:
    problem, conditions = assembly.problem, assembly.problem.conditions
    for plane in problem.planes:
        cages = tuple(index for index in plane if problem.slots[index].way)
        if len({problem.slots[index].place.across_mm for index in cages}) <= _MOST_CAGES_ABREAST:
            continue
        names = problem.names_of(cages)
        if len({assembly.parts[index].symbol for index in cages}) > 1:
            message = say(
                "{bearings} lie side by side with different classification symbols, so the highest may carry the whole "
                "load. Use the same symbol for all.",
                bearings=names,
            )
            yield objection(error("accuracy_mismatch", message), cages)
        elif conditions.contact_ratio is None and conditions.contact_factor is None:
            message = say(
                "{bearings} lie side by side, and cages deflect so little that three or more hardly share a load. Use "
                "two guideways, or specify the `conditions.contact_ratio` that the raceways will be fitted to.",
                bearings=names,
            )
            pointers = ("/conditions/contact_ratio",)
            finding = objection(warning("load_share_unknown", message), cages, pointers=(*pointers, LAYOUT))
            yield replace(finding, rests_on=pointers)


def is_on_many_places(problem: SlideProblem) -> bool:
    """Whether fixed blocks support the table at more than two places along a guideway."""
    places = [problem.slots[index].place for index in problem.fixed_blocks]
    in_line = grouped(places, lambda place: (place.plane, place.across_mm))
    return any(len(own) > _MOST_PLACES for own in in_line.values())


def places_along_a_way(assembly: Assembly) -> Findings:
    """On more than two side guides in a line, the shares depend on a sideways bending that is not calculated."""
    problem, slots, table = assembly.problem, assembly.problem.slots, assembly.problem.request.table
    for plane in problem.planes:
        if len(plane) <= _MOST_PLACES or not slots[plane[0]].place.is_sideways or (table and table.rigid):
            continue
        blocks = [index for index in plane if slots[index].is_fixed_block and not slots[index].stated.spring_pad]
        if crowded := tuple(one for one in blocks if _places_in_line_with(one, blocks, assembly) > _MOST_PLACES):
            cause = say(
                "{bearings} support the table at three or more places along a guideway, so their shares of the load "
                "depend on how the table bends.",
                bearings=problem.names_of(crowded),
            )
            action = say(
                "That is not calculated here. Support the table at two places, or specify `table.rigid` if it can be "
                "taken as rigid."
            )
            yield objection(warning("load_share_unknown", sentences(cause, action)), crowded, pointers=["/table"])


def _places_in_line_with(one: int, blocks: list[int], assembly: Assembly) -> int:
    """Blocks in close contact are one place."""
    problem, parts = assembly.problem, dict(enumerate(assembly.parts))
    in_line = [other for other in blocks if are_in_line(problem, parts, one, other)]
    return len({min(problem.slots[i].place.along_mm for i in assembly.rows.get(other, {other})) for other in in_line})


def beside_slideways(problem: SlideProblem) -> Findings:
    sliding = {place_of(strip).plane for strip in problem.slideways.values()}
    if rigid := tuple(
        i for i, slot in enumerate(problem.slots) if slot.place.plane in sliding and not slot.stated.spring_pad
    ):
        message = say(
            "{bearings} and a plain way lie on one plane, so a few µm of height or wear decide which carries the load. "
            "Use blocks, each with a `spring_pad`.",
            bearings=problem.names_of(rigid),
        )
        yield objection(warning("load_share_unknown", message), rigid)
