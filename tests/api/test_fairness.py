"""Slow and greedy clients cost a bounded amount, and nobody else waits for them."""

import json
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack

import pytest

from rollerspec.api.work.pool import JOBS_ADMITTED, LONG_HELPERS
from tests.support.processes import Server, has_ended, wait_until
from tests.support.slides import GRINDER, MILLING_COLUMN, largest_slide, short_but_heavy
from tests.support.spreadsheets import as_text, long_list
from tests.support.traffic import LONG_ANSWER, posted_and_unread
from tests.support.work import (
    BATCH,
    EVALUATION,
    LONG_BATCH,
    LONG_LIST,
    as_client,
    helpers,
    helpers_held,
    next_helper,
    paused,
    upload_in_work,
)

# Each fills a server with work that takes seconds.
pytestmark = pytest.mark.slow


def test_an_answer_that_nobody_reads_is_dropped_and_does_not_hold_a_shutdown(sqlite_url):
    limits = {"api.http.transfers.LONGEST_STALL_SECONDS": 1}
    with Server(sqlite_url, limits=limits) as server, posted_and_unread(server, BATCH, LONG_ANSWER) as connection:
        assert connection.recv(12) == b"HTTP/1.1 200"
        server.process.terminate()
        assert server.process.wait(90) == 0
        assert len(server.events("answer_unread")) == 1


def test_unread_answers_keep_their_places_until_their_clients_go(sqlite_url):
    with Server(sqlite_url, limits={"api.work.pool.JOBS_ADMITTED": 3}) as server:
        with ExitStack() as unread:
            connections = [unread.enter_context(posted_and_unread(server, BATCH, LONG_ANSWER)) for _ in range(3)]
            assert [connection.recv(12) for connection in connections] == [b"HTTP/1.1 200"] * 3
            assert server.http.post(BATCH, json=LONG_BATCH).json()["code"] == "too_busy"
        wait_until(lambda: server.http.post(BATCH, json=LONG_BATCH).status_code == 200)


def test_a_full_queue_of_heavy_slides_stops_no_ordinary_work_of_another_client(sqlite_url):
    with Server(sqlite_url) as server, ExitStack() as greedy:
        held = []
        for _ in range(JOBS_ADMITTED + 1):
            greedy.enter_context(posted_and_unread(server, "/v1/slides", short_but_heavy()))
            if len(held) < LONG_HELPERS + 1:
                held.append(next_helper(server, held))
                greedy.enter_context(paused(held[-1:]))
        wait_until(lambda: any(event["problem"] == "too_busy" for event in server.events("request")))
        assert len(helpers(server)) == len(held)
        for path, request in (
            ("/v1/slides", {"json": GRINDER}),
            (BATCH, {"json": {"items": [EVALUATION | {"reference": "x" * 99}] * 50}}),
            ("/v1/bom-checks", {"content": as_text(long_list(200))}),
        ):
            assert server.http.post(path, headers=as_client(7), **request).status_code == 200


def test_the_client_with_the_fewest_requests_goes_first(sqlite_url):
    with Server(sqlite_url) as server, ThreadPoolExecutor(JOBS_ADMITTED + 2) as pool:
        with helpers_held(server) as (held, _):
            places = JOBS_ADMITTED - len(held)
            greedy = [pool.submit(server.http.post, BATCH, json=LONG_BATCH) for _ in range(places + 1)]
            assert next(as_completed(greedy)).result().status_code == 503
            modest = pool.submit(server.http.post, BATCH, json=LONG_BATCH, headers=as_client(7) | {"X-Request-ID": "m"})
            server.http.get("/healthz")
        assert modest.result().status_code == 200
        assert sum(one.result().status_code == 200 for one in greedy) == places
        order = [event["request_id"] for event in server.events("request")]
        assert len(order) - order.index("m") > 3


def test_a_key_that_varies_its_address_shuts_out_no_other_key(sqlite_url):
    greedy, modest = "the-greedy-key-0123", "the-modest-key-0123"
    with Server(sqlite_url, api_keys=f"{greedy},{modest}") as server, ThreadPoolExecutor(60) as pool:

        def post(key, address):
            return pool.submit(
                server.http.post, BATCH, json=LONG_BATCH, headers=as_client(address) | {"X-API-Key": key}
            )

        server.http.headers["X-API-Key"] = greedy
        with helpers_held(server, LONG_HELPERS + 1):
            sent = [post(greedy, address) for address in range(50)]
            # 32 places and 4 of the reserve, of which 3 are held.
            wait_until(lambda: sum(one.done() for one in sent) == 17)
            assert post(modest, 1).result().status_code == 200
            assert [one.result().status_code for one in sent if one.done()] == [503] * 17


