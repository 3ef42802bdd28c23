"""Finds the codes in a text, and says which of its tokens belong to each.

    text    = lead, { code, options, rest }
    code    = a model, and what is attached to it with only spaces or a dash between. It is read as it is written.
    options = further options behind punctuation, up to the first token of another kind. They complete the code.

An option in the lead or the rest completes the code only if a word names it, as in "class P3".
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import dropwhile, pairwise, takewhile

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.leftovers import leftovers_among, runs_on, suffix_among
from rollerspec.domain.codes.statements import SYMBOL_SHAPE, Statement, as_length, statements_in
from rollerspec.domain.codes.syntax import LETTER, MAKER, any_of, letters_of
from rollerspec.domain.codes.tokens import GOODS, Token, Tokenizer
from rollerspec.domain.codes.vocabulary import matcher
from rollerspec.domain.model.catalog import Catalog

# JIS and KS steels such as SM20C and SM50A, and the plastic PA46, which begin like our accessories.
MATERIAL = r"(?<!THK )(?:SM ?[0-9]{2}(?:CK?|Y?[AB])|PA ?46)(?![0-9A-Z])"
_CLASSES, _LENGTHS = ("symbol", "grade"), ("length", "named_length", "measure", "dashed_number")
_UNREAD = ("unknown", "garbled_symbol")
_AMONG_OPTIONS = {*_CLASSES, *_LENGTHS, *_UNREAD, "seal", "class_word", "grade_in_words"}
_MAY_TOUCH_A_CODE = ("quantity", "filler", "with")
_ATTACHING_GAPS = ("", "-", " ", "  ", "   ")
_FIT = re.compile("H[7-9]|H1[1-3]")
_QUOTED = re.compile(r'(?<![0-9])"([^"]*+)"')
_BLOCK_WITH_A_LENGTH = re.compile("-[0-9]{3,4}| +-[0-9]{2,4}")  # But the -12 of LR4095-12 is a CAD instance.


class WrittenCode(Struct, frozen=True, gc=False):
    """`text` is the model with what is attached. `before` and `after` are the other tokens that belong to it."""

    model: str
    text: str
    start: int
    attached: list[Token]
    before: list[Token]
    after: list[Token]
    statements: list[Statement]

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def is_marked(self) -> bool:
        """It has one of our symbols or an L length, so it is hardly another item's name."""
        is_stated = any(one.is_certain and one.kind in ("symbol", "length") for one in self.statements)
        return is_stated or any(token.kind in (*_CLASSES, "length") for token in self.attached)

    @property
    def is_named(self) -> bool:
        """The name of our goods stands right beside it."""
        return any(token.kind in GOODS for token in (*self.before[-1:], *self.after[:1]))


