"""Installs the product outside the checkout, with none of the test dependencies. It needs a package index."""

import subprocess
import sys

import pytest

from tests.support.processes import ROOT, Server
from tests.support.spreadsheets import CLEAN, as_xlsx


def pip(*arguments):
    subprocess.run([sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments], check=True)


def wheel(folder):
    pip("wheel", "--no-deps", "--wheel-dir", folder, ROOT)
    return next(folder.glob("*.whl"))


def git_url(_):
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_copy_migrates_and_answers(tmp_path, sqlite_url, source):
    programs = tmp_path / "environment" / "bin"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", programs.parent], check=True)
    pip(
        "--python",
        programs / "python",
        "install",
        "--constraint",
        ROOT / "deploy" / "constraints.txt",
        source(tmp_path),
    )
    (package,) = programs.parent.glob("lib/*/site-packages/rollerspec")
    assert {path.suffix for path in (package / "languages").glob("??.*")} == {".mo"}
    assert not (package / "languages" / "updating.py").exists()
    with Server(sqlite_url, command=[programs / "rollerspec"]) as server:
        assert server.events("schema_migrated")
        assert server.http.post("/v1/evaluations", json={"code": "LR4095", "load_kn": 84.5}).json()["life"]["km"] == 100
        assert server.http.post("/v1/bom-checks", content=as_xlsx(CLEAN)).json()["summary"]["valid"] == 2
        for language, word in ("ja", "ルート"), ("ko", "경로"), ("es", "ruta"):
            assert word in server.http.get("/v1/nothing", params={"lang": language}).json()["detail"]
        for path in "/", "/assets/wording-data.js", "/assets/app.js", "/assets/swagger-ui-bundle.js", "/openapi.json":
            assert server.http.get(path).status_code == 200
