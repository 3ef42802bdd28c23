"""What is asked of a release when it is recorded. Each route's example in the spec is asked as well."""

from tests.support.spreadsheets import CLEAN, as_text

WEAK = {"vibration": "weak"}
TOOL = {"machine": "machine_tool"}
LIST = as_text([["LR4095 slide"], *CLEAN, [5, "Roller", "LR4O95", 1], [6, "Grease", "", 1]]).decode()
CODES = [
    "FT 4030-150", "lr2565-z sp4", "FT5038 P1", "LR4095 SP", "FT5038 P3 -750L", "LR2565", "FT2010N", "FT2232H", "PA66",
    "FT5O38 P1 -750L", "FT5038 P1 -1,500L", "LRA2055Z UU", "LR4095 UU", "FT5038 -100L", "FT5038 -751L", "PA25 H5",
    "LR4095 -100L", "FT5038 -750L P1", "LR4095 zinc plated", "FT5038 -0L", "LR4095 H1O", "SR2050", "FT4030-J450B4",
]  # fmt: skip


def _motion(stroke_mm, cycles_per_min):
    return {"motion": {"stroke_mm": stroke_mm, "cycles_per_min": cycles_per_min}}


def _duty(code, load_kn, requirements, conditions=WEAK, **more):
    return {"code": code, "load_kn": load_kn, "conditions": conditions, "requirements": requirements, **more}


