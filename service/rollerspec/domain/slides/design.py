"""Checks a slide, and chooses whatever its request leaves open."""

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.slides.request import SlideRequest


def design_slide(request: SlideRequest, catalog: Catalog) -> Slide:
    # Imported here, so that only a process that solves slides pays for NumPy and SciPy.
    from rollerspec.domain.slides.workflow import designed_slide

    return designed_slide(request, catalog)
