"""What is taken for each optional input of an evaluation or a slide. A test holds this table against the requests.

An input is one of three kinds. Its absence means none, or its default is cautious, or its default may flatter the
design. For the last kind a pass must also hold at a cautious value. Those values are rollerspec's, not THK's.
"""

from functools import lru_cache

from msgspec import Struct

from rollerspec.domain.model.checks import Assumption
from rollerspec.domain.text.wording import Voice, current_voice, say, template

CAUTIOUS_CONTACT_RATIO = 0.8
EXPECTED_LIFE_H = 2000
# In which the table reaches its speed, or stops in an emergency.
RAMP_SECONDS = 0.25
# A box as wide as the span. Its height is this share of its length, and its wall this share of its height.
TABLE_HEIGHT_SHARE, TABLE_WALL_SHARE = 1 / 16, 1 / 8
DRIVE_OFFSET_SHARE = 1 / 4
# Another axis is taken to accelerate as this one does, and at least by this.
LEAST_CROSS_ACCELERATION_M_S2 = 1.0
HEIGHT_ERROR_UM, MACHINE_TOOL_HEIGHT_ERROR_UM = 20.0, 5.0
TEMPERATURE_DIFFERENCE_K = 1.0
MAX_PRESSURE_MPA = 3.0
# An estimate for scraped iron, with no source.
SLIDEWAY_UM_PER_MPA = 10.0

# By request type. Absent means none, or that the service chooses and the answer shows the choice.
MEANS_NONE = {
    "Duty": "reference explain load_kn load_steps peak_load_kn preload_kn motion conditions requirements",
    "EvaluationRequest": "code custom_part",
    "CustomPart": "unit_length_mm",
    "Conditions": "units_in_contact",
    "Requirements": "min_static_safety",
    "SlideRequest": "reference explain bearings arrangement masses forces balancers slideways motion phases load_cases "
    "slope_deg roll_deg points max_deflection_um bed_length_mm conditions requirements capacity_of models "
    "length_step_mm",
    "Arrangement": "length_mm pitch_mm blocks_per_way rail_width_mm rail_height_mm preload_percent preload_kn roles",
    "RoleOptions": "code adjusted_code series accuracy fixture spring_pad max_width_mm max_height_mm preload_percent",
    "SlideBearing": "name code family way series accuracy max_width_mm max_height_mm x_mm y_mm z_mm pushes length_mm "
    "preload_kn preload_percent spring_pad fixture group adjusted raceway_width_mm",
    "Slideway": "name x_mm y_mm z_mm pushes",
    "Balancer": "force_kn mass_kg y_mm",
    "Mass": "x_mm y_mm",
    "SlideMass": "name during travel_y_mm travel_z_mm removable",
    "Force": "fx_kn fy_kn fz_kn x_mm y_mm",
    "SlideForce": "name during reversing travel_y_mm travel_z_mm from_mm to_mm",
    "LoadCase": "name masses forces min_static_safety",
    "SlideTable": "material width_mm height_mm wall_mm bending_stiffness_kn_m2 torsional_stiffness_kn_m2 rigid",
    "SlidePhase": "masses forces",
    "SlidePoint": "name x_mm y_mm z_mm",
}


class Default(Struct, frozen=True, gc=False):
    """It applies when all of `fields` are left out. `notice` is the code of the warning when it decides."""

    fields: str
    message: str
    notice: str = "assumption_decides"

    def taken(self, pointer: str, **values: object) -> Assumption:
        return _worded(self.message, pointer, current_voice(), **values)


@lru_cache(maxsize=512, typed=True)
def _worded(message: str, pointer: str, _: Voice, /, **values: object) -> Assumption:
    """Most evaluations assume the same few things."""
    return Assumption(pointer, say(message, **values), False)


# The default is the cautious value, or a requirement that the answer states.

