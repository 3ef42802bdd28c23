"""A designed slide as a file that can be sent."""

from typing import Literal

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import say, sentences
from rollerspec.files.slides.home_folder import readable_home
from rollerspec.files.slides.order_sheets import order_as_csv, order_as_xlsx

SlideFormat = Literal["csv", "xlsx", "dxf"]


def export_slide(slide: Slide, request: SlideRequest, catalog: Catalog, form: SlideFormat) -> bytes:
    """The order as CSV or XLSX, or the layout as DXF. `slide` is the answer to `request`."""
    if not slide.order:
        message = sentences(say("This slide has no parts to order or to draw."), slide.notices[0].message)
        raise Unanswerable("nothing_to_order", "", message)
    if form == "dxf":
        with readable_home():
            from rollerspec.files.slides.layout_dxf import layout_as_dxf  # ezdxf is slow to import.

        return layout_as_dxf(slide, request, catalog)
    return order_as_csv(slide) if form == "csv" else order_as_xlsx(slide)
