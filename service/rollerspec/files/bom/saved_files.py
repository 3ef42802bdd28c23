"""Checks a file that has been saved in a folder, and leaves the answer beside it."""

import tempfile
from pathlib import Path

import msgspec
from msgspec import Struct

from rollerspec.domain.codes.results import Summary
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.text.wording import say
from rollerspec.files.bom.against import read_expectation
from rollerspec.files.bom.annotated_csv import write_annotated_csv
from rollerspec.files.bom.annotation import file_remark
from rollerspec.files.bom.checking import NO_CODES, BomOptions, Progress, check_document
from rollerspec.files.bom.reading import read_document
from rollerspec.files.bom.uploads import files_from_form
from rollerspec.files.limits import FileRefused

INPUT_FILE = "input"
AGAINST_FILE = "against"
OUTPUT_FILE = "output"


class Finished(Struct, frozen=True):
    verdict: str
    summary: Summary


def check_saved_file(
    folder: Path,
    options: BomOptions,
    catalog: Catalog,
    form_boundary: str | None = None,
    progress: Progress = lambda done, total: None,
) -> Finished:
    """A job for a helper process. Its scratch files go in the folder, which the parent removes whatever happens."""
    usual, tempfile.tempdir = tempfile.tempdir, str(folder)
    try:
        return _check(folder, options, catalog, form_boundary, progress)
    finally:
        tempfile.tempdir = usual


def _check(folder: Path, options: BomOptions, catalog: Catalog, boundary: str | None, progress: Progress) -> Finished:
    data = (folder / INPUT_FILE).read_bytes()
    other = (folder / AGAINST_FILE).read_bytes() if (folder / AGAINST_FILE).exists() else None
    if boundary is not None:
        files = files_from_form(data, boundary)
        data, other = files["file"], files.get("against")
    if other is None and options.machines not in (None, 1):
        message = say("`machines` multiplies the parts of a file to compare with. Send that file as `against`.")
        raise FileRefused("against_unusable", message)
    document = read_document(data, options.sheet, options.encoding, catalog)
    against = None if other is None else read_expectation(other, catalog, options.machines or 1)
    check, sheets = check_document(
        document, options.column, catalog, progress, bool(options.strict), against, options.quantity_column
    )
    output = folder / OUTPUT_FILE
    if options.format in (None, "json"):
        output.write_bytes(msgspec.json.encode(check))
    elif not check.rows:
        raise FileRefused("no_codes_found", say(NO_CODES))
    elif options.format == "csv":
        write_annotated_csv(sheets, file_remark(check), document.separator, output)
    else:
        from rollerspec.files.bom.annotated_xlsx import write_annotated_xlsx  # Most checks are spared its import.

        write_annotated_xlsx(sheets, file_remark(check), document, output)
    return Finished(check.verdict, check.summary)
