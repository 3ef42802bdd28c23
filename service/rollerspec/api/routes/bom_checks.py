"""Checking an uploaded bill of materials. The file goes to disk, and a helper process does the work."""

import os
import tempfile
from functools import partial
from pathlib import Path

import structlog
from multipart import parse_options_header

from rollerspec.api.http.decoding import decode_query
from rollerspec.api.http.downloads import content_type_of, described_files, file_headers
from rollerspec.api.http.exchange import JSON, TRANSFER_SECONDS, Exchange
from rollerspec.api.http.problems import ApiError, FieldError, try_again
from rollerspec.api.http.route import Route
from rollerspec.api.services import Services
from rollerspec.api.work.jobs import Stopped
from rollerspec.api.workers import upload_prefix
from rollerspec.domain.model.catalog import Catalog
from rollerspec.files.bom.checking import BomCheck, BomOptions, check_document
from rollerspec.files.bom.reading import read_document
from rollerspec.files.bom.saved_files import INPUT_FILE, OUTPUT_FILE, Finished, check_saved_file
from rollerspec.files.limits import MAX_FILE_BYTES, FileRefused, oversized_file

_STATUSES = {"malformed_form": 400, "file_too_large": 413, "file_unsupported": 415}
_POINTERS = {"unknown_sheet": "/query/sheet", "unknown_column": "/query/column", "wrong_encoding": "/query/encoding"}
_FORM_OVERHEAD_BYTES = 64 * 1024
_RETRY_SECONDS = 5
_BINARY = {"type": "string", "format": "binary"}
_EXAMPLE = "Item,Part number,Qty\n1,FT5038 P1 -750L,2\n2,LR2565,4\n3,M8x20 DIN 912,16\n"
log = structlog.get_logger()


def _as_api_error(refusal: FileRefused) -> ApiError:
    if refusal.code == "check_interrupted":
        log.error("check_died")
        return try_again(refusal.code, refusal.message, _RETRY_SECONDS)
    errors = [FieldError(_POINTERS.get(refusal.code, ""), refusal.message)]
    return ApiError(_STATUSES.get(refusal.code, 422), refusal.code, refusal.message, errors)


def _too_large() -> ApiError:
    return _as_api_error(oversized_file())


async def _check_bom(exchange: Exchange, services: Services) -> None:
    options = decode_query(exchange.query, BomOptions, exchange.lenient)
    media_type, parameters = parse_options_header(exchange.trace.headers.get(b"content-type", b"").decode("latin-1"))
    boundary = parameters.get("boundary", "") if media_type == "multipart/form-data" else None
    limit = MAX_FILE_BYTES + (0 if boundary is None else _FORM_OVERHEAD_BYTES)
    exchange.check_body_headers(limit, _too_large)
    with (
        services.work.uploads.one_for(exchange.client()),
        tempfile.TemporaryDirectory(prefix=upload_prefix(os.getpid())) as name,
    ):
        folder = Path(name)
        with (folder / INPUT_FILE).open("wb") as file:
            await exchange.read_body(limit, _too_large, file.write, TRANSFER_SECONDS)
        job = partial(check_saved_file, folder, options, form_boundary=boundary)
        try:
            await services.work.respond(
                exchange, job, partial(_send, exchange, folder / OUTPUT_FILE, options.format or "json")
            )
        except FileRefused as refusal:
            raise _as_api_error(refusal) from None
        except Stopped as stopped:
            if stopped.cause == "deadline":
                raise try_again("too_many_files", stopped.interruption(), _RETRY_SECONDS) from None
            raise _as_api_error(stopped.as_file_refusal()) from None


async def _send(exchange: Exchange, path: Path, form: str, finished: Finished) -> None:
    headers = [
        (b"content-type", JSON if form == "json" else content_type_of(form)),
        (b"content-length", b"%d" % path.stat().st_size),
        *file_headers(None if form == "json" else f"checked.{form}", finished.verdict, exchange.catalog.revision),
    ]
    await exchange.send({"type": "http.response.start", "status": 200, "headers": headers})
    with path.open("rb") as file:
        await exchange.send_in_chunks(file)


def _example_answer(catalog: Catalog) -> BomCheck:
    return check_document(read_document(_EXAMPLE.encode(), None, None, catalog), None, catalog)[0]


ROUTES = [
    Route(
        method="POST",
        path="/v1/bom-checks",
        handler=_check_bom,
        operation_id="checkBom",
        tag="Bills of materials",
        summary="Check every code in a file",
        description=(
            "Takes CSV, TSV, a plain list, XLSX, XLS, ODS, HTML, MHTML, XML or JSON of up to 20 MB and 200,000 rows, "
            "as the raw body or as the form field `file`, also in base64 or a `$content` envelope. The format is "
            "detected from the content. With `format`, the answer is an annotated copy, and the headers "
            "X-Check-Verdict and X-Catalog-Revision carry the rest."
        ),
        query_type=BomOptions,
        response_type=BomCheck,
        response_example=_example_answer,
        error_statuses=(408, 413, 415, 422),
        request_content={
            "text/csv": {"schema": {"type": "string"}, "example": _EXAMPLE},
            "application/octet-stream": {"schema": _BINARY},
            "multipart/form-data": {
                "schema": {
                    "type": "object",
                    "properties": {"file": _BINARY},
                    "required": ["file"],
                    "additionalProperties": False,
                }
            },
        },
        response_content=described_files("csv", "xlsx"),
    )
]
