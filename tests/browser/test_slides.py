"""Designing a slide through the form, as a user does."""

import csv
import json
import math
import re
from datetime import date

import pytest
from playwright.sync_api import expect

import rollerspec
from tests.browser.driving import (
    DESIGNS,
    MARKUP,
    as_shown,
    box_way,
    current,
    downloaded,
    enter,
    entered,
    figures,
    open_design,
    opened,
    settle,
    texts,
)
from tests.support.processes import ROOT, run_cli
from tests.support.slides import COLUMN, GRINDER, NEEDS, TIPPING

# As the page of 1.1.0 wrote it.
OLD_LINK = (
    "/#slide?reference=Old&layout.kind=v_flat&layout.length_mm=1200&layout.span_mm=450&masses.0.mass_kg=612%2C5"
    "&masses.0.z_mm=80&motion.stroke_mm=600&motion.cycles_per_min=20&bearings.0.name=flat&bearings.0.code=FT4035"
    "&bearings.0.y_mm=225&bearings.0.family=flat_roller&bearings.0.way=flat&bearings.0.length_mm=1200&bearings.1.name=V"
    "&bearings.1.y_mm=-225&bearings.1.family=flat_roller&bearings.1.way=v&bearings.1.length_mm=1200"
    "&requirements.machine=machine_tool"
)
PICTURES = {"v_flat": "V and flat guideways", "box_way": "Box way on blocks"}
SCHEMAS = json.loads((ROOT / "openapi" / "openapi.json").read_text("utf-8"))["components"]["schemas"]


def with_blocks(main, others, **more):
    roles = [{"role": "main", "code": main}, {"role": "hold_down", "code": others}, {"role": "side", "code": others}]
    return DESIGNS["saddle"] | {"arrangement": box_way(700, 600) | {"roles": roles} | more}


@pytest.mark.parametrize("name", DESIGNS)
def test_a_careful_first_entry_passes_and_survives_saving(page, http, tmp_path, name):
    case = DESIGNS[name]
    page.goto("/")
    entries = entered(page, case)
    print(f"{name}: {entries} entries")
    assert entries <= 32
    expect(page.locator("#slide-report .verdict .badge")).to_have_text("pass")
    saved = downloaded(page, "Save the design", tmp_path).read_text("utf-8")
    before = page.locator("#slide-report").inner_text().partition("Catalog revision")[2]
    open_design(page, saved)
    expect(page.locator("#slide-report h2")).to_have_text("Unnamed slide")
    current(page, "#design-status")
    current(page, "#slide-results")
    assert page.locator("#slide-report").inner_text().partition("Catalog revision")[2] == before
    expect(page.get_by_role("button", name=PICTURES[case["arrangement"]["kind"]])).to_have_attribute(
        "aria-pressed", "true"
    )
    assert json.loads(saved)["arrangement"] == case["arrangement"]

    slide = http.post("/v1/slides", json=case).json()
    checks = {check["title"]: check for check in slide["checks"] if check["utilization"] is not None}
    bars = page.locator("#slide-report .checks tr:has(.utilization)")
    shown = {
        row.locator("td").first.inner_text().split("†")[0].split("\n")[0]: float(
            row.locator(".utilization").inner_text()
        )
        for row in bars.all()
    }
    assert shown == pytest.approx({title: check["utilization"] for title, check in checks.items()}, abs=0.0101)
    for notice in slide["build"]["notices"]:
        expect(page.locator("#build-conditions")).to_contain_text(notice["message"])
    bearings, rated = slide["bearings"], [b["evaluation"] for b in slide["bearings"] if b["evaluation"]]
    expect(page.locator("#slide-report .verdict .badge")).to_have_text(slide["verdict"])
    verdicts = [b["evaluation"]["verdict"] if b["evaluation"] else "no load" for b in bearings]
    assert texts(page, "Bearings", "Verdict") == verdicts
    assert figures(page, "Bearings", "Mean") == as_shown(b["mean_kn"] for b in bearings)
    assert figures(page, "Bearings", "Max. load") == as_shown(b["max_kn"] for b in bearings)
    assert figures(page, "Bearings", "Life", "=") == as_shown(min(e["life"]["hours"], 1e6) for e in rated)
    assert figures(page, "Bearings", "Static safety") == as_shown(e["static_safety"]["factor"] for e in rated)
    assert figures(page, "Phases", "Drive") == as_shown(phase["drive_force_kn"] for phase in slide["phases"])
    for point in slide["points"]:
        moves = zip(point["x_um"], point["y_um"], point["z_um"], strict=True)
        assert figures(page, "Phases", point["name"]) == as_shown(round(um, 1) for phase in moves for um in phase)
    assert texts(page, "Order list", "Order code") == [line["code"] for line in slide["order"]]
    assert figures(page, "Order list", "Quantity") == [line["quantity"] for line in slide["order"]]
    for chart, bearing in zip(page.locator("#cycle-charts figcaption .unit").all(), bearings, strict=True):
        loads = [step["load_kn"] for step in bearing["load_steps"]]
        assert [float(kn) for kn in chart.inner_text()[:-3].split(" to ")] == as_shown([min(loads), max(loads)])


