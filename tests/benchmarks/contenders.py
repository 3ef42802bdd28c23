"""What the service is measured against. Run as `python -m tests.benchmarks.contenders NAME PORT`."""

import gc
import sys
import types
from functools import cache, reduce
from operator import or_
from typing import Annotated, Literal, get_args, get_origin

import msgspec
import uvicorn

from rollerspec.api.server import SERVER_OPTIONS
from rollerspec.api.telemetry.logs import configure_logging
from rollerspec.api.telemetry.metrics import Metrics
from rollerspec.api.telemetry.requests import observed
from rollerspec.domain.codes.validation import ValidationRequest, validate_codes
from rollerspec.domain.model.inputs import EvaluationRequest
from rollerspec.domain.rating.evaluation import evaluate
from rollerspec.domain.rating.results import Evaluation
from tests.benchmarks import workloads
from tests.support.domain import CATALOG


def fastapi_app():
    """The same evaluation behind FastAPI's own request and response models, with our request log and metrics."""
    import fastapi
    import pydantic

    def translated(kind):
        origin, arguments = get_origin(kind), get_args(kind)
        if origin is Annotated:
            names = "ge", "le", "min_length", "max_length"
            bounds = {n: getattr(meta, n) for meta in arguments[1:] for n in names if getattr(meta, n) is not None}
            return Annotated[translated(arguments[0]), pydantic.Field(**bounds)]
        if origin in (list, tuple):
            return list[translated(arguments[0])]
        if origin not in (None, Literal):
            return reduce(or_, [None if a is types.NoneType else translated(a) for a in arguments])
        return model(kind) if isinstance(kind, type) and issubclass(kind, msgspec.Struct) else kind

    @cache
    def model(struct):
        fields = {f.name: (translated(f.type), ... if f.required else None) for f in msgspec.structs.fields(struct)}
        return pydantic.create_model(struct.__name__, __config__={"extra": "forbid"}, **fields)

    app = fastapi.FastAPI()

    @app.post("/v1/evaluations", response_model=model(Evaluation))
    async def evaluations(request: model(EvaluationRequest)):
        return evaluate(msgspec.convert(request, EvaluationRequest, from_attributes=True), CATALOG)

    configure_logging("info")
    return observed(app, Metrics())


def json_only_app():
    """Decodes a list of codes and encodes a result that was worked out beforehand."""
    answer = validate_codes(ValidationRequest(tuple(workloads.mixed_codes(10_000))), CATALOG)

    async def app(scope, receive, send):
        chunks = [await receive()]
        while chunks[-1]["more_body"]:
            chunks.append(await receive())
        msgspec.json.decode(b"".join(chunk["body"] for chunk in chunks), type=ValidationRequest)
        body = msgspec.json.encode(answer)
        headers = [(b"content-type", b"application/json"), (b"content-length", b"%d" % len(body))]
        await send({"type": "http.response.start", "status": 200, "headers": headers})
        await send({"type": "http.response.body", "body": body})

    return app


if __name__ == "__main__":
    contender = {"fastapi": fastapi_app, "json": json_only_app}[sys.argv[1]]()
    gc.freeze()
    uvicorn.run(contender, port=int(sys.argv[2]), **SERVER_OPTIONS | {"lifespan": "off"})
