"""The potential energy of the table, with its slope and its curvature. The table settles where it is least.

    E(u) = Σ Wᵢ(δᵢ) + ½ k · |D · u|² − f · u − Σ Pⱼ · sⱼ      δᵢ = oᵢ + aᵢ · sⱼ − bᵢ · u

u is the table's movement, and f the load on it. Contact i, of bearing j, is squeezed by δᵢ and stores Wᵢ; bᵢ is its
line, and aᵢ the share of its force that goes the way that the bearing pushes. oᵢ is how far the contact stands proud.
While a bearing is being adjusted, its screw presses it with the preload Pⱼ, and advances by sⱼ until it carries that.
D · u are the strains of a table that bends and twists (`beam.py`), which has k times its stated rigidity.

    −∂E/∂u = f + Σ Fᵢ · bᵢ − k · Dᵀ D · u           is the unbalanced load
    ∂²E/∂u² = Σ (dFᵢ/dδᵢ) · bᵢ bᵢᵀ + k · Dᵀ D       is the table's stiffness K

Every term is convex, so E is. It has no false minimum, and the forces at its least are unique.
"""

from typing import NamedTuple

import numpy as np
from msgspec import Struct

from rollerspec.domain.slides.solver.contacts import Array, Contacts, Mask
from rollerspec.domain.slides.solver.springs import TINY, Springs
from rollerspec.domain.slides.solver.stiffness import movement_under

# A tilted cage is eased back until it is within this share of its preload.
_PRELOAD_TOLERANCE = 1e-12
_MOST_EASING_STEPS = 100
# This share of the forces that cancel each other is lost in rounding.
_ROUNDING = 1e-14


class Cases(Struct, frozen=True):
    """Tables to balance, a row for each. `preloads` is None once the screws are locked."""

    springs: Springs
    load: Array  # (cases, freedoms) f
    load_size: Array  # (cases,) kN, against which an unbalance is judged
    proud_mm: Array  # (cases, contacts) o
    rigidity: Array  # (cases,) k
    preloads: Array | None = None  # (cases, patches) P in kN, which is 0 for a bearing without a screw
    # (patches,) the screws that also back off until their bearing carries P, even if that is 0
    backs_off: Mask | None = None


class Pose(NamedTuple):
    """The table in one position, which need not be its balance."""

    movement: Array  # (cases, freedoms) u
    energy: Array  # (cases,) E in kN·mm
    unbalanced: Array  # (cases, freedoms) −∂E/∂u
    rounding: Array  # (cases,) kN of that, which no movement can remove
    rates: Array  # (cases, contacts) dF/dδ in kN/mm
    forces: Array  # (cases, contacts) F in kN
    screwed_in_mm: Array  # (cases, patches) s


class Energy:
    def __init__(self, contacts: Contacts, cases: Cases) -> None:
        self.contacts, self.cases = contacts, cases
        self._screws = None if cases.preloads is None else _Screws(contacts, cases, cases.preloads)

    def at(self, movement: Array) -> Pose:
        contacts, cases, screws = self.contacts, self.cases, self._screws
        squeeze = cases.proud_mm - contacts.relief_from(movement)
        if screws is None:
            screwed_in = np.zeros((len(movement), len(contacts.patches)))
        else:
            screwed_in = screws.travel_for(squeeze)
            squeeze = squeeze + contacts.squeeze_from(screwed_in)
        forces, rates, stored = cases.springs.response(squeeze)
        energy = stored.sum(axis=1) - (cases.load * movement).sum(axis=1)
        unbalanced, cancelling = cases.load + contacts.load_from(forces), forces.sum(axis=1)
        if screws is not None:
            energy -= (screws.preloads * screwed_in).sum(axis=1)
        if contacts.beam.freedoms:
            strains = self._strains(movement)
            energy += cases.rigidity * (strains**2).sum(axis=0) / 2
            unbalanced[:, contacts.held :] -= (contacts.beam.strains.transposed @ (cases.rigidity * strains)).T
            cancelling += cases.rigidity * np.abs(movement[:, contacts.held :] * contacts.beam.band[:, :, 0]).max(
                axis=1
            )
        return Pose(movement, energy, unbalanced, _ROUNDING * cancelling, rates, forces, screwed_in)

    def _strains(self, movement: Array) -> Array:
        """D · u, as (strains, cases)."""
        strains: Array = self.contacts.beam.strains.matrix @ movement[:, self.contacts.held :].T
        return strains

    def step_from(self, pose: Pose, rows: Mask, added_rate: Array) -> Array:
        """(rows, freedoms) the unbalanced load over the stiffness, with `added_rate`, (rows,), at every contact."""
        screws = self._screws.springs(pose.screwed_in_mm, rows, added_rate) if self._screws else None
        rates = pose.rates[rows] + added_rate[:, None]
        return movement_under(pose.unbalanced[rows], self.contacts, rates, self.cases.rigidity[rows], screws)

    def curvature(self, pose: Pose, step: Array) -> Array:
        """(cases,) stepᵀ · K · step"""
        relief = self.contacts.relief_from(step)
        curvature: Array = (pose.rates * relief**2).sum(axis=1)
        if self._screws is not None:
            curvature -= self._screws.curvature_given_up(pose, relief)
        if self.contacts.beam.freedoms:
            curvature += self.cases.rigidity * (self._strains(step) ** 2).sum(axis=0)
        return curvature


