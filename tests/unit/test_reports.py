"""The calculation report, as another library reads it."""

import io
import re
import tomllib
from functools import cache

import msgspec
import pytest
import typst
from msgspec import inspect
from pypdf import PdfReader
from pytest import approx

from rollerspec import EvaluationRequest, SlideRequest, Unanswerable, write_report
from rollerspec.domain.text.wording import speaking
from rollerspec.files.reports import typesetting
from rollerspec.files.reports.drawings import layout_drawings, line_load_drawings
from rollerspec.files.reports.input_names import CHOICE_NAMES, FIELD_NAMES
from rollerspec.files.reports.inputs import input_tables
from rollerspec.languages.voices import Wording, voice_for
from tests.support.domain import CATALOG, evaluated, message_of
from tests.support.families import carriage, grinder, with_roles
from tests.support.processes import ROOT
from tests.support.reports import attached_to, text_of
from tests.support.slides import GRINDER, NEEDS, TIPPING, designed

RAM = tomllib.loads((ROOT / "docs" / "ram.toml").read_text())
PART = {
    "code": "ft5038 p1-750l",
    "effective_length_mm": 500,
    "load_kn": 40,
    "motion": {"stroke_mm": 500, "cycles_per_min": 10},
    "requirements": {"machine": "machine_tool", "min_life_h": 2000},
}
NUMBER = r" [~> ]*(-?[\d,.]+)"


def report(fields, **wording):
    request = msgspec.convert(fields, EvaluationRequest if "code" in fields else SlideRequest)
    with speaking(voice_for(Wording(**wording))):
        return write_report(request, CATALOG).pdf


@cache
def rams_report():
    return report(RAM)


def figures_after(start, count, text):
    return [float(one.replace(",", "")) for one in re.search(re.escape(start) + NUMBER * count, text).groups()]


def test_a_slides_figures_are_those_of_its_answer():
    answer, text = designed(**RAM), text_of(rams_report())
    assert f"Verdict {answer.verdict.upper()} " in text
    assert f"Release rollerspec {answer.release} Catalog revision {answer.catalog_revision}" in text
    assert figures_after("; utilization", 1, text) == approx([answer.utilization + 0.005], abs=0.005)
    by_phase, nominal, with_tolerances = re.split("With nominal geometry|With height tolerances", text)
    for bearing in answer.bearings:
        forces = figures_after(bearing.name, 7, by_phase.partition("by phase")[2])
        assert forces == approx([bearing.rest_kn, *bearing.reactions_kn], rel=1e-3, abs=1e-6)
        loads = figures_after(f"{bearing.name} {bearing.code}", 3, nominal)
        safety = bearing.evaluation.static_safety.factor
        assert loads == approx([bearing.mean_kn, bearing.max_kn, safety], rel=0.01)
        built = bearing.as_built
        assert figures_after(bearing.name, 2, with_tolerances) == approx([built.mean_kn, built.max_kn], rel=1e-3)
    governing = next(one for one in answer.bearings if one.name == answer.governing_life)
    assert f"{governing.evaluation.life.hours:,.0f} h" in text.partition("Life and static safety factor of")[2]
    for line in answer.order:
        assert figures_after(line.code, 2, text.partition("Order code")[2]) == [line.quantity, line.mass_g]
    said = [*answer.notices, *answer.assumptions, *answer.build.notices]
    for words in *(one.message for one in said), *(check.title for check in answer.checks), *answer.not_covered:
        assert words.replace(" ", "") in text.replace(" ", "")


def test_the_sections_are_in_the_order_in_which_a_checker_reads():
    assert [re.sub(r"^\d+ ", "", entry.title) for entry in PdfReader(io.BytesIO(rams_report())).outline] == [
        *("Inputs", "Assumptions", "Checks", "Layout", "Loads", "Calculation", "Order"),
        *("Manufacturing and assembly requirements", "Not covered by the verdict"),
    ]


def test_the_attached_request_repeats_the_answer():
    answer, attached = designed(**RAM), attached_to(rams_report())
    assert msgspec.convert(attached, SlideRequest) == answer.as_ordered
    again = designed(**attached)
    assert (again.verdict, again.order, again.utilization) == (answer.verdict, answer.order, approx(answer.utilization))
    assert [one.max_kn for one in again.bearings] == approx([one.max_kn for one in answer.bearings])


def test_an_evaluations_figures_and_attachment_are_those_of_its_answer():
    pdf, answer = report(PART), evaluated(**PART)
    assert evaluated(**attached_to(pdf)) == answer
    expected = [40, 40, answer.static_safety.factor, answer.life.km, answer.life.hours]
    assert figures_after(f"Lh, h {answer.code}", 5, text_of(pdf)) == approx(expected, rel=0.01)
    assert "(ℓ0 / ℓ) × C0 (500 / 250) × " in text_of(pdf)
    assert "Contact ratio of the cages' raceways: at least 0.8." in text_of(pdf)


def test_a_report_on_cages_has_their_line_loads_and_marks_the_assumption_that_decides():
    slide = grinder(1500, kg=9000) | {"table": None}
    answer, text = designed(**slide), text_of(report(slide))
    for cage in answer.bearings:
        peak = figures_after(f"{cage.name} {cage.line_load.phase}", 1, text.partition("Line load of each cage")[2])
        assert peak == approx([max(cage.line_load.kn_per_mm)], rel=1e-3)
    assert f"raceways: at least {answer.build.min_contact_ratio}." in text
    assert "Specify the real section as table. Yes" in text


