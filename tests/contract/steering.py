"""Schemathesis hooks. Random text is never a model, so most valid cases are given real names and a coherent duty.

Only fields are replaced or removed, with values that fit the schema, and the random numbers stay.
"""

import zlib

import schemathesis
from schemathesis.core.parameters import ParameterLocation

CODES = ["FT5038", "ftw5050 p1", "LR4095", "LRA2055Z SP4", "LRU22.2"]


def _coherent_duty(duty, is_flat):
    if duty.get("load_steps"):
        duty.pop("load_kn", None)
    elif duty.get("load_kn") is None:
        duty["load_kn"] = 5
    if duty.get("reliability_percent") is not None:
        duty["reliability_percent"] = 95
    if not duty.get("motion"):
        (duty.get("requirements") or {}).pop("min_life_h", None)
    _coherent_conditions(duty, is_flat)


def _coherent_conditions(request, is_flat):
    if not is_flat:
        request.pop("effective_length_mm", None)
    conditions = request.get("conditions") or {}
    for name in "hardness_hv", "units_in_contact" if is_flat else "contact_ratio":
        conditions.pop(name, None)
    if conditions.get("hardness_hrc") is not None:
        conditions["hardness_hrc"] = max(conditions["hardness_hrc"], 25)


def _real_part(request, code):
    request.pop("custom_part", None)
    request["code"] = code


def _coherent_slide(slide, code, is_flat, is_chosen):
    """The random bearings, held by a box of blocks so that most loads find a balance. Choosing the box is slow."""
    kept = "x_mm", "y_mm", "z_mm", "pushes", "preload_percent", "max_width_mm"
    own = {"code": code, "length_mm": 300 if is_flat else None}
    block = {"family": "lm_roller", "series": "LRU"} if is_chosen else {"code": "LRU76.2"}
    places = {
        "up": [(-900, -700), (900, -700), (0, 700)],
        "down": [(-900, -700), (900, -700), (0, 700)],
        "left": [(-900, 0), (900, 0)],
        "right": [(-900, 0), (900, 0)],
    }
    box = [block | {"pushes": pushes, "x_mm": x, "y_mm": y} for pushes in places for x, y in places[pushes]]
    random = (slide.get("bearings") or [])[:4]
    slide["bearings"] = [{name: bearing[name] for name in kept if name in bearing} | own for bearing in random] + box
    for name in "arrangement", "slideways", "accuracy", "capacity_of", "models", "length_step_mm":
        slide.pop(name, None)
    if slide.get("table") is not None:
        stiffness = slide["table"].get("bending_stiffness_kn_m2") or 1e5
        bends = {"bending_stiffness_kn_m2": stiffness, "torsional_stiffness_kn_m2": stiffness}
        slide["table"] = {"rigid": True} if is_flat else bends
    slide["load_cases"] = [
        case | {"name": None, "time_percent": (case.get("time_percent") or 0) / 4}
        for case in (slide.get("load_cases") or [])[:2]
    ]
    slide["masses"] = slide.get("masses") or [{"mass_kg": 100}]
    slide["motion"] = slide.get("motion") or {"stroke_mm": 100, "cycles_per_min": 1}
    slide["points"] = [point | {"name": None} for point in slide.get("points") or [{}]]
    slide["requirements"] = (slide.get("requirements") or {}) | {"machine": "machine_tool"}
    slide["reliability_percent"] = None
    (slide.get("conditions") or {}).pop("speed_m_s", None)
    _coherent_conditions(slide, is_flat)
    for part in slide, *(slide.get("phases") or ()), *slide["load_cases"]:
        is_placed = part.get("motion") and not part.get("phases")
        for item in (*(part.get("masses") or ()), *(part.get("forces") or ())):
            for name in ("from_mm", "to_mm") + ("during", "fixed_to") * (not is_placed):
                item.pop(name, None)


