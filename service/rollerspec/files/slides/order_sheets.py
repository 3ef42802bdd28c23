"""The order as a spreadsheet that a buyer can send as it is."""

import csv
import io
from collections.abc import Iterator

import xlsxwriter

from rollerspec import __version__
from rollerspec.domain.rating.verdicts import VERDICT_NAMES
from rollerspec.domain.slides.answer import OrderLine, Slide
from rollerspec.domain.text.wording import say, sentences, template
from rollerspec.files.sheets.formula_guard import guarded
from rollerspec.files.sheets.xlsx_text import write_text

_TITLES = (
    template("Item"),
    template("Maker"),
    template("Order code"),
    template("Description"),
    template("Quantity"),
    template("Warnings"),
)
_WIDTHS = (18, 20, 24, 48, 10, 70)


def facts_of(slide: Slide) -> dict[str, str]:
    return {
        say("Project"): slide.reference or "",
        say("Verdict"): say(VERDICT_NAMES[slide.verdict]),
        say("Release"): f"rollerspec {__version__}",
        say("Catalog revision"): slide.catalog_revision,
    }


def _rows(slide: Slide) -> Iterator[list[str | int]]:
    for number, line in enumerate(slide.order, start=1):
        yield [number, line.maker, line.code, line.description, line.quantity, sentences(*_warnings(line, slide))]


def _warnings(line: OrderLine, slide: Slide) -> Iterator[str]:
    if slide.verdict != "pass":
        yield say("The slide does not have a pass verdict. Resolve its findings before you order.")
    if line.quantity_inferred:
        yield say("The quantity of two fixtures for each block is inferred. The catalog states no quantity.")
    for notice in line.notices:
        if notice.code == "shared_designation":
            # An order that names another maker beside the code invites the very mix-up that it warns of.
            yield say(
                "Supply this maker's part only: another maker sells a cage of this name with different load ratings."
            )
        else:
            yield notice.message


def order_as_csv(slide: Slide) -> bytes:
    """One plain table, for an import: each row repeats the project and the verdict. The mark tells Excel of UTF-8."""
    facts, text = facts_of(slide), io.StringIO()
    rows: list[list[str | int]] = [[*map(say, _TITLES), *facts], *([*row, *facts.values()] for row in _rows(slide))]
    csv.writer(text).writerows([guarded(str(cell)) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def order_as_xlsx(slide: Slide) -> bytes:
    file, facts = io.BytesIO(), facts_of(slide)
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet(say("Order"))
        bold, title = workbook.add_format({"bold": True}), workbook.add_format({"bold": True, "bottom": 1})
        wrapped = workbook.add_format({"text_wrap": True, "valign": "top", "align": "left"})
        for row, (name, value) in enumerate(facts.items()):
            write_text(sheet, row, 0, name, bold)
            write_text(sheet, row, 1, value, None)
        header = len(facts) + 1
        for column, (name, width) in enumerate(zip(_TITLES, _WIDTHS, strict=True)):
            sheet.set_column(column, column, width)
            write_text(sheet, header, column, say(name), title)
        for row, cells in enumerate(_rows(slide), start=header + 1):
            for column, cell in enumerate(cells):
                if isinstance(cell, str):
                    write_text(sheet, row, column, cell, wrapped)
                else:
                    sheet.write_number(row, column, cell, wrapped)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
    return file.getvalue()
