"""The routes that an ERP or a configurator calls."""

import csv
import io
import json
import statistics

from tests.benchmarks import workloads, wrk
from tests.benchmarks.fairness import seconds_for
from tests.support.domain import CATALOG
from tests.support.processes import Server


def integrations(postgres, rounds, seconds):
    lines = [(f"{10 * n}", f"Roller {code}, 4 pcs", "THK") for n, code in enumerate(workloads.mixed_codes(10_000))]
    order = json.dumps({"lines": [dict(zip(("reference", "text", "maker"), line, strict=True)) for line in lines]})
    file = io.StringIO()
    csv.writer(file).writerows([("Item", "Text", "Manufacturer"), *lines])
    chosen = ["", "family=lm_roller", "series=FT", *(f"model={model}&accuracy=normal" for model in CATALOG.entries)]
    with Server(postgres.new_database()) as server:

        def seconds_to_post(path, body):
            server.http.post("/v1/bom-checks", content="LR4095")  # So that a helper has started.
            return seconds_for(lambda: server.http.post(path, content=body).raise_for_status())

        pairs = [
            (seconds_to_post("/v1/order-checks", order), seconds_to_post("/v1/bom-checks", file.getvalue()))
            for _ in range(2 * rounds)
        ]
        evaluations = wrk.Target(server.port, [("/v1/evaluations", one) for one in workloads.evaluations(2000)])
        options = wrk.Target(server.port, [(f"/v1/model-codes/options?{query}", None) for query in chosen])
        cost = wrk.times_as_long(options, evaluations, turns=rounds * seconds)
    ratio, (as_lines, as_file) = (
        statistics.median(a / b for a, b in pairs),
        map(statistics.median, zip(*pairs, strict=True)),
    )
    figures = f"{ratio:.2f} × the time ({as_lines:.2f} s against {as_file:.2f} s)"
    yield "10,000 order lines against the same rows as a file", figures, ratio <= 1
    yield "An options call against an evaluation", f"{cost:.2f} × the time", cost <= 2