class Grammar:
    def __init__(self, catalog: Catalog) -> None:
        index = index_of(catalog)
        self._entries, self._families, self._grades = catalog.entries, index.family_by_prefix, index.grades
        self._tokenizer = Tokenizer(index.grades)
        self._model = re.compile(
            rf"""(?: (?<![{LETTER}]) | (?<={MAKER}) | (?<=[0-9]X) | (?<=[0-9][ ]X) )    # not within a word
                 (?!(?-x:{MATERIAL}))
                 (?P<whole> (?:{any_of(self._families)}) [ ]? [0-9]{{1,9}}+ )
                 (?P<fraction> [.,][0-9]{{1,3}}+ )? [VZ]?""",
            re.VERBOSE,
        )

    def tokens(self, text: str, start: int = 0, stop: int | None = None) -> list[Token]:
        """Without those that add nothing."""
        return _telling(self._tokenizer.tokens(text, start, len(text) if stop is None else stop))

    def statements(self, tokens: list[Token]) -> list[Statement]:
        return [statement for _, statement in statements_in(tokens, self._grades)]

    def codes_in(self, text: str, as_typed: str) -> Iterator[WrittenCode]:
        """`text` is in `capitals`. `as_typed` has the same length, and shows which letters were small."""
        text = _QUOTED.sub(r"(\1)", text)  # A closing quotation mark is no inch mark.
        found = [one for number, one in enumerate(self._model.finditer(text)) if not number or self._is_an_item(one)]
        before = self.tokens(text, 0, found[0].start()) if found else []
        for match, following in pairwise([*found, None]):
            assert match is not None
            # The .1 of LR4095.1 is a CAD version.
            is_versioned = match["fraction"] and match["whole"].replace(" ", "") in self._entries
            start, end = match.span("whole" if is_versioned else 0)
            model = text[start:end].replace(" ", "").replace(",", ".")
            tokens = self._tokenizer.tokens(text, end, following.start() if following else len(text))
            attached = tokens[: self._count_attached(model, tokens)]
            rest = _telling(tokens[len(attached) :])
            cut = _start_of_next_item(before, rest) if following else len(rest)
            written = text[start : attached[-1].end if attached else end]
            code = WrittenCode(model, written, start, attached, before, rest[:cut], [])
            code.statements.extend(self._statements_on(code, as_typed))
            code.statements.extend(_suffix_among(tokens[len(attached) :], len(text.rstrip())))
            if code.is_marked or not text[start - 1 : start].isdigit():
                yield code
            before = rest[cut:]

    def _family_of(self, model: str) -> str:
        return self._families[letters_of(model)]

    def _is_an_item(self, match: re.Match[str]) -> bool:
        """After a code, an unknown SE4 is more likely a slip for SP4."""
        if match[0].replace(" ", "") in self._entries:
            return True
        is_a_slip = self._family_of(match[0]) == "accessory" or SYMBOL_SHAPE.fullmatch(match[0])
        return not is_a_slip and not match.string[match.start() - 1].isdigit()

    def _count_attached(self, model: str, tokens: list[Token]) -> int:
        """An unknown token between attached ones is attached too."""
        count = 0
        for number, token in enumerate(tokens):
            if token.gap not in _ATTACHING_GAPS or (token.kind == "named_length" and token.gap.endswith(" ")):
                break
            earlier = tokens[:count]
            if self._is_an_option(model, token, earlier) or (number == count and self._is_stuck(model, token, earlier)):
                count = number + 1
            elif token.kind not in _UNREAD:
                break
        return count

    def _is_an_option(self, model: str, token: Token, earlier: list[Token]) -> bool:
        kinds = {one.kind for one in earlier}
        if token.kind in _CLASSES:
            # Once a code is complete, a fit such as H7 after it is other text.
            return not (token.gap.isspace() and _FIT.fullmatch(token.text) and _is_complete(kinds))
        if token.kind == "seal":
            return True
        if self._family_of(model) == "flat_roller":
            return token.kind in _LENGTHS and kinds.isdisjoint(_LENGTHS) and not token.gap.endswith("-")
        return token.kind == "length" or _BLOCK_WITH_A_LENGTH.fullmatch(token.gap + token.text) is not None

    def _is_stuck(self, model: str, token: Token, earlier: list[Token]) -> bool:
        """It is no option, but the code reader must see it: the Z of LR2565 Z, or the GF30 of the plastic PA66 GF30."""
        if token.kind not in _UNREAD:
            is_text = token.text[0].isascii() and token.text[0].isalnum() and token.kind not in _MAY_TOUCH_A_CODE
            return not token.gap and is_text and not re.fullmatch("[RV][0-9]+", token.text)
        if token.gap in ("", "-"):
            return True
        is_foreign = model not in self._entries or self._family_of(model) == "accessory"
        return not earlier and bool(
            model + token.text in self._entries or (is_foreign and SYMBOL_SHAPE.fullmatch(token.text))
        )

    def _statements_on(self, code: WrittenCode, as_typed: str) -> Iterator[Statement]:
        options = list(takewhile(lambda token: token.kind in _AMONG_OPTIONS, code.after))
        kinds, family = {token.kind for token in code.attached}, self._family_of(code.model)
        lacks_a_length = family == "flat_roller" and kinds.isdisjoint(_LENGTHS)
        for token, statement in (*statements_in(code.before, self._grades), *statements_in(code.after, self._grades)):
            is_an_option = token in options and token.kind not in _UNREAD
            if not is_an_option or statement.is_named or not _FIT.fullmatch(token.text):
                yield replace(statement, is_certain=statement.is_named or is_an_option)
            elif not _is_complete(kinds):
                yield Statement("other", "", token.text)  # It may be a fit, or a slip for a symbol.
        for token in options:
            if token.kind == "dashed_number" and lacks_a_length and not token.gap.endswith("-"):
                yield Statement("length", as_length(token.text), token.text, is_certain=True)
        has_a_symbol = any(token.kind == "symbol" for token in (*code.attached, *options))
        is_complete = has_a_symbol if family == "lm_roller" else not lacks_a_length
        for token in leftovers_among(code.after, is_complete, as_typed):
            if token.kind == "grade":
                yield Statement("symbol", token.text, token.text, is_certain=token in options)
            else:
                yield Statement("other", "", token.text)
        entry = self._entries.get(code.model)
        unit_length_mm = entry.record.length_mm if entry and family == "flat_roller" else None
        if code.attached and code.after and runs_on(code.attached[-1], code.after[0], unit_length_mm):
            yield Statement("other", "", code.after[0].text)


def _telling(tokens: list[Token]) -> list[Token]:
    """A number after a word for "size" keeps that meaning, unless it is the size of a lot."""
    kept = []
    for number, token in enumerate(tokens):
        if token.kind == "number" and _name_a_size(tokens[max(number - 2, 0) : number]):
            kept.append(token._replace(kind="dimension"))
        elif token.kind != "filler":
            kept.append(token)
    return kept


def _name_a_size(words: list[Token]) -> bool:
    is_of_a_lot = any(matcher("titles.not_size").match(word.text) for word in words)
    return bool(words and matcher("titles.size").fullmatch(words[-1].text)) and not is_of_a_lot


def _suffix_among(after: list[Token], end_of_text: int) -> list[Statement]:
    past_options = dropwhile(lambda token: token.kind in (*_CLASSES, *_LENGTHS, "seal"), after)
    suffix = suffix_among(list(past_options), end_of_text)
    return [Statement("other", "", suffix.text)] if suffix else []


def _is_complete(kinds: set[str]) -> bool:
    return "symbol" in kinds or "length" in kinds


def _start_of_next_item(before: list[Token], between: list[Token]) -> int:
    """Where, among the tokens between two models, those of the second begin.

    Its name and a word for "for" or "with" go with it. So does a quantity, in a text that puts quantities first.
    """
    is_quantity_first = any(token.kind == "quantity" for token in before)
    kinds = [token.kind for token in between]
    leading = {*GOODS, "for", "with", *(["quantity"] if is_quantity_first or "with" in kinds else [])}
    taken = list(takewhile(leading.__contains__, reversed(kinds)))
    return len(kinds) - (taken.index("with") + 1 if "with" in taken else len(taken))


@lru_cache(maxsize=8)
def grammar_of(catalog: Catalog) -> Grammar:
    return Grammar(catalog)
