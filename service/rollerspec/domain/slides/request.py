"""What a caller states about a slide.

The frame is fixed to the table and right-handed: x is the forward travel, y is to the left, z is away from the bed.
"""

from typing import Annotated, Literal

from msgspec import Meta

from rollerspec.domain.model.applied_loads import (
    Acceleration,
    Force,
    Gravity,
    Mass,
    PositionMm,
    PositionX,
    PositionY,
    PositionZ,
)
from rollerspec.domain.model.inputs import Conditions, Motion, Requirements
from rollerspec.domain.model.quantities import (
    MAX_CAGE_MM,
    CodeText,
    DistanceMm,
    Input,
    Label,
    LengthMm,
    LoadOrZeroKn,
    MaxHeight,
    MaxWidth,
    Percent,
    RatedFamily,
    SafetyFactor,
    ShortText,
    SizeMm,
    UniqueName,
    Way,
)

Pushes = Literal["up", "down", "left", "right"]
# The y and z of the push on the table.
DIRECTIONS: dict[Pushes, tuple[int, int]] = {"up": (0, 1), "down": (0, -1), "left": (1, 0), "right": (-1, 0)}
Direction = Literal["forward", "return"]
During = Annotated[
    Literal["always", "forward", "return"] | None,
    Meta(description="The part of the cycle during which it applies. Default always."),
]
Role = Literal["flat", "v", "main", "hold_down", "side"]
PreloadPercent = Annotated[float, Meta(ge=0, le=100)]
Travel = Annotated[
    Annotated[float, Meta(ge=0, le=100_000)] | None,
    Meta(description="Another axis carries it evenly over this distance, centred on its stated place. Default 0."),
]
CrossAcceleration = Annotated[
    Annotated[float, Meta(ge=0, le=1000)] | None,
    Meta(
        description="Another axis accelerates it by this, either way. All such masses accelerate together. Default 0, "
        "but a mass that travels along that axis must then also pass at a cautious value."
    ),
]
AccuracyChoice = Annotated[
    ShortText | None,
    Meta(
        description="A classification symbol such as P3, or normal. Default: it is chosen too, for a block that is "
        "chosen."
    ),
]
Fixture = Annotated[
    ShortText | None,
    Meta(
        description=(
            "Blocks only: a series such as SE, or none for your own clamps. Default: SM or SMB where the block has "
            "no bolt holes."
        )
    ),
]
Angle = Annotated[float, Meta(ge=-180, le=180)]
Material = Literal["cast_iron", "steel", "aluminium"]
SectionStiffness = Annotated[float, Meta(ge=0.001, le=1e15)]
Deceleration = Annotated[float, Meta(ge=0.001, le=1000)]
LoadName = Annotated[Label | None, Meta(description="For capacity_of. Loads of one name grow together.")]
LoadLength = Annotated[
    LengthMm | None, Meta(description="It is spread evenly over this length along x. That matters if the table bends.")
]
StrokePosition = Annotated[float, Meta(ge=0, le=1e6)]


class SlideBearing(Input, frozen=True):
    """A bearing with a code is checked; one with a family is chosen. Coordinates default to 0."""

    name: UniqueName = None
    code: Annotated[CodeText | None, Meta(description="An order code, or a model without options. Or use family.")] = (
        None
    )
    family: Annotated[RatedFamily | None, Meta(description="The product family.")] = None
    way: Annotated[Way | None, Meta(description="The guideway type of a cage that is to be chosen.")] = None
    series: Annotated[ShortText | None, Meta(description="Choose from this series only.")] = None
    accuracy: AccuracyChoice = None
    max_width_mm: MaxWidth = None
    max_height_mm: MaxHeight = None
    x_mm: Annotated[
        PositionMm | None,
        Meta(description="A block's point of contact, or the middle of a cage's guideway. Default 0."),
    ] = None
    y_mm: PositionY = None
    z_mm: PositionZ = None
    pushes: Annotated[
        Pushes | None, Meta(description="The direction of its force on the table: up is +z (default), left is +y.")
    ] = None
    length_mm: Annotated[LengthMm | None, Meta(description="Cages only: the length of the table's guideway.")] = None
    preload_kn: Annotated[LoadOrZeroKn | None, Meta(description="The preload. It marks the bearing as adjustable.")] = (
        None
    )
    preload_percent: Annotated[
        PreloadPercent | None, Meta(description="The preload as a percentage of its own C, in place of preload_kn.")
    ] = None
    spring_pad: Annotated[
        bool | None, Meta(description="Blocks only: on the spring pad of its size. Default false.")
    ] = None
    fixture: Fixture = None
    group: Annotated[
        Label | None, Meta(description="Chosen bearings of a group get one model. Default: by family and pushes.")
    ] = None
    adjusted: Annotated[
        bool | None,
        Meta(description="It is on the clearance adjustment side. Without a stated preload, one is chosen."),
    ] = None
    raceway_width_mm: Annotated[
        SizeMm | None, Meta(description="The width of the raceway that a block or a flat cage runs on.")
    ] = None


