"""A catalog that has changed: discontinued parts in every view, the table of changes, and a pinned revision."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import current
from tests.support.catalogs import copy_row, edit, store_folder, with_later_revision
from tests.support.domain import CATALOG
from tests.support.processes import Server, wait_until

GONE = "FT4030 is discontinued and cannot be ordered. Its successor is FT4035"
CAGE_DUTY = "load_kn=5&table_length_mm=500&motion.stroke_mm=200&motion.cycles_per_min=5&requirements.min_life_h=5000"


@pytest.fixture(scope="module")
def later(tmp_path_factory):
    folder = with_later_revision(tmp_path_factory.mktemp("later"))
    edit(folder, "accessories", "SM15", status="discontinued", successor="SE15")
    edit(folder, "flat_rollers", "FTW10070V", status="discontinued")
    copy_row(folder, "accessories", "SE40", model="SE41")
    url = f"sqlite:///{tmp_path_factory.mktemp('database')}/catalog.db"
    with Server(url) as server:
        revision = store_folder(url, folder, active=True)
        wait_until(lambda: server.http.get("/v1/catalog/revisions").json()["catalog_revision"] == revision)
        yield server.url


def test_the_catalog_shows_a_discontinued_part_and_its_successor_on_a_phone_too(page, later):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(f"{later}/#catalog?text=FT4030&status=discontinued")
    status = page.locator('#catalog-parts [data-title="Status"]')
    expect(status).to_have_text(["discontinued → FT4035"])
    box = status.locator(".badge").bounding_box()
    assert box["x"] + box["width"] <= 360
    page.locator("#catalog-parts").get_by_role("link", name="FT4030").click()
    expect(page.locator("#part-view")).to_contain_text("SuccessorFT4035")
    expect(page.locator("#part-view header .badge")).to_have_text("discontinued")


def test_the_changes_are_in_words_of_the_pages_language(page, later):
    page.goto(f"{later}/#catalog")
    page.select_option("#catalog-since", CATALOG.revision)
    changes = page.locator("#catalog-changes")
    expect(changes.locator("tr", has_text="LR4095")).to_contain_text("Basic dynamic load rating C, kN84.560")
    expect(changes.locator("tr", has_text="SE41")).to_contain_text("Series: SE; Size, mm: 40;")
    assert "_" not in changes.locator("td:nth-child(3)").evaluate_all("(all) => all.map((td) => td.innerText).join()")
    page.goto(f"{later}/?lang=ja#catalog?since={CATALOG.revision}")
    expect(changes).to_contain_text("FT4035")
    assert not re.search("active|discontinued|status|successor", changes.inner_text())


def test_evaluate_does_not_pass_a_discontinued_part_and_keeps_its_whole_code(page, later):
    page.goto(f"{later}/#evaluate?code=ft4030p1-600l&{CAGE_DUTY}")
    expect(page.locator("#evaluation h2")).to_have_text("FT4030 P1 -600L")
    expect(page.locator("#evaluation header .badge")).to_have_text(["marginal", "discontinued"])
    expect(page.locator("#evaluation > .notices")).to_contain_text(GONE)


@pytest.mark.parametrize(
    "old",
    [
        "code=IKO+FT4030-150",
        "from=measurements&measured.family=flat_roller&measured.width_mm=30&measured.roller_diameter_mm=4",
    ],
)
def test_replace_names_a_discontinued_part_and_offers_its_successor(page, later, old):
    page.goto(f"{later}/#replace?{old}")
    expect(page.locator("#replace-output > .card").first).to_contain_text(GONE)
    expect(page.locator(".replacement h2", has_text="FT4035")).to_be_visible()


def test_replace_does_not_advise_to_order_a_discontinued_fixture(page, later):
    page.goto(f"{later}/#replace?code=SM15")
    expect(page.locator("#replace-code-error")).to_contain_text("cannot be ordered. Its successor is SE15")


def test_a_size_link_says_that_its_part_or_its_partner_is_discontinued(page, later):
    page.goto(f"{later}/#size?family=flat_roller&way=flat&{CAGE_DUTY}&model=FT4030")
    expect(page.locator("#size-output > .notice")).to_contain_text(GONE)
    page.get_by_label("FT10080").check()
    expect(page.locator("#partners")).to_contain_text("FTW10070V is discontinued")
    page.locator("#sheet").get_by_role("link", name="FT10080").click()
    expect(page.locator("#part-view")).to_contain_text("FTW10070V is discontinued")


def test_a_pinned_revision_is_named_and_links_keep_it(page, later):
    page.goto(f"{later}/#evaluate?code=LR4095&load_kn=5&revision={CATALOG.revision}")
    note = page.locator(".pinned-revision:visible")
    expect(note).to_contain_text(re.compile("Bundled with .+, which is not the active one"))
    assert [
        text.startswith("Active: ") for text in page.locator("#evaluate-revision option").all_text_contents()[1:]
    ] == [
        False,
        True,
    ]
    page.locator("#evaluation").get_by_role("link", name="LR4095").click()
    expect(page.locator("#part-view .headline")).to_contain_text("84.5 kN")
    expect(note).to_be_visible()
    page.get_by_role("link", name="Evaluate this part").click()
    expect(page.locator("#evaluate-revision")).to_have_value(CATALOG.revision)
    page.select_option("#evaluate-revision", "")
    current(page, "#evaluate-results")
    expect(note).to_have_count(0)
