"""What greedy and slow clients cost the others."""

import json
import statistics
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager

import httpx
import msgspec
import psutil

from rollerspec import check_document, read_document
from rollerspec.api.work.pool import JOBS_ADMITTED
from tests.benchmarks import workloads
from tests.benchmarks.slides import CHECKED
from tests.benchmarks.timing import seconds_for
from tests.support.domain import CATALOG
from tests.support.processes import ROLLERSPEC, Server, wait_until
from tests.support.slides import largest_slide, short_but_heavy
from tests.support.spreadsheets import as_text, long_list
from tests.support.traffic import LONG_ANSWER, posted_and_unread
from tests.support.work import BATCH, as_client

_FILE = as_text(long_list(200))
_ORDINARY = {
    "A twelve-block slide": ("/v1/slides", json.dumps(CHECKED)),
    "A batch of 50": (BATCH, json.dumps({"items": workloads.evaluations(50)})),
    "A file of 200 rows": ("/v1/bom-checks", _FILE),
}
_HEAVY = {"large": largest_slide(code="FTW5050") | {"explain": True}, "short but heavy": short_but_heavy()}


def _median_seconds(server):
    """Spread over some seconds, so that every stage of another client's heavy jobs is met."""
    times = {what: [] for what in _ORDINARY}
    for _ in range(21):
        for what, (path, body) in _ORDINARY.items():
            times[what].append(seconds_for(lambda: server.http.post(path, content=body).raise_for_status()))  # noqa: B023
        time.sleep(0.1)
    return {what: statistics.median(seconds) for what, seconds in times.items()}


@contextmanager
def _full_queue(server, slide):
    """Another client sends the slide again as soon as each is answered."""
    body, stop = json.dumps(slide), threading.Event()

    def keep_sending(client):
        for _ in range(100):
            if not stop.is_set() and client.post("/v1/slides", content=body).status_code == 503:
                stop.wait(2)

    client = httpx.Client(base_url=server.url, headers=as_client(1), timeout=200, trust_env=False)
    with client, ThreadPoolExecutor(JOBS_ADMITTED + 4) as pool:
        for _ in range(JOBS_ADMITTED + 4):
            pool.submit(keep_sending, client)
        try:
            wait_until(lambda: any(event["problem"] == "too_busy" for event in server.events("request")))
            yield
        finally:
            stop.set()
            server.process.terminate()  # That refuses the rest of the queue.


def _check_in_process():
    msgspec.json.encode(check_document(read_document(_FILE, None, None, CATALOG), None, CATALOG)[0])


def fairness(postgres, *_):
    for kind, slide in _HEAVY.items():
        with Server(postgres.new_database()) as server:
            alone = _median_seconds(server)
            with _full_queue(server, slide):
                beside = _median_seconds(server)
        for what in _ORDINARY:
            ratio = beside[what] / alone[what]
            figures = f"{ratio:.1f} × ({beside[what] * 1000:.0f} ms against {alone[what] * 1000:.0f} ms)"
            yield f"{what} beside a full queue of {kind} slides, against alone", figures, ratio <= 5

    with Server(postgres.new_database()) as server:
        pairs = [
            (seconds_for(lambda: server.http.post("/v1/bom-checks", content=_FILE)), seconds_for(_check_in_process))
            for _ in range(101)
        ]
    served, own = map(statistics.median, zip(*pairs, strict=True))
    figures = f"{served / own:.1f} × ({served * 1000:.1f} ms against {own * 1000:.1f} ms)"
    yield "A file of 200 rows on an idle service, against in-process", figures, served <= 2 * own

    with Server(postgres.new_database(), command=ROLLERSPEC) as server, ExitStack() as unread:
        worker, megabytes = psutil.Process(server.process.pid), []
        for _ in range(3):
            for _ in range(JOBS_ADMITTED):
                unread.enter_context(posted_and_unread(server, "/v1/evaluations/batch", LONG_ANSWER)).recv(12)
            megabytes.append(worker.memory_info().rss / 2**20)
    figures = ", ".join(f"{size:.0f} MB" for size in megabytes)
    yield "A worker's memory with 32, 64 and 96 clients that do not read", figures, megabytes[2] <= 1.1 * megabytes[0]
