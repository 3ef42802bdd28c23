"""What a text states of a part's options apart from its code, and whether a code agrees with that."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from math import prod
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.syntax import LENGTH_UNIT, letters_of, size_of, unit_mm
from rollerspec.domain.codes.text import LOOK_ALIKES
from rollerspec.domain.codes.tokens import GOODS, Token
from rollerspec.domain.codes.vocabulary import languages, matcher
from rollerspec.domain.model.catalog import Catalog

SYMBOL_SHAPE = re.compile(r"[A-Z]{1,2}[0-9]{1,2}")
# A cage's length in centimetres or inches is nearly always a smaller number than this.
SURELY_MM_FROM = 300
_FIT = re.compile("H(?:[6-9]|[1-9][0-9])")  # Or a height, such as H30.
_FIGURE_AND_UNIT = re.compile(
    rf"(?P<figure>[0-9][0-9.,' ]*?)[., ]*(?:(?P<unit>L|{LENGTH_UNIT})(?![A-Z])|(?![0-9.,' ]))"
)
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:(?!\1)[.,]0+)?")


class Statement(Struct, frozen=True, gc=False):
    """`value` is a symbol, a grade's name, UU or nothing for seals, a length as in -750L, or else the text."""

    kind: Literal["symbol", "grade", "seal", "length", "size", "variant", "other"]
    value: str
    written: str
    # A word says what it is, as in "class P3" or "L=750".
    is_named: bool = False
    # It surely belongs to the code, and so may complete it.
    is_certain: bool = False

    @property
    def is_a_length(self) -> bool:
        return self.kind in ("length", "size")


def statements_in(tokens: Sequence[Token], grades: Collection[str]) -> Iterator[tuple[Token, Statement]]:
    """Each with its token. `grades` are the letters of the catalog's classification symbols."""
    nothing = Token("", "", "", 0)
    is_about_its_use = False  # As in "for a table of L=750".
    for before, token, after in zip([nothing, *tokens], tokens, [*tokens[1:], nothing], strict=False):
        is_about_its_use = token.kind == "for" or (is_about_its_use and not token.gap.strip())
        if token.kind == "dimension" and token.text[0].isdigit():
            if not is_about_its_use and before.kind != "with":
                yield token, Statement("size", token.text, token.text)
        elif statement := _class_in(before, token, after, grades) or _other_option_in(token):
            yield (
                token,
                replace(statement, is_named=False) if is_about_its_use and statement.kind == "length" else statement,
            )


def _class_in(before: Token, token: Token, after: Token, grades: Collection[str]) -> Statement | None:
    symbol = token.text.replace(" ", "").replace("-", "")
    follows_its_name = before.kind in ("class_word", "grade_in_words")
    if token.kind == "symbol":
        return Statement("symbol", symbol, token.text, follows_its_name or after.kind == "class_word")
    if token.kind == "grade_in_words":
        grade = grade_named(token.text, "grades") or ""
        # In "precision class H5" it only introduces the symbol.
        if grade == "precision" and (after.kind == "symbol" or grade_named(after.text, "grade_labels")):
            return None
        return Statement("grade", grade, token.text, matcher("options.class").search(token.text) is not None)
    if follows_its_name and (grade := grade_named(token.text, "grade_labels") or "") and after.kind != "symbol":
        return Statement("grade", grade, f"{before.text} {token.text}", is_named=True)
    # "LM roller, precision" asks for a grade, where "precision roller" and "Acme Precision" do not.
    stands_free = before.kind in ("", "short_word", *GOODS) and after.kind in ("", "quantity")
    if token.kind == "class_word" and stands_free and (grade := grade_named(token.text, "grade_labels") or ""):
        return Statement("grade", grade, token.text)
    if follows_its_name and (token.kind in ("grade", "garbled_symbol") or SYMBOL_SHAPE.fullmatch(symbol)):
        return Statement("symbol", symbol, token.text, is_named=True)
    if (token.kind == "unknown" and _is_disguised(symbol, grades)) or (token.kind == "garbled_symbol" and symbol[3:]):
        return Statement("symbol", symbol, token.text)
    # One letter is too often something else, and so is the SP of "SP-100" or "Sp. z o.o.".
    if token.kind == "grade" and symbol[1:] and not (after.kind and after.gap[:1] in ("", ".", "-")):
        return Statement("symbol", symbol, token.text)
    return None


def _is_disguised(text: str, grades: Collection[str]) -> bool:
    """A symbol with a Cyrillic or Greek letter, or with a digit of another script."""
    plain = text.translate(LOOK_ALIKES)
    return not text.isascii() and plain[-1].isdigit() and letters_of(plain) in grades


def _other_option_in(token: Token) -> Statement | None:
    match token.kind:
        case "seal" | "with_seals" | "seals":
            return Statement("seal", "UU", token.text, is_named=token.kind != "seals")
        case "without_seals":
            return Statement("seal", "", token.text, is_named=True)
        case "length" | "named_length" | "measure":
            return Statement("length", as_length(token.text), token.text, is_named=token.kind != "measure")
        case "variant":
            return Statement("variant", matcher("sentence.type").sub("", token.text).strip(" -:"), token.text)
        case "special":
            return Statement("other", "", token.text)
    return None


