"""What is said about an order code."""

from collections.abc import Iterable
from typing import Annotated, Literal

from msgspec import Meta, Struct

from rollerspec.domain.model.catalog import Accuracy
from rollerspec.domain.model.quantities import Family
from rollerspec.domain.text.notices import Notices

Status = Literal["valid", "incomplete", "invalid", "unrecognized"]


class CodeResult(Struct, frozen=True, gc=False):
    """The result of checking an order code. `canonical` and `key` are null unless it is valid."""

    input: Annotated[str, Meta(description="The text as it was sent.")]
    status: Annotated[
        Status, Meta(description="Only a valid code can be ordered. An unrecognized one is not a THK model number.")
    ]
    canonical: Annotated[str | None, Meta(description="The code as it should be written. Null unless it is valid.")]
    key: Annotated[str | None, Meta(description="The canonical form without spaces, for matching duplicates.")]
    model: Annotated[str | None, Meta(description="The THK model number, without options.")]
    family: Annotated[Family | None, Meta(description="The product family.")]
    accuracy: Annotated[Accuracy | None, Meta(description="Its accuracy grade and classification symbol.")]
    length_mm: Annotated[int | None, Meta(description="A cage's overall length.")]
    notices: Notices
    suggestions: Annotated[list[str], Meta(description="The codes that were probably meant.")]


class Summary(Struct, frozen=True):
    """How many codes have each status."""

    valid: Annotated[int, Meta(description="Codes that can be ordered.")]
    incomplete: Annotated[int, Meta(description="Codes that lack a length or a complete classification symbol.")]
    invalid: Annotated[int, Meta(description="Codes that are wrong or discontinued.")]
    unrecognized: Annotated[int, Meta(description="Texts that are not THK model numbers.")]


def summarize(results: Iterable[CodeResult]) -> Summary:
    count = [result.status for result in results].count
    return Summary(count("valid"), count("incomplete"), count("invalid"), count("unrecognized"))


def canonical_form(model: str, seal: bool, symbol: str, length_mm: int | None) -> str:
    """
    >>> canonical_form("FT5038", False, "P1", 750), canonical_form("LRA2055Z", True, "", None)
    ('FT5038 P1 -750L', 'LRA2055Z UU')
    """
    code = f"{model} UU" if seal else model
    if symbol:
        code = f"{code} {symbol}"
    return code if length_mm is None else f"{code} -{length_mm}L"
