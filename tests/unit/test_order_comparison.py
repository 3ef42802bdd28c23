"""An order or a file, compared with what it should hold."""

import random
import tomllib
from collections import Counter
from functools import cache
from pathlib import Path

import msgspec
import pytest

from rollerspec import (
    FileRefused,
    OrderCheckRequest,
    SlideRequest,
    Unanswerable,
    ValidationRequest,
    check_order,
    design_slide,
    export_slide,
    read_expectation,
    validate_codes,
)
from rollerspec.domain.text.wording import speaking
from rollerspec.files.bom import order_request
from rollerspec.languages.catalog_texts import catalog_in
from rollerspec.languages.voices import LANGUAGES, Wording, voice_for
from tests.support.boms import checked, checked_order, doubts_of
from tests.support.catalogs import catalog_of, with_rating
from tests.support.domain import CATALOG, asking, cases, codes_of, message_of
from tests.support.spreadsheets import as_text, as_xlsx

DOCS = Path(__file__).parents[2] / "docs"
RAM = (DOCS / "ram.toml").read_bytes()
EXPECTED = [{"code": "LR4095", "quantity": 4}, {"code": "lr1547-z", "quantity": 4}]


@cache
def ram():
    request = msgspec.convert(tomllib.loads(RAM.decode()), SlideRequest)
    return request, design_slide(request, CATALOG)


def compared(check):
    return [(one.code, one.expected, one.found, one.status) for one in check.comparison]


def test_another_part_of_the_same_kind_is_named_beside_the_missing_one():
    check = checked_order(["4 x LR3275Z", {"text": "LR1547Z", "quantity": 2, "reference": "20"}], expected=EXPECTED)
    assert compared(check) == [("LR4095", 4, 0, "missing"), ("LR1547Z", 4, 2, "short"), ("LR3275Z", 0, 4, "unexpected")]
    assert (check.verdict, [one.references for one in check.comparison]) == ("fail", [[], ["20"], ["1"]])
    assert "LR3275Z instead. What differs: the model." in message_of(check, "missing")
    closest = checked_order(["4 x LR3275Z", "4 x LR4095 P3"], expected=EXPECTED)
    assert "LR4095 P3 instead. What differs: the classification symbol." in message_of(closest, "missing")


def test_one_wrong_cage_does_not_stand_in_for_both_a_v_and_a_flat_cage():
    expected = [{"code": code, "quantity": 1} for code in ("FTW5035V -750L", "FT5043 -750L")]
    check = checked_order(["1 x FT5038 -750L"], expected=expected)
    missing = [notice.message for notice in check.notices if notice.code == "missing"]
    assert ["FT5038 -750L instead" in message for message in missing] == [False, True]


@pytest.mark.parametrize(
    ("lines", "found", "verdict"),
    [
        (["4 x LR4095"], 4, "pass"),
        (["LR4095 x2", "2 St. Rollenumlaufschuh lr 4095"], 4, "pass"),
        (["LR4095, Qty: 4"], 4, "pass"),
        (["LMローラー LR4095 4個"], 4, "pass"),
        ([{"text": "4 x LM roller", "supplier_code": "LR4095"}], 4, "pass"),
        ([{"text": "LM roller LR4095", "supplier_code": "LR4095", "quantity": 4}], 4, "pass"),
        (["4 x LR4095", "8 x shim for LR4095"], 4, "pass"),
        (["5 x LR4095"], 5, "unchecked"),
        (["LR4095"], None, "unchecked"),
        (["4 x LR4095", "LR4095"], None, "unchecked"),
        (["LR4095 with 4 x M6"], None, "unchecked"),
        ([{"text": "LR4095, pack of 2", "quantity": 4}], None, "unchecked"),
        ([{"text": "LR4095", "quantity": 4, "unit": "BOX"}], None, "unchecked"),
        ([{"text": "2 x LR4095", "quantity": 4}], 4, "unchecked"),
        ([{"text": "LR4095", "quantity": 0}], 0, "fail"),
        ([{"text": "LR4095", "quantity": 4, "maker": "NSK"}], 0, "fail"),
    ],
)
def test_the_pieces_of_a_code_are_summed_or_left_uncounted(lines, found, verdict):
    check = checked_order(lines, expected=EXPECTED[:1])
    assert (check.comparison[0].found, check.verdict) == (found, verdict)


