"""The browser's copy of a checked file."""

from playwright.sync_api import expect

from tests.browser.driving import drop, visit
from tests.support.processes import wait_until
from tests.support.spreadsheets import CLEAN, as_text

HOUR_MS = 3_600_000


def kept_names(page):
    return page.evaluate(
        """async () => {
        const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
        const database = await result(indexedDB.open("rollerspec"));
        const files = await result(database.transaction("files").objectStore("files").getAll());
        return files.map(({ name }) => name).sort();
    }"""
    )


def keep(page, name):
    page.goto("/#codes")
    drop(page, name, as_text(CLEAN[:3]))
    wait_until(lambda: name in kept_names(page))


def test_a_duplicated_tab_has_a_file_of_its_own(page):
    keep(page, "first.csv")
    with page.expect_popup() as opening:
        page.evaluate("() => { open(location.href) }")
    second = opening.value
    expect(second.locator("#file-chosen strong")).to_have_text("first.csv")
    keep(second, "second.csv")
    for tab, name in (page, "first.csv"), (second, "second.csv"):
        tab.reload()
        expect(tab.locator("#file-chosen strong")).to_have_text(name)
    page.locator("#file-chosen").get_by_role("button", name="Remove").click()
    wait_until(lambda: kept_names(page) == ["second.csv"])


def test_a_file_is_deleted_after_12_hours_whichever_view_is_opened(page):
    keep(page, "list.csv")
    page.evaluate(f"() => {{ const now = Date.now(); Date.now = () => now + {11.9 * HOUR_MS} }}")
    visit(page, "replace")
    expect(page.locator(".replacement").first).to_be_visible()
    assert kept_names(page) == ["list.csv"]
    page.evaluate(f"() => {{ const now = Date.now(); Date.now = () => now + {0.2 * HOUR_MS} }}")
    visit(page, "catalog")
    wait_until(lambda: kept_names(page) == [])
