"""Finds the codes in folded text, and accounts for every token next to each model.

    code     = model, attached, parted
    attached = the options that follow with only spaces between them. They are read as they are written.
    parted   = options behind punctuation, and a class anywhere beside a word for "class". They are put in place.

Every other token is known to be something else, such as a quantity or an ordinary word, or it is a leftover.
"""

import re
from collections.abc import Iterator, Mapping

from rollerspec.domain.codes.syntax import LETTER, MAKER, any_of, letters_of
from rollerspec.domain.codes.text import LOOK_ALIKES
from rollerspec.domain.codes.tokens import Token, Tokenizer
from rollerspec.domain.codes.vocabulary import STEEL
from rollerspec.domain.model.catalog import Entry

_CLASSES, _LENGTHS = ("symbol", "grade"), ("length", "measure", "dashed_number")
_OPTION_OR_LEFTOVER = (*_CLASSES, "seal", "length", "grade_in_words", "unknown")
_NEEDS_A_GAP = ("word", "number", "measure", "dimension", "revision", "class_word")
_ANY_SYMBOL = re.compile(r"[A-Z]{1,2}[0-9]{1,2}")
_SLIP = re.compile(r"[A-Z]{2}[0-9]{1,2}(?![0-9A-Z])")
_QUOTED = re.compile(r'(?<![0-9])"([^"]*+)"')
# A cage's length in centimetres or inches is nearly always a smaller number than this.
_SURELY_MM_FROM = 300


class Grammar:
    def __init__(self, entries: Mapping[str, Entry], symbols: set[str]) -> None:
        self.entries, self.symbols, self.grades = entries, symbols, set(map(letters_of, symbols))
        self.families = {letters_of(model): entry.family for model, entry in entries.items()}
        self.tokens = Tokenizer(self.grades).tokens
        self._model = re.compile(
            rf"(?:(?<![{LETTER}])|(?<={MAKER})|(?<=[0-9]X)|(?<=[0-9] X))(?!{STEEL})"
            rf"(?P<whole>(?:{any_of(self.families)}) ?[0-9]{{1,9}}+)(?P<fraction>[.,][0-9]{{1,3}}+)?[VZ]?"
        )

    def _is_another_item(self, model: re.Match[str]) -> bool:
        """After a code, SE4 is more likely a slip for SP4."""
        is_likely = self.families[letters_of(model[0])] != "accessory" and not _SLIP.match(model.string, model.start())
        return model[0].replace(" ", "") in self.entries or (
            is_likely and not model.string[model.start() - 1].isdigit()
        )

    def codes_in(self, folded: str) -> Iterator["WrittenCode"]:
        folded = _QUOTED.sub(r"(\1)", folded)  # A closing quotation mark is no inch mark.
        models = [one for n, one in enumerate(self._model.finditer(folded)) if not n or self._is_another_item(one)]
        for model, stop in zip(models, [*(model.start() for model in models[1:]), len(folded)], strict=False):
            # The .1 of LR4095.1 is a CAD version.
            is_whole = model["fraction"] and model["whole"].replace(" ", "") in self.entries
            code = WrittenCode(self, model["whole"] if is_whole else model[0], model.start())
            lead = list(self.tokens(folded, 0, model.start())) if model is models[0] else []
            code.read(lead, list(self.tokens(folded, code.end, stop)))
            code.is_alone &= len(models) == 1
            if code.is_marked or not folded[model.start() - 1 : model.start()].isdigit():
                yield code


