import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rollerspec.domain.codes.building import BuildRequest, build_code
from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.options import read_options, read_tokens
from rollerspec.domain.codes.parsing import ParseRequest, parse_code
from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.text.notices import Unanswerable
from tests.support.domain import CATALOG, asking, cases, codes_of

built = asking(build_code, BuildRequest)
parsed = asking(parse_code, ParseRequest)
CAGE = "FT5038 P1 -750L"


def read(text):
    return read_code(text, CATALOG)


@pytest.mark.parametrize("case", cases("codes"), ids=lambda case: case["input"])
def test_reference_codes(case):
    result = read(case["input"])
    assert (result.status, result.canonical) == (case["status"], case["canonical"])
    assert result.key == (case["canonical"] and case["canonical"].replace(" ", ""))
    assert case.get("suggestions_include") in (None, *result.suggestions)


@pytest.mark.parametrize(
    ("typed", "canonical"),
    [
        *((f"FT5038 P1 {dash}750L", CAGE) for dash in "‐‑‒–—―−﹣－ーｰ﹘"),
        *((f"FT5038{space}P1{space}-750L{space}", CAGE) for space in "\t\n\u00a0\u2009\u202f\u3000"),
        *((f"{unseen}FT50{unseen}38 P1 -750L", CAGE) for unseen in "\u200b\u200c\u200d\u2060\ufeff\u00ad\u200e"),
        ("FT5038 P1 -750L thk", CAGE),
        ("ＴＨＫ　ｆｔ５０３８ｐ１ー７５０", CAGE),
        ("ft5030-v h4-600", "FT5030V H4 -600L"),
        ("FTW 10043,5-V - 380", "FTW10043.5V -380L"),
        ("ＬＲＵ２２．２　Ｈ１０", "LRU22.2 H10"),
        ("lra2055zuusp10", "LRA2055Z UU SP10"),
        ("FT2010-32", "FT2010 -32L"),
        ("FT5038 -100000L", "FT5038 -100000L"),
    ],
)
def test_other_spellings_are_read(typed, canonical):
    assert read(typed).canonical == canonical


@pytest.mark.parametrize(
    ("typed", "status", "suggestion"),
    [
        ("FT5038 P1 -75OL", "invalid", CAGE),
        ("FT5038 P1 -7 50L", "invalid", CAGE),
        ("FT5038 PI -750L", "invalid", CAGE),
        ("FT5038 P¹ -750L", "invalid", CAGE),
        ("FT5038 P1 750L", "invalid", CAGE),
        ("FT5038 -750L P1", "invalid", CAGE),
        ("FT5038 P1 -750mm", "invalid", CAGE),
        ("FT5038 P1 -750L hardened", "invalid", CAGE),
        ("FT5038V P1 -750L", "invalid", CAGE),
        ("FT5038 P1 -1.500L", "invalid", "FT5038 P1 -1500L"),
        ("FT5038 P -750L", "incomplete", CAGE),
        ("FT50 38 P1 -750L", "unrecognized", CAGE),
        ("FT503⁸ P1 -750L", "unrecognized", CAGE),
        ("FТ5038 Р1 -750L", "unrecognized", CAGE),
        ("TF5038 P1 -750L", "unrecognized", CAGE),
        ("Cage FT5039 P1 -750L, spare", "unrecognized", CAGE),
        ("LR4095 zinc plated", "invalid", "LR4095"),
        ("LR2565 SP", "invalid", "LR2565Z SP2"),
        ("Roller LR2565", "unrecognized", "LR2565Z"),
        ("SEB4O", "unrecognized", "SEB40"),
    ],
)
def test_a_doubtful_code_is_never_valid_but_gets_the_likely_one(typed, status, suggestion):
    result = read(typed)
    assert (result.status, result.canonical, result.suggestions[0]) == (status, None, suggestion)


@pytest.mark.parametrize(
    "typed", ["FT5038 P1 -75²L", "FT5038 P1 -٧٥٠L", "FT5038 -0L", "FT5038 -100001L", "FT5038 -" + "9" * 5000]
)
def test_a_length_beyond_repair_gets_no_invented_one(typed):
    assert (read(typed).status, read(typed).suggestions) == ("invalid", [])


@pytest.mark.parametrize(
    "typed", ["FT232R", "FT2232HL", "FT2232H-56Q", "LR44", "LR5001-2RS", "LR5200 NPPU", "PA6-GF30", "SM16", "THK"]
)
def test_other_goods_are_left_alone(typed):
    assert (read(typed).status, read(typed).suggestions) == ("unrecognized", [])


