"""The answer for a slide."""

from typing import Annotated, Literal

from msgspec import Meta, Struct
from msgspec.structs import replace

from rollerspec import __version__
from rollerspec.domain.model.checks import Check, Verdict, verdict_of_rows, worst_first
from rollerspec.domain.model.inputs import LoadStep
from rollerspec.domain.model.records import SeriesKind
from rollerspec.domain.rating.results import CalculationStep, Evaluation
from rollerspec.domain.slides.request import Direction, Pushes, Role, SlideBearing, SlideRequest
from rollerspec.domain.text.notices import Notice

AlternativeReason = Literal["normal_grade", "one_model", "stiffer"]
KnockDirection = Literal["+x", "-x", "+y", "-y", "+z", "-z"]


class OrderLine(Struct, frozen=True):
    """A code to order. The joint plates and the mass are for the whole quantity."""

    code: str
    quantity: int
    kind: SeriesKind
    quantity_inferred: Annotated[bool, Meta(description="The catalog does not print this quantity.")]
    joint_plates: int
    mass_g: Annotated[float | None, Meta(description="For a cage, an estimate. Null where none is printed.")]
    maker: str = "THK"
    description: str = ""
    notices: Annotated[list[Notice], Meta(description="What the buyer should know of this part.")] = []


class LineLoad(Struct, frozen=True):
    """The load along a cage in its worst phase. For a V cage, that of the more heavily loaded row times √2."""

    phase: str
    x_mm: list[float]
    kn_per_mm: list[float]


class AsBuilt(Struct, frozen=True):
    """A bearing's worst figures with height tolerances, V spacing errors and rolling friction. An estimate."""

    mean_kn: float
    max_kn: float
    life_km: float
    life_h: float | None
    static_safety: float


class Outline(Struct, frozen=True):
    """The space that a bearing takes, with its fixtures. A cage's length is the one that is ordered."""

    length_mm: float
    width_mm: float
    height_mm: float


class BearingLoad(Struct, frozen=True):
    """A bearing's loads, which include its preload. A bearing that is never loaded has no evaluation."""

    name: str
    code: str
    chosen: bool
    load_steps: Annotated[
        list[LoadStep],
        Meta(description="One for each phase, with its travel distance. For a cage, the equivalent uniform load."),
    ]
    reactions_kn: Annotated[
        list[float], Meta(description="One for each phase: its mean force in the direction in which it pushes.")
    ]
    rest_kn: Annotated[float, Meta(description="Its force with the table at rest.")]
    mean_kn: float
    max_kn: Annotated[
        float, Meta(description="The maximum load Pmax. For a cage, the peak line load times its length.")
    ]
    mean_estimated: Annotated[
        bool, Meta(description="The load along a cage is not uniform, so its equivalent uniform load is an estimate.")
    ]
    line_load: LineLoad | None
    evaluation: Evaluation | None
    steps: Annotated[list[CalculationStep] | None, Meta(description="With explain: how the loads were calculated.")]
    as_built: Annotated[
        AsBuilt | None,
        Meta(description="Its figures with height tolerances. Null if it never carries a load, or was not checked."),
    ] = None
    role: Annotated[Role | None, Meta(description="Its role in an arrangement.")] = None
    x_mm: float = 0.0
    y_mm: float = 0.0
    z_mm: float = 0.0
    pushes: Pushes = "up"
    outline: Outline | None = None
    preload_kn: Annotated[float | None, Meta(description="Its preload. Null unless it is adjustable.")] = None


class SlidewayLoad(Struct, frozen=True):
    """The load on a plain way. An estimate, since its stiffness is one."""

    name: str
    reactions_kn: Annotated[list[float], Meta(description="One for each phase.")]
    max_pressure_mpa: float


class Resultant(Struct, frozen=True):
    """The resultant load on the bearings, about the origin. The drive takes `fx_kn`, and its moment is included."""

    fx_kn: float
    fy_kn: float
    fz_kn: float
    mx_kn_mm: float
    my_kn_mm: float
    mz_kn_mm: float


class PhaseLoad(Struct, frozen=True):
    """A phase of the cycle."""

    name: str
    distance_mm: float
    acceleration_m_s2: float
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

    name: str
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

    name: str
    x_um: list[float]
    y_um: list[float]
    z_um: list[float]
    max_um: float


class Alternative(Struct, frozen=True):
    """Another set of parts for the slide."""

    verdict: Verdict
    mass_g: float
    codes: Annotated[list[str], Meta(description="One for each bearing, in order.")]
    order: list[OrderLine]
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
    phase: str | None
    load_multiple: Annotated[
        float,
        Meta(description="The safety factor against tipping or lift-off, as a multiple of the forces and the inertia."),
    ]
    load_multiple_phase: str | None


class PreloadSetting(Struct, frozen=True):
    """How an adjustable bearing is set, with the table at rest."""

    name: str
    preload_kn: float
    pad_travel_mm: Annotated[
        float | None, Meta(description="The spring pad's compression from first contact. Null without a spring pad.")
    ]
    preload_percent: Annotated[float, Meta(description="The preload as a percentage of its C.")]


class Build(Struct, frozen=True, kw_only=True):
    """The manufacturing and assembly requirements. The verdict is valid only if the machine meets them."""

    min_hardness_hrc: float
    height_error_um: Annotated[
        float | None,
        Meta(
            description="The mounting surface height deviation that the verdict allows for. Null if no block's height "
            "matters."
        ),
    ]
    height_allowance_um: Annotated[
        float | None,
        Meta(
            description=(
                "The permissible mounting surface height deviation: the largest height_error_um at which the "
                "requirements are met, in steps of 0.5 and at most 20. Null if no block's height matters, if there is "
                "no requirement, or if no deviation meets the requirements."
            )
        ),
    ]
    min_bed_length_mm: Annotated[float | None, Meta(description="Min. bed length. Null without a motion.")]
    drive_y_mm: float
    drive_z_mm: float
    preload_to_hold_percent: Annotated[
        float | None,
        Meta(
            description=(
                "The min. preload on each adjustable bearing that keeps the others in contact, as a percentage of C in "
                "steps of 0.5. Null if none does."
            )
        ),
    ]
    adjustments: list[PreloadSetting]
    notices: list[Notice]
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


class Remedy(Struct, frozen=True):
    """A figure that resolves a notice. One of the last three fields is set, and is what to send."""

    notice: Annotated[str, Meta(description="The notice's code.")]
    bearings: Annotated[list[str], Meta(description="The names of the bearings to change.")]
    accuracy: str | None = None
    preload_percent: float | None = None
    bed_length_mm: float | None = None


class Slide(Struct, frozen=True, kw_only=True):
    """The verdict is the worst of the checks. Without a static equilibrium there are no loads."""

    catalog_revision: str
    reference: str | None
    verdict: Verdict
    balanced: bool
    notices: list[Notice]
    order: Annotated[
        list[OrderLine],
        Meta(
            description="The parts to order. Empty without static equilibrium, or when no parts meet the requirements."
        ),
    ]
    mass_g: Annotated[float | None, Meta(description="Of the order, without spring pads.")]
    bearings: list[BearingLoad]
    governing_life: str | None
    governing_safety: str | None
    phases: list[PhaseLoad]
    points: list[Deflection]
    alternatives: list[Alternative]
    stability: Stability | None = None
    build: Build | None = None
    remedies: list[Remedy] = []
    slideways: list[SlidewayLoad] = []
    listed_bearings: Annotated[
        list[SlideBearing], Meta(description="An arrangement as the bearings that can be sent in its place.")
    ] = []
    release: str = __version__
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