HARDNESS = Default(
    "Conditions.hardness_hrc Conditions.hardness_hv Conditions.hardness_factor",
    template("The raceway is taken to have at least {hardness:g} HRC, as THK requires."),
)
TEMPERATURE = Default(
    "Conditions.temperature_c Conditions.temperature_factor",
    template("The temperature is taken to be within THK's limit for the series."),
)
RELIABILITY = Default(
    "Duty.reliability_percent SlideRequest.reliability_percent",
    template("The life is for a reliability of 90 %, as THK's load ratings are."),
)
MACHINE = Default(
    "Requirements.machine",
    template("The reference range for fs is THK's for general industrial machinery. For a machine tool it is higher."),
)
GRAVITY = Default("SlideRequest.gravity_m_s2", template("Standard gravity acts."))
LOAD_LENGTH = Default(
    "SlideMass.length_mm SlideForce.length_mm",
    template("{load} acts at a point, which is cautious. Specifying its `length_mm` may give smaller parts."),
)
LEDGE = Default(
    "Arrangement.ledge_width_mm", template("The ledge for the hold-downs is taken as half the rail, {width:mm} wide.")
)
HEIGHT_ERROR = Default(
    "SlideRequest.height_error_um",
    template("The mounting surfaces are taken to be within {error:um} (rollerspec's criterion)."),
)
TEMPERATURE_DIFFERENCE = Default(
    "SlideRequest.temperature_difference_k",
    template("The table and the bed are taken to differ by at most {difference:k} (rollerspec's criterion)."),
)
MAX_PRESSURE = Default(
    "Slideway.max_pressure_mpa",
    template("The permissible surface pressure of {name} is taken as {pressure:g} MPa (rollerspec's criterion)."),
)
CAUTIOUS = (
    HARDNESS, TEMPERATURE, RELIABILITY, MACHINE, GRAVITY, LOAD_LENGTH, LEDGE, HEIGHT_ERROR, TEMPERATURE_DIFFERENCE,
    MAX_PRESSURE,
)  # fmt: skip

# The default may flatter. These are tried together, and parts are chosen to pass with them.

CONTACT = Default(
    "Conditions.contact_ratio Conditions.contact_factor",
    template(
        "The figures are for a contact ratio of 1, and a pass must also hold at {ratio:g} (rollerspec's criterion). "
        "Specify `conditions.contact_ratio`."
    ),
)
SHOCK = Default(
    "Requirements.shock",
    template(
        "The machine is taken to have no vibration or impact, and a pass must also reach fs = {least:g}, THK's lowest "
        "reference value with them (rollerspec's criterion). Specify `requirements.shock`."
    ),
)
REQUIRED_LIFE = Default(
    "Requirements.min_life_h Requirements.min_life_km",
    template(
        "No life is required, so where the motion is known a pass must reach {hours:,} h (rollerspec's criterion). "
        "Specify the `min_life_h` that this machine needs."
    ),
    "life_unstated",
)
SPEED = Default(
    "Conditions.speed_m_s Motion.speed_m_s",
    template(
        "The max. speed is not known, and must be within the limit of the series. The figures are for fW = {used:g}, "
        "and a pass must also hold at fW = {cautious:g} (rollerspec's criterion). Specify `speed_m_s`."
    ),
    "load_factor_decides",
)
VIBRATION = Default(
    "Conditions.vibration Conditions.load_factor",
    template(
        "The vibration is not known. The figures are for fW = {used:g}, and a pass must also hold at fW = {cautious:g} "
        "(rollerspec's criterion). Specify `conditions.vibration`."
    ),
    "load_factor_decides",
)
LOADED_LENGTH = Default(
    "EvaluationRequest.table_length_mm Duty.effective_length_mm",
    template(
        "The figures are for an effective load length of {used:mm}, and a pass must also hold at {cautious:mm} "
        "(rollerspec's criterion). Specify `table_length_mm` or `effective_length_mm`."
    ),
    "loaded_length_decides",
)
RATING_BASIS = Default(
    "CustomPart.rating_basis_km",
    template(
        "The figures are for a rating basis of 100 km, and a pass must also hold for 50 km (rollerspec's criterion). "
        "Specify `custom_part.rating_basis_km`."
    ),
)
EMERGENCY_STOP = Default(
    "SlideMotion.emergency_stop_m_s2",
    template(
        "The figures have no emergency stop, and a pass must also hold in one at {stop:~m_s2} (rollerspec's "
        "criterion). Specify `motion.emergency_stop_m_s2`."
    ),
    "emergency_stop_unknown",
)
ACCELERATION = Default(
    "SlideMotion.acceleration_m_s2 SlidePhase.acceleration_m_s2",
    template(
        "The figures have no inertia, and a pass must also hold at an acceleration of {acceleration:~m_s2} "
        "(rollerspec's criterion). Specify `motion.acceleration_m_s2`."
    ),
    "inertia_left_out",
)

