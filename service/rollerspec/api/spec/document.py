"""The OpenAPI 3.1 document. Litestar derives it from the handlers, and msgspec supplies the schemas."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, get_args

import msgspec
from litestar import Litestar
from litestar.handlers import HTTPRouteHandler
from litestar.openapi import OpenAPIConfig
from litestar.openapi.spec import Schema, Server, Tag
from litestar.plugins import OpenAPISchemaPlugin
from litestar.routes import HTTPRoute
from litestar.typing import FieldDefinition
from msgspec import Struct

import rollerspec
from rollerspec.api.controllers import ROUTES
from rollerspec.api.http import decoding
from rollerspec.api.http.common_query import CommonQuery
from rollerspec.api.http.downloads import MEDIA_TYPES
from rollerspec.api.http.problems import PROBLEM_JSON, ApiError, Problem
from rollerspec.api.request import declared_by
from rollerspec.api.spec.examples import example_answer, running_service

Json = dict[str, Any]
SCHEMAS = "#/components/schemas/"
_DESCRIPTION = (
    "Load ratings, life, static safety and order codes for THK Flat Rollers and LM Rollers. "
    "Not affiliated with THK.\n\n"
    "Units are in the field names. Absent and null mean the same. A failed check is a 200 with notices; "
    "an error is an RFC 9457 problem document. Keys are needed only where the operator has set them."
)
# By status: its name, what it means, and the code and detail of an example.
_ERRORS = {
    400: ("BadRequest", "Not JSON, or against the schema.", "invalid_request", "/load_kn: It must be a number."),
    401: ("Unauthorized", "No API key, or a wrong one, was sent.", "unauthorized", "This service needs an API key."),
    404: ("NotFound", "An unknown revision or path.", "unknown_revision", "There is no catalog revision 'abcd'."),
    408: ("RequestTimeout", "The body came too slowly.", "upload_too_slow", "The body took over 30 seconds."),
    413: ("TooLarge", "Past a limit, which the detail names.", "body_too_large", "The body is over the limit of 2 MB."),
    415: ("UnsupportedMediaType", "A kind of body that is not read.", "unsupported_media_type", "Send JSON."),
    422: ("Unanswerable", "Fits the schema but cannot be answered.", "unknown_model", "'LR2565' cannot be used."),
    503: ("Unavailable", "Not ready, busy or shutting down. Honour Retry-After.", "too_busy", "Try again."),
}
_TAGS = {
    "Catalog": "Parts, families, revisions, and what changed.",
    "Evaluation": "Corrected load ratings, nominal life and static safety factor of one part.",
    "Order codes": "Reading, checking and building order codes.",
    "Design": "Whole slides, selections, cage layouts and replacements.",
    "Bills of materials": "Checking every code in a file or an order.",
    "Values": "One value as plain text, for a spreadsheet.",
    "Operation": "Probes and metrics.",
}
_EVERY_CATALOG_ROUTE = (400, 401, 404, 503)
_WITH_A_BODY = (408, 413, 415, 422)
BINARY = {"type": "string", "format": "binary"}
_HEADERS = {
    "X-Request-ID": {
        "description": "The caller's own id if it was well-formed, else a new one.",
        "schema": {"type": "string"},
    },
    "X-Rollerspec-Release": {"description": "The release that answered.", "schema": {"type": "string"}},
}


class _NamedStructs(OpenAPISchemaPlugin):
    """Has Litestar only name each Struct. Its own schemas would lose bounds, and the refusal of unknown fields."""

    def __init__(self) -> None:
        self.met: list[type] = [Problem]

    def is_plugin_supported_field(self, field_definition: FieldDefinition) -> bool:
        return field_definition.is_subclass_of((Struct, decoding.Json))

    def to_openapi_schema(self, field_definition: FieldDefinition, schema_creator: Any) -> Schema:
        (kind,) = get_args(field_definition.annotation) or [field_definition.annotation]
        self.met.append(kind)
        return Schema(title=kind.__name__)


def _operation_id(handler: HTTPRouteHandler, *_: object) -> str:
    return re.sub("_(.)", lambda word: word[1].upper(), handler.handler_name)


def listed_codes() -> set[tuple[str, str]]:
    """Each code with its severity, or with `problem`."""
    lines = Path(rollerspec.__file__).with_name("answer_codes.txt").read_text("utf-8").splitlines()
    return {(code, kind) for code, kind in (line.split() for line in lines if not line.startswith("#"))}


def build_spec() -> Json:
    config = OpenAPIConfig(
        "rollerspec",
        rollerspec.__version__,
        description=_DESCRIPTION,
        # Relative to this document, so that it holds under any path prefix.
        servers=[Server(".", "The service that this document is served from.")],
        tags=[Tag(name, description) for name, description in _TAGS.items()],
        use_handler_docstrings=True,
        operation_id_creator=_operation_id,
    )
    structs = _NamedStructs()
    app = Litestar(ROUTES, openapi_config=config, plugins=[structs], logging_config=None)
    spec: Json = app.openapi_schema.to_schema()
    routes = [route for route in app.routes if isinstance(route, HTTPRoute)]
    handlers = {_operation_id(handler): handler for route in routes for handler in route.route_handlers}
    with running_service() as client:
        for path, operations in spec["paths"].items():
            for operation in operations.values():
                handler = handlers[operation["operationId"]]
                _complete(operation, path, handler)
                answer, *_ = operation["responses"]["200"]["content"].values()
                answer["example"] = example_answer(client, path, handler)
    _, components = msgspec.json.schema_components(structs.met, ref_template=SCHEMAS + "{name}")
    schemas = {name: _plain(schema) for name, schema in sorted(components.items())}
    for name in "Notice", "Problem":
        # Not `enum`: a generated client would then fail on the first code that a later release adds.
        codes = {code for code, kind in listed_codes() if (kind == "problem") == (name == "Problem")}
        schemas[name]["properties"]["code"]["x-extensible-enum"] = sorted(codes)
    spec["components"] = {
        "schemas": schemas,
        "responses": {
            name: {"description": text, "headers": _HEADERS, "content": _problem_content(status, code, detail)}
            for status, (name, text, code, detail) in _ERRORS.items()
        },
        "securitySchemes": {
            "apiKey": {"type": "apiKey", "in": "header", "name": "X-API-Key"},
            "bearer": {"type": "http", "scheme": "bearer"},
            "basic": {"type": "http", "scheme": "basic", "description": "Any user name, and a key as password."},
        },
    }
    return spec | {"security": []}


def _problem_content(status: int, code: str, detail: str) -> Json:
    example = msgspec.json.decode(msgspec.json.encode(ApiError(status, code, detail).problem("9f2c41d07be3", None)))
    return {PROBLEM_JSON: {"schema": {"$ref": SCHEMAS + Problem.__name__}, "example": example}}


def _plain(schema: Json) -> Json:
    """Says "or null" without a union where it can, and gives every enum its type, for the sake of gateways."""
    schema = {key: value for key, value in schema.items() if key != "default" and (key, value) != ("required", [])}
    if "properties" in schema:
        schema["properties"] = {name: _plain(field) for name, field in schema["properties"].items()}
    if "items" in schema:
        schema["items"] = _plain(schema["items"])
    if "enum" in schema:
        schema["type"] = "string" if isinstance(schema["enum"][0], str) else "integer"
    if "description" in schema:
        schema["description"] = " ".join(schema["description"].split())
    if "anyOf" not in schema:
        return schema
    (inner,) = (_plain(member) for member in schema.pop("anyOf") if member != {"type": "null"})
    if "$ref" in inner:
        return schema | {"anyOf": [inner, {"type": "null"}]}
    if "enum" in inner:
        inner["enum"] = [*inner["enum"], None]
    return inner | schema | {"type": [inner["type"], "null"]}


def _parameters(kind: type[Struct] | None, place: str, examples: Mapping[str, object]) -> list[Json]:
    if kind is None:
        return []
    parameters = []
    whole = msgspec.json.schema_components([kind])[1][kind.__name__]
    for name, field in whole["properties"].items():
        schema = _plain(field)
        while isinstance(schema["type"], list):  # A parameter is absent, never null.
            schema["type"] = schema["type"][0]
        if "enum" in schema:
            schema["enum"] = [option for option in schema["enum"] if option is not None]
        description = schema.pop("description")
        parameter = {"name": name, "in": place, "description": description, "schema": schema}
        if name in whole["required"]:
            parameter["required"] = True
        if name in examples:
            parameter["example"] = examples[name]
        parameters.append(parameter)
    return parameters


def _referring(content: Json) -> Json:
    """Turns the name of a Struct into a reference."""
    ((media_type, described),) = content.items()
    name = described["schema"].get("title")
    return {media_type: {"schema": {"$ref": SCHEMAS + name}} if name else described}


def _upload(example: str, fields: list[str]) -> Json:
    form = {"type": "object", "properties": dict.fromkeys(fields, BINARY), "required": fields[:1]}
    return {
        "text/csv": {"schema": {"type": "string"}, "example": example},
        "application/octet-stream": {"schema": BINARY},
        "multipart/form-data": {"schema": form | {"additionalProperties": False}},
    }


def _complete(operation: Json, path: str, handler: HTTPRouteHandler) -> None:
    """Adds what Litestar cannot see: our parameters, files, errors and examples."""
    opt, has_body = handler.opt, "POST" in handler.http_methods
    operation["description"] = " ".join(operation["description"].split())
    del operation["deprecated"]
    if "requestBody" in operation:
        body = operation["requestBody"]["content"] = _referring(operation["requestBody"]["content"])
        body["application/json"]["example"] = opt["example"]
    elif has_body:
        operation["requestBody"] = {"required": True, "content": _upload(opt["example"], opt["upload_fields"])}
    content = _referring(operation["responses"]["200"]["content"])
    for form in opt.get("files", ()):
        content[MEDIA_TYPES[form]] = {"schema": {"type": "string"} if form == "csv" else BINARY}
    for media_type, kind in opt.get("other_answers", {}).items():
        content[media_type] = {"schema": {"$ref": SCHEMAS + kind.__name__}}
    responses = operation["responses"] = {
        "200": {"description": "The answer.", "headers": _HEADERS, "content": content}
    }
    statuses = [*opt.get("errors", _WITH_A_BODY if has_body else ())]
    if path.startswith("/v1/"):
        statuses += _EVERY_CATALOG_ROUTE
        examples = {} if has_body else opt.get("example", {})
        operation["parameters"] = [
            *_parameters(opt.get("path_type"), "path", examples),
            *_parameters(declared_by(handler.fn).get("options"), "query", examples),
            *_parameters(CommonQuery, "query", examples),
        ]
        if not has_body:
            responses["304"] = {"description": "Unchanged since the ETag that was sent in If-None-Match."}
    responses |= {str(status): {"$ref": f"#/components/responses/{_ERRORS[status][0]}"} for status in sorted(statuses)}
