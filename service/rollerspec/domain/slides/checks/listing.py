"""Every rule and every scenario of a slide. What is not listed here reaches no verdict and no answer.

The criteria, which limit a bearing's load, are in `domain/rating/criteria.py`.
"""

from collections.abc import Callable
from typing import Generic, TypeVar

from msgspec import Struct

from rollerspec.domain.model.checks import LOADS, PART, CheckKind, Findings
from rollerspec.domain.rating.criteria import CRITERIA
from rollerspec.domain.rating.verdicts import INPUTS, PART_KINDS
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
    time_shares,
    tolerances,
)
from rollerspec.domain.slides.checks.pointers import LAYOUT, PRELOAD
from rollerspec.domain.slides.checks.scenarios import Scenario
from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.text.notices import error, warning
from rollerspec.domain.text.wording import template

Subject = TypeVar("Subject")


class Rule(Struct, Generic[Subject], frozen=True):
    """A rule that applies and finds nothing has been met. One without a kind gives each finding its own."""

    kind: CheckKind | None
    find: Callable[[Subject], Findings]
    applies: Callable[[SlideProblem], object] = lambda _: True


def _has_cages(problem: SlideProblem) -> bool:
    return any(slot.way for slot in problem.slots)


def _has_load_cases(problem: SlideProblem) -> bool:
    return bool(problem.request.load_cases)


def _has_motion(problem: SlideProblem) -> bool:
    return any(case.moves for case in problem.cycle.cases)


EQUILIBRIUM = CheckKind("equilibrium", template("Static equilibrium"), "estimated", (LAYOUT, LOADS))
COMPLETENESS = CheckKind("completeness", template("Completeness of the checks"), "estimated", (LAYOUT, LOADS))
TIPPING = CheckKind("tipping", template("Stability against tipping and lift-off"), "estimated", (LAYOUT, LOADS))
_MOTION = CheckKind("motion", template("Motion"), "estimated", ("/motion",))
INERTIA = CheckKind("inertia", template("Inertia"), "estimated", ("/motion/acceleration_m_s2",))
_ACCELERATION = CheckKind("acceleration", template("Acceleration"), "estimated", ("/motion/acceleration_m_s2",))
STOP = CheckKind(
    "emergency_stop", template("Emergency stop"), "estimated", ("/motion/emergency_stop_m_s2", LAYOUT, PART)
)
ASSUMPTIONS = CheckKind("assumptions", template("Inputs that are left out"), "estimated", ())
GUIDANCE = CheckKind("guidance", template("Guidance of the table"), "estimated", (LAYOUT,))
_PRESSURE = CheckKind("pressure", template("Surface pressure of the plain ways"), "estimated", ("/slideways", LOADS))
_CAGE_DRIFT = CheckKind("cage_drift", template("Cage drift"), "estimated", ("/slope_deg",))
_CLEARANCE = CheckKind("clearance", template("Clearance adjustment"), "estimated", (PART,))
_SHARING = CheckKind("load_sharing", template("Load sharing"), "estimated", (LAYOUT,))
_MATCHING = CheckKind("matching", template("Matching of the parts on one plane"), "catalog", (PART,))
_SPACE = CheckKind("space", template("Space between the parts"), "catalog", (LAYOUT, PART))
_BED = CheckKind("bed_length", template("Bed length"), "catalog", ("/bed_length_mm", "/motion/stroke_mm"))
_DEFLECTION = CheckKind("deflection", template("Elastic deflection"), "estimated", ("/max_deflection_um", LAYOUT))
_TILT = CheckKind("tilt", template("Tilt of the bearings"), "catalog", (LAYOUT, PART))
_CONTACT = CheckKind("contact", template("Contact of the locating bearings"), "estimated", (PRELOAD, LOADS))

