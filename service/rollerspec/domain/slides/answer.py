"""The answer for a slide."""

from typing import Annotated, Literal

from msgspec import Meta, Struct
from msgspec.structs import replace

from rollerspec import __version__
from rollerspec.domain.model.checks import Assumptions, Check, DescribedVerdict, verdict_of_rows, worst_first
from rollerspec.domain.model.inputs import LoadStep
from rollerspec.domain.model.quantities import CatalogRevision, MeanLoad, ReturnedReference
from rollerspec.domain.model.records import SeriesKind
from rollerspec.domain.rating.results import CalculationStep, Evaluation
from rollerspec.domain.slides.request import Direction, Pushes, Role, SlideBearing, SlideRequest
from rollerspec.domain.text.notices import Notice, Notices

AlternativeReason = Literal["normal_grade", "one_model", "stiffer"]
KnockDirection = Literal["+x", "-x", "+y", "-y", "+z", "-z"]


class OrderLine(Struct, frozen=True):
    """A code to order. The joint plates and the mass are for the whole quantity."""

    code: Annotated[str, Meta(description="The order code.")]
    quantity: Annotated[int, Meta(description="How many to order.")]
    kind: Annotated[SeriesKind, Meta(description="The kind of part.")]
    quantity_inferred: Annotated[bool, Meta(description="The catalog does not print this quantity.")]
    joint_plates: Annotated[int, Meta(description="The joint plates for the whole quantity.")]
    mass_g: Annotated[float | None, Meta(description="For a cage, an estimate. Null where none is printed.")]
    maker: Annotated[str, Meta(description="The manufacturer.")] = "THK"
    description: Annotated[str, Meta(description="The family and the series in words.")] = ""
    notices: Annotated[list[Notice], Meta(description="What the buyer should know of this part.")] = []


class LineLoad(Struct, frozen=True):
    """The load along a cage in its worst phase. For a V cage, that of the more heavily loaded row times √2."""

    phase: Annotated[str, Meta(description="The phase in which the line load is highest.")]
    x_mm: Annotated[list[float], Meta(description="Positions along the cage.")]
    kn_per_mm: Annotated[list[float], Meta(description="The line load at each position.")]


class AsBuilt(Struct, frozen=True):
    """A bearing's worst figures with height tolerances, V spacing errors and rolling friction. An estimate."""

    mean_kn: MeanLoad
    max_kn: Annotated[float, Meta(description="The maximum load Pmax.")]
    life_km: Annotated[float, Meta(description="The nominal life L.")]
    life_h: Annotated[float | None, Meta(description="The service life time Lh. Null without a motion.")]
    static_safety: Annotated[float, Meta(description="The static safety factor fs.")]


class Outline(Struct, frozen=True):
    """The space that a bearing takes, with its fixtures. A cage's length is the one that is ordered."""

    length_mm: Annotated[float, Meta(description="Along the travel.")]
    width_mm: Annotated[float, Meta(description="Across the raceway.")]
    height_mm: Annotated[float, Meta(description="In the direction of its force.")]


class BearingLoad(Struct, frozen=True):
    """A bearing's loads, which include its preload. A bearing that is never loaded has no evaluation."""

    name: Annotated[str, Meta(description="Its name in the request, or one that was made for it.")]
    code: Annotated[str, Meta(description="Its order code.")]
    chosen: Annotated[bool, Meta(description="The service chose this part.")]
    load_steps: Annotated[
        list[LoadStep],
        Meta(description="One for each phase, with its travel distance. For a cage, the equivalent uniform load."),
    ]
    reactions_kn: Annotated[
        list[float], Meta(description="One for each phase: its mean force in the direction in which it pushes.")
    ]
    rest_kn: Annotated[float, Meta(description="Its force with the table at rest.")]
    mean_kn: MeanLoad
    max_kn: Annotated[
        float, Meta(description="The maximum load Pmax. For a cage, the peak line load times its length.")
    ]
    mean_estimated: Annotated[
        bool, Meta(description="The load along a cage is not uniform, so its equivalent uniform load is an estimate.")
    ]
    line_load: Annotated[LineLoad | None, Meta(description="Cages only: the load along the cage.")]
    evaluation: Annotated[Evaluation | None, Meta(description="Its life, static safety factor and verdict.")]
    steps: Annotated[list[CalculationStep] | None, Meta(description="With explain: how the loads were calculated.")]
    as_built: Annotated[
        AsBuilt | None,
        Meta(description="Its figures with height tolerances. Null if it never carries a load, or was not checked."),
    ] = None
    role: Annotated[Role | None, Meta(description="Its role in an arrangement.")] = None
    x_mm: Annotated[float, Meta(description="Its position along the forward travel.")] = 0.0
    y_mm: Annotated[float, Meta(description="Its position to the left.")] = 0.0
    z_mm: Annotated[float, Meta(description="Its position away from the bed.")] = 0.0
    pushes: Annotated[Pushes, Meta(description="The direction of its force on the table.")] = "up"
    outline: Annotated[Outline | None, Meta(description="The space that it takes.")] = None
    preload_kn: Annotated[float | None, Meta(description="Its preload. Null unless it is adjustable.")] = None


