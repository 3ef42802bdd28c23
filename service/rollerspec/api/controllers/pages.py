"""The configurator and the API docs. Everything that they load comes from this service."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from litestar import Controller, Response, get
from litestar.params import FromPath
from litestar.response import Redirect
from msgspec.json import encode

from rollerspec.api.http.problems import ApiError
from rollerspec.api.http.responses import TaggedResponse
from rollerspec.api.request import ApiRequest
from rollerspec.domain.text.units import METRIC, TYPED_UNITS, UNIT_SETS
from rollerspec.domain.text.wording import say
from rollerspec.languages.voices import LANGUAGES, translations

_WEB = Path(__file__).resolve().parents[2] / "web"
_SWAGGER_FILES = ("swagger-ui-bundle.js", "swagger-ui.css")
_CONTENT_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_HEADERS = {
    "content-security-policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "referrer-policy": "no-referrer",
}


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
    return b"".join(b"export const %s = %s;\n" % (name.encode(), encode(data)) for name, data in exported.items())


def _file(name: str) -> Response[bytes]:
    if name == "wording-data.js":
        return TaggedResponse(_wording_data(), media_type=_CONTENT_TYPES[".js"], headers=_HEADERS)
    path = _files().get(name)
    if path is None:
        raise ApiError(404, "not_found", say("There is no such file."))
    return TaggedResponse(path.read_bytes(), media_type=_CONTENT_TYPES[path.suffix], headers=_HEADERS)


class PageController(Controller):
    include_in_schema = False

    @get("/")
    async def configurator(self) -> Response[bytes]:
        return _file("index.html")

    @get("/docs")
    async def docs(self, request: ApiRequest) -> Response[bytes]:
        # The page's links are relative, so that they hold under any path prefix. So is this one.
        return Redirect("../docs", status_code=308) if request.scope["raw_path"].endswith(b"/") else _file("docs.html")

    @get("/assets/{name:str}")
    async def asset(self, name: FromPath[str]) -> Response[bytes]:
        return _file(name)
