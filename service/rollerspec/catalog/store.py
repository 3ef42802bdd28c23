"""Revisions in the database. Each function works inside its caller's transaction."""

from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Annotated, Literal

from msgspec import Meta, Struct, ValidationError
from sqlalchemy import Connection, func, insert, select

from rollerspec.catalog.database import CatalogError
from rollerspec.catalog.schema import activations, metadata, parts, revisions
from rollerspec.catalog.tables import (
    RECORD_TYPES,
    assemble,
    columns_of_format,
    earliest_format,
    revision_id,
    rows_of,
    tables_of_format,
)
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.records import CatalogContent
from rollerspec.domain.text.wording import quoted, say, sentences

Origin = Literal["bundled", "imported"]
Chooser = Literal["release", "operator"]
SHORTEST_PREFIX = 4
_LATEST_ACTIVATION = select(activations).order_by(activations.c.number.desc()).limit(1)


class Revision(Struct, frozen=True):
    """An immutable version of the catalog. Its id comes from its content."""

    id: Annotated[str, Meta(description="A hash of its content.")]
    label: Annotated[str, Meta(description="The operator's name for it.")]
    created_at: Annotated[datetime, Meta(description="When it was imported.")]
    active: Annotated[bool, Meta(description="It is the revision that answers by default.")]
    origin: Annotated[Origin, Meta(description="bundled with a release, or imported by an operator.")]


def list_revisions(connection: Connection) -> list[Revision]:
    """Oldest first. One statement, so that the active one is always in the list."""
    active = _LATEST_ACTIVATION.with_only_columns(activations.c.revision_id).scalar_subquery()
    rows = connection.execute(
        select(revisions, active.label("active_id")).order_by(revisions.c.created_at, revisions.c.id)
    )
    return [Revision(row.id, row.label, _in_utc(row.created_at), row.id == row.active_id, row.origin) for row in rows]


def _in_utc(moment: datetime) -> datetime:
    return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)


def list_activations(connection: Connection) -> dict[str, list[datetime]]:
    """By revision, the times at which it became active."""
    times: dict[str, list[datetime]] = {}
    for row in connection.execute(select(activations).order_by(activations.c.number)):
        times.setdefault(row.revision_id, []).append(_in_utc(row.activated_at))
    return times


def ids_named(name: str, known: Iterable[Revision]) -> list[str]:
    """The ids that `active`, a whole id or the start of one names."""
    typed = name.strip().lower()
    return [
        revision.id
        for revision in known
        if (revision.active and typed == "active") or (len(typed) >= SHORTEST_PREFIX and revision.id.startswith(typed))
    ]


def resolve_revision(connection: Connection, name: str) -> str:
    found = ids_named(name, list_revisions(connection))
    if len(found) != 1:
        if found:
            finding = say("{name} matches several revisions.", name=quoted(name))
        else:
            finding = say("{name} matches no revision.", name=quoted(name))
        raise CatalogError(sentences(finding, say("{command} shows their ids.", command="`rollerspec catalog list`")))
    return found[0]


def has_revision(connection: Connection, identifier: str) -> bool:
    return connection.scalar(select(revisions.c.id).where(revisions.c.id == identifier)) is not None


def add_revision(connection: Connection, content: CatalogContent, label: str, origin: Origin) -> tuple[str, bool]:
    """The revision's id, and whether it is new."""
    identifier, version = revision_id(content), earliest_format(content)
    if has_revision(connection, identifier):
        return identifier, False
    connection.execute(
        insert(revisions).values(
            id=identifier,
            label=label,
            origin=origin,
            format_version=version,
            created_at=datetime.now(UTC),
        )
    )
    connection.execute(insert(parts), [{"revision_id": identifier, "model": part.model} for part in content.parts])
    for table in RECORD_TYPES:
        columns = columns_of_format(table, version)  # An older schema has no others.
        if rows := [{name: row[name] for name in columns} for row in rows_of(content, table)]:
            connection.execute(insert(metadata.tables[table]), [row | {"revision_id": identifier} for row in rows])
    return identifier, True


def activate(connection: Connection, identifier: str, chosen_by: Chooser) -> None:
    number = (connection.scalar(select(func.max(activations.c.number))) or 0) + 1
    connection.execute(
        insert(activations).values(
            number=number, revision_id=identifier, chosen_by=chosen_by, activated_at=datetime.now(UTC)
        )
    )


def has_taken_effect(connection: Connection, bundled: str) -> bool:
    """It has been active, or since it was added an upgrade has activated a site's changes to it."""
    added_at = select(revisions.c.created_at).where(revisions.c.id == bundled).scalar_subquery()
    by_upgrade = (activations.c.chosen_by == "release") & (activations.c.activated_at >= added_at)
    return bool(connection.scalar(select(func.count()).where((activations.c.revision_id == bundled) | by_upgrade)))


def load_catalog(connection: Connection, identifier: str) -> Catalog:
    """Reads only the tables and columns of the revision's own format, so it needs no migration first."""
    version = connection.scalar(select(revisions.c.format_version).where(revisions.c.id == identifier))
    tables = {}
    for name in tables_of_format(version or 1):
        table, fields = metadata.tables[name], columns_of_format(name, version or 1)
        query = select(*(table.c[field] for field in fields)).where(table.c.revision_id == identifier)
        tables[name] = [dict(zip(fields, row, strict=True)) for row in connection.execute(query)]
    try:
        content = assemble(tables)
    except ValidationError as fault:
        raise CatalogError(f"Revision {identifier} holds a value that this release cannot read: {fault}") from None
    if revision_id(content) != identifier:
        raise CatalogError(
            f"Revision {identifier} does not match its id: it was changed in the database, or written by a newer "
            "release. Restore a backup, or upgrade rollerspec."
        )
    return Catalog(identifier, content)