class SlidewayLoad(Struct, frozen=True):
    """The load on a plain way. An estimate, since its stiffness is one."""

    name: Annotated[str, Meta(description="The plain way's name.")]
    reactions_kn: Annotated[list[float], Meta(description="One for each phase.")]
    max_pressure_mpa: Annotated[float, Meta(description="Max. surface pressure.")]


class Resultant(Struct, frozen=True):
    """The resultant load on the bearings, about the origin. The drive takes `fx_kn`, and its moment is included."""

    fx_kn: Annotated[float, Meta(description="Along +x.")]
    fy_kn: Annotated[float, Meta(description="Along +y.")]
    fz_kn: Annotated[float, Meta(description="Along +z.")]
    mx_kn_mm: Annotated[float, Meta(description="The rolling moment, about x.")]
    my_kn_mm: Annotated[float, Meta(description="The pitching moment, about y.")]
    mz_kn_mm: Annotated[float, Meta(description="The yawing moment, about z.")]


class PhaseLoad(Struct, frozen=True):
    """A phase of the cycle."""

    name: Annotated[str, Meta(description="The phase's name, for people.")]
    distance_mm: Annotated[float, Meta(description="The travel distance.")]
    acceleration_m_s2: Annotated[float, Meta(description="The acceleration of the table along +x.")]
    drive_force_kn: Annotated[
        float | None,
        Meta(description="Along +x, with friction at the top of its range. Null without static equilibrium."),
    ]
    resultant: Annotated[
        Resultant | None,
        Meta(description="With explain: the resultant. Loads that move are at their stated positions."),
    ]
    direction: Annotated[Direction | None, Meta(description="Null in your own phases and at standstill.")] = None
    load_case: Annotated[str | None, Meta(description="Its name. Null in a slide without load cases.")] = None


class LoadCaseResult(Struct, frozen=True):
    """What one load case does to the bearings."""

    name: Annotated[str, Meta(description="The load case's name.")]
    time_percent: Annotated[float, Meta(description="Its share of the operating hours.")]
    damage_percent: Annotated[float, Meta(description="Its share of the fatigue of the bearing that governs the life.")]
    static_safety: Annotated[float | None, Meta(description="Its lowest fs. Null if it loads no bearing.")]
    governing_bearing: Annotated[str | None, Meta(description="The name of the bearing with that fs.")]
    emergency_stop_m_s2: Annotated[float | None, Meta(description="The deceleration that was checked.")]


class LoadCapacity(Struct, frozen=True):
    """How large one mass or force may be, for the ordered parts at their preloads to pass. Within 1 %, rounded down."""

    name: Annotated[str, Meta(description="The name that was sent as capacity_of.")]
    factor: Annotated[
        float | None, Meta(description="The permissible multiple of its stated size. Null if no size passes.")
    ]
    mass_kg: Annotated[float | None, Meta(description="The largest mass of that name, times the factor.")]
    force_kn: Annotated[float | None, Meta(description="The size of the largest force of that name, times the factor.")]
    check: Annotated[str | None, Meta(description="The name of the check that a larger one does not pass.")]


