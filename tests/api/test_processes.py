"""Workers, helpers and file checks: what each does when another stops, dies or is left by its client."""

import os
import signal
import socket
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from importlib import import_module

import psutil
import pytest

from rollerspec.api.work.jobs import Limits
from rollerspec.api.work.pool import JOBS_ADMITTED
from rollerspec.api.work.process import HelperProcess
from tests.support.domain import CATALOG
from tests.support.processes import ROLLERSPEC, Server, has_ended, wait_until
from tests.support.slides import GRINDER
from tests.support.spreadsheets import CLEAN, as_text, as_xlsx, long_list
from tests.support.work import (
    BATCH,
    EVALUATION,
    LONG_BATCH,
    LONG_LIST,
    answer_on,
    as_client,
    helpers,
    helpers_held,
    next_helper,
    paused,
    upload_in_work,
)

# Each starts servers, and waits for their processes to end or to be replaced.
pytestmark = pytest.mark.slow

STEPS = [{"load_kn": 1, "distance_mm": 1}] * 1000
CORNERS = [{"x_mm": x, "y_mm": y} for x, y in ((0, 0), (9, 0), (0, 9))]
LONG_WORK = {
    "/v1/slides": GRINDER,
    "/v1/model-codes/validate": {"codes": ["LR2565"] * 1000},
    BATCH: LONG_BATCH,
    "/v1/evaluations": {"code": "LR4095", "load_steps": STEPS},
    "/v1/selections": {"family": "lm_roller", "load_steps": STEPS, "requirements": {"machine": "machine_tool"}},
    "/v1/table-loads": {"supports": CORNERS, "masses": [{"mass_kg": 1}], "phases": [{"distance_mm": 1}] * 100},
}
SHORT_LIST = as_text(long_list(200))
SOON_HEAVY = {"api.work.jobs.HEAVY_SECONDS": 0.05}


def refuses_connections(server):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", server.port)) != 0


def test_long_work_waits_for_the_helpers_in_a_bounded_queue_while_the_loop_goes_on(sqlite_url):
    with Server(sqlite_url) as server, ThreadPoolExecutor(JOBS_ADMITTED + 1) as pool:
        with helpers_held(server) as (held, _):
            places = JOBS_ADMITTED - len(held)
            requests = [*LONG_WORK.items()] * JOBS_ADMITTED
            sent = [pool.submit(server.http.post, path, json=body) for path, body in requests[: places + 1]]
            refused = next(as_completed(sent)).result()
            assert (refused.status_code, refused.json()["code"]) == (503, "too_busy")
            assert refused.headers["retry-after"] == "2"
            assert server.http.post("/v1/evaluations", json=EVALUATION).status_code == 200
            assert sum(one.done() for one in sent) == 1
        assert sorted(one.result().status_code for one in sent) == [200] * places + [503]


def test_a_helper_that_dies_while_idle_is_logged_and_replaced_and_none_outlives_its_worker(sqlite_url):
    with Server(sqlite_url) as server:
        server.http.post(BATCH, json=LONG_BATCH).raise_for_status()
        (first,) = helpers(server)
        first.kill()
        (event,) = wait_until(lambda: server.events("helper_died"))
        assert (event["pid"], event["exit_status"]) == (first.pid, -9)
        server.http.post(BATCH, json=LONG_BATCH).raise_for_status()
        (second,) = helpers(server)
        server.process.kill()
        wait_until(lambda: has_ended(second))


@pytest.mark.parametrize("workers", ["1", "2"])
def test_sigterm_to_every_process_lets_the_work_in_hand_finish(sqlite_url, workers):
    with Server(sqlite_url, "--workers", workers) as server, upload_in_work(server, SHORT_LIST) as (connection, check):
        with paused([check]):
            os.killpg(server.process.pid, signal.SIGTERM)
            check.terminate()
        status, answer = answer_on(connection)
        assert (status, len(answer["rows"]), server.process.wait(90)) == (200, 200, 0)


