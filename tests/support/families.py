"""Machines that come in many sizes. They state every input that could decide."""

_DUTY = {
    "drive_y_mm": 0,
    "drive_z_mm": 0,
    "table": {"rigid": True},
    "height_error_um": 2,
    "conditions": {"vibration": "weak"},
    "requirements": {"machine": "machine_tool", "shock": False, "min_life_h": 20_000},
}
_MOTION = {"cycles_per_min": 10, "speed_m_s": 0.5, "acceleration_m_s2": 1}


def grinder(length_mm, kg=800):
    return _DUTY | {
        "reference": f"grinder {length_mm}",
        "arrangement": {"kind": "v_flat", "span_mm": 500, "length_mm": length_mm},
        "masses": [{"mass_kg": kg, "z_mm": 100}],
        "motion": _MOTION | {"stroke_mm": length_mm / 2},
    }


def carriage(kg, side_kn=0.1):
    rails = {"rail_width_mm": 80, "rail_height_mm": 70}
    return _DUTY | {
        "reference": f"carriage {kg}",
        "arrangement": {"kind": "four_blocks", "span_mm": 800, "pitch_mm": 1000, **rails},
        "masses": [{"mass_kg": kg, "z_mm": 100}],
        "forces": [{"fy_kn": side_kn, "z_mm": 0, "fixed_to": "table"}],
        "motion": _MOTION | {"stroke_mm": 600},
    }


def with_roles(slide, **codes):
    roles = [{"role": role, "code": code} for role, code in codes.items()]
    return slide | {"arrangement": slide["arrangement"] | {"roles": roles}}
