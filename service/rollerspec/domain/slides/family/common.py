"""Finds the lightest model and the lowest accuracy grade for each role with which every member passes.

The sets are taken in the order of their mass in the whole family. The few most demanding members screen them. A set
that gets through is designed in full for every member, and one that does not pass then joins those that screen.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.slides.choosing.shortlist import size_of_part
from rollerspec.domain.slides.family.members import FamilyRole, Grades, Member, Models, Screen
from rollerspec.domain.slides.solver.work import TooMuchWork

_MOST_SETS = 100_000
# Whole designs that may turn out not to pass, beside one for each member.
_MOST_SETBACKS = 100
_AXES = 2


class CommonSet(NamedTuple):
    models: Models
    grades: Grades
    slides: dict[Member, Slide]


class CommonSearch:
    """For members that each pass alone."""

    def __init__(self, members: Sequence[Member]) -> None:
        self._members = list(members)
        self._by_role: dict[FamilyRole, list[Member]] = {}
        for member in members:
            for role in member.roles:
                self._by_role.setdefault(role, []).append(member)
        # A lightly loaded table may rock on large blocks, so the least demanding member can set the accuracy grade.
        extremes = [self.governing(role) for role in self._by_role] + [min(members, key=_own_mass_g)]
        self._screens = [Screen(member) for member in dict.fromkeys(extremes)]
        self._setbacks_left = _MOST_SETBACKS + len(members)

    def governing(self, role: FamilyRole) -> Member:
        return max(self._by_role[role], key=lambda member: member.demand_on(role))

    def lightest(self) -> CommonSet | None:
        """As for one slide, the finest accuracy grade is taken only where no size passes without it."""
        sets = list(self._sets())
        for finest_allowed in range(_AXES + 1):
            for models in sets:
                if found := self._tried(models, finest_allowed):
                    return found
        return None

    def _tried(self, models: Models, finest_allowed: int) -> CommonSet | None:
        """A member that joins the screens may need no more than a higher grade, so the set is then tried again."""
        screens = 0
        while len(self._screens) > screens and self._screened(models) == finest_allowed:
            screens = len(self._screens)
            if found := self._confirmed(models):
                return found
        return None

    def _sets(self) -> Iterator[Models]:
        choices = [self._masses_g(role) for role in self._by_role]
        if math.prod(map(len, choices)) > _MOST_SETS:
            raise TooMuchWork
        sets = sorted(product(*choices), key=lambda models: sum(map(dict.__getitem__, choices, models)))
        return (dict(zip(self._by_role, models, strict=True)) for models in sets)

    def _masses_g(self, role: FamilyRole) -> dict[str, float]:
        """Of the models that can be built into every member: the lightest of each size."""
        members = self._by_role[role]
        shared = [model for model in members[0].masses_g[role] if all(model in one.masses_g[role] for one in members)]
        masses = {model: sum(one.masses_g[role][model] for one in members) for model in shared}
        rack, by_size = members[0].slots[members[0].roles[role][0]].rack, dict[object, str]()
        for model in sorted(masses, key=masses.__getitem__):
            by_size.setdefault(size_of_part(rack.part(model, "")), model)
        return {model: masses[model] for model in by_size.values()}

    def _screened(self, models: Models) -> int | None:
        """On how many axes they need the finest grade. None if they do not pass."""
        most = 0
        for screen in self._screens:
            if (finest := screen.finest_grades_needed(models)) is None:
                return None
            most = max(most, finest)
        return most

    def _confirmed(self, models: Models) -> CommonSet | None:
        needed = [screen.grades_needed(models) for screen in self._screens]
        grades = {role: max(own.get(role, 0) for own in needed) for role in models}
        slides = {}
        for member in self._members:
            if (slide := member.designed_with(models, grades)) is None:
                self._set_back_by(member)
                return None
            slides[member] = slide
        return CommonSet(models, grades, slides)

    def _set_back_by(self, member: Member) -> None:
        """It is the likeliest to refuse the next set too, so it is asked first."""
        self._setbacks_left -= 1
        if self._setbacks_left < 0:
            raise TooMuchWork
        self._members.sort(key=lambda one: one is not member)
        if all(screen.member is not member for screen in self._screens):
            self._screens.insert(0, Screen(member))


def _own_mass_g(member: Member) -> float:
    return sum(part.mass_g for part in member.own_parts)
