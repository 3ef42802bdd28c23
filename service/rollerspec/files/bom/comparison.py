"""Compares the parts of a list with those that it should hold."""

from collections.abc import Callable, Sequence
from typing import Annotated, Literal

from msgspec import Meta, Struct

from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.statements import options_of
from rollerspec.domain.model.catalog import Catalog, grouped
from rollerspec.domain.text.notices import Notice, error, warning
from rollerspec.domain.text.wording import listed, say, sentences, template
from rollerspec.files.bom.counting import CountedPart
from rollerspec.files.bom.expectation import Expectation
from rollerspec.files.bom.verdict import Finding

Status = Literal["matches", "missing", "short", "surplus", "unexpected", "uncounted"]
_OPTION_NAMES = {
    "seal": template("the seals"),
    "symbol": template("the classification symbol"),
    "length": template("the length"),
}


class ComparedPart(Struct, frozen=True, gc=False):
    """One order code, as it is expected and as the list has it. The lines of one code are summed."""

    code: Annotated[str, Meta(description="The canonical code.")]
    expected: Annotated[int, Meta(description="The pieces that the list should hold.")]
    found: Annotated[int | None, Meta(description="The pieces that it holds. Null if a line could not be counted.")]
    status: Annotated[Status, Meta(description="Each but matches also has a notice, with the status as its code.")]
    references: Annotated[
        list[str],
        Meta(
            description="The lines that hold it: an order's by reference, or else by number from 1; a file's by cell."
        ),
    ]


Comparison = Annotated[
    list[ComparedPart] | None,
    Meta(description="One for each THK part that is expected or listed. Null with nothing to compare with."),
]


def compare(
    expectation: Expectation, parts: Sequence[CountedPart], name_of: Callable[[CountedPart], str], catalog: Catalog
) -> tuple[list[ComparedPart], list[Finding]]:
    by_code = grouped(parts, lambda part: part.code.canonical or "")
    compared = []
    for code in dict.fromkeys([*expectation.pieces, *by_code]):
        own, expected = by_code.get(code, []), expectation.pieces.get(code, 0)
        counts = [part.count.pieces for part in own]
        found = None if None in counts else sum(filter(None, counts))
        compared.append(
            ComparedPart(code, expected, found, _status(expected, found), [*dict.fromkeys(map(name_of, own))])
        )
    # The first of each kind and of each model is enough to name, and keeps the time linear.
    extra = [by_code[one.code][0].code for one in reversed(compared) if one.status in ("unexpected", "surplus")]
    lacking = [expectation.codes[one.code] for one in compared if one.status in ("missing", "short")]
    sought = {key for code in lacking for key in _likenesses(code, catalog)}
    # Each stands in only for the parts that it is most like.
    instead = {next(filter(sought.__contains__, _likenesses(code, catalog)), None): code for code in extra}
    findings = []
    for one in compared:
        if one.status in ("missing", "short"):
            wanted = expectation.codes[one.code]
            other = next((instead[key] for key in _likenesses(wanted, catalog) if key in instead), None)
            findings.append(Finding(_too_few(one, wanted, other)))
        elif one.status != "matches":
            findings.append(Finding(_not_as_expected(one), code=one.code))
    return compared, findings


def _status(expected: int, found: int | None) -> Status:
    if not expected:
        return "unexpected"
    if found is None:
        return "uncounted"
    return "matches" if found == expected else "surplus" if found > expected else "short" if found else "missing"


def _likenesses(code: CodeResult, catalog: Catalog) -> tuple[object, ...]:
    """The closest first."""
    series = catalog.entries[code.model or ""].series
    return code.model, (series.kind, series.way), (series.kind,)


def _too_few(one: ComparedPart, wanted: CodeResult, other: CodeResult | None) -> Notice:
    message = say(
        "{code}: {expected:,} expected, but {found:,} listed.", code=one.code, expected=one.expected, found=one.found
    )
    if other is not None:
        own, others = options_of(wanted), options_of(other)
        differing = [say("the model")] if other.model != wanted.model else []
        differing += [say(name) for kind, name in _OPTION_NAMES.items() if own[kind] != others[kind]]
        instead = say(
            "The list has {other} instead. What differs: {differing}.",
            other=other.canonical,
            differing=listed(differing),
        )
        message = sentences(message, instead)
    return error("missing", message) if one.status == "missing" else error("short", message)


def _not_as_expected(one: ComparedPart) -> Notice:
    if one.status == "unexpected":
        return warning(
            "unexpected", say("{code} is listed, but not expected. Remove it, unless it is a spare.", code=one.code)
        )
    if one.status == "surplus":
        message = say(
            "{code}: {expected:,} expected, but {found:,} listed. Reduce the quantity, unless the rest are spares.",
            code=one.code,
            expected=one.expected,
            found=one.found,
        )
        return warning("surplus", message)
    message = say(
        "{code}: {expected:,} expected, but the pieces in {references} could not be counted. State each quantity in "
        "pieces, on a visible line that orders only this part.",
        code=one.code,
        expected=one.expected,
        references=listed(one.references),
    )
    return warning("uncounted", message)