def test_a_report_offers_the_parts_that_pass_beside_its_order():
    slide = with_roles(carriage(1500), main="LR1547Z P3", side="LR1547Z")
    assert message_of(designed(**slide), "other_parts_pass") in text_of(report(slide)).partition("Order code")[2]


def test_a_slide_that_fails_has_a_report_and_no_order():
    pdf = report(TIPPING)
    assert re.search("Verdict FAIL .* would tip forward.* This slide has no parts to order", text_of(pdf))
    assert msgspec.convert(attached_to(pdf), SlideRequest) == msgspec.convert(TIPPING, SlideRequest)


def test_it_is_a_pdf_a_3_with_the_same_bytes_each_time():
    pdf = report(PART)
    assert b"<pdfaid:part>3</pdfaid:part>" in PdfReader(io.BytesIO(pdf)).xmp_metadata.stream.get_data()
    assert report(PART) == pdf == report(PART, mark_fields=True)


@pytest.mark.parametrize(
    ("reference", "shown"),
    [
        ('#panic("x") *b* _i_ $x^2$ @r <l> `c` ] // \\u{41} -- "q" #include "/a.typ"', None),
        ("Säule Шпиндель 研削盤 연삭기", None),
        ("a\x00\n\u202eb", r"a\x00\n\u202eb"),
        ("tablet \U00012400", r"tablet \U00012400"),
    ],
)
def test_a_reference_stays_text(reference, shown):
    pdf = report(PART | {"reference": reference})
    assert f"Reference{shown or reference}Verdict".replace(" ", "") in text_of(pdf).replace(" ", "")
    assert attached_to(pdf)["reference"] == reference


def test_without_its_fonts_a_japanese_report_is_refused_with_their_package(monkeypatch):
    monkeypatch.setattr(typesetting, "_machines_fonts", lambda: typst.Fonts(include_system_fonts=False))
    assert "Verdict" in text_of(report(PART | {"reference": "Шпиндель"}))
    with pytest.raises(Unanswerable, match="fonts-noto-cjk") as refusal:
        report(PART | {"reference": "研削盤"})
    assert refusal.value.code == "font_missing"


def test_figures_are_in_the_callers_units():
    assert re.search(r"Load 8,992.36 lbf .* Stroke 19.685 in", text_of(report(PART, units="us")))


def with_every_field(shape, field, stated):
    """A value of a type. Each of its figures and texts is unique, and is added to `stated`."""
    match shape:
        case inspect.Metadata():
            return with_every_field(shape.type, field, stated)
        case inspect.UnionType():
            return with_every_field(shape.types[0], field, stated)
        case inspect.VarTupleType():
            return (with_every_field(shape.item_type, field, stated),)
        case inspect.StructType():
            return shape.cls(**{one.name: with_every_field(one.type, one.name, stated) for one in shape.fields})
        case inspect.LiteralType() if isinstance(shape.values[0], str):
            assert set(CHOICE_NAMES[field]) == set(shape.values)
            value, shown = shape.values[0], CHOICE_NAMES[field][shape.values[0]]
        case inspect.BoolType():
            value, shown = False, f"{FIELD_NAMES.get(field)}: No"
        case inspect.StrType():
            value = shown = f"text{len(stated)}."
        case _:
            value, shown = len(stated) + 100.25, f"{len(stated) + 100.25}"
    stated.append((field, shown))
    return value


@pytest.mark.parametrize("request_type", [SlideRequest, EvaluationRequest])
def test_every_input_is_shown_under_a_label(request_type):
    stated = []
    tables = list(input_tables(with_every_field(inspect.type_info(request_type), "", stated)))
    text = "\n".join(": ".join(row) for table in tables for row in [(table.caption, *table.titles), *table.rows])
    assert len(stated) > 30
    assert [field for field, shown in stated if shown not in text] == ["reference", "explain"]
    assert re.findall(r"\w+_\w+", text) == []
    assert {field for field, _ in stated} - set(FIELD_NAMES) == {"reference", "explain"}


def test_the_views_are_to_scale_and_the_plot_follows_the_line_load():
    answer = designed(**GRINDER | NEEDS)
    (views,) = layout_drawings(answer, msgspec.convert(GRINDER | NEEDS, SlideRequest), CATALOG)
    first, second = (line.spots for line in views.items[0].lines if line.pen == "part")
    one, other = answer.bearings
    scale = (first[1][0] - first[0][0]) / one.outline.length_mm
    # y points up the page.
    assert (second[0][1] + second[2][1] - first[0][1] - first[2][1]) / 2 == approx(
        scale * (one.y_mm - other.y_mm), 1e-3
    )
    (plots,) = line_load_drawings(answer)
    frame, curve = (line.spots for line in plots.items[0].lines if line.pen != "grid")
    heights = [frame[2][1] - y for _, y in curve]
    loads = one.line_load.kn_per_mm
    assert [height / max(heights) for height in heights] == approx([q / max(loads) for q in loads], abs=1e-3)
