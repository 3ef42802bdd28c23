"""Slides for tests: the reference cases, and seeded random ones."""

import copy

import msgspec
import pytest

from rollerspec import SlideRequest, design_slide
from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.choosing.shortlist import Shortlist
from rollerspec.domain.slides.duty.problem import problem_of
from rollerspec.domain.slides.solver.work import WorkMeter
from tests.support.answers import always_checked
from tests.support.domain import CATALOG, asking, cases

designed = always_checked(asking(design_slide, SlideRequest), SlideRequest)
EVEN, GRINDER, COLUMN, RAM, PADS, TIPPING, UNGUIDED = (case["request"] for case in cases("slides"))
NEEDS = {"requirements": {"machine": "machine_tool", "shock": True, "min_life_h": 20000}}
# The inputs that are otherwise also tried at a cautious value, for tests of something else.
STATED = {"table": {"rigid": True}, "drive_y_mm": 0, "drive_z_mm": 0, "height_error_um": 2}
WEAK = {"conditions": {"vibration": "weak"}}
BLOCKS = ["LRA1547Z", "LRA2565Z", "LRA4095", "LRA50130"]
CAGES = ["FT3020", "FT5038", "FTW4030V", "FTW5050"]
MOTION = {"stroke_mm": 400, "cycles_per_min": 5, "speed_m_s": 0.2, "acceleration_m_s2": 1}
BOX_WAY = {"kind": "box_way", "span_mm": 1000, "pitch_mm": 1200, "rail_width_mm": 160, "rail_height_mm": 100}
# A column whose head travels and whose cut reverses, with everything left to be chosen.
MILLING_COLUMN = (
    STATED | cases("slides_duties")[2]["request"] | NEEDS | WEAK | {"bearings": None, "arrangement": BOX_WAY}
)
MILLING_COLUMN |= {
    "masses": [mass | {"acceleration_z_m_s2": 0} for mass in MILLING_COLUMN["masses"]],
    "forces": [MILLING_COLUMN["forces"][0] | {"fixed_to": "table"}],
}


def seeds(quick, in_all):
    """Choosing for a slide takes up to a second, so `make test-slow` runs the later seeds."""
    return [*range(quick), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(quick, in_all))]


def changed(request, index=None, **fields):
    request = NEEDS | STATED | copy.deepcopy(request)
    (request if index is None else request["bearings"][index]).update(fields)
    return request


def to_choose(request):
    """The same slide with every code left open."""
    request = STATED | copy.deepcopy(request) | NEEDS
    for bearing in request["bearings"]:
        entry = CATALOG.entries[bearing.pop("code").split()[0]]
        bearing |= {"family": entry.family, "way": entry.series.way}
    return request


def with_codes(request, codes):
    return request | {"bearings": [b | {"code": code} for b, code in zip(request["bearings"], codes, strict=True)]}


def largest_slide(**bearing):
    bearings = [
        {"length_mm": 900, "y_mm": 50 * n - 1600, "z_mm": -n, "pushes": "down" if n % 2 else "up", **bearing}
        | ({"preload_percent": 1} if n % 2 else {})
        for n in range(64)
    ]
    forces = [[{"fy_kn": n % 7 - 3, "fz_kn": 9 * (n % 5 - 2), "x_mm": 9 * n, "z_mm": 300}] * 50 for n in range(200)]
    phases = [{"distance_mm": 5, "forces": listed} for listed in forces]
    motion = {"stroke_mm": 500, "cycles_per_min": 5}
    return {"bearings": bearings, "masses": [{"mass_kg": 90}] * 100, "phases": phases, "motion": motion, **NEEDS}


