"""Summaries and batches of slides from the service."""

import pytest

from tests.support.families import carriage, grinder
from tests.support.processes import Server
from tests.support.slides import short_but_heavy
from tests.support.traffic import posted_and_unread
from tests.support.work import as_client, next_helper, paused

BATCH = "/v1/slides/batch"


def test_a_summary_is_a_small_part_of_the_answer(http):
    whole, summary = (http.post("/v1/slides", params={"detail": d}, json=carriage(500)) for d in ("full", "summary"))
    assert summary.headers["content-type"] == "application/vnd.rollerspec.summary+json"
    assert summary.json() == {name: whole.json()[name] for name in summary.json()} | {"notices": []}
    assert len(summary.content) < len(whole.content) / 5
    refusal = http.post("/v1/slides?detail=summary&format=pdf", json=carriage(500))
    assert (refusal.status_code, refusal.json()["errors"][0]["pointer"]) == (422, "/query/detail")
    assert http.post("/v1/slides?detail=summary&format=pdf", json={"masses": 1}).status_code == 400


def test_a_batch_gives_the_answers_of_single_calls(http):
    items = [grinder(900), grinder(1500, kg=9000) | {"table": None}, carriage(900_000)]
    results = http.post(f"{BATCH}?lang=es", json={"items": items}).json()["results"]
    singles = [http.post("/v1/slides?detail=summary&lang=es", json=item).json() for item in items]
    assert [result["slide"] for result in results] == singles
    assert [single["verdict"] for single in singles] == ["pass", "marginal", "fail"]


def test_a_wrong_item_gets_its_own_error_and_the_others_share_their_parts(http):
    wrong = [grinder(900) | {"models": ["FT1"]}, grinder(900) | {"length_step_mm": 0}]
    body = {"items": [*wrong, grinder(900), grinder(1500, kg=9000)], "common_parts": True}
    strict = http.post(BATCH, json=body)
    assert (strict.status_code, strict.json()["errors"][0]["pointer"]) == (400, "/items/1/length_step_mm")
    answer = http.post(f"{BATCH}?lenient=true", json=body).json()
    first, second, *others = answer["results"]
    assert [(one["reference"], one["error"]["errors"][0]["pointer"]) for one in (first, second)] == [
        ("grinder 900", "/items/0/models/0"),
        ("grinder 900", "/items/1/length_step_mm"),
    ]
    assert [(part["governing_item"], part["reference"]) for part in answer["parts"]] == [(3, "grinder 1500")] * 2
    for other in others:
        models = [line["code"].split()[0] for line in other["slide"]["order"]]
        assert models == [part["model"] for part in answer["parts"]]
        assert http.post("/v1/slides", json=other["slide"]["as_ordered"]).json()["verdict"] == "pass"


def test_a_batch_has_at_most_100_items(http):
    assert len(http.post(BATCH, json={"items": [{}] * 100}).json()["results"]) == 100
    assert http.post(BATCH, json={"items": [{}] * 101}).json()["errors"][0]["pointer"] == "/items"


@pytest.mark.slow
def test_a_batch_keeps_no_other_client_waiting_and_stops_at_a_helpers_limit(sqlite_url):
    heavy = {"items": [short_but_heavy()] * 100}
    with Server(sqlite_url, limits={"api.work.pool.MAX_CPU_SECONDS": 3}) as server:
        with posted_and_unread(server, BATCH, heavy), paused([next_helper(server)]):
            assert server.http.post("/v1/slides", json=grinder(900), headers=as_client(1)).json()["verdict"] == "pass"
        assert server.http.post(BATCH, json=heavy).json()["code"] == "too_much_work"
