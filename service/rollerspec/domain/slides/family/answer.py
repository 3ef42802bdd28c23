"""A slide in brief, and the answer for a family of slides."""

from typing import Annotated

from msgspec import Meta, Struct
from msgspec.structs import replace

from rollerspec.domain.model.checks import Assumptions, Verdict
from rollerspec.domain.model.quantities import CatalogRevision, ReturnedReference
from rollerspec.domain.slides.answer import OrderLine, Slide
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.text.notices import Notice, Unanswerable


class SlideSummary(Struct, frozen=True):
    """The fields of a slide's answer that a program acts on."""

    catalog_revision: CatalogRevision
    release: Annotated[str, Meta(description="The release of rollerspec that gave the answer.")]
    reference: ReturnedReference
    verdict: Annotated[Verdict, Meta(description="Only pass shows that the requirements are met.")]
    governing_check: Annotated[str | None, Meta(description="The name of the worst check.")]
    utilization: Annotated[float | None, Meta(description="The utilization of that check. 1 is the limit.")]
    notices: Annotated[list[Notice], Meta(description="The errors and warnings.")]
    assumptions: Assumptions
    order: Annotated[list[OrderLine], Meta(description="The parts to order.")]
    as_ordered: Annotated[
        SlideRequest | None, Meta(description="The request with every choice fixed. Null when there is no order.")
    ]


def summary_of(slide: Slide) -> SlideSummary:
    summary = SlideSummary(*(getattr(slide, name) for name in SlideSummary.__struct_fields__))
    return replace(summary, notices=[notice for notice in slide.notices if notice.severity != "info"])


class CommonPart(Struct, frozen=True):
    """The part that one role has throughout the family."""

    role: Annotated[
        str, Meta(description="An arrangement's role. For listed bearings, their group or else how they push.")
    ]
    model: Annotated[str, Meta(description="The THK model number, without options.")]
    codes: Annotated[list[str], Meta(description="Its order codes. A cage has one for each length.")]
    governing_item: Annotated[int, Meta(description="The index of the item that needs the most of this part.")]
    reference: Annotated[str | None, Meta(description="That item's reference.")]


class SlideFamily(Struct, frozen=True):
    """`slides` has a summary for each request, or the reason why it has no answer."""

    slides: list[SlideSummary | Unanswerable]
    parts: list[CommonPart]
    notices: list[Notice]
