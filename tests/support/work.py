"""A server's helper processes, and ways to hold them in the middle of their work."""

import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress

import psutil

from rollerspec.api.work.pool import LONG_HELPERS, QUICK_HELPERS
from tests.support.processes import wait_until
from tests.support.spreadsheets import as_text, long_list

BATCH = "/v1/evaluations/batch"
EVALUATION = {"code": "LR4095", "load_kn": 1}
LONG_BATCH = {"items": [EVALUATION] * 1000}
LONG_LIST = as_text(long_list(50_000))


def helpers(server):
    return server.children("work.helper")


def next_helper(server, known=()):
    """Found while it is still importing, long before it can have answered."""
    return wait_until(lambda: [helper for helper in helpers(server) if helper not in known], pause=0.005)[0]


def as_client(number):
    return {"X-Forwarded-For": f"192.0.2.{number}"}


@contextmanager
def paused(processes):
    for process in processes:
        process.suspend()
    try:
        yield
    finally:
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.resume()


@contextmanager
def helpers_held(server, count=LONG_HELPERS + QUICK_HELPERS):
    """Starts helpers, the long ones first, and pauses each with the batch of a client of its own in hand."""
    with ThreadPoolExecutor(count) as pool, ExitStack() as holding:
        held, sent = [], []
        for number in range(count):
            sent.append(pool.submit(server.http.post, BATCH, json=LONG_BATCH, headers=as_client(100 + number)))
            held.append(next_helper(server, held))
            holding.enter_context(paused(held[-1:]))
        yield held, sent


@contextmanager
def upload_in_work(server, content=LONG_LIST):
    """On a new server, so that its first helper is the one with this file."""
    with server.connect() as connection:
        connection.sendall(b"POST /v1/bom-checks HTTP/1.0\r\nContent-Length: %d\r\n\r\n" % len(content) + content)
        yield connection, next_helper(server)


def answer_on(connection):
    head, _, body = connection.makefile("rb").read().partition(b"\r\n\r\n")
    assert head.startswith(b"HTTP/1.1 ")
    return int(head[9:12]), json.loads(body)
