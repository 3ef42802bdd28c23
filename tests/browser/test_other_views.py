import openpyxl
import pytest
from playwright.sync_api import expect

from tests.browser.driving import MARKUP, drop
from tests.support.spreadsheets import CLEAN, as_text


def test_a_code_is_explained_and_a_suggestion_can_be_clicked(page):
    page.goto("/#codes")
    page.fill("#code", "ft5039p1-750l")
    page.get_by_role("button", name="FT5038 P1 -750L").click()
    expect(page.locator("#code-result .badge")).to_have_text("valid")
    expect(page.locator(".segment dt")).to_have_text(["FT5038", "P1", "-750L"])
    expect(page.locator(".segment.accuracy")).to_contain_text("Precision grade")


def test_markup_stays_text_in_a_code_a_cell_a_file_name_and_the_address(page):
    page.goto(f"/#size?family=lm_roller&load_kn=1&requirements.machine=machine_tool&accuracy={MARKUP[:18]}")
    expect(page.locator("#accuracy-error")).to_contain_text("<IMG")
    page.get_by_role("link", name="Check codes").click()
    page.fill("#code", f"LR4095 {MARKUP}")
    expect(page.locator("#code-result")).to_contain_text("<img src=x")
    drop(page, f"{MARKUP}.csv", as_text([*CLEAN, [5, "x", MARKUP, 1]]))
    expect(page.locator("#file-result")).to_contain_text(MARKUP)
    expect(page.locator("#file-chosen")).to_contain_text(MARKUP)
    expect(page.locator("main img, main b")).to_have_count(0)


def test_a_file_shows_its_faulty_rows_first_and_gives_an_annotated_copy(page, tmp_path):
    page.goto("/#codes")
    (tmp_path / "slide.csv").write_bytes(as_text([*CLEAN, [5, "Roller", "LR4O95", 1]]))
    page.set_input_files("#file", tmp_path / "slide.csv")
    expect(page.locator("#file-result td .badge")).to_have_text(
        ["invalid", "likely typo", "valid", "valid", "unrecognized"]
    )
    expect(page.locator("#file-verdict")).to_contain_text("likely typo: 1, unrecognized: 1")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download annotated XLSX").click()
    assert download.value.suggested_filename == "slide-checked.xlsx"
    download.value.save_as(tmp_path / "copy.xlsx")
    assert openpyxl.load_workbook(tmp_path / "copy.xlsx").active["H6"].value == "LR4095"
    drop(page, "drawing.pdf", b"%PDF-1.7")
    expect(page.locator("#file-result")).to_contain_text("is in PDF format")
    expect(page.locator("#file-result table")).to_have_count(0)


def test_a_file_shows_the_code_within_a_cell_and_strict_mode_fails_a_warning(page):
    page.goto("/#codes")
    drop(page, "list.csv", as_text([["Part number"], ["THK LM Roller LR4095 SP4<1>"], ["LR4O95 SP4"]]))
    expect(page.locator("#file-result .found")).to_have_text("LR4095 SP4")
    expect(page.locator("#file-verdict .badge")).to_have_text("not evaluated")
    page.check("#strict")
    expect(page.locator("#file-verdict .badge")).to_have_text("fail")


def test_a_code_is_evaluated_with_load_steps(page):
    page.goto("/#evaluate?code=lr4095&conditions.load_factor=1&requirements.min_life_km=1000")
    expect(page.locator("#evaluate-load_kn-error")).to_contain_text("required")
    for row, (load, distance) in enumerate([("30", "200"), ("99", "1"), ("10", "800")]):
        page.get_by_role("button", name="Add a load step").click()
        page.fill(f"#evaluate-load_steps-{row}-load_kn", load)
        page.fill(f"#evaluate-load_steps-{row}-distance_mm", distance)
    page.get_by_role("button", name="Remove load step 2").click()
    mean = (0.2 * 30 ** (10 / 3) + 0.8 * 10 ** (10 / 3)) ** 0.3
    expect(page.locator("#life-plot")).to_contain_text(f"{mean:.1f} kN")
    expect(page.locator("#evaluation .headline dd").nth(1)).to_have_text("4.66")  # 140 kN over 30 kN
    expect(page.locator("#evaluation header")).to_contain_text("LR4095pass")


def test_a_part_with_the_users_own_ratings_is_evaluated(page):
    page.goto("/#evaluate?load_kn=5&conditions.load_factor=1")
    page.select_option("#evaluate-part", "own")
    page.select_option("#evaluate-custom_part-family", "lm_roller")
    page.fill("#evaluate-custom_part-dynamic_rating_kn", "40")
    page.fill("#evaluate-custom_part-static_rating_kn", "80")
    expect(page.locator("#evaluation .headline dd")).to_have_text(["102 000 km", "16", "40 kN", "80 kN"])