class RoleOptions(Input, frozen=True):
    """The options for all the bearings of one role in an arrangement. They get one model."""

    role: Annotated[Role, Meta(description="The bearings that these options are for.")]
    code: Annotated[CodeText | None, Meta(description="An order code or a model without options. Default: chosen.")] = (
        None
    )
    series: Annotated[ShortText | None, Meta(description="Choose from this series only.")] = None
    accuracy: AccuracyChoice = None
    fixture: Fixture = None
    spring_pad: Annotated[bool | None, Meta(description="A spring pad behind each adjustable block of this role.")] = (
        None
    )
    max_width_mm: MaxWidth = None
    max_height_mm: MaxHeight = None
    adjusted_code: Annotated[
        CodeText | None, Meta(description="For the adjustable blocks of this role, if their code differs from code.")
    ] = None
    preload_percent: Annotated[
        PreloadPercent | None,
        Meta(
            description="The preload on this role's adjustable blocks, as a percentage of C. Replaces the "
            "arrangement's."
        ),
    ] = None


class Arrangement(Input, frozen=True):
    """A usual layout, in place of listed bearings. The origin is the middle of the guideways, on the main raceways."""

    kind: Annotated[
        Literal["v_flat", "two_v", "four_blocks", "box_way"],
        Meta(
            description="Cages on a V and a flat guideway or on two V guideways; blocks with side guides; or a box "
            "way, which has hold-downs too, on blocks or on flat cages."
        ),
    ]
    span_mm: Annotated[LengthMm, Meta(description="The guideway spacing, from centre to centre.")]
    length_mm: Annotated[LengthMm | None, Meta(description="For cages: the length of the table's guideway.")] = None
    pitch_mm: Annotated[
        LengthMm | None, Meta(description="For blocks: the block spacing, from the first to the last on a guideway.")
    ] = None
    blocks_per_way: Annotated[
        Annotated[int, Meta(ge=2, le=6)] | None, Meta(description="Blocks per guideway. Default 2.")
    ] = None
    rail_width_mm: Annotated[LengthMm | None, Meta(description="For rails: the width of the main raceway.")] = None
    rail_height_mm: Annotated[
        LengthMm | None, Meta(description="For rails: the width of the side guides' raceway.")
    ] = None
    ledge_width_mm: Annotated[
        LengthMm | None,
        Meta(description="For a box way: the width of the hold-downs' raceway. Default: half the rail."),
    ] = None
    preload_percent: Annotated[
        PreloadPercent | None,
        Meta(description="The preload on each hold-down and inner side guide, as a percentage of C. Default: chosen."),
    ] = None
    preload_kn: Annotated[
        LoadOrZeroKn | None, Meta(description="On each hold-down and inner side guide, in place of preload_percent.")
    ] = None
    roles: Annotated[
        Annotated[tuple[RoleOptions, ...], Meta(max_length=5)] | None,
        Meta(description="Codes and options for the bearings of each role."),
    ] = None


