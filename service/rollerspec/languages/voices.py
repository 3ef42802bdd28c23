"""From a caller's choice of language and units to the voice that messages are written in."""

import gettext
import re
from functools import cache
from pathlib import Path
from typing import Literal, get_args

from msgspec import Struct

from rollerspec.domain.text.units import UnitSet
from rollerspec.domain.text.wording import Voice, current_voice

Language = Literal["en", "ja", "ko", "es"]
LANGUAGES: tuple[Language, ...] = get_args(Language)
# gettext's contexts: a message has none.
Context = Literal["page", "catalog"] | None
FOLDER = Path(__file__).parent
_END_OF_CONTEXT = "\x04"
_THREE_DECIMALS = re.compile(r"(?<![0-9.])[1-9][0-9]{0,2}\.[0-9]{3}(?![0-9])")


class Wording(Struct, frozen=True):
    lang: Language = "en"
    units: UnitSet = "metric"
    mark_fields: bool = False


def _beyond_doubt(number: str) -> str:
    """In Spain 4.549 means thousands, and in Mexico 4,549 does. These spellings mean the same in both.

    >>> _beyond_doubt("4.549 kN"), _beyond_doubt("4,549 kN").split()
    ('4.5490 kN', ['4', '549', 'kN'])
    """
    return _THREE_DECIMALS.sub(r"\g<0>0", number).replace(",", "\N{NO-BREAK SPACE}")


class ChosenVoice(Voice):
    """Remembers its choice, which unlike a voice can be handed to another process."""

    def __init__(self, wording: Wording) -> None:
        respell = _beyond_doubt if wording.lang == "es" else None
        super().__init__(translations(wording.lang, None), wording.units, wording.mark_fields, respell)
        self.wording = wording


class _Translations(gettext.GNUTranslations):
    _catalog: dict[str, str]

    def within(self, context: Context) -> dict[str, str]:
        parted = ((key.rpartition(_END_OF_CONTEXT), text) for key, text in self._catalog.items() if key)
        return {english: text for (own, _, english), text in parted if own == (context or "")}


@cache
def translations(language: Language, context: Context) -> dict[str, str]:
    if language == "en":
        return {}
    with (FOLDER / f"{language}.mo").open("rb") as file:
        return _Translations(file).within(context)


voice_for = cache(ChosenVoice)


def current_wording() -> Wording:
    voice = current_voice()
    return voice.wording if isinstance(voice, ChosenVoice) else Wording()
