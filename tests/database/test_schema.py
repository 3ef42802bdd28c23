import re

import pytest
from alembic import command
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import CheckConstraint, inspect, text

from rollerspec.catalog import store
from rollerspec.catalog.database import CatalogError
from rollerspec.catalog.schema import metadata
from rollerspec.catalog.tables import ADDED_IN_FORMAT
from rollerspec.catalog.upgrading import alembic_config, upgrade
from tests.support.catalogs import open_database, with_rating
from tests.support.domain import CATALOG
from tests.support.processes import Server, run_cli, wait_until


@pytest.fixture
def database(database_url):
    opened = open_database(database_url)
    upgrade(opened)
    yield opened
    opened.close()


def test_migrations_go_down_and_up_again(database):
    with database.writing() as connection:
        command.downgrade(alembic_config(connection), "base")
        assert inspect(connection).get_table_names() == ["alembic_version"]
    assert [upgrade(database).has_migrated for _ in range(2)] == [True, False]
    with database.reading() as connection:
        assert [(r.id, r.active) for r in store.list_revisions(connection)] == [(CATALOG.revision, True)]


def test_the_models_equal_the_migrations(database):
    with database.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []
        # Alembic compares neither check constraints nor primary keys.
        found = inspect(connection)
        for name, table in metadata.tables.items():
            declared = {c.name: str(c.sqltext) for c in table.constraints if isinstance(c, CheckConstraint)}
            made = {c["name"]: re.sub(r"\s+", " ", c["sqltext"]) for c in found.get_check_constraints(name)}
            assert made == declared if database.is_sqlite else made.keys() == declared.keys()
            assert found.get_pk_constraint(name)["constrained_columns"] == table.primary_key.columns.keys()


def test_the_catalog_reads_back_as_it_was_loaded(database):
    with database.reading() as connection:
        assert store.load_catalog(connection, CATALOG.revision).content == CATALOG.content


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("UPDATE lm_rollers SET dynamic_rating_kn = 1", "immutable"),
        *((f"DELETE FROM {table}", "immutable") for table in ("design_notes", *ADDED_IN_FORMAT)),
        ("INSERT INTO dimension_values VALUES (:id, 'LR9999', 'x', 1)", "(?i)foreign key"),
        ("INSERT INTO dimension_values VALUES (:id, 'LR4095', 'x', -1)", "ck_dimension_values_value"),
        ("INSERT INTO parts VALUES (:id, 'LR4095')", "(?i)unique"),
    ],
)
def test_the_database_refuses_what_would_damage_a_revision(database, statement, cause):
    with pytest.raises(CatalogError, match=cause), database.writing() as connection:
        connection.execute(text(statement), {"id": CATALOG.revision})


def test_a_row_slipped_into_a_revision_is_detected(database):
    with database.writing() as connection:
        connection.execute(
            text("INSERT INTO dimension_values VALUES (:id, 'LR4095', 'x', 1)"), {"id": CATALOG.revision}
        )
        with pytest.raises(CatalogError, match="does not match its id"):
            store.load_catalog(connection, CATALOG.revision)


def test_a_newer_schema_is_refused_and_left_alone(database, database_url, tmp_path):
    def contents():
        with database.reading() as connection:
            names = inspect(connection).get_table_names()
            return {name: connection.execute(text(f"SELECT * FROM {name}")).all() for name in names}

    with database.writing() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    before = contents()
    for arguments in (
        ("db", "upgrade"),
        ("serve", "--port", "0"),
        ("catalog", "import", with_rating(tmp_path / "new", "90")),
    ):
        (line,) = run_cli(database_url, *arguments, expect=1).stderr.splitlines()
        assert "(9999) is newer" in line
    assert contents() == before


def test_without_migrating_a_replica_serves_what_it_can_read_of_a_newer_schema(database, database_url):
    with database.writing() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with Server(database_url, "--no-migrate") as server:
        assert [event["schema"] for event in server.events("schema_newer")] == ["9999"]
    with database.writing() as connection:
        # As a revision with a later release's tables looks to this one.
        connection.execute(
            text("INSERT INTO dimension_values VALUES (:id, 'LR4095', 'x', 1)"), {"id": CATALOG.revision}
        )
    with Server(database_url, "--no-migrate", ready=False) as server:
        assert "newer release" in wait_until(lambda: server.events("database_fault"))[0]["cause"]
        assert server.http.get("/readyz").status_code == 503


@pytest.mark.parametrize("versions", ["('0001')", "('ae1027a6acf')", "('a'), ('b')"])
def test_another_applications_version_table_is_not_taken_for_ours(database_url, versions):
    database = open_database(database_url)
    with database.writing() as connection:
        connection.execute(text("CREATE TABLE alembic_version (version_num VARCHAR(32))"))
        connection.execute(text(f"INSERT INTO alembic_version VALUES {versions}"))
    for arguments in ("db", "upgrade"), ("serve", "--port", "0"):
        (line,) = run_cli(database_url, *arguments, expect=1).stderr.splitlines()
        assert "another application" in line
    with database.reading() as connection:
        assert inspect(connection).get_table_names() == ["alembic_version"]
    database.close()
