"""Each measure yields `(what, figures, met)`; `met` is None where there is no target."""

import json
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import httpx
import psutil

from rollerspec.domain.codes.reader import read_code
from tests.benchmarks import workloads, wrk
from tests.benchmarks.fairness import fairness
from tests.benchmarks.integrations import integrations
from tests.benchmarks.orders import orders
from tests.benchmarks.slides import slides
from tests.benchmarks.stalls import stalls
from tests.benchmarks.timing import seconds_for
from tests.benchmarks.wrk import Target
from tests.releases.script import CALLS, example_calls
from tests.support.catalogs import store_folder, with_many_parts
from tests.support.domain import CATALOG
from tests.support.processes import ROLLERSPEC, Server, free_port, wait_until
from tests.support.releases import unpack
from tests.support.spreadsheets import as_text, as_xlsx, long_list

RELEASE_1_3_0 = "4fb0849"
SINGLES = [("/v1/evaluations", request) for request in workloads.evaluations(2000)]


class Contender(NamedTuple):
    process: subprocess.Popen
    port: int


@contextmanager
def contender(name):
    port = free_port()
    command = [sys.executable, "-m", "tests.benchmarks.contenders", name, str(port)]
    with tempfile.TemporaryFile() as log, subprocess.Popen(command, stdout=log) as process:
        try:
            wait_until(lambda: httpx.post(f"http://127.0.0.1:{port}", json={"codes": []}, trust_env=False))
            yield Contender(process, port)
        finally:
            process.terminate()


def evaluations(postgres, rounds, seconds):
    with Server(postgres.new_database()) as server, contender("fastapi") as fastapi:
        ours, theirs = Target(server.port, SINGLES), Target(fastapi.port, SINGLES)
        for path, request in SINGLES[:20]:
            answer = httpx.post(f"http://127.0.0.1:{fastapi.port}{path}", json=request, trust_env=False)
            assert answer.json() == server.http.post(path, json=request).json()
        ratio = wrk.side_by_side((server.process, ours), (fastapi.process, theirs), rounds, seconds)
        rate = wrk.run(ours, seconds)["rate"]
    yield "Evaluations against FastAPI", f"{ratio:.2f} × the rate (alone, {rate:,.0f} a second)", ratio >= 1


def batches(postgres, rounds, seconds):
    body = json.dumps({"items": [request for _, request in SINGLES[:1000]]})

    def timed(server):
        return seconds_for(lambda: server.http.post("/v1/evaluations/batch", content=body).raise_for_status())

    with (
        tempfile.TemporaryDirectory() as folder,
        Server(postgres.new_database(), command=ROLLERSPEC) as server,
        Server(postgres.new_database(), variables={"PYTHONPATH": str(unpack(RELEASE_1_3_0, Path(folder)))}) as old,
    ):
        assert old.http.get("/healthz").headers["x-rollerspec-release"] == "1.3.0"
        _warming, *pairs = [(timed(server), timed(old)) for _ in range(1 + 5 * rounds * seconds)]
    ratio = statistics.median(then / now for now, then in pairs)
    rate, old_rate = (1000 / statistics.median(own) for own in zip(*pairs, strict=True))
    figures = f"{ratio:.2f} × the rate ({rate:,.0f} against {old_rate:,.0f} evaluations a second)"
    yield "Batches of 1,000 against those of 1.3.0", figures, ratio >= 0.9


def codes(postgres, rounds, seconds):
    lists = {
        "mixed": workloads.mixed_codes(10_000),
        "valid": workloads.valid_codes(10_000),
        "faulty": workloads.faulty_codes(10_000),
    }
    for name, valid in ("mixed", 8000), ("valid", 10_000), ("faulty", 0):
        assert (len(set(lists[name])), sum(read_code(c, CATALOG).status == "valid" for c in lists[name])) == (
            10_000,
            valid,
        )
    bodies = {name: json.dumps({"codes": listed}) for name, listed in lists.items()}
    with Server(postgres.new_database()) as server, contender("json") as json_only:

        def timed(port, name):
            url = f"http://127.0.0.1:{port}/v1/model-codes/validate"
            return 1000 * seconds_for(lambda: server.http.post(url, content=bodies[name]).raise_for_status())

        turns = [*((server.port, name) for name in lists), (json_only.port, "mixed")]
        _warming, *runs = [[timed(*turn) for turn in turns] for _ in range(1 + rounds * seconds)]
    mixed, valid, faulty, floor = map(statistics.median, zip(*runs, strict=True))
    yield (
        "10,000 codes against their JSON alone",
        f"{mixed / floor:.1f} × ({mixed:.0f} ms against {floor:.1f} ms)",
        None,
    )
    yield (
        "Faulty codes against valid ones",
        f"{faulty / valid:.1f} × ({faulty:.0f} ms against {valid:.0f} ms)",
        faulty <= 5 * valid,
    )


def _upload(server, data):
    with server.http.stream("POST", "/v1/bom-checks", content=data, timeout=200) as response:
        for _ in response.raise_for_status().iter_raw():
            pass


@contextmanager
def _checking(server, data):
    stop = threading.Event()

    def upload_until_stopped():
        for _ in range(100):
            if not stop.is_set():
                _upload(server, data)

    with ThreadPoolExecutor(1) as pool:
        uploads = pool.submit(upload_until_stopped)
        try:
            yield
        finally:
            stop.set()
        uploads.result()


