"""Which models a choice is made among, and whether one fits the room that there is."""

from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.model.quantities import RatedFamily, Way
from rollerspec.domain.text.notices import Notice, Unanswerable, error
from rollerspec.domain.text.wording import say


def models_in_scope(family: RatedFamily, series: str | None, way: Way | None, catalog: Catalog) -> list[Entry]:
    entries = catalog.active_by_family[family]
    if series is not None:
        wanted = catalog.find_series(series, family, "/series")
        entries = [entry for entry in entries if entry.series is wanted]
        if not entries:
            raise Unanswerable(
                "unknown_series",
                "/series",
                say("Series {series} has no model that can be ordered.", series=wanted.series),
            )
    if way is not None:
        entries = [entry for entry in entries if entry.series.way == way]
        if not entries:
            message = say("No model of this family and series is made for this type of guideway. Remove `way`.")
            raise Unanswerable("not_applicable", "/way", message)
    if not entries:
        raise Unanswerable("discontinued", "/family", say("Every model of this family is discontinued."))
    return entries


def size_notices(entry: Entry, max_width_mm: float | None, max_height_mm: float | None) -> list[Notice]:
    record, notices = entry.record, []
    if max_width_mm is not None and record.width_mm > max_width_mm:
        message = say(
            "{model} is {width:mm} wide, and the max. width is {max_width:mm}.",
            model=entry.model,
            width=record.width_mm,
            max_width=max_width_mm,
        )
        notices.append(error("too_wide", message))
    if max_height_mm is not None and record.height_mm > max_height_mm:
        message = say(
            "{model} is {height:mm} high, and the max. height is {max_height:mm}.",
            model=entry.model,
            height=record.height_mm,
            max_height=max_height_mm,
        )
        notices.append(error("too_high", message))
    return notices