@pytest.mark.parametrize(
    ("pictures", "count", "is_balanced"),
    [
        (["Two V guideways"], 2, True),
        (["Four blocks"], 8, True),
        (["Box way on blocks", "On a wall"], 12, True),
        (["Box way on blocks", "Slanted"], 12, True),
        (["Vertical"], 2, False),
    ],
)
def test_each_picture_gives_a_slide_that_is_drawn(page, pictures, count, is_balanced):
    page.goto("/")
    for title in pictures:
        page.get_by_role("button", name=title).click()
        expect(page.get_by_role("button", name=title)).to_have_attribute("aria-pressed", "true")
    if count > 2:
        expect(page.locator("#slide-arrangement-pitch_mm-error")).to_contain_text("required")
        for name, mm in ("pitch_mm", 700), ("rail_width_mm", 100), ("rail_height_mm", 60):
            enter(page, f"arrangement.{name}", mm)
    settle(page)
    expect(page.locator("#slide-from-above .balloon")).to_have_count(count)
    expect(page.get_by_role("region", name="Order list")).to_have_count(int(is_balanced))


def test_a_role_is_set_once_from_lists_and_an_arrangement_can_become_a_list(page, tmp_path):
    opened(page, DESIGNS["saddle"])
    page.get_by_text("Hold-downs", exact=True).click()
    for name, value in ("series", "LRA-Z"), ("accuracy", "P3"), ("fixture", "SE"), ("spring_pad", "true"):
        page.locator(f'[name="roles.hold_down.{name}"]').select_option(value)
    settle(page)
    codes = texts(page, "Order list", "Order code")
    assert [any(re.fullmatch(kind, code) for code in codes) for kind in (r"LRA\d+Z P3", r"SE\d+", r"PA\d+")] == [
        True
    ] * 3
    saved = json.loads(downloaded(page, "Save the design", tmp_path).read_text())
    opened(page, saved | {"reference": "Again"})
    expect(page.locator("#slide-roles-hold_down-fixture")).to_have_value("SE")
    page.get_by_role("button", name="My own list").click()
    expect(page.locator("#slide-bearings-11-name")).to_have_value("inner side 2")
    settle(page)
    assert texts(page, "Order list", "Order code") == codes
    page.get_by_role("button", name="Undo").click()
    enter(page, "roles.hold_down.code", "LR4096")
    expect(page.locator("#slide-roles-hold_down-code-error")).to_contain_text("LR4096")


def test_a_link_of_1_1_0_opens_with_its_bearings(page):
    page.goto(OLD_LINK)
    expect(page.locator("#slide-report h2")).to_have_text("Old")
    assert texts(page, "Order list", "Order code") == ["FT4035 -1500L", "FTW4030V -1500L"]
    expect(page.locator("#slide-from-end")).to_contain_text("612.5 kg")
    page.get_by_role("button", name="V and flat guideways").click()
    expect(page.locator("#slide-arrangement-span_mm-error")).to_contain_text("required")


@pytest.mark.parametrize(
    ("design", "button"),
    [
        (DESIGNS["column"] | {"bed_length_mm": 1300}, "Make the bed"),
        (with_blocks("LR3275Z", "LR2055Z"), "Use accuracy grade"),
        (with_blocks("LRU76.2 SP2", "LRU50.8", preload_percent=0.1), "Set the preload"),
    ],
)
def test_a_figure_that_resolves_a_notice_is_a_button(page, design, button):
    opened(page, design)
    assert not re.search(r"[a-z]_[a-z]", " ".join(page.locator("#slide-report .notice").all_inner_texts()))
    page.get_by_role("button", name=button).first.click()
    expect(page.get_by_role("button", name=button)).to_have_count(0)
    settle(page)
    expect(page.locator("#slide-status .notice, .field-error")).to_have_count(0)


def test_notices_name_the_pages_labels_and_like_ones_are_merged(page):
    opened(page, COLUMN | NEEDS | {"masses": [{"mass_kg": 5e6}], "motion": {"stroke_mm": 900, "cycles_per_min": 4}})
    banners = page.locator("#slide-report > .notices")
    expect(page.locator("#slide-report .assumptions")).to_contain_text("Specify “Acceleration”.")
    assert banners.locator("li").count() <= 9


