"""Every text has a current translation that says the same figures. After changing a text, run `make translations`."""

import ast
import re

import pytest

from rollerspec.languages.updating import compiled, read_translations
from rollerspec.languages.voices import FOLDER, LANGUAGES
from tests.support.processes import ROOT
from tests.unit.test_messages import calls_in_the_source, texts_in_the_source

EACH_LANGUAGE = pytest.mark.parametrize("language", LANGUAGES[1:])
NEGATIONS = {
    "ja": "ない|ません|ず|なし|なく|不|無|未|外|のみ|だけ|なけれ|いいえ|以下|空",
    "ko": "없|않|아[니닌님닙]|못|안 |마십|말고|불|무|미|만 |뿐|모름|이하|비어|부족",
    "es": r"(?i)\b(no|ni|sin|ning\w+|nada|nunca|solo)\b",
}


def test_the_extraction_misses_no_text():
    said = {
        call.args[0].value
        for _, call in calls_in_the_source()
        if call.func.id in ("say", "template") and isinstance(call.args[0], ast.Constant)
    }
    modules = " ".join(path.read_text("utf-8") for path in (ROOT / "service/rollerspec/web").glob("*.js"))
    assert said <= {text for context, text in texts_in_the_source() if context is None}
    assert set(re.findall(r'\bt\("([^"]*)"', modules)) <= {
        text for context, text in texts_in_the_source() if context == "page"
    }


@EACH_LANGUAGE
def test_no_translation_is_missing_or_stale(language):
    messages = read_translations(language)
    assert {(m.context, m.id) for m in messages if m.id and m.string and not m.fuzzy} == set(texts_in_the_source())
    assert (FOLDER / f"{language}.mo").read_bytes() == compiled(messages)


@EACH_LANGUAGE
def test_placeholders_fields_and_figures_are_those_of_the_english(language):
    def pieces(text):
        return sorted(re.findall(r"\{[^}]*\}|`[^`]*`", text))

    def figures(text):
        return set(re.findall(r"[0-9]+(?:\.[0-9]+)?", text.replace(",000", "000")))

    for message in filter(lambda message: message.id, read_translations(language)):
        assert pieces(message.string) == pieces(message.id), message.id
        assert figures(message.id) <= figures(message.string), message.id


def test_korean_messages_need_no_double_particle():
    double = re.compile(r"\((를|가|는|와|으|이)\)")
    assert [m.id for m in read_translations("ko") if m.context != "page" and double.search(m.string)] == []


@EACH_LANGUAGE
def test_no_negation_is_lost(language):
    negated = [
        m for m in read_translations(language) if re.search(r"(?i)\b(not|no|never|cannot|nothing)\b(?!\.| both)", m.id)
    ]
    assert len(negated) > 200
    assert [m.id for m in negated if not re.search(NEGATIONS[language], m.string)] == []
