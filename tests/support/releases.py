"""Earlier releases: the fixtures that they wrote, and their code out of git."""

import io
import json
import shutil
import subprocess
import tarfile

import psycopg

from tests.support.processes import ROOT

FIXTURES = ROOT / "tests" / "releases" / "recorded"
RELEASES = sorted(path.name for path in FIXTURES.glob("*/"))
# Every release's data must open, but only these keep a record of what programs got.
CALLED_RELEASES = sorted(path.parent.name for path in FIXTURES.glob("*/calls.json"))


def recorded(release, name):
    return json.loads((FIXTURES / release / f"{name}.json").read_text("utf-8"))


def restore(release, url):
    """Fills an empty database with the one that the release wrote."""
    if url.startswith("sqlite"):
        shutil.copyfile(FIXTURES / release / "sqlite.db", url.removeprefix("sqlite:///"))
    else:
        with psycopg.connect(url) as connection:
            connection.execute((FIXTURES / release / "postgresql.sql").read_text("utf-8"))
    return url


def unpack(commit, folder):
    """The source root of a commit, to put on PYTHONPATH."""
    done = subprocess.run(["git", "archive", commit, "service", "migrations", "openapi"], cwd=ROOT, capture_output=True)
    assert done.returncode == 0, f"This needs the project's whole git history: {done.stderr.decode()}"
    with tarfile.open(fileobj=io.BytesIO(done.stdout)) as archive:
        archive.extractall(folder, filter="data")
    return folder / "service"
