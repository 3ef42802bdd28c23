"""No answer is shown as current unless it belongs to the inputs on screen."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import current, drop, hold, release
from tests.support.spreadsheets import CLEAN, as_text

# The address, the region of its answer, its request, and an edit.
VIEWS = [
    ("slide", "#slide-results", "**/v1/slides*", "#slide-masses-0-mass_kg", "700"),
    ("size", "#size-results", "**/v1/selections*", "#load_kn", "30"),
    ("size", "#size-results", "**/v1/evaluations/batch*", "#load_kn", "30"),
    ("evaluate", "#evaluate-results", "**/v1/evaluations?*", "#evaluate-code", "LR50130"),
    ("replace", "#replace-results", "**/v1/replacements*", "#replace-code", "RW40"),
    ("codes", "#code-result", "**/v1/model-codes/parse*", "#code", "LR4095 P7"),
    ("codes?build.model=FT5038", "#builder-result", "**/v1/model-codes/options*", "#build-length_mm", "700"),
    ("catalog", "#catalog-result", "**/v1/catalog/models?*", "#catalog-text", "LRU"),
]
FAULTS = {
    "no network": lambda route: route.abort(),
    "cut short": lambda route: route.fulfill(body='{"verdict": "pa', content_type="application/json"),
    "a proxy's page": lambda route: route.fulfill(body="<h1>Log in</h1>", content_type="text/html"),
}


def is_greyed(page, region):
    return page.locator(f"{region} > .request-output").evaluate("(output) => getComputedStyle(output).filter") != "none"


@pytest.mark.parametrize(("view", "region", "route", "field", "typed"), VIEWS)
def test_an_answer_is_pending_after_an_edit_and_can_be_retried_after_a_fault(page, view, region, route, field, typed):
    page.goto(f"/#{view}")
    current(page, region)
    held = hold(page, route)
    page.fill(field, typed)
    assert page.locator(region).get_attribute("data-state") == "pending"
    expect(page.locator(f"{region} .pending")).to_be_visible()
    assert is_greyed(page, region)
    release(page, route, held)
    current(page, region)
    assert not is_greyed(page, region)

    page.fill(field, "")
    expect(page.locator(region)).not_to_have_attribute("data-state", "pending")
    for fault in FAULTS.values():
        page.route(route, fault)
        page.fill(field, typed)
        expect(page.locator(region)).to_have_attribute("data-state", "failed")
        assert is_greyed(page, region)
        page.unroute(route)
        page.locator(region).get_by_role("button", name="Try again").click()
        current(page, region)


@pytest.mark.parametrize(
    ("view", "route", "region"),
    [("size", "**/v1/selections*", "#size-results"), ("part?model=LR4095", "**/v1/catalog/models/*", "#part-view")],
)
def test_a_view_that_opens_on_a_busy_server_shows_that_it_is_working(page, view, route, region):
    held = hold(page, route)
    page.goto(f"/#{view}")
    expect(page.locator(f"{region} .pending")).to_be_in_viewport()
    release(page, route, held)
    current(page, region)


def test_a_button_of_a_pending_answer_does_nothing(page):
    page.goto("/")
    current(page, "#slide-results")
    held = hold(page, "**/v1/slides*")
    page.fill("#slide-masses-0-mass_kg", "700")
    page.press("#pin-design", "Enter")
    release(page, "**/v1/slides*", held)
    current(page, "#slide-results")
    expect(page.locator("#comparison")).to_have_count(0)


def test_a_life_of_zero_shows_the_fail(page):
    page.goto(
        "/#evaluate?code=FT5038+P1+-750L&load_kn=40&table_length_mm=500&motion.stroke_mm=500&motion.cycles_per_min=10"
        "&requirements.min_life_h=100"
    )
    expect(page.locator("#evaluation header .badge")).to_have_text("pass")
    page.fill("#evaluate-motion-stroke_mm", "2500")
    expect(page.locator("#evaluation header .badge")).to_have_text("fail")
    current(page, "#evaluate-results")


def test_a_rejected_part_that_is_too_short_for_the_stroke_shows_its_fail(page):
    page.goto("/#size")
    page.fill("#bed_length_mm", "")
    page.fill("#motion-stroke_mm", "2500")
    current(page, "#size-results")
    page.get_by_text("rejected, and why").click()
    page.get_by_label("FT2010", exact=True).check()
    expect(page.locator("#sheet header")).to_contain_text("FT2010")
    expect(page.locator("#sheet header .badge")).to_have_text("fail")


def test_each_download_shows_its_progress_and_error_at_its_button_and_both_arrive(page):
    page.goto("/")
    saved = []
    page.on("download", lambda download: saved.append(download.suggested_filename))
    page.route("**/v1/slides?*format=dxf*", FAULTS["no network"])
    page.click("#download-dxf")
    failed = page.locator(".download:has(#download-dxf)")
    expect(failed.locator(".notice.error")).to_be_in_viewport()
    expect(page.locator("#slide-report .verdict .badge")).to_have_text("pass")
    page.unroute("**/v1/slides?*format=dxf*")

    held = hold(page, "**/v1/slides?*format=csv*")
    page.click("#download-csv")
    expect(page.locator(".download:has(#download-csv) .pending")).to_be_visible()
    with page.expect_download():
        failed.get_by_role("button", name="Try again").click()
    with page.expect_download():
        release(page, "**/v1/slides?*format=csv*", held)
    assert saved == ["Grinder-table-layout.dxf", "Grinder-table-order.csv"]


def test_a_failed_download_of_an_annotated_copy_leaves_the_verdict(page):
    page.goto("/#codes")
    drop(page, "list.csv", as_text(CLEAN[:3]))
    page.route("**/v1/bom-checks?*format=*", FAULTS["no network"])
    page.click("#annotated-csv")
    expect(page.locator(".download .notice.error")).to_contain_text("cannot be reached")
    expect(page.locator("#file-verdict .badge")).to_have_text("pass")


def test_a_bed_without_a_stroke_gives_one_verdict_in_the_list_and_on_the_sheet(page):
    page.goto(
        "/#size?family=flat_roller&way=flat&load_kn=40&table_length_mm=500&bed_length_mm=1100&requirements.min_static_safety=3"
    )
    expect(page.locator("#ranking .chosen .badge")).to_have_text("pass")
    expect(page.locator("#sheet header .badge")).to_have_text("pass")
