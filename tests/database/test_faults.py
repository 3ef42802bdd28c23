import subprocess
from contextlib import ExitStack, contextmanager

import psycopg
import pytest

from tests.support.catalogs import store_folder, with_rating
from tests.support.domain import CATALOG
from tests.support.postgres import PASSWORD, Postgres
from tests.support.processes import ROLLERSPEC, Server, environment, free_port, run_cli, wait_until
from tests.support.traffic import Relay, traffic

# Each waits for a fault to show, and for the service to recover.
pytestmark = pytest.mark.slow

PART = "/v1/catalog/models/LR4095"
IMPATIENT = {"catalog.keeper.POLL_SECONDS": 0.2, "catalog.keeper._POLL_DEADLINE_SECONDS": 1}


@pytest.fixture(scope="module")
def fragile():
    """A cluster that tests may stop, apart from the shared one."""
    with Postgres() as cluster:
        yield cluster


@contextmanager
def stopped(cluster):
    cluster.stop()
    try:
        yield
    finally:
        cluster.start()


def readiness(server):
    return server.http.get("/readyz").json()


def scalar(url, query):
    with psycopg.connect(url) as connection:
        return connection.execute(query).fetchone()[0]


@pytest.mark.parametrize(
    "outage", [stopped, pytest.param(Postgres.frozen, marks=pytest.mark.slow)], ids=["stops", "hangs"]
)
def test_the_database_fails_under_traffic(fragile, tmp_path, outage):
    url = fragile.new_database()
    with Server(url) as server:
        loaded, unloaded = (store_folder(url, with_rating(tmp_path / kn, kn)) for kn in ("90", "91"))

        def pinned(revision):
            return server.http.get(PART, params={"revision": revision})

        server.wait_for_revisions(loaded, unloaded)
        wait_until(lambda: pinned(loaded).status_code == 200)
        with traffic(server) as answers:
            with outage(fragile):
                before = len(answers)
                at_once = pinned(unloaded)
                wait_until(lambda: readiness(server)["database_up"] is False)
                for refusal in at_once, pinned(unloaded), pinned("0" * 16):
                    assert (refusal.status_code, refusal.headers["retry-after"]) == (503, "2")
                    assert PASSWORD not in refusal.text
                assert pinned(loaded).json()["dynamic_rating_kn"] == 90
                assert len(server.http.get("/v1/catalog/revisions").json()["items"]) == 3
                wait_until(lambda: len(answers) > before + 20)
            wait_until(lambda: pinned(unloaded).status_code == 200)
        assert server.events("database_fault")
        assert PASSWORD not in server.log_text()


def test_a_connection_that_stays_silent_for_ever_is_replaced(postgres, tmp_path):
    url = postgres.new_database()
    with (
        Relay(postgres.port) as relay,
        Server(url.replace(f":{postgres.port}/", f":{relay.port}/"), limits=IMPATIENT) as server,
    ):
        relay.abandon()
        new = store_folder(url, with_rating(tmp_path / "new", "90"), active=True)
        wait_until(lambda: readiness(server)["catalog_revision"] == new)


def test_the_database_is_down_at_start(fragile):
    url = fragile.new_database()
    with ExitStack() as running:
        with stopped(fragile):
            server = running.enter_context(Server(url, ready=False))
            assert [server.http.get(path).status_code for path in ("/healthz", "/readyz", PART)] == [200, 503, 503]
        wait_until(lambda: server.http.get("/readyz").status_code == 200)
        assert server.http.get(PART).status_code == 200


def test_without_migrating_a_replica_waits_for_the_migration(postgres):
    url = postgres.new_database()
    with Server(url, "--no-migrate", ready=False) as server:
        assert server.http.get("/readyz").status_code == 503
        assert scalar(url, "SELECT count(*) FROM pg_tables WHERE schemaname = 'public'") == 0
        run_cli(url, "db", "upgrade")
        wait_until(lambda: server.http.get("/readyz").status_code == 200)


