from contextlib import ExitStack

import psycopg
import pytest

from tests.support.catalogs import store_folder, with_rating
from tests.support.postgres import Postgres
from tests.support.processes import Server, wait_until
from tests.support.proxies import pgbouncer
from tests.support.traffic import traffic


@pytest.fixture(scope="module")
def fragile():
    with Postgres() as cluster:
        yield cluster


def says_up(server):
    return "rollerspec_database_up 1.0" in server.http.get("/metrics").text


@pytest.mark.parametrize("mode", ["transaction", "session"])
def test_a_frozen_database_is_noticed_by_a_running_and_a_starting_service(fragile, tmp_path, mode):
    with pgbouncer(fragile, fragile.new_database(), mode) as url, ExitStack() as running:
        server = running.enter_context(Server(url))
        wait_until(lambda: says_up(server))
        with traffic(server), fragile.frozen():
            wait_until(lambda: not says_up(server))
            starting = running.enter_context(Server(url, ready=False))
            wait_until(lambda: starting.events("database_fault"))
            assert starting.http.get("/readyz").status_code == 503
        new = store_folder(url, with_rating(tmp_path / "new", "90"), active=True)
        wait_until(lambda: all(one.http.get("/readyz").json()["catalog_revision"] == new for one in (server, starting)))


def test_a_locked_table_does_not_fill_the_pool(fragile):
    direct = fragile.new_database()
    waiting = (
        "SELECT pid, query_start FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"
    )
    with pgbouncer(fragile, direct) as url, Server(url, "--workers", "2") as server, psycopg.connect(direct) as blocker:
        wait_until(lambda: len(server.events("revision_active")) == 2)
        blocker.execute("LOCK TABLE revisions")
        attempts = set()

        def has_tried_eight_times():
            blocker.execute("SELECT pg_stat_clear_snapshot()")
            now = blocker.execute(waiting).fetchall()
            assert len(now) <= 2
            attempts.update(now)
            return len(attempts) >= 8

        wait_until(has_tried_eight_times)
        blocker.rollback()
        wait_until(lambda: says_up(server))


def test_our_timeouts_do_not_stay_on_a_pooled_session(fragile):
    with pgbouncer(fragile, fragile.new_database()) as url, Server(url), psycopg.connect(url) as other:
        assert other.execute("SHOW statement_timeout").fetchone() == ("0",)
