"""The manual is run. A request is a `curl` block; the JSON block after it holds part of its answer, rounded."""

import doctest
import json
import re
import subprocess
from decimal import Decimal

import pytest

from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.rating.criteria import CRITERIA
from rollerspec.domain.rating.defaults import CAUTIOUS, MAY_FLATTER
from rollerspec.domain.slides.checks.listing import CHECK_KINDS, SCENARIOS
from tests.support.catalogs import store_folder, with_later_revision
from tests.support.codes import notice_codes, problem_codes
from tests.support.domain import CATALOG
from tests.support.processes import ROOT, Server, run_cli, wait_until

PAGES = {path: path.read_text("utf-8") for path in sorted((*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")))}
REQUESTS = [
    pytest.param(path.name, command, answer, id=f"{path.name}-{number}")
    for path, text in PAGES.items()
    for number, (command, answer) in enumerate(re.findall(r"```sh\n(curl [^`]+)```\n\n```json\n([^`]+)```", text))
]
CODES_PAGE = PAGES[ROOT / "docs" / "errors-and-notices.md"]
CHECKS_PAGE = PAGES[ROOT / "docs" / "slide-checks.md"]


def assert_shows(shown, actual, place="answer"):
    """Objects may leave out fields, and lists their last items. A number is right to its last digit."""
    if isinstance(shown, dict):
        for name, value in shown.items():
            assert_shows(value, actual[name], f"{place}.{name}")
    elif isinstance(shown, list):
        assert len(actual) >= len(shown) if shown else actual == [], place
        for index, value in enumerate(shown):
            assert_shows(value, actual[index], f"{place}[{index}]")
    elif isinstance(shown, Decimal):
        assert Decimal(actual).quantize(shown) == shown, place
    else:
        assert actual == shown, place


def test_no_request_in_the_manual_goes_unchecked():
    assert len(REQUESTS) == sum(text.count("\ncurl -") for text in PAGES.values()) > 0


def test_the_readme_shows_the_four_basic_requests():
    commands = [command for page, command, _ in (request.values for request in REQUESTS) if page == "README.md"]
    routes = [re.search(r"/v1/(\S+)", command)[1] for command in commands]
    assert routes == ["catalog/models/FT5038", "ratings/adjust", "evaluations", "model-codes/validate"]


@pytest.fixture(scope="module")
def revised(postgres, tmp_path_factory):
    url = postgres.new_database()
    with Server(url) as server:
        later = store_folder(url, with_later_revision(tmp_path_factory.mktemp("later")), active=True)
        wait_until(lambda: server.http.get("/readyz").json()["catalog_revision"] == later)
        wait_until(lambda: server.http.get(f"/v1/catalog/families?revision={CATALOG.revision}").is_success)
        yield server


@pytest.mark.parametrize(("page", "command", "shown"), REQUESTS)
def test_a_request_gives_the_figures_beside_it(request, tmp_path, page, command, shown):
    (tmp_path / "docs").symlink_to(ROOT / "docs")  # A request may save a file.
    server = request.getfixturevalue("revised" if page == "integration.md" else "server")
    command = f"OLD={CATALOG.revision}; export no_proxy='*'; " + command.replace("http://127.0.0.1:8000", server.url)
    answer = subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True, check=True, timeout=60).stdout
    assert_shows(json.loads(shown, parse_float=Decimal, parse_int=Decimal), json.loads(answer))


@pytest.mark.parametrize(("command", "status"), [("check", 1), ("slide", 0)])
def test_a_command_prints_what_the_manual_shows(sqlite_url, command, status):
    file, shown = re.search(rf"\$ rollerspec {command} (\S+)\n([^`]+)", "".join(PAGES.values())).groups()
    printed = run_cli(sqlite_url, command, ROOT / file, expect=status).stdout
    assert set(shown.splitlines()) <= set(printed.splitlines())


def test_the_library_example_runs():
    failed, attempted = doctest.testfile(str(ROOT / "docs" / "integration.md"), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)


def test_the_example_codes_have_their_statuses():
    rows = re.findall(r"^\| `(\w+)` \|.*\| (`.*`) \|$", PAGES[ROOT / "docs" / "order-codes.md"], re.MULTILINE)
    assert len(rows) == 4
    for status, examples in rows:
        assert {read_code(code, CATALOG).status for code in re.findall("`([^`]+)`", examples)} == {status}


def notices_by_check():
    table = CHECKS_PAGE.partition("## The list")[2].partition("\n## ")[0]
    return {
        name: {(code, "error" if bold else "warning") for bold, code in re.findall(r"(\*\*)?`(\w+)`", codes)}
        for name, codes in re.findall(r"\| `(\w+)` \|.*\|(.*)\|", table)
    }


def test_the_manual_lists_every_notice_on_one_page_with_its_severity():
    rows = re.findall(r"^\| (`.*`) \| (info|warning|error) \|", CODES_PAGE, re.MULTILINE)
    others = {(code, severity) for codes, severity in rows for code in re.findall(r"\w+", codes)}
    of_checks = set().union(*notices_by_check().values())
    assert (of_checks | others, of_checks & others) == (notice_codes(), set())


def test_the_manual_lists_every_check_with_its_notices():
    listed = notices_by_check()
    assert list(listed) == [kind.name for kind in CHECK_KINDS]
    for criterion in CRITERIA:
        assert criterion.is_only_cautious or (criterion.code, criterion.severity) in listed[criterion.kind.name]
    for scenario in SCENARIOS:
        assert (scenario.notice.code, scenario.notice.severity) in listed[scenario.kind.name]


@pytest.mark.parametrize(("heading", "declared"), [("may flatter", MAY_FLATTER), ("are cautious", CAUTIOUS)])
def test_the_manual_has_a_row_for_each_default(heading, declared):
    section = PAGES[ROOT / "docs" / "assumptions.md"].partition(f"## Defaults that {heading}")[2].partition("\n## ")[0]
    listed = [set(re.findall(r"`(\w+)`", cell)) for cell in re.findall(r"(?m)^\| ([^|]*`[^|]*)\|", section)]
    assert listed == [{field.partition(".")[2] for field in default.fields.split()} for default in declared]


def test_the_manual_lists_every_problem_code():
    listed = {
        code
        for codes in re.findall(r"^\| \d{3} \| (.*?) \|", CODES_PAGE, re.MULTILINE)
        for code in re.findall(r"\w+", codes)
    }
    assert listed == problem_codes()


def test_links_lead_somewhere():
    links = [(path, target) for path, text in PAGES.items() for target in re.findall(r"\]\(([^)#]+)", text)]
    assert links
    assert [target for path, target in links if not (path.parent / target).exists()] == []


def test_links_to_a_section_name_one_of_its_headings():
    def anchors(page):
        headings = re.findall(r"^#+ (.*)", PAGES[page.resolve()], re.MULTILINE)
        return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}

    links = [(path, *link) for path, text in PAGES.items() for link in re.findall(r"\]\(([\w/.-]*)#([^)]+)\)", text)]
    assert links
    assert [(path.name, to) for path, page, to in links if to not in anchors(path.parent / (page or path.name))] == []


def test_the_readme_lists_every_page():
    listed = re.findall(r"^\| \[.*\]\((.*)\) \|", PAGES[ROOT / "README.md"], re.MULTILINE)
    assert {ROOT / page for page in listed} == set(PAGES) - {ROOT / "README.md"}
