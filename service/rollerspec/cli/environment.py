"""What every command shares: its settings, its database, and how it reports a fault."""

import io
import os
import sys
from typing import Any

import click

from rollerspec.catalog.database import CatalogError, Database
from rollerspec.files.printable import printable
from rollerspec.settings import SettingError, Settings, read_settings

EXPECTED_FAULTS = (SettingError, CatalogError, OSError)


class CannotAnswer(click.ClickException):
    """Status 1 is kept for an answer of `fail`."""

    exit_code = 2


class CommandGroup(click.Group):
    """Turns an expected fault into one line, not a traceback."""

    def invoke(self, ctx: click.Context) -> Any:
        # Redirected on Windows, output is in a code page that lacks most letters.
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise
        except EXPECTED_FAULTS as fault:
            raise click.ClickException(printable(str(fault))) from None


def settings() -> Settings:
    return read_settings(os.environ)


def open_database() -> Database:
    database = Database(settings().database_url)
    click.get_current_context().call_on_close(database.close)
    return database
