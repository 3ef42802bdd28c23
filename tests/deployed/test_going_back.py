"""The manual's commands for a backup, for going back to it, and for going forward again."""

import os
import re
import subprocess

import pytest

from tests.support.domain import CATALOG
from tests.support.postgres import PASSWORD
from tests.support.processes import ROOT, run_cli
from tests.support.releases import recorded, restore

BACKUP, RESTORE = re.findall(r"```sh\n(.*?)```", (ROOT / "docs/operation.md").read_text().split("## Backup")[1], re.S)


@pytest.fixture
def upgraded(postgres, tmp_path):
    """A database of 1.0.0, backed up and then upgraded; and a shell that is logged in to it."""
    url = restore("1.0.0", postgres.new_database())
    login = {"PGHOST": "127.0.0.1", "PGPORT": str(postgres.port), "PGUSER": "tester", "PGPASSWORD": PASSWORD}
    login |= {"PGDATABASE": url.rpartition("/")[2], "PATH": f"{postgres.binaries}:{os.environ['PATH']}"}

    def shell(commands):
        return subprocess.run(["sh", "-ec", commands], env=login, cwd=tmp_path, capture_output=True).returncode

    assert shell(BACKUP) == 0
    assert "Migrated" in run_cli(url, "db", "upgrade").stdout
    return url, shell


def test_a_backup_restored_as_the_manual_says_upgrades_again(postgres, upgraded):
    assert upgraded[1](RESTORE) == 0
    restored = postgres.url("rollerspec_restored")
    assert "Migrated" in run_cli(restored, "db", "upgrade").stdout
    listed = run_cli(restored, "catalog", "list").stdout
    assert recorded("1.0.0", "revisions")["postgresql"][0]["id"] in listed
    assert CATALOG.revision in listed


def test_an_upgrade_names_a_restore_over_a_newer_schema_as_the_cause(upgraded):
    url, shell = upgraded
    shell('pg_restore --clean --dbname "$PGDATABASE" rollerspec.dump')
    assert "pg_restore --clean" in run_cli(url, "db", "upgrade", expect=1).stderr
