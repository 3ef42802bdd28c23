"""Has Typst set a report's data in the template, as a PDF/A-3."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import msgspec
import typst

from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import say
from rollerspec.files.printable import printable, spelt_out

_TEMPLATE = Path(__file__).with_name("report.typ")
# Typst carries fonts for Latin, Greek and Cyrillic alone. These two draw some common characters differently.
_JAPANESE, _KOREAN = "Noto Sans CJK JP", "Noto Sans CJK KR"
_FONT_PACKAGE = "fonts-noto-cjk"
_UNDISPLAYABLE = re.compile(r'the text `"(.+?)"` could not be displayed')
_CODE_POINT = re.compile(r"\\u\{([0-9a-f]+)\}")


@cache
def _machines_fonts() -> typst.Fonts:
    return typst.Fonts()


def typeset(data: dict[str, Any], language: str, request: bytes) -> bytes:
    """A character that no font has is spelt out, as a control character is."""
    font = _KOREAN if language == "ko" else _JAPANESE
    plain = _with_each_text(msgspec.to_builtins(data), printable) | {"language": language, "east_asian_font": font}
    try:
        return _compiled(plain, request)
    except typst.TypstError as fault:
        quoted = "".join(_UNDISPLAYABLE.findall(fault.diagnostic))
        missing = set(_CODE_POINT.sub(lambda found: chr(int(found[1], 16)), quoted))
    if font not in _machines_fonts().families() and any(map(_is_east_asian_letter, missing)):
        message = say(
            "A PDF with Japanese or Korean text needs fonts that this machine does not have. Install the package "
            "{package}, and start rollerspec again.",
            package=_FONT_PACKAGE,
        )
        raise Unanswerable("font_missing", "", message)
    spellings = {ord(character): spelt_out(character) for character in missing}
    return _compiled(_with_each_text(plain, lambda text: text.translate(spellings)), request)


def _is_east_asian_letter(character: str) -> bool:
    return character.isalpha() and unicodedata.east_asian_width(character) in ("W", "F", "H")


def _with_each_text(value: Any, change: Callable[[str], str]) -> Any:
    if isinstance(value, dict):
        return {key: _with_each_text(item, change) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_with_each_text(item, change) for item in value]
    return change(value) if isinstance(value, str) else value


def _compiled(data: dict[str, Any], request: bytes) -> bytes:
    # PDF/A needs a date. A fixed one lets the same request give the same bytes.
    pdf = typst.Compiler(_TEMPLATE, font_paths=_machines_fonts()).compile(
        sys_inputs={"report": msgspec.json.encode(data).decode(), "request": request.decode()},
        pdf_standards="a-3b",
        timestamp=0,
        pdf_tags=False,
    )
    assert isinstance(pdf, bytes)
    _free_memory()
    return pdf


def _free_memory() -> None:
    """Typst keeps the layouts of its last ten documents, of some 20 MB each. Empty ones push them out."""
    for _ in range(11):
        typst.compile(b"", format="svg", font_paths=_machines_fonts())