def _past_lenient_reading(case):
    """The value routes read "" as absent, 1 as true and an enum in any case. A mark keeps such a value wrong."""
    for parameter in case.operation.query:
        schema, value = parameter.definition.get("schema", parameter.definition), (case.query or {}).get(parameter.name)
        is_free_text = schema["type"] == "string" and "enum" not in schema
        is_spelt_otherwise = isinstance(value, str) and value not in schema.get("enum", ())
        if (is_spelt_otherwise and not is_free_text) or (schema["type"] == "boolean" and type(value) in (int, float)):
            case.query[parameter.name] = f"{value}?"


def _keep_wrong(case, operation):
    """Two kinds of route take, by design, some of what is generated against their schemas."""
    if case.path.startswith("/v1/values/"):
        _past_lenient_reading(case)
    body = case.meta.components.get(ParameterLocation.BODY)
    if operation == "checkBom" and body is not None and body.mode.is_negative:
        case.body, case.media_type = b"", "text/csv"  # Once sent, a list or a number is a file like any other.


@schemathesis.hook
def before_call(context, case, kwargs):
    body, operation = case.body, case.operation.definition.raw["operationId"]
    choice = zlib.crc32(repr((body, case.query, case.path_parameters)).encode())
    if str((case.query or {}).get("lenient")).lower() == "true":
        # It exists to read what is against the schema. Its answers are tested against their strict twins.
        case.query["lenient"] = False
    if case.meta is not None and case.meta.generation.mode.is_negative:
        _keep_wrong(case, operation)
        return
    if case.meta is None or choice % 7 == 0:
        return
    code = CODES[choice % len(CODES)]
    is_flat = code[0] in "Ff"
    for name in "revision", "cursor", "series", "sheet", "column", "encoding", "field":
        (case.query or {}).pop(name, None)
    if operation == "getRevision":
        case.path_parameters["id"] = "active"
    elif operation == "listChanges":
        case.query["since"] = "active"
    elif operation == "listCodeOptions":
        case.query = {"model": code.split()[0]}
    elif operation == "checkOrder":
        body |= {"since": body.get("since") and "active", "lines": [{"text": code}, *body["lines"][:9999]]}
    elif operation == "getModel":
        case.path_parameters["model"] = code.split()[0]
    elif operation == "getPartValue":
        case.query["model"] = code
    elif operation == "getEvaluationValue":
        case.query = {"code": code, "load_kn": (case.query or {}).get("load_kn", 5)}
    elif operation == "adjustRatings":
        _real_part(body, code)
        _coherent_conditions(body, is_flat)
    elif operation in ("evaluate", "evaluateBatch"):
        for item in body.get("items", [body]):
            _real_part(item, code)
            _coherent_duty(item, is_flat)
    elif operation == "selectParts":
        is_flat = body["family"] == "flat_roller"
        for name in "series", "way", "accuracy", "table_length_mm", "stroke_mm":
            body.pop(name, None)
        body["effective_length_mm"] = body.get("effective_length_mm") or 500
        body["requirements"] = (body.get("requirements") or {}) | {"machine": "machine_tool"}
        _coherent_duty(body, is_flat)
    elif operation in ("layOutCage", "buildCode"):
        body |= {"model": "FT5038", "accuracy": None}
        if operation == "layOutCage":
            body["stroke_mm"] = body.get("stroke_mm") or 100
    elif operation == "checkCompatibility":
        body["codes"] = [code, "PA40", *body["codes"][:2]]
    elif operation == "findReplacements":
        measured = body.pop("measured", None)
        kept = {name: measured.get(name) for name in ("family", "length_mm", "height_mm")} if measured else None
        body |= {"code": None, "measured": kept | {"width_mm": 30}} if kept else {"code": code, "maker": None}
    elif operation == "designSlide":
        _coherent_slide(body, code, is_flat, is_chosen=choice % 53 == 0)
    elif operation == "designSlideBatch":
        for item in body["items"][:2]:
            _coherent_slide(item, code, is_flat, is_chosen=choice % 53 == 0)
    elif operation == "computeTableLoads":
        corners = [{"x_mm": x, "y_mm": y} for x, y in ((-9e4, -9e4), (9e4, -9e4), (0, 9e4))]
        body["supports"] = corners + [support | {"name": None} for support in body["supports"][:5]]
        body["masses"] = body.get("masses") or [{"mass_kg": 100}]
