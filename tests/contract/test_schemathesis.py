"""Generated requests against the committed specs. The thorough runs are apart by tag, so that they share the cores."""

import json
import os
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from tests.support.processes import ROOT

CALCULATIONS = [
    "/v1/evaluations", "/v1/evaluations/batch", "/v1/ratings/adjust", "/v1/selections", "/v1/layouts",
    "/v1/compatibility", "/v1/table-loads", "/v1/model-codes/build", "/v1/slides", "/v1/replacements",
    "/v1/order-checks", "/v1/slides/batch",
]  # fmt: skip
STEERED = ["--config-file", Path(__file__).with_name("schemathesis.toml"), "run", "--checks", "all"]


def tags_of(file_name):
    paths = json.loads((ROOT / "openapi" / file_name).read_text("utf-8"))["paths"]
    return {path: operation["tags"][0] for path, methods in paths.items() for operation in methods.values()}


def generated_requests(server, folder, file_name, *options):
    """The log's lines for one run of Schemathesis, which must have found nothing."""
    before = len(server.events("request"))
    command = [Path(sys.executable).with_name("schemathesis"), *options, "--max-response-time", "180"]
    done = subprocess.run(
        [*map(str, command), "--url", server.url, ROOT / "openapi" / file_name],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(ROOT), "NO_PROXY": "127.0.0.1"},
        capture_output=True,
        text=True,
        timeout=1500,
    )
    assert done.returncode == 0, done.stdout[-20_000:] + done.stderr
    requests = server.events("request")[before:]
    assert max(request["status"] for request in requests) < 500
    return requests


def answered(requests):
    return Counter(request["path"] for request in requests if request["status"] == 200)


def test_every_route_keeps_the_committed_contract(server, tmp_path):
    options = "--phases", "examples,fuzzing", "--max-examples", 12
    counts = answered(generated_requests(server, tmp_path, "openapi.json", *STEERED, *options))
    assert [path for path in tags_of("openapi.json") if "{" not in path and not counts[path]] == []


@pytest.mark.slow
def test_requests_that_are_not_steered_get_no_5xx(server, tmp_path):
    """With `lenient`, arrangements and every query parameter, which the other runs replace or remove."""
    options = "--phases", "fuzzing", "--max-examples", 12, "--seed", 1, "--generation-database", "none"
    checks = "--checks", "not_a_server_error", "--request-timeout", 180, "--suppress-health-check", "all"
    requests = generated_requests(server, tmp_path, "openapi.json", "run", *options, *checks)
    assert {request["path"] for request in requests} >= set(CALCULATIONS)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file_name", "tag", "examples", "least_answered"),
    [
        (file_name, tag, examples, least_answered)
        for file_name, examples, least_answered in (("openapi.json", 60, 25), ("openapi-2.0.json", 15, 5))
        for tag in dict.fromkeys(tags_of(file_name).values())
    ],
)
def test_the_contract_holds_at_every_bound(server, tmp_path, file_name, tag, examples, least_answered):
    options = "--include-tag", tag, "--max-examples", examples
    counts = answered(generated_requests(server, tmp_path, file_name, *STEERED, *options))
    assert [p for p in CALCULATIONS if tags_of(file_name)[p] == tag and counts[p] < least_answered] == [], counts
