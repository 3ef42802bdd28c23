"""One slide of a family, as it is designed alone, and with the family's parts in place of its own."""

from collections.abc import Mapping
from typing import NamedTuple

from rollerspec.domain.model.catalog import grouped
from rollerspec.domain.model.quantities import Way
from rollerspec.domain.slides.analysis.heights import grades
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.slides.choosing.contest import Contest, Entrant
from rollerspec.domain.slides.choosing.ranking import Faults, Scope
from rollerspec.domain.slides.choosing.search import with_coarsest_classes
from rollerspec.domain.slides.choosing.shortlist import Shortlist, mass_of, with_option
from rollerspec.domain.slides.duty.slots import BearingSlot
from rollerspec.domain.slides.order.as_ordered import Changes, restated
from rollerspec.domain.slides.workflow import Designed, designed, examiner_for
from rollerspec.domain.text.notices import Unanswerable


class FamilyRole(NamedTuple):
    """Blocks, flat cages and V cages cannot share a model, even under one name."""

    name: str
    way: Way | None


Models = Mapping[FamilyRole, str]
# The number of each role's accuracy grade, from 0 for the normal grade.
Grades = Mapping[FamilyRole, int]


def _role_of(slot: BearingSlot) -> FamilyRole:
    return FamilyRole(slot.role or slot.stated.group or slot.place.pushes, slot.way)


class Member:
    """It keeps none of the solver's results, since a hundred slides' would not fit in memory."""

    def __init__(self, index: int, alone: Designed, loaded: LoadedAssembly) -> None:
        problem, options, use = loaded.problem, alone.options, loaded.utilization.highest()
        self.index, self.passes_alone, self.own_parts = index, alone.slide.verdict == "pass", loaded.parts
        self.request, self.slots, self.catalog = problem.request, problem.slots, problem.catalog
        self.symbols = grades(problem)
        chosen = (number for number, slot in enumerate(self.slots) if slot.is_chosen)
        self.roles = grouped(chosen, lambda number: _role_of(self.slots[number]))
        self.use = {role: float(use[bearings].max()) for role, bearings in self.roles.items()}
        # By role and model, of those that can be built into this slide.
        self.masses_g = {
            role: {
                option[bearings[0]].entry.model: mass_of(option)
                for option in options.of_one_model(bearings)
                if options.is_faultless(option)
            }
            for role, bearings in self.roles.items()
        }

    def demand_on(self, role: FamilyRole) -> tuple[float, float]:
        """How large its own part is, and then how fully that is used."""
        part = self.own_parts[self.roles[role][0]]
        return round(part.own_mass_g / (part.cage_mm or 1), 6), round(self.use[role], 6)

    def designed_with(self, models: Models, numbers: Grades) -> Slide | None:
        """None unless it passes. An accuracy grade that the request states is kept."""
        changes: list[Changes] = [{} for _ in self.slots]
        for role, bearings in self.roles.items():
            for bearing in bearings:
                stated = self.slots[bearing].rack.symbol
                symbol = self.symbols[numbers[role]] if stated is None else stated
                changes[bearing] = {"code": models[role], "accuracy": symbol or None}
        try:
            found = designed(restated(self.request, self.slots, changes), self.catalog, has_alternatives=False)
        except Unanswerable:
            return None
        return found.slide if found.slide.verdict == "pass" else None


class Screen:
    """Tries models on one member as the search for a single slide does, which is far quicker than a whole design.

    As there, the bearings that push sideways are tried apart from the others.
    """

    def __init__(self, member: Member) -> None:
        self.member = member
        self._analyser = examiner_for(member.request, member.catalog, member.slots).cautious
        self._options = Shortlist(self._analyser)
        self._axes = list(grouped(range(len(member.slots)), lambda i: member.slots[i].place.is_sideways).values())
        self._tried: dict[tuple[tuple[int, str], ...], Entrant | None] = {}

    def finest_grades_needed(self, models: Models) -> int | None:
        """On how many axes these models pass only in the finest accuracy grade. None if they do not pass."""
        count = 0
        for bearings in self._axes:
            if (entrant := self._passing(bearings, models)) is None:
                return None
            count += entrant.needs_finest_class
        return count

    def grades_needed(self, models: Models) -> Grades:
        member, parts = self.member, self.member.own_parts
        for bearings in self._axes:
            entrant = self._passing(bearings, models)
            assert entrant is not None
            parts = with_option(parts, {index: entrant.parts[index] for index in bearings})
        (loaded,) = self._analyser.loaded([parts])
        if isinstance(loaded, LoadedAssembly):
            parts = with_coarsest_classes(self._analyser, loaded)
        return {
            role: max(member.symbols.index(parts[i].symbol) if member.slots[i].rack.symbol is None else 0 for i in own)
            for role, own in member.roles.items()
        }

    def _passing(self, bearings: list[int], models: Models) -> Entrant | None:
        slots, own = self.member.slots, self.member.own_parts
        wanted = tuple((i, models[_role_of(slots[i])] if slots[i].is_chosen else own[i].entry.model) for i in bearings)
        if wanted not in self._tried:
            parts = with_option(own, {index: self._options.part(index, model) for index, model in wanted})
            contest = Contest(self._analyser, Scope(self._analyser.problem, bearings), may_use_finest_class=True)
            best = contest.winner([parts])
            self._tried[wanted] = best if best.faults == Faults() else None
        return self._tried[wanted]
