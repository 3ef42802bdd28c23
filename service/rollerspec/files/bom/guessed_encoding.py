"""A full-width code, or a word such as 精密級, does not survive a wrong guess at a file's encoding."""

import re
from functools import lru_cache

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.syntax import LETTER, any_of
from rollerspec.domain.codes.text import capitals
from rollerspec.domain.codes.vocabulary import pattern
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.notices import Notice, warning
from rollerspec.domain.text.wording import say
from rollerspec.files.sheets.cells import Document
from rollerspec.files.sheets.decoding import CODE_PAGES

# A long list has few words that differ in more than a number. A word takes the number after it, as in "LR 4095".
_WORD, _LONG_NUMBER = re.compile("[^ ]+(?: [0-9])?"), re.compile("[0-9]{3,}")


def hidden_code_notices(document: Document, catalog: Catalog) -> list[Notice]:
    """A warning if the same bytes show more of our codes and options in another code page than in the guessed one."""
    if document.encoding not in CODE_PAGES or all(notice.code != "encoding_guessed" for notice in document.notices):
        return []
    cells = {cell for sheet in document.sheets for row in sheet.rows for cell in row if isinstance(cell, str)}
    words = {word for cell in cells if not cell.isascii() for word in _WORD.findall(_LONG_NUMBER.sub("00", cell))}
    data = "\n".join(word for word in words if not word.isascii()).encode(document.encoding, "ignore")
    traces = {page: _count_traces(data.decode(page, "replace"), catalog) for page in CODE_PAGES}
    other = max(traces, key=traces.__getitem__)
    if traces[other] == traces[document.encoding]:
        return []
    message = say(
        "The file was read as {encoding}, which is a guess, and its text may hide a code or an option that {other} "
        "would show. Specify `encoding`, or save the file as XLSX or in UTF-8.",
        encoding=document.encoding,
        other=other,
    )
    return [warning("encoding_doubtful", message)]


def _count_traces(text: str, catalog: Catalog) -> int:
    """Garbled text has words by chance: single characters, and the ASCII start of a longer word."""
    found = _traces(catalog).findall(capitals(text))
    return sum(bool(code) or (len(word) > 1 and not word.isascii()) for code, word in found)


@lru_cache(maxsize=8)
def _traces(catalog: Catalog) -> re.Pattern[str]:
    index = index_of(catalog)
    letters = any_of({*index.family_by_prefix, *index.grades})
    code = rf"(?<![{LETTER}])(?:(?:{letters}) ?[0-9]|UU)|[0-9]{{2}}L"
    return re.compile(f"({code})|({pattern('options', 'grades', 'goods', 'quantities.withdrawn')})")