def test_sigterm_refuses_at_once_the_work_that_has_not_begun(sqlite_url):
    with Server(sqlite_url, limits={"api.work.pool.JOBS_ADMITTED": 8}) as server:
        with ThreadPoolExecutor(6) as pool, helpers_held(server) as (_, begun):
            waiting = [pool.submit(server.http.post, "/v1/bom-checks", content=SHORT_LIST, headers=as_client(1))]
            wait_until(server.uploads_on_disk)
            waiting += [pool.submit(server.http.post, BATCH, json=LONG_BATCH) for _ in range(5)]
            wait_until(lambda: sum(one.done() for one in waiting) == 2)  # So the queue is full.
            server.process.terminate()
            refusals = sorted((one.result().status_code, one.result().json()["code"]) for one in waiting)
            assert refusals == [(503, "shutting_down")] * 4 + [(503, "too_busy")] * 2
            assert not any(one.done() for one in begun)
        assert ([one.result().status_code for one in begun], server.process.wait(90)) == ([200] * 4, 0)


def test_ordinary_work_keeps_its_priority_and_its_helper(sqlite_url):
    with Server(sqlite_url) as server:
        server.http.post("/v1/bom-checks", content=SHORT_LIST).raise_for_status()
        (helper,) = helpers(server)
        server.http.post("/v1/model-codes/validate", json={"codes": ["LR2565"] * 10_000}).raise_for_status()
        server.http.post("/v1/bom-checks", content=as_xlsx(CLEAN)).raise_for_status()
        assert (helpers(server), helper.nice()) == ([helper], os.nice(0))


def test_heavy_work_goes_on_at_a_low_priority_which_the_next_job_does_not_inherit(sqlite_url):
    with Server(sqlite_url, limits=SOON_HEAVY) as server:
        with upload_in_work(server, as_text(long_list(20_000))) as (connection, check):
            wait_until(lambda: check.nice() > os.nice(0), pause=0.005)
            assert len(answer_on(connection)[1]["rows"]) == 20_000
        assert has_ended(check)
        assert [helper.nice() for helper in wait_until(lambda: helpers(server))] == [os.nice(0)]
        assert not server.events("helper_died")


def test_a_file_check_stays_in_our_session_and_ends_with_its_client(sqlite_url):
    with Server(sqlite_url, limits=SOON_HEAVY) as server, upload_in_work(server) as (connection, check):
        with paused([check]):
            assert os.getsid(check.pid) == os.getsid(server.process.pid)
            connection.close()
            wait_until(lambda: has_ended(check) and not server.uploads_on_disk())
        wait_until(lambda: [event for event in server.events("request") if event["problem"] == "client_gone"])


@pytest.mark.parametrize("death", [signal.SIGKILL, signal.SIGHUP, signal.SIGUSR1])
def test_a_killed_check_is_logged_and_not_blamed_on_the_file(sqlite_url, death):
    with Server(sqlite_url) as server, upload_in_work(server) as (connection, check):
        check.send_signal(death)
        status, problem = answer_on(connection)
        assert (status, problem["code"], len(server.events("check_died"))) == (503, "check_interrupted", 1)
        assert wait_until(lambda: server.events("helper_died"))[0]["exit_status"] == -death


def test_a_crash_is_blamed_on_the_file_only_if_it_happens_again(sqlite_url):
    with Server(sqlite_url) as server, upload_in_work(server, SHORT_LIST) as (connection, check):
        check.send_signal(signal.SIGSEGV)
        assert answer_on(connection)[0] == 200
    with Server(sqlite_url) as server, upload_in_work(server) as (connection, check):
        check.send_signal(signal.SIGSEGV)
        next_helper(server, [check]).send_signal(signal.SIGSEGV)
        assert answer_on(connection)[1]["code"] == "file_corrupt"


@pytest.mark.parametrize(
    ("limit", "said"), [({"MAX_CPU_SECONDS": 0.05}, "processor time"), ({"MAX_MEMORY_BYTES": 8 << 20}, "of memory")]
)
def test_a_file_check_has_caps_on_time_and_memory(sqlite_url, limit, said):
    with Server(sqlite_url, limits={f"api.work.pool.{k}": v for k, v in limit.items()}) as server:
        answer = server.http.post("/v1/bom-checks", content=LONG_LIST)
        assert (answer.status_code, said in answer.json()["detail"]) == (413, True)


