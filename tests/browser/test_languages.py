"""The page in other languages and units."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import DESIGNS, entered, settle
from tests.support.domain import CATALOG
from tests.support.spreadsheets import as_text

# Makers, formats, units and symbols, which are written so in Japanese too.
NOT_ENGLISH = {
    "rollerspec", "kgf", "min", "max", "Bosch", "Rexroth", "Schneeberger", "Palmgren", "Linear", "Cat", "Pmax", "Ppeak",
    "English", "Espa", "lbf", "csv", "utf", "leff", "Llist",
}  # fmt: skip
INCHES = {"_mm": 25.4, "_kg": 0.45359237, "_kn": 0.0044482216152605, "_m_s": 0.0254 / 60, "_m_s2": 9.80665}
KGF = {"_kn": 0.00980665, "_m_s": 1 / 60, "_m_s2": 9.80665}


def typed_in(units):
    def as_typed(name, value):
        size = next((size for ending, size in units.items() if name.endswith(ending)), None)
        return f"{value / size:.4f}" if size else value

    return as_typed


def order_on(page):
    return page.locator("#slide-report td:first-child > .code").all_inner_texts()


def english_on(page):
    text = page.evaluate(
        """() => [...document.body.querySelectorAll("*")].flatMap((element) => [
            element.placeholder, element.ariaLabel, ...[...element.childNodes].map((node) => node.nodeValue),
        ]).join(" ")"""
    )
    words = set(
        re.findall(
            "[A-Z]?[a-z]{3,}", re.sub("[0-9a-f]{8,}|JavaScript|MPa|Heavy Duty Needle Roller Bearings", " ", text)
        )
    )
    return words - NOT_ENGLISH


def test_the_grinder_gives_one_order_in_japanese_with_kgf_and_in_english_with_inches(page, http):
    ordered = [line["code"] for line in http.post("/v1/slides", json=DESIGNS["grinder"]).json()["order"]]
    for query, units, shown in ("lang=ja&units=kgf", KGF, "kgf"), ("lang=en&units=us", INCHES, "lbf"):
        page.goto(f"/?{query}")
        entered(page, DESIGNS["grinder"], typed_in(units))
        assert order_on(page) == ordered
        expect(page.locator("#slide-report .checks")).to_contain_text(shown)


def test_a_typed_unit_is_read_and_switching_changes_no_input(page):
    page.goto("/")
    page.fill("#slide-reference", "Mine")
    page.fill("#slide-points-0-name", "tool")
    page.fill("#slide-motion-stroke_mm", "31.5 in")
    page.fill("#slide-motion-speed_m_s", "54 m/min")
    expect(page.locator("#slide-motion-stroke_mm + .field-reading")).to_have_text("Read as 800.1 mm.")
    settle(page)
    sent = []
    for switch, value in ("units", "us"), ("lang", "ko"), ("units", "kgf"):
        with page.expect_request("**/v1/slides*") as asked:
            page.select_option(f"#switch-{switch}", value)
        sent.append(asked.value.post_data_json)
        settle(page)
    assert sent[0] == sent[1] == sent[2]
    assert (sent[0]["motion"]["stroke_mm"], sent[0]["motion"]["speed_m_s"]) == (800.1, 0.9)
    page.locator("nav [data-view=catalog]").click()
    assert "lang=ko" in page.url
    expect(page.locator("#translated")).to_be_visible()


@pytest.mark.parametrize(
    "view",
    [
        "slide?bearing=1", "size", "evaluate", "replace",
        "replace?from=measurements&measured.family=lm_roller&measured.width_mm=31",
        "catalog", *(f"part?model={model}" for model in ("FTW4030V", "FT5038", "LRU76.2", "LRA4095", "SE40", "PA40")),
    ],
)  # fmt: skip
def test_no_english_is_left_on_a_view_in_japanese(browser, server, view):
    with browser.new_context(locale="ja-JP") as context:
        page = context.new_page()
        page.goto(f"{server.url}/#{view}")
        expect(page.locator("main")).to_contain_text(CATALOG.revision)
        assert not sorted(english_on(page))


def test_no_english_is_left_in_a_failing_comparison_or_a_file_check_in_japanese(page):
    page.goto("/?lang=ja")
    page.click("#pin-design")
    design = DESIGNS["column"] | {"reference": "柱", "bed_length_mm": 1300, "conditions": {"hardness_hrc": 50}}
    page.set_input_files("#design-file", {"name": "a", "mimeType": "text/json", "buffer": json.dumps(design).encode()})
    expect(page.locator("#slide-report h2")).to_have_text("柱")
    page.locator("nav [data-view=codes]").click()
    rows = [["品番"], ["FT5038 P1 -750L"], ["LR2565"], ["FT5038"], ["LR4O95"]]
    page.set_input_files("#file", {"name": "表", "mimeType": "text/csv", "buffer": as_text(rows)})
    expect(page.locator("#file-result")).to_contain_text(CATALOG.revision)
    assert english_on(page) == set()


@pytest.mark.parametrize(
    ("model", "shown"),
    [("LR4095", ["W1 40", "l1 35", "B 54", "L 95", "W0 68", "T 30"]), ("PA15", ["L 20", "B 22.2", "h 9"])],
)
def test_a_parts_sketch_has_the_dimensions_of_its_table_and_is_marked_as_ours(page, model, shown):
    page.goto(f"/#part?model={model}")
    expect(page.locator("#part-sketch .dimension")).to_have_text(shown)
    expect(page.locator("#part-view")).to_contain_text("not THK's drawing")
