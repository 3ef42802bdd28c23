"""The `rollerspec catalog` commands."""

from pathlib import Path

import click

from rollerspec.catalog import store
from rollerspec.catalog.database import CatalogError, Database
from rollerspec.catalog.differences import differences
from rollerspec.catalog.exporting import existing_files, write_folder
from rollerspec.catalog.faults import CatalogFaults
from rollerspec.catalog.importing import bundled_catalog, read_folder
from rollerspec.catalog.succession import find_successor, is_outdated
from rollerspec.catalog.tables import earliest_format, revision_id
from rollerspec.catalog.upgrading import is_set_up, upgrade
from rollerspec.cli.environment import open_database
from rollerspec.cli.wording import language_option
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.records import CatalogContent
from rollerspec.domain.text.wording import listed, say
from rollerspec.files.printable import printable
from rollerspec.languages.catalog_texts import catalog_in
from rollerspec.languages.voices import current_wording

_LONGEST_LABEL = 200


def _ready_database(for_format: int = 1) -> Database:
    database = open_database()
    if not is_set_up(database, for_format):
        upgrade(database)
    return database


def _load(database: Database, name: str) -> Catalog:
    with database.reading() as connection:
        return store.load_catalog(connection, store.resolve_revision(connection, name))


def _exists(database: Database) -> bool:
    return (not database.is_sqlite or Path(database.url.database or "").exists()) and is_set_up(database)


def current_catalog(database: Database, name: str = "active") -> Catalog:
    """Writes nothing: a database that is not set up stands for the bundled catalog."""
    if _exists(database):
        return _load(database, name)
    if name not in ("active", bundled_catalog().revision):
        message = say(
            "{name} matches no revision: the database is not set up, so only the bundled one exists.", name=repr(name)
        )
        raise CatalogError(message)
    return bundled_catalog()


def worded_catalog(revision: str) -> Catalog:
    """The catalog that a command answers from. Before an upgrade, it is the one that the upgrade would activate."""
    database = open_database()
    catalog = _catalog_after_upgrade(database, revision) if _exists(database) else None
    return catalog_in(current_wording().lang, catalog or current_catalog(database, revision))


def _catalog_after_upgrade(database: Database, name: str) -> Catalog | None:
    """None where the stored revision stands."""
    with database.reading() as connection:
        successor = find_successor(connection, bundled_catalog())
        if successor is None:
            if name == "active" and is_outdated(connection, bundled_catalog()):
                _warn(say("The active revision is the catalog of an earlier release, without the later corrections."))
            return None
    if name.strip().lower() not in ("active", successor.catalog.revision):
        return None
    if successor.faults:
        _warn(*successor.report())
        return None
    message = say(
        "The database lacks this release's catalog. This answer uses revision {revision}, which {command} will "
        "activate.",
        revision=successor.catalog.revision,
        command="`rollerspec db upgrade`",
    )
    _warn(message, *successor.overruled)
    return successor.catalog


def _warn(*lines: str) -> None:
    for line in lines:
        click.echo(f"{say('Warning')}: {printable(line)}", err=True)


def _show_differences(before: CatalogContent, after: CatalogContent) -> None:
    for line in list(differences(before, after)) or [say("No differences.")]:
        click.echo(printable(line))


@click.group()
def catalog() -> None:
    """Export, import and activate catalog revisions.

    A revision is named by its id, the first four or more characters of it, or `active`.
    """


@catalog.command("list")
@language_option
def list_revisions() -> None:
    """List the revisions, oldest first. A * marks the active one."""
    with _ready_database().reading() as connection:
        for revision in store.list_revisions(connection):
            mark, created = "*" if revision.active else " ", f"{revision.created_at:%Y-%m-%d %H:%M} UTC"
            click.echo(f"{mark} {revision.id}  {created}  {revision.origin:8}  {printable(revision.label)}")


