"""The manual's commands that lead from nothing to a service with keys."""

import os
import re
import subprocess

from tests.support.postgres import PASSWORD
from tests.support.processes import ROOT, Server

SETUP = re.search(r"## A service with keys.*?```sh\n(.*?)```", (ROOT / "docs/operation.md").read_text(), re.S)[1]


def test_the_manuals_role_database_and_key_give_a_guarded_service(postgres, tmp_path):
    port = {"PGPORT": str(postgres.port)}
    login = port | {"PGHOST": "127.0.0.1", "PGUSER": "tester", "PGPASSWORD": PASSWORD, "PGDATABASE": "postgres"}
    login["PATH"] = f"{postgres.binaries}:{os.environ['PATH']}"
    (tmp_path / "deploy").mkdir()
    subprocess.run(["sh", "-ec", SETUP.replace("sudo -u postgres ", "")], env=login, cwd=tmp_path, check=True)
    settings = dict(line.split("=", 1) for line in (tmp_path / "deploy" / ".env").read_text().splitlines())
    key = {"X-API-Key": settings["ROLLERSPEC_NAMED_KEYS"].removeprefix("erp=")}
    with Server(settings["ROLLERSPEC_DATABASE_URL"], variables=settings | port) as server:
        for path in "/v1/catalog/families", "/metrics":
            assert [server.http.get(path, headers=sent).status_code for sent in ({}, key)] == [401, 200]
