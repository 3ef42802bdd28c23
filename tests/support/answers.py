"""What holds for every evaluation and slide, whatever a test asks of it."""

import re
from functools import cache, wraps

import msgspec.inspect

from rollerspec import Notice, Unanswerable

UNITS = {"", "kN", "km", "h", "mm", "µm", "mm/m", "m/s", "m/s²", "g", "°C", "MPa"}
BASES = {"catalog", "estimated"}
STATUSES = {"pass", "marginal", "fail", "not_checked"}
# These checks compare a figure with a limit. The others may be only yes or no.
MEASURED = {
    "static_rating", "static_safety", "life", "cautious_life", "cautious_safety", "short_stroke",
    "expected_life", "life_formula", "pressure", "table_rigidity",
    "spring_pad", "height_tolerance", "v_spacing", "reserve", "heat", "friction", "deflection", "tilt", "bed_length",
    "tipping", "acceleration",
}  # fmt: skip


def _leads_somewhere(kind, steps):
    if not steps:
        return True
    if isinstance(kind, msgspec.inspect.Metadata):
        return _leads_somewhere(kind.type, steps)
    if isinstance(kind, msgspec.inspect.UnionType):
        return any(_leads_somewhere(member, steps) for member in kind.types)
    if isinstance(kind, msgspec.inspect.CollectionType):
        return steps[0].isdigit() and _leads_somewhere(kind.item_type, steps[1:])
    fields = kind.fields if isinstance(kind, msgspec.inspect.StructType) else ()
    return any(field.encode_name == steps[0] and _leads_somewhere(field.type, steps[1:]) for field in fields)


_schema_of = cache(msgspec.inspect.type_info)


@cache
def is_a_field(pointer, request_type):
    return pointer.startswith("/") and _leads_somewhere(_schema_of(request_type), pointer.split("/")[1:])


def assert_is_worded(notice):
    assert re.fullmatch("[a-z_0-9]+", notice.code), notice
    assert notice.message.endswith((".", "?")), notice
    assert not re.search(r"\b(None|nan|inf)\b|\{\w+[:}]", notice.message), notice


def assert_is_a_clear_refusal(refusal, request_type):
    assert_is_worded(refusal)
    assert is_a_field(refusal.pointer, request_type), refusal.pointer


def assert_is_a_whole_row(row, request_type):
    assert (bool(row.title), row.status in STATUSES, row.basis in BASES) == (True, True, True), row
    is_measured = row.name in MEASURED and row.status != "not_checked"
    assert row.unit in UNITS or (row.unit, row.value, row.limit, is_measured) == (None, None, None, False), row
    assert row.pointers, row
    assert [pointer for pointer in row.pointers if not is_a_field(pointer, request_type)] == [], row


def severities_in(value):
    """Of every notice, however deep it lies."""
    if isinstance(value, Notice):
        return {value.severity}
    inner = msgspec.structs.astuple(value) if isinstance(value, msgspec.Struct) else value
    is_plain = not isinstance(inner, list | tuple) or (inner and isinstance(inner[0], float))
    return set() if is_plain else set().union(*map(severities_in, inner))


def always_checked(ask, request_type):
    """Holds each answer of `ask`, and each refusal, to the rules above."""

    @wraps(ask)
    def checked(*arguments, **fields):
        try:
            answer = ask(*arguments, **fields)
        except Unanswerable as refusal:
            assert_is_a_clear_refusal(refusal, request_type)
            raise
        for notice in answer.notices:
            assert_is_worded(notice)
        for row in answer.checks or ():
            assert_is_a_whole_row(row, request_type)
        for assumption in answer.assumptions:
            assert is_a_field(assumption.pointer, request_type), assumption
            assert not (assumption.decides and answer.verdict == "pass"), assumption
        assert answer.verdict != "pass" or severities_in(answer) <= {"info"}
        return answer

    return checked


def deciding_inputs(answer):
    return {one.pointer for one in answer.assumptions if one.decides}
