"""What was assumed stands under the verdict and leads to its field, and the form itself assumes nothing."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import DESIGNS, current, downloaded, enter, entered, fill_in, opened, texts
from tests.support.slides import NEEDS

VERDICT, DECIDING = "#slide-report .verdict .badge", ".assumptions .deciding .link"
PLANER = {
    "arrangement": {"kind": "v_flat", "span_mm": 900, "length_mm": 4200},
    "masses": [{"mass_kg": 3500, "z_mm": 150, "length_mm": 4200}, {"mass_kg": 5000, "z_mm": 550, "length_mm": 2000}],
    "forces": [{"fx_kn": -15, "fy_kn": 3, "fz_kn": -5, "z_mm": 800, "during": "forward"}],
    "motion": {"stroke_mm": 3000, "cycles_per_min": 3, "speed_m_s": 0.6, "acceleration_m_s2": 1},
    "conditions": {"vibration": "weak"},
}
# By the field that an assumption leads to, what the planer's designer enters there.
KNOWN = {
    "table.material": {
        "table.material": "cast_iron",
        "table.width_mm": 1100,
        "table.height_mm": 300,
        "table.wall_mm": 30,
    },
    "drive_y_mm": {"drive_y_mm": 0},
    "drive_z_mm": {"drive_z_mm": -100},
    "forces.0.fixed_to": {"forces.0.fixed_to": "bed"},
}


def follow(page, link):
    link.click()
    return page.evaluate("document.activeElement.name")


def test_a_planer_goes_from_marginal_to_pass_by_following_its_assumptions(page):
    page.goto("/")
    entered(page, PLANER)
    expect(page.locator(VERDICT)).to_have_text("marginal")
    rigid_order = texts(page, "Order list", "Order code")
    assert page.inner_text("#slide-report").count("The figures are for a rigid table") == 1
    followed = []
    while page.locator(DECIDING).count() and len(followed) < len(KNOWN):
        followed.append(follow(page, page.locator(DECIDING).first))
        fill_in(page, KNOWN[followed[-1]])
        current(page, "#slide-results")
    assert followed[0] == "table.material"
    expect(page.locator(VERDICT)).to_have_text("pass")
    assert texts(page, "Order list", "Order code") != rigid_order


def test_every_assumption_of_a_slide_is_listed_and_leads_to_its_field(page, http):
    cages = [{"role": "flat", "code": "FT4030"}, {"role": "v", "code": "FTW4030V"}]
    cut = {"fx_kn": -1, "fz_kn": -1}
    design = NEEDS | {
        "arrangement": {"kind": "v_flat", "span_mm": 400, "length_mm": 600, "roles": cages},
        "masses": [{"mass_kg": 900, "travel_y_mm": 50}],
        "balancers": [{"force_kn": 1}],
        "slideways": [{"length_mm": 600, "width_mm": 40, "friction_coefficient": 0.1}],
        "motion": {"stroke_mm": 400, "cycles_per_min": 2},
        "load_cases": [
            {"time_percent": 20, "forces": [cut]},
            {"motion": {"stroke_mm": 100, "cycles_per_min": 1}, "forces": [cut]},
        ],
    }
    assumptions = http.post("/v1/slides", json=design).json()["assumptions"]
    names = [one["pointer"][1:].replace("/", ".") for one in assumptions]
    first_of_group = {"table": "table.material", "load_cases.0.motion": "load_cases.0.motion.stroke_mm"}
    assert set(first_of_group) < set(names)
    opened(page, design)
    expect(page.locator(DECIDING)).to_have_count(sum(one["decides"] for one in assumptions))
    page.click("#slide-report .assumptions summary")
    reached = [follow(page, link) for link in page.locator("#slide-report .assumptions .link").all()]
    assert sorted(reached) == sorted(first_of_group.get(name, name) for name in names)
    assert not re.search("[a-z]_[a-z]", page.inner_text("#slide-report .assumptions"))


@pytest.mark.parametrize("view", ["evaluate?code=LR4095&", "size?family=lm_roller&model=LR4095&"])
def test_an_assumption_of_one_part_leads_to_its_field_and_marks_it(page, view):
    duty = "load_kn=25&motion.stroke_mm=500&motion.cycles_per_min=5&conditions.speed_m_s=0.2"
    page.goto(f"/#{view}{duty}&conditions.vibration=faint&requirements.machine=general_industrial&peak_load_kn=80")
    expect(page.locator(".sheet header .badge")).to_have_text("marginal")
    assert follow(page, page.locator(DECIDING)) == "requirements.shock"
    expect(page.locator(":focus")).to_have_attribute("data-check", "marginal")
    page.locator(":focus").select_option("false")
    expect(page.locator(".sheet header .badge")).to_have_text("pass")


def test_a_new_design_asks_for_the_table_the_drive_and_the_surfaces_first_and_states_none_of_them(page, tmp_path):
    page.goto("/")
    page.click("#new-design")
    asked = page.locator("#slide-form [name]:visible").evaluate_all("(all) => all.map(({ name }) => name)")
    up_front = {"table.height_mm", "drive_y_mm", "drive_z_mm", "height_error_um", "conditions.contact_ratio"}
    assert up_front <= set(asked[: asked.index("masses.0.mass_kg")])
    for title in "Add a force", "Add a load case":
        page.get_by_role("button", name=title).first.click()
    saved = json.loads(downloaded(page, "Save the design", tmp_path).read_text("utf-8"))
    assert saved == NEEDS | {"arrangement": {"kind": "v_flat"}, "masses": [{}], "forces": [{}], "load_cases": [{}]}


def test_a_default_that_the_user_confirms_is_saved_as_stated(page, tmp_path):
    design = DESIGNS["grinder"] | {
        "reference": "Confirmed",
        "table": {"rigid": True},
        "drive_y_mm": 0,
        "drive_z_mm": 0,
        "forces": [{"fz_kn": -1, "fixed_to": "table"}],
        "load_cases": [{"time_percent": 0, "at_rest": True}],
        "requirements": {"machine": "machine_tool", "shock": False},
    }
    opened(page, design)
    assert json.loads(downloaded(page, "Save the design", tmp_path).read_text("utf-8")) == design
    enter(page, "requirements.shock", "")
    expect(page.locator("#slide-report .assumptions")).to_contain_text("no vibration or impact")
