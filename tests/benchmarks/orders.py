"""An order with `expected`, and with `since`. The contenders take turns."""

import json
import statistics
import tempfile
from pathlib import Path

from tests.benchmarks import workloads
from tests.benchmarks.timing import seconds_for
from tests.support.catalogs import edit, exported, store_folder, with_many_parts
from tests.support.processes import Server, wait_until


def _posting(server, codes, **fields):
    body = json.dumps({"lines": [{"text": code, "quantity": 2} for code in codes]} | fields)
    return lambda: server.http.post("/v1/order-checks", content=body, timeout=200).raise_for_status()


def _compared(long, short, rounds):
    pairs = [(seconds_for(long), seconds_for(short)) for _ in range(rounds + 1)][1:]  # The first starts the helper.
    ratio = statistics.median(a / b for a, b in pairs)
    long_s, short_s = map(statistics.median, zip(*pairs, strict=True))
    return ratio, f"{ratio:.1f} × the time ({long_s:.2f} s against {short_s:.2f} s)"


def _with_expected(server, count):
    """Half of the expected codes are missing, and as many others are unexpected."""
    codes = workloads.valid_codes(count * 3 // 2)
    expected = [{"code": code, "quantity": 2} for code in codes[:count]]
    return _posting(server, codes[-count:], expected=expected)


def _with_since(server, url, folder):
    since = store_folder(url, folder)
    now = store_folder(url, edit(folder, "lm_rollers", "LR4095", dynamic_rating_kn="60"), active=True)
    wait_until(lambda: server.http.get("/readyz").json()["catalog_revision"] == now)
    return _posting(server, [*workloads.BLOCKS, *workloads.valid_codes(1000 - len(workloads.BLOCKS))], since=since)


def orders(postgres, rounds, _):
    urls = postgres.new_database(), postgres.new_database()
    with tempfile.TemporaryDirectory() as name, Server(urls[0]) as small, Server(urls[1]) as large:
        ratio, figures = _compared(_with_expected(small, 10_000), _with_expected(small, 1000), rounds)
        yield "10,000 order lines and as many `expected`, against 1,000", figures, ratio <= 10
        many = _with_since(large, urls[1], with_many_parts(Path(name) / "large"))
        ratio, figures = _compared(many, _with_since(small, urls[0], exported(Path(name) / "small")), rounds)
        yield "1,000 order lines with `since`, in 10,000 parts against 74", figures, ratio <= 2
