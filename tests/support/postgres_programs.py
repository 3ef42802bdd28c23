"""Finds PostgreSQL's programs on this machine. Run as a module, it installs Debian's if there are none."""

import os
import shutil
import sys
from pathlib import Path

from tests.support.debian import install_from_debian

NEEDED = ("postgres", "initdb", "pg_ctl", "pg_dump", "pg_restore")
# Debian and Ubuntu keep the server's programs off PATH, in a folder for each version.
DEBIAN_VERSIONS = Path("/usr/lib/postgresql")
MISSING = (
    "The tests need PostgreSQL 15 or later. Install it with your package manager, "
    f"and put the folder that holds {', '.join(NEEDED)} on PATH."
)


def find_folder(debian_versions=DEBIAN_VERSIONS):
    """The first folder on PATH that has them all, or else Debian's newest, or None."""
    on_path = [Path(folder) for folder in os.get_exec_path()]
    versions = debian_versions.glob("[0-9]*/bin")
    newest_first = sorted(versions, key=lambda folder: float(folder.parent.name), reverse=True)
    for folder in on_path + newest_first:
        if all(shutil.which(program, path=folder) for program in NEEDED):
            return folder.absolute()
    return None


if __name__ == "__main__":
    if not find_folder():
        install_from_debian("postgresql")
    if not find_folder():
        sys.exit(MISSING)
