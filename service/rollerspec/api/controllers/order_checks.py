"""Checking the lines of a purchase order."""

from functools import partial

from litestar import Controller, Response, post

from rollerspec.api.dependencies import Body, Provided, Work, naming_revision
from rollerspec.api.request import ApiRequest
from rollerspec.api.work.calculations import checked_order
from rollerspec.api.work.jobs import RevisionNeeded
from rollerspec.files.bom.order_lines import OrderCheck
from rollerspec.files.bom.order_request import OrderCheckRequest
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


class OrderController(Controller):
    tags = ("Bills of materials",)

    @post(
        "/order-checks",
        status_code=200,
        request_max_body_size=MAX_FILE_BYTES,
        summary="Check the lines of an order",
        example=_EXAMPLE,
    )
    async def check_order(
        self, request: ApiRequest, data: Body[OrderCheckRequest], work: Provided[Work]
    ) -> Response[OrderCheck]:
        """Finds the order codes in each line's text, and checks them as those in a file are checked. With `design` or
        `expected`, it compares the parts and their quantities too. The body may be up to 20 MB, with 1,000,000
        characters in the lines' texts."""
        # A design is solved, which is long work however short its body.
        has_design = len(data.body) <= _SMALL_BYTES and data.decoded().design is not None
        small_bytes = 0 if has_design else _SMALL_BYTES
        try:
            return await work.answer(checked_order, data, small_bytes)
        except RevisionNeeded as needed:
            (name,) = needed.args
        with naming_revision(name, "/since"):
            since = catalog_in(current_wording().lang, await request.services.keeper.revision(name))
        return await work.answer(partial(checked_order, since=since), data, small_bytes)