@catalog.command()
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option("--revision", default="active", show_default=True, help="The revision to export.")
@click.option("--force", is_flag=True, help="Overwrite catalog files that are in DIR.")
@click.option(
    "--decimal-comma", is_flag=True, help="Write semicolons and decimal commas, for an Excel that expects them."
)
@language_option
def export(folder: Path, revision: str, force: bool, decimal_comma: bool) -> None:
    """Write a revision as CSV files that can be edited in Excel."""
    if not force and (found := existing_files(folder)):
        message = say(
            "{folder} already holds {file}, perhaps edited. Use another folder, or --force.",
            folder=folder,
            file=found[0],
        )
        raise click.ClickException(message)
    exported = _load(_ready_database(), revision)
    write_folder(exported.content, folder, decimal_comma)
    click.echo(say("Exported revision {revision} to {folder}.", revision=exported.revision, folder=folder))


@catalog.command("import")
@click.argument("folder", metavar="DIR", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--label", help="A name for this revision. Default: the folder's name.")
@click.option("--activate", is_flag=True, help="Also make it the active revision.")
@click.option("--dry-run", is_flag=True, help="Check the files and show the changes, but write nothing.")
@click.option(
    "--encoding", help="The encoding of files that are not UTF-8 and have no byte-order mark, such as cp1250."
)
@language_option
def import_folder(folder: Path, label: str | None, activate: bool, dry_run: bool, encoding: str | None) -> None:
    """Check a folder of catalog files and add it as a revision."""
    label = printable((label or folder.resolve().name).strip())
    if len(label) > _LONGEST_LABEL:
        raise click.BadParameter(say("The limit is {most} characters.", most=_LONGEST_LABEL), param_hint="--label")
    try:
        read = read_folder(folder, encoding)
    except CatalogFaults as refusal:
        for fault in refusal.faults:
            click.echo(printable(str(fault)), err=True)
        message = say("Nothing was imported. Errors found: {count}.", count=len(refusal.faults))
        raise click.ClickException(message) from None
    _warn(*read.warnings)
    database = open_database() if dry_run else _ready_database(earliest_format(read.content))
    active = current_catalog(database)
    click.echo(say("Against the active revision {revision}:", revision=active.revision))
    _show_differences(active.content, read.content)
    if deleted := sorted(active.entries.keys() - {part.model for part in read.content.parts}):
        message = say(
            "This deletes {models}, whose codes will then read as typing errors. To retire a part, keep its row and "
            "set its `status` to discontinued.",
            models=listed(deleted),
        )
        _warn(message)
    if dry_run:
        message = say(
            "Dry run: this would be revision {revision}. Nothing was written.", revision=revision_id(read.content)
        )
        click.echo(message)
        return
    with database.writing() as connection:
        identifier, is_new = store.add_revision(connection, read.content, label, "imported")
        if activate:
            store.activate(connection, identifier, "operator")
    if is_new:
        click.echo(say("Imported revision {revision}.", revision=identifier))
    else:
        click.echo(say("Revision {revision} already has this content.", revision=identifier))
    if activate or identifier == active.revision:
        click.echo(say("It is active."))
    else:
        click.echo(say("To use it: rollerspec catalog activate {revision}", revision=identifier))


@catalog.command()
@click.argument("first", metavar="A")
@click.argument("second", metavar="B")
@language_option
def diff(first: str, second: str) -> None:
    """Show what changes from revision A to revision B."""
    database = _ready_database()
    _show_differences(_load(database, first).content, _load(database, second).content)


@catalog.command("activate")
@click.argument("name", metavar="ID")
@language_option
def activate_revision(name: str) -> None:
    """Make a revision the active one. Running replicas follow automatically."""
    with _ready_database().writing() as connection:
        identifier = store.resolve_revision(connection, name)
        store.load_catalog(connection, identifier)  # No replica could follow to one that does not load.
        store.activate(connection, identifier, "operator")
    click.echo(say("Revision {revision} is active.", revision=identifier))
