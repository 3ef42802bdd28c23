"""`make record-release`: has a commit write its own fixtures into recorded/VERSION."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.releases.observing import answer_to, outcomes_of
from tests.releases.script import CALLS, COMMANDS, example_calls
from tests.support.catalogs import edit
from tests.support.postgres import Postgres
from tests.support.processes import Server, run_cli
from tests.support.releases import FIXTURES, unpack


def _write(folder, name, entries):
    """One line for each entry, which keeps the files small and their differences readable."""
    lines = [f"{json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}" for key, value in entries.items()]
    (folder / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


def _dump(postgres, url):
    command = [postgres.binaries / "pg_dump", "--no-owner", "--inserts", "--rows-per-insert=1000", url]
    dump = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout
    return re.sub(r"\n+", "\n", re.sub(r"(?m)^(--|\\).*", "", dump))  # Comments, and commands for psql alone.


def _record_databases(folder):
    operators, revisions = folder / "export-operator", {}
    sqlite_url = f"sqlite:///{folder}/sqlite.db"
    for export in folder / "export-bundled", operators:
        run_cli(sqlite_url, "catalog", "export", export)
    edit(operators, "lm_rollers", "LR4095", dynamic_rating_kn="90")
    with Postgres() as postgres:
        for kind, url in ("sqlite", sqlite_url), ("postgresql", postgres.new_database()):
            run_cli(url, "catalog", "import", operators, "--label", "Werk Süd: LR4095", "--activate")
            with Server(url) as server:
                revisions[kind] = server.http.get("/v1/catalog/revisions").json()["items"]
        (folder / "postgresql.sql").write_text(_dump(postgres, url), "utf-8")
    _write(folder, "revisions", revisions)
    return revisions["sqlite"][0]["id"]


def record(commit, scratch):
    os.environ["PYTHONPATH"] = str(unpack(commit, scratch / "code"))
    version = run_cli("", "--version").stdout.split()[-1]
    if (FIXTURES / version).exists():
        sys.exit(f"{version} is recorded already, and a record is never rewritten. Raise the version and commit.")
    folder = scratch / version
    folder.mkdir()
    bundled = _record_databases(folder)
    with Server(f"sqlite:///{scratch}/fresh.db") as server:
        spec = server.http.get("/openapi.json").json()
        calls = example_calls(spec) | CALLS
        _write(folder, "calls", {name: [call, answer_to(server.http, call)] for name, call in calls.items()})
    _write(folder, "openapi", spec)
    commands = [command.format(bundled=bundled) for command in COMMANDS]
    copy = shutil.copy(folder / "sqlite.db", scratch)
    _write(folder, "commands", outcomes_of(commands, f"sqlite:///{copy}", folder, scratch))
    surface = subprocess.run([sys.executable, "-m", "tests.releases.surface"], stdout=subprocess.PIPE, check=True)
    _write(folder, "surface", json.loads(surface.stdout))
    print(f"Recorded {shutil.copytree(folder, FIXTURES / version)}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        record(sys.argv[1], Path(name))