def test_a_replacement_is_found_from_a_code_and_from_measurements(page):
    page.goto("/#codes?code=SR2050")
    page.get_by_role("link", name="Find the THK part for it").click()
    first = page.locator(".replacement").first
    expect(first.locator("header")).to_have_text("LR2055Zsame mounting")
    expect(first.locator("tbody tr").first.locator("td")).to_have_text(["Length", "50", "55"])
    page.select_option("#replace-from", "measurements")
    for name, mm in ("width_mm", "29,9"), ("roller_diameter_mm", "4"), ("length_mm", "450"):
        page.fill(f"#replace-measured-{name}", mm)
    expect(first.locator("header")).to_have_text("FT4030 -450Lsame size")


@pytest.mark.parametrize(
    ("model", "shown"),
    [
        (
            "LRA4095",
            ["2.54 kN, 3 % of C", "FixturesSE40SM40", "Spring padsPA40", "0.015 mm per 100 mm", "overall width55"],
        ),
        ("FT4030", ["Roller diameter4 mm", "Rollers per row", "other guidewayFTW4030V", "0.1 mm per 1,000 mm"]),
        ("PA40", ["Spring constant", "For the rollerLRA4095"]),
    ],
)
def test_a_part_is_opened_from_the_catalog(page, model, shown):
    page.goto("/#catalog")
    page.get_by_role("link", name=model, exact=True).click()
    for text in shown:
        expect(page.locator("#part-view")).to_contain_text(text)


def test_a_cage_has_a_roller_diameter_and_no_height(page):
    page.goto("/#catalog?text=ft4030-150&way=flat&roller_diameter_mm=4")
    expect(page.locator('#catalog-result [data-title="Roller Ø mm"]')).to_have_text("4")
    expect(page.locator('#catalog-result [data-title="Height mm"]')).to_have_text("–")


@pytest.mark.parametrize("view", ["slide", "size", "evaluate"])
def test_a_phone_shows_the_verdict_at_once_and_leads_to_the_results(page, view):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(f"/#{view}")
    bar = page.locator(f"#{view}-view .verdict-bar")
    expect(bar.locator(".badge")).to_have_text("pass")
    expect(bar.locator(".badge")).to_be_in_viewport(ratio=1)
    heading = page.locator(f"#{view}-output h2").first
    expect(heading).not_to_be_in_viewport()
    bar.get_by_role("button", name="Results").click()
    expect(heading).to_be_in_viewport()


def test_the_catalog_is_filtered_and_sorted(page):
    page.goto("/#catalog")
    models = page.locator("#catalog-result td:first-child")
    expect(models).to_have_count(74)
    page.fill("#catalog-text", "lru")
    page.fill("#catalog-rating", "59,4")
    expect(models).to_have_text(["LRU38.1", "LRU50.8", "LRU76.2"])
    for order in "ascending", "descending":
        page.press("#sort-mass_g", "Enter")
        expect(page.locator(f"th[aria-sort={order}]")).to_contain_text("Mass")
    expect(models).to_have_text(["LRU76.2", "LRU50.8", "LRU38.1"])


@pytest.mark.parametrize(
    ("view", "loaded"),
    [
        ("slide", "#cycle-charts"),
        ("size", "#life-plot"),
        ("evaluate", "#life-plot"),
        ("replace", ".replacement >> nth=0"),
        ("codes", ".segment.model"),
        ("catalog", "#catalog-result table"),
        ("part?model=FTW4030V", "#part-view h2"),
    ],
)
def test_each_view_fits_a_phone_and_every_number_has_a_unit(page, view, loaded):
    page.set_viewport_size({"width": 360, "height": 740})
    response = page.goto(f"/#{view}")
    expect(page.locator(loaded)).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.evaluate(
        "[...document.querySelectorAll('[data-unit]')].every((i) => i.labels[0].querySelector('.unit'))"
    )
    assert "default-src 'none'; script-src 'self';" in response.headers["content-security-policy"]


def test_every_example_in_the_docs_page_succeeds(page, http):
    page.goto("/docs")
    operations = page.locator(".opblock")
    expect(operations).to_have_count(sum(map(len, http.get("/openapi.json").json()["paths"].values())))
    for operation in operations.all():
        operation.locator(".opblock-summary-control").dispatch_event("click")
        operation.locator(".execute").click()
        expect(operation.locator(".live-responses-table tbody .response-col_status")).to_have_text("200")
        operation.locator(".opblock-summary-control").dispatch_event("click")
