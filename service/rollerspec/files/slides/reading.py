"""Reads a slide's request from a JSON or TOML file, as people write one by hand."""

import datetime
import json
import re
import tomllib
from collections.abc import Iterator
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.slides.answer import Slide
from rollerspec.domain.text.notices import Notice, warning
from rollerspec.domain.text.wording import say, sentences, template
from rollerspec.files.json_text import RepeatedKey, parse_json, pointer_to, well_formed
from rollerspec.files.limits import MAX_FILE_BYTES, FileRefused, oversized_file
from rollerspec.files.sheets.cells import nested_too_deeply
from rollerspec.files.sheets.decoding import decode

# 3.500 is three and a half to some, and three thousand five hundred to others.
_THREE_DECIMALS = re.compile(r"[-+]?[1-9][0-9]{0,2}\.[0-9]{3}")
_YAML = re.compile(r"(?:[ \t]*+(?:#.*)?\r?\n)*+(?:---|%YAML|(?:- )?[\w-]+:(?:\s|$))")
_LINE_IN_MESSAGE = re.compile(r"\(at line (\d+), column \d+\)")
_STRINGS = re.compile(r'"(?:[^"\\]|\\.)*"')
_LONGEST_QUOTE = 100
# The first that fits a faulty line names its likely cause.
_CAUSES = (
    (re.compile("[“”„‘’]"), template("Use straight quotation marks.")),
    (
        re.compile(r"[:=]\s*[-+]?[0-9]+,[0-9]"),
        template("Write a decimal point, not a comma, and no thousands separator."),
    ),
    (
        re.compile(r"[:=]\s*[-+]?[0-9][0-9.]*\s*(?![eE][-+0-9])[^\W\d_]|[0-9] ?[%°]"),
        template("Remove the unit: the key's name states it."),
    ),
)
_JSON_CAUSES = (
    (re.compile(r"//|/\*|#"), template("JSON takes no comments. Remove it, or write the file as TOML.")),
    (re.compile(r",\s*[}\]]"), template("JSON takes no comma after the last item.")),
)


class SlideFile(Struct, frozen=True):
    """`doubts` are about figures that may have been misread, and count towards the verdict."""

    fields: Any
    remarks: list[Notice]
    doubts: list[Notice]


class _Written(float):
    """A number that remembers how it was written."""

    text: str


def _written(text: str) -> float:
    number = _Written(text)
    number.text = text
    return number


def read_slide_file(data: bytes) -> SlideFile:
    if len(data) > MAX_FILE_BYTES:
        raise oversized_file()
    try:
        decoded = decode(data)
    except FileRefused:
        raise FileRefused(
            "file_corrupt", say("The file is not text. Save the request as JSON or TOML, in UTF-8.")
        ) from None
    doubts: list[Notice] = []
    try:
        fields = _as_plain_values(_parsed(decoded.text), "", doubts)
    except RecursionError:
        raise nested_too_deeply() from None
    return SlideFile(fields, decoded.notices, doubts)


def _parsed(text: str) -> object:
    if _YAML.match(text):
        raise FileRefused("file_corrupt", say("The file is YAML, which is not read. Save the request as JSON or TOML."))
    is_json = re.match(r"(?:\s|//.*\n|/\*(?s:.*?)\*/|#.*\n)*+\{", text) is not None
    try:
        return parse_json(text, parse_float=_written) if is_json else tomllib.loads(text, parse_float=_written)
    except RepeatedKey as fault:
        raise FileRefused("file_corrupt", str(fault)) from None
    except ValueError as fault:
        summary = say("The file cannot be read as {form}: {cause}.", form="JSON" if is_json else "TOML", cause=fault)
        raise FileRefused("file_corrupt", sentences(summary, *_about_the_line(text, fault))) from None


def _about_the_line(text: str, fault: ValueError) -> Iterator[str]:
    lines, in_message = text.split("\n"), _LINE_IN_MESSAGE.search(str(fault))
    is_json = isinstance(fault, json.JSONDecodeError)
    number = getattr(fault, "lineno", None) or (int(in_message[1]) if in_message else len(lines))
    line = lines[min(number, len(lines)) - 1]
    start = max(getattr(fault, "colno", 0) - _LONGEST_QUOTE // 2, 0) if len(line) > _LONGEST_QUOTE else 0
    shown = line[start : start + _LONGEST_QUOTE].strip()
    yield say("Line {number} is: {line}", number=number, line=repr(shown))
    # A comma too many stands on the line before the one that it is noticed on.
    comma_before = "," if "".join(lines[: number - 1]).rstrip().endswith(",") else ""
    bare = comma_before + _STRINGS.sub('""', shown)
    for pattern, cause in (*_JSON_CAUSES, *_CAUSES) if is_json else _CAUSES:
        if pattern.search(bare):
            yield say(cause)
            break


def _as_plain_values(value: object, pointer: str, doubts: list[Notice]) -> object:
    if isinstance(value, dict):
        return {
            well_formed(key): _as_plain_values(item, pointer_to(pointer, key), doubts) for key, item in value.items()
        }
    if isinstance(value, list):
        return [_as_plain_values(item, f"{pointer}/{index}", doubts) for index, item in enumerate(value)]
    if isinstance(value, _Written):
        if _THREE_DECIMALS.fullmatch(value.text):
            message = say(
                "{place} is written {text}, and was read as {small:g}. If {large} is meant, write that; if not, "
                "write {text}0.",
                place=pointer,
                text=value.text,
                small=value,
                large=value.text.replace(".", ""),
            )
            doubts.append(warning("unit_doubtful", message))
        return float(value)
    # TOML has dates too, which no field takes.
    return well_formed(str(value)) if isinstance(value, str | datetime.date | datetime.time) else value


def with_doubts(slide: Slide, doubts: list[Notice]) -> Slide:
    """They count against the check of the inputs."""
    if not doubts:
        return slide
    doubted = {"status": "marginal", "notice": doubts[0].code}
    checks = [replace(row, **doubted) if (row.name, row.status) == ("inputs", "pass") else row for row in slide.checks]
    return replace(slide, notices=[*doubts, *slide.notices]).with_checks(checks)
