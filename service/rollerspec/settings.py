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
NAMED_KEYS = "ROLLERSPEC_NAMED_KEYS"
ALLOW_ANONYMOUS = "ROLLERSPEC_ALLOW_ANONYMOUS"
CORS_ORIGINS = "ROLLERSPEC_CORS_ORIGINS"
LOG_LEVEL = "ROLLERSPEC_LOG_LEVEL"
OPEN_VALUES = "ROLLERSPEC_OPEN_VALUES"
_NAMES = (DATABASE_URL, API_KEYS, NAMED_KEYS, ALLOW_ANONYMOUS, OPEN_VALUES, CORS_ORIGINS, LOG_LEVEL)
# What Kubernetes sets in a pod, as NAME=value, for a service named rollerspec or rollerspec-something.
_FROM_KUBERNETES = re.compile(
    r"ROLLERSPEC_(\w+_)?(SERVICE_(HOST|PORT(_\w+)?)=|PORT=(tcp|udp|sctp)://|PORT_[0-9]+_(TCP|UDP|SCTP)(_\w+)?=)"
)
_LOG_LEVELS = ("debug", "info", "warning", "error", "critical")
_KEY = re.compile("[!-~]{16,}")
_KEY_FORM = "A key is at least 16 characters of printable ASCII, without spaces. `openssl rand -hex 32` makes one."
_NAMED_KEY = re.compile(rf"([A-Za-z0-9._-]{{1,40}}) *= *({_KEY.pattern})")
_ORIGIN = re.compile(r"\*|https?://(?:[a-z0-9._-]+|\[[0-9a-f:]+\])(?::[0-9]{1,5})?")
_URL_FORM = "Write postgresql://user:password@host:5432/database or sqlite:///path."


class SettingError(Exception):
    pass


class Settings(Struct, frozen=True):
    database_url: URL
    # Every key, after the name that the log gives to whoever sends it.
    callers: tuple[tuple[str, str], ...]
    allow_anonymous: bool
    open_values: bool
    cors_origins: tuple[str, ...]
    log_level: str

    def __repr__(self) -> str:
        return "Settings(…)"


def read_settings(environment: Mapping[str, str]) -> Settings:
    _refuse_unknown_names(environment)
    given = {name: environment.get(name, "").strip() for name in _NAMES}

    def choice(name: str, default: str, choices: tuple[str, ...] = ("true", "false")) -> str:
        if given[name].lower() not in ("", *choices):
            raise SettingError(f"{name} is {given[name]!r}; use one of {', '.join(choices)}.")
        return given[name].lower() or default

    return Settings(
        database_url=_database(given[DATABASE_URL]),
        callers=(*_api_keys(given[API_KEYS]), *_named_keys(given[NAMED_KEYS])),
        allow_anonymous=choice(ALLOW_ANONYMOUS, "false") == "true",
        open_values=choice(OPEN_VALUES, "false") == "true",
        cors_origins=_origins(given[CORS_ORIGINS]),
        log_level=choice(LOG_LEVEL, "info", _LOG_LEVELS),
    )


def _refuse_unknown_names(environment: Mapping[str, str]) -> None:
    """A setting under a wrong name would leave the service open, or on the wrong database."""
    for name, value in environment.items():
        is_meant = name.upper().startswith("ROLLERSPEC_") or any(OSA.distance(name, known) <= 2 for known in _NAMES)
        if is_meant and name not in _NAMES and not _FROM_KUBERNETES.match(f"{name}={value}"):
            raise SettingError(f"{name} is not a setting. The settings are {', '.join(_NAMES)}.")


def _items(text: str) -> tuple[str, ...]:
    return tuple(item.strip() for item in text.split(",") if item.strip())


def _database(text: str) -> URL:
    if not text:
        return URL.create("sqlite", database=str(platformdirs.user_data_path("rollerspec") / "rollerspec.db"))
    if text.startswith(("postgres://", "postgresql://")):
        return _postgresql(text)
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        url = None
    if url is None or url.drivername != "sqlite" or url.host or url.database in (None, "", ":memory:"):
        raise SettingError(f"{DATABASE_URL} names neither a PostgreSQL database nor a SQLite file. {_URL_FORM}")
    return url


def _postgresql(text: str) -> URL:
    """libpq reads the URL, and its parameters become the query."""
    from psycopg import ProgrammingError, conninfo  # Only PostgreSQL's users need pay for importing it.

    try:
        parameters = {name: str(value) for name, value in conninfo.conninfo_to_dict(text).items()}
    except (ProgrammingError, UnicodeError):  # Its own message may quote the password.
        raise SettingError(f"{DATABASE_URL} is malformed, or has an option that libpq lacks. {_URL_FORM}") from None
    # A bare @ or / in a password moves the rest of it to where messages would show it.
    ports = [port for port in parameters.get("port", "").split(",") if port]
    has_ports = all(re.fullmatch("[0-9]{1,5}", port) and 0 < int(port) < 65536 for port in ports)
    if not has_ports or "@" in parameters.get("host", "") + parameters.get("dbname", ""):
        raise SettingError(f"{DATABASE_URL} has a wrong host or port. In a password, write @ as %40 and / as %2F.")
    return URL.create("postgresql+psycopg", query=parameters)


def _api_keys(text: str) -> tuple[tuple[str, str], ...]:
    keys = _items(text)
    if text and not (keys and all(map(_KEY.fullmatch, keys))):
        raise SettingError(f"{API_KEYS} must be keys, separated by commas. {_KEY_FORM}")
    return tuple((f"key-{number}", key) for number, key in enumerate(keys, 1))


def _named_keys(text: str) -> tuple[tuple[str, str], ...]:
    """A name may have two keys while one replaces the other."""
    found = [_NAMED_KEY.fullmatch(item) for item in _items(text)]
    if text and not (found and all(found)):
        raise SettingError(
            f"{NAMED_KEYS} must be name=key pairs, separated by commas. A name is up to 40 letters, digits or ._-. "
            + _KEY_FORM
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