def test_each_part_of_a_kit_has_its_own_quantity():
    assert checked_order(["4 x LR4095 + 4 x LR1547Z"], expected=EXPECTED).verdict == "pass"
    assert checked_order(["LR4095 x4, LR1547Z x4"], expected=EXPECTED).verdict == "pass"
    assert checked_order([{"text": "4 x LR4095 + 4 x LR1547Z", "quantity": 2}], expected=EXPECTED).verdict != "pass"


def test_an_empty_list_expects_nothing():
    assert compared(checked_order(["4 x LR4095"], expected=[])) == [("LR4095", 0, 4, "unexpected")]
    assert checked_order(["4 x LR4095"]).comparison is None


def test_a_warning_can_be_accepted_for_its_line_or_for_the_order_but_an_error_cannot():
    lines = [{"text": "6 x LR4095", "reference": "10"}, {"text": "4 x LR1547Z XY", "reference": "20"}]

    def verdict(*accepted, expected=EXPECTED):
        accepted = [{"code": code, "reference": reference} for code, reference in accepted]
        return checked_order(lines, expected=expected, accepted=accepted, strict=True).verdict

    assert verdict(("surplus", "10"), ("option_not_read", "20")) == "pass"
    assert verdict(("surplus", None), ("option_not_read", None)) == "pass"
    assert verdict(("surplus", "20"), ("option_not_read", "20")) == "fail"
    assert verdict(("surplus", "10"), ("option_not_read", "10"), ("rows_with_warnings", None)) == "fail"
    more = [*EXPECTED, {"code": "PA40", "quantity": 1}]
    assert verdict(("surplus", None), ("option_not_read", None), ("missing", None), expected=more) == "fail"


@pytest.mark.parametrize(
    ("fields", "code", "pointer"),
    [
        ({"expected": [*EXPECTED, {"code": "FT5038", "quantity": 1}]}, "invalid_code", "/expected/2/code"),
        ({"expected": [{"code": "M8x20", "quantity": 1}]}, "invalid_code", "/expected/0/code"),
        ({"expected": EXPECTED, "design": {"bearings": [{}]}}, "conflicting_fields", "/expected"),
        ({"machines": 2}, "missing_field", "/design"),
        ({"design": {"bearings": [{"code": "LR3080Z"}]}}, "unknown_model", "/design/bearings/0/code"),
    ],
)
def test_what_cannot_be_compared_with_is_refused_by_name(fields, code, pointer):
    if "design" in fields:
        fields["design"] |= {"masses": [{"mass_kg": 10}]}
    with pytest.raises(Unanswerable) as refusal:
        checked_order(["4 x LR4095"], **fields)
    assert (refusal.value.code, refusal.value.pointer) == (code, pointer)


def test_a_design_that_does_not_pass_keeps_its_own_order_from_passing():
    design = msgspec.to_builtins(ram()[1].as_ordered)
    lines = [{"text": line.code, "quantity": 3 * line.quantity} for line in ram()[1].order]
    assert doubts_of(checked_order(lines, design=design, machines=3)) == []
    check = checked_order(lines, design=design | {"masses": [{"mass_kg": 90_000, "z_mm": 200}]}, machines=3)
    assert (check.verdict, "design_not_passed" in codes_of(check, "error")) == ("fail", True)


def garbled(code, chance):
    place = chance.randrange(len(code))
    return code[:place] + chance.choice(["", *"ABOXZ0179"]) + code[place + 1 :]


def another_valid_code(chance):
    entry = chance.choice(list(CATALOG.entries.values()))
    length = f" -{entry.record.length_mm:g}L" if entry.family == "flat_roller" else ""
    return f"{entry.model} {chance.choice([*CATALOG.accuracies[entry.family]] or [''])}".strip() + length


