"""Order codes."""

from litestar import Controller, Response, get, post

from rollerspec.api.batches import validate_each
from rollerspec.api.dependencies import Body, Provided, Work
from rollerspec.api.http.responses import TaggedResponse
from rollerspec.domain.codes.building import BuildRequest, BuiltCode, build_code
from rollerspec.domain.codes.configuring import OptionsRequest, OrderOptions, order_options
from rollerspec.domain.codes.parsing import ParsedCode, ParseRequest, parse_code
from rollerspec.domain.codes.validation import Validation, ValidationRequest
from rollerspec.domain.model.catalog import Catalog

_CODES = {"codes": ["FT5038 P1 -750L", "LR2565", "M8x20 DIN 912"]}
_CHOSEN = {"model": "FT5038", "accuracy": "P1", "length_mm": 750}


class OrderCodeController(Controller):
    path = "/model-codes"
    tags = ("Order codes",)

    @post("/parse", status_code=200, summary="Read and explain a code", example={"code": "thk ft5038p1-750l"})
    async def parse_code(self, data: Body[ParseRequest], work: Provided[Work]) -> Response[ParsedCode]:
        """Checks one code as it was typed, and explains each piece of it."""
        return await work.answer(parse_code, data)

    @post("/validate", status_code=200, summary="Validate up to 10,000 codes", example=_CODES)
    async def validate_codes(self, data: Body[ValidationRequest], work: Provided[Work]) -> Response[Validation]:
        """An invalid code is an answer, not an error: it comes back with its errors and suggestions."""
        return await work.answer(validate_each, data)

    @post("/build", status_code=200, summary="Build a code from its fields", example=_CHOSEN)
    async def build_code(self, data: Body[BuildRequest], work: Provided[Work]) -> Response[BuiltCode]:
        """Returns the canonical code, or what is wrong or missing, and the options that the model allows."""
        return await work.answer(build_code, data)

    @get(
        "/options", response_class=TaggedResponse, summary="List the choices that remain", example=_CHOSEN, errors=[422]
    )
    async def list_code_options(self, options: Provided[OptionsRequest], catalog: Provided[Catalog]) -> OrderOptions:
        """For a configurator. Send the choices so far, or none. Every choice that is offered leads to a valid code, and
        every valid code can be reached."""
        return order_options(options, catalog)
