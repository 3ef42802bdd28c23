"""Checks a slide or a family of slides, and chooses whatever a request leaves open.

Each function imports its work when it is called, so that only a process that solves slides pays for NumPy and SciPy.
"""

from collections.abc import Sequence

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.slides.family.answer import SlideFamily, SlideSummary, summary_of
from rollerspec.domain.slides.request import SlideRequest


def design_slide(request: SlideRequest, catalog: Catalog) -> Slide:
    from rollerspec.domain.slides.substitutes import with_substitutes
    from rollerspec.domain.slides.workflow import designed

    return with_substitutes(designed(request, catalog))


def summarize_slide(request: SlideRequest, catalog: Catalog) -> SlideSummary:
    """The main fields of `design_slide`'s answer, in less time."""
    from rollerspec.domain.slides.workflow import designed

    return summary_of(designed(request, catalog, has_alternatives=False).slide)


def design_family(requests: Sequence[SlideRequest], catalog: Catalog, common_parts: bool = False) -> SlideFamily:
    """With `common_parts`, each role gets one model and accuracy grade for all the slides."""
    from rollerspec.domain.slides.family.designing import designed_family

    return designed_family(requests, catalog, common_parts)
