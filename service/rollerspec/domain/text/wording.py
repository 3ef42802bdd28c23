"""Messages. Each is one whole template with named placeholders, so that it can be translated.

A placeholder gives the kind of its quantity, and the unit is added for it: `{stroke:mm}` for a stated figure,
`{load:~kn}` for a computed one, `{bed:=mm}` for one in full. `{factor:~}` is a computed plain number, and any other
format is Python's. A request's field stands in backticks.

Whoever takes the request sets the voice. Unless one is set, messages are plain English in metric units.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from itertools import pairwise
from string import Formatter
from typing import Any

from rollerspec.domain.text.figures import Beside, figure, figure_beside
from rollerspec.domain.text.units import UNIT_SETS, Unit, UnitSet

# Unicode's annotation marks. `quoted` spells them out, so a user's text never holds one.
FIELD_START, FIELD_END = "\ufff9", "\ufffb"
_FIELD = re.compile("`([^`]+)`")
_Writer = Callable[[Any], str]
# Each placeholder's name, how to write its value, and the text that follows it.
_Placeholders = list[tuple[str, _Writer, str]]


class Voice:
    """A language and a set of units. With `marks_fields`, a client can find the fields that a message names.

    `respell` rewrites each number from its English spelling.
    """

    def __init__(
        self,
        translations: Mapping[str, str],
        units: UnitSet = "metric",
        marks_fields: bool = False,
        respell: Callable[[str], str] | None = None,
    ) -> None:
        self.respell = respell
        self.translations = translations
        self.units = UNIT_SETS[units]
        self._field_form = rf"{FIELD_START}\1{FIELD_END}" if marks_fields else r"\1"
        self._prepared: dict[str, tuple[str, _Placeholders]] = {}

    def fill(self, template: str, values: Mapping[str, object]) -> str:
        text, placeholders = self._prepared.get(template) or self._prepare(template)
        for name, write, following in placeholders:
            text += write(values[name]) + following
        return text

    def _prepare(self, template: str) -> tuple[str, _Placeholders]:
        translated = _FIELD.sub(self._field_form, self.translations.get(template, template))
        pieces = [*Formatter().parse(translated), ("", None, None, None)]
        placeholders = [
            (name, self._writer(form or ""), following)
            for (_, name, form, _), (following, *_) in pairwise(pieces)
            if name is not None
        ]
        self._prepared[template] = pieces[0][0], placeholders
        return self._prepared[template]

    def _writer(self, form: str) -> _Writer:
        write, respell = self._english_writer(form), self.respell
        if respell is None or not form:
            return write
        return lambda value: respell(write(value))

    def _english_writer(self, form: str) -> _Writer:
        if form == "~":
            return partial(_computed, Unit(""))
        unit = self.units.get(form.lstrip("~="))
        if unit is None:
            return f"{{:{form}}}".format
        if form.startswith("~") or (unit.size != 1 and not form.startswith("=")):
            return partial(_computed, unit)
        digits = 12 if form.startswith("=") and unit.size == 1 else 6
        return lambda value: f"{unit.from_metric(value):.{digits}g} {unit.symbol}"


def _computed(unit: Unit, value: float | Beside) -> str:
    if isinstance(value, Beside):
        shown = figure_beside(unit.from_metric(value.value), unit.from_metric(value.limit))
    else:
        shown = figure(unit.from_metric(value))
    return f"{shown} {unit.symbol}" if unit.symbol else shown


ENGLISH = Voice({})
_voice = ContextVar("voice", default=ENGLISH)
current_voice = _voice.get
# For a task that is one request. Anything else uses `speaking`.
use_voice = _voice.set


@contextmanager
def speaking(voice: Voice) -> Iterator[None]:
    before = _voice.set(voice)
    try:
        yield
    finally:
        _voice.reset(before)


def say(template: str, /, **values: object) -> str:
    """
    >>> say("Specify `motion.stroke_mm`: {least:mm} carries {load:~kn}.", least=250.0, load=12.34567)
    'Specify motion.stroke_mm: 250 mm carries 12.35 kN.'
    """
    return _voice.get().fill(template, values)


def template(text: str) -> str:
    """Marks a text for translation that is passed to `say` later, when the voice is known."""
    return text


def sentences(*said: str | None) -> str:
    """Whole messages, one after another."""
    return " ".join(filter(None, said))


def quoted(text: str) -> str:
    """A user's text inside a message: short, and with control characters spelt out."""
    return repr(text if len(text) <= 40 else text[:40] + "…")


def listed(items: Sequence[object], most: int = 10) -> str:
    """
    >>> listed([1, 2, 3, 4], most=2)
    '1, 2 and 2 more'
    """
    shown = ", ".join(map(str, items[:most]))
    return shown if len(items) <= most else say("{items} and {count:,} more", items=shown, count=len(items) - most)


def either(items: Iterable[str]) -> str:
    """
    >>> either(["LR4095", "LRA4095"])
    'LR4095 or LRA4095'
    """
    shown = ""
    for item in items:
        shown = say("{one} or {other}", one=shown, other=item) if shown else item
    return shown


def unit_of(kind: str) -> Unit:
    """The unit in which the present voice shows a kind of quantity."""
    return _voice.get().units[kind]


def in_own_marks(number: str) -> str:
    """A number that stands outside a message, as the present voice spells it."""
    respell = _voice.get().respell
    return respell(number) if respell else number
