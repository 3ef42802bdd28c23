"""The options --lang and --units. Without them a command speaks English, since scripts read it."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from rollerspec.domain.text.units import UNIT_SETS, UnitSet
from rollerspec.domain.text.wording import speaking
from rollerspec.languages.voices import LANGUAGES, Language, Wording, voice_for

_language = click.option(
    "--lang",
    type=click.Choice(LANGUAGES),
    default="en",
    help="The language of messages and reports. The translations are by a language model.",
)
_units = click.option(
    "--units", type=click.Choice([*UNIT_SETS]), default="metric", help="The units of messages and reports."
)


def language_option(command: Callable[..., None]) -> Callable[..., None]:
    @wraps(command)
    def worded(lang: Language, units: UnitSet = "metric", **arguments: Any) -> None:
        with speaking(voice_for(Wording(lang, units))):
            command(**arguments)

    return _language(worded)


def wording_options(command: Callable[..., None]) -> Callable[..., None]:
    return _units(language_option(command))