class Slideway(Input, frozen=True):
    """A plain way or a gib: a sliding surface that only pushes. Its pressure is checked, and it is not ordered."""

    length_mm: Annotated[LengthMm, Meta(description="Along the travel.")]
    width_mm: Annotated[LengthMm, Meta(description="The width of its sliding surface.")]
    friction_coefficient: Annotated[
        float, Meta(ge=0, le=1, description="The friction coefficient of its sliding surface.")
    ]
    name: UniqueName = None
    x_mm: Annotated[PositionMm | None, Meta(description="Its middle. Coordinates default to 0.")] = None
    y_mm: PositionY = None
    z_mm: PositionZ = None
    pushes: Annotated[
        Pushes | None, Meta(description="The direction of its force on the table: up is +z (default), left is +y.")
    ] = None
    compliance_um_per_mpa: Annotated[
        Annotated[float, Meta(ge=0.01, le=10_000)] | None,
        Meta(description="Its deflection per surface pressure. Default 10, rollerspec's estimate for scraped iron."),
    ] = None
    max_pressure_mpa: Annotated[
        Annotated[float, Meta(ge=0.001, le=1000)] | None,
        Meta(description="Its permissible surface pressure. Default 3, rollerspec's criterion."),
    ] = None


class Balancer(Input, frozen=True):
    """Pulls the table along +x, at rest too: a cylinder or spring by its force, or a counterweight by its mass."""

    force_kn: Annotated[
        Annotated[float, Meta(ge=0, le=100_000)] | None, Meta(description="The pull of a cylinder or a spring.")
    ] = None
    mass_kg: Annotated[
        Annotated[float, Meta(ge=0.001, le=1e7)] | None,
        Meta(description="The mass of a counterweight, in place of force_kn."),
    ] = None
    y_mm: Annotated[PositionMm | None, Meta(description="The line that it pulls on. Coordinates default to 0.")] = None
    z_mm: PositionZ = None


class SlideMass(Mass, frozen=True):
    """A moving mass at its centre of gravity. Coordinates default to 0."""

    z_mm: Annotated[
        PositionMm | None,
        Meta(description="Away from the bed. If it is absent, 0 is used and the verdict is marginal."),
    ] = None
    during: During = None
    travel_y_mm: Travel = None
    travel_z_mm: Travel = None
    length_mm: LoadLength = None
    name: LoadName = None
    removable: Annotated[
        bool | None,
        Meta(
            description="A workpiece: it is off the table while the preload is set, and the slide may run without it."
        ),
    ] = None
    acceleration_y_m_s2: CrossAcceleration = None
    acceleration_z_m_s2: CrossAcceleration = None


class SlideForce(Force, frozen=True):
    """A force on the table. One that presses it on the bed has a negative `fz_kn`. Defaults are 0."""

    z_mm: Annotated[
        PositionMm | None,
        Meta(description="Away from the bed. If a force along x or y has none, 0 is used and the verdict is marginal."),
    ] = None
    during: During = None
    fixed_to: Annotated[
        Literal["table", "bed"] | None,
        Meta(
            description="What it is fixed to. With bed, the table passes under it, and x_mm is its position at "
            "mid-stroke. Default table, but a machine tool must then also pass with bed."
        ),
    ] = None
    reversing: Annotated[
        bool | None,
        Meta(description="Alternating direction: fx_kn and fy_kn each reverse independently. Default false."),
    ] = None
    travel_y_mm: Travel = None
    travel_z_mm: Travel = None
    length_mm: LoadLength = None
    name: LoadName = None
    from_mm: Annotated[
        StrokePosition | None, Meta(description="It acts from here, measured from the rear end of the stroke.")
    ] = None
    to_mm: Annotated[StrokePosition | None, Meta(description="It acts up to here. Default: the front end.")] = None


class SlideMotion(Motion, frozen=True):
    """Reciprocating motion. A cycle is one reciprocation."""

    acceleration_m_s2: Annotated[
        Annotated[float, Meta(ge=0.001, le=1000)] | None,
        Meta(
            description="The acceleration and deceleration. If it is absent, the figures have no inertia, and a pass "
            "must also hold when the speed is reached in 0.25 s."
        ),
    ] = None
    emergency_stop_m_s2: Annotated[
        Deceleration | None, Meta(description="The deceleration in an emergency stop. Default: a stop in 0.25 s.")
    ] = None


