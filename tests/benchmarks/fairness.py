"""What greedy and slow clients cost the others."""

import statistics
import time
from contextlib import ExitStack

import psutil
from rollerspec.api.bulk.pool import JOBS_ADMITTED

from tests.support.processes import Server, wait_until
from tests.support.slides import COLUMN, NEEDS, largest_slide
from tests.support.traffic import LONG_ANSWER, posted_and_unread

_UNREAD = largest_slide(code="FTW5050") | {"explain": True}


def _median_seconds(server):
    def once():
        started = time.perf_counter()
        server.http.post("/v1/slides", json=COLUMN | NEEDS).raise_for_status()
        return time.perf_counter() - started

    return statistics.median(once() for _ in range(41))


def fairness(postgres, *_):
    with Server(postgres.new_database()) as server:
        alone = _median_seconds(server)
        with ExitStack() as queue:
            for _ in range(JOBS_ADMITTED + 4):
                queue.enter_context(posted_and_unread(server, "/v1/slides", _UNREAD))
            wait_until(lambda: any(event["problem"] == "too_busy" for event in server.events("request")))
            beside = _median_seconds(server)
    figures = f"{beside / alone:.1f} × ({beside * 1000:.0f} ms against {alone * 1000:.0f} ms)"
    yield "A twelve-block slide beside a full queue of the heaviest, against alone", figures, beside <= 4 * alone

    with Server(postgres.new_database()) as server, ExitStack() as unread:
        worker, megabytes = psutil.Process(server.process.pid), []
        for _ in range(3):
            for _ in range(JOBS_ADMITTED):
                unread.enter_context(posted_and_unread(server, "/v1/evaluations/batch", LONG_ANSWER)).recv(12)
            megabytes.append(worker.memory_info().rss / 2**20)
    figures = ", ".join(f"{size:.0f} MB" for size in megabytes)
    yield "A worker's memory with 32, 64 and 96 clients that do not read", figures, megabytes[2] <= 1.1 * megabytes[0]
