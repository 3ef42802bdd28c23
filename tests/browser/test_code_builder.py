"""Building a code: no length is misread, no field is lost, and any choice can be changed."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import current

BUILT = "#builder-result strong.code"


def choose(page, **choices):
    for name, value in choices.items():
        page.select_option(f"#build-{name}", value)
        current(page, "#builder-result")


def test_a_code_is_built_from_the_options_route_alone(page):
    page.goto("/#codes?code=")
    current(page, "#builder-result")
    asked = set()
    page.on("request", lambda request: asked.add(request.url.split("?")[0].split("/", 3)[3]))
    choose(page, family="flat_roller", series="FT", model="FT5038", accuracy="P1")
    expect(page.locator("#builder-result .badge")).to_have_text("incomplete")
    page.locator("#build-length_mm").press_sequentially("750", delay=250)
    expect(page.locator(BUILT)).to_have_text("FT5038 P1 -750L")
    assert {path for path in asked if path.startswith("v1/")} == {"v1/model-codes/options"}


@pytest.mark.parametrize(
    ("locale", "units", "typed", "length"),
    [
        ("es-ES", "metric", "1.000", 1000),
        ("es-ES", "metric", "750,0", 750),
        ("en-US", "us", "30 in", 762),
        ("en-US", "us", "30", 762),
    ],
)
def test_a_length_is_read_as_in_every_other_view_and_the_wheel_leaves_it(browser, server, locale, units, typed, length):
    with browser.new_context(locale=locale) as context:
        page = context.new_page()
        page.goto(f"{server.url}/?units={units}#codes?build.model=FT5038")
        current(page, "#builder-result")
        page.fill("#build-length_mm", typed)
        page.hover("#build-length_mm")
        page.mouse.wheel(0, 100)
        expect(page.locator(BUILT)).to_have_text(f"FT5038 -{length}L")
        expect(page.locator("#build-length_mm")).to_have_value(typed)
        page.reload()
        expect(page.locator(BUILT)).to_have_text(f"FT5038 -{length}L")


@pytest.mark.parametrize(
    ("typed", "said"), [("100", "at most 32 mm"), ("12.5", "whole number"), ("x", "Enter a number")]
)
def test_a_refused_length_states_its_cause_and_a_reload_keeps_every_field(page, typed, said):
    page.goto("/#codes?build.model=FT2010&build.accuracy=P1")
    current(page, "#builder-result")
    page.fill("#build-length_mm", typed)
    card = page.locator(".card:has(#builder-form)")
    expect(card).to_contain_text(said)
    page.reload()
    expect(card).to_contain_text(said)
    assert "length_mm" not in card.inner_text()
    page.fill("#build-length_mm", "32")
    expect(page.locator(BUILT)).to_have_text("FT2010 P1 -32L")


def test_a_choice_that_no_part_has_is_marked_in_the_pages_language(page):
    page.goto("/?lang=ja#codes?build.model=FT2010&build.accuracy=Q9")
    expect(page.locator("#build-accuracy-error")).to_contain_text("精度等級 'Q9'")
    choose(page, accuracy="P1")


def test_an_early_choice_can_be_changed_and_later_ones_stay_if_they_fit(page):
    page.goto(
        "/#codes?build.family=flat_roller&build.series=FT&build.model=FT5038&build.accuracy=P1&build.length_mm=750"
    )
    current(page, "#builder-result")
    choose(page, family="", series="")
    expect(page.locator(BUILT)).to_have_text("FT5038 P1 -750L")
    choose(page, series="FTW", model="FTW5045")
    expect(page.locator(BUILT)).to_have_text("FTW5045 P1 -750L")
    choose(page, family="lm_roller", model="LRU50.8")
    expect(page.locator(BUILT)).to_have_text("LRU50.8")
    expect(page.locator("#build-length_mm")).to_have_count(0)
    page.get_by_role("button", name="Start again").click()
    expect(page.locator("#build-model")).to_have_value("")
    expect(page.locator(BUILT)).to_have_count(0)
    assert "build." not in page.url
