import random

import msgspec
import pytest

from rollerspec import ReplacementRequest, Unanswerable, describe, find_replacements
from rollerspec.catalog.importing import read_folder
from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.model.catalog import Catalog
from tests.support.boms import checked
from tests.support.domain import CATALOG, asking, codes_of, evaluated, message_of
from tests.support.releases import FIXTURES

found = asking(find_replacements, ReplacementRequest)
OTHERS = CATALOG.content.other_parts
BLOCK_PAIRS = {
    "SR1540": "LR1547Z", "SR2050": "LR2055Z", "SR2560": "LR2565Z", "SR3270": "LR3275Z", "SR4090": "LR4095",
    "SR50125": "LR50130", "RWB14": "LRU22.2", "RWB16": "LRU25.4", "RWB24": "LRU38.1", "RWB32": "LRU50.8",
    "RWB48": "LRU76.2",
}  # fmt: skip
EQUAL_CAGES = [
    "FT2010-32", "FT2515-45", "FT3020-60", "FT3525-75", "FT4030-150", "FT4035-150", "FT4026V-150", "FT5038-250",
    "FT5043-250", "FT5030V-250", "FT10080-500", "FT10060V-500", "FTW4030VA-150", "FTW5045A-250", "FTW5050A-250",
    "FTW5035VA-250", "FTW10070VA-500",
]  # fmt: skip


def spellings(part):
    code, size_at = part.designation, next(i for i, c in enumerate(part.designation) if c.isdigit())
    yield from (
        code,
        code.lower(),
        f"{part.maker} {code}",
        f"{code} ({part.maker})",
        f"{code[:size_at]} {code[size_at:]}",
    )
    yield "".join(chr(ord(character) + 0xFEE0) for character in code)
    yield from (code.replace("X", "×"), code.replace("X", " x "))
    if part.maker == "IKO":
        yield f"{code} SP B4" if part.family == "lm_roller" else f"{code}B4"
    if "-" in code or "/" in code:
        yield f"{part.stem}/640" if "/" in code else f"{part.stem}-J1450A1"


def test_the_catalog_lists_72_parts_apart_from_its_models():
    assert (len(OTHERS), len(CATALOG.entries)) == (72, 74)


@pytest.mark.parametrize("part", OTHERS, ids=lambda part: part.designation)
def test_each_designation_is_identified_and_the_reader_names_its_maker(part):
    for typed in spellings(part):
        answer = found(code=typed)
        assert (part.maker, part.designation) in [(one.maker, one.designation) for one in answer.identified], typed
        assert bool(answer.candidates) != ("no_replacement" in codes_of(answer))
        assert all("ratings_not_compared" in codes_of(candidate) for candidate in answer.candidates)
        assert b"interchang" not in msgspec.json.encode(answer)
    result = read_code(part.designation, CATALOG)
    (_, in_a_file) = (row.result for row in checked(f"Code;Qty\nLR4095;1\n{part.designation};1".encode()).rows)
    for judged in result, in_a_file:
        assert message_of(judged, "other_maker_listed").startswith(part.maker)
        assert "search for a replacement" in message_of(judged, "other_maker_listed")
    assert all(read_code(suggestion, CATALOG).model for suggestion in result.suggestions)


def test_the_blocks_that_have_a_thk_blocks_mounting():
    fitting = [
        (part, c) for part in OTHERS if part.family == "lm_roller" for c in found(code=part.designation).candidates
    ]
    # GSN50, alone in its series, also has the widths, mounting height and hole pitches of an LR.
    assert {(part.designation, c.model) for part, c in fitting if c.fit != "near"} == {
        *BLOCK_PAIRS.items(),
        ("GSN50", "LR50130"),
    }
    assert {c.fit for _, c in fitting} == {"same_mounting", "near"}


@pytest.mark.parametrize("designation", EQUAL_CAGES)
def test_an_equal_cage_gets_its_order_code(designation):
    first, *others = found(code=designation, maker="IKO").candidates
    assert (first.code, first.fit, first.differences) == (
        designation.replace("A", "").replace("-", " -") + "L",
        "same_size",
        [],
    )
    assert {other.fit for other in others} <= {"near"}


