"""Settings, read from the environment when a command starts. No error here repeats a secret."""

import re
from collections.abc import Mapping

from msgspec import Struct
from rapidfuzz.distance import OSA
from sqlalchemy import URL

from rollerspec.database_urls import WrongUrl, database_url

DATABASE_URL = "ROLLERSPEC_DATABASE_URL"
API_KEYS = "ROLLERSPEC_API_KEYS"
NAMED_KEYS = "ROLLERSPEC_NAMED_KEYS"
CORS_ORIGINS = "ROLLERSPEC_CORS_ORIGINS"
LOG_LEVEL = "ROLLERSPEC_LOG_LEVEL"
OPEN_VALUES = "ROLLERSPEC_OPEN_VALUES"
_NAMES = (DATABASE_URL, API_KEYS, CORS_ORIGINS, LOG_LEVEL, OPEN_VALUES, NAMED_KEYS)
_LOG_LEVELS = ("debug", "info", "warning", "error", "critical")
_NAMED_KEY = re.compile(r"([A-Za-z0-9._-]{1,40}) *= *([!-~]+)")
_ORIGIN = re.compile(r"\*|https?://(?:[a-z0-9._-]+|\[[0-9a-f:]+\])(?::[0-9]{1,5})?")


class SettingError(Exception):
    pass


class Settings(Struct, frozen=True):
    database_url: URL
    api_keys: tuple[str, ...]
    cors_origins: tuple[str, ...]
    log_level: str
    open_values: bool = False
    named_keys: tuple[tuple[str, str], ...] = ()

    @property
    def callers(self) -> list[tuple[str, str]]:
        """Every key, after the name that the log gives to whoever sends it."""
        return [*((f"key-{number}", key) for number, key in enumerate(self.api_keys, 1)), *self.named_keys]

    def __repr__(self) -> str:
        return "Settings(…)"


def read_settings(environment: Mapping[str, str]) -> Settings:
    _refuse_misspelt_names(environment)
    url, keys, origins, level, open_values, named = (environment.get(name, "").strip() for name in _NAMES)
    if level and level.lower() not in _LOG_LEVELS:
        raise SettingError(f"{LOG_LEVEL} is {level!r}; use one of {', '.join(_LOG_LEVELS)}.")
    if open_values.lower() not in ("", "true", "false"):
        raise SettingError(f"{OPEN_VALUES} is {open_values!r}; use true or false.")
    is_open = open_values.lower() == "true"
    level = level.lower() or "info"
    return Settings(_database(url), _api_keys(keys), _origins(origins), level, is_open, _named_keys(named))


def _refuse_misspelt_names(environment: Mapping[str, str]) -> None:
    """A misspelt key setting would leave the service open. Other names pass: Kubernetes sets ROLLERSPEC_PORT."""
    for name in environment:
        for known in _NAMES:
            if 0 < OSA.distance(name, known) <= 2:
                raise SettingError(f"{name} is not a setting. Did you mean {known}?")


def _items(text: str) -> tuple[str, ...]:
    return tuple(item.strip() for item in text.split(",") if item.strip())


def _database(text: str) -> URL:
    try:
        return database_url(text)
    except WrongUrl as fault:
        raise SettingError(f"{DATABASE_URL} {fault}") from None


def _api_keys(text: str) -> tuple[str, ...]:
    keys = _items(text)
    if text and not (keys and all(re.fullmatch("[!-~]+", key) for key in keys)):
        raise SettingError(f"{API_KEYS} must be keys of printable ASCII without spaces, separated by commas.")
    return keys


def _named_keys(text: str) -> tuple[tuple[str, str], ...]:
    """A name may have two keys while one replaces the other."""
    found = [_NAMED_KEY.fullmatch(item) for item in _items(text)]
    if text and not (found and all(found)):
        raise SettingError(
            f"{NAMED_KEYS} must be name=key pairs, separated by commas. A name is up to 40 letters, digits or ._-, "
            "and a key is printable ASCII without spaces."
        )
    pairs = tuple((pair[1], pair[2]) for pair in found if pair)
    if len({key for _, key in pairs}) < len(set(pairs)):
        raise SettingError(f"{NAMED_KEYS} gives one key to two names. Give each caller a key of its own.")
    return pairs


def _origins(text: str) -> tuple[str, ...]:
    origins = tuple(origin.lower().removesuffix("/") for origin in _items(text))
    for origin in origins:
        if not _ORIGIN.fullmatch(origin):
            raise SettingError(f"{CORS_ORIGINS} holds {origin!r}; write an origin such as https://plm.example.com.")
    return origins
