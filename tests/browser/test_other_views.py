import openpyxl
import pytest
from playwright.sync_api import expect

from tests.support.spreadsheets import CLEAN, as_text

MARKUP = "<img src=x onerror=alert(1)><b>x</b>"


def drop(page, name, data):
    script = """([name, bytes]) => {
        const dropped = new DataTransfer();
        dropped.items.add(new File([new Uint8Array(bytes)], name));
        return dropped;
    }"""
    page.dispatch_event("#drop-zone", "drop", {"dataTransfer": page.evaluate_handle(script, [name, list(data)])})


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
    expect(page.locator("#file-status")).to_contain_text(MARKUP)
    expect(page.locator("main img, main b")).to_have_count(0)


def test_a_file_shows_its_faulty_rows_first_and_gives_an_annotated_copy(page, tmp_path):
    page.goto("/#codes")
    (tmp_path / "slide.csv").write_bytes(as_text([*CLEAN, [5, "Roller", "LR4O95", 1]]))
    page.set_input_files("#file", tmp_path / "slide.csv")
    expect(page.locator("#file-result td .badge")).to_have_text(
        ["invalid", "likely typo", "valid", "valid", "unrecognized"]
    )
    with page.expect_download() as download:
        page.get_by_role("button", name="Download annotated XLSX").click()
    assert download.value.suggested_filename == "slide-checked.xlsx"
    download.value.save_as(tmp_path / "copy.xlsx")
    assert openpyxl.load_workbook(tmp_path / "copy.xlsx").active["H6"].value == "LR4095"
    drop(page, "drawing.pdf", b"%PDF-1.7")
    expect(page.locator("#file-status")).to_contain_text("is a PDF")
    expect(page.locator("#file-result")).to_be_empty()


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
    ("view", "loaded"), [("size", "#life-plot"), ("codes", ".segment.model"), ("catalog", "#catalog-result table")]
)
def test_each_view_fits_a_phone_and_every_number_has_a_unit(page, view, loaded):
    page.set_viewport_size({"width": 360, "height": 740})
    response = page.goto(f"/#{view}")
    expect(page.locator(loaded)).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.evaluate(
        "[...document.querySelectorAll('[inputmode]')].every((i) => i.labels[0].querySelector('.unit'))"
    )
    assert "default-src 'none'; script-src 'self';" in response.headers["content-security-policy"]


def test_every_example_in_the_docs_page_succeeds(page):
    page.goto("/docs")
    operations = page.locator(".opblock")
    expect(operations).to_have_count(18)
    for operation in operations.all():
        operation.locator(".opblock-summary-control").click()
        operation.locator(".execute").click()
        expect(operation.locator(".live-responses-table tbody .response-col_status")).to_have_text("200")
        operation.locator(".opblock-summary-control").click()
