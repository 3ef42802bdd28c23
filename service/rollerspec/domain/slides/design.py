"""Checks a slide, and chooses any bearing that has no code."""

from rollerspec.domain.catalog import Catalog
from rollerspec.domain.notices import Unanswerable
from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.slides.request import SlideRequest


def design_slide(request: SlideRequest, catalog: Catalog) -> Slide:
    # Imported here, so that only a process that solves slides pays for numpy.
    from rollerspec.domain.slides.choosing import Search
    from rollerspec.domain.slides.reporting import solved_slide, unbalanced_slide
    from rollerspec.domain.slides.trials import Axis, Trial

    axis = Axis(request, catalog)
    if any(bearing.is_chosen for bearing in axis.bearings) and not axis.requirements.stated:
        message = "Choosing a bearing needs a requirement: machine, min_static_safety, min_life_km or min_life_h."
        raise Unanswerable("missing_field", "/requirements", message)
    best, alternatives = Search(axis).run()
    return solved_slide(best, alternatives) if isinstance(best, Trial) else unbalanced_slide(axis, best)
