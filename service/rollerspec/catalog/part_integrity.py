"""Checks that series, parts, their dimensions and their pairs agree with each other."""

from typing import get_args

from rollerspec.catalog.cells import columns_of
from rollerspec.catalog.faults import Fault, Faults, Tables, is_fully_read, lookup, rows_of
from rollerspec.catalog.tables import PART_TABLES, RECORD_TYPES
from rollerspec.domain.codes.syntax import letters_of
from rollerspec.domain.model.formulas import fits_v_way
from rollerspec.domain.model.quantities import Family, RatedFamily
from rollerspec.domain.text.wording import either, say

_FAMILY_OF_TABLE = dict(zip(PART_TABLES, get_args(Family), strict=True))
_TABLE_OF_FAMILY = {family: table for table, family in _FAMILY_OF_TABLE.items()}
_KINDS = {"flat_roller": ("cage",), "lm_roller": ("block",), "accessory": ("fixture", "spring_pad")}


def find_part_faults(tables: Tables) -> Faults:
    for check in _series, _parts, _successors, _dimensions, _pairs, _other_makers:
        yield from check(tables)


def _series(tables: Tables) -> Faults:
    for number, family, kind in rows_of(tables, "series", "family", "kind"):
        if kind not in _KINDS[family]:
            message = say("The kind of a {family} is {kinds}.", family=family, kinds=either(_KINDS[family]))
            yield Fault("series", number, "kind", message)
    for number, family, way in rows_of(tables, "series", "family", "way"):
        if (way is not None) != (family == "flat_roller"):
            yield Fault(
                "series",
                number,
                "way",
                say("Enter a guideway type in `way` for every Flat Roller series, and for no other series."),
            )
    if is_fully_read(tables, "series", "family", "limits_custom_parts"):
        marked = [family for _, family, flag in rows_of(tables, "series", "family", "limits_custom_parts") if flag]
        for family in get_args(RatedFamily):
            if marked.count(family) != 1:
                message = say("Exactly one {family} series must be marked yes.", family=family)
                yield Fault("series", None, "limits_custom_parts", message)
    kinds = lookup(tables, "series", "series", "kind")
    for column, kind in ("roller_series", "block"), ("fixture_series", "fixture"):
        for number, series in rows_of(tables, "series_fixtures", column):
            if kinds.get(series, kind) != kind:
                message = say("The kind of {series} is not {kind}.", series=series, kind=kind)
                yield Fault("series_fixtures", number, column, message)


def _parts(tables: Tables) -> Faults:
    families, kinds = lookup(tables, "series", "series", "family"), lookup(tables, "series", "series", "kind")
    table_of_prefix: dict[str, str] = {}
    for table, family in _FAMILY_OF_TABLE.items():
        for number, series in rows_of(tables, table, "series"):
            if families.get(series, family) != family:
                message = say(
                    "{series} is a series of {actual}, not {family}.",
                    series=series,
                    actual=families[series],
                    family=family,
                )
                yield Fault(table, number, "series", message)
        for number, model in rows_of(tables, table, "model"):
            if (first := table_of_prefix.setdefault(letters_of(model), table)) != table:
                message = say(
                    "The letters {letters} are in use in {table}.csv.", letters=letters_of(model), table=first
                )
                yield Fault(table, number, "model", message)
        # The series carries the limits, so a model copied under the wrong one would be judged wrongly.
        for number, model, series in rows_of(tables, table, "model", "series"):
            own = letters_of(model) + ("" if model[-1].isdigit() else f"-{model[-1]}")
            if series in families and own in families and series != own:
                message = say("By its name, {model} belongs to series {series}.", model=model, series=own)
                yield Fault(table, number, "series", message)
    for column in "max_load_kn", "spring_constant_kn_per_mm", "supported_roller":
        for number, series, value in rows_of(tables, "accessories", "series", column):
            if series in kinds and (value is not None) != (kinds[series] == "spring_pad"):
                yield Fault(
                    "accessories", number, column, say("Enter this for every spring pad, and for no other part.")
                )


def _successors(tables: Tables) -> Faults:
    kinds = {series: (kind, way) for _, series, kind, way in rows_of(tables, "series", "series", "kind", "way")}
    for table in filter(lambda table: is_fully_read(tables, table, "model", "series"), PART_TABLES):
        parts = {row.values["model"]: row.values for row in tables[table]}
        for number, model, successor in rows_of(tables, table, "model", "successor"):
            if successor is None:
                continue
            if parts[model].get("status") != "discontinued":
                message = say("{model} has a successor, so its `status` must be discontinued.", model=model)
            elif successor not in parts:
                message = say("{name} is not in {files}.", name=successor, files=f"{table}.csv")
            elif parts[successor].get("status") == "discontinued":
                message = say(
                    "The successor {successor} is discontinued too. Name an active part.", successor=successor
                )
            elif kinds.get(parts[successor]["series"]) != kinds.get(parts[model]["series"]):
                message = say(
                    "The successor {successor} is a different kind of part from {model}.",
                    successor=successor,
                    model=model,
                )
            else:
                continue
            yield Fault(table, number, "successor", message)


