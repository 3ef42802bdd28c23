"""Checks across cells, rows and files. A cell or file that could not be read causes no further faults."""

from itertools import pairwise
from typing import get_args

from rollerspec.catalog.faults import Fault, Faults, Tables, is_fully_read, rows_of
from rollerspec.catalog.part_integrity import find_part_faults
from rollerspec.catalog.tables import PART_TABLES, RECORD_TYPES
from rollerspec.domain.model.quantities import Family, Machine, RatedFamily, Vibration
from rollerspec.domain.text.wording import either, say, template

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
_MUST_RISE = template("{column} must rise with {axis}, but {later:g} follows {earlier:g} in row {row}.")
_MUST_FALL = template("{column} must fall with {axis}, but {later:g} follows {earlier:g} in row {row}.")


def find_faults(tables: Tables) -> list[Fault]:
    checks = _keys, _references, _ranges, _trends, _factor_tables, find_part_faults
    return [fault for check in checks for fault in check(tables)]


def _keys(tables: Tables) -> Faults:
    for table, rows in tables.items():
        fields, first = RECORD_TYPES[table].key_fields, dict[tuple[object, ...], int]()
        for number, *key in rows_of(tables, table, *fields):
            if first.setdefault(tuple(key), number) != number:
                message = say("This repeats row {number}. Keep one.", number=first[tuple(key)])
                yield Fault(table, number, fields[-1], message)
        for required in _REQUIRED_KEYS.get(table, ()):
            if required not in first and is_fully_read(tables, table, *fields):
                wanted = ", ".join(f"{field} {value!r}" for field, value in zip(fields, required, strict=True))
                yield Fault(table, None, fields[0], say("A row for {key} is missing.", key=wanted))
        if len(rows) < _FEWEST_ROWS.get(table, 0):
            message = say("The file needs at least {count} rows of data.", count=_FEWEST_ROWS[table])
            yield Fault(table, None, None, message)


def _references(tables: Tables) -> Faults:
    for column, (targets, key) in _REFERENCES.items():
        if not all(is_fully_read(tables, target, key) for target in targets):
            continue
        known = {name for target in targets for _, name in rows_of(tables, target, key)}
        for table in tables:
            for number, name in rows_of(tables, table, column):
                if name is not None and name not in known:
                    files = either(f"{target}.csv" for target in targets)
                    yield Fault(table, number, column, say("{name} is not in {files}.", name=name, files=files))


def _ranges(tables: Tables) -> Faults:
    for table, lower, upper in _NOT_ABOVE:
        for number, low, high in rows_of(tables, table, lower, upper):
            if low is not None and high is not None and low > high:
                message = say("{low:g} is above {column}, which is {high:g}.", low=low, column=upper, high=high)
                yield Fault(table, number, lower, message)


def _trends(tables: Tables) -> Faults:
    for table, axis, column, rises in _TRENDS:
        points = sorted(rows_of(tables, table, axis, column), key=lambda point: point[1])
        for (before, _, earlier), (number, _, later) in pairwise(points):
            if (later < earlier if rises else later > earlier) or (column != "factor" and later == earlier):
                message = say(
                    _MUST_RISE if rises else _MUST_FALL,
                    column=column,
                    axis=axis,
                    later=later,
                    earlier=earlier,
                    row=before,
                )
                yield Fault(table, number, column, message)


def _factor_tables(tables: Tables) -> Faults:
    if is_fully_read(tables, "contact_factors", "units_in_contact"):
        counts = {units for _, units in rows_of(tables, "contact_factors", "units_in_contact")}
        if counts and max(counts) != len(counts):
            yield Fault("contact_factors", None, "units_in_contact", say("Number the rows from 1 without a gap."))
    for number, percent, factor in rows_of(tables, "reliability_factors", "reliability_percent", "factor"):
        if percent == 90 and factor != 1:
            yield Fault(
                "reliability_factors",
                number,
                "factor",
                say("The load ratings are for 90 % reliability, so that factor must be 1."),
            )
    bands = sorted(
        rows_of(tables, "load_factors", "vibration", "max_speed_m_s", "max_factor"),
        key=lambda band: get_args(Vibration).index(band[1]),
    )
    for (_, _, slower, gentler), (number, _, faster, harsher) in pairwise(bands):
        if slower is None or (faster is not None and faster <= slower):
            yield Fault("load_factors", number, "max_speed_m_s", say("Speeds must rise from faint to strong."))
        if harsher < gentler:
            yield Fault("load_factors", number, "max_factor", say("Factors must not fall from faint to strong."))
    if bands and bands[-1][1] == "strong" and bands[-1][2] is not None:
        yield Fault("load_factors", bands[-1][0], "max_speed_m_s", say("Leave it empty: this row has no max. speed."))
    for number, symbol in rows_of(tables, "accuracy_classes", "symbol"):
        if symbol.startswith(("V", "Z", "UU")):
            yield Fault(
                "accuracy_classes", number, "symbol", say("In an order code, V, Z and UU have another meaning.")
            )