def random_slide(chance, cages=True):
    """Coordinates on a coarse grid, so that bearings fall in line and loads on the edge of tipping."""

    def place(reach, step=100):
        return {f"{axis}_mm": step * chance.randint(-size, size) for axis, size in zip("xyz", reach, strict=True)}

    bearings = []
    ways = chance.choice([["up"], ["up", "up", "down"], ["up", "up", "down", "left", "right"]])
    for _ in range(chance.choice([1, 2, 4, 6, 10, 16, 24])):
        bearing = place((4, 3, 1)) | {"pushes": chance.choice(ways), "code": chance.choice(BLOCKS)}
        if cages and chance.random() < 0.3:
            bearing |= {"code": chance.choice(CAGES), "length_mm": 200 * chance.randint(1, 4)}
        else:
            bearing["spring_pad"] = chance.random() < 0.25
        if chance.random() < (0.04 if bearing["pushes"] == "up" else 0.3):
            bearing["preload_percent"] = chance.choice([0.1, 3])
        bearings.append(bearing)
    is_plain = len(ways) < 5 and chance.random() < 0.8
    force = {f"f{axis}_kn": 0 if is_plain and axis != "z" else chance.uniform(-3, 3) for axis in "xyz"}
    return {
        "bearings": bearings,
        "masses": [{"mass_kg": 10 ** chance.uniform(1, 4), **place((2, 1, 3))}],
        "forces": [force | place((3, 3, 3)) | {"during": "forward"}] * chance.randint(0, 1),
        "slope_deg": 0 if is_plain else chance.choice([0, 0, 30, 90]),
        "roll_deg": 0 if is_plain else chance.choice([0, 0, 90, 180]),
        "drive_y_mm": 0 if is_plain else 50,
        "drive_z_mm": -40,
        "motion": {"stroke_mm": 400, "cycles_per_min": 5}
        | ({} if is_plain else {"speed_m_s": 0.4, "acceleration_m_s2": 2}),
    }


def random_arrangement(chance, oriented=True):
    """An ordinary, fully stated slide of any kind, with everything left to be chosen."""
    kind, kg = chance.choice(["v_flat", "two_v", "four_blocks", "box_way"]), round(10 ** chance.uniform(2, 4.3))
    size_mm = 10 * round(6 * kg ** (1 / 3) + 15)
    arrangement = {"kind": kind, "span_mm": size_mm}
    if kind in ("v_flat", "two_v"):
        arrangement["length_mm"] = 2 * size_mm
    else:
        arrangement |= {
            "pitch_mm": 1.5 * size_mm,
            "rail_width_mm": 60 + size_mm // 10,
            "rail_height_mm": 60 + size_mm // 20,
        }
    is_turned = oriented and chance.random() < (0.8 if kind == "box_way" else 0.15)
    slope_deg, roll_deg = chance.choice([(90, 0), (0, 90), (0, 180), (30, 0), (0, 20)]) if is_turned else (0, 0)
    place = {"x_mm": round(chance.uniform(-0.1, 0.1) * size_mm), "z_mm": round(chance.uniform(0.1, 0.35) * size_mm)}
    cut = {"fy_kn": round(kg * chance.uniform(0.0001, 0.0008), 2), "z_mm": 0.3 * size_mm, "reversing": True}
    speed = chance.choice([0.2, 0.3, 0.5])
    return {
        "arrangement": arrangement,
        "masses": [{"mass_kg": kg, **place}],
        "forces": [cut | {"fixed_to": "table"}] * chance.randint(0, 1),
        "motion": {"stroke_mm": size_mm, "cycles_per_min": 2, "speed_m_s": speed, "acceleration_m_s2": 1},
        "slope_deg": slope_deg,
        "roll_deg": roll_deg,
        "conditions": {"vibration": chance.choice(["faint", "weak"])},
        "requirements": {"machine": chance.choice(["machine_tool", "general_industrial"]), "min_life_h": 20_000},
        **STATED,
    }


def as_listed(answer):
    """An arrangement's bearings, with the parts and preloads that were chosen."""
    return [
        msgspec.to_builtins(stated) | {"code": bearing.code, "preload_kn": bearing.preload_kn}
        for stated, bearing in zip(answer.listed_bearings, answer.bearings, strict=True)
    ]


