"""The `rollerspec` command."""

import click

from rollerspec import __version__
from rollerspec.catalog.upgrading import upgrade
from rollerspec.cli.catalog import catalog
from rollerspec.cli.check import check
from rollerspec.cli.environment import CommandGroup, open_database, settings
from rollerspec.cli.slide import slide
from rollerspec.cli.wording import language_option
from rollerspec.domain.text.wording import say
from rollerspec.files.printable import printable


@click.group(cls=CommandGroup, commands=[catalog, check, slide])
@click.version_option(__version__, prog_name="rollerspec")
def main() -> None:
    """Load ratings, nominal life, static safety factors and order codes for THK Flat Rollers and LM Rollers."""


@main.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="Address to listen on.")
@click.option("--port", default=8000, show_default=True, type=click.IntRange(0, 65535), help="0 picks a free port.")
@click.option("--workers", default=1, show_default=True, type=click.IntRange(1, 256), help="Worker processes.")
@click.option("--no-migrate", is_flag=True, help="Never write to the database. Run `db upgrade` first.")
def serve(host: str, port: int, workers: int, no_migrate: bool) -> None:
    """Migrate the database, load the catalog and serve the API."""
    from rollerspec.api import server  # The other commands need not pay for importing the web stack.

    if not server.serve(settings(), host, port, workers, migrate=not no_migrate):
        raise click.ClickException("The server could not start; its log has the cause.")


@main.group()
def db() -> None:
    """Maintain the database."""


@db.command("upgrade")
@language_option
def upgrade_database() -> None:
    """Migrate the schema, and put this release's catalog into effect."""
    upgraded = upgrade(open_database())
    if upgraded.copy:
        click.echo(say("Kept a copy of the database as {path}.", path=upgraded.copy))
    click.echo(say("Migrated the database.") if upgraded.has_migrated else say("The schema is up to date."))
    for line in upgraded.report:
        click.echo(printable(line))
