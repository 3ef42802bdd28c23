"""Reads a database URL as libpq would, and refuses what no retry could mend. No error here repeats a secret."""

import re
from urllib.parse import unquote

import platformdirs
from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

_FORM = "postgresql://user:password@host:5432/database or sqlite:///path"
_HOST_LIST = re.compile(r"(?P<before>postgres[\w+]*://(?:[^@]*@)?)(?P<hosts>[^@/?]*,[^@/?]*)(?P<after>[/?][^@]*)?")
_CHOICES = {
    "sslmode": ("disable", "allow", "prefer", "require", "verify-ca", "verify-full"),
    "sslnegotiation": ("postgres", "direct"),
    "sslcertmode": ("disable", "allow", "require"),
    "gssencmode": ("disable", "prefer", "require"),
    "channel_binding": ("disable", "prefer", "require"),
    "load_balance_hosts": ("disable", "random"),
    "target_session_attrs": ("any", "read-write", "read-only", "primary", "standby", "prefer-standby"),
}
_NUMBERS = (
    "connect_timeout",
    "keepalives",
    "keepalives_idle",
    "keepalives_interval",
    "keepalives_count",
    "tcp_user_timeout",
)


class WrongUrl(ValueError):
    """Its text goes on from the setting's name."""


def database_url(text: str) -> URL:
    if not text:
        return URL.create("sqlite", database=str(platformdirs.user_data_path("rollerspec") / "rollerspec.db"))
    listed = _HOST_LIST.fullmatch(text)
    try:
        url = make_url(listed["before"] + (listed["after"] or "") if listed else text)
    except (ArgumentError, ValueError):
        raise WrongUrl(f"is not a database URL. Write {_FORM}.") from None
    if url.drivername in ("postgres", "postgresql", "postgresql+psycopg"):
        # Parsed as it stands, the rest of such a password would be shown as the host.
        if url.password and "@" in text.split(":", 2)[2].partition("@")[2]:
            raise WrongUrl("has an @ out of place. In a password, write it as %40.")
        _check_options(url)
        return _with_hosts(url, listed["hosts"] if listed else None).set(drivername="postgresql+psycopg")
    if url.drivername != "sqlite":
        raise WrongUrl(f"names a database that is not supported. Write {_FORM}.")
    if url.database in (None, "", ":memory:") or url.host or url.username:
        raise WrongUrl("must name a file for SQLite, as in sqlite:///rollerspec.db.")
    return url


def _check_options(url: URL) -> None:
    from psycopg import pq  # Only PostgreSQL's users need pay for importing it.

    known = {option.keyword.decode() for option in pq.Conninfo.get_defaults()} | {"prepare_threshold"}
    for name, values in url.normalized_query.items():
        if name not in known:
            raise WrongUrl("has an option that PostgreSQL's client does not know. Check each name after the ?.")
        if len(values) > 1 and name not in ("host", "port"):
            raise WrongUrl(f"has {name} more than once.")
        if values[0] not in _CHOICES.get(name, values):
            raise WrongUrl(f"has a wrong {name}. Use one of {', '.join(_CHOICES[name])}.")
        if name in _NUMBERS and not re.fullmatch("-?[0-9]{1,9}", values[0]):
            raise WrongUrl(f"has a {name} that is not a whole number.")


def _with_hosts(url: URL, listed: str | None) -> URL:
    """Puts a list of hosts in the one form that SQLAlchemy takes: as many ports as hosts, both in the query."""
    query = url.normalized_query
    ports = [port for value in query.get("port", ()) for port in value.split(",")]
    _check_ports([*ports, "" if url.port is None else str(url.port)])
    items = ",".join(query.get("host", [listed] if listed else [])).split(",")
    if len(items) < 2:
        return url
    hosts, own = zip(*map(_host_and_port, items), strict=True)
    _check_ports([*own])
    if len(ports) not in (0, 1, len(items)):
        raise WrongUrl("needs one port, or one for each host.")
    shared = ports * len(items) if len(ports) == 1 else ports or [str(url.port or 5432)] * len(items)
    each = [one or default for one, default in zip(own, shared, strict=True)]
    return url.update_query_dict({"host": ",".join(hosts), "port": ",".join(each)})


def _host_and_port(item: str) -> tuple[str, str]:
    """
    >>> [_host_and_port(item) for item in ("db:6432", "[::1]:6432", "::1", "%2Frun")]
    [('db', '6432'), ('::1', '6432'), ('::1', ''), ('/run', '')]
    """
    host, _, port = item.rpartition(":") if "]:" in item or item.count(":") == 1 else (item, "", "")
    return unquote(host.strip("[]")), port


def _check_ports(ports: list[str]) -> None:
    if not all(re.fullmatch("[0-9]{1,5}", port) and 0 < int(port) < 65536 for port in ports if port):
        raise WrongUrl("has a port that is not a number from 1 to 65535.")
