import pytest

from rollerspec import (
    LayoutRequest,
    OptionsRequest,
    ReplacementRequest,
    describe,
    find_replacements,
    lay_out,
    order_options,
)
from rollerspec.catalog.faults import CatalogFaults
from rollerspec.domain.codes.reader import read_code
from tests.support.catalogs import catalog_of, edit, exported, read_table, with_later_revision, write_table
from tests.support.domain import CATALOG, asking, codes_of
from tests.support.slides import RAM, designed, to_choose

GONE = {"status": "discontinued"}


@pytest.fixture(scope="module")
def later(tmp_path_factory):
    folder = with_later_revision(tmp_path_factory.mktemp("later"))
    edit(folder, "flat_rollers", "FT2515", **GONE, successor="FT2010")
    return catalog_of(edit(edit(folder, "accessories", "SM15", **GONE), "lm_rollers", "LR50130", **GONE))


@pytest.mark.parametrize(
    ("typed", "suggestions"),
    [
        ("FT4030 H2 -600L", ["FT4035 H2 -600L"]),
        ("FT4030", ["FT4035"]),
        ("FT4030 P1 600L", ["FT4035 P1 -600L"]),
        ("FT2515 P1 -900L", ["FT2010 P1"]),
        ("LR50130 P3", []),
        ("SM15", []),
    ],
)
def test_the_successor_is_suggested_with_the_options_that_it_can_have(later, typed, suggestions):
    result = read_code(typed, later)
    assert (result.status, result.notices[0].code, result.suggestions) == ("invalid", "discontinued", suggestions)


def test_a_discontinued_cage_is_not_laid_out_or_offered_as_a_partner(later):
    layout = asking(lay_out, LayoutRequest)(later, model="FT4030", table_length_mm=500, stroke_mm=200)
    assert (layout.feasible, layout.code, codes_of(layout, "error")) == (False, None, {"discontinued"})
    partner = CATALOG.partners["FT4030"][0]
    assert "FT4030" not in order_options(OptionsRequest(model=partner), later).partners


def test_it_is_identified_as_thks_and_its_successor_comes_first_though_it_does_not_fit(later):
    found = asking(find_replacements, ReplacementRequest)(later, code="FT4030 -600L")
    assert [part.maker for part in found.identified] == ["THK"]
    assert (found.candidates[0].code, found.candidates[0].fit) == ("FT4035 -600L", "near")
    assert "FT4030" not in [candidate.model for candidate in found.candidates]


@pytest.mark.parametrize(
    "old",
    [
        {"code": "IKO FT4030-150"},
        {"measured": {"family": "flat_roller", "way": "flat", "width_mm": 30, "roller_diameter_mm": 4}},
    ],
)
def test_it_is_named_with_its_successor_however_it_is_found(later, old):
    found = asking(find_replacements, ReplacementRequest)(later, **old)
    (said,) = [notice.message for notice in found.notices if notice.code == "discontinued"]
    assert "FT4030 is discontinued and cannot be ordered. Its successor is FT4035" in said
    assert {"FT4030", "FT4035"} & {candidate.model for candidate in found.candidates} == {"FT4035"}


def test_a_cage_names_its_discontinued_partner(later):
    layout = asking(lay_out, LayoutRequest)(later, model="FTW4030V", table_length_mm=500, stroke_mm=200)
    assert "partner_discontinued" in codes_of(layout) & codes_of(describe(later.entries["FTW4030V"], later))
    assert "partner_discontinued" not in codes_of(describe(CATALOG.entries["FTW4030V"], CATALOG))


def test_a_discontinued_fixture_is_not_listed_or_chosen(later):
    assert "SM15" in describe(CATALOG.entries["LRA1547Z"], CATALOG).accessories
    assert "SM15" not in describe(later.entries["LRA1547Z"], later).accessories
    slide = to_choose(RAM)
    slide["bearings"] = [bearing | {"series": "LRA-Z"} for bearing in slide["bearings"]]
    assert "SM15" in [line.code for line in designed(**slide).order]
    assert "SE15" in [line.code for line in designed(later, **slide).order]


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"successor": "FT4035"}, "must be discontinued"),
        (GONE | {"successor": "FT9999"}, "FT9999 is not in flat_rollers.csv"),
        (GONE | {"successor": "LR4095"}, "LR4095 is not in flat_rollers.csv"),
        (GONE | {"successor": "FT4030"}, "FT4030 is discontinued too"),
        (GONE | {"successor": "FTW4030V"}, "FTW4030V is a different kind"),
        ({"status": "obsolete"}, "'obsolete' is not allowed"),
    ],
)
def test_a_wrong_status_or_successor_is_named(tmp_path, cells, said):
    with pytest.raises(CatalogFaults, match=said):
        catalog_of(edit(exported(tmp_path), "flat_rollers", "FT4030", **cells))


def test_an_active_part_has_one_id_however_that_is_written(tmp_path):
    folder = edit(exported(tmp_path), "flat_rollers", "FT4030", status="active")
    rows = [
        {k: v for k, v in row.items() if k not in ("status", "successor")} for row in read_table(folder, "lm_rollers")
    ]
    write_table(folder, "lm_rollers", rows)
    assert catalog_of(folder).revision == CATALOG.revision
