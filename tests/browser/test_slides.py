"""Designing a slide through the form, as a user does."""

import csv
import json
import math
import re
from datetime import date

import pytest
from playwright.sync_api import expect

import rollerspec
from tests.support.processes import ROOT, run_cli
from tests.support.slides import COLUMN, GRINDER, NEEDS, RAM, TIPPING

EMPTY = "/#slide?reference=Test"
MARKUP = "<img src=x onerror=alert(1)><b>x</b>"
SCHEMAS = json.loads((ROOT / "openapi" / "openapi.json").read_text("utf-8"))["components"]["schemas"]
NOUNS = {"masses": "mass", "forces": "force", "points": "point"}


def enter(page, name, value):
    control = page.locator(f'#slide-form [name="{name}"]')
    if control.evaluate("(control) => 'options' in control"):
        control.select_option(str(value).lower())
    else:
        control.fill(str(value))


def settle(page):
    expect(page.locator("#slide-results")).not_to_have_attribute("aria-busy", "true")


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


def texts(page, table, title):
    return page.locator(f'#slide-report [aria-label="{table}"] td[data-title^="{title}"]').all_text_contents()


def figures(page, table, title):
    cells = " ".join(texts(page, table, title)).replace("\u202f", "")
    return [float(number) for number in re.findall(r"-?\d[\d.]*(?:E\d+)?", cells)]


def as_shown(values):
    """Three digits, of which life and safety are rounded down."""
    return pytest.approx(list(values), rel=0.01, abs=0.001)


@pytest.mark.parametrize(
    ("case", "pictures", "dimensions"),
    [
        (GRINDER, ["V and flat ways"], {"length_mm": 900, "span_mm": 400}),
        (COLUMN, ["Box way"], {"pitch_mm": 1000, "span_mm": 900}),
        (RAM, ["Box way", "Vertical"], {"pitch_mm": 600, "span_mm": 300}),
    ],
    ids=["grinder", "column", "ram"],
)
def test_a_reference_slide_is_designed_through_the_form(page, http, case, pictures, dimensions):
    case = case | NEEDS
    page.goto(EMPTY)
    for title in pictures:
        page.get_by_role("button", name=title).click()
    for name, mm in dimensions.items():
        enter(page, f"layout.{name}", mm)
    for name, noun in NOUNS.items():
        for row, item in enumerate(case.get(name, ())):
            page.get_by_role("button", name=f"Add a {noun}").click()
            for field, value in item.items():
                enter(page, f"{name}.{row}.{field}", value)
    for group in "motion", "conditions", "requirements":
        for field, value in case[group].items():
            enter(page, f"{group}.{field}", value)
    enter(page, "drive_z_mm", case.get("drive_z_mm", 0))
    for row, bearing in enumerate(case["bearings"]):
        enter(page, f"bearings.{row}.code", bearing["code"])
    settle(page)

    slide = http.post("/v1/slides", json=case).json()
    bearings, rated = slide["bearings"], [b["evaluation"] for b in slide["bearings"] if b["evaluation"]]
    expect(page.locator("#slide-report > header .badge")).to_have_text(slide["verdict"])
    verdicts = [b["evaluation"]["verdict"] if b["evaluation"] else "no load" for b in bearings]
    assert texts(page, "Bearings", "Verdict") == verdicts
    assert figures(page, "Bearings", "Mean") == as_shown(b["mean_kn"] for b in bearings)
    assert figures(page, "Bearings", "Peak") == as_shown(b["max_kn"] for b in bearings)
    assert figures(page, "Bearings", "Life") == as_shown(e["life"]["hours"] for e in rated)
    assert figures(page, "Bearings", "Safety") == as_shown(e["static_safety"]["factor"] for e in rated)
    assert figures(page, "Phases", "Drive") == as_shown(phase["drive_force_kn"] for phase in slide["phases"])
    for point in slide["points"]:
        moves = zip(point["x_um"], point["y_um"], point["z_um"], strict=True)
        assert figures(page, "Phases", point["name"]) == as_shown(um for phase in moves for um in phase)
    assert texts(page, "Order list", "Order code") == [line["code"] for line in slide["order"]]
    assert figures(page, "Order list", "Quantity") == [line["quantity"] for line in slide["order"]]
    for chart, bearing in zip(page.locator("#cycle-charts figcaption .unit").all(), bearings, strict=True):
        loads = [step["load_kn"] for step in bearing["load_steps"]]
        assert [float(kn) for kn in chart.inner_text()[:-3].split(" to ")] == as_shown([min(loads), max(loads)])