class LoadCase(Input, frozen=True):
    """One kind of operation, such as rapid travel, roughing or loading. The slide's own masses act in it too."""

    name: UniqueName = None
    time_percent: Annotated[
        Annotated[float, Meta(ge=0, le=100)] | None,
        Meta(
            description="Its share of the operating hours. With 0 or without a share, it is checked, but does not "
            "count towards the life. Without a share, a case that moves must also pass at 100."
        ),
    ] = None
    motion: Annotated[
        SlideMotion | None,
        Meta(
            description="Without it, the table stands still. A case with forces and a share of the time must then "
            "also pass in motion, unless it has at_rest."
        ),
    ] = None
    masses: Annotated[
        Annotated[tuple[SlideMass, ...], Meta(max_length=50)] | None, Meta(description="Added to the slide's own.")
    ] = None
    forces: Annotated[
        Annotated[tuple[SlideForce, ...], Meta(max_length=50)] | None,
        Meta(description="The slide's own forces do not act in this case."),
    ] = None
    min_static_safety: Annotated[
        SafetyFactor | None, Meta(description="Replaces the slide's requirement for fs in this case.")
    ] = None
    at_rest: Annotated[bool | None, Meta(description="You confirm that the table stands still in this case.")] = None


class SlideTable(Input, frozen=True):
    """How the table bends and twists. Specify its section, or its two stiffnesses, or that it is rigid."""

    material: Annotated[Material | None, Meta(description="The section's material.")] = None
    width_mm: Annotated[LengthMm | None, Meta(description="The section's width, along y.")] = None
    height_mm: Annotated[LengthMm | None, Meta(description="The section's height, along z.")] = None
    wall_mm: Annotated[
        SizeMm | None, Meta(description="The wall thickness of a closed box. Without it, the section is solid.")
    ] = None
    bending_stiffness_kn_m2: Annotated[SectionStiffness | None, Meta(description="EI, towards the bed.")] = None
    torsional_stiffness_kn_m2: Annotated[SectionStiffness | None, Meta(description="GJ, about the travel.")] = None
    rigid: Annotated[bool | None, Meta(description="You confirm that the table can be taken as rigid.")] = None


class SlidePhase(Input, frozen=True):
    """A stretch of travel, with masses and forces beside the slide's own. Its distance only weights it."""

    distance_mm: Annotated[DistanceMm, Meta(description="The travel distance.")]
    acceleration_m_s2: Annotated[
        Acceleration | None, Meta(description="The acceleration of the table along +x. Default 0.")
    ] = None
    masses: Annotated[
        Annotated[tuple[SlideMass, ...], Meta(max_length=50)] | None,
        Meta(description="Masses that are on the table in this phase only."),
    ] = None
    forces: Annotated[
        Annotated[tuple[SlideForce, ...], Meta(max_length=50)] | None,
        Meta(description="Forces that act in this phase only."),
    ] = None


class SlidePoint(Input, frozen=True):
    """A point of the table, such as the tool, at which to report deflection. Coordinates default to 0."""

    name: UniqueName = None
    x_mm: PositionX = None
    y_mm: PositionY = None
    z_mm: PositionZ = None


