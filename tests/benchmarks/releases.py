"""Today's speed against that of an earlier release, which is run out of git."""

import os
import statistics
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import repeat
from pathlib import Path

import psutil

from tests.benchmarks import workloads, wrk
from tests.support.processes import ROLLERSPEC, Server
from tests.support.releases import unpack
from tests.support.spreadsheets import as_html, as_ods, as_text, as_xlsx, long_list

RELEASE, COMMIT = "1.2.0", "db8773e"
_NICEST = 19


@contextmanager
def both(postgres):
    with tempfile.TemporaryDirectory() as folder:
        released = {"PYTHONPATH": str(unpack(COMMIT, Path(folder)))}
        with (
            Server(postgres.new_database(), command=ROLLERSPEC) as today,
            Server(postgres.new_database(), variables=released) as then,
        ):
            assert then.http.get("/openapi.json").json()["info"]["version"] == RELEASE
            today.http.get("/openapi.json")
            yield today, then


def against_release(postgres, rounds, seconds):
    singles = [("/v1/evaluations", request) for request in workloads.evaluations(2000)]
    in_japanese = [(f"{path}?lang=ja", request) for path, request in singles]
    with both(postgres) as (today, then):
        released = then.process, wrk.Target(then.port, singles)
        for what, requests, least in ("English", singles, 0.9), ("Japanese", in_japanese, 0.8):
            ratio = wrk.side_by_side((today.process, wrk.Target(today.port, requests)), released, rounds, seconds)
            yield f"{what} evaluations against {RELEASE}", f"{ratio:.2f} × the rate", ratio >= least


def _processor_seconds_for(server, data):
    """Of the server and its checking process. A check waits for nothing, so alone it takes about this long."""

    def so_far():
        worker = psutil.Process(server.process.pid)
        times = [process.cpu_times() for process in (worker, *worker.children())]
        return sum(used.user + used.system + used.children_user + used.children_system for used in times)

    before = so_far()
    server.http.post("/v1/bom-checks", content=data, timeout=200).raise_for_status()
    time.sleep(3)  # The start of the helper that replaces a heavy job's counts too.
    return so_far() - before


def files_against_release(postgres, rounds, _):
    """Both check the file at once on one core. In turns, the machine's drift is larger than their difference."""
    with both(postgres) as servers, ThreadPoolExecutor(2) as pool:
        for server in servers:
            for thread in psutil.Process(server.process.pid).threads():
                os.sched_setaffinity(thread.id, {min(os.sched_getaffinity(0))})
                # The releases' checks differ in niceness. At its limit they get equal shares.
                os.setpriority(os.PRIO_PROCESS, thread.id, _NICEST)
        for name, save in ("CSV", as_text), ("XLSX", as_xlsx), ("ODS", as_ods), ("HTML", as_html):
            data = save(long_list(100_000))
            runs = [list(pool.map(_processor_seconds_for, servers, repeat(data))) for _ in range(rounds)]
            ratios = [now / before for now, before in runs]
            ratio, (now, before) = statistics.median(ratios), map(statistics.median, zip(*runs, strict=True))
            figures = (
                f"{ratio:.2f} × the time ({now:.1f} s against {before:.1f} s; "
                f"rounds from {min(ratios):.2f} to {max(ratios):.2f})"
            )
            yield f"100,000 rows of {name} against {RELEASE}", figures, ratio <= 1.25
