"""What is said about an order code."""

from collections.abc import Iterable
from typing import Annotated, Literal

from msgspec import Meta, Struct

from rollerspec.domain.model.catalog import Accuracy
from rollerspec.domain.model.quantities import Family
from rollerspec.domain.text.notices import Notice

Status = Literal["valid", "incomplete", "invalid", "unrecognized"]


class CodeResult(Struct, frozen=True, gc=False):
    """The result of checking an order code. `canonical` and `key` are null unless it is valid."""

    input: str
    status: Status
    canonical: str | None
    key: Annotated[str | None, Meta(description="The canonical form without spaces, for matching duplicates.")]
    model: str | None
    family: Family | None
    accuracy: Accuracy | None
    length_mm: int | None
    notices: list[Notice]
    suggestions: list[str]


class Summary(Struct, frozen=True):
    """How many codes have each status."""

    valid: int
    incomplete: int
    invalid: int
    unrecognized: int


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
