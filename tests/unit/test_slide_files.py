"""The order as CSV and XLSX, and the layout as DXF."""

import csv
import io

import ezdxf
import msgspec
import openpyxl
import pytest

from rollerspec.domain.slides.design import design_slide
from rollerspec.domain.slides.request import SlideRequest
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.files.bom.checking import check_document
from rollerspec.files.bom.reading import read_document
from rollerspec.files.slides.exporting import export_slide
from tests.support.domain import CATALOG, cases
from tests.support.slides import BOX_WAY, GRINDER, MILLING_COLUMN, NEEDS, TIPPING, changed

TRICKY = ["=cmd|' /C calc'!A0", "<r><t>x</t></r>", "http://example.com", 'Säule, "7"\r\n列']


def exported(request, form):
    stated = msgspec.convert(request, SlideRequest)
    slide = design_slide(stated, CATALOG)
    return slide, export_slide(slide, stated, CATALOG, form)


def every_part():
    for entry in CATALOG.entries.values():
        if entry.family == "flat_roller":
            yield {"code": entry.model, "length_mm": 22 if entry.model == "FT2010" else 700}
        elif entry.family == "lm_roller":
            yield {"code": f"{entry.model} H5", "spring_pad": entry.series.series != "LRU"}


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_an_order_checks_as_valid_whatever_it_holds(form):
    small = {"forces": [{"fz_kn": -0.1}], "motion": {"stroke_mm": 20, "cycles_per_min": 1}}
    for request in [MILLING_COLUMN, GRINDER | NEEDS, *(small | {"bearings": [bearing]} for bearing in every_part())]:
        slide, file = exported(request, form)
        check, _ = check_document(read_document(file, None, None, CATALOG), None, CATALOG)
        assert (check.verdict, {row.result.status for row in check.rows}) == ("pass", {"valid"}), slide.order[0].code
        assert [row.result.canonical for row in check.rows if row.column == "C"] == [line.code for line in slide.order]


@pytest.mark.parametrize("project", TRICKY)
def test_an_order_has_its_facts_and_keeps_text_as_text(project):
    slide, file = exported(GRINDER | {"reference": project}, "csv")
    row = next(csv.DictReader(io.StringIO(file.decode("utf-8-sig"), newline="")))
    assert (row["Project"].removeprefix("'"), row["Project"][0] != "=") == (project, True)
    assert [row[name] for name in ("Maker", "Quantity", "Verdict", "Catalog revision")] == [
        "THK",
        "1",
        "unchecked",
        CATALOG.revision,
    ]
    assert all(said in row["Warnings"] for said in ("not have a pass", "joint plates", "this maker's part only"))
    sheet = openpyxl.load_workbook(io.BytesIO(exported(GRINDER | {"reference": project}, "xlsx")[1])).active
    assert (sheet["B1"].value.replace("_x000D_", "\r"), sheet["B1"].data_type, sheet["B1"].hyperlink) == (
        project,
        "s",
        None,
    )
    assert (sheet["C7"].value, sheet["E7"].value) == (slide.order[0].code, 1)


def drawing_of(request):
    drawing = ezdxf.read(io.StringIO(exported(request, "dxf")[1].decode()))
    audit = drawing.audit()
    assert (audit.errors, audit.fixes, drawing.units) == ([], [], ezdxf.units.MM)
    return drawing.modelspace()


def test_the_layout_has_each_parts_envelope_code_and_holes_on_its_roles_layer():
    space = drawing_of(
        MILLING_COLUMN
        | {
            "arrangement": BOX_WAY
            | {"roles": [{"role": role, "code": "LR50130"} for role in ("main", "hold_down", "side")]}
        }
    )
    assert {entity.dxf.layer for entity in space} == {"MAIN", "HOLD_DOWN", "SIDE", "NOTES"}
    from_above = space.query('LWPOLYLINE[layer=="MAIN"]')[0].get_points("xy")
    assert from_above == [(535, 459), (665, 459), (665, 541), (535, 541)]
    along, across = (CATALOG.dimension_values["LR50130", symbol] for symbol in ("l1", "B"))
    holes = [hole.dxf.center.vec2 for hole in space.query('CIRCLE[layer=="MAIN"]')[:4]]
    assert {(round(x, 6), round(y, 6)) for x, y in holes} == {
        (600 + i * along / 2, 500 + j * across / 2) for i in (1, -1) for j in (1, -1)
    }
    texts = [text.dxf.text for text in space.query("TEXT")]
    assert ("1: LR50130" in texts, "THK's drawing" in texts[-1]) == (True, True)


def test_a_name_stays_text_in_the_layout():
    name = "a\n0\nEOF %%d ^J \\U+0041 %<列>%"
    texts = [text.dxf.text for text in drawing_of(changed(GRINDER, 0, name=name)).query("TEXT")]
    assert any("a 0 EOF %%%%%%d ^ J \\U+005CU+0041 %%%<列>%" in text for text in texts)
    assert "SLIDEWAY" in {entity.dxf.layer for entity in drawing_of(cases("slides_duties")[5]["request"])}


def test_a_slide_without_parts_has_no_file():
    with pytest.raises(Unanswerable, match=r"no parts to order.*tip forward"):
        exported(TIPPING, "csv")
