"""Who called, in the log and in the metrics."""

import pytest

import rollerspec
from tests.api.test_operation import ORIGIN, PART, samples
from tests.support.processes import Server, wait_until

TRACE_ID = "4bf92f3577b34da6a3ce929d0e0e4736"


@pytest.fixture(scope="module")
def named(postgres):
    keys = {
        "api_keys": "first-plain-key-01,second-plain-key-2",
        "named_keys": "erp=c2VjcmV0IG9mIHRoZSBlcnA==, plm = another-named-key",
    }
    with Server(postgres.new_database(), cors_origins=ORIGIN, **keys) as server:
        yield server


def logged(server, headers):
    request_id = server.http.get(PART, headers=headers).headers["x-request-id"]
    return wait_until(lambda: [event for event in server.events("request") if event["request_id"] == request_id])[0]


@pytest.mark.parametrize(
    ("key", "caller"),
    [("c2VjcmV0IG9mIHRoZSBlcnA==", "erp"), ("another-named-key", "plm"), ("second-plain-key-2", "key-2")],
)
def test_the_log_and_the_counter_name_the_caller_and_never_the_key(named, key, caller):
    event = logged(named, {"X-API-Key": key})
    assert (event["status"], event["caller"], "client" in event) == (200, caller, False)
    assert caller in {sample.labels["caller"] for sample in samples(named, "rollerspec_http_requests_total", key)}
    assert key not in named.log_text()


def test_a_refused_request_logs_its_address(named):
    event = logged(named, {"X-API-Key": "erp", "X-Forwarded-For": "192.0.2.7"})
    assert (event["status"], event["caller"], event["client"], event["forwarded_for"]) == (
        401,
        None,
        "127.0.0.1",
        "192.0.2.7",
    )
    assert "forwarded_for" not in logged(named, {"X-Forwarded-For": "<script>"})


@pytest.mark.parametrize(
    ("header", "is_valid"),
    [
        (f"00-{TRACE_ID}-00f067aa0ba902b7-01", True),
        (f"01-{TRACE_ID}-00f067aa0ba902b7-01-more", True),
        (f"00-{TRACE_ID}-00f067aa0ba902b7-01-more", False),
        (f"ff-{TRACE_ID}-00f067aa0ba902b7-01", False),
        (f"00-{'0' * 32}-00f067aa0ba902b7-01", False),
        (f"00-{TRACE_ID}-{'0' * 16}-01", False),
    ],
)
def test_only_a_valid_traceparent_is_logged(named, header, is_valid):
    assert logged(named, {"traceparent": header}).get("trace_id") == (TRACE_ID if is_valid else None)


def test_a_browser_may_send_its_trace(named):
    asking = {"Access-Control-Request-Method": "GET", "Access-Control-Request-Headers": "traceparent,tracestate"}
    assert named.http.options(PART, headers=asking | {"Origin": ORIGIN}).status_code == 204


def test_the_challenge_puts_basic_first_and_gives_each_scheme_a_realm(named):
    assert named.http.get(PART).headers["www-authenticate"] == 'Basic realm="rollerspec", Bearer realm="rollerspec"'


def test_every_answer_names_the_release(http):
    evaluation = http.post("/v1/evaluations", json={"code": "LR4095", "load_kn": 1})
    answers = evaluation, http.get("/v1/nothing"), http.get("/healthz")
    assert {evaluation.json()["release"], *(one.headers["x-rollerspec-release"] for one in answers)} == {
        rollerspec.__version__
    }