def test_pairs_come_from_the_dimensions():
    rows = CATALOG.content.other_dimensions
    moved = [
        msgspec.structs.replace(r, value_mm=13) if (r.designation, r.symbol) == ("SR2050", "A") else r for r in rows
    ]
    changed = Catalog("", msgspec.structs.replace(CATALOG.content, other_dimensions=tuple(moved)))
    assert {candidate.fit for candidate in found(changed, code="SR2050").candidates} == {"near"}


def test_every_difference_is_listed():
    def differences(code):
        return {d.dimension: (d.theirs_mm, d.ours_mm) for d in found(code=code).candidates[0].differences}

    assert differences("SR2050") == {"length": (50, 55), "height": (16, 17.3), "hole_diameter": (3.8, 4.5)}
    assert differences("RWB14")["height"] == (14.288, 14.283)


@pytest.mark.parametrize(
    "entry", [e for e in CATALOG.entries.values() if e.family != "accessory"], ids=lambda e: e.model
)
def test_each_thk_part_is_found_from_its_dimensions_with_a_calipers_error(entry):
    part, chance = describe(entry, CATALOG), random.Random(entry.model)
    printed = {dimension.symbol: dimension.value_mm for dimension in part.dimensions}
    sizes = {"width_mm": part.width_mm, "length_mm": part.length_mm, "roller_diameter_mm": part.roller_diameter_mm}
    if part.family == "lm_roller":
        sizes |= {"height_mm": part.height_mm, "mounting_height_mm": printed.get("A")}
        sizes |= {"hole_pitch_along_mm": printed.get("l1"), "hole_pitch_across_mm": printed.get("B")}
    for _ in range(20):
        measured = {name: mm + chance.uniform(-0.1, 0.1) for name, mm in sizes.items() if mm}
        if part.roller_diameter_mm:
            measured["roller_diameter_mm"] = part.roller_diameter_mm + chance.uniform(-0.019, 0.019)  # By micrometer.
        answer = found(measured={"family": part.family, "way": part.way, **measured})
        first = answer.candidates[0]
        assert (first.model, first.fit, first.differences) == (part.model, "same_size", [])
        assert (read_code(first.code, CATALOG).status, answer.identified[0].designation) == ("valid", part.model)


@pytest.mark.parametrize(
    ("code", "ours", "notice"),
    [
        ("FT4030-J450B4", "FT4030 H4 -450L", None),
        ("FT5038-250 A1", "FT5038 P1 -250L", None),
        ("FT5038-250B8", "FT5038 -250L", "class_not_matched"),
        ("FT2010N", "FT2010 -32L", None),
        ("FT2010-100", None, "not_joinable"),
        ("FTW5045A", None, "length_missing"),
        ("BF3020/640", "FT3020 -640L", None),
        ("FF2515", "FT2515 -45L", None),
        ("SR4090 H E10", "LR4095 H10", None),
        ("RWB24 P C6", "LRU38.1 P6", None),
        ("RW40UU SP B4", "LRU38.1 SP4", "seal_not_matched"),
        ("lra2055z uu sp4", "LRA2055Z UU SP4", None),
    ],
)
def test_length_and_class_are_carried_into_the_code(code, ours, notice):
    first = found(code=code).candidates[0]
    assert (first.code, notice is None or notice in codes_of(first)) == (ours, True)


@pytest.mark.parametrize(
    ("fields", "makers"),
    [
        ({"code": "FT4030-150"}, ["THK", "IKO"]),
        ({"code": "FT4030-150", "maker": "iko"}, ["IKO"]),
        ({"code": "THK FT4030-150"}, ["THK"]),
        ({"code": "FT4030 -150L"}, ["THK"]),
        ({"code": "SR2050", "maker": "NTN"}, []),
        *(({"code": code}, []) for code in ("SR2032", "BF3020", "RLM2520", "SR20 50", "SR2050 B3", "RW260", "")),
        ({"measured": {"family": "flat_roller", "width_mm": 30, "roller_diameter_mm": 4}}, ["THK", "IKO"]),
    ],
)
def test_who_makes_it(fields, makers):
    answer = found(**fields)
    assert ([part.maker for part in answer.identified], "not_identified" in codes_of(answer)) == (makers, not makers)


def test_with_no_candidate_the_nearest_size_is_named_and_too_few_dimensions_are_said_to_be():
    assert "FT10080, which differs as follows: roller diameter 10 mm instead of 20 mm" in message_of(
        found(code="FT200120-500"), "no_replacement"
    )
    assert "FT4030, FT5030V" in message_of(found(measured={"family": "flat_roller", "width_mm": 30}), "several_agree")


