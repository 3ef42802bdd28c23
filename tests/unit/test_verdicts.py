"""What is known changes the figures. What is unknown makes the verdict marginal, and is named."""

import math
from functools import partial

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from rollerspec import AdjustmentRequest, LayoutRequest, adjust_ratings, lay_out
from tests.support.domain import CATALOG, asking, codes_of, evaluated, message_of
from tests.support.example_slides import CUSTOM_CAGE

WHOLE = {"contact_ratio": 1}
TOOL = {"machine": "machine_tool"}
CAGES = [entry.model for entry in CATALOG.entries_by_family["flat_roller"] if entry.model != "FT2010"]
BLOCKS = [entry.model for entry in CATALOG.entries_by_family["lm_roller"]]


def judged(code, load_kn, moving=None, requirements=TOOL, conditions=None, **more):
    motion = moving and {"stroke_mm": moving[0], "cycles_per_min": moving[1]}
    conditions = {"vibration": "weak"} | (conditions or {})
    return evaluated(
        code=code, load_kn=load_kn, motion=motion, requirements=requirements, conditions=conditions, **more
    )


def asked(*arguments, **fields):
    """Not worked out until the test runs, so that `make mutants` sees it."""
    return partial(judged, *arguments, **fields)


@pytest.mark.parametrize(
    ("ask", "notice", "said"),
    [
        (asked("FT5038 -750L", 60, (500, 10), {"min_life_h": 4000}, WHOLE), "loaded_length_decides", "1,785 h"),
        (asked("FT5038 -750L", 1, (1500, 1)), "loaded_length_decides", "must also hold at 0 mm"),
        (asked("FT5038 -750L", 60, None, {"min_life_km": 2400}), "loaded_length_decides", "375 mm"),
        (asked("FT10080", 60, None, {"min_static_safety": 20}), "loaded_length_decides", "250 mm"),
        (
            asked("FT5038 P1 -750L", 40, (1500, 3), {"min_life_h": 2000}, effective_length_mm=500),
            "cage_short_for_stroke",
            "With a 500 mm table, this stroke needs -1250L",
        ),
        (asked("FT2010", 1, (50, 3), effective_length_mm=30), "cage_short_for_stroke", "32 mm cage"),
        (asked("FT5038 -750L", 9, table_length_mm=500), "stroke_unknown", "up to 500 mm"),
        (asked("FT5038 -750L", 9, (1600, 1), table_length_mm=1000), "table_may_tip", "1800 mm"),
        (asked("FT5038", 1, (500, 1), effective_length_mm=21), "effective_length_short", "two rollers"),
        (asked("LRA2565Z", 40, (500, 10)), "life_formula_range", "half"),
        (asked("LR2565Z", 3, (500, 59)), "top_speed_unknown", "speed_m_s"),
        (asked("LR4095", 3, (500, 59)), "top_speed_unknown", "speed_m_s"),
        (asked("LR2565Z", 3, (500, 59), conditions={"speed_m_s": 0.1}), "top_speed_unknown", "speed_m_s"),
        (asked("LR4095", 3, conditions={"speed_m_s": 10}), "speed_unrated", "10 m/s"),
        (asked("FT5038", 3, (0.5, 10)), "fretting_risk", "22 mm"),
        (asked("LR4095", 3, (14.9, 10)), "fretting_risk", "15 mm"),
        (
            asked(
                None, 3, (1, 10), custom_part={"family": "lm_roller", "dynamic_rating_kn": 50, "static_rating_kn": 80}
            ),
            "fretting_risk",
            "1 mm",
        ),
        (asked("LR2565Z", 3, conditions={"temperature_c": -200}), "temperature_unrated", "-200"),
        (asked("LR4095", 10, None, {"min_life_km": 1e5}, {"vibration": None}), "load_factor_decides", "speed_m_s"),
        (
            asked("LR4095", 10, (1000, 28), {"min_life_h": 6000}, {"speed_m_s": 0.1}),
            "load_factor_decides",
            "must also hold at fW = 2 ",
        ),
        (
            asked("FT5038", 40, (1000, 28), {"min_life_h": 1000}, table_length_mm=500),
            "load_factor_decides",
            "must also hold at fW = 2 ",
        ),
        (asked("FT5038", 3, conditions={"speed_m_s": 5}, effective_length_mm=500), "speed_unrated", "5 m/s"),
        (
            asked("FT5038", 3, (500, 10), conditions={"speed_m_s": 2.01}, table_length_mm=500),
            "speed_unrated",
            "2.01 m/s",
        ),
        (asked("FT5038", 3, (1000, 39), table_length_mm=500), "top_speed_unknown", "2 m/s"),
        (asked("FT5038", 3, (21.9, 10), table_length_mm=500), "fretting_risk", "two roller pitches"),
        (asked(None, 3, (37, 10), table_length_mm=500, custom_part=CUSTOM_CAGE), "fretting_risk", "38 mm"),
        (
            asked(None, 3, (28, 10), custom_part=CUSTOM_CAGE | {"family": "lm_roller", "unit_length_mm": None}),
            "fretting_risk",
            "28.575 mm",
        ),
        (asked("FT5038 -750L", 40, (500, 3), effective_length_mm=750), "cage_short_for_stroke", "needs -1000L"),
        (asked("FT5038 -750L", 9, (1500, 3), table_length_mm=1000), "table_overhangs_cage", "only 500 mm"),
        (asked("FT4030", 3, (99, 1), conditions={"hardness_hv": 600}, table_length_mm=300), "soft_raceway", "Harden"),
        (asked("LR4095", 3, conditions={"hardness_hrc": 70}), "hardness_above_range", "Shore"),
        (asked("LR4095", 30, None, TOOL | {"shock": True}), "static_safety_marginal", "Raise it to 7"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_doubt_is_marginal_and_says_what_would_settle_it(ask, notice, said):
    answer = ask()
    assert (answer.verdict, said in message_of(answer, notice)) == ("marginal", True)


@pytest.mark.parametrize(
    ("ask", "remarks"),
    [
        (asked("FT5038 -750L", 60, (500, 10), {"min_life_h": 1700}, WHOLE), {"effective_length_assumed"}),
        (asked("FT5038 -750L", 40, (500, 3), effective_length_mm=500), set()),
        (asked("LR4095", 3, conditions={"hardness_hrc": 70, "hardness_factor": 1}), set()),
        (asked("LR2565Z", 3, (500, 38)), set()),
        (asked("LR2565Z", 3, (500, 59), conditions={"speed_m_s": 1}), set()),
        (asked("LR4095", 3, (15, 10)), {"short_stroke"}),
        (asked("LR4095", 3, (190, 10)), set()),
        (asked("LR4095", 10, None, {"min_life_km": 6e4}, {"vibration": None}), {"load_factor_assumed"}),
        (asked("LR4095", 3, None, TOOL | {"shock": True, "min_static_safety": 2}), {"minimum_under_band"}),
        (
            asked("FT5038", 3, (99, 1), conditions={"hardness_hrc": 55}, table_length_mm=300),
            {"hardness_factor_estimated"},
        ),
    ],
)
def test_what_cannot_decide_leaves_a_pass(ask, remarks):
    answer = ask()
    assert (answer.verdict, codes_of(answer) - {"hardness_assumed"}) == ("pass", remarks)


def test_two_guesses_that_decide_only_together_are_marginal():
    # 500 mm loaded gives 4,138 km at fW = 1, and 2,254 km at 1.2. The whole cage gives 6,210 km at 1.2.
    answer = judged("FT5038 -750L", 60, (500, 1), {"min_life_km": 3000}, {"vibration": None} | WHOLE)
    assert (answer.verdict, "2,254 km" in message_of(answer, "loaded_length_decides")) == ("marginal", True)


def test_the_mean_speed_sets_the_load_factor():
    for speed in None, 28 / 30:
        answer = judged("LR4095", 10, (1000, 28), {"min_life_h": 15000}, {"vibration": "faint", "speed_m_s": speed})
        assert (answer.verdict, round(answer.life.hours)) == ("fail", 9467)


def test_a_life_alone_still_needs_the_most_lenient_band():
    answer = judged("LR4095", 10, None, {"min_life_km": 1000}, {"vibration": "strong"}, peak_load_kn=139)
    assert (answer.verdict, answer.static_safety.factor, answer.static_safety.reference_min) == ("fail", 140 / 139, 2)


@pytest.mark.parametrize(
    ("table", "stroke", "loaded", "notices", "verdict"),
    [
        (500, 500, 500, set(), "pass"),
        (500, 900, 400, {"table_overhangs_cage"}, "marginal"),
        (1200, 900, 750, {"table_overhangs_cage"}, "marginal"),
        (500, 2500, 0, {"table_leaves_cage"}, "fail"),
    ],
)
def test_the_loaded_length_comes_from_table_cage_and_stroke(table, stroke, loaded, notices, verdict):
    answer = asking(adjust_ratings, AdjustmentRequest)(code="FT5038 -750L", table_length_mm=table, stroke_mm=stroke)
    assert (answer.ratings.static_kn, codes_of(answer) - {"hardness_assumed"}) == (approx(387 * loaded / 250), notices)
    evaluation = judged("FT5038 -750L", 1, (stroke, 1), table_length_mm=table, explain=True)
    assert (evaluation.ratings, evaluation.verdict) == (answer.ratings, verdict)


@given(
    model=st.sampled_from(CAGES + BLOCKS),
    share=st.floats(0.02, 0.5),
    stroke=st.integers(20, 1500),
    rate=st.floats(0.5, 40),
    table=st.integers(100, 1500),
    vibration=st.sampled_from([None, "faint", "weak", "strong"]),
    margin=st.floats(0.2, 1),
    stated=st.sets(st.sampled_from(["speed", "length", "table", "machine", "vibration"]), min_size=1),
)
def test_stating_what_is_implied_never_turns_a_pass_into_a_fail(
    model, share, stroke, rate, table, vibration, margin, stated
):
    cage = table + math.ceil(stroke / 2)
    code = f"{model} -{cage}L" if model in CAGES else model
    duty = code, share * CATALOG.entries[model].record.dynamic_rating_kn, (stroke, rate)
    conditions, more = {"vibration": vibration}, {}
    requirements = {"min_life_h": min(margin * judged(*duty, None, conditions).life.hours, 1e9)}
    assume(judged(*duty, requirements, conditions).verdict == "pass")
    if "speed" in stated:
        conditions["speed_m_s"] = stroke * rate / 30_000
    if "vibration" in stated:
        conditions["vibration"] = vibration or "faint"
    if "machine" in stated:
        requirements["machine"] = "general_industrial"
    if model in CAGES:
        more["effective_length_mm"] = cage - stroke / 2 if "length" in stated else None
        more["table_length_mm"] = cage - stroke / 2 if "table" in stated else None
    assert judged(*duty, requirements, conditions, **more).verdict != "fail"


@given(st.sampled_from(CAGES), st.floats(10, 3000), st.floats(0.1, 3000), st.floats(1, 300))
def test_a_cage_that_was_laid_out_evaluates_the_same_by_table_as_by_loaded_length(model, table, stroke, load):
    layout = asking(lay_out, LayoutRequest)(model=model, table_length_mm=table, stroke_mm=stroke)
    duty = layout.code, load, (stroke, 5), TOOL | {"min_life_h": 2000}
    assert judged(*duty, table_length_mm=table) == judged(*duty, effective_length_mm=layout.effective_length_mm)


def test_a_stated_top_speed_is_no_guess_and_is_held_to_the_limit():
    assert judged("LR4095", 10, (1000, 28), {"min_life_h": 6000}, {"speed_m_s": 1}).verdict == "pass"
    assert judged("LR4095", 10, (500, 28), {"min_life_h": 12000}, {"load_factor": 1.5}).verdict == "pass"
    assert judged("FT5038", 3, (500, 10), conditions={"speed_m_s": 2}, table_length_mm=500).verdict == "pass"
    assert codes_of(judged("LR2565Z", 3, (500, 10), conditions={"speed_m_s": 1.01}), "error") == {"speed_limit"}


@pytest.mark.parametrize(
    ("conditions", "is_said"), [({}, True), ({"hardness_hv": 700}, False), ({"hardness_factor": 1}, False)]
)
def test_an_answer_without_a_hardness_says_what_it_assumes(conditions, is_said):
    answer = judged("LR4095", 3, conditions=conditions)
    assert (answer.verdict, "hardness_assumed" in codes_of(answer, "info")) == ("pass", is_said)
    assert not is_said or "58 HRC" in message_of(answer, "hardness_assumed")


@pytest.mark.parametrize(
    ("dynamic_kn", "static_kn", "verdict"),
    [
        (84_500, 140, "marginal"),
        (84.5, 14_276, "marginal"),
        (100, 29, "marginal"),
        (100, 30, "pass"),
        (10, 300, "pass"),
    ],
)
def test_own_ratings_that_are_out_of_proportion_do_not_pass(dynamic_kn, static_kn, verdict):
    part = {"family": "lm_roller", "dynamic_rating_kn": dynamic_kn, "static_rating_kn": static_kn}
    result = judged(None, 1, custom_part=part)
    assert (result.verdict, "ratings_implausible" in codes_of(result)) == (verdict, verdict == "marginal")