def test_a_small_slide_does_not_wait_for_each_heavy_one_of_its_own_client(sqlite_url):
    with Server(sqlite_url) as server, helpers_held(server, LONG_HELPERS), ExitStack() as heavy:
        for _ in range(20):
            heavy.enter_context(posted_and_unread(server, "/v1/slides", largest_slide(code="FTW5050")))
        server.http.get("/healthz")
        tried = set()
        with ThreadPoolExecutor(1) as pool:
            small = pool.submit(server.http.post, "/v1/slides", json=GRINDER)
            wait_until(lambda: tried.update(helpers(server)) or small.done())
        # Each heavy slide that is tried costs the quick helper its process.
        assert (small.result().status_code, len(tried) - LONG_HELPERS < 6) == (200, True)


def test_a_slide_that_is_too_heavy_for_a_quick_helper_gets_the_same_answer_from_a_long_one(sqlite_url, http):
    limits = {"api.work.jobs.HEAVY_SECONDS": 0.01}
    with Server(sqlite_url, limits=limits) as server, ThreadPoolExecutor(1) as pool:
        with helpers_held(server, LONG_HELPERS) as (held, _):
            slide = pool.submit(server.http.post, "/v1/slides", json=MILLING_COLUMN)
            quick = next_helper(server, held)
            wait_until(lambda: has_ended(quick))
            assert not slide.done()
        assert slide.result().json() == http.post("/v1/slides", json=MILLING_COLUMN).json()
        assert not server.events("helper_died")


def test_running_work_ends_with_its_client(sqlite_url):
    with Server(sqlite_url) as server:
        with posted_and_unread(server, "/v1/slides", largest_slide(code="FTW5050")):
            (helper,) = wait_until(lambda: helpers(server))
            helper.suspend()
        wait_until(lambda: has_ended(helper))
        assert server.http.post(BATCH, json=LONG_BATCH).status_code == 200
        assert not server.events("helper_died")


def test_the_time_of_long_work_includes_its_wait(sqlite_url):
    limits = {"LONG_HELPERS": 0, "QUICK_HELPERS": 0, "MAX_WALL_SECONDS": 0.2}
    with Server(sqlite_url, limits={f"api.work.pool.{k}": v for k, v in limits.items()}) as server:
        answers = server.http.post("/v1/bom-checks", content=LONG_LIST), server.http.post(BATCH, json=LONG_BATCH)
        assert [(a.status_code, a.json()["code"]) for a in answers] == [(503, "too_many_files"), (503, "too_busy")]


def test_the_uploads_of_a_killed_lone_worker_go_at_the_next_start(sqlite_url, tmp_path):
    shared = {"TMPDIR": str(tmp_path)}
    with Server(sqlite_url, variables=shared) as server, upload_in_work(server) as (_, check):
        check.suspend()
        with Server(sqlite_url, variables=shared):
            assert len([*tmp_path.glob("rollerspec-upload-*")]) == 1
        server.process.kill()
        server.process.wait()
        check.kill()
    with Server(sqlite_url, variables=shared):
        assert not [*tmp_path.glob("rollerspec-upload-*")]


def test_a_worker_that_starts_slowly_is_left_alive(sqlite_url, tmp_path):
    (tmp_path / "sitecustomize.py").write_text(
        "import sys, time\nif '--multiprocessing-fork' in sys.orig_argv:\n    time.sleep(7)\n"
    )
    with Server(sqlite_url, "--workers", "2", variables={"PYTHONPATH": str(tmp_path)}) as server:
        assert not server.events("worker_died")


@pytest.mark.parametrize(
    ("version", "connection"), [("1.1", "Upgrade, close"), ("1.0", "Upgrade"), ("1.1", "Upgrade\r\nConnection: close")]
)
def test_an_offer_to_upgrade_on_a_closing_connection_is_answered(server, version, connection):
    body = b'{"code": "LR4095", "load_kn": 10}'
    head = f"POST /v1/evaluations HTTP/{version}\r\nHost: x\r\nUpgrade: h2c\r\nConnection: {connection}\r\n"
    with server.connect() as client:
        client.sendall(f"{head}Content-Length: {len(body)}\r\n\r\n".encode() + body)
        assert json.loads(client.makefile("rb").read().partition(b"\r\n\r\n")[2])["model"] == "LR4095"