_EVALUATIONS = {
    "explained": _duty(
        "FTW5050 -750L",
        30,
        TOOL | {"shock": True},
        {"hardness_hv": 560, "contact_ratio": 0.5, "speed_m_s": 0.25},
        effective_length_mm=600,
        reliability_percent=95,
        explain=True,
    ),
    "steps": {
        "code": "LR50130",
        "conditions": {"units_in_contact": 6, "load_factor": 1.5},
        "load_steps": [{"load_kn": 30, "distance_mm": 200}, {"load_kn": 10, "distance_mm": 800}],
        "peak_load_kn": 60,
        "preload_kn": 4.47,
        "requirements": {"min_static_safety": 2, "min_life_km": 1000},
    },
    "custom": {
        "custom_part": {"family": "lm_roller", "dynamic_rating_kn": 50, "static_rating_kn": 80, "rating_basis_km": 50},
        "load_kn": 5,
    },
    "hot and fast": _duty("LRA2055Z", 3, None, {"temperature_c": 120, "speed_m_s": 1.2, "hardness_hrc": 66}),
    "newtons": _duty("LR4095", 5000, TOOL | {"min_life_km": 100}),
    "shock alone": _duty("LR4095", 5, {"shock": True}),
    "whole cage": _duty("FT5038 -750L", 60, {"min_life_h": 4000}, **_motion(500, 10)),
    "short cage": _duty("FT5038 P1 -750L", 40, {"min_life_h": 2000}, effective_length_mm=500, **_motion(1500, 3)),
    "mean speed": _duty("LR4095", 10, {"min_life_h": 15000}, {"vibration": "faint"}, **_motion(1000, 28)),
    "life alone": _duty("LR4095", 10, {"min_life_km": 1000}, {"vibration": "strong"}, peak_load_kn=139),
    "beyond the formula": _duty("LRA2565Z", 40, TOOL, **_motion(500, 10)),
    "near the speed limit": _duty("LR2565Z", 3, TOOL, **_motion(500, 59)),
    "unrated speed": _duty("LR4095", 3, TOOL, {"speed_m_s": 10}),
    "cold": _duty("LR2565Z", 3, TOOL, WEAK | {"temperature_c": -200}),
    "unknown model": {"code": "LR2565", "load_kn": 5},
    "misspelt field": {"code": "LR4095", "load_kN": 5},
    "no load": {"code": "LR4095"},
}
_CART = {
    "arrangement": {
        "kind": "four_blocks",
        "span_mm": 1200,
        "pitch_mm": 1800,
        "rail_width_mm": 120,
        "rail_height_mm": 80,
    },
    "table": {"material": "steel", "width_mm": 1400, "height_mm": 400, "wall_mm": 25},
    "masses": [
        {"mass_kg": 2000, "z_mm": 200, "length_mm": 2200},
        {"name": "die", "mass_kg": 4000, "z_mm": 600, "removable": True},
    ],
    "load_cases": [
        {
            "name": "travel",
            "time_percent": 20,
            "motion": {
                "stroke_mm": 3000,
                "cycles_per_min": 0.5,
                "speed_m_s": 0.1,
                "acceleration_m_s2": 0.2,
                "emergency_stop_m_s2": 1,
            },
        },
        {"name": "loading", "forces": [{"fz_kn": -150, "x_mm": 200}], "min_static_safety": 2},
    ],
    "conditions": WEAK,
    "requirements": {"min_life_h": 20000},
    "capacity_of": "die",
}
_RAM = {
    "arrangement": {"kind": "box_way", "span_mm": 400, "pitch_mm": 600, "rail_width_mm": 100, "rail_height_mm": 70,
                    "preload_percent": 6,
                    "roles": [{"role": role, "code": "LR2565Z P3"} for role in ("main", "hold_down", "side")]},
    "slope_deg": 90, "masses": [{"mass_kg": 800, "z_mm": 250, "y_mm": 20, "travel_y_mm": 100}],
    "forces": [{"fy_kn": 1, "x_mm": -300, "z_mm": 250, "reversing": True}],
    "balancers": [{"mass_kg": 640, "z_mm": 220}],
    "motion": {"stroke_mm": 600, "cycles_per_min": 6, "speed_m_s": 0.5, "acceleration_m_s2": 3}, "requirements": TOOL,
}  # fmt: skip
_GRINDER = {
    "arrangement": {"kind": "v_flat", "span_mm": 450, "length_mm": 1200},
    "table": {"material": "cast_iron", "width_mm": 550, "height_mm": 200, "wall_mm": 20},
    "masses": [{"mass_kg": 1500, "z_mm": 150, "length_mm": 1200, "acceleration_y_m_s2": 0.5}],
    "motion": {"stroke_mm": 750, "cycles_per_min": 10, "speed_m_s": 0.5, "acceleration_m_s2": 2},
    "models": ["FT5038", "FTW5035V"],
    "length_step_mm": 100,
    "requirements": TOOL,
}
_ORDER = {
    "lines": [{"reference": "10", "text": "LM roller", "supplier_code": "LR4095-P3", "quantity": 6, "unit": "EA"}],
    "expected": [{"code": "LR4095 P3", "quantity": 4}, {"code": "SM40", "quantity": 8}],
    "accepted": [{"code": "surplus", "reference": "10"}],
}
_BODIES = {
    **{f"evaluate {name}": ("/v1/evaluations", body) for name, body in _EVALUATIONS.items()},
    "batch with a fault": ("/v1/evaluations/batch", {"items": [{"code": "PA25", "load_kn": 1}]}),
    "validate spellings": ("/v1/model-codes/validate", {"codes": CODES}),
    "select blocks": ("/v1/selections", {"family": "lm_roller", "load_kn": 20, "requirements": TOOL, "limit": 2}),
    "select nothing": ("/v1/selections", {"family": "lm_roller", "series": "LR", "load_kn": 900, "requirements": TOOL}),
    "lay out too long": (
        "/v1/layouts",
        {"model": "FT4030", "table_length_mm": 500, "bed_length_mm": 600, "stroke_mm": 200},
    ),
    "compatible cages": ("/v1/compatibility", {"codes": ["FTW10036V P1 -800L", "FT10054 -800L"]}),
    "incompatible blocks": ("/v1/compatibility", {"codes": ["LR4095 H5", "LRB4095", "SM32", "PA40"], "preload_kn": 9}),
    "crushing preload": ("/v1/compatibility", {"codes": ["LRA4095"], "preload_kn": 200}),
    "replace a measured cage": ("/v1/replacements", {"measured": {"family": "flat_roller", "width_mm": 29.9}}),
    "slide without balance": ("/v1/slides", {"bearings": [{"code": "LR4095"}], "masses": [{"mass_kg": 9, "x_mm": 9}],
                                             **_motion(100, 1)}),
    "evaluate leniently": ("/v1/evaluations?lenient=true&lang=ja&units=kgf&mark_fields=true",
                           {"code": "LR4095", "load_kn": "12,5", "load_steps": [], "preload_kn": ""}),
    "slide of given blocks": ("/v1/slides", _RAM),
    "slide with load cases": ("/v1/slides", _CART),
    "summarize a slide": ("/v1/slides?detail=summary", _GRINDER),
    "report a slide": ("/v1/slides?format=pdf", _GRINDER),
    "compare a delivery": ("/v1/order-checks", _ORDER),
    "compare with a design": ("/v1/order-checks", {"lines": _ORDER["lines"], "design": _GRINDER, "machines": 2}),
    "table tips": (
        "/v1/table-loads",
        {
            "supports": [{"x_mm": 0, "y_mm": 0}, {"x_mm": 100, "y_mm": 0}, {"x_mm": 0, "y_mm": 100}],
            "masses": [{"mass_kg": 100, "x_mm": 500}],
        },
    ),
}  # fmt: skip
_FILES = {
    "check a list": ("/v1/bom-checks", LIST),
    "check one column": ("/v1/bom-checks?column=C&encoding=utf-8&sheet=Parts", LIST),
    "annotate a list": ("/v1/bom-checks?format=csv", as_text(CLEAN).decode()),
    "check no codes": ("/v1/bom-checks", "Screw\nWasher"),
    "check a description": ("/v1/bom-checks", "LR4095\nTHK LM Roller LR4095 P7"),
    "check a PDF": ("/v1/bom-checks", "%PDF-1.7"),
}
_READS = [
    "/", "/docs", "/openapi.json", "/v1/catalog/models/PA25", "/v1/catalog/models/SMB25", "/v1/catalog/models/LRU76.2",
    "/v1/catalog/models/PA26", "/v1/catalog/families/lm_roller", "/v1/catalog/models?revision=0123456789abcdef",
    "/v1/catalog/models?series=lr&min_dynamic_kn=90&min_static_kn=1&max_width_mm=90&max_height_mm=50&max_length_mm=200",
    "/v1/catalog/models?sort=-mass_g&limit=2", "/v1/catalog/models?search=ft4030-150&way=flat&roller_diameter_mm=4",
]  # fmt: skip