def test_a_locked_table_leaks_no_connection_and_does_not_stop_a_start(postgres):
    url = postgres.new_database()
    waiting = (
        "SELECT array_agg(pid || ' ' || query_start) FROM pg_stat_activity "
        "WHERE datname = current_database() AND wait_event_type = 'Lock'"
    )
    with Server(url, limits=IMPATIENT) as server, psycopg.connect(url) as blocker:
        blocker.execute("LOCK TABLE revisions")
        attempts = set()

        def has_tried_four_times():
            now = scalar(url, waiting) or []
            assert len(now) <= 1
            attempts.update(now)
            return len(attempts) >= 4

        wait_until(has_tried_four_times)
        assert readiness(server)["database_up"] is False
        with Server(url, limits=IMPATIENT, ready=False) as starting:
            assert "timeout" in wait_until(lambda: starting.events("database_fault"))[0]["cause"]
            blocker.rollback()
            wait_until(lambda: all(readiness(one).get("database_up") for one in (server, starting)))


def test_a_sql_ascii_database_and_a_list_of_hosts_work(postgres, tmp_path):
    url = postgres.new_database("ENCODING SQL_ASCII TEMPLATE template0").replace("@", f"@127.0.0.1:{free_port()},")
    run_cli(url, "catalog", "import", with_rating(tmp_path / "Käfig", "90"))
    with Server(url) as server:
        assert server.http.get("/v1/catalog/revisions").json()["items"][1]["label"] == "Käfig"


def test_a_wrong_password_is_reported_but_not_shown(postgres):
    for url in (
        postgres.url("postgres").replace(PASSWORD, "wr0ng%40pw"),
        postgres.url("postgres").replace(f":{PASSWORD}", "") + "?password=wr0ng",
    ):
        said = run_cli(url, "catalog", "list", expect=1).stderr
        assert ("authentication failed" in said, "wr0ng" in said) == (True, False)


def test_four_replicas_start_together_on_an_empty_database(database_url):
    with ExitStack() as running:
        replicas = [Server(database_url) for _ in range(4)]
        for replica in replicas:
            running.push(replica)
        for replica in replicas:
            replica.__enter__()
        assert sum(len(replica.events("schema_migrated")) for replica in replicas) == 1
        for replica in replicas:
            assert [item["id"] for item in replica.http.get("/v1/catalog/revisions").json()["items"]] == [
                CATALOG.revision
            ]
            assert replica.events("database_fault") == []


def test_an_import_that_is_killed_half_way_leaves_nothing(postgres, tmp_path):
    url, folder = postgres.new_database(), with_rating(tmp_path / "new", "90")
    run_cli(url, "db", "upgrade")
    with psycopg.connect(url) as blocker:
        # The import gets as far as this table, with the parts already written.
        blocker.execute("LOCK TABLE safety_bands IN SHARE MODE")
        with subprocess.Popen(
            [*ROLLERSPEC, "catalog", "import", folder, "--activate"], env=environment(url)
        ) as importer:
            try:
                waiting = "SELECT count(*) FROM pg_locks WHERE NOT granted AND relation = 'safety_bands'::regclass"
                wait_until(lambda: scalar(url, waiting))
            finally:
                importer.kill()
    assert (scalar(url, "SELECT count(*) FROM revisions"), scalar(url, "SELECT count(*) FROM parts")) == (1, 74)
    assert "Imported revision" in run_cli(url, "catalog", "import", folder, "--activate").stdout
    assert scalar(url, "SELECT count(*) FROM parts") == 148


def test_a_revision_is_activated_under_traffic_on_two_replicas(postgres, tmp_path):
    url = postgres.new_database()
    with Server(url) as first, Server(url) as second:
        new = store_folder(url, with_rating(tmp_path / "new", "100"))
        with traffic(first, second) as answers:
            for revision in new, CATALOG.revision:
                run_cli(url, "catalog", "activate", revision)
                wait_until(lambda: {readiness(r)["catalog_revision"] for r in (first, second)} == {revision})  # noqa: B023
                wait_until(lambda: answers[-1]["catalog_revision"] == revision)  # noqa: B023
    seen = {(a["catalog_revision"], a["ratings"]["dynamic_kn"], round(a["life"]["km"])) for a in answers}
    assert seen == {(CATALOG.revision, 84.5, round(8.45 ** (10 / 3) * 100)), (new, 100, round(10 ** (10 / 3) * 100))}
