"""The comparison of an order, as calls of the library. The contenders take turns."""

import statistics
import tempfile
from functools import partial
from pathlib import Path

import msgspec

from rollerspec import OrderCheckRequest, check_order
from tests.benchmarks import workloads
from tests.benchmarks.fairness import seconds_for
from tests.support.catalogs import catalog_of, edit, exported, with_many_parts
from tests.support.domain import CATALOG


def _order(lines, **fields):
    return msgspec.convert({"lines": [{"text": text, "quantity": 2} for text in lines]} | fields, OrderCheckRequest)


def _compared(long, short, rounds):
    pairs = [(seconds_for(long), seconds_for(short)) for _ in range(rounds + 1)][1:]  # The first builds the indexes.
    ratio = statistics.median(a / b for a, b in pairs)
    long_s, short_s = map(statistics.median, zip(*pairs, strict=True))
    return ratio, f"{ratio:.1f} × the time ({long_s:.2f} s against {short_s:.2f} s)"


def _with_expected(count):
    """Half of the expected codes are missing, and as many others are unexpected."""
    codes = workloads.valid_codes(count * 3 // 2)
    expected = [{"code": code, "quantity": 2} for code in codes[:count]]
    return partial(check_order, _order(codes[-count:], expected=expected), CATALOG)


def _with_since(folder):
    since = catalog_of(folder)
    now = catalog_of(edit(folder, "lm_rollers", "LR4095", dynamic_rating_kn="60"))
    request = _order([*workloads.BLOCKS, *workloads.valid_codes(100 - len(workloads.BLOCKS))], since="earlier")
    return partial(check_order, request, now, since)


def orders(_, rounds, __):
    ratio, figures = _compared(_with_expected(10_000), _with_expected(1000), rounds)
    yield "10,000 lines and as many `expected`, against 1,000", figures, ratio <= 12
    with tempfile.TemporaryDirectory() as name:
        large, small = with_many_parts(Path(name) / "large"), exported(Path(name) / "small")
        ratio, figures = _compared(_with_since(large), _with_since(small), rounds)
    yield "100 lines with `since`, in 10,000 parts against 74", figures, ratio <= 2
