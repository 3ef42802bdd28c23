"""A calculation from its body to its answer, in whichever process it runs."""

from collections.abc import Callable
from functools import cache
from typing import Any

from msgspec import Struct

from rollerspec.api.batches import ITEMIZED
from rollerspec.api.http.decoding import BodyDecoder, decode_leniently
from rollerspec.api.http.downloads import Download
from rollerspec.api.http.exchange import encode_json
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.slides.design import design_slide
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.files.slides.exporting import SlideFormat, export_slide

Calculate = Callable[[Any, Catalog], Struct]
_decoder_for = cache(BodyDecoder)


def answer_body(
    calculate: Calculate, request_type: type[Struct], body: bytes, lenient: bool, catalog: Catalog
) -> bytes | Download:
    if lenient:
        request = decode_leniently(body, request_type, ITEMIZED.get(request_type))
    else:
        request = _decoder_for(request_type)(body)
    result = calculate(request, catalog)
    return result if isinstance(result, Download) else encode_json(result)


def slide_as_file(request: SlideRequest, catalog: Catalog, form: SlideFormat) -> Download:
    slide = design_slide(request, catalog)
    return Download(
        export_slide(slide, request, catalog, form), "layout" if form == "dxf" else "order", form, slide.verdict
    )
