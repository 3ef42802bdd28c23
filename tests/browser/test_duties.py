"""The checks come first, and load cases and a capacity are entered through the form alone."""

import re

from playwright.sync_api import expect

from tests.browser.driving import current, enter, figures, fill_in, texts


def test_the_first_screen_has_the_verdict_and_the_checks_and_no_figure_beyond_belief(page):
    page.goto("/")
    expect(page.locator("#slide-report .verdict")).to_have_text(
        re.compile(r"pass Governing check: .+, utilization 0\.\d\d")
    )
    for bar in page.locator("#slide-report .utilization").all():
        expect(bar).to_be_in_viewport()
    shown = page.inner_text("#slide-report").replace("\u202f", "")
    assert set(re.findall(r"(> )?(\d{7,}) h", shown)) == {("> ", "1000000")}
    expect(page.locator("#slide-report .notice:not(.notes .info)")).to_have_count(0)
    enter(page, "table.height_mm", 900)
    expect(page.locator("#slide-report .checks")).to_contain_text("< 0.1 µm")


def test_a_die_cart_is_designed_with_load_cases(page):
    page.goto("/")
    page.click("#new-design")
    page.get_by_role("button", name="Four blocks").click()
    fill_in(
        page,
        {
            f"arrangement.{name}_mm": mm
            for name, mm in {"span": 1200, "pitch": 1800, "rail_width": 120, "rail_height": 80}.items()
        },
    )
    fill_in(page, {"table.material": "steel", "table.width_mm": 1400, "table.height_mm": 400, "table.wall_mm": 25})
    fill_in(page, {"masses.0.mass_kg": 2000, "masses.0.z_mm": 200, "masses.0.length_mm": 2200})
    fill_in(page, {"conditions.vibration": "weak", "requirements.machine": "general_industrial", "height_error_um": 2})
    travel = {"name": "travel", "time_percent": 20, "masses.0.mass_kg": 4000, "masses.0.z_mm": 600}
    travel |= {
        "motion.stroke_mm": 3000,
        "motion.cycles_per_min": 0.5,
        "motion.speed_m_s": 0.1,
        "motion.acceleration_m_s2": 0.2,
    }
    loading = {
        "name": "loading",
        "masses.0.mass_kg": 20000,
        "masses.0.x_mm": 200,
        "masses.0.y_mm": 80,
        "masses.0.z_mm": 700,
    }
    for row, case in enumerate((travel, loading)):
        page.get_by_role("button", name="Add a load case").click()
        page.click(f"#slide-load_cases-{row}-masses-add")
        fill_in(
            page, {f"load_cases.{row}.{name}": value for name, value in (case | {"masses.0.length_mm": 1500}).items()}
        )
    current(page, "#slide-results")
    expect(page.locator("#slide-report .verdict .badge")).to_have_text("pass")
    assert texts(page, "Order list", "Order code")[0] == "LR50130"
    assert texts(page, "Load cases", "Load case") == ["travel", "loading", "idle time"]
    assert texts(page, "Load cases", "Stroke") == ["3\u202f000 mm", "at rest", "at rest"]
    assert figures(page, "Load cases", "Share of time") == [20, 0, 80]
    assert figures(page, "Load cases", "Share of damage") == [100, 0, 0]
    expect(page.locator(".checks tr", has_text="Static safety factor")).to_contain_text("loading")

    enter(page, "load_cases.1.motion.stroke_mm", 10)
    enter(page, "load_cases.1.motion.cycles_per_min", 0.1)
    expect(page.locator("#slide-report .verdict .badge")).to_have_text("marginal")
    expect(page.locator("#slide-report .notice", has_text="Specify its “Share of time”")).to_be_visible()


def test_a_capacity_names_its_parts_its_loads_and_its_reason_and_is_compared(page):
    page.goto("/")
    for row in 2, 3:
        page.get_by_role("button", name="Add a workpiece").click()
        fill_in(page, {f"masses.{row}.mass_kg": 50 * row, f"masses.{row}.z_mm": 200})
    expect(page.locator("#slide-capacity_of option")).to_have_text(["None", "workpiece", "workpiece 2"])
    enter(page, "capacity_of", "workpiece")
    line = page.locator("#capacity")
    expect(line.locator(".code")).to_have_count(2)
    assert line.locator(".code").all_inner_texts() == texts(page, "Order list", "Order code")
    page.click("#pin-design")
    enter(page, "masses.3.name", "workpiece")
    expect(line).to_contain_text("2 loads have this name. They grow together")
    enter(page, "bed_length_mm", 1000)
    expect(line).to_contain_text("none found No capacity was found, because")
    compared = page.locator("#comparison tr", has_text="Capacity")
    expect(compared).to_have_text(re.compile(r"workpiece: [\d\s.]+kg estimateworkpiece: none found"))


def test_the_heaviest_workpiece_of_an_old_machine_is_found(page):
    page.goto("/")
    page.click("#new-design")
    page.get_by_role("button", name="Box way on blocks").click()
    fill_in(
        page,
        {
            f"arrangement.{name}_mm": mm
            for name, mm in {"span": 800, "pitch": 1000, "rail_width": 120, "rail_height": 80}.items()
        },
    )
    fill_in(page, {"roles.main.code": "LR4095 P3", "roles.hold_down.code": "LR2565Z", "roles.side.code": "LR2565Z"})
    fill_in(page, {"table.material": "cast_iron", "table.width_mm": 900, "table.height_mm": 250, "table.wall_mm": 25})
    fill_in(
        page,
        {"motion.stroke_mm": 800, "motion.cycles_per_min": 4, "motion.speed_m_s": 0.3, "motion.acceleration_m_s2": 1},
    )
    fill_in(page, {"arrangement.preload_percent": 3, "conditions.vibration": "weak", "requirements.shock": False})
    fill_in(page, {"height_error_um": 2, "drive_z_mm": 0})
    page.get_by_role("button", name="Add a workpiece").click()
    fill_in(page, {"masses.0.mass_kg": 1200, "masses.0.z_mm": 120, "masses.1.mass_kg": 1000, "masses.1.z_mm": 450})
    enter(page, "capacity_of", "workpiece")
    expect(page.locator("#capacity")).to_contain_text("Capacity for “workpiece”: 4 500 kg")
    expect(page.locator("#build-conditions")).to_contain_text("preload is set1 200 kg")
    for kg, passes in (4500, True), (4700, False):
        enter(page, "masses.1.mass_kg", kg)
        current(page, "#slide-results")
        assert (page.inner_text("#slide-report .verdict .badge") == "pass") == passes
