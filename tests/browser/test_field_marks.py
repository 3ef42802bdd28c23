"""Every message leads to its field, and every figure that the page shows can be typed back."""

import re

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.browser.driving import DESIGNS, box_way, current, drop, enter, opened
from tests.support.spreadsheets import as_text

COLUMN = DESIGNS["column"]


@pytest.mark.parametrize(
    ("changes", "field", "label"),
    [
        ({"masses": [{"mass_kg": 900, "z_mm": 0}, {"mass_kg": 900}]}, "masses-1-z_mm", "Mass 2: z"),
        ({"arrangement": box_way(1000, 30)}, "arrangement-pitch_mm", "Block spacing, first to last"),
        ({"arrangement": box_way(165, 1200)}, "arrangement-span_mm", "Guideway spacing"),
        ({"arrangement": box_way(1000, 1200) | {"rail_width_mm": 12}}, "arrangement-rail_width_mm", "Rail width"),
        ({"arrangement": box_way(1000, 1200) | {"rail_height_mm": 8}}, "arrangement-rail_height_mm", "Rail height"),
        ({"bed_length_mm": 1300}, "bed_length_mm", "Bed length"),
        ({"motion": COLUMN["motion"] | {"cycles_per_min": 200}}, "motion-cycles_per_min", "Reciprocations"),
    ],
)
def test_a_check_that_does_not_pass_marks_its_field_and_leads_to_it(page, changes, field, label):
    opened(page, COLUMN | changes)
    control = page.locator(f"#slide-{field}")
    expect(control).to_have_attribute("data-check", re.compile("fail|marginal"))
    page.locator(".check-inputs").get_by_role("button", name=label, exact=True).first.click()
    expect(control).to_be_focused()


def test_a_height_that_is_left_out_names_its_mass_shows_no_zero_and_is_cleared_by_one(page):
    opened(page, COLUMN | {"masses": [{"mass_kg": 900, "z_mm": 0}, {"mass_kg": 900}]})
    expect(page.locator("#slide-report .deciding")).to_contain_text("Mass 2")
    assert page.locator("#slide-masses-1-z_mm").get_attribute("placeholder") is None
    enter(page, "masses.1.z_mm", 0)
    expect(page.locator("#slide-masses-1-z_mm")).not_to_have_attribute("data-check", "marginal")


def test_each_marked_field_shows_its_own_cause(page):
    masses = [{"mass_kg": 900, "x_mm": 0.2, "y_mm": 0.1, "z_mm": 0.4}, {"mass_kg": 900}]
    opened(page, COLUMN | {"masses": masses})
    first, second = (page.locator(f'[data-path="masses.{row}"] .field-check') for row in (0, 1))
    expect(first).to_contain_text("metres")
    expect(second).to_contain_text("height")
    page.goto("/#evaluate?code=FT5038+-300L&load_kn=5&table_length_mm=500&motion.stroke_mm=900&motion.cycles_per_min=5")
    said = page.locator("#evaluate-form .field-check").first.inner_text()
    assert said in page.inner_text("#evaluation > .notices")


@pytest.mark.parametrize(
    ("changes", "cause"),
    [({"bed_length_mm": 1300}, "Make the bed"), ({"motion": COLUMN["motion"] | {"cycles_per_min": 200}}, "cycle rate")],
)
def test_an_impossible_motion_is_said_first_and_is_not_blamed_on_the_parts(page, changes, cause):
    opened(page, COLUMN | changes)
    expect(page.locator("#slide-report > .notices > li").first).to_contain_text(cause)
    expect(page.locator("#slide-report")).not_to_contain_text("No set of parts")


def test_a_cause_is_said_once_and_before_what_follows_from_it(page):
    opened(page, DESIGNS["saddle"] | {"arrangement": box_way(700, 30)})
    first, *others = page.locator("#slide-report > .notices > .error").all_inner_texts()
    assert "No set of parts" in others[-1]
    assert first.partition(" ")[2] not in others[-1]


