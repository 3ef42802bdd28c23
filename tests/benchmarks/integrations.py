"""The route that an ERP calls."""

import csv
import io
import json
import statistics

from tests.benchmarks import workloads
from tests.benchmarks.timing import seconds_for
from tests.support.processes import Server


def integrations(postgres, rounds, _):
    lines = [(f"{10 * n}", f"Roller {code}, 4 pcs", "THK") for n, code in enumerate(workloads.mixed_codes(10_000))]
    order = json.dumps({"lines": [dict(zip(("reference", "text", "maker"), line, strict=True)) for line in lines]})
    file = io.StringIO()
    csv.writer(file).writerows([("Item", "Text", "Manufacturer"), *lines])
    with Server(postgres.new_database()) as server:

        def seconds_to_post(path, body):
            server.http.post("/v1/bom-checks", content="LR4095")  # So that a helper has started.
            return seconds_for(lambda: server.http.post(path, content=body).raise_for_status())

        pairs = [
            (seconds_to_post("/v1/order-checks", order), seconds_to_post("/v1/bom-checks", file.getvalue()))
            for _ in range(2 * rounds)
        ]
    ratio, (as_lines, as_file) = (
        statistics.median(a / b for a, b in pairs),
        map(statistics.median, zip(*pairs, strict=True)),
    )
    figures = f"{ratio:.2f} × the time ({as_lines:.2f} s against {as_file:.2f} s)"
    yield "10,000 order lines against the same rows as a file", figures, ratio <= 1
