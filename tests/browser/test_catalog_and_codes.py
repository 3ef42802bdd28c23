"""Other makers' parts, the catalog's list, and the layout."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import DESIGNS, current, opened


def test_a_part_measured_a_little_small_is_probably_that_part(page):
    page.goto(
        "/#replace?from=measurements&measured.family=lm_roller&measured.length_mm=94.8&measured.width_mm=67.8&measured.height_mm=29.8"
    )
    badges = page.locator(".replacement header")
    expect(badges.first).to_have_text("LR4095probably this part: measure again")
    expect(badges.filter(has_text="probably")).to_have_count(1)
    expect(page.locator(".replacement").first).not_to_contain_text("altered")


@pytest.mark.parametrize("maker", ["Nippon Thompson", "I.K.O."])
def test_a_maker_is_known_by_its_other_names(page, maker):
    page.goto(f"/#replace?code=RW40&maker={maker}")
    expect(page.locator("#replace-output")).to_contain_text("Identified as IKO RW40")


def test_another_makers_code_leads_to_replace_and_to_no_thk_code(page):
    page.goto("/#evaluate?code=RW40&load_kn=5")
    expect(page.locator("#evaluate-code-error")).to_contain_text("IKO")
    assert not re.search("PA40|SE40|/v1/", page.inner_text("#evaluate-form"))
    expect(page.get_by_role("link", name="Find the THK part for it")).to_be_visible()
    page.goto("/#codes?code=IKO+FT4030-150")
    expect(page.locator("#code-result")).to_contain_text("its load ratings differ")
    expect(page.locator("#code-result button")).to_have_count(0)


@pytest.mark.parametrize("order", ["height_mm", "-height_mm"])
def test_sorting_by_height_puts_the_blanks_last(page, order):
    page.goto(f"/#catalog?sort={order}")
    current(page, "#catalog-result")
    blanks = [text == "–" for text in page.locator('[data-title="Height mm"]').all_inner_texts()]
    assert blanks == sorted(blanks)
    assert any(blanks)


def test_a_search_for_v_finds_every_cage_for_a_v_guideway(page, http):
    page.goto("/#catalog?text=V")
    current(page, "#catalog-result")
    wanted = {part["model"] for part in http.get("/v1/catalog/models?way=v").json()["items"]}
    assert "FTW5045" in wanted <= set(page.locator("#catalog-parts td:first-child").all_inner_texts())


@pytest.mark.parametrize(
    ("typed", "query", "kind"), [("fixture", "family=accessory", "fixture"), ("V cages", "way=v", "cage")]
)
def test_a_search_finds_a_type_of_part(page, http, typed, query, kind):
    page.goto(f"/#catalog?text={typed}")
    wanted = [part["model"] for part in http.get(f"/v1/catalog/models?{query}").json()["items"] if part["kind"] == kind]
    expect(page.locator("#catalog-parts td:first-child")).to_have_text(wanted)


def test_a_search_that_finds_nothing_gives_a_hint(page):
    page.goto("/#catalog?text=gearbox")
    expect(page.locator("#catalog-result")).to_contain_text("Enter part of a model number")
    page.fill("#catalog-text", "RW40")
    page.get_by_role("link", name="Find the THK part for it").click()
    expect(page.locator("#replace-output")).to_contain_text("Identified as IKO RW40")


def test_replace_advises_on_what_was_asked(page):
    page.goto("/#replace?code=RW41")
    expect(page.locator("#replace-output h2")).to_have_text("The code is not recognized")
    page.goto("/#replace?from=measurements&measured.family=lm_roller")
    expect(page.locator("#replace-measured-width_mm-error")).to_have_text(re.compile("^Specify the width"))


@pytest.mark.parametrize("language", ["en", "es"])
def test_no_figure_of_the_ranking_is_cut_off_at_1280_pixels(page, language):
    page.set_viewport_size({"width": 1280, "height": 800})
    page.goto(f"/?lang={language}#size")
    assert page.locator("#ranking > .scroller").evaluate("(box) => box.scrollWidth - box.clientWidth") == 0


@pytest.mark.parametrize("language", ["en", "es"])
def test_no_choice_of_a_force_is_clipped_on_a_phone(page, language):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(f"/?lang={language}")
    spare = """(select) => {
        const { offsetWidth } = select;
        select.style.width = "max-content";
        return offsetWidth - select.offsetWidth;
    }"""
    for name in "during", "fixed_to":
        assert page.locator(f"#slide-forces-0-{name}").evaluate(spare) >= 0


def test_the_catalogs_rows_are_low_on_a_phone_and_say_each_source_once(page):
    page.goto("/#catalog")
    current(page, "#catalog-result")
    assert page.locator('#catalog-parts [data-title="Source"]').first.bounding_box()["width"] < 130
    page.set_viewport_size({"width": 360, "height": 740})
    assert (
        page.locator("#catalog-parts tbody tr").evaluate_all(
            "(rows) => Math.max(...rows.map((row) => row.offsetHeight))"
        )
        < 45
    )


def test_the_comparison_has_its_headings_on_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto("/")
    page.click("#pin-design")
    expect(page.locator("#comparison th:visible")).to_have_text(["Pinned", "Now"])


def test_an_own_list_with_many_options_fits_the_paper(page, http):
    design = {name: value for name, value in DESIGNS["column"].items() if name != "arrangement"}
    bearings = http.post("/v1/slides", json=DESIGNS["column"]).json()["listed_bearings"]
    options = {"accuracy": "P3", "fixture": "none", "max_width_mm": 150, "max_height_mm": 90, "spring_pad": False}
    opened(page, design | {"bearings": [bearing | options for bearing in bearings]})
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 688, "height": 1000})
    assert page.evaluate("document.documentElement.scrollWidth") <= 688
    expect(page.locator("#slide-report .inputs")).to_have_css("break-inside", "auto")
    expect(page.locator("#slide-report .inputs")).to_contain_text("Same-model group")


def test_the_docs_page_links_back(page):
    page.goto("/docs")
    page.get_by_role("link", name="← rollerspec").click()
    expect(page.locator("#slide-report")).to_be_visible()


def test_no_button_drops_the_keyboards_focus(page):
    page.goto("/")
    titles = [
        "Pin to compare",
        "Use these",
        "Go back to the pinned",
        "Unpin",
        "Add a mass",
        "Remove Mass 3",
        "My own list",
        "Undo",
        "Clear the form",
    ]
    for title in titles:
        page.get_by_role("button", name=title).first.press("Enter")
        expect(page.locator("[data-state=pending]")).to_have_count(0)
        assert page.evaluate("document.activeElement.tagName") != "BODY", title