@pytest.mark.parametrize(
    ("pictures", "count", "is_balanced"),
    [
        (["Two V ways"], 2, True),
        (["Four blocks"], 8, True),
        (["Box way", "On a wall"], 12, True),
        (["Box way", "Slanted"], 12, True),
        (["Vertical"], 2, False),
    ],
)
def test_each_picture_gives_a_slide_that_is_drawn(page, pictures, count, is_balanced):
    page.goto("/")
    enter(page, "masses.1.x_mm", 100)
    for title in pictures:
        page.get_by_role("button", name=title).click()
        expect(page.get_by_role("button", name=title)).to_have_attribute("aria-pressed", "true")
    settle(page)
    expect(page.locator("#slide-from-end .balloon")).to_have_count(count)
    expect(page.locator("#slide-report > header .badge")).to_have_text("pass" if is_balanced else "fail")
    expect(page.get_by_role("region", name="Order list")).to_have_count(int(is_balanced))


def test_a_dimension_keeps_the_codes_and_a_bearing_moved_by_hand_stays_put(page):
    page.goto("/")
    enter(page, "bearings.0.code", "FT4035")
    enter(page, "layout.length_mm", 1000)
    settle(page)
    assert texts(page, "Order list", "Order code") == ["FT4035 -1300L", "FTW4030V -1300L"]
    page.get_by_text("Place, kind and preload").first.click()
    enter(page, "bearings.0.y_mm", 260)
    expect(page.locator("#slide-layout-span_mm")).to_be_hidden()
    settle(page)
    page.reload()
    expect(page.locator("#slide-bearings-0-y_mm")).to_have_value("260")
    page.get_by_role("button", name="Remove bearing 1").click()
    expect(page.locator("#slide-bearings-0-name")).to_have_value("V")
    expect(page.locator("#slide-report > header .badge")).to_have_text("fail")
    page.go_back()
    expect(page.locator("#slide-bearings-0-code")).to_have_value("FT4035")


def test_an_error_opens_and_marks_its_field(page):
    open_design(page, GRINDER | {"bearings": [GRINDER["bearings"][0], {"code": "FTW4030V"}]})
    expect(page.locator("#slide-bearings-1-length_mm-error")).to_contain_text("A cage needs length_mm")
    expect(page.locator("#slide-report")).to_have_count(0)
    page.get_by_role("button", name="Go to it").click()
    expect(page.locator("#slide-bearings-1-length_mm")).to_be_focused()


def test_the_drawing_is_to_one_scale_with_the_right_signs(page):
    opened(page, GRINDER)
    flat = page.locator("#slide-from-above rect.bearing").first
    scale = float(flat.get_attribute("width")) / 900
    assert float(flat.get_attribute("height")) / scale == pytest.approx(30)

    def on_paper(view, selector):
        return [
            float(page.locator(f"#slide-from-{view} {selector}").first.get_attribute(a))
            for a in ("x1", "y1", "x2", "y2")
        ]

    # To the right and upwards on the paper: the work's centre of gravity in mm, and the cutting force in kN.
    for view, work, force in (
        ("above", (400, 150), (-0.4, 0.3)),
        ("end", (-150, 220), (-0.3, -0.8)),
        ("side", (400, 220), (-0.4, -0.8)),
    ):
        left, top, *_ = on_paper(view, ".frame line")
        x, y = map(float, page.locator(f"#slide-from-{view} .mass").nth(1).get_attribute("transform")[10:-1].split(","))
        assert ((x - left) / scale, (top - y) / scale) == pytest.approx(work)
        x1, y1, x2, y2 = on_paper(view, ".force line")
        assert math.atan2(y1 - y2, x2 - x1) == pytest.approx(math.atan2(force[1], force[0]))
    expect(page.locator("#slide-from-above .gravity.away")).to_have_count(1)
    for title, view, sense in ("Vertical", "side", -1), ("On a wall", "end", 1):
        page.get_by_role("button", name=title).click()
        settle(page)
        x1, y1, x2, y2 = on_paper(view, ".gravity line")
        assert (math.copysign(1, x2 - x1), y2) == (sense, pytest.approx(y1))


def test_a_bearing_is_coloured_and_named_by_its_verdict_and_opens_its_sheet(page):
    opened(page, COLUMN | {"requirements": NEEDS["requirements"] | {"min_life_h": 35000}})
    failing = page.locator("#slide-from-above .balloon.fail")
    expect(failing.locator("title")).to_have_text("2. main2: fail")
    expect(page.locator("#slide-from-side .bearing").last).to_have_class("bearing fail")
    expect(page.locator("#slide-report")).to_contain_text("Settle that before you order")
    failing.locator("text").click()
    expect(page.locator("#bearing-sheet header")).to_have_text("main2: LRA50130fail")
    expect(page.locator("#bearing-sheet h2")).to_be_in_viewport()
    expect(page.locator("#bearing-sheet .steps")).to_contain_text("R (forward, speeding up)")


def test_a_cage_shows_its_line_load_and_estimates_are_marked(page, http):
    opened(page, GRINDER | NEEDS)
    line = http.post("/v1/slides", json=GRINDER).json()["bearings"][0]["line_load"]
    first, last = (1000 * line["kn_per_mm"][place] for place in (0, -1))
    expect(page.locator("#cage-charts figcaption").first).to_contain_text(f"{first:.3g} to {last:.3g} N/mm")
    for table, title in ("Bearings", "Life"), ("Order list", "Mass"):
        assert [text.endswith("estimate") for text in texts(page, table, title)] == [True, True]
    expect(page.locator('[aria-label="Phases"] th .estimated')).to_have_count(2)


