"""From a text file's bytes to its text: a mark first, then UTF-16 and UTF-8, and only then a code page."""

import codecs
import re
from collections.abc import Callable

import charset_normalizer
from msgspec import Struct

from rollerspec.domain.text.notices import Notice, info
from rollerspec.domain.text.wording import quoted, say
from rollerspec.files.limits import FileRefused
from rollerspec.files.sheets.code_pages import PLAUSIBILITY

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_NOT_FILE_ENCODINGS = {"idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined", "utf-7"}
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b]")
_PLAIN = re.compile("[\t\r\n -~\uff01-\uff5e]")
HEAD_BYTES = 8192
_SAMPLE_BYTES = 20_000
_ENOUGH_FOR_STATISTICS = 1000
_NEAR_TIE = 0.02


class Decoded(Struct, frozen=True):
    text: str
    encoding: str
    guessed: bool = False

    @property
    def notices(self) -> list[Notice]:
        if not self.guessed:
            return []
        message = say(
            "The file does not declare its encoding, and was read as {encoding}. If the text looks wrong, specify "
            "`encoding`.",
            encoding=self.encoding,
        )
        return [info("encoding_guessed", message)]


def ascii_head(data: bytes) -> str:
    """The ASCII at the start of a file, in whichever encoding it is."""
    return data[:HEAD_BYTES].replace(b"\x00", b"").decode("ascii", "ignore")


def decode(data: bytes, encoding: str | None = None, evidence: Callable[[str], int] | None = None) -> Decoded:
    """`evidence` counts what the caller expects to find in a sample; it outranks every guess."""
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    named = None if encoding is None else _known_encoding(encoding)
    if certain := marked or named:
        decoded = Decoded(_decode_strictly(data, certain), certain)
    else:
        decoded = _unmarked_unicode(data) or _likeliest_code_page(data, evidence)
    # Joined exports hold further marks; old ones end in padding or Ctrl-Z.
    text = decoded.text.replace("\ufeff", "").rstrip("\x00\x1a")
    if len(_CONTROL.findall(text, 0, _SAMPLE_BYTES)) > min(len(text), _SAMPLE_BYTES) / 50:
        message = say("The file holds binary data, not text or a spreadsheet. Save it as CSV or XLSX.")
        raise FileRefused("file_corrupt", message)
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise FileRefused(
            "file_corrupt", say("Line {line} holds a NUL byte, so the file is damaged. Export it again.", line=line)
        )
    return Decoded(text, decoded.encoding, decoded.guessed)


def _known_encoding(name: str) -> str:
    try:
        known = codecs.lookup(name).name
        if known not in _NOT_FILE_ENCODINGS and "a".encode(known):
            return known
    except (LookupError, ValueError):
        pass
    message = say(
        "{name} is not a text encoding. Set `encoding` to one such as utf-8, utf-16-le, {plausibility}.",
        name=quoted(name),
        plausibility=", ".join(PLAUSIBILITY),
    )
    raise FileRefused("wrong_encoding", message)


def _decode_strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as fault:
        line = data[: fault.start].decode(encoding, "ignore").count("\n") + 1
        message = say(
            "Line {line} is not valid {encoding}. Specify the correct `encoding`, or save the file as UTF-8.",
            line=line,
            encoding=encoding,
        )
        raise FileRefused("wrong_encoding", message) from None


def _try(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _unmarked_unicode(data: bytes) -> Decoded | None:
    head = data[:_SAMPLE_BYTES].rstrip(b"\x00")
    # In UTF-16, ASCII has a zero byte and its full-width twins have 0xFF.
    if b"\x00" in head or head.count(b"\xff") * 3 > len(head):
        readings = [
            (len(_PLAIN.findall(text, 0, _SAMPLE_BYTES)) / min(len(text), _SAMPLE_BYTES), text, encoding)
            for encoding in ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
            if (text := (_try(data, encoding) or "").rstrip("\x00")) and "\x00" not in text
        ]
        if readings and max(readings)[0] > 0.1:
            return Decoded(*max(readings)[1:])
    utf8 = _try(data, "utf-8")
    return None if utf8 is None else Decoded(utf8, "utf-8")


def _likeliest_code_page(data: bytes, evidence: Callable[[str], int] | None) -> Decoded:
    # No code page here uses a line break as the second byte of a character.
    lines = list(dict.fromkeys(line for line in data.splitlines() if not line.isascii()))
    step = 1 + sum(map(len, lines)) // _SAMPLE_BYTES
    sample = b"\n".join(lines[::step])[: 2 * _SAMPLE_BYTES]
    texts = {page: sample.decode(page, "ignore") for page in PLAUSIBILITY if _try(data, page) is not None}
    if evidence is not None:
        found = {page: evidence(text) for page, text in texts.items()}
        texts = {page: text for page, text in texts.items() if found[page] == max(found.values())}
    scores = {page: PLAUSIBILITY[page](text) for page, text in texts.items()}
    leaders = [page for page, score in scores.items() if score >= max(scores.values()) - _NEAR_TIE]
    chosen = leaders[0]
    # Statistics tell scripts apart, but would turn the Spanish "año" into a Polish "ańo".
    if chosen != "cp1252" and len(sample) >= _ENOUGH_FOR_STATISTICS and len(leaders) > 1:
        matches = list(charset_normalizer.from_bytes(sample, cp_isolation=leaders))
        chosen = next((page for match in matches for page in leaders if texts[page] == str(match)), chosen)
    return Decoded(data.decode(chosen), chosen, guessed=True)