def test_a_revision_without_other_makers_still_answers_for_measured_parts():
    old = Catalog("", read_folder(FIXTURES / "1.0.0" / "export-bundled").content)
    measured = {"family": "flat_roller", "width_mm": 30, "roller_diameter_mm": 4, "length_mm": 449.8}
    assert found(old, measured=measured).candidates[0].code == "FT4030 -450L"
    assert codes_of(found(old, code="SR2050")) == {"not_identified"}


def test_the_readers_statuses_stay_and_our_own_codes_are_not_pointed_elsewhere():
    for code, status, is_listed in (
        ("SR2050", "unrecognized", True),
        ("FT4030-J450B4", "invalid", True),
        ("FT4030-150", "valid", True),
        ("FT4030 -150L", "valid", False),
        ("FT4030 P3 -150L", "invalid", False),
        ("spacer for FT4030", "unrecognized", False),
        ("SR2032", "unrecognized", False),
    ):
        result = read_code(code, CATALOG)
        assert (result.status, "other_maker_listed" in codes_of(result)) == (status, is_listed), code
    check = checked(b"Item;Part\n1;[100] IKO SR2050\n2;Screw")
    assert (check.verdict, "other_maker_listed" in codes_of(check.rows[0].result)) == ("unchecked", True)


@pytest.mark.parametrize(
    ("fields", "pointer"),
    [
        ({}, "/code"),
        ({"code": "PA25"}, "/code"),
        ({"code": "IKO SR2050", "maker": "NTN"}, "/maker"),
        ({"code": "SR2050", "measured": {"family": "lm_roller"}}, "/measured"),
        ({"measured": {"family": "flat_roller", "length_mm": 100}}, "/measured/width_mm"),
        ({"measured": {"family": "lm_roller", "roller_diameter_mm": 4}}, "/measured/roller_diameter_mm"),
        ({"measured": {"family": "flat_roller", "roller_diameter_mm": 4, "height_mm": 5}}, "/measured/height_mm"),
    ],
)
def test_what_cannot_be_answered_points_at_its_field(fields, pointer):
    with pytest.raises(Unanswerable) as refusal:
        found(**fields)
    assert refusal.value.pointer == pointer


@pytest.mark.parametrize(("measured_mm", "fit"), [(7.0, "near"), (7.05, "near"), (7.06, "same_size")])
def test_a_measured_roller_is_the_same_size_only_within_two_hundredths(measured_mm, fit):
    measured = {"family": "flat_roller", "way": "flat", "width_mm": 60.1, "roller_diameter_mm": measured_mm}
    best = asking(find_replacements, ReplacementRequest)(measured=measured).candidates[0]
    assert (best.model, best.fit, "micrometer_needed" in codes_of(best)) == ("FT10060V", fit, fit == "near")
    assert [(one.theirs_mm, one.ours_mm) for one in best.differences] == [(measured_mm, 7.071)] * (fit == "near")


@pytest.mark.parametrize(
    ("short_mm", "notice"), [(0.2, "measure_again"), (0.5, "measure_again"), (0.6, "fit_only_near")]
)
def test_a_part_that_is_measured_a_little_small_is_probably_that_part(short_mm, notice):
    sizes = {"length_mm": 95 - short_mm, "width_mm": 68 - short_mm, "height_mm": 30 - short_mm}
    best, second, *_ = found(measured={"family": "lm_roller", **sizes}).candidates
    assert (best.model, best.notices[0].code, second.notices[0].code) == ("LR4095", notice, "fit_only_near")


@pytest.mark.parametrize("maker", ["Nippon Thompson Co., Ltd.", "I.K.O.", "iko", "トムソン"])
def test_a_maker_is_known_by_its_other_names(maker):
    assert found(code="RW40", maker=maker) == found(code="RW40", maker="IKO")
    assert [part.maker for part in found(code="I.K.O. FT4030-150", maker=maker).identified] == ["IKO"]


@pytest.mark.parametrize("code", ["RW40", "IKO FT4030-150"])
def test_an_evaluation_of_another_makers_code_suggests_no_thk_part(code):
    with pytest.raises(Unanswerable) as refusal:
        evaluated(code=code, load_kn=1)
    assert not refusal.value.suggestions
