"""Order codes."""

from rollerspec.api.batches import validate_each
from rollerspec.api.routes.calculation import calculation
from rollerspec.domain.codes.building import BuildRequest, BuiltCode, build_code
from rollerspec.domain.codes.parsing import ParsedCode, ParseRequest, parse_code
from rollerspec.domain.codes.validation import Validation, ValidationRequest

ROUTES = [
    calculation(
        "/v1/model-codes/parse",
        parse_code,
        ParseRequest,
        ParsedCode,
        {"code": "thk ft5038p1-750l"},
        operation_id="parseCode",
        tag="Order codes",
        summary="Read and explain a code",
        description="Judges one code as it was typed, and says what each piece of it means.",
    ),
    calculation(
        "/v1/model-codes/validate",
        validate_each,
        ValidationRequest,
        Validation,
        {"codes": ["FT5038 P1 -750L", "LR2565", "M8x20 DIN 912"]},
        operation_id="validateCodes",
        tag="Order codes",
        summary="Validate up to 10,000 codes",
        description="An invalid code is an answer, not an error: it comes back with its faults and suggestions.",
    ),
    calculation(
        "/v1/model-codes/build",
        build_code,
        BuildRequest,
        BuiltCode,
        {"model": "FT5038", "accuracy": "P1", "length_mm": 750},
        operation_id="buildCode",
        tag="Order codes",
        summary="Build a code from its fields",
        description="Gives the canonical code, or what is wrong or missing, and the options that the model allows.",
    ),
]
