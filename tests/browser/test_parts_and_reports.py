"""A box way on cages, stocked parts, other parts that pass, and the report as a PDF."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import DESIGNS, current, downloaded, enter, figures, fill_in, open_design, opened, texts
from tests.support.slides import PLANER

VERDICT = "#slide-report .verdict .badge"


def test_a_box_way_is_designed_on_cages_and_opens_again_as_that(page, tmp_path):
    page.goto("/")
    page.get_by_role("button", name="Box way on cages").click()
    expect(page.locator('#slide-roles-main-series option[value="FT"]')).to_have_count(1)
    for field in "arrangement-pitch_mm", "roles-main-fixture", "roles-side-spring_pad":
        expect(page.locator(f"#slide-{field}")).to_be_disabled()
    fill_in(page, {"arrangement.rail_width_mm": 100, "arrangement.rail_height_mm": 60, "roles.main.series": "FT"})
    current(page, "#slide-results")
    expect(page.locator(VERDICT)).to_have_text("pass")
    expect(page.locator("#cage-charts figure")).to_have_count(6)
    saved = json.loads(downloaded(page, "Save the design", tmp_path).read_text("utf-8")) | {"reference": "Again"}
    assert (saved["arrangement"]["kind"], saved["arrangement"]["length_mm"]) == ("box_way", 900)
    opened(page, saved)
    expect(page.get_by_role("button", name="Box way on cages")).to_have_attribute("aria-pressed", "true")
    assert json.loads(downloaded(page, "Save the design", tmp_path).read_text("utf-8")) == saved


@pytest.mark.parametrize(("kind", "lacking"), [("Box way on cages", "length_mm"), ("Box way on blocks", "pitch_mm")])
def test_an_unfinished_box_way_opens_again_as_it_was_saved(page, tmp_path, kind, lacking):
    page.goto("/")
    page.get_by_role("button", name=kind).click()
    fill_in(page, {f"arrangement.{lacking}": ""})
    saved = json.loads(downloaded(page, "Save the design", tmp_path).read_text("utf-8")) | {"reference": "Again"}
    page.get_by_role("button", name="Two V guideways").click()
    open_design(page, saved)
    expect(page.get_by_role("button", name=kind)).to_have_attribute("aria-pressed", "true")
    assert json.loads(downloaded(page, "Save the design", tmp_path).read_text("utf-8")) == saved


def test_a_cages_plot_shows_where_a_table_that_bends_has_its_peak(page, http):
    opened(page, PLANER)
    line = http.post("/v1/slides", json=PLANER).json()["bearings"][0]["line_load"]
    peak = max(line["kn_per_mm"])
    at = line["kn_per_mm"].index(peak)
    assert 0 < at < len(line["x_mm"]) - 1
    plot = page.locator("#cage-charts figure").first
    said = plot.locator("figcaption").inner_text().replace("\u202f", "")
    assert f"max. {1000 * peak:.3g} N/mm at x = {round(line['x_mm'][at])} mm" in said
    downwards = [float(point.split(",")[1]) for point in plot.locator(".curve").get_attribute("points").split()]
    assert downwards.index(min(downwards)) == at


def test_a_mass_that_another_axis_accelerates_loads_the_bearings(page):
    page.goto("/")
    current(page, "#slide-results")
    before = max(figures(page, "Bearings", "Max. load"))
    enter(page, "masses.1.acceleration_z_m_s2", "0.5 g")
    current(page, "#slide-results")
    assert max(figures(page, "Bearings", "Max. load")) > 1.1 * before


def test_the_choice_keeps_to_stocked_models_and_a_length_step(page, tmp_path):
    page.goto("/")
    fill_in(page, {"length_step_mm": 250, "models": "FT5038 FTW5039"})
    expect(page.locator("#slide-models-error")).to_contain_text("FTW5039")
    enter(page, "models", "ft 5038 FTW5035V; LR4095,")
    current(page, "#slide-results")
    assert texts(page, "Order list", "Order code") == ["FT5038 -1250L", "FTW5035V -1250L"]
    saved = json.loads(downloaded(page, "Save the design", tmp_path).read_text("utf-8")) | {"reference": "Again"}
    assert saved["models"] == ["ft 5038", "FTW5035V", "LR4095"]
    opened(page, saved)
    assert json.loads(downloaded(page, "Save the design", tmp_path).read_text("utf-8")) == saved


def test_parts_that_no_longer_pass_are_replaced_with_one_button(page):
    roles = [{"role": "flat", "code": "FT4030"}, {"role": "v", "code": "FTW4030V"}]
    opened(page, PLANER | {"arrangement": PLANER["arrangement"] | {"roles": roles}})
    expect(page.locator(VERDICT)).not_to_have_text("pass")
    offer = page.locator("#slide-report > .notices > li", has_text="passes with other parts")
    offered = re.findall(r"→ (\w+ -\d+L)", offer.inner_text())
    offer.get_by_role("button", name="Use these parts").click()
    expect(page.locator(VERDICT)).to_have_text("pass")
    assert texts(page, "Order list", "Order code") == offered


@pytest.mark.parametrize(
    ("view", "route", "name"),
    [("slide", "slides", "Mesa-de-rectificadora-report.pdf"), ("evaluate", "evaluations", "LR4095-SP4-report.pdf")],
)
def test_the_report_is_the_apis_pdf_in_the_pages_language_and_units(page, http, tmp_path, view, route, name):
    with page.expect_request(f"**/v1/{route}?*") as asked:
        page.goto(f"/?lang=es&units=us#{view}")
    path = downloaded(page, "PDF", tmp_path)
    shown = {field: value for field, value in asked.value.post_data_json.items() if field != "explain"}
    assert path.name == name
    assert path.read_bytes() == http.post(f"/v1/{route}?format=pdf&lang=es&units=us", json=shown).content


def test_a_plain_ways_pressure_and_sideways_accelerations_are_saved(page, tmp_path):
    strip = {"length_mm": 600, "width_mm": 40, "friction_coefficient": 0.1, "max_pressure_mpa": 1.5}
    mass = {"mass_kg": 900, "z_mm": 90, "length_mm": 500, "acceleration_y_m_s2": 2, "acceleration_z_m_s2": 1}
    design = DESIGNS["grinder"] | {"reference": "Whole", "slideways": [strip], "masses": [mass], "height_error_um": 3}
    opened(page, design)
    assert json.loads(downloaded(page, "Save the design", tmp_path).read_text("utf-8")) == design
