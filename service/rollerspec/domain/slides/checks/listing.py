"""Every rule and every scenario of a slide. What is not listed here reaches no verdict and no answer.

The criteria, which limit a bearing's load, are in `domain/criteria.py`.
"""

from collections.abc import Callable
from typing import Generic, TypeVar

from msgspec import Struct

from rollerspec.domain.checks import LOADS, PART, CheckKind, Findings
from rollerspec.domain.criteria import CRITERIA
from rollerspec.domain.notices import warning
from rollerspec.domain.slides.analysis import scenarios
from rollerspec.domain.slides.analysis.assembly import Assembly
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.checks import (
    carrying,
    contact,
    estimates,
    holding,
    matching,
    motion,
    movement,
    space,
    stability,
    statement,
)
from rollerspec.domain.slides.checks.pointers import LAYOUT, PRELOAD
from rollerspec.domain.slides.checks.scenarios import Scenario
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.verdicts import PART_KINDS
from rollerspec.domain.wording import template

Subject = TypeVar("Subject")


class Rule(Struct, Generic[Subject], frozen=True):
    """A rule that applies and finds nothing has been met. One without a kind gives each finding its own."""

    kind: CheckKind | None
    find: Callable[[Subject], Findings]
    applies: Callable[[SlideProblem], object] = lambda _: True


def _has_cages(problem: SlideProblem) -> bool:
    return any(slot.way for slot in problem.slots)


def _has_motion(problem: SlideProblem) -> bool:
    return problem.request.motion is not None


EQUILIBRIUM = CheckKind("equilibrium", template("Static equilibrium"), "estimated", (LAYOUT, LOADS))
COMPLETENESS = CheckKind("completeness", template("All checks were completed"), "estimated", (LAYOUT, LOADS))
TIPPING = CheckKind("tipping", template("Stability against tipping and lift-off"), "estimated", (LAYOUT, LOADS))
_MOTION = CheckKind("motion", template("The motion is feasible"), "estimated", ("/motion",))
_INERTIA = CheckKind("inertia", template("Inertia is included"), "estimated", ("/motion/acceleration_m_s2",))
INPUTS = CheckKind("inputs", template("Masses, heights and units are stated"), "estimated", (LOADS,))
_CAGE_DRIFT = CheckKind("cage_drift", template("Cage drift"), "estimated", ("/slope_deg",))
_CLEARANCE = CheckKind("clearance", template("Clearance adjustment"), "estimated", (PART,))
_SHARING = CheckKind("load_sharing", template("Load sharing is determinate"), "estimated", (LAYOUT,))
_MATCHING = CheckKind("matching", template("Parts on one plane match"), "catalog", (PART,))
_SPACE = CheckKind("space", template("Space between the parts"), "catalog", (LAYOUT, PART))
_BED = CheckKind("bed_length", template("Bed length"), "catalog", ("/bed_length_mm", "/motion/stroke_mm"))
_DEFLECTION = CheckKind("deflection", template("Elastic deflection"), "estimated", ("/max_deflection_um", LAYOUT))
_TILT = CheckKind("tilt", template("Tilt of the bearings"), "catalog", (LAYOUT, PART))
_CONTACT = CheckKind("contact", template("Locating bearings stay in contact"), "estimated", (PRELOAD, LOADS))

# No choice of parts can change these.
OF_THE_DUTY: tuple[Rule[SlideProblem], ...] = (
    Rule(TIPPING, stability.margins),
    Rule(_MOTION, motion.speed, _has_motion),
    Rule(_INERTIA, motion.inertia),
    Rule(None, motion.own_phases),
    Rule(_MOTION, motion.counterweights, lambda problem: problem.request.balancers),
    Rule(INPUTS, stability.masses),
    Rule(INPUTS, statement.heights),
    Rule(INPUTS, statement.units),
    Rule(None, holding.unheld_directions),
    Rule(_CAGE_DRIFT, holding.cage_creep, _has_cages),
    Rule(_CLEARANCE, contact.clearance),
    Rule(_SHARING, matching.beside_slideways),
    Rule(None, estimates.slideways),
)
OF_THE_PARTS: tuple[Rule[Assembly], ...] = (
    Rule(None, matching.own_notices),
    Rule(_MATCHING, matching.planes),
    Rule(_SHARING, matching.cages_abreast),
    Rule(_SPACE, space.overlap),
    Rule(None, space.close_contact),
    Rule(_BED, space.bed, lambda problem: problem.request.bed_length_mm),
)
OF_THE_LOADS: tuple[Rule[LoadedAssembly], ...] = (
    Rule(None, carrying.ratings),
    Rule(None, carrying.cage_ends),
    Rule(_DEFLECTION, movement.deflection, lambda problem: problem.request.points),
    Rule(_TILT, movement.tilt),
    Rule(_CONTACT, contact.lift_off),
)
# These only remark, so the search for parts leaves them out.
REMARKS: tuple[Rule[LoadedAssembly], ...] = (
    Rule(None, contact.cage_end_lift),
    Rule(None, contact.idle_screws),
    Rule(None, contact.idle_bearings),
    Rule(None, estimates.estimates),
)

HEIGHTS = Scenario(
    CheckKind("height_tolerance", template("Height tolerances"), "estimated", (PART, "/height_error_um")),
    scenarios.height_tolerances,
    warning(
        "height_tolerance_decides",
        template(
            "The requirements are met only if the blocks are equally high. With one standing high by its class and "
            "the seats' error, {bearings} would fall short (an estimate)."
        ),
    ),
    is_as_built=True,
    replaces_contact_factor=True,
)
_RESERVE = Scenario(
    CheckKind("reserve", template("Reserve against impact"), "estimated", (PART,)),
    scenarios.added_loads,
    warning(
        "reserve_low",
        template(
            "{bearings} would be past the static rating in a knock of {margin:g} g, or at {multiple:g} times the "
            "forces and the inertia (our thresholds). Use a larger size there."
        ),
    ),
    criteria=("static_rating_exceeded",),
)
_HEAT = Scenario(
    CheckKind("heat", template("Thermal expansion"), "estimated", ("/temperature_difference_k", PART)),
    scenarios.thermal_growth,
    warning(
        "thermal_preload",
        template(
            "Bearings are preloaded against each other across {span:mm}. If the table and the bed differ by "
            "{difference:k}, {bearings} would fall short. Use spring pads or a narrow guide, or give a smaller "
            "`temperature_difference_k`."
        ),
    ),
)
# The search tries them in this order, so the one that rejects most sets comes first.
SCENARIOS = (HEIGHTS, _RESERVE, _HEAT)

CHECK_KINDS = list(
    dict.fromkeys(
        [
            *(criterion.kind for criterion in CRITERIA),
            *(scenario.kind for scenario in SCENARIOS),
            EQUILIBRIUM,
            *filter(None, (rule.kind for rules in (OF_THE_LOADS, OF_THE_PARTS, OF_THE_DUTY) for rule in rules)),
            *PART_KINDS,
            COMPLETENESS,
        ]
    )
)
