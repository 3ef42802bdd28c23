"""Worn and other makers' parts."""

from rollerspec.api.routes.calculation import calculation
from rollerspec.domain.replacements.finding import ReplacementRequest, Replacements, find_replacements

ROUTES = [
    calculation(
        "/v1/replacements",
        find_replacements,
        ReplacementRequest,
        Replacements,
        {"code": "IKO SR2050"},
        tries_every_part=True,
        operation_id="findReplacements",
        tag="Design",
        summary="Find the THK replacement for a worn part or another maker's part",
        description="From a code or measurements. It compares dimensions and lists each difference, never ratings.",
    )
]
