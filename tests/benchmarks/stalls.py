"""How long a small request waits beside the heaviest request of each route."""

import json
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection

from tests.benchmarks import workloads
from tests.support.processes import Server
from tests.support.slides import largest_slide
from tests.support.spreadsheets import as_text, long_list

STEPS = [{"load_kn": 1 + n % 9, "distance_mm": 10} for n in range(1000)]
DUTY = {"load_steps": STEPS, "requirements": {"machine": "machine_tool"}, "explain": True}
NEAR_MISSES = [(f"FT5O39 P1 -{n}L " + "LR4O96 H5 " * 20)[:200] for n in range(10_000)]


def _json(body, size=0, mark=b""):
    return mark + json.dumps(body, separators=(",", ":")).encode().ljust(size)


def heaviest():
    supports = [{"x_mm": 50 * n, "y_mm": 37 * n % 400} for n in range(32)]
    phases = [{"distance_mm": 1, "forces": [{"fz_kn": -1, "x_mm": 100 + n, "y_mm": 150}] * 50} for n in range(1000)]
    table = {"supports": supports, "masses": [{"mass_kg": 1, "x_mm": 99, "y_mm": 99}] * 100, "phases": phases}
    batch = {"items": [{"code": "LR4095", **DUTY, "load_steps": STEPS[:60]}] * 1000}
    padded = 2**21 - 3
    return {
        "model-codes/validate": _json({"codes": NEAR_MISSES}),
        "table-loads": _json(table),
        "evaluations/batch": _json(batch, mark=b"\xef\xbb\xbf"),
        "slides": _json(largest_slide(code="FTW5050") | {"explain": True}),
        "selections": _json({"family": "lm_roller", **DUTY}),
        "evaluations": _json({"code": "LR4095", **DUTY}, padded, b"\xef\xbb\xbf"),
        "compatibility": _json({"codes": NEAR_MISSES[:100]}, padded),
        "ratings/adjust": _json({"code": "LR4095"}, padded),
        "layouts": _json({"model": "FT5038", "table_length_mm": 500, "stroke_mm": 500}, padded),
        "model-codes/parse": _json({"code": NEAR_MISSES[0]}, padded),
        "model-codes/build": _json({"model": "FT5038"}, padded),
        "replacements": _json({"measured": {"family": "lm_roller", "width_mm": 30}}, padded),
        "bom-checks": as_text(long_list(199_999)),
    }


def _seconds(connection, path, body):
    started = time.perf_counter()
    connection.request("POST", f"/v1/{path}", body)
    response = connection.getresponse()
    while chunk := response.read(2**16):
        last = chunk
    assert response.status == 200, (path, last)
    return time.perf_counter() - started


def stalls(postgres, rounds, _):
    small = _json(workloads.evaluations(1)[0])
    with Server(postgres.new_database()) as server, ThreadPoolExecutor(1) as pool:
        for path, body in heaviest().items():
            one, other, runs = *(HTTPConnection("127.0.0.1", server.port, timeout=200) for _ in range(2)), []
            for _ in range(rounds):
                heavy, slowest = pool.submit(_seconds, one, path, body), _seconds(other, "evaluations", small)
                while not heavy.done():
                    time.sleep(0.001)
                    slowest = max(slowest, _seconds(other, "evaluations", small))
                runs.append((heavy.result(), slowest))
            heavy_s, slowest_s = map(statistics.median, zip(*runs, strict=True))
            figures = f"{slowest_s * 1000:.0f} ms, beside {heavy_s * 1000:,.0f} ms"
            yield f"Slowest evaluation beside the heaviest {path}", figures, slowest_s < max(heavy_s / 10, 0.05)
