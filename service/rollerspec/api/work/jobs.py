"""A job, the limits that it runs under, and the ways in which it can be cut short."""

import copyreg
from collections.abc import Callable
from functools import lru_cache
from typing import Literal, TypeVar

from msgspec import Struct, msgpack

from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.records import CatalogContent
from rollerspec.domain.text.wording import say
from rollerspec.files.limits import MAX_CPU_SECONDS, MAX_MEMORY_BYTES, READER_STOPPED, FileRefused

T = TypeVar("T")
# It is pickled, so it is a module's function or a `partial` of one.
Job = Callable[[Catalog], T]
Cause = Literal["time_limit", "memory_limit", "crash", "killed", "deadline"]
# A job has proved heavy once it has used this much processor time.
HEAVY_SECONDS = 1.5


@lru_cache(maxsize=4)
def _packed(catalog: Catalog) -> tuple[Callable[..., Catalog], tuple[str, bytes]]:
    return _unpacked, (catalog.revision, msgpack.encode(catalog.content))


@lru_cache(maxsize=2)
def _unpacked(revision: str, content: bytes) -> Catalog:
    return Catalog(revision, msgpack.decode(content, type=CatalogContent))


# A catalog goes to a helper as bytes. The helper keeps the last two, since building a large one outlasts most jobs.
copyreg.pickle(Catalog, _packed)


class Limits(Struct, frozen=True):
    """The processor time and the memory at which a job is stopped."""

    seconds: float
    memory_bytes: int


class Advanced(Struct, frozen=True):
    done: int
    total: int


class RevisionNeeded(Exception):
    """The request names a revision, the one argument, which only the worker can supply."""


class Stopped(Exception):
    """A job ended without an answer. Only `killed` and `deadline` are not its own doing."""

    def __init__(self, cause: Cause) -> None:
        super().__init__(cause)
        self.cause = cause

    def as_file_refusal(self) -> FileRefused:
        if self.cause == "time_limit":
            message = say(
                "The check was stopped at its limit of {seconds} s of processor time. Split the file.",
                seconds=MAX_CPU_SECONDS,
            )
            return FileRefused("file_too_large", message)
        if self.cause == "memory_limit":
            message = say(
                "Reading the file needs more than the limit of {max_memory_bytes:,} MB of memory. Delete any stray "
                "cell far out on a sheet, or split the file; a damaged workbook can also cause this.",
                max_memory_bytes=MAX_MEMORY_BYTES >> 20,
            )
            return FileRefused("file_too_large", message)
        if self.cause == "crash":
            return FileRefused("file_corrupt", say(READER_STOPPED))
        return FileRefused("check_interrupted", self.interruption())

    def interruption(self) -> str:
        if self.cause == "deadline":
            return say("The service was too busy to finish this request in time. Try again.")
        return say("The process that was handling this request ended. Try again.")