class SlideRequest(Input, frozen=True):
    """A machine axis. x is the forward travel, y is to the left, and z points away from the bed."""

    bearings: Annotated[
        Annotated[tuple[SlideBearing, ...], Meta(max_length=64)] | None,
        Meta(description="The bearings. Or use arrangement."),
    ] = None
    reference: Annotated[Label | None, Meta(description="Your own label, returned as it is.")] = None
    masses: Annotated[
        Annotated[tuple[SlideMass, ...], Meta(max_length=100)] | None,
        Meta(description="The moving masses, the table's own included."),
    ] = None
    forces: Annotated[
        Annotated[tuple[SlideForce, ...], Meta(max_length=100)] | None,
        Meta(description="The external forces on the table."),
    ] = None
    motion: Annotated[
        SlideMotion | None,
        Meta(description="Needed, unless there are load cases, or blocks alone run in your own phases."),
    ] = None
    phases: Annotated[
        Annotated[tuple[SlidePhase, ...], Meta(max_length=200)] | None,
        Meta(description="Your own phases, in place of those that follow from the motion."),
    ] = None
    slope_deg: Annotated[Angle | None, Meta(description="+x rises by this: 90 is a vertical axis. Default 0.")] = None
    roll_deg: Annotated[Angle | None, Meta(description="+y rises by this: 90 is a wall, 180 a ceiling. Default 0.")] = (
        None
    )
    drive_y_mm: Annotated[PositionMm | None, Meta(description="The drive takes every force along x. Default 0.")] = None
    drive_z_mm: Annotated[
        PositionMm | None,
        Meta(
            description="The height of the drive's line. If it is absent, the figures are for 0, and a pass must also "
            "hold with the drive a quarter of the span off."
        ),
    ] = None
    gravity_m_s2: Gravity = None
    points: Annotated[
        Annotated[tuple[SlidePoint, ...], Meta(max_length=20)] | None,
        Meta(description="The points at which to report deflection."),
    ] = None
    conditions: Annotated[
        Conditions | None, Meta(description="contact_ratio applies to the cages, units_in_contact to the blocks.")
    ] = None
    requirements: Annotated[Requirements | None, Meta(description="The required life and static safety factor.")] = None
    reliability_percent: Annotated[
        Percent | None, Meta(description="One of the catalog's levels: 90 (default) or 95 to 99.")
    ] = None
    max_deflection_um: Annotated[
        Annotated[float, Meta(ge=0.001, le=1e6)] | None,
        Meta(description="The permissible deflection at any of the points."),
    ] = None
    bed_length_mm: Annotated[
        LengthMm | None, Meta(description="The length of the bed, which is checked against the stroke.")
    ] = None
    explain: Annotated[bool | None, Meta(description="Also return the steps of the calculation. Default false.")] = None
    height_error_um: Annotated[
        Annotated[float, Meta(ge=0, le=1000)] | None,
        Meta(
            description="The height deviation of the mounting surfaces and raceways on one plane. Default 5 for a "
            "machine tool, and otherwise 20."
        ),
    ] = None
    temperature_difference_k: Annotated[
        Annotated[float, Meta(ge=0, le=200)] | None,
        Meta(description="The temperature difference between the table and the bed. Default 1."),
    ] = None
    arrangement: Annotated[Arrangement | None, Meta(description="A usual layout, in place of bearings.")] = None
    balancers: Annotated[
        Annotated[tuple[Balancer, ...], Meta(max_length=8)] | None,
        Meta(description="Cylinders, springs and counterweights that pull along +x."),
    ] = None
    slideways: Annotated[
        Annotated[tuple[Slideway, ...], Meta(max_length=16)] | None, Meta(description="Plain ways and gibs.")
    ] = None
    table: Annotated[
        SlideTable | None,
        Meta(description="Without it, the figures are for a rigid table, and a slender one must pass too."),
    ] = None
    load_cases: Annotated[
        Annotated[tuple[LoadCase, ...], Meta(max_length=12)] | None,
        Meta(description="The slide's own motion and forces are the base case, which takes the time that is left."),
    ] = None
    capacity_of: Annotated[
        Label | None, Meta(description="The name of a mass or force. The answer says how large it may be.")
    ] = None
    models: Annotated[
        Annotated[tuple[CodeText, ...], Meta(max_length=200)] | None,
        Meta(description="Choose only from these model numbers, such as those in stock. Default: any."),
    ] = None
    length_step_mm: Annotated[
        Annotated[int, Meta(ge=1, le=MAX_CAGE_MM)] | None,
        Meta(description="Each cage whose length is not stated is rounded up to a multiple of this. Default 1."),
    ] = None
