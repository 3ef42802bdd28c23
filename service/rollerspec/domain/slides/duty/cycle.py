"""The distinct loads that the phases of a slide put on its table."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from numpy.typing import NDArray

from rollerspec.domain.model.checks import Finding
from rollerspec.domain.model.formulas import LIFE_EXPONENT
from rollerspec.domain.slides.duty.cases import DutyCase
from rollerspec.domain.slides.duty.phases import Acting, CyclePhase
from rollerspec.domain.slides.duty.sampling import Sampler, Samples
from rollerspec.domain.slides.solver.contacts import Array
from rollerspec.domain.slides.solver.equilibrium import Loads
from rollerspec.domain.text.units import STANDARD_GRAVITY
from rollerspec.domain.text.wording import say

Numbers = NDArray[np.intp]
# Loads that agree to this many decimals of a kN or kN·mm are solved once.
_SAME_LOAD_DECIMALS = 9


class LoadSet(Struct, frozen=True, eq=False):
    """Distinct loads, in the order of their load cases. Case 0 is the table at rest."""

    loads: Loads
    rows_of_cases: list[slice]
    travel_shares: Array  # (loads,) of all the travel
    moments: Numbers  # (loads,) the first moment that each stands for, or was derived from

    def case_of(self, load: int) -> int:
        return next(case for case, rows in enumerate(self.rows_of_cases) if load < rows.stop)


class Moments(Struct, frozen=True):
    """The samples of every phase, once for each direction that it may run in. The first is the table at rest."""

    samples: Samples
    phases: Numbers  # (moments,) 0 at rest, and otherwise the phase's number
    cases: Numbers  # (moments,)
    senses: Array  # (moments,) 1 going forward, −1 returning, and 0 at standstill
    accelerations: Array  # (moments,) m/s²
    case_count: int
    # Whether the direction of travel changes the loads, as it does on plain ways.
    has_friction: bool

    def at_acceleration(self, rows: Numbers, m_s2: Array | float) -> Array:
        """The resultants of these moments, with this acceleration in place of their own."""
        throw_g = (self.accelerations[rows] - m_s2) / STANDARD_GRAVITY
        resultants: Array = self.samples.resultants[rows] + throw_g[:, None] * self.samples.per_g[rows, 0]
        return resultants

    def distinct(
        self, rows: Numbers, resultants: Array, travel: Array | None = None, keeps_directions: bool = False
    ) -> tuple[LoadSet, Numbers]:
        """Loads that stand for these moments, and each row's load."""
        senses = self.senses[rows] * (keeps_directions or self.has_friction)
        keys = np.round(np.column_stack([self.cases[rows], senses, resultants]), _SAME_LOAD_DECIMALS) + 0.0  # No −0.
        numbers: dict[bytes, int] = {}
        order, load_of_row = np.argsort(self.cases[rows], kind="stable"), np.zeros(len(rows), np.intp)
        load_of_row[order] = [numbers.setdefault(key.tobytes(), len(numbers)) for key in keys[order]]
        firsts = np.unique(load_of_row, return_index=True)[1]
        starts = np.searchsorted(self.cases[rows[firsts]], np.arange(self.case_count + 1)).tolist()
        gross_kn = np.maximum(self.samples.gross_kn[rows[firsts]], np.abs(resultants[firsts, :3]).max(axis=1))
        load_set = LoadSet(
            Loads(resultants[firsts, 1:], gross_kn, senses[firsts]),
            [slice(*pair) for pair in pairwise(starts)],
            np.bincount(load_of_row, np.zeros(len(rows)) if travel is None else travel).astype(float),
            rows[firsts],
        )
        return load_set, load_of_row


class Cycle(Struct, frozen=True):
    cases: Sequence[DutyCase]
    phases: list[CyclePhase]
    moments: Moments
    load_set: LoadSet
    pull_kn: Array  # (loads,) along +x, which the drive must hold
    shares: Array  # (phases, loads) of each phase's travel
    # The same loads with each direction of travel apart.
    directed: LoadSet
    load_of_moment: Numbers  # (moments,) its number in `load_set`

    def name_of(self, number: int) -> str:
        """Of a phase, with its load case."""
        if not number:
            return say("at rest")
        phase = self.phases[number - 1]
        return ": ".join(filter(None, (self.cases[phase.case].name, phase.name)))

    def placed(self, finding: Finding, load: int) -> Finding:
        """With the phase and the load case in which this load acts."""
        scenario = "; ".join(filter(None, (self.name_of(self.first_phase_with(load)), finding.scenario)))
        return replace(finding, scenario=scenario, case=self.load_set.case_of(load))

    def first_phase_with(self, load: int) -> int:
        """Its number, which is 0 for the table at rest."""
        return int(self.shares[:, load].astype(bool).argmax()) + 1 if load else 0

    def steps_kn(self, loads_kn: Array) -> Array:
        """From (loads, …) to each phase's 10/3-power mean, (phases, …)."""
        steps: Array = (self.shares @ loads_kn**LIFE_EXPONENT) ** (1 / LIFE_EXPONENT)
        return steps

    def worst_in_each_phase(self, sizes: Array) -> Numbers:
        """(phases,) the load at which `sizes`, (loads,), is largest."""
        worst: Numbers = np.where(self.shares > 0, sizes, -np.inf).argmax(axis=1)
        return worst


def cycle_of(cases: Sequence[DutyCase], phases: list[CyclePhase], sampler: Sampler, has_friction: bool) -> Cycle:
    moments = _moments_of(cases, phases, sampler, has_friction)
    counted_mm = np.array([0, *(phase.counted_mm for phase in phases)])
    travel = moments.samples.share * counted_mm[moments.phases] / (counted_mm.sum() or 1)
    rows, resultants = np.arange(len(travel)), moments.samples.resultants
    load_set, load_of_row = moments.distinct(rows, resultants, travel)
    directed, _ = moments.distinct(rows, resultants, travel, keeps_directions=True)
    shares = np.zeros((len(phases), len(load_set.moments)))
    np.add.at(shares, (moments.phases[1:] - 1, load_of_row[1:]), moments.samples.share[1:])
    return Cycle(cases, phases, moments, load_set, resultants[load_set.moments, 0], shares, directed, load_of_row)


def _moments_of(cases: Sequence[DutyCase], phases: list[CyclePhase], sampler: Sampler, has_friction: bool) -> Moments:
    sampled, facts = [sampler.at_stated_places(Acting(cases[0].masses, (), 0))], [(0, 0, 0, 0.0)]
    for number, phase in enumerate(phases, start=1):
        own = sampler.throughout(phase.acting, cases[phase.case].motion)
        for sense in phase.senses:
            sampled.append(own._replace(share=own.share / len(phase.senses)))
            facts.append((number, phase.case, sense, phase.acting.acceleration_m_s2))
    numbers, of_case, senses, accelerations = np.repeat(facts, [len(own.share) for own in sampled], axis=0).T
    samples = Samples(*map(np.concatenate, zip(*sampled, strict=True)))
    return Moments(
        samples, numbers.astype(np.intp), of_case.astype(np.intp), senses, accelerations, len(cases), has_friction
    )
