"""The configurator and the API docs. Everything that they load comes from this service."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from rollerspec.api.http.exchange import Exchange, encode_json
from rollerspec.api.http.problems import ApiError
from rollerspec.api.http.route import Handler, Route
from rollerspec.api.services import Services
from rollerspec.domain.text.units import METRIC, TYPED_UNITS, UNIT_SETS
from rollerspec.domain.text.wording import say
from rollerspec.languages.voices import LANGUAGES, translations

_WEB = Path(__file__).resolve().parents[2] / "web"
_SWAGGER_FILES = ("swagger-ui-bundle.js", "swagger-ui.css")
_CONTENT_TYPES = {
    ".html": b"text/html; charset=utf-8",
    ".css": b"text/css; charset=utf-8",
    ".js": b"text/javascript; charset=utf-8",
    ".svg": b"image/svg+xml",
}
_HEADERS = [
    (
        b"content-security-policy",
        b"default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
        b"base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    (b"referrer-policy", b"no-referrer"),
]
_TO_DOCS = [(b"location", b"../docs"), (b"content-length", b"0")]


@cache
def _files() -> dict[str, Path]:
    """Every file that may be served. A request only ever picks from these, so it cannot name a path."""
    files = {path.name: path for path in _WEB.iterdir() if path.suffix in _CONTENT_TYPES}
    swagger = find_spec("swagger_ui")  # Only its files are wanted, so it is not imported.
    if swagger is not None and swagger.origin is not None:
        files |= {name: Path(swagger.origin).parent / "static" / name for name in _SWAGGER_FILES}
    return files


@cache
def _wording_data() -> bytes:
    """The module that web/wording-data.d.ts describes."""
    exported = {
        "TEXTS": {language: translations(language, "page") for language in LANGUAGES},
        "UNIT_SETS": {name: {METRIC[k].symbol: unit for k, unit in units.items()} for name, units in UNIT_SETS.items()},
        "TYPED_UNITS": {unit.symbol: [unit, *TYPED_UNITS[kind].values()] for kind, unit in METRIC.items()},
    }
    return b"".join(b"export const %s = %s;\n" % (name.encode(), encode_json(data)) for name, data in exported.items())


async def _send_file(exchange: Exchange, name: str) -> None:
    if name == "wording-data.js":
        return await exchange.respond_with_etag(_wording_data(), _CONTENT_TYPES[".js"], _HEADERS)
    path = _files().get(name)
    if path is None:
        raise ApiError(404, "not_found", say("There is no such file."))
    await exchange.respond_with_etag(path.read_bytes(), _CONTENT_TYPES[path.suffix], _HEADERS)


def _page(name: str) -> Handler:
    async def handler(exchange: Exchange, _: Services) -> None:
        if exchange.scope["raw_path"].endswith(b"/docs/"):
            # The page's links are relative, so that they hold under any path prefix. So is this one.
            await exchange.send({"type": "http.response.start", "status": 308, "headers": _TO_DOCS})
            await exchange.send({"type": "http.response.body", "body": b""})
        else:
            await _send_file(exchange, name)

    return handler


async def _asset(exchange: Exchange, _: Services) -> None:
    await _send_file(exchange, exchange.scope["path_params"]["name"])


ROUTES = [
    Route(method="GET", path="/", handler=_page("index.html")),
    Route(method="GET", path="/docs", handler=_page("docs.html")),
    Route(method="GET", path="/assets/{name}", handler=_asset),
]