def uploads(postgres, rounds, seconds):
    data, idle, busy = as_text(long_list(100_000)), [], []
    with Server(postgres.new_database()) as server:
        small = Target(server.port, SINGLES, connections=4)
        for _ in range(rounds):
            # Long enough to take in the upload, the check and the download.
            idle.append(wrk.run(small, 2 * seconds))
            with _checking(server, data):
                busy.append(wrk.run(small, 2 * seconds))
    idle, busy = wrk.medians(idle), wrk.medians(busy)
    ratio = busy["p99_ms"] / idle["p99_ms"]
    figures = (
        f"{ratio:.1f} × ({busy['p99_ms']:.2f} ms against {idle['p99_ms']:.2f} ms; slowest {busy['max_ms']:.0f} ms)"
    )
    yield "p99 while 100,000 rows are checked", figures, ratio < 10


def _time_and_peak(server, data):
    peak, started, parent = 0, time.perf_counter(), psutil.Process(server.process.pid)
    with ThreadPoolExecutor(1) as pool:
        upload = pool.submit(_upload, server, data)
        while not upload.done():
            with suppress(psutil.Error):
                peak = max([peak, *(c.memory_info().rss for c in parent.children() if "-P" in c.cmdline())])
            time.sleep(0.005)
        upload.result()
    return time.perf_counter() - started, peak / 2**20


def files(postgres, rounds, _):
    with Server(postgres.new_database()) as server:
        for name, save in ("CSV", as_text), ("XLSX", as_xlsx):
            sizes = [save(long_list(count)) for count in (10_000, 100_000)]
            runs = [[n for data in sizes for n in _time_and_peak(server, data)] for _ in range(rounds)]
            short_s, short_mb, long_s, long_mb = map(statistics.median, zip(*runs, strict=True))
            figures = (
                f"{long_s / short_s:.1f} × the time ({long_s:.2f} s against {short_s:.2f} s), "
                f"{long_mb / short_mb:.1f} × the memory ({long_mb:.0f} MB against {short_mb:.0f} MB)"
            )
            yield f"100,000 against 10,000 rows of {name}", figures, max(long_s / short_s, long_mb / short_mb) <= 10


def descriptions(postgres, rounds, _):
    words = "Flat roller cage for the table, see LR4095 H5 and PA40, drawing 100231-A "
    with Server(postgres.new_database()) as server:
        sizes = [as_text([[n, "FT5038 P1 -750L", words * count] for n in range(100)]) for count in (50, 500)]
        runs = [[_time_and_peak(server, data)[0] for data in sizes] for _ in range(rounds)]
    short, long = map(statistics.median, zip(*runs, strict=True))
    yield (
        "Descriptions ten times as long",
        f"{long / short:.1f} × the time ({long:.2f} s against {short:.2f} s)",
        long <= 10 * short,
    )


def large_catalog(postgres, rounds, seconds):
    urls = postgres.new_database(), postgres.new_database()
    with tempfile.TemporaryDirectory() as name, Server(urls[0]) as small, Server(urls[1]) as large:
        folder = with_many_parts(Path(name))
        revision = store_folder(urls[1], folder, active=True)
        wait_until(lambda: large.http.get("/readyz").json()["catalog_revision"] == revision)
        duty = {"family": "lm_roller", "requirements": {"machine": "machine_tool", "min_life_km": 5000}}
        work = {
            "Lookup": ([(f"/v1/catalog/models/{model}", None) for model in CATALOG.entries], 32, 1.2),
            "Evaluation": (SINGLES, 32, 1.2),
            "Selection": (
                [("/v1/selections", duty | {"load_kn": kn}) for kn in range(5, 25)],
                1,
                (10_000 - 74 + 23) / 23,
            ),
        }
        for what, (requests, connections, most) in work.items():
            targets = {server: Target(server.port, requests, connections) for server in (small, large)}
            # wrk counts whole answers, and one selection among so many parts can take a second.
            turn = seconds if connections > 1 else 3 * seconds
            few, many = (result["rate"] for result in wrk.alternate(targets, rounds, turn).values())
            figures = f"{few / many:.2f} × the time ({many:,.1f} against {few:,.1f} a second; at most {most:.1f} ×)"
            yield f"{what} in 10,000 parts against 74", figures, few / many <= most


def memory(postgres, *_):
    with Server(postgres.new_database(), command=ROLLERSPEC) as server:
        worker, sent, resident = psutil.Process(server.process.pid), 0, []
        for call in (example_calls(server.http.get("/openapi.json").json()) | CALLS).values():
            server.http.request(**call)
        for goal in 10_000, 50_000:
            while sent < goal:
                sent += wrk.run(Target(server.port, SINGLES), 1)["requests"]
            resident.append(worker.memory_info().rss / 1e6)
    figures = "{:.1f} MB after 10,000, {:.1f} after 50,000".format(*resident)
    yield (
        "Resident memory of a worker after every route, and many evaluations",
        figures,
        resident[-1] < min(150, resident[0] + 2),
    )


MEASURES = {
    measure.__name__: measure
    for measure in (
        evaluations,
        batches,
        codes,
        integrations,
        orders,
        slides,
        stalls,
        fairness,
        uploads,
        files,
        descriptions,
        large_catalog,
        memory,
    )
}
