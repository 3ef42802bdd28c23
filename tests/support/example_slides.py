"""Small example slides and parts, and ways to vary them, that several test modules use."""

import msgspec

from rollerspec import Slide
from tests.support.domain import cases
from tests.support.slides import BOX_WAY, MOTION, NEEDS, STATED, designed

CORNERS = [{"code": "LR4095 SP2", "x_mm": x, "y_mm": y} for x in (400, -400) for y in (250, -250)]
SIDES = [
    {"code": "LR4095", "x_mm": x, "y_mm": y, "z_mm": -30, "pushes": pushes} | more
    for pushes, y, more in (("left", 290, {}), ("right", 210, {"preload_percent": 3}))
    for x in (400, -400)
]
TABLE = {
    "bearings": CORNERS + SIDES,
    "masses": [{"mass_kg": 1000, "z_mm": 100}],
    "motion": MOTION,
    "gravity_m_s2": 10,
    **NEEDS,
    **STATED,
}
HELD = TABLE | {
    "bearings": CORNERS + SIDES + [b | {"pushes": "down", "z_mm": -60, "preload_percent": 3} for b in CORNERS]
}
FAINT = {"conditions": {"vibration": "faint"}}
GENERAL = {"requirements": {"machine": "general_industrial"}}
CAGES = [{"code": "FT5038", "y_mm": y, "length_mm": 800} for y in (-250, 0, 250)]
STRIP = {"y_mm": 0, "length_mm": 800, "width_mm": 50, "friction_coefficient": 0.1}


def moving(request=TABLE, **motion):
    return request | {"motion": MOTION | motion}


def sides(request=TABLE, pushes=("left", "right"), **fields):
    return request | {"bearings": [b | fields if b.get("pushes") in pushes else b for b in request["bearings"]]}


def mains(request=TABLE, **fields):
    return sides(request, [None], **fields)


def weighing(mass_kg, request=TABLE, **place):
    return request | {"masses": [{"mass_kg": mass_kg, "z_mm": 100} | place]}


def pushed(request=TABLE, **force):
    return request | {"forces": [{"z_mm": 0, "fixed_to": "table"} | force]}


def in_a_row(pitch_mm, count=2, **block):
    more = [b | {"x_mm": b["x_mm"] * (1 - n * pitch_mm / 400)} for b in CORNERS for n in range(1, count)]
    return mains(TABLE | {"bearings": CORNERS + more + SIDES}, **block)


def with_more(*bearings):
    return TABLE | {"bearings": [*TABLE["bearings"], *bearings]}


def twisted(moment_kn_m):
    """On side guides only 100 mm apart."""
    guides = [b | {"x_mm": b["x_mm"] / 8} for b in SIDES]
    return pushed(fx_kn=moment_kn_m, y_mm=1000, request=TABLE | GENERAL | {"bearings": CORNERS + guides})


def with_an_idle_block(temperature_c):
    idle = {"code": "LR2565Z", "pushes": "down", "z_mm": -60, "preload_kn": 0}
    return pushed(fz_kn=-5, request=with_more(idle)) | {"conditions": {"temperature_c": temperature_c}}


def wide_guide(span_mm, request=TABLE, **fields):
    return sides(sides(request, ["left"], y_mm=span_mm / 2, **fields), ["right"], y_mm=-span_mm / 2)


def phased(*accelerations, distance_mm=800, request=TABLE):
    return request | {
        "phases": [{"distance_mm": distance_mm / len(accelerations), "acceleration_m_s2": a} for a in accelerations]
    }


def yielding(limit_um):
    # 10 kN more on each block: Palmgren's law for 7 rollers of 26.7 mm gives 4.69 µm at 12.5 kN and 1.10 at 2.5.
    return pushed(fz_kn=-40) | GENERAL | {"points": [{}], "max_deflection_um": limit_um}


def deciding(answer):
    return {check.notice for check in answer.checks if check.status in ("marginal", "fail")}


def well_formed(request):
    """Through the answer's own schema, so that a notice without its words is seen."""
    return msgspec.convert(msgspec.to_builtins(designed(**request)), Slide)


UNSAFE = {case["notice"]: case["request"] for case in cases("slides_unsafe")}
SECTION = {"material": "cast_iron", "width_mm": 600, "height_mm": 200, "wall_mm": 20}


def tall(**motion):
    """It tips at 10 · 400 / 2000 = 2 m/s²."""
    return moving(weighing(1000, TABLE | GENERAL, z_mm=2000), acceleration_m_s2=0.5, **motion)


def rocking(symbol, error_um):
    return mains(weighing(200, TABLE | FAINT), code=f"LR4095 {symbol}") | {"height_error_um": error_um}


def between_rails(span_mm):
    roles = [{"role": role, "code": "LR2565Z P3"} for role in ("main", "hold_down", "side")]
    return TABLE | {"bearings": None, "arrangement": BOX_WAY | {"span_mm": span_mm, "roles": roles}}


def with_more_guides(table):
    return TABLE | {"bearings": CORNERS + SIDES + [b | {"x_mm": 0} for b in SIDES[::2]], "table": table}


THREE = TABLE | {"bearings": CORNERS + [b | {"x_mm": 0} for b in CORNERS[:2]] + SIDES}
# Its middle blocks are overloaded if the table bends, and no section is stated.
SAGGING = weighing(9000, THREE | FAINT | {"table": None})
FAST = TABLE | GENERAL | {"drive_z_mm": 100}
STILL = TABLE | GENERAL | {"motion": None}
RUNS = {"name": "runs", "time_percent": 50, "motion": MOTION}


def lasting(*load_cases, **more):
    return STILL | NEEDS | FAINT | {"load_cases": load_cases} | more


CUT = {"fz_kn": -5}


def on_one_cage(**force):
    return {"bearings": [{"code": "FT5038", "length_mm": 800}], "forces": [{"fz_kn": -9} | force], "motion": MOTION}


def palmgren_mm(load_kn):
    """LR4095 as 7 rollers of 26.67 mm."""
    return 7.68e-5 * (1000 * load_kn / 7) ** 0.9 / (140_000 / (700 * 7.5)) ** 0.8


CUSTOM_CAGE = {"family": "flat_roller", "dynamic_rating_kn": 50, "static_rating_kn": 80, "unit_length_mm": 100}
CUSTOM = {"family": "flat_roller", "dynamic_rating_kn": 1, "static_rating_kn": 1}
