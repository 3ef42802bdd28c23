"""Other sets that a designer might prefer to the lightest."""

from collections.abc import Callable, Hashable, Iterator
from itertools import chain

from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.analysis.assembly import Parts
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.answer import AlternativeReason
from rollerspec.domain.slides.choosing.classes import in_class, open_planes
from rollerspec.domain.slides.choosing.search import Search, with_coarsest_classes
from rollerspec.domain.slides.choosing.shortlist import Option, Shortlist, size_of_part
from rollerspec.domain.slides.solver.equilibrium import NoEquilibrium

# A size must be this many times as stiff to be worth offering.
_STIFFER = 1.1


def alternatives_to(
    chosen: LoadedAssembly, analyser: Analyser, options: Shortlist
) -> Iterator[tuple[AlternativeReason, Parts]]:
    search, seen = Search(analyser, options), [_sizes_and_classes(chosen.parts)]
    ways: dict[
        AlternativeReason, Callable[[LoadedAssembly, Search, Shortlist], LoadedAssembly | NoEquilibrium | None]
    ] = {
        "normal_grade": _in_normal_grade,
        "one_model": _of_one_model,
        "stiffer": _next_stiffer,
    }
    for reason, find in ways.items():
        found = find(chosen, search, options)
        if isinstance(found, LoadedAssembly):
            parts = found.parts if reason == "normal_grade" else with_coarsest_classes(analyser, found)
            if _sizes_and_classes(parts) not in seen:
                seen.append(_sizes_and_classes(parts))
                yield reason, parts


def _sizes_and_classes(parts: Parts) -> list[Hashable]:
    return [(size_of_part(part), part.symbol) for part in parts]


def _in_normal_grade(
    chosen: LoadedAssembly, search: Search, options: Shortlist
) -> LoadedAssembly | NoEquilibrium | None:
    problem, blocks = chosen.problem, set(chain(*open_planes(chosen.problem)))
    if not any(chosen.parts[index].symbol for index in blocks):
        return None

    def in_normal_grade(option: Option) -> Option:
        return {
            i: problem.slots[i].rack.part(part.entry.model, "", part.tried_percent) if i in blocks else part
            for i, part in option.items()
        }

    # Only the bearings that push the same way as a finer block, or against it, need be chosen again.
    axes = {problem.slots[index].place.is_sideways for index in blocks if chosen.parts[index].symbol}
    choices = [
        list(map(in_normal_grade, choice))
        for choice in options.choices
        if any(problem.slots[index].place.is_sideways in axes for index in choice[0])
    ]
    return search.best(choices, in_class(problem, chosen.parts, blocks, ""), may_use_finest_class=False)


def _of_one_model(chosen: LoadedAssembly, search: Search, options: Shortlist) -> LoadedAssembly | NoEquilibrium | None:
    blocks = [index for index, slot in enumerate(chosen.problem.slots) if slot.is_chosen and slot.way is None]
    if len({chosen.parts[index].entry.model for index in blocks}) < 2:
        return None
    choice = options.offered(options.of_one_model(blocks))
    return search.best([choice], chosen.parts) if choice else None


def _next_stiffer(chosen: LoadedAssembly, search: Search, options: Shortlist) -> LoadedAssembly | NoEquilibrium | None:
    """The most heavily loaded group gets stiffer, and no group that faces it gets softer."""
    slots, peak_kn = chosen.problem.slots, chosen.mechanics.peak_kn
    leading = max(options.choices, key=lambda choice: peak_kn[list(choice[0])].max())
    axes = {slots[index].place.is_sideways for index in leading[0]}

    def gains(option: Option) -> list[float]:
        return [part.stiffness / chosen.parts[index].stiffness for index, part in option.items()]

    choices = [
        [
            option
            for option in choice
            if min(gains(option)) >= 1 and (choice is not leading or max(gains(option)) >= _STIFFER)
        ]
        for choice in options.choices
        if any(slots[index].place.is_sideways in axes for index in choice[0])
    ]
    return search.best(choices, chosen.parts) if all(choices) else None
