import json
import os
import pty
import socket
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.support.processes import ROLLERSPEC, ROOT, Server, environment, free_port, run_cli, wait_until
from tests.support.spreadsheets import as_text, long_list
from tests.support.work import helpers

PART = "/v1/catalog/models/FT5038"
ORIGIN = "https://plm.example.com"


@pytest.fixture(scope="module")
def guarded(postgres):
    with Server(
        postgres.new_database(),
        api_keys="the-first-key-0123, the-second-key-0123",
        cors_origins=ORIGIN,
        log_level="debug",
    ) as server:
        yield server


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 401),
        ({"X-API-Key": ""}, 401),
        ({"X-API-Key": "the-first-key-012"}, 401),
        ({"X-API-Key": "the-first-key-0123,the-second-key-0123"}, 401),
        ({"X-API-Key": "kéy".encode()}, 401),
        ({"Authorization": "Basic the-first-key-0123"}, 401),
        ({"X-API-Key": "the-first-key-0123"}, 200),
        ({"Authorization": "bearer the-second-key-0123"}, 200),
    ],
)
def test_keys_are_required_and_never_logged(guarded, headers, status):
    response = guarded.http.get(PART, headers=headers)
    assert (response.status_code, "www-authenticate" in response.headers) == (status, status == 401)
    wait_until(lambda: response.headers["x-request-id"] in guarded.log_text())
    assert "first-ke" not in guarded.log_text()
    assert "the-second-key-0123" not in guarded.log_text()


def test_keys_guard_all_of_v1_and_the_metrics_and_nothing_else(guarded):
    for path, operations in guarded.http.get("/openapi.json").json()["paths"].items():
        for method, operation in operations.items():
            assert (
                (guarded.http.request(method, path).status_code == 401)
                == path.startswith(("/v1", "/metrics"))
                == ("security" in operation)
            )
    assert guarded.http.get(f"{guarded.url}/{PART}").status_code == 401
    assert [guarded.http.get(path).status_code for path in ("/", "/docs")] == [200, 200]


def test_cors_is_off_unless_set(http, guarded):
    def allowed(client, origin, method="GET"):
        headers = {
            "Origin": origin,
            "Access-Control-Request-Method": "GET",
            "Access-Control-Request-Headers": "x-api-key",
        }
        return client.request(method, PART, headers=headers).headers.get("access-control-allow-origin")

    assert allowed(guarded.http, ORIGIN) == allowed(guarded.http, ORIGIN, "OPTIONS") == ORIGIN
    assert allowed(guarded.http, "https://other.example.com") is None
    assert allowed(http, ORIGIN) is allowed(http, ORIGIN, "OPTIONS") is None


def test_beyond_loopback_it_starts_only_with_keys_or_the_operators_word(sqlite_url, tmp_path):
    for settings in {}, {"allow_anonymous": "false"}, {"open_values": "true"}:
        refused = run_cli(sqlite_url, "serve", "--host", "0.0.0.0", "--port", 0, expect=1, **settings)
        assert "ROLLERSPEC_ALLOW_ANONYMOUS=true" in refused.stderr
    assert not (tmp_path / "catalog.db").exists()
    for settings, status in ({"api_keys": "the-first-key-0123"}, 401), ({"allow_anonymous": "true"}, 200):
        with Server(sqlite_url, "--host", "0.0.0.0", **settings) as server:
            assert server.http.get(PART).status_code == status


def test_a_wrong_setting_or_a_taken_port_stops_the_start_with_one_line(sqlite_url, server):
    for url, port, settings, cause in (
        (sqlite_url, 0, {"log_level": "loud"}, "ROLLERSPEC_LOG_LEVEL"),
        (sqlite_url, 0, {"keys": "the-first-key-0123"}, "ROLLERSPEC_KEYS is not a setting"),
        (sqlite_url, 0, {"db_url": "postgresql://db/parts"}, "ROLLERSPEC_DB_URL is not a setting"),
        (sqlite_url, 0, {"named_keys": "c2VjcmV0IG9mIHRoZSBlcnA=="}, "at least 16 characters"),
        ("sqlite:////dev/null/catalog.db", 0, {}, "cannot be used"),
        (sqlite_url, server.port, {}, "Cannot listen"),
    ):
        (line,) = run_cli(url, "serve", "--port", port, expect=1, **settings).stderr.splitlines()
        assert cause in line


def test_cors_exposes_the_headers_of_a_file_check(guarded):
    exposed = guarded.http.get(PART, headers={"Origin": ORIGIN}).headers["access-control-expose-headers"]
    assert {"X-Catalog-Revision", "X-Check-Verdict"} <= set(exposed.split(", "))


def test_the_images_health_check_ignores_a_proxy(server):
    line = next(line for line in (ROOT / "deploy" / "Dockerfile").read_text().splitlines() if line.startswith("HEALTH"))
    _, *arguments = json.loads(line.partition("CMD")[2].replace(":8000", f":{server.port}").replace("=3", "=90"))
    nowhere = {"http_proxy": f"http://127.0.0.1:{free_port()}", "no_proxy": ""}
    assert subprocess.run([sys.executable, *arguments], env=os.environ | nowhere).returncode == 0