class WrittenCode:
    """It stands from `start` to `end`. `leftovers` are the tokens that could be an option or a unit."""

    def __init__(self, grammar: Grammar, model: str, start: int) -> None:
        self._grammar, self._model = grammar, model.replace(" ", "").replace(",", ".")
        self._family, self.start, self.end = grammar.families[letters_of(self._model)], start, start + len(model)
        self._head, self._length, self._options, self.leftovers = model, "", dict[str, str](), list[str]()
        # Marked: it has one of our symbols or an L length. Alone: the text holds nothing else but leftovers.
        self.is_marked = self.is_alone = False

    @property
    def text(self) -> str:
        return self._head + self._length

    def read(self, lead: list[Token], after: list[Token]) -> None:
        lead, rest = ([token for token in own if token.kind != "filler"] for own in (lead, self._attach(after)))
        self.is_alone = not lead and all(token.kind in _OPTION_OR_LEFTOVER or self._runs_on(token) for token in rest)
        if self._family != "accessory":
            self._account_for(rest, is_next_to_it=True)
            self._account_for(lead, is_next_to_it=False)

    def _option_in(self, token: Token) -> str | None:
        if token.kind in (*_CLASSES, "seal"):
            return "seal" if token.kind == "seal" else "class"
        if self._family == "flat_roller":
            return "length" if token.kind in _LENGTHS and not (self._length or token.gap.endswith("-")) else None
        # A block's own length is no part of its code, and its -12 is a CAD instance.
        is_a_length = token.kind == "length" or re.fullmatch("-[0-9]{3,4}| +-[0-9]{2,4}", token.gap + token.text)
        return "length" if is_a_length else None

    def _is_stuck_on(self, token: Token) -> bool:
        """It is no option, but the code reader must see it: the Z of LR2565 Z, or the GF30 of the plastic PA66 GF30."""
        entries, is_first = self._grammar.entries, not self._options
        if token.kind != "unknown":
            return not token.gap and token.kind in _NEEDS_A_GAP and token.text[0].isascii()
        is_foreign = (self._model not in entries or self._family == "accessory") and _ANY_SYMBOL.fullmatch(token.text)
        return token.gap in ("", "-") or (is_first and bool(is_foreign or self._model + token.text in entries))

    def _runs_on(self, token: Token) -> bool:
        """The 50 of -7 50 may be more of the length, and the 5 of P3/5 another class."""
        if token.kind != "number" or not self._follows_at_once(token):
            return False
        if token.gap in ("/", "+", "~"):  # A longer number is an item's.
            return bool(self._options) and self.text[-1].isdigit() and len(token.text) <= 4
        return token.gap == " " and self._length[-1:].isdigit()

    def _follows_at_once(self, token: Token) -> bool:
        return token.end - len(token.gap + token.text) == self.end

    def _may_be_a_unit(self, token: Token) -> bool:
        """No list has every language's word for inches. Of words, the short ones are all known."""
        number, entry = self._length.strip(" -"), self._grammar.entries.get(self._model)
        if entry is None or not number.isdecimal() or not self._follows_at_once(token):
            return False
        is_unknown = token.kind == "word" and (len(token.text) > 3 or not token.text.isascii())
        is_surely_mm = int(number) >= _SURELY_MM_FROM or int(number) == entry.record.length_mm
        return is_unknown and token.gap in ("", " ") and not is_surely_mm

    def _attach(self, tokens: list[Token]) -> list[Token]:
        """Gives back those that are left. An unknown token between attached ones is attached too."""
        taken = 0
        for number, token in enumerate(tokens):
            is_worded = token.kind == "measure" and not token.text[0].isdigit() and token.gap.endswith(" ")
            if is_worded or token.gap not in ("", "-", " ", "  ", "   "):
                break
            if (option := self._option_in(token)) or (number == taken and self._is_stuck_on(token)):
                self._take(token, option, "".join(one.gap + one.text for one in tokens[taken : number + 1]))
                taken = number + 1
            elif token.kind != "unknown":
                break
        return tokens[taken:]

    def _take(self, token: Token, option: str | None, written: str, is_parted: bool = False) -> None:
        if option == "length" or (self._length and not is_parted):
            self._length += written
        else:
            self._head += written
        self._options.setdefault(option or "", re.sub("[ L-]", "", written))
        self.is_marked |= is_parted or token.kind in (*_CLASSES, "length")
        self.end = max(self.end, token.end)

    def _account_for(self, tokens: list[Token], is_next_to_it: bool) -> None:
        may_join, kinds = is_next_to_it, ["", *(token.kind for token in tokens), ""]
        for token, before, following in zip(tokens, kinds, kinds[2:], strict=False):
            symbol = re.sub("[ -]", "", token.text)
            is_named = (token.kind == "symbol" and following == "class_word") or (
                before == "class_word" and (token.kind in _CLASSES or _ANY_SYMBOL.fullmatch(symbol))
            )
            # H7 is more often a fit, and H30 a height.
            is_a_fit = token.kind == "symbol" and symbol[0] == "H" and symbol not in self._grammar.symbols
            option = "class" if is_named else self._option_in(token) if may_join and not is_a_fit else None
            if option and option not in self._options:
                self._take(token, option, _as_length(token.text) if option == "length" else f" {symbol}", True)
            elif self._is_leftover(token, symbol, before, is_next_to_it):
                self.leftovers.append(token.text)
            may_join &= token.kind in (*_OPTION_OR_LEFTOVER, *_LENGTHS, "class_word")
            is_next_to_it &= token.kind != "word"

    def _is_leftover(self, token: Token, symbol: str, before: str, is_next_to_it: bool) -> bool:
        if token.kind in ("symbol", "seal") or (token.kind == "length" and self._family == "flat_roller"):
            return symbol.rstrip("L") not in self._options.values()  # A repeat says nothing new.
        if token.kind in ("unknown", "grade") or (before, token.kind) == ("class_word", "number"):
            plain = symbol.translate(LOOK_ALIKES)
            is_disguised = plain != symbol and plain[-1].isdigit() and letters_of(plain) in self._grammar.grades
            return is_disguised or is_next_to_it
        return token.kind == "grade_in_words" or self._runs_on(token) or self._may_be_a_unit(token)


def _as_length(text: str) -> str:
    """L=750 MM becomes -750L. Any other unit stays, for the code reader to refuse."""
    return " -" + re.sub("(?<=[0-9]) ?(?:MM|L|)$", "L", re.sub("^[^0-9]*", "", text), count=1)
