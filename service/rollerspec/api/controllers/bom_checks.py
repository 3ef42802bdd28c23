"""Checking a bill of materials, as a file or as the lines of an order."""

from collections.abc import AsyncIterator
from functools import partial
from pathlib import Path
from typing import Any

import structlog
from litestar import Controller, Response, post
from litestar.response import Stream
from multipart import parse_options_header

from rollerspec.api.dependencies import Body, Provided, Work, naming_revision
from rollerspec.api.http.downloads import MEDIA_TYPES, file_headers
from rollerspec.api.http.problems import ApiError, try_again
from rollerspec.api.http.transfers import PIECE_BYTES, TRANSFER_SECONDS
from rollerspec.api.request import ApiRequest
from rollerspec.api.work.calculations import checked_order
from rollerspec.api.work.jobs import RevisionNeeded, Stopped
from rollerspec.api.work.uploads import upload_folder
from rollerspec.files.bom.checking import BomCheck, BomOptions
from rollerspec.files.bom.order_lines import OrderCheck
from rollerspec.files.bom.order_request import OrderCheckRequest
from rollerspec.files.bom.saved_files import INPUT_FILE, OUTPUT_FILE, check_saved_file
from rollerspec.files.limits import MAX_FILE_BYTES, FileRefused, oversized_file
from rollerspec.files.schema_faults import FieldError
from rollerspec.languages.catalog_texts import catalog_in
from rollerspec.languages.voices import current_wording

_STATUSES = {"malformed_form": 400, "file_too_large": 413, "file_unsupported": 415}
_POINTERS = {
    "unknown_sheet": "/query/sheet",
    "unknown_column": "/query/column",
    "wrong_encoding": "/query/encoding",
    "unknown_quantity_column": "/query/quantity_column",
    "against_unusable": "/against",
}
_OTHER_FIELDS_BYTES = 2 * 2**20
_RETRY_SECONDS = 5
_SMALL_ORDER_BYTES = 1024
_FILE = "Item,Part number,Qty\n1,FT5038 P1 -750L,2\n2,LR2565,4\n3,M8x20 DIN 912,16\n"
_ORDER = {
    "lines": [
        {"reference": "10", "text": "LM roller LR4095 P7, 4 pcs"},
        {"reference": "20", "text": "Flat roller FT5038 P1 -750L", "maker": "THK"},
        {"reference": "30", "text": "Screw M8x20 DIN 912"},
    ]
}
log = structlog.get_logger()


def _as_api_error(refusal: FileRefused) -> ApiError:
    if refusal.code == "check_interrupted":
        log.error("check_died")
        return try_again(refusal.code, refusal.message, _RETRY_SECONDS)
    errors = [FieldError(_POINTERS.get(refusal.code, ""), refusal.message)]
    return ApiError(_STATUSES.get(refusal.code, 422), refusal.code, refusal.message, errors)


async def _pieces_of(path: Path) -> AsyncIterator[bytes]:
    with path.open("rb") as file:
        while piece := file.read(PIECE_BYTES):
            yield piece


class BomController(Controller):
    tags = ("Bills of materials",)

    @post(
        "/bom-checks",
        status_code=200,
        summary="Check every code in a file",
        example=_FILE,
        upload_fields=["file", "against"],
        files=["csv", "xlsx"],
    )
    async def check_bom(
        self, request: ApiRequest, options: Provided[BomOptions], work: Provided[Work]
    ) -> Response[BomCheck]:
        """Takes CSV, TSV, a plain list, XLSX, XLS, ODS, HTML, MHTML, XML or JSON of up to 20 MB and 200,000 rows, as
        the raw body or as the form field `file`, also in base64 or a `$content` envelope. The format is detected from
        the content. With `format`, the answer is an annotated copy, and the headers X-Check-Verdict and
        X-Catalog-Revision carry the rest. The form field `against` takes a slide, or another list, to compare with."""
        media_type, parameters = parse_options_header(request.headers.get("content-type", ""))
        boundary = parameters.get("boundary", "") if media_type == "multipart/form-data" else None
        limit = MAX_FILE_BYTES + (0 if boundary is None else _OTHER_FIELDS_BYTES)
        request.take_a_files_place()
        folder = Path(request.trace.held.enter_context(upload_folder()))
        with (folder / INPUT_FILE).open("wb") as file:
            await request.read_into(file.write, limit, lambda: _as_api_error(oversized_file()), TRANSFER_SECONDS)
        try:
            finished = await work.in_helper(partial(check_saved_file, folder, options, form_boundary=boundary))
        except FileRefused as refusal:
            raise _as_api_error(refusal) from None
        except Stopped as stopped:
            if stopped.cause == "deadline":
                raise try_again("too_many_files", stopped.interruption(), _RETRY_SECONDS) from None
            raise _as_api_error(stopped.as_file_refusal()) from None
        answer, form = folder / OUTPUT_FILE, options.format or "json"
        headers = file_headers(None if form == "json" else f"checked.{form}", finished.verdict, work.catalog.revision)
        headers["content-length"] = str(answer.stat().st_size)
        stream: Response[Any] = Stream(_pieces_of(answer), media_type=MEDIA_TYPES[form], headers=headers)
        return stream

    @post(
        "/order-checks",
        status_code=200,
        request_max_body_size=MAX_FILE_BYTES,
        summary="Check the lines of an order",
        example=_ORDER,
    )
    async def check_order(
        self, request: ApiRequest, data: Body[OrderCheckRequest], work: Provided[Work]
    ) -> Response[OrderCheck]:
        """Finds the order codes in each line's text, and checks them as those in a file are checked. With `design` or
        `expected`, it compares the parts and their quantities too. The body may be up to 20 MB, with 1,000,000
        characters in the lines' texts."""
        # A design is solved, which is long work however short its body.
        has_design = len(data.body) <= _SMALL_ORDER_BYTES and data.decoded().design is not None
        small_bytes = 0 if has_design else _SMALL_ORDER_BYTES
        try:
            return await work.answer(checked_order, data, small_bytes)
        except RevisionNeeded as needed:
            (name,) = needed.args
        with naming_revision(name, "/since"):
            since = catalog_in(current_wording().lang, await request.services.keeper.revision(name))
        return await work.answer(partial(checked_order, since=since), data, small_bytes)