@pytest.mark.parametrize(
    ("typed", "status", "notices"),
    [
        ("FT5038 -750L", "valid", set()),
        ("FT5038 -751L", "valid", {"length_not_unit_multiple"}),
        ("FT5038 -249L", "valid", {"length_under_unit"}),
        ("FT2010 -33L", "invalid", {"not_joinable"}),
        ("FT5038 P1 -", "incomplete", {"length_missing"}),
        ("LR4095 H", "incomplete", {"accuracy_incomplete"}),
        ("LRB1547Z UU", "valid", {"unconfirmed_option"}),
        ("LR4095 UU P1 -500L", "invalid", {"seal_not_available", "accuracy_unknown", "length_not_applicable"}),
        ("PA25 H5", "invalid", {"accuracy_not_applicable"}),
        ("FT5039 P3 -750.5L", "invalid", {"unknown_size", "accuracy_unknown", "length_malformed"}),
        *(
            (iko, "invalid", {"other_maker", "other_maker_listed"})
            for iko in ("FT2010N", "FTW4030VA-150", "FT4030-J450B4", "ftw 5045a-250")
        ),
    ],
)
def test_every_fault_is_named(typed, status, notices):
    assert (read(typed).status, codes_of(read(typed))) == (status, notices)


def test_segments_point_into_the_input_as_typed():
    typed = " thk \u200bＦＴ 5038ｐ1 – 750 L x"
    segments = parsed(code=typed).segments
    assert [(s.kind, s.text) for s in segments] == [
        ("maker", "thk"), ("model", "ＦＴ 5038"), ("accuracy", "ｐ1"), ("length", "– 750 L"), ("unknown", "x"),
    ]  # fmt: skip
    assert "0 to -1 µm" in segments[2].meaning


def test_every_model_with_every_symbol_survives_build_and_parse():
    codes = set()
    for entry in CATALOG.entries.values():
        options = built(model=entry.model).options
        for symbol in None, *options.accuracy_symbols:
            result = built(model=entry.model, accuracy=symbol, length_mm=options.max_length_mm)
            for spelling in result.canonical, result.key.lower():
                again = parsed(code=spelling)
                assert (again.canonical, again.model) == (result.canonical, entry.model)
                assert (again.accuracy and again.accuracy.symbol, again.length_mm) == (symbol, options.max_length_mm)
            codes.add(result.key)
    assert len(codes) == 21 * 5 + 23 * 12 + 30


def test_a_field_of_build_cannot_smuggle_in_another():
    assert built(model="FT5038", accuracy="P1 -750L").status == "invalid"
    assert built(model="LR4095", length_mm=500).status == "invalid"
    with pytest.raises(Unanswerable, match="only the model"):
        built(model="FT5038 H2", accuracy="P1", length_mm=750)


PIECES = [
    *"FTWLRUABSPEMHVZNJOI0123456789 -.,",
    "THK",
    "UU",
    "SP",
    "750",
    "-750L",
    "-64",
    "P1",
    "H10",
    "²",
    "\u200b",
    "ー",
    "Ｌ",
]
near_codes = st.builds(
    lambda lead, model, cut, pieces: lead + model[:cut] + "".join(pieces),
    st.sampled_from(["", "", "THK ", "spare "]),
    st.sampled_from(list(CATALOG.entries)),
    st.integers(2, 14),
    st.lists(st.sampled_from(PIECES), max_size=7),
)


@given(st.text(max_size=200) | near_codes)
def test_any_text_parses_into_segments_in_order(typed):
    result, reached = parsed(code=typed), 0
    assert (result.canonical is not None) == (result.status == "valid")
    assert result.status == "valid" or result.notices
    for segment in result.segments:
        assert reached <= segment.start < segment.end
        assert typed[segment.start : segment.end] == segment.text
        reached = segment.end


@given(st.lists(st.sampled_from([" ", "UU", "P1", "SP10", "H", "-", "750", "0", "L"]), max_size=6).map("".join))
@settings(max_examples=1000)
def test_the_orderly_form_and_the_tokens_agree(text):
    span = text, 0, len(text), index_of(CATALOG).syntax
    assert read_options(*span) == read_tokens(*span)


@given(st.lists(near_codes, min_size=20, max_size=20))
def test_every_suggestion_is_a_usable_code(texts):
    for result in map(read, texts):
        assert len(set(result.suggestions)) == len(result.suggestions) <= 5
        for suggestion in result.suggestions:
            offered = read(suggestion)
            if offered.status != "valid":
                assert codes_of(offered) == {"length_missing"}
                assert result.length_mm is None
            assert offered.canonical in (suggestion, None)
