import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from types import SimpleNamespace

import httpx
import msgspec
import pytest
from playwright.sync_api import expect

from rollerspec.api.http.problems import Problem
from tests.support.processes import ROOT, Server, free_port, wait_until
from tests.support.proxies import nginx, pgbouncer
from tests.support.slides import GRINDER
from tests.support.spreadsheets import CLEAN, as_text

KEY = {"X-API-Key": "the-right-key-0123"}
UPLOAD = b" " * 15 * 2**20


@pytest.fixture(scope="module")
def replicas(postgres):
    with pgbouncer(postgres, postgres.new_database()) as url, ExitStack() as running:
        yield [running.enter_context(Server(url, "--workers", "2", api_keys="the-right-key-0123")) for _ in range(2)]


def client_of(url):
    return httpx.Client(base_url=url, timeout=200, trust_env=False)


@pytest.mark.parametrize("with_defaults", [True, False])
def test_early_refusals_arrive_as_they_are_and_take_no_replica_out(replicas, with_defaults):
    with nginx(replicas, with_defaults=with_defaults) as (url, log), client_of(url) as http:
        for path, headers, status in [
            ("v1/bom-checks", {"X-API-Key": "old"}, 401),
            ("v1/bom-checks?colum=A", KEY, 400),
            ("v1/evaluations", KEY, 413),
        ] * 4:
            assert http.post(path, content=UPLOAD, headers=headers).json()["status"] == status
        assert http.post("v1/bom-checks", content=as_text(CLEAN), headers=KEY).json()["summary"]["valid"] == 2
        assert http.post("v1/slides", json=GRINDER, headers=KEY).json()["balanced"]
        assert "upstream" not in log.read_text()


def test_an_unready_replicas_503_arrives_as_it_is():
    with (
        Server(f"postgresql://nobody@127.0.0.1:{free_port()}/none", ready=False) as unready,
        nginx([unready, unready], with_defaults=True) as (url, _),
        client_of(url) as http,
    ):
        assert [http.post("v1/bom-checks", content=UPLOAD).json()["code"] for _ in range(4)] == ["not_ready"] * 4


def test_a_replica_can_stop_without_a_failed_request(server, sqlite_url):
    with Server(sqlite_url) as leaving, nginx([server, leaving]) as (url, _), client_of(url) as http:
        for number in range(200):
            if number == 20:
                leaving.process.terminate()
            assert http.post("v1/evaluations", json={"code": "LR4095", "load_kn": 1}).status_code == 200


def test_work_that_waits_at_a_stopping_replica_goes_to_the_other(server, sqlite_url):
    no_helpers = {"api.work.pool.LONG_HELPERS": 0, "api.work.pool.QUICK_HELPERS": 0}
    with (
        Server(sqlite_url, limits=no_helpers) as leaving,
        nginx([server, leaving]) as (url, _),
        client_of(url) as http,
        ThreadPoolExecutor(30) as pool,
    ):
        sent = [pool.submit(http.post, "v1/slides", json=GRINDER) for _ in range(30)]
        wait_until(lambda: sum(one.done() for one in sent) == 15)
        leaving.process.terminate()
        assert [one.result().status_code for one in sent] == [200] * 30
        assert "shutting_down" in leaving.log_text()


def test_busy_replicas_stay_in_service(sqlite_url):
    with (
        Server(sqlite_url, limits={"api.work.pool.JOBS_ADMITTED": 0}) as busy,
        nginx([busy, busy]) as (url, _),
        client_of(url) as http,
    ):
        for _ in range(5):
            assert http.post("v1/slides", json=GRINDER).json()["code"] == "too_busy"
            assert http.get("v1/catalog/families").status_code == 200


def test_its_own_refusals_are_problem_documents_that_the_manual_lists():
    gone = SimpleNamespace(port=free_port())
    with nginx([gone, gone], rate="1r/m") as (url, _), client_of(url) as http:
        answers = [http.post("v1/bom-checks", content=UPLOAD * 2), *(http.get("healthz") for _ in range(4))]
    assert {answer.status_code for answer in answers} == {413, 429, 502}
    manual = (ROOT / "docs" / "errors-and-notices.md").read_text("utf-8")
    for answer in answers:
        problem = msgspec.json.decode(answer.content, type=Problem)
        assert (problem.status, answer.headers["content-type"]) == (answer.status_code, "application/problem+json")
        assert re.search(rf"^\| {problem.status} \|[^|]*`{problem.code}`", manual, re.MULTILINE)


def test_it_listens_on_loopback_as_shipped():
    assert re.findall(r"^ *listen (.*);", (ROOT / "deploy" / "nginx.conf").read_text(), re.M) == ["127.0.0.1:8080"]


def test_the_pages_work_under_a_path_prefix(server, browser):
    with nginx([server, server], prefix="/tools/rollerspec/") as (url, _), browser.new_context() as context:
        page, asked = context.new_page(), []
        page.on("request", lambda request: asked.append(request.url))
        page.goto(f"{url}docs/")
        operation = page.locator("#operations-Evaluation-evaluate")
        operation.locator(".opblock-summary-control").click()
        operation.locator(".execute").click()
        expect(operation.locator(".live-responses-table tbody .response-col_status")).to_have_text("200")
        page.goto(f"{url}#codes")
        expect(page.locator("#code-result .badge")).to_have_text("valid")
    assert [address for address in asked if address.startswith("http") and not address.startswith(url)] == []


def test_a_forwarded_offer_to_upgrade_takes_no_replica_out(replicas):
    forwarding = "proxy_set_header Upgrade $http_upgrade; proxy_set_header Connection upgrade;"
    with nginx(replicas, with_defaults=True, more=forwarding) as (url, log), client_of(url) as http:
        for _ in range(4):
            answer = http.post(
                "v1/evaluations", json={"code": "LR4095", "load_kn": 9}, headers=KEY | {"Upgrade": "h2c"}
            )
            assert answer.json()["model"] == "LR4095"
        assert "upstream" not in log.read_text()


def test_answers_are_compressed_and_keep_their_etags(server):
    with nginx([server, server]) as (url, _), client_of(url) as http:
        answer = http.get("v1/catalog/models")
        assert (answer.headers["content-encoding"], answer.json()["total"]) == ("gzip", 74)
        assert answer.num_bytes_downloaded < len(answer.content) / 5
        assert http.get("v1/catalog/models", headers={"If-None-Match": answer.headers["etag"]}).status_code == 304


def test_an_address_that_sends_too_much_is_told_to_wait(server):
    with nginx([server, server], rate="1r/m") as (url, _), client_of(url) as http:
        *admitted, refused = [http.get("v1/catalog/families") for _ in range(4)]
    assert [answer.status_code for answer in admitted] == [200] * 3
    assert (refused.status_code, refused.json()["code"], refused.headers["retry-after"]) == (429, "rate_limited", "1")


def test_the_served_spec_finds_its_server_under_a_path_prefix(server):
    with nginx([server, server], prefix="/tools/rollerspec/") as (url, _), client_of(url) as http:
        spec = http.get("openapi.json")
        assert spec.url.join(spec.json()["servers"][0]["url"]) == url
