"""Checking an uploaded bill of materials. The file goes to disk, and a helper process does the work."""

from collections.abc import AsyncIterator
from functools import partial
from pathlib import Path
from typing import Any

import structlog
from litestar import Controller, Response, post
from litestar.response import Stream
from multipart import parse_options_header

from rollerspec.api.dependencies import Provided, Work
from rollerspec.api.http.downloads import MEDIA_TYPES, file_headers
from rollerspec.api.http.problems import ApiError, FieldError, try_again
from rollerspec.api.http.transfers import PIECE_BYTES, TRANSFER_SECONDS
from rollerspec.api.request import ApiRequest
from rollerspec.api.work.jobs import Stopped
from rollerspec.api.work.uploads import upload_folder
from rollerspec.files.bom.checking import BomCheck, BomOptions
from rollerspec.files.bom.saved_files import INPUT_FILE, OUTPUT_FILE, check_saved_file
from rollerspec.files.limits import MAX_FILE_BYTES, FileRefused, oversized_file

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
_EXAMPLE = "Item,Part number,Qty\n1,FT5038 P1 -750L,2\n2,LR2565,4\n3,M8x20 DIN 912,16\n"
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
        example=_EXAMPLE,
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