# No choice of parts can change these.
OF_THE_DUTY: tuple[Rule[SlideProblem], ...] = (
    Rule(TIPPING, stability.margins),
    Rule(STOP, holding.emergency_stop, _has_motion),
    Rule(_MOTION, motion.in_each_case(motion.speed), _has_motion),
    Rule(INERTIA, motion.in_each_case(motion.inertia), _has_motion),
    Rule(_ACCELERATION, motion.in_each_case(motion.acceleration), _has_motion),
    Rule(None, motion.in_each_case(motion.shares_of_travel)),
    Rule(_MOTION, motion.counterweights, lambda problem: problem.request.balancers),
    Rule(INPUTS, stability.masses),
    Rule(INPUTS, statement.heights),
    Rule(INPUTS, statement.angles),
    Rule(INPUTS, statement.lengths),
    Rule(INPUTS, statement.weights),
    Rule(INPUTS, statement.gravity),
    Rule(INPUTS, statement.required_life),
    Rule(INPUTS, statement.table_stiffness),
    Rule(None, time_shares.moving_cases, _has_load_cases),
    Rule(INPUTS, time_shares.own_forces, _has_load_cases),
    Rule(GUIDANCE, holding.unheld_directions),
    Rule(_CAGE_DRIFT, holding.cage_creep, _has_cages),
    Rule(_CLEARANCE, contact.clearance),
    Rule(_SHARING, matching.beside_slideways),
    Rule(None, estimates.slideways),
)
OF_THE_PARTS: tuple[Rule[Assembly], ...] = (
    Rule(None, matching.own_notices),
    Rule(_MATCHING, matching.planes),
    Rule(_SHARING, matching.cages_abreast),
    Rule(_SHARING, matching.places_along_a_way),
    Rule(_SPACE, space.overlap),
    Rule(_SPACE, space.between_the_rails),
    Rule(None, space.close_contact),
    Rule(_BED, space.bed, lambda problem: problem.request.bed_length_mm),
)
OF_THE_LOADS: tuple[Rule[LoadedAssembly], ...] = (
    Rule(None, carrying.ratings),
    Rule(None, carrying.cage_ends),
    Rule(_PRESSURE, carrying.plain_ways, lambda problem: problem.slideways),
    Rule(_DEFLECTION, movement.deflection, lambda problem: problem.request.points),
    Rule(_TILT, movement.tilt),
    Rule(_CONTACT, contact.lift_off),
    Rule(_CONTACT, contact.floating, lambda problem: problem.slideways),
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
            "The requirements are met with nominal geometry. With the height tolerances of the blocks and their "
            "mounting surfaces, they are not met at {bearings} (an estimate)."
        ),
    ),
    is_as_built=True,
    replaces_contact_factor=True,
    rules=(tolerances.rocking, tolerances.deflection),
)
_RIGIDITY = Scenario(
    CheckKind("table_rigidity", template("Rigidity of the table"), "estimated", ("/table", PART)),
    scenarios.other_rigidities,
    warning(
        "table_rigidity_decides",
        template(
            "At half or at twice the table's stiffness (rollerspec's criterion), the requirements are not met at "
            "{bearings}. Use a larger size there, or a more rigid table."
        ),
    ),
    is_as_built=True,
)
V_SPACING = Scenario(
    CheckKind(
        "v_spacing",
        template("Spacing of the V guideways"),
        "estimated",
        ("/height_error_um", "/temperature_difference_k", PART),
    ),
    scenarios.v_spacing,
    warning(
        "v_spacing_decides",
        template(
            "Two V guideways over-constrain the table. If their spacing is {difference:~um} off, each rides on one "
            "flank, and the requirements are not met at {bearings} (an estimate). Use one V and one flat guideway, "
            "or larger cages, or specify a smaller `temperature_difference_k`."
        ),
    ),
    is_as_built=True,
)
_FRICTION = Scenario(
    CheckKind("friction", template("Rolling friction"), "estimated", ("/drive_y_mm", "/drive_z_mm", PART)),
    scenarios.rolling_friction,
    warning(
        "friction_decides",
        template(
            "With the moment of the rolling friction about the drive, the requirements are not met at {bearings} (an "
            "estimate). Use a larger size there, or move the drive nearer to the middle of the guideways."
        ),
    ),
    is_as_built=True,
)
_IN_A_STOP = ("static_rating_exceeded", "static_safety_low")
_STATED_STOP = Scenario(
    STOP,
    scenarios.stated_stop,
    error(
        "emergency_stop_failed",
        template(
            "In the emergency stop, the static safety factor at {bearings} is below its lower limit. Use a larger size "
            "there, or stop more gently."
        ),
    ),
    criteria=_IN_A_STOP,
)
_ASSUMED_STOP = Scenario(
    STOP,
    scenarios.assumed_stop,
    warning(
        "emergency_stop_unknown",
        template(
            "In an emergency stop that takes {seconds:g} s (rollerspec's criterion), the static safety factor at "
            "{bearings} is below its lower limit. Use a larger size there, or specify the real deceleration as "
            "`motion.emergency_stop_m_s2`."
        ),
    ),
    criteria=_IN_A_STOP,
)
_RESERVE = Scenario(
    CheckKind("reserve", template("Reserve against impact"), "estimated", (PART,)),
    scenarios.added_loads,
    warning(
        "reserve_low",
        template(
            "The static load rating is exceeded at {bearings} by an added acceleration of {margin:g} g, or at "
            "{multiple:g} times the forces and the inertia (rollerspec's criteria). Use a larger size there."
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
            "Bearings are preloaded against each other across {span:mm}. At a temperature difference of {difference:k} "
            "between the table and the bed, the requirements are not met at {bearings}. Use spring pads or a narrow "
            "guide, or specify a smaller `temperature_difference_k`."
        ),
    ),
)
# The search tries them in this order: the one that can fail a set, and then those that reject most sets.
SCENARIOS = (_STATED_STOP, HEIGHTS, _RIGIDITY, V_SPACING, _RESERVE, _HEAT, _ASSUMED_STOP, _FRICTION)

CHECK_KINDS = list(
    dict.fromkeys(
        [
            *(criterion.kind for criterion in CRITERIA),
            *(scenario.kind for scenario in SCENARIOS),
            tolerances.ROCKING,
            EQUILIBRIUM,
            *filter(None, (rule.kind for rules in (OF_THE_LOADS, OF_THE_PARTS, OF_THE_DUTY) for rule in rules)),
            *PART_KINDS,
            ASSUMPTIONS,
            COMPLETENESS,
        ]
    )
)