class Deflection(Struct, frozen=True):
    """A point's max. elastic deflection from rest in each phase. An estimate, of the roller contacts and pads alone."""

    name: Annotated[str, Meta(description="The point's name.")]
    x_um: Annotated[list[float], Meta(description="Along x, one for each phase.")]
    y_um: Annotated[list[float], Meta(description="Along y, one for each phase.")]
    z_um: Annotated[list[float], Meta(description="Along z, one for each phase.")]
    max_um: Annotated[float, Meta(description="Max. deflection in any direction.")]


class Alternative(Struct, frozen=True):
    """Another set of parts for the slide."""

    verdict: DescribedVerdict
    mass_g: Annotated[float, Meta(description="The mass of the order, without spring pads.")]
    codes: Annotated[list[str], Meta(description="One for each bearing, in order.")]
    order: Annotated[list[OrderLine], Meta(description="The parts to order.")]
    reason: Annotated[
        AlternativeReason | None,
        Meta(
            description="The lightest set in normal grade, the lightest of one model, or the next of higher rigidity."
        ),
    ] = None


class Stability(Struct, frozen=True):
    """How far the table is from losing equilibrium, at its worst moment. Both figures stop at 10."""

    margin_g: Annotated[
        float | None,
        Meta(
            description="The stability limit: the added acceleration of every mass at which equilibrium is lost. Null "
            "without a mass."
        ),
    ]
    direction: Annotated[
        KnockDirection | None, Meta(description="The direction in which that acceleration loads the masses.")
    ]
    phase: Annotated[str | None, Meta(description="The phase in which margin_g is lowest.")]
    load_multiple: Annotated[
        float,
        Meta(description="The safety factor against tipping or lift-off, as a multiple of the forces and the inertia."),
    ]
    load_multiple_phase: Annotated[str | None, Meta(description="The phase in which load_multiple is lowest.")]


class PreloadSetting(Struct, frozen=True):
    """How an adjustable bearing is set, with the table at rest."""

    name: Annotated[str, Meta(description="The bearing's name.")]
    preload_kn: Annotated[float, Meta(description="The preload to set.")]
    pad_travel_mm: Annotated[
        float | None, Meta(description="The spring pad's compression from first contact. Null without a spring pad.")
    ]
    preload_percent: Annotated[float, Meta(description="The preload as a percentage of its C.")]


class Build(Struct, frozen=True, kw_only=True):
    """The manufacturing and assembly requirements. The verdict is valid only if the machine meets them."""

    min_hardness_hrc: Annotated[float, Meta(description="Min. hardness of the raceways.")]
    height_error_um: Annotated[
        float | None,
        Meta(
            description="The mounting surface height deviation that the verdict allows for. Null if it does not matter."
        ),
    ]
    height_allowance_um: Annotated[
        float | None,
        Meta(
            description=(
                "The permissible mounting surface height deviation: the largest height_error_um at which the "
                "requirements are met, in steps of 0.5 and at most 20. Null if it does not matter, if there is "
                "no requirement, or if no deviation meets the requirements."
            )
        ),
    ]
    min_bed_length_mm: Annotated[float | None, Meta(description="Min. bed length. Null without a motion.")]
    drive_y_mm: Annotated[float, Meta(description="The line of the drive, to the left.")]
    drive_z_mm: Annotated[float, Meta(description="The line of the drive, away from the bed.")]
    preload_to_hold_percent: Annotated[
        float | None,
        Meta(
            description=(
                "The min. preload on each adjustable bearing that keeps the others in contact, as a percentage of C in "
                "steps of 0.5. Null if none does."
            )
        ),
    ]
    adjustments: Annotated[list[PreloadSetting], Meta(description="The preload to set on each adjustable bearing.")]
    notices: Annotated[list[Notice], Meta(description="The other manufacturing and assembly requirements.")]
    emergency_stop_m_s2: Annotated[
        float | None, Meta(description="The deceleration that was checked. With load cases, the highest of theirs.")
    ] = None
    preload_set_with_kg: Annotated[
        float | None, Meta(description="The mass, with the table's own, under which to set the preload.")
    ] = None
    regreasing_km: Annotated[float | None, Meta(description="The travel distance after which to regrease.")] = None
    regreasing_h: Annotated[
        float | None, Meta(description="The regreasing interval in operating hours. Null without a motion.")
    ] = None
    min_contact_ratio: Annotated[
        float | None, Meta(description="The contact ratio that the cages' raceways need. Null without cages.")
    ] = None


