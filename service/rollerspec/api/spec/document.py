"""The OpenAPI 3.1 document, derived from the route table and the types that the routes really use."""

from collections.abc import Sequence
from typing import Any

import msgspec
from msgspec import Struct

from rollerspec import __version__
from rollerspec.api.http.common_query import CommonQuery
from rollerspec.api.http.problems import PROBLEM_JSON, ApiError, Problem
from rollerspec.api.http.route import Route
from rollerspec.api.spec.descriptions import described
from rollerspec.catalog.importing import bundled_catalog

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
    400: (
        "BadRequest",
        "Not JSON, or not valid against the schema.",
        "invalid_request",
        "/load_kn: It must be a number.",
    ),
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
_HEADERS = {
    "X-Request-ID": {
        "description": "The caller's own id if it was well-formed, else a new one.",
        "schema": {"type": "string"},
    },
    "X-Rollerspec-Release": {"description": "The release that answered.", "schema": {"type": "string"}},
}


def build_spec(routes: Sequence[Route]) -> Json:
    types = [kind for route in routes for kind in (route.request_type, route.response_type) if kind is not None]
    _, components = msgspec.json.schema_components([*types, Problem], ref_template=SCHEMAS + "{name}")
    return {
        "openapi": "3.1.0",
        "info": {"title": "rollerspec", "version": __version__, "description": _DESCRIPTION},
        # Relative to this document, so that it holds under any path prefix.
        "servers": [{"url": ".", "description": "The service that this document is served from."}],
        "security": [],
        "tags": [{"name": tag, "description": _TAGS[tag]} for tag in dict.fromkeys(route.tag for route in routes)],
        "paths": {route.path: {route.method.lower(): _operation(route)} for route in routes},
        "components": {
            "schemas": {name: described(name, _plain(schema)) for name, schema in sorted(components.items())},
            "responses": {
                name: {
                    "description": text,
                    "headers": _HEADERS,
                    "content": _problem_content(ApiError(status, code, detail)),
                }
                for status, (name, text, code, detail) in _ERRORS.items()
            },
            "securitySchemes": {
                "apiKey": {"type": "apiKey", "in": "header", "name": "X-API-Key"},
                "bearer": {"type": "http", "scheme": "bearer"},
                "basic": {"type": "http", "scheme": "basic", "description": "Any user name, and a key as password."},
            },
        },
    }


def _problem_content(error: ApiError) -> Json:
    example = msgspec.json.decode(msgspec.json.encode(error.problem("9f2c41d07be3", None)))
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


def _parameters(kind: type[Struct] | None, place: str, route: Route) -> list[Json]:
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
        description = schema.pop("description", "As in the body of the same calculation.")
        parameter = {"name": name, "in": place, "description": description, "schema": schema}
        if name in whole["required"]:
            parameter["required"] = True
        if name in route.parameter_examples:
            parameter["example"] = route.parameter_examples[name]
        parameters.append(parameter)
    return parameters


def _json_content(kind: type[Struct] | None, example: object) -> Json:
    if kind is None:
        return {}
    # Rounded, so that a last digit that differs between machines does not change the document.
    rounding = msgspec.json.Decoder(float_hook=lambda text: float(f"{float(text):.7g}"))
    shown = rounding.decode(msgspec.json.encode(example))
    return {"application/json": {"schema": {"$ref": SCHEMAS + kind.__name__}, "example": shown}}


def _operation(route: Route) -> Json:
    answer = route.response_example(bundled_catalog()) if route.response_example else None
    content = _json_content(route.response_type, answer) | dict(route.response_content)
    responses: Json = {"200": {"description": "The answer.", "headers": _HEADERS, "content": content}}
    operation: Json = {
        "operationId": route.operation_id,
        "tags": [route.tag],
        "summary": route.summary,
        "description": route.description,
    }
    statuses = route.error_statuses
    if route.uses_catalog:
        statuses += _EVERY_CATALOG_ROUTE
        operation["security"] = [{"apiKey": []}, {"bearer": []}, {"basic": []}, {}]
        operation["parameters"] = [
            *_parameters(route.path_type, "path", route),
            *_parameters(route.query_type, "query", route),
            *_parameters(CommonQuery, "query", route),
        ]
        if route.method == "GET":
            responses["304"] = {"description": "Unchanged since the ETag that was sent in If-None-Match."}
    if body := _json_content(route.request_type, route.request_example) | dict(route.request_content):
        operation["requestBody"] = {"required": True, "content": body}
    responses |= {str(status): {"$ref": f"#/components/responses/{_ERRORS[status][0]}"} for status in sorted(statuses)}
    return operation | {"responses": responses}
