"""What the service is measured against. Run as `python -m tests.benchmarks.contenders NAME PORT`."""

import sys
import types
from functools import cache, reduce
from operator import or_
from typing import Annotated, Literal, get_args, get_origin

import msgspec
import uvicorn

from rollerspec.domain.codes.validation import ValidationRequest, validate_codes
from rollerspec.domain.model.inputs import EvaluationRequest
from rollerspec.domain.rating.results import Evaluation
from tests.benchmarks import workloads
from tests.support.domain import CATALOG, evaluated


def typical_answer():
    """The answer of median size."""
    answers = sorted((msgspec.json.encode(evaluated(**request)) for request in workloads.evaluations(101)), key=len)
    return answers[50]


def fastapi_app():
    """Validates the same request and serialises the same response, with no calculation and no log."""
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

    app, answer = fastapi.FastAPI(), model(Evaluation).model_validate_json(typical_answer())

    @app.post("/v1/evaluations")
    async def evaluate(request: model(EvaluationRequest)) -> model(Evaluation):
        return answer

    return app


def bare(reply):
    async def app(scope, receive, send):
        chunks = [await receive()]
        while chunks[-1]["more_body"]:
            chunks.append(await receive())
        body = reply(b"".join(chunk["body"] for chunk in chunks))
        headers = [(b"content-type", b"application/json"), (b"content-length", b"%d" % len(body))]
        await send({"type": "http.response.start", "status": 200, "headers": headers})
        await send({"type": "http.response.body", "body": body})

    return app


def echo_app():
    size = len(typical_answer())
    return bare(lambda body: body.ljust(size))


def json_only_app():
    """Decodes a list of codes and encodes a result that was worked out beforehand."""
    answer = validate_codes(ValidationRequest(tuple(workloads.mixed_codes(10_000))), CATALOG)

    def reply(body):
        msgspec.json.decode(body, type=ValidationRequest)
        return msgspec.json.encode(answer)

    return bare(reply)


if __name__ == "__main__":
    contender = {"fastapi": fastapi_app, "echo": echo_app, "json": json_only_app}[sys.argv[1]]()
    quiet = {"log_level": "error", "access_log": False, "proxy_headers": False, "server_header": False}
    uvicorn.run(contender, port=int(sys.argv[2]), lifespan="off", **quiet)
