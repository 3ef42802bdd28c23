import re

import pytest

from rollerspec.catalog.differences import differences
from rollerspec.catalog.exporting import write_folder
from rollerspec.catalog.faults import CatalogFaults
from rollerspec.catalog.importing import read_folder
from rollerspec.catalog.tables import revision_id
from rollerspec.domain.model.catalog import Catalog
from tests.support.catalogs import copy_row, edit, exported, read_table, write_table
from tests.support.domain import CATALOG, codes_of, evaluated
from tests.support.spreadsheets import as_text


@pytest.fixture
def folder(tmp_path):
    return exported(tmp_path / "catalog")


def faults_of(folder):
    with pytest.raises(CatalogFaults) as refusal:
        read_folder(folder)
    return refusal.value.faults


def german(cell):
    return cell.replace(".", ",") if re.fullmatch(r"-?[0-9]+\.[0-9]+", cell) else cell


RESAVES = {
    "as exported": lambda rows: as_text(rows, encoding="utf-8-sig"),
    "German Excel": lambda rows: as_text([map(german, row) for row in rows], ";", "cp1252"),
    "quoted decimal commas": lambda rows: as_text([map(german, row) for row in rows]),
    "Unicode text": lambda rows: as_text(rows, "\t", "utf-16"),
    "headers in capitals": lambda rows: as_text([[f" {name.upper()} " for name in rows[0]], *rows[1:]]),
    "rows and columns reordered": lambda rows: as_text([row[::-1] for row in (rows[0], *rows[:0:-1])]),
    "title, blanks and sep line": lambda rows: (
        b"sep=;\r\n" + as_text([["Catalog"], [], *([*row, ""] for row in rows), ["", ""]], ";")
    ),
}


@pytest.mark.parametrize("resave", RESAVES)
def test_the_same_content_has_the_same_id_however_it_was_saved(folder, resave):
    for path in folder.iterdir():
        rows = read_table(folder, path.stem)
        path.write_bytes(RESAVES[resave]([list(rows[0]), *(list(row.values()) for row in rows)]))
    assert revision_id(read_folder(folder).content) == CATALOG.revision


def test_an_export_with_decimal_commas_reads_back_the_same(tmp_path):
    write_folder(CATALOG.content, tmp_path, decimal_comma=True)
    assert "FTW6022.4;FTW;53;141;320;22,4;" in (tmp_path / "flat_rollers.csv").read_text()
    assert read_folder(tmp_path).content == CATALOG.content


@pytest.mark.parametrize(
    ("typed", "value"), [("1,804", 1804), ("1 804", 1804), ("1,804.5", 1804.5), ("1.804", 1.804), ("1804,5", None)]
)
def test_a_file_of_decimal_points_settles_its_numbers(folder, typed, value):
    edit(folder, "flat_rollers", "FTW10070V", static_rating_kn=typed)
    if value is None:
        assert all("ambiguous" in fault.message for fault in faults_of(folder))
    else:
        read = read_folder(folder)
        assert Catalog("x", read.content).entries["FTW10070V"].record.static_rating_kn == value
        assert bool(read.warnings) == (value < 394)


@pytest.mark.parametrize(("separator", "typed"), [(";", "1,000"), (";", "1.000"), (",", "1,000")])
def test_a_number_that_nothing_settles_is_an_error(folder, separator, typed):
    rows = [["hardness_hrc", "hardness_hv", "source"], [20, 238, "thk_a11"], [69, typed, "thk_a11"]]
    (folder / "hardness_conversion.csv").write_bytes(as_text(rows, separator))
    (fault,) = faults_of(folder)
    assert str(fault).startswith(f"hardness_conversion.csv, row 3, column hardness_hv: '{typed}' is ambiguous")


def test_every_fault_is_listed_once_by_file_row_and_column(folder):
    edit(folder, "flat_rollers", "FT2010", dynamic_rating_kn="05. Feb", mass_g="-1", joining="glue")
    edit(folder, "flat_rollers", "FT2515", series="LR", width_mm="", rollers_per_row="7.5")
    edit(folder, "lm_rollers", "LR1547Z", series="LR", source="hearsay")
    edit(folder, "accessories", "PA15", max_load_kn="")
    edit(folder, "hardness_curve", "50", factor="0.3")
    edit(folder, "safety_bands", "general_industrial", min_factor="9")
    edit(folder, "v_flat_pairs", "FTW4030V", flat_model="FT5038")
    edit(folder, "dimension_values", "FTW4030V", symbol="B1")
    copy_row(folder, "lm_rollers", "LR4095")
    (folder / "design_notes.csv").unlink()
    assert sorted((f.table, f.row or 0, f.column or "") for f in faults_of(folder)) == [
        ("accessories", 2, "max_load_kn"),
        ("design_notes", 0, ""),
        ("dimension_values", 2, "symbol"),
        ("flat_rollers", 2, "dynamic_rating_kn"),
        ("flat_rollers", 2, "joining"),
        ("flat_rollers", 2, "mass_g"),
        ("flat_rollers", 3, "rollers_per_row"),
        ("flat_rollers", 3, "series"),
        ("flat_rollers", 3, "series"),
        ("flat_rollers", 3, "width_mm"),
        ("hardness_curve", 8, "factor"),
        ("lm_rollers", 2, "series"),
        ("lm_rollers", 2, "source"),
        ("lm_rollers", 25, "model"),
        ("safety_bands", 2, "min_factor"),
        ("v_flat_pairs", 2, "flat_model"),
    ]


