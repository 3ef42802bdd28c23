"""One value as plain text, for a spreadsheet's WEBSERVICE, which can only GET."""

from collections.abc import Callable
from typing import Annotated, Any

import msgspec
from litestar import Controller, MediaType, Response, get
from msgspec import Meta, Struct
from msgspec.structs import asdict, fields

from rollerspec.api.dependencies import Provided
from rollerspec.api.http.decoding import checked
from rollerspec.api.http.plain_values import value_at
from rollerspec.api.http.problems import from_unanswerable
from rollerspec.api.http.responses import TaggedResponse
from rollerspec.domain.browsing.parts import describe
from rollerspec.domain.codes.lookup import usable_code
from rollerspec.domain.codes.parsing import ParseRequest, parse_code
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.inputs import Conditions, CustomPart, EvaluationRequest, Motion, Requirements
from rollerspec.domain.model.quantities import CodeText, Input, Label, SizeMm
from rollerspec.domain.rating.evaluation import evaluate
from rollerspec.domain.rating.limits import PAST_A_LIMIT
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import say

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


EvaluationValueQuery: Any = _flat_evaluation_query()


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
    result = evaluate(checked(given, EvaluationRequest, "/query"), catalog)
    value = value_at(result, path)
    # A cell shows its figure without the notices, and past these limits the formulas do not hold.
    is_void = any(notice.code in PAST_A_LIMIT for notice in result.notices)
    return "" if is_void and path.partition(".")[0] in ("life", "static_safety") else value


def _in_plain_text(answer: Callable[[Any, Catalog], str], query: Struct, catalog: Catalog) -> Response[str]:
    try:
        return TaggedResponse(answer(query, catalog), headers={"x-catalog-revision": catalog.revision})
    except Unanswerable as refusal:
        flat = Unanswerable(
            refusal.code, "/" + refusal.pointer.rpartition("/")[2], refusal.message, refusal.suggestions
        )
        raise from_unanswerable(flat, within="/query") from None


class ValueController(Controller):
    path = "/values"
    tags = ("Values",)
    # Read leniently, and open to all if the operator says so.
    opt = {"for_spreadsheets": True, "errors": [422]}  # noqa: RUF012

    @get(
        "/model-code",
        media_type=MediaType.TEXT,
        summary="Get one value of a code check",
        example={"code": "ft5038p1-750l", "field": "canonical"},
    )
    async def get_code_value(self, options: Provided[CodeValueQuery], catalog: Provided[Catalog]) -> Response[str]:
        """A field of the answer of parseCode, by default `status`, as plain text."""
        return _in_plain_text(_code, options, catalog)

    @get(
        "/part",
        media_type=MediaType.TEXT,
        summary="Get one value of a part",
        example={"model": "FT5038", "field": "static_rating_kn"},
    )
    async def get_part_value(self, options: Provided[PartValueQuery], catalog: Provided[Catalog]) -> Response[str]:
        """A field of the answer of getModel, by default `model`, as plain text."""
        return _in_plain_text(_part, options, catalog)

    @get(
        "/evaluation",
        media_type=MediaType.TEXT,
        summary="Get one value of an evaluation",
        example={"code": "LR4095", "load_kn": 12, "field": "life.km"},
    )
    async def get_evaluation_value(
        self, options: Provided[EvaluationValueQuery], catalog: Provided[Catalog]
    ) -> Response[str]:
        """A field of the answer of evaluate, by default `verdict`, as plain text. Its inputs are flat."""
        return _in_plain_text(_evaluation, options, catalog)