def short_but_heavy():
    """600 bytes that take seconds: a long column to choose for, with every load that moves."""
    cut = MILLING_COLUMN["forces"][0] | {"fixed_to": "bed", "travel_y_mm": 300}
    return MILLING_COLUMN | {"arrangement": BOX_WAY | {"blocks_per_way": 6, "pitch_mm": 2000}, "forces": [cut]}


def most_varied_slide():
    """The largest slide, with every way of varying that own phases allow."""
    slide = largest_slide(code="FTW5050")
    moving = {"reversing": True, "travel_y_mm": 90, "travel_z_mm": 70}
    strips = [
        {"y_mm": 9 * n, "z_mm": 9 + n, "length_mm": 900, "width_mm": 5, "friction_coefficient": 0.1} for n in range(16)
    ]
    return slide | {
        "forces": [{"fy_kn": 0.01, "x_mm": n, "z_mm": n, **moving} for n in range(100)],
        "slideways": strips,
    }


def heaviest_slides():
    """Checked at the largest size; chosen at it; too varied to check; and chosen with every load that moves."""
    chosen = largest_slide(family="flat_roller", way="v")
    return largest_slide(code="FTW5050"), chosen, most_varied_slide(), short_but_heavy()


PLANER = {
    "arrangement": {
        "kind": "v_flat",
        "span_mm": 900,
        "length_mm": 4200,
        "roles": [{"role": "flat", "code": "FT10054"}, {"role": "v", "code": "FTW10070V"}],
    },
    "table": {"material": "cast_iron", "width_mm": 1100, "height_mm": 300, "wall_mm": 30},
    "masses": [
        {"mass_kg": 3500, "z_mm": 150, "length_mm": 4200},
        {"mass_kg": 5000, "z_mm": 550, "length_mm": 2000, "removable": True},
    ],
    "forces": [{"fx_kn": -15, "fy_kn": 3, "fz_kn": -5, "z_mm": 800, "fixed_to": "bed", "during": "forward"}],
    "motion": {"stroke_mm": 3000, "cycles_per_min": 3, "speed_m_s": 0.6, "acceleration_m_s2": 1},
    "drive_y_mm": 0,
    "drive_z_mm": -100,
    "conditions": {"vibration": "weak", "contact_ratio": 0.8},
    **NEEDS,
}


def random_table_on_cages(chance):
    """From a stout table to a thin one, with loads that may be points, off its middle, or beyond its ends."""
    length, span = chance.choice([500, 1200, 3000]), chance.choice([200, 450, 900])
    height, kg = length / chance.choice([5, 10, 16, 30]), length * span / 1000
    pair = chance.choice([("FT5038", "FTW5035V"), ("FT10054", "FTW10070V"), ("FTW4030V", "FTW4030V")])
    work = {"mass_kg": kg * chance.uniform(0.3, 3), "z_mm": span / 3, "length_mm": chance.choice([None, length / 4])}
    work |= {"x_mm": round(length * chance.uniform(-0.3, 0.3)), "y_mm": round(span * chance.uniform(-0.2, 0.2))}
    cut = {f"f{axis}_kn": -kg * chance.uniform(0, most) for axis, most in zip("xyz", (2e-3, 1e-3, 5e-3), strict=True)}
    return {
        "bearings": [
            {"code": code, "y_mm": side * span / 2, "length_mm": length}
            for code, side in zip(pair, (1, -1), strict=True)
        ],
        "table": {"material": "cast_iron", "width_mm": span, "height_mm": height, "wall_mm": min(height, span) / 8},
        "masses": [{"mass_kg": kg, "z_mm": height / 2, "length_mm": chance.choice([None, length, length])}, work],
        "forces": [cut | {"z_mm": span / 2, "x_mm": chance.randint(-50, 50), "fixed_to": "bed"}],
        "motion": {"stroke_mm": length * chance.choice([0.3, 0.7, 1.1]), "cycles_per_min": 1},
    }


def analysed(request):
    meter = WorkMeter(10**6)
    analyser = Analyser(problem_of(msgspec.convert(request, SlideRequest), CATALOG, meter), meter)
    (loaded,) = analyser.loaded([Shortlist(analyser).lightest])
    return analyser, loaded
