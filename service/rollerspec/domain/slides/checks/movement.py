"""How far the table yields."""

import numpy as np

from rollerspec.domain.checks import Figures, Finding, Findings, at_most, objection
from rollerspec.domain.figures import Beside
from rollerspec.domain.notices import error, warning
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly, largest_deflection_um
from rollerspec.domain.wording import say

# The real stiffness of the contacts may be half of our estimate.
SOFTER_BY = 2
# THK's mounting limits, in radians: about the travel, and lengthwise.
_MOST_TILT = {"lm_roller": (0.015 / 100, 0.01 / 100), "flat_roller": (0.1 / 1000, 0.1 / 1000)}


def deflection(loaded: LoadedAssembly) -> Findings:
    limit = loaded.problem.request.max_deflection_um
    largest = largest_deflection_um(loaded.problem, loaded.mechanics.equilibrium.movements)
    if limit is None:
        yield Finding("not_checked", figures=Figures(largest, None, "µm"))
        return
    figures = at_most(largest, limit / SOFTER_BY, "µm")
    if largest > limit:
        message = say(
            "The roller contacts alone yield about {deflection:~um}, and {limit:um} is allowed. Use larger bearings, "
            "spread them, or preload them without pads.",
            deflection=Beside(largest, limit),
            limit=limit,
        )
        yield objection(error("deflection_exceeded", message), figures=figures)
    elif SOFTER_BY * largest > limit:
        message = say(
            "The roller contacts yield about {deflection:~um} of the {limit:um} allowed, and their stiffness may be "
            "half of our estimate. Use larger bearings or spread them, until they take under half of the limit.",
            deflection=largest,
            limit=limit,
        )
        yield objection(warning("deflection_uncertain", message), figures=figures)
    else:
        message = say(
            "The roller contacts yield about {deflection:~um} of the {limit:um} allowed. That is an estimate, and "
            "leaves out the table, the bed and the drive: the machine will be softer.",
            deflection=largest,
            limit=limit,
        )
        yield Finding("pass", warning("deflection_incomplete", message), figures=figures)


def tilt(loaded: LoadedAssembly) -> Findings:
    problem = loaded.problem
    roll, pitch, yaw = np.abs(problem.contacts.turns(loaded.mechanics.equilibrium.movements)).T  # each (loads,)

    def is_tilted(index: int) -> bool:
        slot = problem.slots[index]
        most_roll, most_lengthwise = _MOST_TILT[slot.rack.family]
        is_past = (roll > most_roll) | ((yaw if slot.place.is_sideways else pitch) > most_lengthwise)
        return bool((is_past & (loaded.mechanics.loads.reaction[:, index] > 0)).any())

    # A block on a pad aligns itself.
    if tilted := tuple(index for index, part in enumerate(loaded.parts) if not part.pad and is_tilted(index)):
        message = say(
            "Under load the table tilts {bearings} past THK's mounting limits, so the rollers bear on their edges. "
            "Spread the bearings, or use larger ones or more preload.",
            bearings=problem.names_of(tilted),
        )
        yield objection(warning("tilt_exceeded", message), tilted)
