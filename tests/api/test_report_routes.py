"""The calculation report from the service."""

import pytest

from tests.support.processes import Server
from tests.support.reports import attached_to, text_of
from tests.support.slides import GRINDER, NEEDS, largest_slide

SLIDE = GRINDER | NEEDS
PART = {"code": "LR4095", "load_kn": 12, "requirements": {"machine": "machine_tool"}}


@pytest.mark.parametrize(
    ("path", "body", "language", "title"),
    [
        ("slides", SLIDE, "en", "Calculation report for a slide"),
        ("slides", SLIDE, "ja", "スライドの計算書"),
        ("evaluations", PART, "ko", "베어링 계산서"),
        ("evaluations", PART, "es", "Memoria de cálculo de un rodamiento"),
    ],
)
def test_a_report_has_the_answer_in_the_callers_language(http, path, body, language, title):
    answer = http.post(f"/v1/{path}", params={"lang": language}, json=body).json()
    asked = {"format": "pdf", "lang": language, "mark_fields": True}
    report = http.post(f"/v1/{path}", params=asked, json=body)
    assert report.headers["content-type"] == "application/pdf"
    assert report.headers["content-disposition"] == 'attachment; filename="report.pdf"'
    assert report.headers["x-check-verdict"] == answer["verdict"]
    text = text_of(report.content).replace(" ", "")
    for words in title, answer["catalog_revision"], *(notice["message"] for notice in answer["notices"]):
        assert "".join(words.split()) in text
    again = http.post(f"/v1/{path}", params={"lang": language}, json=attached_to(report.content)).json()
    assert [again.get(name) for name in ("verdict", "order", "life")] == [
        answer.get(name) for name in ("verdict", "order", "life")
    ]
    assert http.post(f"/v1/{path}", params=asked, json=body).content == report.content


@pytest.mark.slow
def test_a_report_past_a_helpers_limit_is_refused_and_the_next_is_written(sqlite_url):
    with Server(sqlite_url, limits={"api.work.pool.MAX_CPU_SECONDS": 3}) as server:
        refusal = server.http.post("/v1/slides?format=pdf", json=largest_slide(code="FTW5050"))
        assert (refusal.status_code, refusal.json()["code"]) == (422, "too_much_work")
        assert server.http.post("/v1/evaluations?format=pdf", json=PART).content.startswith(b"%PDF")
