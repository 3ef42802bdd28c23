"""Reads a folder of catalog files as Excel saves them, and checks all of it before anything is used."""

import re
from functools import cache
from pathlib import Path

from msgspec import Struct

from rollerspec.catalog.cells import CellFault, Column, columns_of, decimal_mark
from rollerspec.catalog.faults import CatalogFaults, Fault, Row
from rollerspec.catalog.integrity import find_faults
from rollerspec.catalog.tables import (
    COLUMNS_ADDED_IN_FORMAT_3,
    FORMAT_VERSION,
    RECORD_TYPES,
    assemble,
    revision_id,
    tables_of_format,
)
from rollerspec.domain.codes.text import fold
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.records import CatalogContent
from rollerspec.domain.text.wording import quoted, say
from rollerspec.files.limits import MAX_FILE_BYTES, FileRefused, oversized_file
from rollerspec.files.sheets.cells import column_letters
from rollerspec.files.sheets.decoding import decode
from rollerspec.files.sheets.delimited import physical_lines, split_rows, take_separator_line

FORMAT_FILE = "format"
VERSION_COLUMN = "format_version"
_BUNDLED_FOLDER = Path(__file__).parent / "data"
_SEPARATORS = ",;\t|"
_LINES_SEARCHED_FOR_THE_HEADER = 20


class ReadFolder(Struct, frozen=True):
    content: CatalogContent
    warnings: list[str]


class _Grid(Struct, frozen=True):
    """A file's header and its filled rows, by row number."""

    separator: str
    header_row: int
    header: list[str]
    rows: dict[int, list[str]]


@cache
def bundled_catalog() -> Catalog:
    """The catalog that ships with this release."""
    content = read_folder(_BUNDLED_FOLDER, "utf-8").content  # The detector would cost each worker 25 MB.
    return Catalog(revision_id(content), content)


def read_folder(folder: Path, encoding: str | None = None) -> ReadFolder:
    reader = _FolderReader(folder, encoding)
    version = reader.read_version()
    names = tables_of_format(version)
    tables = {name: rows for name in names if (rows := reader.read_table(name)) is not None}
    if faults := reader.faults + find_faults(tables):
        raise CatalogFaults(faults)
    content = assemble({name: [row.values for row in rows] for name, rows in tables.items()})
    unknown = [path.name for name, path in reader.paths.items() if name not in (*names, FORMAT_FILE)]
    warnings = reader.warnings + [
        say("{name} is not a catalog file of format {version}, and was not read.", name=repr(name), version=version)
        for name in unknown
    ]
    warnings += [
        say(
            "The basic static load rating of {model} is below its basic dynamic load rating, which is unusual for "
            "rollers. Check both.",
            model=part.model,
        )
        for part in content.flat_rollers + content.lm_rollers
        if part.static_rating_kn < part.dynamic_rating_kn
    ]
    return ReadFolder(content, warnings)


def _column_name(cell: str) -> str:
    return re.sub(r"[ \-]+", "_", fold(cell).strip().lower())


def _find_header(lines: list[str], separators: str, names: set[str]) -> tuple[int, str, int]:
    """How many names the best row holds, under which separator, and its index."""
    top = lines[:_LINES_SEARCHED_FOR_THE_HEADER]
    matches = [
        (len(names & set(map(_column_name, row))), separator, index)
        for separator in separators
        for index, (row, _) in enumerate(split_rows(top, separator))
    ]
    return max(matches, key=lambda match: match[0], default=(0, ",", 0))


