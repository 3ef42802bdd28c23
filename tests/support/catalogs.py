"""Catalog folders with edits, as an operator would make them."""

import csv
from itertools import cycle

from rollerspec.catalog.database import Database
from rollerspec.catalog.exporting import write_folder
from rollerspec.catalog.importing import bundled_catalog, read_folder
from rollerspec.catalog.store import activate, add_revision
from rollerspec.catalog.tables import revision_id
from rollerspec.domain.model.catalog import Catalog
from rollerspec.settings import DATABASE_URL, read_settings


def open_database(url):
    return Database(read_settings({DATABASE_URL: url}).database_url)


def exported(folder):
    write_folder(bundled_catalog().content, folder)
    return folder


def read_table(folder, table):
    with (folder / f"{table}.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def write_table(folder, table, rows):
    with (folder / f"{table}.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)


def edit(folder, table, key, /, **cells):
    """Changes the first row whose first cell is `key`."""
    rows = read_table(folder, table)
    next(row for row in rows if next(iter(row.values())) == key).update(cells)
    write_table(folder, table, rows)
    return folder


def copy_row(folder, table, key, /, **cells):
    rows = read_table(folder, table)
    write_table(folder, table, [*rows, next(row for row in rows if row["model"] == key) | cells])
    return folder


def with_rating(folder, dynamic_kn):
    return edit(exported(folder), "lm_rollers", "LR4095", dynamic_rating_kn=dynamic_kn)


def with_later_revision(folder):
    """That of the manual's page on integration."""
    return edit(with_rating(folder, "60"), "flat_rollers", "FT4030", status="discontinued", successor="FT4035")


def with_many_parts(folder):
    """Copies of the LM Rollers bring the catalog to 10,000 parts."""
    rows, values = read_table(exported(folder), "lm_rollers"), read_table(folder, "dimension_values")
    added = {
        f"{row['model'].rstrip('0123456789.Z')}{600_000 + n}{'Z' * ('Z' in row['series'])}": row
        for n, row in zip(range(10_000 - 74), cycle(rows))
    }
    write_table(folder, "lm_rollers", rows + [row | {"model": model} for model, row in added.items()])
    copies = [v | {"model": model} for model, row in added.items() for v in values if v["model"] == row["model"]]
    write_table(folder, "dimension_values", values + copies)
    return folder


def catalog_of(folder):
    content = read_folder(folder).content
    return Catalog(revision_id(content), content)


def store_folder(url, folder, active=False):
    """An import without the cost of starting the command."""
    database = open_database(url)
    with database.writing() as connection:
        identifier, _ = add_revision(connection, read_folder(folder).content, folder.name, "imported")
        if active:
            activate(connection, identifier, "operator")
    database.close()
    return identifier
