"""The spec's example answers, which the service itself gives to the example requests."""

import contextlib
import re
import tempfile
import time
from collections.abc import Iterator
from typing import Any

import msgspec
from litestar.handlers import HTTPRouteHandler
from litestar.testing import TestClient

from rollerspec.api.app import create_app
from rollerspec.api.services import Services
from rollerspec.catalog.importing import bundled_catalog
from rollerspec.settings import DATABASE_URL, read_settings

# Neither the time nor a last digit that differs between machines may change the document.
_TIME = re.compile(rb"[0-9]{4}-[0-9-]{5}T[0-9:.]+Z")
_LATE_DIGITS = re.compile(r"(?<=\.[0-9]{3})[0-9]+")
_decode_rounding = msgspec.json.Decoder(float_hook=lambda text: float(f"{float(text):.7g}")).decode


@contextlib.contextmanager
def running_service() -> Iterator[TestClient[Any]]:
    with tempfile.TemporaryDirectory() as folder:
        settings = read_settings({DATABASE_URL: f"sqlite:///{folder}/examples.db"})
        with TestClient(create_app(Services(settings, migrate=True))) as client:
            while client.get("/readyz").is_error:
                time.sleep(0.1)
            yield client


def example_answer(client: TestClient[Any], path: str, handler: HTTPRouteHandler) -> Any:
    example = handler.opt.get("example", {})
    if "example_answer" in handler.opt:
        return _decode_rounding(msgspec.json.encode(handler.opt["example_answer"](bundled_catalog())))
    if "POST" in handler.http_methods:
        body = example if isinstance(example, str) else msgspec.json.encode(example)
        response = client.post(path, content=body, headers={"X-Request-ID": "9f2c41d07be3"})
    else:
        response = client.get(path.format(**example), params={} if "{" in path else example)
    answer = _TIME.sub(b"2026-01-01T00:00:00Z", response.raise_for_status().content)
    is_json = response.headers["content-type"] == "application/json"
    return _decode_rounding(answer) if is_json else _LATE_DIGITS.sub("", answer.decode())
