"""Takes out of a cell what a program put there: markup, escapes, and the marks of a CAD system."""

import html
import re
from functools import lru_cache
from urllib.parse import unquote

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.syntax import any_of, letters_of
from rollerspec.domain.model.catalog import Catalog
from rollerspec.files.json_text import well_formed

# One of & < \ % ESC, or _x or [/. A pattern that opens with a single set is searched three times as fast.
_MAY_BE_ESCAPED = re.compile(r"[&<\\%\x1b_\[](?:(?<![_\[])|(?<=_)x|(?<=\[)/)")
_ENTITY = re.compile(r"&(?:#[0-9]{1,7}(?![0-9])|#[xX][0-9a-fA-F]{1,6}|nbsp|[a-zA-Z][a-zA-Z0-9]{1,30};);?")
_ATTRIBUTES = r"(?:[\s/][^<>]{0,2000})?>"
# These can stand within a word. Any other tag parts words, and a superscript must never become a digit.
_INLINE_TAG = re.compile(
    rf"</?(?:a|b|i|u|em|strong|span|font|mark|code|small|nobr|wbr){_ATTRIBUTES}|\[/?[biu]\]|\x1b\[[0-9;]*m",
    re.IGNORECASE,
)
_OTHER_TAG = re.compile(
    rf"</?(?:p|o:p|div|br|hr|li|ul|ol|table|tbody|thead|tr|td|th|html|body|sup|sub|pre|img){_ATTRIBUTES}", re.IGNORECASE
)
# <H5> may also be a class, as the name of a CAD configuration, so a heading needs its end tag.
_HEADING = re.compile(rf"</?h[1-6]{_ATTRIBUTES}", re.IGNORECASE)
_CHARACTER_CODE = re.compile(r"\\u([0-9a-fA-F]{4})|\\x([0-9a-fA-F]{2})|_x([0-9a-fA-F]{4})_|\\'([0-9a-fA-F]{2})")
_ESCAPED_SPACE = re.compile(r"\\(?:par\b|line\b|tab\b|[nrt~])")
# AutoCAD's line break, and its codes for font, size and colour. \P3 may be a class, and \PA40 or \Parts a path.
_AUTOCAD = re.compile(
    r"\\P(?![a-z0-9]|A ?[0-9])|\\(?:[fF][^;\\|]{1,40}\|[^;\\]{0,30}|[ACW][0-9.]+|H[0-9]*[.x][0-9.x]*);"
)
_PERCENT_CODES = re.compile(r"(?:%(?:[0-2C-F][0-9A-F]|[3-9AB][0-9A-F]))+", re.IGNORECASE)
_THREE_DIGITS = re.compile("0[0-9][0-9]")
_MOST_LAYERS = 3
_COPY_WORDS = (
    "mirror(?:ed)?(?:of)?|copy(?:of)?|(?:ge)?spiegel(?:n|t|ung)?|kopie(?:von)?|sym[eé]trie|miroir|simetr[ií]a"
    "|espejo|specchia(?:to)?"
)


def without_escapes(text: str) -> str:
    """
    >>> without_escapes("<p>LR<b>4095</b>&amp;nbsp;P7</p>"), without_escapes("LR4095_x000D_P7%20<H5>")
    ('LR4095\\xa0P7', 'LR4095\\rP7 <H5>')
    """
    for _ in range(_MOST_LAYERS):
        if not _MAY_BE_ESCAPED.search(text):
            break
        plain = _OTHER_TAG.sub(" ", _INLINE_TAG.sub("", text))
        plain = _HEADING.sub(" ", plain) if "</h" in plain.lower() else plain
        plain = _ENTITY.sub(lambda found: html.unescape(found[0]), plain)
        plain = _CHARACTER_CODE.sub(lambda found: well_formed(chr(int(found[found.lastindex or 1], 16))), plain)
        plain = _PERCENT_CODES.sub(lambda found: unquote(found[0]), _ESCAPED_SPACE.sub(" ", _AUTOCAD.sub(" ", plain)))
        if plain == text:
            break
        text = plain.strip(" ")
    return text


class CadMarks:
    """A CAD system puts a word before a copy's name, or a counter such as 001 after it, with no space between."""

    def __init__(self, catalog: Catalog) -> None:
        index = index_of(catalog)
        self._models = {model: catalog.entries[model].family for model in index.rated_models}
        prefix, grade = any_of({letters_of(model) for model in self._models}), any_of(index.grades)
        self._copy_word = re.compile(rf"(?<![a-z])(?:{_COPY_WORDS})+(?=(?:THK)?(?:{prefix}) ?[0-9])", re.IGNORECASE)
        self._joined_word = re.compile(rf"(?<=[a-zß-ÿ]{{2}})(?=(?:{prefix}) ?[0-9])")
        self._counter = re.compile(
            rf"""(?:(?P<model>(?:{prefix})[ ]?[0-9][0-9.]{{1,8}}?[VZ]?)
                   |(?<![A-Z])(?:{grade})[0-9]{{1,2}}?|[0-9]L|UU)
                 (?P<counter>-?0[0-9][0-9])(?![0-9A-Z]|[ ]L)""",
            re.VERBOSE | re.IGNORECASE,
        )
        cages = any_of({letters_of(model) for model, family in self._models.items() if family == "flat_roller"})
        self._cage_before = re.compile(rf"(?:{cages}) ?[0-9][^,;]{{0,16}}\Z", re.IGNORECASE)
        self._joined_prefix = re.compile(rf"[A-Za-zß-ÿ](?i:{prefix}) ?[0-9]")

    def may_be_in(self, text: str) -> bool:
        return bool(self._joined_prefix.search(text) or (_THREE_DIGITS.search(text) and self._counter.search(text)))

    def removed(self, text: str) -> tuple[str, bool]:
        """Also says whether a counter was told from digits that it stood against, which is a guess."""
        text = self._joined_word.sub(" ", self._copy_word.sub("", text))
        pieces, position, is_guessed = [], 0, False
        for found in self._counter.finditer(text):
            if self._is_counter(found):
                pieces.append(text[position : found.start("counter")])
                position = found.end()
                is_guessed |= pieces[-1][-1].isdigit() and found["counter"][0] != "-"
        return "".join([*pieces, text[position:]]), is_guessed

    def _is_counter(self, found: re.Match[str]) -> bool:
        counter, model = found["counter"], (found["model"] or "").upper().replace(" ", "")
        if counter.endswith("000") or (model and (model not in self._models or model + counter in self._models)):
            return False
        before = found.string[max(found.start("counter") - 30, 0) : found.start("counter")]
        # After a cage without a length, -060 is its length.
        return counter[0] != "-" or before[-1] in "Ll" or not self._cage_before.search(before)


@lru_cache(maxsize=4)
def cad_marks_of(catalog: Catalog) -> CadMarks:
    return CadMarks(catalog)
