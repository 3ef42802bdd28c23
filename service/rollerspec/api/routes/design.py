"""The designer's questions: which part, how long, what fits, what load."""

from rollerspec.api.routes.calculation import calculation
from rollerspec.domain.sizing.compatibility import Compatibility, CompatibilityRequest, check_compatibility
from rollerspec.domain.sizing.layout import Layout, LayoutRequest, lay_out
from rollerspec.domain.sizing.selection import Selection, SelectionRequest, select_parts
from rollerspec.domain.sizing.table_loads import TableLoadRequest, TableLoads, work_out_table_loads

ROUTES = [
    calculation(
        "/v1/selections",
        select_parts,
        SelectionRequest,
        Selection,
        {
            "family": "flat_roller",
            "series": "FT",
            "table_length_mm": 500,
            "load_kn": 40,
            "conditions": {"contact_ratio": 0.8, "vibration": "weak"},
            "motion": {"stroke_mm": 500, "cycles_per_min": 10},
            "requirements": {"machine": "machine_tool", "shock": True, "min_life_h": 2000},
            "limit": 1,
        },
        small_bytes=1024,
        tries_every_part=True,
        operation_id="selectParts",
        tag="Design",
        summary="Select the parts that meet the requirements",
        description="Orderable codes with their evaluations, lightest first, and why each other model was rejected.",
    ),
    calculation(
        "/v1/layouts",
        lay_out,
        LayoutRequest,
        Layout,
        {"model": "FT5038", "accuracy": "P1", "table_length_mm": 500, "bed_length_mm": 1000},
        operation_id="layOutCage",
        tag="Design",
        summary="Calculate the layout of a Flat Roller cage",
        description="From bed, table and stroke: the cage to order, its joint plates, its guide width, and the "
        "matching cages.",
    ),
    calculation(
        "/v1/compatibility",
        check_compatibility,
        CompatibilityRequest,
        Compatibility,
        {"codes": ["LRA4095 SP4", "SM40", "PA40"], "temperature_c": 40, "preload_kn": 2.5},
        operation_id="checkCompatibility",
        tag="Design",
        summary="Check that the parts of a slide are compatible",
        description="Roller diameters, heights and classification symbols, fixtures and spring pads, preload, and "
        "temperature.",
    ),
    calculation(
        "/v1/table-loads",
        work_out_table_loads,
        TableLoadRequest,
        TableLoads,
        {
            "supports": [{"x_mm": x, "y_mm": y} for x in (-400, 400) for y in (-250, 250)],
            "masses": [{"mass_kg": 3000, "x_mm": 60, "y_mm": 20, "z_mm": 300}],
            "phases": [
                {"distance_mm": 50, "acceleration_m_s2": 2},
                {"distance_mm": 900},
                {"distance_mm": 50, "acceleration_m_s2": -2},
            ],
        },
        small_bytes=1024,
        operation_id="computeTableLoads",
        tag="Design",
        summary="Share a table's load among its supports",
        description="The reaction at each support in each phase, with lift-off and tipping.",
    ),
]