class Remedy(Struct, frozen=True):
    """A change that resolves a notice: an accuracy grade, a preload, a bed length, or other parts."""

    notice: Annotated[str, Meta(description="The notice's code.")]
    bearings: Annotated[list[str], Meta(description="The names of the bearings to change.")]
    accuracy: Annotated[str | None, Meta(description="The classification symbol to order.")] = None
    preload_percent: Annotated[float | None, Meta(description="The preload to set, as a percentage of C.")] = None
    bed_length_mm: Annotated[float | None, Meta(description="The bed length that is needed.")] = None
    codes: Annotated[
        list[str] | None, Meta(description="The lightest parts with which the slide passes: one for each of bearings.")
    ] = None
    same_mounting: Annotated[
        bool | None, Meta(description="With codes: they mount as the present parts do, at the same height.")
    ] = None
    as_ordered: Annotated[SlideRequest | None, Meta(description="With codes: the request with those parts.")] = None


class Slide(Struct, frozen=True, kw_only=True):
    """The verdict is the worst of the checks. Without a static equilibrium there are no loads."""

    catalog_revision: CatalogRevision
    reference: ReturnedReference
    verdict: DescribedVerdict
    balanced: Annotated[bool, Meta(description="The table is in static equilibrium throughout the cycle.")]
    notices: Notices
    order: Annotated[
        list[OrderLine],
        Meta(
            description="The parts to order. Empty without static equilibrium, or when no parts meet the requirements."
        ),
    ]
    mass_g: Annotated[float | None, Meta(description="Of the order, without spring pads.")]
    bearings: Annotated[list[BearingLoad], Meta(description="Each bearing's loads and evaluation.")]
    governing_life: Annotated[str | None, Meta(description="The name of the bearing with the shortest life.")]
    governing_safety: Annotated[
        str | None, Meta(description="The name of the bearing with the lowest static safety factor.")
    ]
    phases: Annotated[list[PhaseLoad], Meta(description="The phases of the cycle.")]
    points: Annotated[list[Deflection], Meta(description="The deflection at each requested point.")]
    alternatives: Annotated[list[Alternative], Meta(description="Other sets of parts.")]
    stability: Annotated[Stability | None, Meta(description="How far the table is from tipping or lifting off.")] = None
    build: Annotated[Build | None, Meta(description="The manufacturing and assembly requirements.")] = None
    remedies: Annotated[list[Remedy], Meta(description="Changes that were tried, and that resolve a notice.")] = []
    slideways: Annotated[list[SlidewayLoad], Meta(description="The load on each plain way.")] = []
    listed_bearings: Annotated[
        list[SlideBearing], Meta(description="An arrangement as the bearings that can be sent in its place.")
    ] = []
    release: Annotated[str, Meta(description="The release of rollerspec that gave the answer.")] = __version__
    as_ordered: Annotated[
        SlideRequest | None,
        Meta(
            description=(
                "The request with every chosen code, accuracy grade and preload fixed. Store it, and send it again to "
                "check the parts that were bought. Null when there is no order."
            )
        ),
    ] = None
    checks: Annotated[list[Check], Meta(description="Every check that applies. The verdict is the worst of them.")] = []
    governing_check: Annotated[
        str | None, Meta(description="The name of the check with the worst status, and then the highest utilization.")
    ] = None
    utilization: Annotated[
        float | None, Meta(description="The utilization of the governing check. 1 is the limit.")
    ] = None
    not_covered: Annotated[list[str], Meta(description="What the verdict does not cover.")] = []
    load_cases: Annotated[
        list[LoadCaseResult],
        Meta(description="The result of each load case in the request's order, and then any base case."),
    ] = []
    capacity: Annotated[
        LoadCapacity | None, Meta(description="With capacity_of: how large that mass or force may be.")
    ] = None
    assumptions: Assumptions = []

    def with_checks(self, checks: list[Check]) -> "Slide":
        """And with all that follows from them."""
        worst = worst_first(checks)[0]
        return replace(
            self,
            checks=checks,
            verdict=verdict_of_rows(checks),
            governing_check=worst.name,
            utilization=worst.utilization,
        )
