"""The codes in one cell, wherever in its text they stand, and what else the cell says."""

import re
from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.codes.grammar import MATERIAL, WrittenCode, grammar_of
from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.near_misses import near_misses
from rollerspec.domain.codes.reader import read_code, unrecognized
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.statements import Statement, completed
from rollerspec.domain.codes.syntax import MAKER, letters_of
from rollerspec.domain.codes.text import capitals, typed_offsets
from rollerspec.domain.codes.tokens import GOODS, Token
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.notices import Notice

_MATERIAL = re.compile(f" *{MATERIAL}")
_ENDS_IN_A_LENGTH = re.compile(r"-[0-9]{1,9}L\Z")
# The widths at which ERP systems cut a text. A length without its L is doubted at any; a block without a class, which
# is far more often whole, only at the commonest.
_FIELD_WIDTHS = frozenset((18, 20, 24, 25, 30, 32, 35, 36, 40, 48, 50, 60, 64, 70, 80, 100, 128, 255))
_USUAL_FIELD_WIDTH = 40
_STARTS_OF_A_CLASS = ("", "S", "U")


class FoundCode(Struct, frozen=True, gc=False):
    """A code with the options that its own cell adds. `written` is None if the code is all of its cell."""

    result: CodeResult
    written: WrittenCode | None = None
    # It has one of our symbols or an L length.
    is_marked: bool = False
    # The text ends in it, at a width at which texts are cut.
    may_be_cut: bool = False
    is_a_likeness: bool = False

    @property
    def is_alone(self) -> bool:
        return self.written is None and not self.is_a_likeness

    @property
    def is_ours(self) -> bool:
        return self.result.status != "unrecognized"

    @property
    def statements(self) -> Sequence[Statement]:
        return self.written.statements if self.written else ()


class Found(Struct, frozen=True, gc=False):
    """What is of note in a cell. `text` is what was judged, and `written` what the cell holds."""

    text: str
    written: str
    codes: Sequence[FoundCode] = ()
    # The models that it only mentions, as in "spacer for FT5038".
    mentions: Sequence[str] = ()
    # All but its codes, and the options that those tokens state.
    tokens: Sequence[Token] = ()
    statements: Sequence[Statement] = ()
    # The kinds of our goods that those tokens name, each once.
    goods: Sequence[str] = ()
    notices: tuple[Notice, ...] = ()

    @property
    def may_be_ours(self) -> bool:
        return any(code.is_ours or code.result.suggestions for code in self.codes)


def with_notice(result: CodeResult, notice: Notice) -> CodeResult:
    return replace(result, notices=[*result.notices, notice])


def listings_of(result: CodeResult) -> list[Notice]:
    return [notice for notice in result.notices if notice.code == "other_maker_listed"]


def search_text(text: str, as_written: str, whole: CodeResult | None, catalog: Catalog) -> Found:
    """`whole` is the text judged as one code, if it may be one. A likeness or another maker's part is unrecognized."""
    upper, grammar = capitals(text), grammar_of(catalog)
    if whole is not None and _is_all_a_cage(whole) and _ENDS_IN_A_LENGTH.search(upper):
        return Found(text, as_written, [FoundCode(whole, is_marked=True)])  # The grammar would find nothing more.
    written = list(grammar.codes_in(upper, text if len(upper) == len(text) else upper))
    if whole is not None and (whole.family or whole.suggestions) and _is_one_code(whole, written, upper):
        is_marked, is_a_likeness = any(one.is_marked for one in written), not written and not whole.family
        return Found(text, as_written, [FoundCode(whole, None, is_marked, is_a_likeness=is_a_likeness)])
    if not written:
        tokens = grammar.tokens(upper)
        likenesses = _likenesses(text, upper, catalog)
        return Found(text, as_written, likenesses, (), tokens, grammar.statements(tokens), _goods_among(tokens))
    mentions = _mentions_among(written, catalog)
    offsets = range(len(text)) if len(upper) == len(text) else typed_offsets(text)
    codes = [_judged(code, text, upper, offsets, catalog) for code in written if code.start not in mentions]
    explained = [code.written for code in codes if code.written and (code.is_ours or code.result.suggestions)]
    codes += _likenesses(text, _without(upper, [*explained, *mentions.values()]), catalog)
    tokens = [token for code in written for token in (*code.before, *code.after)]
    statements = [one for code in mentions.values() for one in code.statements if one.kind != "other"]
    models = [code.model for code in mentions.values()]
    return Found(text, as_written, codes, models, tokens, statements, _goods_among(tokens))


