"""What there is to choose between. Groups that share a plane must match, so they are chosen together."""

from collections.abc import Hashable, Iterator, Sequence

from rollerspec.domain.model.catalog import grouped
from rollerspec.domain.model.records import LmRoller
from rollerspec.domain.sizing.compatibility import diameters_match
from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.analysis.assembly import Parts
from rollerspec.domain.slides.checks.space import overlapping
from rollerspec.domain.slides.choosing.classes import starting_symbols
from rollerspec.domain.slides.choosing.preloads import recommended_percent
from rollerspec.domain.slides.duty.mounting import MountedPart
from rollerspec.domain.text.notices import Notice, Unanswerable, has_error
from rollerspec.domain.text.wording import say

# Parts by the index of their bearing.
Option = dict[int, MountedPart]
# Options for the same bearings, lightest first.
Choice = list[Option]
# Faults that no size of the same plane's other parts could cure are left for the final checks to report.
_SIZE_CLASHES = ("roller_diameter_mismatch", "height_mismatch")


def mass_of(option: Option) -> float:
    return sum(part.mass_g for part in option.values())


def with_option(parts: Parts, option: Option) -> Parts:
    return tuple(option.get(index, part) for index, part in enumerate(parts))


class Shortlist:
    """Each part starts in precision grade and at THK's preload, where those are left open."""

    def __init__(self, analyser: Analyser) -> None:
        self._analyser, self._problem = analyser, analyser.problem
        self._symbols = starting_symbols(self._problem)
        slots = self._problem.slots
        self.given = {
            i: self.part(i, next(iter(slot.rack.models))) for i, slot in enumerate(slots) if not slot.is_chosen
        }
        groups = grouped(
            (index for index, slot in enumerate(slots) if slot.is_chosen), lambda index: slots[index].group
        )
        self.choices = [self._choice(linked) for linked in _linked(list(groups.values()), self._problem.planes)]

    @property
    def lightest(self) -> Parts:
        parts = self.given | {index: part for choice in self.choices for index, part in choice[0].items()}
        return tuple(parts[index] for index in range(len(parts)))

    def part(self, index: int, model: str) -> MountedPart:
        slot = self._problem.slots[index]
        percent = recommended_percent(self._problem, slot.rack.family) if slot.has_open_preload else None
        return slot.rack.part(model, self._symbols[index], percent)

    def of_one_model(self, members: Sequence[int]) -> list[Option]:
        racks = [self._problem.slots[index].rack for index in members]
        models = [model for model in racks[0].models if all(model in rack.models for rack in racks)]
        return [{index: self.part(index, model) for index in members} for model in models]

    def _choice(self, linked: list[list[int]]) -> Choice:
        options: list[Option] = [{}]
        for group in linked:
            own = self._group_options(group)
            self._analyser.meter.spend(len(options) * len(own) * len(self._problem.slots))
            joined = [option | more for option in options for more in own]
            # Where nothing matches, the mismatch is what the answer should show.
            options = [option for option in joined if self._matches(self.given | option, group)] or joined[: len(own)]
        return self.offered(options)

    def _group_options(self, group: list[int]) -> list[Option]:
        """One model for the whole group, or one for its flat ways and a matching one for its V ways."""
        by_way = grouped(group, lambda index: self._problem.slots[index].way)
        options, *others = [self.of_one_model(members) for members in by_way.values()]
        for cages in others:
            options = [
                one | other
                for one in options
                for other in cages
                if diameters_match(_first(one).entry, _first(other).entry)
            ]
        if not options or (None in by_way and others):
            message = say(
                "No model, or matching pair of cages, suits every bearing of this group. Specify the same family and "
                "series for them, or put them in separate groups."
            )
            last = self._problem.slots[group[-1]]
            raise Unanswerable("conflicting_fields", last.pointer if last.role else f"{last.pointer}/group", message)
        return options

    def _matches(self, parts: Option, group: list[int]) -> bool:
        planes = [
            [parts[index] for index in plane if index in parts]
            for plane in self._problem.planes
            if set(plane) & set(group)
        ]
        return not any(
            has_error(n for n in self._analyser.rater.compatibility(plane) if n.code in _SIZE_CLASHES)
            for plane in planes
        )

    def is_faultless(self, option: Option) -> bool:
        """Whatever the loads are, nothing in these parts themselves stands in the way of a pass."""
        has_notice = any(notice.severity != "info" for notice in _notices_of(option))
        return not (has_notice or overlapping(self._problem, self.given | option))

    def offered(self, options: list[Option]) -> Choice:
        """Lightest first, and without those that cannot be built, unless none can."""

        def can_be_built(option: Option) -> bool:
            return not has_error(_notices_of(option)) and not overlapping(self._problem, self.given | option)

        def has_listed_pads(option: Option) -> bool:
            return all(notice.code != "pad_unlisted" for notice in _notices_of(option))

        for is_fit in can_be_built, has_listed_pads:
            options = [option for option in options if is_fit(option)] or options
        kept: dict[Hashable, Option] = {}
        for option in sorted(options, key=mass_of):
            kept.setdefault(tuple(map(size_of_part, option.values())), option)
        return list(kept.values())


def size_of_part(part: MountedPart) -> Hashable:
    """Blocks that differ only in how they are mounted, as LR, LRA and LRB do, are one size."""
    block, series = part.record, part.entry.series
    if not isinstance(block, LmRoller):
        return part.entry.model
    limits = (
        series.temperature_limit_c,
        series.at_temperature_limit_ok,
        series.speed_limit_m_s,
        series.speed_unrated_above_m_s,
    )
    return limits, block.dynamic_rating_kn, block.static_rating_kn, block.length_mm, block.body_width_mm


def _notices_of(option: Option) -> Iterator[Notice]:
    return (notice for part in option.values() for notice in part.notices)


def _first(option: Option) -> MountedPart:
    return next(iter(option.values()))


def _linked(groups: list[list[int]], planes: list[list[int]]) -> list[list[list[int]]]:
    clusters = [[group] for group in groups]
    for plane in map(set, planes):
        on_it = [cluster for cluster in clusters if any(plane.intersection(group) for group in cluster)]
        if on_it:
            clusters = [c for c in clusters if c not in on_it] + [[group for cluster in on_it for group in cluster]]
    return clusters
