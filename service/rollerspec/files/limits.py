"""What a file may be, and the refusal of one that is not."""

from typing import Literal

from rollerspec.domain.text.wording import say, template

MAX_FILE_BYTES = 20 * 2**20
MAX_UNPACKED_BYTES = 200 * 2**20
MAX_ROWS = 200_000
MAX_COLUMNS = 1024
MAX_CELLS = 10_000_000
MAX_CHECKED_CELLS = 600_000
MAX_MEMORY_BYTES = 2**30
MAX_CPU_SECONDS = 90
MAX_WALL_SECONDS = 180

READER_STOPPED = template("The workbook is corrupt, and could not be read to the end. Save it again.")

RefusalCode = Literal[
    "file_empty",
    "file_corrupt",
    "check_interrupted",
    "file_encrypted",
    "file_unsupported",
    "file_too_large",
    "wrong_encoding",
    "unknown_sheet",
    "unknown_column",
    "unknown_quantity_column",
    "against_unusable",
    "no_codes_found",
    "malformed_form",
]


class FileRefused(Exception):
    """A file that cannot be read. The message names the cause and what to do."""

    def __init__(self, code: RefusalCode, message: str) -> None:
        super().__init__(message)
        self.code = code
        self.message = message

    def __reduce__(self) -> tuple[object, ...]:
        return FileRefused, (self.code, self.message)


def oversized_file() -> FileRefused:
    return FileRefused(
        "file_too_large",
        say("The file is over the limit of {max_file_bytes} MB. Split it.", max_file_bytes=MAX_FILE_BYTES >> 20),
    )