def varied_designs():
    """Slides on cages, on bolted blocks and on blocks with fixtures."""
    machines = {case["name"]: case["stated"] for case in cases("ordinary_machines")}
    with_fixtures = machines["weld shuttle"] | {"models": ["LRA1547Z", "LRA2055Z", "LRA2565Z", "LRA3275Z"]}
    for stated in machines["wheelhead"], machines["tool grinder"], machines["slant lathe"], with_fixtures:
        yield design_slide(msgspec.convert(stated, SlideRequest), CATALOG)
    yield ram()[1]


def test_a_slides_own_order_passes_until_any_one_line_is_changed(monkeypatch):
    # Each design is solved once, and not for each of its hundreds of orders.
    monkeypatch.setattr(order_request, "design_slide", cache(design_slide))
    chance, tried = random.Random(43), Counter()
    for slide in varied_designs():
        machines, form = chance.randint(1, 3), chance.choice(["{}", "THK {}", "[100231] {}, per drawing"])
        design = msgspec.to_builtins(slide.as_ordered)
        order = [(line.code, line.quantity * machines) for line in slide.order]

        def verdict(order, form=form, design=design, machines=machines):
            lines = [{"text": form.format(code), "quantity": quantity} for code, quantity in order]
            return checked_order(lines, design=design, machines=machines).verdict

        assert verdict(order) == "pass"
        for place, (code, quantity) in enumerate(order * 10):
            changes = {
                "dropped": [],
                "garbled": [(garbled(code, chance), quantity)],
                "another code": [(another_valid_code(chance), quantity)],
                "quantity": [(code, quantity + chance.choice([-quantity, -1, 0.5, 1, quantity]))],
            }
            for name, lines in changes.items():
                # Without its space or its L, a code is still the same code.
                if [(one.replace(" ", "").rstrip("L"), n) for one, n in lines] != [
                    (code.replace(" ", "").rstrip("L"), quantity)
                ]:
                    changed = [*order[: place % len(order)], *lines, *order[place % len(order) + 1 :]]
                    assert verdict(changed) != "pass", changed
                    tried[name] += 1
    assert (len(tried), min(tried.values()) >= 30) == (4, True)


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_slides_exported_order_passes_alone_and_against_its_file(language):
    (request, _), against = ram(), read_expectation(RAM, CATALOG) if language == "en" else None
    with speaking(voice_for(Wording(language))):
        slide = design_slide(request, catalog := catalog_in(language, CATALOG))
        files = [export_slide(slide, request, catalog, form) for form in ("csv", "xlsx")]
    against = against or read_expectation(files[1], CATALOG)
    assert [doubts_of(checked(file, against=one)) for file in files for one in (None, against)] == [[]] * 4


FOUR = read_expectation(b"Code,Qty\nLR4095,4", CATALOG)


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Part,Qty\nLR4095,4", 4),
        ("Teil;Bestellmenge;ME\nLR4095;4,00;Stk.", 4),
        ("Teil;Menge;ME\nLR4095;4,000;ST\nFett;0,400;KG", 4),
        ("品番,数量\nLR4095,４個", 4),
        ("Part,Unit QTY,QTY,Unit price\nLR4095,Each,4,10", 4),
        ("Order 4711 for the ram with LR4095\nPart,Qty\nLM roller LR4095,4", 4),
        ("Part,Qty\nLR4095,1\n〃,3", 4),
        ("Part,Qty\nLR4095,1\n\nQty,Position,Part\n3,9,LR4095", 4),
        ("Level,Part,Qty\n0,Mill,1\n1,Axis,1\n2,LR4095,4\n1,Clamp,2\n2,Screw,4", 4),
        ('{"lines": [{"sku": "LR4095", "orderQuantity": "4.000", "unitOfMeasure": "EA"}]}', 4),
        ("4 x LR4095", 4),
        ("Part,Qty\nLR4095,4.000", None),
        ("Part,Qty,Unit\nLR4095,4,SET", None),
        ("Part,Ordered,Delivered\nLR4095,4,2", None),
        ("Part,Qty\nLR4095,as required", None),
        ("Part,Qty,Status\nLR4095,4,Cancelled", None),
        ("Part,Qty,Status\nLR4095,4,back order", None),
        ("Part,Qty,Deleted\nLR4095,4,yes", None),
        ("Part,Qty\nLR4095,4\nvoid,", None),
        ("Part,Price\nLR4095,4", None),
        ("Level,Part,Qty\n1,Axis,2\n2,LR4095,4", None),
        ("Item,Part,Qty\n1,Axis,2\n1.1,LR4095,4", None),
    ],
)
def test_a_files_quantities_are_counted_only_where_they_are_sure(text, found):
    check = checked(text.encode(), against=FOUR)
    assert (check.comparison[0].found, check.verdict) == (found, "pass" if found else "unchecked")


