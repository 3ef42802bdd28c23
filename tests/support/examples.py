"""The example requests of the committed spec."""

import json

from tests.support.processes import ROOT

_PATHS = json.loads((ROOT / "openapi" / "openapi.json").read_text("utf-8"))["paths"]
JSON_BODIES = {
    path: body
    for path, operations in _PATHS.items()
    if (body := operations.get("post", {}).get("requestBody", {}).get("content", {}).get("application/json"))
}
EXAMPLES = {path: body["example"] for path, body in JSON_BODIES.items()}