class _FolderReader:
    def __init__(self, folder: Path, encoding: str | None) -> None:
        self.faults: list[Fault] = []
        self.warnings: list[str] = []
        self.paths: dict[str, Path] = {}
        self._encoding = encoding
        for path in sorted(folder.iterdir()):
            is_csv = path.suffix.lower() == ".csv" and not path.name.startswith((".", "~$"))
            if is_csv and self.paths.setdefault(path.stem.lower(), path) != path:
                self._fault(
                    path.stem, None, None, say("Another file has the same name, apart from letter case. Keep one.")
                )

    def _fault(self, table: str, row: int | None, column: str | None, message: str) -> None:
        self.faults.append(Fault(table, row, column, message))

    def read_version(self) -> int:
        """Stops at once: under another version, every other fault would mislead."""
        grid = self._grid(FORMAT_FILE, {VERSION_COLUMN})
        if grid is None:
            raise CatalogFaults(self.faults)
        position = grid.header.index(VERSION_COLUMN)
        versions = [cell.strip() for row in grid.rows.values() for cell in row[position : position + 1]]
        stated = " ".join(re.sub(r"[.,]0+\Z", "", fold(version)) for version in versions)
        if stated not in map(str, range(1, FORMAT_VERSION + 1)):
            message = say(
                "The format version is {stated}, and this release reads versions 1 to {newest}. For a newer export, "
                "upgrade rollerspec.",
                stated=quoted(", ".join(versions)),
                newest=FORMAT_VERSION,
            )
            raise CatalogFaults([Fault(FORMAT_FILE, grid.header_row + 1, VERSION_COLUMN, message)])
        return int(stated)

    def _text(self, table: str) -> str | None:
        try:
            path = self.paths[table]
            if path.stat().st_size > MAX_FILE_BYTES:
                raise oversized_file()
            decoded = decode(path.read_bytes(), self._encoding)
        except KeyError:
            self._fault(table, None, None, say("The file is missing. Start from a folder that export wrote."))
        except OSError as fault:
            self._fault(table, None, None, say("The file cannot be read: {cause}.", cause=fault.strerror))
        except FileRefused as refusal:
            not_text = say("The file is damaged, or is not text. Save it as CSV.")
            self._fault(table, None, None, not_text if refusal.code == "file_corrupt" else refusal.message)
        else:
            if decoded.guessed:
                message = say(
                    "{table}.csv was read as {encoding}. If that is wrong, specify --encoding.",
                    table=table,
                    encoding=decoded.encoding,
                )
                self.warnings.append(message)
            return decoded.text
        return None

    def _grid(self, table: str, names: set[str]) -> _Grid | None:
        text = self._text(table)
        if text is None:
            return None
        declared, text = take_separator_line(text)
        lines = physical_lines(text)
        matched, separator, header_index = _find_header(lines, declared or _SEPARATORS, names)
        if not matched:
            message = say(
                "There is no header row. It must name these columns: {names}.", names=", ".join(sorted(names))
            )
            self._fault(table, 1, None, message)
            return None
        header, rows = [], {}
        for index, (cells, sound) in enumerate(split_rows(lines, separator)):
            if index == header_index:
                header = [_column_name(cell) for cell in cells]
            elif index < header_index:
                if sum(bool(cell.strip()) for cell in cells) >= max(len(names) // 2, 2):
                    message = say("This row is above the header. Move it below, or delete it.")
                    self._fault(table, index + 1, None, message)
            elif not sound:
                self._fault(table, index + 1, None, say("The row has a stray quotation mark."))
            elif any(cell.strip() for cell in cells):
                rows[index + 1] = cells
        return _Grid(separator, header_index + 1, header, rows)

    def read_table(self, table: str) -> list[Row] | None:
        columns = columns_of(RECORD_TYPES[table])
        grid = self._grid(table, set(columns))
        if grid is None:
            return None
        positions = self._positions(table, grid, columns)
        numeric = [position for name, position in positions.items() if columns[name].is_number]
        mark = decimal_mark((row[i] for row in grid.rows.values() for i in numeric if i < len(row)), grid.separator)
        rows = [self._row(table, number, grid, positions, columns, mark) for number in grid.rows]
        return rows if set(RECORD_TYPES[table].key_fields) <= set(positions) else None

    def _positions(self, table: str, grid: _Grid, columns: dict[str, Column]) -> dict[str, int]:
        positions: dict[str, int] = {}
        for position, name in enumerate(grid.header):
            if name in columns and positions.setdefault(name, position) != position:
                self._fault(table, grid.header_row, name, say("The column appears twice. Keep one."))
            elif name and name not in columns:
                message = say(
                    "{table}.csv has no column {name} in its format; it was not imported.",
                    table=table,
                    name=quoted(name),
                )
                self.warnings.append(message)
        for name in columns:
            if name not in positions and name not in COLUMNS_ADDED_IN_FORMAT_3:
                self._fault(table, grid.header_row, name, say("The column is missing."))
        return positions

    def _row(
        self,
        table: str,
        number: int,
        grid: _Grid,
        positions: dict[str, int],
        columns: dict[str, Column],
        mark: str | None,
    ) -> Row:
        cells = grid.rows[number] + [""] * len(grid.header)
        values = {}
        for name, position in positions.items():
            try:
                values[name] = columns[name].read(cells[position], mark)
            except CellFault as fault:
                self._fault(table, number, name, str(fault))
        unnamed = [i for i, cell in enumerate(cells) if cell.strip() and not any(grid.header[i : i + 1])]
        if len(values) < len(positions):  # The cell that was shifted out of a faulty row may be an empty one.
            unnamed += range(len(grid.header), len(grid.rows[number]))
        if unnamed:
            message = say("This cell has no header. An unquoted comma in a number or a text would shift it here.")
            self._fault(table, number, column_letters(unnamed[0]), message)
        return Row(number, values)