def test_a_pinned_design_stands_beside_the_changed_one_and_can_be_restored(page):
    page.goto("/")
    page.click("#pin-design")
    enter(page, "masses.0.mass_kg", 6000)
    expect(page.locator("#comparison tbody tr").first).to_have_text("Mass 1: Mass600 kg6000 kg")
    page.reload()
    expect(page.locator("#comparison tr", has_text="Nominal life")).to_be_visible()
    pinned, now = page.locator("#comparison tr", has_text="Nominal life").locator("td + td").all_inner_texts()
    assert pinned != now
    page.get_by_role("button", name="Go back to the pinned").click()
    expect(page.locator("#slide-masses-0-mass_kg")).to_have_value("600")
    page.get_by_role("button", name="Unpin").click()
    expect(page.locator("#comparison")).to_have_count(0)


def test_an_arrangement_and_its_own_list_differ_only_in_what_was_changed(page):
    opened(page, DESIGNS["ram"])
    page.click("#pin-design")
    expect(page.locator("#comparison")).to_be_visible()
    page.get_by_role("button", name="My own list").click()
    expect(page.locator("#slide-bearings-0-name")).to_be_visible()
    enter(page, "bearings.0.x_mm", 15)
    enter(page, "balancers.0.mass_kg", 77)
    current(page, "#slide-results")
    assert set(page.locator("#comparison em").all_inner_texts()) == {"Bearing 1: x", "Balancer 1: Counterweight"}


def test_an_error_opens_and_marks_its_field(page):
    open_design(page, GRINDER | {"bearings": [GRINDER["bearings"][0], {"code": "FTW4030V"}]})
    expect(page.locator("#slide-bearings-1-length_mm-error")).to_contain_text("“Guideway length”")
    expect(page.locator("#slide-report")).to_have_count(0)
    page.get_by_role("button", name="Go to it").click()
    expect(page.locator("#slide-bearings-1-length_mm")).to_be_focused()


def test_the_drawing_is_to_one_scale_with_the_right_signs(page):
    def numbers(view, selector, attribute, index=0):
        text = page.locator(f"#slide-from-{view} {selector}").nth(index).get_attribute(attribute)
        return [float(number) for number in re.findall(r"-?[\d.]+(?:e-?\d+)?", text)]

    def direction(view, selector):
        x1, y1, x2, y2 = (numbers(view, selector, name)[0] for name in ("x1", "y1", "x2", "y2"))
        return math.atan2(y1 - y2, x2 - x1)

    opened(page, GRINDER)
    left, _, right, *_ = numbers("above", "polygon.bearing", "points")
    scale = (right - left) / 1200
    expect(page.locator("#slide-from-side .dimension")).to_have_text(["table 900", "cage 1 200", "bed 1 500"])
    # To the right and upwards on the paper: the work's centre of gravity in mm, and the cutting force in kN.
    for view, work, force in (
        ("above", (400, 150), (-0.4, 0.3)),
        ("end", (-150, 220), (-0.3, -0.8)),
        ("side", (400, 220), (-0.4, -0.8)),
    ):
        (left, top), (x, y) = numbers(view, ".origin", "transform"), numbers(view, ".mass", "transform", 1)
        assert ((x - left) / scale, (top - y) / scale) == pytest.approx(work)
        assert direction(view, ".force line") == pytest.approx(math.atan2(force[1], force[0]))
    expect(page.locator("#slide-from-above .gravity.away")).to_have_count(1)
    for title, view in ("Vertical", "side"), ("On a wall", "end"), ("Slanted", "end"):
        page.get_by_role("button", name=title).click()
        settle(page)
        assert direction(view, ".gravity line") == pytest.approx(-math.pi / 2)
    opened(page, DESIGNS["ram"] | {"reference": "Ram"})
    assert direction("side", ".balancer line") == pytest.approx(math.pi / 2)


def test_a_bearing_is_coloured_and_named_by_its_verdict_and_opens_its_sheet(page):
    opened(page, COLUMN | {"requirements": NEEDS["requirements"] | {"min_life_h": 35000}})
    failing = page.locator("#slide-from-above .balloon.fail")
    expect(failing.locator("title")).to_have_text("2. main2: fail")
    expect(page.locator("#slide-from-side .bearing").last).to_have_class("bearing fail")
    expect(page.locator("#slide-report")).to_contain_text("Resolve them before you order")
    failing.locator("text").click()
    expect(page.locator("#bearing-sheet header")).to_have_text("main2: LRA50130fail")
    expect(page.locator("#bearing-sheet h2")).to_be_in_viewport()
    expect(page.locator("#bearing-sheet .steps")).to_contain_text("R (forward, acceleration)")


