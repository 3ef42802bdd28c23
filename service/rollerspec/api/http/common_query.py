"""The query parameters that every /v1 route takes."""

from typing import Annotated

from msgspec import Meta

from rollerspec.domain.model.quantities import Input
from rollerspec.domain.text.units import UnitSet
from rollerspec.languages.voices import Language


class CommonQuery(Input, frozen=True):
    revision: Annotated[
        str | None,
        Meta(description="The catalog revision to answer from: its id, the start of its id, or active (default)."),
    ] = None
    lenient: Annotated[
        bool | None, Meta(description='Read numbers and booleans from strings, "" as absent, and enums in any case.')
    ] = None

    lang: Annotated[
        Language | None,
        Meta(description="The language of messages and reports. Default: by Accept-Language, else English."),
    ] = None
    units: Annotated[
        UnitSet | None, Meta(description="The units of the quantities in messages. Fields stay metric.")
    ] = None
    mark_fields: Annotated[
        bool | None,
        Meta(
            description="In messages, put each field's name between U+FFF9 and U+FFFB, to show your own label for it."
        ),
    ] = None
