"""Checks a file in this process."""

from rollerspec import check_document, read_document
from tests.support.domain import CATALOG


def checked(data, sheet=None, column=None, encoding=None, strict=False):
    return check_document(read_document(data, sheet, encoding, CATALOG), column, CATALOG, strict=strict)[0]


def outcomes(check):
    return [(row.result.status, row.result.canonical) for row in check.rows]


def places(check):
    return [f"{row.column}{row.row}" for row in check.rows]


def statuses(check):
    return {f"{row.column}{row.row}": row.result.status for row in check.rows}
