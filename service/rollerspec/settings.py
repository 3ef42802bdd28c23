"""Settings, read from the environment when a command starts. No error here repeats a secret."""

import re
from collections.abc import Mapping

import platformdirs
from msgspec import Struct
from rapidfuzz.distance import OSA
from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

DATABASE_URL = "ROLLERSPEC_DATABASE_URL"
API_KEYS = "ROLLERSPEC_API_KEYS"
CORS_ORIGINS = "ROLLERSPEC_CORS_ORIGINS"
LOG_LEVEL = "ROLLERSPEC_LOG_LEVEL"
_NAMES = (DATABASE_URL, API_KEYS, CORS_ORIGINS, LOG_LEVEL)
_LOG_LEVELS = ("debug", "info", "warning", "error", "critical")
_ORIGIN = re.compile(r"\*|https?://(?:[a-z0-9._-]+|\[[0-9a-f:]+\])(?::[0-9]{1,5})?")


class SettingError(Exception):
    pass


class Settings(Struct, frozen=True):
    database_url: URL
    api_keys: tuple[str, ...]
    cors_origins: tuple[str, ...]
    log_level: str

    def __repr__(self) -> str:
        return "Settings(…)"


def read_settings(environment: Mapping[str, str]) -> Settings:
    _refuse_misspelt_names(environment)
    url, keys, origins, level = (environment.get(name, "").strip() for name in _NAMES)
    if level and level.lower() not in _LOG_LEVELS:
        raise SettingError(f"{LOG_LEVEL} is {level!r}; use one of {', '.join(_LOG_LEVELS)}.")
    return Settings(_database_url(url), _api_keys(keys), _origins(origins), level.lower() or "info")


def _refuse_misspelt_names(environment: Mapping[str, str]) -> None:
    """A misspelt key setting would leave the service open. Other names pass: Kubernetes sets ROLLERSPEC_PORT."""
    for name in environment:
        for known in _NAMES:
            if 0 < OSA.distance(name, known) <= 2:
                raise SettingError(f"{name} is not a setting. Did you mean {known}?")


def _items(text: str) -> tuple[str, ...]:
    return tuple(item.strip() for item in text.split(",") if item.strip())


def _database_url(text: str) -> URL:
    if not text:
        return URL.create("sqlite", database=str(platformdirs.user_data_path("rollerspec") / "rollerspec.db"))
    form = "postgresql://user:password@host:5432/database or sqlite:///path"
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        raise SettingError(f"{DATABASE_URL} is not a database URL. Write {form}.") from None
    if url.drivername in ("postgres", "postgresql", "postgresql+psycopg"):
        # Parsed as it stands, the rest of such a password would be shown as the host.
        if url.password and "@" in text.split(":", 2)[2].partition("@")[2]:
            raise SettingError(f"{DATABASE_URL} has an @ out of place. In a password, write it as %40.")
        if url.port is not None and not 0 < url.port < 65536:
            raise SettingError(f"{DATABASE_URL} has a port outside 1 to 65535.")
        return url.set(drivername="postgresql+psycopg")
    if url.drivername != "sqlite":
        raise SettingError(f"{DATABASE_URL} names a database that is not supported. Write {form}.")
    if url.database in (None, "", ":memory:") or url.host or url.username:
        raise SettingError(f"{DATABASE_URL} must name a file for SQLite, as in sqlite:///rollerspec.db.")
    return url


def _api_keys(text: str) -> tuple[str, ...]:
    keys = _items(text)
    if text and not (keys and all(re.fullmatch("[!-~]+", key) for key in keys)):
        raise SettingError(f"{API_KEYS} must be keys of printable ASCII without spaces, separated by commas.")
    return keys


def _origins(text: str) -> tuple[str, ...]:
    origins = tuple(origin.lower().removesuffix("/") for origin in _items(text))
    for origin in origins:
        if not _ORIGIN.fullmatch(origin):
            raise SettingError(f"{CORS_ORIGINS} holds {origin!r}; write an origin such as https://plm.example.com.")
    return origins
