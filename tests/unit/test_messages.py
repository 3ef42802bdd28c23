"""Messages are whole templates, which can be translated."""

import ast
import json
import math
import re
from functools import cache
from string import Formatter

import msgspec

from rollerspec.domain.text.wording import Voice, quoted, say, speaking
from rollerspec.languages.updating import source_texts
from tests.support.codes import notice_codes
from tests.support.domain import evaluated
from tests.support.processes import ROOT
from tests.support.slides import GRINDER, designed

MESSAGE_PLACES = {
    "info": 1,
    "warning": 1,
    "error": 1,
    "Unanswerable": 2,
    "FileRefused": 1,
    "ApiError": 2,
    "try_again": 1,
    "Fault": 3,
    "CellFault": 0,
}

RETIRED_WORDS = re.compile(
    r"\b(Give|Leave out|[Kk]nock|[Ss]eats|[Aa]s[- ]built|[Oo]urs?|[Ww]e|doubts?|upset|dent|yields?"
    r"|[Ss]ettles?|[Jj]udge[sd]?|band|loaded length|top speed|(V|flat) ways?|accuracy class(es)?)\b"
)


@cache
def calls_in_the_source():
    return [
        (path.name, node)
        for path in (ROOT / "service").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name)
    ]


texts_in_the_source = cache(source_texts)


def messages():
    return [text for context, text in texts_in_the_source() if context is None]


def descriptions_in(node):
    if isinstance(node, dict):
        for key, value in node.items():
            if key in ("description", "summary") and isinstance(value, str):
                yield value
            elif key not in ("example", "examples"):
                yield from descriptions_in(value)
    elif isinstance(node, list):
        for item in node:
            yield from descriptions_in(item)


def test_no_message_or_description_uses_a_word_that_the_trade_does_not():
    descriptions = {*descriptions_in(json.loads((ROOT / "openapi" / "openapi.json").read_text("utf-8")))}
    assert len(messages()) > 500
    assert len(descriptions) > 500
    assert [text for text in [*messages(), *descriptions] if RETIRED_WORDS.search(re.sub(r"\{.*?\}", "", text))] == []


def test_no_message_names_a_route_a_query_or_a_notice_code():
    """A buyer may read any of them, in the page or in a file."""
    codes = {code for code, _ in notice_codes() if "_" in code}
    assert [text for text in messages() if re.search(r"/v1/|\w=\S", re.sub(r"\{.*?\}", "x", text))] == []
    assert [text for text in messages() if codes & {*re.findall(r"\w+", re.sub(r"\{.*?\}|`.*?`", "", text))}] == []


def test_every_placeholder_gets_a_value_and_no_template_is_put_together():
    said = [(name, call) for name, call in calls_in_the_source() if call.func.id in ("say", "template")]
    assert len(said) > 200
    for name, call in said:
        text = call.args[0]
        assert not isinstance(text, ast.JoinedStr | ast.BinOp), (name, call.lineno)
        if call.func.id == "say" and isinstance(text, ast.Constant):
            wanted = {field for _, field, _, _ in Formatter().parse(text.value) if field is not None}
            assert wanted == {keyword.arg for keyword in call.keywords}, (name, call.lineno)


def test_no_notice_or_refusal_has_bare_text():
    for name, call in calls_in_the_source():
        if len(call.args) > MESSAGE_PLACES.get(call.func.id, math.inf):
            message = call.args[MESSAGE_PLACES[call.func.id]]
            pieces = message.values if isinstance(message, ast.JoinedStr) else [message]
            assert not any(re.search("[a-z]", p.value) for p in pieces if isinstance(p, ast.Constant)), (
                name,
                call.lineno,
            )


def test_a_voice_translates_and_marks_fields_but_leaves_a_users_text_alone():
    voice = Voice({"Specify `a_mm`: {name} is {size:mm}.": "{size:mm} ist {name}: `a_mm`!"}, marks_fields=True)
    with speaking(voice):
        said = say("Specify `a_mm`: {name} is {size:mm}.", name=quoted("`{size}`\ufff9"), size=2.5)
    assert said == "2.5 mm ist '`{size}`\\ufff9': \ufff9a_mm\ufffb!"
    assert say("Specify `a_mm`.") == "Specify a_mm."


def test_the_librarys_messages_are_plain_text():
    answer = evaluated(code="LR4095", load_kn=500)
    assert {type(notice.message) for notice in answer.notices} == {str}
    assert b"exceeds the corrected static load rating" in msgspec.json.encode(answer)


def test_a_step_and_a_phase_say_in_fields_what_they_say_in_words():
    steps = evaluated(code="LR4095", load_kn=5, conditions={"hardness_hrc": 52}, explain=True).steps
    assert [step.symbol for step in steps if step.estimated] == ["fH"]
    assert [phase.direction for phase in designed(**GRINDER).phases] == ["forward"] * 3 + ["return"] * 3