def _dimensions(tables: Tables) -> Faults:
    families = lookup(tables, "series", "series", "family")
    symbols = {}
    for number, series, symbol, column in rows_of(tables, "dimension_symbols", "series", "symbol", "part_column"):
        symbols[series, symbol] = column
        if column is not None and series in families:
            table = _TABLE_OF_FAMILY[families[series]]
            if column not in columns_of(RECORD_TYPES[table]) or not column.endswith("_mm") or "_per_" in column:
                message = say("{table}.csv has no length column {column}.", table=table, column=column)
                yield Fault("dimension_symbols", number, "part_column", message)
    if not is_fully_read(tables, "dimension_symbols", "series", "symbol", "part_column"):
        return
    series_of = {
        model: series for table in PART_TABLES for _, model, series in rows_of(tables, table, "model", "series")
    }
    for number, model, symbol in rows_of(tables, "dimension_values", "model", "symbol"):
        if series_of.get(model) not in families:
            continue
        if (series_of[model], symbol) not in symbols:
            message = say(
                "{symbol} is not a symbol of {series} in dimension_symbols.csv. Case matters.",
                symbol=symbol,
                series=series_of[model],
            )
            yield Fault("dimension_values", number, "symbol", message)
        elif column := symbols[series_of[model], symbol]:
            message = say("{symbol} belongs in the part's {column} column.", symbol=symbol, column=column)
            yield Fault("dimension_values", number, "symbol", message)


def _pairs(tables: Tables) -> Faults:
    ways = lookup(tables, "series", "series", "way")
    series_of = lookup(tables, "flat_rollers", "model", "series")
    diameters = lookup(tables, "flat_rollers", "model", "roller_diameter_mm")
    for column, way in ("v_model", "v"), ("flat_model", "flat"):
        for number, model in rows_of(tables, "v_flat_pairs", column):
            if ways.get(series_of.get(model), way) != way:
                message = say("{model} is not made for the guideway type {way}.", model=model, way=way)
                yield Fault("v_flat_pairs", number, column, message)
    for number, v_model, flat_model in rows_of(tables, "v_flat_pairs", "v_model", "flat_model"):
        v_mm, flat_mm = diameters.get(v_model), diameters.get(flat_model)
        if v_mm and flat_mm and not fits_v_way(v_mm, flat_mm):
            message = say(
                "{v_model} has {v_mm:g} mm rollers and {flat_model} has {flat_mm:g} mm, which are not in the ratio 1 "
                "to √2. Check roller_diameter_mm in flat_rollers.csv.",
                v_model=v_model,
                v_mm=v_mm,
                flat_model=flat_model,
                flat_mm=flat_mm,
            )
            yield Fault("v_flat_pairs", number, "flat_model", message)


def _other_makers(tables: Tables) -> Faults:
    for number, family, way in rows_of(tables, "other_parts", "family", "way"):
        if (way is not None) != (family == "flat_roller"):
            yield Fault(
                "other_parts",
                number,
                "way",
                say("Enter a guideway type in `way` for every cage, and for no other part."),
            )
    for number, designation, stem in rows_of(tables, "other_parts", "designation", "stem"):
        if not designation.startswith(stem):
            message = say("The stem is {designation} without its length.", designation=designation)
            yield Fault("other_parts", number, "stem", message)
    columns = "maker", "designation", "measure"
    if not (is_fully_read(tables, "other_parts", *columns[:2]) and is_fully_read(tables, "other_dimensions", *columns)):
        return
    measures: dict[tuple[str, str], set[str]] = {
        (m, d): set() for _, m, d in rows_of(tables, "other_parts", *columns[:2])
    }
    for number, maker, designation, measure in rows_of(tables, "other_dimensions", *columns):
        if (known := measures.get((maker, designation))) is None:
            message = say("{name} is not in {files}.", name=" ".join((maker, designation)), files="other_parts.csv")
            yield Fault("other_dimensions", number, "designation", message)
        elif measure in known:
            message = say("{designation} already has its {measure}.", designation=designation, measure=measure)
            yield Fault("other_dimensions", number, "measure", message)
        elif measure is not None:
            known.add(measure)
    for number, maker, designation, family in rows_of(tables, "other_parts", "maker", "designation", "family"):
        needed = {"width", "length", "roller_diameter" if family == "flat_roller" else "height"}
        if missing := sorted(needed - measures[maker, designation]):
            message = say("other_dimensions.csv lacks its {measures}.", measures=", ".join(missing))
            yield Fault("other_parts", number, "designation", message)
