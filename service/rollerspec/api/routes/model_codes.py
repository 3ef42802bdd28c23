"""Order codes."""

from typing import Any

from rollerspec.api.batches import validate_each
from rollerspec.api.http.decoding import decode_query
from rollerspec.api.http.exchange import Exchange, encode_json
from rollerspec.api.http.route import Route
from rollerspec.api.routes.calculation import calculation
from rollerspec.api.services import Services
from rollerspec.domain.codes.building import BuildRequest, BuiltCode, build_code
from rollerspec.domain.codes.configuring import OptionsRequest, OrderOptions, order_options
from rollerspec.domain.codes.parsing import ParsedCode, ParseRequest, parse_code
from rollerspec.domain.codes.validation import Validation, ValidationRequest

_CHOSEN: dict[str, Any] = {"model": "FT5038", "accuracy": "P1", "length_mm": 750}


async def _options(exchange: Exchange, _: Services) -> None:
    chosen = decode_query(exchange.query, OptionsRequest, exchange.lenient)
    await exchange.respond_with_etag(encode_json(order_options(chosen, exchange.catalog)))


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
        description="Checks one code as it was typed, and explains each piece of it.",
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
        description="An invalid code is an answer, not an error: it comes back with its errors and suggestions.",
    ),
    calculation(
        "/v1/model-codes/build",
        build_code,
        BuildRequest,
        BuiltCode,
        _CHOSEN,
        operation_id="buildCode",
        tag="Order codes",
        summary="Build a code from its fields",
        description="Returns the canonical code, or what is wrong or missing, and the options that the model allows.",
    ),
    Route(
        method="GET",
        path="/v1/model-codes/options",
        handler=_options,
        operation_id="listCodeOptions",
        tag="Order codes",
        summary="List the choices that remain",
        description=(
            "For a configurator. Send the choices so far, or none. Every choice that is offered leads to a valid "
            "code, and every valid code can be reached."
        ),
        query_type=OptionsRequest,
        response_type=OrderOptions,
        parameter_examples=_CHOSEN,
        response_example=lambda catalog: order_options(OptionsRequest(**_CHOSEN), catalog),
        error_statuses=(422,),
    ),
]