def is_bare(tokens: Sequence[Token], statements: Sequence[Statement]) -> bool:
    """A text holds nothing but options and the words that name them."""
    stated = {word for statement in statements for word in statement.written.split()}
    return all(
        token.kind in ("class_word", "grade_in_words", "reference") or stated.issuperset(token.text.split())
        for token in tokens
    )


def grade_named(text: str, section: str) -> str | None:
    """
    >>> grade_named("精密級", "grades"), grade_named("STANDARD", "grade_labels"), grade_named("STANDARD", "grades")
    ('precision', 'normal', None)
    """
    return next(
        (name for name in languages()["en.toml"][section] if matcher(f"{section}.{name}").fullmatch(text)), None
    )


def as_length(text: str, unit: str | None = None) -> str:
    """As a code's ending. With the `unit` of its column, the length is converted to millimetres.

    Without that, another unit or a thousands separator stays, for the code reader to refuse.

    >>> as_length("L=750 MM"), as_length("120 CM"), as_length("120", "CM"), as_length("1,500.00", "MM")
    ('-750L', '-120 CM', '-1200L', '-1500L')
    """
    found = _FIGURE_AND_UNIT.search(text)
    if found is None:
        return f"-{text}"
    figure, own_unit = found["figure"], found["unit"] or unit or "MM"
    if unit_mm(own_unit) == 1:
        if unit and _THOUSANDS.fullmatch(figure):
            figure = "".join(re.findall("[0-9]+", figure)[:2])
        return f"-{re.sub('[.,]00?$', '', figure)}L"
    if unit and re.fullmatch("[0-9]{1,9}(?:[.,][0-9]{1,2})?", figure):
        return f"-{float(figure.replace(',', '.')) * unit_mm(own_unit):.10g}L"
    return f"-{figure} {own_unit}"


def is_a_bearing(code: CodeResult) -> bool:
    """One that is valid, or lacks only its length."""
    return code.accuracy is not None and code.status != "invalid"


def options_of(code: CodeResult) -> dict[str, str]:
    """By kind of statement, in the order of a code. Empty where the code has no such option."""
    return {
        "seal": "UU" if " UU" in (code.canonical or "") else "",
        "symbol": (code.accuracy and code.accuracy.symbol) or "",
        "length": "" if code.length_mm is None else f"-{code.length_mm}L",
    }


def completed(
    code: CodeResult, statements: Iterable[Statement], catalog: Catalog
) -> tuple[CodeResult, list[Statement]]:
    """The code with each option that it lacks and that is stated for certain, and the statements that gave those."""
    options, joined = options_of(code), []
    for statement in statements if is_a_bearing(code) else ():
        if statement.is_certain and options.get(statement.kind) == "" and not agrees(code, statement, catalog):
            options[statement.kind] = statement.value
            joined.append(statement)
    if not joined:
        return code, []
    return replace(read_code(" ".join([code.model or "", *options.values()]), catalog), input=code.input), joined


def agrees(code: CodeResult, statement: Statement, catalog: Catalog) -> bool:
    """True too if the statement is about something else, such as a block's own length or the fit of a bore."""
    entry, value = catalog.entries[code.model or ""], statement.value
    if value == options_of(code).get(statement.kind):
        return True
    match statement.kind:
        case "symbol":
            is_a_fit = _FIT.fullmatch(value) and value not in catalog.accuracies[entry.family]
            return (bool(is_a_fit) and not statement.is_named) or value == letters_of(options_of(code)["symbol"])
        case "grade":
            grade = code.accuracy and code.accuracy.grade
            return grade != "normal" if value == "above_normal" else grade == value
        case "length" if entry.family == "flat_roller":
            figure = re.sub("[.,' ](?=[0-9]{3}L)", "", value).strip("-L")
            is_across = figure.replace(".", "", 1).isdecimal() and float(figure) <= entry.record.width_mm
            return figure == str(code.length_mm) or (is_across and not statement.is_named)
        case "length":
            return not re.fullmatch("[-0-9].*L", statement.written)  # That is how a cage's is written.
        case "size":
            return _has_size(code, value, catalog)
        case "variant":
            return value in (entry.model[-1], (entry.series.way or "").upper(), letters_of(options_of(code)["symbol"]))
    return False


def _has_size(code: CodeResult, text: str, catalog: Catalog) -> bool:
    """`text` is one figure or several. Of a cage's, each is its width or less, or its length, or gives its units."""
    entry, size = catalog.entries[code.model or ""], size_of(code.model or "")
    text = re.sub("[.,' ]", "", text) if _THOUSANDS.fullmatch(text) and len(text) < 7 else text.replace(",", ".")
    figures = [float(figure) for figure in re.findall(r"[0-9]+(?:\.[0-9]+)?", text)]
    if entry.family != "flat_roller":
        is_a_size = text in index_of(catalog).rated_models_by_size or figures[0] in catalog.accessories_by_size
        return len(figures) > 1 or not is_a_size or size.startswith(text) or text.startswith(size)
    if text == size or (entry.record.length_mm in figures and prod(figures) == code.length_mm):
        return True
    return all(figure <= entry.record.width_mm or figure == code.length_mm for figure in figures)
