"""Designs to enter, and ways to work the page as a user does."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.support.domain import cases
from tests.support.processes import wait_until
from tests.support.slides import NEEDS, WEAK

MARKUP = "<img src=x onerror=alert(1)><b>x</b>"
DUTIES = [case["request"] for case in cases("slides_duties")]


def arranged(duty, section_mm, **arrangement):
    """With all that a new design asks for."""
    table = dict(zip(("width_mm", "height_mm", "wall_mm"), section_mm, strict=True), material="cast_iron")
    asked = {"arrangement": arrangement, "table": table, "drive_z_mm": -50, "height_error_um": 2}
    asked["masses"] = [mass | {"acceleration_y_m_s2": 2} if "travel_y_mm" in mass else mass for mass in duty["masses"]]
    if "forces" in duty:
        asked["forces"] = [{"fixed_to": "table"} | force for force in duty["forces"]]
    return {name: value for name, value in duty.items() if name != "bearings"} | NEEDS | WEAK | asked


def box_way(span_mm, pitch_mm):
    return {"kind": "box_way", "span_mm": span_mm, "pitch_mm": pitch_mm, "rail_width_mm": 160, "rail_height_mm": 100}


DESIGNS = {
    "grinder": arranged(DUTIES[1], (550, 200, 20), kind="v_flat", span_mm=450, length_mm=1200),
    "column": arranged(DUTIES[2], (1200, 700, 40), **box_way(1000, 1200)),
    "saddle": arranged(DUTIES[3], (900, 250, 25), **box_way(700, 600)),
    "ram": arranged(DUTIES[4], (600, 300, 25), **box_way(400, 600)),
}


def enter(page, name, value):
    control = page.locator(f'#slide-form [name="{name}"]')
    for fold in page.locator(f'details:not([open]):has([name="{name}"])').all()[::-1]:
        fold.evaluate("(fold) => fold.querySelector('summary').click()")
    if control.evaluate("(control) => 'options' in control"):
        control.select_option(str(value).lower() if isinstance(value, bool) else value)
    else:
        control.fill(str(value))


def fill_in(page, values):
    """Only the last entry is calculated, since the others would keep a small machine busy."""
    *first, last = values.items()
    page.route("**/v1/slides*", lambda route: route.abort())
    for name, value in first:
        enter(page, name, value)
    page.unroute("**/v1/slides*")
    enter(page, *last)


def settle(page):
    expect(page.locator("#slide-results")).to_have_attribute("data-state", re.compile("current|out-of-date|failed"))


def open_design(page, design, encoding="utf-8"):
    text = design if isinstance(design, str) else json.dumps(design)
    page.goto("/#slide")
    settle(page)
    page.set_input_files("#design-file", {"name": "a.json", "mimeType": "text/json", "buffer": text.encode(encoding)})


def opened(page, design, encoding="utf-8"):
    design = {"reference": "Opened"} | design
    open_design(page, design, encoding)
    expect(page.locator("#slide-report h2")).to_have_text(design["reference"])


def downloaded(page, button, folder):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def texts(page, table, title, match="^="):
    return page.locator(f'#slide-report [aria-label="{table}"] td[data-title{match}"{title}"]').all_text_contents()


def figures(page, table, title, match="^="):
    cells = " ".join(texts(page, table, title, match)).replace("\u202f", "")
    return [float(number) for number in re.findall(r"-?\d[\d.]*(?:E\d+)?", cells)]


def as_shown(values):
    """Three digits, of which life and safety are rounded down."""
    return pytest.approx(list(values), rel=0.01, abs=0.001)


def entered(page, design, as_typed=lambda name, value: value):
    """Enters a design from "New design", and counts every click, choice and typed figure."""
    page.click("#new-design")
    clicks = [
        f"#slide-arrangement-{['v_flat', 'two_v', 'four_blocks', 'box_way'].index(design['arrangement']['kind'])}"
    ]
    clicks += ["#slide-orientation-1"] if design.get("slope_deg") else []
    values = {f"arrangement.{name}": mm for name, mm in design["arrangement"].items() if name != "kind"}
    for group in "table", "motion", "conditions":
        values |= {f"{group}.{name}": value for name, value in design.get(group, {}).items()}
    values |= {name: design[name] for name in ("drive_z_mm", "height_error_um") if name in design}
    for name in "masses", "forces", "balancers":
        rows = design.get(name, [])
        clicks += [f"#slide-{name}-add"] * (len(rows) - (name == "masses"))
        values |= {f"{name}.{row}.{key}": value for row, item in enumerate(rows) for key, value in item.items()}
    values = {name: value for name, value in values.items() if value or name.endswith("z_mm")}
    for selector in clicks:
        page.click(selector)
    fill_in(page, {name: as_typed(name, value) for name, value in values.items()})
    settle(page)
    return len(clicks) + len(values)


def drop(page, name, data, slot="file"):
    script = """([name, bytes]) => {
        const dropped = new DataTransfer();
        dropped.items.add(new File([new Uint8Array(bytes)], name));
        return dropped;
    }"""
    dropped = {"dataTransfer": page.evaluate_handle(script, [name, list(data)])}
    page.dispatch_event(f".drop-zone:has(#{slot})", "drop", dropped)


def current(page, region):
    expect(page.locator(region)).to_have_attribute("data-state", "current")


def hold(page, pattern):
    """Keeps the answers to these requests back, as a slow network does."""
    held = []
    page.route(pattern, lambda route: held.append(route))
    return held


def release(page, pattern, held):
    wait_until(lambda: page.evaluate("true") and held)
    for route in held:
        route.continue_()
    page.unroute(pattern)


def switch(page, name, value):
    with page.expect_event("load"):  # A change of the address alone counts as a navigation too.
        page.select_option(f"#switch-{name}", value)


def visit(page, view):
    page.click(f"nav [data-view={view}]")
    expect(page.locator(f"#{view}-view")).to_be_visible()
