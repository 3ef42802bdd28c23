"""Writes the annotated copy as CSV that Excel opens: UTF-8 with a mark, and the user's own separator."""

import csv
from pathlib import Path

from rollerspec.domain.text.wording import say
from rollerspec.files.bom.annotation import Remark, annotated_rows, reported_columns
from rollerspec.files.bom.own_columns import TITLES
from rollerspec.files.bom.sheet_results import CheckedSheet
from rollerspec.files.sheets.cells import cell_text
from rollerspec.files.sheets.formula_guard import guarded


def write_annotated_csv(sheets: list[CheckedSheet], of_the_file: Remark, separator: str | None, path: Path) -> None:
    """Several sheets follow one another, with each row's sheet in a column before the file's verdict."""
    filled = [checked for checked in sheets if checked.table.saved.rows]
    width = max(len(row) for checked in filled for row in checked.table.saved.rows)
    added = len(TITLES) * max(len(reported_columns(checked)) for checked in filled)
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, delimiter=";" if separator == ";" else ",")
        for checked in filled:
            for row in annotated_rows(checked, of_the_file):
                cells = [cell_text(cell) for cell in row.cells] + [""] * (width - len(row.cells))
                cells += [text for remark in row.remarks for text in remark.cells]
                if len(filled) > 1:
                    cells += [""] * (width + added - len(cells))
                    cells.append(say("Sheet") if row.is_header else checked.table.saved.name or "")
                writer.writerow(map(guarded, (*cells, *(row.of_the_file.cells if row.of_the_file else ("", "")))))
