"""Checks a file or an order in this process."""

from rollerspec import OrderCheckRequest, check_document, check_order, read_document
from tests.support.domain import CATALOG, asking


def checked(data, sheet=None, column=None, encoding=None, **options):
    return check_document(read_document(data, sheet, encoding, CATALOG), column, CATALOG, **options)[0]


def checked_order(lines, **fields):
    """A line is its text, or its fields."""
    lines = [{"text": line} if isinstance(line, str) else line for line in lines]
    return asking(check_order, OrderCheckRequest)(lines=lines, **fields)


def doubts_of(check):
    """The message of every warning and error, be it the list's or a line's."""
    results = [line.result for line in getattr(check, "rows", None) or getattr(check, "lines", ())]
    notices = [(result.input, notice) for result in results for notice in result.notices]
    notices += [("", notice) for notice in check.notices]
    return [f"{text}: {notice.message}" for text, notice in notices if notice.severity != "info"]


def outcomes(check):
    return [(row.result.status, row.result.canonical) for row in check.rows]


def places(check):
    return [f"{row.column}{row.row}" for row in check.rows]


def statuses(check):
    return {f"{row.column}{row.row}": row.result.status for row in check.rows}
