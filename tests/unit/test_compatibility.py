import pytest

from rollerspec.domain.sizing.compatibility import CompatibilityRequest, check_compatibility
from tests.support.domain import asking, codes_of, message_of

checked = asking(check_compatibility, CompatibilityRequest)
LISTED_PAIRS = [
    "FTW4030V FT4030", "FTW4030V FT4035", "FTW5035V FT5038", "FTW5035V FT5043",
    "FTW5045 FT10060V", "FTW5050 FT10060V", "FTW10070V FT10080",
]  # fmt: skip


@pytest.mark.parametrize("pair", LISTED_PAIRS)
def test_listed_pairs_are_compatible_in_either_order(pair):
    for codes in pair.split(), pair.split()[::-1]:
        assert (checked(codes=codes).compatible, checked(codes=codes).notices) == (True, [])


@pytest.mark.parametrize(
    ("codes", "fields", "compatible", "notice"),
    [
        ("FTW5045, FT5038", {}, False, "roller_diameter_mismatch"),
        ("FT4030, FT5038", {}, False, "roller_diameter_mismatch"),
        ("FTW10036V, FT10054", {}, True, "pair_unlisted"),
        ("FTW5035V P1 -500L, FT5038 H2 -500L", {}, True, "accuracy_mixed"),
        ("FT5038, LR4095", {}, False, "family_mismatch"),
        ("LR4095 SP4, LRA4095 SP4", {}, True, None),
        ("LR4095 SP4, LR4095 SP6", {}, False, "accuracy_mismatch"),
        ("LR4095 SP4, LR4095", {}, False, "accuracy_mismatch"),
        ("LR4095 SP, LR4095 SP", {}, False, "accuracy_incomplete"),
        ("LR4095, LRB4095", {}, False, "height_mismatch"),
        ("LR4095, LRB2565Z", {}, False, "height_mismatch"),
        ("LR4095, SM40, SE40", {}, True, None),
        ("LRB2565Z, SMB25, SEB25", {}, True, None),
        ("LRB4095, SM40", {}, False, "fixture_series_mismatch"),
        ("LRA4095, SEB40", {}, False, "fixture_series_mismatch"),
        ("LR4095, SM32", {}, False, "accessory_size_mismatch"),
        ("LRU25.4, SM25", {}, False, "accessory_size_mismatch"),
        ("SM40, PA40", {}, False, "roller_missing"),
        ("LR4095, PA40", {"preload_kn": 1}, True, "pad_unlisted"),
        ("LRA4095, PA40", {"preload_kn": 4.8}, True, None),
        ("LRA4095, PA40", {"preload_kn": 4.81}, False, "pad_overloaded"),
        ("LR4095, SE40", {"temperature_c": 79.9}, True, None),
        ("LR4095, SE40", {"temperature_c": 80}, False, "temperature_limit"),
        ("LR4095, SM40", {"temperature_c": 80}, True, None),
        ("LR2565Z, SM25", {"temperature_c": 80}, False, "temperature_limit"),
        ("LRA4095", {"preload_kn": 42.25}, True, None),
        ("LRA4095", {"preload_kn": 42.26}, False, "preload_too_high"),
        ("FT5038 -500L", {"preload_kn": 91}, True, None),
        ("FT5038 -500L", {"preload_kn": 92}, False, "preload_too_high"),
        ("LRA4095", {"preload_kn": 200}, False, "static_rating_exceeded"),
        ("FT5038 -500L", {"preload_kn": 775}, False, "static_rating_exceeded"),
        ("FTW5035V -1000L, FT5038 -800L", {}, True, None),
        ("FTW5035V -1400L, FT5038 -250L", {}, True, "cage_lengths_differ"),
        ("FT5038 -1400L, FT5038 -250L", {}, True, "cage_lengths_differ"),
        ("LR4095, SM40", {"temperature_c": -40}, True, "temperature_unrated"),
        ("LR4095, LR4096", {}, False, "code_unusable"),
    ],
)
def test_the_parts_of_a_slide(codes, fields, compatible, notice):
    answer = checked(codes=codes.split(", "), **fields)
    assert answer.compatible == compatible
    assert notice in codes_of(answer) if notice else not codes_of(answer, "warning")


def test_a_pad_reports_its_deflection_and_the_recommended_preload():
    answer = checked(codes=["LRA2055Z", "PA20"], preload_kn=1.5)
    assert "0.2 mm" in message_of(answer, "pad_deflection")
    assert "0.78 kN" in message_of(answer, "preload_recommended")


def test_refusing_se_on_an_lrb_explains_the_catalogs_slip():
    assert "SEB is meant" in message_of(checked(codes=["LRB4095", "SE40"]), "fixture_series_mismatch")