class _Screws:
    """The bearings that are being adjusted. A cage has one screw for its whole length."""

    def __init__(self, contacts: Contacts, cases: Cases, preloads: Array) -> None:
        self._contacts, self._springs, self.preloads = contacts, cases.springs, preloads
        backs_off = np.zeros(len(contacts.patches), bool) if cases.backs_off is None else cases.backs_off
        self._has_screw = (preloads > 0) | backs_off  # (cases, patches)
        self._least_travel = np.where(backs_off, -np.inf, 0)  # (patches,) mm
        force_in_a_row = preloads / contacts.by_patch(contacts.shares * contacts.along)
        self._even_squeeze = cases.springs.squeeze_under(force_in_a_row[:, contacts.owner] * contacts.shares)
        self._adjusts_a_cage = bool((self._has_screw & [patch.length_mm > 0 for patch in contacts.patches]).any())

    def travel_for(self, squeeze: Array) -> Array:
        """s: how far each screw advances for its bearing to carry its preload."""
        contacts = self._contacts
        wanting = (self._even_squeeze - squeeze) / contacts.along
        travel = np.maximum.reduceat(wanting, contacts.starts, axis=1)
        travel = np.where(self._has_screw, np.maximum(travel, self._least_travel), 0)
        # That is exact for a block. A tilted cage now carries too much.
        return self._eased_back(squeeze, travel) if self._adjusts_a_cage else travel

    def _eased_back(self, squeeze: Array, travel: Array) -> Array:
        """Newton's method on each screw alone."""
        contacts = self._contacts
        for _ in range(_MOST_EASING_STEPS):
            forces, rates, _ = self._springs.response(squeeze + contacts.squeeze_from(travel))
            excess = np.where(self._is_pressing(travel), contacts.by_patch(forces * contacts.along) - self.preloads, 0)
            eased = np.maximum(travel - np.maximum(excess, 0) / self._rate_against_screw(rates), self._least_travel)
            is_done = (excess <= _PRELOAD_TOLERANCE * self.preloads) | (eased == travel)
            travel = eased
            if is_done.all():
                break
        return travel

    def springs(self, travel: Array, rows: Mask, added_rate: Array) -> tuple[Array, Array] | None:
        """For `movement_under`. A screw that presses follows the table freely, and any other stands fast."""
        is_pressing = self._is_pressing(travel)[rows]
        if not len(screws := np.flatnonzero(is_pressing.any(axis=0))):
            return None
        squeezes = (self._contacts.owner[:, None] == screws) * self._contacts.along[:, None]
        return squeezes, np.where(is_pressing[:, screws], np.outer(added_rate, squeezes.sum(axis=0)), 1 / TINY)

    def curvature_given_up(self, pose: Pose, relief: Array) -> Array:
        """A bearing whose screw follows the table keeps its force, and resists only its tilt."""
        lost_kn = self._contacts.by_patch(pose.rates * self._contacts.along * relief)
        by_screw = lost_kn**2 / self._rate_against_screw(pose.rates)
        given_up: Array = (by_screw * self._is_pressing(pose.screwed_in_mm)).sum(axis=1)
        return given_up

    def _is_pressing(self, travel: Array) -> Mask:
        return self._has_screw & (travel > self._least_travel)

    def _rate_against_screw(self, rates: Array) -> Array:
        return np.maximum(self._contacts.by_patch(rates * self._contacts.along**2), TINY)