# These are tried one at a time, on the parts that were chosen.

TABLE = Default(
    "SlideRequest.table",
    template(
        "The figures are for a rigid table, and a pass must also hold for a cast-iron box {width:~mm} wide and "
        "{height:~mm} high, with walls of {wall:~mm} (rollerspec's criterion). Specify the real section as `table`."
    ),
)
DRIVE = Default(
    "SlideRequest.drive_y_mm SlideRequest.drive_z_mm",
    template(
        "The figures are for a drive at {axis} = 0, and a pass must also hold with it {offset:~mm} off either way "
        "(rollerspec's criterion). Specify `{name}`."
    ),
)
FIXED_TO = Default(
    "SlideForce.fixed_to",
    template(
        "The figures are for {load} fixed to the table, and in a machine tool a pass must also hold with it fixed to "
        "the bed (rollerspec's criterion). Specify its `fixed_to`."
    ),
)
CROSS_ACCELERATION = Default(
    "SlideMass.acceleration_y_m_s2 SlideMass.acceleration_z_m_s2",
    template(
        "The figures have no inertia of {load} along {axis}, and a pass must also hold if the axis that carries it "
        "accelerates at {acceleration:~m_s2} (rollerspec's criterion). Specify its `{name}`, even if it is 0."
    ),
)
CASE_MOTION = Default(
    "LoadCase.motion LoadCase.at_rest",
    template(
        "The figures are for the table standing still in the load case {name}, and a pass must also hold if it moves "
        "(rollerspec's criterion). Specify its `motion`, or `at_rest`."
    ),
)
TIME_SHARE = Default(
    "LoadCase.time_percent",
    template(
        "The load case {name} does not count towards the life, and a pass must also hold if it takes all of the time "
        "(rollerspec's criterion). Specify its `time_percent`, even if it is 0."
    ),
    "load_case_without_time",
)
COMPLIANCE = Default(
    "Slideway.compliance_um_per_mpa",
    template(
        "The figures are for {name} deflecting {compliance:g} µm for each MPa, and a pass must also hold at half and "
        "at twice that (rollerspec's criterion). Specify its `compliance_um_per_mpa`."
    ),
)

# These have no value that is cautious for every machine, so nothing passes without them.

HEIGHT = Default(
    "SlideMass.z_mm SlideForce.z_mm Balancer.z_mm",
    template("No height is stated for {loads}, so z = 0 was taken. Specify `z_mm`, even if it is 0."),
    "height_assumed",
)
STROKE = Default(
    "EvaluationRequest.stroke_mm",
    template(
        "An effective load length of {loaded:mm} is valid only for a stroke of up to {longest:mm}. Specify the stroke."
    ),
    "stroke_unknown",
)
MAY_FLATTER = (
    CONTACT, SHOCK, REQUIRED_LIFE, SPEED, VIBRATION, LOADED_LENGTH, RATING_BASIS, EMERGENCY_STOP, ACCELERATION, TABLE,
    DRIVE, FIXED_TO, CROSS_ACCELERATION, CASE_MOTION, TIME_SHARE, COMPLIANCE, HEIGHT, STROKE,
)  # fmt: skip
