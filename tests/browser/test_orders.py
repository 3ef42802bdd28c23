"""A list is compared with a saved design, or with another list."""

import re

from playwright.sync_api import expect

from tests.browser.driving import current, downloaded, drop, texts, visit
from tests.support.spreadsheets import as_text

HEADER = ["Part number", "Qty"]


def compared(page):
    current(page, "#file-result")
    return [row.locator("td").all_inner_texts()[:4] for row in page.locator("#list-comparison tbody tr").all()]


def test_a_short_line_is_found_against_the_design_that_the_page_saved(page, tmp_path):
    page.goto("/")
    expect(page.locator("#slide-report .verdict .badge")).to_have_text("pass")
    flat, v = texts(page, "Order list", "Order code")
    design = downloaded(page, "Save the design", tmp_path)
    visit(page, "codes")
    drop(page, "order.csv", as_text([HEADER, [flat, 3], [v, 2]]))
    page.set_input_files("#against", design)
    page.fill("#file-machines", "3")
    wanted = [[v, "too few", "3", "2"], [flat, "matches", "3", "3"]]
    assert compared(page) == wanted
    expect(page.locator("#file-verdict .badge")).to_have_text("fail")
    page.reload()
    expect(page.locator("#list-comparison h3")).to_have_text("Compared with Grinder-table.json")
    assert compared(page) == wanted
    drop(page, "order.csv", as_text([HEADER, [flat, 3], [v, 3]]))
    expect(page.locator("#file-verdict .badge")).to_have_text("pass")


def test_a_confirmation_is_compared_with_its_order_and_the_comparison_can_be_removed(page):
    page.goto("/#codes")
    drop(page, "order.csv", as_text([HEADER, ["LR4095 P3", 4], ["LR50130", 2]]), "against")
    drop(page, "confirmation.csv", as_text([["Part number", "Booked"], ["LR4095 P3", 6], ["LRU50.8", 2]]))
    page.fill("#file-quantity", "Boked")
    expect(page.locator("#file-quantity-error")).to_contain_text("Boked")
    page.fill("#file-quantity", "Booked")
    assert compared(page) == [
        ["LR50130", "missing", "2", "0"],
        ["LRU50.8", "not expected", "0", "2"],
        ["LR4095 P3", "surplus", "4", "6"],
    ]
    drop(page, "drawing.pdf", b"%PDF-1.7", "against")
    expect(page.locator("#file-result .notice.error")).to_contain_text("compare")
    page.locator("#against-chosen").get_by_role("button", name="Remove").click()
    expect(page.locator("#file-verdict .badge")).to_have_text("pass")
    expect(page.locator("#list-comparison, #file-machines:visible")).to_have_count(0)


def test_mistyped_rows_get_one_banner_in_english(page):
    page.goto("/#codes")
    drop(page, "list.csv", as_text([HEADER, ["LR4O95", 1], ["LR5O130", 1], ["LR4095", 1]]))
    banners = page.locator("#file-result .notices > .notice:not(.info)")
    expect(banners).to_have_text([re.compile("2, 3")])
    assert not re.search(r"Row \d+, \d", banners.inner_text())
