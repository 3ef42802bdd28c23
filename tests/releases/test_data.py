"""A database or an export from a release opens, whole."""

import pytest

from rollerspec.catalog.importing import read_folder
from rollerspec.catalog.tables import revision_id
from tests.support.catalogs import catalog_of, edit, exported, read_table, with_later_revision, with_rating
from tests.support.domain import CATALOG
from tests.support.processes import Server, run_cli, wait_until
from tests.support.releases import FIXTURES, RELEASES, recorded, restore


@pytest.mark.parametrize("release", RELEASES)
def test_an_upgrade_keeps_every_revision_and_brings_our_corrections_to_the_sites_own(release, database_url, tmp_path):
    bundled, operators = old = recorded(release, "revisions")[database_url.partition(":")[0]]
    run_cli(restore(release, database_url), "db", "upgrade")
    expected = catalog_of(with_rating(tmp_path / "expected", "90")).revision
    with Server(database_url, "--no-migrate") as server:
        items = server.http.get("/v1/catalog/revisions").json()["items"]
        assert [item | {"active": None} for item in items[:2]] == [item | {"active": None} for item in old]
        assert {item["id"] for item in items} == {bundled["id"], operators["id"], CATALOG.revision, expected}
        assert [item["id"] for item in items if item["active"]] == [expected]
        for revision, rating_kn in ("active", 90), (bundled["id"], 84.5), (operators["id"], 90):
            pinned = f"/v1/catalog/models/LR4095?revision={revision}"
            assert wait_until(lambda at=pinned: server.http.get(at).json().get("dynamic_rating_kn")) == rating_kn
    for revision, name in (bundled, "export-bundled"), (operators, "export-operator"):
        run_cli(database_url, "catalog", "export", tmp_path / name, "--revision", revision["id"])
        for file in (FIXTURES / release / name).iterdir():
            if file.stem != "format":
                now, then = read_table(tmp_path / name, file.stem), read_table(file.parent, file.stem)
                assert now == [dict.fromkeys(now[0], "") | row for row in then]  # A later column is empty.


@pytest.mark.slow
@pytest.mark.parametrize("release", RELEASES)
def test_the_commands_work_on_a_database_before_it_is_upgraded(release, database_url, tmp_path):
    bundled = recorded(release, "revisions")["sqlite"][0]["id"]
    corrected = catalog_of(with_rating(tmp_path / "expected", "90")).revision
    (tmp_path / "list.csv").write_text("LR4095")
    assert corrected in run_cli(restore(release, database_url), "check", tmp_path / "list.csv").stdout
    run_cli(database_url, "catalog", "export", tmp_path / "old", "--revision", bundled)
    run_cli(database_url, "catalog", "import", edit(tmp_path / "old", "lm_rollers", "LR4095", mass_g="1"), "--activate")
    assert "mass_g 800 -> 1" in run_cli(database_url, "catalog", "diff", bundled, "active").stdout


def test_a_catalog_with_a_discontinued_part_asks_for_the_upgrade(database_url, tmp_path):
    folder = with_later_revision(tmp_path / "new")
    assert "db upgrade" in run_cli(restore("1.2.0", database_url), "catalog", "import", folder, expect=1).stderr
    run_cli(database_url, "db", "upgrade")
    run_cli(database_url, "catalog", "import", folder, "--activate")


def test_a_catalog_with_newer_tables_asks_for_the_upgrade(sqlite_url, tmp_path):
    assert (
        "db upgrade"
        in run_cli(restore("1.0.0", sqlite_url), "catalog", "import", exported(tmp_path / "new"), expect=1).stderr
    )


@pytest.mark.parametrize("release", RELEASES)
def test_an_export_imports_with_the_same_id(release):
    read = [read_folder(FIXTURES / release / name) for name in ("export-bundled", "export-operator")]
    assert [revision_id(one.content) for one in read] == [r["id"] for r in recorded(release, "revisions")["sqlite"]]
    assert [one.warnings for one in read] == [[], []]
