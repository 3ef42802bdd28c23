import asyncio
import re
import subprocess
import time

import pytest
from sqlalchemy import event
from sqlalchemy.engine import Engine

from rollerspec.catalog.keeper import MOST_PINNED, CatalogKeeper, UnknownRevision
from rollerspec.catalog.upgrading import upgrade
from tests.support.catalogs import copy_row, edit, exported, open_database, store_folder, with_rating
from tests.support.domain import CATALOG
from tests.support.processes import Server, run_cli, wait_until

DUTY = {"code": "LR4095", "load_kn": 10, "explain": True}


def test_an_operator_corrects_a_rating_and_rolls_it_back(database_url, tmp_path):
    def catalog(*arguments, expect=0):
        done = run_cli(database_url, "catalog", *arguments, expect=expect)
        return done.stdout + done.stderr

    folder, change = tmp_path / "edited", "~ lm_rollers.csv LR4095: dynamic_rating_kn 84.5 -> 90"
    catalog("export", folder)
    assert f"{CATALOG.revision} already has this content" in catalog("import", folder)
    edit(folder, "lm_rollers", "LR4095", dynamic_rating_kn="ninety")
    assert "--force" in catalog("export", folder, expect=1)
    assert "lm_rollers.csv, row 6, column dynamic_rating_kn: 'ninety'" in catalog("import", folder, expect=1)
    edit(folder, "lm_rollers", "LR4095", dynamic_rating_kn="90")
    assert change in catalog("import", folder, "--dry-run", "--activate")
    assert len(catalog("list").splitlines()) == 1

    with Server(database_url) as server:
        old = server.http.post("/v1/evaluations", json=DUTY)
        new = re.search("Imported revision (\\w+)", catalog("import", folder, "--label", "New rating", "--activate"))[1]
        assert catalog("diff", CATALOG.revision, new[:6]).strip() == change
        assert re.search(rf"^\* {new} .* New rating$", catalog("list"), re.MULTILINE)
        wait_until(lambda: server.http.post("/v1/evaluations", json=DUTY).json()["ratings"]["dynamic_kn"] == 90)
        assert (
            server.http.post("/v1/evaluations", json=DUTY, params={"revision": CATALOG.revision}).content == old.content
        )
        server.wait_for_revisions(new)
        assert [item["active"] for item in server.http.get("/v1/catalog/revisions").json()["items"]] == [False, True]
        assert "matches no revision" in catalog("activate", "ffff0000", expect=1)
        catalog("activate", CATALOG.revision)
        wait_until(lambda: server.http.post("/v1/evaluations", json=DUTY).content == old.content)


def test_a_dump_restores_every_revision(postgres, tmp_path):
    original, restored = postgres.new_database(), postgres.new_database()
    run_cli(original, "catalog", "import", with_rating(tmp_path / "new", "90"), "--activate")
    subprocess.run([postgres.binaries / "pg_dump", "-Fc", "-f", tmp_path / "dump", original], check=True)
    subprocess.run([postgres.binaries / "pg_restore", "-d", restored, tmp_path / "dump"], check=True)
    assert run_cli(restored, "catalog", "list").stdout == run_cli(original, "catalog", "list").stdout
    assert "84.5 -> 90" in run_cli(restored, "catalog", "diff", CATALOG.revision, "active").stdout


def test_a_dry_run_does_not_even_create_the_database(sqlite_url, tmp_path):
    run_cli(sqlite_url, "catalog", "import", with_rating(tmp_path / "new", "90"), "--dry-run")
    assert not (tmp_path / "catalog.db").exists()


def test_a_new_size_works_at_once_everywhere(postgres, tmp_path):
    url = postgres.new_database()
    folder = copy_row(exported(tmp_path / "new"), "flat_rollers", "FT10080", model="FT120100", static_rating_kn="5000")
    with Server(url) as server:
        new = run_cli(url, "catalog", "import", folder).stdout.split()[-1]
        server.http.params = {"revision": new}
        wait_until(lambda: server.http.get("/v1/catalog/models/LR4095").status_code == 200)
        assert server.http.get("/v1/catalog/models/ft 120100").json()["static_rating_kn"] == 5000
        results = server.http.post(
            "/v1/model-codes/validate", json={"codes": ["ft120100p1-500", "FT120101 -500L"]}
        ).json()["results"]
        assert (results[0]["canonical"], results[1]["suggestions"]) == ("FT120100 P1 -500L", ["FT120100 -500L"])
        duty = {
            "family": "flat_roller",
            "effective_length_mm": 500,
            "load_kn": 2000,
            "requirements": {"min_static_safety": 2},
        }
        assert [c["model"] for c in server.http.post("/v1/selections", json=duty).json()["candidates"]] == ["FT120100"]
        assert server.http.post("/v1/bom-checks", content=b"FT120100 -500L").json()["verdict"] == "pass"


@pytest.mark.slow
def test_pinned_revisions_are_bounded_and_unknown_ids_cost_almost_no_queries(database_url, tmp_path):
    database = open_database(database_url)
    upgrade(database)
    ratings = {
        store_folder(database_url, with_rating(tmp_path / str(kn), kn)): kn for kn in range(90, 92 + MOST_PINNED)
    }
    statements = []

    def count(*arguments):
        statements.append(arguments[2])

    async def exercise():
        keeper = CatalogKeeper(database, False, lambda up: None)
        await keeper.refresh()
        for identifier, kn in [*ratings.items()] * 2:
            assert (await keeper.revision(identifier)).entries["LR4095"].record.dynamic_rating_kn == kn
        assert len(keeper.pinned) == MOST_PINNED
        statements.clear()
        for identifier in [*keeper.pinned, CATALOG.revision]:
            await keeper.revision(identifier)
        assert statements == []
        started = time.monotonic()
        answers = await asyncio.gather(*(keeper.revision(f"{n:016x}") for n in range(1000)), return_exceptions=True)
        assert {type(answer) for answer in answers} == {UnknownRevision}
        for number in range(1000):
            with pytest.raises(UnknownRevision):
                await keeper.revision(f"{number:016x}")
        assert sum("FROM revisions" in statement for statement in statements) <= 2 + 5 * (time.monotonic() - started)

    event.listen(Engine, "before_cursor_execute", count)
    try:
        asyncio.run(exercise())
    finally:
        event.remove(Engine, "before_cursor_execute", count)
        database.close()