def test_a_starved_check_is_told_to_try_again(sqlite_url):
    limits = {"api.work.pool.MAX_WALL_SECONDS": 2, "api.work.jobs.HEAVY_SECONDS": 0.05}
    with Server(sqlite_url, limits=limits) as server, upload_in_work(server) as (connection, check), paused([check]):
        status, problem = answer_on(connection)
        assert (status, problem["detail"].endswith("Try again."), has_ended(check)) == (503, True, True)


def test_no_route_loads_the_solver_into_the_worker(sqlite_url):
    with Server(sqlite_url, command=ROLLERSPEC) as server:  # A forked one has it already.
        for path, body in LONG_WORK.items():
            server.http.post(path, json=body).raise_for_status()
        server.http.get("/openapi.json").raise_for_status()
        assert not [area.path for area in psutil.Process(server.process.pid).memory_maps() if "numpy" in area.path]


def test_a_layout_is_drawn_when_the_home_folder_cannot_be_read(sqlite_url):
    # A name that is too long fails as a folder without permission does, and for root too.
    with Server(sqlite_url, variables={"HOME": "/" + "x" * 300}) as server:
        assert server.http.post("/v1/slides?format=dxf", json=GRINDER).text.rstrip().endswith("EOF")


def test_the_parent_stops_listening_while_its_workers_drain(sqlite_url):
    with Server(sqlite_url, "--workers", "2") as server, upload_in_work(server, SHORT_LIST) as (connection, check):
        with paused([check]):
            server.process.terminate()
            wait_until(lambda: refuses_connections(server))
            assert server.process.poll() is None
        assert connection.makefile("rb").read().startswith(b"HTTP/1.1 200")


def test_a_workers_death_is_logged_and_its_upload_removed(sqlite_url):
    with Server(sqlite_url, "--workers", "2") as server, upload_in_work(server, SHORT_LIST) as (_, check):
        with paused([check]):
            worker = check.parent()
            assert server.uploads_on_disk()
            worker.kill()
            (event,) = wait_until(lambda: server.events("worker_died"))
            wait_until(lambda: not server.uploads_on_disk())
        assert (event["pid"], event["exit_status"]) == (worker.pid, -9)
        wait_until(lambda: has_ended(check))


def test_workers_let_go_of_the_port_when_their_parent_is_killed(sqlite_url):
    with Server(sqlite_url, "--workers", "2") as server:
        wait_until(lambda: len(server.events("revision_active")) == 2)
        workers = server.children("spawn_main")
        server.process.kill()
        wait_until(lambda: all(map(has_ended, workers)))
        assert (refuses_connections(server), len(server.events("parent_died"))) == (True, 2)


def test_a_killed_workers_helper_stops_computing(sqlite_url):
    with Server(sqlite_url) as server, upload_in_work(server, as_text(long_list(199_000))) as (_, check):
        wait_until(lambda: check.nice() > os.nice(0))  # It is well into the file.
        (folder,) = server.uploads_on_disk()
        server.process.kill()
        wait_until(lambda: has_ended(check))
        assert not (folder / "output").exists()


def test_a_long_answer_arrives_whole_from_an_unbuffered_python(tmp_path, monkeypatch):
    """Images often set PYTHONUNBUFFERED, and a timer's signal then cuts a write to a full pipe short."""
    (tmp_path / "long_answer.py").write_text(
        "from rollerspec.api.work.helper import report_progress\n"
        "def job(_): report_progress(1, 1); return bytes(1_000_000)"
    )
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setenv("PYTHONUNBUFFERED", "1")
    helper = HelperProcess(Limits(90, 2**30))
    with ThreadPoolExecutor(1) as pool:
        answer = pool.submit(helper.run, import_module("long_answer").job, CATALOG, lambda *_: time.sleep(1.5))
        try:
            assert len(answer.result(60)) == 1_000_000
        finally:
            helper.abandon()
    helper.stop()