def test_a_tilt_leads_to_the_tables_section(page):
    plate = {"material": "aluminium", "width_mm": 700, "height_mm": 30}
    opened(page, DESIGNS["saddle"] | {"table": plate, "masses": [{"mass_kg": 2000, "z_mm": 90}]})
    page.locator(".checks tr", has_text="Tilt").locator(".check-inputs button").first.click()
    expect(page.locator(":focus > legend")).to_have_text("Section of the table")


def test_a_deflection_limit_without_a_point_marks_the_list_of_points(page):
    page.goto("/")
    page.get_by_role("button", name="Remove Point 1").click()
    enter(page, "max_deflection_um", 5)
    expect(page.locator(".points > .field-error")).to_contain_text("Permissible deflection")
    page.get_by_role("button", name="Go to it").click()
    expect(page.get_by_role("button", name="Add a point")).to_be_in_viewport()


def test_a_check_of_an_evaluation_marks_its_field(page):
    page.goto("/#evaluate?code=LR4095&load_kn=80&requirements.min_life_km=5000")
    expect(page.locator("#evaluate-load_kn")).to_have_attribute("data-check", "fail")


def test_a_files_sheet_column_and_encoding_have_controls(page):
    page.goto("/#codes")
    rows = "Díl;Model;Třída\nVálec;LR4095;P3\n".encode("cp1250")
    drop(page, "list.csv", rows)
    page.fill("#file-encoding", "cp1250")
    page.fill("#file-column", "B+C")
    expect(page.locator("#file-result")).to_contain_text("cp1250")
    expect(page.locator("#file-result .found")).to_have_text("LR4095 P3")
    for field in "column", "encoding":
        kept = page.input_value(f"#file-{field}")
        page.fill(f"#file-{field}", "no such thing")
        expect(page.locator(f"#file-{field}-error")).to_be_visible()
        page.fill(f"#file-{field}", kept)


def test_one_sheet_of_a_workbook_is_checked(page, tmp_path):
    book = openpyxl.Workbook()
    for name, code in ("Old", "LR4095 P7"), ("New", "LR4095 P3"):
        sheet = book.create_sheet(name)
        sheet.append(["Part number"])
        sheet.append([code])
    book.save(tmp_path / "list.xlsx")
    page.goto("/#codes")
    page.set_input_files("#file", tmp_path / "list.xlsx")
    expect(page.locator("#file-verdict .badge")).to_have_text("fail")
    page.fill("#file-sheet", "Ne")
    expect(page.locator("#file-sheet-error")).to_contain_text("New")
    page.fill("#file-sheet", "New")
    expect(page.locator("#file-verdict .badge")).to_have_text("pass")


def test_a_strict_check_names_no_route_or_notice_code_and_links_to_a_replacement(page):
    page.goto("/#codes?strict=on")
    drop(page, "list.csv", as_text([["Part number"], ["RW40"], ["LR4O95"], ["FT4030 -450L"]]))
    expect(page.locator("#file-verdict .badge")).to_have_text("fail")
    assert not re.search(r"/v1/|[a-z]_[a-z]|=", page.inner_text("#file-result"))
    page.get_by_role("link", name="Find the THK part for it").first.click()
    expect(page.locator("#replace-view")).to_be_visible()


def test_the_comparison_names_a_listed_bearings_field(page):
    page.goto("/")
    page.get_by_role("button", name="My own list").click()
    expect(page.locator("#slide-bearings-0-name")).to_be_visible()
    page.click("#pin-design")
    enter(page, "bearings.0.length_mm", 950)
    expect(page.locator("#comparison tbody td").first).to_have_text("Bearing 1: Guideway length")


