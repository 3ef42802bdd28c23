"""Reads other makers' codes. Their prefixes are common among other goods, so only a listed designation counts."""

import re
from collections.abc import Container

from msgspec import Struct

from rollerspec.domain.codes.syntax import any_of, letters_of
from rollerspec.domain.model.catalog import grouped
from rollerspec.domain.model.records import CatalogContent, OtherAccuracyClass, OtherPart
from rollerspec.domain.text.notices import Notice, info
from rollerspec.domain.text.wording import say

_TIMES = "[X×*]"


class OtherCode(Struct, frozen=True):
    """A listed part, with what the code asks of it."""

    part: OtherPart
    length_mm: int | None
    accuracy: OtherAccuracyClass | None
    is_sealed: bool


def _loosely(stem: str) -> str:
    """With a space or a hyphen allowed wherever people put one, but never within a number."""
    pieces = re.findall("[0-9.]+|.", stem.removeprefix(letters_of(stem)))
    return "[ -]?".join([letters_of(stem), *(_TIMES if piece == "X" else re.escape(piece) for piece in pieces)])


class OtherCodes:
    def __init__(self, content: CatalogContent) -> None:
        self.makers = {part.maker for part in content.other_parts}
        self._parts = grouped(content.other_parts, lambda part: part.stem)
        self._classes = {(row.maker, row.family, row.symbol): row for row in content.other_accuracy_classes}
        stems = "|".join(map(_loosely, sorted(self._parts, key=len, reverse=True))) or "(?!)"
        self.prefixes = {*map(letters_of, self._parts)}
        prefixes, symbols = any_of(self.prefixes), any_of({key[2] for key in self._classes})
        self._code = re.compile(
            rf"(?<![A-Z0-9])(?=(?:{prefixes})[ -]?[0-9])(?P<stem>{stems})(?![0-9])"
            r"(?: ?(?P<mark>[-/]) ?(?:J ?)?(?P<length>[1-9][0-9]{0,4})(?![0-9])(?: ?L)?)?"
            r"(?P<seal> ?UU)?(?P<grade> ?(?:SP|H|P))?"
            rf"(?:[ -]?(?P<symbol>{symbols}))?(?![A-Z0-9])"
        )

    def makers_of(self, stem: str) -> set[str]:
        return {part.maker for part in self._parts.get(stem, ())}

    def read(self, folded: str) -> list[OtherCode]:
        """The parts that the whole text could be."""
        return self._meanings(self._code.fullmatch(" ".join(folded.split())))

    def notices_on(self, folded: str, ours: Container[str] = ()) -> list[Notice]:
        """On the first listed part in the text. One with a stem of `ours` counts only by its whole designation."""
        match = self._code.search(folded)
        for code in self._meanings(match):
            part = code.part
            if part.stem not in ours or (match and part.designation == match[0].replace(" ", "")):
                message = say(
                    "{maker} lists {stem}. If this is that part, search for a replacement to compare its dimensions "
                    "with THK's.",
                    maker=part.maker,
                    stem=part.stem,
                )
                return [info("other_maker_listed", message)]
        return []

    def _meanings(self, match: re.Match[str] | None) -> list[OtherCode]:
        if match is None:
            return []
        stem = re.sub(_TIMES, "X", re.sub("[ -]", "", match["stem"]))
        parts = [part for part in self._parts.get(stem, ()) if self._suits(part, match)]
        # Of several units with one stem, the length may name one.
        named = [part for part in parts if part.designation == f"{stem}{match['mark']}{match['length']}"]
        length = int(match["length"]) if match["length"] else None
        return [
            OtherCode(part, length, self._classes.get((part.maker, part.family, match["symbol"])), bool(match["seal"]))
            for part in named or parts
        ]

    def _suits(self, part: OtherPart, match: re.Match[str]) -> bool:
        if match["symbol"] and (part.maker, part.family, match["symbol"]) not in self._classes:
            return False
        if part.family == "lm_roller":
            return match["length"] is None
        return not (match["seal"] or match["grade"]) and (match["mark"] == "/") == ("/" in part.designation)
