"""From a text file's bytes to its text. Where neither the file nor the caller states the encoding, chardet guesses."""

import codecs

import chardet
from msgspec import Struct

from rollerspec.domain.text.notices import Notice, info
from rollerspec.domain.text.wording import quoted, say
from rollerspec.files.limits import MAX_FILE_BYTES, FileRefused

# Those in which programs save text in Europe, Japan, Korea and China.
CODE_PAGES = (
    "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "cp850", "mac-roman",
    "cp932", "cp949", "gb18030", "big5hkscs",
)  # fmt: skip
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_NOT_FILE_ENCODINGS = {"idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined", "utf-7"}
HEAD_BYTES = 8192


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


def decode(data: bytes, encoding: str | None = None) -> Decoded:
    """A byte-order mark outranks the `encoding` that the caller names."""
    named = None if encoding is None else _known_encoding(encoding)
    stated = next((name for mark, name in _MARKS.items() if data.startswith(mark)), named)
    chosen = stated or _guess(data)
    try:
        # Joined exports hold further marks; old ones end in padding or Ctrl-Z.
        text = data.decode(chosen).replace("\ufeff", "").rstrip("\x00\x1a")
    except UnicodeDecodeError as fault:
        message = say(
            "Line {line} is not valid {encoding}. Specify the correct `encoding`, or save the file as UTF-8.",
            line=data[: fault.start].decode(chosen, "ignore").count("\n") + 1,
            encoding=chosen,
        )
        raise FileRefused("wrong_encoding", message) from None
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise FileRefused(
            "file_corrupt", say("Line {line} holds a NUL byte, so the file is damaged. Export it again.", line=line)
        )
    return Decoded(text, chosen, guessed=stated is None and chosen != "utf-8")


def _guess(data: bytes) -> str:
    guess = chardet.detect(
        data,
        include_encodings=("ascii", *_MARKS.values(), *CODE_PAGES),
        max_bytes=MAX_FILE_BYTES,
        compat_names=False,
        no_match_encoding=None,
    )["encoding"]
    if guess is None:
        message = say(
            "The file is damaged, or is not text, or its encoding cannot be told. Specify `encoding`, or save the file "
            "as XLSX or in UTF-8."
        )
        raise FileRefused("wrong_encoding", message)
    return "utf-8" if guess == "ascii" else guess


def _known_encoding(name: str) -> str:
    try:
        known = codecs.lookup(name).name
        if known not in _NOT_FILE_ENCODINGS and "a".encode(known):
            return known
    except (LookupError, ValueError):
        pass
    message = say(
        "{name} is not a text encoding. Set `encoding` to one such as utf-8, utf-16-le, {code_pages}.",
        name=quoted(name),
        code_pages=", ".join(CODE_PAGES),
    )
    raise FileRefused("wrong_encoding", message)
