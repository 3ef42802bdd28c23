"""How far the table deflects and tilts."""

import numpy as np
from msgspec.structs import replace

from rollerspec.domain.browsing.families import mounting_figures
from rollerspec.domain.model.checks import Figures, Finding, Findings, at_most, objection, remark
from rollerspec.domain.slides.analysis.loading import PAST, first_highest, numbers_of
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly, largest_deflections_um
from rollerspec.domain.slides.checks.pointers import LAYOUT
from rollerspec.domain.slides.solver.contacts import Array
from rollerspec.domain.slides.solver.springs import TINY
from rollerspec.domain.text.figures import Beside
from rollerspec.domain.text.notices import error, info, warning
from rollerspec.domain.text.wording import say

# The real rigidity may be half of our estimate.
LESS_RIGID_BY = 2
_TILTS_BY_BENDING = ("/table", LAYOUT)


def deflection(loaded: LoadedAssembly) -> Findings:
    limit, cycle = loaded.problem.request.max_deflection_um, loaded.problem.cycle
    by_load = largest_deflections_um(loaded.problem, loaded.mechanics.equilibrium.movements)
    largest = float(by_load.max())
    if limit is None:
        finding = Finding("not_checked")
    elif largest > limit:
        message = say(
            "The elastic deflection is about {deflection:~um}, and {limit:um} is permissible. Use larger bearings, "
            "spread them, or preload them without pads.",
            deflection=Beside(largest, limit),
            limit=limit,
        )
        finding = objection(error("deflection_exceeded", message))
    elif LESS_RIGID_BY * largest > limit:
        message = say(
            "The elastic deflection is about {deflection:~um} of the permissible {limit:um}, and the real rigidity "
            "may be half of the estimated one. Use larger bearings or spread them, until it is under half of the "
            "limit.",
            deflection=largest,
            limit=limit,
        )
        finding = objection(warning("deflection_uncertain", message))
    else:
        message = say(
            "The elastic deflection is about {deflection:~um} of the permissible {limit:um}. That is an estimate. It "
            "excludes the bed and the drive, and the table unless its section is specified, so the machine will be "
            "less rigid.",
            deflection=largest,
            limit=limit,
        )
        finding = remark(info("deflection_incomplete", message))
    figures = Figures(largest, None, "µm") if limit is None else at_most(largest, limit / LESS_RIGID_BY, "µm")
    yield cycle.placed(replace(finding, figures=figures), first_highest(by_load))


def tilt(loaded: LoadedAssembly) -> Findings:
    problem, slots = loaded.problem, loaded.problem.slots
    turns = 1000 * np.abs(_turns_at_bearings(loaded))
    lengthwise = np.where([slot.place.is_sideways for slot in slots], turns[2], turns[1])
    # A block on a pad aligns itself.
    counts = (loaded.mechanics.loads.reaction[:, : len(slots)] > 0) & [not part.pad for part in loaded.parts]
    tilts = np.array([turns[0], lengthwise]) * counts  # (2, loads, bearings) mm/m
    by_family = {family: mounting_figures(family, problem.catalog) for family in {slot.rack.family for slot in slots}}
    own = [by_family[slot.rack.family] for slot in slots]
    limits = np.array([(one.max_cross_tilt_mm_per_m, one.max_lengthwise_tilt_mm_per_m) for one in own]).T[:, None]
    ratios = tilts / limits
    way, load, bearing = map(int, np.unravel_index(first_highest(ratios.ravel()), ratios.shape))
    finding = Finding("pass")
    if tilted := numbers_of(ratios.max(axis=(0, 1)) > PAST):
        message = say(
            "Under load the table tilts {bearings} past THK's mounting limits, so the rollers bear on their edges. "
            "Spread the bearings, or use larger ones, more preload or a more rigid table.",
            bearings=problem.names_of(tilted),
        )
        finding = objection(warning("tilt_exceeded", message), pointers=_TILTS_BY_BENDING * problem.bends)
    figures = at_most(float(tilts[way, load, bearing]), float(limits[way, 0, bearing]), "mm/m")
    finding = replace(
        finding, bearings=tuple(dict.fromkeys((bearing, *tilted))), figures=replace(figures, is_estimated=True)
    )
    yield problem.cycle.placed(finding, load)


def _turns_at_bearings(loaded: LoadedAssembly) -> Array:
    """(3, loads, bearings) radians. Along a cage it is the mean over its load, since its line load shows the rest."""
    contacts, found = loaded.problem.contacts, loaded.mechanics.equilibrium
    turns = contacts.turns(found.movements)
    if contacts.beam.freedoms:  # The sag at rest is fitted out under blocks, which is a requirement of the build.
        turns -= turns[:, :1] * np.array([not patch.length_mm for patch in contacts.patches])[contacts.owner]
    means = contacts.by_patch(turns * found.forces) / (contacts.by_patch(found.forces) + TINY)
    return means[:, :, : len(loaded.parts)]
