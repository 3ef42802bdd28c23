"""Checking the lines of a purchase order."""

import contextlib
from functools import partial

import msgspec

from rollerspec.api.http.binding import naming_revision
from rollerspec.api.http.decoding import text_field
from rollerspec.api.http.exchange import MAX_JSON_BYTES, Exchange
from rollerspec.api.http.route import Route
from rollerspec.api.routes.calculation import respond_with_calculation
from rollerspec.api.services import Services
from rollerspec.files.bom.order_lines import OrderCheck, OrderCheckRequest, check_order
from rollerspec.files.limits import MAX_FILE_BYTES
from rollerspec.languages.catalog_texts import catalog_in
from rollerspec.languages.voices import current_wording

_SMALL_BYTES = 1024
_EXAMPLE = {
    "lines": [
        {"reference": "10", "text": "LM roller LR4095 P7, 4 pcs"},
        {"reference": "20", "text": "Flat roller FT5038 P1 -750L", "maker": "THK"},
        {"reference": "30", "text": "Screw M8x20 DIN 912"},
    ]
}


async def _check_order(exchange: Exchange, services: Services) -> None:
    # An order may be as large as a file, and then takes a file's place.
    is_large = int(exchange.trace.headers.get(b"content-length", MAX_FILE_BYTES)) > MAX_JSON_BYTES
    with services.work.uploads.one_for(exchange.client()) if is_large else contextlib.nullcontext():
        body, since = await exchange.json_body(MAX_FILE_BYTES), None
        name = text_field(body, "since")
        if name is not None and (name.strip() or not exchange.lenient):
            with naming_revision(name, "/since"):
                since = catalog_in(current_wording().lang, await services.keeper.revision(name))
        calculate = partial(check_order, since=since)
        await respond_with_calculation(exchange, services, calculate, OrderCheckRequest, _SMALL_BYTES, body)


ROUTES = [
    Route(
        method="POST",
        path="/v1/order-checks",
        handler=_check_order,
        operation_id="checkOrder",
        tag="Bills of materials",
        summary="Check the lines of an order",
        description=(
            "Finds the order codes in each line's text, and checks them as those in a file are checked. The body may "
            "be up to 20 MB."
        ),
        request_type=OrderCheckRequest,
        response_type=OrderCheck,
        request_example=_EXAMPLE,
        response_example=lambda catalog: check_order(msgspec.convert(_EXAMPLE, OrderCheckRequest), catalog),
        error_statuses=(408, 413, 415, 422),
    )
]
