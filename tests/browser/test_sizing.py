import pytest
from playwright.sync_api import expect

from tests.support.processes import Server, wait_until


@pytest.fixture
def sizing(page):
    page.goto("/#size")
    expect(page.locator("#sheet h2")).to_have_text("FT4035 P1 -750L")
    return page


def test_the_example_is_ranked_and_a_chosen_part_shows_its_sheet(sizing):
    sizing.get_by_label("FT5038 P1 -750L").check()
    sheet = sizing.locator("#sheet")
    expect(sheet.locator("h2")).to_have_text("FT5038 P1 -750L")
    expect(sheet.locator("header .badge")).to_have_text("pass")
    expect(sheet.locator(".headline dd")).to_have_text(
        ["3 270 h", "1 960 km", "15.4", "146 kN", "619 kN"], use_inner_text=True
    )
    expect(sheet.locator("#life-plot")).to_contain_text("40 kN")
    expect(sheet).to_contain_text("lower limit of fs is 2.5 to 7")


def test_the_drawing_is_to_scale_at_both_ends_of_the_stroke(sizing):
    def millimetres(drawing, kind):
        bed, box = (drawing.locator(f"rect.{name}") for name in ("bed", kind))
        scale = 1100 / float(bed.get_attribute("width"))
        start = (float(box.get_attribute("x")) - float(bed.get_attribute("x"))) * scale
        return round(start), round(float(box.get_attribute("width")) * scale)

    drawn = [millimetres(drawing, kind) for drawing in sizing.locator("svg.slide").all() for kind in ("table", "cage")]
    assert drawn == [(50, 500), (50, 750), (550, 500), (300, 750)]


def test_a_shared_link_restores_the_inputs_and_the_choice(sizing):
    sizing.get_by_label("Family").first.select_option("lm_roller")
    sizing.fill("#load_kn", "12,5")
    sizing.locator("#accuracy").select_option("SP4")
    sizing.get_by_label("LR50130 SP4").check()
    expect(sizing.locator("#sheet h2")).to_have_text("LR50130 SP4")
    other = sizing.context.new_page()
    other.goto(sizing.url)
    expect(other.locator("#sheet h2")).to_have_text("LR50130 SP4")
    expect(other.locator("#life-plot")).to_contain_text("12.5 kN")
    expect(other.locator("svg.slide")).to_have_count(0)


@pytest.mark.parametrize(
    ("field", "typed", "said"),
    [
        ("load_kn", "5 mm", "It takes: kN, N, kgf, lbf."),
        ("load_kn", "4 0", "Enter a number"),
        ("load_kn", "", "required"),
        ("load_kn", "-1", "Expected a number from 0.000001 to"),
        ("conditions-hardness_hrc", "20", "no hardness factor"),
    ],
)
def test_an_error_stands_beside_its_field_and_the_old_figures_are_marked_stale(sizing, field, typed, said):
    sizing.fill(f"#{field}", typed)
    expect(sizing.locator(f"#{field}[aria-invalid] + .field-error")).to_contain_text(said)
    expect(sizing.locator("#size-status")).to_contain_text("out of date")
    expect(sizing.locator("#size-output[inert] #sheet")).to_be_visible()


def test_a_bed_that_is_too_short_is_not_shown_as_a_pass(sizing):
    sizing.fill("#bed_length_mm", "900")
    expect(sizing.locator("#bed_length_mm-error")).to_contain_text("allow 400 mm")
    expect(sizing.locator("#ranking h2")).to_have_text("No part fits")
    expect(sizing.locator("#ranking .notice")).to_have_count(1)
    expect(sizing.locator("#size-view .badge.pass")).to_have_count(0)


@pytest.mark.parametrize(("changed", "model"), [("", "FT3020"), ("&max_width_mm=36", "ft5038")])
def test_a_link_to_a_model_that_does_not_fit_shows_that_model_failing(sizing, changed, model):
    sizing.goto(f"{sizing.url}{changed}&model={model}")
    first = sizing.locator("#size-output > :first-child")
    expect(first.locator("h2")).to_have_text(f"{model.upper()} P1 -750L")
    expect(first.locator("header .badge")).to_have_text("fail")
    expect(first.locator(".notice.error").first).to_be_visible()


@pytest.mark.parametrize(("model", "said"), [("LR4095", "not of the family"), ("FT3021", "FT3020")])
def test_a_link_to_a_model_out_of_reach_shows_no_other_in_its_place(sizing, model, said):
    sizing.goto(f"{sizing.url}&model={model}")
    expect(sizing.locator("#size-output > .notice")).to_contain_text(said)
    expect(sizing.locator("#sheet, #ranking :checked")).to_have_count(0)


def test_a_partner_is_offered_only_if_it_carries_the_load(sizing):
    expect(sizing.locator("#partners")).to_contain_text("No listed partner carries the same load")
    sizing.get_by_label("FT5038 P1 -750L").check()
    expect(sizing.locator("#partners .code")).to_have_text("FTW5035V P1 -750L")
    expect(sizing.locator("#partners .badge")).to_have_text("pass")


def test_the_needed_rating_stands_beside_each_rating_at_the_same_length(sizing):
    expect(sizing.locator("#ranking .aside")).to_contain_text("effective load length of 500 mm")
    expect(sizing.locator("#ranking .aside")).to_contain_text("C ≥ 158.1 kN")
    rating = sizing.locator('#ranking td[data-title="C at 500 mm kN"]').first
    expect(rating).to_have_text(f"{(500 / 150) ** 0.75 * 64.2:.1f}")


