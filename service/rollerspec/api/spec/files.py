"""Writes the committed contracts: the 3.1 spec as served, and 3.0.3 and 2.0 ones for the tools that need them.

Run as `python -m rollerspec.api.spec.files FOLDER`.
"""

import copy
import json
import sys
from pathlib import Path

from rollerspec.api.spec.document import SCHEMAS, Json, build_spec
from rollerspec.api.spec.swagger import to_openapi_2_0
from rollerspec.api.telemetry.logs import configure_logging

# Every answer fits these, since none has that field. TypeScript takes it as required, so there no value fits both.
_NO_TYPESCRIPT_TYPE = [{"properties": {"unused": {"enum": [number], "default": number}}} for number in (0, 1)]


def to_openapi_3_0(spec: Json) -> Json:
    """The only 3.1 features in the spec are its two ways of saying "or null"."""
    older: Json = copy.deepcopy(spec) | {"openapi": "3.0.3"}
    schemas = older["components"]["schemas"]
    nullable = set()
    for schema in schemas.values():
        for name, field in schema["properties"].items():
            if "anyOf" in field:
                target = field["anyOf"][0]["$ref"].removeprefix(SCHEMAS)
                nullable.add(target)
                schema["properties"][name] = {"$ref": f"{SCHEMAS}{target}OrNull"}
            elif isinstance(field.get("type"), list):
                field |= {"type": field["type"][0], "nullable": True}
    # In 3.0.3, `nullable` beside a reference has no effect, so the schema referred to must say it itself.
    for name in sorted(nullable):
        schemas[f"{name}OrNull"] = schemas[name] | {"title": f"{name}OrNull", "nullable": True}
    for name in nullable:
        if f'"{SCHEMAS}{name}"' not in json.dumps(older):
            del schemas[name]
    return older


def for_typescript(spec: Json) -> Json:
    """openapi-typescript takes a file for a string, and makes one type of all a body's or answer's media types."""
    served = copy.deepcopy(spec)
    for operation in (operation for operations in served["paths"].values() for operation in operations.values()):
        if "multipart/form-data" in (taken := operation.get("requestBody", {}).get("content", {})):
            taken["*/*"] = {"schema": {"contentMediaType": "application/octet-stream"}}  # So a Blob or a form will do.
        for other in [*operation["responses"]["200"]["content"].values()][1:]:  # So the first keeps its own type.
            other["schema"] = {"allOf": [other["schema"], *_NO_TYPESCRIPT_TYPE]}
    return served


def spec_files() -> dict[str, str]:
    spec = build_spec()
    older = to_openapi_3_0(spec)
    documents = {
        "openapi.json": for_typescript(spec),
        "openapi-3.0.json": older,
        "openapi-2.0.json": to_openapi_2_0(older),
    }
    return {name: json.dumps(document, indent=2, ensure_ascii=False) + "\n" for name, document in documents.items()}


if __name__ == "__main__":
    configure_logging("error")
    for file_name, text in spec_files().items():
        (Path(sys.argv[1]) / file_name).write_text(text, encoding="utf-8")
