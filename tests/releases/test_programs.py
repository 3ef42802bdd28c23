"""A program written against a release keeps working."""

import copy
import json
import subprocess
import sys

import pytest

import rollerspec
from tests.releases import surface
from tests.releases.comparing import broken_promises, lost_lines, lost_values
from tests.releases.corrections import CORRECTIONS
from tests.releases.observing import answer_to, outcomes_of
from tests.support.domain import CATALOG
from tests.support.processes import ROOT
from tests.support.releases import CALLED_RELEASES, FIXTURES, recorded, restore

SPEC = json.loads((ROOT / "openapi" / "openapi.json").read_text("utf-8"))
CALLS = [(release, name) for release in CALLED_RELEASES for name in recorded(release, "calls")]


def assert_only_corrected(release, name, lost):
    places, _ = CORRECTIONS.get(release, {}).get(name, ([], ""))
    covering = {place: [one for one in lost if f"{one}/".startswith(f"{place}/")] for place in places}
    assert set(lost) - {one for covered in covering.values() for one in covered} == set(), name
    assert [place for place, covered in covering.items() if not covered] == [], name


@pytest.mark.parametrize(("release", "name"), CALLS)
def test_a_recorded_call_gets_every_old_field_and_notice(http, release, name):
    call, old = recorded(release, "calls")[name]
    bundled = recorded(release, "revisions")["sqlite"][0]
    as_then = json.dumps(answer_to(http, call)).replace(CATALOG.revision, bundled["id"])
    as_then = as_then.replace(f"rollerspec {rollerspec.__version__}", f"rollerspec {release}")
    assert_only_corrected(release, name, list(lost_values(old, json.loads(as_then))))


@pytest.mark.parametrize("release", CALLED_RELEASES)
def test_recorded_commands_end_and_print_as_they_did(release, sqlite_url, tmp_path):
    old = recorded(release, "commands")
    new = outcomes_of(old, restore(release, sqlite_url), FIXTURES / release, tmp_path)
    for command, was in old.items():
        as_then = [
            line.replace(f"rollerspec {rollerspec.__version__}", f"rollerspec {release}")
            for line in new[command].get("lines", [])
        ]
        lines = lost_lines(was.pop("lines", []), as_then, command.startswith("slide"))
        by_first_cell = [f"/lines/{line.partition('  ')[0]}" for line in lines]
        assert_only_corrected(release, command, [*lost_values(was, new[command]), *by_first_cell])


@pytest.mark.parametrize("release", CALLED_RELEASES)
def test_every_route_and_command_of_the_release_was_recorded(release):
    spec, flags = recorded(release, "openapi"), recorded(release, "surface")["flags"]
    operations = {operation["operationId"] for methods in spec["paths"].values() for operation in methods.values()}
    assert operations <= recorded(release, "calls").keys()
    ran = {word for command in recorded(release, "commands") for word in command.split()} | {"serve"}
    assert {flag.split()[-2] for flag in flags if flag.count(" ") > 1} <= ran


@pytest.mark.parametrize("release", CALLED_RELEASES)
def test_the_spec_keeps_all_that_it_promised(release):
    assert list(broken_promises(recorded(release, "openapi"), SPEC)) == []


@pytest.mark.parametrize(
    ("damage", "said"),
    [
        (lambda spec, _: spec["paths"].pop("/v1/layouts"), "POST /v1/layouts is gone"),
        (lambda spec, _: spec["paths"]["/v1/bom-checks"]["post"]["parameters"].pop(0), "request/sheet is gone"),
        (lambda _, types: types["Life"]["properties"].pop("hours"), "life/hours is gone"),
        (lambda _, types: types["Problem"]["properties"].pop("code"), "problem/code is gone"),
        (lambda _, types: types["Motion"]["properties"].pop("stroke_mm"), "motion/stroke_mm is gone"),
        (lambda _, types: types["Conditions"]["properties"]["vibration"]["enum"].pop(0), "vibration lost a value"),
        (lambda _, types: types["Motion"]["properties"]["stroke_mm"].update(maximum=9), "tighter maximum"),
        (lambda _, types: types["BuildRequest"]["properties"]["model"].update(minLength=1), "tighter minLength"),
        (lambda _, types: types["Conditions"].update(required=["vibration"]), "vibration is newly required"),
        (lambda _, types: types["Life"]["properties"]["km"].update(type=["number", "null"]), "km changed its type"),
    ],
)
def test_a_broken_spec_is_noticed(damage, said):
    spec = copy.deepcopy(SPEC)
    damage(spec, spec["components"]["schemas"])
    assert said in "\n".join(broken_promises(recorded("1.3.0", "openapi"), spec))


def test_a_lost_field_notice_or_figure_is_noticed():
    old = {"a": 1.0, "b": 2, "rows": [1], "notices": [{"code": "x", "message": "then"}, {"code": "y"}]}
    new = {"a": 1.001, "c": 2, "rows": [1, 2], "notices": [{"code": "z"}, {"code": "x", "message": "now"}]}
    assert list(lost_values(old, new)) == ["/a", "/b", "/rows", "/notices/y"]


@pytest.mark.parametrize("release", CALLED_RELEASES)
def test_library_names_flags_and_settings_are_kept(release):
    old = recorded(release, "surface")
    for path, was in old["library"].items():
        now = surface.parameters_of(getattr(rollerspec, path.removeprefix("rollerspec.")))
        assert all(after in (before, f"{before}?") for before, after in zip(was, now[: len(was)], strict=True)), path
        assert all(added.endswith("?") for added in now[len(was) :]), path
    flags = surface.flags()
    assert [flag for flag, choices in old["flags"].items() if flag not in flags or {*choices} - {*flags[flag]}] == []
    assert set(old["settings"]) <= set(surface.setting_names())


def test_the_front_door_lists_its_names_and_no_others():
    assert {"evaluate", "bundled_catalog"} <= set(dir(rollerspec))
    assert not hasattr(rollerspec, "evaluates")


def test_the_command_starts_without_opening_the_front_door():
    code = "import sys, rollerspec.cli; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert {"rollerspec.library", "rollerspec.domain.sizing.selection", "litestar"} & set(loaded) == set()
