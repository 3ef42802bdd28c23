"""Designs the slides of a family, each with its own parts or all with common ones."""

from collections.abc import Iterator, Sequence

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.slides.analysis.analyser import UNSOLVED
from rollerspec.domain.slides.family.answer import CommonPart, SlideFamily, SlideSummary, summary_of
from rollerspec.domain.slides.family.common import CommonSearch, CommonSet
from rollerspec.domain.slides.family.members import Member
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.slides.workflow import designed
from rollerspec.domain.text.notices import Unanswerable, error, warning
from rollerspec.domain.text.wording import listed, say


def designed_family(requests: Sequence[SlideRequest], catalog: Catalog, common_parts: bool) -> SlideFamily:
    family, members = SlideFamily([], [], []), []
    for index, request in enumerate(requests):
        try:
            alone = designed(request, catalog, has_alternatives=False)
        except Unanswerable as refusal:
            family.slides.append(refusal.with_traceback(None))  # Its frames would keep the solver's arrays.
            continue
        family.slides.append(summary_of(alone.slide))
        if common_parts and alone.loaded is not None and alone.slide.verdict != "fail":
            members.append(Member(index, alone, alone.loaded))
    if common_parts:
        _share_parts(family, members)
    return family


def _share_parts(family: SlideFamily, members: list[Member]) -> None:
    """A slide that does not pass with the common parts keeps the answer that it has alone."""
    passing = [member for member in members if member.passes_alone and member.roles]
    for related in _sharing_roles(passing):
        try:
            search = CommonSearch(related)
            common = search.lightest()
        except UNSOLVED:
            message = say(
                "Finding common parts needs more computation than one request is allowed. Use fewer groups, or narrow "
                "the choice with `models`."
            )
            raise Unanswerable("too_much_work", "/common_parts", message) from None
        if common is None:
            roles = {role.name: None for member in related for role in member.roles}
            message = say(
                "No one set of models for {roles} passes in every item, so each item has its own parts. Split the "
                "family, or make room for larger parts in its smaller machines.",
                roles=listed(list(roles)),
            )
            family.notices.append(error("no_common_parts", message))
            continue
        for member in members:
            may_join = not member.passes_alone and member.roles and member.roles.keys() <= common.models.keys()
            if may_join and (joined := member.designed_with(common.models, common.grades)):
                common.slides[member] = joined
        for member, slide in common.slides.items():
            family.slides[member.index] = summary_of(slide)
        family.parts.extend(_parts(search, common))
    if not all(isinstance(slide, SlideSummary) and slide.verdict == "pass" for slide in family.slides):
        message = say(
            "The items without a pass verdict were left out of the choice of common parts, and keep their own. "
            "Resolve their findings, and send the family again."
        )
        family.notices.append(warning("items_left_out", message))


def _sharing_roles(members: list[Member]) -> list[list[Member]]:
    """Slides with no role in common, such as those on cages and those on blocks, are searched apart."""
    clusters: list[list[Member]] = []
    for member in members:
        linked = [one for one in clusters if any(member.roles.keys() & other.roles.keys() for other in one)]
        joined = sorted([member, *(other for one in linked for other in one)], key=lambda one: one.index)
        clusters = [*(one for one in clusters if one not in linked), joined]
    return sorted(clusters, key=lambda cluster: cluster[0].index)


def _parts(search: CommonSearch, common: CommonSet) -> Iterator[CommonPart]:
    for role, model in common.models.items():
        codes = {slide.bearings[i].code for member, slide in common.slides.items() for i in member.roles.get(role, ())}
        governing = search.governing(role)
        shortest_first = sorted(codes, key=lambda code: (len(code), code))
        yield CommonPart(role.name, model, shortest_first, governing.index, governing.request.reference)
