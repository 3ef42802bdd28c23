"""Checks across cells, rows and files. A cell or file that could not be read causes no further faults."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, get_args

from rollerspec.catalog.cells import columns_of
from rollerspec.catalog.faults import Fault, Row
from rollerspec.catalog.tables import PART_TABLES, RECORD_TYPES
from rollerspec.domain.codes.syntax import letters_of
from rollerspec.domain.formulas import fits_v_way
from rollerspec.domain.quantities import Family, Machine, RatedFamily, Vibration

Tables = dict[str, list[Row]]
Faults = Iterator[Fault]

_FAMILY_OF_TABLE = dict(zip(PART_TABLES, get_args(Family), strict=True))
_TABLE_OF_FAMILY = {family: table for table, family in _FAMILY_OF_TABLE.items()}
_KINDS = {"flat_roller": ("cage",), "lm_roller": ("block",), "accessory": ("fixture", "spring_pad")}
# Column name: the tables and the column that it refers to.
_REFERENCES = {
    "source": (("sources",), "source"),
    "series": (("series",), "series"),
    "roller_series": (("series",), "series"),
    "fixture_series": (("series",), "series"),
    "model": (PART_TABLES, "model"),
    "supported_roller": (("lm_rollers",), "model"),
    "v_model": (("flat_rollers",), "model"),
    "flat_model": (("flat_rollers",), "model"),
}
_REQUIRED_KEYS: dict[str, list[tuple[object, ...]]] = {
    "families": [(family,) for family in get_args(Family)],
    "accuracy_classes": [(family, "") for family in get_args(RatedFamily)],
    "load_factors": [(vibration,) for vibration in get_args(Vibration)],
    "safety_bands": [(machine, shock) for machine in get_args(Machine) for shock in (False, True)],
    "reliability_factors": [(90,)],
}
_FEWEST_ROWS = {
    "flat_rollers": 1, "lm_rollers": 1, "contact_factors": 1,
    "hardness_curve": 2, "temperature_curve": 2, "hardness_conversion": 2,
}  # fmt: skip
_NOT_ABOVE = (
    ("families", "friction_min", "friction_max"),
    ("accuracy_classes", "lower_um", "upper_um"),
    ("other_accuracy_classes", "lower_um", "upper_um"),
    ("load_factors", "min_factor", "max_factor"),
    ("safety_bands", "min_factor", "max_factor"),
)
# Table, its axis, a column, and whether that column rises along the axis.
_TRENDS = (
    ("hardness_curve", "hardness_hrc", "factor", True),
    ("temperature_curve", "temperature_c", "factor", False),
    ("hardness_conversion", "hardness_hrc", "hardness_hv", True),
    ("contact_factors", "units_in_contact", "factor", False),
    ("reliability_factors", "reliability_percent", "factor", False),
)


def find_faults(tables: Tables) -> list[Fault]:
    checks = _keys, _references, _ranges, _trends, _factor_tables, _series, _parts, _dimensions, _pairs, _other_makers
    return [fault for check in checks for fault in check(tables)]


def _rows(tables: Tables, table: str, *columns: str) -> Iterator[tuple[Any, ...]]:
    """The row number and these cells, of each row where they were all read."""
    for row in tables.get(table, ()):
        if all(column in row.values for column in columns):
            yield row.number, *(row.values[column] for column in columns)


def _fully_read(tables: Tables, table: str, *columns: str) -> bool:
    return table in tables and all(column in row.values for row in tables[table] for column in columns)


def _lookup(tables: Tables, table: str, key: str, column: str) -> dict[Any, Any]:
    return {name: value for _, name, value in _rows(tables, table, key, column)}


def _keys(tables: Tables) -> Faults:
    for table, rows in tables.items():
        fields, first = RECORD_TYPES[table].key_fields, dict[tuple[object, ...], int]()
        for number, *key in _rows(tables, table, *fields):
            if first.setdefault(tuple(key), number) != number:
                yield Fault(table, number, fields[-1], f"This repeats row {first[tuple(key)]}. Keep one.")
        for required in _REQUIRED_KEYS.get(table, ()):
            if required not in first and _fully_read(tables, table, *fields):
                wanted = " and ".join(f"{field} {value!r}" for field, value in zip(fields, required, strict=True))
                yield Fault(table, None, fields[0], f"A row for {wanted} is missing.")
        if len(rows) < _FEWEST_ROWS.get(table, 0):
            yield Fault(table, None, None, f"The file needs at least {_FEWEST_ROWS[table]} rows of data.")


def _references(tables: Tables) -> Faults:
    for column, (targets, key) in _REFERENCES.items():
        if not all(_fully_read(tables, target, key) for target in targets):
            continue
        known = {name for target in targets for _, name in _rows(tables, target, key)}
        for table in tables:
            for number, name in _rows(tables, table, column):
                if name is not None and name not in known:
                    files = " or ".join(f"{target}.csv" for target in targets)
                    yield Fault(table, number, column, f"{name} is not in {files}.")


def _ranges(tables: Tables) -> Faults:
    for table, lower, upper in _NOT_ABOVE:
        for number, low, high in _rows(tables, table, lower, upper):
            if low is not None and high is not None and low > high:
                yield Fault(table, number, lower, f"{low:g} is above {upper}, which is {high:g}.")


def _trends(tables: Tables) -> Faults:
    for table, axis, column, rises in _TRENDS:
        points = sorted(_rows(tables, table, axis, column), key=lambda point: point[1])
        for (before, _, earlier), (number, _, later) in pairwise(points):
            if (later < earlier if rises else later > earlier) or (column != "factor" and later == earlier):
                way = "rise" if rises else "fall"
                message = f"{column} must {way} with {axis}, but {later:g} follows {earlier:g} in row {before}."
                yield Fault(table, number, column, message)


def _factor_tables(tables: Tables) -> Faults:
    if _fully_read(tables, "contact_factors", "units_in_contact"):
        counts = {units for _, units in _rows(tables, "contact_factors", "units_in_contact")}
        if counts and max(counts) != len(counts):
            yield Fault("contact_factors", None, "units_in_contact", "Count up from 1 without a gap.")
    for number, percent, factor in _rows(tables, "reliability_factors", "reliability_percent", "factor"):
        if percent == 90 and factor != 1:
            yield Fault("reliability_factors", number, "factor", "Ratings are for 90 %, so its factor is 1.")
    bands = sorted(
        _rows(tables, "load_factors", "vibration", "max_speed_m_s", "max_factor"),
        key=lambda band: get_args(Vibration).index(band[1]),
    )
    for (_, _, slower, gentler), (number, _, faster, harsher) in pairwise(bands):
        if slower is None or (faster is not None and faster <= slower):
            yield Fault("load_factors", number, "max_speed_m_s", "Speeds must rise from faint to strong.")
        if harsher < gentler:
            yield Fault("load_factors", number, "max_factor", "Factors must not fall from faint to strong.")
    if bands and bands[-1][1] == "strong" and bands[-1][2] is not None:
        yield Fault("load_factors", bands[-1][0], "max_speed_m_s", "Leave it empty: this row has no top speed.")
    for number, symbol in _rows(tables, "accuracy_classes", "symbol"):
        if symbol.startswith(("V", "Z", "UU")):
            yield Fault("accuracy_classes", number, "symbol", "A code would read V, Z or UU as something else.")


def _series(tables: Tables) -> Faults:
    for number, family, kind in _rows(tables, "series", "family", "kind"):
        if kind not in _KINDS[family]:
            yield Fault("series", number, "kind", f"The kind of a {family} is {' or '.join(_KINDS[family])}.")
    for number, family, way in _rows(tables, "series", "family", "way"):
        if (way is not None) != (family == "flat_roller"):
            yield Fault("series", number, "way", "Give a way for Flat Roller series, and for no others.")
    if _fully_read(tables, "series", "family", "limits_custom_parts"):
        marked = [family for _, family, flag in _rows(tables, "series", "family", "limits_custom_parts") if flag]
        for family in get_args(RatedFamily):
            if marked.count(family) != 1:
                yield Fault("series", None, "limits_custom_parts", f"Exactly one {family} series must say yes.")
    kinds = _lookup(tables, "series", "series", "kind")
    for column, kind in ("roller_series", "block"), ("fixture_series", "fixture"):
        for number, series in _rows(tables, "series_fixtures", column):
            if kinds.get(series, kind) != kind:
                yield Fault("series_fixtures", number, column, f"The kind of {series} is not {kind}.")


def _parts(tables: Tables) -> Faults:
    families, kinds = _lookup(tables, "series", "series", "family"), _lookup(tables, "series", "series", "kind")
    table_of_prefix: dict[str, str] = {}
    for table, family in _FAMILY_OF_TABLE.items():
        for number, series in _rows(tables, table, "series"):
            if families.get(series, family) != family:
                yield Fault(table, number, "series", f"{series} is a series of {families[series]}, not {family}.")
        for number, model in _rows(tables, table, "model"):
            if (first := table_of_prefix.setdefault(letters_of(model), table)) != table:
                yield Fault(table, number, "model", f"The letters {letters_of(model)} are in use in {first}.csv.")
        # The series carries the limits, so a model copied under the wrong one would be judged wrongly.
        for number, model, series in _rows(tables, table, "model", "series"):
            own = letters_of(model) + ("" if model[-1].isdigit() else f"-{model[-1]}")
            if series in families and own in families and series != own:
                yield Fault(table, number, "series", f"By its name, {model} belongs to series {own}.")
    for column in "max_load_kn", "spring_constant_kn_per_mm", "supported_roller":
        for number, series, value in _rows(tables, "accessories", "series", column):
            if series in kinds and (value is not None) != (kinds[series] == "spring_pad"):
                yield Fault("accessories", number, column, "Give this for spring pads, and for no others.")


def _dimensions(tables: Tables) -> Faults:
    families = _lookup(tables, "series", "series", "family")
    symbols = {}
    for number, series, symbol, column in _rows(tables, "dimension_symbols", "series", "symbol", "part_column"):
        symbols[series, symbol] = column
        if column is not None and series in families:
            table = _TABLE_OF_FAMILY[families[series]]
            if column not in columns_of(RECORD_TYPES[table]) or not column.endswith("_mm") or "_per_" in column:
                yield Fault("dimension_symbols", number, "part_column", f"{table}.csv has no length {column}.")
    if not _fully_read(tables, "dimension_symbols", "series", "symbol", "part_column"):
        return
    series_of = {model: series for table in PART_TABLES for _, model, series in _rows(tables, table, "model", "series")}
    for number, model, symbol in _rows(tables, "dimension_values", "model", "symbol"):
        if series_of.get(model) not in families:
            continue
        if (series_of[model], symbol) not in symbols:
            message = f"{symbol} is not a symbol of {series_of[model]} in dimension_symbols.csv. Case matters."
            yield Fault("dimension_values", number, "symbol", message)
        elif column := symbols[series_of[model], symbol]:
            yield Fault("dimension_values", number, "symbol", f"{symbol} is kept in the part's {column}.")


def _pairs(tables: Tables) -> Faults:
    ways = _lookup(tables, "series", "series", "way")
    series_of = _lookup(tables, "flat_rollers", "model", "series")
    diameters = _lookup(tables, "flat_rollers", "model", "roller_diameter_mm")
    for column, way in ("v_model", "v"), ("flat_model", "flat"):
        for number, model in _rows(tables, "v_flat_pairs", column):
            if ways.get(series_of.get(model), way) != way:
                yield Fault("v_flat_pairs", number, column, f"{model} is not made for a {way} way.")
    for number, v_model, flat_model in _rows(tables, "v_flat_pairs", "v_model", "flat_model"):
        v_mm, flat_mm = diameters.get(v_model), diameters.get(flat_model)
        if v_mm and flat_mm and not fits_v_way(v_mm, flat_mm):
            message = (
                f"{v_model} has {v_mm:g} mm rollers and {flat_model} has {flat_mm:g} mm, which are not as 1 to √2. "
                "Check roller_diameter_mm in flat_rollers.csv."
            )
            yield Fault("v_flat_pairs", number, "flat_model", message)


def _other_makers(tables: Tables) -> Faults:
    for number, family, way in _rows(tables, "other_parts", "family", "way"):
        if (way is not None) != (family == "flat_roller"):
            yield Fault("other_parts", number, "way", "Give a way for cages, and for no others.")
    for number, designation, stem in _rows(tables, "other_parts", "designation", "stem"):
        if not designation.startswith(stem):
            yield Fault("other_parts", number, "stem", f"The stem is {designation} without its length.")
    columns = "maker", "designation", "measure"
    if not (_fully_read(tables, "other_parts", *columns[:2]) and _fully_read(tables, "other_dimensions", *columns)):
        return
    measures: dict[tuple[str, str], set[str]] = {
        (m, d): set() for _, m, d in _rows(tables, "other_parts", *columns[:2])
    }
    for number, maker, designation, measure in _rows(tables, "other_dimensions", *columns):
        if (known := measures.get((maker, designation))) is None:
            yield Fault("other_dimensions", number, "designation", f"{maker} {designation} is not in other_parts.csv.")
        elif measure in known:
            yield Fault("other_dimensions", number, "measure", f"{designation} has its {measure} already.")
        elif measure is not None:
            known.add(measure)
    for number, maker, designation, family in _rows(tables, "other_parts", "maker", "designation", "family"):
        needed = {"width", "length", "roller_diameter" if family == "flat_roller" else "height"}
        if missing := sorted(needed - measures[maker, designation]):
            yield Fault(
                "other_parts", number, "designation", f"other_dimensions.csv lacks its {' and '.join(missing)}."
            )
