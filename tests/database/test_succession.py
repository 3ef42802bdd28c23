"""A release's catalog takes effect once, and the site's own changes come along."""

import json
import re

import pytest

from rollerspec.catalog import store
from rollerspec.catalog.merging import merge
from rollerspec.catalog.succession import adopt, find_successor
from rollerspec.catalog.upgrading import upgrade
from tests.support.catalogs import (
    catalog_of,
    copy_row,
    edit,
    exported,
    open_database,
    read_table,
    with_rating,
    write_table,
)
from tests.support.domain import CATALOG
from tests.support.processes import Server, run_cli
from tests.support.releases import FIXTURES, recorded, restore
from tests.support.slides import GRINDER

OLD, OPERATORS = (revision["id"] for revision in recorded("1.2.0", "revisions")["sqlite"])


def with_own_hardness_factors(url, folder, **factors):
    """A database of 1.2.0, whose active revision has the site's fH at some hardnesses."""
    run_cli(restore("1.2.0", url), "catalog", "export", folder, "--revision", OLD)
    for name, factor in factors.items():
        edit(folder, "hardness_curve", name.removeprefix("hrc_"), factor=factor)
    return re.search(r"Imported revision (\w+)", run_cli(url, "catalog", "import", folder, "--activate").stdout)[1]


def active_revision(url):
    return re.search(r"^\* (\w+)", run_cli(url, "catalog", "list").stdout, re.MULTILINE)[1]


def test_a_command_answers_as_a_fresh_install_does_and_writes_nothing(sqlite_url, tmp_path):
    soft = tmp_path / "soft.json"
    soft.write_text(json.dumps(GRINDER | {"conditions": {"hardness_hrc": 42}}))
    fresh = run_cli(sqlite_url, "slide", soft, "--format", "json", expect=3).stdout
    run_cli(restore("1.2.0", sqlite_url), "catalog", "activate", OLD)
    before = (tmp_path / "catalog.db").read_bytes()
    answered = run_cli(sqlite_url, "slide", soft, "--format", "json", expect=3)
    assert (answered.stdout, "db upgrade" in answered.stderr) == (fresh, True)
    assert (tmp_path / "catalog.db").read_bytes() == before


def test_a_start_activates_the_new_catalog_once_and_says_how_to_go_back(database_url, tmp_path):
    run_cli(restore("1.2.0", database_url), "catalog", "activate", OLD)
    with Server(database_url, "--no-migrate") as server:
        assert "db upgrade" in server.events("catalog_outdated")[0]["message"]
    with Server(database_url) as server:
        assert server.http.get("/readyz").json()["catalog_revision"] == CATALOG.revision
        (said,) = server.events("catalog_upgrade")
    assert CATALOG.revision in said["message"]
    run_cli(database_url, *said["message"].partition("To go back: rollerspec ")[2].split())
    assert "is now active" not in run_cli(database_url, "db", "upgrade").stdout
    assert active_revision(database_url) == OLD
    (tmp_path / "list.csv").write_text("LR4095")
    assert "earlier release" in run_cli(database_url, "check", tmp_path / "list.csv").stderr


def test_where_both_changed_a_figure_the_sites_stands_and_that_is_reported(sqlite_url, tmp_path):
    own = with_own_hardness_factors(sqlite_url, tmp_path / "own", hrc_40="0.31")
    assert "hardness_curve.csv 40 factor: your value 0.31 stands" in run_cli(sqlite_url, "db", "upgrade").stdout
    expected = edit(exported(tmp_path / "expected"), "hardness_curve", "40", factor="0.31")
    assert active_revision(sqlite_url) == catalog_of(expected).revision
    run_cli(sqlite_url, "catalog", "activate", own)
    run_cli(sqlite_url, "db", "upgrade")
    assert active_revision(sqlite_url) == own


def test_a_result_that_fails_the_checks_is_not_activated_and_each_start_says_why(sqlite_url, tmp_path):
    own = with_own_hardness_factors(sqlite_url, tmp_path / "own", hrc_30="0.265")
    (tmp_path / "list.csv").write_text("LR4095")
    for _ in range(2):
        assert "factor must rise" in run_cli(sqlite_url, "db", "upgrade").stdout
    assert "factor must rise" in run_cli(sqlite_url, "check", tmp_path / "list.csv").stderr
    with Server(sqlite_url, "--no-migrate") as server:
        assert "factor must rise" in server.events("catalog_outdated")[0]["message"]
        assert server.http.get("/readyz").json()["catalog_revision"] == own


def test_a_sqlite_file_is_copied_before_it_is_migrated(sqlite_url, tmp_path):
    listed = run_cli(restore("1.0.0", sqlite_url), "catalog", "list").stdout
    said = run_cli(sqlite_url, "db", "upgrade").stdout
    run_cli(sqlite_url, "db", "upgrade")
    (copy,) = tmp_path.glob("*.bak")
    assert (str(copy) in said, run_cli(f"sqlite:///{copy}", "catalog", "list").stdout) == (True, listed)
    assert "Migrated" in run_cli(f"sqlite:///{copy}", "db", "upgrade").stdout


def test_the_base_is_the_bundled_revision_that_differs_least(sqlite_url, tmp_path):
    """The site built on the first catalog, so the second one's correction is no change of the site's."""
    database = open_database(sqlite_url)
    upgrade(database)
    second = catalog_of(with_rating(tmp_path / "second", "80"))
    site = catalog_of(edit(exported(tmp_path / "site"), "lm_rollers", "LR4095", mass_g="1"))
    third = catalog_of(edit(with_rating(tmp_path / "third", "80"), "lm_rollers", "LR4095", static_rating_kn="150"))
    with database.writing() as connection:
        adopt(connection, second)
        store.activate(connection, store.add_revision(connection, site.content, "ours", "imported")[0], "operator")
        part = find_successor(connection, third).catalog.entries["LR4095"].record
        assert (part.mass_g, part.dynamic_rating_kn, part.static_rating_kn) == (1, 80, 150)
        store.add_revision(connection, catalog_of(FIXTURES / "1.0.0" / "export-bundled").content, "99.0.0", "bundled")
        assert find_successor(connection, third) is None  # An earlier release displaces nothing.
    database.close()


@pytest.mark.parametrize("site_deletes", [True, False])
def test_rows_that_either_adds_or_deletes_come_along(tmp_path, site_deletes):
    deleting, changing = exported(tmp_path / "deleting"), exported(tmp_path / "changing")
    first, _, *others = read_table(deleting, "v_flat_pairs")
    write_table(deleting, "v_flat_pairs", [first, *others])
    write_table(deleting, "reliability_factors", read_table(deleting, "reliability_factors")[:-1])
    edit(copy_row(changing, "flat_rollers", "FT10080", model="FT120100"), "reliability_factors", "99", factor="0.2")
    site, release = (catalog_of(one).content for one in (deleting, changing)[:: 1 if site_deletes else -1])
    merged = merge(CATALOG.content, site, release)
    assert (len(merged.content.v_flat_pairs), merged.faults) == (len(others) + 1, [])
    assert "FT120100" in [part.model for part in merged.content.parts]
    assert merged.content.reliability_factors == site.reliability_factors
    assert [line.partition(":")[0] for line in merged.overruled] == ["reliability_factors.csv 99"]
