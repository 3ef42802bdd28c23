"""Refusals, stalls and malformed requests, as a plain socket sees them."""

import socket
import sys
from contextlib import suppress
from http.client import HTTPConnection

import pytest

from rollerspec.api.server import _listener
from tests.support.processes import Server, wait_until

KEY = {"X-API-Key": "the-right-key-0123"}
HEAD = b"POST /v1/evaluations HTTP/1.1\r\nHost: x\r\nContent-Length: %d\r\n%s\r\n"
MB = 2**20


@pytest.fixture(scope="module", params=["uvloop", "asyncio"])
def guarded(request, postgres):
    without_uvloop = [
        sys.executable,
        "-c",
        "import sys; sys.modules['uvloop'] = None; import rollerspec.cli as c; c.main()",
    ]
    command = {"command": without_uvloop} if request.param == "asyncio" else {}
    with Server(postgres.new_database(), api_keys="the-right-key-0123", **command) as server:
        yield server


@pytest.mark.parametrize("keeping", ["close", "keep-alive"])
@pytest.mark.parametrize(
    ("path", "headers", "size", "status"),
    [
        ("/v1/bom-checks", {"X-API-Key": "old"}, 15 * MB, 401),
        ("/v1/bom-checks?colum=A", KEY, 15 * MB, 400),
        ("/v1/bom-checks", KEY, 30 * MB, 413),
        ("/v1/evaluations", KEY, 15 * MB, 413),
        ("/v1/nothing", KEY, 15 * MB, 404),
    ],
)
def test_a_client_that_sends_its_whole_body_first_still_gets_the_refusal(guarded, keeping, path, headers, size, status):
    client = HTTPConnection("127.0.0.1", guarded.port, timeout=90)
    client.request("POST", path, b" " * size, headers | {"Connection": keeping})
    response = client.getresponse()
    assert (response.status, b"request_id" in response.read(), response.will_close) == (
        status,
        True,
        keeping == "close",
    )
    client.request("GET", "/healthz")
    assert client.getresponse().status == 200
    client.close()


@pytest.mark.parametrize("keeping", [b"Connection: close\r\n", b""])
def test_draining_is_bounded(guarded, keeping):
    sent = 0
    with guarded.connect() as connection, suppress(ConnectionError):
        connection.sendall(HEAD % (1000 * MB, keeping))
        while sent < 200:
            connection.sendall(b" " * MB)
            sent += 1
    assert 64 <= sent < 200


def test_refusing_an_expectation_closes_the_connection_and_meeting_one_does_not(guarded):
    with guarded.connect() as connection:
        connection.sendall(HEAD % (2, b"Expect: 100-continue\r\nX-API-Key: the-right-key-0123\r\n"))
        assert connection.recv(99).startswith(b"HTTP/1.1 100")
        connection.sendall(b"{}" + HEAD % (500, b"Expect: 100-continue\r\n"))
        met, refused = connection.makefile("rb").read().split(b"HTTP/1.1 ")[1:]
    assert (met[:3], b"connection: close" in met) == (b"422", False)
    assert (refused[:3], b"connection: close" in refused) == (b"401", True)


def test_malformed_http_is_answered_and_logged_without_its_content(guarded):
    with guarded.connect() as connection:
        connection.sendall(b"POST / HTTP/1.1\r\nsecret header\r\n\r\n")
        assert connection.makefile("rb").read().startswith(b"HTTP/1.1 400")
    assert wait_until(lambda: guarded.events("malformed_http"))
    assert "secret" not in guarded.log_text()


def test_answers_are_not_held_back_for_an_acknowledgement():
    with _listener("127.0.0.1", 0) as listener, socket.create_connection(listener.getsockname()):
        accepted, _ = listener.accept()
        with accepted:
            assert accepted.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)


def test_stalled_bodies_end_in_a_408_and_do_not_hold_a_shutdown(sqlite_url):
    limits = {"api.request._LONGEST_PAUSE_SECONDS": 1, "api.http.transfers._LONGEST_SILENCE_SECONDS": 1}
    with Server(sqlite_url, limits=limits) as server, server.connect() as json_body, server.connect() as upload:
        head = HEAD % (99, b"Expect: 100-continue\r\n")
        for connection, sent in (json_body, head), (upload, head.replace(b"evaluations", b"bom-checks")):
            connection.sendall(sent)
            assert connection.recv(99).startswith(b"HTTP/1.1 100")
        server.process.terminate()
        assert [c.makefile("rb").read()[:12] for c in (json_body, upload)] == [b"HTTP/1.1 408"] * 2
        assert server.process.wait(90) == 0


def test_the_docs_page_is_found_with_a_slash_too(http):
    assert http.get("/docs/", follow_redirects=True).url.path == "/docs"


@pytest.mark.parametrize("keeping", ["close", "keep-alive"])
def test_an_answer_without_a_body_is_not_held_back(guarded, keeping):
    client = HTTPConnection("127.0.0.1", guarded.port, timeout=60)
    for method, has_body in ("HEAD", False), ("GET", True):
        client.request(method, "/healthz", headers={"Connection": keeping})
        response = client.getresponse()
        assert (response.status, bool(response.read())) == (200, has_body)
    client.close()