@pytest.mark.parametrize(
    ("table", "change", "cause"),
    [
        ("format", lambda text: text.replace("3", "4"), "reads versions 1 to 3"),
        ("other_parts", lambda text: text.replace("SR2050,SR2050", "SR2050,SR2051"), "without its length"),
        ("other_parts", lambda text: text.replace("lm_roller,,", "lm_roller,v,"), "way for every cage"),
        ("other_parts", lambda text: text.replace("SR2050", "SR2051"), "lacks its height, length, width"),
        ("other_dimensions", lambda text: text.replace("SR2050,t,", "SR2051,t,"), "not in other_parts"),
        ("other_dimensions", lambda text: text.replace("body_width", "width"), "already has its width"),
        ("lm_rollers", lambda text: text.replace("84.5", "84,5"), "no header"),
        ("lm_rollers", lambda text: text.replace("mass_g", "mass_kg"), "column is missing"),
        ("lm_rollers", lambda text: text.replace("LRU76.2", '"LRU76.2'), "stray quotation"),
        ("lm_rollers", lambda text: text.replace("84.5", "nan"), "not a number"),
        ("lm_rollers", lambda text: text.replace("84.5", "1e999"), "not allowed"),
        ("lm_rollers", lambda text: "", "no header row"),
        ("v_flat_pairs", lambda text: "FTW5045,FT10060V\n" + text, "above the header"),
        ("safety_bands", lambda text: "\n".join(text.split("\n")[:-2]), "is missing"),
        ("contact_factors", lambda text: text.replace("\n6,", "\n8,"), "without a gap"),
        ("load_factors", lambda text: text.replace("0.25", "1.5"), "Speeds must rise"),
    ],
)
def test_a_damaged_file_is_refused_with_its_cause(folder, table, change, cause):
    path = folder / f"{table}.csv"
    path.write_text(change(path.read_text("utf-8-sig")))
    assert any(fault.table == table and cause in fault.message for fault in faults_of(folder))


@pytest.mark.parametrize("text", ["=1+1", "'=1+1", "-see note", "@all", "'quoted'", "two\nlines", "Käfig, 5 µm"])
def test_text_stays_text_through_an_export(folder, tmp_path, text):
    rows = read_table(folder, "design_notes")
    rows[0]["text"] = "'" + text if text.startswith("'=") else text
    write_table(folder, "design_notes", rows)
    content = read_folder(folder).content
    write_folder(content, tmp_path / "again")
    assert content.design_notes[0].text == text
    assert not read_table(tmp_path / "again", "design_notes")[0]["text"].startswith(tuple("=+-@"))
    assert read_folder(tmp_path / "again").content == content


def test_points_from_the_printed_graph_end_the_estimate(folder):
    edit(folder, "temperature_curve", "200", factor="0.7", standing="catalog", source="thk_method")
    result = evaluated(
        Catalog("x", read_folder(folder).content), code="FT5038", load_kn=1, conditions={"temperature_c": 150}
    )
    assert (result.factors.temperature.value, result.factors.temperature.source) == (pytest.approx(0.85), "catalog")
    assert "temperature_factor_estimated" not in codes_of(result)


def test_a_mistyped_model_is_one_fault_and_a_column_of_remarks_is_a_warning(folder):
    write_table(folder, "lm_rollers", [row | {"remarks": "checked"} for row in read_table(folder, "lm_rollers")])
    assert ["'remarks'" in warning for warning in read_folder(folder).warnings] == [True]
    edit(folder, "lm_rollers", "LRA4095", model="LRA4095?")
    assert [(fault.table, fault.column) for fault in faults_of(folder)] == [("lm_rollers", "model")]


def test_differences_name_each_changed_cell_and_row(folder):
    edit(folder, "lm_rollers", "LR4095", dynamic_rating_kn="90")
    write_table(folder, "v_flat_pairs", read_table(folder, "v_flat_pairs")[1:])
    content = read_folder(folder).content
    assert list(differences(CATALOG.content, content)) == [
        "~ lm_rollers.csv LR4095: dynamic_rating_kn 84.5 -> 90",
        "- v_flat_pairs.csv FTW4030V FT4030",
    ]
    assert "+ v_flat_pairs.csv FTW4030V FT4030" in differences(content, CATALOG.content)
