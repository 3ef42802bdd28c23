"""The codes in one cell, wherever in its text they stand."""

import re

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.catalog import Catalog
from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.reader import read_code, unrecognized
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.spans import LETTER, Span
from rollerspec.domain.codes.suggestions import codes_within
from rollerspec.domain.codes.syntax import HEAD, MAKER
from rollerspec.domain.codes.text import fold, typed_offsets
from rollerspec.domain.notices import Notice

_LONGEST_CODE = 200
_FOR_BEFORE = re.compile(rf"(?<![{LETTER}])(?:FOR|FITS|F[üÜU]E?R|POUR|PARA|VOOR|DLA|для|ДЛЯ):? (?:[^ ]+ ){{0,3}}\Z")
_FOR_AFTER = re.compile(" ?[用용]")
_WORDS_BEFORE = 40


class Finding(Struct, frozen=True, gc=False):
    """A code, judged as it stands. `start` is its place in the folded text."""

    result: CodeResult
    start: int = 0
    is_alone: bool = True
    is_marked: bool = False
    # As in "spacer for FT5038".
    is_referred_to: bool = False


def listings_of(result: CodeResult) -> list[Notice]:
    return [notice for notice in result.notices if notice.code == "other_maker_listed"]


def findings_in(text: str, catalog: Catalog) -> list[Finding]:
    """Whatever is, holds or resembles one of our codes. A likeness or another maker's part is `unrecognized`."""
    folded = fold(text)
    findings = _ours_in(text, folded, catalog)
    if not findings and (listed := index_of(catalog).other_makers.notices_on(folded.replace("_", " "))):
        result = unrecognized(text, [])
        return [Finding(replace(result, notices=result.notices + listed))]
    return findings


def _ours_in(text: str, folded: str, catalog: Catalog) -> list[Finding]:
    index = index_of(catalog)
    head = HEAD.match(folded)
    is_near = head is not None and (
        head["prefix"] in index.family_by_prefix or head["size"] in index.rated_models_by_size
    )
    if not is_near and folded.isascii() and not index.span_finder.hint.search(folded):
        return []
    whole = read_code(text, catalog) if is_near and len(text) <= _LONGEST_CODE else None
    if whole is not None and 0 < (whole.length_mm or 0) < 10 and folded.rstrip()[-1].isdigit():
        whole = None  # The "-1" of "FT5038 P1-1" is a CAD instance, not a cage of 1 mm.
    if whole is not None and whole.status == "valid":
        return [Finding(whole)]
    folded = folded.replace("_", " ")
    spans = list(index.span_finder.spans(folded))
    if whole is not None and (not spans or _is_one_code(whole, spans, folded)):
        if whole.status == "unrecognized" and not whole.suggestions and not spans:
            return []
        return [Finding(whole, 0, whole.status != "unrecognized" or bool(spans), any(s.is_marked for s in spans))]
    return _within(text, folded, spans, catalog)


def _is_one_code(whole: CodeResult, spans: list[Span], folded: str) -> bool:
    # Digits after a cage's length may be part of it, as in "-7 50", and a digit is never guessed.
    if whole.family == "flat_roller" and all(notice.code != "unexpected_text" for notice in whole.notices):
        return True
    around = folded[: spans[0].start] + " " + folded[spans[0].end :]
    return "_" not in whole.input and around.split() in ([], [MAKER])


def _within(text: str, folded: str, spans: list[Span], catalog: Catalog) -> list[Finding]:
    offsets = range(len(text)) if len(folded) == len(text) else typed_offsets(text)
    findings, rest, position = [], [], 0
    judged: dict[str, CodeResult] = {}
    for span in spans:
        code = folded[span.start : span.end]
        result = judged.get(code) or judged.setdefault(code, read_code(code, catalog))
        is_referred_to = bool(
            _FOR_BEFORE.search(folded, max(span.start - _WORDS_BEFORE, 0), span.start)
            or _FOR_AFTER.match(folded, span.end)
        )
        typed = text[offsets[span.start] : offsets[span.end - 1] + 1]
        findings.append(Finding(replace(result, input=typed), span.start, False, span.is_marked, is_referred_to))
        if result.status != "unrecognized" or result.suggestions:
            rest.append(folded[position : span.start])
            position = span.end
    rest.append(folded[position:])
    if suggestions := codes_within(" | ".join(rest), catalog):
        findings.append(Finding(unrecognized(text, suggestions), len(folded), False))
    return findings
