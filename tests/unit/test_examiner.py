"""Which inputs are named when a slide is checked again at its cautious values."""

import pytest

from rollerspec import Check
from rollerspec.domain.slides.assuming.examiner import Examiner, worse_than
from tests.support.answers import deciding_inputs
from tests.support.checks import rows
from tests.support.example_slides import CORNERS, FAINT, RUNS, TABLE, moving, pushed, weighing
from tests.support.slides import analysed, designed

NO_DRIVE = {"drive_y_mm": None, "drive_z_mm": None}
DRIVE = {"/drive_y_mm", "/drive_z_mm"}
ACCELERATION = "/motion/acceleration_m_s2"
# 40 kN at a quarter of the span would lift it in either direction.
PUSHED_HARD = pushed(weighing(6000), fx_kn=40) | FAINT | NO_DRIVE


def tall(mass_kg, acceleration_m_s2=None):
    slide = weighing(mass_kg, z_mm=600) | FAINT | {"requirements": TABLE["requirements"] | {"min_life_h": 200}}
    return moving(slide, acceleration_m_s2=acceleration_m_s2, emergency_stop_m_s2=0.1)


def test_a_pass_shows_the_inputs_that_were_tried():
    row = rows(designed(**TABLE | {"drive_z_mm": None}))["assumptions"]
    assert (row.status, row.pointers) == ("pass", ["/drive_z_mm"])


@pytest.mark.parametrize(
    ("slide", "verdict"), [(weighing(90_000), "fail"), (TABLE | {"requirements": None}, "unchecked")]
)
def test_nothing_is_tried_where_there_is_no_pass_to_protect(slide, verdict):
    answer = designed(**slide | NO_DRIVE)
    assert (answer.verdict, "assumptions" in rows(answer)) == (verdict, False)


@pytest.mark.parametrize("acceleration_m_s2", [1, None])
def test_two_inputs_that_spoil_the_same_check_are_both_named(acceleration_m_s2):
    """Without side guides, the table has no equilibrium with the drive off in either direction."""
    slide = pushed(TABLE | {"bearings": CORNERS}, fx_kn=40) | NO_DRIVE
    assert deciding_inputs(designed(**moving(slide, acceleration_m_s2=acceleration_m_s2))) == DRIVE


def test_what_the_cautious_acceleration_spoils_is_not_laid_to_the_drive():
    assert deciding_inputs(designed(**tall(6500) | {"drive_z_mm": None})) == {ACCELERATION}


def test_an_input_of_a_load_case_names_that_case():
    cuts = {"name": "cuts", "time_percent": 50, "forces": [{"fz_kn": -45, "fixed_to": "table"}]}
    slide = TABLE | {"load_cases": [RUNS | {"time_percent": 10}, cuts], "motion": TABLE["motion"] | {"stroke_mm": 900}}
    row = rows(designed(**slide | {"conditions": {"vibration": "strong"}}))["assumptions"]
    assert (row.status, row.load_case, row.pointers) == ("marginal", "cuts", ["/load_cases/1/motion"])


def test_the_height_allowance_is_that_at_the_cautious_acceleration():
    left_out, cautious, gentle = (designed(**tall(6000, one)).build.height_allowance_um for one in (None, 0.8, 0.05))
    assert left_out == cautious < gentle


def resting_on(assessed):
    return {pointer for finding in assessed.findings if finding.decides for pointer in finding.rests_on}


def test_each_cautious_value_that_cannot_be_calculated_decides():
    analyser, loaded = analysed(TABLE | NO_DRIVE)
    assert Examiner(analyser).assessed(loaded).verdict == "pass"
    analyser.meter.left = 0
    assessed = Examiner(analyser).assessed(loaded)
    assert (assessed.verdict, resting_on(assessed)) == ("marginal", DRIVE)


def test_for_the_objections_alone_one_trial_of_each_notice_is_enough():
    analyser, loaded = analysed(PUSHED_HARD | {"load_cases": [RUNS | {"time_percent": 0.5}]})
    whole, short = (Examiner(analyser).assessed(loaded, names_every_input) for names_every_input in (True, False))
    assert (short.objections, resting_on(whole) - resting_on(short)) == (whole.objections, {"/drive_z_mm"})
    assert sum(finding.pointers == ("/load_cases/0/time_percent",) for finding in short.findings) == 1


def row(status, utilization=None, name="life"):
    return Check(name, name.title(), status, None, None, None, utilization, None, None, "catalog", None, [])


@pytest.mark.parametrize(
    ("before", "after", "is_worse"),
    [
        (row("pass", 0.5), row("pass", 0.9), False),
        (row("pass", 0.99), row("marginal", 1.001), True),
        (row("marginal", 1.1), row("fail", 1.1), True),
        (row("marginal", 1.1), row("marginal", 1.15), False),
        (row("marginal", 1.1), row("marginal", 1.16), True),
        (row("fail", 2), row("fail", 2), False),
        (row("marginal"), row("marginal"), False),
        (row("marginal"), row("marginal", 1), True),
        (row("pass", name="inputs"), row("marginal", name="inputs"), False),
    ],
)
def test_a_check_is_worse_if_its_status_changes_or_it_is_used_five_percent_more(before, after, is_worse):
    assert worse_than([before], [after]) == ["Life"] * is_worse