CALLS = {
    **{name: {"method": "POST", "url": url, "json": body} for name, (url, body) in _BODIES.items()},
    **{name: {"method": "POST", "url": url, "content": text} for name, (url, text) in _FILES.items()},
    **{f"get {url}": {"method": "GET", "url": url} for url in _READS},
}

# In this order, on a copy of the recorded database, in a folder that holds list.csv, slide.toml and an export.
COMMANDS = [
    "db upgrade",
    "catalog list",
    "catalog diff {bundled} active",
    "catalog export out --revision {bundled} --decimal-comma --force",
    "catalog import out --label Again --dry-run --encoding utf-8",
    "catalog import export-operator --activate",
    "catalog activate {bundled}",
    "catalog activate ffff0000",
    "check list.csv",
    "check list.csv --format json --column C --sheet Parts --encoding utf-8 --revision {bundled}",
    "check list.csv --output checked.xlsx",
    "check missing.csv",
    "check list.csv --strict --format json",
    "slide slide.toml",
    "slide slide.toml --format json --revision {bundled}",
    "slide slide.toml --lang ko --units us --output order.xlsx",
    "check list.csv --lang es --units kgf --format json",
    "check list.csv --against slide.toml --machines 2 --quantity-column D --format json",
    "slide slide.toml --output report.pdf --force",
]
# Recorded commands read this, so it never changes.
SLIDE = """
bearings = [
  { code = "FT4030", y_mm = 200, length_mm = 900 },
  { code = "FTW4030V", y_mm = -200, length_mm = 900 },
]
masses = [{ mass_kg = 6000, x_mm = 40, y_mm = 30, z_mm = 80 }]
motion = { stroke_mm = 600, cycles_per_min = 10 }
requirements = { machine = "machine_tool" }
"""


def example_calls(spec):
    calls = {}
    for path, operations in spec["paths"].items():
        for method, operation in operations.items():
            examples = {p["name"]: p["example"] for p in operation.get("parameters", ()) if "example" in p}
            call = {"method": method.upper(), "url": path.format(**examples)}
            call["params"] = {name: value for name, value in examples.items() if f"{{{name}}}" not in path}
            if "requestBody" in operation:
                example = next(iter(operation["requestBody"]["content"].values()))["example"]
                call["content" if isinstance(example, str) else "json"] = example
            calls[operation["operationId"]] = call
    return calls
