"""The OpenAPI 2.0 document for a Power Platform custom connector, made from the 3.0.3 one."""

import json
from typing import Any

from rollerspec.api.spec.document import SCHEMAS, Json

# A connector needs a host. Its wizard asks for the real one.
_HOST = "rollerspec.example.com"
# A connector takes only the first, and the on-premises gateway passes no API key.
_SECURITY = {"basic": {"type": "basic"}, "apiKey": {"type": "apiKey", "in": "header", "name": "X-API-Key"}}
_FILE = "application/octet-stream"
# A connector takes 512 schemas in a body, and a slide's answer would have more with this request written out.
_STORED_WHOLE = {"type": "object", "nullable": True, "description": "The request with its parts fixed. Store it whole."}


def to_openapi_2_0(spec: Json) -> Json:
    spec = json.loads(
        json.dumps(spec).replace(SCHEMAS, "#/definitions/").replace("#/components/responses/", "#/responses/")
    )
    paths = {
        path: {method: _operation(operation) for method, operation in operations.items()}
        for path, operations in spec["paths"].items()
        if path.startswith("/v1/")
    }
    used_tags = {operation["tags"][0] for operations in paths.values() for operation in operations.values()}
    return {
        "swagger": "2.0",
        "info": spec["info"],
        "host": _HOST,
        "basePath": "/",
        "schemes": ["https"],
        "tags": [tag for tag in spec["tags"] if tag["name"] in used_tags],
        "securityDefinitions": _SECURITY,
        "security": [*({name: []} for name in _SECURITY), {}],
        "paths": paths,
        "responses": {name: _response(response) for name, response in spec["components"]["responses"].items()},
        "definitions": {name: _schema(schema) for name, schema in spec["components"]["schemas"].items()},
    }


def _title(name: str) -> str:
    return name.replace("_", " ").title()


def _schema(schema: Json) -> Json:
    older: Json = {("x-nullable" if key == "nullable" else key): value for key, value in schema.items()}
    if "enum" in older:
        older["enum"] = [option for option in older["enum"] if option is not None]
    if "items" in older:
        older["items"] = _schema(older["items"])
    if "properties" in older:
        if "as_ordered" in older["properties"]:
            older["properties"] = older["properties"] | {"as_ordered": _STORED_WHOLE}
        older["properties"] = {
            name: field if "$ref" in field else _schema(field) | {"x-ms-summary": _title(name)}
            for name, field in older["properties"].items()
        }
    return older


def _parameter(parameter: Json) -> Json:
    older: Json = {key: parameter[key] for key in ("name", "in", "description", "required") if key in parameter}
    older |= parameter["schema"] | {"x-ms-summary": _title(parameter["name"])}
    if "example" in parameter:
        older["x-example"] = parameter["example"]
    if parameter["in"] == "path":
        older["x-ms-url-encoding"] = "single"
    return older


def _response(response: Json) -> Json:
    older: Json = {key: response[key] for key in ("$ref", "description") if key in response}
    if "content" in response:
        older["schema"] = next(iter(response["content"].values()))["schema"]
    return older


def _operation(operation: Json) -> Json:
    older = {key: operation[key] for key in ("operationId", "tags", "summary", "description")}
    # 2.0 has one schema for an answer, so what `format` and `detail` ask for cannot be described beside it.
    parameters: list[Any] = [
        _parameter(one) for one in operation["parameters"] if one["name"] not in ("format", "detail")
    ]
    if content := operation.get("requestBody", {}).get("content"):
        media_type = _FILE if _FILE in content else next(iter(content))
        older["consumes"] = [media_type]
        body = {"name": "body", "in": "body", "required": True, "schema": content[media_type]["schema"]}
        parameters.append(body | {"x-ms-summary": "File Content" if media_type == _FILE else "Request"})
    return older | {
        "produces": [next(iter(operation["responses"]["200"]["content"])), "application/problem+json"],
        "parameters": parameters,
        "responses": {status: _response(response) for status, response in operation["responses"].items()},
    }
