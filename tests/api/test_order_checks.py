import csv
import io
import json
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

import psutil
import pytest

from rollerspec.api.work.pool import FILES_ADMITTED
from tests.support.processes import Server
from tests.support.work import helpers

CHECK = "/v1/order-checks"
LINES = [
    ("LM roller LR4095 P7, 4 pcs", ""),
    ("LR4095 P3", ""),
    ("Roller block LR4095 H5", "THK"),
    ("FT4030-150", "Nippon Thompson"),
    ("Cage FT5038, class P1, L=750", ""),
    ("LR4O95 SP4", ""),
    ("Spacer for FT5038", ""),
    ("PA15", ""),
    ("Screw M8x20", "Würth"),
]


def lines(*pairs):
    return [{"reference": f"{10 * n}", "text": text, "maker": maker} for n, (text, maker) in enumerate(pairs)]


def test_lines_get_the_answers_of_the_same_rows_in_a_file(http):
    text = io.StringIO()
    csv.writer(text).writerows([("Text", "Manufacturer"), *LINES])
    file, order = (
        http.post("/v1/bom-checks", content=text.getvalue()).json(),
        http.post(CHECK, json={"lines": lines(*LINES)}).json(),
    )
    assert [line["result"] for line in order["lines"]] == [row["result"] for row in file["rows"]]
    assert (order["verdict"], order["summary"]) == ("fail", file["summary"])
    assert {n["code"] for n in order["notices"]} == {n["code"] for n in file["notices"]} - {"header_skipped"}
    assert [(line["index"], line["reference"], line["changed"]) for line in order["lines"][:2]] == [
        (0, "0", None),
        (1, "10", None),
    ]


@pytest.mark.parametrize(
    ("texts", "strict", "verdict"),
    [
        (["LR4095 P3", "", "Screw"], True, "pass"),
        (["LR4095 P3", "LR4095 P6"], False, "unchecked"),
        (["LR4095 P3", "LR4095 P6"], True, "fail"),
        (["Screw"], False, "unchecked"),
        ([], False, "unchecked"),
    ],
)
def test_the_verdict(http, texts, strict, verdict):
    body = {"lines": [{"text": text} for text in texts], "strict": strict}
    assert http.post(CHECK, json=body).json()["verdict"] == verdict


@pytest.mark.parametrize(
    ("fields", "status", "pointer"),
    [
        ({"lines": [{"text": "LR4095", "quantity": "four"}]}, 400, "/lines/0/quantity"),
        ({"expected": [{"code": "LR4095", "quantity": 0}]}, 400, "/expected/0/quantity"),
        ({"expected": [{"code": "LR3080Z", "quantity": 4}]}, 422, "/expected/0/code"),
        ({"design": {"masses": [{"mass_kg": -1}]}}, 400, "/design/masses/0/mass_kg"),
        ({"design": {"bearings": [{"code": "LR3080Z"}], "masses": [{"mass_kg": 1}]}}, 422, "/design/bearings/0/code"),
    ],
)
def test_a_wrong_quantity_or_design_is_named(http, fields, status, pointer):
    answer = http.post(CHECK, json={"lines": [{"text": "4 x LR4095"}]} | fields)
    assert (answer.status_code, answer.json()["errors"][0]["pointer"]) == (status, pointer)


def test_a_file_is_compared_with_the_form_field_against(http):
    def answer(against, **options):
        files = {"file": b"Part,Sent\nLR4095,8", "against": against}
        return http.post("/v1/bom-checks", params={"quantity_column": "Sent"} | options, files=files).json()

    assert [answer(b"4 x LR4095", machines=count)["verdict"] for count in (1, 2, 3)] == ["unchecked", "pass", "fail"]
    assert answer(b"4 x LR3080Z")["errors"][0]["pointer"] == "/against"
    assert answer(b"4 x LR4095", quantity_column="Due")["errors"][0]["pointer"] == "/query/quantity_column"


@pytest.mark.slow
def test_an_order_may_be_larger_than_other_bodies_but_has_its_limits(http):
    long_line = {"text": "LR4095 P3".ljust(1000)}
    spaced = json.dumps({"lines": [long_line] * 1000}).ljust(3 << 20)
    assert http.post(CHECK, content=spaced).json()["summary"]["valid"] == 1000
    assert "1,000,000 characters" in http.post(CHECK, json={"lines": [long_line] * 1001}).json()["detail"]
    for too_much in [{"text": ""}] * 10_001, [{"text": "x" * 1001}]:
        assert http.post(CHECK, json={"lines": too_much}).status_code == 400


def test_since_is_read_from_any_body_that_other_routes_take(http):
    body = '{"lines": [{"text": "LR4095"}], "since": "%s"}'
    assert http.post(CHECK, content=(body % "ACTIVE").encode("utf-16")).json()["lines"][0]["changed"] is False
    assert http.post(f"{CHECK}?lenient=true", content=body % "").json()["lines"][0]["changed"] is None
    assert http.post(CHECK, content=body % "last year").json()["errors"][0]["pointer"] == "/since"


def test_small_orders_that_come_in_chunks_take_no_files_place(http):
    def post(_):
        return http.post(CHECK, content=iter([b'{"lines": [{"text": ', b'"LR4095"}]}'])).status_code

    with ExitStack() as unfinished, ThreadPoolExecutor(64) as pool:
        for _ in range(FILES_ADMITTED):
            connection = unfinished.enter_context(socket.create_connection((http.base_url.host, http.base_url.port)))
            connection.sendall(b"POST /v1/order-checks HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n")
        assert set(pool.map(post, range(64))) == {200}


def peak_bytes(process):
    return int(Path(f"/proc/{process.pid}/status").read_text().partition("VmHWM:")[2].split()[0]) << 10


@pytest.mark.slow
def test_a_huge_order_is_read_by_a_helper_and_refused_before_it_is_parsed(sqlite_url):
    body = b'\xef\xbb\xbf{"since": "active", "lines": [' + b"{}," * 6_900_000 + b"{}]}"
    with Server(sqlite_url, limits={"api.work.pool.MAX_MEMORY_BYTES": 150 << 20}) as server:
        worker = psutil.Process(server.process.pid)
        before = worker.memory_info().rss
        (error,) = server.http.post(CHECK, content=body).json()["errors"]
        assert (error["pointer"], "10,000" in error["message"]) == ("/lines", True)
        assert (peak_bytes(worker) - before < 150 << 20, len(helpers(server))) == (True, 1)


def test_since_is_found_by_a_helper_too(http):
    order = {"lines": [{"text": "LR4095"}] * 100, "since": "active"}
    assert {line["changed"] for line in http.post(CHECK, json=order).json()["lines"]} == {False}
