"""Nothing that was typed is lost."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.driving import DESIGNS, current, downloaded, drop, enter, open_design, opened, settle, switch, visit
from tests.support.domain import cases
from tests.support.processes import wait_until
from tests.support.spreadsheets import CLEAN, as_text


def test_every_views_inputs_and_the_file_outlast_other_views_switches_and_a_reload(page):
    typed = {
        "slide": ("#slide-reference", "Mine"),
        "size": ("#conditions-hardness_hrc", "61"),
        "evaluate": ("#evaluate-code", "LR50130"),
        "replace": ("#replace-code", "RW40"),
        "codes": ("#code", "LR2565Z"),
        "catalog": ("#catalog-text", "LRU"),
    }
    page.goto("/#codes")
    drop(page, "list.csv", as_text(CLEAN[:3]))
    page.check("#strict")
    page.select_option("#build-model", "LR4095")
    for view, (field, text) in typed.items():
        visit(page, view)
        page.fill(field, text)
    switch(page, "units", "us")
    switch(page, "lang", "es")
    page.reload()
    for view, (field, text) in typed.items():
        visit(page, view)
        expect(page.locator(field)).to_have_value(text)
    visit(page, "codes")
    expect(page.locator("#strict")).to_be_checked()
    expect(page.locator("#build-model")).to_have_value("LR4095")
    expect(page.locator("#file-chosen strong")).to_have_text("list.csv")
    expect(page.locator("#file-verdict .badge")).to_be_visible()


def test_the_language_and_units_are_remembered_at_the_next_visit(page):
    page.goto("/")
    switch(page, "lang", "ja")
    switch(page, "units", "kgf")
    later = page.context.new_page()
    later.goto("/")
    expect(later.locator("html")).to_have_attribute("lang", "ja")
    expect(later.locator("#switch-units")).to_have_value("kgf")


def test_the_page_works_where_the_browser_refuses_storage(page):
    page.add_init_script(
        """for (const name of ["sessionStorage", "localStorage", "indexedDB"])
            Object.defineProperty(window, name, { get() { throw new DOMException("", "SecurityError"); } });"""
    )
    page.goto("/")
    page.fill("#slide-reference", "Mine")
    visit(page, "codes")
    drop(page, "list.csv", as_text(CLEAN[:3]))
    expect(page.locator("#file-verdict .badge")).to_have_text("pass")
    visit(page, "slide")
    expect(page.locator("#slide-report h2")).to_have_text("Mine")


def test_an_unfinished_design_is_saved_and_opens_with_its_fields_marked(page, tmp_path):
    page.goto("/")
    page.click("#slide-masses-add")
    faulty = {"masses.0.mass_kg": "about 600", "arrangement.span_mm": "", "motion.stroke_mm": "-5"}
    for name, text in faulty.items():
        enter(page, name, text)
    draft = downloaded(page, "Save the design", tmp_path).read_text("utf-8")
    page.click("#new-design")
    open_design(page, draft)
    for name, text in faulty.items():
        expect(page.locator(f'#slide-form [name="{name}"]')).to_have_value(text)
    for field in "masses-0-mass_kg", "arrangement-span_mm", "masses-2-mass_kg":
        expect(page.locator(f"#slide-{field}")).to_have_attribute("aria-invalid", "true")
    assert downloaded(page, "Save the design", tmp_path).read_text("utf-8") == draft


@pytest.mark.parametrize("name", ["slides", "slides_as_built", "slides_duties", "slides_load_cases"])
def test_designs_of_this_and_of_earlier_releases_open(page, name):
    page.goto("/")
    page.route("**/v1/slides*", lambda route: route.abort())
    for number, case in enumerate(cases(name)[:6]):
        design = json.dumps(case["request"] | {"reference": f"Design {number}"}).encode()
        page.set_input_files("#design-file", {"name": "a.json", "mimeType": "text/json", "buffer": design})
        expect(page.locator("#slide-reference")).to_have_value(f"Design {number}")


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).with_name("saved_designs").iterdir()), ids=lambda path: path.stem
)
def test_a_design_that_an_earlier_page_saved_is_answered_and_saved_again_whole(page, tmp_path, path):
    design = json.loads(path.read_text("utf-8")) | {"reference": path.stem}
    opened(page, design)
    assert json.loads(downloaded(page, "Save the design", tmp_path).read_text("utf-8")) == design


def test_my_own_list_holds_the_bearings_of_what_is_typed(page):
    page.goto("/#slide?arrangement.kind=v_flat&arrangement.length_mm=900&arrangement.span_mm=400")
    page.fill("#slide-arrangement-span_mm", "640")
    page.get_by_role("button", name="My own list").click()
    expect(page.locator("#slide-bearings-0-y_mm")).to_have_value("320")
    expect(page.locator("#slide-bearings-1-length_mm")).to_have_value("900")
    page.get_by_role("button", name="V and flat guideways").click()
    expect(page.locator("#slide-arrangement-span_mm")).to_have_value("640")


def test_my_own_list_asks_for_a_missing_dimension_and_keeps_the_others(page):
    page.goto("/#slide?arrangement.kind=v_flat&arrangement.length_mm=900")
    page.get_by_role("button", name="My own list").click()
    expect(page.locator("#listing-status")).to_contain_text("Correct the marked field")
    expect(page.locator("#slide-arrangement-length_mm")).to_have_value("900")


@pytest.mark.parametrize(
    ("address", "through", "code"),
    [
        ("#catalog", "LR50130", "LR50130"),
        ("#replace?code=SR2050", None, "LR2055Z"),
    ],
)
def test_evaluate_this_part_puts_its_whole_code_under_my_loads(page, address, through, code):
    page.goto("/#evaluate?load_kn=12.5&requirements.min_life_km=700")
    expect(page.locator("#evaluate-code-error")).to_be_visible()
    page.goto(f"/{address}")
    if through:
        page.get_by_role("link", name=through, exact=True).click()
        expect(page.locator("#part-view h2")).to_have_text(through)
    page.get_by_role("link", name="Evaluate this part").first.click()
    expect(page.locator("#evaluate-code")).to_have_value(code)
    expect(page.locator("#evaluate-load_kn")).to_have_value("12.5")
    expect(page.locator("#evaluate-requirements-min_life_km")).to_have_value("700")


@pytest.mark.parametrize("through_its_page", [False, True])
def test_evaluate_this_part_takes_the_loads_of_size_and_never_the_examples(page, through_its_page):
    page.goto("/#evaluate")
    expect(page.locator("#evaluation")).to_be_visible()
    page.goto(
        "/#size?family=flat_roller&accuracy=P1&load_kn=400&table_length_mm=500&bed_length_mm=1100&requirements.min_static_safety=3&model=FT5038"
    )
    expect(page.locator("#sheet header .badge")).to_have_text("fail")
    if through_its_page:
        page.locator("#sheet").get_by_role("link", name="FT5038", exact=True).click()
        expect(page.locator("#part-view h2")).to_be_visible()
    page.get_by_role("link", name="Evaluate this part").click()
    expect(page.locator("#evaluation header")).to_contain_text("FT5038 P1 -800Lfail")
    expect(page.locator("#evaluate-load_kn")).to_have_value("400")


def test_without_loads_of_my_own_evaluate_asks_for_them(page):
    page.goto("/#evaluate")
    expect(page.locator("#evaluation")).to_be_visible()
    page.goto("/#part?model=LR50130")
    page.get_by_role("link", name="Evaluate this part").click()
    expect(page.locator("#evaluate-load_kn-error")).to_contain_text("required")


def test_back_goes_from_evaluate_to_the_catalog_and_keeps_the_loads(page):
    page.goto("/#catalog")
    visit(page, "evaluate")
    typed = {"load_steps-0-load_kn": "21", "motion-stroke_mm": "450"}
    for field, text in typed.items():
        page.fill(f"#evaluate-{field}", text)
    current(page, "#evaluate-results")
    page.go_back()
    page.get_by_role("link", name="LR50130", exact=True).click()
    page.get_by_role("link", name="Evaluate this part").click()
    for field, text in typed.items():
        expect(page.locator(f"#evaluate-{field}")).to_have_value(text)


def test_a_double_click_removes_one_row(page):
    page.goto("/#slide?masses.0.mass_kg=1&masses.1.mass_kg=2&masses.2.mass_kg=3")
    settle(page)
    page.get_by_role("button", name="Remove Mass 1").dblclick()
    assert page.locator(".masses [name$=mass_kg]").evaluate_all("(all) => all.map(({ value }) => value)") == ["2", "3"]


@pytest.mark.parametrize("leave", ["#new-design", "#slide-undo", None])
def test_a_slow_list_of_bearings_lands_in_no_other_design(page, leave):
    page.goto("/")
    enter(page, "arrangement.span_mm", 500)
    settle(page)
    held = []
    page.route("**/v1/slides*", lambda route: held.append(route), times=1)
    page.get_by_role("button", name="My own list").click()
    wait_until(lambda: page.evaluate("true") and held)
    with page.expect_event("requestfailed"):
        page.click(leave) if leave else page.goto("/#slide?arrangement.kind=two_v")
    held[0].continue_()
    settle(page)
    expect(page.locator("#slide-bearings-0-name")).to_have_count(0)


def test_the_error_of_my_own_list_goes_when_the_service_is_back(page):
    page.goto("/")
    settle(page)
    page.route("**/v1/slides*", lambda route: route.abort())
    enter(page, "arrangement.span_mm", 500)
    settle(page)
    page.get_by_role("button", name="My own list").click()
    expect(page.locator("#listing-status")).to_contain_text("cannot be reached")
    page.unroute("**/v1/slides*")
    page.locator("#slide-status").get_by_role("button", name="Try again").click()
    expect(page.locator("#listing-status .notice")).to_have_count(0)


def test_the_catalog_comes_back_at_the_same_rows(page):
    page.goto("/#catalog?sort=-mass_g")
    link = page.get_by_role("link", name="FT2515", exact=True)
    link.scroll_into_view_if_needed()
    place = page.evaluate("scrollY")
    assert place > 900
    link.click()
    expect(page.locator("#part-view h2")).to_be_in_viewport()
    for come_back in page.go_back, page.reload:
        come_back()
        expect(link).to_be_in_viewport()
        assert page.evaluate("scrollY") == place
        expect(page.locator("th[aria-sort=descending]")).to_contain_text("Mass")


def test_the_load_becomes_the_first_step_and_hidden_ratings_are_kept(page):
    page.goto("/#evaluate?part=own&custom_part.family=lm_roller&custom_part.dynamic_rating_kn=40&load_kn=7")
    page.get_by_role("button", name="Add a load step").click()
    expect(page.locator("#evaluate-load_steps-0-load_kn")).to_have_value("7")
    page.select_option("#evaluate-part", "")
    page.reload()
    page.select_option("#evaluate-part", "own")
    expect(page.locator("#evaluate-custom_part-dynamic_rating_kn")).to_have_value("40")


def test_example_values_are_marked_translated_and_can_be_cleared(page):
    page.goto("/")
    mass = page.locator("#slide-masses-0-mass_kg")
    expect(mass).to_have_css("font-style", "italic")
    mass.fill("700")
    expect(mass).to_have_css("font-style", "normal")
    switch(page, "lang", "es")
    expect(page.locator("#slide-reference")).to_have_value("Mesa de rectificadora")
    expect(mass).to_have_value("700")
    switch(page, "lang", "en")
    visit(page, "size")
    page.get_by_role("button", name="Clear the form").click()
    page.reload()
    expect(page.locator("#load_kn-error")).to_be_visible()
    expect(page.locator("#table_length_mm")).to_have_value("")
    expect(page.get_by_role("button", name="Clear the form")).to_be_hidden()


def test_an_opened_design_is_no_example(page):
    opened(page, DESIGNS["grinder"])
    settle(page)
    expect(page.locator("#slide-form .example")).to_have_count(0)
