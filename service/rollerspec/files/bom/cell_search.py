"""Looks into one cell. Most hold one valid code or nothing like one, so those two cases are settled first."""

from msgspec import Struct

from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.reader import read_folded
from rollerspec.domain.codes.results import CodeResult
from rollerspec.domain.codes.syntax import HEAD
from rollerspec.domain.codes.text import fold
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.notices import Notice, warning
from rollerspec.domain.text.wording import say
from rollerspec.files.bom.cleaning import cad_marks_of, without_escapes
from rollerspec.files.bom.found_codes import FoundCode, codes_found_in

_LONGEST_CODE = 200


class Found(Struct, frozen=True, gc=False):
    """A cell's text as it was judged, and what is in it."""

    text: str
    codes: list[FoundCode]
    written: str
    may_be_ours: bool
    notices: tuple[Notice, ...] = ()

    @property
    def is_a_bare_code(self) -> bool:
        only = self.codes[0]
        is_as_written = self.text == self.written and not self.notices
        return is_as_written and len(self.codes) == 1 and only.is_alone and only.result.family is not None


class CellSearch:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog, self._index, self._cad_marks = catalog, index_of(catalog), cad_marks_of(catalog)

    def found_in(self, written: str) -> Found | None:
        text, is_guessed = without_escapes(written), False
        folded = fold(text)
        whole = self._as_one_code(text, folded)
        if whole is None and not self._may_hold_a_code(folded):
            return None
        if whole is not None and whole.status == "valid":
            return Found(text, [FoundCode(whole)], written, True)
        if self._cad_marks.may_be_in(text):
            text, is_guessed = self._cad_marks.removed(text)
            whole = self._as_one_code(text, fold(text))
        notices = (_counter_assumed(),) if is_guessed else ()
        if whole is not None and whole.status == "valid":
            return Found(text, [FoundCode(whole)], written, True, notices)
        codes = codes_found_in(text, whole, self._catalog)
        may_be_ours = any(code.is_ours or code.result.suggestions for code in codes)
        return Found(text, codes, written, may_be_ours, notices) if codes else None

    def _as_one_code(self, text: str, folded: str) -> CodeResult | None:
        """None unless the text starts with our letters or with one of our sizes."""
        head, index = HEAD.match(folded), self._index
        if head is None or len(text) > _LONGEST_CODE:
            return None
        if head["prefix"] not in index.family_by_prefix and head["size"] not in index.rated_models_by_size:
            return None
        whole = read_folded(text, folded, head, self._catalog)
        # The "-1" of "FT5038 P1-1" is a CAD instance, not a cage of 1 mm.
        return None if 0 < (whole.length_mm or 0) < 10 and folded.rstrip()[-1].isdigit() else whole

    def _may_hold_a_code(self, folded: str) -> bool:
        # Letters of other scripts may look like ours.
        return not folded.isascii() or self._index.any_makers_hint.search(folded) is not None


def _counter_assumed() -> Notice:
    message = say(
        "The last three digits were taken for a CAD system's counter, and ignored. Check that they are not part of the "
        "code."
    )
    return warning("counter_assumed", message)