@pytest.mark.parametrize(
    ("locale", "query", "typed", "sent"),
    [
        ("en-US", "", "6.276", 6.276),
        ("en-US", "", "20,000", 20000),
        ("en-US", "", "1,234.567 h", 1234.567),
        ("ja-JP", "", "２０,０００", 20000),
        ("es-ES", "", "6.276", 6276),
        ("es-ES", "", "20,000", 20),
        ("es-MX", "", "20,000", 20000),
        ("de-DE", "", "6.276", None),
        ("en-US", "?lang=es", "6.276", None),
    ],
)
def test_a_number_is_read_by_the_language_and_asked_about_only_in_doubt(browser, server, locale, query, typed, sent):
    with browser.new_context(locale=locale) as context:
        page = context.new_page()
        page.goto(f"{server.url}/{query}#size")
        expect(page.locator("#sheet")).to_be_visible()
        with page.expect_request("**/v1/selections*") as asked:
            page.fill("#requirements-min_life_h", typed)
            if sent is None:
                expect(page.locator("#requirements-min_life_h-error button")).to_have_text(["6.2760", "6 276"])
                page.locator("#requirements-min_life_h-error button").last.click()
            else:
                expect(page.locator("#requirements-min_life_h + .field-reading")).to_be_visible()
        assert asked.value.post_data_json["requirements"]["min_life_h"] == (sent or 6276)


def test_undo_takes_back_one_field_or_one_choice_at_a_time_also_after_a_reload(sizing):
    for load in "30", "35":
        sizing.fill("#load_kn", load)
        expect(sizing.locator("#life-plot")).to_contain_text(f"{load} kN")
    sizing.get_by_label("FT5043 P1 -750L").check()
    expect(sizing.locator("#sheet h2")).to_have_text("FT5043 P1 -750L")
    sizing.reload()
    undo = sizing.get_by_role("button", name="Undo")
    undo.click()
    expect(sizing.locator("#sheet h2")).not_to_have_text("FT5043 P1 -750L")
    expect(sizing.locator("#load_kn")).to_have_value("35")
    undo.click()
    expect(sizing.locator("#life-plot")).to_contain_text("40 kN")
    expect(undo).to_be_disabled()


def test_estimates_are_marked_and_nothing_fitting_is_said(sizing):
    expect(sizing.locator("#sheet .badge.estimated")).to_have_count(0)
    sizing.fill("#conditions-hardness_hrc", "55")
    expect(sizing.locator("#sheet .headline .estimated")).to_have_count(5)
    sizing.fill("#load_kn", "900")
    expect(sizing.locator("#ranking")).to_contain_text("The closest is FT10080")


def test_a_slow_answer_never_overwrites_a_newer_one(sizing):
    held, ended = [], []
    for event in "requestfinished", "requestfailed":
        sizing.on(event, lambda request: held and request == held[0].request and ended.append(request))
    sizing.route("**/v1/selections*", lambda route: held.append(route), times=1)
    with sizing.expect_request("**/v1/selections*"):
        sizing.fill("#load_kn", "1")
    sizing.fill("#load_kn", "90")
    expect(sizing.locator("#life-plot")).to_contain_text("90 kN")
    held[0].continue_()
    wait_until(lambda: sizing.evaluate("true") and ended)
    sizing.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    expect(sizing.locator("#life-plot")).to_contain_text("90 kN")


def test_parts_are_chosen_by_keyboard(sizing):
    sizing.focus("#load_kn")
    sizing.keyboard.press("Enter")
    for key in "Tab", "Tab", "ArrowDown":
        sizing.keyboard.press(key)
    expect(sizing.locator("#sheet h2")).to_have_text("FT5038 P1 -750L")
    sizing.keyboard.press("ArrowDown")
    expect(sizing.locator("#sheet h2")).to_have_text("FT5043 P1 -750L")


def test_the_printed_sheet_has_inputs_steps_and_revision_but_no_form(sizing, http):
    sizing.emulate_media(media="print")
    for hidden in "#size-form", "#ranking", "nav":
        expect(sizing.locator(hidden)).to_be_hidden()
    printed = sizing.locator("main").inner_text()
    for shown in "Load, kN", "(500 / 150)^(3/4) × 64.2", http.get("/readyz").json()["catalog_revision"]:
        assert shown in printed


def test_a_key_is_asked_for_and_stays_out_of_the_address(page, sqlite_url):
    with Server(sqlite_url, api_keys="the-right-key-0123") as guarded:
        page.goto(f"{guarded.url}/#size")
        for key in "wrong-key", "the-right-key-0123":
            page.locator("#key").fill(key)
            page.keyboard.press("Enter")
            if key == "wrong-key":
                expect(page.locator("#key-error")).to_contain_text("not accepted")
        expect(page.locator("#sheet h2")).to_have_text("FT4035 P1 -750L")
        assert "the-right-key-0123" not in page.url


def test_the_key_dialog_can_be_cancelled_and_the_right_key_clears_every_error(page, sqlite_url):
    with Server(sqlite_url, api_keys="the-right-key-0123") as guarded:
        page.goto(f"{guarded.url}/#codes")
        page.wait_for_load_state("networkidle")
        page.get_by_role("button", name="Cancel").click()
        for region in "#code-result", "#builder-result":
            expect(page.locator(f"{region} .notice")).to_contain_text("Ask your administrator")
        page.locator("#code-result").get_by_role("button", name="Try again").click()
        page.locator("#key").fill("the-right-key-0123")
        page.keyboard.press("Enter")
        expect(page.locator("#build-model")).to_be_visible()
        expect(page.locator("#codes-view .notice.error")).to_have_count(0)