def test_a_quantity_column_can_be_named():
    data = as_xlsx([["Part", "Ordered", "Delivered"], ["LR4095", 4, 2]])
    [part] = checked(data, against=FOUR, quantity_column="Delivered").comparison
    assert (part.status, part.references) == ("short", ["'Parts'!A2"])
    assert checked(as_text([["LR4095", 4]]), against=FOUR, quantity_column="B").verdict == "pass"
    with pytest.raises(FileRefused, match=r"no column 'Sent'.*quantity_column"):
        checked(data, quantity_column="Sent")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"Part,Qty\nScrew,4", "holds no THK model number"),
        (b"Part,Qty\nLR4095,4\nLR3080Z,4", "A3: There is no LM Roller"),
        (b"Part,Qty\nLR4095,", "A2: LR4095 has no quantity"),
        (RAM.replace(b"span_mm", b"spann_mm"), "spann_mm.*Did you mean 'span_mm'"),
        (RAM.replace(b"span_mm = 300", b"span_in = -12"), "span_in .converted to span_mm.: Expected a number"),
        (RAM.replace(b"= 300", b"= 300 mm"), "Remove the unit"),
        (b'{"bearings": [{"code": "LR3080Z"}], "masses": [{"mass_kg": 1}]}', "/bearings/0/code"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_compared_with_is_refused_with_its_cause(data, cause):
    with pytest.raises(FileRefused, match=f"file to compare with.*{cause}") as refusal:
        read_expectation(data, CATALOG)
    assert refusal.value.code == "against_unusable"


def test_a_slide_file_is_read_as_the_slide_command_reads_it():
    whole, with_a_point = (RAM.replace(b"span_mm", b"blocks_per_way = %s\nspan_mm" % n) for n in (b"2", b"2.0"))
    assert read_expectation(with_a_point, CATALOG) == read_expectation(whole, CATALOG)


def test_a_list_with_a_warning_is_no_sure_thing_to_compare_with():
    against = read_expectation(b"Code,Qty\nLR4095,4\nLR5O130,2", CATALOG, machines=2)
    check = checked(b"Code,Qty\nLR4095,8", against=against)
    assert (check.verdict, codes_of(check, "warning")) == ("unchecked", {"expected_in_doubt"})


@pytest.mark.parametrize(
    ("codes", "verdict"),
    [
        (["LRA4095-P6", "FT5038-P1-750L", "LR2565Z UU"], "pass"),
        (["LR4095", "M8x20"], "unchecked"),
        (["FT5038 -10L"], "unchecked"),
        ([], "unchecked"),
        (["LR4095", "FT5038"], "fail"),
    ],
)
def test_a_batch_of_codes_passes_only_if_every_one_is_valid(codes, verdict):
    assert asking(validate_codes, ValidationRequest)(codes=codes).verdict == verdict


@pytest.mark.parametrize(("rating", "verdict"), [("60", "unchecked"), ("90", "pass")])
def test_since_lists_a_lines_changes_and_warns_of_a_lower_rating(tmp_path, rating, verdict):
    request = msgspec.convert({"lines": [{"text": "LR4095"}, {"text": "LR1547Z"}], "since": "old"}, OrderCheckRequest)
    check = check_order(request, catalog_of(with_rating(tmp_path, rating)), since=CATALOG)
    changes = [[(one.column, one.before, one.after) for one in line.changes] for line in check.lines]
    assert (changes, check.verdict) == ([[("dynamic_rating_kn", "84.5", rating)], []], verdict)
