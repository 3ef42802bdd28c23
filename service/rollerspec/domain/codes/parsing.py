"""One code, judged and cut into explained segments."""

from collections.abc import Iterator
from typing import Annotated, Literal

from msgspec import Meta, Struct
from msgspec.structs import astuple

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.reader import code_end, read_code
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.syntax import HEAD, MAKER
from rollerspec.domain.codes.text import fold, typed_offsets
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.quantities import CatalogRevision, CodeText, Family, Input
from rollerspec.domain.text.wording import say, template

SegmentKind = Literal["maker", "model", "seal", "accuracy", "length", "unknown"]
_Span = tuple[SegmentKind, int, int, str]
_NO_MEANING = template("Not part of an order code")
_MAKERS_NAME = template("The maker's name; ignored")


class ParseRequest(Input, frozen=True):
    """A code as it was typed."""

    code: Annotated[CodeText, Meta(description="An order code as it was typed.")]


class Segment(Struct, frozen=True):
    """A piece of the input. `start` and `end` count Unicode code points of the input as typed."""

    kind: Annotated[SegmentKind, Meta(description="What this piece is.")]
    text: Annotated[str, Meta(description="The piece as it was typed.")]
    start: Annotated[int, Meta(description="Its first code point in the input, from 0.")]
    end: Annotated[int, Meta(description="The code point after its last.")]
    meaning: Annotated[str, Meta(description="What it means, for people.")]


class ParsedCode(CodeResult, frozen=True):
    """A code result with its segments."""

    segments: Annotated[list[Segment], Meta(description="The pieces of the input, each with its meaning.")]
    catalog_revision: CatalogRevision


def parse_code(request: ParseRequest, catalog: Catalog) -> ParsedCode:
    typed = request.code
    result = read_code(typed, catalog)
    offsets = typed_offsets(typed)
    segments: list[Segment] = []
    for kind, folded_start, folded_end, meaning in _spans(fold(typed), result, catalog):
        start, end = offsets[folded_start], offsets[folded_end - 1] + 1
        if kind == "unknown" and segments and segments[-1].kind == "unknown":
            start = segments.pop().start
        segments.append(Segment(kind, typed[start:end], start, end, meaning))
    return ParsedCode(*astuple(result), segments, catalog.revision)  # type: ignore[call-arg]


def _spans(folded: str, result: CodeResult, catalog: Catalog) -> Iterator[_Span]:
    head, last = HEAD.match(folded), len(folded.rstrip())
    if head is None or result.family is None:
        if last:
            yield "unknown", len(folded) - len(folded.lstrip()), last, say(_NO_MEANING)
        return
    if head["maker"]:
        yield "maker", head.start("maker"), head.start("maker") + len(MAKER), say(_MAKERS_NAME)
    name = catalog.families[result.family].name
    if result.model is None:
        model_end, meaning = head.end(), say("No {family} has this size", family=name)
    else:
        series = catalog.entries[result.model].series
        model_end = head.end("size") if result.model[-1].isdigit() else head.end()
        meaning = say(
            "{family} {model}, series {series}: {description}",
            family=name,
            model=result.model,
            series=series.series,
            description=series.description,
        )
    yield "model", head.start("prefix"), model_end, meaning
    end = code_end(folded)
    for token in index_of(catalog).syntax.token.finditer(folded, model_end, end):
        if token["seal"]:
            yield "seal", *token.span("seal"), say("Seals")
        elif token["accuracy"]:
            symbol = token["accuracy"].replace(" ", "")
            yield "accuracy", *token.span("accuracy"), _accuracy_meaning(symbol, result.family, catalog)
        elif token["length"] and (token["dash"] or token["unit"]):
            is_read = token["number"].lstrip("0") == str(result.length_mm)
            meaning = say("Overall cage length, {length} mm", length=result.length_mm) if is_read else say("A length")
            yield "length", *token.span("length"), meaning
        else:
            yield "unknown", *token.span(token.lastgroup or 0), say(_NO_MEANING)
    if end < last:
        yield "maker", last - len(MAKER), last, say(_MAKERS_NAME)


def _accuracy_meaning(symbol: str, family: Family, catalog: Catalog) -> str:
    accuracy = catalog.accuracies[family].get(symbol)
    if accuracy is None:
        return say("Not a complete classification symbol of this family")
    if family == "flat_roller":
        meaning = template("{grade} grade: roller diameter {upper:g} to {lower:g} µm")
    else:
        meaning = template("{grade} grade: mounting height {upper:g} to {lower:g} µm")
    return say(meaning, grade=grade_name(accuracy.grade), upper=accuracy.upper_um, lower=accuracy.lower_um)


def grade_name(grade: str) -> str:
    names = {
        "normal": say("Normal"),
        "high": say("High"),
        "precision": say("Precision"),
        "ultra-precision": say("Ultra-precision"),
    }
    return names.get(grade, grade.capitalize())
