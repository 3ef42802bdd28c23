"""Mends the times that the workbook reader cannot give: it stops at a duration that overflows, and cuts a date
before 1900 down to its time of day. Both are taken from the cell's plain number."""

import datetime
from collections.abc import Callable
from contextlib import suppress

from python_calamine import CalamineSheet

from rollerspec.files.sheets.cells import Cell

# The rows without any number format, and the day that is numbered 0.
PlainRows = Callable[[], tuple[list[list[Cell]], datetime.datetime]]


def rows_of(sheet: CalamineSheet, plain_rows: PlainRows) -> list[list[Cell]]:
    try:
        rows: list[list[Cell]] = sheet.to_python(skip_empty_area=False)
    except OverflowError:
        rows = _row_by_row(sheet, plain_rows()[0])
    if any(datetime.time in map(type, row) for row in rows):
        _restore_early_dates(rows, *plain_rows())
    return rows


def _row_by_row(sheet: CalamineSheet, plain: list[list[Cell]]) -> list[list[Cell]]:
    rows, typed, first_column = [], sheet.iter_rows(), sheet.start[1] if sheet.start else 0
    for row in plain:
        try:
            rows.append([*[""] * first_column, *next(typed, ())])
        except OverflowError:
            rows.append(row)
    return rows


def _restore_early_dates(rows: list[list[Cell]], plain: list[list[Cell]], day_zero: datetime.datetime) -> None:
    for row, numbers in zip(rows, plain, strict=False):
        for column, (cell, days) in enumerate(zip(row, numbers, strict=False)):
            if isinstance(cell, datetime.time) and isinstance(days, float | int) and days < 0:
                row[column] = days
                with suppress(OverflowError):
                    moment = day_zero + datetime.timedelta(seconds=round(days * 86_400))
                    row[column] = moment if days % 1 else moment.date()