def _goods_among(tokens: Sequence[Token]) -> list[str]:
    """Other than as what something is for."""
    kinds = ["", *(token.kind for token in tokens), ""]
    named = (
        kind
        for before, kind, after in zip(kinds, kinds[1:], kinds[2:], strict=False)
        if kind in GOODS and before != "for" and after != "for_after"
    )
    return list(dict.fromkeys(named))


def _judged(code: WrittenCode, text: str, upper: str, offsets: Sequence[int], catalog: Catalog) -> FoundCode:
    as_typed = text[offsets[code.start] : offsets[code.end - 1] + 1]
    result, _ = completed(replace(read_code(code.text, catalog), input=as_typed), code.statements, catalog)
    return FoundCode(result, code, code.is_marked, _may_be_cut(text, result, code, upper[code.end : code.end + 256]))


def _without(upper: str, codes: list[WrittenCode]) -> str:
    edges = [0, *sorted(edge for code in codes for edge in (code.start, code.end)), len(upper)]
    return " | ".join(upper[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True))


def _likenesses(text: str, unexplained: str, catalog: Catalog) -> list[FoundCode]:
    """A near miss of one of our codes, or a part that another maker lists."""
    if suggestions := near_misses(unexplained, catalog):
        return [FoundCode(unrecognized(text, suggestions), is_a_likeness=True)]
    listings = index_of(catalog).other_makers.notices_on(unexplained)
    return [FoundCode(with_notice(unrecognized(text, []), notice), is_a_likeness=True) for notice in listings]


def _mentions_among(written: list[WrittenCode], catalog: Catalog) -> dict[int, WrittenCode]:
    """By their start: the bare models that follow a word for "for"."""
    mentions: dict[int, WrittenCode] = {}
    for number, code in enumerate(written):
        previous = written[number - 1]
        goes_on = previous.start in mentions and _continues(previous, code, catalog)
        if not code.attached and code.model in catalog.entries and (is_after_for(code) or goes_on):
            mentions[code.start] = code
    return mentions


def is_after_for(code: WrittenCode) -> bool:
    """Directly after a word for "for". Before a block, which needs no option to be whole, its name may come between."""
    before = [token.kind for token in code.before[-2:]]
    is_direct = before[-1:] == ["for"] or before in (["for", "block"], ["for", "any_block"])
    return is_direct or any(token.kind == "for_after" and not token.gap.strip() for token in code.after[:1])


def _continues(previous: WrittenCode, code: WrittenCode, catalog: Catalog) -> bool:
    """As the second model of "for LR4095 and LRA4095" does."""
    families = index_of(catalog).family_by_prefix
    is_listed = not previous.after and all(token.kind == "with" for token in code.before)
    return is_listed and families[letters_of(previous.model)] == families[letters_of(code.model)]


def _is_all_a_cage(whole: CodeResult) -> bool:
    """Digits after a cage's length may be part of it, as in "-7 50", and a digit is never guessed."""
    return whole.family == "flat_roller" and all(notice.code != "unexpected_text" for notice in whole.notices)


def _is_one_code(whole: CodeResult, written: list[WrittenCode], upper: str) -> bool:
    """The cell holds one model and at most leftovers, so it gets the code route's answer."""
    if not written or _is_all_a_cage(whole):
        return not _MATERIAL.match(upper)
    code = written[0]
    if f"{upper[: code.start]} {upper[code.end :]}".split() in ([], [MAKER]):
        return "_" not in whole.input
    doubted = {statement.written for statement in code.statements if not statement.is_certain}
    leftovers = [
        one for one in code.after if one.text in doubted and one.kind in ("unknown", "garbled_symbol", "number")
    ]
    return len(written) == 1 and whole.family is not None and 0 < len(leftovers) == len(code.after)


def _may_be_cut(text: str, result: CodeResult, code: WrittenCode, after: str) -> bool:
    if result.status != "valid" or result.accuracy is None or code.text.endswith("L"):
        return False
    sizes = {len(text), len(text.strip()), len(text.encode())}
    if result.length_mm:
        return code.text[-1].isdigit() and not after.strip() and not sizes.isdisjoint(_FIELD_WIDTHS)
    return result.accuracy.symbol is None and after.strip(" -(,") in _STARTS_OF_A_CLASS and _USUAL_FIELD_WIDTH in sizes
