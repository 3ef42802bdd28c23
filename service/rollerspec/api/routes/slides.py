"""A whole slide."""

from rollerspec.api.http.route import calculation
from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.slides.design import design_slide
from rollerspec.domain.slides.request import SlideRequest

_EXAMPLE = {
    "reference": "grinder table",
    "bearings": [
        {"name": "flat way", "family": "flat_roller", "way": "flat", "y_mm": 200, "length_mm": 900},
        {"name": "V way", "family": "flat_roller", "way": "v", "y_mm": -200, "length_mm": 900},
    ],
    "masses": [{"mass_kg": 600, "z_mm": 80}, {"mass_kg": 250, "x_mm": 400, "y_mm": 150, "z_mm": 220}],
    "motion": {"stroke_mm": 600, "cycles_per_min": 20, "speed_m_s": 0.5, "acceleration_m_s2": 3},
    "requirements": {"machine": "machine_tool", "min_life_h": 20000},
}

ROUTES = [
    calculation(
        "/v1/slides",
        design_slide,
        SlideRequest,
        Slide,
        _EXAMPLE,
        small_bytes=0,
        operation_id="designSlide",
        tag="Design",
        summary="Design a whole slide",
        description=(
            "From masses, forces and motion to each bearing's loads and evaluation, the deflection, the drive force "
            "and the parts to order. A bearing with a code is checked, and one without is chosen."
        ),
    )
]
