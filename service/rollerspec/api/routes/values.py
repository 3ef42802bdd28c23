"""One value as plain text, for a spreadsheet's WEBSERVICE, which can only GET."""

from collections.abc import Callable
from typing import Annotated, Any

import msgspec
from msgspec import Meta, Struct
from msgspec.structs import asdict, fields

from rollerspec.api.http.decoding import checked, decode_query
from rollerspec.api.http.exchange import Exchange
from rollerspec.api.http.plain_values import value_at
from rollerspec.api.http.problems import ApiError, from_unanswerable
from rollerspec.api.http.route import VALUES, Route
from rollerspec.api.services import Services
from rollerspec.domain.browsing.parts import describe
from rollerspec.domain.codes.lookup import usable_code
from rollerspec.domain.codes.parsing import ParseRequest, parse_code
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.inputs import Conditions, CustomPart, EvaluationRequest, Motion, Requirements
from rollerspec.domain.model.quantities import CodeText, Input, Label, SizeMm
from rollerspec.domain.rating.evaluation import evaluate
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import say

_TEXT = b"text/plain; charset=utf-8"
_Field = Annotated[
    Label | None, Meta(description="A dotted path into the ordinary answer. `notices` gives the messages.")
]
# An empty parameter is read as absent, so the spec must not offer one where it is required.
_GivenCode = Annotated[CodeText, Meta(min_length=1)]
_GROUPS: dict[str, type[Struct]] = {"custom_part": CustomPart, "conditions": Conditions, "requirements": Requirements}
_NOT_FLAT = {*_GROUPS, "motion", "load_steps", "reference", "explain"}


class CodeValueQuery(Input, frozen=True):
    code: Annotated[_GivenCode, Meta(description="An order code as it was typed.")]
    field: _Field = None


class PartValueQuery(Input, frozen=True):
    model: Annotated[_GivenCode, Meta(description="A model or an order code, in any accepted spelling.")]
    field: _Field = None


def _flat_evaluation_query() -> type[Struct]:
    """Every plain field of an evaluation under its own name, so that the two cannot drift apart."""
    kinds: list[type[Struct]] = [Motion, EvaluationRequest, *_GROUPS.values()]
    types: dict[str, Any] = {f.name: f.type for kind in kinds for f in fields(kind) if f.name not in _NOT_FLAT}
    types |= {"stroke_mm": Annotated[SizeMm, Meta(description="The table's stroke.")], "field": _Field}
    optional = [(name, kind | None, None) for name, kind in types.items()]
    return msgspec.defstruct("EvaluationValueQuery", optional, bases=(Input,), frozen=True)


def _code(query: CodeValueQuery, catalog: Catalog) -> str:
    return value_at(parse_code(ParseRequest(query.code), catalog), query.field or "status")


def _part(query: PartValueQuery, catalog: Catalog) -> str:
    entry = usable_code(query.model, catalog, "/model")[1]
    return value_at(describe(entry, catalog), query.field or "model")


def _evaluation(query: Struct, catalog: Catalog) -> str:
    given = {name: value for name, value in asdict(query).items() if value is not None}
    path = given.pop("field", "verdict")
    for group, kind in (_GROUPS | ({"motion": Motion} if "cycles_per_min" in given else {})).items():
        if members := {name: given.pop(name) for name in kind.__struct_fields__ if name in given}:
            if missing := [field.name for field in fields(kind) if field.required and field.name not in members]:
                raise Unanswerable("missing_field", f"/{missing[0]}", say("Specify {name} as well.", name=missing[0]))
            given[group] = members
    return value_at(evaluate(checked(given, EvaluationRequest, "/query"), catalog), path)


def _value_route(name: str, answer: Callable[[Any, Catalog], str], query_type: type[Struct], **described: Any) -> Route:
    async def handler(exchange: Exchange, _: Services) -> None:
        query = decode_query(exchange.query, query_type, lenient=True)
        try:
            text = answer(query, exchange.catalog)
        except Unanswerable as refusal:
            raise _at_its_parameter(refusal) from None
        revision = (b"x-catalog-revision", exchange.catalog.revision.encode())
        await exchange.respond_with_etag(text.encode(), _TEXT, [revision])

    return Route(
        method="GET",
        path=VALUES + name,
        handler=handler,
        tag="Values",
        query_type=query_type,
        response_content={"text/plain": {"schema": {"type": "string"}}},
        error_statuses=(422,),
        **described,
    )


def _at_its_parameter(refusal: Unanswerable) -> ApiError:
    pointer = "/" + refusal.pointer.rpartition("/")[2]
    flat = Unanswerable(refusal.code, pointer, refusal.message, refusal.suggestions)
    return from_unanswerable(flat, within="/query")


ROUTES = [
    _value_route(
        "model-code",
        _code,
        CodeValueQuery,
        operation_id="getCodeValue",
        summary="Get one value of a code check",
        description="A field of the answer of parseCode, by default `status`, as plain text.",
        parameter_examples={"code": "ft5038p1-750l", "field": "canonical"},
    ),
    _value_route(
        "part",
        _part,
        PartValueQuery,
        operation_id="getPartValue",
        summary="Get one value of a part",
        description="A field of the answer of getModel, by default `model`, as plain text.",
        parameter_examples={"model": "FT5038", "field": "static_rating_kn"},
    ),
    _value_route(
        "evaluation",
        _evaluation,
        _flat_evaluation_query(),
        operation_id="getEvaluationValue",
        summary="Get one value of an evaluation",
        description="A field of the answer of evaluate, by default `verdict`, as plain text. Its inputs are flat.",
        parameter_examples={"code": "LR4095", "load_kn": 12, "field": "life.km"},
    ),
]
