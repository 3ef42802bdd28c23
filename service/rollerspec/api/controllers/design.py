"""The designer's questions: which part, how long, what fits, what load."""

from litestar import Controller, Response, post

from rollerspec.api.dependencies import Body, Provided, Work
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.replacements.finding import ReplacementRequest, Replacements, find_replacements
from rollerspec.domain.sizing.compatibility import Compatibility, CompatibilityRequest, check_compatibility
from rollerspec.domain.sizing.layout import Layout, LayoutRequest, lay_out
from rollerspec.domain.sizing.selection import Selection, SelectionRequest, select_parts
from rollerspec.domain.sizing.table_loads import TableLoadRequest, TableLoads, work_out_table_loads

_SMALL_CATALOG_PARTS = 200
_SELECTION = {
    "family": "flat_roller",
    "series": "FT",
    "table_length_mm": 500,
    "load_kn": 40,
    "conditions": {"contact_ratio": 0.8, "vibration": "weak"},
    "motion": {"stroke_mm": 500, "cycles_per_min": 10},
    "requirements": {"machine": "machine_tool", "shock": True, "min_life_h": 2000},
    "limit": 1,
}
_LAYOUT = {"model": "FT5038", "accuracy": "P1", "table_length_mm": 500, "bed_length_mm": 1000}
_PARTS = {"codes": ["LRA4095 SP4", "SM40", "PA40"], "temperature_c": 40, "preload_kn": 2.5}
_TABLE = {
    "supports": [{"x_mm": x, "y_mm": y} for x in (-400, 400) for y in (-250, 250)],
    "masses": [{"mass_kg": 3000, "x_mm": 60, "y_mm": 20, "z_mm": 300}],
    "phases": [
        {"distance_mm": 50, "acceleration_m_s2": 2},
        {"distance_mm": 900},
        {"distance_mm": 50, "acceleration_m_s2": -2},
    ],
}


def _small_for_a_search(catalog: Catalog) -> int:
    """A search tries every part, so in a large catalog no request is small."""
    return 1024 if len(catalog.entries) <= _SMALL_CATALOG_PARTS else 0


class DesignController(Controller):
    tags = ("Design",)

    @post("/selections", status_code=200, summary="Select the parts that meet the requirements", example=_SELECTION)
    async def select_parts(self, data: Body[SelectionRequest], work: Provided[Work]) -> Response[Selection]:
        """Orderable codes with their evaluations, lightest first, and why each other model was rejected."""
        return await work.answer(select_parts, data, _small_for_a_search(work.catalog))

    @post("/layouts", status_code=200, summary="Calculate the layout of a Flat Roller cage", example=_LAYOUT)
    async def lay_out_cage(self, data: Body[LayoutRequest], work: Provided[Work]) -> Response[Layout]:
        """From bed, table and stroke: the cage to order, its joint plates, its guide width, and the matching cages."""
        return await work.answer(lay_out, data)

    @post("/compatibility", status_code=200, summary="Check that the parts of a slide are compatible", example=_PARTS)
    async def check_compatibility(
        self, data: Body[CompatibilityRequest], work: Provided[Work]
    ) -> Response[Compatibility]:
        """Roller diameters, heights and classification symbols, fixtures and spring pads, preload, and temperature."""
        return await work.answer(check_compatibility, data)

    @post("/table-loads", status_code=200, summary="Share a table's load among its supports", example=_TABLE)
    async def compute_table_loads(self, data: Body[TableLoadRequest], work: Provided[Work]) -> Response[TableLoads]:
        """The reaction at each support in each phase, with lift-off and tipping."""
        return await work.answer(work_out_table_loads, data, small_bytes=1024)

    @post(
        "/replacements",
        status_code=200,
        summary="Find the THK replacement for a worn part or another maker's part",
        example={"code": "IKO SR2050"},
    )
    async def find_replacements(self, data: Body[ReplacementRequest], work: Provided[Work]) -> Response[Replacements]:
        """From a code or measurements. It compares dimensions and lists each difference, never ratings."""
        return await work.answer(find_replacements, data, _small_for_a_search(work.catalog))
