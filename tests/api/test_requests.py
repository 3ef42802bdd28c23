import json

import pytest

from tests.support.processes import wait_until

EVALUATE = "/v1/evaluations"
GOOD = {"code": "LR4095", "load_kn": 84.5}
JSON = {"Content-Type": "application/json"}


def problem(response, status):
    assert (response.status_code, response.headers["content-type"]) == (status, "application/problem+json")
    body = response.json()
    assert (body["status"], body["request_id"]) == (status, response.headers["x-request-id"])
    assert body["type"].endswith(body["code"])
    return body


@pytest.mark.parametrize(
    ("path", "body", "pointer", "cause"),
    [
        (EVALUATE, GOOD | {"conditions": {"hardnes_hrc": 60}}, "/conditions/hardnes_hrc", "'hardness_hrc'"),
        (EVALUATE, GOOD | {"a/b~": 1}, "/a~1b~0", "Unknown field"),
        (EVALUATE, GOOD | {"load_kn": "100"}, "/load_kn", "got text"),
        (EVALUATE, GOOD | {"load_kn": True}, "/load_kn", "true or false"),
        (EVALUATE, GOOD | {"load_kn": 1e-200}, "/load_kn", "from 0.000001 to 1,000,000"),
        (EVALUATE, GOOD | {"load_kn": 10**400}, "/load_kn", "to 1,000,000"),
        (EVALUATE, GOOD | {"code": "x" * 201}, "/code", "limit is 200"),
        (EVALUATE, GOOD | {"motion": {"stroke_mm": 1}}, "/motion/cycles_per_min", "required"),
        (EVALUATE, GOOD | {"conditions": {"units_in_contact": 1.5}}, "/conditions/units_in_contact", "whole"),
        (EVALUATE, GOOD | {"conditions": {"vibration": "wild"}}, "/conditions/vibration", "'faint'"),
        (EVALUATE, {"load_steps": [{"load_kn": 1, "distance_mm": 1}] * 1001}, "/load_steps", "1,000"),
        (EVALUATE, [GOOD], "", "got a list"),
        (f"{EVALUATE}/batch", {"items": [GOOD, GOOD | {"load_kn": -1}]}, "/items/1/load_kn", "got -1"),
        (f"{EVALUATE}/batch", {"items": [GOOD] * 1001}, "/items", "1,000"),
        ("/v1/model-codes/validate", {"codes": [""] * 10_001}, "/codes", "10,000"),
        ("/v1/model-codes/validate", {"codes": ["a", None]}, "/codes/1", "got null"),
    ],
)
def test_a_body_against_the_schema_is_a_400_that_points_at_it(http, path, body, pointer, cause):
    (error,) = problem(http.post(path, json=body), 400)["errors"]
    assert error["pointer"] == pointer
    assert cause in error["message"]


def test_all_faults_are_listed(http):
    errors = problem(http.post(EVALUATE, json={"code": 1, "load_kn": 0, "explain": "yes"}), 400)["errors"]
    assert {error["pointer"] for error in errors} == {"/code", "/load_kn", "/explain"}


