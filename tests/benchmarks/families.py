"""The time that a family of slides takes."""

import statistics

from tests.benchmarks.timing import seconds_for
from tests.support.families import carriage, grinder

# Fifty sizes of a table on cages, and fifty of a carriage on blocks.
ITEMS = [
    *(grinder(600 + 20 * n, kg=300 + 400 * n) | {"length_step_mm": 100} for n in range(50)),
    *(carriage(500 + 30 * n) for n in range(50)),
]


def family_rows(server, rounds):
    def one_by_one():
        for item in ITEMS:
            assert server.http.post("/v1/slides?detail=summary", json=item).json()["verdict"] == "pass"

    def batch(common_parts):
        answer = server.http.post("/v1/slides/batch", json={"items": ITEMS, "common_parts": common_parts}, timeout=200)
        assert {result["slide"]["verdict"] for result in answer.json()["results"]} == {"pass"}
        assert len(answer.json()["parts"]) == (4 if common_parts else 0)

    runs = [
        (seconds_for(lambda: batch(False)), seconds_for(one_by_one), seconds_for(lambda: batch(True)))
        for _ in range(rounds)
    ]
    plain, singles, common = zip(*runs, strict=True)
    for what, own, most in ("A batch of 100 slides", plain, 1), ("That batch with common parts", common, 2):
        ratio = statistics.median(mine / single for mine, single in zip(own, singles, strict=True))
        figures = f"{ratio:.2f} × the time ({statistics.median(own):.1f} s against {statistics.median(singles):.1f} s)"
        yield f"{what}, against their summaries one by one", figures, ratio <= most