def test_a_cages_estimates_are_marked(page):
    opened(page, GRINDER | NEEDS)
    for table, title in ("Bearings", "Life"), ("Order list", "Mass"):
        assert [text.endswith("estimate") for text in texts(page, table, title)] == [True, True]
    expect(page.locator('[aria-label="Phases"] th .estimated')).to_have_count(2)


def test_a_slide_without_a_balance_is_drawn_and_offers_no_order(page):
    opened(page, TIPPING)
    expect(page.locator("#slide-report .notice.error")).to_contain_text("would tip forward")
    expect(page.locator("#slide-from-side .mass")).to_have_count(2)
    expect(page.get_by_role("button", name="Order as")).to_have_count(0)


def test_an_alternative_is_taken_and_its_order_is_a_file_that_passes_the_check(page, sqlite_url, tmp_path):
    page.goto("/")
    page.get_by_role("button", name="Use these").first.click()
    expect(page.locator("#slide-roles-flat-code")).to_have_value("FT4035 -1200L")
    settle(page)
    path = downloaded(page, "Order as CSV", tmp_path)
    rows = csv.DictReader(path.read_text("utf-8-sig").splitlines())
    assert [(row["Order code"], row["Quantity"], row["Verdict"]) for row in rows] == [
        ("FT4035 -1200L", "1", "pass"),
        ("FTW4030V -1200L", "1", "pass"),
    ]
    assert json.loads(run_cli(sqlite_url, "check", path, "--format", "json").stdout)["summary"]["valid"] == 2
    assert downloaded(page, "Order as XLSX", tmp_path).read_bytes()[:2] == b"PK"
    assert "FT4035 -1200L" in downloaded(page, "Layout as DXF", tmp_path).read_text("utf-8")


def test_a_saved_design_gives_the_same_answer_on_the_command_line(page, sqlite_url, tmp_path):
    page.goto("/")
    settle(page)
    path = downloaded(page, "Save the design", tmp_path)
    slide = json.loads(run_cli(sqlite_url, "slide", path, "--format", "json").stdout)
    assert (path.name, slide["reference"]) == ("Grinder-table.json", "Grinder table")
    assert figures(page, "Bearings", "Max. load") == as_shown(bearing["max_kn"] for bearing in slide["bearings"])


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

    wanted = names({"$ref": "schemas/SlideRequest"}, "") - {"explain", "arrangement.roles.0.role"}
    wanted = {name.replace("arrangement.roles.0", "roles.side") for name in wanted}
    page.goto("/#slide?" + "&".join(f"{name}=" for name in wanted))
    assert "phases.0.forces.0.fz_kn" in wanted
    assert wanted <= set(page.locator("#slide-form [name]").evaluate_all("(all) => all.map(({ name }) => name)"))


@pytest.mark.parametrize(
    ("design", "said"),
    [
        (GRINDER | {"slope": 90}, "/slope"),
        ("slope_deg = 90", "not JSON"),
        ("[]", "object"),
        ("{}", "no design"),
        ("null", "object"),
        (GRINDER | {"masses": 5}, "/masses"),
        (DESIGNS["grinder"] | {"bearings": GRINDER["bearings"]}, "bearings"),
        ({"arrangement": box_way(700, 600) | {"roles": [{"role": "main"}, {"role": "main"}]}}, "twice"),
        ({"arrangement": box_way(700, 600) | {"roles": [{"code": "LR4095"}]}}, "no field for"),
        (DESIGNS["saddle"] | {"arrangement": box_way(700, 600) | {"length_mm": 900}}, "pitch_mm"),
        ("", "not JSON"),
        ('{"slope_deg": 1, "slope_deg": 2}', "twice"),
    ],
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
    for shown in "Grinder table", revision, "Stroke, mm\n600", "250\t150\t60\t220", "1. flat", "FTW4030V -1200L\tFlat":
        assert shown in printed


@pytest.mark.parametrize("language", ["en", "ja", "ko", "es"])
def test_the_columns_report_has_its_checks_first_and_at_most_five_pages(page, language):
    page.goto(f"/?lang={language}")
    settle(page)
    design = json.dumps(DESIGNS["column"] | {"reference": "Column"}).encode()
    page.set_input_files("#design-file", {"name": "a.json", "mimeType": "text/json", "buffer": design})
    expect(page.locator("#slide-report h2")).to_have_text("Column")
    page.emulate_media(media="print")
    tops = [
        page.locator(f"#slide-report {part}").bounding_box()["y"]
        for part in (".verdict", ".checks", ".inputs", "#slide-drawing", ".steps")
    ]
    assert tops == sorted(tops)
    assert 2 <= len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) <= 5