@pytest.mark.parametrize(
    "body",
    [b"", b"{", b"\xff\xfe\xfd", b'{"load_kn": NaN}', b'{"load_kn": 1e999}', b'{"code": "\\ud800"}', b"[" * 200_000,
     b'{"x":' * 200_000, b'{"load_kn": ' + b"9" * 9000 + b"}", '{"code": "ä"}'.encode("cp1252"),
     '{"code": "\ud800"}'.encode("utf-16", "surrogatepass")],
    ids=range(11),
)  # fmt: skip
def test_a_body_that_is_not_usable_json_is_a_400(http, body):
    assert problem(http.post(EVALUATE, content=body, headers=JSON), 400)["errors"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_json_as_powershell_saves_it(http, encoding):
    body = json.dumps(GOOD | {"reference": "Käfig"}, ensure_ascii=False).encode(encoding)
    answer = http.post(EVALUATE, content=body, headers={"Content-Type": "Application/JSON; charset=utf-16"}).json()
    assert (answer["reference"], answer["life"]["km"]) == ("Käfig", 100)


def test_null_is_absent_and_a_whole_float_is_an_integer(http):
    plain = http.post(EVALUATE, json=GOOD | {"conditions": {"units_in_contact": 2}})
    spelt = GOOD | {"conditions": {"units_in_contact": 2.0, "vibration": None}, "explain": None, "motion": None}
    assert (plain.status_code, http.post(EVALUATE, json=spelt).content) == (200, plain.content)


@pytest.mark.parametrize(
    ("query", "status", "pointer"),
    [
        ("min_dynamic_kn=nan", 400, "/query/min_dynamic_kn"),
        ("min_dynamic_kn=1e999", 400, "/query/min_dynamic_kn"),
        ("limit=0", 400, "/query/limit"),
        ("limit=1&limit=2", 400, "/query/limit"),
        ("revison=abc", 400, "/query/revison"),
        ("series=%ff%00", 422, "/query/series"),
        ("revision=", 404, "/query/revision"),
        ("revision=0123456789abcdef", 404, "/query/revision"),
    ],
)
def test_a_bad_query_points_at_its_parameter(http, query, status, pointer):
    assert problem(http.get(f"/v1/catalog/models?{query}"), status)["errors"][0]["pointer"] == pointer


def test_an_unknown_model_comes_with_suggestions(http):
    assert problem(http.post(EVALUATE, json=GOOD | {"code": "LR2565"}), 422)["suggestions"] == ["LR2565Z"]
    assert problem(http.get("/v1/catalog/models/PA26"), 404)["suggestions"] == ["PA20", "PA25"]


def test_wrong_routes_methods_and_media(http):
    problem(http.get("/v1/nothing"), 404)
    problem(http.get("/assets/..%2f__init__.py"), 404)
    problem(http.post(EVALUATE, content=json.dumps(GOOD), headers={"Content-Type": "text/plain"}), 415)
    problem(http.post(EVALUATE, content=b"x", headers=JSON | {"Content-Encoding": "gzip"}), 415)
    for method, path, allowed in (
        ("GET", EVALUATE, "POST"),
        ("DELETE", "/v1/catalog/models/FT5038", "GET, HEAD"),
        ("PROPFIND", "/v1/catalog/models/FT5038", "GET, HEAD"),
    ):
        response = http.request(method, path)
        problem(response, 405)
        assert response.headers["allow"] == allowed


def test_the_json_limit_holds_with_or_without_a_length(http):
    body = json.dumps(GOOD).encode().ljust(2 * 2**20)
    assert http.post(EVALUATE, content=body, headers=JSON).status_code == 200
    for content in body + b" ", iter([body, b" "]):
        assert "2 MB" in problem(http.post(EVALUATE, content=content, headers=JSON), 413)["detail"]


@pytest.mark.parametrize(
    ("lines", "language"),
    [(["ko", "de"], "ko"), (["es;q=0.5", "ja;q=0.1"], "es"), (["en;q=0, *"], "ja"), (["en;q=0, ja;q=0", "*"], "ko")],
)
def test_every_line_of_accept_language_counts_and_a_refused_language_is_not_chosen(http, lines, language):
    answer = http.post(EVALUATE, json=GOOD, headers=[("Accept-Language", line) for line in lines])
    assert answer.headers["content-language"] == language


@pytest.mark.parametrize("protocol", ["h2c", "websocket"])
def test_an_offer_to_upgrade_does_not_lose_the_body(server, http, protocol):
    headers = JSON | {"Connection": "Upgrade, HTTP2-Settings", "Upgrade": protocol, "HTTP2-Settings": "AAEAAEAA"}
    body = json.dumps(GOOD).encode()
    for content in body, iter([body[:9], body[9:]]), body.ljust(500_000):
        assert http.post(EVALUATE, content=content, headers=headers).json()["life"]["km"] == 100
    assert not server.events("library_log")


def test_a_batch_item_fails_alone(http):
    items = [GOOD, {"reference": "b", "code": "PA25", "load_kn": 1}, GOOD]
    first, second, third = http.post(f"{EVALUATE}/batch", json={"items": items}).json()["results"]
    assert first["evaluation"] == third["evaluation"] == http.post(EVALUATE, json=GOOD).json()
    assert (second["index"], second["reference"], second["evaluation"], second["error"]["status"]) == (
        1,
        "b",
        None,
        422,
    )
    assert second["error"]["errors"][0]["pointer"] == "/items/1/code"


@pytest.mark.parametrize(
    ("sent", "reused"), [("erp-7f3a.1:x_y", True), ("a b", False), ("x" * 129, False), ('"}', False)]
)
def test_only_a_well_formed_request_id_is_reused(http, sent, reused):
    assert (http.get("/healthz", headers={"X-Request-ID": sent}).headers["x-request-id"] == sent) == reused


def test_each_request_is_one_log_line_without_its_body(server):
    answer = server.http.post(EVALUATE, json=GOOD | {"reference": "secret project"})
    server.http.get("/v1/catalog/models/a%0Ab?revision=private", headers={"X-Request-ID": "last-of-two"})
    (last,) = wait_until(lambda: [e for e in server.events("request") if e["request_id"] == "last-of-two"])
    (line,) = [event for event in server.events("request") if event["request_id"] == answer.headers["x-request-id"]]
    assert (line["method"], line["path"], line["status"]) == ("POST", EVALUATE, 200)
    assert line["catalog_revision"] == answer.json()["catalog_revision"]
    assert (last["path"], last["problem"]) == ("/v1/catalog/models/a%0Ab", "unknown_revision")
    assert "secret project" not in server.log_text()
    assert "private" not in server.log_text()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(
    ("path", "text", "pointer"),
    [
        ("evaluations", '{"requirements": {"shock": 1, "shock": true}}', "/requirements/shock"),
        ("evaluations", '{"requirements": {"shock": 1}, "requirements": {"shock": true}}', "/requirements"),
        ("slides", '{"masses": [{"mass_kg": 1450}], "masses": [{"mass_kg": 5}]}', "/masses"),
        ("evaluations", '{"code": "LR4095", "load_kn": 90, "load_k\\u006e": 1}', "/load_kn"),
        ("evaluations", '{"code": "LR4095", "reference": "\\u003a", "load_kn": 90, "load_kn": 1}', "/load_kn"),
        ("evaluations", '{"code": "LR4095", "load_kn": 1, "peak_load_kn": 900, "peak_load_kn": null}', "/peak_load_kn"),
        (
            "evaluations/batch",
            '{"items": [{"code": "LR4095", "load_kn": 1, "conditions": {"hardness_hrc": 30, "hardness_hrc": 60}}]}',
            "/items/0/conditions/hardness_hrc",
        ),
    ],
)
def test_a_key_with_two_values_is_refused(http, path, text, pointer, encoding):
    answer = http.post(f"/v1/{path}", content=text.encode(encoding))
    assert (answer.status_code, answer.json()["errors"][0]["pointer"]) == (400, pointer)


def test_a_key_that_only_repeats_itself_loses_nothing(http):
    assert http.post("/v1/evaluations", content='{"code": "LR4095", "load_kn": 1, "load_kn": 1.0}').status_code == 200


@pytest.mark.parametrize(
    ("path", "allowed"), [(EVALUATE, "POST"), ("/v1/values/part", "GET, HEAD"), ("/", "GET, HEAD")]
)
@pytest.mark.parametrize("headers", [{}, {"Origin": "https://plm.example.com", "Access-Control-Request-Method": "GET"}])
def test_options_is_not_allowed_without_cors(http, path, allowed, headers):
    answer = http.options(path, headers=headers)
    assert (problem(answer, 405)["code"], answer.headers["allow"]) == ("method_not_allowed", allowed)