def test_a_terminal_gets_readable_log_lines(sqlite_url):
    port, (ours, theirs) = free_port(), pty.openpty()
    with subprocess.Popen(
        [*ROLLERSPEC, "serve", "--port", str(port)], env=environment(sqlite_url), stdout=theirs
    ) as process:
        try:
            wait_until(lambda: httpx.get(f"http://127.0.0.1:{port}/healthz", trust_env=False))
        finally:
            process.terminate()
    last = os.read(ours, 65536).decode().splitlines()[-1]
    os.close(ours), os.close(theirs)
    assert "/healthz" in last
    assert not last.startswith("{")


def samples(server, name, key=""):
    families = text_string_to_metric_families(server.http.get("/metrics", headers={"X-API-Key": key}).text)
    return [sample for family in families for sample in family.samples if sample.name == name]


@pytest.mark.slow
def test_metrics_are_summed_over_workers_and_their_labels_are_bounded(postgres):
    with Server(postgres.new_database(), "--workers", "2") as server:
        wait_until(lambda: len(server.events("revision_active")) == 2)
        workers = server.children("spawn_main")
        for paused in workers:  # Each worker in turn must take the requests.
            paused.suspend()
            try:
                with httpx.Client(base_url=server.url, trust_env=False) as client:
                    for number in range(10):
                        client.get(f"/v1/catalog/models/X{number}")
                        client.request("PROPFIND", f"/nothing/{number}")
                    client.get("/healthz")
            finally:
                paused.resume()
        counts = {
            (s.labels["route"], s.labels["method"], s.labels["status"]): s.value
            for s in samples(server, "rollerspec_http_requests_total")
            if s.labels["route"] not in ("/readyz", "/healthz")
        }
        assert counts == {("/v1/catalog/models/{model}", "GET", "404"): 20, ("unmatched", "other", "404"): 20}
        wait_until(lambda: [sample.value for sample in samples(server, "rollerspec_database_up")] == [1])


@pytest.mark.parametrize("workers", ["1", pytest.param("2", marks=pytest.mark.slow)])
def test_sigterm_finishes_the_requests_in_flight(sqlite_url, workers):
    body = json.dumps({"code": "LR4095", "load_kn": 84.5}).encode()
    with Server(sqlite_url, "--workers", workers) as server, ThreadPoolExecutor() as pool:
        with socket.create_connection(("127.0.0.1", server.port)) as slow:
            head = b"POST /v1/evaluations HTTP/1.1\r\nHost: x\r\nExpect: 100-continue\r\nContent-Length: %d\r\n\r\n"
            slow.sendall(head % len(body))
            assert slow.recv(99).startswith(b"HTTP/1.1 100")  # The request is now in flight.
            upload = pool.submit(server.http.post, "/v1/bom-checks", content=as_text(long_list(5000)))
            wait_until(lambda: helpers(server))
            server.process.terminate()
            slow.sendall(body)
            assert len(upload.result().json()["rows"]) == 5000
            assert b'"km":100.0' in slow.makefile("rb").read()
        assert server.process.wait(90) == 0


@pytest.mark.slow
def test_metrics_go_on_when_their_folder_is_cleaned_away(sqlite_url, tmp_path):
    def parts_counted():
        server.http.get(PART).raise_for_status()
        return [s for s in samples(server, "rollerspec_http_requests_total") if "models" in s.labels["route"]]

    with Server(sqlite_url, "--workers", "2", variables={"TMPDIR": str(tmp_path)}) as server:
        for _ in range(2):
            for _ in range(2):  # A request is counted after its answer, and only a route's first one opens a file.
                server.http.get("/healthz").raise_for_status()
            (folder,) = tmp_path.glob("rollerspec-metrics-*")
            folder.rename(tempfile.mkdtemp(dir=tmp_path))
            assert server.http.get("/metrics").status_code == 200
            wait_until(parts_counted)


@pytest.mark.slow
def test_a_count_that_cannot_be_written_is_logged_and_costs_no_answer(sqlite_url, tmp_path):
    with Server(sqlite_url, "--workers", "2", variables={"TMPDIR": str(tmp_path)}) as server:
        (folder,) = tmp_path.glob("rollerspec-metrics-*")
        wait_until(lambda: len({path.stem.rpartition("_")[2] for path in folder.iterdir()}) == 2)
        folder.rename(tmp_path / "cleaned")
        folder.touch()
        wait_until(lambda: server.events("count_lost"))
        assert server.http.get(PART).status_code == 200
        # Only a worker that goes on polling its database loses more counts than its first and that request's.
        wait_until(lambda: len(server.events("count_lost")) > 4)
        assert server.events("library_log") == []
        folder.unlink()