def test_a_slide_without_a_balance_is_drawn_and_offers_no_order(page):
    opened(page, TIPPING)
    expect(page.locator("#slide-report .notice.error")).to_contain_text("would tip forward")
    expect(page.locator("#slide-from-side .mass")).to_have_count(2)
    expect(page.get_by_role("button", name="Download the order")).to_have_count(0)


def test_an_alternative_is_taken_and_its_order_is_a_file_that_passes_the_check(page, sqlite_url, tmp_path):
    page.goto("/")
    page.get_by_role("button", name="Use these").first.click()
    expect(page.locator("#slide-bearings-0-code")).to_have_value("FT4035 -1200L")
    settle(page)
    path = downloaded(page, "Download the order as CSV", tmp_path)
    rows = csv.DictReader(path.read_text("utf-8-sig").splitlines())
    assert [(row["Order code"], row["Quantity"], row["Verdict on the slide"]) for row in rows] == [
        ("FT4035 -1200L", "1", "pass"),
        ("FTW4030V -1200L", "1", "pass"),
    ]
    assert json.loads(run_cli(sqlite_url, "check", path, "--format", "json").stdout)["summary"]["valid"] == 2


def test_a_saved_design_gives_the_same_answer_on_the_command_line(page, sqlite_url, tmp_path):
    page.goto("/")
    settle(page)
    path = downloaded(page, "Save the design", tmp_path)
    slide = json.loads(run_cli(sqlite_url, "slide", path, "--format", "json").stdout)
    assert (path.name, slide["reference"]) == ("Grinder-table.json", "Grinder table")
    assert figures(page, "Bearings", "Peak") == as_shown(bearing["max_kn"] for bearing in slide["bearings"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_an_opened_design_is_saved_whole_and_its_text_stays_text(page, tmp_path, encoding):
    first, second = GRINDER["bearings"]
    design = {
        "reference": MARKUP,
        "bearings": [first | {"name": MARKUP, "accuracy": "P1", "spring_pad": False}, second | {"name": "true"}],
        "masses": [{"mass_kg": 612.535, "x_mm": 1e-7}],
        "points": [{}, {"name": MARKUP, "z_mm": -1.125}],
        "phases": [{"distance_mm": 5, "forces": [{}, {"fz_kn": -2}]}, {"distance_mm": 7, "masses": [{"mass_kg": 9}]}],
        "motion": GRINDER["motion"],
        "conditions": {"hardness_hv": 700, "load_factor": 1.2},
        "reliability_percent": 95,
        "gravity_m_s2": 9.807,
    }
    opened(page, design, encoding)
    expect(page.locator("main img, main b")).to_have_count(0)
    assert json.loads(downloaded(page, "Save the design", tmp_path).read_text("utf-8")) == design


def test_every_field_of_the_request_has_a_control(page):
    def names(schema, path):
        if nested := re.search(r"schemas/(\w+)", json.dumps(schema)):
            path += "0." if "items" in json.dumps(schema) else ""
            fields = SCHEMAS[nested[1]]["properties"]
            return {name for field in fields for name in names(fields[field], f"{path}{field}.")}
        return {path[:-1]}

    wanted = names({"$ref": "schemas/SlideRequest"}, "") - {"explain"}
    page.goto("/#slide?" + "&".join(f"{name}=" for name in wanted))
    assert "phases.0.forces.0.fz_kn" in wanted
    assert wanted <= set(page.locator("#slide-form [name]").evaluate_all("(all) => all.map(({ name }) => name)"))


@pytest.mark.parametrize(
    ("design", "said"),
    [(GRINDER | {"slope": 90}, "/slope"), ("slope_deg = 90", "not JSON"), ("[]", "object"), ("", "not JSON")],
)
def test_a_file_that_is_no_design_is_refused_and_the_form_is_kept(page, design, said):
    open_design(page, design)
    expect(page.locator("#design-status")).to_contain_text(said)
    expect(page.locator("#slide-reference")).to_have_value("Grinder table")


def test_the_printed_report_stands_by_itself(page, http):
    days = {date.today().isoformat()}
    page.goto("/")
    expect(page.locator("#slide-report .stamp")).to_contain_text(f"rollerspec {rollerspec.__version__}")
    page.emulate_media(media="print")
    for hidden in "#slide-form", "nav", "#save-design":
        expect(page.locator(hidden)).to_be_hidden()
    expect(page.locator("#slide-from-above")).to_be_visible()
    assert page.locator(".stamp time").inner_text() in days | {date.today().isoformat()}
    printed = page.locator("main").inner_text()
    revision = http.get("/readyz").json()["catalog_revision"]
    for shown in "Grinder table", revision, "Stroke, mm\n600", "250\t400\t150\t220", "1. flat", "FTW4030V -1200L\tcage":
        assert shown in printed
