"""Keeps the choice to what a site stocks: its models, and its steps of cage length."""

import math
from collections.abc import Iterable

from rollerspec.domain.codes.lookup import bare_model
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import listed, say


def stocked_models(request: SlideRequest, catalog: Catalog) -> set[str]:
    """Empty if any model may be chosen."""
    models = set()
    for index, typed in enumerate(request.models or ()):
        entry = bare_model(typed, catalog, f"/models/{index}")
        if entry.family == "accessory":
            message = say("{model} is an accessory. List only cages and blocks in `models`.", model=entry.model)
            raise Unanswerable("not_applicable", f"/models/{index}", message)
        models.add(entry.model)
    return models


def in_stock(entries: list[Entry], stocked: set[str]) -> list[Entry]:
    kept = [entry for entry in entries if not stocked or entry.model in stocked]
    if not kept:
        message = say(
            "`models` has no model that can be ordered for one of the bearings. Add one of the series {series}.",
            series=listed(list(dict.fromkeys(entry.series.series for entry in entries))),
        )
        raise Unanswerable("conflicting_fields", "/models", message)
    return kept


def in_steps(needed_mm: int, step_mm: int | None, entries: Iterable[Entry]) -> int:
    """The length of a cage that is left to be chosen."""
    length_mm = math.ceil(needed_mm / (step_mm or 1)) * (step_mm or 1)
    longest_mm = max(entry.max_length_mm or 0 for entry in entries)
    if needed_mm <= longest_mm < length_mm:
        message = say(
            "This step makes a cage {length:=mm} long, and the longest that is made is {longest:=mm}. Specify a "
            "smaller `length_step_mm`.",
            length=length_mm,
            longest=longest_mm,
        )
        raise Unanswerable("out_of_range", "/length_step_mm", message)
    return length_mm