def test_going_from_a_cage_to_a_block_hides_the_cages_fields(page):
    page.goto(
        "/#evaluate?code=FT5038+-750L&load_kn=9&table_length_mm=500&effective_length_mm=500&conditions.contact_ratio=0.8"
    )
    current(page, "#evaluate-results")
    page.fill("#evaluate-code", "LR4095")
    expect(page.locator("#evaluation h2")).to_have_text("LR4095")
    for field in "table_length_mm", "effective_length_mm", "conditions-contact_ratio":
        expect(page.locator(f"#evaluate-{field}")).to_be_hidden()


@pytest.mark.parametrize("units", ["us", "kgf"])
def test_every_width_and_rating_in_the_catalog_is_read_back_as_itself(page, http, units):
    page.goto(f"/?units={units}#catalog")
    parts = http.get("/v1/catalog/models?limit=1000").json()["items"]
    figures = [
        (p[name], unit) for p in parts for name, unit in (("width_mm", "mm"), ("dynamic_rating_kn", "kN")) if p[name]
    ]
    script = """async (figures) => {
        const { readQuantity } = await import("./assets/number-fields.js");
        const { statedFigure } = await import("./assets/units.js");
        const typedBack = ([value, unit]) => readQuantity({ value: statedFigure(value, unit), dataset: { unit } });
        return figures.map((figure) => typedBack(figure).value);
    }"""
    assert page.evaluate(script, figures) == [value for value, _ in figures]


def test_a_width_that_the_catalog_shows_in_inches_admits_that_part(page):
    page.goto("/?units=us#catalog?text=FT4030")
    page.fill("#catalog-width", page.inner_text('#catalog-parts [data-title^="Width"]'))
    current(page, "#catalog-result")
    expect(page.locator("#catalog-parts td:first-child")).to_have_text(["FT4030"])


def test_figures_are_read_as_people_write_them(page):
    page.goto("/")
    for field, typed, read in [
        ("motion-stroke_mm", '19.5"', "495.3 mm"),
        ("motion-stroke_mm", "19.25 inch", "488.95 mm"),
        ("motion-stroke_mm", "19 1/2", "19.5 mm"),
        ("motion-stroke_mm", "19-3/4 in", "501.65 mm"),
        ("motion-stroke_mm", "19½″", "495.3 mm"),
        ("forces-0-fz_kn", "-9000 lb", "-40.034 kN"),
        ("masses-0-mass_kg", "1.2 t", "1 200 kg"),
    ]:
        page.fill(f"#slide-{field}", typed)
        expect(page.locator("#slide-form")).to_contain_text(f"Read as {read}.")


def test_requirements_in_inches_name_no_millimetres(page):
    page.goto("/?units=us")
    for arrangement in None, "Box way on blocks":
        if arrangement:
            page.get_by_role("button", name=arrangement).click()
            for name, inches in ("pitch_mm", 30), ("rail_width_mm", 4), ("rail_height_mm", 3):
                enter(page, f"arrangement.{name}", inches)
        current(page, "#slide-results")
        assert not re.search(
            r"\b(mm|µm)\b", page.inner_text("#build-conditions") + page.inner_text("#slide-report .checks")
        )


def test_an_own_rating_in_newtons_does_not_pass(page):
    page.goto(
        "/#evaluate?part=own&custom_part.family=lm_roller&custom_part.dynamic_rating_kn=84500"
        "&custom_part.static_rating_kn=140&load_kn=20&requirements.min_life_km=1000"
    )
    expect(page.locator("#evaluation header .badge")).to_have_text("marginal")
    expect(page.locator("#evaluate-custom_part-dynamic_rating_kn")).to_have_attribute("data-check", "marginal")


def test_a_field_that_may_be_negative_has_no_keypad_without_a_minus(page):
    page.goto("/")
    for field in (
        "masses-0-x_mm",
        "masses-0-z_mm",
        "forces-0-fz_kn",
        "slope_deg",
        "drive_z_mm",
        "conditions-temperature_c",
    ):
        assert page.locator(f"#slide-{field}").get_attribute("inputmode") is None
    assert page.locator("#slide-masses-0-mass_kg").get_attribute("inputmode") == "decimal"
