"""What has changed, since an earlier catalog revision, in the parts of an order's lines."""

from collections.abc import Iterable, Iterator, Sequence

from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.model.catalog import Catalog, grouped
from rollerspec.domain.model.changes import Change, changes_between
from rollerspec.domain.model.records import Record
from rollerspec.domain.text.notices import Notice, warning
from rollerspec.domain.text.wording import say, template

_RATINGS = {
    "dynamic_rating_kn": template("basic dynamic load rating"),
    "static_rating_kn": template("basic static load rating"),
    "max_load_kn": template("max. permissible load"),
}
_TABLES_OF_PARTS = ("flat_rollers", "lm_rollers", "accessories", "dimension_values", "part_notices")


def changes_by_line(lines: Sequence[Sequence[CodeResult]], since: Catalog, now: Catalog) -> list[list[Change]]:
    """Those of each line's parts, of their series and of their accuracy classes."""
    models = {code.model for codes in lines for code in codes}

    def is_ordered(record: Record) -> bool:
        return getattr(record, "model", None) in models

    by_model = grouped(changes_between(since.content, now.content, _TABLES_OF_PARTS, is_ordered), lambda one: one.model)
    shared = grouped(changes_between(since.content, now.content, ("series", "accuracy_classes")), lambda one: one.key)

    def changes_of(code: CodeResult) -> Iterable[Change]:
        entry = now.entries.get(code.model or "") or since.entries[code.model or ""]
        symbol = (code.accuracy and code.accuracy.symbol) or "(empty)"
        return (
            *by_model.get(entry.model, ()),
            *shared.get(entry.series.series, ()),
            *shared.get(f"{entry.family} {symbol}", ()),
        )

    return [
        list(dict.fromkeys(change for code in codes if code.model for change in changes_of(code))) for codes in lines
    ]


def lowered_ratings(changes: Iterable[Change]) -> Iterator[Notice]:
    for one in changes:
        if one.column in _RATINGS and one.before and one.after and float(one.after) < float(one.before):
            message = say(
                "{model}: the {rating} was lowered from {before:kn} to {after:kn}. Check the design again.",
                model=one.model,
                rating=say(_RATINGS[one.column]),
                before=float(one.before),
                after=float(one.after),
            )
            yield warning("rating_lowered", message)
